"""Problems and the coding task for the exercises of lesson 03."""

import epiteach as et
from epiteach.content.lesson03.problems import the_rest
from epiteach.practice import (
    PERCENT,
    Chart,
    Choice,
    Draw,
    Line,
    Number,
    Question,
    Table,
    amount,
    cell,
    per_person_time,
    task,
    template,
)


@template("night-shifts", title="Night shifts and diabetes", lesson=3)
def night_shifts(draw: Draw) -> Question:
    n1, n0 = draw.integer(1000, 2000, 100), draw.integer(2500, 4000, 100)
    t1, t0 = round(n1 * draw.decimal(3.5, 4.5, 0.1)), round(n0 * draw.decimal(8, 9, 0.1))
    base = draw.decimal(0.005, 0.008, 0.0002)
    a, c = round(t1 * base * draw.decimal(1.3, 1.6, 0.05)), round(t0 * base)
    draw.require(a / n1 < 0.9 * c / n0)
    nights, days = et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0)

    def rate_part(name: str, cases: int, people: int, years: int) -> Number:
        return Number(
            name,
            f"What is the rate of diabetes in {name} workers?",
            answer=1000 * et.rate(cases=cases, person_time=years).value,
            unit=per_person_time(1000),
            work=f"{cases} / {years} * 1000",
            mistakes={"cases-over-people-as-rate": f"{cases} / {people} * 1000"},
            hints=["One column is not needed.", "Divide by person-years, and multiply by 1,000."],
            explain="A rate is cases over person-time.",
        )

    return Question(
        "A hospital follows its staff for as long as they work there. Night workers tend to move "
        "on sooner.\n\n| | People | New diabetes | Person-years |\n|---|---|---|---|\n"
        f"| Night workers | {n1:,} | {a} | {t1:,} |\n| Day workers | {n0:,} | {c} | {t0:,} |\n",
        [
            rate_part("night", a, n1, t1),
            rate_part("day", c, n0, t0),
            Number(
                "rate_ratio",
                "What is the rate ratio, comparing night workers with day workers?",
                answer=et.rate_ratio(nights, days).value,
                work="night / day",
                mistakes={
                    "unequal-follow-up-ignored": f"({a} / {n1}) / ({c} / {n0})",
                    "groups-swapped": "day / night",
                    "cases-as-measure": f"{a} / {c}",
                    "difference-for-ratio": "night - day",
                },
                more_mistakes={
                    "or-for-irr": f"({a} / ({n1} - {a})) / ({c} / ({n0} - {c}))",
                    "non-cases-compared": f"(1 - {a} / {n1}) / (1 - {c} / {n0})",
                },
                hints=["Divide one rate by the other.", "Night workers go on top."],
                explain="The units cancel, so the ratio has none.",
            ),
            Choice(
                "conclusion",
                "A manager points out that a smaller share of the night workers developed "
                "diabetes. What should the hospital conclude?",
                answer="Night work goes with a higher rate of diabetes",
                mistakes={
                    "unequal-follow-up-ignored": "Night work goes with a lower risk of diabetes",
                    "association-as-cause": "Night work causes diabetes, as rates allow for time",
                },
                hints=[
                    "Work out the years of follow-up per person in each group.",
                    "Could the two groups differ in anything but their shifts?",
                ],
                explain="Night workers were watched for far less time each, so compare rates. "
                "That allows for unequal follow-up if each group's rate is steady over time. It "
                "does not allow for other differences between the groups.",
            ),
        ],
        avoid=[1000],
    )


