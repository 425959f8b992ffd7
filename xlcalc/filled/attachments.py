"""What a user has attached to a form, other than cells: drawings, notes, links, rules, macros."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from xlcalc.filled.alignment import Alignment
from xlcalc.filled.listing import MOST_LINES, blocks_of, labels, shortened
from xlcalc.filled.outlines import Content, content_of, without_addresses
from xlcalc.typed import tidy
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.cell_xml import rich_text
from xlcalc.workbook.file.package import Element, is_on, link_id, local_name
from xlcalc.workbook.running.chart_caches import sources
from xlcalc.workbook.text.addresses import Area, parse_area

_ANCHORS = ("{*}twoCellAnchor", "{*}oneCellAnchor", "{*}absoluteAnchor")
_DRAWN = {
    "sp": "shape",
    "cxnSp": "shape",
    "grpSp": "grouped drawing",
    "pic": "picture",
    "graphicFrame": "drawing",
    "contentPart": "drawing",
}
_LINKED_TO_A_SHEET = {
    "image": "background picture",
    "pivotTable": "pivot table",
    "ctrlProp": "form control",
    "control": "form control",
    "oleObject": "embedded file",
    "package": "embedded file",
}
_LINKED_TO_THE_BOOK = {"vbaProject": "the macros", "connections": "the data connections"}
_LAYOUT_CODES = re.compile(r'&"[^"]*"|&[0-9]+|&K[0-9A-Fa-f+-]{6}|&[LCR]')


class _Attached(NamedTuple):
    """With no `area`, it belongs to its whole sheet."""

    what: str
    area: Area | None
    words: str = ""


class _Chart(NamedTuple):
    sources: list[Content]
    titles: list[str]


def attachments(alignment: Alignment) -> Iterator[str]:
    """Those on the user's own sheets go with the sheets."""
    book = alignment.filled.book
    for then, now in alignment.sheets.items():
        if book.sheets[now].root is None:
            continue
        kinds = defaultdict(list)
        for found in (
            *_drawings(alignment, then, now),
            *_comments(book, now),
            *_hyperlinks(book, now),
            *_settings(alignment, then, now),
            *_others(book, now),
        ):
            kinds[found.what].append(found)
        for group in kinds.values():
            yield from _in_brief(book, now, group)
    yield from (
        x for kind, x in _LINKED_TO_THE_BOOK.items() if book.package.linked(book.part, kind)
    )


def _in_brief(book: Book, sheet: int, group: list[_Attached]) -> Iterator[str]:
    name = book.sheets[sheet].name
    if len(group) > MOST_LINES:
        blocks = blocks_of(x.area.corner for x in group if x.area)
        plural = group[0].what + ("es" if group[0].what.endswith("x") else "s")
        yield f"{labels(book, blocks) if blocks else name}: {len(group):,} {plural}"
        return
    for what, area, words in group:
        quoted = f' "{shortened(text)}"' if (text := tidy(words)) else ""
        yield f"{labels(book, [area]) if area else name}: the {what}{quoted}"


def _linked(book: Book, part: str, kind: str) -> Iterator[tuple[str, Element]]:
    package = book.package
    return ((x, package.xml(x)) for x in package.linked(part, kind) if x in package.parts)


def _area(sheet: int, addresses: str | None) -> Area | None:
    try:
        return parse_area(sheet, (addresses or "").partition(" ")[0])
    except ValueError:
        return None


def _drawings(alignment: Alignment, then: int, now: int) -> Iterator[_Attached]:
    drawn = list(_drawn(alignment.blank.book, then))
    ours = [chart for _, chart in drawn if chart]
    sketches = [x.words for x, _ in drawn if x.what == "picture"]
    for found, chart in _drawn(alignment.filled.book, now):
        if same := next((x for x in ours if chart and _is_same(alignment, x, chart)), None):
            ours.remove(same)
        elif found.what == "picture" and found.words in sketches:
            sketches.remove(found.words)
        else:
            yield found


def _drawn(book: Book, sheet: int) -> Iterator[tuple[_Attached, _Chart | None]]:
    for part, root in _linked(book, book.sheets[sheet].part, "drawing"):
        targets = {link.id: link.target for link in book.package.links(part)}
        for anchor in root.iter(*_ANCHORS):
            drawn = next(anchor.iter(*(f"{{*}}{tag}" for tag in _DRAWN)), None)
            if drawn is None or local_name(anchor.getparent()) == "Fallback":
                continue
            row, column = (anchor.findtext(f"{{*}}from/{{*}}{x}", "") for x in ("row", "col"))
            is_placed = row.isdecimal() and column.isdecimal()
            area = Area(sheet, *[int(row), int(column)] * 2) if is_placed else None
            link = drawn.find("{*}graphic/{*}graphicData/{*}chart")
            if link is not None and (target := targets.get(link_id(link) or "")):
                chart = book.package.xml(target)
                title = " ".join(_paragraphs(chart.find("{*}chart/{*}title")))
                yield _Attached("added or changed chart", area, title), _chart(book, target, chart)
            else:
                is_box = any(is_on(x.get("txBox")) for x in drawn.iterfind("{*}nvSpPr/{*}cNvSpPr"))
                what = "text box" if is_box else _DRAWN[local_name(drawn)]
                described = (x.get("descr", "") for x in drawn.iterfind("{*}nvPicPr/{*}cNvPr"))
                yield _Attached(what, area, " ".join([*_paragraphs(drawn), *described])), None


