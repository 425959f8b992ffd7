"""A workbook as a PDF, and a form in brief.

May import: no folder beside it.
"""
