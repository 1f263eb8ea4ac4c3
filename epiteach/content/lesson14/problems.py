"""Problems shown in lesson 14: a P value from z, what it rules out, which test, and a review."""

import math

from epiteach.content.lesson14.inference import Z, limits, two_sided, written_p
from epiteach.content.lesson14.options import by_mistake
from epiteach.measures.formulas import se_log_risk_ratio
from epiteach.practice import PERCENT, Chart, Choice, Draw, Line, Number, Question, amount, template

# From the largest P to the smallest, each with values of z that lie well inside it.
_BANDS = {
    "P is between 0.10 and 1": (1.15, 1.5),
    "P is between 0.05 and 0.10": (1.75, 1.85),
    "P is between 0.01 and 0.05": (2.1, 2.4),
    "P is between 0 and 0.01": (2.75, 3.3),
}


@template("swimmers-ear-z", title="From counts to a P value", lesson=14, judgement=True)
def swimmers_ear_z(draw: Draw) -> Question:
    bands = list(_BANDS)
    band = draw.integer(0, 3)
    n, c = draw.integer(150, 300, 10), draw.integer(15, 30)
    target = draw.decimal(*_BANDS[bands[band]], 0.05)

    def z(a: int) -> float:
        return math.log(a / c) / float(se_log_risk_ratio(a, n, c, n))

    a = min(range(c + 1, 3 * c), key=lambda a: abs(z(a) - target))
    return Question(
        f"Over one summer, {a} of {n} children who swim in a lake get an ear infection, and so do "
        f"{c} of {n} who swim in a pool.",
        [
            Number(
                "se",
                "What is the standard error of the natural log of the risk ratio?",
                answer=float(se_log_risk_ratio(a, n, c, n)),
                steps={"variance": f"1 / {a} - 1 / {n} + 1 / {c} - 1 / {n}"},
                work="sqrt(variance)",
                mistakes={"variance-for-se": "variance"},
                more_mistakes={"rate-ratio-se": f"sqrt(1 / {a} + 1 / {c})"},
                hints=[
                    "It is the standard error of lesson 06.",
                    "Take the square root of 1/a − 1/n₁ + 1/c − 1/n₀.",
                ],
                explain="The test and the interval use the same standard error.",
            ),
            Number(
                "z",
                "Compare the lake with the pool. What is z, for the null value?",
                answer=z(a),
                steps={"ratio": f"{a} / {c}"},
                work="ln(ratio) / se",
                mistakes={
                    "z-from-unlogged-ratio": ["ratio / se", "(ratio - 1) / se"],
                    "base-10-logs": "log10(ratio) / se",
                    "z-over-variance": "ln(ratio) / se ** 2",
                },
                more_mistakes={"groups-swapped": "-ln(ratio) / se"},
                hints=[
                    "On the log scale, the null value is 0.",
                    "Divide the natural log of the risk ratio by its standard error.",
                ],
                explain="z counts the standard errors from the null value to the estimate.",
            ),
            Choice(
                "p",
                "Where does the two-sided P value lie?",
                answer=bands[band],
                mistakes=by_mistake(
                    dict.fromkeys(bands[:band], "p-too-large-for-z")
                    | dict.fromkeys(bands[band + 1 :], "p-too-small-for-z")
                ),
                hints=[
                    "Compare your z with those of the 90%, 95% and 99% intervals.",
                    "Those are 1.645, 1.96 and 2.576. The further out z is, the smaller is P.",
                ],
                explain="P is 0.10 at a z of 1.645, 0.05 at 1.96 and 0.01 at 2.576. Here "
                f"{written_p(two_sided(z(a)))}.",
            ),
        ],
        avoid=[0.01, 0.05, 0.1, 1.645, 1.96, 2.576, 90, 95, 99],
    )


# By whether the interval holds (no effect, a worthwhile benefit).
_READINGS = {
    (True, True): "Both a ratio of 1 and a worthwhile benefit",
    (True, False): "A ratio of 1, but not a worthwhile benefit",
    (False, True): "A worthwhile benefit, but not a ratio of 1",
    (False, False): "Neither a ratio of 1 nor a worthwhile benefit",
}
# The ranges of the lower and the upper log limit, as multiples of the worthwhile log ratio.
_REACH = {
    (True, True): ((1.4, 2.2), (-0.9, -0.2)),
    (True, False): ((0.4, 0.7), (-0.4, -0.15)),
    (False, True): ((1.5, 2.4), (0.15, 0.6)),
    (False, False): ((0.6, 0.75), (0.1, 0.25)),
}


