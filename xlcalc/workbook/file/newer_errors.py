"""#SPILL!, #CALC! and their like, which a file stores as #VALUE! with a note in its metadata."""

from xlcalc.functions.cells import CellError
from xlcalc.workbook.file.package import Package

# They follow the seven classic ones. ERROR.TYPE counts them all from 1, and the file from 0.
NEWER_ERRORS = (
    "#GETTING_DATA",
    "#SPILL!",
    "#CONNECT!",
    "#BLOCKED!",
    "#UNKNOWN!",
    "#FIELD!",
    "#CALC!",
)
_CODES = {str(n): code for n, code in enumerate(NEWER_ERRORS, start=7)}


def newer_errors(package: Package, workbook: str) -> dict[str, CellError]:
    """By the `vm` attribute of a cell. Notes that cannot be followed are left out."""
    kinds = ("sheetMetadata", "rdRichValue", "rdRichValueStructure")
    parts = [x for kind in kinds for x in package.linked(workbook, kind)[:1] if x in package.parts]
    if len(parts) < len(kinds):
        return {}
    metadata, values, structures = map(package.xml, parts)
    keys = {str(n): [key.get("n") for key in x] for n, x in enumerate(structures)}
    codes = {
        str(n): _CODES.get(field.text)
        for n, value in enumerate(values)
        for key, field in zip(keys.get(value.get("s"), ()), value.iterfind("{*}v"), strict=False)
        if key == "errorType"
    }
    blocks = metadata.iterfind("{*}futureMetadata[@name='XLRICHVALUE']/{*}bk//{*}rvb")
    by_block = {str(n): codes.get(block.get("i")) for n, block in enumerate(blocks)}
    notes = enumerate(metadata.iterfind("{*}valueMetadata/{*}bk/{*}rc"), start=1)
    return {str(n): CellError(code) for n, note in notes if (code := by_block.get(note.get("v")))}
