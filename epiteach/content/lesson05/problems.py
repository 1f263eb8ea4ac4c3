"""Problems set in lesson 05: Kaplan-Meier risk, crossing hazards, and reading a hazard ratio."""

import epiteach as et
from epiteach.practice import (
    COUNT,
    PERCENT,
    PROPORTION,
    Choice,
    Draw,
    Number,
    Question,
    template,
)


@template("staying-off-cigarettes", title="Staying off cigarettes", lesson=5)
def staying_off_cigarettes(draw: Draw) -> Question:
    people = draw.integer(80, 120, 5)
    d1, d2, d3 = draw.integer(14, 24), draw.integer(9, 15), draw.integer(6, 11)
    lost1, lost2 = draw.integer(8, 16), draw.integer(8, 16)
    last = people - d1 - lost1 - d2 - lost2
    draw.require(last >= 25)
    curve = et.kaplan_meier(
        time=[1] * (d1 + lost1) + [3] * (d2 + lost2) + [6] * last,
        event=[1] * d1 + [0] * lost1 + [1] * d2 + [0] * lost2 + [1] * d3 + [0] * (last - d3),
    )
    cases, second = f"({d1} + {d2} + {d3})", f"({people} - {d1} - {lost1})"

    def risk_with(n1: int, n2: int, n3: int) -> str:
        return f"1 - (1 - {d1} / {n1}) * (1 - {d2} / {n2}) * (1 - {d3} / {n3})"

    return Question(
        f"A clinic follows {people} people who have just stopped smoking. A breath test at each "
        "of three visits shows who has relapsed. Some people pass a test and then never come "
        "back.\n\n"
        "| Visit | Newly relapsed | Passed, then never came back |\n|---|---|---|\n"
        f"| Month 1 | {d1} | {lost1} |\n| Month 3 | {d2} | {lost2} |\n"
        f"| Month 6 | {d3} | (study ends) |",
        [
            Number(
                "at_risk",
                "How many people are in the risk set at the month 6 visit?",
                answer=int(curve.at_risk[-1]),
                unit=COUNT,
                work=f"{people} - {d1} - {lost1} - {d2} - {lost2}",
                mistakes={
                    "censored-still-at-risk": f"{people} - {d1} - {d2}",
                    "cases-still-at-risk": f"{people} - {lost1} - {lost2}",
                    "cases-leave-too-soon": f"{people} - {d1} - {lost1} - {d2} - {lost2} - {d3}",
                },
                more_mistakes={
                    "censored-still-at-risk": [f"{last} + {lost1}", f"{last} + {lost2}"],
                    "cases-still-at-risk": [f"{last} + {d1}", f"{last} + {d2}"],
                },
                hints=[
                    "Who arrives for that visit with no relapse on record?",
                    "Take away the earlier relapses, and those who never came back.",
                ],
                explain="The risk set holds everyone still followed and not yet a case, "
                "including those who turn out to be cases at this visit.",
            ),
            Number(
                "risk",
                "What is the Kaplan-Meier risk of relapse by month 6?",
                answer=curve.risk_at(6).value,
                unit=PROPORTION,
                steps={
                    "survival": f"(1 - {d1} / {people}) * (1 - {d2} / {second}) "
                    f"* (1 - {d3} / at_risk)"
                },
                work="1 - survival",
                mistakes={
                    "survival-for-risk": "survival",
                    "censoring-ignored": f"{cases} / {people}",
                    "censored-people-dropped": f"{cases} / ({people} - {lost1} - {lost2})",
                    "risks-added": f"{d1} / {people} + {d2} / {second} + {d3} / at_risk",
                },
                routes={
                    f"1 - (1 - {d1} / {people}) * (1 - {d2} / (at_risk + {d2} + {lost2})) "
                    f"* (1 - {d3} / at_risk)": ""
                },
                more_mistakes={
                    "cases-still-at-risk": risk_with(
                        people, people - lost1, people - lost1 - lost2
                    ),
                    "cases-leave-too-soon": risk_with(people - d1, last + lost2, last - d3),
                    "censored-leave-too-soon": risk_with(people - lost1, last + d2, last),
                    "hazard-as-risk-so-far": f"{d3} / at_risk",
                },
                hints=[
                    "At each visit, find the share of its risk set who have not relapsed.",
                    "Multiply the three shares to get survival. The risk is the rest.",
                ],
                explain="To be smoke-free at month 6, a person must get through all three visits.",
            ),
            Choice(
                "assumption",
                "What does that estimate assume about the people who never came back?",
                answer="They went on to relapse as often as those who stayed",
                mistakes={
                    "censored-fate-assumed": [
                        "They all stayed off cigarettes until the end of the study",
                        "They all relapsed soon after the last test that they passed",
                    ]
                },
                hints=[
                    "Whose results stand in for theirs at the later visits?",
                    "The later shares come from those who stayed, and are applied to everyone.",
                ],
                explain="Here that is doubtful. If people stay away because they are smoking "
                "again, the true risk is higher than the estimate.",
            ),
        ],
        avoid=[],
    )


