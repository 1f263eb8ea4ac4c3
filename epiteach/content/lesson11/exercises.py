"""Exercises for lesson 11: each takes a study through several steps of an analysis."""

from datetime import date
from math import exp, log

import epiteach as et
from epiteach.content.lesson11 import formulas
from epiteach.measures.units import DAYS
from epiteach.practice import (
    COUNT,
    PERCENT,
    Chart,
    Choice,
    Draw,
    Interval,
    Line,
    Number,
    Question,
    per_person_time,
    person_time,
    task,
    template,
)


@template("ward-line-list", title="A line list with dates", lesson=11)
def ward_line_list(draw: Draw) -> Question:
    starts = sorted(draw.integer(2, 12) for _ in range(5))
    ends = [start + draw.integer(4, 11) for start in starts]
    infected = draw.shuffled([True, True, False, False, False])
    stays = [end + draw.integer(3, 7) * ill for end, ill in zip(ends, infected, strict=True)]
    rows = list(zip(starts, ends, stays, infected, strict=True))
    table = "\n".join(
        f"| {name} | {draw.integer(45, 85)} | {start} June | {f'{end} June' if ill else 'no'} "
        f"| {stay} June |"
        for name, (start, end, stay, ill) in zip("ABCDE", rows, strict=True)
    )
    days = sum(ends) - sum(starts)
    return Question(
        "A ward starts to record infections on 1 June. Patients are at risk from admission "
        "until they are infected or go home. Take everything to happen at noon, so that 3 June "
        "to 5 June is 2 days.\n\n"
        f"| Patient | Age | Admitted | Infected | Went home |\n|---|---|---|---|---|\n{table}",
        [
            Number(
                "days",
                "How much time at risk did these five patients give?",
                answer=days,
                unit=person_time("days"),
                work=" + ".join(f"({end} - {start})" for start, end, _, _ in rows),
                mistakes={
                    "time-after-event": f"{sum(stays)} - {sum(starts)}",
                    "time-before-entry": f"{sum(ends)} - 5",
                    "both-end-days-counted": f"{days} + 5",
                    "case-time-left-out": " + ".join(
                        f"({end} - {start})" for start, end, _, ill in rows if not ill
                    ),
                },
                hints=[
                    "Choose each patient's exit date first.",
                    "It is the infection if there was one, and otherwise the day they went home.",
                ],
                explain="Each clock runs from admission to the first of infection and going home.",
            ),
            Number(
                "rate",
                "What is the rate of infection?",
                answer=1000 * et.rate(cases=2, person_time=days, unit="days").value,
                unit=per_person_time(1000, "days"),
                work="2 / days * 1000",
                mistakes={"cases-over-people-as-rate": "2 / 5 * 1000"},
                more_mistakes={"time-units-mixed": f"2 / days * 1000 * {DAYS['years']}"},
                hints=["Count the infections.", "Divide by your answer to (a), and multiply up."],
                explain="A file with thousands of rows needs just the same two sums.",
            ),
        ],
        avoid=[],
    )


