"""What a formula means: what its references stand for, and where it calls our functions.

May import: text, file.
"""
