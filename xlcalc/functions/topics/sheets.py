"""For the templates' own use"""

import zlib

from xlcalc.functions.arguments import Text
from xlcalc.functions.declaration import Function


def _checksum(text: str) -> float:
    """A decimal comma counts as a point, so that it is alike in every locale."""
    return zlib.crc32(text.replace(",", ".").encode(errors="replace")) % 1_000_000


TEXT_CHECKSUM = Function(
    name="TEXT_CHECKSUM",
    summary="A number that changes when a text does, by which a form ties an answer to a caution.",
    returns="a whole number below a million",
    equation="CRC-32 of the text, with each comma read as a point",
    source="ours",
    arguments=(Text("text", "Any text"),),
    example=("β is 3.1",),
    model=_checksum,
)
