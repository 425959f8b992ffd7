"""A user's table of elements, as offices save it, read into settings for a workbook's inputs.

May import: workbook, functions.
"""
