"""Notebooks as students really hand them in. A perfect one is worth 19."""

import copy
import os
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from epiteach.homework.cell_code import calls_in
from epiteach.homework.grading import batch, handed_in, marks
from tests.homework.classroom import MIME, Notebook, results, rows, set_seeded, solved


def record(notebook, label):
    return notebook.cell(label)["outputs"][0]["data"][MIME]


def test_renamed_files_and_copied_or_reordered_cells_raise_no_doubt(solve, grade):
    copied, shuffled = solve("b"), solve("c")
    copied.cells.append(copy.deepcopy(copied.cell("1b")))
    shuffled.cells.reverse()
    graded = grade({"final (2).ipynb.txt": solve("a"), "x.ipynb": copied, "y.ipynb": shuffled})
    assert (graded.totals, graded.causes) == ({"a": 19, "b": 19, "c": 19}, {})


def test_merged_cells_and_variables(solve, grade):
    notebook = solve("a")
    right, cell = notebook.right_answers(), notebook.cell("1b")
    notebook.cells.remove(notebook.cell("1c"))
    cell["source"] = f'x = {right["1b"]}\nhw.answer("1b", x)\nhw.answer("1C", {right["1c"]})'
    graded = grade({"a.ipynb": notebook.run(cell)})
    assert (graded.totals, graded.causes) == ({"a": 19}, {})


def test_a_split_cell_keeps_its_answer(solve, grade):
    notebook = solve("a")
    cell = notebook.type("1b", "x")
    first = f"x = {notebook.right_answers()['1b']}"
    cell["source"] = f"{first}\n{cell['source']}"
    notebook.run(cell)
    cell["source"] = 'hw.answer("1b", x)'
    notebook.cells.insert(notebook.cells.index(cell), cell | {"source": first, "outputs": []})
    graded = grade({"a.ipynb": notebook})
    assert graded.totals == {"a": 19}
    assert "1b: the cell was edited after its last run" in graded.causes["a.ipynb"]


def test_deleted_cells(solve, grade):
    notebook = solve("a")
    for call in ("1d", "hw.student(", "homework.load"):
        notebook.cells.remove(notebook.cell(call))
    graded = grade({"a.ipynb": notebook})
    assert graded.totals == {"a": 16}
    assert "1d: the answer cell is missing" in graded.causes["a.ipynb"]
    assert "The ID cell is empty or gone" in graded.causes["a.ipynb"]


def test_of_two_answers_the_lower_counts_unless_it_is_blank(solve, grade):
    notebook = solve("a")
    for code in ('hw.answer("1d", 77)', 'hw.answer("1e", ...)'):
        notebook.cells.append({"cell_type": "code", "source": code})
        notebook.run(notebook.cells[-1])
    graded = grade({"a.ipynb": notebook})
    assert graded.totals == {"a": 16}
    assert "1d: given more than once" in graded.causes["a.ipynb"]


def test_a_cell_edited_after_its_last_run_is_read_from_its_code(solve, grade):
    notebook = solve("a", _1d=77, _1e=None)
    for label in ("1d", "1e"):
        notebook.type(label, notebook.right_answers()[label])
    graded = grade({"a.ipynb": notebook})
    assert graded.totals == {"a": 19}
    assert graded.causes == {}


def test_cleared_outputs_give_up_the_id_and_plain_arithmetic(solve, grade):
    notebook = solve("007")
    people, sick = notebook.numbers(3)[:2]
    notebook.type("3a", f"{sick} / ({people} + 0)")
    notebook.type("1d", "my_ratio")
    notebook.type("2d", "25%")
    graded = grade({"a.ipynb": notebook.clear()})
    assert graded.totals == {"007": 19 - 3 - 2}
    assert "my_ratio" in graded.causes["a.ipynb"]
    assert "25%" not in graded.causes["a.ipynb"]


@pytest.mark.parametrize("rerun", ["nothing", "the ID cell", "all", "all after a restart"])
def test_changing_the_id_after_answering_is_caught(solve, grade, rerun):
    notebook = solve("friend").sign("copier")
    if rerun == "all after a restart":
        notebook.restart()
    if rerun != "nothing":
        notebook.run(*[notebook.cell("hw.student(")] if rerun == "the ID cell" else [])
    graded = grade({"a.ipynb": notebook})
    assert graded.totals["copier"] == 19 - 2 - 2  # the rest follows from the two wrong tables
    cause = "fit another ID's numbers" if "restart" in rerun else "changed from friend to copier"
    assert cause in graded.causes["a.ipynb"]


