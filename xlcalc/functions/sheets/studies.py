"""β over time of a form's limit state, with a variable or two changed."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlcalc.errors import InputError
from xlcalc.functions import limit_states
from xlcalc.functions.arguments import REQUIRED, Number, Table, Text
from xlcalc.functions.cells import Grid, shown
from xlcalc.functions.declaration import Function
from xlcalc.numeric import Array

_BETA = limit_states.LIMIT_STATE_BETA
_ITS_ARGUMENTS = {x.name: x for x in _BETA.arguments}
_MEAN, _SCATTER = 2, 3


def _study(
    limit_state: str,
    variables: Grid,
    times: Array,
    name: str,
    mean: float | None,
    scatter: float | None,
    name2: str | None,
    mean2: float | None,
) -> Any:
    table = np.array(variables, dtype=object)
    changes = (name, _MEAN, mean), (name, _SCATTER, scatter), (name2, _MEAN, mean2)
    for of, column, value in changes:
        if value is not None:
            if of is None or of not in table[:, 0] or column >= table.shape[1]:
                raise InputError(f"variables has no row {shown(of)} with such a cell to change")
            table[table[:, 0] == of, column] = value

    def by(method: str) -> Any:
        return _BETA.run(_BETA.read([limit_state, table, method, None, np.atleast_1d(times)]))

    try:
        return by("form")
    except InputError:
        return by("auto")


LIMIT_STATE_STUDY = Function(
    name="LIMIT_STATE_STUDY",
    summary="β of a limit state over time, with other values for a variable or two.",
    returns="β at each time",
    equation='LIMIT_STATE_BETA of the changed table: by "form", or by "auto" where that fails',
    source="ours",
    arguments=(
        _ITS_ARGUMENTS["limit_state"],
        Table("variables", "Rows of name, distribution, mean, sd or CoV, and so on", reader=list),
        replace(_ITS_ARGUMENTS["times"], default=REQUIRED),
        Text("name", "The variable or constant to change"),
        Number("mean", "Its mean", default=None),
        Number("scatter", "Its sd or CoV, as the table has it", default=None, at_least=0),
        Text("name2", "A second one to change", default=None),
        Number("mean2", "The mean of that", default=None),
    ),
    example=("R-S-t", [["R", "normal", 300, 30], ["S", "normal", 180, 36]], [0, 10], "R", 320),
    model=_study,
    returns_array=True,
    warns=True,
    for_sheets=True,
)
