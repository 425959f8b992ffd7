"""Installing, examining and driving the add-in in a LibreOffice profile."""

import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from xlcalc.addin.host import (
    INSTALL,
    MARK,
    import_faults,
    macro_source,
    quoted,
    windowless_python,
)
from xlcalc.addin.libreoffice.basic import MODULE, module_source
from xlcalc.addin.libreoffice.profile import Profile, Setting, macro_url
from xlcalc.addin.windows import redirection_faults
from xlcalc.errors import CannotRun
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.office import find_soffice

_BINDINGS = "/org.openoffice.Office.Events/ApplicationEvents/Bindings"
# An event runs one macro. We take the first of these that the user has not.
_OPENING_EVENTS = ("OnLoadFinished", "OnViewCreated", "OnLoad")
_OPENED = macro_url(MODULE, "XlcalcOpened")
_EXPLAIN = macro_url(MODULE, "XlcalcExplain")
_MENU = Setting(
    "/org.openoffice.Office.Addons/AddonUI/AddonMenu",
    "xlcalc.explain",
    {
        "Context": "com.sun.star.sheet.SpreadsheetDocument",
        "Title": "xlcalc: Explain This Cell",
        "URL": _EXPLAIN,
    },
)


class LibreOffice:
    name = "LibreOffice"

    def __init__(self, folder: Path) -> None:
        self._profile = Profile(folder)

    @property
    def place(self) -> Path:
        return self._profile.module_file(MODULE)

    def install(self) -> None:
        find_soffice()
        for fault in redirection_faults(self.place):
            raise CannotRun(fault)
        self._require_closed()
        if not self._profile.exists:
            self._profile.run("--terminate_after_init")
        if not self._profile.exists:
            raise CannotRun(f"LibreOffice could not make its profile in {self._profile.folder}")
        for name, source in self._profile.modules().items():
            if name.lower() == MODULE and MARK not in source:
                raise CannotRun(f"My Macros > Standard has a module {name} of your own; rename it")
        binding = Setting(_BINDINGS, self._free_event(), {"BindingURL": _OPENED})
        self._profile.put_module(MODULE, module_source(windowless_python()))
        self._profile.change_settings(remove=self._our_settings(), add=[binding, _MENU])

    def uninstall(self) -> bool:
        if not self._profile.exists:
            return False
        settings, source = self._our_settings(), self._our_source()
        if not settings and not source:
            return False
        self._require_closed()
        self._profile.change_settings(remove=settings, add=[])
        if source:
            self._profile.remove_module(MODULE)
        return True

    def faults(self) -> list[str]:
        find_soffice()
        if redirected := redirection_faults(self.place):
            return redirected
        source = self._our_source() if self._profile.exists else ""
        if not source:
            return [f"the add-in is not installed; {INSTALL}"]
        faults = []
        if source.strip() != module_source(windowless_python()).strip():
            version = source.partition(MARK)[2].split()[0].rstrip(".")
            python = source.partition("PYTHON = ")[2].partition("\n")[0]
            faults.append(
                f"the add-in was built by xlcalc {version} for the Python {python}, and is not "
                f"what this xlcalc builds; {INSTALL}"
            )
        if not any(_OPENED in setting.values.values() for setting in self._our_settings()):
            faults.append(f"workbooks are not calculated as they open; {INSTALL}")
        return [*faults, *self._clashes(), *import_faults("xlcalc.addin.libreoffice.session")]

    def recalculate(self, workbooks: Sequence[Path], folder: Path) -> None:
        jobs = ", ".join(
            f"Array({quoted(path.as_uri())}, {quoted((folder / path.name).as_uri())})"
            for path in workbooks
        )
        # A copy of the profile lets the user's own LibreOffice stay open.
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            copy = Profile(Path(scratch))
            bulk = shutil.ignore_patterns("backup", "temp", "uno_packages", "extensions")
            shutil.copytree(self._profile.folder / "user", copy.folder / "user", ignore=bulk)
            copy.put_module("xlcalc_test", macro_source(__package__, "selftest.bas", jobs=jobs))
            copy.run(macro_url("xlcalc_test", "Recalculate"))

    def _require_closed(self) -> None:
        if self._profile.in_use:
            raise CannotRun(
                "LibreOffice is open, and would undo the change; close it and try again "
                "(after a crash, start it and close it once)"
            )

    def _our_source(self) -> str:
        source = self._profile.modules().get(MODULE, "")
        return source if MARK in source else ""

    def _our_settings(self) -> list[Setting]:
        return [s for s in self._profile.settings() if {_OPENED, _EXPLAIN} & {*s.values.values()}]

    def _free_event(self) -> str:
        taken = {
            setting.name
            for setting in self._profile.settings()
            if setting.path == _BINDINGS
            and setting.values.get("BindingURL", "") not in ("", _OPENED)
        }
        for event in _OPENING_EVENTS:
            if event not in taken:
                return event
        raise CannotRun(
            "your own macros take the events that the add-in needs; in Tools > Customize > Events, "
            'free "Open Document"'
        )

    def _clashes(self) -> list[str]:
        declaration = re.compile(r"^\s*(?:Public\s+)?Function\s+(\w+)", re.I | re.M)
        return [
            f"your macro {function} in Standard.{module} has the name of one of ours; rename it"
            for module, source in self._profile.modules().items()
            for function in declaration.findall(source)
            if module != MODULE and function.upper() in FUNCTIONS
        ]
