"""The kit's cautions, and the answers to them."""

from dataclasses import replace
from functools import partial

import pytest

from tests.assessments.jobs import Job, example
from tests.assessments.tiny import tiny as tiny_template
from xlcalc import doubts
from xlcalc.forms.session import Session
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.kit.builder import build
from xlcalc.kit.expressions import f

tiny = partial(example, "tiny")


def test_a_sound_job_is_quiet():
    job = tiny()
    assert (job.word, job.cautions, job.open_cautions) == ("PASS", "", "")


@pytest.mark.parametrize(
    ("slip", "caution"),
    [
        ({"cover": 5000}, "Cover (cover) is 5000 mm, outside the usual range of 10 to 100 mm."),
        ({"cover_cov": 0.001}, "CoV (cover_cov) is 0.001, outside the usual range of 0.05 to 0.3"),
        ({"rate": 0.005}, "is 0.005 mm/year, outside the usual range of 0, or 0.1 to 5 mm/year"),
        ({"diffusion": 2.5e-15}, "is 2.5E-15 m²/s, outside the usual range of 1E-13 to 1E-10"),
        ({"spare_load": 11}, "(spare_load) is 11 kN"),
        ({"losses": [0, 0.02, 3]}, 'In "Losses", Loss (losses) holds 0.02 mm, outside'),
        ({"losses": [45, 3]}, "holds 45 mm"),
        ({"losses": [45, 0.5]}, "holds 0.5 and 45 mm"),
        ({"rate": 0}, "A life of over 100,000 years"),
        ({"cover": 61}, "could not be checked. [odd unchecked]"),
    ],
)
def test_what_is_unusual_gets_a_caution(slip, caution):
    job = tiny(**slip)
    assert job.word != "NO VERDICT"
    assert caution in job.open_cautions


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"rate": 0}, "rate"),
        ({"losses": [0, 0]}, "losses"),
        ({"losses": []}, "losses"),
        ({"cover": 100}, "cover"),
        ({"cover": 15, "spare_load": 11}, "spare_load"),
    ],
)
def test_what_is_usual_gets_none(change, key):
    assert key not in tiny(**change).keys


def test_information_is_a_note_and_no_caution():
    job = tiny(rate=2.5, cover=100, design_life=30)
    assert (job.word, job.cautions, job.notes) == ("PASS", "", "It wears at 2.5 mm a year.")


def test_an_answered_caution_is_printed_with_its_reason_and_is_no_longer_open():
    job = tiny(cover=30, answer_keys="thin 56.0", answer_reasons="Coated in 2019, see drawing 4")
    assert job.open_cautions == "Look for cracks. [thin_too]"
    assert job.cautions == (
        "Look for cracks. [thin_too] The cover is thin: the life is 56.0 years. "
        "Answered: Coated in 2019, see drawing 4 [thin 56.0]"
    )


@pytest.mark.parametrize(
    ("typed", "reason", "state", "still_open"),
    [
        ("[thin 56.0]", "Seen", "Answered", {"thin_too"}),
        (" THIN 56,0", "Seen", "Answered", {"thin_too"}),
        ("thin 60", "Seen", "Answered", {"thin_too"}),
        ("thin any", "Seen", "Answered", {"thin_too"}),
        ("thin_too", "Seen", "Answered", {"thin"}),
        ("thin 120", "Seen", "Its tag is now thin 56.0", {"thin", "thin_too"}),
        ("thin -56", "Seen", "Its tag is now thin 56.0", {"thin", "thin_too"}),
        ("thin", "Seen", "Its tag is now thin 56.0", {"thin", "thin_too"}),
        ("thin 56.0", " ", "Give a reason", {"thin", "thin_too"}),
        ("*", "Seen", "No such caution now", {"thin", "thin_too"}),
        ("cover 30", "Seen", "No such caution now", {"thin", "thin_too"}),
        ("", "Seen", "Which caution?", {"thin", "thin_too"}),
    ],
)
def test_an_answer_closes_only_what_it_names(typed, reason, state, still_open):
    job = tiny(cover=30, answer_keys=["", typed], answer_reasons=["", reason])
    assert (job.answer_states[1], job.open_keys) == (state, still_open)
    assert job.keys == {"thin", "thin_too"}


def test_an_answer_to_one_end_of_a_column_leaves_the_other_end_open():
    answer = {"answer_keys": "losses 45", "answer_reasons": "Spalled"}
    assert "losses" not in tiny(losses=[45], **answer).open_keys
    assert "losses" in tiny(losses=[45, 0.5], **answer).open_keys


@pytest.mark.parametrize(
    ("said", "other"),
    [
        ("No failure was found.", "FORM did not converge."),
        ("β is 3.1 now.", "β is 1.3 now."),
        ("R acts as load, and S not.", "S acts as load, and R not."),
        ("The mean of α is -2.", "The mean of α is 2."),
        ("Нагрузка is unused.", "Прочность is unused."),
    ],
)
def test_an_answer_to_words_from_a_formula_holds_for_those_words_alone(said, other):
    tag = tiny(project="Ask", element=said).cautions.partition(". ")[2]
    answer = {"project": "Ask", "answer_keys": tag, "answer_reasons": "Seen"}
    assert tiny(element=said, **answer).open_keys == set()
    assert tiny(element=said.replace("3.1", "3,1"), **answer).open_keys == set()
    assert tiny(element=other, **answer).open_keys == {"said"}


def test_the_first_screen_shows_whole_cautions_and_counts_the_rest():
    def wordy(form, cover, *_):
        for i in range(60):
            form.caution(f"long_{i}", cover < 0, filling="is long " * 22)
        return ()

    session = Session(build("tiny", tiny_template(wordy), True), "tiny")
    assert len(Job(session.run()).keys) == 60
    shown = session.calculation.value((0, 7, 0))
    assert shown.endswith("[long_2] … and 57 more on the sheet Cautions.")


@pytest.fixture
def doubting(monkeypatch):
    """A template in whose steps a function warns of any β above 5."""
    function = FUNCTIONS["FAILURE_PROBABILITY"]

    def model(beta):
        if beta > 5:
            doubts.warn(f'"{beta:g}" is high')
        return function.model(beta)

    monkeypatch.setitem(FUNCTIONS, function.name, replace(function, model=model, warns=True))

    def doubtful(form, cover, life, steps):
        pf = f.FAILURE_PROBABILITY(cover / 5)
        steps.step("doubt_1", f.IF(life.age > 30, pf, 0))
        steps.step("doubt_2", 1 - pf, when=life.age > 40)
        return ()

    session = Session(build("tiny", tiny_template(doubtful), True), "tiny")
    return lambda **settings: Job(session.run(settings))


def test_a_warning_is_a_caution_once_and_only_where_its_call_is_made(doubting):
    assert doubting().cautions == ""
    job = doubting(age=45)
    assert job.cautions.count('FAILURE_PROBABILITY: "10" is high.') == 1
    answer = {"answer_keys": job.cautions.rpartition(". ")[2], "answer_reasons": "Meant"}
    answered = doubting(age=45, **answer)
    assert (answered.open_cautions, answered.outcome.open_warnings) == ("", [])
    assert doubting(age=45, cover=55, **answer).outcome.open_warnings
