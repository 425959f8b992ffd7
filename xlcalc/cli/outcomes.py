"""What recalc, check and freeze share: going through files, and printing what was found."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass
from glob import glob
from pathlib import Path
from typing import TYPE_CHECKING, Any

from xlcalc.cli import COULD_NOT_RUN, DONE, PROBLEMS, complain
from xlcalc.errors import CannotRun, InputError
from xlcalc.forms.cautions import CAUTIONS, OPEN_CAUTIONS
from xlcalc.forms.outcome import Outcome
from xlcalc.forms.verdict import VERDICT
from xlcalc.functions.cells import Cell, CellError, Grid
from xlcalc.workbook.outcome import Problem

if TYPE_CHECKING:
    from xlcalc.filled.headline import Figure
    from xlcalc.forms.origin import Origin

_STALE_SHOWN = 20
_OLD_FORM = (
    "This form is from an older release, and lacks today's checks. "
    "`xlcalc upgrade FILE -o OUT` carries it into today's."
)


@dataclass(frozen=True)
class Report:
    """`stale` is None unless stored values were compared. `shortfall` is an unmet demand."""

    outcome: Outcome
    stale: list[Problem] | None = None
    shortfall: str = ""
    lists_results: bool = False
    origin: "Origin | None" = None
    headline: Sequence["Figure"] = ()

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
    found: dict[str, Any] = {
        "file": str(path),
        "status": report.status,
        "inputs": {name: _json_value(x) for name, x in outcome.inputs.items()},
        "results": {name: _json_value(x) for name, x in outcome.results.items()},
        "problems": [asdict(problem) for problem in outcome.problems],
        "warnings": [asdict(warning) for warning in outcome.warnings],
    }
    if report.origin:
        found["template"] = {"type": report.origin.kind, "format": report.origin.format}
        found["template"] |= {"upgrade": _OLD_FORM} if report.origin.is_old else {}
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
    if outcome.problems and outcome.says_pass:
        yield "  WARNING: do not rely on this verdict until the problems below are mended."
    yield from _aligned({figure.label: _with_unit(figure) for figure in report.headline})
    if report.headline:
        yield "  All results:" if report.lists_results else "  (--all lists every result.)"
    shown = {
        name: text
        for name, value in outcome.results.items()
        if report.lists_results
        and name.lower() not in (VERDICT, CAUTIONS, OPEN_CAUTIONS)
        and (text := _readable(value))
    }
    yield from _aligned(shown)
    if outcome.problems:
        yield f"  {counted(len(outcome.problems), 'problem')}:"
        yield from (f"    {one_line(str(problem))}" for problem in outcome.problems)
    if outcome.warnings:
        yield f"  {counted(len(outcome.warnings), 'warning')}:"
        yield from (f"    {one_line(str(warning))}" for warning in outcome.warnings)
    if stale:
        yield f"  {counted(len(stale), 'stale value')} (xlcalc recalc stores the new ones):"
        yield from (f"    {one_line(str(problem))}" for problem in stale[:_STALE_SHOWN])
        if len(stale) > _STALE_SHOWN:
            yield f"    and {len(stale) - _STALE_SHOWN:,} more, which --json lists"
    elif report.stale is not None:
        yield "  The stored values are up to date."
    if report.shortfall:
        yield f"  {report.shortfall}"
    if not (verdict or shown or report.status or report.stale is not None):
        yield "  Calculated, with no problems."
    if report.origin and report.origin.is_old:
        yield f"  {_OLD_FORM}"


def _aligned(texts: dict[str, str]) -> Iterator[str]:
    width = max(map(len, texts), default=0)
    return (f"  {name:{width}}  {text}" for name, text in texts.items())


def _with_unit(figure: "Figure") -> str:
    value = _readable(figure.value, digits=3)
    if value == "never":
        return value
    return f"{'at least ' * figure.is_lower_bound}{value} {figure.unit.strip('-–')}".rstrip()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _readable(value: Cell | Grid, digits: int = 5) -> str:
    """Nothing for a range or an empty result."""
    from xlcalc.numeric import NEVER

    if isinstance(value, CellError):
        return value.code
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        if value >= NEVER:
            return "never"
        is_whole = 10 ** (digits - 1) <= abs(value) < 1e9
        return f"{value:.0f}" if is_whole else f"{value + 0.0:.{digits}g}"
    return one_line(value) if isinstance(value, str) else ""


def one_line(text: str) -> str:
    """A cell's text must not start a line of its own, or steer the terminal."""
    return "".join(x if x.isprintable() else " " for x in text).strip()
