"""The Python of the browser edition: Pyodide, and wheels of what Pyodide does not have."""

import hashlib
import io
import json
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from epiteach.course.in_browser import ON_DEMAND, WHEELS_AT_START
from epiteach.course.private_files import PROBLEMS, private_files, private_kind
from epiteach.course.student_copy import visible_files
from epiteach.course.work import ORIGINALS, course_digests

PYODIDE = "0.27.7"
OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/"
_PACKAGE = Path(__file__).parents[1]
# The SHA-256 of Pyodide's runtime, and its lock file's entry for each package that the course uses.
_PINNED = json.loads(Path(__file__).with_name("pyodide.json").read_bytes())
_AT_START = ["micropip", "ssl", "sqlite3", "jedi", "ipython", "numpy", "matplotlib", "pillow"]
_OPTIONAL = {"statsmodels", "patsy"}
# These and WHEELS_AT_START are repacked as installed here, so that widgets match their JavaScript.
_OURS_ON_DEMAND = {"openpyxl": ["et-xmlfile"], "et-xmlfile": [], "charset-normalizer": []}
_FROM_KERNEL = "../../../../"  # from the kernel's script to the top of the site
_LOCAL = "static/pyodide/"


def check_pyodide(folder: Path) -> set[str]:
    """Raise unless the folder has the files that are pinned. Returns optional ones it lacks."""
    packages = _PINNED["packages"]
    lacking = {name for name in _OPTIONAL if not (folder / packages[name]["file_name"]).exists()}
    for name, digest in _files(lacking).items():
        if not (folder / name).is_file():
            raise ValueError(
                f"{folder} has no {name}. Give the folder of Pyodide {PYODIDE}, unpacked."
            )
        if hashlib.sha256((folder / name).read_bytes()).hexdigest() != digest:
            raise ValueError(
                f"{folder / name} is not the file of Pyodide {PYODIDE}: its hash differs."
            )
    return lacking


def _files(lacking: set[str]) -> dict[str, str]:
    packages = (each for name, each in _PINNED["packages"].items() if name not in lacking)
    return _PINNED["runtime"] | {each["file_name"]: each["sha256"] for each in packages}


def python_files(local: Path | None, lacking: set[str]) -> tuple[dict[str, bytes], dict[str, Any]]:
    """The files to serve, by their paths in the site, and the settings of the kernel."""
    files: dict[str, bytes] = {}
    if local:
        files |= {_LOCAL + name: (local / name).read_bytes() for name in _files(lacking)}
        present = {name: each for name, each in _PINNED["packages"].items() if name not in lacking}
        lock = {"info": _PINNED["info"], "packages": present}
        files[f"{_LOCAL}pyodide-lock.json"] = json.dumps(lock).encode()

    def serve(name: str, version: str, contents: Iterable[tuple[str, bytes]]) -> dict[str, str]:
        """The hash is in the path, so that no cache can hold on to an earlier release."""
        wheel = _zipped(contents)
        digest = hashlib.sha256(wheel).hexdigest()
        path = f"wheels/{digest[:12]}/{name.replace('-', '_')}-{version}-py3-none-any.whl"
        files[path] = wheel
        return {"name": name, "address": _FROM_KERNEL + path, "sha256": digest}

    def repack(name: str) -> dict[str, str]:
        return serve(name, metadata.version(name), _installed(name))

    home = _FROM_KERNEL + _LOCAL if local else OFFICIAL
    later = {
        name: each | {"address": "" if name in lacking else home + each["file_name"]}
        for name, each in _PINNED["packages"].items()
    }
    for name, depends in _OURS_ON_DEMAND.items():
        about = {"imports": [name.replace("-", "_")], "depends": depends, "install_dir": "site"}
        later[name] = repack(name) | about
    wheels = [*map(repack, WHEELS_AT_START), serve("epiteach", "0", _our_package(later))]
    options = {
        "packages": [*_AT_START, *(wheel["address"] for wheel in wheels)],
        "env": {"HOME": "/home/pyodide", "EPITEACH_HOME": "/drive/.progress"},
    }
    runtime = f"./{_LOCAL}pyodide.js" if local else f"{OFFICIAL}pyodide.js"
    return files, {
        "pyodideUrl": runtime,
        "disablePyPIFallback": True,
        "loadPyodideOptions": options,
    }


def _installed(name: str) -> Iterator[tuple[str, bytes]]:
    """A package's Python and its licence, without anything compiled for this computer."""
    for file in metadata.files(name) or ():
        is_python = file.suffix == ".py" and ".." not in file.parts
        about = file.parts[0].endswith(".dist-info") and file.name not in ("RECORD", "INSTALLER")
        if is_python or about:
            yield file.as_posix(), file.read_binary()


def package_files() -> tuple[dict[str, Path], dict[str, str]]:
    """The package's files that students get, and what each of the others is."""
    files = {
        f"epiteach/{name}": path
        for name, path in visible_files(_PACKAGE).items()
        if not name.startswith("notebooks/")
    }
    found = private_files(files)
    private = {name: kind for name, kind in found.items() if not _is_in_bank(name, kind)}
    return {name: path for name, path in files.items() if name not in private}, private


def is_private(name: str, content: bytes) -> bool:
    """Whether students must not get this file of the package."""
    kind = private_kind(content)
    return bool(kind) and not _is_in_bank(name, kind)


def _is_in_bank(name: str, kind: str) -> bool:
    return kind == PROBLEMS and name.startswith("epiteach/content/lesson")


def _our_package(later: Mapping[str, Any]) -> Iterator[tuple[str, bytes]]:
    for name, path in package_files()[0].items():
        yield name, path.read_bytes()
    yield f"epiteach/course/{ON_DEMAND.name}", json.dumps(later).encode()
    yield f"epiteach/course/{ORIGINALS.name}", json.dumps(course_digests()).encode()
    yield "epiteach-0.dist-info/METADATA", b"Metadata-Version: 2.1\nName: epiteach\nVersion: 0\n"


def _zipped(contents: Iterable[tuple[str, bytes]]) -> bytes:
    """With no dates in it, so that the same contents give the same hash."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in contents:
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()
