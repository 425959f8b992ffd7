"""What a form has beyond any workbook: its verdict, cautions, origin, seal and brief print.

The jobs here take anybody's workbook too, which may have a `verdict` of its own.

May import: workbook, functions.
"""
