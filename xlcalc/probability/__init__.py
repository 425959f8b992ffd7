"""The reliability engine: any limit state, its random variables, and the methods that give β.

May import: models.
"""
