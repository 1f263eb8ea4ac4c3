"""Simulated students. They run a hand-out's cells, read the story and work it out by hand."""

import csv
import io
import json
import math
import random
import re
import zipfile
from functools import cache
from html import escape
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import numpy as np

from epiteach.homework import student
from epiteach.homework.grading.batch import grade
from epiteach.homework.setting import assignment
from epiteach.homework.setting.handout import set_homework
from epiteach.practice import Chart

MIME = "application/vnd.epiteach.homework+json"
PRIVATE = Path(__file__).parents[1] / "released/6d089ea/private_problems.py"
ASSIGNMENT = f"""\
title = "Homework 1"

[[problem]]
name = "job-stress"
points = [2, 1, 1, 3, 1]

[[problem]]
name = "supplement-scores"
points = 8

[[problem]]
name = "ferry"
file = '{PRIVATE}'
"""
WITH_WRITING = f"""{ASSIGNMENT}
[[problem]]
name = "lunch"
file = '{Path(__file__).with_name("lunch.py")}'
points = [2, 4]
"""
POINTS = {"1a": 2, "1b": 1, "1c": 1, "1d": 3, "1e": 1, "2a": 2, "2b": 2, "2c": 2, "2d": 2}
POINTS |= {"3a": 1, "3b": 1, "3c": 1}


def set_seeded(folder, text=ASSIGNMENT, seed=1, *, charts=False):
    """Set homework whose secret draws are the same on every run. Real `charts` are slow."""
    chance = random.Random(seed)
    fixed = SimpleNamespace(
        randbits=chance.getrandbits, token_hex=lambda n: chance.randbytes(n).hex()
    )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "hw1.toml").write_text(text, encoding="utf-8")
    png = Chart.png if charts else lambda _: _any_png()
    with mock.patch.object(assignment, "secrets", fixed), mock.patch.object(Chart, "png", png):
        handout, page, key = set_homework(folder / "hw1.toml", folder)
    return SimpleNamespace(handout=handout, page=page, key=key)


@cache
def _any_png(draw=Chart.png):
    return draw(Chart("", []))


class Notebook:
    """A hand-out in one kernel's hands. Charts are left undrawn, to save time."""

    def __init__(self, handout):
        self.data = json.loads(handout.read_bytes())
        self.cells = self.data["cells"]
        self.restart()

    def restart(self):
        self.names, self.transformers = {}, []
        student.load.cache_clear()

    def cell(self, call):
        """The code cell that holds this call, or the answer to this part."""
        call = f'hw.answer("{call}"' if call[0].isdigit() else call
        return next(c for c in self.cells if c["cell_type"] == "code" and call in c["source"])

    def run(self, *cells):
        for cell in cells or [cell for cell in self.cells if cell["cell_type"] == "code"]:
            outputs = cell["outputs"] = []

            def publish(data, metadata, outputs=outputs):
                outputs.append({"output_type": "display_data", "data": data, "metadata": metadata})

            request = {"content": {"code": cell["source"]}}
            shell = SimpleNamespace(
                display_pub=SimpleNamespace(publish=publish),
                input_transformers_cleanup=self.transformers,
                events=SimpleNamespace(register=lambda *_: None),
                kernel=SimpleNamespace(get_parent=lambda request=request: request),
            )
            with (
                mock.patch.object(student, "_shell", lambda shell=shell: shell),
                mock.patch.object(Chart, "png", lambda _: _any_png()),
            ):
                lines = cell["source"].splitlines(keepends=True)
                for transform in self.transformers:
                    lines = transform(lines)
                exec("".join(lines), self.names)
        return self

    def shown(self, call):
        return "\n".join(output["data"]["text/plain"] for output in self.cell(call)["outputs"])

    def sign(self, name):
        self.cell("hw.student(")["source"] = f"hw.student({name!r})"
        return self

    def type(self, label, code):
        cell = self.cell(label)
        cell["source"] = f'hw.answer("{label}", {code})'
        return cell

    def fill(self, answers):
        return self.run(*(self.type(label, repr(value)) for label, value in answers.items()))

    def clear(self):
        for cell in self.cells:
            cell.get("outputs", []).clear()
        return self

    def numbers(self, problem):
        return numbers_in(self.shown(f"hw.question({problem})"))

    def right_answers(self):
        options = self.cell("hw.question(3)")["outputs"][0]["data"]["text/html"]
        return worked_out([self.numbers(problem) for problem in (1, 2, 3)], options)

    def __bytes__(self):
        return json.dumps(self.data, indent=1).encode()


def numbers_in(story):
    return [int(found.replace(",", "")) for found in re.findall(r"\d[\d,]*", story)]


