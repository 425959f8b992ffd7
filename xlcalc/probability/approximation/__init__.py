"""FOSM, FORM and SORM, and the search for design points.

May import: variables, space, samples.
"""
