"""The copy of its points that a chart keeps, which is all that many viewers draw."""

from collections.abc import Iterator

from lxml import etree

from xlcalc.functions.cells import Cell, CellError, Grid, as_grid, shown
from xlcalc.workbook.file.cell_xml import encoded, escaped
from xlcalc.workbook.file.package import Element, Package, local_name
from xlcalc.workbook.planning.survey import stands_alone
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.text.tokens import CLOSE, COMMA, OPEN, spelled

_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_CACHES = {
    "numRef": "numCache",
    "strRef": "strCache",
    "multiLvlStrRef": "multiLvlStrCache",
    "datalabelsRange": "dlblRangeCache",
    "dlblFTEntry": "dlblFieldTableCache",
}


def chart_parts(package: Package) -> list[str]:
    return [
        part
        for part, content in package.parts.items()
        if part.endswith(".xml") and b"chartSpace" in content[:500]
    ]


def sources(chart: Element) -> Iterator[tuple[Element, Element]]:
    """Each series, label range or title that is taken from cells, and its <f>."""
    for formula in list(chart.iter("{*}f")):
        if formula.text and local_name(formula.getparent()) in _CACHES:
            yield formula.getparent(), formula


def refresh_charts(calculation: Calculation) -> None:
    package = calculation.book.package
    for part in chart_parts(package):
        chart = package.xml(part)
        before = etree.tostring(chart)
        for source, formula in sources(chart):
            if rows := _cells(formula.text, calculation):
                _refresh(source, formula, rows)
        if etree.tostring(chart) != before:
            package.replace(part, chart)


def _cells(text: str, calculation: Calculation) -> Grid:
    """Nothing, where the reference cannot be followed: the chart then keeps what it has."""
    references = calculation.plan.references
    if not stands_alone(text, 0, references):
        return []
    tokens = references.written_out(text, (0, 0, 0))
    parts = [references.areas(x) for x in tokens if x not in (OPEN, COMMA, CLOSE)]
    if all(parts):
        blocks = [as_grid(calculation.values(areas[0])) for areas in parts]
        if len(blocks) == 1:
            return blocks[0]
        return [[cell] for block in blocks for row in block for cell in row]
    value = calculation.evaluate(spelled(tokens), (0, 0, 0))
    return [] if isinstance(value, CellError) else as_grid(value)


def _refresh(source: Element, formula: Element, rows: Grid) -> None:
    cells = [cell for row in rows for cell in row]
    is_category = local_name(source.getparent()) == "cat"
    if (
        is_category
        and local_name(source) == "numRef"
        and any(isinstance(x, str) and x for x in cells)
    ):
        source.tag = _CHART + "strRef"
        source[:] = [formula]
    kind = local_name(source)
    cache = source.find(f"{{*}}{_CACHES[kind]}")
    if cache is None:
        cache = source.makeelement(source.tag.removesuffix(kind) + _CACHES[kind])
        formula.addnext(cache)
    if kind == "multiLvlStrRef":
        _refresh_levels(cache, rows)
        return
    formats = {point.get("idx"): point.get("formatCode") for point in cache.iterfind("{*}pt")}
    texts = [_number(cell) if kind == "numRef" else _label(cell) for cell in cells]
    _replace(cache, len(cells), list(_points(cache, texts, formats)))


def _refresh_levels(cache: Element, rows: Grid) -> None:
    """The labels nearest the axis come first. They lie in the last column, or the last row."""
    count = cache.find("{*}ptCount")
    lies_in_rows = len(rows[0]) > len(rows)
    if count is not None and len(rows) != len(rows[0]) and count.get("val") == str(len(rows)):
        lies_in_rows = False
    lines = rows if lies_in_rows else [list(column) for column in zip(*rows, strict=True)]
    levels = []
    for line in reversed(lines):
        levels.append(cache.makeelement(_CHART + "lvl"))
        levels[-1].extend(_points(cache, [_label(cell) for cell in line], {}))
    _replace(cache, len(lines[0]), levels)


def _replace(cache: Element, count: int, content: list[Element]) -> None:
    cache[:] = [
        *cache.findall("{*}formatCode"),
        cache.makeelement(_CHART + "ptCount", val=str(count)),
        *content,
        *cache.findall("{*}extLst"),
    ]


def _points(
    cache: Element, texts: list[str | None], formats: dict[str, str | None]
) -> Iterator[Element]:
    for index, text in enumerate(texts):
        if text is not None:
            point = cache.makeelement(_CHART + "pt", idx=str(index))
            if code := formats.get(str(index)):
                point.set("formatCode", code)
            etree.SubElement(point, _CHART + "v").text = text
            yield point


def _number(cell: Cell) -> str | None:
    return encoded(cell)[1] if isinstance(cell, float) else None


def _label(cell: Cell) -> str | None:
    if isinstance(cell, str):
        return escaped(cell)
    if isinstance(cell, CellError):
        return cell.code
    return None if cell is None else shown(cell)
