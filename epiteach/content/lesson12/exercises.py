"""Problems and the coding task for the exercises of lesson 12."""

import epiteach as et
from epiteach.measures.formats import number
from epiteach.practice import (
    PERCENT,
    Choice,
    Draw,
    Number,
    Question,
    Written,
    amount,
    per_person_time,
    task,
    template,
)


@template("a-year-of-insomnia", title="A year of insomnia", lesson=12)
def a_year_of_insomnia(draw: Draw) -> Question:
    people = draw.integer(800, 2000, 50)
    old = round(people * draw.decimal(0.1, 0.16, 0.002))
    new = round(people * draw.decimal(0.06, 0.12, 0.002))
    recovered = round((old + new) * draw.decimal(0.2, 0.35, 0.01))
    return Question(
        f"A study follows {people:,} nurses for a calendar year, and loses none. On 1 January, "
        f"{old} have insomnia. During the year {new} others develop it. Of all these, {recovered} "
        "recover before 31 December, and none of them has it again.",
        [
            Number(
                "point",
                "What is the point prevalence on 31 December?",
                answer=100 * (old + new - recovered) / people,
                unit=PERCENT,
                work=f"({old} + {new} - {recovered}) / {people} * 100",
                mistakes={
                    "period-for-point-prevalence": f"({old} + {new}) / {people} * 100",
                    "prevalence-at-another-time": f"{old} / {people} * 100",
                },
                more_mistakes={"risk-as-prevalence": f"{new} / {people} * 100"},
                hints=["Who has it on that day?", "Add those who came in, less those who left."],
                explain="A point prevalence counts those who are ill on the day.",
            ),
            Number(
                "period",
                "What is the period prevalence for the year?",
                answer=100 * (old + new) / people,
                unit=PERCENT,
                work=f"({old} + {new}) / {people} * 100",
                mistakes={
                    "point-for-period-prevalence": [
                        f"({old} + {new} - {recovered}) / {people} * 100",
                        f"{old} / {people} * 100",
                    ],
                    "old-cases-left-out-of-period": f"{new} / {people} * 100",
                },
                hints=[
                    "Who had it at any time in the year?",
                    "Recovery takes nobody off the list.",
                ],
                explain="A period prevalence counts the old cases and the new ones.",
            ),
            Number(
                "risk",
                "What was the one-year risk of developing insomnia?",
                answer=100 * et.risk(cases=new, people=people - old).value,
                unit=PERCENT,
                work=f"{new} / ({people} - {old}) * 100",
                mistakes={
                    "ill-left-in-denominator": f"{new} / {people} * 100",
                    "existing-cases-counted": f"({old} + {new}) / {people} * 100",
                },
                hints=["A risk counts new cases only.", "Who was at risk on 1 January?"],
                explain="Those who were ill at the start leave both the top and the bottom.",
            ),
        ],
        avoid=[],
    )


# What each verdict needs: the pilots' rate of death from cancer, as a multiple of other people's.
_VERDICTS = {
    "Clearly higher in the pilots": (1.3, 1.5),
    "Nearly equal in both groups": (1, 1),
    "Clearly lower in the pilots": (0.6, 0.75),
}


