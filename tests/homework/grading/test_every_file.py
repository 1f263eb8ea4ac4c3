"""Files given = marked + listed + passed over, however they are packed."""

import os
import random
import re
from collections import Counter
from html import escape

import pytest

from epiteach.homework.grading import batch, handed_in
from tests.homework.classroom import (
    JANE,
    Notebook,
    answers_page,
    column,
    packed,
    results,
    rows,
    zipped,
)


def put(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(bytes(content))
    return folder


@pytest.fixture(scope="module")
def pages(homework):
    return {f"s{number}": answers_page(homework, f"s{number}") for number in range(12)}


class RandomDownload:
    """Folders and zips within each other. `given` has the full name of each file in them."""

    def __init__(self, seed, pages, others):
        self.chance, self.pages, self.others = random.Random(seed), pages, others
        self.given, self.students = [], set()
        self.files = {"first.html": pages["s0"]} | self.level("", depth=0)
        self.given.append("first.html")
        self.students.add("s0")

    def level(self, prefix, depth):
        chance, files = self.chance, {}
        for number in range(chance.randint(2, 5)):
            sender = chance.randrange(4)
            start = chance.choice(["", "", f"name_{sender}_9_", f"Al_{sender}_assignsubmission_/"])
            name = f"{start}f{number}"
            kind = chance.choice(
                ["page", "other", "other", "zip", "folder"][: 5 if depth < 3 else 3]
            )
            if kind == "zip":
                files[f"{name}.zip"] = packed(self.level(f"{prefix}{name}.zip/", depth + 1))
            elif kind == "folder":
                inside = self.level(f"{prefix}{name}/", depth + 1)
                files |= {f"{name}/{each}": content for each, content in inside.items()}
            else:
                ending, content = self.page() if kind == "page" else chance.choice(self.others)
                files[name + ending] = content
                self.given.append(prefix + name + ending)
        files[f"notes{depth}.txt"] = b"So that no zip holds only clutter."
        self.given.append(f"{prefix}notes{depth}.txt")
        return files

    def page(self):
        student = self.chance.choice(list(self.pages))
        self.students.add(student)
        return self.chance.choice([".html", ".HTM", "", "/index.html"]), self.pages[student]


@pytest.mark.parametrize("seed", range(20))
def test_each_file_has_one_fate_and_each_student_a_mark(homework, pages, tmp_path, seed):
    others = [
        (".ipynb", bytes(Notebook(homework.handout))),
        (".pdf", b"%PDF"),
        (".html", pages["s1"][:-40]),
        (".zip", packed({"a.html": pages["s1"]})[:-30]),
        (".zip", packed({})),
        ("/.DS_Store", b""),
        ("/.ipynb_checkpoints/a.ipynb", b"{}"),
        ("/index.html", b"<html>Contents</html>"),
    ]
    download = RandomDownload(seed, pages, others)
    source = (zipped if seed % 2 else put)(tmp_path / "in", download.files)
    out = batch.grade(homework.key, source, tmp_path / "out").out
    report = (out / "report.html").read_text(encoding="utf-8")

    marked = [row["file"] for row in rows(out / "grades.csv")]
    doubts = rows(out / "needs-a-look.csv")
    listed = {row["file"] for row in doubts if row["counted"] == "no"}
    table = report.partition("passed over</summary>")[2].partition("</table>")[0]
    passed_over = re.findall(r'<small>(.+?)</small></td><td class="file">\w', table)
    assert Counter([*marked, *listed, *passed_over]) == Counter(map(escape, download.given))
    assert results(out).totals == dict.fromkeys(download.students, 19)
    assert (
        f"{len(download.given)} files given = {len(marked)} marked + {len(listed)} listed as not "
        f"counted + {len(passed_over)} passed over."
    ) in report


def test_a_download_and_an_emailed_file_in_one_folder(homework, pages, solve, tmp_path):
    download = {f"name_{n}_1_hw1.html": pages[f"s{n}"] for n in range(9)}
    download["name_LATE_9_1_hw1.ipynb"] = solve("s9")
    files = {"submissions.zip": packed(download), "emailed.html": pages["s10"]}
    folder = put(tmp_path, files | {"key.json": homework.key.read_bytes()})
    for _ in range(2):
        graded = batch.grade(folder / "key.json", folder, folder / "out", late_penalty=10)
        assert results(graded.out).totals == {f"s{n}": 17.1 if n == 9 else 19 for n in range(11)}
        assert graded.account.startswith("12 files given = 11 marked + 0 listed")


@pytest.mark.parametrize("name", ["doejane_4821_1_work.zip", "emailed.zip"])
def test_a_page_zipped_with_the_blank_hand_out_is_marked(run, homework, name):
    own = {"hw1.ipynb": homework.handout.read_bytes(), "hw1.html": homework.page.read_bytes()}
    graded = run({name: packed(own | {"hw1-00123.html": answers_page(homework, "00123")})})
    assert (column(graded)[0], graded.causes, len(graded.passed_over)) == ("19", {}, 2)


@pytest.mark.parametrize("name", ["doejane_4821_1_work.zip", "emailed.zip"])
def test_of_a_notebook_and_a_page_in_one_zip_the_fuller_counts(run, homework, solve, name):
    own = {"a.ipynb": solve("00123", _1d=None), "b.html": answers_page(homework, "00123")}
    graded = run({name: packed(own)})
    assert column(graded)[0] == "19" and "This one counts" in graded.causes[f"{name}/a.ipynb"]


def test_what_may_be_work_is_never_passed_over(run, homework, solve):
    page = answers_page(homework, "00124")
    unsaved = Notebook(homework.handout).sign("00125").run()
    late = {"zed.html": page, "kim.pdf": b"%PDF", "kim.ipynb": unsaved}
    cut = JANE.replace("1_a.ipynb", "2_b.html")
    graded = run({JANE: solve("00123"), cut: page[:-40], "late.zip": packed(late)})
    assert graded.causes.keys() == {cut, "late.zip/kim.pdf", "late.zip/kim.ipynb"}


def test_names_inside_a_students_zip_are_no_evidence_at_any_depth(run, solve):
    own = packed({"rayzed_4822_2_a.ipynb": solve("00124")})
    graded = run({"class.zip": packed({"doejane_4821_1_work.zip": own})})
    assert column(graded) == ["", "", ""] and graded.doubts[0].held


def test_an_override_may_name_a_zip(run, solve):
    files = {"zed.zip": packed({"scan.pdf": b"%PDF"}), "kim.zip": packed({"a.ipynb": solve("x")})}
    graded = run(files, overrides="00124,total,7,zed.zip\n00125,,,KIM.zip\n")
    assert (column(graded), graded.causes, graded.notes) == (["", "7", "19"], {}, [])
    assert graded.account.startswith("2 files given = 1 marked + 0 listed as not counted + 1")


def test_a_download_that_is_named_like_a_students_zip_is_noted(run, pages):
    download = {"a_1_1_a.html": pages["s1"], "b_2_1_a.html": pages["s2"], "c_3_1_a.pdf": b"%PDF"}
    graded = run({"hw1_24_12_2026.zip": packed(download)}, None)
    assert "rename it class.zip" in graded.said
    assert "hw1_24_12_2026.zip/c_3_1_a.pdf" in graded.causes


def test_a_zip_past_a_limit_is_listed_and_stops_nobody_else(run, solve, monkeypatch):
    monkeypatch.setattr(handed_in, "MAX_OWN_FILES", 5)
    monkeypatch.setattr(handed_in, "MAX_OWN_ARCHIVE", 1000)
    many, deep = {f"{n}.txt": b"" for n in range(6)}, {"a.txt": b""}
    for _ in range(3):
        deep = {"z.zip": packed(deep)}
    files = {"a_1_1_a.zip": {"in.zip": packed(many)}, "b_2_1_a.zip": {"a.html": b" " * 1001}}
    files |= {"c.zip": deep, "d.zip": {".DS_Store": b""}}
    graded = run({name: packed(inside) for name, inside in files.items()} | {JANE: solve("00123")})
    assert column(graded)[0] == "19"
    assert {name: cause.partition(".")[0] for name, cause in graded.causes.items()} == {
        "a_1_1_a.zip": "This zip holds too much to read",
        "b_2_1_a.zip": "This zip holds too much to read",
        "c.zip/z.zip/z.zip/z.zip": "This zip lies inside too many others",
        "d.zip": "This zip holds no work",
    }


def test_a_folder_that_cannot_be_opened_is_listed(homework, pages, tmp_path, monkeypatch):
    def scandir(path, scandir=os.scandir):
        if str(path).endswith("locked"):
            raise PermissionError(13, "Permission denied", path)
        return scandir(path)

    folder = put(tmp_path / "in", {"a.html": pages["s0"], "locked/b.html": pages["s1"]})
    monkeypatch.setattr(os, "scandir", scandir)
    graded = results(batch.grade(homework.key, folder, tmp_path / "out").out)
    assert graded.causes == {"locked": "This folder cannot be opened (Permission denied)."}
