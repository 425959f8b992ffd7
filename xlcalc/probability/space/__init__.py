"""The problem as every method sees it: g and the evidence, in standard normal space.

May import: expression, variables.
"""