def worked_out(numbers, options):
    """The answers to ASSIGNMENT, from the numbers in its three stories."""
    people, _, years, high, low, onset = numbers[0][:6]
    table = [
        [cases, people - cases, cases * onset + (people - cases) * years] for cases in (high, low)
    ]
    rate1, rate0 = (10_000 * row[0] / row[2] for row in table)
    n1, n0, _, a, c = numbers[1][:5]
    everyone = (a + c) / (n1 + n0)
    passengers, sick = numbers[2][:2]
    risk = sick / passengers
    margin = 1.96 * math.sqrt(risk * (1 - risk) / passengers)
    return {
        "1a": table,
        "1b": round(rate1, 2),
        "1c": round(rate0, 2),
        "1d": round(rate1 / rate0, 3),
        "1e": round(rate1 - rate0, 2),
        "2a": [[a, n1 - a], [c, n0 - c]],
        "2b": round(a / n1 - c / n0, 4),
        "2c": round(1 - c / n0 / everyone, 4),
        "2d": round(1 - (c / n0) / (a / n1), 4),
        "3a": round(risk, 4),
        "3b": [round(risk - margin, 4), round(risk + margin, 4)],
        "3c": re.search(r"([A-C])\. The sick", options)[1],
    }


def solved(homework, name, **changes):
    """A notebook with every answer right, but for changes such as _1b=7."""
    notebook = Notebook(homework.handout).sign(name).run()
    return notebook.fill(notebook.right_answers() | {k[1:]: v for k, v in changes.items()})


def with_mistakes(homework, name, chance):
    """A notebook, and the (verdict, misconception) that each of its parts was made to get."""
    notebook = Notebook(homework.handout).sign(name).run()
    answers = notebook.right_answers()
    planted = dict.fromkeys(answers, ("correct", ""))
    people, _, years, high, low, _ = notebook.numbers(1)[:6]
    n1, n0, _, a, c = notebook.numbers(2)[:5]

    def plant(label, value, mistake="", verdict="wrong"):
        answers[label], planted[label] = value, (verdict, mistake)

    match chance.randrange(6):
        case 0:
            plant("1d", round(high / low, 4), "rr-for-irr")
        case 1:
            plant("1e", -answers["1e"], "groups-swapped")
        case 2:
            rate = 10_000 * high / people
            plant("1b", round(rate, 2), "cases-over-people-as-rate")
            plant("1d", round(rate / answers["1c"], 3), verdict="follow-through")
            plant("1e", round(rate - answers["1c"], 2), verdict="follow-through")
        case 3:
            plant("1c", round(10_000 * low / (people * years), 3), "time-after-event")
            plant("1d", None, verdict="blank")
            plant("1e", None, verdict="blank")
    match chance.randrange(5):
        case 0:
            plant("2d", f"({a}/{n1} - {c}/{n0}) / ({c}/{n0}) * 100%", "divided-by-unexposed")
        case 1:
            plant("2c", answers["2d"], "fractions-swapped")
        case 2:
            answers["2b"] = f"{100 * answers['2b']:.2f} %".replace(".", ",")
    match chance.randrange(6):
        case 0:
            plant("3c", "The well", "well-counted")
        case 1:
            plant("3b", [0.5, 0.6])
        case 2:
            plant("3b", "no idea", verdict="unclear")
    return notebook.fill(answers), planted


def page_of_boxes(key, student, boxes):
    """The file that the web page hands in, given the text of each part's boxes."""
    cells = "".join(
        f'<td data-part="{label}">{escape(text)}</td>' for label in boxes for text in boxes[label]
    )
    return (
        f'<main data-epiteach="answers" data-assignment="{key.id}" data-version="1">'
        f"<b data-student>{student}</b><table><tr>{cells}</tr></table></main>"
    ).encode()


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items() if isinstance(files, dict) else files:
            archive.writestr(zipfile.ZipInfo(name), bytes(content), zipfile.ZIP_DEFLATED)
    return path


def packed(files):
    """The bytes of a zip."""
    return zipped(io.BytesIO(), files).getvalue()


def answers_page(homework, name, **changes):
    """The file that the web page gives a student, with every answer right."""
    answers = Notebook(homework.handout).sign(name).run().right_answers()
    answers |= {label[1:]: value for label, value in changes.items()}
    cells = "".join(
        f'<tr><td data-part="{label}">{box}</td></tr>'
        for label, value in answers.items()
        for box in np.ravel(value)
    )
    key = json.loads(homework.key.read_bytes())["id"]
    main = f'<main data-epiteach="answers" data-assignment="{key}" data-version="1">'
    return f"<!doctype html>{main}<b data-student>{name}</b><table>{cells}</table>".encode()


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def results(out):
    """What grading wrote: totals by student, and the causes for a look by file."""
    causes = {}
    for row in rows(out / "needs-a-look.csv"):
        causes[row["file"]] = f"{causes.get(row['file'], '')} {row['cause']}".strip()
    totals = {row["student"]: float(row["total"] or "nan") for row in rows(out / "grades.csv")}
    return SimpleNamespace(out=out, totals=totals, causes=causes)


def grade_files(homework, folder, files, **options):
    grade(homework.key, zipped(folder / "in.zip", files), folder / "out", **options)
    return results(folder / "out")


BOOK = """\
Student,ID,SIS User ID,Homework 1 (88)
"Doe, Jane",4821,00123,
"Ray, Zed",4822,00124,
"Lee, Kim",4823,00125,
"""


JANE, ZED, KIM = "doejane_4821_1_a.ipynb", "rayzed_4822_2_a.ipynb", "leekim_4823_3_a.ipynb"


def column(graded, heading="Homework 1 (88)"):
    return [row[heading] for row in rows(graded.out / graded.filled)]
