import pytest

from xlcalc.workbook.running import evaluation


@pytest.fixture
def calls_made(monkeypatch):
    """Each call of one of our functions that a recalculation makes: its name and arguments."""
    made, real = [], evaluation.answer

    def recording(function, arguments):
        made.append((function.name, *arguments))
        return real(function, arguments)

    monkeypatch.setattr(evaluation, "answer", recording)
    return made
