"""What each formula reads and calls, and whether it can be calculated here."""

from dataclasses import dataclass, field

from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.typed import suggestion
from xlcalc.workbook.corrections.aggregates import may_spread_an_empty_cell, with_0_for_empty
from xlcalc.workbook.corrections.divergences import refuse_divergent
from xlcalc.workbook.corrections.pipeline import Corrections
from xlcalc.workbook.engine.formulon import is_native
from xlcalc.workbook.file.book import Form, Formula
from xlcalc.workbook.formulas.addin_prefixes import our_function, plainly_spelled
from xlcalc.workbook.formulas.references import References, variables_of
from xlcalc.workbook.formulas.sites import Site, bare_call
from xlcalc.workbook.limits import MAX_ENGINE_RANGE_CELLS, MAX_FUNCTION_NESTING
from xlcalc.workbook.planning.single_values import takes_single_values
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, Area, parse_area
from xlcalc.workbook.text.patterns import text_of
from xlcalc.workbook.text.tokens import (
    COLON,
    Call,
    NotCalculable,
    Token,
    calls_in,
    function_depth,
    function_name,
    nested,
    spelled,
    tokenize,
    without_spaces,
)

# These may read cells that their text does not name.
_ROAMING = {"INDIRECT", "OFFSET", "ANCHORARRAY"}
# So may these, if their last range is shorter than the argument in this place.
_LENGTHENED = {"AVERAGEIF": 0, "SUMIF": 0, "LOOKUP": 1}
_ONLY_LOCATE = {"COLUMN", "COLUMNS", "FORMULATEXT", "ISFORMULA", "ROW", "ROWS"}
_VOLATILE = {"NOW", "TODAY", "RAND", "RANDBETWEEN"}
_ADD_IN_MARKS = ("_xll.", "_xludf.", "_xldudf_")


@dataclass(eq=False, slots=True)
class Survey:
    """`text` is the formula as the engine is to have it. One with an `obstacle` is left out.

    So is a `bare_call`, a formula that is one call of ours on cells and constants.
    """

    formula: Formula
    text: str = ""
    reads: list[Area] = field(default_factory=list)
    has_range: bool = False
    calls_ours: bool = False
    needs_names_written_out: bool = False
    roams: bool = False
    reads_any_sheet: bool = False
    volatile: bool = False
    takes_single_values: bool = False
    bare_call: Site | None = None
    obstacle: str = ""
    needs_outside: bool = False

    @property
    def traits(self) -> tuple[bool, bool, bool, bool, bool, bool, bool]:
        """The fields that follow `reads`, which the formulas of a filled-down column share."""
        uses = self.has_range, self.calls_ours, self.needs_names_written_out
        return *uses, self.roams, self.reads_any_sheet, self.volatile, self.takes_single_values

    @property
    def is_rewritten(self) -> bool:
        return self.calls_ours or self.needs_names_written_out


def surveyed(formula: Formula, references: References, corrections: Corrections) -> Survey:
    survey = Survey(formula)
    try:
        _fill_in(survey, references, corrections)
    except NotCalculable as obstacle:
        survey.obstacle = str(obstacle)
    return survey


def stands_alone(text: str, sheet: int, references: References) -> bool:
    """Whether Excel can calculate a formula with no add-in and no other file."""
    try:
        expansion = references.written_out(text, (sheet, 0, 0))
        return not (any(map(our_function, expansion)) or _outside_need(expansion, references))
    except NotCalculable:
        return False


