"""The file: the zip, its XML, and reading and storing cells.

May import: text.
"""
