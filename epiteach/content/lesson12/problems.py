"""Problems for lesson 12: the pool of cases, and measures of death."""

from dataclasses import replace

import epiteach as et
from epiteach.measures.formats import number
from epiteach.practice import (
    PERCENT,
    Choice,
    Draw,
    Number,
    Question,
    amount,
    per_people,
    per_person_time,
    template,
)


@template("steady-pool", title="Two steady pools", lesson=12)
def steady_pool(draw: Draw) -> Question:
    rate, months = draw.integer(30, 70, 2), draw.pick([6, 8, 9, 15, 18])
    share, other_rate = draw.integer(18, 36), draw.decimal(1.5, 4, 0.1)
    odds = rate / 100 * months / 12
    return Question(
        f"Two conditions are in a steady state among a city's older people. Spells of knee pain "
        f"begin at {rate} per 100 person-years at risk, and last {months} months on average. "
        f"Cataract begins at {other_rate:g} per 100 person-years at risk, and {share}% have it.",
        [
            Number(
                "prevalence",
                "What is the prevalence of knee pain?",
                answer=100 * odds / (1 + odds),
                unit=PERCENT,
                steps={"odds": f"{rate / 100} * {months} / 12"},
                work="odds / (1 + odds) * 100",
                mistakes={
                    "prevalence-odds-as-prevalence": "odds * 100",
                    "time-units-mixed": f"{rate / 100} * {months} / (1 + {rate / 100} * {months})"
                    " * 100",
                },
                more_mistakes={"risk-as-prevalence": "(1 - exp(-odds)) * 100"},
                hints=[
                    "Put the duration into years, and the rate per one person-year.",
                    "Rate × duration is ill over well. Turn that into ill over everyone.",
                ],
                explain="Knee pain is common, so the shortcut of rate × duration is too high.",
            ),
            Number(
                "duration",
                "For how long does a person have cataract, on average?",
                answer=share / (100 - share) / (other_rate / 100),
                unit=amount("years"),
                steps={"odds": f"{share} / (100 - {share})"},
                work=f"odds / ({other_rate} / 100)",
                mistakes={
                    "prevalence-odds-as-prevalence": f"{share} / {other_rate}",
                    "rate-multiplier-kept": f"odds / {other_rate}",
                },
                more_mistakes={"wait-for-onset-as-duration": f"100 / {other_rate}"},
                hints=[
                    "Among 100 people, how many are ill for each one who is well?",
                    "Divide those odds by the rate per one person-year.",
                ],
                explain="Turned round, the formula says that duration = prevalence odds / rate.",
            ),
        ],
        avoid=[],
    )


# Each explanation, with how many times as often the disease starts, and as long it lasts.
_EXPLANATIONS = {
    "It starts more often, and lasts about as long": ((1.8, 3), (1, 1)),
    "It starts about as often, and lasts longer": ((1, 1), (1.8, 3)),
    "It starts more often, and also lasts longer": ((1.6, 2), (1.6, 2)),
    "It starts less often, but lasts much longer": ((0.5, 0.6), (3.2, 4.5)),
}


@template("behind-a-prevalence-ratio", title="Behind a prevalence ratio", lesson=12, judgement=True)
def behind_a_prevalence_ratio(draw: Draw) -> Question:
    truth = draw.pick(list(_EXPLANATIONS))
    starts, lasts = _EXPLANATIONS[truth]
    north, south = draw.shuffled([draw.integer(2, 4) * 100_000, draw.integer(6, 9) * 100_000])
    rate, duration = draw.integer(20, 45) / 100_000, draw.decimal(3, 6, 0.5)
    new_north, new_south = round(north * rate * draw.decimal(*starts, 0.1)), round(south * rate)
    ill_north = round(new_north * duration * draw.decimal(*lasts, 0.1))
    ill_south = round(new_south * duration)
    wrong: dict[str, list[str]] = {}
    for option, (other_starts, _) in _EXPLANATIONS.items():
        if option != truth:
            same_inflow = min(other_starts[0], starts[0]) > 1
            name = "pool-duration-misjudged" if same_inflow else "pool-inflow-misjudged"
            wrong.setdefault(name, []).append(option)
    return Question(
        "A rare lung disease is in a steady state in two regions. Patients do not move between "
        "them, and both regions find all their cases.\n\n"
        "| Region | People | Living with the disease | New cases a year |\n|---|---|---|---|\n"
        f"| North | {north:,} | {ill_north:,} | {new_north} |\n"
        f"| South | {south:,} | {ill_south:,} | {new_south} |",
        [
            Number(
                "ratio",
                "What is the prevalence ratio, North against South?",
                answer=(ill_north / north) / (ill_south / south),
                work=f"({ill_north} / {north}) / ({ill_south} / {south})",
                mistakes={
                    "cases-as-measure": f"{ill_north} / {ill_south}",
                    "prevalence-ratio-upside-down": f"({ill_south} / {south})"
                    f" / ({ill_north} / {north})",
                },
                hints=["Find each region's prevalence.", "Divide North's by South's."],
                explain="Each prevalence is existing cases over everyone in that region.",
            ),
            Choice(
                "why",
                "Why is the disease more prevalent in the North?",
                answer=truth,
                mistakes=wrong,
                hints=[
                    "Compare the new cases per 100,000 people.",
                    "In a steady state, duration is existing cases over new cases a year.",
                ],
                explain=f"Per 100,000 person-years it starts at about "
                f"{number(1e5 * new_north / north, 2)} in the North and "
                f"{number(1e5 * new_south / south, 2)} in the South. It lasts "
                f"{ill_north / new_north:.1f} years in the North and "
                f"{ill_south / new_south:.1f} in the South.",
            ),
        ],
        avoid=[100_000],
    )


