"""formulon's WebAssembly module, called through its C interface.

formulon's own Python binding compiles the module at every start, shares one instance that a
single crash spoils for good, and takes some fifty times as long for a call.
"""

import contextlib
import ctypes
import struct
import sys
import weakref
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import wasmtime
from wasmtime import _ffi

from xlcalc.workbook.limits import Unusable

_FORMATS = {"i32": "I12x", "i64": "Q8x", "f64": "d8x"}
_ADDRESSES = ctypes.c_char * (1 << 32)
_AMPLE_ADDRESSES = 1 << 37
_STATUS = struct.Struct("<I")
_CALL = ctypes.CFUNCTYPE(*[ctypes.c_void_p] * 6)(("wasmtime_func_call_unchecked", _ffi.dll))


class Instance:
    """A fresh copy of the module, with a `memory` of its own that goes when it does.

    Any call may move the memory, so no view of it is to be kept.
    """

    def __init__(self) -> None:
        runtime, module = _compiled()
        self._store = wasmtime.Store(runtime)
        self._store.set_wasi(wasmtime.WasiConfig())
        linker = wasmtime.Linker(runtime)
        linker.define_wasi()
        find = weakref.WeakMethod(self._find_memory)
        on_growth = wasmtime.FuncType([wasmtime.ValType.i32()], [])
        linker.define_func(
            "env",
            "emscripten_notify_memory_growth",
            on_growth,
            lambda _: (method := find()) and method(),
        )
        try:
            instance: Any = linker.instantiate(self._store, module)
        except wasmtime.WasmtimeError as error:
            cause = str(error).strip().splitlines()[0]
            raise Unusable(
                f"the formula engine cannot start ({cause}); allow it more memory, as by ulimit -v"
            ) from None
        # Asking the instance for its exports would wrap all of them, which is slow.
        linker.define_instance(self._store, "formulon", instance)
        self._linker = linker
        self._find_memory()
        self._export("_initialize")(self._store)
        self._malloc, self.free = self.function("malloc"), self.function("free")
        self._lent = self._room = 0

    def function(self, name: str) -> Callable[..., int]:
        """An export that takes numbers and returns a status, a count or a pointer."""
        store, export = self._store, self._export(name)
        layout = struct.Struct("<" + "".join(_FORMATS[str(x)] for x in export.type(store).params))
        count = max(layout.size // 16, 1)
        slots, trap = (_ffi.wasmtime_val_raw_t * count)(), ctypes.c_void_p()
        fixed = (
            ctypes.cast(store._context(), ctypes.c_void_p),
            *(ctypes.c_void_p(x) for x in map(ctypes.addressof, (export._func, slots))),
            ctypes.c_void_p(count),
            ctypes.c_void_p(ctypes.addressof(trap)),
        )

        def call(*arguments: float, _kept_alive: object = (store, export)) -> int:
            layout.pack_into(slots, 0, *arguments)
            if _CALL(*fixed) or trap:
                raise Unusable(
                    "the formula engine ran out of memory or depth on it; look for a formula "
                    "on a huge array, or one that calls itself without end"
                )
            return _STATUS.unpack_from(slots)[0]

        return call

    def allocate(self, size: int) -> int:
        pointer = self._malloc(size)
        if not pointer:
            raise Unusable("the formula engine has no memory left for it; make it smaller")
        return pointer

    def store(self, data: bytes) -> int:
        """Where a copy of the data now lies, ended by a zero. The caller frees it."""
        pointer = self.allocate(len(data) + 1)
        ctypes.memmove(self._base + pointer, data, len(data) + 1)
        return pointer

    def lend(self, text: str) -> int:
        """As `store`, in a place that the next text takes over."""
        data = text.encode(errors="replace")
        if len(data) >= self._room:
            larger = self.allocate(2 * len(data) + 1)
            self.free(self._lent)
            self._lent, self._room = larger, 2 * len(data) + 1
        ctypes.memmove(self._base + self._lent, data, len(data) + 1)
        return self._lent

    def text(self, pointer: int) -> str:
        return ctypes.string_at(self._base + pointer).decode(errors="replace") if pointer else ""

    def _export(self, name: str) -> Any:
        return self._linker.get(self._store, "formulon", name)

    def _find_memory(self) -> None:
        self._base = ctypes.addressof(self._export("memory").data_ptr(self._store).contents)
        self.memory = _ADDRESSES.from_address(self._base)


def _has_few_addresses() -> bool:
    if sys.platform == "win32":
        return False
    import resource

    return 0 <= resource.getrlimit(resource.RLIMIT_AS)[0] < _AMPLE_ADDRESSES


@cache
def _compiled() -> tuple[wasmtime.Engine, wasmtime.Module]:
    config = wasmtime.Config()
    # Without a cache folder it still works, but compiles for some seconds at each start.
    with contextlib.suppress(wasmtime.WasmtimeError):
        config.cache = True
    if _has_few_addresses():
        # Else each instance reserves over 4 GB, to do without checks, and each thread has a heap.
        config.memory_reservation, config.memory_guard_size = 0, 1 << 16
        config.memory_reservation_for_growth = 64 << 20
        config.parallel_compilation = False
    runtime = wasmtime.Engine(config)
    found = find_spec("formulon")
    if not (found and found.origin):
        raise ModuleNotFoundError("No module named 'formulon'")
    binary = Path(found.origin).with_name("_wasm") / "formulon_capi.wasm"
    return runtime, wasmtime.Module(runtime, binary.read_bytes())
