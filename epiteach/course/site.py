"""Build the course as a static site: JupyterLite, with a front page of our own."""

import json
import re
import subprocess
import sys
import tempfile
import zipfile
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import Any

from epiteach.course import site_python
from epiteach.course.front_page import front_page_files
from epiteach.course.private_files import private_files
from epiteach.course.student_copy import (
    FOLDERS,
    left_out_notes,
    public_and_private,
    source,
    visible_files,
)
from epiteach.course.work import file_digest
from epiteach.frontend.sources import module_text
from epiteach.storage import remove_unfinished, replace_contents, write_whole

_MARK = ".epiteach-site"
_WHEEL_LIST = "wheels/current.json"
_KERNEL = "@jupyterlite/pyodide-kernel-extension"
# The JupyterLab extensions that the site needs, after the packages that install them.
_EXTENSIONS = {
    "jupyterlite-pyodide-kernel": _KERNEL,
    "jupyterlab_widgets": "@jupyter-widgets/jupyterlab-manager",
    "anywidget": "anywidget",
}
_SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {"autosave": False},  # saving.js does it
    # Hand-outs say "File > Download". JupyterLite has the command, and no item for it.
    "@jupyterlab/mainmenu-extension:plugin": {
        "menus": [
            {"id": "jp-mainmenu-file", "items": [{"command": "docmanager:download", "rank": 6}]}
        ]
    },
    # Otherwise a cell that is out of view is not on the page, for a search or a screen reader.
    "@jupyterlab/notebook-extension:tracker": {"windowingMode": "defer"},
}


def build_site(out: Path, pyodide: Path | None) -> list[str]:
    """Write the site, in place of an earlier one. Returns any cautions."""
    _check_out(out)
    extensions = _extension_folders()
    lacking = site_python.check_pyodide(pyodide) if pyodide else set()
    public, private = public_and_private()
    cautions = left_out_notes(private | site_python.package_files()[1])
    cautions += [
        f"The earlier site had {name}, which looks like {kind}. If you published that site, "
        "students may have seen it."
        for name, kind in private_files(visible_files(out / "files")).items()
    ]
    files, kernel = site_python.python_files(pyodide, lacking)
    wheels = sorted(name for name in files if name.startswith("wheels/"))
    files |= _earlier_wheels(out) | front_page_files()
    files |= {_WHEEL_LIST: json.dumps(wheels).encode(), ".nojekyll": b""}
    with tempfile.TemporaryDirectory(prefix="epiteach-site-") as scratch:
        site = _jupyterlite(Path(scratch), public, extensions, kernel)
        _write(site, files | _adapted(site))
        out.mkdir(parents=True, exist_ok=True)
        write_whole(out / _MARK, b"")  # first, so that the next run knows the folder for ours
        replace_contents(out, site, keep=_is_a_checkouts_own)
    if lacking:
        cautions.append(
            f"{pyodide} has no statsmodels, so cells that use it will not run on this site."
        )
    return cautions


def _check_out(out: Path) -> None:
    if any(out.resolve().is_relative_to((source() / each).resolve()) for each in FOLDERS):
        raise ValueError(f"{out} is among the course's own files. Give --out another folder.")
    if out.exists() and not (out / _MARK).exists():
        remove_unfinished(out)
        if out.is_file() or any(out.iterdir()):
            raise ValueError(
                f"{out} is in use, and is not an earlier site. Give --out a new folder."
            )


def _is_a_checkouts_own(name: str) -> bool:
    return name.startswith(".") or name == "CNAME"


def _earlier_wheels(out: Path) -> dict[str, bytes]:
    """The last build's wheels stay for one more, since open tabs and caches still name them."""
    wheels = visible_files(out, ["wheels"])
    with suppress(OSError, ValueError):  # an older site has no list, and one build's wheels
        last = json.loads((out / _WHEEL_LIST).read_bytes())
        wheels = {name: path for name, path in wheels.items() if name in last}
    return {name: path.read_bytes() for name, path in wheels.items() if _is_fit_to_keep(path)}


