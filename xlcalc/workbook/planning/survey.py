"""What each formula reads and calls, and whether it can be calculated here."""

from dataclasses import dataclass, field

from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.typed import suggestion
from xlcalc.workbook.corrections.divergences import refuse_divergent
from xlcalc.workbook.corrections.pipeline import Corrections
from xlcalc.workbook.corrections.skipped import with_defaults
from xlcalc.workbook.engine.formulon import is_native
from xlcalc.workbook.file.book import Form, Formula
from xlcalc.workbook.formulas.addin_prefixes import our_function, plainly_spelled
from xlcalc.workbook.formulas.references import References, variables_of
from xlcalc.workbook.formulas.sites import Site, bare_call
from xlcalc.workbook.limits import MAX_ENGINE_RANGE_CELLS
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, Area
from xlcalc.workbook.text.tokens import (
    COLON,
    NotCalculable,
    Token,
    function_name,
    spelled,
    tokenize,
)

# These may read cells that their text does not name.
_ROAMING = {"INDIRECT", "OFFSET", "SUMIF", "AVERAGEIF", "LOOKUP", "ANCHORARRAY"}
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
    bare_call: Site | None = None
    needs_names_written_out: bool = False
    roams: bool = False
    reads_any_sheet: bool = False
    volatile: bool = False
    obstacle: str = ""
    needs_outside: bool = False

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
        expansion = references.expanded(tokenize(text), (sheet, 0, 0))
        return not (any(map(our_function, expansion)) or _outside_need(expansion, references))
    except NotCalculable:
        return False


def _fill_in(survey: Survey, references: References, corrections: Corrections) -> None:
    formula = survey.formula
    if formula.form is Form.DATA_TABLE:
        raise NotCalculable("it is a what-if data table")
    tokens = corrections.formula_cells.answered(tokenize(formula.text), formula.place)
    expansion = references.expanded(tokens, formula.place)
    if formula.form is Form.PLAIN and (site := bare_call(expansion, formula.place, references)):
        survey.calls_ours, survey.bare_call = True, site
        survey.reads = [x for x in site.arguments if isinstance(x, Area)]
        return
    names = set()
    for position, token in enumerate(expansion):
        if token.kind == "area":
            survey.has_range |= ":" in token.text
            if not _is_only_located(expansion, position):
                survey.reads += references.areas(token)
        elif our_function(token):
            survey.calls_ours = True
        elif token.kind == "function":
            names.add(function_name(token))
    if outside := _outside_need(expansion, references):
        survey.needs_outside = True
        raise NotCalculable(outside)
    for area in survey.reads:
        if area.size > MAX_ENGINE_RANGE_CELLS and area.height < ROWS and area.width < COLUMNS:
            raise NotCalculable(
                f"a range has more than the limit of {MAX_ENGINE_RANGE_CELLS:,} cells"
            )
    refuse_divergent(formula, expansion, names)
    survey.roams = formula.form is Form.SPILL or COLON in expansion or bool(names & _ROAMING)
    survey.reads_any_sheet = "INDIRECT" in names
    survey.volatile = bool(names & _VOLATILE)
    is_right = names.isdisjoint(corrections.rules)
    addressed = references.with_addresses(tokens, formula.place)
    if len(expansion) > len(tokens):
        survey.needs_names_written_out = references.must_write_out(addressed, formula.place)
        if not is_right:
            corrections.refuse_in_names(tokens, expansion, formula)
    tokens = with_defaults(plainly_spelled(addressed))
    survey.text = spelled(tokens) if is_right else corrections.corrected(tokens, formula)


def _is_only_located(expansion: list[Token], position: int) -> bool:
    match expansion[position - 1 : position + 2]:
        case [Token("function") as function, _, Token(text=")")]:
            return function_name(function) in ("COLUMN", "COLUMNS", "ROW", "ROWS")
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