@template("reading-a-forest-plot", title="Reading a forest plot", lesson=11)
def reading_a_forest_plot(draw: Draw) -> Question:
    adjusted = draw.decimal(1.45, 2.25, 0.01)
    crude = round(adjusted * draw.decimal(1.5, 2.0, 0.05), 2)
    tilt, wide = draw.pick([0.92, 0.94, 0.96, 1.04, 1.06, 1.08]), draw.decimal(2.3, 2.7, 0.1)
    draw.require(adjusted * tilt / wide < 0.95)
    # Weights by precision, so that the pooled row is what the two strata would give.
    young, old = log(wide) ** -2, log(1.3) ** -2
    # Each row's ratio, and the factor from it to either limit.
    rows = {
        "Under 60": (adjusted * tilt, wide),
        "60 and over": (adjusted / tilt ** (young / old), 1.3),
        "Crude": (crude, 1.25),
        "Pooled": (adjusted, exp((young + old) ** -0.5)),
    }
    younger, older = (f"{rows[name][0]:.2f}" for name in ("Under 60", "60 and over"))
    lines = [Line([1, 1], [0.5, 4.5], group="guide")]
    for y, (value, factor) in zip((4, 3, 2, 1), rows.values(), strict=True):
        lines += [Line([value / factor, value * factor], [y, y]), Line([value], [y], style="dots")]
    return Question(
        f"A cohort study of {draw.integer(20_000, 60_000, 1000):,} adults compares the rate of "
        "stomach bleeding in regular users of a painkiller with that in other people. The plot "
        "shows the rate ratio in two age groups, then crude, then pooled by the Mantel-Haenszel "
        "method.",
        [
            Number(
                "adjusted",
                "Which rate ratio would you report as adjusted for age?",
                answer=adjusted,
                work=f"{adjusted}",
                mistakes={"crude-for-adjusted": f"{crude}"},
                # The older group's ratio is within 1% of the pooled one, so it is not listed.
                more_mistakes={
                    "stratum-for-whole": younger,
                    "mean-of-ratios": f"({younger} + {older}) / 2",
                    "groups-swapped": f"1 / {adjusted}",
                },
                hints=[
                    "Which row combines like-with-like comparisons?",
                    "Each row's ratio is printed beside its name.",
                ],
                explain="The crude ratio is higher because the users are older.",
            ),
            Number(
                "fraction",
                "If that ratio is causal, what share of the users' cases is attributable to the "
                "painkiller?",
                answer=100 * et.miettinen(exposed_share_of_cases=1, risk_ratio=adjusted),
                unit=PERCENT,
                work="(adjusted - 1) / adjusted * 100",
                mistakes={
                    "crude-fraction": f"({crude} - 1) / {crude} * 100",
                    "divided-by-unexposed": "(adjusted - 1) * 100",
                },
                more_mistakes={
                    "stratum-for-whole": f"({younger} - 1) / {younger} * 100",
                    "background-for-excess": "100 / adjusted",
                    "groups-swapped": "(1 - adjusted) * 100",
                },
                hints=["Use the adjusted ratio.", "The fraction is (ratio − 1) / ratio."],
                explain="The crude ratio would blame the drug for some of the work of age.",
            ),
            Choice(
                "strata",
                "Only one stratum's interval includes 1. What do you make of that?",
                answer="The two ratios are alike, but one is much less precise",
                mistakes={
                    "significance-as-modification": "Age modifies the ratio, as the two "
                    "results disagree",
                    "includes-one-no-effect": "The painkiller is harmless in people aged under 60",
                },
                hints=["Compare the two dots.", "What makes an interval wide?"],
                explain="The under-60s have few cases, so their interval is wide. Their "
                "estimate gives no sign of a different ratio.",
            ),
        ],
        chart=Chart(
            " ".join(
                f"{name}: {value:.2f} ({value / factor:.2f} to {value * factor:.2f})."
                for name, (value, factor) in rows.items()
            ),
            lines,
            x_label="Rate ratio with 95% CI (log scale)",
            x_ticks=[0.5, 1, 2, 4, 8],
            y_ticks=[4, 3, 2, 1],
            y_names=[f"{name}: {value:.2f}" for name, (value, _) in rows.items()],
            log_x=True,
        ),
        avoid=[60],
    )