@template("surgery-or-tablets", title="Surgery or tablets", lesson=5)
def surgery_or_tablets(draw: Draw) -> Question:
    arm = draw.integer(800, 1200, 100)
    early0, late0 = round(arm * draw.decimal(0.04, 0.06, 0.002)), draw.integer(170, 230)
    early1 = round(early0 * draw.decimal(2.0, 2.8, 0.1))
    late1 = late0 + early0 - early1 - draw.integer(4, 14)
    draw.require(late1 >= late0 / 2)
    first1, first0 = round(arm - 0.8 * early1), round(arm - 0.5 * early0)
    rest1, rest0 = 4 * (arm - early1) - 2 * late1, 4 * (arm - early0) - 2 * late0

    def ratio(a: int, t1: int, c: int, t0: int) -> float:
        return et.rate_ratio(
            et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0)
        ).value

    draw.require(
        0.95 < ratio(early1 + late1, first1 + rest1, early0 + late0, first0 + rest0) < 1.05
    )
    overall = (
        f"(({early1} + {late1}) / ({first1} + {rest1})) "
        f"/ (({early0} + {late0}) / ({first0} + {rest0}))"
    )

    def period(name: str, words: str, a: int, t1: int, c: int, t0: int, why: str) -> Number:
        dead1, dead0 = (0, 0) if name == "early" else (early1, early0)
        n1, n0 = arm - dead1, arm - dead0
        return Number(
            name,
            f"Estimate the hazard ratio {words}, for surgery against tablets.",
            answer=ratio(a, t1, c, t0),
            work=f"({a} / {t1}) / ({c} / {t0})",
            mistakes={
                "groups-swapped": f"({c} / {t0}) / ({a} / {t1})",
                "cases-as-measure": f"{a} / {c}",
                "hazard-over-all-time": overall,
            },
            more_mistakes={
                "rr-for-irr": [f"({a} / {n1}) / ({c} / {n0})", f"({a} / {arm}) / ({c} / {arm})"],
                "or-for-hr": f"({a} / {n1 - a}) / ({c} / {n0 - c})",
                "non-cases-compared": f"({n1 - a} / {n1}) / ({n0 - c} / {n0})",
                "hazard-as-risk-so-far": f"({early1} + {late1}) / ({early0} + {late0})",
            },
            hints=[
                "The rate within a period estimates the hazard in that period.",
                "Use that period's row alone. Divide the rate with surgery by that with tablets.",
            ],
            explain=why,
        )

    return Question(
        f"A trial gives {arm:,} patients heart surgery and {arm:,} tablets, and follows them all "
        "for five years. A Cox model of the whole trial gives a hazard ratio for death close to "
        "1.\n\n"
        "| Period | Surgery: deaths | Surgery: person-years | Tablets: deaths "
        "| Tablets: person-years |\n|---|---|---|---|---|\n"
        f"| Year 1 | {early1} | {first1:,} | {early0} | {first0:,} |\n"
        f"| Years 2 to 5 | {late1} | {rest1:,} | {late0} | {rest0:,} |",
        [
            period("early", "in year 1", early1, first1, early0, first0, "Surgery starts badly."),
            period("late", "in years 2 to 5", late1, rest1, late0, rest0, "The hazards cross."),
            Choice(
                "report",
                "Which sentence describes this trial fairly?",
                answer="More had died with surgery at first, and the gap had closed by year 5",
                mistakes={
                    "single-hr-as-constant": "The chance of dying was about the same with "
                    "either treatment throughout",
                    "hazard-as-risk-so-far": "As soon as year 2 began, the total of deaths so far "
                    "was lower with surgery",
                },
                hints=[
                    "Count each arm's deaths so far at the end of year 1, and of year 5.",
                    "A lower hazard needs time to make up for earlier deaths.",
                ],
                explain="The single hazard ratio averages a high early one with a low late one. "
                "A patient needs to hear about both periods.",
            ),
        ],
        avoid=[],
    )


