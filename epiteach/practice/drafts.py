"""What a form held when it was left: a small file for each variant, beside the progress file."""

import hashlib
import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

from epiteach.practice import journal
from epiteach.storage import write_whole

VERSION = 1


@dataclass
class Draft:
    """`texts` has each part's boxes. `checked` has what they held when it was last checked.

    `moved_to` is the seed that the student went on to from this variant.
    """

    texts: dict[str, list[str]] = field(default_factory=dict)
    checked: dict[str, list[str]] = field(default_factory=dict)
    hints: dict[str, int] = field(default_factory=dict)
    solution: bool = False
    moved_to: int | None = None


def read_draft(problem: str, seed: int | None) -> Draft | None:
    """None if there is none, or it is damaged or from a newer epiteach."""
    try:
        saved = json.loads(_file(problem, seed).read_bytes())
        if saved["version"] != VERSION:
            return None
        texts, checked = (
            {name: list(map(str, boxes)) for name, boxes in saved[kind].items()}
            for kind in ("texts", "checked")
        )
        hints = {name: int(count) for name, count in saved["hints"].items()}
        moved_to = None if saved["moved_to"] is None else int(saved["moved_to"])
        return Draft(texts, checked, hints, bool(saved["solution"]), moved_to)
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None


def write_draft(problem: str, seed: int | None, draft: Draft) -> None:
    """Where nothing can be saved, the progress file gives the notice."""
    if journal.is_paused():
        return
    file = _file(problem, seed)
    record = {"version": VERSION, "problem": problem, "seed": seed, **asdict(draft)}
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        write_whole(file, json.dumps(record), sync=False)


def _file(problem: str, seed: int | None) -> Path:
    name = hashlib.sha256(f"{problem}/{seed}".encode()).hexdigest()[:16]
    return journal.path().with_name("forms") / f"{name}.json"
