"""Problems and the coding task for the exercises of lesson 04."""

import epiteach as et
from epiteach.practice import (
    PERCENT,
    Chart,
    Choice,
    Draw,
    Line,
    Number,
    Question,
    amount,
    per_person_time,
    task,
    template,
)


@template("warehouse-backs", title="Back injuries in warehouses", lesson=4)
def warehouse_backs(draw: Draw) -> Question:
    n1, n0 = draw.integer(800, 1400, 50), draw.integer(900, 1600, 50)
    t1, t0 = (int(round(n * draw.decimal(2.2, 3.8, 0.1), -1)) for n in (n1, n0))
    a, c = round(t1 * draw.integer(42, 60) / 1000), round(t0 * draw.integer(12, 22) / 1000)
    planned = draw.integer(4000, 9000, 500)
    gap = et.rate_difference(et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0))
    return Question(
        "A company records first back injuries in its warehouses. Staff join and leave all the "
        "time.\n\n| Lifting | Workers | Person-years | Injuries |\n|---|---|---|---|\n"
        f"| By hand | {n1:,} | {t1:,} | {a} |\n| With hoists | {n0:,} | {t0:,} | {c} |",
        [
            Number(
                "difference",
                "What is the rate difference, by hand minus with hoists?",
                answer=1000 * gap.value,
                unit=per_person_time(1000),
                work=f"({a} / {t1} - {c} / {t0}) * 1000",
                mistakes={
                    "cases-over-people-as-rate": f"({a} / {n1} - {c} / {n0}) * 1000",
                    "ratio-for-difference": f"({a} / {t1}) / ({c} / {t0})",
                    "groups-swapped": f"({c} / {t0} - {a} / {t1}) * 1000",
                },
                more_mistakes={
                    "cases-as-measure": f"{a} - {c}",
                    "all-cases-as-extra": f"{a} / {t1} * 1000",
                },
                hints=["One column is not needed.", "Find each rate per 1,000, and subtract."],
                explain="Workers stay for different times, so divide by person-years.",
            ),
            Number(
                "avoided",
                f"The company expects another {planned:,} person-years at risk in jobs that lift "
                "by hand. If hoists account for the whole difference, how many injuries would "
                "fitting them avoid?",
                answer=planned * gap.value,
                unit=amount("injuries"),
                work=f"difference / 1000 * {planned}",
                mistakes={"all-cases-as-extra": f"{a} / {t1} * {planned}"},
                more_mistakes={
                    "cases-as-measure": f"{a} - {c}",
                    "rate-multiplier-kept": f"difference * {planned}",
                    "remaining-for-prevented": f"{c} / {t0} * {planned}",
                },
                hints=[
                    "Some injuries happen even with hoists.",
                    "Multiply the rate difference, per one person-year, by the person-years.",
                ],
                explain="A rate difference times person-time is a number of cases.",
            ),
        ],
        avoid=[1000, planned],
    )


