"""The add-in for LibreOffice Calc: a Basic module that talks to one long-lived Python.

May import: no folder beside it.
"""
