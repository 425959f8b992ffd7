"""Which columns say to which element a table's row belongs.

A wrong match gives an element another's bars, with no sign of it. So a match is made unasked only
on a column that is plainly the element's id, and only if no other column speaks against it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from xlcalc.errors import InputError
from xlcalc.functions.cells import shown
from xlcalc.registers.columns import option
from xlcalc.registers.ids import (
    Id,
    IdColumn,
    Names,
    distinct,
    id_columns,
    id_of,
    look_alike,
    loosely,
)
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.register import Register
from xlcalc.registers.rows import Row, as_text
from xlcalc.typed import keyword

# A column of the register, and the table's that is compared with it.
_Pair: TypeAlias = tuple[IdColumn, IdColumn]


@dataclass(frozen=True)
class Match:
    """`used` holds those of the user's pairs of headings that were found."""

    in_register: list[int]
    in_table: list[int]
    heading: str
    used: set[tuple[str, str]]


class Matcher:
    def __init__(self, register: Register, table: Register, inputs: Inputs) -> None:
        self._register, self._table = register, table
        self._theirs, self._own = id_columns(register, inputs), id_columns(table, inputs)
        self._shared = [(x, own) for x in self._theirs if (own := _headed(self._own, x.heading))]

    def match(self, stated: Sequence[tuple[str, str]]) -> Match:
        """`stated` pairs a heading of the register with one that a table may have."""
        said: dict[IdColumn, IdColumn] = {}
        wanted, used = set(), set()
        for headings in stated:
            if not (theirs := _headed(self._theirs, headings[0])):
                raise InputError(f"--id: the register has no column headed {shown(headings[0])}")
            wanted.add(theirs)
            if own := _headed(self._own, headings[1]):
                said[theirs] = own
                used.add(headings)
        key = list(said.items())
        if not key:
            key = self._plain_key()
        elif len(said) < len(wanted):
            self._refuse_rival(key)
        heading = " and ".join(x.heading or "the first column" for x, _ in key)
        return Match(*_indices(key), heading, used)

    def _plain_key(self) -> list[_Pair]:
        best = self._likeliest_pair()
        key = self._completed([best])
        self._refuse_rival(key)
        plainest = best[0].names
        # Such as the bridge, in a register that also names the beam.
        if plainest < Names.ELEMENT:
            paired = {column for pair in [*self._shared, best] for column in pair}
            others = [x for x in self._theirs if x.names >= Names.ELEMENT]
            others += [x for x in self._own if x.names is Names.ELEMENT and not x.is_input]
            if other := next((x for x in others if x not in paired), None):
                raise self._refusal(f"{_listed(key)} may name more than one {other.heading}", key)
        if not self._tells_apart(key) and not (plainest is Names.ID and self._are_cases(key)):
            raise self._refusal(f"several rows of the register have the same {_listed(key)}", key)
        for pair in self._shared:
            if pair not in key and self._must_agree(pair, plainest):
                self._refuse_disagreement(key, pair)
        return key

    def _likeliest_pair(self) -> _Pair:
        plain = [
            (theirs, own)
            for theirs, own in self._shared
            if Names.NOTHING not in (theirs.names, own.names)
            and (theirs.names >= Names.NUMBER or theirs.is_first or own.is_first)
        ]
        if plain:
            return max(plain, key=lambda pair: pair[0].names)
        if self._shared:
            raise self._refusal(f"both files have {_listed(self._shared)}, which is no id", [])
        first = self._theirs[0], self._own[0]
        kinds = {column.names for column in first}
        if kinds != {Names.WHOLE, Names.ELEMENT} and look_alike(*first):
            return first
        raise self._refusal("it has no column of ids that is headed as in the register", [])

    def _completed(self, key: list[_Pair]) -> list[_Pair]:
        """With as many shared columns as it takes to tell the elements apart."""
        for pair in sorted(self._shared, key=lambda pair: -pair[0].names):
            if self._tells_apart(key):
                break
            if self._count([*key, pair]) > self._count(key):
                key = [*key, pair]
        return sorted(key, key=lambda pair: pair[0].index)

    def _count(self, key: list[_Pair]) -> int:
        return distinct(self._register, _indices(key)[0])

    def _tells_apart(self, key: list[_Pair]) -> bool:
        return self._count(key) == len(self._register.rows)

    def _are_cases(self, key: list[_Pair]) -> bool:
        """Whether the rows with one id differ only in inputs, as one beam does at two ages."""
        fixed = [(x, x) for x in self._theirs if not x.is_input]
        return self._count(key + fixed) == self._count(key)

    def _must_agree(self, pair: _Pair, plainest: Names) -> bool:
        theirs, own = pair
        if theirs.names is Names.ID:
            # The table's `name` may be that of a layer of bars.
            return not theirs.values.isdisjoint(own.values)
        least = Names.UNKNOWN if plainest < Names.ELEMENT else Names.WHOLE
        return theirs.names >= least

    def _refuse_disagreement(self, key: list[_Pair], pair: _Pair) -> None:
        if row := self._disagreement(key, pair):
            raise self._refusal(
                f"row {row.number} has the {_listed(key)} of an element of the register, but "
                f"another {pair[1].heading}, {shown(as_text(row.at(pair[1].index)))}",
                key,
                [*key, pair] if self._finds_all([*key, pair]) else [pair],
            )

    def _finds_all(self, key: list[_Pair]) -> bool:
        """Whether each element would have rows."""
        theirs, own = _indices(key)
        found = {id_of(row, own, loosely) for row in self._table.rows}
        return all(id_of(row, theirs, loosely) in found for row in self._register.rows)

    def _disagreement(self, key: list[_Pair], pair: _Pair) -> Row | None:
        """The first row of the table that the key gives to an element, and the pair does not."""
        theirs, own = _indices(key)
        known: dict[Id, set[str]] = {}
        for row in self._register.rows:
            known.setdefault(id_of(row, theirs, loosely), set()).add(pair[0].at(row))
        for row in self._table.rows:
            wanted, found = known.get(id_of(row, own, loosely)), pair[1].at(row)
            if wanted and found and wanted != {""} and wanted != {found}:
                return row
        return None

    def _refuse_rival(self, key: list[_Pair]) -> None:
        taken = {column for pair in key for column in pair}
        for pair in self._alike(taken):
            may_be_id = pair[0].is_first or pair[0].names >= Names.NUMBER
            if may_be_id and self._disagreement(key, pair):
                why = f"{_listed(key)} and {pair[1].heading} give its rows to different elements"
                raise self._refusal(why, key)

    def _alike(self, taken: set[IdColumn]) -> Iterator[_Pair]:
        """Columns that hold the same ids under different headings."""
        taken = taken | {column for pair in self._shared for column in pair}
        for own in self._own:
            for theirs in () if own in taken else self._theirs:
                if theirs not in taken and look_alike(theirs, own):
                    yield theirs, own

    def _refusal(self, why: str, key: list[_Pair], better: Sequence[_Pair] = ()) -> InputError:
        alike = sorted(self._alike(set()), key=lambda x: -len(x[0].values & x[1].values))
        better = better or (self._completed(alike[:1]) if alike else [])
        ways = []
        if better and self._tells_apart(list(better)):
            ways.append(f"To match the rows by {_listed(better)}, add {_options(better)}.")
        if key:
            ways.append(
                f"If an element is to get all rows with its {_listed(key)}, add {_options(key)}."
            )
        ways.append(
            f"{'Or give' if ways else 'Give'} both files a column headed id that tells the "
            "elements apart, or name the two columns with --id REGISTER_HEADING=TABLE_HEADING."
        )
        lines = [f"it is not clear to which element each row belongs: {why}.", *ways]
        return InputError("\n  ".join(lines))


def _headed(columns: list[IdColumn], heading: str) -> IdColumn | None:
    return next((x for x in columns if keyword(x.heading) == keyword(heading) != ""), None)


def _indices(key: Sequence[_Pair]) -> tuple[list[int], list[int]]:
    return [theirs.index for theirs, _ in key], [own.index for _, own in key]


def _listed(key: Sequence[_Pair]) -> str:
    return " and ".join(theirs.heading for theirs, _ in key)


def _options(key: Sequence[_Pair]) -> str:
    return " ".join(
        option("--id", *dict.fromkeys([theirs.heading, own.heading])) for theirs, own in key
    )
