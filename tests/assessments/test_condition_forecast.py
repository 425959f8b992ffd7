import numpy as np
import pytest
from pytest import approx
from scipy import linalg

from tests.assessments.jobs import assert_change, assert_worse_is_never_better, example, form
from tests.functions.topics.massachusetts import MSM_RATES, deck_records

KIND = "condition-forecast"
ELEMENT = {"state_found": 2, "age": 20, "design_life": 30}
THREE_STATES = {"rates_from": "matrix", "worst_state": 3}
DECAY = [(0.96, 0.04, 0), (0, 0.99, 0.01), (0, 0, 1)]


def element(**changes):
    return form(KIND, **ELEMENT | changes)


def records(rows):
    columns = zip(*rows, strict=True)
    names = ("record_ids", "record_times", "record_states")
    return dict(zip(names, columns, strict=True)) | {"rates_from": "records"}


def pairs(count, dropped, years=(2000, 2010), state=1):
    """Of so many elements, seen twice, some drop by one state."""
    return [
        (f"{years[0]} {i}", year, state + (year == years[1] and i < dropped))
        for i in range(count)
        for year in years
    ]


def paper_chain(rate, sudden=0.05):
    moves = rate * (np.eye(5, k=1) + sudden * np.eye(5, k=2))
    return moves - np.diag(moves.sum(axis=1))


@pytest.mark.parametrize(("state", "word"), [(2, "PASS"), (4, "FAIL")])
def test_the_state_found_sets_the_rate(state, word):
    job = element(state_found=state)
    chain, gradual = paper_chain(job.wear_rate), paper_chain(job.wear_rate, 0)
    assert linalg.expm(chain * 20)[0] @ np.arange(1, 6) == approx(state)
    assert linalg.expm(chain * job.remaining_life)[state - 1, 4] == approx(0.1, rel=1e-4)
    assert linalg.expm(gradual * job.gradual_years)[state - 1, 4] == approx(0.1, rel=1e-4)
    last = linalg.expm(chain * job.years_ahead[-1])[state - 1]
    assert [getattr(job, f"state_{i}")[-1] for i in range(1, 6)] == approx(last)
    assert (job.word, job.cautions) == (word, "")


def test_a_new_element_takes_the_mean_life():
    job = element(state_found=1)
    assert (job.wear_rate, job.mean_years) == approx((0.0372314, 100), rel=1e-5)
    assert "rests on a mean life of 100 years" in job.verdict
    assert job.cautions == ""


@pytest.mark.parametrize(
    ("change", "word", "keys"),
    [
        ({"design_life": 50}, "PASS", {"new_element"}),
        ({"design_life": 50, "nominal_life": 90}, "PASS", set()),
        ({"design_life": 70}, "FAIL", set()),
    ],
)
def test_the_forms_mean_life_is_cautioned_where_it_decides_a_pass(change, word, keys):
    job = element(state_found=1, **change)
    assert (job.word, job.keys) == (word, keys)
    assert "State 1 fixes no rate" in job.verdict


def test_an_old_element_in_state_1_wears_no_faster_than_one_in_state_2():
    job = {"age": 61, "design_life": 110, "state_found": 1}
    worse = assert_change(KIND, job, {"state_found": 2}, "not live longer")
    assert form(KIND, **job).wear_rate == approx(worse.wear_rate)


def test_the_last_state_has_no_life_left():
    job = element(state_found=5, age=25)
    assert job.remaining_life == 0
    assert job.verdict.startswith("FAIL: the element is in its end state already.")


def test_the_matrix_of_the_paper():
    assert element(rates_from="matrix").mean_years == approx(58.4137)


def test_a_matrix_cannot_make_a_worse_state_live_longer():
    sudden_when_new = [(0.9, 0.05, 0.05), (0, 0.995, 0.005), (0, 0, 1)]
    job = ELEMENT | THREE_STATES | {"matrix": sudden_when_new, "state_found": 1}
    worse = assert_change(KIND, job, {"state_found": 2}, "not live longer")
    assert (worse.word, worse.keys) == ("FAIL", {"better_ends_sooner"})


@pytest.mark.thorough
@pytest.mark.parametrize("source", ["state found", "design life", "matrix", "records"])
def test_a_worse_state_never_lives_longer(source):
    for age in (0.5, 12, 45, 130):
        given = {"rates_from": source, "age": age, "design_life": 200}
        lives = [example(KIND, **given, state_found=state).life for state in range(1, 6)]
        assert lives == sorted(lives, reverse=True), age


