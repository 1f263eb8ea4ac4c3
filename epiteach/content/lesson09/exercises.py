"""Exercises for lesson 09: which measures carry over from the strata to the whole group."""

import math

import numpy as np

import epiteach as et
from epiteach.content.lesson09 import subgroups
from epiteach.practice import (
    PERCENT,
    Chart,
    Choice,
    Draw,
    Line,
    Number,
    Question,
    per_people,
    per_person_time,
    task,
    template,
)


@template("exercise-for-a-town", title="From two strata to a town", lesson=9)
def exercise_for_a_town(draw: Draw) -> Question:
    fit0, frail0 = draw.integer(16, 24, 2), draw.integer(55, 70)
    fit1, frail1 = draw.integer(7, fit0 // 2 + 1), frail0 - draw.integer(15, 22)
    frail = draw.integer(15, 35, 5)
    often = draw.pick(["twice", "three times"])
    w1, w2 = f"{1 - frail / 100:.2f}", f"{frail / 100}"
    classes, usual = (
        et.risk(cases=one * (100 - frail) + other * frail, people=10_000)
        for one, other in ((fit1, frail1), (fit0, frail0))
    )
    return Question(
        f"A large trial tests balance classes, {often} a week, in older people. "
        f"The table gives the one-year risk of a fall. In your town, {frail}% of older people are "
        "frail. Assume that the trial's risks apply there.\n\n"
        "| | With classes | Without |\n|---|---|---|\n"
        f"| Fit | {fit1}% | {fit0}% |\n| Frail | {frail1}% | {frail0}% |",
        [
            Number(
                "fewer",
                "How many fewer of the town's older people would fall in a year with classes?",
                answer=1000 * et.risk_difference(usual, classes).value,
                unit=per_people(1000),
                work=f"({w1} * ({fit0} - {fit1}) + {w2} * ({frail0} - {frail1})) / 100 * 1000",
                mistakes={"strata-as-equals": f"({fit0} - {fit1} + {frail0} - {frail1}) / 2 * 10"},
                more_mistakes={
                    "groups-swapped": f"({w1} * {fit1 - fit0} + {w2} * {frail1 - frail0}) * 10",
                    "stratum-for-whole": [f"{fit0 - fit1} * 10", f"{frail0 - frail1} * 10"],
                },
                hints=[
                    "Find the fall in risk in each stratum.",
                    "Weight each by its share of the town, add, and scale up to 1,000 people.",
                ],
                explain="Risk differences collapse: they average by the strata's shares of people.",
            ),
            Number(
                "risk_ratio",
                "What is the risk ratio for the town as a whole, with classes against without?",
                answer=et.risk_ratio(classes, usual).value,
                steps={
                    "with_classes": f"{w1} * {fit1} + {w2} * {frail1}",
                    "without": f"{w1} * {fit0} + {w2} * {frail0}",
                },
                work="with_classes / without",
                mistakes={
                    "risk-ratios-weighted-wrongly": [
                        f"{w1} * {fit1} / {fit0} + {w2} * {frail1} / {frail0}",
                        f"({fit1} / {fit0} + {frail1} / {frail0}) / 2",
                    ],
                    "groups-swapped": "without / with_classes",
                },
                routes={"1 - fewer / 10 / without": ""},
                more_mistakes={
                    "or-for-rr": "with_classes / (100 - with_classes) * (100 - without) / without",
                    "non-cases-compared": "(100 - with_classes) / (100 - without)",
                    "efficacy-as-ratio": "1 - with_classes / without",
                    "strata-as-equals": f"({fit1} + {frail1}) / ({fit0} + {frail0})",
                    "stratum-for-whole": [f"{fit1} / {fit0}", f"{frail1} / {frail0}"],
                },
                hints=["Find the town's overall risk with classes, and without.", "Then divide."],
                explain="It lies between the strata's risk ratios. The frail count for more than "
                "their numbers, because they have more than their share of the falls.",
            ),
        ],
        avoid=[1000],
    )


@template("adjusted-odds-backwards", title="From an adjusted odds ratio to risks", lesson=9)
def adjusted_odds_backwards(draw: Draw) -> Question:
    ratio = draw.decimal(2.5, 4.5, 0.1)
    old, new = draw.integer(8, 18), draw.integer(55, 70)

    def treated(percent: int) -> float:
        return ratio * percent / (ratio * percent + 100 - percent)

    def stratum(name: str, who: str, percent: int) -> Number:
        return Number(
            name,
            f"What share of {who} ulcers heal with the new dressing?",
            answer=100 * treated(percent),
            unit=PERCENT,
            steps={"odds": f"{ratio} * {percent} / (100 - {percent})"},
            work="odds / (1 + odds) * 100",
            mistakes={
                "odds-ratio-applied-to-risk": f"{ratio} * {percent}",
                "odds-not-turned-back": "odds * 100",
            },
            more_mistakes={
                "odds-ratio-applied-to-risk": f"100 / (1 + 100 / ({ratio} * {percent}))",
                "groups-swapped": f"100 / (1 + {ratio} * (100 - {percent}) / {percent})",
            },
            hints=[
                "Turn the share with the usual dressing into odds, and apply the odds ratio.",
                "To go back, risk = odds / (1 + odds).",
            ],
            explain="An adjusted odds ratio multiplies the odds within a stratum.",
        )

    risk1, risk0 = (treated(old) + treated(new)) / 2, (old + new) / 200
    return Question(
        f"A trial of a new dressing in {draw.integer(400, 900, 20)} people with a leg ulcer "
        f"reports only an adjusted odds ratio for healing, {ratio:g}. It holds both for old ulcers "
        "and for recent ones, and each arm has half of each kind. With the usual dressing, "
        f"{old}% of old ulcers and {new}% of recent ones heal.",
        [
            stratum("old", "old", old),
            stratum("recent", "recent", new),
            Number(
                "marginal",
                "What odds ratio, new against usual, would the trial have reported unadjusted?",
                answer=risk1 / (1 - risk1) / (risk0 / (1 - risk0)),
                steps={"new": "(old + recent) / 2", "usual": f"({old} + {new}) / 2"},
                work="(new / (100 - new)) / (usual / (100 - usual))",
                mistakes={
                    "odds-ratio-assumed-collapsible": f"{ratio}",
                    "risk-ratio-for-odds-ratio": "new / usual",
                },
                more_mistakes={
                    "groups-swapped": "(usual / (100 - usual)) / (new / (100 - new))",
                    "non-cases-compared": "(100 - new) / (100 - usual)",
                },
                hints=[
                    "Average the shares that heal in each arm.",
                    "Only then turn them into odds.",
                ],
                explain="One trial has two correct odds ratios. Before you compare two papers, "
                "check what each adjusted for.",
            ),
        ],
        avoid=[],
    )


@template("asthma-person-time", title="A rate ratio in a balanced trial", lesson=9)
def asthma_person_time(draw: Draw) -> Question:
    size, ratio = draw.integer(400, 1000, 50), draw.decimal(0.4, 0.6, 0.02)
    hazards = draw.decimal(0.06, 0.12, 0.01), draw.decimal(0.8, 1.2, 0.05)

    def stratum(hazard: float) -> tuple[int, int]:
        cases = round(size * et.risk_from_rate(rate=hazard, time=3))
        return cases, round(cases / hazard)

    (a1, s1), (a2, s2) = (stratum(ratio * hazard) for hazard in hazards)
    (c1, t1), (c2, t2) = (stratum(hazard) for hazard in hazards)
    well1, well0 = 2 * size - a1 - a2, 2 * size - c1 - c2
    overall = et.rate_ratio(
        et.rate(cases=a1 + a2, person_time=s1 + s2), et.rate(cases=c1 + c2, person_time=t1 + t2)
    )

    def share(name: str, mild: int, severe: int, why: str) -> Number:
        return Number(
            name,
            f"What share of the {name} arm's person-time comes from children with severe asthma?",
            answer=100 * severe / (mild + severe),
            unit=PERCENT,
            work=f"{severe} / ({mild} + {severe}) * 100",
            mistakes={"starting-mix-kept": "50"},
            more_mistakes={"other-stratum-as-total": f"{severe} / {mild} * 100"},
            hints=["Count years, not children.", "Divide the severe years by the arm's total."],
            explain=why,
        )

    return Question(
        f"Each arm of an inhaler trial has {size:,} children with mild asthma and {size:,} with "
        "severe. They are followed for three years, or until a first attack. In both strata the "
        f"rate ratio is about {ratio:g}.\n\n"
        "| Asthma | Inhaler: attacks | Inhaler: person-years | Placebo: attacks "
        "| Placebo: person-years |\n|---|---|---|---|---|\n"
        f"| Mild | {a1} | {s1:,} | {c1} | {t1:,} |\n| Severe | {a2} | {s2:,} | {c2} | {t2:,} |",
        [
            Number(
                "overall",
                "What is the rate ratio in the whole trial, inhaler against placebo?",
                answer=overall.value,
                steps={
                    "inhaler_rate": f"({a1} + {a2}) / ({s1} + {s2})",
                    "placebo_rate": f"({c1} + {c2}) / ({t1} + {t2})",
                },
                work="inhaler_rate / placebo_rate",
                mistakes={
                    "rate-ratio-assumed-collapsible": f"{ratio}",
                    "rr-for-irr": f"({a1} + {a2}) / ({c1} + {c2})",
                    "groups-swapped": "placebo_rate / inhaler_rate",
                },
                more_mistakes={
                    "or-for-irr": f"({a1 + a2} / {well1}) / ({c1 + c2} / {well0})",
                    "cases-as-measure": f"{a1 + a2} / {c1 + c2}",
                    "non-cases-compared": f"{well1} / {well0}",
                },
                hints=["Add up each arm's attacks and person-years.", "Divide rate by rate."],
                explain="It is nearer 1 than the rate ratio in either stratum.",
            ),
            share("placebo", t1, t2, "Children with severe asthma soon stop adding person-time."),
            share("inhaler", s1, s2, "The inhaler keeps them at risk for longer."),
            Choice(
                "verdict",
                "A reviewer asks why the overall rate ratio differs from the strata's. What do "
                "you reply?",
                answer="The arms began alike, but the inhaler changed the mix of person-time",
                mistakes={
                    "survivors-as-failed-randomisation": "The randomisation went wrong, and gave "
                    "the inhaler arm the sicker children",
                    "marginal-as-biased": "It is a poor estimate of the strata's ratio, and more "
                    "children would fix it",
                },
                hints=["Compare the arms' children.", "Now compare the arms' person-time."],
                explain="Randomisation balances people. It cannot balance person-time, which "
                "depends on how well the treatment works.",
            ),
        ],
        avoid=[],
    )


@template("fading-vaccine", title="Is the vaccine wearing off?", lesson=9)
def fading_vaccine(draw: Draw) -> Question:
    # With this HR, the two arms' high-risk shares pass close to these round numbers together.
    ratio, share0, share1 = draw.pick([(0.3, 20, 40), (0.4, 10, 30), (0.6, 20, 30)])
    month, low = draw.pick([8, 12, 16]), draw.integer(20, 60, 2)
    high = low + round(1000 * math.log(100 / share0 - 1) / month)
    placebo = float(subgroups.hazard(0, [low, high], [100 - share0, share0]))
    vaccine = ratio * float(subgroups.hazard(0, [low, high], [100 - share1, share1]))
    draw.require(vaccine < 0.85 * placebo)
    times = np.linspace(0, 1.5 * month, 25)

    def curve(times_as_high: float) -> list[float]:
        mix = subgroups.mix(times, times_as_high * np.array([low, high]) / 1000)
        return [round(100 * float(share), 1) for share in mix[:, 1]]

    def left(times_as_high: float) -> tuple[str, str]:
        """The shares still uninfected at that month, near the swamp and elsewhere."""
        time = f"{times_as_high} * {month} / 1000"
        return f"exp(-{high} * {time})", f"exp(-{low} * {time})"

    (near1, far1), (near0, far0) = left(ratio), left(1)
    exact1 = f"{ratio} * ({high} * {near1} + {low} * {far1}) / ({near1} + {far1})"
    exact0 = f"({high} * {near0} + {low} * {far0}) / ({near0} + {far0})"
    risk_ratio = f"(2 - {near1} - {far1}) / (2 - {near0} - {far0})"
    non_cases = f"({near1} + {far1}) / ({near0} + {far0})"
    unrounded = "This finds who is left from exp(−hazard × time), as in lesson 09, not the chart."

    return Question(
        "In a malaria vaccine trial, half of the children in each arm live near a swamp. On "
        f"placebo, the hazard of a first infection is {high} per 1,000 person-months near the "
        f"swamp, and {low} elsewhere. "
        f"The vaccine multiplies every child's hazard by {ratio}, and never wears off. The chart "
        "shows the share of the still uninfected who live near the swamp. Read it to the nearest "
        "gridline.",
        [
            Number(
                "placebo",
                f"What is the hazard in the placebo arm as a whole, at month {month}?",
                answer=placebo,
                unit=per_person_time(1000, "months"),
                work=f"{share0 / 100} * {high} + {(100 - share0) / 100} * {low}",
                mistakes={"starting-mix-kept": f"({high} + {low}) / 2"},
                routes={exact0: unrounded},
                hints=[
                    "Read the placebo curve at that month.",
                    "Weight the two hazards by their shares of the children still at risk.",
                ],
                explain="An arm's hazard is the average hazard of those still at risk in it.",
            ),
            Number(
                "marginal",
                f"What is the marginal hazard ratio at month {month}, vaccine against placebo?",
                answer=vaccine / placebo,
                steps={
                    "vaccine": f"{ratio} * ({share1 / 100} * {high} "
                    f"+ {(100 - share1) / 100} * {low})"
                },
                work="vaccine / placebo",
                mistakes={
                    "rate-ratio-assumed-collapsible": f"{ratio}",
                    "starting-mix-kept": f"{ratio} * ({high} + {low}) / 2 / placebo",
                    "groups-swapped": "placebo / vaccine",
                },
                routes={f"{exact1} / placebo": unrounded, f"{exact1} / ({exact0})": unrounded},
                more_mistakes={
                    "cases-so-far-compared": [risk_ratio, f"{risk_ratio} / ({non_cases})"],
                    "non-cases-compared": non_cases,
                    "efficacy-as-ratio": "1 - vaccine / placebo",
                },
                hints=[
                    "The vaccine arm has its own two hazards, and its own mix.",
                    "Find its overall hazard as you did for placebo, and divide.",
                ],
                explain="Swamp children leave the placebo arm faster, which lowers its hazard.",
            ),
            Choice(
                "conclusion",
                "The investigators know nothing of the swamp. They see only the hazard ratio "
                "drifting towards 1. What can they conclude?",
                answer="Either protection fades, or the arms' survivors have grown unlike",
                mistakes={
                    "waning-hr-as-waning-effect": "Protection fades in each child, so the "
                    "children need a booster dose",
                    "survivors-as-failed-randomisation": "The two arms already had different "
                    "risks on the day that the trial began",
                },
                hints=[
                    "You know why the ratio drifts here. Do they?",
                    "What would they see if the vaccine really did wear off?",
                ],
                explain="Both would give a drifting ratio. The drift alone cannot tell them apart.",
            ),
        ],
        chart=Chart(
            f"Both shares fall from 50%. At month {month} the vaccine arm's is {share1}% and the "
            f"placebo arm's is {share0}%.",
            [
                Line(times.tolist(), curve(ratio), "Vaccine", group="exposed"),
                Line(times.tolist(), curve(1), "Placebo", group="unexposed"),
            ],
            x_label="Months",
            y_label="Near the swamp (%)",
            x_ticks=range(0, month * 3 // 2 + 1, month // 4),
            y_ticks=range(0, 51, 10),
        ),
        avoid=[month],
    )


@task("marginal-odds-ratio", inputs=[(0.2, 0.5, 4), (0.05, 0.8, 4), (0.3, 0.3, 2), (0.1, 0.6, 0.5)])
def marginal_odds_ratio(low: float, high: float, odds_ratio: float) -> float:
    exposed = sum(odds_ratio * r / (odds_ratio * r + 1 - r) for r in (low, high)) / 2
    unexposed = (low + high) / 2
    return exposed / (1 - exposed) / (unexposed / (1 - unexposed))
