"""Reading a register against a made-up workbook's names."""

from contextlib import closing
from dataclasses import dataclass

from xlcalc.registers.columns import assignment
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.register import Reading
from xlcalc.registers.stock import Stock
from xlcalc.workbook.inputs.labels import Label

INPUTS = {"cover": 50.0, "c_surface": 3.0, "element": "pier", "optional": None, "depths": [[1.0]]}
RESULTS = ["verdict", "remaining_life"]
LABELLED = Inputs(
    {"cover": 55.0, "cover_cov": 0.1, "age": 20.0, "wall": 8.0, "fc": 30.0, "element": "pier"}
    | {"inspected": 45000.0},
    dates={"inspected"},
    texts={"element"},
    unread={"element"},
    labels={
        "cover": Label("Concrete cover", "mm"),
        "cover_cov": Label("Concrete cover, CoV"),
        "age": Label("Age now", "years"),
        "wall": Label("Wall thickness", "mm"),
        "fc": Label("Concrete strength", "MPa"),
    },
)


@dataclass
class Read:
    headings: list
    settings: list
    faults: list
    carried: list
    numbers: list
    said: str


def read(path, content=None, inputs=INPUTS, columns=(), **reading):
    known = inputs if isinstance(inputs, Inputs) else Inputs(inputs)
    assigned = tuple(assignment(*pair, known.stored) for pair in dict(columns).items())
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    with closing(Stock(path, (), known, RESULTS, Reading(**reading, assigned=assigned))) as stock:
        register = stock.register
        rows = list(register.rows)
        return Read(
            register.headings,
            [register.settings(row)[0] for row in rows],
            ["; ".join(register.settings(row)[1] + register.doubts(row)) for row in rows],
            [register.carried(row) for row in rows],
            [row.number for row in rows],
            "\n".join(register.notes + register.warnings),
        )
