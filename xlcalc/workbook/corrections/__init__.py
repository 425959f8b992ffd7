"""Where the engine differs from Excel: formulas that are respelled, or else reported.

May import: text, file, formulas.
"""
