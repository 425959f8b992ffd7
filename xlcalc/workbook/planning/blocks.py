"""Which filled-down columns the engine is given as one array formula each."""

from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.planning.filled_down import Run
from xlcalc.workbook.planning.ordering import Graph
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.planning.whole_columns import as_one_formula, is_safe
from xlcalc.workbook.text.addresses import Area, area_at, parse_area

SHORTEST_BLOCK = 100


def blocks_of(book: Book, plan: Plan, left_out: set[Formula]) -> dict[Formula, Run]:
    """Each array formula, and the run that it stands for. None has a formula that is left out."""
    runs = [run for run in plan.runs if len(run.surveys) >= SHORTEST_BLOCK]
    if not runs:
        return {}
    # Behind a roaming formula there may be a way back into the column, which no graph shows.
    unsure = plan.downstream(plan.roaming | plan.tangled)
    barred = left_out | {book.formulas[node] for node in unsure}
    blocks = {}
    for run in runs:
        first, last = run.surveys[0], run.surveys[-1]
        area = area_at(first.formula.place, len(run.surveys))
        if (
            not first.is_rewritten
            and barred.isdisjoint(survey.formula for survey in run.surveys)
            and is_safe(plan.tree(last))
            and not _has_merged_cell(area, book)
            and (text := as_one_formula(run.tokens, area.height))
        ):
            blocks[Formula(area.corner, text, Form.FIXED_ARRAY, area)] = run
    return _without_circles(blocks, plan)


def _has_merged_cell(area: Area, book: Book) -> bool:
    for merge in book.sheets[area.sheet].root.iterfind("{*}mergeCells/{*}mergeCell"):
        try:
            if parse_area(area.sheet, merge.get("ref", "")).overlaps(area):
                return True
        except ValueError:
            return True
    return False


def _without_circles(blocks: dict[Formula, Run], plan: Plan) -> dict[Formula, Run]:
    """A column that reads its own earlier rows, by whatever way, would need itself as a whole."""
    within = {survey for run in blocks.values() for survey in run.surveys}
    others = [survey for survey in plan.surveys if survey not in within]
    graph = Graph(
        [x.area for x in blocks] + [x.formula.area for x in others],
        [_reads(run) for run in blocks.values()] + [x.reads for x in others],
    )
    tangled = {node for group in graph.groups() if graph.is_circle(group) for node in group}
    return {block: blocks[block] for node, block in enumerate(blocks) if node not in tangled}


def _reads(run: Run) -> list[Area]:
    ends = zip(run.surveys[0].reads, run.surveys[-1].reads, strict=True)
    return [first._replace(bottom=last.bottom) for first, last in ends]