@template("a-year-of-deaths", title="A year of deaths", lesson=12)
def a_year_of_deaths(draw: Draw) -> Question:
    people = draw.integer(300_000, 900_000, 20_000)
    deaths = round(people * draw.decimal(0.006, 0.0088, 0.0001))
    cases = round(people * draw.decimal(0.001, 0.002, 0.0001))
    died = round(cases * draw.decimal(0.14, 0.3, 0.01))
    births = round(people * draw.decimal(0.014, 0.022, 0.001))
    infants = round(births * draw.decimal(0.008, 0.025, 0.001))
    return Question(
        f"A province has {people:,} people at mid-year. In that year there are {births:,} live "
        f"births and {deaths:,} deaths, of which {infants} are of babies under one year old. "
        f"There are {cases:,} cases of sepsis, a short illness, and it kills {died} of them.",
        [
            Number(
                "mortality",
                "What is the mortality rate from sepsis?",
                answer=100_000 * et.rate(cases=died, person_time=people).value,
                unit=per_person_time(100_000),
                work=f"{died} / {people} * 100000",
                mistakes={
                    "deaths-over-patients": f"{died} / {cases} * 100000",
                    "deaths-over-all-deaths": f"{died} / {deaths} * 100000",
                    "all-causes-for-one": f"{deaths} / {people} * 100000",
                },
                hints=["Who could have died of sepsis?", "Each resident gives one person-year."],
                explain="A mortality rate divides by the whole population's person-time.",
            ),
            Number(
                "fatality",
                "What is the case fatality of sepsis?",
                answer=100 * et.risk(cases=died, people=cases).value,
                unit=PERCENT,
                work=f"{died} / {cases} * 100",
                mistakes={
                    "deaths-over-population": f"{died} / {people} * 100",
                    "deaths-over-all-deaths": f"{died} / {deaths} * 100",
                    "odds-as-risk": f"{died} / ({cases} - {died}) * 100",
                },
                hints=["This is what a patient would ask.", "Divide by those who had sepsis."],
                explain="Case fatality is the risk of dying of a disease, in those who have it.",
            ),
            Number(
                "share",
                "What is the proportionate mortality from sepsis?",
                answer=100 * died / deaths,
                unit=PERCENT,
                work=f"{died} / {deaths} * 100",
                mistakes={
                    "deaths-over-patients": f"{died} / {cases} * 100",
                    "deaths-over-population": f"{died} / {people} * 100",
                },
                hints=["The living play no part.", "Divide by the deaths from all causes."],
                explain="Proportionate mortality is one cause's share of all the deaths.",
            ),
            Number(
                "infant",
                "What is the infant mortality rate?",
                answer=1000 * infants / births,
                unit=replace(per_people(1000), label="per 1,000 live births"),
                work=f"{infants} / {births} * 1000",
                mistakes={
                    "deaths-over-population": f"{infants} / {people} * 1000",
                    "deaths-over-all-deaths": f"{infants} / {deaths} * 1000",
                },
                hints=["Count the deaths under one year of age.", "Divide by the live births."],
                explain="The year's births stand in for the babies at risk.",
            ),
        ],
        avoid=[],
    )
