"""The `epiteach` command."""

import codecs
import gc
import io
import re
import sys
from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer(
    help="A JupyterLab course on how disease is measured and compared.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
homework = typer.Typer(help="Set homework, and grade it.", no_args_is_help=True)
app.add_typer(homework, name="homework")

Assignment = Annotated[Path, typer.Argument(help="A TOML file that lists problems and points.")]
Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")]
Force = Annotated[bool, typer.Option("--force", help="Draw new numbers although the files exist.")]


@app.command()
def start(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[DIR] [-- JUPYTER ARGS]",
            help="Where your copy lives. The default is epiteach-course in your home folder.",
        ),
    ] = None,
    copy_only: Annotated[bool, typer.Option("--copy-only", help="Do not open JupyterLab.")] = False,
) -> None:
    """Make your own copy of the course and open it. Files that you changed are kept."""
    from epiteach.course.lab import open_lab, reopen_lab
    from epiteach.course.student_copy import copy_course

    arguments = list(words or ())
    named = bool(arguments) and not arguments[0].startswith("-")
    folder = Path(arguments.pop(0)).expanduser() if named else Path.home() / "epiteach-course"
    if arguments and not arguments[0].startswith("-"):
        raise ValueError("Name one folder. If its name has spaces, put it in quotes.")
    copied = copy_course(folder)
    print(f"Your copy of the course is in {folder.resolve()}")
    print(f"Files copied: {len(copied.written)}. Kept with your changes: {len(copied.kept)}.")
    for name in copied.outdated:
        print(f"Also kept your {name}. For the course's newer one, rename yours and start again.")
    for note in copied.notes:
        print(note)
    if copy_only:
        return
    if address := reopen_lab(folder, arguments):
        print(f"The course is open already, at {address}")
    else:
        print("Opening JupyterLab. Leave this window open; Ctrl+C twice stops it.", flush=True)
        open_lab(folder, arguments)


@app.command()
def build(
    only: Annotated[
        list[str] | None, typer.Argument(help="Only notebooks whose names start so, such as 03.")
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; fail if anything is out of date.")
    ] = False,
) -> None:
    """In a checkout, make exercises/ from solutions/ and refresh all stored outputs."""
    from epiteach.course import build as builder

    stale = builder.build(Path(), check=check, only=only or ())
    for path in stale:
        print(f"{'Out of date' if check else 'Updated'}: {path}")
    if check and stale:
        raise ValueError("Run `epiteach build` to bring these up to date.")
    print("The notebooks are up to date.")


@app.command()
def site(
    out: Out,
    pyodide: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Serve this copy of Pyodide, and use no other host."),
    ] = None,
) -> None:
    """Build the course as a static site, which students open with nothing to install."""
    from rich.console import Console

    from epiteach.course.site import build_site

    with Console().status("Building the site"):
        cautions = build_site(out, pyodide)
    print(*cautions, f"The site is in {out}. Put that folder on any https host.", sep="\n")
    print(f'To try it here, run: python -m http.server --bind 127.0.0.1 --directory "{out}"')


@app.command()
def check(
    file: Annotated[Path, typer.Argument(help="A Python file of problems.")],
    seeds: Annotated[int, typer.Option(min=1, help="How many variants of each to try.")] = 200,
) -> None:
    """Put your own problems through the fairness checks that the course's problems pass."""
    from epiteach.practice import catalogue, check_fairness

    failed = 0
    for name, template in catalogue.templates(file).items():
        faults = check_fairness(template, seeds)
        print(f"{name}: {'FAILED' if faults else f'fair over {seeds} seeds'}", *faults, sep="\n  ")
        failed += bool(faults)
    if failed:
        raise typer.Exit(1)


@homework.command()
def new(assignment: Assignment, out: Out, force: Force = False) -> None:
    """Write a hand-out for the whole class, as a notebook and a web page, and a private key."""
    from rich.console import Console

    from epiteach.homework.setting.handout import set_homework

    with Console().status("Drawing the numbers and charts"):
        notebook, page, key = set_homework(assignment, out, force=force)
    _caution(assignment)
    print(f"Give these to the class. Each student uses one:\n  {notebook} (for JupyterLab)")
    print(f"  {page} (for any browser)")
    print(f"Keep this private, and safe. Nothing else can grade the hand-out: {key}")


@homework.command()
def grade(
    key: Annotated[Path, typer.Argument(help="The .key.json file of the hand-out.")],
    submissions: Annotated[
        list[Path],
        typer.Argument(help="A folder or a zip of what was handed in, and then any late files."),
    ],
    out: Out,
    gradebook: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Fill a copy of this exported gradebook.")
    ] = None,
    column: Annotated[
        str | None, typer.Option(metavar="NAME", help="The gradebook's column to fill.")
    ] = None,
    id_column: Annotated[
        str | None, typer.Option(metavar="NAME", help="The gradebook's column of student IDs.")
    ] = None,
    overrides: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Use this in place of DIR/overrides.csv.")
    ] = None,
    solutions: Annotated[bool, typer.Option(help="Put worked solutions in the feedback.")] = True,
    out_of: Annotated[
        float | None, typer.Option(metavar="N", help="Scale the totals to be out of this.")
    ] = None,
    late_penalty: Annotated[
        str, typer.Option(metavar="PERCENT", help="Take this share of the mark from late work.")
    ] = "0",
) -> None:
    """Mark the class without running any notebook. Writes grades, feedback and a report."""
    # Grading keeps most of what it makes, and frequent searches for garbage cost a tenth more.
    gc.set_threshold(100_000)
    from rich.progress import track

    from epiteach.homework.grading import batch

    if not re.fullmatch(r"\d+(\.\d+)?%?", late_penalty):
        raise ValueError(f"--late-penalty is a percentage, such as 10, not {late_penalty!r}.")
    graded = batch.grade(
        key,
        submissions,
        out,
        gradebook=gradebook,
        column=column,
        id_column=id_column,
        overrides_file=overrides,
        solutions=solutions,
        out_of=out_of,
        late_penalty=float(late_penalty.rstrip("%")),
        progress=lambda items, doing: track(items, f"{doing:16}"),
        announce=lambda notice: print(notice, flush=True),
    )
    print(*graded.summary(), sep="\n")


@app.command()
def worksheet(
    assignment: Assignment,
    out: Out,
    versions: Annotated[int, typer.Option(help="How many versions, each with its numbers.")] = 4,
    force: Force = False,
) -> None:
    """Write an assignment as a worksheet to print, and its answers as a separate page."""
    from epiteach.homework.setting.worksheet import write_worksheet

    sheet, answers = write_worksheet(assignment, out, versions=versions, force=force)
    _caution(assignment)
    print(f"Open these in a browser, and print them.\nWorksheet: {sheet}\nAnswers: {answers}")


def _caution(assignment: Path) -> None:
    from epiteach.tables.decoding import encoding_note

    if note := encoding_note(assignment):
        print(note)


def _unprintable(
    error: UnicodeEncodeError | UnicodeDecodeError | UnicodeTranslateError,
) -> tuple[str | bytes, int]:
    """On a console that is not UTF-8, pass a file name's own bytes on, and escape the rest."""
    try:
        return codecs.lookup_error("surrogateescape")(error)
    except UnicodeError:
        return codecs.backslashreplace_errors(error)


def main() -> None:
    """Run the command. A refusal is one plain message, not a traceback."""
    codecs.register_error("epiteach", _unprintable)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="epiteach")
    try:
        app(prog_name="epiteach")
    except ValueError as error:
        sys.exit(f"epiteach: {error}")
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else error
        sys.exit(f"epiteach: {cause}")