@template("press-release", title="A hazard ratio in a press release", lesson=5)
def press_release(draw: Draw) -> Question:
    hr, usual = draw.decimal(0.45, 0.7, 0.01), draw.integer(60, 85)
    years = draw.pick([2, 3, 4])
    hazard = et.rate_from_risk(risk=usual / 100, time=years)
    treated = et.risk_from_rate(rate=hr * hazard, time=years)
    return Question(
        f"A trial in {draw.integer(600, 1400, 20):,} people with advanced cancer compares a new "
        f"drug with usual care. The hazard ratio for death is {hr:g}, and the hazards are "
        f"proportional. With usual care, the {years}-year risk of death is {usual}%. A press "
        f'release says that the drug "cuts the risk of death by {100 * (1 - hr):.0f}%".',
        [
            Number(
                "risk",
                f"What is the {years}-year risk of death with the new drug?",
                answer=100 * treated,
                unit=PERCENT,
                steps={"survival": f"(1 - {usual / 100}) ** {hr}"},
                work="(1 - survival) * 100",
                mistakes={
                    "hr-times-risk": f"{hr} * {usual}",
                    "survival-for-risk": "survival * 100",
                    "risk-to-the-power": f"{usual / 100} ** {hr} * 100",
                },
                more_mistakes={
                    "risk-to-the-power": f"(1 - {usual / 100} ** {hr}) * 100",
                    "or-for-hr": f"100 * {hr} * {usual} / ({hr} * {usual} + 100 - {usual})",
                },
                hints=[
                    "Start from survival with usual care, as a proportion.",
                    "Raise it to the power of the hazard ratio (type ** or ^). Then go to risk.",
                ],
                explain="A hazard ratio acts on survival as a power, not on risk as a multiplier.",
            ),
            Number(
                "fall",
                f"What is the relative risk reduction over {years} years?",
                answer=100 * (1 - treated / (usual / 100)),
                unit=PERCENT,
                work=f"({usual} - risk) / {usual} * 100",
                mistakes={
                    "one-minus-hr-as-risk-fall": f"(1 - {hr}) * 100",
                    "rr-as-efficacy": f"risk / {usual} * 100",
                    "absolute-as-relative": f"{usual} - risk",
                },
                more_mistakes={
                    "or-for-rr": f"(1 - (risk / (100 - risk)) / ({usual} / {100 - usual})) * 100",
                    "non-cases-compared": [
                        f"((100 - risk) / (100 - {usual}) - 1) * 100",
                        f"(1 - (100 - {usual}) / (100 - risk)) * 100",
                    ],
                    "groups-swapped": f"(1 - {usual} / risk) * 100",
                    "reduction-over-treated-risk": f"({usual} - risk) / risk * 100",
                    "reduction-reversed": f"(risk - {usual}) / {usual} * 100",
                },
                hints=[
                    "That is the fall in risk, as a share of the risk with usual care.",
                    "Find the risk ratio from the two risks, and take it from 1.",
                ],
                explain="The press release quotes the fall in the hazard. The risk falls by less.",
            ),
            Choice(
                "meaning",
                "What does the hazard ratio itself say?",
                answer=f"Among those still alive, the death rate on the drug is {hr:g} "
                "times as high",
                mistakes={
                    "hr-as-speed": f"Patients on usual care live {hr:g} times as long as "
                    "patients who take the drug",
                    "hr-as-rr": f"By the end of the trial, the share who have died is {hr:g} "
                    "times as high",
                },
                hints=["What is a hazard?", "A hazard is a rate among the people still at risk."],
                explain="It compares rates at each moment. Risks and survival times need more "
                "information than the hazard ratio holds.",
            ),
        ],
        avoid=[],
    )