def _is_fit_to_keep(wheel: Path) -> bool:
    """An earlier release packed whatever lay in the package's folder."""
    try:
        with zipfile.ZipFile(wheel) as archive:
            ours = {name for name in archive.namelist() if name.startswith("epiteach/")}
            return not any(site_python.is_private(name, archive.read(name)) for name in ours)
    except (zipfile.BadZipFile, OSError):
        return False


def _adapted(site: Path) -> dict[str, bytes]:
    """The two files of JupyterLite's that we change."""
    # As modules, the two scripts run in this order.
    scripts = f'<script type="module">{module_text("edition.js")}</script><script type="module">'
    page = _replace_first(site / "lab/index.html", "<script>", scripts)
    # See drive.js. In this minified file, `c` is the page's reply and `s` is its response.
    reply = "new Response(JSON.stringify(s),{status:c.failed?500:200})"
    worker = _replace_first(site / "service-worker.js", "new Response(JSON.stringify(s))", reply)
    return {"lab/index.html": page, "service-worker.js": worker}


def _replace_first(file: Path, old: str, new: str) -> bytes:
    text = file.read_text(encoding="utf-8")
    if old not in text:
        raise ValueError(
            f"JupyterLite's {file.name} is not the one that this site is made for. In the "
            'course\'s folder, run: python -m pip install ".[site]"'
        )
    return text.replace(old, new, 1).encode()


def _extension_folders() -> list[Path]:
    try:
        metadata.version("jupyterlite-core")
        installed = {name: metadata.files(name) or () for name in _EXTENSIONS}
    except metadata.PackageNotFoundError:
        raise ValueError(
            "Building the site needs JupyterLite, the extra epiteach[site]. In the course's "
            'folder, run: python -m pip install ".[site]"'
        ) from None
    return [
        next(
            Path(file.locate()).resolve().parent
            for file in installed[name]
            if file.as_posix().endswith(f"labextensions/{extension}/package.json")
        )
        for name, extension in _EXTENSIONS.items()
    ]


def _jupyterlite(
    folder: Path, course: dict[str, Path], extensions: list[Path], kernel: dict[str, Any]
) -> Path:
    page = {
        "appName": "epiteach",
        "exposeAppInBrowser": True,  # for edition.js
        "litePluginSettings": {f"{_KERNEL}:kernel": kernel},
    }
    build = {
        "apps": ["lab"],
        "contents": ["files"],
        "output_dir": "site",
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "ignore_sys_prefix": True,
        "federated_extensions": [*map(str, extensions)],
    }
    settings = {
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
        "jupyter_lite_config.json": {"LiteBuildConfig": build},
        "overrides.json": _SETTINGS,
    }
    _write(folder, {name: json.dumps(each).encode() for name, each in settings.items()})
    _write(folder / "files", {name: _stamped(path) for name, path in course.items()})
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode:
        if full := re.search("No space left on device|File too large", done.stdout + done.stderr):
            raise ValueError(f"{folder.parent}: {full[0]}. Make room, and build the site again.")
        raise ValueError(f"JupyterLite's build failed:\n{(done.stdout + done.stderr)[-2000:]}")
    return folder / "site"


def _stamped(path: Path) -> bytes:
    """A notebook carries the digest of its own cells, by which a student's copy can be updated."""
    if path.suffix != ".ipynb":
        return path.read_bytes()
    try:
        notebook = json.loads(path.read_bytes())
        about = notebook["metadata"].setdefault("epiteach", {})  # a hand-out has its own
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"{path} is cut off or damaged. Mend it, or move it away.") from None
    about["original"] = file_digest(path.name, path.read_bytes())
    return json.dumps(notebook, ensure_ascii=False).encode()


def _write(folder: Path, files: dict[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_whole(folder / name, content, sync=False)
