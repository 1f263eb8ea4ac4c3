"""What a hand-out needs of the Jupyter kernel, installed or in a browser."""

from __future__ import annotations

import math
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from epiteach.homework.cell_code import calls_in
from epiteach.practice.arithmetic import FUNCTIONS

if TYPE_CHECKING:
    from IPython.core.interactiveshell import ExecutionResult, InteractiveShell


class RunningCell(NamedTuple):
    """Outside Jupyter, every field is empty."""

    code: str = ""  # as the student typed it
    id: str = ""
    deleted_ids: Sequence[str] = ()  # of the cells that were deleted since the last run


def running_cell(shell: InteractiveShell | None) -> RunningCell:
    try:
        request = shell.kernel.get_parent()  # type: ignore[union-attr]
        code = str(request["content"]["code"])
    except (AttributeError, KeyError):
        return RunningCell()
    details = request.get("metadata") or {}
    # Where a front end names no cell, the parts that it answers are the next best name.
    cell_id = details.get("cellId") or " ".join(call.label for call in calls_in(code))
    return RunningCell(code, cell_id, details.get("deletedCells") or ())


def offer_functions(shell: InteractiveShell) -> None:
    """Let cells use exp, ln and the web page's other functions, with no import."""
    import numpy as np

    for name, value in (FUNCTIONS | {"math": math, "np": np}).items():
        shell.user_ns.setdefault(name, value)


def let_later_cells_run(shell: InteractiveShell, result: ExecutionResult) -> None:
    """Show a cell's error, but tell Jupyter that the cell succeeded.

    Run All first clears every cell's output, and runs no cell after one that fails. The answers
    are saved in those outputs, so one error would wipe all the answers below it.
    """
    result.error_before_exec = result.error_in_exec = None
    # The browser's kernel has not shown the traceback yet, and fails the cell if it finds one.
    waiting = getattr(shell, "_last_traceback", None)
    if isinstance(waiting, dict):
        print("\n".join(waiting["traceback"]), file=sys.stderr)
        shell._last_traceback = None  # type: ignore[attr-defined]
