"""The plan carried out: the engine loaded, our functions called, and the problems found.

May import: text, file, formulas, corrections, engine, planning.
"""
