"""An outbreak's line list, with no time in it. It needs a spreadsheet and lessons 01 to 03."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import epiteach as et
from epiteach.content.lesson11 import mess
from epiteach.measures.formats import number
from epiteach.practice import COUNT, Choice, Draw, Number, Question, Table, cell, template

_DISHES = ("chicken", "lentils", "custard")
_COLUMNS = (*_DISHES, "ill")
# Ate and ill, ate and well, and then the same for those who did not eat.
_CELLS = {"a": (True, True), "b": (True, False), "c": (False, True), "d": (False, False)}


@dataclass(frozen=True)
class _Guest:
    """`answers` has None where the file has a blank. `typed` is what the file says."""

    id: int
    answers: dict[str, bool | None]
    typed: dict[str, str]

    @property
    def row(self) -> str:
        return ",".join([str(self.id), *(self.typed[column] for column in _COLUMNS)])


def _guests(draw: Draw, source: str, popular: str, rare: str) -> list[_Guest]:
    """Nearly everyone eats `popular`. Few eat `rare`, and nearly all of them eat `source` too."""
    everyone: list[dict[str, bool | None]] = []
    for _ in range(draw.integer(95, 135)):
        ate = mess.happens(draw, 0.45)
        ill = mess.happens(draw, 0.66 if ate else 0.15)
        with_it = mess.happens(draw, (0.36 if ill else 0.2) if ate else 0.01)
        everyone.append({source: ate, popular: mess.happens(draw, 0.85), rare: with_it, "ill": ill})
    for column in _COLUMNS:
        for answers in mess.some(draw, everyone, draw.integer(4, 6)):
            answers[column] = None
    return [
        _Guest(place, answers, {column: mess.spelt(draw, answers[column]) for column in _COLUMNS})
        for place, answers in enumerate(everyone, 1)
    ]


def _table(guests: Sequence[_Guest], dish: str) -> dict[str, int]:
    pairs = [(guest.answers[dish], guest.answers["ill"]) for guest in guests]
    return {name: pairs.count(pair) for name, pair in _CELLS.items()}


def _risk_ratio(a: int, b: int, c: int, d: int) -> float:
    return et.risk_ratio(et.risk(cases=a, people=a + b), et.risk(cases=c, people=c + d)).value


def _misreadings(
    guests: list[_Guest], repeats: list[_Guest], dish: str
) -> dict[str, list[list[_Guest]]]:
    """The guests as they seem to someone who overlooks one rule of the protocol."""

    def as_no(*columns: str) -> list[_Guest]:
        return [
            replace(g, answers=g.answers | {column: bool(g.answers[column]) for column in columns})
            for g in guests
        ]

    return {
        "repeated-rows-counted": [guests + repeats],
        "blank-read-as-no": [as_no("ill"), as_no(dish), as_no("ill", dish)],
        "dropped-for-an-unneeded-gap": [[g for g in guests if all(g.typed.values())]],
        "spellings-missed": [
            [g for g in guests if g.typed[dish] in found and g.typed["ill"] in found]
            for found in mess.SPELLINGS_FOUND
        ],
    }


@template("outbreak-file", title="An outbreak, from the file", lesson=11, judgement=True)
def outbreak_file(draw: Draw) -> Question:
    source, popular, rare = draw.shuffled(_DISHES)
    guests = _guests(draw, source, popular, rare)
    tables = {dish: _table(guests, dish) for dish in _DISHES}
    draw.require(all(min(table.values()) >= 2 for table in tables.values()))
    ratios = {dish: _risk_ratio(**table) for dish, table in tables.items()}
    cases = {dish: table["a"] for dish, table in tables.items()}
    risks = {dish: table["a"] / (table["a"] + table["b"]) for dish, table in tables.items()}
    draw.require(ratios[source] > 1.4 * max(ratios[popular], ratios[rare], 2))
    draw.require(ratios[popular] < 1.4 and cases[popular] > cases[source] > 2 * cases[rare])
    draw.require(risks[rare] > risks[source])

    reached = [guest for guest in guests if guest.answers["ill"] is not None]
    unreached = [guest.id for guest in guests if guest.answers["ill"] is None]
    complete = [guest for guest in guests if all(guest.typed.values())]
    repeats = mess.some(draw, complete, 3)
    dish = draw.pick(_DISHES)
    misread = _misreadings(guests, repeats, dish)
    wrong = {name: [_table(way, dish) for way in ways] for name, ways in misread.items()}
    a, b, c, d = (
        cell(
            count,
            name=name,
            mistakes=mess.slips(count, {m: [t[name] for t in ts] for m, ts in wrong.items()}),
        )
        for name, count in tables[dish].items()
    )
    rows = len(guests) + len(repeats)
    return Question(
        "After a village supper, many guests fall ill with vomiting. All were well beforehand. A "
        "week later, a team tries to ask each guest which of three dishes they ate, and whether "
        "they have been `ill`. Their answers are in the file.\n\n"
        + mess.protocol(
            mess.REPEAT_RULE,
            mess.SPELLING_RULE,
            "A blank means “not known”. Leave a guest out of a calculation if it needs an answer "
            "that they did not give, and keep them in all the others.",
        ),
        [
            Number(
                "guests",
                "How many guests belong in the denominator of the overall risk of illness?",
                answer=len(reached),
                unit=COUNT,
                work=f"{rows} - {len(repeats)} - {len(unreached)}",
                mistakes={
                    "repeated-rows-counted": [f"{rows} - {len(unreached)}", f"{rows}"],
                    "blank-read-as-no": f"{len(guests)}",
                    "dropped-for-an-unneeded-gap": [
                        f"{len(complete)}",
                        *(f"{sum(table.values())}" for table in tables.values()),
                    ],
                },
                more_mistakes={
                    "spellings-missed": [
                        f"{sum(guest.typed['ill'] in found for guest in guests)}"
                        for found in mess.SPELLINGS_FOUND
                    ]
                },
                hints=[
                    "Sort by `id` to find the repeats, or use a spreadsheet's Remove Duplicates.",
                    "The overall risk needs only the `ill` column. Who has no answer there?",
                ],
                explain=f"Guests {mess.listed(guest.id for guest in repeats)} appear twice. "
                f"Nobody knows whether guests {mess.listed(unreached)} fell ill.",
            ),
            Table(
                "table",
                f"Fill in the 2×2 table for the {dish}.",
                rows=["Ate it", "Did not"],
                columns=["Ill", "Well"],
                cells=[[a, b], [c, d]],
                hints=[
                    "Take out the repeats, and make each column's spellings the same.",
                    f"Filter on `{dish}` and `ill`. A blank in either one leaves the guest out.",
                ],
                explain=f"Each guest counts once, if both `{dish}` and `ill` are known. A blank "
                "under another dish does not matter here.",
            ),
            Number(
                "risk_ratio",
                f"What is the risk ratio for eating the {dish}?",
                answer=ratios[dish],
                work="(a / (a + b)) / (c / (c + d))",
                more_mistakes={
                    "or-for-rr": "(a / b) / (c / d)",
                    "groups-swapped": "(c / (c + d)) / (a / (a + b))",
                    "cases-as-measure": "a / c",
                    "difference-for-ratio": "a / (a + b) - c / (c + d)",
                },
                hints=["Find the risk in each row of your table.", "Put those who ate it on top."],
                explain="Everyone was followed for the same week, so risks can be compared.",
            ),
            Choice(
                "source",
                "Do the same for the other two dishes. Which is the likeliest source?",
                answer=f"The {source}",
                mistakes={
                    "popular-dish-blamed": f"The {popular}",
                    "eaters-risk-alone": f"The {rare}",
                },
                hints=[
                    "For each dish, compare those who ate it with those who did not.",
                    "Look for a high risk ratio, in a dish that most of the cases ate.",
                ],
                explain=f"The risk ratios are {number(ratios[source])} for the {source}, "
                f"{number(ratios[rare])} for the {rare} and {number(ratios[popular])} for the "
                f"{popular}. Most of the cases ate the {source}. The {rare} can explain under "
                f"half of them, and looks guilty because those who took it mostly took the "
                f"{source} too.",
            ),
        ],
        data=mess.as_csv(
            draw, ",".join(["id", *_COLUMNS]), (g.row for g in guests), (g.row for g in repeats)
        ),
        avoid=[],
    )
