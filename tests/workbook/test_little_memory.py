import subprocess
import sys

import pytest

from tests.workbook.books import opened, workbook


@pytest.mark.thorough
@pytest.mark.skipif(sys.platform != "linux", reason="ulimit -v binds only on Linux")
def test_it_runs_in_2_gb_of_addresses_while_the_engines_memory_grows(tmp_path):
    path = tmp_path / "book.xlsx"
    many = "=SUM(_xlfn.SEQUENCE(1000,1000)*1*1*1*1)"
    path.write_bytes(workbook({"A1#": many, "A2": '=FAILURE_PROBABILITY(0*A1)&" it is"'}))
    limited = ["sh", "-c", 'ulimit -v 2000000 && exec "$@"', "sh", sys.executable, "-m", "xlcalc"]
    subprocess.run([*limited, "recalc", str(path)], check=True)
    assert [x.value for x in opened(path.read_bytes()).active["A"]] == [500000500000, "0.5 it is"]
