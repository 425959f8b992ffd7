"""Checks of a concrete member's inputs against each other."""

from xlcalc.kit.expressions import f, total
from xlcalc.kit.parts import Input, Step
from xlcalc.kit.template import Template

_LEAST_OF_ONE_LOAD = 0.02


def too_light(form: Template, key: str, capacity: Step, *loads: Input, least: float = 0.12) -> None:
    """A caution: the loads are under `least` of the capacity, or one is next to nothing."""
    slight = (f.AND(load > 0, load < _LEAST_OF_ONE_LOAD * capacity) for load in loads)
    share = f.IF(f.OR(*slight), 0, total(*loads) / capacity)
    names = ", ".join(load.name for load in loads)
    form.caution(
        key, share >= least, capacity.given, loads=names, capacity=capacity, unit=capacity.unit
    )
