# Generated from the declarations by `python -m xlcalc.generate`.
"""Reliability and remaining life of structures: each spreadsheet function, in lower case."""

from collections.abc import Sequence
from typing import Any, Protocol, TypeAlias

from xlcalc.api import Result as Result
from xlcalc.api import batch as batch
from xlcalc.api import recalculate as recalculate
from xlcalc.errors import CannotRun as CannotRun
from xlcalc.errors import InputError as InputError
from xlcalc.errors import InputWarning as InputWarning
from xlcalc.functions.cells import CellError as CellError
from xlcalc.workbook.outcome import Problem as Problem

__version__: str

class _Array(Protocol):
    def __array__(self) -> Any: ...

_Numbers: TypeAlias = float | _Array | Sequence[float | Sequence[float | None] | None]
_Words: TypeAlias = str | _Array | Sequence[str]
_Cells: TypeAlias = float | str | _Array | Sequence[Any]

def limit_state_beta(
    limit_state: str,
    variables: _Cells,
    method: _Words | None = 'auto',
    correlation: _Cells | None = None,
    times: _Numbers | None = None,
    evidence: _Cells | None = None,
    period: _Words | None = 'cumulative',
    samples: _Numbers | None = None,
    seed: _Numbers | None = 0.0,
) -> Any:
    """Reliability index β of any limit state, at one time or as a curve over time.

    limit_state: The margin g as text, such as R*xi-G-Q; failure is g < 0.
    variables: Table of name, distribution, mean, sd (or CoV, under that heading), and
        optionally lower, upper, and "once" or "yearly".
    method: How β is found. One of "auto", "fosm", "form", "sorm", "mc", "importance", "subset".
        Default "auto".
    correlation: Matrix of Pearson coefficients, in the order of the rows of variables.
        Optional.
    times: The values of t, each giving one result (years). At least 0. Optional.
    evidence: Table of what was observed: expression, relation (=, > or <), value, error sd,
        time. Optional.
    period: With yearly variables: failure at any time up to t, or in that year alone. One of
        "cumulative", "year". Default "cumulative".
    samples: Number of samples, if not the method's own. A whole number at least 1000 and at
        most 2e+07. Optional.
    seed: Seed of the samples. A whole number at least 0 and below 1e+15. Default 0.

    Returns: β, negative when failure is more likely than not; over time, ±8 stands for any
        value beyond
    Equation: β = −Φ⁻¹(P(g < 0)); by "fosm" and "form", the signed distance to g = 0
    Source: A 1-4, C 4-7, D 3-6, E 14-16
    """

def limit_state_pf(
    limit_state: str,
    variables: _Cells,
    method: _Words | None = 'auto',
    correlation: _Cells | None = None,
    times: _Numbers | None = None,
    evidence: _Cells | None = None,
    period: _Words | None = 'cumulative',
    samples: _Numbers | None = None,
    seed: _Numbers | None = 0.0,
) -> Any:
    """Probability of failure of any limit state, at one time or as a curve over time.

    limit_state: The margin g as text, such as R*xi-G-Q; failure is g < 0.
    variables: Table of name, distribution, mean, sd (or CoV, under that heading), and
        optionally lower, upper, and "once" or "yearly".
    method: How β is found. One of "auto", "fosm", "form", "sorm", "mc", "importance", "subset".
        Default "auto".
    correlation: Matrix of Pearson coefficients, in the order of the rows of variables.
        Optional.
    times: The values of t, each giving one result (years). At least 0. Optional.
    evidence: Table of what was observed: expression, relation (=, > or <), value, error sd,
        time. Optional.
    period: With yearly variables: failure at any time up to t, or in that year alone. One of
        "cumulative", "year". Default "cumulative".
    samples: Number of samples, if not the method's own. A whole number at least 1000 and at
        most 2e+07. Optional.
    seed: Seed of the samples. A whole number at least 0 and below 1e+15. Default 0.

    Returns: Pf, above 0 and up to 1
    Equation: Pf = P(g < 0), given any evidence
    Source: A 1-4, C 4-7, D 3-6, E 14-16
    """

def service_life(
    limit_state: str,
    variables: _Cells,
    target_beta: _Numbers,
    method: _Words | None = 'auto',
    correlation: _Cells | None = None,
    horizon: _Numbers | None = 200.0,
    evidence: _Cells | None = None,
    samples: _Numbers | None = None,
    seed: _Numbers | None = 0.0,
    load_period: _Numbers | None = None,
    age: _Numbers | None = 0.0,
) -> Any:
    """The first time at which β of a limit state falls to a target.

    limit_state: The margin g as text, such as R*xi-G-Q; failure is g < 0.
    variables: Table of name, distribution, mean, sd (or CoV, under that heading), and
        optionally lower, upper, and "once" or "yearly".
    target_beta: The least β allowed. At least -7 and at most 7.
    method: How β is found. One of "auto", "fosm", "form", "sorm", "mc", "importance", "subset".
        Default "auto".
    correlation: Matrix of Pearson coefficients, in the order of the rows of variables.
        Optional.
    horizon: How far to look (years). Above 0 and at most 10000. Default 200.
    evidence: Table of what was observed: expression, relation (=, > or <), value, error sd,
        time. Optional.
    samples: Number of samples, if not the method's own. A whole number at least 1000 and at
        most 2e+07. Optional.
    seed: Seed of the samples. A whole number at least 0 and below 1e+15. Default 0.
    load_period: Years of which a load drawn once is the greatest; if empty, it holds for any
        life (years). At least 1. Optional.
    age: The t at which that period begins (years). At least 0. Default 0.

    Returns: years from t = 0; 0 if β starts below the target, and the horizon if it stays above
    Equation: the least t with β(t) ≤ target_beta; with yearly variables, β of failure up to t.
        Beyond age + load_period, β(t) is BETA_FOR_PERIOD(β, load_period, t − age)
    Source: D 12, E 15
    """

def required_mean(
    limit_state: str,
    variables: _Cells,
    name: str,
    target_beta: _Numbers,
    method: _Words | None = 'auto',
    correlation: _Cells | None = None,
    time: _Numbers | None = None,
) -> Any:
    """How strong it must be: the mean of one variable at which β meets a target.

    limit_state: The margin g as text, such as R*xi-G-Q; failure is g < 0.
    variables: Table of name, distribution, mean, sd (or CoV, under that heading), and
        optionally lower, upper, and "once" or "yearly".
    name: The variable or constant whose mean is sought.
    target_beta: The least β allowed. At least -7 and at most 7.
    method: How β is found. One of "auto", "fosm", "form", "sorm", "mc", "importance", "subset".
        Default "auto".
    correlation: Matrix of Pearson coefficients, in the order of the rows of variables.
        Optional.
    time: The value of t (years). At least 0. Optional.

    Returns: the mean, in the variable's own unit
    Equation: the mean nearest to the given one at which β = target_beta, its sd and bounds
        being scaled with it
    Source: ours
    """

def limit_state_report(
    limit_state: str,
    variables: _Cells,
    method: _Words | None = 'auto',
    correlation: _Cells | None = None,
    time: _Numbers | None = None,
    evidence: _Cells | None = None,
    period: _Words | None = 'cumulative',
    samples: _Numbers | None = None,
    seed: _Numbers | None = 0.0,
    size: _Numbers | None = None,
) -> Any:
    """The method, β, Pf, sampling error, warning, design point and sensitivity factors.

    limit_state: The margin g as text, such as R*xi-G-Q; failure is g < 0.
    variables: Table of name, distribution, mean, sd (or CoV, under that heading), and
        optionally lower, upper, and "once" or "yearly".
    method: How β is found. One of "auto", "fosm", "form", "sorm", "mc", "importance", "subset".
        Default "auto".
    correlation: Matrix of Pearson coefficients, in the order of the rows of variables.
        Optional.
    time: The value of t (years). At least 0. Optional.
    evidence: Table of what was observed: expression, relation (=, > or <), value, error sd,
        time. Optional.
    period: With yearly variables: failure at any time up to t, or in that year alone. One of
        "cumulative", "year". Default "cumulative".
    samples: Number of samples, if not the method's own. A whole number at least 1000 and at
        most 2e+07. Optional.
    seed: Seed of the samples. A whole number at least 0 and below 1e+15. Default 0.
    size: Rows to fill out to, with "", for a fixed block; too few drop the least important. A
        whole number at least 6 and at most 1000. Optional.

    Returns: 4 columns: five rows of label and value, a header, and for each random variable its
        name, design-point value, α and α²
    Equation: u* = −α·β in standard normal space, so α is above 0 for a resistance
    Source: A 1-4, C 4-7
    """

def evidence_conflict(
    limit_state: str,
    variables: _Cells,
    evidence: _Cells,
    correlation: _Cells | None = None,
    time: _Numbers | None = None,
) -> Any:
    """The finding, if any, that the updated variables overrule instead of following.

    limit_state: The margin g as text, such as R*xi-G-Q; failure is g < 0.
    variables: Table of name, distribution, mean, sd (or CoV, under that heading), and
        optionally lower, upper, and "once" or "yearly".
    evidence: Table of what was observed: expression, relation (=, > or <), value, error sd,
        time.
    correlation: Matrix of Pearson coefficients, in the order of the rows of variables.
        Optional.
    time: The value of t (years). At least 0. Optional.

    Returns: a sentence with what was found and what was expected; empty if no finding is
        overruled
    Equation: |found − updated mean| > 2 error sd, alone or with the other readings of that
        expression; a finding that would only raise g is left out
    Source: ours
    """

def limit_state_review(
    limit_state: str,
    variables: _Cells,
    target_beta: _Numbers | None = None,
    correlation: _Cells | None = None,
    time: _Numbers | None = None,
    evidence: _Cells | None = None,
) -> Any:
    """What acts as load and as resistance, and what a checker would ask of a limit state.

    limit_state: The margin g as text, such as R*xi-G-Q; failure is g < 0.
    variables: Table of name, distribution, mean, sd (or CoV, under that heading), and
        optionally lower, upper, and "once" or "yearly".
    target_beta: The least β allowed. At least -7 and at most 7. Optional.
    correlation: Matrix of Pearson coefficients, in the order of the rows of variables.
        Optional.
    time: The value of t (years). At least 0. Optional.
    evidence: Table of what was observed: expression, relation (=, > or <), value, error sd,
        time. Optional.

    Returns: 10 rows of label and text: Resistances, Loads, and then Cannot fail, Sign, Ageing,
        Scatter, Units, Unused, Drawn once and Model uncertainty, each empty if it finds nothing
    Equation: a variable is a resistance where g rises with it, and a load where g falls; the
        last two rows need target_beta
    Source: ours
    """

def limit_state_loads(
    limit_state: str,
    variables: _Cells,
    drawn: _Words | None = 'once',
    time: _Numbers | None = 200.0,
) -> Any:
    """The variable loads of a limit state that are drawn once, or those drawn yearly.

    limit_state: The margin g as text, such as R*xi-G-Q; failure is g < 0.
    variables: Table of name, distribution, mean, sd (or CoV, under that heading), and
        optionally lower, upper, and "once" or "yearly".
    drawn: Which of them. One of "once", "yearly". Default "once".
    time: The value of t (years). At least 0. Default 200.

    Returns: their names as one text, which is empty if there are none
    Equation: a load drawn once is a Gumbel or Fréchet one, one named as a variable load, or one
        whose row says "once" and that is neither a permanent load nor a model factor
    Source: ours
    """

def beam_moment_capacity(
    area: _Numbers,
    fy: _Numbers,
    fc: _Numbers,
    width: _Numbers,
    depth: _Numbers,
    flange_width: _Numbers | None = 0.0,
    flange_depth: _Numbers | None = 0.0,
) -> Any:
    """Bending capacity of a rectangular or T-beam with bars or bonded tendons.

    area: Area of the tension steel (mm²). At least 0.
    fy: Yield strength of the steel (MPa). At least 100 and at most 2500.
    fc: Compressive strength of the concrete (MPa). At least 5 and at most 200.
    width: Width of the beam, or of its web (mm). At least 10.
    depth: Effective depth, from the compressed face to the steel (mm). At least 10.
    flange_width: Whole effective width of the flange, if any (mm). At least 0. Default 0.
    flange_depth: Thickness of the flange, if any (mm). At least 0. Default 0.

    Returns: kN·m, with no partial factor
    Equation: M = As·fs·(d − As·fs / (2·α1·fc·b)); α1 = max(0.85 − 0.0015·fc, 0.67); fs is
        BEAM_STEEL_STRESS, usually fy; in a T-beam the flange's overhang carries its share
    Source: A 5, A 10; steel that does not yield is ours
    """

def beam_steel_stress(
    area: _Numbers,
    fy: _Numbers,
    fc: _Numbers,
    width: _Numbers,
    depth: _Numbers,
    flange_width: _Numbers | None = 0.0,
    flange_depth: _Numbers | None = 0.0,
) -> Any:
    """Stress in a beam's tension steel at failure. Below fy, the failure is brittle.

    area: Area of the tension steel (mm²). At least 0.
    fy: Yield strength of the steel (MPa). At least 100 and at most 2500.
    fc: Compressive strength of the concrete (MPa). At least 5 and at most 200.
    width: Width of the beam, or of its web (mm). At least 10.
    depth: Effective depth, from the compressed face to the steel (mm). At least 10.
    flange_width: Whole effective width of the flange, if any (mm). At least 0. Default 0.
    flange_depth: Thickness of the flange, if any (mm). At least 0. Default 0.

    Returns: MPa, at most fy
    Equation: fs = min(fy, 700·(d − c)/c), where α1·fc·(the section within β1·c) = As·fs; β1 =
        max(0.97 − 0.0025·fc, 0.67)
    Source: plane sections, with the stress block of A 5
    """

def corroded_beam_factor(
    loss: _Numbers,
    full_factor: _Numbers,
) -> Any:
    """Factor on a corroded beam's moment, for the scatter that its bars do not explain.

    loss: Fraction of the steel's section that is gone. At most 1.
    full_factor: The factor of a badly corroded beam. Above 0.

    Returns: at most 1, and 1 up to a loss of 0.05
    Equation: min(full_factor, 1)^w, where w rises from 0 at a loss of 0.05 to 1 at 0.12
    Source: ours, from beams tested to failure
    """

def beam_shear_capacity(
    area: _Numbers,
    fc: _Numbers,
    width: _Numbers,
    depth: _Numbers,
    links: _Numbers | None = 0.0,
    fy_links: _Numbers | None = None,
    gamma_c: _Numbers | None = 1.0,
    gamma_s: _Numbers | None = 1.0,
    cot_theta: _Numbers | None = None,
    axial_stress: _Numbers | None = 0.0,
) -> Any:
    """Shear capacity of a concrete beam, with or without vertical links.

    area: Area of the tension steel that is anchored beyond the section (mm²). At least 0.
    fc: Compressive strength of the concrete (MPa). At least 5 and at most 200.
    width: Width of the beam, or of its web (mm). At least 10.
    depth: Effective depth, from the compressed face to the steel (mm). At least 10.
    links: Area of the legs over their spacing (mm²/mm). At least 0. Default 0.
    fy_links: Yield strength of the links (MPa). At least 100 and at most 2500. Optional.
    gamma_c: Partial factor of the concrete. At least 1 and at most 3. Default 1.
    gamma_s: Partial factor of the steel. At least 1 and at most 3. Default 1.
    cot_theta: cot θ of the struts, if not the best. At least 1 and at most 2.5. Optional.
    axial_stress: Mean axial stress; compression is positive (MPa). Default 0.

    Returns: kN; for design give fck, fyk and the partial factors 1.5 and 1.15
    Equation: max(Vc, min(Vs, Vmax)); Vc = (max(0.18/γc·k·(100·ρ·fc)^(1/3), 0.035·k^1.5·√fc) +
        0.15·σ)·b·d; Vs = links·0.9·d·fy/γs·cot θ; Vmax = 0.9·d·b·0.6·(1 − fc/250)·fc/γc / (cot
        θ + tan θ)
    Source: EN 1992-1-1:2004, 6.2.2-3, second-hand
    """

