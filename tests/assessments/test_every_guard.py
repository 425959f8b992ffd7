"""The guards against a false pass, in each template."""

import io
import random
import re

import openpyxl
import pytest

from tests.assessments.editing import entered
from tests.assessments.filling_in import TOP
from tests.assessments.jobs import Job, scaled
from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.forms.session import Session
from xlcalc.kit.parts import ANY, CURVES
from xlcalc.kit.template import Outcome
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.inputs.names import named_areas
from xlcalc.workbook.text.tokens import tokenize

pytestmark = pytest.mark.parametrize("kind", TEMPLATES)
JUDGED = ["verdict", "cautions", "open_cautions"]
# How to fail an example that a longer required life does not.
FAILING = {"strengthened-beam": {"target_beta": 4.7}, "crack-inspection": {"shortest_interval": 10}}
FAILING |= {"steel-tube": {"design_life": 76}}


def stored(kind):
    return (TOP / f"workbooks/{kind}.xlsx").read_bytes()


def numeric_entries(kind):
    return [x for x in TEMPLATES[kind].entries if not (x.text or x.options)]


def test_each_number_has_a_usual_range(kind):
    assert [x.name for x in numeric_entries(kind) if x.usual is None] == []


def test_each_caution_has_a_key_of_its_own(kind):
    keys = [rule.key for rule in TEMPLATES[kind].rules if rule.outcome == Outcome.CAUTION]
    keys += [x.name for x in numeric_entries(kind) if x.usual != ANY]
    assert [key for key in keys if keys.count(key) > 1 or not re.fullmatch(r"[a-z]\w*", key)] == []


def test_each_formula_is_watched(kind):
    """But for the verdict's own alarm, and the labels over columns."""
    book = Book(stored(kind))
    references, watched = References(book), set()
    for formula in book.formulas:
        for cells in re.findall(r"ISFORMULA\((.*?)\)", formula.text):
            [area] = references.areas(references.expanded(tokenize(cells), formula.place)[0])
            watched.update(area.places())
    unwatched = [x for x in book.formulas if x.place not in watched]
    over = (x._replace(top=x.top - 1, bottom=x.top - 1) for x in named_areas(book).values())
    spared = {place for area in over for place in area.places()}
    assert [book.label(x.place) for x in unwatched if x.place not in spared] == []


def test_a_form_that_another_program_has_saved_keeps_its_formulas(kind):
    """openpyxl drops what lies under a merged cell."""
    saved = io.BytesIO()
    openpyxl.load_workbook(TOP / f"templates/{kind}.xlsx").save(saved)
    before = Book((TOP / f"templates/{kind}.xlsx").read_bytes())
    assert [x.area for x in Book(saved.getvalue()).formulas] == [x.area for x in before.formulas]


@pytest.mark.thorough
def test_no_single_result_needs_a_curve(kind):
    names = [*JUDGED, *(step.name for step in TEMPLATES[kind].steps)]
    session = Session(stored(kind), kind, names)
    curves = session.book.sheet_indices.get(CURVES.casefold())
    idle = session.calculation.plan.idle
    assert [x.place for x in session.book.formulas if x.place[0] == curves and x not in idle] == []


@pytest.mark.thorough
def test_a_step_or_a_column_that_is_typed_over_is_named(kind):
    template, draw = TEMPLATES[kind], random.Random(kind)
    columns = [group[0] for table in template.tables for group in table.calculated]
    intact = Book(stored(kind))
    for part, typed in ((draw.choice(template.steps), 1.0), (draw.choice(columns), None)):
        place = named_areas(intact)[part.name].corner
        verdict = Session(entered(stored(kind), {place: typed}), kind, ["verdict"]).run().verdict
        assert verdict.startswith("NO VERDICT: The formula of")
        assert f"({part.name}) in {intact.sheets[place[0]].name}!" in verdict


@pytest.mark.thorough
def test_no_slip_of_a_hundred_times_turns_a_fail_into_a_silent_pass(kind):
    has_life = any(step.name == "life" for step in TEMPLATES[kind].steps)
    session = Session(stored(kind), kind, [*JUDGED, *["life"] * has_life])
    failing = FAILING.get(kind) or {"design_life": min(int(Job(session.run()).life) + 2, 200)}
    before = Job(session.run(failing))
    assert before.word == "FAIL", before
    silent = []
    for name, factor, slipped in slips(kind, before):
        after = Job(session.run(failing | {name: slipped}))
        if after.word == "PASS" and after.open_keys <= before.open_keys:
            silent.append((name, factor))
    assert silent == []


def slips(kind, job):
    """Each number, each column, and the first cell of each column."""
    for cell in numeric_entries(kind):
        value = job.outcome.inputs[cell.name]
        for factor in (100, 0.01):
            if not isinstance(value, list):
                if value:
                    yield cell.name, factor, value * factor
                continue
            filled = [i for i, [x] in enumerate(value) if x]
            if filled:
                column = value[: filled[-1] + 1]
                yield cell.name, factor, scaled(column, factor)
            if len(filled) > 1:
                first = [scaled(x, factor) if i == filled[0] else x for i, x in enumerate(column)]
                yield cell.name, factor, first
