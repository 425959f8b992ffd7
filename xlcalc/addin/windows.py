"""What Windows does to paths, as far as an add-in has to know."""

import locale
import os
import re
import sys
from pathlib import Path

_STORE_PACKAGE = re.compile(r"WindowsApps[\\/]+PythonSoftwareFoundation\.Python\.\d", re.I)


def redirection_faults(place: Path) -> list[str]:
    """The Microsoft Store's Python keeps to itself each new file that it writes under AppData."""
    from_store = any(map(_STORE_PACKAGE.search, (sys.base_prefix, sys.executable)))
    folders = filter(None, map(os.environ.get, ("APPDATA", "LOCALAPPDATA")))
    if not (from_store and any(place.absolute().is_relative_to(folder) for folder in folders)):
        return []
    return [
        "this Python is the Microsoft Store's, whose files Windows hides from other programs; "
        "install Python from python.org, and double-click install.cmd in xlcalc's folder"
    ]


def in_code_page(path: Path) -> bool:
    """Whether a program that knows only this PC's own alphabet, as VBA does, can spell it."""
    try:
        str(path).encode(locale.getencoding())
    except UnicodeEncodeError:
        return False
    return True


def short_path(folder: Path) -> Path:
    """Its old-style name, such as C:\\Users\\5D1F~1, if its disk keeps those."""
    if sys.platform == "win32":
        import ctypes

        name = ctypes.create_unicode_buffer(32768)
        if ctypes.windll.kernel32.GetShortPathNameW(str(folder), name, len(name)):
            return Path(name.value)
    return folder
