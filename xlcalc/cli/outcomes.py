"""What recalc, check and freeze share: going through files, and printing what was found."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass
from glob import glob
from pathlib import Path
from typing import Any

from xlcalc.cli import COULD_NOT_RUN, DONE, PROBLEMS, complain
from xlcalc.errors import CannotRun, InputError
from xlcalc.functions.cells import Cell, CellError, Grid
from xlcalc.workbook.outcome import CAUTIONS, OPEN_CAUTIONS, VERDICT, Outcome, Problem

_STALE_SHOWN = 20


@dataclass(frozen=True)
class Report:
    """`stale` is None unless stored values were compared. `shortfall` is an unmet demand."""

    outcome: Outcome
    stale: list[Problem] | None = None
    shortfall: str = ""
    lists_results: bool = False

    @property
    def status(self) -> int:
        return PROBLEMS if self.outcome.problems or self.stale or self.shortfall else DONE


def expanded(patterns: Sequence[str]) -> list[Path]:
    """The Windows shells leave * and ? to the program."""
    paths = []
    for pattern in patterns:
        matches = [] if Path(pattern).exists() else sorted(glob(pattern))  # noqa: PTH207
        paths += [Path(match) for match in matches or [pattern]]
    return [path for path in paths if not path.name.startswith("~$")] or paths


def report_each(paths: Sequence[Path], work: Callable[[Path], Report], as_json: bool) -> int:
    """A file that cannot be used stops none of the others. The worst status is the result."""
    status = DONE
    for path in paths:
        try:
            report = work(path)
        except Exception as error:
            cause = _cause(path, error)
            complain(cause)
            status = COULD_NOT_RUN
            if as_json:
                print(json.dumps({"file": str(path), "status": status, "error": cause}))
            continue
        status = max(status, report.status)
        print(json.dumps(_as_json(path, report)) if as_json else "\n".join(_as_text(path, report)))
    return status


def _cause(path: Path, error: Exception) -> str:
    if isinstance(error, CannotRun):
        return str(error)
    if isinstance(error, InputError):
        return f"{path}: {error}"
    return f"{path}: a fault in xlcalc stopped it, and the file is unchanged ({error!r})"


def _as_json(path: Path, report: Report) -> dict[str, Any]:
    outcome = report.outcome
    found = {
        "file": str(path),
        "status": report.status,
        "inputs": {name: _json_value(x) for name, x in outcome.inputs.items()},
        "results": {name: _json_value(x) for name, x in outcome.results.items()},
        "problems": [asdict(problem) for problem in outcome.problems],
        "warnings": [asdict(warning) for warning in outcome.warnings],
    }
    if report.stale is not None:
        found["stale"] = [asdict(problem) for problem in report.stale]
    if report.shortfall:
        found["error"] = report.shortfall
    return found


def _json_value(value: Any) -> Any:
    if isinstance(value, list):
        return [_json_value(x) for x in value]
    return {"error": value.code} if isinstance(value, CellError) else value


def _as_text(path: Path, report: Report) -> Iterator[str]:
    outcome, stale = report.outcome, report.stale or []
    yield str(path)
    if verdict := _readable(outcome.verdict):
        yield f"  {verdict}"
    if cautions := _readable(outcome.result(CAUTIONS)):
        yield f"  CAUTION: {cautions}"
    if outcome.problems and verdict.upper().startswith("PASS"):
        yield "  WARNING: do not rely on this verdict until the problems below are mended."
    shown = {
        name: text
        for name, value in outcome.results.items()
        if report.lists_results
        and name.lower() not in (VERDICT, CAUTIONS, OPEN_CAUTIONS)
        and (text := _readable(value))
    }
    width = max(map(len, shown), default=0)
    yield from (f"  {name:{width}}  {text}" for name, text in shown.items())
    if outcome.problems:
        yield f"  {_counted(len(outcome.problems), 'problem')}:"
        yield from (f"    {_one_line(str(problem))}" for problem in outcome.problems)
    if outcome.warnings:
        yield f"  {_counted(len(outcome.warnings), 'warning')}:"
        yield from (f"    {_one_line(str(warning))}" for warning in outcome.warnings)
    if stale:
        yield f"  {_counted(len(stale), 'stale value')} (xlcalc recalc stores the new ones):"
        yield from (f"    {_one_line(str(problem))}" for problem in stale[:_STALE_SHOWN])
        if len(stale) > _STALE_SHOWN:
            yield f"    and {len(stale) - _STALE_SHOWN:,} more, which --json lists"
    elif report.stale is not None:
        yield "  The stored values are up to date."
    if report.shortfall:
        yield f"  {report.shortfall}"
    if not (verdict or shown or report.status or report.stale is not None):
        yield "  Calculated, with no problems."


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _readable(value: Cell | Grid) -> str:
    """Nothing for a range or an empty result."""
    from xlcalc.numeric import NEVER

    if isinstance(value, CellError):
        return value.code
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        if value >= NEVER:
            return "never"
        return f"{value:.0f}" if 1e4 <= abs(value) < 1e9 else f"{value + 0.0:.5g}"
    return _one_line(value) if isinstance(value, str) else ""


def _one_line(text: str) -> str:
    """A cell's text must not start a line of its own, or steer the terminal."""
    return "".join(x if x.isprintable() else " " for x in text).strip()