@template("efficacy-backwards", title="From a press release to the cases", lesson=3)
def efficacy_backwards(draw: Draw) -> Question:
    n0, efficacy = draw.integer(2000, 5000, 500), draw.integer(56, 84, 2)
    n1, c = n0 * draw.pick([2, 3]), draw.integer(100, 200, 5)
    draw.require(c < 0.06 * n0)
    ratio = 1 - efficacy / 100
    return Question(
        f"A press release says that a flu vaccine had an efficacy of {efficacy}%, based on the "
        f"risk over one winter. The trial gave the vaccine to {n1:,} adults and a placebo to "
        f"{n0:,}, at {draw.integer(12, 30)} clinics. Nobody was lost. On the placebo, {c} caught "
        "flu. The release does not say how many did on the vaccine.",
        [
            Number(
                "risk_ratio",
                "What was the risk ratio, comparing vaccine with placebo?",
                answer=ratio,
                work=f"1 - {efficacy} / 100",
                mistakes={
                    "efficacy-as-ratio": f"{efficacy} / 100",
                    "groups-swapped": f"1 / (1 - {efficacy} / 100)",
                },
                hints=["Efficacy = 1 − ratio.", "What share of the risk remains?"],
                explain="What the vaccine removes and what remains add up to 1.",
            ),
            Number(
                "cases",
                "About how many vaccinated adults caught flu?",
                answer=ratio * et.risk(cases=c, people=n0).value * n1,
                unit=amount("people"),
                steps={"placebo_risk": f"{c} / {n0}"},
                work=f"risk_ratio * placebo_risk * {n1}",
                also=[str(round(ratio * c / n0 * n1))],
                mistakes={
                    "group-sizes-assumed-equal": f"risk_ratio * {c}",
                    "efficacy-as-share-well": f"risk_ratio * {n1}",
                    "efficacy-as-ratio": f"{efficacy} / 100 * placebo_risk * {n1}",
                },
                hints=[
                    "Find the placebo risk, and from it the vaccine risk.",
                    "Multiply the vaccine risk by the number vaccinated.",
                ],
                explain="The ratio links the two risks. The number of clinics plays no part.",
            ),
        ],
        avoid=[],
    )


@template("ratios-on-a-log-scale", title="Malaria in travellers", lesson=3)
def ratios_on_a_log_scale(draw: Draw) -> Question:
    ticks = [0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 1, 2, 3, 4]
    tablets, net = draw.pick([0.05, 0.1, 0.15, 0.2, 0.3]), draw.pick([0.3, 0.4, 0.6])
    outdoors = draw.pick([2, 3, 4])
    draw.require(1 / tablets > 1.2 * max(outdoors, 1 / net))  # plainly the furthest from 1
    habits = [("Took tablets", tablets), ("Slept outdoors", outdoors), ("Used a net", net)]
    without, plotted = draw.pick(
        [("take tablets", tablets), ("sleep outdoors", outdoors), ("use a net", net)]
    )
    mirrored = [f"1 + (1 - {plotted})"] if plotted < 1 else []
    from_reduction = {"1 / (1 - reduction / 100)": ""} if without == "take tablets" else {}
    names, ratios = zip(*draw.shuffled(habits), strict=True)
    return Question(
        f"A clinic follows {draw.integer(3000, 9000, 100):,} travellers through one trip. Each dot "
        "is a risk ratio for malaria, comparing those who had a habit with those who did not. "
        "Each lies on a grid line.",
        [
            Number(
                "reduction",
                "The risk with tablets was lower by what percentage of the risk without them?",
                answer=100 * (1 - tablets),
                unit=PERCENT,
                work=f"(1 - {tablets}) * 100",
                mistakes={
                    "rr-as-efficacy": f"{tablets} * 100",
                    "groups-swapped": f"(1 / {tablets} - 1) * 100",
                },
                more_mistakes={
                    "groups-swapped": f"(1 - 1 / {tablets}) * 100",
                    "reduction-reversed": f"({tablets} - 1) * 100",
                },
                hints=[
                    "Read the ratio from the chart.",
                    "It is the share of the risk that is left.",
                ],
                explain="The relative reduction is 1 minus the ratio.",
            ),
            Number(
                "turned_over",
                f"What is the risk ratio comparing those who did not {without} with those who did?",
                answer=1 / plotted,
                work=f"1 / {plotted}",
                mistakes={"ratio-not-inverted": [f"{plotted}", *mirrored]},
                routes=from_reduction,
                more_mistakes={"ratio-not-inverted": f"1 - {plotted}"},
                hints=["The two risks change places.", "Divide 1 by the ratio on the chart."],
                explain="Swapping the groups gives 1 divided by the ratio.",
            ),
            Choice(
                "strongest",
                "Which habit has the strongest association with malaria, in either direction?",
                answer="Taking tablets: its dot is the furthest from the line at 1",
                mistakes={
                    "ratios-on-plain-scale": [
                        "Sleeping outdoors: its ratio minus 1 is the largest",
                        "We cannot say: the dots are on both sides of the line",
                    ]
                },
                hints=["Turn over the ratios that are below 1.", "Which is then the largest?"],
                explain="On a log scale, equally strong ratios are equally far from 1.",
            ),
        ],
        chart=Chart(
            "Risk ratios on a log scale. "
            + " ".join(f"{name}: {ratio:g}." for name, ratio in zip(names, ratios, strict=True)),
            [Line([1, 1], [0.5, 3.5], group="guide"), Line(ratios, [1, 2, 3], style="dots")],
            x_label="Risk ratio (log scale)",
            x_ticks=ticks,
            y_ticks=[1, 2, 3],
            y_names=[name.replace(" ", "\n", 1) for name in names],
            log_x=True,
        ),
        avoid=[],
    )


