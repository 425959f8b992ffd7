"""What a correction may know of the place of a call."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.formulas.references import ABSOLUTE, References
from xlcalc.workbook.text.addresses import Area, Place
from xlcalc.workbook.text.tokens import Call, Node, NotCalculable, Token, spelled


class Surroundings:
    """The workbook, as all its formulas see it."""

    def __init__(self, book: Book, references: References) -> None:
        self.book, self.references = book, references

    @cached_property
    def formulas(self) -> dict[Place, Formula]:
        """Every cell of a fixed array holds its formula, but only the first of a spill."""
        return {
            place: formula
            for formula in self.book.formulas
            for place in ([formula.place] if formula.form is Form.SPILL else formula.area.places())
        }


@dataclass(slots=True)
class Context:
    """One formula. A defined name's stands as a spill in the first cell of its sheet.

    `takes_arrays` says whether Excel works through a range at the call in hand. `located` holds
    ROW and COLUMN, if a name asks for the place of the cell that uses it.
    """

    workbook: Surroundings
    formula: Formula
    in_name: bool = False
    takes_arrays: bool = False
    random_numbers: int = 0
    located: set[str] = field(default_factory=set)

    def area(self, nodes: list[Node]) -> Area | None:
        """The cells, if the nodes are one address that is the same wherever they are used."""
        match nodes:
            case [Token("area") as token]:
                if self.in_name and not ABSOLUTE.fullmatch(spelled([token])):
                    return None
                references = self.workbook.references
                areas = references.areas(references.expanded([token], self.formula.place)[0])
                return areas[0] if len(areas) == 1 else None
        return None

    def place(self, asker: str) -> Place:
        """The formula's cell, which a defined name cannot know."""
        if self.in_name:
            raise NotCalculable(f"it has {asker} in a defined name")
        return self.formula.place


# It gives what is to stand for the call, or None to leave it.
Rule: TypeAlias = Callable[[Call, Context], Node | None]
