"""The zip of XML parts that an .xlsx or .xlsm file is."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from xlcalc.workbook.limits import MAX_PARTS, MAX_TAGS, MAX_UNPACKED_BYTES, Unusable, refuse_above

Element: TypeAlias = Any

CONTENT_TYPES = "[Content_Types].xml"
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
SAVE_AS_XLSX = "open it in Excel or LibreOffice and save it as .xlsx"
RESTORE = "restore it from a copy, or let Excel repair it"
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)


class Link(NamedTuple):
    """A relationship from one part to another. `kind` is the last word of its type."""

    id: str
    kind: str
    target: str


class Package:
    """Parts are copied as they are, but for those given to `replace` or `remove`."""

    def __init__(self, content: bytes) -> None:
        self.parts = _unpacked(content)
        self._spellings = {name.lower(): name for name in self.parts}

    def xml(self, part: str) -> Element:
        if part not in self.parts:
            raise Unusable(f"it is damaged: its part {part} is missing; {RESTORE}")
        refuse_above(MAX_TAGS, self.parts[part].count(b"<"), f"XML tags in {part}")
        try:
            root = etree.fromstring(self.parts[part], _PARSER)
        except etree.XMLSyntaxError as error:
            raise Unusable(f"it is damaged: {part} is not XML ({error.msg}); {RESTORE}") from None
        if root.getroottree().docinfo.doctype:
            raise Unusable(f"its part {part} declares XML entities, which are not read; {RESTORE}")
        return root

    def links(self, part: str) -> list[Link]:
        listing = links_part(part)
        if listing not in self.parts:
            return []
        return [
            Link(link.get("Id"), link.get("Type", "").rpartition("/")[2], self._target(part, link))
            for link in self.xml(listing).iterchildren("{*}Relationship")
        ]

    def linked(self, part: str, kind: str) -> list[str]:
        return [link.target for link in self.links(part) if link.kind == kind]

    def replace(self, part: str, root: Element) -> None:
        self.parts[part] = etree.tostring(
            root.getroottree(), xml_declaration=True, encoding="UTF-8", standalone=True
        )

    def remove_linked(self, part: str, kind: str) -> None:
        """Take out the parts of one kind that a part links to, with every mention of them."""
        doomed = {link.id: link.target for link in self.links(part) if link.kind == kind}
        if not doomed:
            return
        for target in doomed.values():
            self.parts.pop(target, None)
            self.parts.pop(links_part(target), None)
        names = {f"/{target}" for target in doomed.values()}
        for listing, key, gone in (
            (links_part(part), "Id", doomed),
            (CONTENT_TYPES, "PartName", names),
        ):
            root = self.xml(listing)
            root[:] = [entry for entry in root if entry.get(key) not in gone]
            self.replace(listing, root)

    def _target(self, source: str, link: Element) -> str:
        target = link.get("Target", "")
        if link.get("TargetMode") == "External":
            return target
        path = posixpath.join("/", posixpath.dirname(source), target.replace("\\", "/"))
        name = posixpath.normpath(path).lstrip("/")
        return self._spellings.get(name.lower()) or self._spellings.get(unquote(name).lower(), name)


def links_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def link_id(element: Element) -> str | None:
    return next((x for key, x in element.attrib.items() if key.endswith("}id")), None)


def namespace(element: Element) -> str:
    """The "{uri}" with which the tags of this element's kin begin."""
    return element.tag[: element.tag.find("}") + 1]


def local_name(element: Element) -> str:
    return etree.QName(element).localname


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def zipped(parts: Mapping[str, bytes], compression: int = zipfile.ZIP_DEFLATED) -> bytes:
    """The same parts give the same bytes, at any time and on any system."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in parts.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            archive.writestr(entry, data, compression)
    return content.getvalue()


def _unpacked(content: bytes) -> dict[str, bytes]:
    if not content.startswith(b"PK"):
        raise Unusable(_what_else(content))
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = archive.infolist()
            refuse_above(MAX_PARTS, len(entries), "parts")
            unpacked = sum(entry.file_size for entry in entries)
            refuse_above(MAX_UNPACKED_BYTES, unpacked, "bytes when unpacked")
            if any(entry.flag_bits & 1 for entry in entries):
                raise Unusable("it is an encrypted zip archive; unpack the workbook from it")
            parts = {}
            for entry in entries:
                with archive.open(entry) as part:
                    # A read without a size would unpack all that a false header hides.
                    parts[entry.filename.replace("\\", "/")] = part.read(entry.file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError):
        raise Unusable(f"it is truncated or damaged; {RESTORE}") from None
    if parts.get("mimetype", b"").startswith(b"application/vnd.oasis.opendocument"):
        raise Unusable(f"it is an OpenDocument (.ods) file; {SAVE_AS_XLSX}")
    if "xl/workbook.bin" in parts:
        raise Unusable(f"it is a binary (.xlsb) workbook; {SAVE_AS_XLSX}")
    return parts


def _what_else(content: bytes) -> str:
    if not content:
        return "it is empty; restore it from a copy"
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            return "it is encrypted; open it in Excel and save a copy without the password"
        return f"it is an Excel 97-2003 (.xls) file; {SAVE_AS_XLSX}"
    if content.startswith(b"%PDF"):
        return "it is a PDF, not a workbook; give the .xlsx file that it was printed from"
    start = content[:2000]
    if start.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"<"):
        return f"it is HTML or XML, not an .xlsx workbook; {SAVE_AS_XLSX}"
    if b"\0" not in start or start.startswith((b"\xff\xfe", b"\xfe\xff")):
        return f"it is CSV or other text, not an .xlsx workbook; {SAVE_AS_XLSX}"
    return f"it is not an .xlsx workbook; {SAVE_AS_XLSX}"
