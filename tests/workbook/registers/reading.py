"""Reading a register against a made-up workbook's names."""

from contextlib import closing
from dataclasses import dataclass

from xlcalc.workbook.registers.inputs import Inputs
from xlcalc.workbook.registers.register import Reading, Register

INPUTS = {"cover": 50.0, "c_surface": 3.0, "element": "pier", "optional": None, "depths": [[1.0]]}
RESULTS = ["verdict", "remaining_life"]


@dataclass
class Read:
    headings: list
    settings: list
    faults: list
    carried: list
    numbers: list
    said: str


def read(path, content=None, inputs=INPUTS, **reading):
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    with closing(Register(path, Inputs(inputs), RESULTS, Reading(**reading))) as register:
        rows = list(register.rows)
        return Read(
            register.headings,
            [register.settings(row)[0] for row in rows],
            ["; ".join(register.settings(row)[1] + register.doubts(row)) for row in rows],
            [register.carried(row) for row in rows],
            [row.number for row in rows],
            "\n".join(register.notes + register.warnings),
        )
