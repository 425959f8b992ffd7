"""The module paths of earlier releases, which still import and offer what they did."""

import importlib
import sys
from collections.abc import Sequence
from functools import partial
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

_PREFIX = "xlcalc."

# Each former path, and the modules that now hold what it offered. It may still exist itself.
MOVED = {
    "assessments.common.careful": "assessments.common.targets",
    "assessments.common.life": "former.templates",
    "assessments.common.papers": "former.templates",
    "assessments.common.reliability": "former.templates",
    "assessments.common.traffic": "former.templates",
    "assessments.condition_forecast.margins": "assessments.condition_forecast.element",
    "assessments.condition_forecast.records": "former.templates",
    "assessments.corroded_beam.model": "former.templates",
    "assessments.corroded_beam.studies": "former.templates",
    "assessments.kit.checks": "kit.checks former.templates",
    "assessments.kit.formulas": "former.formulas",
    "assessments.kit.function_warnings": "kit.checks",
    "assessments.kit.guards": "kit.guards kit.parts former.templates",
    "assessments.kit.page": "kit.page kit.layout",
    "assessments.kit.parts": "kit.parts kit.template",
    "assessments.kit.usual": "kit.entries",
    "assessments.kit.verdict": "kit.verdict kit.parts former.templates",
    "functions.topics.fatigue": "functions.topics.stress_records",
    "probability.automatic": "probability.sampling.automatic",
    "probability.compiled": "probability.space.compiled",
    "probability.definition": "probability.space.definition",
    "probability.descent": "probability.approximation.descent",
    "probability.design_points": "probability.approximation.design_points",
    "probability.distributions": "probability.variables.distributions",
    "probability.estimate": "probability.space.estimate",
    "probability.fitting": "probability.samples.fitting",
    "probability.inspection": "probability.expression.tracing",
    "probability.kinks": "probability.approximation.kinks",
    "probability.linearised": "probability.approximation.linearised",
    "probability.mixture": "probability.samples.mixture",
    "probability.nataf": "probability.variables.nataf",
    "probability.operations": "probability.expression.operations",
    "probability.pilot": "probability.sampling.pilot",
    "probability.posterior": "probability.samples.posterior",
    "probability.precision": "probability.sampling.precision",
    "probability.probes": "probability.space.probes",
    "probability.problem": "probability.space.problem",
    "probability.program": "probability.expression.program",
    "probability.sampling": "probability.sampling.classic",
    "probability.subset": "probability.samples.subset",
    "probability.syntax": "probability.expression.syntax",
    "probability.tally": "probability.samples.tally",
    "probability.undefined": "probability.space.undefined",
    "workbook.addresses": "workbook.text.addresses",
    "workbook.batch.decimal_mark": "registers.decimal_mark",
    "workbook.batch.encoding": "registers.encoding",
    "workbook.batch.header": "registers.header registers.headings registers.columns",
    "workbook.batch.inputs": "registers.inputs",
    "workbook.batch.register": "registers.register",
    "workbook.batch.rows": "registers.rows",
    "workbook.batch.sheet_file": "registers.sheet_file",
    "workbook.batch.text_file": "registers.text_file",
    "workbook.batch.summary": "batches.overview",
    "workbook.book": "workbook.file.book",
    "workbook.calculation": "workbook.running.evaluation workbook.running.in_stages",
    "workbook.calculator": "forms.session workbook.session",
    "workbook.caution_tags": "forms.cautions",
    "workbook.cell_xml": "workbook.file.cell_xml",
    "workbook.charts": "workbook.running.chart_caches",
    "workbook.checking": "forms.checking",
    "workbook.corrections": "workbook.corrections.pipeline",
    "workbook.divergences": "workbook.corrections.divergences",
    "workbook.editing": "workbook.file.editing",
    "workbook.empty_inputs": "workbook.inputs.empty",
    "workbook.engine": "workbook.engine.formulon",
    "workbook.freezing": "forms.freezing",
    "workbook.frozen_seal": "forms.seal",
    "workbook.grids": "functions.cells",
    "workbook.inputs.forms": "forms.origin",
    "workbook.intersection": "workbook.corrections.intersection",
    "workbook.loading": "workbook.running.loading",
    "workbook.lookups": "workbook.corrections.lookups",
    "workbook.names": "workbook.inputs.names",
    "workbook.names_by_text": "workbook.corrections.indirect",
    "workbook.opening": "workbook.file.disk",
    "workbook.ordering": "workbook.planning.ordering",
    "workbook.outcome": "forms.outcome",
    "workbook.package": "workbook.file.package",
    "workbook.plan": "workbook.planning.plan",
    "workbook.printing": "forms.printing",
    "workbook.printing.brief": "forms.printing.brief",
    "workbook.printing.pages": "forms.printing.pages",
    "workbook.printing.selection": "forms.printing.selection",
    "workbook.probes": "workbook.running.probes",
    "workbook.problems": "workbook.running.problems",
    "workbook.recalculation": "forms.recalculation",
    "workbook.references": "workbook.formulas.references",
    "workbook.released": "forms.released",
    "workbook.respellings": "workbook.corrections.calls",
    "workbook.scratch": "workbook.running.scratch",
    "workbook.session": "forms.session",
    "workbook.settings": "workbook.inputs.settings",
    "workbook.sites": "workbook.formulas.sites",
    "workbook.skipped": "workbook.corrections.skipped",
    "workbook.spellings": "workbook.formulas.addin_prefixes",
    "workbook.survey": "workbook.planning.survey",
    "workbook.syntax": "workbook.text.tokens",
    "workbook.wasm": "workbook.engine.wasm",
    "workbook.working_copy": "workbook.engine.working_copy",
}
# Each former folder, today's, and the modules that went with it.
_FOLDERS = {
    "assessments.kit": ("kit", "builder cautions charts edits entries sections symbols tables"),
    "workbook.batch": (
        "batches",
        "answers cluster csv_output job journal output overview processes row_workbooks run table "
        "xlsx_output",
    ),
    "workbook.registers": (
        "registers",
        "columns decimal_mark element_tables encoding header headings inputs latin_pages "
        "non_elements register rows sheet_file stock text_file",
    ),
}
for _then, (_now, _modules) in _FOLDERS.items():
    MOVED |= {_then: _now} | {f"{_then}.{x}": f"{_now}.{x}" for x in _modules.split()}
