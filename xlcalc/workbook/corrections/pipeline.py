"""Formulas respelled, in Excel's own functions, where the engine alone would differ from Excel."""

import hashlib
import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property

from xlcalc.workbook.corrections.calls import (
    RESPELLINGS,
    SKIP_NON_NUMBERS,
    references_stay_references,
)
from xlcalc.workbook.corrections.formula_cells import FormulaCells
from xlcalc.workbook.corrections.indirect import NamesByText
from xlcalc.workbook.corrections.skipped import FITS, with_defaults
from xlcalc.workbook.file.book import Book, DefinedName, Form, Formula
from xlcalc.workbook.file.cell_xml import CLASSIC_ERRORS
from xlcalc.workbook.formulas.addin_prefixes import plainly_spelled
from xlcalc.workbook.formulas.references import ABSOLUTE, References
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, Area, Place, area_at
from xlcalc.workbook.text.tokens import (
    Call,
    Node,
    NotCalculable,
    Token,
    called,
    flattened,
    nested,
    spelled,
    tokenize,
    unquoted,
    without_spaces,
)

_CRITERIA = {
    **dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF"), slice(1, 2)),
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), slice(2, None, 2)),
    "COUNTIFS": slice(1, None, 2),
}
_DEPEND_ON_CELL = {"COLUMN", "FORMULATEXT", "ISFORMULA", "RAND", "RANDBETWEEN", "ROW", "SHEET"}
_NO_LOGICALS = "IF(SUMPRODUCT(--ISLOGICAL({0})),#VALUE!,{0})"
_SAVED_MARK = re.compile(r"^(?:_xl[a-z]+\.)+")
_LONGEST_STRING = 120

Rule = Callable[[Formula, str, list[str]], str | None]


