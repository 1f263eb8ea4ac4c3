"""Find a cell's calls by their brackets alone, as a person would, even where Python cannot."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from epiteach.homework.records import clean_label

ID = "ID"  # the label of hw.student(...). The parts' labels are lower case
QUOTES = "\"'“”‘’„«»`"

_LABEL = rf"[{QUOTES}]?(?P<label>\w{{1,5}})[{QUOTES}]?"
_CALL_START = re.compile(
    rf"^[ \t]*(?P<call>hw\.(?:student\(|answer\( *{_LABEL} *,?))", re.MULTILINE
)
_STRING_COMMENT_OR_SIGN = re.compile(r'"[^"\n]*"|#.*|[\s\S]')
# The hand-out's own comment, in which a student may have replaced the "..." with their answer.
_ADVICE = re.compile(r"# (?:An? \w+: )?[Rr]eplace (?:each )?(.*?) with .*|# In words: write a .*")


@dataclass(frozen=True, kw_only=True)
class CallText:
    """One `hw.answer(label, ...)` or `hw.student(...)` that starts a line."""

    label: str
    code: str  # the call, to the end of its last line
    words: str = ""  # what a person would take for the answer
    span: tuple[int, int] = (0, 0)  # where the call and those words stand in the cell
    beside: str = ""  # if the call was left blank, whatever else the cell holds


def call_texts(source: str) -> Iterator[CallText]:
    """Each call that starts a line, from the top."""
    starts = list(_CALL_START.finditer(source))
    limits = [*(start.start() for start in starts[1:]), len(source)]
    for start, limit in zip(starts, limits, strict=False):
        inside, call_end = _inside_brackets(source, start.end(), limit)
        rest_of_line = source[call_end:limit].partition("\n")[0]
        after, line_end = rest_of_line.strip(), call_end + len(rest_of_line)
        words, words_end, beside = inside, call_end, ""
        if _is_blank(inside):
            if after.strip("# "):  # as in hw.answer("1a", ...) = 0.25
                words, words_end = after.lstrip("=#: "), line_end
            rest_of_cell = source[: start.start()] + source[line_end:] if len(starts) == 1 else ""
            beside = _without_advice(f"{after}\n{rest_of_cell}")
        elif not after.startswith(("#", ";")):
            words_end = line_end
            if after.strip(" ;)"):  # a second value, perhaps, which must not go unnoticed
                words = f"{inside} {after}"
        yield CallText(
            label=clean_label(start["label"]) if start["label"] else ID,
            code=source[start.start("call") : line_end].strip(),
            words=words,
            span=(start.start("call"), words_end),
            beside=beside,
        )


def _inside_brackets(source: str, start: int, limit: int) -> tuple[str, int]:
    """The text from `start` to the call's closing bracket, without comments, and the call's end."""
    depth, inside = 1, ""
    for found in _STRING_COMMENT_OR_SIGN.finditer(source, start, limit):
        piece = found[0]
        depth += {"(": 1, ")": -1}.get(piece, 0)
        if depth == 0:
            return inside.strip(), found.end()
        is_comment = piece.startswith("#") and len(piece) > 1
        if not is_comment:
            inside += piece
    return inside.strip(), start + len(source[start:limit].rstrip())  # it was never closed


def _is_blank(inside: str) -> bool:
    return not inside.strip(" .…,\n[]" + QUOTES)


def _without_advice(text: str) -> str:
    """The lines that the student added, without any # before them."""
    lines = (_ADVICE.sub(r"\1", line).replace("...", "").strip("# \t") for line in text.split("\n"))
    return "\n".join(filter(None, lines))
