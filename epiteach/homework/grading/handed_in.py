"""List every file that was handed in, through folders and zips. Nothing is unpacked to disk."""

import io
import os
import unicodedata
import zipfile
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache, partial
from pathlib import Path
from typing import IO

from epiteach.homework.lms import blackboard, sender_of

MAX_FILE = 20_000_000
MAX_ARCHIVE = 4_000_000_000
MAX_FILES = 20_000
MAX_OWN_ARCHIVE = 200_000_000  # unpacked, for a zip that a system names as one student's
MAX_OWN_FILES = 1000
MAX_INNER_ZIP = 100_000_000  # a zip inside a zip is held in memory
MAX_DEPTH = 3  # of zips within what was named
HANDED_IN = (".ipynb", ".html", ".htm")
SAFE_TO_UNPACK = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # others have no bound on memory
_CLUTTER = {"__macosx", ".ipynb_checkpoints", ".ds_store", "thumbs.db", "desktop.ini", ".git"}


class Unmarkable(ValueError):
    """Says, in words for the instructor, why one file cannot be marked."""


class HoldsNoAnswers(Unmarkable):
    """The file was read to its end, so it is certain that no work is lost with it."""


@dataclass(frozen=True, eq=False)
class File:
    """`name` is its path in the folder or the zip. It is only ever shown, never written to."""

    name: str
    size: int
    saved: tuple[int, ...]
    open: Callable[[], IO[bytes]]
    path: Path | None = None  # None inside a zip
    inner_zip: str = ""  # the name of the zip that holds it, unless that is what was named
    failure: str = ""  # why it cannot be opened
    passed_over: str = ""  # why it need not be

    def read(self, limit: int = MAX_FILE) -> bytes:
        if self.failure:
            raise Unmarkable(self.failure)
        if self.size > limit:
            raise Unmarkable(f"The file is over the limit of {limit // 10**6} MB.")
        try:
            with self.open() as stream:
                return stream.read(self.size + 1)
        except Unmarkable:
            raise
        except Exception as error:  # zipfile fails in many ways on a damaged entry
            raise Unmarkable(f"The file cannot be opened ({printable(str(error))}).") from None


def printable(text: str, most: int = 300) -> str:
    """One line of bounded length that can be written to any UTF-8 file."""
    text = unicodedata.normalize("NFC", text[: most + 1])
    if not text.isprintable():
        text = "".join(sign if sign.isprintable() else " " for sign in text)
    return text if len(text) <= most else text[: most - 1] + "…"


@contextmanager
def files_in(sources: Sequence[Path], inputs: Collection[Path], out: Path) -> Iterator[list[File]]:
    """Every file in these folders, zips and files. A zip that opens stands for what it holds.

    `inputs` are the instructor's own files. The folder `out` is no part of what was handed in.
    """
    own = {path.resolve() for path in inputs}
    named = {path.resolve(): path for path in sources}
    files: list[File] = []
    try:
        for number, source in enumerate(named.values()):
            # The first keeps its names when a late arrival is added, so overrides still fit.
            prefix = f"{printable(source.resolve().name)}/" if number else ""
            found = _in_source(source, prefix, {*named, out.resolve()}, alone=len(named) == 1)
            for file in _within_limits(found, source):
                if file.path in own:
                    file = replace(file, passed_over="It is your key, gradebook or overrides.")
                files += _opened_or_listed(file)
        files = _without_receipts(files)
        if all(file.passed_over for file in files):
            raise ValueError(f"There are no submissions in {', '.join(map(str, sources))}.")
        yield sorted(files, key=lambda file: file.name)
    finally:
        _archive.cache_clear()


def _in_source(path: Path, prefix: str, skip: set[Path], *, alone: bool) -> Iterable[File]:
    if path.is_dir():
        return _walk(path.resolve(), prefix, skip)
    if not path.exists():
        raise ValueError(f"{path} does not exist. Name a folder or a zip of submissions.")
    file = _on_disk(path.resolve(), path.name)
    if path.name.lower().endswith(HANDED_IN) or not (alone or _is_zip(file)):
        return [file]
    if file.size > MAX_ARCHIVE:
        raise _too_much(path)
    try:
        return _entries(file, prefix)
    except (zipfile.BadZipFile, NotImplementedError, UnicodeDecodeError):
        raise ValueError(f"{path} is not a zip, or is cut short. Download it again.") from None


@dataclass
class _Allowance:
    """How many more files, and bytes, may come out of a folder or a zip."""

    files: int
    size: int

    def covers(self, file: File) -> bool:
        """Count the file, and say whether it still fits. One that is never read takes no bytes."""
        self.files -= 1
        limit = MAX_INNER_ZIP if _is_zip(file) else MAX_FILE
        self.size -= file.size if file.size <= limit and not file.passed_over else 0
        return self.files >= 0 and self.size >= 0


class _OverAllowance(Exception):
    pass


