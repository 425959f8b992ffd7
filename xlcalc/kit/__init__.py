"""The kit: `template` declares a calculation sheet in `expressions`, and `builder` writes it.

May import: forms, workbook, functions.
"""
