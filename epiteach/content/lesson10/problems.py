"""Problems shown in lesson 10: the fraction in the exposed, and a fraction under confounding."""

import epiteach as et
from epiteach.content.lesson10 import formulas
from epiteach.content.sources import ERIC_NOTEBOOK
from epiteach.practice import (
    PERCENT,
    PROPORTION,
    Choice,
    Draw,
    Number,
    Question,
    Table,
    amount,
    cell,
    template,
)


@template("supplement-scores", title="A supplement and test scores", lesson=10, classic=True)
def supplement_scores(draw: Draw) -> Question:
    n1, n0 = draw.integer(300, 800, 50, classic=500), draw.integer(300, 800, 50, classic=500)
    a = draw.integer(n1 // 2, n1 * 3 // 4, 5, classic=300)
    c = draw.integer(n0 // 5, n0 * 2 // 5, 5, classic=200)
    takers, others = et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)
    in_all = et.population_attributable_fraction(takers, others).value
    same = abs(in_all - et.risk_difference(takers, others).value) < 1e-9
    risks = {"takers": f"high_takers / {n1}", "others": f"high_others / {n0}"}
    of_people, of_cases = f"{n1} / {n1 + n0}", "high_takers / (high_takers + high_others)"
    ratio = f"({risks['takers']}) / ({risks['others']})"
    # The same risks, from the row totals of the student's own table.
    top, bottom = (f"(high_{row} / (high_{row} + low_{row}))" for row in risks)
    whole = "((high_takers + high_others) / (high_takers + high_others + low_takers + low_others))"
    return Question(
        f"A study follows {n1} teenagers who take a supplement and {n0} who do not. Over 2 years, "
        f"{a} of those who take it reach a high test score, and so do {c} of the others. "
        "Here the outcome is a welcome one, but it is counted like any other.",
        [
            Table(
                "table",
                "Fill in the 2×2 table.",
                rows=["Supplement", "No supplement"],
                columns=["High score", "No high score"],
                cells=[
                    [
                        cell(a, name="high_takers"),
                        cell(n1 - a, f"{n1} - high_takers", name="low_takers"),
                    ],
                    [
                        cell(c, name="high_others"),
                        cell(n0 - c, f"{n0} - high_others", name="low_others"),
                    ],
                ],
                hints=["Each teenager is in one cell.", "Each row adds up to its group's size."],
                explain="Those without a high score are the rest of each group.",
            ),
            Number(
                "risk_difference",
                "What is the risk difference for a high score, supplement minus none?",
                answer=et.risk_difference(takers, others).value,
                unit=PROPORTION,
                steps=risks,
                work="takers - others",
                routes={f"{top} - {bottom}": ""},
                mistakes={
                    "groups-swapped": "others - takers",
                    "ratio-for-difference": "takers / others",
                    "cases-as-measure": "high_takers - high_others",
                },
                more_mistakes={
                    "non-cases-compared": "(1 - takers) - (1 - others)",
                    "odds-as-risk": "takers / (1 - takers) - others / (1 - others)",
                    "whole-cohort-as-denominator": f"(high_takers - high_others) / {n1 + n0}",
                    "risk-made-yearly": "(takers - others) / 2",
                },
                hints=["Find each group's risk.", "Subtract the others' risk from the takers'."],
                explain="The difference is the extra high scores per teenager who takes it.",
            ),
            Number(
                "population_fraction",
                "Suppose that the supplement is the cause of the difference. What fraction of all "
                "the high scores in the study is attributable to it?",
                answer=in_all,
                unit=PROPORTION,
                steps={
                    "everyone": f"(high_takers + high_others) / ({n1} + {n0})",
                    "others": risks["others"],
                },
                work="(everyone - others) / everyone",
                mistakes={
                    "fractions-swapped": f"1 - others / ({risks['takers']})",
                    "difference-for-fraction": ["everyone - others", "risk_difference"],
                    "divided-by-unexposed": "(everyone - others) / others",
                    "all-cases-as-extra": "high_takers / (high_takers + high_others)",
                },
                routes={
                    f"{of_people} * risk_difference / everyone": "",
                    f"1 - {bottom} / {whole}": "",
                    formulas.levin(of_people, "1 + risk_difference / others"): "",
                },
                more_mistakes={
                    **formulas.from_wrong_ratios(
                        a,
                        n1,
                        c,
                        n0,
                        lambda wrong: formulas.levin(of_people, wrong),
                        lambda wrong: f"{of_cases} * {formulas.in_exposed(wrong)}",
                    ),
                    "population-share-for-cases": f"{of_people} * {formulas.in_exposed(ratio)}",
                    "case-share-for-population": formulas.levin(of_cases, ratio),
                    "background-for-excess": "others / everyone",
                },
                hints=[
                    "Find the risk in both groups together, and the risk with no supplement.",
                    "Divide the gap between those two by the risk in both groups together.",
                ],
                explain="With no supplement, everyone would have had the others' risk."
                + same * " That the fraction equals the risk difference here is a coincidence.",
            ),
            Number(
                "exposed_fraction",
                "What fraction of the high scores among those who take it is attributable to it?",
                answer=et.attributable_fraction_exposed(takers, others).value,
                unit=PROPORTION,
                steps={"takers": risks["takers"]},
                work="risk_difference / takers",
                mistakes={
                    "difference-for-fraction": "risk_difference",
                    "divided-by-unexposed": f"risk_difference / ({risks['others']})",
                    "fractions-swapped": "population_fraction",
                    "background-for-excess": "1 - risk_difference / takers",
                },
                routes={
                    formulas.in_exposed(ratio): "",
                    f"1 - {bottom} / {top}": "",
                    # Miettinen's formula, run backwards.
                    f"population_fraction / ({of_cases})": "",
                },
                more_mistakes=formulas.from_wrong_ratios(a, n1, c, n0, formulas.in_exposed),
                hints=[
                    "Part of the takers' risk is background, and part is excess.",
                    "Divide the risk difference by the takers' risk.",
                ],
                explain="The excess is taken as a share of the takers' whole risk.",
            ),
        ],
        credit=ERIC_NOTEBOOK,
        avoid=[],
    )


@template("bakers-asthma", title="Flour dust and asthma", lesson=10)
def bakers_asthma(draw: Draw) -> Question:
    n1, n0 = draw.integer(400, 900, 50), draw.integer(1000, 2000, 100)
    background = draw.decimal(0.02, 0.04, 0.001)
    a, c = round(n1 * background * draw.decimal(2.4, 4.5, 0.1)), round(n0 * background)
    bakers, others = et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)
    fraction = et.attributable_fraction_exposed(bakers, others).value
    return Question(
        f"A food company follows {n1} bakers, who breathe flour dust, and {n0:,} packers, who do "
        f"not. None has asthma at the start. Within 10 years, {a} bakers and {c} packers develop "
        "it. Assume that the two groups are alike but for the dust.",
        [
            Number(
                "excess",
                "How many of the bakers' cases are excess cases? The answer need not be whole.",
                answer=a * fraction,
                unit=amount("cases"),
                steps={"background": f"{n1} * {c} / {n0}"},
                work=f"{a} - background",
                mistakes={
                    "background-for-excess": "background",
                    "all-cases-as-extra": f"{a}",
                    "cases-as-measure": f"{a} - {c}",
                },
                more_mistakes={
                    **formulas.from_wrong_ratios(
                        a, n1, c, n0, lambda wrong: f"{a} * {formulas.in_exposed(wrong)}"
                    ),
                    "extra-among-everyone": f"({a} / {n1} - {c} / {n0}) * {n1 + n0}",
                    "group-sizes-assumed-equal": f"{c} * ({a} / background - 1)",
                },
                hints=[
                    "How many cases would the bakers have had at the packers' risk?",
                    "Take that number away from the cases that the bakers did have.",
                ],
                explain="The packers' risk, applied to the bakers, gives the background cases. "
                "The rest are the excess.",
            ),
            Number(
                "fraction",
                "What is the attributable fraction among the bakers?",
                answer=100 * fraction,
                unit=PERCENT,
                work=f"excess / {a} * 100",
                mistakes={
                    "difference-for-fraction": f"excess / {n1} * 100",
                    "divided-by-unexposed": f"excess / ({a} - excess) * 100",
                    "background-for-excess": f"({a} - excess) / {a} * 100",
                    "fractions-swapped": f"excess / ({a} + {c}) * 100",
                },
                more_mistakes=formulas.from_wrong_ratios(
                    a, n1, c, n0, lambda wrong: f"{formulas.in_exposed(wrong)} * 100"
                ),
                hints=[
                    "An attributable fraction is a share of cases.",
                    "Divide the excess cases by all of the bakers' cases.",
                ],
                explain="The excess is taken as a share of the bakers' cases. "
                "(RR − 1) / RR gives the same number.",
            ),
            Choice(
                "meaning",
                "Which statement does that percentage support?",
                answer="Without the dust, the bakers would have had that much less asthma in all",
                mistakes={
                    "fraction-as-share-of-people": "That share of all the bakers developed asthma "
                    "because of the dust",
                    "fraction-as-probability": "That is the chance that the dust played a part "
                    "in one baker's asthma",
                    "fraction-as-increase": "The bakers' risk of asthma is that much higher than "
                    "the packers' risk",
                },
                hints=[
                    "What did you divide by?",
                    "The fraction compares two totals: with the dust, and without it.",
                ],
                explain="The fraction says by how much the group's count of cases would fall. It "
                "does not say whose cases they are.",
            ),
        ],
        avoid=[],
    )


