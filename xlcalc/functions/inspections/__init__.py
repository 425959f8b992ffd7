"""Inspection records as the arguments of a fit: each column, then the pairs that they hold.

May import: no folder beside it.
"""
