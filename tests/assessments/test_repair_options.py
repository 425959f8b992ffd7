import random

import numpy as np
import pytest
from pytest import approx

from tests.assessments.jobs import assert_worse_is_never_better, example, form

KIND = "repair-options"
COLUMNS = (
    "option_names",
    "initial_costs",
    "option_years",
    "first_repairs",
    "repair_intervals",
    "repair_costs",
)
LEAVE, SEAL = ("Leave", 0, 6), ("Seal", 35_000, 18, 8, None, 30_000)
OVERLAY, NEW = ("Overlay", 210_000, 40, None, 15, 90_000), ("New deck", 640_000, 75)
DECK = {"age": 31, "further_years": 35, "discount_rate": 0.04}


def table(*rows):
    padded = [(*row, *[None] * (len(COLUMNS) - len(row))) for row in rows]
    return dict(zip(COLUMNS, zip(*padded, strict=True), strict=True))


def deck(*rows, **changes):
    return form(KIND, **DECK | table(*rows or (LEAVE, SEAL, (), OVERLAY, NEW)) | changes)


def test_each_option_is_costed_and_the_cheapest_that_lasts_is_chosen():
    job = deck()
    seal, overlay = 35_000 + 30_000 / 1.04**8, 210_000 + 90_000 * (1.04**-15 + 1.04**-30)
    assert job.present_costs == [0, approx(seal), "", approx(overlay), 640_000]
    assert job.annual_costs[1] == approx(seal * 0.04 / (1 - 1.04**-18))
    assert job.chosen_annual_cost == approx(overlay * 0.04 / (1 - 1.04**-35))
    assert (job.word, job.chosen_option, job.life, job.remaining_life) == (
        "PASS",
        "Overlay",
        71,
        40,
    )
    assert "holds at rates from 1% to 7%" in job.verdict
    assert job.cautions == ""
    assert (job.years_of_4[-1], job.spent_on_4[-1]) == approx((35, overlay))
    assert (job.years_of_2[-1], job.spent_on_2[0]) == (18, 35_000)


@pytest.mark.parametrize(
    ("years", "word", "chosen"),
    [
        (6, "PASS", "Leave"),
        (40, "PASS", "Overlay"),
        (40.1, "PASS", "New deck"),
        (76, "FAIL", "New deck"),
    ],
)
def test_an_option_must_last_the_years_required(years, word, chosen):
    job = deck(age=31.1, further_years=years)
    assert (job.word, job.chosen_option, job.cautions) == (word, chosen, "")


def test_it_says_where_the_choice_turns():
    # 100 now, against 50 now and 100 in 20 years: they are equal at 2^(1/20) - 1 = 3.53%.
    rows = (("Now", 100, 50), ("Later", 50, 50, 20, None, 100))
    low, high = deck(*rows, discount_rate=0.03), deck(*rows, discount_rate=0.05)
    assert 'At 4%, "Later" is cheaper' in low.verdict
    assert 'At 3.5%, "Now" is cheaper' in high.verdict
    assert (low.chosen_option, high.chosen_option) == ("Now", "Later")
    assert "still the form's 3%" in low.notes
    assert (low.cautions, high.cautions, high.notes) == ("", "", "")


def test_of_two_that_cost_the_same_the_first_that_is_long_enough_is_chosen():
    job = deck(("Short", 100, 20), ("First", 100, 50), ("Second", 100, 60))
    assert {job.chosen_option, *job.rate_choices} == {"First"}


def test_a_fail_names_the_longest_option():
    assert deck(further_years=76).verdict.startswith(
        'FAIL: no option reaches the 107 years required. The longest, "New deck", gives a life of '
        "106.0 years. Checked:"
    )


def test_with_no_discount_costs_add_up():
    job = deck(discount_rate=0)
    assert (job.chosen_cost, job.chosen_annual_cost) == approx((390_000, 390_000 / 35))


