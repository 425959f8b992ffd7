"""The workbook as the engine is given it: constants, formulas and names, and no stored result."""

import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from html import escape

from lxml import etree

from xlcalc.functions.cells import Cell
from xlcalc.workbook.engine.formulon import is_native
from xlcalc.workbook.file.book import Book, DefinedName, Form, Formula, Sheet
from xlcalc.workbook.file.cell_xml import encoded, escaped
from xlcalc.workbook.file.package import CONTENT_TYPES, RELATIONSHIPS, is_on, links_part, zipped
from xlcalc.workbook.formulas.namesakes import ALIAS_END
from xlcalc.workbook.formulas.references import ABSOLUTE
from xlcalc.workbook.text.addresses import Place, cell_address

_SCHEMAS = "http://schemas.openxmlformats.org"
_NAMESPACES = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{RELATIONSHIPS}"'
_WORKBOOK = "xl/workbook.xml"
_TYPES = (
    f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
    '<Default Extension="xml" ContentType="application/xml"/>'
    f'<Override PartName="/{_WORKBOOK}" ContentType="application/vnd.openxmlformats-'
    'officedocument.spreadsheetml.sheet.main+xml"/></Types>'
)
# What cm="1" on a cell points to: the mark of a formula that spills.
_SPILL_MARK = (
    f'<metadata {_NAMESPACES} xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/'
    'dynamicarray"><metadataTypes count="1"><metadataType name="XLDAPR" cellMeta="1"/>'
    '</metadataTypes><futureMetadata name="XLDAPR" count="1"><bk><extLst>'
    '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" '
    'fCollapsed="0"/></ext></extLst></bk></futureMetadata><cellMetadata count="1"><bk>'
    '<rc t="1" v="0"/></bk></cellMetadata></metadata>'
)


def working_copy(
    book: Book,
    constants: Mapping[Place, Cell],
    formulas: Mapping[Formula, str],
    definition: Callable[[DefinedName], str],
    spare_sheets: list[str],
) -> bytes:
    sheets = [*book.sheets, *(Sheet(name, "") for name in spare_sheets)]
    cells: dict[int, dict[Place, str]] = defaultdict(dict)
    for place, value in constants.items():
        cells[place[0]][place] = _cell(place, *_constant(value))
    for formula, text in formulas.items():
        place = formula.place
        cells[place[0]][place] = _cell(place, *_formula(formula, text))

    parts: dict[str, str | bytes] = {
        CONTENT_TYPES: _TYPES,
        links_part(""): _links([("officeDocument", _WORKBOOK)]),
        _WORKBOOK: _workbook(book, sheets, definition),
        "xl/metadata.xml": _SPILL_MARK,
    }
    links = []
    for index, sheet in enumerate(sheets):
        part = f"xl/worksheets/sheet{index + 1}.xml"
        tables = [table.part for table in book.tables.values() if table.area.sheet == index]
        parts[part] = _worksheet(sheet, cells[index], len(tables))
        parts[links_part(part)] = _links([("table", table) for table in tables])
        parts |= {table: book.package.parts[table] for table in tables}
        links.append(("worksheet", part))
    links.append(("sheetMetadata", "xl/metadata.xml"))
    parts[links_part(_WORKBOOK)] = _links(links)
    content = {name: x.encode() if isinstance(x, str) else x for name, x in parts.items()}
    return zipped(content, zipfile.ZIP_STORED)


def _text(text: str) -> str:
    return escape(escaped(text))


def _constant(value: Cell) -> tuple[str, str]:
    if isinstance(value, str):
        return ' t="inlineStr"', f'<is><t xml:space="preserve">{_text(value)}</t></is>'
    kind, text = encoded(value)
    return f' t="{kind}"' if kind else "", f"<v>{text}</v>"


def _formula(formula: Formula, text: str) -> tuple[str, str]:
    if formula.form is Form.PLAIN:
        return "", f"<f>{_text(text)}</f>"
    spills = formula.form is Form.SPILL
    area = cell_address(*formula.place[1:]) if spills else formula.area.address
    return ' cm="1"' if spills else "", f'<f t="array" ref="{area}">{_text(text)}</f>'


def _cell(place: Place, attributes: str, content: str) -> str:
    return f'<c r="{cell_address(place[1], place[2])}"{attributes}>{content}</c>'


def _worksheet(sheet: Sheet, cells: dict[Place, str], tables: int) -> str:
    hidden = {row for row, element in sheet.rows.items() if is_on(element.get("hidden"))}
    rows: dict[int, list[str]] = defaultdict(list, {row: [] for row in hidden})
    for place in sorted(cells):
        rows[place[1]].append(cells[place])
    data = "".join(
        f'<row r="{row + 1}" hidden="{row in hidden:d}">{"".join(rows[row])}</row>'
        for row in sorted(rows)
    )
    parts = "".join(f'<tablePart r:id="rId{n + 1}"/>' for n in range(tables))
    return (
        f"<worksheet {_NAMESPACES}><sheetData>{data}</sheetData>{''.join(_layout(sheet))}"
        f"<tableParts>{parts}</tableParts></worksheet>"
    )


def _layout(sheet: Sheet) -> Iterator[str]:
    """A filter changes what SUBTOTAL adds up, and a merged cell blocks a spill."""
    if sheet.root is not None:
        for element in sheet.root.iterchildren("{*}autoFilter", "{*}mergeCells"):
            plain = etree.tostring(element, encoding="unicode", with_tail=False)
            tag = f"{element.prefix}:"
            yield plain.replace(f"<{tag}", "<").replace(f"</{tag}", "</")


def _workbook(book: Book, sheets: list[Sheet], definition: Callable[[DefinedName], str]) -> str:
    entries = "".join(
        f'<sheet name="{_text(sheet.name)}" sheetId="{n}" r:id="rId{n}"/>'
        for n, sheet in enumerate(sheets, start=1)
    )
    names = "".join(
        f'<definedName name="{_text(name.name)}{ALIAS_END * is_native(name.name.upper())}"'
        + ("" if name.scope is None else f' localSheetId="{name.scope}"')
        + f">{_text(definition(name))}</definedName>"
        for name in _needed_names(book)
    )
    return (
        f'<workbook {_NAMESPACES}><workbookPr date1904="{book.from_1904:d}"/>'
        f"<sheets>{entries}</sheets><definedNames>{names}</definedNames></workbook>"
    )


def _needed_names(book: Book) -> list[DefinedName]:
    """Each name slows the engine, and formulas come to it with addresses for names on cells."""
    names = [x for x in book.names.values() if x.text and not x.name.startswith("_xlnm.")]
    are_addresses = all(ABSOLUTE.fullmatch(name.text) for name in names)
    return [] if are_addresses else names


def _links(links: Sequence[tuple[str, str]]) -> str:
    entries = "".join(
        f'<Relationship Id="rId{n}" Type="{RELATIONSHIPS}/{kind}" Target="/{escape(target)}"/>'
        for n, (kind, target) in enumerate(links, start=1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{entries}</Relationships>'
