"""Compare today's results and files with a release's."""

import hashlib

import pytest


def leaves(item, place=""):
    """Each plain value in nested lists and dicts, by its place."""
    if not isinstance(item, dict | list):
        return {place: item}
    inside = item.items() if isinstance(item, dict) else enumerate(item)
    return {k: v for key, each in inside for k, v in leaves(each, f"{place}/{key}").items()}


def assert_as_recorded(found, recorded):
    assert leaves(found) == {
        place: pytest.approx(value, nan_ok=True) if isinstance(value, float) else value
        for place, value in leaves(recorded).items()
    }


def folder_digest(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(folder).as_posix() for path in files):
        if "__pycache__" not in name:
            digest.update(name.encode() + (folder / name).read_bytes())
    return digest.hexdigest()
