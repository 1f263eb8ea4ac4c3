from functools import partial

import pytest

from epiteach.homework.grading import batch
from tests.homework.classroom import BOOK, grade_files, set_seeded, solved, zipped


@pytest.fixture(scope="session")
def homework(tmp_path_factory):
    """Three problems and twelve parts, worth 19 points."""
    return set_seeded(tmp_path_factory.mktemp("homework"))


@pytest.fixture
def solve(homework):
    return partial(solved, homework)


@pytest.fixture
def grade(homework, tmp_path):
    """Grade {name: content} as a zip."""
    return partial(grade_files, homework, tmp_path)


@pytest.fixture
def run(homework, tmp_path, grade):
    def run(files, book=BOOK, overrides="", encoding="utf-8", **options):
        book_file, changes = tmp_path / "book.csv", tmp_path / "changes.csv"
        book_file.write_text(book or "", encoding=encoding)
        changes.write_text(f"student,part,points,file,numbers\n{overrides}", encoding="utf-8")
        graded = batch.grade(
            homework.key,
            zipped(tmp_path / "in.zip", files),
            tmp_path / "out",
            gradebook=book_file if book else None,
            overrides_file=changes,
            **options,
        )
        graded.said = "\n".join(graded.summary())
        graded.report = (graded.out / "report.html").read_text(encoding="utf-8")
        graded.totals = {result.student.id: result.total for result in graded.results}
        graded.causes = {doubt.file: " ".join(doubt.causes) for doubt in graded.doubts}
        return graded

    return run
