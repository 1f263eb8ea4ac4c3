"""Write a key and the files that are useless without it, so that none is ever left alone."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from epiteach.storage import remove_unfinished, whole_file


def write_with_key(texts: Mapping[Path, str]) -> None:
    """Write files into one folder, the key first. Any that they replace are kept as old-1-...

    Every file is written under a hidden name before the first one moves. So a full disk changes
    nothing, and a kill leaves at worst a key with no hand-out, which `was_stopped` recognises.
    """
    paths = list(texts)
    folder = paths[0].parent
    folder.mkdir(parents=True, exist_ok=True)
    remove_unfinished(folder)
    _remove_drafts(paths)
    try:
        for path, text in texts.items():
            _write_draft(path, text, private=path == paths[0])
        _keep_as_old(paths)
    except BaseException:
        _remove_drafts(paths)
        raise
    for path in paths:
        _draft(path).replace(path)


def was_stopped(paths: Sequence[Path]) -> bool:
    """Whether a run put the key in its place, and was stopped before the last file followed."""
    return _draft(paths[-1]).exists() and not _draft(paths[0]).exists()


def _draft(path: Path) -> Path:
    return path.with_name(f".new-{path.name}")


def _write_draft(path: Path, text: str, *, private: bool) -> None:
    try:
        with whole_file(_draft(path)) as stream:
            if private:
                with suppress(OSError):  # some drives have no modes
                    Path(stream.name).chmod(0o600)  # on a shared server, only its owner reads it
            stream.write(text.encode("utf-8"))
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def _remove_drafts(paths: Sequence[Path]) -> None:
    for path in reversed(paths):  # the key's last, or `was_stopped` would be true for a moment
        _draft(path).unlink(missing_ok=True)


def _keep_as_old(paths: Sequence[Path]) -> None:
    def old(path: Path, number: int) -> Path:
        return path.with_name(f"old-{number}-{path.name}")

    number = next(n for n in count(1) if not any(old(path, n).exists() for path in paths))
    for path in reversed(paths):  # the key stays until its hand-outs have gone
        if path.exists():
            path.rename(old(path, number))
