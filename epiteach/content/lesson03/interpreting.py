"""Lesson 03's problems of interpretation: which ratio a study gives, and what to say about it."""

import math

import epiteach as et
from epiteach.measures.formats import percent
from epiteach.practice import PERCENT, Choice, Draw, Number, Question, Written, template

_BOTH = "Both the risk ratio and the rate ratio"
_RATE = "The rate ratio, but not the risk ratio"
_NEITHER = "Neither the risk ratio nor the rate ratio"
_AS_CASES_ARISE = [
    "On the day of each diagnosis, a control is drawn from the workers not yet diagnosed.",
    "Each case gets a control, drawn from the workers who were well when that case fell ill.",
    "At the end, the records are used to draw a control for each case, from the workers who had "
    "no diagnosis on that case's date.",
]
_AT_THE_END = [
    "On the study's last day, the controls are drawn from the workers not yet diagnosed.",
    "Each case gets a control, drawn from the workers who were well when the study closed.",
    "The records are used to draw a control for each case, from the workers who had no "
    "diagnosis on any date.",
]


def _years_at_risk(people: int, cases: int, years: int) -> int:
    """Under a steady rate, with nobody lost."""
    return round(cases * years / -math.log(1 - cases / people))


def _name_the_ratio(draw: Draw) -> tuple[str, Choice]:
    n1, n0 = draw.pick([200, 300, 400]), draw.pick([500, 600, 800])
    a, c = n1 * draw.integer(45, 65, 5) // 100, n0 * draw.integer(15, 25, 5) // 100
    t1, t0 = (round(_years_at_risk(n, cases, 5), -1) for n, cases in ((n1, a), (n0, c)))
    sums = {
        "A risk ratio": ((a / n1) / (c / n0), f"({a} / {n1}) / ({c} / {n0})"),
        "A rate ratio": ((a / t1) / (c / t0), f"({a} / {t1:,}) / ({c} / {t0:,})"),
        "An odds ratio": (a / (n1 - a) / (c / (n0 - c)), f"({a} / {n1 - a}) / ({c} / {n0 - c})"),
    }
    answer = draw.pick(list(sums))
    story = (
        "**The first paper** follows farmers for five years, and loses nobody. It reports a "
        f"“relative risk” of {sums[answer][0]:.2f} for back pain.\n\n"
        "| | People | Cases | Person-years |\n|---|---|---|---|\n"
        f"| Drive a tractor | {n1} | {a} | {t1:,} |\n| Do not | {n0} | {c} | {t0:,} |"
    )
    return story, Choice(
        "first",
        "What is the first paper's “relative risk”?",
        answer=answer,
        mistakes={"relative-risk-not-traced": [name for name in sums if name != answer]},
        hints=[
            "The table is enough for all three ratios.",
            "Divide the cases by people, by person-years and by non-cases. Compare the rows.",
        ],
        explain=" ".join(f"{name} is {work} = {x:.2f}." for name, (x, work) in sums.items()),
    )


def _read_the_odds_ratio(draw: Draw) -> tuple[str, Choice]:
    answer, cases = draw.pick([_BOTH, _RATE, _NEITHER]), draw.integer(400, 900, 50)
    workers = cases * draw.integer(50, 80, 10) if answer == _BOTH else 2 * cases + 100
    sampling = {_BOTH: _AS_CASES_ARISE + _AT_THE_END, _RATE: _AS_CASES_ARISE, _NEITHER: _AT_THE_END}
    mistakes: dict[str, dict[str, str | list[str]]] = {
        _BOTH: {"rare-agreement-missed": [_RATE, _NEITHER]},
        _RATE: {"density-or-as-rr": _BOTH, "density-needs-rarity": _NEITHER},
        _NEITHER: {"common-or-read-as-rr": _BOTH, "end-controls-as-person-time": _RATE},
    }
    why = {
        _BOTH: "That is rare, so the three ratios nearly agree, however the controls were picked.",
        _RATE: "That is common, so the ratios part. The controls were at risk as each case arose, "
        "so they mirror the person-time, and the odds ratio estimates the rate ratio.",
        _NEITHER: "That is common, so the ratios part. The controls stayed well to the end, so "
        "this estimates the cohort's odds ratio, which is further from 1 than the other two.",
    }
    story = (
        f"**The second paper** is a case-control study of hearing loss among {workers:,} workers, "
        "about half of them in noisy jobs. Over ten years, with steady rates and nobody lost, "
        f"{cases} become cases. {draw.pick(sampling[answer])} The odds ratio for a noisy job is "
        f"{draw.decimal(2.8, 3.6, 0.1):.1f}."
    )
    return story, Choice(
        "second",
        "Leaving chance aside, which of the whole workforce's ratios is the second paper's odds "
        "ratio close to (within about a tenth)?",
        answer=answer,
        mistakes=mistakes[answer],
        hints=[
            "What share of the workers became cases?",
            "Could someone who fell ill later have been picked as a control?",
        ],
        explain=f"Of the workers, {percent(cases / workers, 2)} became cases. {why[answer]}",
    )


