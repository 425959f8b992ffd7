"""The functions live in a spreadsheet program: the add-ins for Excel and for LibreOffice.

May import: functions.
"""
