"""Problems in lesson 08: strata, Mantel-Haenszel and the conditions for a causal claim."""

from collections.abc import Sequence

import epiteach as et
from epiteach.measures import Risk
from epiteach.practice import Choice, Draw, Number, Question, template

Row = tuple[int, int, int, int]  # cases and people among the exposed, then among the unexposed


def _pair(a: int, n1: int, c: int, n0: int) -> tuple[Risk, Risk]:
    return et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)


def _non_cases(a: int, n1: int, c: int, n0: int) -> list[str]:
    """The ratio of the shares who stay well, each way up."""
    well1, well0 = f"({n1 - a} / {n1})", f"({n0 - c} / {n0})"
    return [f"{well1} / {well0}", f"{well0} / {well1}"]


def _odds_ratio(a: int, n1: int, c: int, n0: int) -> str:
    return f"({a} / {n1 - a}) / ({c} / {n0 - c})"


def _each_ratio(rows: Sequence[Row]) -> list[str]:
    return [f"({a} / {n1}) / ({c} / {n0})" for a, n1, c, n0 in rows]


def _pooled_risk_ratio(rows: Sequence[Row]) -> str:
    top = " + ".join(f"{a} * {n0} / {n1 + n0}" for a, n1, _, n0 in rows)
    bottom = " + ".join(f"{c} * {n1} / {n1 + n0}" for _, n1, c, n0 in rows)
    return f"({top}) / ({bottom})"


def _pooled_odds_ratio(rows: Sequence[Row]) -> str:
    top = " + ".join(f"{a} * {n0 - c} / {n1 + n0}" for a, n1, c, n0 in rows)
    bottom = " + ".join(f"{c} * {n1 - a} / {n1 + n0}" for a, n1, c, n0 in rows)
    return f"({top}) / ({bottom})"


@template("two-hospitals", title="Which hospital is safer?", lesson=8)
def two_hospitals(draw: Draw) -> Question:
    city_planned, city_urgent = draw.integer(300, 500, 50), draw.integer(900, 1400, 50)
    county_planned, county_urgent = draw.integer(1200, 1800, 50), draw.integer(150, 300, 50)
    low, high = draw.decimal(0.04, 0.06, 0.002), draw.decimal(0.28, 0.4, 0.01)
    ratio = draw.decimal(0.6, 0.8, 0.05)
    a1, a2 = round(city_planned * low * ratio), round(city_urgent * high * ratio)
    c1, c2 = round(county_planned * low), round(county_urgent * high)
    result = et.stratified(
        et.risk_ratio,
        {
            "planned": _pair(a1, city_planned, c1, county_planned),
            "urgent": _pair(a2, city_urgent, c2, county_urgent),
        },
    )
    draw.require(result.crude.value > 1.3)
    rows = [(a1, city_planned, c1, county_planned), (a2, city_urgent, c2, county_urgent)]
    everyone = a1 + a2, city_planned + city_urgent, c1 + c2, county_planned + county_urgent
    return Question(
        "A league table compares complications within 30 days of bowel surgery.\n\n"
        "| Complications / patients | City Hospital | County Hospital |\n|---|---|---|\n"
        f"| Planned | {a1} / {city_planned:,} | {c1} / {county_planned:,} |\n"
        f"| Emergency | {a2} / {city_urgent:,} | {c2} / {county_urgent:,} |",
        [
            Number(
                "crude",
                "What is the crude risk ratio, comparing City with County?",
                answer=result.crude.value,
                steps={
                    "city": f"({a1} + {a2}) / ({city_planned} + {city_urgent})",
                    "county": f"({c1} + {c2}) / ({county_planned} + {county_urgent})",
                },
                work="city / county",
                mistakes={
                    "groups-swapped": "county / city",
                    "strata-as-equals": f"({a1} / {city_planned} + {a2} / {city_urgent}) / "
                    f"({c1} / {county_planned} + {c2} / {county_urgent})",
                    "cases-as-measure": f"({a1} + {a2}) / ({c1} + {c2})",
                },
                more_mistakes={
                    "or-for-rr": _odds_ratio(*everyone),
                    "non-cases-compared": _non_cases(*everyone),
                    "strata-for-crude": [_pooled_risk_ratio(rows), *_each_ratio(rows)],
                    "difference-for-ratio": "city - county",
                },
                hints=[
                    "Crude means ignoring the kind of operation.",
                    "Add up each hospital's complications, and its patients. Then compare risks.",
                ],
                explain="Taken as a whole, City's patients have the higher risk.",
            ),
            Number(
                "emergency",
                "What is the risk ratio, City against County, for emergency operations alone?",
                answer=result.strata["urgent"].value,
                work=f"({a2} / {city_urgent}) / ({c2} / {county_urgent})",
                mistakes={
                    "groups-swapped": f"({c2} / {county_urgent}) / ({a2} / {city_urgent})",
                    "cases-as-measure": f"{a2} / {c2}",
                },
                more_mistakes={
                    "or-for-rr": _odds_ratio(*rows[1]),
                    "non-cases-compared": _non_cases(*rows[1]),
                    "crude-for-stratum": _each_ratio([everyone]),
                    "difference-for-ratio": f"{a2} / {city_urgent} - {c2} / {county_urgent}",
                },
                hints=["Use the bottom row alone.", "Divide City's risk in that row by County's."],
                explain="Among emergencies, City's risk is the lower one.",
            ),
            Choice(
                "why",
                "Work out the ratio for planned operations too. Why do the rows disagree with the "
                "crude ratio?",
                answer="More of City's operations are emergencies, which are riskier anywhere",
                mistakes={
                    "crude-as-fair": "City's care is worse, which shows only when all the "
                    "patients are counted",
                    "reversal-as-error": "Each row has fewer patients than the total, so chance "
                    "has reversed its ratio",
                },
                hints=[
                    "What share of each hospital's operations are emergencies?",
                    "Compare the risks in the two rows, in either hospital.",
                ],
                explain="The kind of operation affects the risk and differs between the "
                "hospitals. It is a confounder, and here it reverses the comparison.",
            ),
        ],
        avoid=[],
    )


