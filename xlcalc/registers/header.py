"""Finding a register's header, which may take two rows."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise

from xlcalc.registers.headings import Vocabulary
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.rows import Row, as_text
from xlcalc.typed import tidy
from xlcalc.workbook.inputs.units import is_unit, same_unit

MOST_ROWS_ABOVE = 100
_UNIT = re.compile(r" ?[(\[].*")


@dataclass(frozen=True)
class Header:
    """`row` holds the headings. Those of two rows are joined in it, and `lines` are the two."""

    row: Row
    matches: int
    lines: tuple[Row, ...] = ()

    @property
    def headings(self) -> list[str]:
        return _texts(self.row)

    @property
    def likelihood(self) -> tuple[int, bool, int]:
        """A line such as "Cover: 50" above the table names an input too, but holds a number."""
        return self.matches, not _has_numbers(self.row), self.row.filled


def find_header(rows: Iterable[Row], inputs: Vocabulary | Iterable[str]) -> Header | None:
    """The row that names the most inputs, or two such rows; None if there are no rows."""
    known = inputs if isinstance(inputs, Vocabulary) else Vocabulary(Inputs(dict.fromkeys(inputs)))
    top = list(islice(rows, MOST_ROWS_ABOVE + 1))
    singles = [Header(row, _matches(_texts(row), known)) for row in top]
    best = max(singles, key=lambda header: header.likelihood, default=None)
    if best is None:
        return None
    for upper, lower in pairwise(top):
        if lower.number != upper.number + 1 or _has_numbers(upper) or _has_numbers(lower):
            continue
        if best.matches and not any(row in (best.lines or (best.row,)) for row in (upper, lower)):
            continue
        row = Row(lower.number, list(_joined(upper, lower, known)))
        both = Header(row, _matches(_texts(row), known), (upper, lower))
        # Units count even if they are wrong: left out, they would let inches pass for mm.
        if upper == best.row and _gives_units(upper, lower, known):
            return replace(both, matches=max(both.matches, best.matches))
        if lower == best.row and _has_units_above(upper, lower, known):
            return replace(both, matches=max(both.matches, best.matches))
        names_more = upper == best.row and _matches(_texts(lower), known) > 0
        is_better = both.likelihood > best.likelihood or (
            names_more and both.matches == best.matches
        )
        if _is_in_two_tiers(upper, lower) and both.matches and is_better:
            best = both
    return best


def _matches(headings: list[str], known: Vocabulary) -> int:
    stems = {text for x in headings for text in (x, _UNIT.sub("", x)) if text}
    return len({name for x in stems for name in known.given_by(x) if name in known.inputs.stored})


def _texts(row: Row) -> list[str]:
    return [as_text(entry) for entry in row.entries]


def _at(row: Row, column: int) -> str:
    return tidy(as_text(row.at(column)))


def _has_numbers(row: Row) -> bool:
    return any(re.fullmatch(r"[-\d.,]*\d[-\d.,]*", tidy(text)) for text in _texts(row))


def _is_unit(text: str) -> bool:
    return is_unit(text) or bool(re.fullmatch(r"\(.+\)|\[.+\]", text))


def _gives_units(upper: Row, lower: Row, known: Vocabulary) -> bool:
    """Under the inputs that take numbers stand units, and the row names no element."""
    numeric = [
        _at(lower, column)
        for column, heading in enumerate(_texts(upper))
        for name in known.given_by(heading)
        if name in known.inputs.stored and not isinstance(known.inputs.stored[name], str)
    ]
    told = [text for text in numeric if text.strip("-–— ").casefold() not in ("", "n/a")]
    return any(map(_is_unit, told))


def _has_units_above(upper: Row, lower: Row, known: Vocabulary) -> bool:
    in_groups = any(map(_unit_in, _texts(upper))) and _is_in_two_tiers(upper, lower)
    return in_groups or (_gives_units(lower, upper, known) and upper.filled > 1)


def _unit_in(text: str) -> str:
    found = re.search(r"[(\[](.+)[)\]]", text)
    return found[1] if found and is_unit(found[1]) else ""


def _is_in_two_tiers(upper: Row, lower: Row) -> bool:
    """A merged cell leaves a gap in the upper row. A title over the first column is no tier."""
    first = next(column for column, text in enumerate(_texts(lower)) if tidy(text))
    is_title = upper.filled == 1 and any(_at(upper, column) for column in range(first + 1))
    gaps = (tidy(text) and not _at(upper, column) for column, text in enumerate(_texts(lower)))
    return not is_title and (any(gaps) or lower.filled < upper.filled)


def _joined(upper: Row, lower: Row, known: Vocabulary) -> Iterator[str]:
    group = ""
    for column in range(max(len(upper.entries), len(lower.entries))):
        own, below = _at(upper, column), _at(lower, column)
        if not below.strip("-–—"):
            group = ""
            yield own
            continue
        group = own or group
        if own and _is_unit(below) and not known.given_by(below):
            group = ""
            unit = below.strip("()[]")
            yield own if same_unit(_unit_in(own), unit) else f"{own} ({unit})"
        elif own and is_unit(own) and known.given_by(below):
            group = ""
            yield f"{below} ({own.strip('()[]')})"
        else:
            yield _within(group, below, known) if group else below


def _within(group: str, below: str, known: Vocabulary) -> str:
    """The group may hold the unit, as "Cover (mm)" does over "mean"."""
    upper, lower = _UNIT.sub("", group), _UNIT.sub("", below)
    unit = below.removeprefix(lower) or (f" ({x})" if (x := _unit_in(group)) else "")
    spellings = (f"{upper} {lower}", f"{lower} {upper}", lower)
    return next((x for x in spellings if known.given_by(x)), spellings[0]) + unit
