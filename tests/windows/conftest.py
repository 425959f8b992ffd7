"""Tests that need Windows itself, or Wine (.ci/windows-tests). Elsewhere they are not collected."""

import os
import sys

import pytest

collect_ignore_glob = [] if sys.platform == "win32" else ["test_*.py"]


@pytest.fixture
def user(tmp_path, monkeypatch):
    """A scratch profile, whose name has a space and letters outside a Western code page."""
    home = tmp_path / "Иван & 橋 (1)"
    folders = {"USERPROFILE": "", "APPDATA": "AppData/Roaming", "LOCALAPPDATA": "AppData/Local"}
    for setting, folder in folders.items():
        (home / folder).mkdir(parents=True, exist_ok=True)
        monkeypatch.setitem(os.environ, setting, str(home / folder))
    return home
