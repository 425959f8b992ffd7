"""The engineering parts that several templates have in common.

May import: no folder beside it.
"""

from pathlib import Path

from xlcalc.kit.template import Template


def new_form(module: str | Path) -> Template:
    """`module` is a file in the folder that has the template's own words."""
    return Template(Path(__file__).parent, Path(module).parent)