def load_class_mean(
    year: _Numbers,
    base_class: _Numbers | None = 7.0,
    growth: _Numbers | None = 0.02,
    base_year: _Numbers | None = 2020.0,
) -> Any:
    """Mean class of the traffic load on a bridge in a calendar year, past or future.

    year: Calendar year. At least 1800 and at most 2500.
    base_class: Mean load class in base_year. Above 0. Default 7.
    growth: Growth of the mean load class (classes a year). At least 0. Default 0.02.
    base_year: Year of base_class. At least 1800 and at most 2500. Default 2020.

    Returns: the mean load class, in classes of the AK load
    Equation: K̄ = base_class + growth·(year − base_year)
    Source: B table 2 and the text after it
    """

def bridge_margin(
    capacity: _Numbers,
    mean_class: _Numbers,
    cov: _Numbers | None = 0.3,
) -> Any:
    """Margin of a bridge's capacity over the mean traffic load, in standard deviations.

    capacity: Load class that the element carries.
    mean_class: Mean class of the traffic load. Above 0.
    cov: Coefficient of variation of the load. Above 0 and at most 1. Default 0.3.

    Returns: the margin γ; the paper's life ends at 3
    Equation: γ = (K − K̄) / (cov·K̄)
    Source: B 6
    """

def steel_corrosion_rate(
    humidity: _Numbers,
    locality: _Numbers,
    aggressiveness: _Numbers,
    base_rate: _Numbers | None = 0.02,
) -> Any:
    """Corrosion rate of open steel, from its environment.

    humidity: Factor k1 for the humidity. At least 0.9 and at most 1.1.
    locality: Factor k2: rural, urban, industrial or marine. At least 0.5 and at most 2.
    aggressiveness: Factor k3 for the atmosphere. At least 0.1 and at most 4.
    base_rate: Rate of open steel in an average town (mm/year). Above 0 and below 1. Default
        0.02.

    Returns: the rate in mm/year
    Equation: V = base_rate·k1·k2·k3
    Source: B 2
    """

def rebar_corrosion_rate(
    humidity: _Numbers,
    locality: _Numbers,
    aggressiveness: _Numbers,
    shelter: _Numbers,
    concrete_class: _Numbers,
    water_tightness: _Numbers,
    base_rate: _Numbers | None = 0.02,
) -> Any:
    """Corrosion rate of bars in uncracked concrete, from the environment and the concrete.

    humidity: Factor k1 for the humidity. At least 0.9 and at most 1.1.
    locality: Factor k2: rural, urban, industrial or marine. At least 0.5 and at most 2.
    aggressiveness: Factor k3 for the atmosphere. At least 0.1 and at most 4.
    shelter: Factor k4: the rate of bars over that of open steel; the paper gives no value.
        Above 0 and at most 1.
    concrete_class: Strength class B of the concrete (MPa). Above 0 and at most 150.
    water_tightness: Water-tightness grade W of the concrete. Above 0 and at most 30.
    base_rate: Rate of open steel in an average town (mm/year). Above 0 and below 1. Default
        0.02.

    Returns: the rate in mm/year
    Equation: V = base_rate·k1·k2·k3·k4·(35/B)·(8/W)
    Source: B 2-3
    """

def corrosion_depth_from_crack(
    width: _Numbers,
    spall_length: _Numbers | None = 100.0,
    cover: _Numbers | None = 25.0,
) -> Any:
    """Depth of a bar's corrosion, from the width of the crack that it opened in the cover.

    width: Width of the crack (mm). At least 0.
    spall_length: Length of the cover that is lifting (mm). Above 0. Default 100.
    cover: Concrete cover (mm). Above 0. Default 25.

    Returns: the depth in mm
    Equation: h = width·spall_length / (8·cover)
    Source: B 4-5
    """

def corrosion_depth_from_rust(
    thickness: _Numbers,
    expansion: _Numbers | None = 2.5,
) -> Any:
    """Depth of corrosion, from the thickness of the rust, none of which has fallen off.

    thickness: Thickness of the rust (mm). At least 0.
    expansion: Thickness of rust over that of the steel lost: 2.5 (the safe side) to 3. At least
        1. Default 2.5.

    Returns: the depth in mm
    Equation: h = thickness / expansion
    Source: B section 2.2
    """

def corrosion_rate_from_depth(
    depth: _Numbers,
    age: _Numbers,
    start: _Numbers,
    acceleration: _Numbers | None = 1.0,
    cracking_depth: _Numbers | None = 0.15,
) -> Any:
    """Corrosion rate from the depth found at an inspection.

    depth: Depth of corrosion (mm). At least 0.
    age: Age at the inspection (years). At least 0.
    start: Age at which corrosion starts: 3 to 7 for steel, 5 to 15 for bars (years). At least
        0.
    acceleration: Give that of CORROSION_DEPTH, and its curve passes through the depth found. At
        least 1. Default 1.
    cracking_depth: Depth of corrosion at which cracks are 0.3 mm wide:
        CORROSION_DEPTH_FROM_CRACK(0.3, ...) (mm). At least 0. Default 0.15.

    Returns: the rate in mm/year: the mean one or, given an acceleration, that before cracking
    Equation: V = h / (age − start), the part of h beyond cracking_depth divided by acceleration
    Source: B section 2.2
    """

def corrosion_depth(
    age: _Numbers,
    rate: _Numbers,
    start: _Numbers,
    acceleration: _Numbers | None = 2.0,
    cracking_depth: _Numbers | None = 0.15,
) -> Any:
    """Depth of corrosion at an age, the rate doubling once the cover has cracked.

    age: Age of the bridge (years). At least 0.
    rate: Corrosion rate before the cover cracks (mm/year). At least 0.
    start: Age at which corrosion starts: 3 to 7 for steel, 5 to 15 for bars (years). At least
        0.
    acceleration: Factor on the rate once the cover has cracked; 1 for open steel, or to switch
        it off. At least 1. Default 2.
    cracking_depth: Depth of corrosion at which cracks are 0.3 mm wide:
        CORROSION_DEPTH_FROM_CRACK(0.3, ...) (mm). At least 0. Default 0.15.

    Returns: the depth in mm
    Equation: h = rate·(age − start) up to cracking_depth, then growing at acceleration·rate
    Source: B section 2.2
    """

def bridge_capacity(
    design_class: _Numbers,
    diameter: _Numbers,
    dead_to_live: _Numbers,
    depth: _Numbers,
) -> Any:
    """Load class that a reinforced concrete element in bending carries with corroded bars.

    design_class: Load class that the element carried when new. Above 0.
    diameter: Diameter of the main bars (mm). Above 0.
    dead_to_live: Design effect of dead load over that of live load. At least 0.
    depth: Depth of corrosion (mm). At least 0.

    Returns: the class, negative if the element cannot carry its dead load
    Equation: K = design_class·(1 − (1 + dead_to_live)·4·depth / diameter)
    Source: B 7
    """

def bridge_life(
    design_class: _Numbers,
    diameter: _Numbers,
    dead_to_live: _Numbers,
    rate: _Numbers,
    start: _Numbers,
    mean_class: _Numbers,
    growth: _Numbers | None = 0.02,
    cov: _Numbers | None = 0.3,
    target_margin: _Numbers | None = 3.0,
    acceleration: _Numbers | None = 2.0,
    cracking_depth: _Numbers | None = 0.15,
) -> Any:
    """Age at which corrosion and growing traffic bring a bridge's margin down to a target.

    design_class: Load class that the element carried when new. Above 0.
    diameter: Diameter of the main bars (mm). Above 0.
    dead_to_live: Design effect of dead load over that of live load. At least 0.
    rate: Corrosion rate before the cover cracks (mm/year). At least 0.
    start: Age at which corrosion starts: 3 to 7 for steel, 5 to 15 for bars (years). At least
        0.
    mean_class: Mean load class at age 0: LOAD_CLASS_MEAN(year built). Above 0.
    growth: Growth of the mean load class (classes a year). At least 0. Default 0.02.
    cov: Coefficient of variation of the load. Above 0 and at most 1. Default 0.3.
    target_margin: Margin at which the life ends. At least 0. Default 3.
    acceleration: Factor on the rate once the cover has cracked; 1 for open steel, or to switch
        it off. At least 1. Default 2.
    cracking_depth: Depth of corrosion at which cracks are 0.3 mm wide:
        CORROSION_DEPTH_FROM_CRACK(0.3, ...) (mm). At least 0. Default 0.15.

    Returns: the age in years; 0 if the margin starts below the target, 1E+99 if it never falls
    Equation: the first t at which K(t) = (1 + target_margin·cov)·(mean_class + growth·t)
    Source: B 6-7
    """

def carbonation_depth(
    t: _Numbers,
    coefficient: _Numbers,
) -> Any:
    """Depth of carbonation at a time, by the square root of time.

    t: Time of exposure (years). At least 0.
    coefficient: Carbonation coefficient K (mm/√yr). At least 0.

    Returns: mm
    Equation: xc = K·√t
    Source: E 5, with its constants as one
    """

def carbonation_time(
    cover: _Numbers,
    coefficient: _Numbers,
) -> Any:
    """Time until carbonation reaches the bar, by the square root of time.

    cover: Concrete cover to the bar (mm). At least 0.
    coefficient: Carbonation coefficient K (mm/√yr). At least 0.

    Returns: years; 1E+99 (never) if the front does not move
    Equation: the t at which cover = K·√t
    Source: E 5, with its constants as one
    """

def carbonation_coefficient(
    depth: _Numbers,
    age: _Numbers,
) -> Any:
    """Carbonation coefficient K from a depth measured on site.

    depth: Measured depth of carbonation (mm).
    age: Time of exposure when it was measured (years). Above 0 and at most 500.

    Returns: mm/√yr
    Equation: K = xc / √age
    Source: E 5, with its constants as one
    """

def carbonation_depth_fick(
    t: _Numbers,
    diffusion: _Numbers,
    co2: _Numbers,
    binding: _Numbers,
    unit: _Words | None = 'm2/s',
) -> Any:
    """Depth of carbonation at a time, by Fick's first law.

    t: Time of exposure (years). At least 0.
    diffusion: Diffusion coefficient D of CO2 (m²/s, or see unit). Above 0.
    co2: CO2 in the air; 450 ppm is 0.00082 (kg/m³). At least 0 and at most 2.
    binding: CO2 that the concrete binds as it carbonates (unit of co2). Above 0.
    unit: Unit of diffusion. One of "m2/s", "cm2/s", "mm2/yr", "1e-12 m2/s". Default "m2/s".

    Returns: mm
    Equation: xc = √(2·D·C·t / m0)
    Source: E 4-5
    """

def carbonation_time_fick(
    cover: _Numbers,
    diffusion: _Numbers,
    co2: _Numbers,
    binding: _Numbers,
    unit: _Words | None = 'm2/s',
) -> Any:
    """Time until carbonation reaches the bar, by Fick's first law.

    cover: Concrete cover to the bar (mm). At least 0.
    diffusion: Diffusion coefficient D of CO2 (m²/s, or see unit). Above 0.
    co2: CO2 in the air; 450 ppm is 0.00082 (kg/m³). At least 0 and at most 2.
    binding: CO2 that the concrete binds as it carbonates (unit of co2). Above 0.
    unit: Unit of diffusion. One of "m2/s", "cm2/s", "mm2/yr", "1e-12 m2/s". Default "m2/s".

    Returns: years; 1E+99 (never) if the front does not move
    Equation: the t at which cover = √(2·D·C·t / m0)
    Source: E 4-5
    """

def carbonation_depth_climate(
    t: _Numbers,
    diffusion: _Numbers,
    co2: _Numbers,
    binding: _Numbers,
    k1: _Numbers,
    k2: _Numbers,
    k3: _Numbers,
    exponent: _Numbers,
    t_ref: _Numbers | None = 1.0,
    unit: _Words | None = 'm2/s',
) -> Any:
    """Depth of carbonation at a time, by Fick's first law with factors for the concrete and the
        climate.

    t: Time of exposure (years). At least 0.
    diffusion: Diffusion coefficient D of CO2 (m²/s, or see unit). Above 0.
    co2: CO2 in the air; 450 ppm is 0.00082 (kg/m³). At least 0 and at most 2.
    binding: CO2 that the concrete binds as it carbonates (unit of co2). Above 0.
    k1: Factor for the mean moisture of the concrete. Above 0.
    k2: Factor for the conditions of service. Above 0.
    k3: Factor for the water-cement ratio. Above 0.
    exponent: Climate exponent n; 0 under shelter. At least 0 and below 0.5.
    t_ref: Reference time t0 (years). Above 0. Default 1.
    unit: Unit of diffusion. One of "m2/s", "cm2/s", "mm2/yr", "1e-12 m2/s". Default "m2/s".

    Returns: mm
    Equation: xc = √(2·k1·k2·k3·D·C·t / a)·(t0/t)^n
    Source: E 6
    """

def carbonation_time_climate(
    cover: _Numbers,
    diffusion: _Numbers,
    co2: _Numbers,
    binding: _Numbers,
    k1: _Numbers,
    k2: _Numbers,
    k3: _Numbers,
    exponent: _Numbers,
    t_ref: _Numbers | None = 1.0,
    unit: _Words | None = 'm2/s',
) -> Any:
    """Time until carbonation reaches the bar, by Fick's first law with factors for the concrete
        and the climate.

    cover: Concrete cover to the bar (mm). At least 0.
    diffusion: Diffusion coefficient D of CO2 (m²/s, or see unit). Above 0.
    co2: CO2 in the air; 450 ppm is 0.00082 (kg/m³). At least 0 and at most 2.
    binding: CO2 that the concrete binds as it carbonates (unit of co2). Above 0.
    k1: Factor for the mean moisture of the concrete. Above 0.
    k2: Factor for the conditions of service. Above 0.
    k3: Factor for the water-cement ratio. Above 0.
    exponent: Climate exponent n; 0 under shelter. At least 0 and below 0.5.
    t_ref: Reference time t0 (years). Above 0. Default 1.
    unit: Unit of diffusion. One of "m2/s", "cm2/s", "mm2/yr", "1e-12 m2/s". Default "m2/s".

    Returns: years; 1E+99 (never) if the front does not move
    Equation: the t at which cover = √(2·k1·k2·k3·D·C·t / a)·(t0/t)^n
    Source: E 6
    """

