"""Cautions that a pass would be lost under a more careful choice.

Each reads a step that holds the result under that choice, and is blank where it does not apply.
"""

from xlcalc.assessments.kit.parts import Rule


def short_life(step: str, choice: str, key: str) -> Rule:
    """`choice` is the sentence up to "the life is"."""
    return Rule(f"IF(ISNUMBER({step}),{step}<required_life,FALSE)",
        f"{choice} the life is {{{step}:1}} years.", key=key, figure=step)


def low_beta(step: str, choice: str, key: str) -> Rule:
    """`choice` is the sentence up to "β is"."""
    return Rule(f"IF(ISNUMBER({step}),{step}<required_beta,FALSE)",
        f"{choice} β is {{{step}:2}}, below its target.", key=key, figure=step)
