"""The private key: every variant, frozen with its answers, formulas and misconceptions."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path

from epiteach.homework import question_json, records
from epiteach.homework.setting.policy import Policy
from epiteach.practice.misconceptions import Misconception
from epiteach.practice.question import Part, Question, Written
from epiteach.tables.decoding import decode

# Version 1 has no policy, line list, written part, `routes`, `more_mistakes` or `after_choice`.
# Version 2 has the same fields as version 3, but under it nonsense earns follow-through.
VERSION = 3
_FORMAT = "epiteach homework key"


@dataclass(frozen=True, eq=False)
class SetProblem:
    """A problem as it was set. `points` has one number for each part."""

    number: int
    name: str
    title: str
    points: Sequence[float]
    variants: Sequence[Question]
    policy: Policy = field(default_factory=Policy)

    @cached_property
    def labels(self) -> list[str]:
        return [records.label(self.number, position) for position in range(len(self.points))]


@dataclass(frozen=True, eq=False)
class Key:
    """`id` is random, and ties the key to the hand-out that was made with it."""

    id: str
    name: str
    title: str
    instructions: str
    problems: Sequence[SetProblem]
    misconceptions: Mapping[str, Misconception]
    version: int = VERSION

    @property
    def is_older(self) -> bool:
        """Whether marks may have been given under it by the looser rules of earlier releases."""
        return self.version < 3

    @cached_property
    def points(self) -> dict[str, float]:
        """What each part is worth, by label."""
        return {
            label: points
            for problem in self.problems
            for label, points in zip(problem.labels, problem.points, strict=True)
        }

    @property
    def total(self) -> float:
        return sum(self.points.values())

    @cached_property
    def written(self) -> list[str]:
        """The labels of the parts that a person has to mark."""
        return [label for label, part in self.parts("").items() if isinstance(part, Written)]

    def variant(self, problem: SetProblem, student: str) -> Question:
        pool = problem.variants
        return pool[records.pick(self.id, problem.number, student, len(pool))]

    def parts(self, student: str) -> dict[str, Part]:
        """One student's parts, by label."""
        return {
            label: part
            for problem in self.problems
            for label, part in zip(
                problem.labels, self.variant(problem, student).parts, strict=True
            )
        }


def key_text(key: Key) -> str:
    problems = [
        {
            "name": problem.name,
            "title": problem.title,
            "points": problem.points,
            "policy": asdict(problem.policy),
            "variants": question_json.freeze(problem.variants, public=False),
        }
        for problem in key.problems
    ]
    data = {
        "format": _FORMAT,
        "version": key.version,
        **{name: getattr(key, name) for name in ("id", "name", "title", "instructions")},
        "misconceptions": {name: asdict(item) for name, item in key.misconceptions.items()},
        "problems": problems,
    }
    return json.dumps(data, separators=(",", ":")) + "\n"


def read_key(path: Path) -> Key:
    return key_from(path.read_bytes(), path.name)


def key_from(raw: bytes, name: str) -> Key:
    try:
        data = json.loads(decode(raw).text)
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict) or data.get("format") != _FORMAT:
        raise ValueError(
            f"{name} is not a homework key, or is cut short. "
            "Give the .key.json file that `epiteach homework new` wrote."
        )
    if data.get("version") not in range(1, VERSION + 1):
        raise ValueError(f"{name} was made by a newer epiteach. Upgrade to grade with it.")
    try:
        known = {each: Misconception(**item) for each, item in data["misconceptions"].items()}
        problems = [
            SetProblem(
                number,
                problem["name"],
                problem["title"],
                [float(points) for points in problem["points"]],
                [question_json.thaw(variant, known) for variant in problem["variants"]],
                Policy(**problem.get("policy", {})),
            )
            for number, problem in enumerate(data["problems"], start=1)
        ]
        about = {name: data[name] for name in ("id", "name", "title", "instructions", "version")}
        key = Key(**about, problems=problems, misconceptions=known)
        key.parts("")  # fails if the points and the parts are out of step
    except (KeyError, TypeError, ValueError, AttributeError, ZeroDivisionError) as error:
        raise ValueError(f"{name} is damaged ({error!r}). Use an unedited copy.") from None
    return key
