"""Several cores reach array formulas that the example leaves idle: run them in LibreOffice."""

import pytest

from tests.assessments.jobs import built
from xlcalc.addin.libreoffice.host import LibreOffice
from xlcalc.addin.selftest import selftest
from xlcalc.forms.recalculation import recalculate

PIER = {"cover": 55.0, "age": 30.0, "further_years": 5.0, "c_critical": 0.6}
PIER |= {"depths": "{5;15;25;35;5;15;25;35;50;5;15;25}"}
PIER |= {"contents": "{2;1.1;0.4;0.1;3.2;1.1;0.75;0.58;0.1;0.05;0.04;0.05}"}
JOBS = {"survey": PIER | {"core_ids": "{A;A;A;A;2;2;2;2;2;C;C;C}"}, "pooled": PIER}


@pytest.mark.thorough
def test_it_agrees_with_recalc(profile):
    form = built("chloride", False)
    filled = {name: recalculate(form, name, job).content for name, job in JOBS.items()}
    assert selftest(LibreOffice(profile.folder), filled) == {name: [] for name in JOBS}
