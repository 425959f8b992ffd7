"""The installer, on scratch profiles that a real LibreOffice has made."""

import sys
from pathlib import Path

import pytest

from tests.sheets import write_workbook, xlcalc
from xlcalc.addin.libreoffice.basic import MODULE, module_source
from xlcalc.addin.libreoffice.host import LibreOffice
from xlcalc.addin.libreoffice.profile import Setting, macro_url
from xlcalc.addin.selftest import every_function, selftest

OWN_MACRO = "Function TWICE(x)\n    TWICE = 2 * x\nEnd Function\nSub Idle(e)\nEnd Sub\n"
OWN_EVENT = Setting(
    "/org.openoffice.Office.Events/ApplicationEvents/Bindings",
    "OnLoadFinished",
    {"BindingURL": macro_url("mine", "Idle")},
)


@pytest.fixture
def command(profile):
    return lambda action: xlcalc("addin", action, "--profile", profile.folder)


def test_the_users_own_macros_and_events_outlast_install_use_and_uninstall(
    command, profile, calc, tmp_path
):
    assert "is removed" in command("uninstall").out
    profile.put_module("mine", OWN_MACRO)
    profile.change_settings(remove=[], add=[OWN_EVENT])
    assert [command(action).status for action in ("status", "install", "install")] == [1, 0, 0]

    book = write_workbook(tmp_path / "in.xlsx", {"A1": "=TWICE([1]!CENTRAL_SAFETY_FACTOR(6,2))"})
    assert calc(("OpenBook", book), ("Show", "A1")) == ["6"]
    assert [command(action).status for action in ("status", "uninstall", "status")] == [0, 0, 1]
    assert profile.modules().keys() == {"Module1", "mine", "driver"}
    assert profile.modules()["mine"] == OWN_MACRO
    assert OWN_EVENT in profile.settings()
    assert "Xlcalc" not in repr(profile.settings())
    assert "was not installed" in command("uninstall").out


def test_a_module_of_the_users_with_our_name_is_neither_replaced_nor_removed(command, profile):
    profile.put_module(MODULE, OWN_MACRO)
    assert [command(action).status for action in ("install", "uninstall")] == [2, 0]
    assert profile.modules()[MODULE] == OWN_MACRO


def test_nothing_is_changed_under_a_running_libreoffice(command, profile):
    (profile.folder / ".lock").touch()
    for action in ("install", "uninstall"):
        run = command(action)
        assert (run.status, "close it" in run.err) == (2, True)
    assert command("status").status == 0


def test_status_names_an_older_build_another_python_and_a_clash(command, profile):
    old = module_source(Path("gone-python")).replace("by xlcalc ", "by xlcalc 0.1.")
    profile.put_module(MODULE, old)
    profile.put_module("mine", OWN_MACRO.replace("TWICE", "Beta_From_Pf"))
    run = command("status")
    assert run.status == 1
    for words in ("built by xlcalc 0.1.", "gone-python", "addin install", "Beta_From_Pf"):
        assert words in run.out


def test_a_damaged_profile_gets_one_line(command, profile):
    (profile.folder / "user/registrymodifications.xcu").write_text("<oor:items")
    run = command("install")
    assert (run.status, run.err.count("\n"), "unreadable" in run.err) == (2, 1, True)


@pytest.mark.skipif(sys.platform != "linux", reason="only here can the usual profile be moved")
def test_with_no_options_it_goes_where_libreoffice_looks(installed, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    monkeypatch.delenv("APPDATA", raising=False)
    assert xlcalc("addin", "install").status == 0
    assert (tmp_path / "libreoffice/4/user/basic/Standard/xlcalc.xba").is_file()


def test_selftest_is_not_fooled_by_stored_values(profile, tmp_path):
    profile.put_module(MODULE, module_source(tmp_path / "gone"))
    found = selftest(LibreOffice(profile.folder), {"functions": every_function()})
    assert any(x.startswith("BETA_FROM_PF!A4 is '#VALUE!', not 3.719") for x in found["functions"])
