"""Reading, recalculating and writing .xlsx and .xlsm files with no Excel.

May import: functions.
"""
