"""The one way that a file is written: whole, or not at all."""

import io
import json
import os
import secrets
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_UNFINISHED = ".epiteach-unfinished-"


@contextmanager
def whole_file(path: Path, *, sync: bool = True) -> Iterator[IO[bytes]]:
    """A stream whose bytes take the place of `path` only once all of them have been written.

    After an error or a kill, `path` is as it was. `sync` also guards against a power cut, at the
    price of waiting for the disk: leave it off only for what the next run can make again.
    """
    target = path.resolve()  # a link stays a link
    unfinished = _unfinished_in(target.parent)
    try:
        if sys.platform == "emscripten":
            yield (gathered := io.BytesIO())
            unfinished = unfinished.with_suffix(_browser_suffix(target, gathered.getvalue()))
            unfinished.write_bytes(gathered.getvalue())
        else:
            with unfinished.open("xb") as stream:
                with suppress(OSError):  # there may be no file yet, or no modes on this drive
                    shutil.copymode(target, unfinished)
                yield stream
                stream.flush()
                if sync:
                    os.fsync(stream.fileno())
        unfinished.replace(target)
    except OSError as error:
        if error.errno is not None and error.filename in (None, str(unfinished)):
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise
    finally:
        with suppress(OSError):
            unfinished.unlink()


def write_whole(path: Path, content: str | bytes, *, sync: bool = True) -> None:
    """Write all of `content` through `whole_file`. Text is UTF-8, and its line ends are kept."""
    with whole_file(path, sync=sync) as stream:
        stream.write(content.encode("utf-8") if isinstance(content, str) else content)


def replace_contents(folder: Path, source: Path, keep: Callable[[str], bool]) -> None:
    """Make `folder` hold a copy of `source`, and of its own entries only those named by `keep`.

    All is copied before anything is replaced, so a full disk leaves `folder` as it was. The
    replacing is a few renames, and a run that is killed among them is mended by the next.
    """
    remove_unfinished(folder)
    new, old = _unfinished_in(folder), _unfinished_in(folder)
    try:
        new.mkdir()
        for path in sorted(source.rglob("*")):
            copy = new / path.relative_to(source)
            if path.is_dir():
                copy.mkdir()
            else:
                copy.write_bytes(path.read_bytes())
        old.mkdir()
        names = {path.name for path in new.iterdir()}
        unwanted = {path.name for path in folder.iterdir() if not keep(path.name)}
        for name in sorted((names | unwanted) - {new.name, old.name}):
            if os.path.lexists(folder / name):
                (folder / name).rename(old / name)
            if name in names:
                (new / name).rename(folder / name)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(folder)) from None
    finally:
        remove_unfinished(folder)


def remove_unfinished(folder: Path) -> None:
    """Clear away the hidden files that a killed run left in `folder`."""
    for leftover in folder.glob(f"{_UNFINISHED}*"):
        with suppress(OSError):
            shutil.rmtree(leftover) if leftover.is_dir() else leftover.unlink()


def _unfinished_in(folder: Path) -> Path:
    return folder / f"{_UNFINISHED}{secrets.token_hex(8)}"


def _browser_suffix(target: Path, content: bytes) -> str:
    """JupyterLite's drive stores a file as JSON, text or bytes, by the suffix that it was made
    with. It refuses JSON that is not valid, and alters text that is not plain UTF-8."""
    try:
        text = content.decode("utf-8")
        if "json" in target.suffix or target.suffix == ".ipynb":
            json.loads(text)
    except (ValueError, RecursionError):
        return ".part"
    return ".part" if text.startswith("\ufeff") else target.suffix
