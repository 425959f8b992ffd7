"""The methods that count failures: Monte Carlo, importance sampling and "auto".

May import: space, samples, approximation.
"""
