"""What the methods share of sampling: mixtures, Markov chains and weighted counts.

May import: variables, space.
"""
