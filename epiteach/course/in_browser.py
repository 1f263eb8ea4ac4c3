"""What Python needs in the browser edition: packages that arrive when they are first imported.

The kernel fetches those that a cell names. It cannot see an import inside a package, and such an
import cannot wait for a promise, so this fetches with a request that blocks.
"""

import ctypes
import hashlib
import io
import json
import logging
import site
import sys
import zipfile
from collections.abc import Sequence
from importlib import import_module, invalidate_caches, metadata
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import Any

# The site's build puts this beside us. For each package that can wait, it has an entry of Pyodide's
# lock file with an `address` added.
ON_DEMAND = Path(__file__).with_name("on_demand.json")
# The site serves these as wheels. Pyodide starts without any that it could not download.
WHEELS_AT_START = ["anywidget", "comm", "ipywidgets", "markdown-it-py", "mdurl", "platformdirs"]
WHEELS_AT_START += ["psygnal", "typing_extensions"]


def prepare() -> None:
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)  # "building the cache"
    if ON_DEMAND.exists():
        for name in WHEELS_AT_START:
            if not any(metadata.distributions(name=name)):
                raise ImportError(f"{name} could not be downloaded. Reload the page.")
        sys.meta_path.append(_Fetcher(json.loads(ON_DEMAND.read_bytes())))


class _Fetcher:
    def __init__(self, packages: dict[str, dict[str, Any]]) -> None:
        self._packages = packages
        self._by_module = {x: name for name, each in packages.items() for x in each["imports"]}

    def find_spec(
        self, module: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        if path is not None or module not in self._by_module:
            return None
        self._install(self._by_module[module])
        invalidate_caches()
        return PathFinder.find_spec(module)

    def _install(self, name: str) -> None:
        loaded, package = import_module("pyodide_js").loadedPackages, self._packages.get(name)
        if not package or hasattr(loaded, package["name"]):
            return
        if not package["address"]:
            raise ModuleNotFoundError(
                f"This site was built without {name}. The installed course has it.", name=name
            )
        for needed in package["depends"]:
            self._install(needed.replace("_", "-"))
        folder = "/usr/lib" if package["install_dir"] == "dynlib" else site.getsitepackages()[0]
        with zipfile.ZipFile(io.BytesIO(_download(package))) as archive:
            archive.extractall(folder)
            for path in (Path(folder, each) for each in archive.namelist()):
                if path.match("lib*.so") and "cpython" not in path.name:
                    _share(path)
        setattr(loaded, package["name"], "default channel")  # or the kernel would fetch it again


def _share(library: Path) -> None:
    """Load a library that compiled modules need. They ask Pyodide's loader for it by bare name."""
    ctypes.CDLL(str(library), ctypes.RTLD_GLOBAL)
    known = import_module("pyodide_js")._module.LDSO.loadedLibsByName
    setattr(known, library.name, getattr(known, str(library)))


def _download(package: dict[str, Any]) -> bytes:
    request = import_module("js").XMLHttpRequest.new()
    request.open("GET", package["address"], False)
    request.responseType = "arraybuffer"
    try:
        request.send()
        content = request.response.to_bytes()
    except Exception:  # JavaScript's NetworkError
        content = b""
    if hashlib.sha256(content).hexdigest() != package["sha256"]:
        raise ImportError(
            f"{package['name']} could not be downloaded. Check your connection, and run this cell "
            "again. If that fails, reload the page."
        )
    return content
