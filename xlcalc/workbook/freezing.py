"""A copy that needs no add-in and no other file. Excel's own formulas stay live."""

import re
from collections.abc import Callable, Mapping

from xlcalc.workbook.file.book import Book, Formula
from xlcalc.workbook.file.editing import Editor
from xlcalc.workbook.file.package import Element, local_name, zipped
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.frozen_mark import add_mark, digest_of, mark_of
from xlcalc.workbook.inputs.names import named_cells
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.planning.survey import stands_alone
from xlcalc.workbook.recalculation import stored_results
from xlcalc.workbook.running.chart_caches import chart_parts, sources
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.session import BookSession, naming
from xlcalc.workbook.text.addresses import Area, Place
from xlcalc.workbook.text.tokens import CLOSE, Token, function_name, spelled, tokenize

_LONGEST_ARRAY = 500
_RULES = ("{*}cfRule", "{*}dataValidation", "{*}sparkline", "{*}oleObject", "{*}control")
_LINKED_ATTRIBUTE = re.compile(rb""" (?:macro|textlink|fmla\w+)="'?\[[1-9][0-9]*\][^"]*\"""")


def frozen_copy(
    session: BookSession, then: Callable[[Calculation, Mapping[Formula, Area], Editor], None]
) -> bytes:
    """Of the last run. `then` may edit the copy, and is told which formulas became values."""
    book, references = session.book, session.calculation.plan.references
    with naming(session.file_name):
        editor = stored_results(session)
        lost_formulas = _freeze_cells(session.calculation, editor)
        then(session.calculation, lost_formulas, editor)
        _drop_rules(book, references, editor)
        _drop_table_formulas(book, references)
        _freeze_charts(book, references)
        _drop_names(book, references)
        editor.finish()
        _drop_links(book)
        if lost_formulas and not mark_of(book):
            saved = Book(zipped(book.package.parts))
            add_mark(book, digest_of(saved.constants(), named_cells(saved, Plan(saved))))
    return zipped(book.package.parts)


def _freeze_cells(calculation: Calculation, editor: Editor) -> dict[Formula, Area]:
    """The formulas that became values, and the cells that each filled."""
    surveys, references = calculation.plan.surveys, calculation.plan.references
    frozen = {
        x.formula: calculation.filled(x.formula) for x in surveys if x.calls_ours or x.needs_outside
    }
    for area in frozen.values():
        for place in area.places():
            value = calculation.value(place)
            if value == "":
                editor.enter_empty_text(place)
            else:
                editor.enter(place, value)
    ranges = {formula.place: area.address for formula, area in frozen.items()}
    lost = {place for area in frozen.values() for place in area.places()}
    for formula in calculation.book.formulas:
        text = formula.text.upper()
        if formula not in frozen and ("ANCHORARRAY" in text or "ISFORMULA" in text):
            element = editor.formula_element(formula.place)
            # A1# is an error once A1 no longer spills.
            respelled = _without_spills(formula.text, formula.place, ranges, references)
            element.text = _as_if_formulas(respelled, formula.place, lost, calculation.plan)
            if element.get("t") == "shared":
                element.attrib.clear()
    for name in calculation.book.root.iter("{*}definedName"):
        if "ANCHORARRAY" in (name.text or "").upper():
            name.text = _without_spills(name.text, (0, 0, 0), ranges, references)
    return frozen


def _without_spills(
    text: str, place: Place, ranges: dict[Place, str], references: References
) -> str:
    tokens: list[Token] = []
    for token in tokenize(text):
        tokens.append(token)
        area = _only_argument("ANCHORARRAY", tokens, place, references)
        if area and area.corner in ranges:
            locked = re.sub(r"([A-Z]+)", r"$\1$", ranges[area.corner])
            tokens[-3:] = [references.token(area)._replace(text=locked)]
    return spelled(tokens)


