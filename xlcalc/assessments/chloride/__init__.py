"""When chloride starts the bars corroding.

May import: common.
"""

from xlcalc.assessments.chloride import cores, model
from xlcalc.assessments.chloride.cores import CORED, governing
from xlcalc.assessments.chloride.model import OPTIONS
from xlcalc.assessments.common import life, papers, reliability, serviceability
from xlcalc.assessments.common.careful import short_life
from xlcalc.assessments.common.reliability import Variable
from xlcalc.kit.parts import (
    CURVES,
    SCIENTIFIC,
    Chart,
    Column,
    Input,
    Rule,
    Section,
    Series,
    Step,
    Table,
    Template,
)
from xlcalc.numeric import HORIZON

_ELEMENT = (
    Input("cover", "Concrete cover", "mm", "c", "The mean, to the surface of the bar.", example=55,
        cov=0.12, at_least=1, usual=(10, 150), cov_usual=(0.03, 0.4)),
    *life.ages(18, 50),
    Input("c_critical", "Critical chloride content", "", "C crit",
        "In the unit of the core. Often 0.6% of cement.", example=0.6, cov=0.25, above=0,
        usual=(0.02, 4), cov_usual=(0.1, 0.6)),
    Input("c_initial", "Chloride content as cast", "", "C i", "In the same unit.", default=0,
        example=0.05, at_least=0, usual=(0.003, 2), may_be_zero=True),
    Input("ageing", "Ageing exponent of D", "", "n",
        "0 is the safe side. Portland 0.3, slag 0.45, fly ash 0.6.", default=0, example=0.3,
        cov=0.4, at_least=0, below=1, usual=(0.05, 0.65), may_be_zero=True, cov_usual=(0.1, 0.6)),
    reliability.model_factor(0, "On the critical content."),
    Input("from_depth", "Leave out slices shallower than", "mm", "",
        "The washed-out skin of the core.", default=0, example=5, at_least=0, usual=(0.5, 20),
        may_be_zero=True),
    *serviceability.target(),
)
_WITHOUT_CORE = (
    Input("diffusion", "Diffusion coefficient", "m²/s", "D", "Such as 5E-12.",
        optional=True, cov=0.2, above=0, digits=SCIENTIFIC, usual=(2e-13, 5e-11),
        cov_usual=(0.1, 0.8)),
    Input("diffusion_age", "Age of the concrete when D was measured", "years", "t ref",
        "For a sample, the age at sampling. Empty is 28 days, 0.077.", optional=True, above=0,
        below=HORIZON, usual=(0.07, 160)),
    Input("c_surface", "Chloride content at the surface", "", "C s", optional=True, cov=0.2,
        at_least=0, usual=(0.1, 60), cov_usual=(0.1, 0.8)),
    Input("temperature", "Mean temperature", "°C", "", "Only for a D measured at 20 °C.",
        optional=True, at_least=-30, at_most=60, usual=(1, 35)),
    Input("convection_depth", "Convection zone", "mm", "Δx", "8.9 in the splash zone.",
        optional=True, cov=0.63, at_least=0, at_most=25, usual=(2, 20), may_be_zero=True,
        cov_usual=(0.1, 0.8)),
)
_AT_THE_MEANS = (
    Step("reference_age", "Age at which D holds", "years", "t ref",
        f"IF({CORED},age,IF(ISBLANK(diffusion_age),28/365.25,diffusion_age))",
        "That of the core or the sample, or 28 days."),
    Step("kelvin", "Temperature", "K", "", "IF(ISBLANK(temperature),293,temperature+273.15)",
        digits="0"),
    Step("temperature_factor", "Its factor on D", "", "ke", "CHLORIDE_TEMPERATURE_FACTOR(kelvin)"),
    Step("surface_content", "Surface content", "", "C s",
        f"IF({CORED},{governing('used_c_surfaces')},c_surface)", digits="0.000"),
    Step("reference_diffusion", "Diffusion coefficient", "m²/s", "D",
        f"IF({CORED},{governing('used_diffusions')},diffusion)", digits=SCIENTIFIC),
    Step("site_diffusion", "Diffusion coefficient on site", "m²/s", "ke·D",
        "temperature_factor*reference_diffusion", digits=SCIENTIFIC),
    Step("diffusion_depth", "Depth that chloride must cross", "mm", "c − Δx",
        "MAX(cover-convection_depth,0)", digits="0.0"),
    life.years("initiation_time", "Initiation time, at the mean values", "t i",
        f"CHLORIDE_INITIATION(diffusion_depth,site_diffusion,surface_content,c_critical,{OPTIONS})",
        "From new."),
    Step("content_at_bar", "Content at the bar now", "", "C(c, t)",
        f"CHLORIDE_CONTENT(diffusion_depth,age,site_diffusion,surface_content,{OPTIONS})",
        after="initiation_time", digits="0.000"),
    Step("critical_slices", "Critical slices at or behind the bar", "", "",
        "SUMPRODUCT((depths>=cover)*(contents>=c_critical))",
        "Any one ends the life now, whatever the fit says.", digits="0"),
    cores.DISCORD,
)


