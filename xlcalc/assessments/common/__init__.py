"""The engineering parts that several templates have in common.

May import: kit.
"""
