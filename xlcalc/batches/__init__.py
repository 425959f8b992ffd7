"""One run of a workbook for each row of a register.

May import: forms, registers, workbook, functions.
"""