def carbonation_depth_fib(
    t: _Numbers,
    resistance: _Numbers,
    humidity: _Numbers,
    curing_days: _Numbers,
    wet_share: _Numbers,
    driving_rain: _Numbers,
    co2: _Numbers | None = 0.00082,
    k_t: _Numbers | None = 1.25,
    error_term: _Numbers | None = 315.5,
) -> Any:
    """Depth of carbonation at a time, in the fib form.

    t: Time of exposure (years). At least 0.
    resistance: Inverse resistance Racc in the accelerated test; 1E-11 (m²/s)/(kg/m³) is 315.6
        ((mm²/yr)/(kg/m³)). At least 10.
    humidity: Mean relative humidity RH, as 75, not 0.75 (%). Above 1 and at most 100.
    curing_days: Length of curing (days). At least 0.5.
    wet_share: Share ToW of days with 2.5 mm of rain or more. At least 0 and below 1.
    driving_rain: Probability pSR of driving rain; 0 indoors. At least 0 and at most 1.
    co2: CO2 in the air; 450 ppm is 0.00082 (kg/m³). At least 0 and at most 2. Default 0.00082.
    k_t: Factor kt from the test to natural carbonation. Above 0. Default 1.25.
    error_term: Error term ε (unit of resistance). At least 0. Default 315.5.

    Returns: mm
    Equation: xc = √(2·ke·kc·(kt·Racc + ε)·Cs·t)·(0.0767/t)^w; ke = ((1 − (RH/100)^5) / (1 −
        0.65^5))^2.5; kc = (curing_days/7)^−0.567; w = (pSR·ToW)^0.446 / 2
    Source: fib Bulletin 34, known second-hand
    """

def carbonation_time_fib(
    cover: _Numbers,
    resistance: _Numbers,
    humidity: _Numbers,
    curing_days: _Numbers,
    wet_share: _Numbers,
    driving_rain: _Numbers,
    co2: _Numbers | None = 0.00082,
    k_t: _Numbers | None = 1.25,
    error_term: _Numbers | None = 315.5,
) -> Any:
    """Time until carbonation reaches the bar, in the fib form.

    cover: Concrete cover to the bar (mm). At least 0.
    resistance: Inverse resistance Racc in the accelerated test; 1E-11 (m²/s)/(kg/m³) is 315.6
        ((mm²/yr)/(kg/m³)). At least 10.
    humidity: Mean relative humidity RH, as 75, not 0.75 (%). Above 1 and at most 100.
    curing_days: Length of curing (days). At least 0.5.
    wet_share: Share ToW of days with 2.5 mm of rain or more. At least 0 and below 1.
    driving_rain: Probability pSR of driving rain; 0 indoors. At least 0 and at most 1.
    co2: CO2 in the air; 450 ppm is 0.00082 (kg/m³). At least 0 and at most 2. Default 0.00082.
    k_t: Factor kt from the test to natural carbonation. Above 0. Default 1.25.
    error_term: Error term ε (unit of resistance). At least 0. Default 315.5.

    Returns: years; 1E+99 (never) if the front does not move
    Equation: the t at which cover = √(2·ke·kc·(kt·Racc + ε)·Cs·t)·(0.0767/t)^w; ke = ((1 −
        (RH/100)^5) / (1 − 0.65^5))^2.5; kc = (curing_days/7)^−0.567; w = (pSR·ToW)^0.446 / 2
    Source: fib Bulletin 34, known second-hand
    """

def chloride_initiation(
    cover: _Numbers,
    diffusion: _Numbers,
    c_surface: _Numbers,
    c_critical: _Numbers,
    c_initial: _Numbers | None = 0.0,
    unit: _Words | None = 'm2/s',
    ageing: _Numbers | None = 0.0,
    t_ref: _Numbers | None = 0.07665982203969883,
) -> Any:
    """Time until chloride at the bar reaches the content at which corrosion starts.

    cover: Concrete cover to the bar (mm). At least 0.
    diffusion: Chloride diffusion coefficient D (m²/s, or see unit). Above 0.
    c_surface: Chloride content at the surface (any unit). At least 0.
    c_critical: Content at which corrosion starts (unit of c_surface). Above 0.
    c_initial: Content of the concrete as cast (unit of c_surface). At least 0. Default 0.
    unit: Unit of diffusion. One of "m2/s", "cm2/s", "mm2/yr", "1e-12 m2/s". Default "m2/s".
    ageing: Ageing exponent of D. At least 0 and below 1. Default 0.
    t_ref: Age at which D holds, 28 days if left out (years). Above 0. Default 0.07665982204.

    Returns: years; 0 if c_initial is already critical, else 1E+99 (never) if c_surface is not
        above c_critical
    Equation: the t at which Ci + (Cs − Ci)·erfc(cover / (2·√(Da·t))) = Ccrit; Da =
        D·(t_ref/t)^ageing
    Source: A 13, E 11
    """

def chloride_content(
    depth: _Numbers,
    t: _Numbers,
    diffusion: _Numbers,
    c_surface: _Numbers,
    c_initial: _Numbers | None = 0.0,
    unit: _Words | None = 'm2/s',
    ageing: _Numbers | None = 0.0,
    t_ref: _Numbers | None = 0.07665982203969883,
) -> Any:
    """Chloride content at a depth and a time, by Fick's second law.

    depth: Depth below the surface (mm). At least 0.
    t: Time of exposure (years). At least 0.
    diffusion: Chloride diffusion coefficient D (m²/s, or see unit). Above 0.
    c_surface: Chloride content at the surface (any unit). At least 0.
    c_initial: Content of the concrete as cast (unit of c_surface). At least 0. Default 0.
    unit: Unit of diffusion. One of "m2/s", "cm2/s", "mm2/yr", "1e-12 m2/s". Default "m2/s".
    ageing: Ageing exponent of D. At least 0 and below 1. Default 0.
    t_ref: Age at which D holds, 28 days if left out (years). Above 0. Default 0.07665982204.

    Returns: the content, in the unit of c_surface
    Equation: C = Ci + (Cs − Ci)·erfc(x / (2·√(Da·t))); Da = D·(t_ref/t)^ageing
    Source: E 7-10
    """

def chloride_fit(
    depths: _Numbers,
    contents: _Numbers,
    age: _Numbers,
    c_initial: _Numbers | None = 0.0,
    from_depth: _Numbers | None = 0.0,
) -> Any:
    """Surface content and diffusion coefficient from a measured chloride profile.

    depths: Depth of the middle of each slice (mm). At least 0.
    contents: Chloride content of each slice (any unit). At least 0.
    age: Time of exposure when the core was taken (years). Above 0 and at most 500.
    c_initial: Content of the concrete as cast (unit of contents). At least 0. Default 0.
    from_depth: Shallower slices are left out (mm). At least 0. Default 0.

    Returns: one row: Cs, D (m²/s), the standard errors of both, and the RMS residual. D holds
        at this age, so a forecast with ageing takes t_ref = age
    Equation: least squares on C = Ci + (Cs − Ci)·erfc(x / (2·√(D·age)))
    Source: E 8
    """

def chloride_fit_cores(
    depths: _Numbers,
    contents: _Numbers,
    age: _Numbers,
    c_critical: _Numbers,
    c_initial: _Numbers | None = 0.0,
    from_depth: _Numbers | None = 0.0,
    core_ids: _Cells | None = None,
    size: _Numbers | None = None,
) -> Any:
    """A fit of each core of a survey alone, and the curve that misses none of its front.

    depths: Depth of the middle of each slice (mm). At least 0.
    contents: Chloride content of each slice (any unit). At least 0.
    age: Time of exposure when the core was taken (years). Above 0 and at most 500.
    c_critical: Content at which corrosion starts (unit of contents). Above 0.
    c_initial: Content of the concrete as cast (unit of contents). At least 0. Default 0.
    from_depth: Shallower slices are left out (mm). At least 0. Default 0.
    core_ids: The core of each slice, in any order. Optional.
    size: Rows to fill out to, with "", for a fixed block. A whole number at least 1 and at most
        1000. Optional.

    Returns: a row for each core: its id; CHLORIDE_FIT's five values; the least Cs and D that
        reach its richest slice, and those from the last critical one inwards; if its rows look
        like several cores, their greatest difference at one depth; and the least D at which no
        one outer slice pulls the front back. A clean core has only its id
    Equation: as CHLORIDE_FIT; then Cs is raised to the slices where erfc ≥ 0.5, and D to the
        rest
    Source: E 8; the raising is ours
    """

def chloride_initiation_fib(
    cover: _Numbers,
    diffusion: _Numbers,
    c_surface: _Numbers,
    c_critical: _Numbers,
    c_initial: _Numbers,
    ageing: _Numbers,
    temperature: _Numbers,
    convection_depth: _Numbers | None = 0.0,
    b_e: _Numbers | None = 4800.0,
    unit: _Words | None = 'm2/s',
    t_ref: _Numbers | None = 0.07665982203969883,
) -> Any:
    """Time until corrosion starts, in the fib form: with temperature and a convection zone.

    cover: Concrete cover to the bar (mm). At least 0.
    diffusion: Chloride migration coefficient D_RCM at the age t_ref (m²/s, or see unit). Above
        0.
    c_surface: Chloride content at the surface (any unit). At least 0.
    c_critical: Content at which corrosion starts (unit of c_surface). Above 0.
    c_initial: Content of the concrete as cast (unit of c_surface). At least 0.
    ageing: Ageing exponent of D. At least 0 and below 1.
    temperature: Mean temperature of the concrete (K: °C + 273.15). At least 223 and at most
        353.
    convection_depth: Depth Δx of the convection zone (mm). At least 0. Default 0.
    b_e: Sensitivity of D to temperature (K). At least 0. Default 4800.
    unit: Unit of diffusion. One of "m2/s", "cm2/s", "mm2/yr", "1e-12 m2/s". Default "m2/s".
    t_ref: Age at which D holds, 28 days if left out (years). Above 0. Default 0.07665982204.

    Returns: years; 0 or 1E+99 (never) as for CHLORIDE_INITIATION
    Equation: CHLORIDE_INITIATION with cover − Δx (not below 0) for the cover, and ke·D_RCM for
        D
    Source: fib Bulletin 34, known second-hand
    """

def chloride_content_fib(
    depth: _Numbers,
    t: _Numbers,
    diffusion: _Numbers,
    c_surface: _Numbers,
    c_initial: _Numbers,
    ageing: _Numbers,
    temperature: _Numbers,
    convection_depth: _Numbers | None = 0.0,
    b_e: _Numbers | None = 4800.0,
    unit: _Words | None = 'm2/s',
    t_ref: _Numbers | None = 0.07665982203969883,
) -> Any:
    """Chloride content in the fib form: with temperature and a convection zone.

    depth: Depth below the surface (mm). At least 0.
    t: Time of exposure (years). At least 0.
    diffusion: Chloride migration coefficient D_RCM at the age t_ref (m²/s, or see unit). Above
        0.
    c_surface: Chloride content at the surface (any unit). At least 0.
    c_initial: Content of the concrete as cast (unit of c_surface). At least 0.
    ageing: Ageing exponent of D. At least 0 and below 1.
    temperature: Mean temperature of the concrete (K: °C + 273.15). At least 223 and at most
        353.
    convection_depth: Depth Δx of the convection zone (mm). At least 0. Default 0.
    b_e: Sensitivity of D to temperature (K). At least 0. Default 4800.
    unit: Unit of diffusion. One of "m2/s", "cm2/s", "mm2/yr", "1e-12 m2/s". Default "m2/s".
    t_ref: Age at which D holds, 28 days if left out (years). Above 0. Default 0.07665982204.

    Returns: the content, in the unit of c_surface
    Equation: CHLORIDE_CONTENT with depth − Δx (not below 0) for the depth, and ke·D_RCM for D
    Source: fib Bulletin 34, known second-hand
    """

def chloride_temperature_factor(
    temperature: _Numbers,
    b_e: _Numbers | None = 4800.0,
) -> Any:
    """Factor on a chloride diffusion coefficient measured at 293 K, for the site's climate.

    temperature: Mean temperature of the concrete (K: °C + 273.15). At least 223 and at most
        353.
    b_e: Sensitivity of D to temperature (K). At least 0. Default 4800.

    Returns: the factor ke
    Equation: ke = exp(b_e·(1/293 − 1/T))
    Source: fib Bulletin 34, known second-hand
    """

def markov_state_probs(
    matrix: _Cells,
    t: _Numbers,
    start: _Cells | None = 1.0,
) -> Any:
    """Probability of each condition state, at each of some times.

    matrix: One-year probabilities (rows sum to 1) or rates per year (rows sum to 0), the best
        state first. Empty cells are 0, and empty rows and columns at the end are no states.
    t: Time from the start (years). At least 0.
    start: State at time 0 (1 is the best), or a row of probabilities. Default 1.

    Returns: a row for each time, as wide as matrix; columns beyond its states hold 0
    Equation: p(t) = p(0)·P^t, straight between whole years; for rates, p(0)·exp(Q·t)
    Source: E 25-28
    """

def markov_mean_state(
    matrix: _Cells,
    t: _Numbers,
    start: _Cells | None = 1.0,
) -> Any:
    """Mean condition state, at each of some times.

    matrix: One-year probabilities (rows sum to 1) or rates per year (rows sum to 0), the best
        state first. Empty cells are 0, and empty rows and columns at the end are no states.
    t: Time from the start (years). At least 0.
    start: State at time 0 (1 is the best), or a row of probabilities. Default 1.

    Returns: the mean state, in the shape of t
    Equation: Σ i·p_i(t)
    Source: E 25-28
    """

def markov_mean_time(
    matrix: _Cells,
    state: _Numbers,
    start: _Cells | None = 1.0,
) -> Any:
    """Mean time until an element first reaches a condition state, or a worse one.

    matrix: One-year probabilities (rows sum to 1) or rates per year (rows sum to 0), the best
        state first. Empty cells are 0, and empty rows and columns at the end are no states.
    state: State to reach; a worse one counts too. A whole number at least 1.
    start: State at time 0 (1 is the best), or a row of probabilities. Default 1.

    Returns: years; 1E+99 if it may never get there
    Equation: p(0)·(−Q)⁻¹·1 over the better states, with P − I in place of Q for probabilities
    Source: E 26-27 and 31
    """

def markov_time_to_prob(
    matrix: _Cells,
    state: _Numbers,
    probability: _Numbers,
    start: _Cells | None = 1.0,
    horizon: _Numbers | None = 200.0,
) -> Any:
    """Time at which the probability of a condition state, or a worse one, reaches a level.

    matrix: One-year probabilities (rows sum to 1) or rates per year (rows sum to 0), the best
        state first. Empty cells are 0, and empty rows and columns at the end are no states.
    state: State to reach; a worse one counts too. A whole number at least 1.
    probability: Level of the probability. Above 0 and below 1.
    start: State at time 0 (1 is the best), or a row of probabilities. Default 1.
    horizon: End of the search (years). Above 0 and at most 10000. Default 200.

    Returns: years; the horizon if not by then, or 1E+99 if it provably never does
    Equation: the first t at which Σ p_i(t) over i ≥ state equals probability
    Source: E 26-27
    """

def markov_state_reliability(
    matrix: _Cells,
    initial: _Numbers | None = 0.9998,
) -> Any:
    """The paper's reliability of an element in each state. It is not a distribution.

    matrix: One-year probabilities (rows sum to 1) or rates per year (rows sum to 0), the best
        state first. Empty cells are 0, and empty rows and columns at the end are no states.
    initial: Reliability in state 1. Above 0 and at most 1. Default 0.9998.

    Returns: one row, as wide as matrix; columns beyond its states hold ""
    Equation: R_1 = initial, R_(i+1) = R_i·(probability of staying in state i for a year)
    Source: E 33
    """

def markov_rate_matrix(
    rate: _Numbers,
    sudden: _Numbers | None = 0.05,
) -> Any:
    """The paper's chain of five states, with gradual and sudden damage.

    rate: λ1, the rate to the next state (1/year). Above 0.
    sudden: λ2/λ1: the rate of sudden damage, which skips a state; 0 for none. At least 0 and at
        most 1. Default 0.05.

    Returns: a 5 × 5 matrix of rates per year
    Equation: λ1 to the next state and λ2 = sudden·λ1 to the one after; state 5 is never left
    Source: E 29-30
    """