@template("sedatives-and-fractures", title="Sedatives and fractures", lesson=10)
def sedatives_and_fractures(draw: Draw) -> Question:
    users, fractures = draw.integer(10, 20), draw.integer(600, 1500, 20)
    adjusted = draw.decimal(1.5, 1.9, 0.1)
    crude = round(adjusted + draw.decimal(1.0, 1.8, 0.1), 1)
    share = users / 100
    in_users = round(fractures * share * crude / (share * crude + 1 - share))
    fraction = et.miettinen(exposed_share_of_cases=in_users / fractures, risk_ratio=adjusted)
    of_cases, counts = f"{in_users} / {fractures}", f"{in_users} / {fractures - in_users}"

    def levin(p: str, ratio: float) -> str:
        return f"{p} * ({ratio} - 1) / (1 + {p} * ({ratio} - 1)) * 100"

    return Question(
        f"In a region, {users}% of people over 65 take sedatives. In one year a registry records "
        f"{fractures:,} wrist fractures in people over 65, and {in_users} of these are in people "
        f"who take sedatives. The crude risk ratio is {crude}. But those who take sedatives are "
        f"older, and adjusted for age the risk ratio is {adjusted}. Assume that the adjusted "
        "ratio holds at every age, and is causal.",
        [
            Number(
                "in_users",
                "What percentage of the fractures among those who take sedatives is attributable "
                "to the sedatives?",
                answer=100 * et.miettinen(exposed_share_of_cases=1, risk_ratio=adjusted),
                unit=PERCENT,
                work=f"({adjusted} - 1) / {adjusted} * 100",
                mistakes={
                    "crude-fraction": f"({crude} - 1) / {crude} * 100",
                    "divided-by-unexposed": f"({adjusted} - 1) * 100",
                    "background-for-excess": f"1 / {adjusted} * 100",
                },
                more_mistakes={
                    "fractions-swapped": f"{of_cases} * (1 - 1 / {adjusted}) * 100",
                    "groups-swapped": f"(1 - {adjusted}) * 100",
                    "cases-as-measure": f"{formulas.in_exposed(counts)} * 100",
                },
                hints=[
                    "Which of the two ratios is the effect of the sedatives alone?",
                    "The fraction in the exposed is (RR − 1) / RR.",
                ],
                explain="Only the adjusted ratio is free of the effect of age.",
            ),
            Number(
                "in_all",
                "What percentage of all the wrist fractures is attributable to sedatives?",
                answer=100 * fraction,
                unit=PERCENT,
                work=f"{in_users} / {fractures} * in_users",
                mistakes={
                    "adjusted-rr-in-levin": levin(f"{share}", adjusted),
                    "crude-fraction": levin(f"{share}", crude),
                    "population-share-for-cases": f"{share} * in_users",
                    "all-cases-as-extra": f"{in_users} / {fractures} * 100",
                    "fractions-swapped": "in_users",
                },
                more_mistakes={
                    "crude-fraction": f"{of_cases} * (1 - 1 / {crude}) * 100",
                    "case-share-for-population": levin(of_cases, adjusted),
                    "background-for-excess": [
                        f"{of_cases} * (100 - in_users)",
                        f"100 - {of_cases} * in_users",
                    ],
                    "groups-swapped": f"{of_cases} * (1 - {adjusted}) * 100",
                    "cases-as-measure": f"{of_cases} * {formulas.in_exposed(counts)} * 100",
                },
                hints=[
                    "There is confounding. Which formula still holds?",
                    "Multiply the exposed share of the cases by the fraction in the exposed.",
                ],
                explain="This is Miettinen's formula. The share of the population who take "
                "sedatives is not needed.",
            ),
        ],
        avoid=[],
    )
