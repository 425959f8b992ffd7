"""A formula's text: its tokens, calls and addresses.

May import: no folder beside it.
"""
