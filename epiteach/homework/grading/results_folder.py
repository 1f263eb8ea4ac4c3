"""The folder of results. Grading replaces what it wrote there before, and nothing else.

New results are written to a hidden folder, and moved into place only when all are there. Earlier
results that the new ones would not cover are moved aside, never deleted.
"""

import csv
import hashlib
import io
import itertools
import json
import re
import shutil
import zipfile
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from epiteach.homework.grading.gradebook_copy import as_cell
from epiteach.homework.grading.outcome import some_of
from epiteach.homework.setting.key import Key
from epiteach.measures.formats import counted
from epiteach.storage import remove_unfinished, whole_file, write_whole

_RECORD = ".epiteach-grading.json"
_DRAFT = ".epiteach-new-results"
_VERSION = 1
_OURS = re.compile(r"(?:feedback/)?\w[\w.-]*")
_USUAL_NAMES = re.compile(
    r"(?:grades|answers|needs-a-look|canvas-upload)\.csv|report\.html|feedback\.zip"
    r"|gradebook-filled\.\w+|mark-\d+[a-z]\.html|feedback/\w[\w.-]*\.html"
)
_HOW_TO_ADD = (
    "To add a late file, grade the whole class again, and name that file after the class's zip "
    "or folder."
)


class ResultsFolder:
    def __init__(self, path: Path, key: Key) -> None:
        if path.exists() and not path.is_dir():
            raise ValueError(f"{path} is a file. Give --out a folder for the results.")
        self.path, self._assignment = path, key.id
        self._record_is_damaged = False
        self._earlier = {name for name in self._recorded() if (path / name).is_file()}
        self._names: set[str] = set()
        self._aside: Path | None = None
        self._notice = ""

    def _recorded(self) -> list[str]:
        """What grading wrote here. If the record is damaged, the names have to tell."""
        try:
            text = (self.path / _RECORD).read_text(encoding="utf-8", errors="replace")
        except FileNotFoundError:
            return []
        named = re.search(r'"assignment":\s*"([^"]*)"', text)
        if named and named[1] != self._assignment:
            raise ValueError(
                f"{self.path} holds another assignment's results. Choose another --out."
            )
        try:
            return list(filter(_OURS.fullmatch, json.loads(text)["files"]))
        except (ValueError, KeyError, TypeError):
            self._record_is_damaged = True
        present = [*self.path.glob("*"), *self.path.glob("feedback/*")]
        names = (path.relative_to(self.path).as_posix() for path in present)
        return list(filter(_USUAL_NAMES.fullmatch, names))

    def plan(self, names: Collection[str], inputs: Iterable[Path]) -> str:
        """Check that `names` can be written. Returns what to say if earlier results move aside."""
        self._names = set(names)
        self._refuse_to_overwrite(inputs)
        dropped = sorted(self._earlier - self._names)
        gone, staying = _students(dropped), _students(names)
        if len(gone) >= 2 * max(len(staying), 1):
            raise ValueError(
                f"{self.path} has results for {counted(len(gone), 'student')} whose work is not in "
                f"these files, so nothing was changed. {_HOW_TO_ADD} To grade these files by "
                "themselves, choose another --out."
            )
        if gone:
            why = f"The earlier results have IDs that these do not: {some_of(gone)} {_HOW_TO_ADD}"
        elif dropped:
            why = f"This run does not write these again: {some_of(dropped)}"
        elif self._record_is_damaged and self._earlier:
            why = "The last run here did not finish."
        else:
            return ""
        places = (self.path / f"replaced-{number}" for number in itertools.count(1))
        self._aside = next(place for place in places if not place.exists())
        self._notice = f"{why} The earlier results are kept in {self._aside}"
        return self._notice

    def _refuse_to_overwrite(self, inputs: Iterable[Path]) -> None:
        here = self.path.resolve()
        touched = {here / name for name in self._names | self._earlier}
        for path in inputs:
            if path.resolve() in touched:
                raise ValueError(f"Grading would overwrite {path}. Move it, or change --out.")
        for path in (self.path / name for name in sorted(self._names - self._earlier)):
            if path.exists() or path.is_symlink():
                raise ValueError(f"Grading would overwrite your {path}. Move it, or change --out.")

    @contextmanager
    def replacing(self, announce: Callable[[str], None]) -> Iterator[None]:
        """Write every planned file inside this block. `announce` hears first of any move."""
        draft = self.path / _DRAFT
        shutil.rmtree(draft, ignore_errors=True)  # from a run that was killed
        remove_unfinished(self.path)
        try:
            try:
                (draft / "feedback").mkdir(parents=True, exist_ok=True)
                yield
                # Should the moves be cut short, the next run must know both sets for its own.
                self._record(self._names | self._earlier)
            except OSError as error:
                raise ValueError(
                    f"The results cannot be written in {self.path} ({error.strerror}). Any earlier "
                    "ones are unchanged. Check the free space on the disk, and grade again."
                ) from None
            if self._aside:
                announce(self._notice)
                # While a dropped file is still here, a run that follows will set the rest aside.
                _move(self._earlier & self._names, self.path, self._aside)
                _move(self._earlier - self._names, self.path, self._aside)
            _move(self._names, draft, self.path)
            if self._earlier - self._names:
                self._record(self._names)
        finally:
            shutil.rmtree(draft, ignore_errors=True)

    def _record(self, names: Iterable[str]) -> None:
        record = {"version": _VERSION, "assignment": self._assignment, "files": sorted(names)}
        write_whole(self.path / _RECORD, json.dumps(record, indent=1))

    def write(self, name: str, content: str | bytes) -> None:
        raw = content.encode("utf-8", "replace") if isinstance(content, str) else content
        write_whole(self.path / _DRAFT / name, raw, sync=False)

    @contextmanager
    def zip_file(self, name: str) -> Iterator[zipfile.ZipFile]:
        """Its entries are stored as they are: they are mostly pictures, and packing is slow."""
        with (
            whole_file(self.path / _DRAFT / name, sync=False) as stream,
            zipfile.ZipFile(stream, "w") as archive,
        ):
            yield archive

    def write_table(self, name: str, rows: Iterable[Sequence[str]]) -> None:
        text = io.StringIO()
        text.write("\ufeff")  # so that Excel takes it for UTF-8
        csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(as_cell, row) for row in rows)
        self.write(name, text.getvalue())


def _students(names: Iterable[str]) -> list[str]:
    return [Path(name).stem for name in names if name.startswith("feedback/")]


def _move(names: Iterable[str], source: Path, target: Path) -> None:
    """Tables go first, since one that is open in Excel cannot be moved or replaced."""
    (target / "feedback").mkdir(parents=True, exist_ok=True)
    for name in sorted(names, key=lambda name: (name.endswith(".html"), name)):
        try:
            if (target / name).exists():
                shutil.copymode(target / name, source / name)
            (source / name).replace(target / name)
        except PermissionError:
            raise ValueError(
                f"{name} cannot be replaced, so the results are not complete. If it is open, "
                "close it and grade again."
            ) from None


def page_name(student: str) -> str:
    """A file name that is safe on every system, and differs for different IDs."""
    safe = re.sub(r"[^a-z0-9._-]+", "-", student).strip("._-")[:60]
    if safe != student or re.match(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)", safe):
        safe = f"{hashlib.sha256(student.encode()).hexdigest()[:10]}-{safe}".rstrip("-")
    return f"feedback/{safe}.html"