@template("table-to-report", title="From a table to a sentence", lesson=11)
def table_to_report(draw: Draw) -> Question:
    years = [
        (draw.integer(7000, 9000, 500), draw.integer(3000, 4000, 500)),
        (draw.integer(1500, 2500, 500), draw.integer(7000, 9000, 500)),
    ]
    rates = draw.decimal(0.008, 0.012, 0.001), draw.decimal(0.035, 0.045, 0.001)
    rows = [
        (round(t1 * rate * draw.decimal(0.66, 0.8, 0.02)), t1, round(t0 * rate), t0)
        for (t1, t0), rate in zip(years, rates, strict=True)
    ]
    result = et.stratified(
        et.rate_ratio,
        {
            i: (et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0))
            for i, (a, t1, c, t0) in enumerate(rows)
        },
    )
    a, t1, c, t0 = map(sum, zip(*rows, strict=True))
    draw.require(result.crude.value < 0.5)
    crude = f"({a} / {t1}) / ({c} / {t0})"
    top = " + ".join(f"{r[0]} * {r[3]} / {r[1] + r[3]}" for r in rows)
    bottom = " + ".join(f"{r[2]} * {r[1]} / {r[1] + r[3]}" for r in rows)
    ratios = ["({} / {}) / ({} / {})".format(*row) for row in rows]
    owners, others = (" + ".join(f"{r[i]} / {r[i + 1]}" for r in rows) for i in (0, 2))
    own_top = " + ".join(f"{r[0]} * {r[1]} / {r[1] + r[3]}" for r in rows)
    own_bottom = " + ".join(f"{r[2]} * {r[3]} / {r[1] + r[3]}" for r in rows)
    table = "\n".join(
        "| {} | {} / {:,} | {} / {:,} |".format(name, *row)
        for name, row in zip(("Age 50 to 69", "70 and over"), rows, strict=True)
    )
    return Question(
        "A cohort study compares deaths in people who own a dog and people who do not.\n\n"
        f"| Deaths / person-years | Owners | Others |\n|---|---|---|\n{table}",
        [
            Number(
                "crude",
                "What is the crude rate ratio, comparing owners with others?",
                answer=result.crude.value,
                work=crude,
                mistakes={"groups-swapped": f"1 / ({crude})", "cases-as-measure": f"{a} / {c}"},
                more_mistakes={
                    "adjusted-for-crude": f"({top}) / ({bottom})",
                    "rates-averaged": f"({owners}) / ({others})",
                    "stratum-for-whole": ratios,
                },
                hints=["Add up each column's deaths and person-years.", "Put the owners on top."],
                explain="This looks like a huge benefit, but the owners are much younger.",
            ),
            Number(
                "adjusted",
                "What is the Mantel-Haenszel rate ratio, adjusted for age?",
                answer=result.pooled.value,
                steps={"top": top, "bottom": bottom},
                work="top / bottom",
                mistakes={
                    "crude-for-adjusted": crude,
                    "own-group-as-weight": f"({own_top}) / ({own_bottom})",
                    "groups-swapped": "bottom / top",
                },
                more_mistakes={
                    "mean-of-ratios": f"({' + '.join(ratios)}) / 2",
                    "cases-as-measure": f"{a} / {c}",
                },
                hints=[
                    "Multiply each group's deaths by the other group's share of the row's time.",
                    "Add the owners' two terms, add the others' two, and divide.",
                ],
                explain="Age accounts for much of the crude association, but not all.",
            ),
            Choice(
                "wording",
                "Which sentence belongs in the report?",
                answer="Within age groups, owning a dog was associated with a lower death rate",
                mistakes={
                    "adjusted-as-causal": "After allowing for age, owning a dog lowered people's "
                    "death rate",
                    "crude-as-fair": "Owners had less than half the death rate of people just "
                    "like them",
                },
                hints=["Which ratio compares like with like?", "Who is well enough to walk a dog?"],
                explain="Frail people seldom take on a dog, so owners may be healthier at any age.",
            ),
        ],
        avoid=[],
    )


