"""The templates. Each module here with a `TEMPLATE` is one kind of assessment.

May import: workbook, functions, probability, models.
"""
