"""A user's program, written against what this release added to the manual.

The program of 6d089ea uses the rest. Each function runs in an empty folder, and returns what it
found. `recorded.json` holds what the release itself returned. Wording and pictures may change, so
only their presence is recorded.
"""

import base64
import importlib
import inspect
import io
import json
import os
import re
import runpy
import shutil
import zipfile
from pathlib import Path

import matplotlib
import nbformat
import pandas as pd
from nbclient import NotebookClient

import epiteach as et

HERE = Path(__file__).parent
CATALOGUE = json.loads((HERE / "catalogue.json").read_text(encoding="utf-8"))
EARLIER = runpy.run_path(str(HERE.with_name("6d089ea") / "program.py"))
command, digits, figures, refusal, table = (
    EARLIER[name] for name in ("command", "digits", "figures", "refusal", "table")
)
TIME, EVENT, EXPOSED, AGE = (EARLIER[name] for name in ("TIME", "EVENT", "EXPOSED", "AGE"))


def arguments_kept():
    """For each call in the manual, whether it still binds its arguments as it did."""
    found = {}
    for name, (positional, keywords, required) in CATALOGUE["calls"].items():
        module, _, item = name.rpartition(".")
        signature = inspect.signature(getattr(importlib.import_module(module), item))
        found[name] = [
            list(signature.parameters)[: len(positional)] == positional,
            refusal(signature.bind, *positional, **dict.fromkeys(keywords)),
            refusal(signature.bind, **dict.fromkeys(required)),
        ]
    return found


def measures():
    risks, rates = EARLIER["risks"](), EARLIER["rates"]()
    gap = {"age": [None, *AGE[1:]]}
    people = {"exposed": EXPOSED, "adjust_for": gap}
    return {
        "p": [
            et.risk_ratio(*risks).p,
            et.odds_ratio(*risks, method="exact").p,
            et.rate_ratio(*rates, method="midp").p,
            et.risk_difference(*risks).p,
        ],
        "hours": figures(et.rate(cases=3, person_time=480, unit="hours")),
        "cox": figures(et.hazard_ratio(time=TIME, event=EVENT, missing="drop", **people)),
        "poisson": figures(
            et.adjusted_rate_ratio(cases=EVENT, person_time=TIME, missing="drop", **people)
        ),
        "gap": refusal(et.hazard_ratio, time=TIME, event=EVENT, **people),
    }


def own_data():
    def rates(cohort):
        return [cohort.groups, *(cohort.rate(group).value for group in cohort.groups)]

    Path("dates.csv").write_text(
        "patient,smoker,joined,left,died_on\n1,yes,2018-01-01,2019-01-01,2019-01-01\n"
        "2,yes,2018-01-01,,\n3,no,2018-06-01,2020-02-01,2020-02-01\n4,no,2018-06-01,,\n",
        encoding="utf-8",
    )
    dated = et.read_cohort(
        "dates.csv",
        event="died_on",
        exposure="smoker",
        entry="joined",
        exit="left",
        blank_is_no_event=True,
        end_of_study="2020-12-31",
    )
    spells = pd.DataFrame(
        {
            "patient": [1, 1, 2, 3],
            "drug": ["no", "yes", "no", "yes"],
            "start": [0, 2, 0, 0],
            "stop": [2, 5, 4, 6],
            "died": [0, 1, 1, 0],
        }
    )
    columns = {"event": "died", "exposure": "drug", "entry": "start", "exit": "stop"}
    by_spell = et.read_cohort(spells, id="patient", **columns)
    counts = pd.DataFrame(
        {
            "ate": ["yes", "yes", "no", "no"] * 2 + [None],
            "ill": [1, 0] * 4 + [1],
            "sex": ["f"] * 4 + ["m"] * 5,
            "n": [12, 8, 3, 17, 9, 11, 4, 16, 1],
        }
    )
    outbreak = et.read_cohort(counts, event="ill", exposure="ate", count="n", missing="drop")
    strata = outbreak.strata(["sex"], measure="risk", missing="drop")
    return {
        "dates": rates(dated),
        "spells": [rates(by_spell), list(by_spell.data["spell_start"]), by_spell.rate().value],
        "separate": rates(et.read_cohort(spells, id=False, **columns)),
        "counts": [outbreak.risk("yes").value, outbreak.risk(["yes", "no"]).value],
        "pooled": figures(et.stratified(et.risk_ratio, strata).pooled),
        "incomplete": refusal(et.read_cohort, counts, event="ill", exposure="ate", count="n"),
    }


def plots():
    matplotlib.use("agg")
    import matplotlib.pyplot as plt

    curves = {"6-MP": et.data.six_mp().curve("6-MP")}
    diagram = et.plots.diagram(
        "Age -> Smoking -> Death, Age -> Death",
        exposure="Smoking",
        outcome="Death",
        adjusted=["Age"],
        at={"Age": (1, 1), "Smoking": (0, 0), "Death": (2, 0)},
    )
    found = [
        et.plots.risk_curves(curves, survival=True, at_risk=True).has_data(),
        isinstance(diagram, plt.Axes),
    ]
    plt.close("all")
    return found


