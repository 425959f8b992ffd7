"""The empty forms of each release, against which a user's old form is held.

An archive holds a format's forms unzipped, a folder for each, since so they take a third the room.

May import: no folder beside it.
"""

import tarfile
import zipfile
from collections import defaultdict
from functools import cache
from importlib.resources import files

from xlcalc.workbook.file.package import zipped


def archive_name(format_number: int) -> str:
    return f"format-{format_number}.tar.xz"


@cache
def released_forms(format_number: int) -> dict[str, bytes]:
    """Each as an .xlsx, by its type. There are none of a format that was never released."""
    path = files(__name__) / archive_name(format_number)
    if not path.is_file():
        return {}
    forms: dict[str, dict[str, bytes]] = defaultdict(dict)
    with path.open("rb") as packed, tarfile.open(fileobj=packed) as archive:
        for member in archive:
            if content := archive.extractfile(member):
                kind, _, part = member.name.partition("/")
                forms[kind][part] = content.read()
    return {kind: zipped(parts, zipfile.ZIP_STORED) for kind, parts in forms.items()}
