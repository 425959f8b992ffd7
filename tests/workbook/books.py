"""Small workbooks for tests, and what a recalculation stored in them."""

import io
import re
import zipfile
from statistics import NormalDist

import openpyxl
import xlsxwriter

from xlcalc.forms.recalculation import recalculate


def pf(beta):
    return NormalDist().cdf(-beta)


def workbook(cells, names=(), prepare=None, sheet="Sheet1"):
    """An address may begin with a sheet. "A1:A3" holds a fixed array, and "A1#" a spill.

    A (formula, value) pair has that value stored; other formulas have none.
    """
    content = io.BytesIO()
    book = xlsxwriter.Workbook(content, {"in_memory": True})
    book.add_worksheet(sheet)
    for address, cell in cells.items():
        name, _, address = address.rpartition("!")
        page = book.get_worksheet_by_name(name or sheet) or book.add_worksheet(name)
        formula, stored = cell if isinstance(cell, tuple) else (cell, "unset")
        if address.endswith("#"):
            page.write_dynamic_array_formula(address[:-1], formula, None, stored)
        elif ":" in address:
            page.write_array_formula(address, formula, None, stored)
        elif isinstance(formula, str) and formula.startswith("="):
            page.write_formula(address, formula, None, stored)
        else:
            page.write(address, cell)
    for name, text in dict(names).items():
        book.define_name(name, text)
    if prepare:
        prepare(book, book.worksheets()[0])
    book.close()
    return zipped({name: x.replace(b"<v>unset</v>", b"") for name, x in _unset(content).items()})


def _unset(content):
    typed = re.compile(rb' t="str"(?=[^>]*><f[^>]*>[^<]*</f><v>unset)')
    return {name: typed.sub(b"", x) for name, x in parts(content.getvalue()).items()}


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return content.getvalue()


def patched(content, old, new, part="xl/worksheets/sheet1.xml"):
    found = parts(content)
    changed, count = re.subn(old, new, found[part].decode(), flags=re.DOTALL)
    assert count, f"{old} is not in {part}"
    return zipped(found | {part: changed.encode()})


def opened(content, data_only=True):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=data_only)


class Done:
    """A recalculated workbook: done["A1"] is a stored value, as openpyxl reads it."""

    def __init__(self, content, settings=None):
        found = recalculate(content, "test.xlsx", settings or {})
        self.content, self.outcome = found.content, found.outcome
        self.problems = {problem.cell: problem.reason for problem in found.outcome.problems}
        self._book = opened(found.content)

    def __getitem__(self, address):
        name, _, address = address.rpartition("!")
        found = (self._book[name] if name else self._book.worksheets[0])[address]
        return [x.value for row in found for x in row] if ":" in address else found.value


def calculated(*arguments, settings=None, **options):
    return Done(workbook(*arguments, **options), settings)
