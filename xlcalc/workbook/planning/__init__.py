"""What each formula reads and calls, and the order in which they come out.

May import: text, file, formulas, corrections, engine.
"""
