"""A workbook loaded once, in whose runs the lack of a verdict is a problem."""

from collections.abc import Iterator, Mapping

from xlcalc.forms.cautions import OPEN_CAUTIONS
from xlcalc.forms.curves import nodes_besides_curves
from xlcalc.forms.outcome import Outcome
from xlcalc.forms.verdict import TYPED_OVER, VERDICT, VerdictStatus, status_of
from xlcalc.functions.cells import Cell, CellError, Grid
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.running.problems import Findings
from xlcalc.workbook.session import NO_SETTINGS, BookSession, Wanted
from xlcalc.workbook.text.addresses import Place


class Session(BookSession):
    """Where nothing is `wanted`, `without_curves` leaves out what a form has only for the eye."""

    def __init__(
        self, content: bytes, name: str, wanted: Wanted | None = None, without_curves: bool = False
    ) -> None:
        self._without_curves = without_curves
        super().__init__(content, name, wanted)

    def run(self, settings: Mapping[str, Cell | Grid] = NO_SETTINGS) -> Outcome:
        return Outcome(**vars(super().run(settings)))

    def _needed(self, plan: Plan) -> set[int] | None:
        return nodes_besides_curves(self.book, plan, self._names) if self._without_curves else None

    def _reasons(
        self, results: dict[str, Cell | Grid], findings: Findings
    ) -> Iterator[tuple[Place, str]]:
        yield from super()._reasons(results, findings)
        yield from self._lost_verdict()
        for named in (named for named in self._results if named.name.lower() == VERDICT):
            area, value = self._area(named), results[named.name]
            is_reported = any(map(area.holds, findings.deliberate))
            if status_of(value) is VerdictStatus.WITHHELD and not is_reported:
                reason = f"the verdict is {value.code}" if isinstance(value, CellError) else value
                yield area.corner, str(reason)

    def _lost_verdict(self) -> Iterator[tuple[Place, str]]:
        """A form guards its other formulas itself."""
        if {OPEN_CAUTIONS, "steps_ok"} <= set(self.result_names):
            for named in self._names:
                if named.name == VERDICT and not named.is_result:
                    yield named.area.corner, TYPED_OVER