@template("stroke-by-age", title="Reading ratios and differences off a plot", lesson=4)
def stroke_by_age(draw: Draw) -> Question:
    step = draw.pick([1, 2])  # between grid lines
    low0, high0 = step * draw.integer(1, 3), step * draw.integer(7, 10)
    low1, high1 = low0 + step * draw.integer(2, 5), high0 + step * draw.integer(4, 7)
    # With age, the ratio must plainly fall and the difference plainly grow.
    draw.require(1.15 * high1 / high0 < low1 / low0 <= 4)
    draw.require(high1 - high0 >= low1 - low0 + 2 * step)
    grid = range(0, high1 + 1, step)
    ages, unexposed, exposed = [60, 80], [low0, high0], [low1, high1]
    young, old = (
        [et.rate(cases=rates[i], person_time=1000) for rates in (exposed, unexposed)]
        for i in (0, 1)
    )
    return Question(
        f"A registry covering {draw.integer(200, 900, 50)},000 adults plots the rate of stroke at "
        "two ages, in people with and without high blood pressure. Each point lies on a grid "
        "line. Compare high blood pressure with normal throughout.",
        [
            Number(
                "ratio_young",
                "What is the rate ratio at age 60?",
                answer=et.rate_ratio(*young).value,
                work=f"{low1} / {low0}",
                mistakes={
                    "difference-for-ratio": f"{low1} - {low0}",
                    "groups-swapped": f"{low0} / {low1}",
                },
                hints=["Read both points at that age.", "Divide the upper one by the lower."],
                explain="A ratio says how many times as high the upper point is as the lower.",
            ),
            Number(
                "difference_old",
                "What is the rate difference at age 80?",
                answer=1000 * et.rate_difference(*old).value,
                unit=per_person_time(1000),
                work=f"{high1} - {high0}",
                mistakes={
                    "ratio-for-difference": f"{high1} / {high0}",
                    "all-cases-as-extra": f"{high1}",
                    "groups-swapped": f"{high0} - {high1}",
                },
                hints=["Read both points at that age.", "Take the lower one from the upper."],
                explain="A difference is the vertical gap between the lines.",
            ),
            Choice(
                "where",
                "At which age does high blood pressure go with more extra strokes per 1,000 "
                "person-years?",
                answer="At 80, where the rate difference is larger",
                mistakes={
                    "ratio-as-burden": "At 60, where the rate ratio is the larger one",
                    "baseline-ignored": "At neither: one exposure adds the same at any age",
                },
                hints=["Which measure counts extra cases?", "Compare the two vertical gaps."],
                explain="The ratio falls with age while the difference grows, because the "
                "baseline rate is so much higher at 80.",
            ),
        ],
        chart=Chart(
            f"Strokes per 1,000 person-years. At age 60: {low1} with high blood pressure and "
            f"{low0} with normal. At age 80: {high1} and {high0}.",
            [
                Line(ages, exposed, "High blood pressure", group="exposed"),
                Line(ages, unexposed, "Normal", group="unexposed"),
                Line(ages, exposed, style="dots", group="exposed"),
                Line(ages, unexposed, style="rings", group="unexposed"),
            ],
            x_label="Age (years)",
            y_label="Strokes per 1,000\nperson-years",
            x_ticks=ages,
            y_ticks=grid,
            y_names=["" if tick % (2 * step) else str(tick) for tick in grid],
        ),
        avoid=[60, 80, 1000],
    )


@template("benefit-and-harm", title="Weighing a benefit against a harm", lesson=4)
def benefit_and_harm(draw: Draw) -> Question:
    people = draw.pick([4000, 5000, 8000])
    strokes0 = round(people * draw.decimal(0.09, 0.14, 0.001))
    strokes1 = round(strokes0 * draw.decimal(0.6, 0.72, 0.01))
    bleeds0 = round(people * draw.decimal(0.005, 0.009, 0.0002))
    bleeds1 = round(bleeds0 * draw.decimal(2.3, 3, 0.1))

    def needed(treated: int, control: int) -> float:
        risks = (et.risk(cases=cases, people=people) for cases in (treated, control))
        return abs(et.number_needed_to_treat(*risks).value)

    return Question(
        f"A trial assigns {people:,} patients at random to a blood thinner and {people:,} to a "
        "placebo, and follows them all for 4 years.\n\n"
        "| Patients with | Blood thinner | Placebo |\n|---|---|---|\n"
        f"| A stroke | {strokes1} | {strokes0:,} |\n| A serious bleed | {bleeds1} | {bleeds0} |",
        [
            Number(
                "nnt",
                "What is the number needed to treat to prevent one stroke?",
                answer=needed(strokes1, strokes0),
                unit=amount("people"),
                work=f"1 / (({strokes0} - {strokes1}) / {people})",
                also=[f"ceil({people} / ({strokes0} - {strokes1}))"],
                mistakes={
                    "nnt-from-relative": f"1 / (1 - {strokes1} / {strokes0})",
                    "nnt-from-one-risk": [f"{people} / {strokes1}", f"{people} / {strokes0}"],
                },
                more_mistakes={
                    "nnt-from-relative": f"{strokes0} / {strokes1}",
                    "nnt-from-scaled-difference": f"{people} / ({strokes0} - {strokes1}) / 100",
                    "reduction-reversed": f"{people} / ({strokes1} - {strokes0})",
                },
                hints=["Find the two risks of stroke.", "Divide 1 by the gap between them."],
                explain="The NNT is 1 over the absolute fall in the risk of stroke.",
            ),
            Number(
                "nnh",
                "What is the number needed to harm, for a serious bleed? Give a positive number.",
                answer=needed(bleeds1, bleeds0),
                unit=amount("people"),
                work=f"1 / (({bleeds1} - {bleeds0}) / {people})",
                # Reports round this one up, like an NNT, or down, so as not to understate the harm.
                also=[
                    f"ceil({people} / ({bleeds1} - {bleeds0}))",
                    f"-ceil(-{people} / ({bleeds1} - {bleeds0}))",
                ],
                mistakes={"nnt-from-one-risk": [f"{people} / {bleeds1}", f"{people} / {bleeds0}"]},
                more_mistakes={
                    "nnt-from-relative": [
                        f"1 / ({bleeds1} / {bleeds0} - 1)",
                        f"{bleeds0} / {bleeds1}",
                    ],
                    "nnt-from-scaled-difference": f"{people} / ({bleeds1} - {bleeds0}) / 100",
                },
                hints=["Some patients bleed on placebo too.", "Divide 1 by the rise in risk."],
                explain="The number needed to harm is 1 over the absolute rise in risk. It may be "
                "rounded up or down.",
            ),
            Choice(
                "balance",
                "If many such patients are treated, which will there be more of?",
                answer="The strokes prevented, since the NNT is the smaller number",
                mistakes={
                    "ratio-as-burden": "The bleeds caused, since their risk more than doubles",
                    "nnt-bigger-is-better": "The bleeds caused, since the number needed to harm "
                    "is larger",
                },
                hints=["Picture 1,000 treated patients.", "Divide 1,000 by each of your answers."],
                explain="Bleeds more than double, but from a low baseline. Differences put both "
                "outcomes in people. How bad each one is remains for the patient to weigh.",
            ),
        ],
        avoid=[1000],
    )


