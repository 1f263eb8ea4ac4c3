"""The first exercises for lesson 10: attributable and prevented fractions from two groups."""

import epiteach as et
from epiteach.content.lesson10 import formulas
from epiteach.practice import PERCENT, Chart, Choice, Draw, Line, Number, Question, amount, template


@template("well-water-areas", title="An outbreak drawn as areas", lesson=10)
def well_water_areas(draw: Draw) -> Question:
    share, low = draw.integer(10, 60, 10), draw.pick([5, 10, 15])
    high = draw.integer(low * 2 + 5, 50, 5)
    exposed = et.risk(cases=high * share, people=100 * share)
    unexposed = et.risk(cases=low * (100 - share), people=100 * (100 - share))
    # Cases and people in each block, out of 100 people.
    table = high * share / 100, share, low * (100 - share) / 100, 100 - share
    of_cases = f"{share / 100} * {high} / overall"
    return Question(
        f"After a flood, diarrhoea breaks out in a town of {draw.integer(2000, 9000, 500):,} "
        "people. Some drink well water and the rest drink mains water. In the chart, each block's "
        "width is a group's share of the town, and its height is the group's two-week risk. "
        "Assume that the water is the cause of the difference.",
        [
            Number(
                "in_exposed",
                "What percentage of the cases in well-water drinkers is attributable to the water?",
                answer=100 * et.attributable_fraction_exposed(exposed, unexposed).value,
                unit=PERCENT,
                work=f"({high} - {low}) / {high} * 100",
                mistakes={
                    "difference-for-fraction": f"{high} - {low}",
                    "divided-by-unexposed": f"({high} - {low}) / {low} * 100",
                    "background-for-excess": f"{low} / {high} * 100",
                },
                more_mistakes={
                    **formulas.from_wrong_ratios(
                        *table, lambda wrong: f"{formulas.in_exposed(wrong)} * 100"
                    ),
                    "fractions-swapped": f"{formulas.levin(share / 100, f'{high} / {low}')} * 100",
                },
                hints=[
                    "Read off the two heights.",
                    "What share of the tall block stands above the level of the low one?",
                ],
                explain="Only the heights matter here, since we stay within one block.",
            ),
            Number(
                "in_all",
                "What percentage of all the town's cases is attributable to well water?",
                answer=100 * et.population_attributable_fraction(exposed, unexposed).value,
                unit=PERCENT,
                steps={"overall": f"{share / 100} * {high} + {(100 - share) / 100} * {low}"},
                work=f"(overall - {low}) / overall * 100",
                mistakes={
                    "fractions-swapped": "in_exposed",
                    "difference-for-fraction": f"overall - {low}",
                    "divided-by-unexposed": f"(overall - {low}) / {low} * 100",
                    "population-share-for-cases": f"{share / 100} * in_exposed",
                    "all-cases-as-extra": f"{share} * {high} / overall",
                },
                routes={
                    f"{of_cases} * in_exposed": "",
                    f"{formulas.levin(share / 100, '100 / (100 - in_exposed)')} * 100": "",
                },
                more_mistakes={
                    **formulas.from_wrong_ratios(
                        *table,
                        lambda wrong: f"{formulas.levin(share / 100, wrong)} * 100",
                        lambda wrong: f"{of_cases} * {formulas.in_exposed(wrong)} * 100",
                    ),
                    "case-share-for-population": f"{formulas.levin(of_cases, high / low)} * 100",
                    "background-for-excess": f"{low} / overall * 100",
                    "difference-for-fraction": f"{high} - {low}",
                },
                hints=[
                    "Picture 1,000 people. Width times height gives each block's cases.",
                    "Divide the area above the background level by the area of both blocks.",
                ],
                explain="The excess is the same area as before, but now it is a share of both "
                "blocks together.",
            ),
            Choice(
                "halved",
                "Suppose that both risks had been half as high. What would have been the effect?",
                answer="Half as many excess cases, and both fractions unchanged",
                mistakes={
                    "fraction-as-burden": [
                        "Half as many excess cases, and both fractions halved",
                        "Half as many excess cases, and only the town's fraction halved",
                    ]
                },
                hints=[
                    "Imagine squashing the whole chart to half its height.",
                    "What happens to the excess area, and what to the total area?",
                ],
                explain="Every area is halved, so no share changes. A fraction cannot tell a "
                "large outbreak from a small one.",
            ),
        ],
        chart=Chart(
            f"The well-water block covers {share}% of the town and has a risk of {high}%. The "
            f"mains-water block covers the rest and has a risk of {low}%.",
            [
                Line([0, 0, share, share], [0, high, high, 0], "Well water", group="exposed"),
                Line([share, 100, 100], [low, low, 0], "Mains water", group="unexposed"),
            ],
            x_label="Share of the town (%)",
            y_label="Risk (%)",
            x_ticks=range(0, 101, 10),
            y_ticks=range(0, 51, 5),
        ),
        avoid=[1000],
    )


