"""Merged headings in a workbook, and cells that lie to the right of the last one."""

import openpyxl
import pytest

import epiteach as et


def read(tmp_path, rows, merged):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(tmp_path / "a.xlsx")
    return et.read_cohort(tmp_path / "a.xlsx", event="died", exposure="x")


ROWS = [["My study"], ["x", "died", "Pressure"], [1, 1, 120, 80], [1, 0, 130], [1, 0]]


@pytest.mark.parametrize("merged", [["C2:D2"], ["C2:F2"], ["A1:D1", "C2:D2"]])
def test_a_merged_heading_covers_its_columns(tmp_path, merged):
    cohort = read(tmp_path, ROWS, merged)
    assert (cohort.risk().cases, cohort.risk().people) == (1, 3)
    assert (cohort.data["pressure"][0], cohort.data["column_4"][0]) == (120, 80)


@pytest.mark.parametrize("merged", [[], ["A1:D1"]])
def test_a_cell_under_no_heading_is_not_blamed_on_a_comma(tmp_path, merged):
    with pytest.raises(ValueError, match="row 3: there are more cells than headings") as stop:
        read(tmp_path, ROWS, merged)
    assert "comma" not in str(stop.value)


@pytest.mark.parametrize(
    ("headings", "merged"),
    [
        ([["x", "died", "Pressure"], [None, None, "high", "low"]], ["A1:A2", "B1:B2", "C1:D1"]),
        ([["x", "Findings"], [None, "died", "high", "low"]], ["A1:A2", "B1:D1"]),
        ([["x", "died", "high", "low"], []], ["A1:A2", "B1:B2", "C1:C2", "D1:D2"]),
        ([["x", "died", "high", "low"], []], ["A1:A2"]),
    ],
)
def test_headings_may_take_two_rows(tmp_path, headings, merged):
    cohort = read(tmp_path, [*headings, *ROWS[2:]], merged)
    assert (cohort.risk().cases, cohort.risk().people) == (1, 3)
    assert (cohort.data["high"][0], cohort.data["low"][0]) == (120, 80)


def test_an_incomplete_first_row_is_not_taken_for_headings(tmp_path):
    with pytest.raises(ValueError, match="row 2: 'died' is missing"):
        read(tmp_path, [["x", "died", "age"], [None, None, 40], [1, 1, 50]], [])