def _paragraphs(element: Element | None) -> list[str]:
    found = () if element is None else element.iter("{*}p")
    return [text for paragraph in found if (text := tidy(rich_text(paragraph)))]


def _chart(book: Book, part: str, root: Element) -> _Chart:
    """Shapes that are drawn within a chart count among its titles."""
    shapes = [x for _, drawing in _linked(book, part, "chartUserShapes") for x in drawing]
    titles = [*_paragraphs(root), *(" ".join(_paragraphs(shape)) for shape in shapes)]
    typed = (x.text or "" for x in root.iterfind(".//{*}numLit/{*}pt/{*}v"))
    trends = (local_name(x) for x in root.iter("{*}trendline"))
    # Not the names of the series: LibreOffice turns a typed one into a formula.
    series = [content_of(x.text) for at, x in sources(root) if local_name(at.getparent()) != "tx"]
    return _Chart(series, sorted([*titles, *typed, *trends]))


def _is_same(alignment: Alignment, then: _Chart, now: _Chart) -> bool:
    is_old = (any(alignment.is_same(old, new) for old in then.sources) for new in now.sources)
    return (then.titles, len(then.sources)) == (now.titles, len(now.sources)) and all(is_old)


def _comments(book: Book, sheet: int) -> Iterator[_Attached]:
    """Excel saves a note beside each thread of comments, for programs that know no threads."""
    part = book.sheets[sheet].part
    found: dict[Area | None, _Attached] = {}
    for _, root in _linked(book, part, "threadedComment"):
        for x in root.iter("{*}threadedComment"):
            area = _area(sheet, x.get("ref"))
            found.setdefault(area, _Attached("comment", area, x.findtext("{*}text", "")))
    for _, root in _linked(book, part, "comments"):
        for x in root.iter("{*}comment"):
            area = _area(sheet, x.get("ref"))
            found.setdefault(area, _Attached("note", area, rich_text(x)))
    yield from found.values()


def _hyperlinks(book: Book, sheet: int) -> Iterator[_Attached]:
    targets = {link.id: link.target for link in book.package.links(book.sheets[sheet].part)}
    for x in book.sheets[sheet].root.iterfind("{*}hyperlinks/{*}hyperlink"):
        target = targets.get(link_id(x) or "") or x.get("location", "")
        yield _Attached("hyperlink", _area(sheet, x.get("ref")), target)


def _settings(alignment: Alignment, then: int, now: int) -> Iterator[_Attached]:
    ours = {mark for mark, _ in _marked_settings(alignment.blank.book, then)}
    found = _marked_settings(alignment.filled.book, now)
    return iter(dict.fromkeys(x for mark, x in found if mark not in ours))


def _marked_settings(book: Book, sheet: int) -> Iterator[tuple[Hashable, _Attached]]:
    """The form has rules and a footer too. A mark tells one from another, wherever it lies."""
    root = book.sheets[sheet].root
    for rule in root.iter("{*}dataValidation"):
        is_between = rule.get("operator", "between") in ("between", "notBetween")
        has_two = is_between and rule.get("type") not in ("list", "custom")
        yield _rule("validation rule", sheet, rule, rule, ["formula1", "formula2"][: 1 + has_two])
    for rule in root.iter("{*}cfRule"):
        # A rule that looks for a text has a formula too, which each program writes in its own way.
        tags = [] if rule.get("text") else ["formula", "f"]
        yield _rule("conditional format", sheet, rule, rule.getparent(), tags)
    for line in root.iterfind("{*}headerFooter/{*}*"):
        if text := tidy(_LAYOUT_CODES.sub(" ", line.text or "")):
            what = "page header" if local_name(line).endswith("Header") else "page footer"
            yield text.replace(" ", ""), _Attached(what, None, text)


def _rule(
    what: str, sheet: int, rule: Element, holder: Element, tags: list[str]
) -> tuple[Hashable, _Attached]:
    formulas = ("".join(x.itertext()) for x in rule if local_name(x) in tags)
    shapes = tuple(without_addresses(content_of(x)) for x in formulas)
    mark = rule.get("type"), rule.get("text") or "", shapes
    return mark, _Attached(what, _area(sheet, holder.get("sqref") or holder.findtext("{*}sqref")))


def _others(book: Book, sheet: int) -> Iterator[_Attached]:
    found = book.sheets[sheet]
    for table in book.tables.values():
        if table.area.sheet == sheet:
            yield _Attached("Excel table", table.area)
    for x in found.root.iter("{*}sparkline"):
        yield _Attached("sparkline", _area(sheet, x.findtext("{*}sqref")))
    for x in found.root.iter("{*}scenario"):
        yield _Attached("scenario", None, x.get("name", ""))
    for link in book.package.links(found.part):
        if link.kind in _LINKED_TO_A_SHEET:
            yield _Attached(_LINKED_TO_A_SHEET[link.kind], None)
