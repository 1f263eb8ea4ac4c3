"""Lesson 06's choices that change with the seed: what an interval shows, and which is narrower."""

import math

from epiteach.measures.formulas import se_log_rate_ratio, se_log_risk_ratio
from epiteach.practice import PERCENT, Choice, Draw, Number, Question, amount, template

_READINGS = {
    "worthwhile": "They point to a benefit, and to one large enough to be worth having",
    "some": "They point to a benefit, but leave open whether it is worth having",
    "slight": "They point to a benefit too slight to be worth having, or to none",
    "open": "They leave open both no benefit and a benefit that is worth having",
}
# For each right reading, the mistake behind each of the others.
_MISREADINGS = {
    "worthwhile": {"value-outside-kept": ["some", "open"], "target-on-wrong-side": ["slight"]},
    "some": {
        "significant-as-worthwhile": ["worthwhile"],
        "value-inside-dismissed": ["slight"],
        "value-outside-kept": ["open"],
    },
    "slight": {"target-on-wrong-side": ["worthwhile"], "value-outside-kept": ["some", "open"]},
    "open": {"value-inside-dismissed": ["worthwhile", "some", "slight"]},
}
_REASONS = {
    "worthwhile": "Every ratio in the interval is below it.",
    "some": "The interval leaves out 1, but has ratios on both sides of the target.",
    "slight": "Every ratio in the interval is above it, whether or not 1 is inside.",
    "open": "The interval holds both the target and 1, so the trial has settled little.",
}


def _limits(draw: Draw, reading: str, target: float) -> tuple[float, float]:
    """Limits that support this reading, each well clear of the target and of 1."""
    if reading == "slight":
        low = target + draw.decimal(0.04, 0.08, 0.01)
        return low, draw.pick([0.96, 0.97, 0.98, 1.03, 1.06, 1.1])
    if reading == "worthwhile":
        high = target - draw.decimal(0.04, 0.1, 0.01)
        return high - draw.decimal(0.14, 0.26, 0.01), high
    low = target - draw.decimal(0.06, 0.2, 0.01)
    return low, draw.decimal(0.86, 0.95, 0.01) if reading == "some" else draw.decimal(
        1.08, 1.4, 0.01
    )


@template("worth-having", title="Is the benefit worth having?", lesson=6, judgement=True)
def worth_having(draw: Draw) -> Question:
    reading, fall = draw.pick(list(_READINGS)), draw.pick([20, 25, 30, 35, 40])
    target = 1 - fall / 100
    low, high = (round(limit, 2) for limit in _limits(draw, reading, target))
    ratio = round(math.sqrt(low * high), 2)
    programme, outcome = draw.pick(
        [
            ("home visits for older people", "a fall"),
            ("phone calls after a hospital stay", "readmission"),
            ("exercise classes for nurses", "back pain"),
        ]
    )
    return Question(
        f"A health service is thinking of paying for {programme}. Given the cost, it decides that "
        f"the benefit is worth having if the one-year risk of {outcome} is cut by at least {fall}% "
        f"of its usual value. A well-run trial then finds a risk ratio of {ratio:.2f} (95% CI "
        f"{low:.2f} to {high:.2f}), against usual care.",
        [
            Number(
                "best",
                "What is the largest relative cut in risk that lies within the interval?",
                answer=100 * (1 - low),
                unit=PERCENT,
                work=f"(1 - {low}) * 100",
                more_mistakes={
                    "rr-as-efficacy": f"{low} * 100",
                    "estimate-for-limit": f"(1 - {ratio}) * 100",
                    "limits-not-swapped": f"(1 - {high}) * 100",
                },
                hints=["The relative cut is 1 minus the ratio.", "Which limit is the best case?"],
                explain="The lowest ratio is the largest cut.",
            ),
            Choice(
                "reading",
                "Going by the whole interval, what do the results say?",
                answer=_READINGS[reading],
                mistakes={
                    name: [_READINGS[each] for each in wrong]
                    for name, wrong in _MISREADINGS[reading].items()
                },
                hints=[
                    "Turn the service's target into a risk ratio.",
                    "Sketch a line with that ratio and 1 on it, and add the interval.",
                ],
                explain=f"The target is a risk ratio of {target:.2f}. {_REASONS[reading]}",
            ),
        ],
        avoid=[],
    )


