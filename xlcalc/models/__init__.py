"""The engineering, one topic a file: plain numpy functions that know nothing of cells.

May import: no folder beside it.
"""
