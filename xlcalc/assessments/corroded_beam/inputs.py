"""What is typed about the beam, its bars and their corrosion."""

from xlcalc.assessments.common import life, load_period, reliability, strengths, targets
from xlcalc.kit.parts import ANY, SCIENTIFIC, Column, Input, Section, Table

GROUPS = 5
MEASURED = "COUNT(bar_losses)>0"
FORECAST = "COUNT(bar_losses)=0"
USUAL_LOSS = (0.01, 0.6)
USUAL_FY = (200, 2000)
USUAL_CURRENT = (0.1, 10)
# Up to the first loss, the bars' own scatter covers that of tested beams. Beyond the second, the
# beams scatter no further.
FIRST_SCATTER, FULL_SCATTER = 0.05, 0.12

CONCRETE = strengths.Strength(
    Input("fc", "Mean strength of the concrete", "MPa", "fc", example=35, cov=0.12, at_least=5,
        at_most=200, usual=(12, 110), cov_usual=(0.05, 0.35)),
    "the concrete",
)
STEEL = strengths.Strength(
    Input("fy", "Mean strength of the steel", "MPa", "fy",
        "For rows of bars with none. The CoV is for all.", cov=0.067, at_least=100, at_most=2500,
        usual=USUAL_FY, cov_usual=(0.02, 0.2)),
    "the steel",
    needed="COUNT(bar_strengths)<COUNT(bar_counts)",
)
FLANGE = (
    Input("flange_width", "Width of the flange", "mm", "bf", "For a T-beam.", optional=True,
        example=900, above=0, usual=(200, 6000)),
    Input("flange_depth", "Thickness of the flange", "mm", "hf", optional=True, example=120,
        above=0, usual=(40, 600)),
)
BEAM = Section("Beam and load", (
    Input("width", "Width of the beam, or of its web", "mm", "b", example=300, at_least=10,
        usual=(80, 3000)),
    *FLANGE,
    *CONCRETE.inputs,
    *STEEL.inputs,
    reliability.model_factor(0.05),
    Input("dead_moment", "Mean moment from dead load", "kN·m", "G", example=200, cov=0.07,
        at_least=0, usual=(1, 50_000), may_be_zero=True, cov_usual=(0.02, 0.25)),
    Input("live_moment", "Mean of the largest live moment", "kN·m", "Q", "Gumbel.", example=120,
        cov=0.2, at_least=0, usual=(1, 50_000), cov_usual=(0.05, 0.6)),
    Input("live_drawn", "That largest moment is drawn", "", "",
        "Once: the largest of the period below. Yearly: that of a year.", default="once",
        options=("once", "yearly")),
    load_period.PERIOD,
))
LOADS = load_period.Loads('live_drawn="once"', 'live_drawn="yearly"',
    "LIMIT_STATE_BETA(limit_state,variables,,,age,evidence)")
REQUIRED = Section("Life and target", (
    *life.ages(30, 50),
    targets.target_beta(3.8, "Over the load's period. 3.8 is usual for 50 years."),
    *LOADS.target(),
))

_START = (
    f"IF({MEASURED},IF(ISBLANK(currents_start),age,currents_start),"
    "CHLORIDE_INITIATION([bar_covers],diffusion,c_surface,c_critical,c_initial))"
)
BARS = Table(
    "Bars or tendons",
    GROUPS,
    (
        Input("bar_counts", "Number", hint="In a strip of slab, its width over their spacing.",
            at_least=1, usual=(1, 60)),
        Input("bar_diameters", "Diameter", "mm", hint="Of a round bar of the same area.",
            at_least=1, usual=(4, 70)),
        Input("bar_covers", "Cover", "mm",
            hint="Mean, to the nearest exposed face. Not needed with a loss.", optional=True,
            at_least=1, usual=(10, 200)),
        Input("bar_depths", "Depth", "mm", hint="From the compressed face.", at_least=10,
            usual=(80, 4000)),
        Input("bar_strengths", "Mean fy", "MPa", hint="Empty is the strength of the steel above.",
            optional=True, at_least=100, at_most=2500, usual=USUAL_FY),
        Input("bar_losses", "Loss today",
            hint="If measured: the fraction of the row's section that is gone. 0.15 is 15%.",
            optional=True, at_least=0, at_most=1, usual=USUAL_LOSS, may_be_zero=True),
        Column("bar_starts", "Corrodes from age", each=f'IF(ISNUMBER([bar_counts]),{_START},"")',
            digits=life.YEARS),
    ),
    note="A row is a group of tension bars that share one cover. With measured losses, corrosion "
    "goes on from today. The last column is at the mean values.",
    example=[(4, 25, 45, 740, 500), (2, 20, 60, 690, 500)],
)
CHLORIDE = (
    Input("diffusion", "Chloride diffusion coefficient", "m²/s", "D", "Such as 1E-12.",
        example=1e-12, cov=0.2, optional=True, above=0, digits=SCIENTIFIC, usual=(2e-13, 3e-11),
        cov_usual=(0.05, 0.8)),
    Input("c_surface", "Chloride content at the surface", "", "C s", "In any one unit.",
        example=2.4, cov=0.2, optional=True, above=0, usual=ANY, cov_usual=(0.05, 0.8)),
    Input("c_critical", "Critical content", "", "C crit", example=0.6, cov=0.2, optional=True,
        above=0, usual=ANY, cov_usual=(0.05, 0.6)),
)
INITIATION = Section(
    "Start of corrosion",
    (
        *CHLORIDE,
        Input("c_initial", "Content as cast", "", "C i", default=0, at_least=0, usual=ANY),
        Input("cover_cov", "CoV of each cover", default=0.1, at_least=0, at_most=1,
            usual=(0.03, 0.4)),
    ),
    note="Needed for a forecast from new. With measured losses, none of this is used.",
)
CORROSION = Section("Corrosion", (
    Input("alpha", "Corrosion current after one year", "µA/cm²", "α",
        "With measured losses, today's. Or measure it below.", optional=True, example=0.5,
        cov=0.2, at_least=0, usual=USUAL_CURRENT, cov_usual=(0.05, 0.8)),
    Input("current_exponent", "Exponent of its growth", "", "γ", "0 is a constant current.",
        optional=True, example=0.5, above=-1, at_most=3, usual=(0.05, 1), may_be_zero=True),
    Input("pitting_factor", "Pitting factor", "", "R",
        "1 is even corrosion; pits are 4 to 8. A pit counts once it takes more than the even loss.",
        default=1, at_least=1, usual=(1, 10)),
    Input("currents_start", "Age at which the measured bars began", "years", "",
        "Empty is the earliest in the table of bars, or with measured losses today.",
        optional=True, at_least=0, usual=(1, 160), may_be_zero=True),
    Input("loss_model", "A corroded bar's force follows", "", "",
        "Empty is tests. Its area alone is the paper's, and is hopeful.", optional=True,
        options=("area", "tests")),
    Input("corroded_cov", "Further model CoV of a badly corroded beam", "", "",
        f"By tests. It grows from 0 at a loss of {FIRST_SCATTER:.0%} to this at "
        f"{FULL_SCATTER:.0%}.", default=0.2, at_least=0, at_most=1, usual=(0.1, 0.4)),
))
