"""What Excel demands of a file, which LibreOffice and our own engine let pass.

The figures are those of Microsoft's "Excel specifications and limits" and of Excel's dialogs.
"""

import io
import re
import zipfile
from collections import Counter

from lxml import etree
from openpyxl.utils import FORMULAE, column_index_from_string
from openpyxl.worksheet.cell_range import CellRange

from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.workbook.text.tokens import Call, calls_in, function_name, nested, tokenize, unquoted

_LATER_THAN_2016 = set(
    """ANCHORARRAY ARRAYTOTEXT BYCOL BYROW CHOOSECOLS CHOOSEROWS CONCAT DROP EXPAND FILTER HSTACK
    IFS LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS RANDARRAY REDUCE SCAN SEQUENCE SINGLE SORT SORTBY
    SWITCH TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW UNIQUE VALUETOTEXT VSTACK
    WRAPCOLS WRAPROWS XLOOKUP XMATCH""".split()  # noqa: SIM905
)
_R1C1 = re.compile(r"(R\d*)?(C\d*)?", re.I)
_LONGEST = {"promptTitle": 32, "errorTitle": 32, "prompt": 255, "error": 255, "formatCode": 255}
_LARGEST = {("row", "ht"): 409.5, ("col", "width"): 255.72}
_TOKEN_BYTES = {"area": 15, "name": 7, "number": 9, "function": 12}


def breaches(content):
    """Each way in which the workbook breaks a rule, in words."""
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        parts = {x: etree.fromstring(package.read(x)) for x in package.namelist() if ".xml" in x}
    book = parts["xl/workbook.xml"]
    found = [*_of_sheet_names(book), *_of_defined_names(book)]
    names = {defined.get("name").upper() for defined in book.iter("{*}definedName")}
    for part, root in parts.items():
        each = (*_of_formulas(root, names), *_of_sizes(root), *_of_merged_cells(root))
        found += [f"{part}: {breach}" for breach in each]
    return found


def looks_like_a_cell(name):
    a1 = re.fullmatch(r"([A-Z]{1,3})(\d+)", name, re.I)
    on_the_sheet = a1 and column_index_from_string(a1[1]) <= 16384 and 0 < int(a1[2]) <= 2**20
    return bool(on_the_sheet or _R1C1.fullmatch(name))


def _of_sheet_names(book):
    names = [sheet.get("name") for sheet in book.iter("{*}sheet")]
    for name in names:
        if not re.fullmatch(r"(?!'|history$)[^][:*?/\\]{1,31}(?<!')", name, re.I):
            yield f"the sheet name {name} is not allowed"
    yield from _twice("sheet", map(str.upper, names))


def _of_defined_names(book):
    names = [(x.get("name"), x.get("localSheetId")) for x in book.iter("{*}definedName")]
    for name, _ in names:
        if looks_like_a_cell(name):
            yield f"the name {name} looks like a cell"
        elif not re.fullmatch(r"(?!(true|false)$)[^\W\d][\w.]{0,254}", name, re.I):
            yield f"the name {name} is not allowed"
    yield from _twice("name", ((name.upper(), scope) for name, scope in names))


def _twice(kind, names):
    return (f"the {kind} {name} occurs twice" for name, n in Counter(names).items() if n > 1)


def _of_formulas(root, names):
    seen = set()
    for element in root.iter("{*}f", "{*}definedName", "{*}formula", "{*}formula1", "{*}formula2"):
        kind, owner = etree.QName(element).localname, element.getparent()
        place = element.get("name") or owner.get("r") or owner.get("sqref") or kind
        if element.text and (kind, element.text) not in seen:
            seen.add((kind, element.text))
            yield from (f"{place} {x}" for x in _of_formula(element.text, kind, names))


def _of_formula(formula, kind, names):
    tokens = tokenize(formula)
    nodes = nested(tokens)
    is_validation = kind in ("formula1", "formula2")
    if len(formula) > (257 if is_validation else 8192):
        yield f"has a formula or a list of {len(formula)} characters"
    if sum(map(_stored_bytes, tokens)) > 16384:
        yield "has a formula of more than 16,384 bytes, as Excel keeps it"
    if _depth(nodes) > 64:
        yield "has functions more than 64 deep"
    if any(len(call.arguments) > 255 for call in calls_in(nodes)):
        yield "has more than 255 arguments"
    for token in tokens:
        texts = re.findall(r'"(?:[^"]|"")*"', token.text)
        if any(_utf16_length(unquoted(text)) > 255 for text in texts):
            yield "has a text of more than 255 characters in a formula"
        is_ours = token.kind == "function" and function_name(token) in FUNCTIONS
        if kind.startswith("formula") and (is_ours or token.kind == "array"):
            yield f"has {token.text} in a validation or a conditional format"
        if is_ours and function_name(token) in names:
            yield f"calls {token.text}, which a defined name hides"
        if token.kind == "function" and not is_ours and not _is_in_excel_2016(token):
            yield f"calls {token.text}, which Excel 2016 does not know by that spelling"


def _is_in_excel_2016(token):
    name = function_name(token)
    return name not in _LATER_THAN_2016 and (name in FORMULAE) != token.text.startswith("_xlfn.")


def _stored_bytes(token):
    """At most."""
    if token.kind in ("string", "array"):
        return 2 * _utf16_length(token.text)
    return _TOKEN_BYTES.get(token.kind, 1)


def _depth(nodes):
    calls = (node for node in nodes if isinstance(node, Call))
    return max((bool(x.name) + max(map(_depth, x.arguments)) for x in calls), default=0)


def _of_sizes(root):
    for element in root.iter("{*}dataValidation", "{*}numFmt"):
        for attribute, longest in _LONGEST.items():
            if _utf16_length(element.get(attribute, "")) > longest:
                yield f"the {attribute} of {element.get('sqref')} is over {longest} characters"
    for (tag, attribute), largest in _LARGEST.items():
        if any(float(x.get(attribute, 0)) > largest for x in root.iter(f"{{*}}{tag}")):
            yield f"a {tag} is larger than {largest:.0f}"
    texts = {255: ("oddHeader", "oddFooter", "lpwstr", "title"), 32767: ("si", "is", "v")}
    for longest, tags in texts.items():
        for element in root.iter(*(f"{{*}}{tag}" for tag in tags)):
            if _utf16_length(text := "".join(element.itertext())) > longest:
                yield f"the text {text[:30]}… is over {longest} characters"


def _of_merged_cells(root):
    merged = [CellRange(x.get("ref")) for x in root.iter("{*}mergeCell")]
    for formula in root.iterfind(".//{*}f[@t='array']"):
        if not all(map(CellRange(formula.get("ref")).isdisjoint, merged)):
            yield f"the array formula in {formula.get('ref')} lies in merged cells"


def _utf16_length(text):
    return len(text.encode("utf-16-le")) // 2