@template("nnt-backwards", title="From an advertised NNT to your patient", lesson=4)
def nnt_backwards(draw: Draw) -> Question:
    reduction, needed = draw.integer(20, 40, 5), draw.integer(12, 32)
    own = draw.integer(3, 6)
    share = reduction / 100
    draw.require(0.12 <= 1 / needed / share <= 0.3)
    treated = et.risk(cases=own * (100 - reduction), people=10_000)
    untreated = et.risk(cases=own * 100, people=10_000)
    rescaled = f"{needed} * trial_risk / {own}"  # half the baseline risk is twice the NNT
    return Question(
        f"A leaflet says that in a five-year trial a drug cut the risk of a heart attack by "
        f"{reduction}%, with a number needed to treat of {needed}. It does not say who was in "
        f"the trial. Your patient's five-year risk without the drug is {own}%.",
        [
            Number(
                "trial_risk",
                "What was the five-year risk in the trial's control group?",
                answer=100 / needed / share,
                unit=PERCENT,
                steps={"fall": f"1 / {needed}"},
                work=f"fall / {share} * 100",
                mistakes={
                    "nnt-as-baseline": "fall * 100",
                    "reduction-as-ratio": f"fall / (1 - {share}) * 100",
                },
                hints=[
                    "The NNT gives you the absolute reduction.",
                    f"That reduction is {reduction}% of the risk that you are looking for.",
                ],
                explain="The absolute reduction is 1 / NNT, and it is also the control risk "
                "times the relative reduction.",
            ),
            Number(
                "own_nnt",
                "If the relative reduction holds for people like your patient, what is their NNT "
                "for five years?",
                answer=et.number_needed_to_treat(treated, untreated).value,
                unit=amount("people"),
                work=f"1 / ({own / 100} * {share})",
                also=[f"ceil(1 / ({own / 100} * {share}))"],
                mistakes={
                    "baseline-ignored": f"{needed}",
                    "nnt-from-relative": f"1 / {share}",
                    "nnt-from-scaled-difference": f"1 / ({own} * {share})",
                    "nnt-from-one-risk": [f"100 / {own}", f"100 / ({own} * (1 - {share}))"],
                },
                routes={rescaled: "", f"ceil({rescaled})": ""},
                more_mistakes={"reduction-as-ratio": f"100 / ({own} * (1 - {share}))"},
                hints=[
                    "Find the absolute reduction at your patient's own risk.",
                    f"Take {reduction}% of {own}%, as a proportion, and divide 1 by it.",
                ],
                explain="The trial's patients were at far higher risk than yours, so its NNT "
                "overstates what yours stands to gain.",
            ),
        ],
        avoid=[],
    )


@task("nnt-from-ratio", inputs=[(0.16, 0.75), (0.02, 0.75), (0.4, 0.5), (0.05, 0.1)])
def nnt_from_ratio(baseline_risk: float, risk_ratio: float) -> float:
    return 1 / (baseline_risk * (1 - risk_ratio))
