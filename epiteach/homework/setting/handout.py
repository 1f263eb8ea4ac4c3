"""Write the hand-out, as one notebook and one web page for the whole class, and its key."""

import base64
import json
import re
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from epiteach.homework import question_json, records
from epiteach.homework.setting.assignment import draw_key
from epiteach.homework.setting.file_set import was_stopped, write_with_key
from epiteach.homework.setting.handout_page import handout_page
from epiteach.homework.setting.key import Key, key_from, key_text
from epiteach.practice.marking import RULE
from epiteach.practice.question import Choice, Interval, Part, Table, Written

_INSTALL = """\
**Before you start.** This notebook needs JupyterLab with epiteach. To install both, get Python \
3.11 or later, and the course's folder from your instructor. In a terminal in that folder, run

    python3 -m venv .venv && .venv/bin/python -m pip install . && .venv/bin/epiteach start

and drag this file into JupyterLab. The folder's README has the line for Windows. If you cannot \
install anything, ask for this homework's web page, which has the same numbers. If your course \
runs from a link, drag this file in there, and choose **File > Download** before you hand in."""

_STEPS = """\
1. Type your student ID in the cell under **Your ID**.
2. From the menu, choose **Run > Run All Cells**. Your questions appear, with your own numbers.
3. In each answer cell, replace `...` with your answer, and press **Shift+Enter**. \
The cell shows how your answer was read, but not whether it is right.
4. When you finish, choose **Run All Cells** again, **save**, and hand in this file.

Each time you reopen this notebook, start with **Run All Cells**. Your saved answers are kept.

An answer can be a number such as `0.25`, a sum such as `30 / 120` or `exp(0.4)`, or a variable \
from a cell that you add. Words go in quotes: `"25 per 1,000"`. Where a percentage is asked for, \
a proportion will do."""


def set_homework(assignment: Path, out: Path, *, force: bool = False) -> tuple[Path, Path, Path]:
    """Write the notebook, the page and the key, and return their paths. Old ones are kept."""
    key_file, page, notebook = paths = [
        out / f"{assignment.stem}{suffix}" for suffix in (".key.json", ".html", ".ipynb")
    ]
    last_run_failed = was_stopped(paths) or _is_cut_short(key_file)
    for path in (key_file, notebook):
        if path.exists() and not (force or last_run_failed):
            raise ValueError(
                f"{path} exists. A new key cannot grade a hand-out that students already "
                "have. Choose another --out, or add --force to set the homework afresh."
            )
    stored = key_text(draw_key(assignment))
    key = key_from(stored.encode(), key_file.name)  # whose charts are drawn already
    cells = json.dumps(_notebook(key), indent=1) + "\n"
    write_with_key({key_file: stored, page: handout_page(key), notebook: cells})
    return notebook, page, key_file


def _is_cut_short(key_file: Path) -> bool:
    """Earlier releases left a key empty, or without its end, when the disk was full."""
    if not key_file.exists():
        return False
    raw = key_file.read_bytes()
    return not raw or (raw.startswith(b"{") and not _is_json(raw))


def _is_json(raw: bytes) -> bool:
    try:
        json.loads(raw)
    except ValueError:
        return False
    return True


def _notebook(key: Key) -> dict[str, Any]:
    worth = f"This homework is worth {records.points_phrase(key.total)}."
    opening = [f"# {_as_markdown(key.title)}", key.instructions, worth, _INSTALL, _STEPS, RULE]
    # The questions are one long line, which stays out of sight even where cells do not fold.
    setup = (
        "# This cell holds the questions. Run it, and leave it as it is.\n"
        f'import epiteach as et\n\nhw = et.homework.load("{key.id}", "{_packed(key)}")'
    )
    cells = [
        _text("\n\n".join(filter(None, opening))),
        _code(setup, jupyter={"source_hidden": True}, editable=False, deletable=False),
        _text("## Your ID"),
        _code('# Type your student ID between the quotes.\nhw.student("")', deletable=False),
    ]
    for problem in key.problems:
        worth = records.points_phrase(sum(problem.points))
        cells.append(_text(f"## Problem {problem.number}. {_as_markdown(problem.title)} ({worth})"))
        cells.append(_code(f"hw.question({problem.number})"))
        if problem.variants[0].data:
            name = f"data{problem.number}"
            cells.append(_code(f"{name} = hw.data({problem.number})\n{name}"))
            cells.append(_code("# Work here, and add more cells as you need them."))
        for position, label in enumerate(problem.labels):
            versions = [variant.parts[position] for variant in problem.variants]
            cells.append(_code(_answer_cell(label, versions)))
    cells += [_text("## Before you hand in"), _code("hw.summary()")]
    return {
        "cells": [cell | {"id": f"cell-{number}"} for number, cell in enumerate(cells)],
        "metadata": {
            "epiteach": {"homework": key.id, "title": key.title, "version": _version(key)},
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
            "language_info": {"name": "python"},
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }


def _answer_cell(label: str, versions: Sequence[Part]) -> str:
    part = versions[0]
    if isinstance(part, Table):
        width = len(part.columns)
        same = all(isinstance(other, Table) and other.rows == part.rows for other in versions)
        names = [f"  # {' '.join(row.split())}" if same else "" for row in part.rows]
        rows = "".join(f"    [{', '.join(['...'] * width)}],{name}\n" for name in names)
        example = [10 * (column + 1) for column in range(width)]
        advice = f"# A table: replace each ... with a number, so that a row looks like {example}."
        return f'{advice}\nhw.answer("{label}", [\n{rows}])'
    if isinstance(part, Written):
        advice = "# In words: write a sentence or two on the empty line, between the quotes."
        return f'{advice}\nhw.answer("{label}", """\n\n""")'
    if isinstance(part, Interval):
        advice = "An interval: replace ... with its two limits, like [1.2, 3.4]."
    elif isinstance(part, Choice):
        advice = 'A choice: replace ... with one letter in quotes, like "A".'
    else:
        advice = "Replace ... with a number or a sum."
    return f'# {advice}\nhw.answer("{label}", ...)'


def _as_markdown(text: str) -> str:
    return re.sub(r"[<>&*_`\[\]\\]", lambda sign: f"&#{ord(sign[0])};", text)


def _text(source: str) -> dict[str, Any]:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _code(source: str, **metadata: object) -> dict[str, Any]:
    unrun: dict[str, Any] = {"execution_count": None, "outputs": []}
    return {"cell_type": "code", "metadata": metadata, "source": source, **unrun}


def _version(key: Key) -> int:
    """The oldest that will do, since students may not have upgraded."""
    newer = key.written or any(problem.variants[0].data for problem in key.problems)
    return records.HANDOUT_VERSION if newer else 1


def _packed(key: Key) -> str:
    """What `load` takes: the questions, with no answer, as one line of text."""
    problems = [
        {"points": problem.points, "variants": question_json.freeze(problem.variants, public=True)}
        for problem in key.problems
    ]
    text = json.dumps({"version": _version(key), "problems": problems}, separators=(",", ":"))
    return base64.b64encode(zlib.compress(text.encode(), 9)).decode("ascii")
