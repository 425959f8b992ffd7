"""The add-in for Excel for Windows: VBA wrappers that reach `xlcalc.udfs` through xlwings.

May import: no folder beside it.
"""
