"""What a checking engineer looks for in the corroded beam's inputs and result."""

from xlcalc.assessments.common import reliability
from xlcalc.assessments.common.measurements import all_given, all_or_none
from xlcalc.assessments.common.members import too_light
from xlcalc.assessments.corroded_beam import currents, inputs, model, shear
from xlcalc.assessments.corroded_beam.inputs import FORECAST, GROUPS, MEASURED
from xlcalc.assessments.corroded_beam.steel import BY_TESTS
from xlcalc.kit.parts import Rule
from xlcalc.models.corrosion import PENETRATION_PER_CHARGE

_PASSES = "beta>=required_beta"
_REAL_LOSS = 0.05
_WEAK = 'MAX(DESIGN_VALUE("lognormal",fc_used,fc_cov_used,1.645,1),5)'
# With weak concrete, and as if all the steel lay in the highest row, which is the last to yield.
_AT_THE_TOP = model.section("force_new", "MIN(bar_depths)", _WEAK)
_YIELDS = f"IFERROR(BEAM_STEEL_STRESS({_AT_THE_TOP})>=MAX(bar_fy),FALSE)"


def _in_every_row(column: str) -> str:
    return f"COUNT({column})=COUNT(bar_counts)"


REQUIRES = (
    Rule(f"OR({MEASURED},{all_given(inputs.CHLORIDE)})",
        "A chloride input is missing: give diffusion, c_surface and c_critical, or else the "
        "measured losses (bar_losses)."),
    Rule(f"OR({MEASURED},{_in_every_row('bar_covers')})",
        "A cover (bar_covers) is missing: every row of bars needs one, or else a measured loss."),
    Rule(f"OR({FORECAST},{_in_every_row('bar_losses')})",
        "A loss (bar_losses) is missing: give one for every row of bars, with 0 for sound ones."),
    Rule(f"OR({inputs.STEEL.needed},{inputs.STEEL.ways}=0)",
        "The steel's strength (fy, fy_characteristic or fy_tests) is not used, since every row of "
        "bars has its own: empty bar_strengths in the rows that it is for."),
    reliability.NOT_AHEAD,
    Rule('SUMPRODUCT((LEFT(findings,5)="start")*(finding_relations=">")*(finding_values>age))=0',
        "Bars cannot have been found sound at an age later than the age now."),
    all_or_none(inputs.FLANGE),
    Rule("dead_moment+live_moment>0", "Both moments are 0."),
    Rule('OR(live_drawn="once",N(load_period)<=1)',
        "A load that is drawn yearly has no other period: empty load_period, or set live_drawn to "
        "once."),
    *currents.REQUIRES,
    *shear.REQUIRES,
    Rule(f"OR(beta<required_beta,MIN(bar_depths)>=0.8*depth_new,{_YIELDS})",
        "The row of bars at a depth of {MIN(bar_depths)} mm lies too near the compressed face to "
        "be sure of yielding: leave it out, and list tension steel only."),
)

_THINNER = "+".join(
    f'SUMPRODUCT((SUBSTITUTE(findings," ","")="diameter{i}")*(finding_relations<>">")'
    f"*((finding_values<SQRT({1 - _REAL_LOSS})*INDEX(bar_diameters,{i}))"
    f"+(finding_values+5*finding_errors<INDEX(bar_diameters,{i}))*(finding_errors>0)))"
    for i in range(1, GROUPS + 1)
)
_LOSS_THEN = "MAX(loss_then,link_loss_then)"
_PAST_CURRENT = (
    f"SUMPRODUCT(MAX(bar_diameters*(1-SQRT(1-bar_losses))))/(2*{PENETRATION_PER_CHARGE}*age)"
)
_CURRENT_NOW = "alpha_used*MAX(age-initiation_time,1)^exponent_used"
CAUTIONS = (
    Rule(f"AND(NOT({BY_TESTS}),{_LOSS_THEN}>={_REAL_LOSS})",
        f"A loss of {{100*{_LOSS_THEN}:0}}% by the required life counts as lost area only, but "
        "tested bars lose more force, and beams scatter twice as much: empty loss_model.",
        key="area_only"),
    Rule(f'AND({FORECAST},{_THINNER}>0,finding_conflict="")',
        "A diameter found at inspection shows a loss, for which an early start (much chloride, "
        "little cover) is the hopeful guess, as it means slow corrosion: enter it in bar_losses.",
        key="loss_found"),
    Rule(f"IF(AND({_PASSES},{MEASURED},age>0),{_PAST_CURRENT}>1.5*{_CURRENT_NOW},FALSE)",
        f"The measured loss took at least {{{_PAST_CURRENT}:2}} µA/cm² on average since new, well "
        "above the current given for the future.", key="past_current"),
    Rule(f"AND({MEASURED},exponent_used>0,age>0,ISBLANK(currents_start))",
        "With measured losses α and γ count from today, so the growing current starts again from "
        "0: give the age at which corrosion began (currents_start), or today's current with γ = 0.",
        key="restarted_current"),
    Rule(f"NOT({_YIELDS})",
        "With weak concrete not all the steel would yield: such a failure is brittle and gives no "
        "warning, so consider a higher target.", key="brittle"),
    too_light("capacity_new", "kN·m", "dead_moment", "live_moment", key="light_moment"),
    too_light("shear_new", "kN", "dead_shear", "live_shear", key="light_shear", least=0.08),
    Rule("area_new>0.08*width*depth_new",
        "The bars are {100*area_new/width/depth_new:0}% of the web's section: check their number "
        "and diameter, and the width.", key="much_steel"),
    Rule("area_new<0.001*width*depth_new",
        "The bars are only {100*area_new/width/depth_new:2}% of the section, so it may break as it "
        "cracks: check their number, diameter and depth, and the width.", key="little_steel"),
    Rule(f"AND({FORECAST},c_surface<=c_critical)",
        "The surface content is not above the critical one: check that both are in one unit.",
        key="no_initiation"),
    Rule(f"IF({FORECAST},AND({_PASSES},c_surface>c_critical,c_surface<2*c_critical),FALSE)",
        "The surface content is only {c_surface/c_critical:1} times the critical one, so corrosion "
        "starts very late: check that both are in one unit.", key="late_initiation"),
    Rule("MAX(bar_fy)>1000",
        "Tendons are taken as bonded, and may break from pits or stress corrosion sooner than "
        "this.", key="tendons"),
    Rule("AND(life_before<required_life,life>=required_life)", reliability.RESTS_ON_INSPECTION,
        key="rests_on_inspection"),
    *currents.CAUTIONS,
    *shear.CAUTIONS,
    reliability.ENGINE_WARNING,
)
