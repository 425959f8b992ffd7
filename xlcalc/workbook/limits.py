"""The sizes beyond which a workbook is refused, far above real use."""

MAX_UNPACKED_BYTES = 500_000_000
MAX_PARTS = 20_000
MAX_TAGS = 30_000_000
MAX_CELLS = 3_000_000
MAX_FORMULAS = 1_000_000
MAX_RANGE_CELLS = 2_000_000
MAX_ENGINE_RANGE_CELLS = 10_000_000
MAX_FORMULA_TOKENS = 20_000
MAX_ARRAY_CELLS = 1_048_576
MAX_NESTING = 100
MAX_FUNCTION_NESTING = 64
MAX_DATA_TABLE_TRIALS = 10_000


class Unusable(Exception):
    """Why a file cannot be used, and what to do. The caller adds the file's name."""


def refuse_above(limit: int, count: int, what: str) -> None:
    if count > limit:
        raise Unusable(f"it has more than {limit:,} {what}, which is the limit; make it smaller")


def refuse_large_argument(cells: int) -> None:
    refuse_above(MAX_RANGE_CELLS, cells, "cells in one argument of an xlcalc function")