def test_worse_never_lives_longer():
    def draw(random):
        return {
            "state_found": random.randint(1, 3),
            "age": random.uniform(20, 90),
            "design_life": 190,
            "rates_from": random.choice(["state found", "design life"]),
            "nominal_life": random.uniform(40, 150),
        }

    worse = {"state_found": lambda x: x + 1, "worst_state": lambda x: x - 1}
    worse |= {"nominal_life": 0.7, "allowed_probability": 0.5}
    assert_worse_is_never_better(KIND, draw, worse, jobs=2)


def test_more_sudden_damage_that_lengthens_the_life_says_so():
    job = {"state_found": 4, "age": 60, "further_years": 1}
    worse = assert_change(KIND, job, {"sudden": 0.4}, "say so")
    assert worse.life > form(KIND, **job).life
    assert worse.keys == {"sudden_decides"}


@pytest.mark.parametrize("source", ["design life", "matrix", "records"])
def test_rates_do_not_overrule_the_state_found(source):
    found = {"rates_from": source, "state_found": 3, "age": 4}
    assert "disagree" in example(KIND, **found, design_life=9).verdict
    short = example(KIND, **found, design_life=60)
    assert short.word == "FAIL"
    assert "faster_than_rates" in short.keys


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (THREE_STATES | {"matrix": [(0.9, 0.1, 0), (0, 0.8, 0.1), (0, 0, 1)]}, "row 2"),
        (THREE_STATES | {"matrix": [(0.9, 0.1), (0, 1)]}, "only 2 states"),
        (THREE_STATES | {"matrix": np.flip(DECAY).tolist()}, "worst state first"),
        (THREE_STATES | {"matrix": [(0.9, 0.1, 0), (0, 1, 0), (0, 0, 1)]}, "can never fail"),
        ({"state_found": 7}, "five states"),
        ({"age": 0}, "fixes no rate"),
        ({"rates_from": "records"}, "Records is empty"),
        (records(pairs(9, 4)), "No record (record_states) is in state 5"),
        (records([("A", 2000, 9), ("A", 2004, 8)]), "Turn round"),
        (records([("A", 2000, 7), ("A", 2004, 6), ("A", 2008, 6)]), "must be turned round"),
        (records([("A", "3/4/2000", 1), ("A", "3/4/2004", 5)]), "ambiguous"),
        ({"repaired_states": [None, 3]}, "better state"),
        ({"replacement_cost": 100, "discount_rate": 0}, "above 0"),
    ],
)
def test_the_verdict_is_withheld(change, cause):
    job = element(**change)
    assert job.word == "NO VERDICT"
    assert cause in job.verdict


@pytest.mark.parametrize(
    ("change", "keys"),
    [
        (THREE_STATES | {"matrix": DECAY}, set()),
        (THREE_STATES | {"matrix": [*DECAY[:2], (0.3, 0, 0.7)]}, {"matrix_repairs"}),
        (THREE_STATES | {"matrix": [DECAY[0], (0, 0.9999, 0.0001), DECAY[2]]}, {"slow_rates"}),
        ({"rates_from": "matrix"}, {"papers_matrix"}),
        ({"rates_from": "design life"}, set()),
        ({"rates_from": "design life", "design_life": 40}, {"forms_life"}),
        ({"repair_costs": [None, 10]}, {"costs_unused"}),
        ({"repair_costs": [None, 10], "replacement_cost": 400_000}, {"cost_units"}),
    ],
)
def test_a_pass_says_what_it_rests_on(change, keys):
    job = element(**change)
    assert (job.word, job.keys) == ("PASS", keys)


def test_records_give_the_rate_in_closed_form():
    seen = [*pairs(10, 4), ("repaired", 2000, 2), ("repaired", 2010, 1)]
    job = element(**records(seen), state_found=1, worst_state=2)
    assert job.remaining_life == approx(10 * np.log(0.9) / np.log(0.6), rel=1e-4)
    assert (job.pairs_used, job.pairs_repaired) == (10, 1)
    assert "no back-test" in job.cautions


