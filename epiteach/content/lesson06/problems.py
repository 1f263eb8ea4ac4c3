"""Problems for lesson 06: working out, reading and reporting a confidence interval."""

import math

from epiteach.content.lesson06.interval_parts import (
    rate_ratio_interval,
    rate_ratio_parts,
    risk_ratio_interval,
    risk_ratio_parts,
)
from epiteach.measures.formulas import z_value
from epiteach.practice import (
    PERCENT,
    Chart,
    Choice,
    Draw,
    Line,
    Number,
    Question,
    template,
)


@template("recruits-blisters", title="Blisters on a long march", lesson=6)
def recruits_blisters(draw: Draw) -> Question:
    n1, n0 = draw.integer(80, 130, 5), draw.integer(90, 150, 5)
    a, c = round(n1 * draw.decimal(0.36, 0.5, 0.01)), round(n0 * draw.decimal(0.17, 0.26, 0.01))
    parts = risk_ratio_parts(a, n1, c, n0, "new boots with worn-in boots")
    return Question(
        f"Army recruits, all with healthy feet, set out on a three-day march. Blisters develop in "
        f"{a} of the {n1} who have new boots, and in {c} of the {n0} whose boots are worn in.",
        [*parts, risk_ratio_interval(a, n1, c, n0, 95)],
        avoid=[1.96, 95],
    )


@template("night-shift-injuries", title="Injuries on the night shift", lesson=6)
def night_shift_injuries(draw: Draw) -> Question:
    t1, t0 = draw.integer(1200, 2000, 50), draw.integer(2600, 4000, 50)
    a, c = draw.integer(30, 52), draw.integer(28, 48)
    draw.require(1.4 < (a / t1) / (c / t0) < 2.7)
    parts = rate_ratio_parts(a, t1, c, t0, "night workers with day workers")
    level = draw.pick([90, 99])
    return Question(
        f"A chain of warehouses has records for {round(t1 + t0, -2) // 2:,} workers. Night workers "
        f"had {a} first injuries in {t1:,} person-years. Day workers had {c} in {t0:,} "
        "person-years.",
        [
            *parts,
            rate_ratio_interval(a, t1, c, t0, level),
            Choice(
                "narrower",
                "Which of these would give a narrower interval for the rate ratio?",
                answer="Adding the records of several more years, with their injuries",
                mistakes={
                    "higher-level-narrower": "Raising the confidence level to 99.9%, to be surer",
                    "people-not-cases": "Having the same injuries in twice as much person-time",
                },
                hints=["The margin is z times the standard error.", "What would shrink either?"],
                explain="More cases make the standard error smaller. A higher level makes z "
                "larger.",
            ),
        ],
        avoid=[99.9, level, round(z_value(level / 100), 3)],
    )


@template("three-migraine-trials", title="Three trials, three intervals", lesson=6)
def three_migraine_trials(draw: Draw) -> Question:
    vague, flat, clear = names = draw.shuffled(["Drug X", "Drug Y", "Drug Z"])
    low, high = draw.decimal(0.16, 0.48, 0.01), draw.decimal(1.15, 1.7, 0.01)
    draw.require(high / low > 2.8)  # plainly the longest line
    shapes = [
        (math.sqrt(low * high), math.sqrt(high / low)),
        (draw.decimal(0.98, 1.02, 0.01), draw.decimal(1.06, 1.08, 0.01)),
        (draw.decimal(0.56, 0.7, 0.02), draw.decimal(1.2, 1.3, 0.05)),
    ]
    trials = {
        name: (round(ratio, 2), round(ratio / factor, 2), round(ratio * factor, 2))
        for name, (ratio, factor) in sorted(zip(names, shapes, strict=True))
    }
    labels = [
        f"{name}: {x:.2f} ({low:.2f} to {high:.2f})" for name, (x, low, high) in trials.items()
    ]
    lines = [Line([1, 1], [0.5, 3.5], group="guide")]
    for row, (x, *ends) in zip((3, 2, 1), trials.values(), strict=True):
        lines += [Line(ends, [row, row]), Line([x], [row], style="dots")]
    ratio, low, high = trials[vague]
    return Question(
        "Three drugs to prevent migraine are each compared with a placebo, in three well-run "
        "trials. The chart shows each rate ratio for migraine, drug against placebo, with its 95% "
        "confidence interval.",
        [
            Choice(
                "fewest",
                "Each trial had two groups of equal size. Which had the fewest cases?",
                answer=f"The trial of {vague}",
                mistakes={"position-as-precision": [f"The trial of {x}" for x in (flat, clear)]},
                hints=["What do cases do to a standard error?", "Compare the lines' lengths."],
                explain="Few cases give a large standard error, and so a long line.",
            ),
            Choice(
                "useless",
                "Where is there good evidence that a drug has little or no effect?",
                answer=f"For {flat} only",
                mistakes={
                    "includes-one-no-effect": [
                        f"For {vague} only",
                        f"For both {' and '.join(sorted([vague, flat]))}",
                    ]
                },
                hints=["Look at both ends of each line.", "Which rules out a large benefit?"],
                explain=f"The whole interval of {flat} is close to 1. That of {vague} includes 1, "
                "but also a large benefit, so its trial leaves the question open.",
            ),
            Number(
                "best",
                f"What is the highest efficacy of {vague} that lies within its interval?",
                answer=100 * (1 - low),
                unit=PERCENT,
                work=f"(1 - {low}) * 100",
                mistakes={
                    "rr-as-efficacy": f"{low} * 100",
                    "estimate-for-limit": f"(1 - {ratio}) * 100",
                    "limits-not-swapped": f"(1 - {high}) * 100",
                },
                more_mistakes={"rr-as-efficacy": [f"{ratio} * 100", f"{high} * 100"]},
                hints=["Efficacy is 1 minus the ratio.", "Which limit is best for the drug?"],
                explain="A trial that leaves room for so large a benefit has not shown no effect.",
            ),
            Choice(
                "meaning",
                f"What does the 95% in the interval of {clear} mean?",
                answer="Intervals made in this way contain the true ratio in 95% of trials",
                mistakes={
                    "ci-as-probability": "There is a 95% chance that the true ratio lies between "
                    "these two limits",
                    "ci-as-people": "The drug's effect lies between these limits in 95% of "
                    "patients",
                },
                hints=["Think of 100 repeated studies.", "What varies: the truth or the interval?"],
                explain="The level is the method's record over many studies.",
            ),
        ],
        chart=Chart(
            f"Rate ratios with 95% confidence intervals. {'; '.join(labels)}.",
            lines,
            x_label="Rate ratio (log scale)",
            x_ticks=[0.25, 0.5, 1, 2],
            y_ticks=[3, 2, 1],
            y_names=labels,
            log_x=True,
        ),
        avoid=[100],
    )