def markov_rate_from_life(
    life: _Numbers,
    sudden: _Numbers | None = 0.05,
) -> Any:
    """λ1 of the paper's chain, from the design life.

    life: Design life (years). Above 0.
    sudden: λ2/λ1: the rate of sudden damage, which skips a state; 0 for none. At least 0 and at
        most 1. Default 0.05.

    Returns: λ1 per year
    Equation: the λ1 at which the mean time from state 1 to state 5 is life
    Source: E 30-31
    """

def markov_rate_from_state(
    state: _Numbers,
    age: _Numbers,
    sudden: _Numbers | None = 0.05,
) -> Any:
    """λ1 of the paper's chain, from the state found at an inspection.

    state: State found; 1 and 5 fix no rate. At least 1 and at most 5.
    age: Age at the inspection (years). Above 0 and at most 1000.
    sudden: λ2/λ1: the rate of sudden damage, which skips a state; 0 for none. At least 0 and at
        most 1. Default 0.05.

    Returns: λ1 per year
    Equation: the λ1 at which the mean state at age, from state 1 when new, is state
    Source: E 30; the calibration is ours
    """

def markov_fit(
    ids: _Cells,
    times: _Cells,
    states: _Cells,
    allowed: _Cells | None = None,
    size: _Numbers | None = None,
) -> Any:
    """Rates between condition states from inspections at any intervals, repairs left out.

    ids: Element of each inspection, in any letter case; rows in any order.
    times: Time of each inspection. From 3000 up, numbers are read as Excel's dates. Dates may
        be text, or the US inventory's MMYY (years, or dates). At least 0 and at most 100000.
    states: State found, 1 being the best; an empty one, "N" or "-" is left out. A whole number
        at least 1 and at most 20.
    allowed: Matrix with 1 where a row's state can move straight to a column's; if empty, one
        step down. Optional.
    size: Rows to fill the result out to, with "", for a fixed block of cells. A whole number at
        least 2 and at most 100. Optional.

    Returns: the matrix of rates per year, for MARKOV_STATE_PROBS; the rows of best states that
        no element is left in hold ""
    Equation: the Q that maximises Σ ln exp(Q·Δt)[before, after] over successive inspections
    Source: E 27; the fit is ours
    """

def markov_fit_errors(
    ids: _Cells,
    times: _Cells,
    states: _Cells,
    allowed: _Cells | None = None,
    size: _Numbers | None = None,
) -> Any:
    """Standard errors of the rates that MARKOV_FIT gives.

    ids: Element of each inspection, in any letter case; rows in any order.
    times: Time of each inspection. From 3000 up, numbers are read as Excel's dates. Dates may
        be text, or the US inventory's MMYY (years, or dates). At least 0 and at most 100000.
    states: State found, 1 being the best; an empty one, "N" or "-" is left out. A whole number
        at least 1 and at most 20.
    allowed: Matrix with 1 where a row's state can move straight to a column's; if empty, one
        step down. Optional.
    size: Rows to fill the result out to, with "", for a fixed block of cells. A whole number at
        least 2 and at most 100. Optional.

    Returns: a matrix of standard errors per year, in the places of the rates
    Equation: from the inverse of the observed information
    Source: E 27; the fit is ours
    """

def markov_fit_counts(
    ids: _Cells,
    times: _Cells,
    states: _Cells,
    allowed: _Cells | None = None,
) -> Any:
    """What MARKOV_FIT uses of the records, and what it leaves out.

    ids: Element of each inspection, in any letter case; rows in any order.
    times: Time of each inspection. From 3000 up, numbers are read as Excel's dates. Dates may
        be text, or the US inventory's MMYY (years, or dates). At least 0 and at most 100000.
    states: State found, 1 being the best; an empty one, "N" or "-" is left out. A whole number
        at least 1 and at most 20.
    allowed: Matrix with 1 where a row's state can move straight to a column's; if empty, one
        step down. Optional.

    Returns: one row: pairs used, pairs left out as repairs, rows with no state, and states
    Equation: a pair is two successive inspections; a repair, a gain that allowed cannot explain
    Source: E 27; the fit is ours
    """

def markov_backtest(
    ids: _Cells,
    times: _Cells,
    states: _Cells,
    until: _Numbers,
    allowed: _Cells | None = None,
    size: _Numbers | None = None,
    max_interval: _Numbers | None = None,
) -> Any:
    """Test of MARKOV_FIT: the drops that earlier records forecast, against those that came.

    ids: Element of each inspection, in any letter case; rows in any order.
    times: Time of each inspection. From 3000 up, numbers are read as Excel's dates. Dates may
        be text, or the US inventory's MMYY (years, or dates). At least 0 and at most 100000.
    states: State found, 1 being the best; an empty one, "N" or "-" is left out. A whole number
        at least 1 and at most 20.
    until: Pairs that end by then are fitted. With dates, a year means its last day (year, or
        date). At least 0 and at most 100000.
    allowed: Matrix with 1 where a row's state can move straight to a column's; if empty, one
        step down. Optional.
    size: Rows to fill the result out to, with "", for a fixed block of cells. A whole number at
        least 2 and at most 100. Optional.
    max_interval: Longer pairs are not tested (years). Above 0. Optional.

    Returns: a row for each state: later pairs that start in it, drops expected, drops observed
    Equation: expected drops = Σ P(a worse state after Δt) over the later pairs, repairs left
        out
    Source: E 27; the fit is ours
    """

def markov_fit_years(
    times: _Cells,
) -> Any:
    """The times of inspections as MARKOV_FIT reads them, to check them or to find ages.

    times: Time of each inspection. From 3000 up, numbers are read as Excel's dates. Dates may
        be text, or the US inventory's MMYY (years, or dates). At least 0 and at most 100000.

    Returns: a column of years; a date gives its year with a fraction
    Equation: 1900 + (date − 1 January 1900)/365.25 days
    Source: E 27; the fit is ours
    """

def markov_fit_effects(
    ids: _Cells,
    times: _Cells,
    states: _Cells,
    covariates: _Cells,
    allowed: _Cells | None = None,
) -> Any:
    """How age, traffic or other covariates change the rates that MARKOV_FIT gives.

    ids: Element of each inspection, in any letter case; rows in any order.
    times: Time of each inspection. From 3000 up, numbers are read as Excel's dates. Dates may
        be text, or the US inventory's MMYY (years, or dates). At least 0 and at most 100000.
    states: State found, 1 being the best; an empty one, "N" or "-" is left out. A whole number
        at least 1 and at most 20.
    covariates: A column for each thing that may change the rates, with a row for each
        inspection. Age bands are columns of 0 and 1, the first band left out.
    allowed: Matrix with 1 where a row's state can move straight to a column's; if empty, one
        step down. Optional.

    Returns: a row for each covariate: exp(b), the factor on all rates per unit of it, and the
        standard error of b
    Equation: Q(z) = Q0·exp(Σ b·z) of greatest likelihood, z from each pair's earlier inspection
    Source: proportional intensities, as in the package msm for R
    """

def markov_fit_at(
    ids: _Cells,
    times: _Cells,
    states: _Cells,
    covariates: _Cells,
    values: _Numbers,
    allowed: _Cells | None = None,
) -> Any:
    """The rates of the fit with covariates, at given values of them.

    ids: Element of each inspection, in any letter case; rows in any order.
    times: Time of each inspection. From 3000 up, numbers are read as Excel's dates. Dates may
        be text, or the US inventory's MMYY (years, or dates). At least 0 and at most 100000.
    states: State found, 1 being the best; an empty one, "N" or "-" is left out. A whole number
        at least 1 and at most 20.
    covariates: A column for each thing that may change the rates, with a row for each
        inspection. Age bands are columns of 0 and 1, the first band left out.
    values: A value for each covariate.
    allowed: Matrix with 1 where a row's state can move straight to a column's; if empty, one
        step down. Optional.

    Returns: the matrix of rates per year, for MARKOV_STATE_PROBS; the rows of best states that
        no element is left in hold ""
    Equation: Q(z) = Q0·exp(Σ b·z) of greatest likelihood, z from each pair's earlier inspection
    Source: proportional intensities, as in the package msm for R
    """

def convoy_probability(
    counts: _Numbers,
    shares: _Numbers,
) -> Any:
    """Probability that a convoy of its length has so many trucks of each type.

    counts: Trucks of each type in the convoy. A whole number at least 0.
    shares: Share of each of those types in the traffic. At least 0 and at most 1.

    Returns: the probability
    Equation: P = m!·Π(share^count / count!), with m = Σ count
    Source: B 1
    """

def convoy_effect(
    positions: _Numbers,
    ordinates: _Numbers,
    trucks: _Cells | None = None,
    gap: _Numbers | None = 15.0,
    year: _Numbers | None = 2020.0,
    lane_weights: _Cells | None = None,
    growth: _Numbers | None = 0.003,
    samples: _Numbers | None = None,
    seed: _Numbers | None = 1.0,
) -> Any:
    """Mean and standard deviation of the effect of random convoys that fill the lanes.

    positions: Points of the influence line, rising; repeat one for a jump (m).
    ordinates: Effect of 1 kN at each point. Only parts with the sign of the largest are loaded
        (m for a moment).
    trucks: Rows of axles, base (m), mass in 2020 (t) and share; if empty, the paper's five
        trucks. Optional.
    gap: From a truck's last axle to the next one's first (m). At least 1. Default 15.
    year: Calendar year. At least 1800 and at most 2500. Default 2020.
    lane_weights: Share of each lane's load that the element takes; if empty, two lanes with 1
        and 0.5. Optional.
    growth: Yearly growth of the masses, as a share of those in 2020 (1/year). At least 0 and at
        most 0.1. Default 0.003.
    samples: Convoys to simulate; if empty, up to 10000, and fewer of long ones. A whole number
        at least 100. Optional.
    seed: Seed of the random numbers. A whole number at least 0. Default 1.

    Returns: one row: mean and sd, as sizes, in kN times the unit of the ordinates
    Equation: Σ lane weight·Σ axle load·ordinate, with a truck at its worst on the line's peak
    Source: B 1, tables 1 and 2; the layout of axles and gaps is ours
    """

def load_class_effect(
    positions: _Numbers,
    ordinates: _Numbers,
    lane_weights: _Cells | None = None,
) -> Any:
    """Effect of the AK load of class 1. An effect divided by it is a load class.

    positions: Points of the influence line, rising; repeat one for a jump (m).
    ordinates: Effect of 1 kN at each point. Only parts with the sign of the largest are loaded
        (m for a moment).
    lane_weights: Share of each lane's load that the element takes; if empty, two lanes with 1
        and 0.5. Optional.

    Returns: the effect's size, in kN times the unit of the ordinates
    Equation: two axles of 1 t, 1.5 m apart, on the worst lane, and 0.1 t/m on every lane
    Source: B table 2, from which the use of the lanes is recovered; the load is known second-
        hand
    """

def convoy_spectrum(
    positions: _Numbers,
    ordinates: _Numbers,
    convoys: _Numbers,
    convoy_size: _Numbers,
    bins: _Numbers | None = 20.0,
    dead_stress: _Numbers | None = 0.0,
    trucks: _Cells | None = None,
    gap: _Numbers | None = 15.0,
    year: _Numbers | None = 2020.0,
    lane_weights: _Cells | None = None,
    growth: _Numbers | None = 0.003,
    samples: _Numbers | None = None,
    seed: _Numbers | None = 1.0,
) -> Any:
    """Stress spectrum of random convoys that cross an influence line, one in each lane.

    positions: Points of the influence line, rising; repeat one for a jump (m).
    ordinates: Stress from 1 kN at each point, tension positive (MPa/kN).
    convoys: Convoys in each lane: those of a year, for a yearly spectrum. Above 0.
    convoy_size: Trucks in a convoy. A whole number at least 1 and at most 100.
    bins: Rows of the result. A whole number at least 1 and at most 1000. Default 20.
    dead_stress: For the Goodman curve: the dead-load stress that you will add. It picks each
        bin's worst mean (MPa). Default 0.
    trucks: Rows of axles, base (m), mass in 2020 (t) and share; if empty, the paper's five
        trucks. Optional.
    gap: From a truck's last axle to the next one's first (m). At least 1. Default 15.
    year: Calendar year. At least 1800 and at most 2500. Default 2020.
    lane_weights: Share of each lane's load that the element takes; if empty, two lanes with 1
        and 0.5. Optional.
    growth: Yearly growth of the masses, as a share of those in 2020 (1/year). At least 0 and at
        most 0.1. Default 0.003.
    samples: Convoys to simulate; if empty, up to 10000, and fewer of long ones. A whole number
        at least 100. Optional.
    seed: Seed of the random numbers. A whole number at least 0. Default 1.

    Returns: rows of range, mean and count as RAINFLOW_SPECTRUM's, for that number of convoys
    Equation: the rainflow count of Σ lane weight·Σ axle load·ordinate as the convoys cross
    Source: B 1 and 10; the layout of axles and gaps, and the counting, are ours
    """

def convoy_axle_factor(
    positions: _Numbers,
    ordinates: _Numbers,
    trucks: _Cells | None = None,
    effect: _Words | None = 'peak',
) -> Any:
    """How much greater the trucks' effect is with real axles than with the evenly spread ones of
        CONVOY_EFFECT and CONVOY_SPECTRUM.

    positions: Points of the influence line, rising; repeat one for a jump (m).
    ordinates: Effect of 1 kN at each point.
    trucks: Rows of axles, base (m), mass in 2020 (t) and share; if empty, the paper's five
        trucks. Optional.
    effect: The mean of the trucks' peaks, or their equivalent range at an S-N slope of 3 or 5.
        One of "peak", "fatigue". Default "peak".

    Returns: a factor on the effect or the stress: about 1 on a long line, and up to 1.8 on a
        short one
    Equation: each truck crosses alone, with the axles of a lorry of fatigue model 4 scaled to
        its base and mass, and then with even ones
    Source: ours; the lorries are those of EN 1991-2, known second-hand
    """

def corrosion_current(
    t: _Numbers,
    t_init: _Numbers,
    alpha: _Numbers,
    gamma: _Numbers | None = 0.0,
) -> Any:
    """Corrosion current density that changes as a power of the time since initiation.

    t: Age of the structure (years). At least 0.
    t_init: Age at which corrosion starts; 1E+99 is never (years). At least 0.
    alpha: Corrosion current α one year after it starts (µA/cm²). At least 0.
    gamma: Exponent γ of the current's growth; 0 is constant. Above -1. Default 0.

    Returns: µA/cm²; 0 until t_init
    Equation: i = α·(t − ti)^γ
    Source: A 7
    """

def corrosion_penetration(
    t: _Numbers,
    t_init: _Numbers,
    alpha: _Numbers,
    gamma: _Numbers | None = 0.0,
) -> Any:
    """Mean depth of steel that the corrosion current has taken: half the loss of diameter.

    t: Age of the structure (years). At least 0.
    t_init: Age at which corrosion starts; 1E+99 is never (years). At least 0.
    alpha: Corrosion current α one year after it starts (µA/cm²). At least 0.
    gamma: Exponent γ of the current's growth; 0 is constant. Above -1. Default 0.

    Returns: mm; 0 until t_init
    Equation: x = 0.0116·α·(t − ti)^(γ+1) / (γ+1)
    Source: A 6-8
    """

