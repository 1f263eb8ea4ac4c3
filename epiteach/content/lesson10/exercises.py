"""The later exercises for lesson 10: strata, two causes, and a fraction run backwards."""

import epiteach as et
from epiteach.content.lesson10 import formulas
from epiteach.practice import PERCENT, Draw, Number, Question, amount, task, template


@template("foundry-by-age", title="Counting the excess, age by age", lesson=10)
def foundry_by_age(draw: Draw) -> Question:
    young_rate, old_rate = draw.pick([1, 2]), draw.integer(6, 10)
    # Person-time is in thousands of years.
    young1, old1 = draw.integer(4, 8), draw.integer(10, 16)
    young0, old0 = draw.integer(20, 30), draw.integer(5, 9)
    a_young = round(young1 * young_rate * draw.decimal(2.0, 3.0, 0.1))
    a_old = round(old1 * old_rate * draw.decimal(1.5, 1.9, 0.02))
    c_young, c_old = young0 * young_rate, old0 * old_rate
    a, c = a_young + a_old, c_young + c_old
    expected = young1 * young_rate + old1 * old_rate
    ratio = et.smr(observed=a, expected=expected).value
    crude = f"{young1 + old1} * {c} / {young0 + old0}"
    share = f"{young1 + old1} / {young1 + old1 + young0 + old0}"
    young, old = young1 + young0, old1 + old0
    pooled = (
        f"({a_young} * {young0} / {young} + {a_old} * {old0} / {old}) "
        f"/ ({c_young} * {young1} / {young} + {c_old} * {old1} / {old})"
    )
    mean = f"({a_young} / {young1 * young_rate} + {a_old} / {old1 * old_rate}) / 2"

    def miettinen(rate_ratio: str) -> str:
        return f"{a} / {a + c} * {formulas.in_exposed(rate_ratio)} * 100"

    return Question(
        "A foundry records new cases of cataract among all of its workers, in furnace jobs and in "
        "other jobs. Assume that age is the only confounder.\n\n"
        "| Cases / person-years | Furnace jobs | Other jobs |\n|---|---|---|\n"
        f"| Younger | {a_young} / {young1},000 | {c_young} / {young0},000 |\n"
        f"| Older | {a_old} / {old1},000 | {c_old} / {old0},000 |",
        [
            Number(
                "background",
                "How many cases would you expect in the furnace jobs if they had the rates of the "
                "other jobs, age for age?",
                answer=expected,
                unit=amount("cases"),
                steps={
                    "younger": f"{young1}000 * {c_young} / {young0}000",
                    "older": f"{old1}000 * {c_old} / {old0}000",
                },
                work="younger + older",
                mistakes={"expected-from-crude-rate": crude},
                more_mistakes={
                    "strata-as-equals": f"{young1 + old1} * ({young_rate} + {old_rate}) / 2",
                    "groups-swapped": f"{young0} * {a_young} / {young1} "
                    f"+ {old0} * {a_old} / {old1}",
                },
                hints=[
                    "Take one age group at a time.",
                    "Multiply its furnace person-years by its rate in other jobs. Add the results.",
                ],
                explain="These are the expected cases of an SMR, and the background cases here.",
            ),
            Number(
                "in_all",
                "What percentage of all the foundry's cases is attributable to furnace work?",
                answer=100 * et.miettinen(exposed_share_of_cases=a / (a + c), risk_ratio=ratio),
                unit=PERCENT,
                steps={"excess": f"{a} - background"},
                work=f"excess / ({a} + {c}) * 100",
                mistakes={
                    "fractions-swapped": f"excess / {a} * 100",
                    "crude-fraction": f"({a} - {crude}) / ({a} + {c}) * 100",
                    "adjusted-rr-in-levin": f"100 - 100 / (1 + {share} * excess / background)",
                    "population-share-for-cases": f"{share} * excess / {a} * 100",
                    "all-cases-as-extra": f"{a} / ({a} + {c}) * 100",
                },
                routes={
                    miettinen(pooled): "Miettinen's formula with the pooled (Mantel-Haenszel) "
                    "rate ratio gives this, and lesson 11 teaches that route. It assumes one "
                    "ratio at both ages, but here the younger workers' ratio is higher, so "
                    "counting age by age is safer."
                },
                more_mistakes={
                    "fractions-swapped": f"{formulas.in_exposed(pooled)} * 100",
                    "adjusted-rr-in-levin": f"{formulas.levin(share, pooled)} * 100",
                    "population-share-for-cases": f"{share} * {formulas.in_exposed(pooled)} * 100",
                    "mean-of-ratios": miettinen(mean),
                    "cases-as-measure": miettinen(f"{a} / {c}"),
                    "smr-upside-down": miettinen(f"background / {a}"),
                    "divided-by-unexposed": f"excess / (background + {c}) * 100",
                    "background-for-excess": [
                        f"background / {a + c} * 100",
                        f"(background + {c}) / {a + c} * 100",
                    ],
                },
                hints=[
                    "The excess is the cases in furnace jobs minus their background cases.",
                    "Divide the excess by all the cases, in both kinds of job.",
                ],
                explain="Counting age by age needs no common ratio. Miettinen's formula agrees, "
                "if its ratio is observed over expected.",
            ),
        ],
        avoid=[],
    )