@template("missing-interval", title="Rebuilding a missing interval", lesson=11)
def missing_interval(draw: Draw) -> Question:
    t1, t0 = draw.integer(4000, 8000, 2000), draw.integer(10_000, 16_000, 2000)
    rate0, ratio = draw.pick([2, 3, 4]), draw.pick([1.5, 2, 2.5])
    a, c = round(rate0 * ratio * t1 / 1000), rate0 * t0 // 1000
    draw.require(a >= 20)
    found = et.rate_ratio(et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0))
    wrong_variances = {
        "risk-ratio-se": f"1 / welders - 1 / {t1} + 1 / others - 1 / {t0}",
        "odds-ratio-se": f"1 / welders + 1 / ({t1} - welders) + 1 / others + 1 / ({t0} - others)",
        "se-from-total-cases": "1 / (welders + others)",
    }
    slips = formulas.interval_slips(ratio)
    slips |= {name: formulas.interval(ratio, f"sqrt({v})") for name, v in wrong_variances.items()}
    slips["cases-as-measure"] = formulas.interval("welders / others")
    return Question(
        "A conference summary gives no counts and no interval.\n\n"
        f"*“We followed {t1 // 8:,} welders for {t1:,} person-years, and other workers for "
        f"{t0:,} person-years. The rate of pneumonia in the other workers was {rate0} per 1,000 "
        f"person-years. In welders it was {ratio:g} times as high.”*",
        [
            Number(
                "others",
                "How many cases were there among the other workers?",
                answer=c,
                unit=COUNT,
                work=f"{rate0} / 1000 * {t0}",
                mistakes={"rate-multiplier-kept": f"{rate0} * {t0}"},
                hints=["Rate = cases / person-time.", "Multiply the rate per one by the time."],
                explain="A rate times its person-time gives back the cases.",
            ),
            Number(
                "welders",
                "How many cases were there among the welders?",
                answer=a,
                unit=COUNT,
                work=f"{ratio} * {rate0} / 1000 * {t1}",
                mistakes={"cases-as-measure": f"{ratio} * others"},
                routes={f"{ratio} * others * {t1} / {t0}": ""},
                more_mistakes={
                    "people-for-person-time": f"{ratio} * {rate0} / 1000 * {t1 // 8}",
                    "rate-multiplier-kept": f"{ratio} * {rate0} * {t1}",
                    "groups-swapped": f"{rate0} / {ratio} / 1000 * {t1}",
                },
                hints=["Find the welders' rate first.", "Use the welders' own person-years."],
                explain="The ratio multiplies the rate, not the count. The number of welders is "
                "not needed.",
            ),
            Interval(
                "interval",
                "What is the 95% CI for the rate ratio, by the log method?",
                answer=(found.low, found.high),
                steps={"se": "sqrt(1 / welders + 1 / others)"},
                work=f"exp(ln({ratio}) ± 1.96 * se)",
                mistakes={
                    "people-not-cases": f"exp(ln({ratio}) ± 1.96 * sqrt(1/{t1} + 1/{t0}))",
                    "symmetric-limits": f"{ratio} ± 1.96 * se",
                    "not-exponentiated": f"ln({ratio}) ± 1.96 * se",
                    "variance-for-se": f"exp(ln({ratio}) ± 1.96 * se ** 2)",
                },
                routes={formulas.interval(f"(welders / {t1}) / (others / {t0})"): ""},
                more_mistakes=slips,
                hints=[
                    "The standard error of ln(IRR) is √(1/a + 1/c).",
                    "Go 1.96 standard errors each way from ln(IRR), then apply exp.",
                ],
                explain="Thousands of person-years sound like a lot, but the cases set the width.",
            ),
        ],
        avoid=[1.96, 95],
    )


@task(
    "years-at-risk",
    inputs=[
        (date(2010, 3, 31), date(2016, 6, 4), date(2019, 12, 31)),
        (date(2015, 1, 1), date(2022, 5, 20), date(2019, 12, 31)),
        (date(2003, 7, 9), date(2004, 2, 1), date(2003, 12, 31)),
    ],
)
def years_at_risk(joined: date, left: date, closed: date) -> float:
    return (min(left, closed) - joined).days / DAYS["years"]
