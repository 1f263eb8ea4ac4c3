"""Use an installed epiteach from start to gradebook, in the current folder. See .ci/installed."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

import epiteach


def command(*words):
    # Python would otherwise switch to UTF-8 by itself in the C locale.
    plain = os.environ | {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    subprocess.run([Path(sys.executable).with_name("epiteach"), *words], env=plain, check=True)


def run(path, edit=lambda source: source):
    notebook = nbformat.read(path, as_version=4)
    for cell in notebook.cells:
        cell.source = edit(cell.source)
    return NotebookClient(notebook).execute()


def fill_in(source):
    source = source.replace('hw.student("")', 'hw.student("Zoë 1")')
    return source.replace('", ...)', '", "A")')


if __name__ == "__main__":
    assert "site-packages" in epiteach.__file__
    shipped = Path(epiteach.__file__).with_name("notebooks") / "exercises"
    assert (shipped / "homework/hw1.toml").exists() and not (shipped / "notes.txt").exists()
    command("start", "--copy-only")
    course = Path.home() / "epiteach-course"
    assert len(list(course.glob("*/*.ipynb"))) == 16 + 15 + 15 + 1
    assert "1.60" in nbformat.writes(run(course / "lessons/11-capstone.ipynb"))

    command("homework", "new", course / "exercises/homework/hw1.toml", "--out", "set é")
    Path("rendus é").mkdir()
    nbformat.write(run("set é/hw1.ipynb", fill_in), "rendus é/Zoë.ipynb")
    command("homework", "grade", "set é/hw1.key.json", "rendus é", "--out", "notés")
    with Path("notés/grades.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [row["student"] for row in csv.DictReader(file)] == ["zoë1"]
    command("worksheet", course / "exercises/homework/hw1.toml", "--out", "papier é")
    print("The installed package works.")