def test_records_as_typed_of_an_old_stock():
    typed = [(name, f"25.06.{year}", f"CS{state}") for name, year, state in pairs(10, 4, state=2)]
    job = element(**records([*typed, ("new", "Jul 2011", "N")]), state_found=1, worst_state=3)
    assert job.remaining_life == approx(10 * np.log(0.9) / np.log(0.6), rel=1e-3)
    assert (job.rows_unrated, job.keys) == (1, {"old_stock", "no_backtest"})


def test_the_us_inventorys_dates_are_read_and_shown_as_a_caution():
    job = element(**records(pairs(10, 4, (798, 708))), state_found=1, worst_state=2)
    assert job.remaining_life == approx(10 * np.log(0.9) / np.log(0.6), rel=1e-3)
    assert job.cautions.count("MMYY") == 1


def test_later_records_that_decay_faster_are_not_overruled():
    seen = records([*pairs(100, 3, (1990, 2000)), *pairs(40, 12, (2000, 2010))])
    job = seen | {"state_found": 1, "worst_state": 2, "age": 10, "further_years": 1}
    passing = form(KIND, **job)
    assert (passing.word, passing.keys) == ("PASS", {"later_decay"})
    assert passing.later_pace_years == approx(10 * np.log(0.9) / np.log(0.7), rel=0.15)
    assert "later records disagree" in form(KIND, **job | {"further_years": 6}).verdict


def test_a_pass_on_few_records_says_so_and_the_element_knows_its_own_records():
    job = example(KIND, design_life=45)
    assert (job.word, job.keys) == ("PASS", {"few_records"})
    assert example(KIND, design_life=35, element="deck 1").keys == {"recorded_worse"}


def test_the_cheapest_actions_agree_with_value_iteration():
    waiting, repairs, renewal = np.array([0.5, 2, np.inf]), np.array([np.inf, 12, 95]), 100
    costs = {"waiting_costs": [0.5, 2], "repair_costs": [None, 12, 95], "discount_rate": 0.04}
    job = element(**THREE_STATES | costs, matrix=DECAY, replacement_cost=renewal)
    worth = np.zeros(3)
    for _ in range(1000):
        staying = waiting + np.array(DECAY) @ worth / 1.04
        each = [staying, repairs + staying[[0, 0, 1]], np.full(3, renewal + staying[0])]
        worth = np.min(each, axis=0)
    assert job.costs_for_ever[:3] == approx(worth)
    assert job.cheapest_actions == ["Do nothing", "Repair", "Replace", "", "", "", ""]
    assert (job.action_now, job.cautions) == ("Repair", "")


def test_an_end_state_whose_row_of_rates_is_empty_still_needs_an_action():
    job = element(**THREE_STATES, matrix=[(-0.1, 0.1), (0, -0.05, 0.05)], replacement_cost=100)
    assert job.cheapest_actions[:4] == ["Do nothing", "Do nothing", "Replace", ""]


def test_an_action_that_turns_with_the_forms_rate_says_so():
    job = example(KIND, repair_costs=[None, 45, 70, 240, 520])
    assert "turns with the discount rate" in job.notes
    assert (job.cautions, example(KIND).notes) == ("", "")


@pytest.mark.thorough
def test_the_massachusetts_decks(outside_data):
    rows = deck_records(outside_data / "bridges_massachusetts.csv", 2010)
    job = element(**records(rows), worst_state=6)
    assert np.diag(np.array([row[:6] for row in job.chain[:6]]), 1) == approx(MSM_RATES, rel=1e-3)
    assert job.mean_years == approx(sum(1 / rate for rate in MSM_RATES[1:]), rel=1e-3)


@pytest.mark.parametrize(("years", "keys"), [(30, set()), (70, {"good_for_its_age"})])
def test_a_pass_on_a_state_too_good_for_the_age_is_cautioned(years, keys):
    job = form("condition-forecast", age=120, state_found=2, further_years=years)
    assert (job.word, job.keys) == ("PASS", keys)


@pytest.mark.parametrize(("repairs", "keys"), [((4e3, 3e5), set()), ((4, 300), {"cost_units"})])
def test_a_small_repair_is_no_mistaken_unit(repairs, keys):
    costs = {"replacement_cost": 1.2e6, "repair_costs": [None, *repairs], "discount_rate": 0.04}
    assert form("condition-forecast", age=30, state_found=2, design_life=45, **costs).keys == keys
