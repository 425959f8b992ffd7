"""The spreadsheet functions: their declarations, and how cells become arguments and back.

May import: probability, models.
"""
