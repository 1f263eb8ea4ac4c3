"""Exercises for lesson 06 on the interval of one risk, of one rate and of a risk difference."""

import math

import epiteach as et
from epiteach.practice import (
    PERCENT,
    PROPORTION,
    Draw,
    Number,
    Question,
    Written,
    per_person_time,
    template,
)

_ENDS = ("low", "lower", "-"), ("high", "upper", "+")


@template("catheter-audit", title="One risk and one rate", lesson=6)
def catheter_audit(draw: Draw) -> Question:
    n, a = draw.integer(150, 240, 5), draw.integer(36, 60)
    c, days = draw.integer(18, 34), draw.integer(3100, 5900, 100)
    risk = et.risk(cases=a, people=n, method="wald")
    rate = et.rate(cases=c, person_time=days, unit="days", method="log")

    def risk_limit(end: str, word: str, sign: str) -> Number:
        return Number(
            f"risk_{end}",
            f"What is the {word} limit of the 95% Wald interval for that risk?",
            answer=100 * getattr(risk, end),
            unit=PERCENT,
            work=f"({a} / {n} {sign} 1.96 * se) * 100",
            mistakes={"z-left-out": f"({a} / {n} {sign} se) * 100"},
            more_mistakes={
                "wrong-z": [f"({a} / {n} {sign} {z} * se) * 100" for z in (1.645, 2.576)]
            },
            hints=["The margin is 1.96 standard errors.", "Go that far from the risk."],
            explain="A Wald interval has the estimate in its middle.",
        )

    def rate_limit(end: str, word: str, sign: str) -> Number:
        return Number(
            f"rate_{end}",
            f"By the log method, what is the {word} 95% limit for the rate of urine infection?",
            answer=1000 * getattr(rate, end),
            unit=per_person_time(1000, "days"),
            steps={"rate": f"{c} / {days} * 1000", "margin": f"1.96 * sqrt(1 / {c})"},
            work=f"exp(ln(rate) {sign} margin)",
            mistakes={"z-left-out": f"exp(ln(rate) {sign} sqrt(1 / {c}))"},
            more_mistakes={
                "rate-limits-not-logged": [f"rate {sign} margin", f"rate {sign} rate * margin"],
                "not-exponentiated": f"ln(rate) {sign} margin",
                "variance-for-se": f"exp(ln(rate) {sign} 1.96 / {c})",
            },
            hints=[
                "The standard error of ln(rate) is the square root of 1/cases.",
                "Go 1.96 standard errors from ln(rate), and come back with exp.",
            ],
            explain="Each limit differs from the rate by the same factor, exp(margin).",
        )

    return Question(
        f"A hospital audits its infections. Of {n} patients who had bowel surgery, {a} had a wound "
        f"infection within 30 days. On the medical wards, patients with a catheter had {c} first "
        f"urine infections in {days:,} person-days at risk.",
        [
            Number(
                "se",
                "What is the standard error of the 30-day risk of wound infection?",
                answer=math.sqrt(risk.value * (1 - risk.value) / n),
                unit=PROPORTION,
                steps={"risk": f"{a} / {n}"},
                work=f"sqrt(risk * (1 - risk) / {n})",
                mistakes={
                    "variance-for-se": f"risk * (1 - risk) / {n}",
                    "risk-se-over-cases": f"sqrt(risk * (1 - risk) / {a})",
                },
                hints=[
                    "Find the risk first, as a proportion.",
                    "Multiply it by 1 minus itself, divide by the people, and take the root.",
                ],
                explain="One risk needs no logs, given ten or more cases and as many non-cases.",
            ),
            *(risk_limit(*end) for end in _ENDS),
            *(rate_limit(*end) for end in _ENDS),
        ],
        avoid=[1.96, 95],
    )


