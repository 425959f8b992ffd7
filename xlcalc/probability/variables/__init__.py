"""Random variables: their distributions and their correlation.

May import: no folder beside it.
"""