def rebar_diameter_t(
    d0: _Numbers,
    t: _Numbers,
    t_init: _Numbers,
    alpha: _Numbers,
    gamma: _Numbers | None = 0.0,
) -> Any:
    """Diameter of a uniformly corroding bar at a given age.

    d0: Diameter of the bar when new (mm). At least 1.
    t: Age of the structure (years). At least 0.
    t_init: Age at which corrosion starts; 1E+99 is never (years). At least 0.
    alpha: Corrosion current α one year after it starts (µA/cm²). At least 0.
    gamma: Exponent γ of the current's growth; 0 is constant. Above -1. Default 0.

    Returns: mm; d0 until t_init, and never below 0
    Equation: d = d0 − 0.0232·α·(t − ti)^(γ+1) / (γ+1)
    Source: A 8, A 12
    """

def rebar_area_t(
    d0: _Numbers,
    t: _Numbers,
    t_init: _Numbers,
    alpha: _Numbers,
    gamma: _Numbers | None = 0.0,
    pitting_factor: _Numbers | None = 1.0,
) -> Any:
    """Section left of one corroding bar at a given age, with or without pitting.

    d0: Diameter of the bar when new (mm). At least 1.
    t: Age of the structure (years). At least 0.
    t_init: Age at which corrosion starts; 1E+99 is never (years). At least 0.
    alpha: Corrosion current α one year after it starts (µA/cm²). At least 0.
    gamma: Exponent γ of the current's growth; 0 is constant. Above -1. Default 0.
    pitting_factor: Deepest pit over the mean penetration, usually 4 to 8; 1 is no pitting. At
        least 1. Default 1.

    Returns: mm², never below 0
    Equation: A = π·d(t)²/4, or π·d0²/4 − PIT_AREA(d0, R·x) where that is less
    Source: A 11-12; pitting after Val and Melchers, known second-hand
    """

def surveyed_diameter(
    d0: _Numbers,
    t: _Numbers,
    t_init: _Numbers,
    alpha: _Numbers,
    gamma: _Numbers | None = 0.0,
    loss: _Numbers | None = None,
    loss_age: _Numbers | None = 0.0,
) -> Any:
    """Diameter of a bar at a given age, before or after its loss was measured.

    d0: Diameter of the bar when new (mm). At least 1.
    t: Age of the structure (years). At least 0.
    t_init: Age at which corrosion starts; 1E+99 is never (years). At least 0.
    alpha: Corrosion current α one year after it starts (µA/cm²). At least 0.
    gamma: Exponent γ of the current's growth; 0 is constant. Above -1. Default 0.
    loss: Fraction of the section found gone. At least 0 and at most 1. Optional.
    loss_age: Age at which that was found (years). At least 0. Default 0.

    Returns: mm, never below 0; with no loss, that of REBAR_DIAMETER_T
    Equation: d = d0·√(1 − loss·t/loss_age) until loss_age, and then d0·√(1 − loss) − 2·(x(t) −
        x(loss_age)), where x is CORROSION_PENETRATION
    Source: ours, with A 8
    """

def surveyed_area(
    d0: _Numbers,
    t: _Numbers,
    t_init: _Numbers,
    alpha: _Numbers,
    gamma: _Numbers | None = 0.0,
    loss: _Numbers | None = None,
    loss_age: _Numbers | None = 0.0,
    pitting_factor: _Numbers | None = 1.0,
) -> Any:
    """Section left of one bar at a given age, before or after its loss was measured.

    d0: Diameter of the bar when new (mm). At least 1.
    t: Age of the structure (years). At least 0.
    t_init: Age at which corrosion starts; 1E+99 is never (years). At least 0.
    alpha: Corrosion current α one year after it starts (µA/cm²). At least 0.
    gamma: Exponent γ of the current's growth; 0 is constant. Above -1. Default 0.
    loss: Fraction of the section found gone. At least 0 and at most 1. Optional.
    loss_age: Age at which that was found (years). At least 0. Default 0.
    pitting_factor: Deepest pit over the mean penetration, usually 4 to 8; 1 is no pitting. At
        least 1. Default 1.

    Returns: mm², never below 0; with no loss, that of REBAR_AREA_T
    Equation: A = π·d²/4, or π·d0²/4 − PIT_AREA(d0, R·(d0 − d)/2) where that is less; d is
        SURVEYED_DIAMETER
    Source: ours, with A 11-12; pitting after Val and Melchers, known second-hand
    """

def pit_depth(
    pitting_factor: _Numbers,
    t: _Numbers,
    t_init: _Numbers,
    alpha: _Numbers,
    gamma: _Numbers | None = 0.0,
) -> Any:
    """Depth of the deepest corrosion pit at a given age.

    pitting_factor: Deepest pit over the mean penetration, usually 4 to 8. At least 1.
    t: Age of the structure (years). At least 0.
    t_init: Age at which corrosion starts; 1E+99 is never (years). At least 0.
    alpha: Corrosion current α one year after it starts (µA/cm²). At least 0.
    gamma: Exponent γ of the current's growth; 0 is constant. Above -1. Default 0.

    Returns: mm; 0 until t_init
    Equation: p = R·0.0116·α·(t − ti)^(γ+1) / (γ+1)
    Source: Val and Melchers, known second-hand
    """

def pit_area(
    d0: _Numbers,
    pit_depth: _Numbers,
) -> Any:
    """Section that one hemispherical pit takes from a bar.

    d0: Diameter of the bar when new (mm). At least 1.
    pit_depth: Depth of the pit (mm). At least 0.

    Returns: mm² lost; the whole section once the pit is as deep as the bar
    Equation: d0²·(u²·acos(u) + (asin(u) − u·√(1 − u²)) / 2); u = p/d0
    Source: Val and Melchers, known second-hand
    """

def residual_force(
    loss: _Numbers,
    fractile: _Numbers | None = None,
) -> Any:
    """Yield force of a corroded bar over that of the sound bar, as tension tests show it.

    loss: Mean loss of mass or section, as a fraction. At least 0 and at most 1.
    fractile: Such as 0.05, in place of the mean. Above 0 and below 1. Optional.

    Returns: the mean ratio, or its fractile; extrapolated beyond a loss of about 0.5
    Equation: lognormal, with the mean (1 − loss)^1.56 and σ² = 0.045² − 0.375²·ln(1 − loss) for
        its logarithm; no fractile is above the sound bar's
    Source: ours, fitted to 706 tests compiled by Matthews et al. (2024)
    """

def effective_bar_area(
    d0: _Numbers,
    area: _Numbers,
    fractile: _Numbers | None = None,
) -> Any:
    """Area of sound steel that carries the same force as a corroded bar does in tests.

    d0: Diameter of the bar when new (mm). At least 1.
    area: Section that is left (mm²). At least 0.
    fractile: Such as 0.05, in place of the mean. Above 0 and below 1. Optional.

    Returns: mm²: the mean, or its fractile
    Equation: A0·RESIDUAL_FORCE(1 − area/A0, fractile); A0 = π·d0²/4
    Source: ours, fitted to 706 tests compiled by Matthews et al. (2024)
    """

def corrosion_fit(
    times: _Numbers,
    currents: _Numbers,
    t_init: _Numbers,
) -> Any:
    """α and γ of the corrosion current, from currents measured at several ages.

    times: Age of the structure at each measurement (years). At least 0.
    currents: Measured corrosion current densities (µA/cm²). At least 0.
    t_init: Age at which corrosion started (years). At least 0.

    Returns: one row: α (µA/cm²), γ, the standard errors of both, and the RMS residual (µA/cm²)
    Equation: least squares on i = α·(t − ti)^γ
    Source: A 7
    """

def present_cost(
    costs: _Numbers,
    years: _Numbers,
    rate: _Numbers,
) -> Any:
    """Present value of costs that fall due at some years from now.

    costs: Each cost at today's prices; a gain is negative.
    years: When each is paid, from now; 1E+99 for never (years). At least 0.
    rate: Real discount rate per year, as a fraction. At least 0 and below 1: 3% is 0.03.

    Returns: the present cost, in the unit of costs
    Equation: Σ cost/(1 + rate)^years
    Source: discounting at a constant real rate
    """

def annual_cost(
    present_cost: _Numbers,
    horizon: _Numbers,
    rate: _Numbers,
) -> Any:
    """Equal yearly cost that is worth a present cost, to compare unequal lives.

    present_cost: Present cost, P.
    horizon: Length of the period studied (years). Above 0.
    rate: Real discount rate per year, as a fraction. At least 0 and below 1: 3% is 0.03.

    Returns: the cost at the end of each year, in the unit of present_cost
    Equation: P·r/(1 − (1 + r)^−T), and P/T at r = 0
    Source: the capital recovery factor; Excel's −PMT
    """

def repair_cycle_cost(
    first_repair: _Numbers,
    interval: _Numbers,
    repair_cost: _Numbers,
    horizon: _Numbers,
    rate: _Numbers,
) -> Any:
    """Present cost of a repair that is repeated at a fixed interval.

    first_repair: First repair, from now; 1E+99 for never (years). At least 0.
    interval: Time between repairs; 1E+99 for one repair only (years). Above 0.
    repair_cost: Cost of each repair, at today's prices. At least 0.
    horizon: Length of the period studied (years). At least 0.
    rate: Real discount rate per year, as a fraction. At least 0 and below 1: 3% is 0.03.

    Returns: the present cost, in the unit of repair_cost; 0 if no repair comes before the
        horizon
    Equation: Σ repair_cost/(1 + rate)^t over t = first_repair + k·interval < horizon
    Source: as in Life-365, from memory
    """

def markov_policy(
    transitions: _Cells,
    costs: _Cells,
    rate: _Numbers,
    state: _Numbers | None = None,
) -> Any:
    """Cheapest action in each condition state, over all the years to come.

    transitions: One-year probabilities: a square matrix for each action, one under another.
        Empty cells are 0.
    costs: A row for each state and a column for each action, paid at the year's start; 1E+99
        forbids one.
    rate: Real discount rate per year, as a fraction. Above 0 and below 1: 3% is 0.03.
    state: State to answer for. A whole number at least 1. Optional.

    Returns: the action's number for state, or else a column of them; a tie goes to the lower
    Equation: V(i) = min over a of c(i, a) + Σ P_a(i, j)·V(j)/(1 + rate), by policy iteration
    Source: Howard's policy iteration
    """

def markov_policy_cost(
    transitions: _Cells,
    costs: _Cells,
    rate: _Numbers,
    state: _Numbers | None = None,
) -> Any:
    """Expected present cost, for ever, of following MARKOV_POLICY.

    transitions: One-year probabilities: a square matrix for each action, one under another.
        Empty cells are 0.
    costs: A row for each state and a column for each action, paid at the year's start; 1E+99
        forbids one.
    rate: Real discount rate per year, as a fraction. Above 0 and below 1: 3% is 0.03.
    state: State to answer for. A whole number at least 1. Optional.

    Returns: the cost from state, or else a column of them, in the unit of costs
    Equation: V(i) = min over a of c(i, a) + Σ P_a(i, j)·V(j)/(1 + rate), by policy iteration
    Source: Howard's policy iteration
    """

def four_stage_life(
    t_carbonation: _Numbers,
    t_depassivation: _Numbers,
    t_cracking: _Numbers | None = None,
    t_spalling: _Numbers | None = None,
) -> Any:
    """Life of a concrete element as the sum of four stages of decay.

    t_carbonation: Time to carbonate the cover (years). At least 0.
    t_depassivation: Further time until the bars corrode (years). At least 0.
    t_cracking: Time of corrosion with cracking (years). At least 0. Optional.
    t_spalling: Time of corrosion with spalling (years). At least 0. Optional.

    Returns: years; without the last two stages, twice the first two, which is a hypothesis
    Equation: T = t0 + t1 + t2 + t3, or T = 2·(t0 + t1)
    Source: E 1-2
    """

def cover_condition(
    absorption: _Numbers,
    ph: _Numbers,
    absorption_limit: _Numbers,
    ph_limit: _Numbers,
) -> Any:
    """Measure S of the protection that the cover still gives, from its absorption and pH.

    absorption: Capillary water absorption ω (%). Above 0.
    ph: pH of the cover. Above 0 and at most 14.
    absorption_limit: Greatest absorption allowed, ωk (%). Above 0.
    ph_limit: Least pH allowed, pHk. At least 7 and at most 14.

    Returns: S; 0 at or past either limit
    Equation: S = (ωk − ω)/ωk · (pH − pHk)/pHk
    Source: E 13
    """

def cover_remaining_life(
    age: _Numbers,
    condition_new: _Numbers,
    condition_now: _Numbers,
    k1: _Numbers | None = 1.0,
    k2: _Numbers | None = 1.0,
) -> Any:
    """Years for which the cover will still protect the bars, from its fall in condition.

    age: Time in service (years). Above 0 and at most 500.
    condition_new: COVER_CONDITION when new, S0. At least 0 and below 1.
    condition_now: COVER_CONDITION at this age, S1. At least 0 and below 1.
    k1: Factor for the aggressiveness of the environment. Above 0. Default 1.
    k2: Factor for added protection of the surface. Above 0. Default 1.

    Returns: years from now; 0 if condition_now is 0
    Equation: T = age·S1 / (S0 − S1)·K1·K2
    Source: E 12
    """

def crack_growth_cycles(
    a0: _Numbers,
    a1: _Numbers,
    stress_range: _Numbers,
    c: _Numbers,
    m: _Numbers,
    geometry: _Numbers | None = 1.12,
) -> Any:
    """Cycles in which a fatigue crack grows from one depth to another, by Paris' law.

    a0: Depth of the crack at the start (mm). Above 0.
    a1: Depth at the end (mm). At least 0.
    stress_range: Constant or equivalent stress range (MPa). At least 0.
    c: Paris' C, for mm a cycle and ΔK in N/mm^1.5: 5.21E-13 for steel in air. Multiply one for
        m and MPa√m by 1000^(1 − m/2). Above 0 and below 1.
    m: Paris' exponent: about 3 for steel. Above 0 and at most 20.
    geometry: Geometry factor Y, the same at every depth. Above 0. Default 1.12.

    Returns: the cycles; 0 if a1 is not above a0, and 1E+99 with no stress
    Equation: da/dN = C·(Y·Δσ·√(πa))^m with no threshold, so N = (a1^e − a0^e)/(e·K), where e =
        1 − m/2 and K = C·(Y·Δσ·√π)^m; at m = 2, ln(a1/a0)/K
    Source: Paris and Erdogan; the C for steel is that of BS 7910, with m = 3; known second-hand
    """

def crack_size(
    a0: _Numbers,
    cycles: _Numbers,
    stress_range: _Numbers,
    c: _Numbers,
    m: _Numbers,
    geometry: _Numbers | None = 1.12,
) -> Any:
    """Depth of a fatigue crack after a number of cycles, by Paris' law.

    a0: Depth of the crack at the start (mm). Above 0.
    cycles: Cycles since the start. At least 0.
    stress_range: Constant or equivalent stress range (MPa). At least 0.
    c: Paris' C, for mm a cycle and ΔK in N/mm^1.5: 5.21E-13 for steel in air. Multiply one for
        m and MPa√m by 1000^(1 − m/2). Above 0 and below 1.
    m: Paris' exponent: about 3 for steel. Above 0 and at most 20.
    geometry: Geometry factor Y, the same at every depth. Above 0. Default 1.12.

    Returns: the depth in mm; 1E+99 once the crack has run away
    Equation: the a1 at which CRACK_GROWTH_CYCLES equals cycles
    Source: Paris and Erdogan; the C for steel is that of BS 7910, with m = 3; known second-hand
    """