def _fill_in(survey: Survey, references: References, corrections: Corrections) -> None:
    formula, place = survey.formula, survey.formula.place
    tokens = references.with_addresses(plainly_spelled(tokenize(formula.text)), place)
    expansion = references.expanded(tokens, place)
    if formula.form is Form.PLAIN and (site := bare_call(expansion, place, references)):
        survey.calls_ours, survey.bare_call = True, site
        survey.reads = [x for x in site.arguments if isinstance(x, Area)]
        return
    names = _note_reads_and_calls(survey, expansion, references)
    if outside := _outside_need(expansion, references):
        survey.needs_outside = True
        raise NotCalculable(outside)
    nodes = nested(tokens)
    has_names = len(expansion) > len(tokens)
    whole = nested(expansion) if has_names else nodes
    _refuse_too_large(survey, tokens)
    refuse_divergent(formula, whole, names)
    survey.roams = (
        formula.form is Form.SPILL
        or COLON in expansion
        or bool(names & _ROAMING)
        or (bool(names & _LENGTHENED.keys()) and any(map(_may_lengthen, calls_in(whole))))
    )
    survey.takes_single_values = takes_single_values(whole)
    survey.reads_any_sheet = "INDIRECT" in names
    asks_for_file = "CELL" in names and '"filename"' in spelled(expansion).lower()
    survey.volatile = asks_for_file or bool(names & _VOLATILE)
    if has_names:
        survey.needs_names_written_out = references.must_write_out(tokens, place)
        corrections.refuse_in_names(tokens, formula)
    mended = nodes if names.isdisjoint(corrections.rules) else corrections.corrected(nodes, formula)
    if formula.form is not Form.PLAIN and may_spread_an_empty_cell(whole):
        mended = with_0_for_empty(mended)
    survey.text = spelled(tokens) if mended is nodes else text_of(mended)


def _note_reads_and_calls(
    survey: Survey, expansion: list[Token], references: References
) -> set[str]:
    """Gives the names of Excel's own functions in it."""
    names = set()
    for position, token in enumerate(expansion):
        if token.kind == "area":
            survey.has_range |= ":" in token.text
            if not _is_only_located(expansion, position):
                survey.reads += references.areas(token)
        elif token.kind == "function":
            if our_function(token):
                survey.calls_ours = True
            else:
                names.add(function_name(token))
    return names


def _refuse_too_large(survey: Survey, tokens: list[Token]) -> None:
    if len(tokens) > 2 * MAX_FUNCTION_NESTING and function_depth(tokens) > MAX_FUNCTION_NESTING + 1:
        raise NotCalculable(f"its functions are nested more than {MAX_FUNCTION_NESTING} deep")
    for area in survey.reads if survey.has_range else ():
        if area.size > MAX_ENGINE_RANGE_CELLS and area.height < ROWS and area.width < COLUMNS:
            limit = f"{MAX_ENGINE_RANGE_CELLS:,}"
            raise NotCalculable(f"a range has more than the limit of {limit} cells")


def _may_lengthen(call: Call) -> bool:
    """Whether Excel may read beyond the last range, to make it as long as the searched one."""
    if call.name not in _LENGTHENED or len(call.arguments) != 3:
        return False
    match [without_spaces(call.arguments[n]) for n in (_LENGTHENED[call.name], 2)]:
        case [_, [Token("array")]]:
            return False
        case [[Token("area", searched)], [Token("area", taken)]]:
            a, b = parse_area(0, searched), parse_area(0, taken)
            return (a.height, a.width) != (b.height, b.width)
    return True


def _is_only_located(expansion: list[Token], position: int) -> bool:
    match expansion[position - 1 : position + 2]:
        case [Token("function") as function, _, Token(text=")")]:
            return function_name(function) in _ONLY_LOCATE
    return False


def _outside_need(expansion: list[Token], references: References) -> str:
    """In words, the first thing in a formula that lies in another file, add-in or macro."""
    for token in expansion:
        if token.kind == "function":
            if not our_function(token) and _is_foreign(token, expansion, references):
                name = token.text.rpartition("_xll.")[2].rpartition("_xludf.")[2]
                near = suggestion(name, FUNCTIONS)
                return f"{name} is not a function that xlcalc knows{near}"
        elif token.prefix and references.is_elsewhere(token):
            return f"it reads {token.prefix}{token.text}, in another file"
    return ""


def _is_foreign(token: Token, expansion: list[Token], references: References) -> bool:
    spelling = token.text.casefold()
    if references.is_elsewhere(token) or spelling.startswith(_ADD_IN_MARKS):
        return True
    if is_native(function_name(token)):
        return False
    return not references.is_lambda(spelling) and spelling not in variables_of(expansion)
