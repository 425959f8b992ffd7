"""What is done with a user's filled forms: their headline, their upgrade, a summary of many.

May import: assessments, kit, batches, forms, registers, workbook, functions.
"""
