"""python -m benchmarks.validation [NAME...] prints the comparisons, and draws their plots."""

import importlib
import pkgutil
import sys
from pathlib import Path

from benchmarks.timing import outside_data

if __name__ == "__main__":
    names = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
    for name in sys.argv[1:] or [name for name in names if not name.startswith("_")]:
        module = importlib.import_module(f"benchmarks.validation.{name}")
        if hasattr(module, "compare"):
            print(f"## {name}", *module.compare(outside_data(".")), "", sep="\n")
