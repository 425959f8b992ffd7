"""The optional check of shear, with links that corrode."""

from xlcalc.assessments.common.load_period import carried
from xlcalc.assessments.common.measurements import all_or_none
from xlcalc.assessments.common.reliability import Variable, typed_number
from xlcalc.assessments.corroded_beam import steel
from xlcalc.assessments.corroded_beam.inputs import FORECAST, MEASURED, USUAL_FY, USUAL_LOSS
from xlcalc.kit.formulas import words
from xlcalc.kit.parts import Input, Rule, Section, Step

CHECKED = "ISNUMBER(live_shear)"
MARGIN = "xi_v*V - Gv - Qv"
MODEL_COV = 0.25
_LINKED = "ISNUMBER(link_legs)"
_LOADS = (
    Input("dead_shear", "Mean shear force from dead load", "kN", "Gv", optional=True, at_least=0,
        usual=(1, 10_000), may_be_zero=True),
    Input("live_shear", "Mean of the largest live shear force", "kN", "Qv",
        "Both have the CoVs of the moments.", optional=True, above=0, usual=(1, 10_000)),
)
_LINKS = (
    Input("link_legs", "Legs of each link", hint="Empty for a beam with no links.", optional=True,
        at_least=1, whole=True, usual=(1, 12)),
    Input("link_diameter", "Diameter of the links", "mm", optional=True, at_least=1, usual=(4, 25)),
    Input("link_spacing", "Spacing of the links", "mm", "s", optional=True, at_least=10,
        usual=(50, 700)),
    Input("link_strength", "Mean strength of the links", "MPa", "fyw", optional=True,
        at_least=100, at_most=2500, usual=(USUAL_FY[0], 800)),
)
_DETAILS = (
    Input("link_cover", "Cover of the links", "mm", "", "Empty is the bars' least, less a link.",
        optional=True, at_least=1, usual=(5, 150)),
    Input("link_loss", "Loss of the links today", "", "", "A fraction, with bar_losses.",
        optional=True, at_least=0, at_most=1, usual=(USUAL_LOSS[0], 0.9), may_be_zero=True),
    Input("anchored_share", "Share of the bars anchored there", "", "", "Empty is 0.5.",
        optional=True, at_least=0, at_most=1, usual=(0.2, 1)),
    Input("shear_factor", "Model uncertainty in shear", "", "ξv", "Empty is 1.", optional=True,
        above=0, at_most=1.5, usual=(0.7, 1.4)),
    Input("shear_factor_cov", "Model uncertainty in shear, CoV", "", "", f"Empty is {MODEL_COV}.",
        optional=True, at_least=0, at_most=1, usual=(0.15, 0.5)),
)
SECTION = Section("Shear (optional)", (*_LOADS, *_LINKS, *_DETAILS))


def _or(name: str, default: float | str) -> str:
    return f"IF(ISBLANK({name}),{default},{name})"


_SHARE = _or("anchored_share", 0.5)
_LINK = steel.Bar("_links", _LINKED, "link_diameter",
    _or("link_cover", "MAX(MIN(bar_covers)-link_diameter,1)"), "link_loss")
RANDOM = 4
_CAPACITY = f"BEAM_SHEAR_CAPACITY({typed_number(_SHARE)}*As, fc, b, {typed_number('depth_new')}"
_WITH_LINKS = f"{_CAPACITY}, links, steel*{typed_number('link_strength')})"
VARIABLES = (
    Variable("xi_v", "lognormal", _or("shear_factor", 1), "shear_cov_used", present=CHECKED),
    Variable("Gv", "normal", "dead_shear", "dead_moment_cov", present=CHECKED),
    Variable("Qv", "gumbel", "live_shear", "live_moment_cov", drawn="live_drawn", present=CHECKED),
    *_LINK.variables(),
    Variable("links", "formula",
        _LINK.carrying(f"{typed_number('link_legs')}/{typed_number('link_spacing')}"),
        present=_LINKED),
    Variable("V", "formula", steel.either(_LINKED, _WITH_LINKS, f"{_CAPACITY})"), present=CHECKED),
)

_LINKS_NEW = f"IF({_LINKED},link_legs*PI()/4*link_diameter^2/link_spacing,0)"
_LINKS_START = (
    f"IF({MEASURED},initiation_time,"
    f"CHLORIDE_INITIATION({_LINK.cover},diffusion,c_surface,c_critical,c_initial))"
)
AT_THE_MEANS = (
    Step("links_new", "Links, when new", "mm²/mm", "Asw/s", _LINKS_NEW, when=CHECKED),
    Step("anchored_new", "Bars anchored there, when new", "mm²", "Asl", f"{_SHARE}*area_new",
        digits="0", when=CHECKED),
    Step("shear_new", "Shear capacity when new", "kN", "V(0)",
        "BEAM_SHEAR_CAPACITY(anchored_new,fc_used,width,depth_new,links_new,link_strength)",
        digits="0.0", when=CHECKED),
    Step("link_loss_then", "Links lost at the required life", "", "",
        f"1-{_LINK.mean_area('required_life', _LINKS_START)}/(PI()/4*link_diameter^2)",
        digits="0.0%", when=_LINKED),
    Step("shear_cov_used", "CoV of the model uncertainty in shear", "", "",
        _or("shear_factor_cov", MODEL_COV), when=CHECKED),
)


def modes(bending: str) -> tuple[Step, ...]:
    """Each mode's own β, for the margin `bending` and for shear."""
    return tuple(
        Step(f"beta_{mode}", f"β in {mode} alone", "", "",
            carried(f'LIMIT_STATE_BETA("{margin}",variables,,,required_life,evidence)'),
            when=CHECKED, after="beta")
        for mode, margin in (("bending", bending), ("shear", MARGIN))
    )


_GOVERNS = words(
    ' {IF(beta_shear<beta_bending,"Shear","Bending")} governs: β is {beta_shear:2} in shear and '
    "{beta_bending:2} in bending."
)
FINDING = f'IF({CHECKED},{_GOVERNS},"")'
REQUIRES = (
    all_or_none(_LOADS),
    all_or_none(_LINKS),
    Rule(f"OR({CHECKED},COUNT({','.join(cell.name for cell in (*_LINKS, *_DETAILS))})=0)",
        "Shear is checked only with its forces: fill in dead_shear and live_shear."),
    Rule(f"OR({_LINKED},COUNT(link_cover,link_loss)=0)",
        "A cover or a loss is given for links, but no links (link_legs)."),
    Rule(f"IF({_LINKED},ISBLANK(link_loss)=({FORECAST}),TRUE)",
        "Give the losses of both the links (link_loss) and the bars (bar_losses), or of neither; "
        "0 is sound."),
)
CAUTIONS = (
    Rule(f"IF({_LINKED},link_spacing>depth_new,FALSE)",
        "The links are further apart than the beam is deep, so a crack can pass between them: "
        "leave them out.", key="sparse_links"),
)