class Corrections:
    """A rule takes a call's name and arguments. It gives the text for the call, or None."""

    def __init__(self, book: Book, references: References, names_by_text: NamesByText) -> None:
        self._book, self._references = book, references
        self._in_name = False
        self.formula_cells = FormulaCells(book, references)
        self._made: Counter[str] = Counter()
        self.rules: dict[str, Rule] = {
            **dict.fromkeys(RESPELLINGS, lambda _, name, given: RESPELLINGS[name](name, given)),
            **dict.fromkeys(SKIP_NON_NUMBERS, self._looked_up_by_name),
            **dict.fromkeys(_CRITERIA, self._criteria),
            **dict.fromkeys((*FITS, "MDETERM", "MINVERSE", "MMULT"), self._only_numbers),
            **dict.fromkeys(("TEXTAFTER", "TEXTBEFORE"), self._empty_if_not_found),
            **dict.fromkeys(("RAND", "RANDBETWEEN"), self._seeded),
            "INDIRECT": names_by_text.corrected,
            **dict.fromkeys(("ROW", "COLUMN"), _own_cells),
            **dict.fromkeys(("SHEET", "SHEETS"), self._own_sheets),
            **dict.fromkeys(("FORMULATEXT", "ISFORMULA"), self._as_written),
        }

    def corrected(self, tokens: list[Token], formula: Formula) -> str:
        self._in_name, self._made = False, Counter()
        return self._text(nested(tokens), formula)

    def refuse_in_names(
        self, tokens: list[Token], expansion: list[Token], formula: Formula
    ) -> None:
        """Refuse if a name in the formula needs a correction that `definition` cannot make."""
        self.corrected(tokens, formula)
        own = self._made
        self.corrected(expansion, formula)
        if needed := _DEPEND_ON_CELL & set(self._made - own):
            raise NotCalculable(f"it has {min(needed)} in a defined name")

    def definition(self, name: DefinedName) -> str:
        """A name's formula, with the corrections that hold in whichever cell uses it."""
        place = (name.scope or 0, 0, 0)
        tokens = with_defaults(tokenize(name.text))
        self._in_name = True
        try:
            addressed = plainly_spelled(self._references.with_fixed_addresses(tokens, name))
            formula = Formula(place, name.text, Form.SPILL, area_at(place))
            return self._text(nested(addressed), formula)
        except NotCalculable:
            return spelled(plainly_spelled(tokens))

    def _text(self, nodes: list[Node], formula: Formula) -> str:
        pieces = []
        for node in nodes:
            if isinstance(node, Call):
                arguments = [self._text(argument, formula).strip() for argument in node.arguments]
                is_unknown = self._in_name and node.name in _DEPEND_ON_CELL
                rule = None if is_unknown else self.rules.get(node.name)
                better = rule and rule(formula, node.name, arguments)
                self._made[node.name] += bool(better)
                pieces.append(better or f"{spelled([node.opening])}{','.join(arguments)})")
            else:
                pieces.append(spelled([node]))
        return "".join(pieces)

    def _area(self, text: str, formula: Formula) -> Area | None:
        if self._in_name and not ABSOLUTE.fullmatch(text):
            return None
        tokens = self._references.expanded(tokenize(text), formula.place)
        areas = self._references.areas(tokens[0]) if len(tokens) == 1 else []
        return areas[0] if len(areas) == 1 else None

    def _looked_up_by_name(self, formula: Formula, name: str, arguments: list[str]) -> str | None:
        """A name that looks a cell up stays a reference only within another INDEX."""
        for position, text in enumerate(arguments):
            if [token.kind for token in tokenize(text)] == ["name"]:
                match nested(self._references.expanded(tokenize(text), formula.place)):
                    case [Call(name="", arguments=[[Call(name="INDEX" | "XLOOKUP")]])]:
                        arguments[position] = f"INDEX({text},0,0)"
        return references_stay_references(name, arguments)

    def _criteria(self, formula: Formula, name: str, arguments: list[str]) -> str:
        """A criterion that spells an error means it. A short last range is as long as the first."""
        for position in range(len(arguments))[_CRITERIA[name]]:
            area = self._area(arguments[position], formula)
            stored = self._book.values.get(area.corner) if area and area.size == 1 else None
            is_typed = area and area.corner not in self._formulas
            criterion = str(stored if is_typed else unquoted(arguments[position])).upper()
            if criterion.removeprefix("=") in CLASSIC_ERRORS:
                arguments[position] = criterion.removeprefix("=")
            elif criterion.removeprefix("<>") in CLASSIC_ERRORS:
                raise NotCalculable(f'{name} has the criterion "{criterion}"')
        if name in ("AVERAGEIF", "SUMIF") and len(arguments) == 3:
            tested, taken = (self._area(arguments[i], formula) for i in (0, 2))
            if tested and taken and (tested.height, tested.width) != (taken.height, taken.width):
                height = min(tested.height, ROWS - taken.top)
                width = min(tested.width, COLUMNS - taken.left)
                arguments[2] = f"OFFSET({arguments[2]},0,0,{height},{width})"
        counts = name.startswith("COUNT") and references_stay_references(name, arguments)
        return counts or called(name, arguments)

    def _only_numbers(self, formula: Formula, name: str, arguments: list[str]) -> str:
        """The engine would take TRUE in their data as 1."""
        for position, text in enumerate(arguments[:2]):
            if self._area(text, formula):
                arguments[position] = _NO_LOGICALS.format(text)
            elif text:
                arguments[position] = (
                    f"LET(xlcalc_data,{text},{_NO_LOGICALS.format('xlcalc_data')})"
                )
        return called(name, arguments)

    def _empty_if_not_found(self, formula: Formula, name: str, arguments: list[str]) -> str:
        if len(arguments) == 6 and self._area(arguments[5], formula):
            arguments[5] = f'IF(ISBLANK({arguments[5]}),"",{arguments[5]})'
        return called(name, arguments)

    def _seeded(self, formula: Formula, name: str, arguments: list[str]) -> str | None:
        """A number that stays the same from pass to pass, and from run to run."""
        number = self._made["RAND"] + self._made["RANDBETWEEN"] + 1
        digest = hashlib.sha256(repr((formula.place, number)).encode()).digest()
        draw = f"{(int.from_bytes(digest[:6]) + 0.5) / 2**48:.15f}"
        if name == "RAND":
            return draw
        if len(arguments) != 2:
            return None
        low, high = f"-INT(-({arguments[0]}))", f"INT({arguments[1]})"
        return f"IF({low}>{high},#NUM!,{low}+INT({draw}*({high}-{low}+1)))"

    def _own_sheets(self, formula: Formula, name: str, arguments: list[str]) -> str | None:
        """The engine's copy has sheets of ours too."""
        if arguments != [""]:
            return None
        return str(len(self._book.sheets) if name == "SHEETS" else formula.place[0] + 1)

    def _as_written(self, formula: Formula, name: str, arguments: list[str]) -> str | None:
        """The engine's copy has other formulas than the user's."""
        area = self._area(arguments[0], formula)
        target = self._formulas.get(area.corner) if area and area.size == 1 else None
        if target is None or name == "ISFORMULA":
            return "TRUE" if target else None
        text = "=" + spelled(flattened(_as_shown(nested(tokenize(target.text)))))
        text = f"{{{text}}}" if target.form is Form.FIXED_ARRAY else text
        parts = (text[i : i + _LONGEST_STRING] for i in range(0, len(text), _LONGEST_STRING))
        return "(" + "&".join('"' + part.replace('"', '""') + '"' for part in parts) + ")"

    @cached_property
    def _formulas(self) -> dict[Place, Formula]:
        return {formula.place: formula for formula in self._book.formulas}


def _own_cells(formula: Formula, name: str, arguments: list[str]) -> str | None:
    """In a fixed array, ROW() is all its rows."""
    area = formula.area
    if arguments != [""] or formula.form is not Form.FIXED_ARRAY:
        return None
    if name == "ROW":
        return f"SEQUENCE({area.height},1,{area.top + 1})"
    return f"SEQUENCE(1,{area.width},{area.left + 1})"


def _as_shown(nodes: list[Node]) -> list[Node]:
    shown: list[Node] = []
    for node in nodes:
        if isinstance(node, Token):
            shown.append(node._replace(text=_SAVED_MARK.sub("", node.text)))
        elif node.name == "ANCHORARRAY":
            shown += [*without_spaces(node.arguments[0]), Token("other", "#")]
        elif node.name == "SINGLE":
            shown += [Token("mark", "@"), *_as_shown(node.arguments[0])]
        else:
            opening = Token(node.opening.kind, _SAVED_MARK.sub("", node.opening.text))
            shown.append(Call(opening, [_as_shown(argument) for argument in node.arguments]))
    return shown
