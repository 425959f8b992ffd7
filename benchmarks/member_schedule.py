"""An ordinary large workbook: `xlcalc recalc` against LibreOffice, from start to saved file."""

import io
import math
import random
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import xlsxwriter

from benchmarks.timing import Measurement, Unavailable, timed, whole_command
from xlcalc.errors import CannotRun
from xlcalc.office import find_soffice, run_soffice
from xlcalc.workbook.file.book import Book

ROWS = 2_500
SECTIONS = 200
GROUPS = ("beam", "column", "brace", "purlin", "tie", "strut", "girder", "joist")
# After the typed columns: A mark, B section, C group, D span, E dead load, F live load.
FORMULAS = (
    "=VLOOKUP(B{r},Sections!$A$2:$F$201,2,FALSE)",
    "=VLOOKUP(B{r},Sections!$A$2:$F$201,3,FALSE)",
    "=INDEX(Sections!$D$2:$D$201,MATCH(B{r},Sections!$A$2:$A$201,0))",
    "=INDEX(Sections!$E$2:$E$201,MATCH(B{r},Sections!$A$2:$A$201,0))",
    "=VLOOKUP(D{r},Sections!$H$2:$I$9,2,TRUE)",
    "=1.35*(E{r}+G{r}*9.81/1000)+1.5*F{r}",
    "=L{r}*D{r}^2/8",
    "=L{r}*D{r}/2",
    "=I{r}*fy*K{r}/1000",
    "=H{r}*0.6*fy/SQRT(3)/10",
    "=M{r}/O{r}",
    "=N{r}/P{r}",
    "=5*F{r}*(D{r}*1000)^4/(384*210000*J{r}*10000)",
    "=ROUND(MAX(Q{r},R{r},S{r}/(D{r}*1000/360)),3)",
    '=IF(T{r}>1,"FAIL",IF(T{r}>0.9,"CHECK",IF(T{r}<0.3,"HEAVY","OK")))',
    "=G{r}*D{r}",
    "=N(W{above})+V{r}",
    "=SUMIF(C:C,C{r},V:V)",
    "=V{r}/X{r}",
    '=A{r}&": "&TEXT(T{r},"0.00")&" "&U{r}',
)


def schedule(rows: int) -> bytes:
    draw = random.Random(rows)
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        members, sections = book.add_worksheet("Members"), book.add_worksheet("Sections")
        members.write_row(0, 0, ["mark", "section", "group", "span", "dead", "live"])
        for row in range(1, rows + 1):
            typed = [f"M{row}", f"UB {draw.randrange(SECTIONS)}", draw.choice(GROUPS)]
            numbers = [round(draw.uniform(*x), 2) for x in ((2, 12), (1, 20), (1, 15))]
            members.write_row(row, 0, [*typed, *numbers])
            for column, formula in enumerate(FORMULAS, start=6):
                # With a stored value, LibreOffice would not calculate it.
                members.write_formula(row, column, formula.format(r=row + 1, above=row), None, "")
        for n in range(SECTIONS):
            size = 1 + n / 20
            properties = [13 * size, 16.5 * size, 84 * size**1.8, 473 * size**2.7, 127 * size**0.8]
            sections.write_row(n + 1, 0, [f"UB {n}", *properties])
        for n in range(8):
            sections.write_row(n + 1, 7, [1.5 * n, 1 - n / 16])
        sections.write("K2", 355)
        book.define_name("fy", "=Sections!$K$2")
    return content.getvalue()


def measure() -> Iterator[Measurement]:
    try:
        find_soffice()
    except CannotRun as lack:
        raise Unavailable(str(lack)) from None
    with tempfile.TemporaryDirectory() as scratch:
        small = _beside_libreoffice(ROWS, Path(scratch), repeats=3)
        large = _beside_libreoffice(10 * ROWS, Path(scratch), repeats=1)
    yield small
    growth = f"{large.seconds / small.seconds:.1f} times as long as a tenth of the rows"
    yield replace(large, note=f"{large.note}; {growth}")


def _is_same(ours: object, theirs: object) -> bool:
    if isinstance(ours, float) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=1e-12)
    return ours == theirs


def _beside_libreoffice(rows: int, folder: Path, repeats: int) -> Measurement:
    source, ours, theirs = folder / "schedule.xlsx", folder / "ours.xlsx", folder / "saved"
    source.write_bytes(schedule(rows))
    convert = ["--convert-to", "xlsx", "--outdir", str(theirs), str(source)]
    # The first start makes the profile.
    run_soffice(folder / "profile", ["--terminate_after_init"], 600)
    peer_seconds, _ = timed(lambda: run_soffice(folder / "profile", convert, 600), repeats)
    seconds, (_, megabytes) = timed(lambda: whole_command("recalc", source, "-o", ours), repeats)
    here, there = (Book(path.read_bytes()).values for path in (ours, theirs / source.name))
    for place, value in there.items():
        if not _is_same(here[place], value):
            raise AssertionError(f"at {place} xlcalc has {here[place]}, and LibreOffice {value}")
    work = f"a member schedule of {rows:,} rows by {len(FORMULAS)} formulas, to a saved file"
    note = f"every value the same; {megabytes:.0f} MB at most"
    return Measurement(work, seconds, "LibreOffice", peer_seconds, target=2, note=note)