@template("drink-and-tobacco", title="Two causes of one cancer", lesson=10)
def drink_and_tobacco(draw: Draw) -> Question:
    neither = draw.integer(10, 24)
    drink = round(neither * draw.decimal(2.2, 3.4, 0.1))
    smoke = round(neither * draw.decimal(3.8, 6.0, 0.1))
    both = round(drink * smoke / neither * draw.decimal(0.85, 1.15, 0.05))
    cases = neither + drink + smoke + both
    total = {"cases": f"{neither} + {drink} + {smoke} + {both}"}

    def fraction(exposed: int, unexposed: int) -> float:
        groups = (et.risk(cases=count, people=100_000) for count in (exposed, unexposed))
        return 100 * et.population_attributable_fraction(*groups).value

    def slips(alone: int) -> dict[str, str]:
        """For the habit that has `alone` cases in those without the other habit."""
        return {
            "fractions-swapped": f"(cases - left) / ({alone} + {both}) * 100",
            "divided-by-unexposed": "(cases - left) / left * 100",
            "groups-swapped": "(left - cases) / cases * 100",
            "stratum-for-whole": f"({alone} - {neither}) / cases * 100",
        }

    return Question(
        "A cohort is made up of four groups of 50,000 adults, alike but for smoking and heavy "
        "drinking. The table gives each group's cases of mouth and throat cancer in 10 years. "
        "Assume that both habits are causes.\n\n"
        "| | Do not drink heavily | Drink heavily |\n|---|---|---|\n"
        f"| Do not smoke | {neither} | {drink} |\n| Smoke | {smoke} | {both} |",
        [
            Number(
                "smoking",
                "What percentage of all the cases would be avoided if nobody had smoked?",
                answer=fraction(smoke + both, neither + drink),
                unit=PERCENT,
                steps=total | {"left": f"2 * ({neither} + {drink})"},
                work="(cases - left) / cases * 100",
                mistakes={
                    "all-cases-as-extra": f"({smoke} + {both}) / cases * 100",
                    "background-for-excess": "left / cases * 100",
                },
                more_mistakes=slips(smoke),
                hints=[
                    "Each smoking group would have the cases of the group above it.",
                    "Add up the four groups again, and compare that total with the real one.",
                ],
                explain="Smoking is taken away, and drinking is left as it was.",
            ),
            Number(
                "drinking",
                "What percentage would be avoided if, instead, nobody had drunk heavily?",
                answer=fraction(drink + both, neither + smoke),
                unit=PERCENT,
                steps=total | {"left": f"2 * ({neither} + {smoke})"},
                work="(cases - left) / cases * 100",
                mistakes={
                    "all-cases-as-extra": f"({drink} + {both}) / cases * 100",
                    "background-for-excess": "left / cases * 100",
                    "fractions-added": "100 - smoking",
                },
                more_mistakes=slips(drink),
                hints=[
                    "Each drinking group would have the cases of the group to its left.",
                    "Add up the four groups again, and compare that total with the real one.",
                ],
                explain="Drinking is taken away, and smoking is left as it was.",
            ),
            Number(
                "together",
                "What percentage would be avoided if nobody had done either?",
                answer=100 * (1 - 4 * neither / cases),
                unit=PERCENT,
                steps=total | {"left": f"4 * {neither}"},
                work="(cases - left) / cases * 100",
                mistakes={
                    "fractions-added": "smoking + drinking",
                    "background-for-excess": "left / cases * 100",
                    "all-cases-as-extra": f"(cases - {neither}) / cases * 100",
                },
                more_mistakes={
                    "fractions-swapped": [
                        f"(cases - left) / (cases - {neither}) * 100",
                        f"({both} - {neither}) / {both} * 100",
                    ],
                    "divided-by-unexposed": "(cases - left) / left * 100",
                    "groups-swapped": "(left - cases) / cases * 100",
                    "stratum-for-whole": f"({both} - {neither}) / cases * 100",
                },
                hints=[
                    "Which group shows life with neither habit?",
                    "Give all four groups that group's number of cases.",
                ],
                explain="This is less than the two fractions added, because many cases in people "
                "with both habits would be avoided by removing either one.",
            ),
        ],
        avoid=[],
    )


