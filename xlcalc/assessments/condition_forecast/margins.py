"""The years that the element has left, and whether a pass would survive fewer."""

from xlcalc.assessments.common.life import LONG_ENOUGH

# A better state sets a limit too, so that no matrix lets a worse state live longer.
YEARS_LEFT = "MIN(years_to_limit,better_state_years)"


def decides(years: str) -> str:
    """Whether the element passes, but would not with only these years left, which may be ""."""
    return f"IF(ISNUMBER({years}),AND({LONG_ENOUGH},age+{years}<required_life),FALSE)"
