"""A workbook as its file has it: sheets, cells, formulas, names and tables."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cache, cached_property
from pathlib import PureWindowsPath

from xlcalc.functions.cells import Cell, CellError
from xlcalc.workbook.file.cell_xml import decoded, rich_text, unescaped
from xlcalc.workbook.file.newer_errors import newer_errors
from xlcalc.workbook.file.package import (
    RESTORE,
    SAVE_AS_XLSX,
    Element,
    Package,
    is_on,
    link_id,
    namespace,
)
from xlcalc.workbook.limits import (
    MAX_CELLS,
    MAX_FORMULAS,
    MAX_RANGE_CELLS,
    Unusable,
    refuse_above,
)
from xlcalc.workbook.outcome import Problem
from xlcalc.workbook.text.addresses import (
    Area,
    Place,
    area_at,
    cell_address,
    parse_area,
    row_and_column,
)
from xlcalc.workbook.text.shapes import Shape, shape_of
from xlcalc.workbook.text.tokens import Token, copied, tokenize


class Form(Enum):
    PLAIN = auto()
    FIXED_ARRAY = auto()
    SPILL = auto()
    DATA_TABLE = auto()


@dataclass(frozen=True, eq=False, slots=True)
class Formula:
    """`area` is what it filled when the file was saved."""

    place: Place
    text: str
    form: Form
    area: Area


@dataclass
class Sheet:
    """A chart sheet or a macro sheet has no `root`."""

    name: str
    part: str
    root: Element = None
    rows: dict[int, Element] = field(default_factory=dict)
    last_row: int = 0
    last_column: int = 0

    def reach(self, row: int, column: int) -> None:
        self.last_row, self.last_column = max(self.last_row, row), max(self.last_column, column)


@dataclass(frozen=True)
class DefinedName:
    """`scope` is its sheet, or None for the whole workbook."""

    name: str
    scope: int | None
    text: str
    hidden: bool


@dataclass(frozen=True)
class Table:
    part: str
    area: Area
    columns: list[str]
    header_rows: int
    total_rows: int


class Book:
    """`values` holds what the file stores, for constants and formulas alike."""

    def __init__(self, content: bytes, name: str = "") -> None:
        self.file_name = PureWindowsPath(name).name
        self.package = Package(content)
        self.part = next(iter(self.package.linked("", "officeDocument")), "")
        self.root: Element = self.package.xml(self.part) if self.part else None
        if self.root is None or not self.root.tag.endswith("}workbook"):
            raise Unusable(f"it is a zip archive, but no workbook; {SAVE_AS_XLSX}")
        self.from_1904 = is_on(self._setting("workbookPr", "date1904"))
        self.iterates = is_on(self._setting("calcPr", "iterate"))
        self.saved_folder = self._setting("absPath", "url") or ""
        self.rounds_as_shown = self._setting("calcPr", "fullPrecision") in ("0", "false")
        self.sheets: list[Sheet] = []
        self.values: dict[Place, Cell] = {}
        self.elements: dict[Place, Element] = {}
        self.formulas: list[Formula] = []
        self.tables: dict[str, Table] = {}
        self._array_cells = 0
        try:
            self.most_passes = int(self._setting("calcPr", "iterateCount") or 100)
            self.largest_change = float(self._setting("calcPr", "iterateDelta") or 0.001)
            self._read_sheets()
            self.names = {(x.scope, x.name.casefold()): x for x in self._defined_names()}
        except (ValueError, IndexError, KeyError, TypeError) as error:
            raise Unusable(f"it is damaged ({error}); {RESTORE}") from error
        self.sheet_indices = {sheet.name.casefold(): i for i, sheet in enumerate(self.sheets)}

    def constants(self) -> dict[Place, Cell]:
        """The values that no formula fills."""
        calculated = {place for formula in self.formulas for place in formula.area.places()}
        return {place: value for place, value in self.values.items() if place not in calculated}

    @property
    def has_excels_values(self) -> bool:
        """Whether Excel calculated it when it was saved. Only Excel writes a calculation chain."""
        is_behind = self._setting("calcPr", "calcMode") in ("manual", "autoNoTable") or is_on(
            self._setting("calcPr", "fullCalcOnLoad")
        )
        return not is_behind and bool(self.package.linked(self.part, "calcChain"))

    def style(self, place: Place) -> str | None:
        """The number of a cell's style. One that the file lacks has its row's or its column's."""
        if place in self.elements:
            return self.elements[place].get("s")
        sheet = self.sheets[place[0]]
        row = sheet.rows.get(place[1])
        if row is not None and is_on(row.get("customFormat")):
            return row.get("s")
        for span in () if sheet.root is None else sheet.root.iterfind("{*}cols/{*}col"):
            if int(span.get("min", 0)) <= place[2] + 1 <= int(span.get("max", 0)):
                return span.get("style")
        return None

    def problem(self, place: Place, reason: str) -> Problem:
        return Problem(self.sheets[place[0]].name, cell_address(*place[1:]), reason)

    def label(self, place: Place) -> str:
        return f"{self.sheets[place[0]].name}!{cell_address(*place[1:])}"

    def _setting(self, tag: str, attribute: str) -> str | None:
        element = next(self.root.iter(f"{{*}}{tag}"), None)
        return None if element is None else element.get(attribute)

    @cached_property
    def _newer_errors(self) -> dict[str, CellError]:
        return newer_errors(self.package, self.part)

    def _defined_names(self) -> Iterator[DefinedName]:
        for element in self.root.iterfind("{*}definedNames/{*}definedName"):
            scope = element.get("localSheetId")
            if scope is None or 0 <= int(scope) < len(self.sheets):
                yield DefinedName(
                    unescaped(element.attrib["name"]),
                    None if scope is None else int(scope),
                    (element.text or "").strip().removeprefix("="),
                    is_on(element.get("hidden")),
                )

    def _read_sheets(self) -> None:
        strings = [
            rich_text(item)
            for part in self.package.linked(self.part, "sharedStrings")
            if part in self.package.parts
            for item in self.package.xml(part).iterchildren("{*}si")
        ]
        links = {link.id: link for link in self.package.links(self.part)}
        for index, entry in enumerate(self.root.iterfind("{*}sheets/{*}sheet")):
            link = links.get(link_id(entry) or "")
            sheet = Sheet(unescaped(entry.attrib["name"]), link.target if link else "")
            self.sheets.append(sheet)
            if link and link.kind == "worksheet":
                self._refuse_too_many_cells(sheet.part)
                sheet.root = self.package.xml(sheet.part)
                self._read_cells(index, strings)
                self._read_tables(index)
        if not self.sheets:
            raise ValueError("it has no sheets")

    def _refuse_too_many_cells(self, part: str) -> None:
        """Before the XML is parsed, which is what takes the time and the memory."""
        content = self.package.parts.get(part, b"")
        cells = sum(map(content.count, (b"<c ", b"<c>", b"<c/", b":c ")))
        refuse_above(MAX_CELLS, len(self.elements) + cells, "cells")

    def _read_cells(self, index: int, strings: list[str]) -> None:
        sheet = self.sheets[index]
        prefix = namespace(sheet.root)
        cell_tag, value_tag, formula_tag, text_tag = (prefix + x for x in ("c", "v", "f", "is"))
        written: list[tuple[Place, Element]] = []
        row = -1
        for row_element in sheet.root.iterfind("{*}sheetData/{*}row"):
            row, column = int(row_element.get("r", row + 2)) - 1, -1
            for cell in row_element.iterchildren(cell_tag):
                address = cell.get("r") or cell_address(row, column + 1)
                row, column = row_and_column(address)
                place = index, row, column
                self.elements[place] = cell
                value = None
                for child in cell:
                    tag = child.tag
                    if tag == value_tag:
                        value = decoded(cell.get("t"), child.text, strings, self.from_1904)
                    elif tag == formula_tag:
                        written.append((place, child))
                    elif tag == text_tag:
                        value = rich_text(child)
                if isinstance(value, CellError) and cell.get("vm"):
                    value = self._newer_errors.get(cell.get("vm"), value)
                if value is not None:
                    self.values[place] = value
                    if row > sheet.last_row or column > sheet.last_column:
                        sheet.reach(row, column)
            sheet.rows[row] = row_element
        refuse_above(MAX_FORMULAS, len(self.formulas) + len(written), "formulas")
        for formula in self._formulas(written):
            self.formulas.append(formula)
            sheet.reach(formula.area.bottom, formula.area.right)

    def _formulas(self, written: list[tuple[Place, Element]]) -> Iterator[Formula]:
        shared: dict[str, tuple[Place, list[Token]]] = {
            element.get("si"): (place, tokenize(element.text))
            for place, element in written
            if element.get("t") == "shared" and element.text
        }

        @cache
        def shape(index: str, column: int) -> Shape:
            place, tokens = shared[index]
            return shape_of(copied(tokens, 0, column - place[2]))

        for place, element in written:
            kind, text = element.get("t"), element.text or ""
            form, area = Form.PLAIN, area_at(place)
            if kind == "shared" and not text:
                if (index := element.get("si")) not in shared:
                    raise ValueError(f"the shared formula of {area.address} is missing")
                text = shape(index, place[2]).at(place[1] - shared[index][0][1])
            elif kind in ("array", "dataTable"):
                saved = parse_area(place[0], element.get("ref") or area.address)
                area = saved if saved.corner == place else area
                self._array_cells += area.size
                refuse_above(MAX_RANGE_CELLS, self._array_cells, "cells in array formulas")
                form = Form.SPILL if self.elements[place].get("cm") else Form.FIXED_ARRAY
                form = Form.DATA_TABLE if kind == "dataTable" else form
            if text.strip() or form is Form.DATA_TABLE:
                yield Formula(place, unescaped(text).strip().removeprefix("="), form, area)

    def _read_tables(self, index: int) -> None:
        for part in self.package.linked(self.sheets[index].part, "table"):
            root = self.package.xml(part)
            columns = root.iterfind("{*}tableColumns/{*}tableColumn")
            self.tables[(root.get("displayName") or root.attrib["name"]).casefold()] = Table(
                part,
                parse_area(index, root.attrib["ref"]),
                [unescaped(column.get("name", "")).casefold() for column in columns],
                int(root.get("headerRowCount", 1)),
                int(root.get("totalsRowCount", 0)),
            )