def _with_fit_error(name: str) -> str:
    widened = model.cov_with_fit_error(name, f"fit_{name}", f"fit_{name}_error")
    return f"IF({CORED},{widened},{name}_cov)"


def _careful_life(name: str, label: str, initiation: str, when: str) -> Step:
    """A passing life, shortened as the initiation time is. That spares a second search."""
    formula = f"life*MIN({initiation}/initiation_time,1)"
    applies = f"AND({reliability.RELIABLE_ENOUGH},{when})"
    return life.years(name, label, "", formula, "Scaled as the initiation time.", when=applies)


_VARIABLES = (
    model.COVER,
    Variable("D", "lognormal", "reference_diffusion", _with_fit_error("diffusion")),
    Variable("Cs", "lognormal", "surface_content", _with_fit_error("c_surface")),
    *model.SHARED_VARIABLES,
)
_BETA, _PF, _REPORT = reliability.at_required_life(
    "limit_state,variables,,", 8, after="initiation_time")
_WITH_SCATTER = (
    reliability.limit_state_step(model.limit_state()),
    _BETA,
    _PF,
    life.searched(
        life.years("reliable_life", "Age at which β falls to the target", "",
            "SERVICE_LIFE(limit_state,variables,required_beta)"),
        "initiation_time",
    ),
    *life.searched_life_steps(
        "MIN(reliable_life,initiation_time,IF(critical_slices>0,age,reliable_life))",
        "Until corrosion starts, with the target's margin.",
    ),
    _careful_life("reaching_life", "Life on a curve through every deeper slice",
        f"CHLORIDE_INITIATION(cover,{governing('reaching_diffusions')},"
        f"{governing('reaching_c_surfaces')},c_critical,{OPTIONS})",
        f"IF({CORED},{governing('reaching_diffusions')}>reference_diffusion,FALSE)"),
    life.years("fit_error_life", "Life with D higher by the fit's error", "",
        "life/(1+fit_diffusion_error/fit_diffusion)^(1/(1-ageing))",
        when=f"AND({reliability.RELIABLE_ENOUGH},{CORED})"),
    _careful_life("background_life", "Life if the least content was cast in",
        'CHLORIDE_INITIATION(cover,site_diffusion,surface_content,c_critical,MIN(contents),"m2/s",'
        "ageing,reference_age)",
        "c_initial=0,MIN(contents)>2*MIN(fitted_contents)"),
    _careful_life("convection_life", "Life with the splash zone's Δx",
        "CHLORIDE_INITIATION(IF(cover>10,cover-8.9,0),site_diffusion,surface_content,c_critical,"
        f"{OPTIONS})",
        "COUNT(depths,convection_depth)=0"),
)
_CURVES = (
    life.over_time(
        "At the bar",
        Column("content_curve", "Content at the bar",
            whole="CHLORIDE_CONTENT(diffusion_depth,times,site_diffusion,surface_content,"
            f"{OPTIONS})",
            digits="0.000"),
        Column("critical_line", "Critical", each="c_critical", digits="0.000"),
        Column("beta_curve", "β", whole="LIMIT_STATE_BETA(limit_state,variables,,,times)"),
        Column("pf_curve", "Probability of initiation", each=reliability.pf_of("[beta_curve]"),
            digits="0.0000"),
        Column("allowed_line", "Allowed", each=reliability.pf_of("required_beta"), digits="0.0000"),
    ),
    Table(
        "Profile now", 26,
        (
            Column("profile_depths", "Depth", "mm", each="MAX(cover,depths)*([#]-1)/25",
                digits="0.0"),
            Column("profile", "Model",
                each="CHLORIDE_CONTENT(MAX([profile_depths]-convection_depth,0),age,"
                f"site_diffusion,surface_content,{OPTIONS})",
                digits="0.000"),
            Column("profile_critical", "Critical", each="c_critical", digits="0.000"),
        ),
        sheet=CURVES,
        wide=True,
    ),
)

