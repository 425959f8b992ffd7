"""The defined names that are inputs and results, and new values for the inputs.

May import: text, file, formulas, planning.
"""
