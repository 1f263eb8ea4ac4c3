"""Unlike students fill in each shipped hand-out, and grading has to be fair to each of them."""

import re
from collections import defaultdict
from itertools import cycle
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest

from epiteach.homework.setting.key import read_key
from tests.content.students import CAREFUL, KEEPER, RIGHT, ROUNDER, near_misses, sit, slips, unfair
from tests.homework.classroom import Notebook, grade_files, rows, set_seeded

pytestmark = pytest.mark.slow

SHIPPED = Path(__file__).parents[2] / "exercises" / "homework"
NEEDS_NO_QUOTES = re.compile(r"-?\d+([.,]\d+)? ?%?|[A-H]")
ROLL = [
    *((student, None) for student in RIGHT * 2),
    *((student, slips) for student in [CAREFUL, ROUNDER, KEEPER] * 2),
    *((student, near_misses) for student in [CAREFUL, KEEPER]),
]


def as_code(answer, quoted):
    if isinstance(answer, list):
        return f"[{', '.join(as_code(each, quoted) for each in answer)}]"
    return answer if not quoted and NEEDS_NO_QUOTES.fullmatch(answer) else repr(answer)


def graded_class(name, folder, roll=ROLL, seed=1):
    """Those who err do so once in each problem. Every other student types without quotes."""
    text = (SHIPPED / f"{name}.toml").read_text(encoding="utf-8")
    homework = set_seeded(folder, f"variants = {len(roll)}\n{text}", seed)
    key, chance = read_key(homework.key), Random(f"{name} {seed}")
    files, scripts, typed = {}, [], []
    habits = zip(roll, cycle([True, False]), cycle([False, False, False, True, True]))
    for number, ((student, errors), quoted, clears) in enumerate(habits):
        who = f"s{number}"
        notebook = Notebook(homework.handout).sign(who).run()
        for problem in key.problems:
            question = key.variant(problem, who)
            error = chance.choice(errors(question) or [None]) if errors else None
            script = sit(question, student, chance, error)
            labels = dict(zip((p.name for p in question.parts), problem.labels, strict=True))
            for part, answer in script.answers.items():
                typed.append(as_code(answer, quoted))
                notebook.run(notebook.type(labels[part], typed[-1]))
            scripts.append((who, problem.name, labels, script))
        files[f"{who}.ipynb"] = notebook.clear() if clears else notebook
    graded = grade_files(homework, folder, files)
    marks = {(row["student"], row["part"]): row for row in rows(graded.out / "answers.csv")}
    broken = defaultdict(list)
    for who, problem, labels, script in scripts:
        row = {part: marks[who, label] for part, label in labels.items()}
        earned = {part: row[part]["points"] == row[part]["out of"] for part in row}
        for part, claim in unfair(script, earned).items():
            broken[claim].append(f"{problem}, {script.student.name}: {script.answers} {row[part]}")
    errors = [script.error for *_, script in scripts if script.error and not script.excused]
    most = key.total - sum(key.points[label] for label in key.written)  # which they leave blank
    return SimpleNamespace(
        totals=graded.totals, most=most, unfair=broken, typed=typed, files=files, errors=errors
    )


@pytest.fixture(scope="module", params=["hw1", "hw2", "hw3", "hw4", "hw5"])
def graded(request, tmp_path_factory):
    return graded_class(request.param, tmp_path_factory.mktemp(request.param))


def test_the_class_is_as_mixed_as_it_claims(graded):
    for unquoted in (r"[\d.]+%", "[A-H]", r"\d+,\d+"):
        assert any(re.fullmatch(unquoted, code) for code in graded.typed), unquoted
    assert any(code.startswith("'The ") for code in graded.typed)
    cleared = [not any(c.get("outputs") for c in each.cells) for each in graded.files.values()]
    assert 5 < sum(cleared) < len(cleared) - 5
    assert sum(bool(error.wrong) for error in graded.errors) >= 20
    assert sum(not error.wrong for error in graded.errors) >= 6


def test_every_right_student_gets_full_marks(graded):
    assert graded.unfair["right work lost a mark"] == []
    right = [f"s{number}" for number, (_, errors) in enumerate(ROLL) if not errors]
    assert {graded.totals[who] for who in right} == {graded.most}


def test_a_slip_costs_its_own_part(graded):
    assert graded.unfair["a slip earned a mark"] == []


def test_a_slip_costs_no_other_part(graded):
    assert graded.unfair["one slip cost another part"] == []


def test_ten_percent_off_earns_nothing(graded):
    assert graded.unfair["a near miss earned a mark"] == []
