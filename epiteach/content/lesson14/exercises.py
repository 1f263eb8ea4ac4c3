"""The later exercises for lesson 14: pooling trials, and comparing two."""

import math

from epiteach.content.lesson14.inference import limits, pool, two_sided, written_p, written_ratio
from epiteach.content.lesson14.options import by_mistake
from epiteach.practice import (
    Choice,
    Draw,
    Interval,
    Number,
    Question,
    Written,
    amount,
    task,
    template,
)


@template("pool-three-trials", title="Pooling three trials", lesson=14)
def pool_three_trials(draw: Draw) -> Question:
    errors = [draw.decimal(*span, 0.01) for span in ((0.16, 0.2), (0.22, 0.28), (0.35, 0.45))]
    ratios = [draw.decimal(*span, 0.01) for span in ((0.68, 0.8), (0.58, 0.7), (0.42, 0.55))]
    pooled = pool([math.log(ratio) for ratio in ratios], errors)
    low, high = limits(pooled.log_ratio, pooled.se)
    draw.require(high < 0.97)
    draw.require(
        all(limits(math.log(x), se)[1] > 1.01 for x, se in zip(ratios, errors, strict=True))
    )
    weights = {f"w_{name}": f"1 / {se} ** 2" for name, se in zip("abc", errors, strict=True)}

    def average(values: list[str], by: list[str]) -> str:
        terms = " + ".join(f"{w} * {x}" for w, x in zip(by, values, strict=True))
        return f"({terms}) / ({' + '.join(by)})"

    logs, unsquared = [f"ln({ratio})" for ratio in ratios], [f"1 / {se}" for se in errors]
    return Question(
        "Three well-run trials, the only ones ever started, compare a new dressing with the usual "
        "one. The outcome is wound infection within 30 days. Assume a common effect.\n\n"
        "| Trial | Risk ratio | SE of ln(RR) |\n|---|---|---|\n"
        + "\n".join(
            f"| {name} | {ratio:.2f} | {se:.2f} |"
            for name, ratio, se in zip("ABC", ratios, errors, strict=True)
        ),
        [
            Number(
                "total",
                "What is the sum of the three inverse-variance weights?",
                answer=pooled.se**-2,
                unit=amount(),
                steps=weights,
                work="w_a + w_b + w_c",
                mistakes={
                    "weight-from-unsquared-se": " + ".join(unsquared),
                    "weight-not-inverted": " + ".join(f"{se} ** 2" for se in errors),
                },
                hints=["The variance is the SE squared.", "Each weight is 1 over the variance."],
                explain="The most precise trial has the most weight.",
            ),
            Number(
                "ratio",
                "What is the pooled risk ratio?",
                answer=math.exp(pooled.log_ratio),
                steps=weights,
                work=f"exp({average(logs, list(weights))})",
                mistakes={
                    "trials-weighted-equally": [
                        f"exp(({' + '.join(logs)}) / 3)",
                        f"({' + '.join(map(str, ratios))}) / 3",
                    ],
                    "pooled-log-not-undone": average(logs, list(weights)),
                },
                more_mistakes={
                    "ratios-pooled-unlogged": average(list(map(str, ratios)), list(weights)),
                    "weight-from-unsquared-se": f"exp({average(logs, unsquared)})",
                },
                hints=[
                    "Multiply each trial's ln(RR) by its weight, and add.",
                    "Divide by the sum of the weights, and come back with exp.",
                ],
                explain="The weighted average is taken on the log scale.",
            ),
            Interval(
                "interval",
                "Give its 95% confidence interval.",
                answer=(low, high),
                steps={"SE": "1 / sqrt(total)"},
                work="exp(ln(ratio) ± 1.96 * SE)",
                mistakes={
                    "variance-for-se": "exp(ln(ratio) ± 1.96 / total)",
                    "pooled-se-as-mean": f"exp(ln(ratio) ± 1.96 * {sum(errors):.2f} / 3)",
                    "not-exponentiated": "ln(ratio) ± 1.96 * SE",
                },
                more_mistakes={"symmetric-limits": "ratio ± 1.96 * SE"},
                hints=[
                    "The pooled standard error is 1 over the square root of the total weight.",
                    "Then use the log method of lesson 06.",
                ],
                explain="The pooled estimate is more precise than any one trial's.",
            ),
            Written(
                "say",
                "A surgeon notes that none of the trials was significant, and says that the "
                "dressing does nothing. Reply in two or three sentences.",
                answer="A trial that is not significant has not shown that there is no effect, and "
                "each of these was too small to settle the matter. Pooled, the 30-day risk of "
                f"infection with the new dressing was {written_ratio(pooled.log_ratio, pooled.se)} "
                f"times that with the usual one. That is compatible with a fall of {1 - high:.0%} "
                f"to {1 - low:.0%}, so it probably helps, though by how much is uncertain.",
                rubric=[
                    "Says that “not significant” does not show that there is no effect",
                    "Gives the pooled ratio with its interval, and says what is compared",
                    "Says what the limits would mean, without claiming proof",
                ],
                hints=[
                    "What can a small trial with a large P value rule out?",
                    "Give the pooled result, and read both of its limits.",
                ],
            ),
        ],
        avoid=[95],
    )


