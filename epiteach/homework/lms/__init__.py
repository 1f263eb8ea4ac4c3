"""What is peculiar to each learning-management system, with a module for each."""

import re
import unicodedata

from epiteach.homework.lms import blackboard, brightspace, canvas, moodle
from epiteach.homework.lms.sender import Sender

_SYSTEMS = (blackboard, brightspace, canvas, moodle)
_ADDITIONS = re.compile("|".join(system.HEADING_ADDITIONS for system in _SYSTEMS), re.IGNORECASE)


def sender_of(path: str) -> Sender:
    """Who sent a file, going by its path in a download."""
    pieces = path.split("/")
    # What a student called the files inside their own zip is no evidence.
    for end, piece in enumerate(pieces[:-1], 1):
        if piece.lower().endswith(".zip") and (sender := _named_in(pieces[:end])).system:
            return sender
    return _named_in(pieces)


def _named_in(pieces: list[str]) -> Sender:
    found = [
        system.sender(piece) for piece in pieces for system in (blackboard, moodle, brightspace)
    ]
    # Canvas's pattern is loose enough to fit a folder such as hw_2026_03_05, so it comes last.
    found += map(canvas.sender, reversed(pieces))
    return next(filter(None, found), Sender())


def bare_heading(heading: str) -> str:
    """An assignment's name, without what a system puts around it in a gradebook."""
    return _ADDITIONS.sub("", unicodedata.normalize("NFKC", heading).strip())
