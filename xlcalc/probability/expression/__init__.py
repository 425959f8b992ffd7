"""A limit state's text, read into a program of array operations.

May import: no folder beside it.
"""
