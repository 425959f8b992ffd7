import re
import zipfile

import pytest
from lxml import etree
from pyvbaanalysis import analyze_workbook

from tests.addin.excel.interpreter import start_line, with_connection
from tests.addin.functions import many_functions
from tests.sheets import xlcalc
from xlcalc.addin.excel import build
from xlcalc.functions.catalogue import FUNCTIONS


def test_the_whole_project_passes_the_linter(xlam):
    complaints = [
        (module, found.message)
        for module, diagnostics in analyze_workbook(xlam).items()
        for found in diagnostics
        if module != "xlwings" or found.severity.value == "error"
    ]
    assert complaints == []


def test_the_source_keeps_within_the_limits_of_vba(modules):
    for source in modules.values():
        assert source.isascii()
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(?m)^(.* _\r\n){25}", source)
        # A compiled procedure holds 64 kB; half of that in source leaves a margin.
        assert max(map(len, re.split(r"(?m)^End (?:Sub|Function)", source))) < 32_000
        for parameters in re.findall(r"Function \w+\((.*)\)", source):
            assert parameters.count(",") < 60


def test_only_our_functions_are_offered_to_cells(modules):
    offered = [
        name
        for source in modules.values()
        if "Option Private Module" not in source
        for name in re.findall(r"^(?:Public )?(?:Function|Sub) (\w+)", source, re.M)
    ]
    assert offered == list(FUNCTIONS)
    assert "RunPython" not in modules["xlwings"]


def test_each_ribbon_button_has_its_macro(xlam, modules):
    with zipfile.ZipFile(xlam) as package:
        actions = etree.fromstring(package.read("customUI/customUI.xml")).xpath("//@onAction")
    assert len(actions) == 2
    assert all(f"Public Sub {action}(" in "".join(modules.values()) for action in actions)


def test_the_ribbon_has_the_namespace_that_its_relationship_asks_for(xlam):
    namespaces = {"2006": "2006/01", "2007": "2009/07"}
    with zipfile.ZipFile(xlam) as package:
        (link,) = etree.fromstring(package.read("_rels/.rels")).xpath("*[contains(@Type, '/ui/')]")
        ribbon = etree.fromstring(package.read(link.get("Target")))
    wanted = namespaces[link.get("Type").split("/")[4]]
    assert ribbon.tag == f"{{http://schemas.microsoft.com/office/{wanted}/customui}}customUI"


def test_python_is_started_from_the_users_settings_with_no_shell_between(modules):
    command = start_line(modules, {"INTERPRETER_WIN": r"C:\x & y\python.exe"})
    assert command == r'"C:\x & y\python.exe" -B -E -P -m xlcalc.addin.excel.server $(CLSID)'


@pytest.mark.parametrize(
    ("settings", "reason"),
    [({}, "names no Python"), ({"INTERPRETER_WIN": "C:/gone"}, "no longer a Python at C:/gone")],
)
def test_a_python_that_is_not_there_is_named_before_anything_is_started(modules, settings, reason):
    with pytest.raises(Exception, match=reason):
        with_connection(modules, settings).run("XLPy")


@pytest.mark.thorough
def test_four_hundred_functions_fit(tmp_path, monkeypatch):
    many = many_functions(400)
    monkeypatch.setattr(build, "FUNCTIONS", many)
    (tmp_path / "many.xlam").write_bytes(build.build_addin.__wrapped__())
    modules = build.modules_in(tmp_path / "many.xlam")
    assert re.findall(r"Public Function (\w+)", modules["XlcalcFunctions"]) == list(many)
    test_the_source_keeps_within_the_limits_of_vba(modules)


def test_another_ending_is_refused(tmp_path):
    run = xlcalc("addin", "build", "-o", tmp_path / "beam.xlsx")
    assert (run.status, list(tmp_path.iterdir())) == (2, [])
    assert ".xlam" in run.err
