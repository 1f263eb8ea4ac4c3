"""Turn the files into one entry for each student, with the overrides that concern them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from epiteach.homework.grading.claims import HELD, Student, claim_of, with_zeros
from epiteach.homework.grading.gradebook import Gradebook, Person, loosely
from epiteach.homework.grading.overrides import EVERYONE, LATE, MARK_LATE, TOTAL, Override
from epiteach.homework.grading.rival_files import counting_claim, pass_over_extras
from epiteach.homework.grading.submission import Submission
from epiteach.homework.lms import sender_of


def match(
    submissions: Sequence[Submission], book: Gradebook | None, overrides: Sequence[Override]
) -> tuple[list[Student], list[str]]:
    """One entry for each student, and notes on the whole class. Doubts go on the submissions."""
    notes: list[str] = []
    owners = _owners([each for each in submissions if not each.passed_over], overrides, notes)
    typed = {submission.student for submission in submissions} - {""}
    by_names = bool(book and len(typed) > 4 and not any(map(book.find, typed)))
    if by_names and book and not book.is_blind:
        notes.append(
            "No typed ID is in the gradebook, so students were matched by file name alone. "
            "If a column has their IDs, name it with --id-column."
        )
    claims: dict[Person | str, list[Student]] = defaultdict(list)
    for submission in submissions:
        if submission.passed_over:
            continue
        owner = owners.get(submission, "")
        if not (submission.failure or submission.student or owner):
            submission.failure = "It has no ID, so whose numbers it answers is not known."
        if not submission.failure:
            claim = claim_of(
                submission, owner, book, quiet=by_names or bool(book and book.is_blind)
            )
            claims[claim.person or claim.id].append(claim)
    students = {who: counting_claim(rivals) for who, rivals in claims.items()}
    pass_over_extras(submissions, students.values())
    _check_shared_ids(list(students.values()))
    _check_file_names([s for s in students.values() if s.person or not book], book, notes)
    _attach([each for each in overrides if each.student != EVERYONE], students, book, notes)
    _attach_to_all([each for each in overrides if each.student == EVERYONE], students.values())
    notes += _unclear_lateness(students.values())
    notes += _misleading_zips(students.values())
    by_hand = {override.student for override in overrides if override.part == TOTAL}
    for submission, owner in owners.items():
        if submission.failure and owner in by_hand:
            submission.pass_over(f"Your overrides give its owner, {owner}, a total.")
    return sorted(students.values(), key=lambda student: student.id), notes


def _owners(
    submissions: Sequence[Submission], overrides: Sequence[Override], notes: list[str]
) -> dict[Submission, str]:
    owners: dict[Submission, str] = {}
    for override in overrides:
        if not override.file:
            continue
        found = _files_called(override.file, submissions)
        if len(found) != 1:
            many = "more than one file is" if found else "no file is"
            notes.append(f"{override.where} was not used: {many} called {override.file!r}.")
            continue
        for submission in found[0]:
            if owners.setdefault(submission, override.student) != override.student:
                raise ValueError(f"{override.where} gives {override.file!r} to a second student.")
    return owners


def _files_called(name: str, submissions: Sequence[Submission]) -> list[list[Submission]]:
    """Each file or zip whose path is `name`, or else ends with it. A zip stands for its files."""
    zips: dict[str, list[Submission]] = defaultdict(list)
    for submission in submissions:
        if submission.inner_zip:
            zips[submission.inner_zip].append(submission)
    named = [*((each.file, [each]) for each in submissions), *zips.items()]
    ending = "/" + name.casefold().removeprefix("'")  # as the CSV files guard some names
    exact = [files for path, files in named if path == name]
    return exact or [files for path, files in named if f"/{path}".casefold().endswith(ending)]


def _check_shared_ids(students: list[Student]) -> None:
    """Students who were told apart by file name or by an override may share one typed ID."""
    sharing: dict[str, list[Student]] = defaultdict(list)
    for student in students:
        if student.submission and student.submission.student:
            sharing[student.submission.student].append(student)
    for typed, group in sharing.items():
        for student in group if len(group) > 1 else ():
            if student.submission and not student.assigned:
                student.submission.doubts.append(f"{len(group)} students typed the ID {typed}.")


def _check_file_names(students: list[Student], book: Gradebook | None, notes: list[str]) -> None:
    """Where most files' names agree with the ID inside, the rest stand out."""
    named = [(s, s.submission) for s in students if s.submission and s.submission.sender.account]
    odd = [(s, file) for s, file in named if not (s.confirmed or s.assigned or s.held)]
    if 2 * len(odd) <= len(named):
        for student, file in odd:
            student.held, student.misnamed = bool(book), True
            doubt = f"The ID inside is {student.id}, but the file is named for {file.sender.shown}."
            file.doubts.append(f"{doubt} {HELD}" if book else doubt)
    elif book:
        notes.append(
            "Most files' names match nobody in the gradebook, so a student who typed another's ID "
            "may go unnoticed. Export the gradebook with its names and all its columns of IDs. "
            "If the folders are named for groups, only the student whose ID is inside gets a mark."
        )


def _attach(
    overrides: Sequence[Override],
    students: dict[Person | str, Student],
    book: Gradebook | None,
    notes: list[str],
) -> None:
    # Totals come first, since one may bring in a student who has no file.
    for override in sorted(overrides, key=lambda override: override.part != TOTAL):
        person = book.find(override.student) if book else None
        student = students.get(person or override.student)
        if student is None and person is None:
            near = [s for s in students.values() if loosely(s.id) == loosely(override.student)]
            student = near[0] if len(near) == 1 else None
        if student is None and override.part == TOTAL:
            student = students[person or override.student] = Student(
                with_zeros(override.student, person), person
            )
            if book and not person:
                notes.append(f"{override.where}: {override.student} is not in the gradebook.")
        if student is None or (override.part not in ("", TOTAL) and not student.submission):
            if override.part or not override.file:
                notes.append(
                    f"{override.where} was not used: {override.student} has no marks from a file."
                )
        elif override.part and any(override.part == other.part for other in student.overrides):
            raise ValueError(f"{override.where} sets {override.part} for {student.id} again.")
        else:
            student.overrides.append(override)


def _attach_to_all(overrides: Sequence[Override], students: Iterable[Student]) -> None:
    """A student's own row for a part comes before the class's."""
    for number, override in enumerate(overrides):
        if override.part and any(override.part == other.part for other in overrides[:number]):
            raise ValueError(f"{override.where} sets {override.part} for everyone again.")
    for student in students:
        own = {override.part for override in student.overrides} - {""}
        own |= {LATE} if MARK_LATE in own else set()
        if student.submission:
            student.overrides += [each for each in overrides if each.part not in own]


def _unclear_lateness(students: Iterable[Student]) -> list[str]:
    """A row that says only `late` excuses lateness, and its writer may have meant the opposite."""
    rows = (each.where for student in students for each in student.overrides if each.says_only_late)
    return [
        f"{where} says “late”, which excuses lateness, so it takes no points off. Write “mark "
        "late” to count the work as late, or “excuse late” to excuse it."
        for where in dict.fromkeys(rows)
    ]


def _misleading_zips(students: Iterable[Student]) -> list[str]:
    """A class's zip called hw1_24_12_2026.zip looks like one Canvas student's."""
    sizes = Counter(student.submission.inner_zip for student in students if student.submission)
    return [
        f"{name} is named like one student's zip, but holds the work of {size}. So the names of "
        "its files were not used, for identity or lateness. If it is a download of the class, "
        "rename it class.zip and grade again."
        for name, size in sizes.items()
        if size > 1 and sender_of(name).system
    ]
