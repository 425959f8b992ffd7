import io
import re
import zipfile
from pathlib import Path

import pytest

from xlcalc.functions.repeatability import OF_A_CURVE_OF_BETA
from xlcalc.generate import generated_files

TOP = Path(__file__).parents[1]
STORED_NUMBER = re.compile(r"(?<=v>)(-?\d[\d.]*(?:[eE][-+]?\d+)?)(?=<)")
ADVICE = "is out of date: run `python -m xlcalc.generate`"


def parts(content):
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return {"": content.decode().replace("\r\n", "\n")}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name).decode("latin-1") for name in archive.namelist()}


@pytest.mark.thorough
def test_the_generated_files_are_up_to_date():
    made = dict(generated_files())
    assert {path.relative_to(TOP) for path in TOP.glob("[tw]*s/*.xlsx")} <= made.keys()
    for path, content in made.items():
        fresh, kept = parts(content), parts((TOP / path).read_bytes())
        assert fresh.keys() == kept.keys(), f"{path} {ADVICE}"
        has_studies = any("LIMIT_STATE_STUDY(" in x for x in fresh.values()) and len(fresh) > 1
        for name, text in fresh.items():
            is_drawn = has_studies and ("charts/" in name or "LIMIT_STATE_STUDY(" in text)
            new, old = STORED_NUMBER.split(text), STORED_NUMBER.split(kept[name])
            # Another processor may round the last digits of a stored value differently.
            same = new[::2] == old[::2] and list(map(float, new[1::2])) == pytest.approx(
                list(map(float, old[1::2])), rel=1e-5, abs=OF_A_CURVE_OF_BETA if is_drawn else 1e-20
            )
            assert same, f"{path} ({name}) {ADVICE}"
