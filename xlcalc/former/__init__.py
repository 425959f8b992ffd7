"""What earlier releases offered and today's code does not use. Only `aliases` reads it.

May import: assessments, kit, functions.
"""
