"""The formula engine, formulon: a workbook in memory that calculates Excel's own functions."""

import datetime
import struct
import threading
from collections.abc import Callable
from functools import cache

from xlcalc.functions.cells import Cell, CellError, Grid
from xlcalc.workbook.engine.wasm import Instance
from xlcalc.workbook.file.cell_xml import CLASSIC_ERRORS
from xlcalc.workbook.limits import Unusable, refuse_large_argument
from xlcalc.workbook.text.addresses import Area, Place, area_at
from xlcalc.workbook.text.tokens import UNREADABLE, NotCalculable

# In the order of the engine's numbers for them.
ERRORS = (
    *CLASSIC_ERRORS,
    *("#GETTING_DATA", "#SPILL!", "#CALC!", "#FIELD!", "#BLOCKED!", "#CONNECT!", "#EXTERNAL!"),
    *("#BUSY!", "#PYTHON!", "#UNKNOWN!"),
)
_BLANK, _NUMBER, _BOOLEAN, _TEXT, _ERROR = range(5)
_AS_NUMBER, _AS_INTEGER = struct.Struct("<i4xd"), struct.Struct("<8xI")
_WORDS = struct.Struct("<5I")
_CATALOGUE_IN_USE = threading.Lock()


class Engine:
    def __init__(self, package: bytes) -> None:
        self._wasm = Instance()
        self._export = cache(self._wasm.function)
        self._out = self._wasm.allocate(64)
        self._get_value = self._export("fm_workbook_get_value")
        self._evaluate = self._export("fm_workbook_evaluate_formula_array")
        self._get_evaluated = self._export("fm_workbook_evaluate_formula_array_cell")
        pointer = self._wasm.store(package)
        self._check(self._export("fm_workbook_load")(pointer, len(package), self._out))
        self._wasm.free(pointer)
        self._handle = self._words()[0]
        # One instant for the whole calculation, however many passes it takes.
        struct.pack_into(
            "<6i", self._wasm.memory, self._out, *datetime.datetime.now().timetuple()[:6]
        )
        self._do("set_pinned_now", self._out)

    def recalculate(self) -> None:
        """Calculate the formulas that the changes since the last time touch."""
        self._do("recalc")

    def value(self, place: Place) -> Cell:
        if status := self._get_value(self._handle, *place, self._out):
            self._check(status)
        return self._value_given()

    def _value_given(self) -> Cell:
        kind, number = _AS_NUMBER.unpack_from(self._wasm.memory, self._out)
        if kind == _NUMBER:
            return number
        if kind == _BLANK:
            return None
        (payload,) = _AS_INTEGER.unpack_from(self._wasm.memory, self._out)
        if kind == _TEXT:
            return self._wasm.text(payload)
        if kind == _BOOLEAN:
            return bool(payload)
        return CellError(ERRORS[payload] if kind == _ERROR else "#CALC!")

    def values(self, area: Area) -> Cell | Grid:
        return area.gathered(self.value)

    def set_value(self, place: Place, value: Cell) -> None:
        if value is None:
            self._do("set_blank", *place)
        elif isinstance(value, bool):
            self._do("set_bool", *place, value)
        elif isinstance(value, str):
            self._do_with_text("set_text", *place, text=value)
        elif isinstance(value, CellError):
            code = value.code if value.code in ERRORS else "#VALUE!"
            self._do("set_error", *place, ERRORS.index(code))
        else:
            self._do("set_number", *place, value)

    def formula(self, place: Place) -> str:
        """The formula as today's Excel shows it, with @ where it takes one value of many."""
        self._do("get_formula", *place, self._out)
        return self._wasm.text(self._words()[0]).removeprefix("=")

    def set_formula(self, place: Place, text: str) -> None:
        """Enter it as in today's Excel: it spills if it gives an array."""
        try:
            self._do_with_text("set_formula", *place, text=f"={text}")
        except Unusable as refusal:
            if "does not parse" not in str(refusal):
                raise
            raise NotCalculable(UNREADABLE) from None

    def evaluate(self, place: Place, text: str) -> Cell | Grid:
        """What the formula would give in that place, which stays as it is. #NAME? if unreadable."""
        pointer = self._wasm.lend(f"={text}")
        self._check(self._evaluate(self._handle, *place, pointer, self._out, self._out + 4))
        height, width = self._words()[:2]
        if height == width == 1:
            return self._evaluated(0)
        refuse_large_argument(height * width)
        starts = range(0, height * width, width)
        return [[self._evaluated(i) for i in range(start, start + width)] for start in starts]

    def _evaluated(self, index: int) -> Cell:
        if status := self._get_evaluated(self._handle, index, self._out):
            self._check(status)
        return self._value_given()

    def spill(self, place: Place) -> Area:
        """The cells that the formula in that place fills."""
        self._do("spill_info", *place, self._out)
        row, column, height, width, spills = self._words()
        is_anchor = spills and (row, column) == place[1:]
        return area_at(place, height, width) if is_anchor else area_at(place)

    def add_sheet(self, name: str) -> int:
        self._do_with_text("add_sheet", text=name)
        return self._export("fm_workbook_sheet_count")(self._handle) - 1

    def _words(self) -> tuple[int, ...]:
        return _WORDS.unpack_from(self._wasm.memory, self._out)

    def _do(self, action: str, *arguments: float) -> None:
        self._check(self._export("fm_workbook_" + action)(self._handle, *arguments))

    def _do_with_text(self, action: str, *arguments: float, text: str) -> None:
        self._do(action, *arguments, self._wasm.lend(text))

    def _check(self, status: int) -> None:
        if status:
            cause = self._wasm.text(self._export("fm_last_error_message")())
            raise Unusable(f"the formula engine cannot use it ({cause}); calculate it in Excel")


@cache
def is_native(name: str) -> bool:
    """Whether the engine knows a function of that name."""
    with _CATALOGUE_IN_USE:
        wasm, describe = _catalogue()
        out = wasm.allocate(64)
        status = describe(wasm.lend(name), out)
        wasm.free(out)
    return status == 0


@cache
def _catalogue() -> tuple[Instance, Callable[..., int]]:
    wasm = Instance()
    return wasm, wasm.function("fm_function_metadata")
