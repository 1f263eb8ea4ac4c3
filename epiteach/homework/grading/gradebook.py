"""The instructor's gradebook export: who is in it, and whom an ID or a file's name points to."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from epiteach.homework.lms import bare_heading, canvas, moodle
from epiteach.homework.lms.sender import Sender
from epiteach.homework.records import clean_id
from epiteach.tables.headings import heading_key, listed
from epiteach.tables.spreadsheet import read_table

MAX_BYTES = 50_000_000

# In the order in which a typed ID is looked for. Canvas's own "ID" is seldom known to students.
_IDS = (
    *("SIS User ID", "OrgDefinedId", "ID number", "Student ID", "Student number"),
    *("SIS Login ID", "Username", "Login", "User ID", "Email address", "Email", "ID"),
)
_NAMES = ("Student", "Full name", "Name", "First name", "Last name", "Surname")
_SUMMARY = re.compile(r"(?:class |overall |grand )?(?:totals?|sum|average|mean|median):?", re.I)


@dataclass(eq=False)
class Person:
    """A student in two sections has two `rows`. `ids` has their cleaned ID from each column."""

    rows: list[int]
    id: str
    name: str
    ids: list[str]
    late: str = ""
    groups: set[str] = field(default_factory=set)

    @property
    def shown(self) -> str:
        return called(self.name, self.id)


def called(name: str, student: str) -> str:
    return f"{name} ({student})" if name else student


class Gradebook:
    """`summary_rows` holds the title of each row, such as a total, that is not a student."""

    def __init__(self, path: Path, id_column: str | None = None) -> None:
        if path.is_file() and path.stat().st_size > MAX_BYTES:
            raise ValueError(f"{path.name} is over {MAX_BYTES // 10**6} MB. Is it a gradebook?")
        self.path = path
        known = [*_IDS, *_NAMES, *filter(None, [id_column])]
        self.table = table = read_table(path, expect=[*known, moodle.IDENTIFIER])
        rows = dict(table.rows())
        self.points_row = canvas.points_row(rows)
        rows.pop(self.points_row or 0, None)
        self.is_worksheet = moodle.is_worksheet(table)
        self.participants = moodle.participant_column(table, known)
        self._ids = self._id_columns(id_column, list(rows.values()))
        self._name_columns = self._columns(_NAMES)
        if not self._name_columns and self.participants is not None and not self.is_worksheet:
            second = [row[1] for row in rows.values()]  # in blind marking it is the status
            self._name_columns = [1] if 2 * len(set(second)) > len(second) else []

        self.people: list[Person] = []
        self.summary_rows: list[str] = []
        # Each index is tried in turn: whole IDs first, then the looser forms of them.
        self._indexes: list[dict[str, set[Person]]] = [defaultdict(set) for _ in [*self._ids, 0]]
        self._accounts: dict[tuple[str, str], Person] = {}
        self._names: dict[str, set[Person]] = defaultdict(set)
        for row, cells in rows.items():
            self._add(row, cells)
        if not self.people:
            raise ValueError(f"{path.name} lists no students.")
        self.groups = {group for person in self.people for group in person.groups}

    @property
    def is_blind(self) -> bool:
        """Whether it knows students by Moodle's participant numbers alone."""
        return self._ids == [self.participants]

    def overlooked_ids(self, typed: Collection[str]) -> str | None:
        """In a worksheet that is not in English, the heading of a column with most `typed` IDs.

        No list has "ID number" in every language, so the column is known by what it holds.
        """
        if self.participants is None or self.is_worksheet:
            return None
        unknown = {loosely(student) for student in typed if not self.find(student)}
        rows = [person.rows[0] for person in self.people]
        for column, heading in enumerate(self.table.headings):
            if column in self._name_columns or not heading.strip():
                continue
            cells = (loosely(clean_id(self.table.cells[row - 1][column])) for row in rows)
            values = [cell for cell in cells if cell]
            each_has_own = len(set(values)) == len(values)
            if each_has_own and 2 * len(unknown.intersection(values)) > len(typed):
                return heading
        return None

    def _id_columns(self, named: str | None, rows: list[list[str]]) -> list[int]:
        table = self.table
        usual = [column for column in self._columns(_IDS) if column != self.participants]
        ids = [table.position(named)] if named else usual
        for column in range(len(table.headings)):
            if 2 * sum("@" in row[column] for row in rows) > len(rows):
                ids.append(column)
        ids += [] if self.participants is None else [self.participants]
        if not ids:
            raise ValueError(
                f"{self.path.name} has no column of IDs that epiteach knows. Name it with "
                f"--id-column. The headings are {listed(table.headings, most=30)}."
            )
        return list(dict.fromkeys(ids))

    def _columns(self, headings: tuple[str, ...]) -> list[int]:
        return [found for name in headings if (found := self.table.find(name)) is not None]

    def _add(self, row: int, cells: list[str]) -> None:
        # Some programs write a column of whole numbers as 4821.0.
        given = [re.sub(r"^(\d+)\.0+$", r"\1", cells[column].strip()) for column in self._ids]
        name = " ".join(" ".join(cells[column] for column in self._name_columns).split())
        first, ids = next(filter(clean_id, given), ""), [clean_id(text) for text in given]
        title = next(cell.strip() for cell in [*cells, "?"] if cell.strip())
        if _SUMMARY.fullmatch(title) and (title in (first, name) or not first):
            self.summary_rows.append(title)
            return
        if not first:
            return
        namesakes = self._names[name_key(name)]
        person = next((each for each in namesakes if each.ids == ids), None)
        if person is None:
            person = Person([], first.lstrip("#"), name, ids)
            self.people.append(person)
            namesakes.add(person)
        person.rows.append(row)
        for index, column, value in zip(self._indexes, self._ids, ids, strict=False):
            if value:
                index[value].add(person)
                self._indexes[-1][loosely(value)].add(person)
                if heading_key(self.table.headings[column]) == "id":
                    self._accounts["Canvas", value] = person
        if self.participants is not None:
            self._accounts["Moodle", re.sub(r"\D", "", cells[self.participants])] = person
        if self.is_worksheet:
            person.late = moodle.lateness(self.table, row)
            person.groups |= {name_key(cells[at]) for at in self._columns((moodle.GROUP,))} - {""}

    def find(self, student: str) -> Person | None:
        """The one person with this cleaned ID, in any column of IDs."""
        keys = [student] * (len(self._indexes) - 1) + [loosely(student)]
        for index, key in zip(self._indexes, keys, strict=True):
            if people := index.get(key):
                return next(iter(people)) if len(people) == 1 else None
        return None

    def senders(self, sender: Sender, file: str, typed: Person | None = None) -> list[Person]:
        """Whom a file's name points to: two people, if its number and its name disagree.

        Among namesakes, the name points to the one `typed`.
        """
        if self.is_group(sender):
            return []
        numbered = self._accounts.get((sender.system, sender.account))
        if not sender.name:
            return list(filter(None, [numbered or self._guess(sender, file)]))
        people = self._names.get(name_key(sender.name), set())
        named = next((each for each in (numbered, typed) if each in people), None)
        named = named or (next(iter(people)) if len(people) == 1 else None)
        if numbered and numbered.name and sender.system == "Moodle" and not named:
            # A folder that shares no word with that participant's name is a group's.
            shared = set(name_key(sender.name).split()) & set(name_key(numbered.name).split())
            numbered = numbered if shared else None
        return list(dict.fromkeys(filter(None, [numbered, named])))

    def is_group(self, sender: Sender) -> bool:
        """In Moodle's group assignments, a folder has the group's name and number."""
        return sender.system == "Moodle" and name_key(sender.name) in self.groups

    def _guess(self, sender: Sender, file: str) -> Person | None:
        if sender.system == "Blackboard":
            pieces = sender.account.split("_")
            guesses = ["_".join(pieces[start:]) for start in range(len(pieces))]
        else:
            guesses = [] if sender.system else re.sub(r"\.(?:ipynb|zip)\b", "", file).split("/")
        return next(filter(None, (self.find(clean_id(guess)) for guess in guesses)), None)

    def column(self, *names: str) -> int | None:
        """The position of the first of these headings, with or without the system's additions."""
        for name in names:
            found = self.table.find(name)
            if found is None:
                bare = [heading_key(bare_heading(heading)) for heading in self.table.headings]
                places = [i for i, key in enumerate(bare) if key and key == heading_key(name)]
                if len(places) > 1:
                    choices = listed(self.table.headings[place] for place in places)
                    raise ValueError(f"{name!r} could be {choices}. Give --column one in full.")
                found = places[0] if places else None
            if found in (*self._ids, *self._name_columns):
                raise ValueError(f"The column {name!r} says who is who, so it cannot take marks.")
            if found is not None:
                return found
        return None


def loosely(student: str) -> str:
    """An ID without the end of an email address, or the leading zeros that Excel drops."""
    student = student.partition("@")[0] or student
    return re.sub(r"^0+(?=\d+$)", "", student)


def name_key(name: str) -> str:
    """A name without its accents, punctuation or word order."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    plain = "".join(sign for sign in letters if not unicodedata.combining(sign))
    return " ".join(sorted(re.findall(r"[^\W_]+", re.sub("['’]", "", plain))))
