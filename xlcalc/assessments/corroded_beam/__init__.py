"""A reinforced or prestressed beam whose steel corrodes.

May import: kit, common.
"""

from xlcalc.assessments.common import life, papers, reliability
from xlcalc.assessments.common.measurements import all_or_none, fit_table
from xlcalc.assessments.common.reliability import INSPECTED
from xlcalc.assessments.corroded_beam import model, studies
from xlcalc.assessments.kit.parts import (
    SCIENTIFIC,
    Column,
    Input,
    Rule,
    Section,
    Step,
    Table,
    Template,
)

_FLANGE = (
    Input("flange_width", "Width of the flange", "mm", "bf", "For a T-beam.", optional=True,
        example=900, above=0),
    Input("flange_depth", "Thickness of the flange", "mm", "hf", optional=True, example=120,
        above=0),
)
_BEAM = (
    Input("width", "Width of the beam, or of its web", "mm", "b", example=300, at_least=10),
    *_FLANGE,
    Input("fc", "Mean strength of the concrete", "MPa", "fc", example=35, cov=0.12, at_least=5,
        at_most=200),
    Input("fy_cov", "CoV of the steel's strength", default=0.067, at_least=0, at_most=1),
    Input("cover_cov", "CoV of each cover", default=0.1, at_least=0, at_most=1),
    Input("model_factor", "Model uncertainty", "", "ξ", "On the capacity.", default=1, cov=0.05,
        above=0, at_most=1.5),
    Input("dead_moment", "Mean moment from dead load", "kN·m", "G", example=230, cov=0.07,
        at_least=0),
    Input("live_moment", "Mean of the largest live moment", "kN·m", "Q", "Gumbel.", example=130,
        cov=0.2, at_least=0),
    Input("live_drawn", "That largest moment is drawn", "", "",
        "Once: the largest of the whole life. Yearly: that of a year.", default="once",
        options=("once", "yearly")),
    *life.ages(30, 50),
    reliability.target_beta(3.8, "Over the required life. 3.8 is usual for 50 years."),
)
_INITIATION = "CHLORIDE_INITIATION([bar_covers],diffusion,c_surface,c_critical,c_initial)"
_BARS = Table(
    "Bars or tendons",
    model.GROUPS,
    (
        Input("bar_counts", "Number", at_least=1, whole=True),
        Input("bar_diameters", "Diameter", "mm", hint="Of a round bar of the same area.",
            at_least=1),
        Input("bar_covers", "Cover", "mm", hint="Mean, to the nearest exposed face.", at_least=1),
        Input("bar_depths", "Depth", "mm", hint="From the compressed face.", at_least=10),
        Input("bar_strengths", "Mean fy", "MPa", at_least=100, at_most=2500),
        Column("bar_starts", "Corrodes from age",
            each=f'IF(ISNUMBER([bar_counts]),{_INITIATION},"")', digits=life.YEARS),
    ),
    note="A row is a group that shares one cover. The last column is at the mean values.",
    example=[(4, 25, 45, 740, 500), (2, 20, 60, 690, 500)],
)
_CORROSION = (
    Input("diffusion", "Chloride diffusion coefficient", "m²/s", "D", "Such as 1E-12.",
        example=1e-12, cov=0.2, above=0, digits=SCIENTIFIC),
    Input("c_surface", "Chloride content at the surface", "", "C s", "In any one unit.",
        example=2.4, cov=0.2, above=0),
    Input("c_critical", "Critical content", "", "C crit", example=0.6, cov=0.2, above=0),
    Input("c_initial", "Content as cast", "", "C i", default=0, at_least=0),
    Input("alpha", "Corrosion current after one year", "µA/cm²", "α", "Or measure it below.",
        optional=True, example=1.5, cov=0.2, at_least=0),
    Input("current_exponent", "Exponent of its growth", "", "γ", "0 is a constant current.",
        optional=True, example=0.5, above=-1, at_most=3),
    Input("pitting_factor", "Pitting factor", "", "R",
        "1 is even corrosion; pits are 4 to 8. A pit counts once it takes more than the even loss.",
        default=1, at_least=1),
    Input("currents_start", "Age at which the measured bars began", "years", "",
        "Empty is the earliest in the table of bars.", optional=True, at_least=0),
)
_CURRENTS = Table(
    "Measured currents (optional)", 8,
    (
        Input("current_ages", "Age", "years", at_least=0),
        Input("currents", "Current", "µA/cm²", at_least=0),
    ),
    note="In place of α and γ, which are then fitted. The error of α is added to its CoV.",
    optional=True,
)
_MEASURED = "COUNT(current_ages)>0"