@template("sleeping-pills-and-hips", title="Sleeping pills and broken hips", lesson=3)
def sleeping_pills_and_hips(draw: Draw) -> Question:
    cases, each = draw.integer(150, 400, 10), draw.pick([2, 3, 4])
    controls = cases * each
    a = round(cases * draw.decimal(0.3, 0.42, 0.01))
    b = round(controls * draw.decimal(0.15, 0.22, 0.01))
    c, d = cases - a, controls - b
    ratio = et.odds_ratio(et.risk(cases=a, people=a + b), et.risk(cases=c, people=c + d))
    return Question(
        f"A case-control study in care homes finds {cases} residents with a first broken hip. As "
        f"the cases arise, it picks {controls:,} controls at random from the residents who are "
        f"still at risk. At the time, {a} cases and {b} controls were taking sleeping pills.",
        [
            Table(
                "table",
                "Fill in the table.",
                rows=["Sleeping pills", "No pills"],
                columns=["Cases", "Controls"],
                cells=[
                    [cell(a, name="a"), cell(b, name="b")],
                    [the_rest(cases, a, "a", name="c"), the_rest(controls, b, "b", name="d")],
                ],
                hints=["Here the story gives column totals.", "The bottom row is what is left."],
                explain="The investigators fixed the size of the columns, not of the rows.",
            ),
            Number(
                "odds_ratio",
                "What is the odds ratio, comparing pills with no pills?",
                answer=ratio.value,
                work="(a * d) / (b * c)",
                mistakes={
                    "risk-from-case-control": "(a / (a + b)) / (c / (c + d))",
                    "exposed-shares-compared": f"(a / {cases}) / (b / {controls})",
                    "groups-swapped": "(b * c) / (a * d)",
                },
                more_mistakes={
                    "odds-for-odds-ratio": ["a / c", "b / d", "a / b", "c / d"],
                    "cases-as-measure": "a / c",
                    "difference-for-ratio": "a / c - b / d",
                },
                hints=[
                    "Find the odds of taking pills among the cases, and among the controls.",
                    "Divide the first by the second. That is the same as (a × d) / (b × c).",
                ],
                explain="The number of controls cancels out of the odds ratio.",
            ),
            Choice(
                "estimates",
                "Given how the controls were picked, what does this odds ratio estimate?",
                answer="The rate ratio, whether broken hips are rare or common",
                mistakes={
                    "density-needs-rarity": "The rate ratio, but only if broken hips are rare",
                    "density-or-as-rr": "The risk ratio, however rare or common broken hips may be",
                },
                hints=[
                    "Who is more likely to be picked: someone at risk for a year, or for a week?",
                    "What, then, do the controls stand for?",
                ],
                explain="This is density sampling: the controls stand for the person-time.",
            ),
        ],
        avoid=[],
    )


@task("risk-ratio-from-table", inputs=[(60, 140, 25, 175), (43, 11, 3, 18), (5, 995, 40, 1960)])
def risk_ratio_from_table(a: int, b: int, c: int, d: int) -> float:
    return et.risk_ratio(et.risk(cases=a, people=a + b), et.risk(cases=c, people=c + d)).value