def _as_if_formulas(text: str, place: Place, lost: set[Place], plan: Plan) -> str:
    """ISFORMULA of a frozen cell keeps its answer, or a check would take it for typed over."""
    tokens: list[Token] = []
    for token in tokenize(text):
        tokens.append(token)
        area = _only_argument("ISFORMULA", tokens, place, plan.references)
        if area and area.size <= _LONGEST_ARRAY and not lost.isdisjoint(area.places()):
            cells = [str(x in lost or x in plan.graph.owners).upper() for x in area.places()]
            rows = (",".join(cells[i : i + area.width]) for i in range(0, area.size, area.width))
            tokens[-3:] = tokenize(cells[0] if area.size == 1 else f"{{{';'.join(rows)}}}")
    return spelled(tokens)


def _only_argument(
    function: str, tokens: list[Token], place: Place, references: References
) -> Area | None:
    """The cells given to that function, if the tokens end with such a call of it."""
    match tokens[-3:]:
        case [Token("function") as opening, Token("area" | "name") as given, closing] if (
            closing == CLOSE and function_name(opening) == function
        ):
            return next(iter(references.areas(references.expanded([given], place)[0])), None)
    return None


def _drop_rules(book: Book, references: References, editor: Editor) -> None:
    """Conditional formats, validation rules and the like that need what the copy lacks."""
    for index, sheet in enumerate(book.sheets):
        for rule in [] if sheet.root is None else list(sheet.root.iter(*_RULES)):
            formulas = rule.iter("{*}formula", "{*}formula1", "{*}formula2", "{*}f")
            texts = [rule.get("link"), *(formula.text for formula in formulas)]
            if not all(stands_alone(text, index, references) for text in texts if text):
                _remove(rule)
                editor.touch(index)


def _remove(element: Element) -> None:
    """Excel calls a file damaged if a list in it is empty."""
    parent = element.getparent()
    parent.remove(element)
    if parent.get("count"):
        parent.set("count", str(len(parent)))
    is_spent = parent.find(element.tag) is None and local_name(element) != "ext"
    if parent.getparent() is not None and (is_spent or not len(parent)):
        _remove(parent)


def _drop_table_formulas(book: Book, references: References) -> None:
    """Else Excel would fill each new row of the table with the formula."""
    for table in book.tables.values():
        root = book.package.xml(table.part)
        for formula in list(root.iter("{*}calculatedColumnFormula", "{*}totalsRowFormula")):
            if not stands_alone(formula.text or "", table.area.sheet, references):
                column = formula.getparent()
                if local_name(formula) == "totalsRowFormula":
                    column.attrib.pop("totalsRowFunction", None)
                column.remove(formula)
                book.package.replace(table.part, root)


def _freeze_charts(book: Book, references: References) -> None:
    for part in chart_parts(book.package):
        chart = book.package.xml(part)
        for source, formula in sources(chart):
            if not stands_alone(formula.text, 0, references):
                _keep_only_points(source)
                book.package.replace(part, chart)


def _keep_only_points(source: Element) -> None:
    kind, holder = local_name(source), source.getparent()
    cache = next(source.iterchildren("{*}numCache", "{*}strCache"), None)
    if cache is not None and local_name(holder) != "tx":
        cache.tag = source.tag.removesuffix(kind) + kind.replace("Ref", "Lit")
        holder.replace(source, cache)
    elif local_name(holder.getparent()) == "ser" and (text := source.find(".//{*}v")) is not None:
        holder.replace(source, text)
    else:
        holder.getparent().remove(holder)


def _drop_names(book: Book, references: References) -> None:
    for name in list(book.root.iter("{*}definedName")):
        if not stands_alone(name.text or "", int(name.get("localSheetId", 0)), references):
            _remove(name)


def _drop_links(book: Book) -> None:
    package = book.package
    for listing in book.root.findall("{*}externalReferences"):
        book.root.remove(listing)
    package.replace(book.part, book.root)
    package.remove_linked(book.part, "externalLink")
    # It lists formulas that are gone. Excel makes a new one.
    package.remove_linked(book.part, "calcChain")
    for part, content in package.parts.items():
        if "/drawings/" in part or "/ctrlProps/" in part:
            package.parts[part] = _LINKED_ATTRIBUTE.sub(b"", content)