def explorers():
    found = {}
    for name, controls in CATALOGUE["explorers"].items():
        shown = getattr(et.explore, name)()
        found[name] = [
            bool(shown.set(**{control: stop})) and shown.values[control] == stop
            for control, stops in controls.items()
            for stop in stops
        ]
        found[name] = [len(found[name]), all(found[name])]

    @et.explore.explorer("A line", risk=et.explore.Slider("Risk", 10, 1, 80, unit="%", play=True))
    def line(scene):
        left, right = scene.panels(2, 3)
        left.set(xlim=(0, 82), ylim=(0, 5))
        (curve,) = left.plot([], [], "-o", animated=True)
        scene.drag(curve, "risk")
        scene.hold_back(curve)
        scene.no_ghost(curve)

        def update(risk):
            curve.set_data([0, risk], [0, risk / (100 - risk)])
            scene.label(left, risk, risk / (100 - risk), "Odds", side="above")
            return f"{risk} {isinstance(scene.narrow, bool)}"

        return update

    return found | {"authored": line(risk=20).set(risk=50)}


def practice():
    def said(verdict):
        return [verdict.status, verdict.follow_through, verdict.unit_slip, len(verdict.rubric)]

    stress, file = et.problem("job-stress"), HERE / "private_problems.py"
    lunch, ward = et.problem("lunch", 1, file=file), et.problem("ward", 1, file=file)
    risk, own = lunch.answers()["risk"], runpy.run_path(str(file))
    return {
        "lost": sorted(set(CATALOGUE["problems"]) - set(et.problems())),
        "tasks": {et.check_code(name, ...).status for name in CATALOGUE["tasks"]} == {"blank"},
        "sentences": [
            said(stress.check("rate_ratio", "The rate was 2.87 times as high (2.2 to 3.7).")),
            said(stress.check("rate_exposed", "1.05 per 100 person-years")),
            said(stress.check("rate_exposed", "105 per 10,000 people")),
        ],
        "line list": [list(lunch.data.columns), len(lunch.data)],
        "written": [
            said(lunch.check("risk", risk)),
            said(lunch.check("report", "Many pupils fell ill within a week.")),
        ],
        "after a choice": [
            said(ward.check("how", "Subtract")),
            said(ward.check("ratio", ward.answers()["risk"] * (1 - 1 / ward.answers()["ratio"]))),
        ],
        "private seeds": {
            name: " ".join(
                digits(next(iter(et.problem(name, seed, file=file).answers().values())))
                for seed in range(40)
            )
            for name in et.problems(file=file)
        },
        "authors' tools": [own["WRITING"], [float(value) for value in own["FORMULAS"]]],
    }


def stored_work():
    """A work file, with progress, a saved form, an edited lesson and a file of the student's."""
    status = command("start", "mine", "--copy-only")
    os.chdir("mine")
    et.load_work(HERE / "epiteach-work.zip")
    report = et.progress()
    link = re.search(r"base64,([\w+/=]+)", et.save_work()._repr_html_())[1]
    return [
        status,
        sorted(report.solved),
        dict(report.mistakes),
        Path("lessons/notes.txt").read_text(encoding="utf-8"),
        "My own note" in Path("lessons/00-start-here.ipynb").read_text(encoding="utf-8"),
        zipfile.is_zipfile(io.BytesIO(base64.b64decode(link))),
    ]


def setting_homework():
    assignment = HERE / "homework/hw1.toml"
    statuses = [
        command("homework", "new", assignment, "--out", "set"),
        command("worksheet", assignment, "--out", "set", "--versions", 1),
        command("site", "--help"),
    ]
    names = ["hw1.ipynb", "hw1.html", "hw1.key.json", "hw1.worksheet.html", "hw1.answers.html"]
    return [statuses, [Path("set", name).is_file() for name in names]]


def stored_homework():
    """Answer the stored hand-out in a kernel. Grade it with a stored notebook and answers page,
    the stored overrides and written marks, over stored results."""
    stored = HERE / "homework"
    typed = {
        'hw.student("")': 'hw.student("00125")',
        '"3a", ...': '"3a", 100 * (hw.data(3)["ill"] == "yes").mean()',
    }
    notebook = nbformat.read(stored / "hw1.ipynb", 4)
    for cell in notebook.cells:
        for blank, answer in typed.items():
            cell.source = cell.source.replace(blank, answer)
    shutil.copytree(stored / "submissions", "in")
    nbformat.write(NotebookClient(notebook).execute(), "in/leekim_LATE_4823_3_hw1.ipynb")
    shutil.copytree(HERE / "results", "out")
    status = command(
        "homework",
        "grade",
        stored / "hw1.key.json",
        "in",
        "--out",
        "out",
        "--gradebook",
        stored / "canvas.csv",
        "--out-of",
        100,
        "--late-penalty",
        10,
    )
    names = ["report.html", "feedback.zip", "mark-3b.html", "marks-3b.json"]
    return [
        status,
        table("out/grades.csv", "student", "total", "late", "1d", "2a", "3b"),
        table("out/canvas-upload.csv", "SIS User ID", "Homework 1 (88)"),
        [Path("out", name).exists() for name in names],
    ]


def stored_class(name):
    """For a class that did a shipped assignment: each answer's points, and all that was listed."""
    status = command(
        "homework",
        "grade",
        HERE / f"classes/{name}.key.json",
        HERE / f"classes/{name}.zip",
        "--out",
        "out",
    )
    assert status == 0
    answers = table("out/answers.csv", "student", "part", "points")
    listed = table("out/needs-a-look.csv", "student", "cause")
    return {f"{who} {part}": float(points or 0) for who, part, points in answers}, listed


CHAPTERS = [
    arguments_kept,
    measures,
    own_data,
    plots,
    explorers,
    practice,
    stored_work,
    setting_homework,
    stored_homework,
]