def _within_limits(files: Iterable[File], source: Path) -> Iterator[File]:
    allowance = _Allowance(MAX_FILES, MAX_ARCHIVE)
    for file in files:
        if not file.passed_over and not allowance.covers(file):
            raise _too_much(source)
        yield file


def _too_much(path: Path) -> ValueError:
    limit = f"{MAX_FILES:,} files or {MAX_ARCHIVE // 10**9} GB"
    return ValueError(f"{path} holds more than {limit}. Grade it in parts.")


def _opened_or_listed(file: File, depth: int = 1, outer: _Allowance | None = None) -> list[File]:
    """What a zip holds, or the zip with the reason that it stays shut. Any other file is itself."""
    if file.passed_over or file.failure or not _is_zip(file):
        return [file]
    advice = "Unzip it, and add the answers to what you grade."
    if depth > MAX_DEPTH:
        return [replace(file, failure=f"This zip lies inside too many others. {advice}")]
    # Whatever one student sends, it must not use up the allowance of the class.
    is_own = bool(sender_of(file.name).system)
    starts_own = is_own and not sender_of(file.inner_zip).system
    allowance = outer or _Allowance(MAX_FILES, MAX_ARCHIVE)
    if starts_own:
        allowance = _Allowance(MAX_OWN_FILES, MAX_OWN_ARCHIVE)
    try:
        return _contents(file, depth, allowance)
    except _OverAllowance:
        if allowance is outer:
            raise
        return [replace(file, failure=f"This zip holds too much to read. {advice}")]
    except Unmarkable as reason:
        return [replace(file, failure=str(reason))]
    except Exception:  # zipfile fails in many ways
        return [replace(file, failure="This zip is cut short or damaged.")]


def _contents(archive: File, depth: int, allowance: _Allowance) -> list[File]:
    entries = _entries(archive, f"{archive.name}/")
    if all(entry.passed_over for entry in entries):
        raise Unmarkable("This zip holds no work.")
    if not all(allowance.covers(entry) for entry in entries):
        raise _OverAllowance
    entries = [replace(entry, inner_zip=archive.name) for entry in entries]
    return [file for entry in entries for file in _opened_or_listed(entry, depth + 1, allowance)]


def _without_receipts(files: list[File]) -> list[File]:
    receipts = blackboard.receipts(file.name for file in files)
    why = "It is the receipt that Blackboard adds to an attempt."
    return [replace(file, passed_over=why) if file.name in receipts else file for file in files]


def _is_zip(file: File) -> bool:
    return file.name.lower().endswith(".zip")


def _why_clutter(name: str) -> str:
    for piece in name.split("/"):
        if piece.lower() in _CLUTTER or piece.startswith("._"):
            return "A program made it for its own use."
    return ""


def _walk(top: Path, prefix: str, skip: set[Path]) -> Iterator[File]:
    def found(path: Path) -> File:
        name = path.relative_to(top).as_posix()
        return replace(_on_disk(path, prefix + name), passed_over=_why_clutter(name))

    errors: list[OSError] = []
    for folder, folders, names in os.walk(top, onerror=errors.append):
        here = Path(folder)
        folders[:] = [name for name in folders if here / name not in skip]
        names += [name for name in folders if (here / name).is_symlink()]
        yield from (found(here / name) for name in names if here / name not in skip)
    for error in errors:
        why = f"This folder cannot be opened ({error.strerror})."
        yield replace(found(Path(error.filename)), failure=why)


def _on_disk(path: Path, name: str) -> File:
    facts = path.lstat()
    saved = tuple(datetime.fromtimestamp(max(facts.st_mtime, 10**6)).timetuple()[:6])
    is_plain = path.is_file() and not path.is_symlink()
    failure = "" if is_plain else "This is a link or a device, not a file."
    return File(
        printable(name), facts.st_size, saved, lambda: path.open("rb"), path, failure=failure
    )


@lru_cache(maxsize=MAX_DEPTH + 1)  # files are read in order of name, so few zips are open at once
def _archive(file: File) -> zipfile.ZipFile:
    return zipfile.ZipFile(file.path or io.BytesIO(file.read(MAX_INNER_ZIP)))


def _entries(archive: File, prefix: str) -> list[File]:
    files = []
    for entry in _archive(archive).infolist():
        name = entry.filename.replace("\\", "/")
        if name.endswith("/"):
            continue
        if not entry.flag_bits & 0x800:  # many programs write UTF-8 names without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode("utf-8")
        opener = partial(_open_entry, archive, entry)
        file = File(prefix + printable(name), entry.file_size, entry.date_time, opener)
        files.append(replace(file, passed_over=_why_clutter(name)))
    return files


def _open_entry(archive: File, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1 or entry.compress_type not in SAFE_TO_UNPACK:
        raise Unmarkable("It has a password or unusual compression. Unzip it and grade the folder.")
    return _archive(archive).open(entry)
