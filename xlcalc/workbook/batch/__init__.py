"""One run of a workbook for each row of a register.

May import: text, file, inputs, registers.
"""