_Study = tuple[int, int, int, int]  # exposed cases and size, then unexposed cases and size
_SAME = "Neither: the standard errors are within 5%"


def _pair(draw: Draw, situation: str) -> tuple[_Study, _Study, str, str]:
    """Two studies with a ratio of 2, and the mistakes behind picking the second and neither.

    The first is the more precise, unless the situation is one in which they are alike.
    """
    c, size, times = draw.integer(14, 30), draw.integer(4000, 9000, 500), draw.pick([3, 4, 5])
    few = 2 * c, size, c, size
    spread_thin = 2 * c, size * times, c, size * times
    unseen = "variances-not-compared"
    if situation == "more cases, fewer people":
        return (2 * c * times, size, c * times, size), spread_thin, "people-not-cases", unseen
    if situation == "more of both":
        return (2 * c * times, size * times, c * times, size * times), few, unseen, unseen
    if situation == "common":
        people = 5 * draw.integer(math.ceil(0.44 * c), math.ceil(0.52 * c))
        return (2 * c, people, c, people), few, "people-not-cases", "common-outcome-overlooked"
    if situation == "lopsided":
        scarce, small = draw.integer(4, 5), draw.integer(1000, 2000, 500)
        lopsided = 2 * scarce * 10 * times, small * 10 * times, scarce, small
        return few, lopsided, "smaller-count-overlooked", unseen
    return few, spread_thin, "people-not-cases", unseen


@template("which-is-more-precise", title="Two studies, one ratio", lesson=6, judgement=True)
def which_is_more_precise(draw: Draw) -> Question:
    situation = draw.pick(
        ["more cases, fewer people", "more of both", "common", "lopsided", "alike", "alike"]
    )
    rates = situation != "common" and draw.pick([True, False])
    first, second, for_second, for_neither = _pair(draw, situation)
    names = draw.shuffled(["North", "South"])
    studies = dict(sorted(zip(names, (first, second), strict=True)))
    one, other = (f"The {name} study, by a clear distance" for name in names)
    if situation == "alike":
        answer, wrong = _SAME, [(for_second, other), (for_neither, one)]
    else:
        answer, wrong = one, [(for_second, other), (for_neither, _SAME)]
    errors = {
        name: float(se_log_rate_ratio(a, c) if rates else se_log_risk_ratio(a, n1, c, n0))
        for name, (a, n1, c, n0) in studies.items()
    }
    measure, unit = ("rate ratio", "person-years") if rates else ("risk ratio", "people")
    rows = "\n".join(
        f"| {name} | {a} cases in {n1:,} {unit} | {c} cases in {n0:,} {unit} |"
        for name, (a, n1, c, n0) in studies.items()
    )
    a, n1, c, n0 = studies["North"]
    variance = f"1 / {a} + 1 / {c}" if rates else f"1 / {a} - 1 / {n1} + 1 / {c} - 1 / {n0}"
    return Question(
        f"Two cohort studies each find a {measure} of 2.\n\n"
        f"| Study | Exposed | Unexposed |\n|---|---|---|\n{rows}",
        [
            Choice(
                "precise",
                f"Which study estimates the {measure} more precisely?",
                answer=answer,
                mistakes={name: [x for its, x in wrong if its == name] for name, _ in wrong},
                hints=[
                    f"Write out the variance of the log {measure} for each study.",
                    "Which terms are large, and which are next to nothing?",
                ],
                explain=f"The standard errors of the log are about {errors['North']:.2f} in the "
                f"North and {errors['South']:.2f} in the South. The smaller count of cases matters "
                "most. For a risk ratio the people matter too, once many of them are cases.",
            ),
            Number(
                "se",
                f"What is the standard error of the log {measure} in the North study?",
                answer=errors["North"],
                unit=amount(),
                steps={"variance": variance},
                work="sqrt(variance)",
                more_mistakes={
                    "variance-for-se": "variance",
                    "se-from-total-cases": f"sqrt(1 / ({a} + {c}))",
                    "people-not-cases": f"sqrt(1 / {n1} + 1 / {n0})",
                }
                | ({} if rates else {"rate-ratio-se": f"sqrt(1 / {a} + 1 / {c})"}),
                hints=[
                    f"Each group adds 1/cases{'' if rates else ' − 1/people'} to the variance.",
                    "Add the two shares, then take the square root.",
                ],
                explain="The smaller the standard error, the narrower the interval.",
            ),
        ],
        avoid=[],
    )