@template("flu-prevented", title="What a vaccine prevented", lesson=10)
def flu_prevented(draw: Draw) -> Question:
    n1, n0 = draw.integer(1200, 3000, 100), draw.integer(800, 2000, 100)
    background = draw.decimal(0.08, 0.14, 0.002)
    a, c = round(n1 * background * draw.decimal(0.3, 0.45, 0.01)), round(n0 * background)
    vaccinated, others = et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)
    coverage = f"{n1} / {n1 + n0}"
    return Question(
        f"Before the winter, {n1:,} of a hospital's staff are vaccinated against flu and {n0:,} "
        f"are not. By spring, {a} of the vaccinated and {c} of the others have had flu, and taken "
        f"{draw.pick([4, 5, 6])} days off on average. Assume that the groups are otherwise alike, "
        "and that the vaccine protects only those who receive it.",
        [
            Number(
                "in_vaccinated",
                "What is the prevented fraction among the vaccinated?",
                answer=100 * et.prevented_fraction_exposed(vaccinated, others).value,
                unit=PERCENT,
                steps={"ratio": f"({a} / {n1}) / ({c} / {n0})"},
                work="(1 - ratio) * 100",
                mistakes={
                    "rr-as-efficacy": "ratio * 100",
                    "efficacy-as-points": f"({c} / {n0} - {a} / {n1}) * 100",
                    "prevented-over-observed": "(1 - ratio) / ratio * 100",
                },
                more_mistakes={
                    **formulas.from_wrong_ratios(
                        a, n1, c, n0, lambda wrong: f"(1 - {wrong}) * 100"
                    ),
                    "prevented-fractions-swapped": f"{coverage} * (1 - ratio) * 100",
                },
                hints=["Start with the risk ratio.", "The fraction is the efficacy, 1 − RR."],
                explain="The risk ratio is the share of the flu that remains. The rest was "
                "prevented.",
            ),
            Number(
                "expected",
                "How many cases would you expect in the whole staff if nobody were vaccinated?",
                answer=(n1 + n0) * others.value,
                unit=amount("cases"),
                work=f"({n1} + {n0}) * {c} / {n0}",
                mistakes={"unprotected-cases-as-expected": [f"{c}", f"{n1} * {c} / {n0}"]},
                routes={f"{a} / (1 - in_vaccinated / 100) + {c}": ""},
                hints=[
                    "Whose risk would everyone have had?",
                    "Multiply the unvaccinated risk by the size of the whole staff.",
                ],
                explain="With no vaccine, both groups would have had the unvaccinated risk.",
            ),
            Number(
                "in_all",
                "What is the prevented fraction in the whole staff?",
                answer=100 * et.population_prevented_fraction(vaccinated, others).value,
                unit=PERCENT,
                steps={"observed": f"{a} + {c}"},
                work="(expected - observed) / expected * 100",
                mistakes={
                    "prevented-fractions-swapped": "in_vaccinated",
                    "prevented-over-observed": "(expected - observed) / observed * 100",
                    "remaining-for-prevented": "observed / expected * 100",
                },
                routes={f"{coverage} * in_vaccinated": ""},
                more_mistakes={
                    **formulas.from_wrong_ratios(
                        a, n1, c, n0, lambda wrong: f"{coverage} * (1 - {wrong}) * 100"
                    ),
                    "case-share-for-population": f"{a} / observed * in_vaccinated",
                    "difference-for-fraction": f"(expected - observed) / {n1 + n0} * 100",
                },
                hints=[
                    "How many fewer cases were there than you expected with no vaccine?",
                    "Divide those prevented cases by the expected cases.",
                ],
                explain="It is also the vaccinated share of the staff times the fraction among "
                "the vaccinated. The days off play no part.",
            ),
        ],
        avoid=[],
    )
