"""Tell, from what a file holds, whether students must not get it.

Each pattern must also fit what every earlier release wrote. This module imports only the standard
library as it loads, so that the wheel's build can use it.
"""

import csv
import html
import io
import json
import re
import statistics
import tarfile
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from importlib import import_module
from itertools import islice
from pathlib import Path

PROBLEMS = "a file of private problems"
_GRADES = "a table of students or their marks"
_SUBMISSION = "a student's homework"
_UNCHECKED = "a file that could not be looked into"
_GRADING_RECORD = ".epiteach-grading.json"
_MOST_BYTES = 200_000_000  # of one file inside an archive
_MOST_DEPTH = 5  # of archives inside archives

# A quote has a backslash before it where the text is inside a notebook.
_SIGNS = {
    "a homework key": r'"format\\?"\s*:\s*\\?"epiteach homework key',
    "marks for written answers": r'"format\\?"\s*:\s*\\?"epiteach written marks',
    "an answer sheet": r"<h1>Answers: [^{].*?</h1>.{0,100}<strong>Version \w+</strong> of set "
    r"|\bAnswers: [^\n{]{1,200}\n\W*Version \w+\W* of set ",  # saved as plain text
    _GRADES: r'"student"\s*:.{0,300}"(?:out of|verdict)"\s*:',  # saved as JSON
    "a class report": r"<title>[^<{]*: class report</title>",
    "a student's feedback": r'<p class=\\?"quiet\\?">Feedback for (?:<bdi>|ID )'
    r"|<title>[^<{]*: feedback for ",
    "a record of grading": r'\A\s*\{\s*"version": \d+,\s*"assignment": "\w+",.*"files":',
    "someone's progress": r'\{"version": \d+, "time": "[^"]+", "problem":',
    "a table of overrides": r"\A\W*epiteach overrides version",
    _SUBMISSION: r"<main[^>]* data-epiteach=\\?[\"']?answers"
    r'|"application/vnd\.epiteach\.homework\+json"\s*:',
}
# A page that a browser has printed to PDF keeps its title.
_PRINTED = {
    ": answers": "an answer sheet",
    ": class report": "a class report",
    ": feedback for ": "a student's feedback",
}
# Words in the headings of a table.
_SCHOOL = re.compile(
    r"\b(?:sis (?:user|login) id|orgdefinedid|student ?(?:id|number)|points possible"
    r"|maximum grade|(?:homework|hw|quiz) ?\d+|midterm)\b"
)
_WHO = re.compile(r"\b(?:student|user ?name|login|e ?mail|(?:full|last|first|sur) ?name)\b|^name$")
_MARKS = re.compile(
    r"\b(?:marks?|grades?|points|scores?|out of|verdict|counted|homework|quiz|assignment \d+)\b"
)
# Each is imported when it is needed, since the browser's Python has no lzma.
_UNPACKERS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ": "lzma"}
_OTHER_ARCHIVES = (b"7z\xbc\xaf", b"Rar!", b"\x28\xb5\x2f\xfd")


def private_files(files: Mapping[str, Path]) -> dict[str, str]:
    """For each of these files that must not reach students, by its name, what it is."""
    found, notebooks, named_by_assignments = {}, [], set()
    for name, path in files.items():
        try:
            content = path.read_bytes() if path.is_file() else None
        except OSError:
            content = None
        if content is None:
            found[name] = "a broken link, or a file that cannot be read"
        elif kind := private_kind(content) or _listed_by_grading(path):
            found[name] = kind
        elif path.suffix == ".ipynb":
            notebooks.append(_as_text(content))
        elif "[[problem]]" in (text := _as_text(content)):
            named = re.findall(r"^\s*file\s*=\s*[\"'](.+?)[\"']", text, re.MULTILINE)
            named_by_assignments |= {(path.parent / each).resolve() for each in named}
    for name, path in files.items():
        opened = rf"problems?\([^()]*file\s*=\s*\\?[\"'](?:[^\"']*/)?{re.escape(path.name)}\\?[\"']"
        if path.resolve() in named_by_assignments:
            found[name] = PROBLEMS
        elif found.get(name) == PROBLEMS and any(re.search(opened, text) for text in notebooks):
            del found[name]  # a lesson opens it, for practice
    return found


def private_kind(content: bytes, depth: int = 0) -> str:
    """What the file is, in a few words, or "" if nothing in it is known to be private."""
    if depth > _MOST_DEPTH or len(content) > _MOST_BYTES or content.startswith(_OTHER_ARCHIVES):
        return _UNCHECKED
    try:
        for name, inner in _unpacked(content):
            kind = _SUBMISSION if "_assignsubmission_" in name else private_kind(inner, depth + 1)
            if kind:
                return kind if depth or kind == _UNCHECKED else f"an archive that holds {kind}"
        if any(map(_is_about_students, _sheets(content))):
            return _GRADES
    except Exception:  # a damaged or locked archive fails in many ways
        return _UNCHECKED
    if content.startswith(b"%PDF"):
        title = _pdf_title(content)
        return next((kind for words, kind in _PRINTED.items() if words in title), "")
    return _kind_of_text(_as_text(content))


