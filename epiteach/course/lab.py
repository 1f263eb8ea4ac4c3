"""Open a copy of the course in JupyterLab."""

import json
import os
import socket
import webbrowser
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import urlsplit

from epiteach.discovery import notebook_name
from epiteach.storage import write_whole

_CONNECTION = "epiteach.course.connection.PromptConnection"


def open_lab(folder: Path, arguments: Sequence[str] = ()) -> None:
    """Run JupyterLab on the first lesson until it is stopped. `arguments` go to Jupyter."""
    from jupyterlab.labapp import LabApp

    os.environ.setdefault("PYTHONSTARTUP", str(Path(__file__).with_name("kernel_start.py")))
    settings = {
        "ServerApp.root_dir": folder.resolve(),
        "ServerApp.kernel_websocket_connection_class": _CONNECTION,
        "LabApp.default_url": f"/lab/tree/lessons/{notebook_name(0)}",
        "LabApp.workspaces_dir": _workspaces(folder),
        # These two keep JupyterLab from asking the network for news, updates and extensions.
        "LabApp.app_settings_dir": Path(__file__).with_name("lab_settings"),
        "LabApp.extension_manager": "readonly",
    }
    theirs = {argument.lstrip("-").partition("=")[0] for argument in arguments}
    ours = [f"--{name}={value}" for name, value in settings.items() if name not in theirs]
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "ServerApp.allow_root" not in theirs:
        ours.append("--allow-root")
    LabApp.launch_instance([*ours, *arguments])


def reopen_lab(folder: Path, arguments: Sequence[str] = ()) -> str:
    """If JupyterLab is running on this folder already, open it and return its address.

    Any argument but --no-browser asks for a server with settings of its own.
    """
    from jupyter_server.serverapp import list_running_servers

    for server in list_running_servers() if set(arguments) <= {"--no-browser"} else ():
        if Path(server["root_dir"]).resolve() == folder.resolve() and _is_listening(server["url"]):
            address = f"{server['url']}lab?token={server['token']}".removesuffix("?token=")
            if not arguments:
                webbrowser.open(address)
            return address
    return ""


def _is_listening(address: str) -> bool:
    """A server that was cut off leaves its record behind, and its process number can be reused."""
    parts = urlsplit(address)
    try:
        socket.create_connection((parts.hostname, parts.port or 80), timeout=2).close()
    except OSError:
        return False
    return True


def _workspaces(folder: Path) -> Path:
    """Where this copy's window layout is kept. At first the file browser is shut, to leave room."""
    from jupyterlab_server.workspaces_handler import WORKSPACE_EXTENSION, slugify

    home = folder.resolve() / ".epiteach-layout"
    file = home / f"{slugify('default')}{WORKSPACE_EXTENSION}"
    if not file.exists():
        layout = {"main": {"dock": None}, "left": {"collapsed": True}, "right": {"collapsed": True}}
        workspace = {"data": {"layout-restorer:data": layout}, "metadata": {"id": "default"}}
        home.mkdir(exist_ok=True)
        write_whole(file, json.dumps(workspace))
    return home
