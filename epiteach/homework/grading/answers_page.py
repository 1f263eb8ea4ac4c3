"""Read the file that the web page of a homework gives a student to hand in."""

from collections import defaultdict
from html.parser import HTMLParser

from epiteach.homework import records
from epiteach.homework.grading.handed_in import HoldsNoAnswers, Unmarkable
from epiteach.tables.decoding import decode

_MAX_BYTES = 1_000_000
_DAMAGED = "The file of answers is cut short or damaged."


class AnswersPage(HTMLParser):
    """`boxes` has what each part's boxes held. `kind` is empty for a page that is not ours."""

    def __init__(self, raw: bytes) -> None:
        super().__init__()
        self.kind = self.assignment = self.version = ""
        self.boxes: dict[str, list[list[str]]] = defaultdict(list)
        self._student: list[str] = []
        self._open: list[str] | None = None
        self._ended = False
        try:
            self.feed(
                decode(raw if len(raw) <= _MAX_BYTES else raw[:50_000].rpartition(b"<")[0]).text
            )
        except ValueError:
            if b"data-epiteach" not in raw:
                return
            raise Unmarkable(_DAMAGED) from None
        if self.kind == "hand-out":
            raise HoldsNoAnswers(
                "This is the homework's own page, which holds no answers. Ask for the file that "
                "its “Download my answers” button makes."
            )
        if self.kind and (len(raw) > _MAX_BYTES or not self._ended):
            raise Unmarkable(_DAMAGED)

    @property
    def student(self) -> str:
        return records.clean_id("".join(self._student))

    def texts(self, label: str) -> list[str]:
        return [" ".join("".join(pieces).split()) for pieces in self.boxes.get(label, [])]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        found = {name: value or "" for name, value in attrs}
        if "data-epiteach" in found:
            self.kind = found["data-epiteach"]
            self.assignment, self.version = (
                found.get(f"data-{x}", "") for x in ("assignment", "version")
            )
        elif "data-student" in found:
            self._open = self._student
        elif "data-part" in found:
            self._open = []
            self.boxes[records.clean_label(found["data-part"])].append(self._open)

    def handle_endtag(self, tag: str) -> None:
        self._ended |= tag == "table"
        if tag in ("td", "b"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open is not None:
            self._open.append(data)