def test_files_that_cannot_be_marked_get_a_cause_and_no_zero(homework, solve, grade, tmp_path):
    other = set_seeded(tmp_path / "other", seed=2)
    nameless = Notebook(homework.handout).run().fill({"1b": 3})
    bad = {
        "blank.ipynb": (Notebook(homework.handout), "no answers"),
        "unsaved.ipynb": (Notebook(homework.handout).sign("b").run(), "no answers"),
        "nameless.ipynb": (nameless, "no ID"),
        "hw2.ipynb": (solved(other, "c"), "another assignment"),
        "hw2-cleared.ipynb": (solved(other, "d").clear(), "another assignment"),
        "lesson.ipynb": (b'{"cells": [7, {"source": null, "outputs": 3}]}', "not a homework"),
        "hw1.pdf": (b"%PDF-1.7", "a PDF"),
        "hw1.py": (b"print(1)", "not a notebook"),
        "cut.ipynb": (bytes(solve("e"))[:9000], "cut short"),
        "empty.ipynb": (b"", "empty"),
        "deep.ipynb": (b'{"cells":' + b"[" * 100_000, "damaged"),
        "wide.ipynb": (b'{"cells":[' + b"[]," * 600_000 + b"[]]}", "too much data"),
        "huge.ipynb": (b" " * 20_000_001, "limit of 20 MB"),
    }
    graded = grade({name: content for name, (content, _) in bad.items()} | {"a.ipynb": solve("a")})
    assert graded.totals == {"a": 19}
    assert graded.causes.keys() == bad.keys()
    for name, (_, cause) in bad.items():
        assert cause in graded.causes[name]


def test_clutter_is_passed_over(solve, grade):
    attempt = "HW1_a_attempt_2026-03-05-18-12-40"
    clutter = ["__MACOSX/._a.ipynb", ".DS_Store", "index.html", f"{attempt}.txt"]
    handed = {f"{attempt}_hw1.ipynb": solve("a"), "x/.ipynb_checkpoints/a.ipynb": solve("b")}
    graded = grade(dict.fromkeys(clutter, b"x") | handed)
    assert (graded.totals, graded.causes) == ({"a": 19}, {})


@pytest.mark.parametrize(
    "names",
    [
        *(
            [f"1-2 - Jane Doe - {time}/hw1.ipynb" for time in times]
            for times in [
                ("Aug 30, 2025 933 PM", "Sept 5, 2025 933 AM"),
                ("Sep. 5, 2025 11:33 a.m.", "Sep. 5, 2025 9:33 p.m."),
                ("5 September 2025 12_05 AM", "5 September 2025 1_05 AM"),
                ("2025-09-05 0933", "2025-09-05 2133"),
            ]
        ),
        [f"HW1_a_attempt_2026-03-0{day}-18-12-40_hw1.ipynb" for day in (5, 6)],
        [f"1-2 - Jane Doe - Nov 26, 2025 {time}/hw1.ipynb" for time in ("933 PM", "1105 PM")],
    ],
)
def test_the_latest_attempt_counts(solve, grade, names):
    graded = grade({names[0]: solve("a"), names[1]: solve("a", _1d=None)})
    assert graded.totals == {"a": 16}
    assert graded.causes == {
        names[0]: f"A later attempt has fewer answers. This one counts: {names[1]}"
    }
    graded = grade({names[0]: solve("a"), names[1]: solve("a", _1d=77)})
    assert (graded.totals, graded.causes) == ({"a": 16}, {})


def test_two_files_with_one_id_are_both_listed(solve, grade):
    graded = grade({"ann_1_1_hw1.ipynb": solve("a"), "bob_2_2_hw1.ipynb": solve("A ")})
    assert "Another file has the same ID" in graded.causes["ann_1_1_hw1.ipynb"]
    assert "2 files have this ID" in graded.causes["bob_2_2_hw1.ipynb"]


def test_an_id_unlike_its_username_stands_out_with_no_gradebook(solve, grade):
    typed = {"ann": "ann", "bob": "bob", "cat": "zed"}
    graded = grade({f"HW_{u}_attempt_2026-03-05-18-12-40_h.ipynb": solve(typed[u]) for u in typed})
    assert list(graded.causes.values()) == ["The ID inside is zed, but the file is named for cat."]


def test_a_failure_in_the_marker_is_listed_and_stops_nobody_else(solve, grade, monkeypatch):
    def fragile(question, answers, mark_all=marks.mark_all, **rules):
        return 1 / 0 if "77" in answers.values() else mark_all(question, answers, **rules)

    monkeypatch.setattr(marks, "mark_all", fragile)
    graded = grade({"a.ipynb": solve("a", _1d=77), "b.ipynb": solve("b")})
    assert graded.totals == {"a": 11, "b": 19}
    assert "The marker failed" in graded.causes["a.ipynb"]