@template("share-of-the-deaths", title="A large share of the deaths", lesson=12, judgement=True)
def share_of_the_deaths(draw: Draw) -> Question:
    truth = draw.pick(list(_VERDICTS))
    share, other_share = draw.integer(36, 48, 2), draw.integer(20, 26, 2)
    other_time, time = draw.integer(400_000, 900_000, 50_000), draw.integer(60_000, 150_000, 5000)
    other_deaths = 50 * round(other_time * draw.decimal(0.006, 0.01, 0.0005) / 50)
    other_rate = 100_000 * other_deaths * other_share / 100 / other_time
    wanted = other_rate * draw.decimal(*_VERDICTS[truth], 0.05)
    cancers = round(wanted * time / 100_000)
    deaths = round(cancers / share * 100)
    other_cancers = other_deaths * other_share // 100
    rate = 100_000 * et.rate(cases=cancers, person_time=time).value
    higher, equal, lower = _VERDICTS
    wrong: dict[str, str | list[str]] = {"cause-rates-miscompared": [equal, lower]}
    if truth != higher:
        wrong = {
            "share-of-deaths-as-rate": higher,
            "cause-rates-miscompared": lower if truth == equal else equal,
        }
    return Question(
        f"A headline says: “Cancer causes {share}% of pilots' deaths, and only {other_share}% of "
        "other people's.” It is based on two groups of like age and sex.\n\n"
        "| Group | Person-years | All deaths | Deaths from cancer |\n|---|---|---|---|\n"
        f"| Pilots | {time:,} | {deaths:,} | {cancers} |\n"
        f"| Others | {other_time:,} | {other_deaths:,} | {other_cancers:,} |",
        [
            Number(
                "rate",
                "What is the pilots' mortality rate from cancer?",
                answer=rate,
                unit=per_person_time(100_000),
                work=f"{cancers} / {time} * 100000",
                mistakes={
                    "deaths-over-all-deaths": f"{cancers} / {deaths} * 100000",
                    "all-causes-for-one": f"{deaths} / {time} * 100000",
                },
                hints=["A rate divides by person-time.", "Count the deaths from cancer alone."],
                explain="A cause-specific rate is that cause's deaths over all the person-time.",
            ),
            Choice(
                "verdict",
                "How does the rate of death from cancer compare between the groups?",
                answer=truth,
                mistakes=wrong,
                hints=["The headline cannot tell you.", "Work out the same rate for the others."],
                explain=f"Per 100,000 person-years, it is {number(rate)} in the pilots and "
                f"{number(other_rate)} in the others.",
            ),
            Written(
                "say",
                "In two or three sentences, tell a worried pilot what the headline's figures "
                "mean, and what the rates show.",
                answer="The headline gives cancer's share of the deaths, which also depends on "
                "how often people die of other things. Pilots died of other causes less often "
                f"than the others did. Their death rate from cancer was {number(rate)} per "
                f"100,000 person-years against {number(other_rate)}, so it was {truth.lower()}.",
                rubric=[
                    "Says that the headline gives a share of deaths, not a rate or a risk",
                    "Says that fewer deaths from other causes raise that share",
                    "Gives both cancer mortality rates with their unit, and compares them",
                ],
                hints=[
                    "What is the denominator of the headline's figures?",
                    "Compare the groups' rates of death from everything except cancer.",
                ],
                explain="A share can be large because the other shares are small.",
            ),
        ],
        avoid=[],
    )


@template("planning-for-dialysis", title="Planning for dialysis", lesson=12)
def planning_for_dialysis(draw: Draw) -> Question:
    new, years = draw.integer(120, 300, 20), draw.decimal(3, 5, 0.5)
    cut, gain = draw.pick([10, 15, 20, 25]), draw.pick([2, 2.5, 3])
    patients, later_new = round(new * years), new * (100 - cut) // 100
    later = later_new * (years + gain)
    return Question(
        f"For many years, a region has had about {patients:,} people on dialysis, and {new} have "
        f"started it each year. Now better prevention cuts the number who start by {cut}%, and "
        f"better care keeps each patient alive on dialysis for {gain:g} years longer on average. "
        "The minister expects to close some dialysis units.",
        [
            Number(
                "duration",
                "Before the changes, how long did a patient stay on dialysis, on average?",
                answer=patients / new,
                unit=amount("years"),
                work=f"{patients} / {new}",
                mistakes={"exit-rate-as-duration": f"{new} / {patients}"},
                hints=[
                    "The number of patients was steady, so as many left each year as started.",
                    "Existing cases = new cases a year × duration.",
                ],
                explain="In a steady state, duration is existing cases over new cases a year.",
            ),
            Number(
                "patients",
                "How many people will be on dialysis once the numbers have settled again?",
                answer=later,
                unit=amount("people"),
                steps={"new": f"{new} * (1 - {cut / 100})"},
                work=f"new * (duration + {gain})",
                mistakes={
                    "one-flow-of-the-pool": ["new * duration", f"{new} * (duration + {gain})"]
                },
                hints=[
                    "Find the new yearly number of starters, and the new duration.",
                    "Multiply the two.",
                ],
                explain="The longer stay more than makes up for the smaller inflow.",
            ),
            Written(
                "say",
                "In two or three sentences, tell the minister what to expect, and whether it "
                "would mean that prevention had failed.",
                answer=f"Expect the number on dialysis to rise over some years, from {patients:,} "
                f"to about {round(later, -1):,.0f}, so more places will be needed. The reason is "
                f"that each patient will stay for {years + gain:g} years on average, and not "
                f"{years:g}. Prevention is judged by new cases, which fall from {new} to "
                f"{later_new} a year, so it has not failed.",
                rubric=[
                    "Says that the number of patients will rise, and to about what",
                    "Puts the rise down to patients living longer",
                    "Judges prevention by the fall in new cases",
                ],
                hints=[
                    "Which measure plans care, and which one judges prevention?",
                    "Say what happens to the inflow, to the duration and to the pool.",
                ],
                explain="Two pieces of good news can add up to more patients.",
            ),
        ],
        avoid=[],
    )


@task("steady-prevalence", inputs=[(0.02, 10), (0.0005, 4), (3, 0.02), (0.5, 6), (0, 5)])
def steady_prevalence(rate: float, duration: float) -> float:
    return rate * duration / (1 + rate * duration)