def detection_probability(
    size: _Numbers,
    x0: _Numbers,
    b: _Numbers,
) -> Any:
    """Probability that an inspection finds a crack of a given size.

    size: Depth of the crack (mm). At least 0.
    x0: Size that is found half of the time (mm). Above 0.
    b: Steepness of the curve. Above 0 and at most 100.

    Returns: the probability
    Equation: 1 − 1/(1 + (size/x0)^b). For eddy current or magnetic particles, x0 and b by the
        conditions: good 0.4, 1.43; normal 0.45, 0.9; bad 1.16, 0.9
    Source: DNV-RP-C210, table 11-1, known second-hand
    """

def crack_beta_stress(
    strength: _Numbers,
    cov_strength: _Numbers,
    stress: _Numbers,
    cov_stress: _Numbers,
    factor: _Numbers | None = 1.0,
) -> Any:
    """Initial reliability index β0 against the forming of cracks.

    strength: Tensile strength of the concrete, Rbt,ser (MPa). Above 0.
    cov_strength: Its coefficient of variation. At least 0 and at most 0.6.
    stress: Computed tensile stress in the concrete (MPa). Above 0.
    cov_stress: Its coefficient of variation. At least 0 and at most 1.
    factor: Factor m on the strength. Above 0. Default 1.

    Returns: β0
    Equation: β0 = (θ − 1) / √(Vσ² + θ²·VR²), θ = μR/μσ, μR = factor·strength/(1 − 1.64·VR), μσ
        = stress/(1 + 1.64·Vσ)
    Source: E 19-22
    """

def crack_beta_width(
    allowed_width: _Numbers,
    cov_allowed: _Numbers,
    width: _Numbers,
    cov_width: _Numbers,
) -> Any:
    """Initial reliability index β0 against cracks opening too wide.

    allowed_width: Allowed width of cracks (mm). Above 0.
    cov_allowed: Its coefficient of variation. At least 0 and at most 0.6.
    width: Computed width of cracks (mm). Above 0.
    cov_width: Its coefficient of variation. At least 0 and at most 1.

    Returns: β0
    Equation: β0 = (θ − 1) / √(Vσ² + θ²·VR²), θ = μR/μσ, μR = allowed_width/(1 − 1.64·VR), μσ =
        width/(1 + 1.64·Vσ)
    Source: E 21-22 and the text after them
    """

def crack_beta_t(
    t: _Numbers,
    beta0: _Numbers,
    exponent: _Numbers,
    scale: _Numbers,
    t0: _Numbers | None = 4.0,
) -> Any:
    """Reliability index of a span's cracking at an age.

    t: Age of the span (years). At least 0.
    beta0: β0 of the new span, from CRACK_BETA_STRESS or CRACK_BETA_WIDTH.
    exponent: λ: 0.42 on the paper's lower curve, 0.26 on its upper. Above 0.
    scale: a: 2.1 on the paper's lower curve, 1.6 on its upper. Above 0.
    t0: Initial period; the paper omits it, and 4 gives its results (years). At least 0. Default
        4.

    Returns: β, never above β0
    Equation: β = β0·a·(t − t0)^−λ
    Source: E 18
    """

def crack_life(
    beta0: _Numbers,
    exponent: _Numbers,
    scale: _Numbers,
    t0: _Numbers | None = 4.0,
    target_beta: _Numbers | None = 1.5,
) -> Any:
    """Age at which β of cracking falls to a target. The paper shows only β0 = 3.

    beta0: β0 of the new span, from CRACK_BETA_STRESS or CRACK_BETA_WIDTH.
    exponent: λ: 0.42 on the paper's lower curve, 0.26 on its upper. Above 0.
    scale: a: 2.1 on the paper's lower curve, 1.6 on its upper. Above 0.
    t0: Initial period; the paper omits it, and 4 gives its results (years). At least 0. Default
        4.
    target_beta: β at which the life ends. Above 0. Default 1.5.

    Returns: the age in years; 0 if β0 is not above the target
    Equation: T = t0 + (β0·a / target_beta)^(1/λ)
    Source: E 18, table 2 and figure 2
    """

def crack_fit(
    ages: _Numbers,
    betas: _Numbers,
    beta0: _Numbers,
    t0: _Numbers | None = 4.0,
) -> Any:
    """λ and a of the cracking model, from values of β found at several ages.

    ages: Age at each point (years). At least 0 and at most 1000.
    betas: β at each point. Those not yet below beta0 are left out. Above 0.
    beta0: β0: one value, or one for each point. Above 0.
    t0: Initial period; the paper omits it, and 4 gives its results (years). At least 0. Default
        4.

    Returns: one row: λ, a, the standard errors of both, and the RMS residual in β
    Equation: least squares on β/β0 = a·(t − t0)^−λ
    Source: E 18
    """

def target_beta(
    consequence_class: _Numbers,
    period: _Numbers,
    basis: _Words | None = 'EN1990',
    reduction: _Numbers | None = None,
    p_death: _Numbers | None = None,
) -> Any:
    """Target reliability index of an ultimate limit state, for a class and a period.

    consequence_class: Consequence class. A whole number at least 1 and at most 3.
    period: Reference period (years). At least 1 and at most 1000.
    basis: Whose targets; large and small are the cost of more safety. One of "EN1990", "JCSS-
        large", "JCSS", "JCSS-small", "fib80-assess", "fib80-upgrade". Default "EN1990".
    reduction: For fib80: what is taken off β, if not 1.5 to assess and 0.5 to upgrade. At least
        0 and at most 3. Optional.
    p_death: For fib80: the probability of a death given failure, if not 0.01, 0.05, 0.2 by
        class. Above 1e-05 and at most 1. Optional.

    Returns: β over that period
    Equation: "EN1990": 4.2, 4.7, 5.2 for 1 year and 3.3, 3.8, 4.3 for 50, linear in ln(period)
        between; "JCSS": its one-year table; beyond these as BETA_FOR_PERIOD; "fib80": the
        50-year value less reduction, but at least Φ⁻¹((1 − 1E-5/p_death)^period)
    Source: EN 1990 table B2, the JCSS Probabilistic Model Code and fib Bulletin 80, second-hand
    """

def beta_for_class(
    consequence_class: _Numbers,
    period: _Numbers,
    basis: _Words | None = 'EN1990',
    reduction: _Numbers | None = None,
    p_death: _Numbers | None = None,
) -> Any:
    """The same as TARGET_BETA, which Excel hides in a workbook with a cell named target_beta, as
        our templates have.

    consequence_class: Consequence class. A whole number at least 1 and at most 3.
    period: Reference period (years). At least 1 and at most 1000.
    basis: Whose targets; large and small are the cost of more safety. One of "EN1990", "JCSS-
        large", "JCSS", "JCSS-small", "fib80-assess", "fib80-upgrade". Default "EN1990".
    reduction: For fib80: what is taken off β, if not 1.5 to assess and 0.5 to upgrade. At least
        0 and at most 3. Optional.
    p_death: For fib80: the probability of a death given failure, if not 0.01, 0.05, 0.2 by
        class. Above 1e-05 and at most 1. Optional.

    Returns: β over that period
    Equation: "EN1990": 4.2, 4.7, 5.2 for 1 year and 3.3, 3.8, 4.3 for 50, linear in ln(period)
        between; "JCSS": its one-year table; beyond these as BETA_FOR_PERIOD; "fib80": the
        50-year value less reduction, but at least Φ⁻¹((1 − 1E-5/p_death)^period)
    Source: EN 1990 table B2, the JCSS Probabilistic Model Code and fib Bulletin 80, second-hand
    """

def design_value(
    distribution: _Words,
    mean: _Numbers,
    cov: _Numbers,
    beta: _Numbers,
    alpha: _Numbers,
) -> Any:
    """Design value of a resistance or a load, for a target β.

    distribution: Distribution. One of "normal", "lognormal", "gumbel", "gumbel-min", "weibull",
        "gamma", "frechet", "uniform".
    mean: Mean (any unit). Above 0.
    cov: Coefficient of variation, as a fraction. At least 0 and at most 2.
    beta: Target reliability index. At least 0 and at most 10.
    alpha: Sensitivity factor: usually 0.8 for a resistance and −0.7 for a load, and 0.4 times
        these for one that is not dominant. At least -1 and at most 1.

    Returns: in the unit of mean
    Equation: xd = F⁻¹(Φ(−α·β))
    Source: EN 1990 annex C, second-hand
    """

def partial_factor(
    distribution: _Words,
    cov: _Numbers,
    beta: _Numbers,
    alpha: _Numbers,
    fractile: _Numbers,
) -> Any:
    """Partial factor on a characteristic value, for a target β.

    distribution: Distribution. One of "normal", "lognormal", "gumbel", "gumbel-min", "weibull",
        "gamma", "frechet", "uniform".
    cov: Coefficient of variation, as a fraction. At least 0 and at most 2.
    beta: Target reliability index. At least 0 and at most 10.
    alpha: Sensitivity factor: usually 0.8 for a resistance and −0.7 for a load, and 0.4 times
        these for one that is not dominant. At least -1 and at most 1.
    fractile: Probability of a value below the characteristic one. Above 0 and below 1.

    Returns: the factor, without model uncertainty
    Equation: xk/xd if α > 0, else xd/xk; xk = F⁻¹(fractile), xd = F⁻¹(Φ(−α·β))
    Source: EN 1990 annex C, second-hand
    """

def characteristic_value(
    tests: _Numbers,
    distribution: _Words | None = 'normal',
    cov: _Numbers | None = None,
    fractile: _Numbers | None = 0.05,
    min_cov: _Numbers | None = 0.1,
) -> Any:
    """Characteristic value of a strength from a few tests.

    tests: The test results (any unit). Above 0.
    distribution: Distribution. One of "normal", "lognormal". Default "normal".
    cov: Coefficient of variation, if known beforehand. At least 0 and at most 2. Optional.
    fractile: Probability of a value below the characteristic one. Above 0 and below 1. Default
        0.05.
    min_cov: The least CoV taken from the tests. At least 0 and at most 2. Default 0.1.

    Returns: in the unit of tests
    Equation: m·(1 − kn·V), or exp(my − kn·sy) on the logarithms; kn = k·√(1 + 1/n), k being the
        normal fractile if cov is known, and else Student's
    Source: EN 1990 annex D, second-hand
    """

def mean_from_characteristic(
    characteristic: _Numbers,
    cov: _Numbers,
    distribution: _Words | None = 'normal',
    fractile: _Numbers | None = 0.05,
) -> Any:
    """The mean that goes with a characteristic value and a CoV.

    characteristic: Characteristic value (any unit). Above 0.
    cov: Coefficient of variation, as a fraction. At least 0 and at most 2.
    distribution: Distribution. One of "normal", "lognormal", "gumbel", "gumbel-min", "weibull",
        "gamma", "frechet", "uniform". Default "normal".
    fractile: Probability of a value below the characteristic one. Above 0 and below 1. Default
        0.05.

    Returns: in the unit of characteristic
    Equation: the mean for which F(characteristic) = fractile; if normal, xk/(1 +
        Φ⁻¹(fractile)·V)
    Source: the definition of a fractile
    """

def sn_cycles(
    stress: _Numbers,
    strength: _Numbers,
    curve: _Words | None = 'EN1993',
    factor: _Numbers | None = 1.0,
    asymmetry: _Numbers | None = None,
) -> Any:
    """Cycles to failure at one stress, from an S-N curve.

    stress: Stress range or, on the Goodman curve, peak stress (MPa). At least 0.
    strength: Detail category (EN1993), range at 1E6 cycles (EN1992-bar) or ultimate strength
        (Goodman) (MPa). Above 0.
    curve: S-N curve. Goodman is for plain steel, and unsafe for welds and notches. One of
        "EN1993", "EN1993-shear", "EN1992-bar", "Goodman". Default "EN1993".
    factor: Partial factor on the stress. Above 0. Default 1.
    asymmetry: ρ = σmin/σmax, which only the Goodman curve needs. At least -1 and at most 1.
        Optional.

    Returns: the cycles N; 1E+99 below the cut-off
    Equation: EN1993: slope 3 through strength at 2E6 cycles, 5 from 5E6, cut off at 1E8.
        EN1993-shear: slope 5, cut off at 1E8. EN1992-bar: slopes 5 and 9 about strength at 1E6.
        Goodman: σ linear in log N, from σu at 1 cycle to 0.5·σu/(1 − 0.5·ρ) at 1E7
    Source: B 8 and figure 3; EN 1993-1-9 and EN 1992-1-1, known second-hand
    """

def sn_knee_stress(
    strength: _Numbers,
    curve: _Words | None = 'EN1993',
    factor: _Numbers | None = 1.0,
    asymmetry: _Numbers | None = None,
) -> Any:
    """Stress at the knee of an S-N curve: on EN1993, the constant-amplitude fatigue limit.

    strength: Detail category (EN1993), range at 1E6 cycles (EN1992-bar) or ultimate strength
        (Goodman) (MPa). Above 0.
    curve: S-N curve. Goodman is for plain steel, and unsafe for welds and notches. One of
        "EN1993", "EN1993-shear", "EN1992-bar", "Goodman". Default "EN1993".
    factor: Partial factor on the stress. Above 0. Default 1.
    asymmetry: ρ = σmin/σmax, which only the Goodman curve needs. At least -1 and at most 1.
        Optional.

    Returns: the stress in MPa, divided by factor so that it compares with unfactored stresses
    Equation: the stress at 5E6 cycles (EN1993), 1E8 (shear), 1E6 (bar) or 1E7 (Goodman)
    Source: B 8 and figure 3; EN 1993-1-9 and EN 1992-1-1, known second-hand
    """

def sn_cutoff_stress(
    strength: _Numbers,
    curve: _Words | None = 'EN1993',
    factor: _Numbers | None = 1.0,
    asymmetry: _Numbers | None = None,
) -> Any:
    """Stress below which a cycle does no damage.

    strength: Detail category (EN1993), range at 1E6 cycles (EN1992-bar) or ultimate strength
        (Goodman) (MPa). Above 0.
    curve: S-N curve. Goodman is for plain steel, and unsafe for welds and notches. One of
        "EN1993", "EN1993-shear", "EN1992-bar", "Goodman". Default "EN1993".
    factor: Partial factor on the stress. Above 0. Default 1.
    asymmetry: ρ = σmin/σmax, which only the Goodman curve needs. At least -1 and at most 1.
        Optional.

    Returns: the stress in MPa, divided by factor so that it compares with unfactored stresses
    Equation: the stress at 1E8 cycles (EN1993, shear), 0 (bar) or 0.5·σu/(1 − 0.5·ρ) (Goodman)
    Source: B 8 and figure 3; EN 1993-1-9 and EN 1992-1-1, known second-hand
    """

