"""Changing cells in a sheet's XML, and leaving all else as it is."""

from bisect import bisect_left

from lxml import etree

from xlcalc.functions.cells import Cell
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.cell_xml import encoded
from xlcalc.workbook.file.package import Element, namespace
from xlcalc.workbook.text.addresses import Area, Place, cell_address, parse_area

_KEEP_SPACES = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}


class Editor:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._edited: set[int] = set()
        self._row_numbers: dict[int, list[int]] = {}
        self._added: list[Place] = []

    def store(self, place: Place, value: Cell) -> None:
        """Store a formula's result, and keep the formula."""
        stored = self._book.values.get(place)
        kind, text = encoded(value)
        if (kind, text) == encoded(stored):
            return
        if type(value) is float and self._rewrite_number(place, text):
            return
        cell = self._emptied(place, kind)
        if text is not None:
            element = self._add(cell, "v")
            element.text = text
            if text != text.strip():
                element.attrib.update(_KEEP_SPACES)

    def enter(self, place: Place, value: Cell) -> None:
        """Make the cell a constant. Text stays text, whatever it begins with."""
        if value is None and place not in self._book.elements:
            return
        kind, text = encoded(value)
        cell = self._emptied(place, "inlineStr" if isinstance(value, str) else kind)
        cell.attrib.pop("cm", None)
        for formula in cell.findall("{*}f"):
            cell.remove(formula)
        if isinstance(value, str):
            etree.SubElement(self._add(cell, "is"), namespace(cell) + "t", _KEEP_SPACES).text = text
        elif text is not None:
            self._add(cell, "v").text = text

    def enter_empty_text(self, place: Place) -> None:
        """As the formula ="", since LibreOffice loads an empty text as an empty cell."""
        self.enter(place, None)
        cell = self._emptied(place, "str")
        self._add(cell, "f").text = '""'
        self._add(cell, "v")

    def enter_like(self, place: Place, value: Cell, model: Place) -> None:
        """In the model's style and form, so that a program that saves them alters both alike."""
        if value == "" and self._book.elements[model].find("{*}f") is not None:
            self.enter_empty_text(place)
        else:
            self.enter(place, value)
        if style := self._book.style(model):
            self._book.elements[place].set("s", style)

    def enter_array_formula(self, place: Place, text: str, result: float) -> None:
        """In one empty cell. It works through ranges in every program, as a plain one may not."""
        cell = self._emptied(place, None)
        formula = self._add(cell, "f")
        formula.attrib.update({"t": "array", "ref": cell_address(*place[1:])})
        formula.text, self._add(cell, "v").text = text, encoded(result)[1]

    def formula_element(self, place: Place) -> Element:
        """The <f> of a cell, to be changed."""
        self.touch(place[0])
        return self._book.elements[place].find("{*}f")

    def touch(self, sheet: int) -> None:
        self._edited.add(sheet)

    def finish(self) -> None:
        """Put the changed sheets into the package."""
        for index in self._edited:
            sheet = self._book.sheets[index]
            self._widen_dimension(index)
            self._book.package.replace(sheet.part, sheet.root)

    def _rewrite_number(self, place: Place, text: str | None) -> bool:
        """The quick way, if the cell is as nearly all are: a plain number, at its end."""
        cell = self._book.elements.get(place)
        if cell is None or not len(cell):
            return False
        number = cell[-1]
        is_plain = cell.get("t") is None and cell.get("vm") is None
        if is_plain and number.tag == cell.tag[:-1] + "v":
            self._edited.add(place[0])
            number.text = text
            return True
        return False

    def _emptied(self, place: Place, kind: str | None) -> Element:
        self._edited.add(place[0])
        cell = self._book.elements.get(place)
        if cell is None:
            cell = self._book.elements[place] = self._new_cell(place)
        for child in list(cell.iterchildren("{*}v", "{*}is")):
            cell.remove(child)
        # vm points to a richer form of the old value.
        cell.attrib.pop("vm", None)
        if kind:
            cell.set("t", kind)
        else:
            cell.attrib.pop("t", None)
        return cell

    @staticmethod
    def _add(cell: Element, name: str) -> Element:
        element = etree.SubElement(cell, namespace(cell) + name)
        before = element.getprevious()
        if before is not None and str(before.tag).endswith("extLst"):
            before.addprevious(element)
        return element

    def _new_cell(self, place: Place) -> Element:
        index, row, column = place
        row_element = self._row(index, row)
        row_element.attrib.pop("spans", None)
        cell = row_element.makeelement(namespace(row_element) + "c", r=cell_address(row, column))
        if style := self._book.style(place):
            cell.set("s", style)
        for other in row_element.iterchildren("{*}c", reversed=True):
            if parse_area(index, other.get("r")).left < column:
                other.addnext(cell)
                break
        else:
            row_element.insert(0, cell)
        self._added.append(place)
        return cell

    def _row(self, index: int, row: int) -> Element:
        sheet = self._book.sheets[index]
        if index not in self._row_numbers:
            self._number_everything(index)
        if row not in sheet.rows:
            numbers = self._row_numbers[index]
            position = bisect_left(numbers, row)
            element = sheet.root.makeelement(namespace(sheet.root) + "row", r=str(row + 1))
            if position:
                sheet.rows[numbers[position - 1]].addnext(element)
            else:
                sheet.root.find("{*}sheetData").insert(0, element)
            numbers.insert(position, row)
            sheet.rows[row] = element
        return sheet.rows[row]

    def _number_everything(self, index: int) -> None:
        """A row or cell without an address would move when one is put before it."""
        rows = self._book.sheets[index].rows
        self._row_numbers[index] = sorted(rows)
        for row, element in rows.items():
            element.set("r", str(row + 1))
        for (sheet, row, column), cell in self._book.elements.items():
            if sheet == index and not cell.get("r"):
                cell.set("r", cell_address(row, column))

    def _widen_dimension(self, index: int) -> None:
        dimension = self._book.sheets[index].root.find("{*}dimension")
        if dimension is not None and any(place[0] == index for place in self._added):
            _, rows, columns = zip(*(x for x in self._book.elements if x[0] == index), strict=True)
            used = Area(index, min(rows), min(columns), max(rows), max(columns))
            dimension.set("ref", used.address)