@template("text-reminders", title="An interval for a difference", lesson=6)
def text_reminders(draw: Draw) -> Question:
    n1, n0 = draw.integer(200, 320, 10), draw.integer(200, 320, 10)
    usual, gain = draw.decimal(0.18, 0.3, 0.01), draw.pick([0.03, 0.035, 0.04, 0.045, 0.12, 0.15])
    a, c = round(n1 * (usual + gain)), round(n0 * usual)
    found = et.risk_difference(et.risk(cases=a, people=n1), et.risk(cases=c, people=n0))
    points, low, high = (100 * x for x in (found.value, found.low, found.high))
    draw.require(points > 2 and abs(low) > 2)
    shares = [f"{x} / {n} * (1 - {x} / {n}) / {n}" for x, n in ((a, n1), (c, n0))]
    reading = (
        "The interval leaves out 0, so the trial is evidence that texts help, by anything from "
        f"about {low:.0f} to {high:.0f} more patients in every 100."
        if low > 0
        else "The interval includes 0, so texts may not help, but it also allows as many as "
        f"{high:.0f} more patients in every 100. The trial leaves the question open."
    )

    def limit(end: str, word: str, sign: str) -> Number:
        return Number(
            end,
            f"What is the {word} 95% Wald limit for the difference? Use z = 1.96.",
            answer=getattr(found, end),
            unit=PROPORTION,
            work=f"difference {sign} 1.96 * se",
            mistakes={"z-left-out": f"difference {sign} se"},
            more_mistakes={
                "wrong-z": [f"difference {sign} {z} * se" for z in (1.645, 2.576)],
                "log-method-for-difference": f"exp(ln(abs(difference)) {sign} 1.96 * se)",
            },
            hints=[
                "A difference needs no logs, and its limits can be negative.",
                "Go 1.96 standard errors from the difference.",
            ],
            explain="The null value of a difference is 0, so see which side of it each limit is.",
        )

    return Question(
        "A trial assigns people who are due a flu vaccine to a text reminder or to none, at "
        f"random. Within a month, {a} of the {n1} who get a text are vaccinated, and {c} of the "
        f"{n0} who do not.",
        [
            Number(
                "difference",
                "What is the risk difference for being vaccinated, text minus no text?",
                answer=found.value,
                unit=PROPORTION,
                work=f"{a} / {n1} - {c} / {n0}",
                mistakes={"ratio-for-difference": f"({a} / {n1}) / ({c} / {n0})"},
                more_mistakes={"groups-swapped": f"{c} / {n0} - {a} / {n1}"},
                hints=["A risk can be of a good outcome too.", "Find each risk, and subtract."],
                explain="This is the estimate, around which the interval is built.",
            ),
            Number(
                "se",
                "What is the standard error of that difference?",
                answer=math.sqrt(a * (n1 - a) / n1**3 + c * (n0 - c) / n0**3),
                unit=PROPORTION,
                steps={"variance": " + ".join(shares)},
                work="sqrt(variance)",
                mistakes={
                    "variance-for-se": "variance",
                    "standard-errors-added": f"sqrt({shares[0]}) + sqrt({shares[1]})",
                    "ratio-se-for-difference": f"sqrt(1 / {a} - 1 / {n1} + 1 / {c} - 1 / {n0})",
                },
                more_mistakes={"variances-subtracted": f"sqrt(abs({shares[0]} - {shares[1]}))"},
                hints=[
                    "Each group's variance is risk × (1 − risk) / people.",
                    "Add the two variances, then take the square root.",
                ],
                explain="Either risk can be off, so the variances add although the risks subtract.",
            ),
            *(limit(*end) for end in _ENDS),
            Written(
                "say",
                "Tell the clinic's manager what the trial found, and how sure it is, in two or "
                "three sentences.",
                answer=f"Within a month, {a / n1:.1%} were vaccinated with a text and {c / n0:.1%} "
                f"without, a difference of {points:.1f} percentage points (95% CI "
                f"{f'{low:.1f}'.replace('-', '−')} to {high:.1f}). {reading}",
                rubric=[
                    "Names both groups, the outcome and the period",
                    "Gives the difference in percentage points, with both limits and the level",
                    "Says whether 0 is inside, without claiming proof of an effect or of none",
                    "Says what a limit would mean for patients",
                ],
                hints=[
                    "Start with the two risks, then give the difference and its interval.",
                    "Take each limit in turn: if that were the truth, what would texts do?",
                ],
            ),
        ],
        avoid=[1.96, 95],
    )