@template("what-the-trial-leaves-open", title="What is left open?", lesson=14, judgement=True)
def what_the_trial_leaves_open(draw: Draw) -> Question:
    truth = none, worthwhile = draw.pick(list(_READINGS))
    fall = draw.pick([20, 25, 30])
    ends = [math.log(1 - fall / 100) * draw.decimal(*reach, 0.05) for reach in _REACH[truth]]
    centre, se = sum(ends) / 2, (ends[1] - ends[0]) / (2 * Z)
    ratio, low, high = (round(math.exp(x), 2) for x in (centre, *ends))
    if worthwhile:
        misjudged = "worthwhile-ratio-overlooked"
    else:
        misjudged = "large-p-as-no-information" if none else "small-p-as-large-effect"
    wrong = {
        option: misjudged if reading[0] == none else "null-fit-misread"
        for reading, option in _READINGS.items()
        if reading != truth
    }
    return Question(
        "A drug to prevent migraine is costly. Before a well-run trial, doctors agree that it is "
        f"worthwhile only if it cuts the risk of an attack by {fall}% or more. The trial's risk "
        f"ratio, drug against placebo, is {ratio:.2f} (95% CI {low:.2f} to {high:.2f}; "
        f"{written_p(two_sided(centre / se))}).",
        [
            Choice(
                "fits",
                "At the 95% level, what are the data compatible with?",
                answer=_READINGS[truth],
                mistakes=by_mistake(wrong),
                hints=[
                    "The printed P value tests one ratio only. Which?",
                    "Turn the worthwhile fall in risk into a ratio. Does the interval reach it?",
                ],
                explain=f"The interval {'holds' if none else 'leaves out'} 1, and it "
                f"{'reaches' if worthwhile else 'stops short of'} {1 - fall / 100:.2f}, the "
                "worthwhile ratio. The printed P value tells you only the first of these.",
            ),
            Number(
                "best",
                "Going by the interval, what is the largest fall in risk that fits the data?",
                answer=100 * (1 - low),
                unit=PERCENT,
                work=f"(1 - {low}) * 100",
                mistakes={"rr-as-efficacy": f"{low} * 100"},
                more_mistakes={
                    "estimate-for-limit": f"(1 - {ratio}) * 100",
                    "limits-not-swapped": f"(1 - {high}) * 100",
                },
                hints=[
                    "Which ratio in the interval would mean the most benefit?",
                    "The largest fall is 1 minus the lower limit.",
                ],
                explain="The ratios with a P value of 0.05 or more are those in the 95% interval.",
            ),
        ],
        avoid=[],
    )


_CHI_SQUARE = "The table is a fair summary, and the chi-square test suits it"
_FISHER = "The table is a fair summary, but it needs Fisher's exact test"
_LOG_RANK = "The table is not a fair summary, so use the log-rank test"
_SAME_TIME = [
    "Patients joined over three years. Each was watched for the year after joining",
    "Patients joined on one day, and were watched until the trial closed a year later",
    "Some patients moved away, but a register showed whether each relapsed in their first year",
]
_VARIED_TIME = [
    "Patients joined over three years. Each was watched until a month after the last one joined",
    "Patients joined on one day, for a year. A third moved away, and were watched until they left",
    "Each patient was watched until leaving the clinic's care, from a month to a year later",
]


@template("which-test-for-relapse", title="Which test?", lesson=14, judgement=True)
def which_test_for_relapse(draw: Draw) -> Question:
    right = draw.pick([_CHI_SQUARE, _FISHER, _LOG_RANK])
    n1 = draw.integer(60, 150, 5)
    n0 = n1 + draw.integer(30, 80, 5)
    few = right == _FISHER or (right == _LOG_RANK and draw.integer(1, 3) == 1)
    a = draw.integer(1, 2) if few else draw.integer(3, 9)
    c = draw.integer(4, 6) if few else draw.integer(20, 32)
    expected = n1 * (a + c) / (n1 + n0)
    wrong, why = {
        _CHI_SQUARE: (
            {_FISHER: "chi-square-refused", _LOG_RANK: "equal-follow-up-missed"},
            "Everyone's outcome is known over one year, and every expected count is over 5.",
        ),
        _FISHER: (
            {_CHI_SQUARE: "chi-square-on-few-cases", _LOG_RANK: "equal-follow-up-missed"},
            "Everyone's outcome is known over one year, but an expected count is under 5.",
        ),
        _LOG_RANK: (
            dict.fromkeys([_CHI_SQUARE, _FISHER], "table-test-despite-censoring"),
            "Patients were watched for very different times, so cases over people is not a risk.",
        ),
    }[right]
    return Question(
        "A trial asks whether a drug prevents relapse. "
        f"{draw.pick(_VARIED_TIME if right == _LOG_RANK else _SAME_TIME)}.\n\n"
        "| | Relapse seen | None seen | Patients |\n|---|---|---|---|\n"
        f"| Drug | {a} | {n1 - a} | {n1} |\n| Placebo | {c} | {n0 - c} | {n0} |",
        [
            Number(
                "expected",
                "For a chi-square test, what is the smallest of the four expected counts?",
                answer=expected,
                unit=amount(),
                work=f"{n1} * ({a} + {c}) / ({n1} + {n0})",
                mistakes={"observed-for-null-expected": f"{a}"},
                more_mistakes={
                    "null-cases-split-evenly": f"({a} + {c}) / 2",
                    "null-expected-from-one-group": f"{n1} * {c} / {n0}",
                    "larger-expected-count": f"{n0} * {a + c} / {n1 + n0}",
                },
                hints=[
                    "With no effect, both groups share one chance of relapse. Estimate it.",
                    "Multiply the share who relapsed, in the whole trial, by the smaller group.",
                ],
                explain="The smallest is in the smaller group and the rarer outcome.",
            ),
            Choice(
                "test",
                "Which is right?",
                answer=right,
                mistakes=by_mistake(wrong),
                hints=[
                    "First ask whether each patient's outcome is known over the same period.",
                    "If it is, look at the smallest expected count.",
                ],
                explain=why,
            ),
        ],
        avoid=[],
    )