def miner_damage(
    stresses: _Numbers,
    cycles: _Numbers,
    strength: _Numbers,
    curve: _Words | None = 'EN1993',
    factor: _Numbers | None = 1.0,
    asymmetry: _Numbers | None = None,
) -> Any:
    """Fatigue damage of a stress spectrum, by Miner's linear sum.

    stresses: Stress range or, on the Goodman curve, peak stress, of each row (MPa). At least 0.
    cycles: Cycles of each row. At least 0.
    strength: Detail category (EN1993), range at 1E6 cycles (EN1992-bar) or ultimate strength
        (Goodman) (MPa). Above 0.
    curve: S-N curve. Goodman is for plain steel, and unsafe for welds and notches. One of
        "EN1993", "EN1993-shear", "EN1992-bar", "Goodman". Default "EN1993".
    factor: Partial factor on the stress. Above 0. Default 1.
    asymmetry: ρ = σmin/σmax, which only the Goodman curve needs: one value, or one for each
        row. At least -1 and at most 1. Optional.

    Returns: the damage; the detail cracks at 1
    Equation: D = Σ n/N, with N as in SN_CYCLES
    Source: B 9-10
    """

def cycle_peak_stress(
    stress_range: _Numbers,
    mean: _Numbers,
    dead_stress: _Numbers | None = 0.0,
) -> Any:
    """Peak stress σmax of a counted cycle, for the Goodman curve.

    stress_range: Range of the cycle (MPa). At least 0.
    mean: Mean of the cycle, tension positive (MPa).
    dead_stress: Dead-load stress, unless the mean includes it (MPa). Default 0.

    Returns: σmax in MPa; compression counts as tension of the same size
    Equation: σmax = |mean + dead_stress| + stress_range/2
    Source: B 8-9
    """

def cycle_asymmetry(
    stress_range: _Numbers,
    mean: _Numbers,
    dead_stress: _Numbers | None = 0.0,
) -> Any:
    """Asymmetry ρ of a counted cycle, for the Goodman curve.

    stress_range: Range of the cycle (MPa). At least 0.
    mean: Mean of the cycle, tension positive (MPa).
    dead_stress: Dead-load stress, unless the mean includes it (MPa). Default 0.

    Returns: ρ, from −1 (fully reversed) to 1 (no range)
    Equation: ρ = σmin/σmax = 1 − stress_range/σmax
    Source: B 8-9
    """

def fatigue_damage(
    age: _Numbers,
    yearly_damage: _Numbers,
    growth: _Numbers | None = 0.0,
    reference_age: _Numbers | None = 0.0,
    past_growth: _Numbers | None = None,
) -> Any:
    """Fatigue damage accumulated by an age, the yearly damage growing linearly.

    age: Age of the element (years). At least 0.
    yearly_damage: Damage done in a year, at reference_age (1/year). At least 0.
    growth: Yearly increase of that damage as a share of it, past and future: 0.02 for 2%
        (1/year). At least 0 and at most 1. Default 0.
    reference_age: Age at which yearly_damage holds (years). At least 0. Default 0.
    past_growth: The growth up to reference_age, if it differs: 0 takes every past year as that
        one, and below 0 as worse (1/year). At least -1 and at most 1. Optional.

    Returns: the damage; the paper strengthens at 0.8
    Equation: D = ∫ yearly_damage·(1 + growth·(t − reference_age)) dt, from 0 to age
    Source: B 10 and figure 4
    """

def fatigue_age_at_damage(
    damage: _Numbers,
    yearly_damage: _Numbers,
    growth: _Numbers | None = 0.0,
    reference_age: _Numbers | None = 0.0,
    past_growth: _Numbers | None = None,
) -> Any:
    """Age at which the accumulated fatigue damage reaches a level.

    damage: Level of damage: 0.8 to strengthen. Above 0.
    yearly_damage: Damage done in a year, at reference_age (1/year). At least 0.
    growth: Yearly increase of that damage as a share of it, past and future: 0.02 for 2%
        (1/year). At least 0 and at most 1. Default 0.
    reference_age: Age at which yearly_damage holds (years). At least 0. Default 0.
    past_growth: The growth up to reference_age, if it differs: 0 takes every past year as that
        one, and below 0 as worse (1/year). At least -1 and at most 1. Optional.

    Returns: the age in years; 1E+99 if no damage is done
    Equation: the age at which FATIGUE_DAMAGE equals damage
    Source: B 10 and figure 4
    """

def fatigue_life(
    yearly_damage: _Numbers,
    growth: _Numbers | None = 0.0,
    reference_age: _Numbers | None = 0.0,
    life_factor: _Numbers | None = 0.9,
    past_growth: _Numbers | None = None,
) -> Any:
    """Whole fatigue life, counted from age 0. The remaining life is this less the age.

    yearly_damage: Damage done in a year, at reference_age (1/year). At least 0.
    growth: Yearly increase of that damage as a share of it, past and future: 0.02 for 2%
        (1/year). At least 0 and at most 1. Default 0.
    reference_age: Age at which yearly_damage holds (years). At least 0. Default 0.
    life_factor: Factor of safety on the life. Above 0 and at most 1. Default 0.9.
    past_growth: The growth up to reference_age, if it differs: 0 takes every past year as that
        one, and below 0 as worse (1/year). At least -1 and at most 1. Optional.

    Returns: the life in years; 1E+99 if no damage is done
    Equation: T = life_factor · the age at which FATIGUE_DAMAGE equals 1
    Source: B 10 and figure 4
    """

def reliability_index(
    mean_r: _Numbers,
    sd_r: _Numbers,
    mean_s: _Numbers,
    sd_s: _Numbers,
    correlation: _Numbers | None = 0.0,
    distribution: _Words | None = 'normal',
) -> Any:
    """Reliability index β of a resistance R against a load effect S.

    mean_r: Mean of the resistance (any unit).
    sd_r: Standard deviation of the resistance (unit of mean_r). At least 0.
    mean_s: Mean of the load effect (unit of mean_r).
    sd_s: Standard deviation of the load effect (unit of mean_r). At least 0.
    correlation: Correlation of R and S. At least -1 and at most 1. Default 0.
    distribution: Distribution of both. One of "normal", "lognormal". Default "normal".

    Returns: β, negative when failure is more likely than not
    Equation: β = (μR − μS) / √(σR² + σS² − 2·ρ·σR·σS); if lognormal, the same of ln R and ln S
    Source: A 4, C 6, D 6, E 19
    """

def gumbel_load_beta(
    mean_r: _Numbers,
    sd_r: _Numbers,
    mean_s: _Numbers,
    sd_s: _Numbers,
) -> Any:
    """Reliability index β of a normal resistance against a largest load, which is Gumbel.

    mean_r: Mean of the resistance (any unit).
    sd_r: Standard deviation of the resistance (unit of mean_r). At least 0.
    mean_s: Mean of the load effect (unit of mean_r).
    sd_s: Standard deviation of the load effect (unit of mean_r). At least 0.

    Returns: β, negative when failure is more likely than not
    Equation: β = −Φ⁻¹(P(R < S)), by quadrature
    Source: ours
    """

def central_safety_factor(
    mean_r: _Numbers,
    mean_s: _Numbers,
) -> Any:
    """Central safety factor: the mean resistance over the mean load effect.

    mean_r: Mean of the resistance (any unit). At least 0.
    mean_s: Mean of the load effect (unit of mean_r). Above 0.

    Returns: the factor
    Equation: θ = μR / μS
    Source: A 3
    """

def failure_probability(
    beta: _Numbers,
) -> Any:
    """Probability of failure Pf for a reliability index, accurate in the far tail.

    beta: Reliability index.

    Returns: Pf, from 0 to 1
    Equation: Pf = NORMDIST(−β, 0, 1, TRUE)
    Source: C 7, D 4-5
    """

def beta_from_pf(
    pf: _Numbers,
) -> Any:
    """Reliability index β for a probability of failure.

    pf: Probability of failure. Above 0 and below 1.

    Returns: β, negative when Pf is above 0.5
    Equation: β = −NORMSINV(Pf)
    Source: C 7, inverted
    """

def beta_for_period(
    beta: _Numbers,
    period: _Numbers,
    new_period: _Numbers,
) -> Any:
    """β for another reference period, taking failures in different years as independent.

    beta: Reliability index.
    period: Reference period of beta (years). Above 0.
    new_period: Reference period wanted (years). Above 0.

    Returns: β over new_period
    Equation: Φ(βn) = Φ(β)^(new_period / period)
    Source: E 15, for independent years
    """

def sn_cycles_curve(
    stress: _Numbers,
    curve_table: _Cells,
    factor: _Numbers | None = 1.0,
) -> Any:
    """Cycles to failure at one stress range, on an S-N curve of your own or a DNV class.

    stress: Stress range (MPa). At least 0.
    curve_table: Rows of slope m, log10 a and the cycles up to which they hold (last: the cut-
        off, or 1E+99); or a class in air, "DNV-B1" to "DNV-W3".
    factor: Partial factor on the stress. Above 0. Default 1.

    Returns: the cycles N; 1E+99 below the cut-off
    Equation: N = a/(factor·Δσ)^m, on the first row whose limit N is within
    Source: the classes are those of DNV-RP-C203 (2016), table 2-1, known second-hand
    """

def sn_stress_curve(
    cycles: _Numbers,
    curve_table: _Cells,
    factor: _Numbers | None = 1.0,
) -> Any:
    """The stress range that lasts so many cycles, on a curve of your own or a DNV class.

    cycles: Cycles to failure N. At least 1.
    curve_table: Rows of slope m, log10 a and the cycles up to which they hold (last: the cut-
        off, or 1E+99); or a class in air, "DNV-B1" to "DNV-W3".
    factor: Partial factor on the stress. Above 0. Default 1.

    Returns: the range in MPa, divided by factor; past the last limit, the cut-off; 0 at 1E+99
        cycles if there is none
    Equation: Δσ = (a/N)^(1/m)/factor, on the first row whose limit N is within
    Source: the classes are those of DNV-RP-C203 (2016), table 2-1, known second-hand
    """

def miner_damage_curve(
    stresses: _Numbers,
    cycles: _Numbers,
    curve_table: _Cells,
    factor: _Numbers | None = 1.0,
) -> Any:
    """Fatigue damage of a stress spectrum, on an S-N curve of your own or a DNV class.

    stresses: Stress range of each row (MPa). At least 0.
    cycles: Cycles of each row. At least 0.
    curve_table: Rows of slope m, log10 a and the cycles up to which they hold (last: the cut-
        off, or 1E+99); or a class in air, "DNV-B1" to "DNV-W3".
    factor: Partial factor on the stress. Above 0. Default 1.

    Returns: the damage; the detail cracks at 1
    Equation: D = Σ n/N, with N as in SN_CYCLES_CURVE
    Source: the classes are those of DNV-RP-C203 (2016), table 2-1, known second-hand
    """

def equivalent_range(
    stresses: _Numbers,
    cycles: _Numbers,
    slope: _Numbers,
    reference_cycles: _Numbers | None = None,
) -> Any:
    """The constant stress range that does a spectrum's damage, on a line of one slope.

    stresses: Stress range of each row (MPa). At least 0.
    cycles: Cycles of each row. At least 0.
    slope: Slope m of the S-N line, as in N = a/Δσ^m. At least 1 and at most 100.
    reference_cycles: Cycles of that range; if empty, Σ n. Above 0. Optional.

    Returns: the range in MPa
    Equation: (Σ n·Δσ^m / reference_cycles)^(1/m)
    Source: Miner's sum on a straight S-N line
    """

def mean_stress_range(
    stress_range: _Numbers,
    mean: _Numbers,
    method: _Words,
    strength: _Numbers | None = None,
) -> Any:
    """The range at zero mean that does a cycle's damage. Not for as-welded details.

    stress_range: Range of the cycle (MPa). At least 0.
    mean: Mean of the cycle with the dead load, tension positive (MPa).
    method: The correction. One of "Goodman", "Gerber", "Morrow", "SWT".
    strength: Ultimate strength; for Morrow, the fatigue strength coefficient σf′. SWT needs
        none (MPa). Above 0. Optional.

    Returns: the range in MPa; a compressive mean counts as 0
    Equation: Goodman and Morrow: Δσ/(1 − σm/strength). Gerber: Δσ/(1 − (σm/strength)²). SWT:
        √(Δσ·(Δσ + 2σm))
    Source: Goodman; Gerber; Morrow; Smith, Watson and Topper; all known second-hand
    """

def sn_fit(
    stresses: _Numbers,
    cycles: _Numbers,
    runouts: _Cells | None = None,
    slope: _Numbers | None = None,
) -> Any:
    """The S-N line of greatest likelihood through fatigue tests, run-outs included.

    stresses: Stress range of each test (MPa). Above 0.
    cycles: Cycles at which it failed or was stopped. Above 0.
    runouts: 1 for a test that was stopped unbroken; 0 or empty for a failure. A whole number at
        least 0 and at most 1. Optional.
    slope: Slope m of the S-N line, as in N = a/Δσ^m, if fixed. Above 0 and at most 100.
        Optional.

    Returns: one row: m, log a, the sd s of log N, the characteristic log a, and its range at
        2E6 cycles
    Equation: log10 N is normal(log a − m·log10 Δσ, s); with r failures and f = r − 2 (r − 1 if
        slope is given), the characteristic log a is log a − t(0.95; f)·√(1 + 1/r)·s·√(r/f)
    Source: the rule of EN 1990, annex D, known second-hand; its use with run-outs is ours
    """

def strengthened_beam_capacity(
    area: _Numbers,
    fy: _Numbers,
    depth: _Numbers,
    area_add: _Numbers,
    fy_add: _Numbers,
    depth_add: _Numbers,
    fc: _Numbers,
    width: _Numbers,
    utilisation: _Numbers | None = 1.0,
) -> Any:
    """Bending capacity of a rectangular beam strengthened with added tension bars.

    area: Area of the existing tension bars (mm²). At least 0.
    fy: Yield strength of the existing bars (MPa). At least 100 and at most 2500.
    depth: Depth from the compressed face to the existing bars (mm). At least 10.
    area_add: Area of the added bars; 0 for the beam as it was (mm²). At least 0.
    fy_add: Yield strength of the added bars (MPa). At least 100 and at most 2500.
    depth_add: Depth from the compressed face to the added bars (mm). At least 10.
    fc: Compressive strength of the concrete (MPa). At least 5 and at most 200.
    width: Width of the beam (mm). At least 10.
    utilisation: Share of fy_add that the added bars reach, below 1 if they are added under
        load. At least 0 and at most 1. Default 1.

    Returns: kN·m, with no partial factor; an error if the steel would not yield
    Equation: M = fa·Aa·da + fy·As·d − 0.5·(fa·Aa + fy·As)² / (fc·b); fa = utilisation·fy_add
    Source: C 1-3; utilisation is ours
    """

def strengthened_beam_derivatives(
    area: _Numbers,
    fy: _Numbers,
    depth: _Numbers,
    area_add: _Numbers,
    fy_add: _Numbers,
    depth_add: _Numbers,
    fc: _Numbers,
    width: _Numbers,
    utilisation: _Numbers | None = 1.0,
) -> Any:
    """Derivatives of the strengthened beam's capacity, for its statistical linearisation.

    area: Area of the existing tension bars (mm²). At least 0.
    fy: Yield strength of the existing bars (MPa). At least 100 and at most 2500.
    depth: Depth from the compressed face to the existing bars (mm). At least 10.
    area_add: Area of the added bars; 0 for the beam as it was (mm²). At least 0.
    fy_add: Yield strength of the added bars (MPa). At least 100 and at most 2500.
    depth_add: Depth from the compressed face to the added bars (mm). At least 10.
    fc: Compressive strength of the concrete (MPa). At least 5 and at most 200.
    width: Width of the beam (mm). At least 10.
    utilisation: Share of fy_add that the added bars reach, below 1 if they are added under
        load. At least 0 and at most 1. Default 1.

    Returns: one column of seven, in kN·m per unit of fy, depth, fy_add, depth_add, fc, width
        and utilisation
    Equation: Di = ∂M/∂xi; the sd of M is then √Σ(Di·σi)²
    Source: C 4-5
    """