@template("two-relative-risks", title="What did they divide?", lesson=3, judgement=True)
def two_relative_risks(draw: Draw) -> Question:
    one, first = _name_the_ratio(draw)
    other, second = _read_the_odds_ratio(draw)
    return Question(f"{one}\n\n{other}", [first, second])


@template("ear-infection-claim", title="A claim about ear infections", lesson=3)
def ear_infection_claim(draw: Draw) -> Question:
    n = draw.integer(300, 600, 50)
    a, c = round(n * draw.decimal(0.36, 0.5, 0.01)), round(n * draw.decimal(0.7, 0.8, 0.01))
    t1, t0 = _years_at_risk(n, a, 2), _years_at_risk(n, c, 2)
    by_rate = et.efficacy(et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0)).value
    by_risk = et.efficacy(et.risk(cases=a, people=n), et.risk(cases=c, people=n)).value
    rate_ratio = f"({a} / {t1}) / ({c} / {t0})"
    return Question(
        "A trial assigns toddlers at random to a nasal spray or a placebo. It follows each until "
        "a first ear infection, or for two years. Nobody is lost.\n\n"
        "| | Children | First infections | Person-years |\n|---|---|---|---|\n"
        f"| Spray | {n} | {a} | {t1:,} |\n| Placebo | {n} | {c} | {t0:,} |",
        [
            Number(
                "rate_fall",
                "What is the efficacy, worked out from the rates?",
                answer=100 * by_rate,
                unit=PERCENT,
                steps={"ratio": rate_ratio},
                work="(1 - ratio) * 100",
                mistakes={"rr-for-irr": f"(1 - {a} / {c}) * 100", "rr-as-efficacy": "ratio * 100"},
                hints=["Find the rate ratio, with the spray on top.", "Take it from 1."],
                explain="1 − IRR is the share by which the rate falls.",
            ),
            Number(
                "prevented",
                "Of the children who would have had an infection within two years on the "
                "placebo, what share does the spray spare, on balance?",
                answer=100 * by_risk,
                unit=PERCENT,
                work=f"(1 - ({a} / {n}) / ({c} / {n})) * 100",
                mistakes={
                    "one-minus-irr-as-share-prevented": f"(1 - {rate_ratio}) * 100",
                    "rr-as-efficacy": f"{a} / {c} * 100",
                    "efficacy-as-points": f"({c} - {a}) / {n} * 100",
                },
                hints=["This question counts children, not time.", "Take the risk ratio from 1."],
                explain="1 − RR is the share of the cases that is prevented over the period.",
            ),
            Written(
                "say",
                "The maker wants to advertise your answer to (a) as “the share of children's first "
                "infections that the spray prevents”. In two or three sentences, say what each of "
                "your numbers means, and why they differ.",
                answer=f"The spray lowered the rate of first infections by {percent(by_rate, 2)} "
                "compared with the placebo, but over two years it prevented only "
                f"{percent(by_risk, 2)} of them, as the risk fell from {percent(c / n, 2)} to "
                f"{percent(a / n, 2)}. They differ because infection is common: children on the "
                "spray stayed at risk for longer, and many fell ill in that extra time.",
                rubric=[
                    "Calls the larger percentage a fall in the rate",
                    "Gives the smaller one as the share prevented, or the fall in risk",
                    "Names the two-year period",
                    "Explains the gap by how common infection is, or by the extra time at risk",
                ],
                hints=[
                    "Which of your numbers compares children, and which person-time?",
                    "Look at the person-years. Which group had longer in which to fall ill?",
                ],
            ),
        ],
        avoid=[],
    )
