"""Checks of a concrete member's inputs against each other."""

from xlcalc.assessments.kit.parts import Rule

_LEAST_OF_ONE_LOAD = 0.02


def too_light(capacity: str, unit: str, *loads: str, key: str, least: float = 0.12) -> Rule:
    """The loads together are under `least` of the step `capacity`, or one is next to nothing."""
    total = "+".join(loads)
    slight = [f"AND({load}>0,{load}<{_LEAST_OF_ONE_LOAD}*{capacity})" for load in loads]
    return Rule(
        f"IF(ISNUMBER({capacity}),OR({total}<{least}*{capacity},{','.join(slight)}),FALSE)",
        f"A load ({', '.join(loads)}) is far too small for a capacity of {{{capacity}:0}} {unit}: "
        f"check that it is in {unit}, and the section in mm.", key=key)
