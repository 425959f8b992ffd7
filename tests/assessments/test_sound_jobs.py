"""Everyday jobs, rightly typed. A caution on one of them teaches people to pass cautions over."""

from tests.assessments.jobs import GIVEN, form
from xlcalc.assessments.catalogue import TEMPLATES


def job(kind, age, further_years, **inputs):
    return kind, {"age": age, "further_years": further_years, **inputs}


def cores(depths, *profiles):
    return {
        "core_ids": [f"K{i}" for i, _ in enumerate(profiles, 1) for _ in depths],
        "depths": [*depths] * len(profiles),
        "contents": [x for profile in profiles for x in profile],
    }


def spectrum(*rows):
    ranges, cycles = zip(*rows, strict=True)
    return {"stress_ranges": ranges, "yearly_cycles": cycles}


def bars(*rows, last):
    names = "bar_counts", "bar_diameters", "bar_depths", last
    return dict(zip(names, zip(*rows, strict=True), strict=True))


def beam(width, fck, fyk, dead, live):
    strengths = {"fc_characteristic": fck, "fy_characteristic": fyk}
    return {"width": width, "dead_moment": dead, "live_moment": live, **strengths}


SPAN = {"diameter": 28, "dead_to_live": 1.0, "cover": 30, "corrosion_start": 14}
XC4 = {"humidity": 75, "curing_days": 3, "wet_share": 0.25, "driving_rain": 0.15}
DUST = 10, 25, 40, 55
TOE = {"critical_depth": 20, "inspection_method": "magnetic particles", "conditions": "normal"}
SAFE_LIFE = {"assessment_method": "safe life", "consequence": "high"}
JOBS = {
    "a 1990 span with little loss": job(
        "bridge-capacity", 36, 15, design_class=17, year_built=1990, measured_depth=0.25, **SPAN
    ),
    "a weaker span of 1978": job(
        "bridge-capacity", 48, 20, design_class=14, year_built=1978, measured_depth=0.5, **SPAN
    ),
    "a car park's soffit": job("carbonation", 44, 25, cover=32, measured_depth=11, target_beta=1.3),
    "a balcony whose front is near the bars": job(
        "carbonation", 58, 20, cover=22, measured_depth=19, target_beta=1.3
    ),
    "a new facade": job(
        "carbonation", 0, 80, cover=40, inverse_resistance=3600, target_beta=1.3, **XC4
    ),
    "a pier with three dust holes": job(
        "chloride",
        24,
        25,
        cover=58,
        c_critical=0.4,
        c_initial=0.04,
        **cores(DUST, (0.81, 0.27, 0.08, 0.04), (0.66, 0.2, 0.07, 0.05), (0.9, 0.33, 0.1, 0.05)),
    ),
    "a salted deck": job(
        "chloride",
        20,
        40,
        cover=50,
        c_critical=0.4,
        c_initial=0.04,
        **cores(DUST, (1.9, 1.15, 0.55, 0.24), (1.5, 0.8, 0.37, 0.13)),
    ),
    "a new edge beam": job(
        "chloride", 0, 50, cover=50, c_critical=0.6, ageing=0.3, diffusion=8e-12, c_surface=1.6
    ),
    "a joint in state 3": job("condition-forecast", 22, 10, state_found=3, nominal_life=40),
    "a pier in state 2": job("condition-forecast", 35, 15, state_found=2),
    "a slab with a measured loss": job(
        "corroded-beam",
        35,
        20,
        alpha=0.5,
        **beam(1000, 30, 460, 130, 120),
        **bars((8, 20, 520, 0.04), last="bar_losses"),
    ),
    "a new beam in salt spray": job(
        "corroded-beam",
        0,
        50,
        **beam(350, 35, 500, 200, 130),
        **bars((5, 25, 720, 50), last="bar_covers"),
        **{"diffusion": 6e-13, "c_surface": 2, "c_critical": 0.6},
        **{"alpha": 0.6, "current_exponent": 0},
    ),
    "a span with fine cracks": job("crack-durability", 15, 35, allowed_width=0.3, crack_width=0.2),
    "a weld toe that was never inspected": job(
        "crack-inspection", 30, 60, strength=80, stress_range=28, stress_cycles=6e5, **TOE
    ),
    "a new crane girder": job(
        "crack-inspection", 0, 50, strength=71, **spectrum((60, 4e3), (35, 3e4)), **TOE
    ),
    "a cover plate's end": job(
        "fatigue", 45, 30, strength=50, **SAFE_LIFE, **spectrum((42, 3e4), (33, 2e4), (22, 6e4))
    ),
    "a lock gate": job("fatigue", 20, 60, strength=80, **SAFE_LIFE, **spectrum((95, 2500))),
    "a weld whose ranges are all small": job(
        "fatigue", 0, 100, strength=100, **SAFE_LIFE, **spectrum((27, 2e5), (18, 3e5))
    ),
    "a tie": job(
        "limit-state",
        0,
        50,
        limit_state="fy*A/1000-G-Q",
        variables=[
            ("fy", "lognormal", 300, 21, None, None, None),
            ("A", "normal", 4800, 100, None, None, None),
            ("G", "normal", 350, 25, None, None, None),
            ("Q", "gumbel", 380, 60, None, None, "once"),
        ],
    ),
    "three ways to repair a pier": job(
        "repair-options",
        40,
        40,
        unrepaired_years=10,
        option_names=["Leave", "Patch", "Replace"],
        initial_costs=[0, 90, 500],
        option_years=[10, 45, 100],
        first_repairs=[None, 15, None],
        repair_intervals=[None, 15, None],
        repair_costs=[None, 60, None],
    ),
    "a hanger": job(
        "steel-tube",
        0,
        50,
        diameter=139.7,
        wall=8,
        strength_characteristic=355,
        force=520,
        final_loss=1,
        consequence_class=2,
    ),
    "a beam with two added bars": (
        "strengthened-beam",
        {"area": 1473, "area_add": 628, "fy_characteristic": 400, "fy_add_characteristic": 500}
        | {"depth": 640, "depth_add": 700, "fc_characteristic": 25, "width": 350}
        | {"moment": 350, "moment_cov": 0.1},
    ),
}


def test_every_kind_of_assessment_has_a_job():
    assert {kind for kind, _ in JOBS.values()} == set(TEMPLATES)


def test_all_have_a_verdict_and_four_in_five_have_no_caution():
    done = {name: form(kind, **inputs) for name, (kind, inputs) in JOBS.items()}
    assert {name: x for name, x in done.items() if x.word not in GIVEN} == {}
    assert [name for name, x in done.items() if "unchecked]" in x.cautions] == []
    cautioned = {name: x.keys for name, x in done.items() if x.keys}
    assert len(cautioned) <= len(done) / 5, cautioned