@task(
    "pool-two-ratios",
    inputs=[(0.5, 0.2, 2, 0.2), (0.5, 0.4, 0.8, 0.2), (1.5, 0.1, 1.5, 0.3), (3, 0.5, 1.2, 0.1)],
)
def pool_two_ratios(rr1: float, se1: float, rr2: float, se2: float) -> float:
    return math.exp(pool([math.log(rr1), math.log(rr2)], [se1, se2]).log_ratio)


@template("do-two-trials-differ", title="Do two trials differ?", lesson=14, judgement=True)
def do_two_trials_differ(draw: Draw) -> Question:
    options = {
        "chance": "The gap is within chance, at the 5% level",
        "first": "Beyond chance, the drug did more good in trial A",
        "second": "Beyond chance, the drug did more good in trial B",
    }
    right = draw.pick(list(options))
    # The ranges of A's ratio and SE, then of B's. Comparing their P values would mislead.
    spans = {
        "chance": [(0.55, 0.65), (0.14, 0.2), (0.76, 0.9), (0.24, 0.34)],
        "first": [(0.42, 0.55), (0.14, 0.2), (0.92, 1.1), (0.1, 0.16)],
        "second": [(0.84, 0.88), (0.04, 0.05), (0.3, 0.36), (0.36, 0.4)],
    }[right]
    first, se1, second, se2 = (draw.decimal(*span, 0.01) for span in spans)
    gap, se = abs(math.log(first / second)), math.hypot(se1, se2)
    draw.require(gap / se < 1.7 if right == "chance" else gap / se > 2.15)
    wrong = {
        option: "verdicts-compared-not-trials"
        if right == "chance"
        else ("trial-gap-overlooked" if name == "chance" else "better-trial-misread")
        for name, option in options.items()
        if name != right
    }
    table = "\n".join(
        f"| {name} | {ratio:.2f} | {error:.2f} | {written_p(two_sided(math.log(ratio) / error))} |"
        for name, ratio, error in (("A", first, se1), ("B", second, se2))
    )
    distance = f"abs(ln({first}) - ln({second}))"
    return Question(
        "Two independent trials compare one drug with a placebo. The outcome is a stroke.\n\n"
        f"| Trial | Risk ratio | SE of ln(RR) | Test of no effect |\n|---|---|---|---|\n{table}",
        [
            Number(
                "z",
                "How many standard errors apart are the two log ratios? Leave out any minus sign.",
                answer=gap / se,
                steps={"gap": distance, "SE": f"sqrt({se1} ** 2 + {se2} ** 2)"},
                work="gap / SE",
                mistakes={"trial-errors-added": f"gap / ({se1} + {se2})"},
                more_mistakes={
                    "z-from-unlogged-ratio": f"abs({first} - {second}) / SE",
                    "z-over-variance": "gap / SE ** 2",
                    "base-10-logs": f"abs(log10({first}) - log10({second})) / SE",
                },
                hints=[
                    "Subtract one ln(RR) from the other.",
                    "The variance of that gap is the sum of the two variances.",
                ],
                explain="Both trials are uncertain, so both variances count.",
            ),
            Choice(
                "verdict",
                "What does that show?",
                answer=options[right],
                mistakes=by_mistake(wrong),
                hints=[
                    "The two P values in the table do not compare the trials. Your z does.",
                    "Compare z with 1.96. A lower ratio means fewer strokes.",
                ],
                explain=f"For the gap between the trials, {written_p(two_sided(gap / se))}. "
                "Their own P values cannot tell you that, or which ratio is the lower.",
            ),
        ],
        avoid=[1.96],
    )
