"""The first exercises for lesson 14: a test on a line list, and the two kinds of error."""

import math

from epiteach.content.lesson14.inference import two_sided, written_p
from epiteach.content.lesson14.options import by_mistake
from epiteach.practice import (
    COUNT,
    PERCENT,
    Choice,
    Draw,
    Number,
    Question,
    Table,
    amount,
    cell,
    template,
)


@template("canteen-chi-square", title="A test from a line list", lesson=14)
def canteen_chi_square(draw: Draw) -> Question:
    n1, n0 = draw.integer(36, 48), draw.integer(52, 64)
    a, c = draw.integer(17, 25), draw.integer(8, 14)
    b, d, n = n1 - a, n0 - c, n1 + n0
    rows = draw.shuffled(["yes,yes"] * a + ["yes,no"] * b + ["no,yes"] * c + ["no,no"] * d)
    expected = [size * count / n for size in (n1, n0) for count in (a + c, b + d)]
    gaps = ((seen - e) ** 2 / e for seen, e in zip((a, b, c, d), expected, strict=True))
    # In a 2×2 table, every cell is the same distance from its expected count.
    inverses = f"(1 / expected + 1 / ({n1} - expected) + 1 / (a + c - expected) "
    inverses += f"+ 1 / ({n0} - a - c + expected))"
    return Question(
        f"After a canteen lunch, all {n} diners are asked whether they ate the rice (`rice`), and "
        f"whether they were ill by the next day (`ill`). In all, {n1} ate it. The line list has a "
        "row for each diner.",
        [
            Table(
                "table",
                "Fill in the 2×2 table.",
                rows=["Ate rice", "Did not"],
                columns=["Ill", "Well"],
                cells=[
                    [cell(a, name="a"), cell(b, name="b")],
                    [cell(c, name="c"), cell(d, name="d")],
                ],
                hints=[
                    "Count the rows with each pair of answers.",
                    "pandas puts “no” before “yes”, so read its labels with care.",
                ],
                explain="Each diner is in one cell.",
            ),
            Number(
                "expected",
                "Under the null hypothesis, how many of those who ate rice are expected to be ill?",
                answer=expected[0],
                unit=amount(),
                work=f"{n1} * (a + c) / {n}",
                mistakes={
                    "null-cases-split-evenly": "(a + c) / 2",
                    "null-expected-from-one-group": f"{n1} * c / {n0}",
                },
                more_mistakes={"observed-for-null-expected": "a"},
                hints=[
                    "With no association, both groups have the risk of all the diners together.",
                    "Multiply that risk by the number who ate rice.",
                ],
                explain="The null hypothesis gives both groups one risk.",
            ),
            Number(
                "statistic",
                "What is the chi-square statistic, with no continuity correction?",
                answer=sum(gaps),
                unit=amount(),
                steps={"gap": "a - expected"},
                work=f"gap ** 2 * {inverses}",
                routes={
                    "(a + b + c + d) * (a * d - b * c) ** 2 / ((a + b) * (c + d) * (a + c) "
                    "* (b + d))": ""
                },
                mistakes={
                    "yates-left-on": f"(abs(gap) - 0.5) ** 2 * {inverses}",
                    "chi-square-cells-left-out": [
                        "gap ** 2 / expected",
                        "gap ** 2 / expected + gap ** 2 / (a + c - expected)",
                    ],
                },
                hints=[
                    "Add (observed − expected)² / expected over all four cells.",
                    "Or use stats.chi2_contingency(table, correction=False).statistic.",
                ],
                explain="Every cell is the same distance from its expected count. A statistic "
                f"over 3.84 has P under 0.05, and here {written_p(_chi_square_p(a, b, c, d))}.",
            ),
        ],
        data="diner,rice,ill\n" + "".join(f"{i},{row}\n" for i, row in enumerate(rows, 1)),
        avoid=[],
    )


def _chi_square_p(a: int, b: int, c: int, d: int) -> float:
    margins = (a + b) * (c + d) * (a + c) * (b + d)
    return two_sided((a * d - b * c) * math.sqrt((a + b + c + d) / margins))


_TYPE_1, _TYPE_2, _NO_ERROR = (
    "It made a type I error",
    "It made a type II error",
    "It made no error",
)


@template("screening-many-drugs", title="False alarms and misses", lesson=14, judgement=True)
def screening_many_drugs(draw: Draw) -> Question:
    right = draw.pick([_TYPE_1, _TYPE_2, _NO_ERROR])
    alpha, power = draw.pick([1, 5]), draw.integer(40, 80, 10)
    idle, active = draw.integer(1100, 2900, 100), draw.integer(40, 160, 10)
    works = right == _TYPE_2 or (right == _NO_ERROR and draw.pick([True, False]))
    flagged = works == (right == _NO_ERROR)
    p = round(alpha / 100 * draw.pick([0.3, 0.4, 0.6, 0.8] if flagged else [1.6, 2, 3, 4]), 3)
    risk = draw.integer(14, 24)
    alarms, found = idle * alpha // 100, active * power // 100
    if right == _NO_ERROR:
        wrong = dict.fromkeys([_TYPE_1, _TYPE_2], "test-error-imagined")
    else:
        other = _TYPE_2 if right == _TYPE_1 else _TYPE_1
        wrong = {other: "error-types-swapped", _NO_ERROR: "test-error-overlooked"}
    return Question(
        f"A company tests {idle + active:,} compounds, each in its own experiment, and flags those "
        f"with P under {alpha / 100}. Unknown to it, {active} of them change the risk of infection "
        f"and the rest do nothing. For each one that does, the experiment has {power}% power.",
        [
            Number(
                "alarms",
                "How many compounds that do nothing would you expect it to flag?",
                answer=alarms,
                unit=COUNT,
                work=f"({idle + active} - {active}) * {alpha / 100}",
                more_mistakes={
                    "alpha-applied-to-all-tests": f"{idle + active} * {alpha / 100}",
                    "error-types-swapped": f"{active} * {100 - power} / 100",
                    **({} if alpha == 5 else {"usual-alpha-assumed": f"{idle} * 0.05"}),
                },
                hints=[
                    "For how many compounds is the null hypothesis true?",
                    "The significance level is the share of those that get flagged.",
                ],
                explain="A false alarm can happen only where there is no effect.",
            ),
            Number(
                "share",
                "Of all the compounds that you expect it to flag, what percentage do nothing?",
                answer=100 * alarms / (alarms + found),
                unit=PERCENT,
                steps={"found": f"{active} * {power / 100}"},
                work="alarms / (alarms + found) * 100",
                mistakes={
                    "alpha-as-share-of-findings": f"{alpha}",
                    "power-taken-as-total": f"alarms / (alarms + {active}) * 100",
                },
                hints=[
                    "How many of the compounds that do change the risk get flagged?",
                    "Divide the false alarms by all the flags, true and false.",
                ],
                explain="The share depends on the power, and on how many effects are real.",
            ),
            Choice(
                "error",
                f"One compound had P = {p}. In truth, the risk of infection is "
                f"{risk - 6 * works}% with it and {risk}% without. What of the company's decision "
                "about this one?",
                answer=right,
                mistakes=by_mistake(wrong),
                hints=[
                    "By the company's own rule, was it flagged?",
                    "Now compare that decision with the truth.",
                ],
                explain=f"It was {'' if flagged else 'not '}flagged, and in truth it "
                f"{'changes the risk' if works else 'does nothing'}.",
            ),
        ],
        avoid=[p, risk - 6 * works, risk],
    )
