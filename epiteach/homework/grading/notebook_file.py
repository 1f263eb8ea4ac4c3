"""Open a student's notebook, and give its cells as plain text of bounded size."""

import json
from dataclasses import dataclass
from typing import Any

from epiteach.homework import records
from epiteach.homework.grading.handed_in import Unmarkable, printable
from epiteach.tables.decoding import decode

MAX_CELLS = 2000
ASK_FOR_ANSWERS = "Ask for the .ipynb file, or the one from “Download my answers”."
_MAX_BRACKETS = 500_000  # each one costs far more memory than it does disk
_FIELDS = ("version", "kind", "assignment", "student", "source", "earlier", "part", "refused")
_OTHER_FILES = {
    b"%PDF": "a PDF",
    b"PK\x03\x04": "a zip or an Office document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}


@dataclass(frozen=True, slots=True)
class NotebookCell:
    """`records` are what `hw` saved in its outputs, with every field present and a string."""

    source: str
    is_code: bool
    records: list[dict[str, str]]


def notebook_cells(raw: bytes) -> list[NotebookCell]:
    """Raises Unmarkable if this is no notebook, or is too large."""
    cells = []
    for cell in _dicts(_stored_cells(raw)):
        is_code = cell.get("cell_type") == "code"
        cells.append(NotebookCell(_source(cell), is_code, _records(cell) if is_code else []))
    return cells


def _stored_cells(raw: bytes) -> list[object]:
    start = raw.lstrip()[:100]
    if not start:
        raise Unmarkable("The file is empty.")
    for signature, what in _OTHER_FILES.items():
        if start.startswith(signature):
            raise Unmarkable(f"The file is {what}, not a notebook. {ASK_FOR_ANSWERS}")
    if b"{" not in start:
        raise Unmarkable(f"The file is not a notebook. {ASK_FOR_ANSWERS}")
    if len(raw) > _MAX_BRACKETS and raw.count(b"[") + raw.count(b"{") > _MAX_BRACKETS:
        raise Unmarkable("The notebook holds too much data to read.")
    try:
        notebook = json.loads(decode(raw).text)
    except (ValueError, RecursionError):
        raise Unmarkable("The file is cut short or damaged, or is not a notebook.") from None
    cells = notebook.get("cells") if isinstance(notebook, dict) else None
    if not isinstance(cells, list):
        raise Unmarkable(f"The file is not a notebook. {ASK_FOR_ANSWERS}")
    if len(cells) > MAX_CELLS:
        raise Unmarkable(f"The notebook has more than {MAX_CELLS:,} cells.")
    return cells


def _dicts(items: object) -> list[dict[str, Any]]:
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []


def _source(cell: dict[str, Any]) -> str:
    source = cell.get("source")
    lines = source if isinstance(source, list) else [source]
    return "".join(line for line in lines if isinstance(line, str))


def _records(cell: dict[str, Any]) -> list[dict[str, str]]:
    def text(value: object, most: int) -> str:
        return printable(value.replace("\n", "; "), most) if isinstance(value, str) else ""

    bundles = _dicts([output.get("data") for output in _dicts(cell.get("outputs"))])
    return [
        {name: text(record.get(name), 300) for name in _FIELDS}
        | {"value": text(record.get("value"), records.MAX_ANSWER)}
        for record in _dicts([bundle.get(records.MIME) for bundle in bundles])
    ]
