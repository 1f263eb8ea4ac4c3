"""An assignment on paper: several versions to print, and a separate key."""

from collections.abc import Callable
from pathlib import Path
from string import ascii_uppercase

from epiteach.homework.html import fill_page
from epiteach.homework.setting.assignment import draw_key
from epiteach.homework.setting.file_set import was_stopped, write_with_key
from epiteach.homework.setting.key import Key
from epiteach.practice.line_list import why_not_by_hand


def write_worksheet(
    assignment: Path,
    out: Path,
    *,
    versions: int = 4,
    force: bool = False,
    warn: Callable[[str], object] = print,
) -> tuple[Path, Path]:
    """Write the worksheet and its key, with fresh numbers, and return their paths.

    Old ones are kept. `warn` is told of each problem that cannot be done on paper.
    """
    if not 1 <= versions <= len(ascii_uppercase):
        raise ValueError(f"Ask for 1 to {len(ascii_uppercase)} versions.")
    answers, worksheet = paths = [
        out / f"{assignment.stem}.{name}.html" for name in ("answers", "worksheet")
    ]
    last_run_failed = was_stopped(paths) or any(map(_lacks_its_end, paths))
    for path in (worksheet, answers):
        if path.exists() and not (force or last_run_failed):
            raise ValueError(
                f"{path} exists, and new numbers would not match copies that you have printed. "
                "Choose another --out, or add --force."
            )
    key = draw_key(assignment, versions)
    sheets = {
        letter: [(p, p.variants[number % len(p.variants)]) for p in key.problems]
        for number, letter in enumerate(ascii_uppercase[:versions])
    }
    cautions = _cautions(key)
    shared = {"key": key, "sheets": sheets, "cautions": cautions}
    write_with_key(
        {path: fill_page("worksheet.html", answers=path == answers, **shared) for path in paths}
    )
    for caution in cautions:
        warn(caution)
    return worksheet, answers


def _lacks_its_end(page: Path) -> bool:
    """Earlier releases left a page like this when the disk was full."""
    return page.exists() and b"</html>" not in page.read_bytes()


def _cautions(key: Key) -> list[str]:
    return [
        f"Problem {problem.number} ({problem.name}) cannot be done by hand: {reason}. "
        "For paper, remove it from the assignment."
        for problem in key.problems
        if (reason := why_not_by_hand(problem.variants[0]))
    ]