_AGREE = "They differ by no more than chance alone would explain"
_DIFFER = "They differ beyond chance, and small trials fall both ways"
_LEAN = "They differ beyond chance, and small trials lean one way"


@template("eight-trials-pattern", title="Reading a review", lesson=14, judgement=True)
def eight_trials_pattern(draw: Draw) -> Question:
    right = draw.pick([_AGREE, _DIFFER, _LEAN])
    first, last = draw.decimal(0.05, 0.09, 0.01), draw.decimal(0.34, 0.44, 0.01)
    errors = [first * (last / first) ** (row / 7) for row in range(8)]
    centre, flip = draw.decimal(-0.35, -0.1, 0.05), draw.pick([-1, 1])
    logs = []
    # These sides are balanced along the rows, so that scatter alone makes no trend.
    for se, side in zip(errors, (1, -1, -1, 1, -1, 1, 1, -1), strict=True):
        scatter = flip * side * se * draw.decimal(0.3, 1.1, 0.1)
        offsets = {
            _AGREE: centre + scatter,
            _DIFFER: centre + flip * side * 0.4 + scatter / 2,
            _LEAN: 0.2 - 4 * se + scatter / 3,
        }
        logs.append(offsets[right])
    wrong, why = {
        _AGREE: (
            {_DIFFER: "scatter-as-heterogeneity", _LEAN: "scatter-as-small-study-effect"},
            "One ratio lies inside every interval. Small trials stray further, but to both sides.",
        ),
        _DIFFER: (
            {_AGREE: "heterogeneity-overlooked", _LEAN: "scatter-as-small-study-effect"},
            "Even the precise trials are far apart, and the small ones fall on both sides. Look "
            "for what differed between the trials, before you pool them.",
        ),
        _LEAN: (
            {_AGREE: "heterogeneity-overlooked", _DIFFER: "small-study-effect-overlooked"},
            "The less precise a trial, the better the drug looks. Publication bias is one possible "
            "reason, and weaker methods or different patients in small trials are others.",
        ),
    }[right]
    return Question(
        "A review finds eight trials of a drug to prevent pneumonia after surgery. The chart shows "
        "each risk ratio with its 95% confidence interval. The standard error of the log ratio is "
        f"{first} in trial A and {last} in trial H.",
        [
            Number(
                "weight",
                "With inverse-variance weights, trial A has how many times the weight of trial H?",
                answer=first**-2 / last**-2,
                work=f"({last} / {first}) ** 2",
                mistakes={
                    "weight-from-unsquared-se": f"{last} / {first}",
                    "weight-not-inverted": f"({first} / {last}) ** 2",
                },
                hints=["A weight is 1 over the variance.", "The variance is the SE squared."],
                explain="Because of the square, a precise trial counts for far more.",
            ),
            Choice(
                "pattern",
                "Which best describes the eight results?",
                answer=right,
                mistakes=by_mistake(wrong),
                hints=[
                    "Could one upright line pass through all, or nearly all, of the intervals?",
                    "If not, do the estimates drift one way as the intervals widen?",
                ],
                explain=why,
            ),
        ],
        chart=_forest(logs, errors),
        avoid=[],
    )


def _forest(logs: list[float], errors: list[float]) -> Chart:
    names, rows = "ABCDEFGH", range(8, 0, -1)
    ratios = [math.exp(x) for x in logs]
    ends = [limits(x, se) for x, se in zip(logs, errors, strict=True)]
    told = "; ".join(
        f"{name}: {ratio:.2f} ({low:.2f} to {high:.2f})"
        for name, ratio, (low, high) in zip(names, ratios, ends, strict=True)
    )
    return Chart(
        f"Risk ratios with 95% confidence intervals. {told}.",
        [
            Line([1, 1], [0.5, 8.5], group="guide"),
            *(Line(pair, [row, row]) for pair, row in zip(ends, rows, strict=True)),
            Line(ratios, list(rows), style="dots"),
        ],
        x_label="Risk ratio (log scale)",
        x_ticks=[0.1, 0.25, 0.5, 1, 2, 4],
        y_ticks=list(rows),
        y_names=[f"Trial {name}" for name in names],
        log_x=True,
    )
