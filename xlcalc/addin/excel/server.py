"""The Python process behind one running Excel: `python -m xlcalc.addin.excel.server CLSID`.

xlwings' DLL starts it, and ends it with Excel. The functions load at the first call, so that a
failure to load them reaches Excel with its cause.
"""

import os
import sys

from xlcalc.addin.excel.library import load_xlwings

if __name__ == "__main__":
    # Excel's current folder may be a workbook's, which could not be moved while we stood in it.
    os.chdir(sys.prefix)
    load_xlwings().serve(sys.argv[1])
