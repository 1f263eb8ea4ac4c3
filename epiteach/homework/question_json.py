"""A question as JSON data: whole for the key, or only what a student may see for the hand-out."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from epiteach.practice.chart import Chart, Line
from epiteach.practice.misconceptions import Misconception
from epiteach.practice.question import Choice, Interval, Number, Part, Question, Table, Written
from epiteach.practice.units import Unit

# A field that is added to a question later stays secret until it is listed here.
_PUBLIC = {"story", "chart", "credit", "parts", "prompt", "unit", "rows", "columns", "cells"}
_PUBLIC |= {"options", "data"}
_NOT_STORED = {"hints", "avoid", "misconceptions"}  # the key holds each misconception once


@dataclass(frozen=True, kw_only=True)
class _DrawnChart(Chart):
    """The key holds each chart's picture: drawing them would take longer than grading does."""

    picture: str

    def png(self) -> bytes:
        return base64.b64decode(self.picture)


def kind(part: Part) -> str:
    """number, interval, table, choice or written."""
    return type(part).__name__.lower()


def freeze(item: object, *, public: bool) -> Any:
    """A question, or any piece of one, as lists, dicts, strings and numbers."""
    if is_dataclass(item):
        names = [field.name for field in fields(item) if field.name not in _NOT_STORED]
        if public and isinstance(item, Question | Part):
            names = [name for name in names if name in _PUBLIC]
        data = {name: freeze(getattr(item, name), public=public) for name in names}
        if isinstance(item, Chart) and public:
            data.pop("picture", None)  # the notebook draws its own
        elif isinstance(item, Chart):
            data["picture"] = base64.b64encode(item.png()).decode("ascii")
        return {"kind": kind(item), **data} if isinstance(item, Part) else data
    if hasattr(item, "tolist"):  # NumPy's numbers and arrays
        return item.tolist()
    if isinstance(item, Mapping):
        return {name: freeze(value, public=public) for name, value in item.items()}
    if isinstance(item, Sequence) and not isinstance(item, str):
        return [freeze(value, public=public) for value in item]
    return item


def thaw(data: Mapping[str, Any], misconceptions: Mapping[str, Misconception]) -> Question:
    """The question again. In a public one, names, answers and formulas are empty."""
    chart = data["chart"]
    if chart:
        values = chart | {"lines": [Line(**line) for line in chart["lines"]]}
        chart = _DrawnChart(**values) if "picture" in values else Chart(**values)
    parts = [_part(part) for part in data["parts"]]
    more = {"chart": chart, "data": data.get("data", ""), "credit": data["credit"]}
    return Question(data["story"], parts, **more, misconceptions=misconceptions)


def _part(data: Mapping[str, Any]) -> Any:
    values: dict[str, Any] = {"name": "", **data}
    match values.pop("kind"):
        case "table":
            cells = [[_part(entry) for entry in row] for row in values.pop("cells")]
            return Table(cells=cells, **values)
        case "choice":
            values.setdefault("answer", "")
            return Choice(**values)
        case "written":
            return Written(**{"answer": "", "rubric": (), **values})
        case name:
            values = {"answer": None, "work": "", **values, "unit": Unit(**values["unit"])}
            return {"number": Number, "interval": Interval}[name](**values)
