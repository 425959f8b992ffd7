"""python -m xlcalc.generate [TYPE...], in a checkout, rewrites the files made from the code."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from xlcalc.assessments.catalogue import TEMPLATES, workbook_bytes
from xlcalc.files import write_atomically
from xlcalc.functions.reference import manual_page
from xlcalc.stubs import stub_text


def generated_files(only: Sequence[str] = ()) -> Iterator[tuple[Path, bytes]]:
    if not only:
        yield Path("docs/functions.md"), manual_page().encode()
        yield Path("xlcalc/__init__.pyi"), stub_text().encode()
    for name in only or TEMPLATES:
        yield Path(f"templates/{name}.xlsx"), workbook_bytes(name)
        yield Path(f"workbooks/{name}.xlsx"), workbook_bytes(name, example=True)


if __name__ == "__main__":
    if not Path("xlcalc/generate.py").exists():
        raise SystemExit("Run this in the top folder of a checkout of xlcalc.")
    for path, content in generated_files(sys.argv[1:]):
        path.parent.mkdir(exist_ok=True)
        write_atomically(path, content)
        print(path)