@pytest.mark.parametrize(
    ("rows", "change", "cause"),
    [
        ((), {"discount_rate": 3}, "(discount_rate) must be"),
        ((), {"further_years": "", "design_life": 25}, "below the age"),
        ((), {"further_years": 0}, "nothing to choose"),
        ((("Leave", 0, 37), NEW), {"unrepaired_years": 6}, "disagree"),
        ((("Wait", 0, 40, 12, None, 9e4), NEW), {"unrepaired_years": 6}, "disagree"),
        ((("Overlay", 210_000, 2065), NEW), {}, "(option_years) must be"),
        ((("Overlay", 210_000, 40, 2040, 15, 9e4), NEW), {}, "(first_repairs) must be"),
        ((("Overlay", None, 40), NEW), {}, "incomplete"),
        ((("Overlay", 210_000, 40, 15, 15), NEW), {}, "both its cost"),
        ((("Overlay", 210_000, 40, None, None, 9e4), NEW), {}, "both its cost"),
        ((OVERLAY, ("overlay", 1e5, 20)), {}, "same name"),
    ],
)
def test_a_slip_withholds_the_verdict(rows, change, cause):
    job = deck(*rows, **change)
    assert job.word == "NO VERDICT"
    assert cause in job.verdict


@pytest.mark.parametrize(
    ("rows", "change", "key"),
    [
        ((), {"discount_rate": 0.0004}, "discount_rate"),
        ((("Leave", 0, 600), NEW), {}, "option_years"),
        ((OVERLAY, ("New deck", 640, 75)), {}, "cost_units"),
        ((OVERLAY, ("New deck", 6_400, 75)), {}, "too_good"),
        ((("Overlay", 210_000, 40, None, 15, 90), NEW), {}, "repair_units"),
        ((("Leave", 0, 37), ("Seal", 35_000, 49)), {}, "from_new"),
        ((LEAVE, ("Overlay", 0, 40), NEW), {}, "two_free"),
        ((LEAVE, ("Seal", 35_000, 5), NEW), {}, "buys_nothing"),
        ((("Overlay", 210_000, 15, 15, 15, 90_000), NEW), {}, "repair_too_late"),
    ],
)
def test_what_may_be_a_slip_gets_a_caution(rows, change, key):
    assert key in deck(*rows, **change).keys


@pytest.mark.parametrize(
    "option",
    [
        ("Monitor", 2_000, 6, 1, 1, 2_000),
        ("Prop, and replace later", 20_000, 75, 6, None, 640_000),
        ("Cathodic protection", 260_000, 45, 1, 1, 1_200),
    ],
)
def test_small_and_put_off_costs_are_quiet(option):
    job = deck(option, OVERLAY, NEW)
    assert (job.word, job.cautions) == ("PASS", "")


def test_the_example_has_a_note_and_no_caution():
    job = example(KIND)
    assert (job.word, job.cautions) == ("PASS", "")
    assert "turns with the discount rate" in job.notes


def drawn(random):
    rows = [
        (
            f"Option {i}",
            *(random.uniform(*x) for x in [(50, 300), (15, 70), (3, 12), (5, 20), (20, 90)]),
        )
        for i in range(4)
    ]
    rate = random.uniform(0.01, 0.08)
    return table(*rows) | {
        "age": 30,
        "further_years": random.uniform(20, 60),
        "discount_rate": rate,
    }


def cheapest_by_hand(job):
    years = job["further_years"]
    costs = [
        now + np.sum(each / (1 + job["discount_rate"]) ** np.arange(first, years, interval))
        for _, now, lasts, first, interval, each in zip(*map(job.get, COLUMNS), strict=True)
        if lasts >= years
    ]
    return min(costs, default="")


@pytest.mark.parametrize("seed", range(3))
def test_worse_options_never_cost_less_or_turn_a_fail_into_a_pass(seed):
    job = drawn(random.Random(seed))
    before = form(KIND, **job)
    assert before.chosen_cost == approx(cheapest_by_hand(job))
    worse = {
        "initial_costs": 1.3,
        "repair_costs": 1.3,
        "repair_intervals": 0.7,
        "option_years": 0.7,
    }
    for name, factor in (worse | {"further_years": 1.3}).items():
        after = form(KIND, **job | {name: np.multiply(job[name], factor).tolist()})
        assert after.word == "FAIL" or before.word == "PASS"
        assert after.word == "FAIL" or after.chosen_cost >= before.chosen_cost


def test_an_option_that_is_worse_never_lives_longer():
    def one_option(random):
        return {name: x[:1] if name in COLUMNS else x for name, x in drawn(random).items()}

    assert_worse_is_never_better(
        KIND, one_option, {"option_years": 0.8, "initial_costs": 2}, jobs=2
    )
