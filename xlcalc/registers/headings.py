"""What one heading means: which input it gives, or why it might be taken to."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache

from xlcalc.registers.inputs import Inputs
from xlcalc.typed import bare, keyword, suggestion, tidy
from xlcalc.workbook.inputs.labels import SCATTER
from xlcalc.workbook.inputs.units import is_unit, same_unit

_WORD = re.compile(r"[^\W\d_]+|\d+")
_FILLERS = {"the", "of", "at", "in", "to", "from", "and"}
_STUCK_ON = re.compile(r"^(?:min|max|avg|mean|nom)(?=.{3})|(?<=.{3})(?:mm|cm|min|max|avg|mean)$")
_LONG_ENOUGH_TO_MISSPELL = 5


@dataclass(frozen=True)
class Meaning:
    """`names` are those that it gives. Else `like` holds each input that it may be meant for,
    with the reason why it is not taken; and `hint` ends a message about a faint likeness."""

    names: tuple[str, ...] = ()
    like: tuple[tuple[str, str], ...] = ()
    hint: str = ""


def names_meant(heading: str, names: Collection[str]) -> list[str]:
    """The names that a heading spells. Where it spells both c_s and cs, the closer one."""
    alike = [name for name in names if keyword(heading) in _spellings(name)]
    written = tidy(heading).replace(" ", "_").casefold()
    return [name for name in alike if name.casefold() == written] or alike


def _spellings(name: str) -> set[str]:
    return {keyword(name), keyword(name.rpartition("!")[2])} - {""}


class Vocabulary:
    """A workbook's names, labels and units. With `singular`, depth gives depths."""

    def __init__(self, inputs: Inputs, results: Collection[str] = (), singular: bool = False):
        self.inputs, self.results = inputs, results
        self._spelled: dict[str, list[str]] = {}
        self._labelled: dict[str, list[str]] = {}
        for name in [*inputs.stored, *results]:
            for spelling in _spellings(name):
                self._spelled.setdefault(spelling, []).append(name)
        for name in inputs.stored:
            others = {bare(inputs.label(name).text)}
            others |= {bare(name).removesuffix("s")} if singular else set()
            others |= {f"{bare(name)}mean", f"mean{bare(name)}"} if self._scatters(name) else set()
            for other in others - {""}:
                self._labelled.setdefault(other, []).append(name)
        self._read = [name for name in inputs.stored if name not in inputs.unread]
        self._at_stake = [name for name in self._read if not inputs.is_unused_table(name)]
        self.given_by = cache(self._given_by)

    def meaning(self, heading: str) -> Meaning:
        if names := self.given_by(heading):
            return Meaning(names)
        if not bare(heading):
            return Meaning()
        for stem, unit in _with_a_unit(heading):
            if is_unit(unit) and (names := self._called(stem)):
                like = (
                    (name, self._other_unit(name, unit)) for name in names if name in self._read
                )
                return Meaning(like=tuple(like))
        held = [name for name in self._at_stake if self._resembles(heading, name)]
        if scatters := [name for name in held if name.endswith(SCATTER)]:
            # "CoV of cover" is about cover_cov, and "Concrete mean" is not.
            held = (
                scatters if "cov" in words_in(heading) else [x for x in held if x not in scatters]
            )
        if held:
            return Meaning(like=tuple((name, f"may be meant as {name}") for name in held))
        return Meaning(hint=self._faint_likeness(heading, self._at_stake))

    def _given_by(self, heading: str) -> tuple[str, ...]:
        if names := self._called(heading):
            return names
        for stem, unit in _with_a_unit(heading):
            called = self._called(stem)
            if names := tuple(x for x in called if same_unit(unit, self.inputs.label(x).unit)):
                return names
        return ()

    def _called(self, text: str) -> tuple[str, ...]:
        """A name goes before a label, unless it is a result's and the label an input's."""
        named = names_meant(text, self._spelled.get(keyword(text), ()))
        # Brackets and % carry a unit, which bare() would lose.
        labelled = [
            name
            for name in self._labelled.get(bare(text), ())
            if "%" not in text or "%" in self.inputs.label(name).text
        ]
        is_input = any(name in self.inputs.stored for name in named)
        return tuple(named if is_input else labelled or named)

    def _scatters(self, name: str) -> bool:
        return name + SCATTER in self.inputs.stored

    def _other_unit(self, name: str, unit: str) -> str:
        wanted = self.inputs.label(name).unit
        told = f"wants {name} in {wanted}" if wanted else f"shows no unit for {name}"
        return f"is in {unit}, but the workbook {told}"

    def _resembles(self, heading: str, name: str) -> bool:
        label, words = self.inputs.label(name), words_in(heading)
        short = name.rpartition("!")[2]
        loose = words | {_STUCK_ON.sub("", word) for word in words}
        if any(own and own <= loose for own in (words_in(short), words_in(label.text))):
            return True
        for stem, unit in [(heading, ""), *_with_a_unit(heading)]:
            if unit and not is_unit(unit):
                continue
            part = words_in(stem)
            is_telling = len(part) > 1 or (unit != "" and same_unit(unit, label.unit))
            if part and is_telling and part <= words_in(label.text) | words_in(short):
                return True
            if _is_misspelling(bare(stem), bare(short)):
                return True
        return False

    def _faint_likeness(self, heading: str, names: list[str]) -> str:
        stem = re.sub(r"\s*[(\[,/].*", "", tidy(heading))
        last_words = {bare(self.inputs.label(x).text.rpartition(" ")[2]): x for x in names}
        ending = last_words.get(bare(stem)) if bare(stem) else None
        return suggestion(ending or stem, names)


def unit_in(heading: str) -> str:
    """Not the N of "Cover N", which may be north, nor the years of "Loss at 30 years"."""
    for stem, unit in _with_a_unit(heading):
        is_sure = len(unit) > 1 or unit in "m%" or heading.rstrip().endswith((")", "]"))
        if is_sure and is_unit(unit) and not stem[-1].isdigit():
            return unit
    return ""


def _with_a_unit(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to cut the heading into a stem and what may be its unit, the longest stem first."""
    text = tidy(heading)
    for cut in reversed(list(re.finditer(r",? in (?=.)|[ ,/_]*[(\[]|[ ,/_]+|(?=%)", text))):
        unit = text[cut.end() :]
        if cut.start() and unit:
            yield text[: cut.start()], unit[:-1] if cut[0].endswith(("(", "[")) else unit


def words_in(text: str) -> set[str]:
    """In the singular, with MeanCover and cover2 taken apart."""
    words = _WORD.findall(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text))
    found = {word.casefold() for word in words} - _FILLERS
    return {word.removesuffix("s") if len(word) > 3 else word for word in found}


def _is_misspelling(typed: str, name: str) -> bool:
    """One letter left out, added, changed or swapped, but not the first."""
    if len(name) < _LONG_ENOUGH_TO_MISSPELL or typed[:1] != name[0]:
        return False
    same = next((i for i, (a, b) in enumerate(zip(typed, name, strict=False)) if a != b), None)
    if same is None:
        return abs(len(typed) - len(name)) == 1
    a, b = typed[same:], name[same:]
    return a[1:] in (b, b[1:]) or a == b[1:] or a[1:2] + a[:1] + a[2:] == b