@template("camp-water", title="Pooling two strata in an outbreak", lesson=8)
def camp_water(draw: Draw) -> Question:
    sizes = [
        (draw.integer(120, 180, 10), draw.integer(40, 70, 10)),
        (draw.integer(30, 60, 10), draw.integer(130, 200, 10)),
    ]
    baselines = draw.decimal(0.24, 0.34, 0.02), draw.decimal(0.05, 0.08, 0.01)
    ratios = draw.decimal(1.5, 1.9, 0.1), draw.decimal(2.3, 3.0, 0.1)
    rows = [
        (round(n1 * baseline * ratio), n1, round(n0 * baseline), n0)
        for (n1, n0), baseline, ratio in zip(sizes, baselines, ratios, strict=True)
    ]
    result = et.stratified(et.risk_ratio, {i: _pair(*row) for i, row in enumerate(rows)})
    draw.require(result.crude.value > 1.3 * result.pooled.value)
    a, n1, c, n0 = map(sum, zip(*rows, strict=True))
    table = "\n".join(
        "| {} | {} / {} | {} / {} |".format(name, *row)
        for name, row in zip(("Children", "Adults"), rows, strict=True)
    )
    each = " + ".join(_each_ratio(rows))
    well = [(r[1] - r[0], r[1], r[3] - r[2], r[3]) for r in rows]
    own_top = " + ".join(f"{r[0]} * {r[1]} / {r[1] + r[3]}" for r in rows)
    own_bottom = " + ".join(f"{r[2]} * {r[3]} / {r[1] + r[3]}" for r in rows)
    return Question(
        f"Diarrhoea breaks out at a campsite with {draw.integer(85, 125, 10)} pitches. A water "
        "fountain by the playground is suspected. Children drank from it more than adults, and "
        "they also fall ill more easily.\n\n"
        f"| Ill / people | Drank from it | Did not |\n|---|---|---|\n{table}",
        [
            Number(
                "pooled",
                "What is the Mantel-Haenszel risk ratio for the fountain, adjusted for age group?",
                answer=result.pooled.value,
                steps={
                    "top": " + ".join(f"{r[0]} * {r[3]} / {r[1] + r[3]}" for r in rows),
                    "bottom": " + ".join(f"{r[2]} * {r[1]} / {r[1] + r[3]}" for r in rows),
                },
                work="top / bottom",
                mistakes={
                    "crude-for-adjusted": f"({a} / {n1}) / ({c} / {n0})",
                    "mean-of-ratios": f"({each}) / 2",
                    "own-group-as-weight": f"({own_top}) / ({own_bottom})",
                    "groups-swapped": "bottom / top",
                },
                more_mistakes={
                    "pooled-or-for-rr": _pooled_odds_ratio(rows),
                    "or-for-rr": _odds_ratio(a, n1, c, n0),
                    "stratum-for-pooled": _each_ratio(rows),
                    "cases-as-measure": f"{a} / {c}",
                    "non-cases-compared": [_pooled_risk_ratio(well), *_non_cases(a, n1, c, n0)],
                },
                hints=[
                    "Each row gives one term to the top of the ratio and one to the bottom.",
                    "Top: ill drinkers × all non-drinkers / everyone in the row. Bottom: ill "
                    "non-drinkers × all drinkers / everyone in the row. Add up before dividing.",
                ],
                explain="The pooled ratio lies between the two rows' ratios, nearer to the one "
                "with more weight. The pitches play no part.",
            ),
            Choice(
                "report",
                "The crude risk ratio is well above the pooled one. What should the report say?",
                answer="The fountain is associated with illness, and age inflated the crude ratio",
                mistakes={
                    "crude-as-fair": "The crude ratio is the one to trust, since it compares all "
                    "the campers at once",
                    "adjusted-as-causal": "The fountain caused the illness, since the excess "
                    "remains within age groups",
                },
                hints=[
                    "Which ratio compares children with children, and adults with adults?",
                    "Might its users differ from the others in anything besides age?",
                ],
                explain="Part of the crude ratio was age. What remains could be the fountain, or "
                "something else that its users did, such as playing in the sandpit beside it.",
            ),
        ],
        avoid=[],
    )