def _listed_by_grading(path: Path) -> str:
    for folder in path.parents[:2]:
        with suppress(OSError, ValueError, KeyError, TypeError):
            written = json.loads((folder / _GRADING_RECORD).read_bytes())["files"]
            if path.relative_to(folder).as_posix() in written:
                return "a result of grading"
    return ""


def _as_text(content: bytes) -> str:
    """Only ASCII is looked for, and this finds it in any common encoding, UTF-16 included."""
    return content.replace(b"\0", b"").decode("ascii", "ignore")


def _kind_of_text(text: str) -> str:
    for kind, sign in _SIGNS.items():
        if re.search(sign, text, re.DOTALL):
            return kind
    if _has_answers(text):
        return _SUBMISSION
    uses_template = r"^[ \t]*@[\w.]*template\(|^from epiteach\S* import[^=:]*\btemplate as\b"
    if "epiteach" in text and re.search(uses_template, text, re.MULTILINE):
        return PROBLEMS
    if not text.lstrip().startswith(("{", "<", '"""')):  # JSON, a page or Python
        lines = text[:100_000].splitlines()[:50]
        if any(_is_about_students(list(csv.reader(lines, delimiter=sign))) for sign in ",;\t"):
            return _GRADES
    return ""


def _has_answers(text: str) -> bool:
    """Whether it is a hand-out, perhaps exported, in which an ID or an answer has been typed."""
    if "hw" not in text or "homework" not in text:
        return False
    try:
        cells = json.loads(text)["cells"]
        code = "\n".join("".join(cell["source"]) for cell in cells)
    except (ValueError, KeyError, TypeError, RecursionError):
        code = html.unescape(re.sub(r"<[^<>]*>", "", text)).replace('\\"', '"').replace("\\n", "\n")
    code = re.sub(r"#.*", "", code)
    typed_id = r"^[ \t\"]*hw\.student\([^)]*\w"
    typed_answer = r"^[ \t\"]*hw\.answer\(\s*[\"']\w+[\"']\s*,[^)]*\w"
    return bool(re.search(f"{typed_id}|{typed_answer}", code, re.MULTILINE))


def _is_about_students(rows: Sequence[Sequence[str]]) -> bool:
    """A study's data can have a name, or a grade of tumour, so one such heading is not enough."""
    rows = [row for row in rows if any(row) and not re.search(r"^#+ |\.$", " ".join(row))]  # prose
    width = max(statistics.multimode(map(len, rows)), default=0)
    full = [row for row in rows if len(row) >= width and sum(map(bool, row)) > 1]
    if width < 2 or not full:
        return False
    for row in full[:3]:  # the headings may be under a title
        headings = [" ".join(re.findall(r"[a-z0-9]+", cell.lower())) for cell in row]
        if any(map(_SCHOOL.search, headings)):
            return True
        if any(map(_WHO.search, headings)) and any(map(_MARKS.search, headings)):
            return True
    # An export in another language is known by its students' addresses, or by Moodle's
    # "Participant 11" beside a full name.
    with_address = sum(any(re.fullmatch(r"\S+@\S+\.\w+", cell) for cell in row) for row in full)
    participants = sum(
        bool(re.fullmatch(r"\D{6,}\d+", row[0]) and re.fullmatch(r"[A-Z]\D* [A-Z]\D*", row[1]))
        for row in full
    )
    return 2 * max(with_address, participants) >= len(full)


def _unpacked(content: bytes) -> Iterator[tuple[str, bytes]]:
    """The name and content of each file in an archive. Any other file has none."""
    stream = io.BytesIO(content)
    if content.startswith(b"PK\x03\x04"):
        with zipfile.ZipFile(stream) as archive:
            for entry in archive.infolist():
                with archive.open(entry) as inner:
                    yield entry.filename, inner.read(_MOST_BYTES + 1)
    elif content[257:262] == b"ustar":
        with tarfile.open(fileobj=stream) as tar:
            for member in filter(tarfile.TarInfo.isfile, tar):
                if extracted := tar.extractfile(member):
                    yield member.name, extracted.read(_MOST_BYTES + 1)
    for start, unpacker in _UNPACKERS.items():
        if content.startswith(start):
            with import_module(unpacker).open(stream) as inner:
                yield "", inner.read(_MOST_BYTES + 1)


def _sheets(content: bytes) -> Iterator[list[list[str]]]:
    """The first rows of each sheet of a workbook. Any other file has none."""
    if content.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in content:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if "xl/workbook.xml" not in archive.namelist():
                return
        import openpyxl

        for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True):
            rows = islice(sheet.iter_rows(values_only=True), 50)
            yield [["" if cell is None else str(cell) for cell in row] for row in rows]


def _pdf_title(content: bytes) -> str:
    if found := re.search(rb"/Title\s*<((?:[0-9A-Fa-f]{2})*)>", content):
        return _as_text(bytes.fromhex(found[1].decode()))
    found = re.search(rb"/Title\s*\((.*)\)", content)
    return _as_text(found[1]) if found else ""
