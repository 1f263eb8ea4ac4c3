"""DataFrames, and the files of statistics programs. tests/against_r has files that R wrote."""

import gzip
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import epiteach as et

NAMES = {"event": "died", "exposure": "smoker", "entry": "start", "exit": "stop", "unit": "days"}


def people():
    return pd.DataFrame(
        {
            "smoker": ["yes", "no", "yes"],
            "died": [1, 0, 0],
            "start": pd.to_datetime(["2020-01-02", "2020-01-01", "2020-03-01"]),
            "stop": pd.to_datetime(["2020-01-12", "2020-01-21", "2020-03-31"]),
            "weight": [70.5, np.nan, 0.0],
            "town": ["New York", "Zürich", "Bath"],
        }
    )


def check(cohort):
    assert [(r.cases, r.person_time) for r in map(cohort.rate, ("yes", "no"))] == [(1, 40), (0, 20)]
    assert list(cohort.data["weight"]) == pytest.approx([70.5, np.nan, 0], nan_ok=True, abs=0)
    assert list(cohort.data["town"]) == ["New York", "Zürich", "Bath"]


@pytest.mark.parametrize(
    "change",
    [
        lambda frame: frame,
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.astype(object),
        lambda frame: frame.astype({"smoker": "category", "died": bool}),
        lambda frame: frame.set_index("smoker"),
        lambda frame: frame.set_axis([9, 9, 2]),
        lambda frame: frame.assign(start=frame.start.dt.date, stop=frame.stop.dt.date),
    ],
)
def test_a_dataframe_is_read_and_left_as_it_was(change):
    frame = change(people())
    cohort = et.read_cohort(frame, **NAMES)
    cohort.data["weight"] = cohort.data["weight"].astype(float)
    check(cohort)
    cohort.data.loc[0, "weight"] = 1
    pd.testing.assert_frame_equal(frame, change(people()))


def test_a_dataframes_rows_go_by_its_own_labels():
    frame = people().set_axis([10, 20, 30]).assign(died=[1, None, 0])
    with pytest.raises(ValueError, match="The DataFrame, row 20: 'died' is missing"):
        et.read_cohort(frame, **NAMES)
    with pytest.raises(TypeError, match="not a dict"):
        et.read_cohort({"died": [1]}, **NAMES)


def test_durations_and_bands_keep_their_meaning():
    frame = people().assign(stay=lambda f: f.stop - f.start, dose=pd.Categorical([3, 1, 2]))
    cohort = et.read_cohort(frame, event="died", exposure="smoker", time="stay", unit="weeks")
    assert cohort.rate().person_time == pytest.approx(60 / 7)
    assert cohort.data["dose"].dtype == "category"


@pytest.mark.parametrize("version", [114, 117, 118])
def test_stata(tmp_path, version):
    labels = {"died": {0: "no", 1: "yes"}}
    people().to_stata(tmp_path / "a.dta", version=version, value_labels=labels, write_index=False)
    check(et.read_cohort(tmp_path / "a.dta", **NAMES))


def test_sas_transport():
    """R's haven wrote the table of `people()` to this file."""
    check(et.read_cohort(Path(__file__).with_name("people.xpt"), **NAMES))


@pytest.mark.parametrize("separator", " \t,;")
@pytest.mark.parametrize("row_names", [True, False])
def test_text_as_r_writes_it(tmp_path, separator, row_names):
    rows = [
        ['"smoker"', '"died"', '"start"', '"stop"', '"weight"', '"town"'],
        ['"yes"', "1", "2020-01-02", "2020-01-12", "70.5", '"New York"'],
        ['"no"', "0", "2020-01-01", "2020-01-21", "NA", '"Zürich"'],
        ['"yes"', "0", "2020-03-01", "2020-03-31", "0", '"Bath"'],
    ]
    lines = [[f'"{i}"'] * bool(i and row_names) + row for i, row in enumerate(rows)]
    path = tmp_path / "a.txt"
    path.write_text("".join(separator.join(line) + "\n" for line in lines), encoding="utf-8")
    check(cohort := et.read_cohort(path, **NAMES))
    assert ("row name" in repr(cohort)) == row_names


