"""The one way that a file is written: whole, or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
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
    unfinished = target.with_name(f"{_UNFINISHED}{secrets.token_hex(8)}")
    try:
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


def remove_unfinished(folder: Path) -> None:
    """Clear away the hidden files that a killed run left in `folder`."""
    for leftover in folder.glob(f"{_UNFINISHED}*"):
        with suppress(OSError):
            leftover.unlink()