RENAMED = {("workbook.calculator", "Calculator"): "Session"}


def _former_name(path: str, name: str) -> Any:
    # A folder that took a module's name is also asked for its own modules, as they are imported.
    is_inside = name != "__all__" and (name.startswith("__") or _is_submodule(path, name))
    if not is_inside:
        homes = [vars(importlib.import_module(_PREFIX + home)) for home in MOVED[path].split()]
        if name == "__all__":
            found = [x for home in (*homes, vars(sys.modules[_PREFIX + path])) for x in home]
            return [x for x in found if x[0] != "_"] + [x for at, x in RENAMED if at == path]
        today = RENAMED.get((path, name), name)
        for home in homes:
            if today in home:
                return home[today]
    raise AttributeError(f"module {_PREFIX + path!r} has no attribute {name!r}")


def _is_submodule(path: str, name: str) -> bool:
    folders = vars(sys.modules[_PREFIX + path]).get("__path__", [])
    return PathFinder.find_spec(f"{_PREFIX}{path}.{name}", folders) is not None


class _Forwarding(Loader):
    """Loads the module, if it still exists, and forwards the names that it lacks."""

    def __init__(self, loader: Loader | None) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        if self._loader:
            self._loader.exec_module(module)
        vars(module)["__getattr__"] = partial(_former_name, module.__name__.removeprefix(_PREFIX))


class FormerPaths(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not fullname.startswith(_PREFIX) or fullname.removeprefix(_PREFIX) not in MOVED:
            return None
        is_folder = fullname.removeprefix(_PREFIX) in _FOLDERS
        former = ModuleSpec(fullname, None, is_package=is_folder)
        spec = PathFinder.find_spec(fullname, path) or former
        spec.loader = _Forwarding(spec.loader)
        return spec