def test_a_gap_between_spaces_shifts_no_cell(tmp_path):
    (tmp_path / "a.txt").write_text("x died age\n1 0 40\n\n0 1 50\n1   1\n0 0 20\n")
    with pytest.raises(ValueError, match="row 5: there are 2 cells, and 3 in the rows above"):
        et.read_cohort(tmp_path / "a.txt", event="died", exposure="x")


@pytest.mark.parametrize(
    ("start", "message"),
    [
        (b"$FL2@(#) SPSS DATA FILE", "SPSS.*Save As"),
        (b"HEADER RECORD*******LIBV8   HEADER RECORD!!!!!!!", "version 5"),
        (b"HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "SAS file that is damaged"),
        (b"<stata_dta><header>", "Stata file that is damaged"),
        (gzip.compress(b"RDX3"), "write.csv"),
        (b"x," * 200_000, "10,000 columns"),
    ],
    ids=range(6),
)
def test_what_cannot_be_read_is_named(tmp_path, start, message):
    (tmp_path / "a").write_bytes(start)
    with pytest.raises(ValueError, match=message):
        et.read_cohort(tmp_path / "a", **NAMES)


def test_a_title_is_not_taken_for_headings_between_spaces(tmp_path):
    (tmp_path / "a.csv").write_text("My own study\nx, died, age\n1, 0, 40\n0, 1, 50\n1, 1, 60\n")
    assert et.read_cohort(tmp_path / "a.csv", event="died", exposure="x").risk().cases == 2


# R's haven wrote these three files of simulated people, and R gave the expected values.


def test_one_label_does_not_turn_a_number_into_categories():
    path = Path(__file__).with_name("top_coded.dta")
    cohort = et.read_cohort(path, event="ill", exposure="smoker", time="years")
    data = cohort.data
    model = {"time": data.time, "event": data.event, "exposed": data.smoker}
    assert et.hazard_ratio(**model, adjust_for=data[["age"]]).value == pytest.approx(0.852661, 1e-6)
    assert "age: 90 or older" in repr(cohort)


def test_a_repeated_label_costs_no_column_its_labels():
    path = Path(__file__).with_name("shared_label.dta")
    cohort = et.read_cohort(path, event="died", event_value="Dead", exposure="sex")
    assert cohort.risk("Male").value == 0.5
    assert set(cohort.data["wall"]) == {"Brick", "Other"}


def test_sas_date_times():
    path = Path(__file__).with_name("datetimes.xpt")
    dates = {"entry": "STARTDTM", "exit": "ENDDTM", "unit": "days"}
    rate = et.read_cohort(path, event="DIED", exposure="EXPO", **dates).rate("yes")
    assert (rate.cases, rate.person_time) == (1, 30)


@pytest.mark.parametrize("name", [b"E8601DT ", b"IS8601DT", b"DATEAMPM", b"datetime"])
def test_other_formats_of_sas_date_times(tmp_path, name):
    raw = Path(__file__).with_name("datetimes.xpt").read_bytes()
    (tmp_path / "a.xpt").write_bytes(raw.replace(b"DATETIME", name))
    dates = {"entry": "STARTDTM", "exit": "ENDDTM", "unit": "days"}
    cohort = et.read_cohort(tmp_path / "a.xpt", event="DIED", exposure="EXPO", **dates)
    assert cohort.rate("yes").person_time == 30


def test_stata_columns_that_are_partly_labelled(tmp_path):
    frame = pd.DataFrame(
        {
            "x": [1, 1, 1, 1, 1],
            "fate": [1, 0, 2, 0, 3],
            "years": [1, 2, 3, 10, 5],
            "age": [30, 999, 50, 60, 70],
            "region": [1, 2, 3, 4, 1],
        }
    )
    labels = {
        "fate": {1: "Dead", 3: "Not known"},
        "years": {10: "10 or more"},
        "age": {999: "Refused"},
        "region": {1: "North", 2: "South", 3: "East"},
    }
    frame.to_stata(tmp_path / "a.dta", value_labels=labels, write_index=False)
    names = {"event": "fate", "event_value": "Dead", "exposure": "x", "time": "years"}
    cohort = et.read_cohort(tmp_path / "a.dta", **names, missing="drop")
    assert (cohort.rate().cases, cohort.rate().person_time) == (1, 16)
    assert list(cohort.data["age"]) == pytest.approx([30, np.nan, 50, 60], nan_ok=True)
    assert list(cohort.data["region"]) == ["North", "South", "East", "4"]