_AT_THE_MEANS = (
    life.years("initiation_time", "First corrosion", "t i", "MIN(bar_starts)"),
    Step("first_diameter", "Diameter of those bars when new", "mm", "d0",
        "INDEX(bar_diameters,MATCH(initiation_time,bar_starts,0))", digits="0.0"),
    life.years("fit_start", "Start of the measured currents", "",
        "IF(ISBLANK(currents_start),initiation_time,currents_start)", when=_MEASURED),
    Step("alpha_used", "Current after one year", "µA/cm²", "α", f"IF({_MEASURED},fit_alpha,alpha)"),
    Step("alpha_cov_used", "Its CoV", "", "",
        f"IF({_MEASURED},SQRT(alpha_cov^2+(fit_alpha_error/fit_alpha)^2),alpha_cov)"),
    Step("exponent_used", "Exponent of its growth", "", "γ",
        f"IF({_MEASURED},fit_exponent,current_exponent)"),
    Step("force_new", "Force in the steel at yield, when new", "kN", "ΣAs·fy",
        "SUMPRODUCT(bar_counts*bar_diameters^2*bar_strengths)*PI()/4000", digits="0"),
    Step("capacity_new", "Bending capacity when new", "kN·m", "M(0)",
        model.capacity(
            "force_new",
            "SUMPRODUCT(bar_counts*bar_diameters^2*bar_strengths*(bar_depths-MIN(bar_depths)))*PI("
            ")/4000",
        ),
        digits="0.0"),
)
_ARGUMENTS = "limit_state,variables,,"
_BETA, _PF, _REPORT = reliability.at_required_life(
    _ARGUMENTS,
    model.RANDOM,
    "evidence",
    "capacity_new",
)
_WITH_SCATTER = (
    reliability.limit_state_step("xi*M - G - Q"),
    _BETA,
    _PF,
    life.searched(
        life.years("life_before", "Life without the inspection", "",
            "SERVICE_LIFE(limit_state,variables,target_beta)"),
        "beta",
    ),
    *life.searched_life_steps(
        f"IF({INSPECTED},SERVICE_LIFE(limit_state,variables,target_beta,,,,evidence),life_before)",
        "Until β falls to the target.",
    ),
)

TEMPLATE = Template(
    title="Corroded beam",
    purpose="The reliability and life, in bending, of a beam whose bars or tendons corrode.",
    element="T-beam of a coastal bridge (made-up data)",
    passes=reliability.RELIABLE_ENOUGH,
    finding=life.life_finding("β falls to {target_beta}"),
    headline=("beta", "pf", "life", "remaining_life"),
    body=(
        Section("Beam and load", _BEAM),
        _BARS,
        Section("Corrosion", _CORROSION),
        _CURRENTS,
        reliability.evidence_table(
            'For row 1 of the bars: "start1 > 20" if they were sound at 20 years; "diameter1 = '
            '24.8" with its error and age; "xi*M > 500" at the age of a survived proof load.',
            [("start1", ">", 20), ("diameter1", "=", 24.9, 0.2, 30)],
        ),
        fit_table("CORROSION_FIT(current_ages,currents,fit_start)", _MEASURED,
            ("alpha", "α", "0.000"), ("exponent", "γ", "0.000")),
        Section("At the mean values", _AT_THE_MEANS),
        Section("With the scatter", _WITH_SCATTER),
        reliability.variables_table(model.VARIABLES),
        _REPORT,
        life.over_time("Reliability", *reliability.updated_curves(_ARGUMENTS)),
        model.MEAN_CURVES,
        *studies.TABLES,
    ),
    charts=(
        reliability.UPDATED_CHART,
        life.time_chart("Capacity, at the mean values", "Moment (kN·m)", "capacity_curve"),
        life.time_chart("Bars that corrode first, at the mean values", "Diameter (mm)",
            "diameter_curve"),
        *studies.CHARTS,
    ),
    requires=(
        reliability.NOT_AHEAD,
        Rule(
            'SUMPRODUCT((LEFT(findings,5)="start")*(finding_relations=">")*(finding_values>age))=0',
            "Bars cannot have been found sound at an age later than the age now."),
        Rule(
            "IF(COUNT(currents_start,current_ages)>0,initiation_time<=MIN(currents_start,"
            "current_ages)+1,TRUE)",
            "Bars were corroding at {MIN(currents_start,current_ages)} years, sooner than the "
            "chloride inputs allow: raise diffusion or c_surface until the first corrosion is no "
            "later."),
        all_or_none(_FLANGE),
        Rule("dead_moment+live_moment>0", "Both moments are 0."),
        Rule(f"COUNT(alpha,current_exponent)=IF({_MEASURED},0,2)",
            "Enter either both alpha and current_exponent, or measured currents."),
    ),
    cautions=(
        Rule("c_surface<=c_critical",
            "The surface content is not above the critical one: check that both are in one unit."),
        Rule("MAX(bar_strengths)>1000",
            "Tendons are taken as bonded, and may break from pits or stress corrosion sooner than "
            "this."),
        Rule("AND(life_before<design_life,life>=design_life)", reliability.RESTS_ON_INSPECTION),
        reliability.ENGINE_WARNING,
    ),
    method="Each group starts corroding when chloride at its cover is critical. The current is "
    "then α·(t − ti)^γ, and each µA/cm² takes 0.0232 mm a year off the diameter. The capacity "
    "M(t) is that of a rectangular stress block. Failure is ξ·M(t) < G + Q. What an inspection "
    "found updates the variables by Bayes' rule.",
    source=f"{papers.CORRODED_BEAM}, equations 1-13. Pitting follows Val and Melchers, known "
    "second-hand.",
    limits="bending, with all steel yielding: where weak concrete could prevent that, there is no "
    "verdict. No shear, loss of bond or spalling of the compressed zone. The capacity and "
    "diameter curves and the studies take no account of the inspection.",
)
