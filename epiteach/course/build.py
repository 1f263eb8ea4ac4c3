"""Make the exercises from the solutions, and refresh every notebook's stored outputs.

In a solution notebook, a cell tagged `solution` is left out of the exercise, and so is a line
that ends in `# working`. On a line that ends in `# solution`, the answer becomes `...`.
"""

import ast
import copy
import json
import os
import re
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from epiteach.frontend.live import WIDGET_TYPE
from epiteach.storage import remove_unfinished, write_whole

_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
# Pictures differ in their last pixels from one platform to the next.
_PICTURE = re.compile(r"iVBORw0KGgo[A-Za-z0-9+/=]*")


def build(root: Path, *, check: bool = False, only: Sequence[str] = ()) -> list[Path]:
    """Rebuild the notebooks whose names start with any of `only`, or all of them.

    Returns those that were out of date. With `check`, nothing is written.
    """
    if not (root / "solutions").is_dir() or not (root / "lessons").is_dir():
        raise ValueError(f"{root} has no lessons/ and solutions/. Run this in a checkout.")
    chosen = tuple(only) or ("",)
    wanted = {path: _read(path) for path in _notebooks(root / "lessons", chosen)}
    for path in _notebooks(root / "solutions", chosen):
        wanted[path] = _read(path)
        wanted[root / "exercises" / path.name] = make_exercise(wanted[path])
    if not wanted:
        raise ValueError(f"No notebook's name starts with {' or '.join(chosen)}.")
    stale = [path for path in _notebooks(root / "exercises", chosen) if path not in wanted]
    if stale and not check:
        raise ValueError(f"{stale[0]} has no solution notebook. Add one, or delete the exercise.")
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        for path, notebook in zip(wanted, pool.map(_run, wanted, wanted.values()), strict=True):
            if _stored_essence(path) != _essence(notebook):
                stale.append(path)
            if not check:
                path.parent.mkdir(exist_ok=True)
                remove_unfinished(path.parent)
                write_whole(path, nbformat.writes(notebook) + "\n")
    return stale


def make_exercise(solution: NotebookNode) -> NotebookNode:
    """The solution notebook with its answers taken out."""
    exercise = copy.deepcopy(solution)
    exercise.cells = [c for c in exercise.cells if "solution" not in c.metadata.get("tags", ())]
    for cell in exercise.cells:
        if cell.cell_type == "code":
            cell.source = "\n".join(_without_answers(cell.source)).strip("\n")
    return exercise


def _without_answers(source: str) -> Iterator[str]:
    for line in source.splitlines():
        code, _, mark = line.rpartition("#")
        if mark.strip() == "solution":
            yield _blanked(code.rstrip())
        elif mark.strip() != "working" or not code:
            yield line


def _blanked(line: str) -> str:
    """The line with `...` for what is assigned, returned, or passed last."""
    code = line.lstrip()
    try:
        statements = ast.parse(code).body
    except SyntaxError:
        statements = []
    match statements:
        case [ast.Assign(value=answer) | ast.Return(value=ast.expr() as answer)]:
            pass
        case [ast.Expr(value=ast.Call(args=[_, answer]))]:
            pass
        case _:
            raise ValueError(
                f"'# solution' must end a whole assignment, return or check, not: {code}"
            )
    encoded = code.encode()  # offsets count bytes
    blanked = encoded[: answer.col_offset] + b"..." + encoded[answer.end_col_offset :]
    return line.removesuffix(code) + blanked.decode()


def _notebooks(folder: Path, starts: tuple[str, ...]) -> list[Path]:
    return sorted(path for path in folder.glob("*.ipynb") if path.name.startswith(starts))


def _read(path: Path) -> NotebookNode:
    try:
        return nbformat.read(path, as_version=4)
    except ValueError:
        raise ValueError(f"{path} is cut off or damaged. Put back an earlier copy.") from None


def _stored_essence(path: Path) -> str:
    """An exercise that is missing or damaged is out of date, and can be made again."""
    try:
        return _essence(_read(path))
    except (FileNotFoundError, ValueError):
        return ""


def _run(path: Path, notebook: NotebookNode) -> NotebookNode:
    """Run a notebook in an empty folder, and drop what would change from run to run."""
    with tempfile.TemporaryDirectory() as scratch:
        client = NotebookClient(
            notebook, timeout=300, kernel_name="python3", store_widget_state=False
        )
        if os.name == "posix":  # a private socket, where the system has them
            client.config.KernelManager.update(transport="ipc", ip=f"{scratch}/kernel")
        try:
            client.execute(cwd=scratch, env=os.environ | {"EPITEACH_HOME": scratch})
        except CellExecutionError as error:
            raise ValueError(f"{path} stopped with {error.ename}: {error.evalue}") from error
    notebook.metadata = nbformat.from_dict(_METADATA)
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
        for output in cell.get("outputs", ()):
            if WIDGET_TYPE in output.get("data", {}):
                output.data[WIDGET_TYPE]["model_id"] = "not-running"
    return notebook


def _essence(notebook: NotebookNode) -> str:
    return _PICTURE.sub("", json.dumps(notebook, sort_keys=True))
