"""Keys at versions 2 and 3, as they were written. Others are in tests/released."""

import json
from pathlib import Path
from types import SimpleNamespace

from epiteach.homework.setting.key import read_key
from tests.homework.classroom import grade_files, page_of_boxes, rows

STORED = Path(__file__).with_name("key-2")


def test_a_version_2_key_marks_by_its_routes(grade, tmp_path):
    homework = SimpleNamespace(key=STORED / "hw1.key.json")
    assert json.loads(homework.key.read_bytes())["version"] == 2
    # 53 of 170 against 49 of 350. The student has 127 for 117, and so (53 / 180) / 0.14 = 2.103.
    graded = grade_files(homework, tmp_path, {"s1.ipynb": (STORED / "s1.json").read_bytes()})
    verdicts = [row["verdict"] for row in rows(graded.out / "answers.csv")]
    assert verdicts == ["wrong", "follow-through", "follow-through", "blank"]
    assert graded.totals == {"s1": 2}


def test_a_version_3_key_follows_a_slip_but_not_nonsense(tmp_path):
    homework = SimpleNamespace(key=STORED.with_name("key-3") / "hw1.key.json")
    key = read_key(homework.key)
    # The rates are 745 / 20,785 and 320 / 23,760: 358 and 135 per 10,000 person-years.
    typed = {"slip": ["388", "135", "2.874"], "nonsense": ["111", "111", "1"]}
    files = {
        f"{who}.html": page_of_boxes(key, who, {"1b": [high], "1c": [low], "1d": [ratio]})
        for who, (high, low, ratio) in typed.items()
    }
    assert key.version == 3
    assert grade_files(homework, tmp_path, files).totals == {"slip": 2, "nonsense": 0}
