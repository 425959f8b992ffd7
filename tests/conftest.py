import os
from pathlib import Path

import pytest
from hypothesis import settings

# As the command does, before numpy loads: with a worker on each core, threads only wait.
for setting in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(setting, "1")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def outside_data():
    folder = os.environ.get("XLCALC_DATA")
    if not folder:
        pytest.skip("XLCALC_DATA does not name the folder of outside data (docs/development.md)")
    return Path(folder)
