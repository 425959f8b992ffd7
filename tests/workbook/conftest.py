import pytest

from xlcalc.workbook.running import calls


@pytest.fixture
def calls_made(monkeypatch):
    """Each call of one of our functions that a recalculation makes: its name and arguments."""
    made, real = [], calls.answer

    def recording(function, arguments):
        made.append((function.name, *arguments))
        return real(function, arguments)

    monkeypatch.setattr(calls, "answer", recording)
    return made
