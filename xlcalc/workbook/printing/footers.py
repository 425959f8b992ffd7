"""A stamp on every page, beside the user's own footer."""

import re

from lxml import etree

from xlcalc.workbook.file.cell_xml import escaped, unescaped
from xlcalc.workbook.file.package import Element, is_on, namespace

# A side of a footer with more characters than this may run into the centre.
_ROOM_AT_SIDE = 45
_INCHES_PER_LINE = 0.2
# A plain space at the end of a footer would be trimmed.
_BLANK_LINE = "\u00a0"
_USUAL_MARGINS = {
    **dict.fromkeys(("left", "right"), "0.7"),
    **dict.fromkeys(("top", "bottom"), "0.75"),
    **dict.fromkeys(("header", "footer"), "0.3"),
}
_FOOTER_CODE = re.compile(r'&(?:"[^"]*"|K\w{6}|\d+|.)')


def stamp_pages(sheet: Element, stamp: list[str]) -> None:
    margins = child(sheet, "pageMargins")
    for side, inches in _USUAL_MARGINS.items():
        margins.set(side, margins.get(side, inches))
    settings = child(sheet, "headerFooter")
    switches = {"evenFooter": "differentOddEven", "firstFooter": "differentFirst"}
    for tag in ("oddFooter", *(tag for tag, on in switches.items() if is_on(settings.get(on)))):
        footer = child(settings, tag)
        text, lines = _stamped(unescaped(footer.text or ""), stamp)
        footer.text = escaped(text)
        # LibreOffice clips a footer that is higher than its margin.
        needed = float(margins.get("footer")) + _INCHES_PER_LINE * lines
        margins.set("bottom", str(max(float(margins.get("bottom")), needed)))


def _stamped(footer: str, stamp: list[str]) -> tuple[str, int]:
    """The user's footer with the stamp in its centre, below all that it could run into."""
    sections, side = dict.fromkeys("LCR", ""), "C"
    for piece in re.findall(rf"{_FOOTER_CODE.pattern}|[^&]+", footer, re.DOTALL):
        if piece in ("&L", "&C", "&R"):
            side = piece[1]
        else:
            sections[side] += piece
    left, centre, right = (text.split("\n") if text else [] for text in sections.values())
    if any(len(_FOOTER_CODE.sub("", line)) > _ROOM_AT_SIDE for line in left + right):
        centre += [_BLANK_LINE] * (max(len(left), len(right)) - len(centre))
    centre += [f'&8&"-,Regular"&K000000{line}' for line in stamp]
    height = max(len(left), len(centre), len(right))
    text = "".join(
        f"&{side}" + "\n".join(lines + [_BLANK_LINE] * (height - len(lines)))
        for side, lines in zip("LCR", (left, centre, right), strict=True)
        if lines
    )
    return text, height


def child(parent: Element, tag: str) -> Element:
    """A new child goes last. LibreOffice, the copy's only reader, takes them in any order."""
    found = parent.find(f"{{*}}{tag}")
    return etree.SubElement(parent, namespace(parent) + tag) if found is None else found