TEMPLATE = Template(
    title="Chloride ingress",
    purpose="When chloride starts the reinforcement corroding, from a core or from design values.",
    element="Quay wall, splash zone (made-up data)",
    passes=reliability.RELIABLE_ENOUGH,
    finding=life.life_finding(
        "the probability that corrosion has started reaches {100*NORMDIST(-required_beta,0,1,"
        "TRUE):1}%",
    ),
    checked="the start of corrosion by chloride, in uncracked concrete",
    unchecked="carbonation, and what the member carries",
    headline=("initiation_time", "beta", "life", "remaining_life"),
    body=(
        Section("Element and exposure", _ELEMENT,
            note="Enter measured cores on the sheet Cores, or else fill in the next section."),
        Section(
            "Without a core",
            _WITHOUT_CORE,
            note="The CoVs of D and of the surface content serve with a core too, and the fit's "
            "errors are added to them.",
        ),
        cores.SLICES,
        cores.FITS,
        cores.SURVEY,
        cores.GOVERNING_FIT,
        Section("At the mean values", _AT_THE_MEANS),
        Section("With the scatter", _WITH_SCATTER),
        reliability.variables_table(_VARIABLES),
        cores.SURVEY_VARIABLES,
        cores.FITTED_SLICES,
        _REPORT,
        *_CURVES,
        cores.FITTED_CURVES,
    ),
    charts=(
        Chart(
            "Profile now", "Depth (mm)", "Chloride content",
            (
                Series("profile_depths", "profile"),
                Series("depths", "contents", "points", "Measured"),
                Series("fit_curve_depths", "fit_curves", "dashed"),
                Series("profile_depths", "profile_critical", "target"),
            ),
        ),
        life.time_chart("Content at the bar, at the mean values", "Chloride content",
            "content_curve", target="critical_line"),
        life.time_chart("Probability that corrosion has started", "Probability", "pf_curve",
            target="allowed_line"),
    ),
    requires=(
        Rule(f"OR({CORED},COUNT(diffusion,c_surface)=2)",
            "Enter a core, or both the diffusion coefficient and the surface content."),
        Rule("N(diffusion_age)<=MAX(age+1,2)",
            "D cannot have been measured at {diffusion_age} years (diffusion_age), later than the "
            "age now. It is in years: 28 days is 0.077."),
        Rule(f"NOT(AND({CORED},COUNT({','.join(cell.name for cell in _WITHOUT_CORE)})>0))",
            'A core sets the model by itself: empty either its table or the section "Without a '
            'core".'),
        *cores.REQUIRES,
    ),
    cautions=(
        *cores.CAUTIONS,
        Rule(f"AND({reliability.RELIABLE_ENOUGH},surface_content<MAX(2*c_critical,"
            "IF(c_critical>=0.2,1.3,0)))",
            "The surface content, {surface_content:2}, is low for a critical one of {c_critical}: "
            "check that both are in one unit, as a % of concrete is about a seventh of the % of "
            "binder.", key="content_unit"),
        Rule("AND(ISNUMBER(diffusion),ISBLANK(diffusion_age),ageing>0,OR(age>=1,diffusion<1E-12))",
            "D is taken as at 28 days. If it was measured on older concrete, its fall with age "
            "counts twice, and the life is far too long: give diffusion_age.",
            key="aged_diffusion"),
        short_life("reaching_life", "The fit reads a deeper slice too low, and more "
            "chloride near the surface only steepens it: through that slice", key="deeper_slice"),
        Rule("IF(ISNUMBER(fit_error_life),AND(fit_error_life<required_life,"
            "MIN(reaching_life,life)>=required_life),FALSE)",
            "The pass is within the scatter of the slices, where a high outer one is the unsafe "
            "guess: with D higher by its error the life is {fit_error_life:1} years.",
            key="slice_scatter", figure="fit_error_life"),
        short_life("background_life", "No chloride is taken as cast in (c_initial), but "
            "the deepest slices level off at {MIN(contents)}: with that", key="background"),
        short_life("convection_life", "No convection zone is given (enter 0 if the face "
            "is never wet and dry by turns): with the 8.9 mm of a splash zone", key="convection"),
        *serviceability.CAUTIONS,
        reliability.ENGINE_WARNING,
    ),
    method="Fick's second law: C = Ci + (Cs − Ci)·erfc(x / 2√(Da·t)), with Da = ke·D·(t ref / "
    "t)^n. Cs and D are fitted to each core by least squares. Corrosion starts when the content "
    "at the bar is critical. The verdict is on the probability of that, so the life is shorter "
    "than the initiation time at the mean values. A fit that lies well under the richest slice, or "
    "under one from the last critical slice inwards, is raised to it, and no one outer slice "
    "may pull the front back from where the others put it.",
    source=f"{papers.CORRODED_BEAM}, equation 13. {papers.CONCRETE_BRIDGES}, equations 7-11. "
    "Temperature, convection zone and the usual CoVs follow fib Bulletin 34, known second-hand.",
    limits="uncracked concrete, ingress from one face and a steady surface content. It says when "
    "corrosion starts, not what the member then carries.",
)