@template("fraction-backwards", title="From a headline back to the ratio", lesson=10)
def fraction_backwards(draw: Draw) -> Question:
    of_cases, elsewhere = draw.integer(36, 56, 2), draw.integer(5, 12)
    headline = round(of_cases * draw.decimal(0.54, 0.66, 0.01))
    ratio = of_cases / (of_cases - headline)
    remaining = f"(1 - {headline} / 100)"
    counts = f"{of_cases} / {100 - of_cases}"
    return Question(
        f"A report says that {headline}% of a city's new cases of childhood wheeze are "
        f"attributable to damp housing. It adds that {of_cases}% of the children with wheeze live "
        "in damp homes, but it gives no risk ratio.",
        [
            Number(
                "in_exposed",
                "What percentage of the cases in damp homes does the report attribute to damp?",
                answer=100 * et.miettinen(exposed_share_of_cases=1, risk_ratio=ratio),
                unit=PERCENT,
                work=f"{headline} / {of_cases} * 100",
                mistakes={
                    "fractions-swapped": f"{headline}",
                    "background-for-excess": f"({of_cases} - {headline}) / {of_cases} * 100",
                    "all-cases-as-extra": "100",
                },
                more_mistakes={
                    "divided-by-unexposed": f"{headline} / ({of_cases} - {headline}) * 100",
                    "cases-as-measure": f"{formulas.in_exposed(counts)} * 100",
                },
                hints=[
                    "Picture 100 cases. How many are in damp homes, and how many are excess?",
                    "All the excess cases are among those in damp homes.",
                ],
                explain="This is Miettinen's formula, run backwards.",
            ),
            Number(
                "ratio",
                "What risk ratio, damp homes against dry, does that imply?",
                answer=ratio,
                work="1 / (1 - in_exposed / 100)",
                mistakes={
                    "fraction-as-increase": "1 + in_exposed / 100",
                    "groups-swapped": "1 - in_exposed / 100",
                    "fractions-swapped": f"1 / (1 - {headline} / 100)",
                },
                more_mistakes={
                    "cases-as-measure": counts,
                    "excess-in-ratio": ["in_exposed / (100 - in_exposed)", "100 / in_exposed"],
                    "case-share-for-population": f"1 + {headline} / {of_cases} / {remaining}",
                },
                hints=[
                    "Of the cases in damp homes, what share is background?",
                    "The risk ratio is all of those cases over the background ones.",
                ],
                explain="The background share of the exposed cases is 1 / RR.",
            ),
            Number(
                "elsewhere",
                f"In another city {elsewhere}% of all children live in damp homes. With the same "
                "risk ratio and no confounding, what percentage of its cases is attributable "
                "to damp?",
                answer=100 * et.levin(exposed_share=elsewhere / 100, risk_ratio=ratio),
                unit=PERCENT,
                steps={"excess": f"{elsewhere / 100} * (ratio - 1)"},
                work="excess / (1 + excess) * 100",
                mistakes={
                    "divided-by-unexposed": "excess * 100",
                    "population-share-for-cases": f"{elsewhere / 100} * in_exposed",
                    "fractions-swapped": "in_exposed",
                    "fraction-carried-over": f"{headline}",
                },
                routes={f"{formulas.levin(elsewhere / 100, '100 / (100 - in_exposed)')} * 100": ""},
                more_mistakes={
                    "case-share-for-population": f"{formulas.levin(of_cases / 100, 'ratio')} * 100",
                    "population-share-for-cases": f"{elsewhere} * (ratio - 1) / ratio",
                    "groups-swapped": f"{formulas.levin(elsewhere / 100, '1 / ratio')} * 100",
                    "cases-as-measure": f"{formulas.levin(elsewhere / 100, counts)} * 100",
                    "background-for-excess": "100 / (1 + excess)",
                },
                hints=[
                    "This time you have the exposed share of the population, not of the cases.",
                    "Levin's formula is p(RR − 1) / (1 + p(RR − 1)).",
                ],
                explain="A population fraction belongs to one population. Where the exposure is "
                "rarer, the same ratio accounts for fewer of the cases.",
            ),
        ],
        avoid=[100, elsewhere],
    )


@task("levin-formula", inputs=[(0.2, 4), (0.6, 1.5), (1, 2), (0.3, 1), (0.02, 8)])
def levin_formula(p: float, rr: float) -> float:
    return et.levin(exposed_share=p, risk_ratio=rr)