def strengthened_beam_added_area(
    area: _Numbers,
    means: _Numbers,
    sds: _Numbers,
    moment: _Numbers,
    target_beta: _Numbers,
    sd_moment: _Numbers | None = 0.0,
    model_factor: _Numbers | None = 1.0,
    model_cov: _Numbers | None = 0.0,
    distribution: _Words | None = 'normal',
) -> Any:
    """Least area of added bars that gives a beam a target β, by statistical linearisation.

    area: Area of the existing tension bars (mm²). At least 0.
    means: Means of fy, depth, fy_add, depth_add, fc, width and, if wanted, utilisation (MPa,
        mm).
    sds: Their standard deviations, in the same order (MPa, mm). At least 0.
    moment: Bending moment to be carried (kN·m). Above 0.
    target_beta: Reliability index wanted.
    sd_moment: Standard deviation of the moment (kN·m). At least 0. Default 0.
    model_factor: Mean of the model uncertainty. Above 0 and at most 2. Default 1.
    model_cov: Its CoV, which joins the capacity's. At least 0 and at most 1. Default 0.
    distribution: Of the moment; gumbel is as in GUMBEL_LOAD_BETA. One of "normal", "gumbel".
        Default "normal".

    Returns: mm²; 0 if the beam needs none, and an error if the steel stops yielding first
    Equation: the least Aa at which (M − moment) / √(Σ(Di·σi)² + sd_moment²) = target_beta
    Source: C 3-6, solved for the added area
    """

def rainflow(
    history: _Cells,
    repeats: _Numbers | None = 1.0,
) -> Any:
    """Cycles of a stress history by rainflow counting, the residue as half cycles.

    history: Readings in order of time. Empty cells, NAN and codes such as -9999 are skipped, so
        cycles within a gap are missed (MPa, or any unit).
    repeats: Times that the record occurs, end to end. At least 1. Default 1.

    Returns: a row of range, mean and count (1 or 0.5 without repeats) for each cycle, the 1000
        largest first and in order; for a flat history, one row with a count of 0
    Equation: the rainflow rules of ASTM E1049, on the record written out repeats times
    Source: ASTM E1049, known second-hand; it gives the histogram of B 10
    """

def rainflow_spectrum(
    history: _Cells,
    bins: _Numbers | None = 20.0,
    dead_stress: _Numbers | None = 0.0,
) -> Any:
    """Rainflow cycles in a fixed number of bins, on the safe side and with none dropped.

    history: Readings in order of time. Empty cells, NAN and codes such as -9999 are skipped, so
        cycles within a gap are missed (MPa, or any unit).
    bins: Rows of the result. A whole number at least 1 and at most 1000. Default 20.
    dead_stress: For the Goodman curve: the dead-load stress that you will add. It picks each
        bin's worst mean (MPa). Default 0.

    Returns: a row of range, mean (without dead_stress) and count for each bin, the largest
        first
    Equation: bins of equal width, each with the greatest range and the worst mean of its cycles
    Source: ASTM E1049, known second-hand; it gives the histogram of B 10
    """

def history_damage(
    history: _Cells,
    strength: _Numbers,
    repeats: _Numbers | None = 1.0,
    curve: _Words | None = 'EN1993',
    factor: _Numbers | None = 1.0,
    dead_stress: _Numbers | None = None,
) -> Any:
    """Fatigue damage of a stress history that repeats, from its cycles as they are.

    history: Readings in order of time. Empty cells, NAN and codes such as -9999 are skipped, so
        cycles within a gap are missed (MPa).
    strength: Detail category (EN1993), range at 1E6 cycles (EN1992-bar) or ultimate strength
        (Goodman) (MPa). Above 0.
    repeats: Times that the record occurs, end to end. At least 1. Default 1.
    curve: S-N curve. Goodman is for plain steel, and unsafe for welds and notches. One of
        "EN1993", "EN1993-shear", "EN1992-bar", "Goodman". Default "EN1993".
    factor: Partial factor on the stress. Above 0. Default 1.
    dead_stress: Dead-load stress to add, which only the Goodman curve needs (MPa). Optional.

    Returns: the damage of all the repeats; the detail cracks at 1
    Equation: MINER_DAMAGE of the cycles of RAINFLOW(history, repeats)
    Source: ASTM E1049, known second-hand; B 9-10
    """

def history_damage_curve(
    history: _Cells,
    curve_table: _Cells,
    repeats: _Numbers | None = 1.0,
    factor: _Numbers | None = 1.0,
) -> Any:
    """Fatigue damage of a stress history, on an S-N curve of your own or a DNV class.

    history: Readings in order of time. Empty cells, NAN and codes such as -9999 are skipped, so
        cycles within a gap are missed (MPa).
    curve_table: Rows of slope m, log10 a and the cycles up to which they hold (last: the cut-
        off, or 1E+99); or a class in air, "DNV-B1" to "DNV-W3".
    repeats: Times that the record occurs, end to end. At least 1. Default 1.
    factor: Partial factor on the stress. Above 0. Default 1.

    Returns: the damage of all the repeats; the detail cracks at 1
    Equation: MINER_DAMAGE_CURVE of the cycles of RAINFLOW(history, repeats)
    Source: ASTM E1049, known second-hand; B 9-10
    """

def steel_loss(
    t: _Numbers,
    first_year: _Numbers,
    exponent: _Numbers | None = 0.523,
) -> Any:
    """Thickness that bare carbon steel loses in the open air, from one face.

    t: Time of exposure (years). At least 0.
    first_year: Loss r in the first year (mm). At least 0 and at most 2.
    exponent: Exponent b. Above 0 and at most 2. Default 0.523.

    Returns: mm
    Equation: r·t^b up to 20 years, and then r·20^b·(1 + b·(t − 20)/20)
    Source: ISO 9224, known second-hand
    """

def steel_first_year_loss(
    temperature: _Numbers,
    humidity: _Numbers,
    so2: _Numbers,
    chloride: _Numbers,
) -> Any:
    """Thickness that bare carbon steel loses in its first year, from the climate.

    temperature: Yearly mean temperature (°C). At least -40 and at most 50.
    humidity: Yearly mean relative humidity (%). Above 1 and at most 100.
    so2: Deposition of sulphur dioxide (mg/(m²·day)). At least 0.
    chloride: Deposition of chloride (mg/(m²·day)). At least 0.

    Returns: mm
    Equation: (1.77·Pd^0.52·exp(0.020·RH + f) + 0.102·Sd^0.62·exp(0.033·RH + 0.040·T))/1000,
        with f = 0.150·(T − 10) up to 10 °C, and −0.054·(T − 10) above
    Source: ISO 9223, known second-hand
    """

def tube_loss(
    t: _Numbers,
    final_loss: _Numbers,
    rate: _Numbers,
) -> Any:
    """Thickness of steel lost by a time, as corrosion slows towards a final loss.

    t: Time of exposure (years). At least 0.
    final_loss: Loss δ0 that corrosion tends to (mm). At least 0.
    rate: Rate k at which it gets there (1/year). At least 0.

    Returns: mm
    Equation: δ = δ0·(1 − exp(−k·t))
    Source: D 1
    """

def tube_area(
    diameter: _Numbers,
    wall: _Numbers,
    loss_bottom: _Numbers,
    loss_top: _Numbers,
) -> Any:
    """Section left of a tube that corrodes from outside.

    diameter: Outer diameter when new (mm). At least 5.
    wall: Thickness of the wall when new (mm). Above 0.
    loss_bottom: Thickness lost from outside at the bottom (mm). At least 0.
    loss_top: Thickness lost from outside at the top (mm). At least 0.

    Returns: mm²; 0 once the wall has rusted through
    Equation: A = π·((D − loss_bottom − loss_top)² − (D − 2·wall)²) / 4
    Source: D 2, D 8
    """

def tube_corrosion_coefficient(
    diameter: _Numbers,
    wall: _Numbers,
    loss_bottom: _Numbers,
    loss_top: _Numbers,
) -> Any:
    """Corrosion coefficient of a tube: the share of its section that is lost.

    diameter: Outer diameter when new (mm). At least 5.
    wall: Thickness of the wall when new (mm). Above 0.
    loss_bottom: Thickness lost from outside at the bottom (mm). At least 0.
    loss_top: Thickness lost from outside at the top (mm). At least 0.

    Returns: from 0 to 1; 1 once the wall has rusted through
    Equation: k = 1 − A/A0
    Source: D, in the text after equation 12
    """

def tube_stress(
    force: _Numbers,
    diameter: _Numbers,
    wall: _Numbers,
    loss_bottom: _Numbers,
    loss_top: _Numbers,
) -> Any:
    """Greatest stress in a tube in tension, with the bending that uneven corrosion adds.

    force: Tensile force (kN).
    diameter: Outer diameter when new (mm). At least 5.
    wall: Thickness of the wall when new (mm). Above 0.
    loss_bottom: Thickness lost from outside at the bottom (mm). At least 0.
    loss_top: Thickness lost from outside at the top (mm). At least 0.

    Returns: MPa; 1E+99 once the wall has rusted through, so that any check of it fails
    Equation: σ = N/A + N·e·c/I, with e the shift of the centroid and c its distance from the
        thinnest side
    Source: D 8-11
    """

def error_reason(
    function_name: str,
    value1: _Cells | None = None,
    value2: _Cells | None = None,
    value3: _Cells | None = None,
    value4: _Cells | None = None,
    value5: _Cells | None = None,
    value6: _Cells | None = None,
    value7: _Cells | None = None,
    value8: _Cells | None = None,
    value9: _Cells | None = None,
    value10: _Cells | None = None,
    value11: _Cells | None = None,
    value12: _Cells | None = None,
    value13: _Cells | None = None,
) -> Any:
    """Why an xlcalc function gives an error value for these arguments.

    function_name: Name of the function, in quotes.
    value1: Its argument 1. Optional.
    value2: Its argument 2. Optional.
    value3: Its argument 3. Optional.
    value4: Its argument 4. Optional.
    value5: Its argument 5. Optional.
    value6: Its argument 6. Optional.
    value7: Its argument 7. Optional.
    value8: Its argument 8. Optional.
    value9: Its argument 9. Optional.
    value10: Its argument 10. Optional.
    value11: Its argument 11. Optional.
    value12: Its argument 12. Optional.
    value13: Its argument 13. Optional.

    Returns: the reason as text, or an empty text if there is no error
    Equation:
    Source:
    """

def warning_reason(
    function_name: str,
    value1: _Cells | None = None,
    value2: _Cells | None = None,
    value3: _Cells | None = None,
    value4: _Cells | None = None,
    value5: _Cells | None = None,
    value6: _Cells | None = None,
    value7: _Cells | None = None,
    value8: _Cells | None = None,
    value9: _Cells | None = None,
    value10: _Cells | None = None,
    value11: _Cells | None = None,
    value12: _Cells | None = None,
    value13: _Cells | None = None,
) -> Any:
    """What an xlcalc function may have misread in these arguments.

    function_name: Name of the function, in quotes.
    value1: Its argument 1. Optional.
    value2: Its argument 2. Optional.
    value3: Its argument 3. Optional.
    value4: Its argument 4. Optional.
    value5: Its argument 5. Optional.
    value6: Its argument 6. Optional.
    value7: Its argument 7. Optional.
    value8: Its argument 8. Optional.
    value9: Its argument 9. Optional.
    value10: Its argument 10. Optional.
    value11: Its argument 11. Optional.
    value12: Its argument 12. Optional.
    value13: Its argument 13. Optional.

    Returns: the warnings as text, or an empty text if there are none
    Equation:
    Source:
    """

def form_cautions(
    inputs: _Cells,
    rules: _Cells | None = None,
    answers: _Cells | None = None,
    rows: _Numbers | None = 1.0,
) -> Any:
    """The cautions and notes of a form, from its sheet of checks and its answers.

    inputs: Rows of name, label, least, greatest, allowed, outcome, usual range, its ends,
        words.
    rules: Rows of key, subject, value, relation, limit, outcome and message. Optional.
    answers: Rows of tag and reason. Optional.
    rows: Number of states to give. A whole number at least 0 and at most 99. Default 1.

    Returns: a column: the open cautions, all of them, the notes, those that fit on the first
        screen and in the list, and the state of each answer
    Equation: an answer holds while its figure is within a factor of 1.5 of the caution's
    Source: ours
    """

def dnv_constant(
    curve: _Words,
    constant: _Words,
    part: _Numbers | None = 1.0,
) -> Any:
    """A constant of the S-N curve of a DNV class in air.

    curve: The class. One of "DNV-B1", "DNV-B2", "DNV-C", "DNV-C1", "DNV-C2", "DNV-D", "DNV-E",
        "DNV-F", "DNV-F1", "DNV-F3", "DNV-G", "DNV-W1", "DNV-W2", "DNV-W3".
    constant: Which one. One of "slope", "log_a", "limit", "thickness_exponent".
    part: The straight part. A whole number at least 1 and at most 2. Default 1.

    Returns: the slope, log10 a or limit of cycles of one straight part, or the thickness
        exponent
    Equation:
    Source: the classes are those of DNV-RP-C203 (2016), table 2-1, known second-hand
    """

def step_equation(
    pattern: str,
    v1: _Cells,
    v2: _Cells | None = None,
    v3: _Cells | None = None,
    v4: _Cells | None = None,
    v5: _Cells | None = None,
    v6: _Cells | None = None,
    v7: _Cells | None = None,
    v8: _Cells | None = None,
    v9: _Cells | None = None,
    v10: _Cells | None = None,
    v11: _Cells | None = None,
    v12: _Cells | None = None,
    v13: _Cells | None = None,
    v14: _Cells | None = None,
    v15: _Cells | None = None,
    v16: _Cells | None = None,
) -> Any:
    """A step's equation in symbols, then with its numbers put in, and its result.

    pattern: The equation, in which {2:c} is value 2 with the symbol c.
    v1: The result.
    v2: Value 2. Optional.
    v3: Value 3. Optional.
    v4: Value 4. Optional.
    v5: Value 5. Optional.
    v6: Value 6. Optional.
    v7: Value 7. Optional.
    v8: Value 8. Optional.
    v9: Value 9. Optional.
    v10: Value 10. Optional.
    v11: Value 11. Optional.
    v12: Value 12. Optional.
    v13: Value 13. Optional.
    v14: Value 14. Optional.
    v15: Value 15. Optional.
    v16: Value 16. Optional.

    Returns: one line of text
    Equation:
    Source:
    """

def limit_state_study(
    limit_state: str,
    variables: _Cells,
    times: _Numbers,
    name: str,
    mean: _Numbers | None = None,
    scatter: _Numbers | None = None,
    name2: str | None = None,
    mean2: _Numbers | None = None,
) -> Any:
    """β of a limit state over time, with other values for a variable or two.

    limit_state: The margin g as text, such as R*xi-G-Q; failure is g < 0.
    variables: Rows of name, distribution, mean, sd or CoV, and so on.
    times: The values of t, each giving one result (years). At least 0.
    name: The variable or constant to change.
    mean: Its mean. Optional.
    scatter: Its sd or CoV, as the table has it. At least 0. Optional.
    name2: A second one to change. Optional.
    mean2: The mean of that. Optional.

    Returns: β at each time
    Equation: LIMIT_STATE_BETA of the changed table: by "form", or by "auto" where that fails
    Source: ours
    """
