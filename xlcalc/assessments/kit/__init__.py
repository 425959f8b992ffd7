"""The layout kit: `parts` describes a calculation sheet, and `builder` writes it.

May import: no folder beside it.
"""
