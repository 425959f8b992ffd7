import pytest

from tests.assessments.jobs import example


@pytest.mark.parametrize(
    ("stated", "required"),
    [
        ({"design_life": 60}, 60),
        ({"design_life": 20}, 20),
        ({"design_life": "", "further_years": 25}, 45),
        ({"design_life": "", "further_years": 0}, 20),
        ({"design_life": 45, "further_years": 25}, 45),
    ],
)
def test_it_counts_from_new_or_from_now(stated, required):
    job = example("tiny", **stated)
    assert (job.word, job.required_life) == ("PASS", required)
    assert f"{required} years are required" in job.verdict


def test_further_years_can_fail_a_structure():
    assert example("tiny", design_life="", further_years=77).word == "FAIL"


@pytest.mark.parametrize(
    ("stated", "cause"),
    [
        ({"design_life": 15}, "15 years is below the age of 20"),
        ({"design_life": 50, "further_years": 25}, "add up to 45"),
        ({"design_life": ""}, "(design_life) is missing"),
        ({"design_life": "", "further_years": 190}, "at most 200"),
        ({"design_life": "", "further_years": 0, "age": 0}, "above 0"),
    ],
)
def test_a_doubtful_one_gives_no_verdict(stated, cause):
    job = example("tiny", **stated)
    assert job.word == "NO VERDICT"
    assert cause in job.verdict
