"""Problems for lesson 03: risk ratios, rate ratios, efficacy and odds ratios."""

import epiteach as et
from epiteach.content.sources import ERIC_NOTEBOOK
from epiteach.measures import Rate
from epiteach.practice import (
    PERCENT,
    Choice,
    Draw,
    Number,
    Question,
    Table,
    amount,
    cell,
    per_person_time,
    person_time,
    template,
)


def the_rest(total: int, placed: int, placed_name: str, *, name: str) -> Number:
    """The cell that completes a row or a column."""
    work = f"{total} - {placed_name}"
    return cell(total - placed, work, name=name, mistakes={"total-in-a-cell": f"{total}"})


@template("job-stress", title="Job stress and depression", lesson=3, classic=True)
def job_stress(draw: Draw) -> Question:
    people = draw.integer(1500, 4000, 100, classic=2500)
    high = draw.integer(people // 50 * 10, people // 30 * 10, 5, classic=250)
    low = draw.integer(people // 130 * 10, people // 80 * 10, 5, classic=90)
    onset = draw.integer(3, 6, classic=5)
    exposed, unexposed = (
        et.rate(cases=cases, person_time=cases * onset + (people - cases) * 10)
        for cases in (high, low)
    )

    def row(group: str, rate: Rate) -> list[Number]:
        cases = f"cases_{group}"
        return [
            cell(rate.cases, name=cases),
            cell(
                people - rate.cases,
                f"{people} - {cases}",
                name=f"well_{group}",
                mistakes={"total-in-a-cell": f"{people}"},
            ),
            cell(
                round(rate.person_time),
                f"{cases} * {onset} + well_{group} * 10",
                name=f"years_{group}",
                unit=person_time(),
                mistakes={
                    "time-after-event": f"{people} * 10",
                    "case-time-left-out": f"well_{group} * 10",
                },
            ),
        ]

    def rate_part(name: str, group: str, rate: Rate) -> Number:
        return Number(
            name,
            f"What is the rate of depression in the {group}-stress group?",
            answer=10_000 * rate.value,
            unit=per_person_time(10_000),
            work=f"cases_{group} / years_{group} * 10000",
            mistakes={
                "time-after-event": f"cases_{group} / ({people} * 10) * 10000",
                "case-time-left-out": f"cases_{group} / (well_{group} * 10) * 10000",
                "cases-over-people-as-rate": f"cases_{group} / {people} * 10000",
            },
            hints=[
                "A rate is cases over person-time.",
                "Divide this group's cases by its person-years, and multiply by 10,000.",
            ],
            explain="Divide the group's cases by its time at risk.",
        )

    return Question(
        f"A study follows {people:,} adults in high-stress jobs and {people:,} in low-stress jobs "
        f"for 10 years. None has depression at the start, and nobody is lost. In the high-stress "
        f"group {high:,} develop depression, and in the low-stress group {low} do. To keep the "
        f"sums simple, suppose that every case begins at the end of year {onset}.",
        [
            Table(
                "table",
                "Fill in the table with each group's cases, non-cases and person-years.",
                rows=["High stress", "Low stress"],
                columns=["Depression", "No depression", "Person-years"],
                cells=[row("high", exposed), row("low", unexposed)],
                hints=[
                    "A person's time at risk stops when they become a case.",
                    f"Each case gives {onset} years, and everyone else gives 10.",
                ],
                explain="Cases are at risk until their depression begins, the rest to the end.",
            ),
            rate_part("rate_exposed", "high", exposed),
            rate_part("rate_unexposed", "low", unexposed),
            Number(
                "rate_ratio",
                "What is the rate ratio, comparing high stress with low?",
                answer=et.rate_ratio(exposed, unexposed).value,
                work="rate_exposed / rate_unexposed",
                mistakes={
                    "rr-for-irr": f"{high} / {low}",
                    "groups-swapped": "rate_unexposed / rate_exposed",
                    "difference-for-ratio": "rate_exposed - rate_unexposed",
                },
                routes={"(cases_high / years_high) / (cases_low / years_low)": ""},
                more_mistakes={
                    "or-for-irr": "(cases_high / well_high) / (cases_low / well_low)",
                    "cases-as-measure": "cases_high / cases_low",
                    "non-cases-compared": ["well_high / well_low", "well_low / well_high"],
                },
                hints=["A ratio divides one rate by the other.", "Put high stress on top."],
                explain="The units cancel, leaving how many times as high the one rate is.",
            ),
            Number(
                "rate_difference",
                "What is the rate difference, high stress minus low?",
                answer=10_000 * et.rate_difference(exposed, unexposed).value,
                unit=per_person_time(10_000),
                work="rate_exposed - rate_unexposed",
                mistakes={
                    "ratio-for-difference": "rate_exposed / rate_unexposed",
                    "groups-swapped": "rate_unexposed - rate_exposed",
                    "cases-over-people-as-rate": f"({high} - {low}) / {people} * 10000",
                    "time-after-event": f"({high} - {low}) / ({people} * 10) * 10000",
                },
                routes={"(cases_high / years_high - cases_low / years_low) * 10000": ""},
                more_mistakes={
                    "case-time-left-out": "(cases_high / well_high - cases_low / well_low) * 1000",
                    "cases-as-measure": "cases_high - cases_low",
                },
                hints=["A difference subtracts.", "Take the low-stress rate from the high."],
                explain="A difference keeps its units: extra cases in that much person-time.",
            ),
        ],
        credit=ERIC_NOTEBOOK,
        avoid=[10_000],
    )


@template("violinists-shoulders", title="Violinists' shoulders", lesson=3)
def violinists_shoulders(draw: Draw) -> Question:
    n1, n0 = draw.integer(120, 240, 10), draw.integer(300, 500, 10)
    a, c = round(n1 * draw.decimal(0.26, 0.4, 0.01)), round(n0 * draw.decimal(0.09, 0.15, 0.01))
    ratio = et.risk_ratio(et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)).value
    from_rows = "(a / (a + b)) / (c / (c + d))"
    # From constant rates, which is also the hazard ratio, and with half the period for each case.
    rate_ratios = [
        f"ln(1 - a / {n1}) / ln(1 - c / {n0})",
        f"(a / ({n1} - a / 2)) / (c / ({n0} - c / 2))",
    ]
    return Question(
        f"A study of music students follows {n1} violinists and {n0} singers for 2 years. None has "
        f"shoulder pain at the start, and nobody is lost. It develops in {a} violinists and {c} "
        "singers.",
        [
            Table(
                "table",
                "Fill in the 2×2 table.",
                rows=["Violinists", "Singers"],
                columns=["Pain", "No pain"],
                cells=[
                    [cell(a, name="a"), the_rest(n1, a, "a", name="b")],
                    [cell(c, name="c"), the_rest(n0, c, "c", name="d")],
                ],
                hints=["Each student is in one cell.", "Each row adds up to its group's size."],
                explain="The second column holds the non-cases, not the totals.",
            ),
            Number(
                "risk_ratio",
                "What is the risk ratio, comparing violinists with singers?",
                answer=ratio,
                steps={"exposed": f"a / {n1}", "unexposed": f"c / {n0}"},
                work="exposed / unexposed",
                mistakes={
                    "or-for-rr": "(a / b) / (c / d)",
                    "groups-swapped": "unexposed / exposed",
                    "non-cases-compared": f"(b / {n1}) / (d / {n0})",
                    "cases-as-measure": "a / c",
                    "difference-for-ratio": "exposed - unexposed",
                },
                routes={from_rows: ""},
                more_mistakes={
                    "irr-for-rr": rate_ratios,
                    "non-cases-compared": [f"(d / {n0}) / (b / {n1})", "b / d"],
                },
                hints=["Find the risk in each row.", "Divide the top row's by the bottom row's."],
                explain="The groups differ in size, so compare their risks and not their counts.",
            ),
            Number(
                "increase",
                "The violinists' risk is higher by what percentage of the singers' risk?",
                answer=100 * (ratio - 1),
                unit=amount("%"),
                work="(risk_ratio - 1) * 100",
                mistakes={"rr-as-percent-increase": "risk_ratio * 100"},
                routes={f"({from_rows} - 1) * 100": "", f"((a / {n1}) / (c / {n0}) - 1) * 100": ""},
                more_mistakes={
                    "or-for-rr": "((a / b) / (c / d) - 1) * 100",
                    "irr-for-rr": [f"({wrong} - 1) * 100" for wrong in rate_ratios],
                    "cases-as-measure": "(a / c - 1) * 100",
                    "non-cases-compared": f"((b / {n1}) / (d / {n0}) - 1) * 100",
                    "groups-swapped": ["(1 - 1 / risk_ratio) * 100", "(1 / risk_ratio - 1) * 100"],
                    "absolute-as-relative": f"(a / {n1} - c / {n0}) * 100",
                },
                hints=["What ratio would be 0% higher?", "Take 1 from the ratio first."],
                explain="The first 1 of the ratio is the risk that both groups share.",
            ),
            Choice(
                "wording",
                "With your risk ratio in place of RR, which sentence should the report use?",
                answer="The risk in violinists was RR times as high",
                mistakes={
                    "association-as-cause": "Playing the violin multiplied the risk by RR",
                    "rr-as-percent-increase": "The risk in violinists was (RR × 100)% higher",
                },
                hints=["Did chance pick the violinists?", "Try each sentence with a ratio of 1."],
                explain="It says what was seen, and leaves the cause open.",
            ),
        ],
        avoid=[100],
    )


@template("rotavirus-trial", title="A vaccine trial in infants", lesson=3)
def rotavirus_trial(draw: Draw) -> Question:
    t0 = draw.integer(1200, 2400, 50)
    t1 = 2 * t0 + draw.integer(20, 120, 10)
    c = round(t0 * draw.decimal(0.05, 0.09, 0.002))
    a = round(c * t1 / t0 * draw.decimal(0.15, 0.35, 0.01))
    vaccine, placebo = et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0)
    return Question(
        "A trial assigns infants at random, two to a rotavirus vaccine for every one to a placebo. "
        f"There are {a} cases of severe diarrhoea in {t1:,} person-years on the vaccine, and {c} "
        f"in {t0:,} person-years on the placebo.",
        [
            Number(
                "rate_ratio",
                "What is the rate ratio, comparing vaccine with placebo?",
                answer=et.rate_ratio(vaccine, placebo).value,
                steps={"vaccine": f"{a} / {t1}", "placebo": f"{c} / {t0}"},
                work="vaccine / placebo",
                mistakes={"cases-as-measure": f"{a} / {c}", "groups-swapped": "placebo / vaccine"},
                more_mistakes={
                    "rr-for-irr": f"({a} / 2) / {c}",
                    "difference-for-ratio": "vaccine - placebo",
                    "efficacy-as-ratio": "1 - vaccine / placebo",
                },
                hints=["Find each group's rate.", "Put the vaccine's rate on top."],
                explain="The vaccine group has about twice the time, so the counts would mislead.",
            ),
            Number(
                "efficacy",
                "What is the vaccine's efficacy?",
                answer=100 * et.efficacy(vaccine, placebo).value,
                unit=PERCENT,
                work="(1 - rate_ratio) * 100",
                mistakes={
                    "rr-as-efficacy": "rate_ratio * 100",
                    "cases-as-measure": f"(1 - {a} / {c}) * 100",
                },
                routes={
                    f"(1 - ({a} / 2) / {c}) * 100": "This is 1 − RR, which lesson 03 also teaches. "
                    "It assumes exactly two vaccinated infants for each one on the placebo, all "
                    "followed for the same time."
                },
                more_mistakes={
                    "groups-swapped": ["(1 - 1 / rate_ratio) * 100", "(1 / rate_ratio - 1) * 100"],
                    "reduction-reversed": "(rate_ratio - 1) * 100",
                    "absolute-as-relative": f"({c} / {t0} - {a} / {t1}) * 100",
                },
                hints=["The ratio is the share of the rate that remains.", "Take it from 1."],
                explain="Efficacy is the share of the placebo rate that the vaccine removes.",
            ),
            Choice(
                "meaning",
                "What does that percentage tell you?",
                answer="The fall in the rate, as a share of the placebo group's rate",
                mistakes={
                    "efficacy-as-share-well": "The infants who stayed well, as a share of all "
                    "those vaccinated",
                    "efficacy-as-points": "The cases prevented, as a share of all the infants in "
                    "the vaccine group",
                },
                hints=["Did most infants on the placebo fall ill?", "Look at what you divided by."],
                explain="Efficacy is relative. Most infants stayed well in both groups.",
            ),
        ],
        avoid=[],
    )
