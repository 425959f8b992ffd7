"""The formula engine, formulon, run by wasmtime, and the copy that it is given.

May import: text, file, formulas.
"""
