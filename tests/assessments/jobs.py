"""Jobs run on a template straight from its generator, with settings as `--set` takes them."""

import random
from functools import cache

from tests.assessments.tiny import TINY
from xlcalc.assessments.catalogue import TEMPLATES, example_answers
from xlcalc.forms.cautions import tags_in
from xlcalc.forms.session import Session
from xlcalc.kit.builder import build

GIVEN = ("PASS", "FAIL")


class Job:
    """Each defined name is an attribute: a value, a list for a column, or a list of rows."""

    def __init__(self, outcome, with_curves=None):
        self.outcome, self._with_curves = outcome, with_curves
        self._values = outcome.inputs | outcome.results

    def __getattr__(self, name):
        if name not in self._values and self._with_curves:
            self._values, self._with_curves = self._values | self._with_curves().results, None
        if name not in self._values:
            raise AttributeError(name)
        value = self._values[name]
        return [row[0] if len(row) == 1 else row for row in value] if _is_list(value) else value

    def __repr__(self):
        return f"<{self.verdict} {self.cautions}>"

    @property
    def word(self):
        return self.verdict.partition(":")[0]

    @property
    def keys(self):
        """Of all its cautions, answered or not."""
        return set(tags_in(self.cautions))

    @property
    def open_keys(self):
        return set(tags_in(self.open_cautions))


@cache
def built(kind, filled_in):
    return build(kind, TINY if kind == "tiny" else TEMPLATES[kind], filled_in)


@cache
def session(kind, filled_in, without_curves=False):
    return Session(built(kind, filled_in), kind, without_curves=without_curves)


def session_of_jobs(kind, filled_in):
    """The beam's curves take most of its time, so they wait until a test reads one."""
    return session(kind, filled_in, True) if kind == "corroded-beam" else session(kind, filled_in)


def _job(kind, filled_in, cells):
    return Job(
        session_of_jobs(kind, filled_in).run(cells), lambda: session(kind, filled_in).run(cells)
    )


def form(kind, /, **settings):
    """The empty form, filled in. A list is a column, or a table if it holds rows."""
    return _job(kind, False, _as_cells(settings))


def example(kind, /, **settings):
    return _job(kind, True, _answers(kind) | _as_cells(settings))


@cache
def _answers(kind):
    return {} if kind == "tiny" else example_answers(kind, session(kind, True))


def assert_change(kind, job, change, must):
    """What `change` must do to a `job` that has a verdict. Returns the changed job."""
    before, after = form(kind, **job), form(kind, **job | change)
    assert before.word in GIVEN, before
    holds = {
        "not pass": lambda: after.word != "PASS",
        "say so": lambda: after.word != "PASS" or after.keys - before.keys,
        "not live longer": lambda: after.word not in GIVEN or after.life <= before.life,
        "give a verdict": lambda: after.word in GIVEN,
    }
    assert holds[must](), (before, after)
    return after


def assert_worse_is_never_better(kind, draw, worse, results=("life",), jobs=3, tolerance=1e-6):
    """`draw(random)` gives a job for the empty form. `worse` maps an input to the factor, or to
    the function of its value, that makes the structure worse. No result may then rise by more
    than `tolerance` of itself. Most of the changed jobs must have a verdict."""
    compared = tried = 0
    for seed in range(jobs):
        job = draw(random.Random(seed))
        before = form(kind, **job)
        assert before.word in GIVEN, (job, before)
        for name, change in worse.items():
            value = job.get(name, getattr(before, name))
            after = form(kind, **job | {name: _changed(value, change)})
            tried += 1
            if after.word not in GIVEN:
                continue
            compared += 1
            for result in results:
                was, now = getattr(before, result), getattr(after, result)
                assert now <= was + tolerance * abs(was), (name, result, was, now, job)
    assert compared > tried / 2


def scaled(value, factor):
    if _is_list(value):
        return [scaled(x, factor) for x in value]
    return value * factor if isinstance(value, int | float) else value


def _changed(value, change):
    return change(value) if callable(change) else scaled(value, change)


def _is_list(value):
    return isinstance(value, list | tuple)


def _as_cells(settings):
    return {
        name: [list(x) if _is_list(x) else [x] for x in value] if _is_list(value) else value
        for name, value in settings.items()
    }