@template("statin-records", title="Can the records show a cause?", lesson=8)
def statin_records(draw: Draw) -> Question:
    treated = [
        draw.integer(800, 1500, 10),
        draw.integer(2000, 3500, 10),
        draw.integer(400, 900, 10),
    ]
    others = [draw.integer(6000, 9000, 10), draw.integer(2500, 4000, 10)]
    return Question(
        "Researchers use family doctors' records to ask whether starting a daily statin tablet, "
        "at one standard dose, lowers the rate of stroke. The table counts the patients in the "
        "strata that they adjust for.\n\n"
        "| Before treatment | Started the statin | Did not |\n|---|---|---|\n"
        f"| No heart disease, normal cholesterol | {treated[0]:,} | {others[0]:,} |\n"
        f"| No heart disease, high cholesterol | {treated[1]:,} | {others[1]:,} |\n"
        f"| Heart disease | {treated[2]:,} | 0 |",
        [
            Choice(
                "visible",
                "Which condition for a causal claim can you see failing in this table?",
                answer="Positivity",
                mistakes={
                    "conditions-confused": "Consistency",
                    "exchangeability-as-testable": "Exchangeability",
                },
                hints=["Look at the bottom row.", "With whom would you compare those patients?"],
                explain="Everyone with heart disease was treated, so these records cannot show "
                "how such patients fare untreated. The claim must leave them out.",
            ),
            Choice(
                "unrecorded",
                "People who start a statin may also take more exercise already, which the records "
                "do not show. What follows?",
                answer="The groups may not be exchangeable, and the records cannot settle it",
                mistakes={
                    "person-time-as-adjustment": "The risks may be confounded, so the analysis "
                    "should compare rates",
                    "size-cures-bias": "The groups may differ, so more records are needed to "
                    "even that out",
                },
                hints=[
                    "Would the two groups have had the same rate if nobody had been treated?",
                    "Can you form strata of something that was never recorded?",
                ],
                explain="Exercise would be an unmeasured confounder. Neither person-time nor a "
                "larger study removes it.",
            ),
            Choice(
                "adjust",
                "They want the statin's whole effect. What else should they adjust for?",
                answer="Smoking in the year before the decision to treat",
                mistakes={
                    "mediator-adjusted": [
                        "Cholesterol a year after the decision to treat",
                        "Furring of the arteries two years after the decision",
                    ]
                },
                hints=["Which of these could the statin change?", "A confounder comes first."],
                explain="Smoking can affect both who is treated and who has a stroke. The other "
                "two are steps on the way from the statin to fewer strokes.",
            ),
        ],
    )