def test_no_code_is_run(solve, grade, tmp_path):
    notebook, sign = solve("a"), tmp_path / "ran"
    notebook.cells.append({"cell_type": "code", "source": "while True: pass", "outputs": []})
    for label, code in {"1d": f"open({str(sign)!r}, 'w')", "1e": "9 ** 9 ** 9 ** 9"}.items():
        notebook.type(label, code)
    assert grade({"a.ipynb": notebook.clear()}).totals == {"a": 15}
    assert not sign.exists()


@given(
    st.text('hw.answer("1a",[]()-*/9e\n\0\\%')
    | st.sampled_from(["-" * 9000, "(" * 500, "1+" * 9000])
)
def test_any_code_can_be_searched_for_answers(code):
    assert [call.label for call in calls_in(f'hw.answer("2b", {code}1)')][:1] in ([], ["2b"])


def test_a_forged_record_earns_what_its_value_deserves(solve, grade):
    notebook = solve("a", _1d=77, _2d=None)
    record(notebook, "1d").update(points="3", verdict="correct", status="correct")
    record(notebook, "2d")["value"] = {"correct": True}
    outputs = notebook.cell("3c")["outputs"]
    wrong = next(letter for letter in "ABC" if letter != record(notebook, "3c")["value"])
    outputs += [{"data": {MIME: record(notebook, "3c") | {"value": v}}} for v in f"ABC{wrong}"]
    assert grade({"a.ipynb": notebook}).totals == {"a": 19 - 3 - 2 - 1}


def test_names_and_answers_stay_text_and_inside_the_folder(solve, grade, tmp_path):
    ids = ["../../x", "=1+1", "<script>", "con", "josé", "jose", "李"]
    handed = {
        f"../{n}/<img src=x>.ipynb": solve(name, _1d="=cmd|<script>") for n, name in enumerate(ids)
    }
    record(handed["../0/<img src=x>.ipynb"], "1e")["value"] = "\ud800\0"
    graded = grade(handed)
    assert graded.totals.keys() == {*ids, "'=1+1"} - {"=1+1"}
    assert {path.name for path in tmp_path.iterdir()} == {"in.zip", "out"}
    assert len(list((graded.out / "feedback").iterdir())) == len(ids)
    for page in graded.out.rglob("*.html"):
        text = page.read_text(encoding="utf-8")
        assert "&lt;script&gt;" in text
        assert not any(markup in text for markup in ("<script", "<img src=x", "<b>crew", "<ferry"))
    for table in ("grades.csv", "answers.csv", "needs-a-look.csv"):
        cells = [cell for row in rows(graded.out / table) for cell in row.values()]
        assert not any(cell.startswith("=") for cell in cells)


def test_accented_names_in_a_zip_that_does_not_declare_utf8(homework, solve, tmp_path):
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
        archive.writestr("Zo??_200_assignsubmission_file_/hw1.ipynb", bytes(solve("a")))
    raw = (tmp_path / "in.zip").read_bytes().replace(b"Zo??_", "Zoë_".encode())
    (tmp_path / "in.zip").write_bytes(raw)
    batch.grade(homework.key, tmp_path / "in.zip", tmp_path / "out")
    assert rows(tmp_path / "out/grades.csv")[0]["name"] == "Zoë"


@pytest.mark.skipif(os.name != "posix", reason="needs links and pipes")
def test_a_folder_may_hold_the_results_a_link_and_a_pipe(homework, solve, tmp_path):
    (tmp_path / "a.ipynb").write_bytes(bytes(solve("a")))
    (tmp_path / "link.ipynb").symlink_to(tmp_path / "a.ipynb")
    os.mkfifo(tmp_path / "pipe.ipynb")
    for _ in range(2):
        batch.grade(homework.key, tmp_path, tmp_path / "out")
    graded = results(tmp_path / "out")
    assert (graded.totals, graded.causes.keys()) == ({"a": 19}, {"link.ipynb", "pipe.ipynb"})


@pytest.mark.parametrize(("limit", "value"), [("MAX_FILES", 2), ("MAX_ARCHIVE", 10_000)])
def test_an_archive_past_its_limits_is_refused(grade, monkeypatch, tmp_path, limit, value):
    monkeypatch.setattr(handed_in, limit, value)
    with pytest.raises(ValueError, match="Grade it in parts"):
        grade({f"{n}.ipynb": b" " * 5000 for n in range(3)})
    assert not (tmp_path / "out").exists()
