"""One more worksheet, after a workbook's own."""

from lxml import etree

from xlcalc.workbook.file.book import Book, Sheet
from xlcalc.workbook.file.package import CONTENT_TYPES, RELATIONSHIPS, links_part, namespace

_SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"


def add_sheet(book: Book, name: str, content: str = "<sheetData/>", hidden: bool = False) -> int:
    """Gives its index. `content` is the XML within <worksheet>. A name in use gets a number."""
    package, key = book.package, name.replace(" ", "-")
    part = f"xl/worksheets/{key}.xml"
    if name.casefold() in book.sheet_indices or part in package.parts:
        return add_sheet(book, f"{name} 2", content, hidden)
    root = etree.fromstring(
        f'<worksheet xmlns="{namespace(book.root)[1:-1]}">{content}</worksheet>'
    )
    package.replace(part, root)
    entries = book.root.find("{*}sheets")
    number = str(max(int(entry.get("sheetId", 0)) for entry in entries.iterfind("{*}sheet")) + 1)
    entry = {"name": name, "sheetId": number, f"{{{RELATIONSHIPS}}}id": key}
    if hidden:
        entry["state"] = "hidden"
    etree.SubElement(entries, namespace(entries) + "sheet", entry)
    package.replace(book.part, book.root)
    link = {"Id": key, "Type": f"{RELATIONSHIPS}/worksheet", "Target": f"/{part}"}
    kind = {"PartName": f"/{part}", "ContentType": _SHEET_TYPE}
    for listing, tag, attributes in (
        (links_part(book.part), "Relationship", link),
        (CONTENT_TYPES, "Override", kind),
    ):
        listed = package.xml(listing)
        etree.SubElement(listed, namespace(listed) + tag, attributes)
        package.replace(listing, listed)
    book.sheet_indices[name.casefold()] = len(book.sheets)
    book.sheets.append(Sheet(name, part, root))
    return len(book.sheets) - 1
