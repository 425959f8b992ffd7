import pytest

from tests.registers.reading import LABELLED, read
from xlcalc.errors import CannotRun, InputError
from xlcalc.registers.inputs import Inputs
from xlcalc.workbook.inputs.labels import Label


@pytest.fixture
def register(tmp_path):
    return lambda text, **options: read(tmp_path / "register.csv", text, LABELLED, **options)


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        *(
            (heading, "cover")
            for heading in (
                *("Concrete cover", "CONCRETE COVER [mm]", "cover (mm)", "cover_mm", "Cover, mm"),
                *("cover / mm", "cover in mm", "Cover mm", "cover(MM)", "Mean cover (mm)"),
                '"Concrete\ncover\n(mm)"',
            )
        ),
        ("Age now (yr)", "age"),
        ("age_years", "age"),
        ("fc (N/mm²)", "fc"),
        ("Concrete strength, N/mm2", "fc"),
        ("Concrete cover CoV", "cover_cov"),
        ("cover_cov [-]", "cover_cov"),
    ],
)
def test_a_name_or_label_is_used_with_its_right_unit_or_none(register, heading, name):
    found = register(f"id;{heading}\nA;30\n")
    assert (found.settings, found.said) == ([{name: 30}], "")


@pytest.mark.parametrize(
    ("heading", "why"),
    [
        ("cover (in)", "is in in, but the workbook wants cover in mm"),
        ("Concrete cover [cm]", "wants cover in mm"),
        ("cover_m", "wants cover in mm"),
        ("Age (months)", "wants age in years"),
        ("fc, ksi", "wants fc in MPa"),
        ("cover_cov (%)", "shows no unit for cover_cov"),
        ("Concrete cover CoV %", "shows no unit for cover_cov"),
        ("CoV of cover", "may be meant as cover_cov"),
        ("Age at survey", "may be meant as age"),
        *(
            (heading, "may be meant as cover")
            for heading in (
                *("Measured cover", "cover depth (mm)", "MinCover", "mincover", "cover2"),
                *("covers", "cvoer", "covr (mm)", "Cover to main bars"),
            )
        ),
    ],
)
def test_a_heading_that_may_be_meant_for_an_input_stops_the_batch(register, heading, why):
    text = f"id;{heading};wall\nA;2;8\n"
    with pytest.raises(CannotRun) as refusal:
        register(text)
    assert why in str(refusal.value)
    assert f'--column "{heading}=' in str(refusal.value)
    assert register(text, columns={heading: ""}).settings == [{"wall": 8}]


def test_part_of_a_label_with_its_unit_stops_it_and_a_faint_likeness_warns(register):
    with pytest.raises(CannotRun, match="may be meant as wall"):
        register("Thickness (mm);age\n8;2\n")
    assert "did you mean wall?" in register("Thickness;age\n8;2\n").said


def test_other_columns_change_nothing(register):
    others = ["Drainage", "Average traffic", "Element type", "Coverage", "Span (m)", "Owner"]
    others += ["Cover measured by", "Concrete", "Year built"]
    found = register(f"{';'.join(others)};cover\n{'x;' * len(others)}30\n")
    assert found.settings == [{"cover": 30}]


def test_the_user_settles_a_column_and_may_convert_it(register):
    columns = {"c (in)": "cover*25.4", "ALTER": "Age"}
    found = register("c (in);Alter;cover\n2;30;1\n", columns=columns)
    assert found.settings == [{"cover": 50.8, "age": 30}]
    assert found.carried == [[2, 30, 1]]
    with pytest.raises(CannotRun, match='no column headed "deck"'):
        register("cover\n1\n", columns={"deck": "age"})
    with pytest.raises(InputError, match="did you mean cover"):
        register("cover\n1\n", columns={"cover": "covr"})


@pytest.mark.parametrize(
    "header",
    [
        "id;Cover;Age\n;mm;years",
        "id;Cover;Age\n-;[mm];(yr)",
        "id;Cover (mm);Age\n;mm;yr",
        "id;Survey;\n;Cover;Age",
        "id;Cover;Element\n;;Age now",
        "Stock 2024\nid;Concrete cover;Age\n;(mm);now",
        "id;Concrete;Age\n;cover;now",
        ";Survey;\nid;cover;age",
    ],
)
def test_a_header_of_two_rows(register, header):
    found = register(f"{header}\nA;30;12\n{header.splitlines()[-1]}\nB;40;15\n")
    assert found.settings == [{"cover": 30, "age": 12}, {"cover": 40, "age": 15}]
    assert found.headings[0] == "id"


def test_a_merged_heading_over_a_mean_and_its_cov(register):
    found = register("id;Cover;;Age\n;mean;CoV;\nA;30;0,2;12\n")
    assert found.settings == [{"cover": 30, "cover_cov": 0.2, "age": 12}]


@pytest.mark.parametrize("header", ["id;cover;age\n;in;years", "id;Sizes (in);;age\n;cover;wall;"])
def test_another_unit_in_either_row_stops_the_batch(register, header):
    with pytest.raises(CannotRun, match="--column"):
        register(f"{header}\nA;2;12;3\n")


@pytest.mark.parametrize(
    "ending", ["Total;70", "TOTAL:;70\nAverage;35", "Mean;35", "Grand total (2);70", "Итого;70"]
)
def test_a_total_or_an_average_is_no_element(register, ending):
    found = register(f"id;cover\nTotal Garage;30\nSum 2;40\n{ending}\n")
    assert found.numbers == [2, 3]
    assert "Left out as a total or an average: row 4" in found.said


def test_average_may_be_a_grade(register):
    assert register("state;cover\nAverage;30\nPoor;20\nAverage;35\n").numbers == [2, 3, 4]


@pytest.mark.parametrize("text", ["25.11.2023", "2023/11/25", "25 Nov 2023", "11/25/2023", "45255"])
def test_a_date_with_one_reading(register, text):
    assert register(f"inspected\n{text}\n").settings == [{"inspected": 45255}]


def test_a_date_with_two_readings_follows_its_column_or_is_refused(register):
    assert register("inspected\n01/02/2024\n25/11/2023\n").settings[0] == {"inspected": 45323}
    assert "ambiguous" in register("inspected\n01/02/2024\n").faults[0]


def test_an_input_formatted_as_text_stays_text(register):
    found = register("element,cover\n3.10,1\n12E3,2\n")
    assert [row["element"] for row in found.settings] == ["3.10", "12E3"]
    assert [row[0] for row in found.carried] == ["3.10", "12E3"]


def test_the_words_over_a_tables_columns_claim_no_other_column(tmp_path):
    inputs = Inputs(
        {"age": 5.0, "bar_counts": [[4.0]], "bar_covers": [[40.0]], "currents": [[None]]},
        labels={"bar_counts": Label("Number"), "bar_covers": Label("Cover", "mm")},
    )
    found = read(tmp_path / "r.csv", "Number;Current use;age\n7;road;30\n", inputs)
    assert (found.settings, found.said) == ([{"age": 30}], "")
    assert "is a range of cells" in read(tmp_path / "r.csv", "Cover;age\n7;30\n", inputs).faults[0]


def test_a_cell_may_repeat_its_unit_but_not_bring_another(register):
    found = register("id;cover\nA;42,5 mm\nB;2 in\n")
    assert (found.settings[0], 'cover is "2 in"' in found.faults[1]) == ({"cover": 42.5}, True)
