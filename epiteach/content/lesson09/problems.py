"""Problems set in lesson 09: a marginal odds ratio, hidden confounding, and the survivors."""

import epiteach as et
from epiteach.content.lesson09 import subgroups
from epiteach.practice import PERCENT, Choice, Draw, Number, Question, per_person_time, template


def _same_odds_ratio(people: int, odds_ratio: int, low: float, high: float) -> list[list[int]]:
    """Exposed and unexposed cases with exactly this OR, and an unexposed risk in the range."""
    pairs = []
    for c in range(round(low * people), round(high * people) + 1):
        a, rest = divmod(odds_ratio * c * people, people - c + odds_ratio * c)
        if not rest:
            pairs.append([a, c])
    return pairs


@template("migraine-trial", title="Two odds ratios from one trial", lesson=9)
def migraine_trial(draw: Draw) -> Question:
    n, ratio = draw.integer(60, 360, 10), draw.integer(3, 6)
    a1, c1 = draw.pick(_same_odds_ratio(n, ratio, 0.06, 0.2))
    a2, c2 = draw.pick(_same_odds_ratio(n, ratio, 0.45, 0.65))
    a, c = a1 + a2, c1 + c2

    def odds_ratio(drug: int, placebo: int, people: int) -> float:
        return et.odds_ratio(*(et.risk(cases=x, people=people) for x in (drug, placebo))).value

    return Question(
        "A trial assigns people with a migraine to a drug or a placebo at random. The table shows "
        "how many are free of pain two hours later.\n\n"
        "| Attack | Drug | Placebo |\n|---|---|---|\n"
        f"| Severe | {a1} of {n} | {c1} of {n} |\n| Mild | {a2} of {n} | {c2} of {n} |",
        [
            Number(
                "conditional",
                "The odds ratio for being free of pain, drug against placebo, is the same in "
                "both strata. What is it?",
                answer=odds_ratio(a1, c1, n),
                work=f"({a1} / {n - a1}) / ({c1} / {n - c1})",
                mistakes={
                    "risk-ratio-for-odds-ratio": [f"{a1} / {c1}", f"{a2} / {c2}"],
                    "groups-swapped": f"({c1} / {n - c1}) / ({a1} / {n - a1})",
                },
                more_mistakes={
                    "marginal-for-conditional": f"({a} / {2 * n - a}) / ({c} / {2 * n - c})",
                    "risk-ratio-for-odds-ratio": f"{a} / {c}",
                    "non-cases-compared": [f"{n - a1} / {n - c1}", f"{n - a2} / {n - c2}"],
                },
                hints=[
                    "Either row will do.",
                    "Odds are those free of pain over those who are not.",
                ],
                explain="This is the conditional odds ratio: it compares attacks of one severity.",
            ),
            Number(
                "marginal",
                "What is the odds ratio in the trial as a whole, ignoring severity?",
                answer=odds_ratio(a1 + a2, c1 + c2, 2 * n),
                steps={
                    "drug_odds": f"({a1} + {a2}) / ({n - a1} + {n - a2})",
                    "placebo_odds": f"({c1} + {c2}) / ({n - c1} + {n - c2})",
                },
                work="drug_odds / placebo_odds",
                mistakes={
                    "odds-ratio-assumed-collapsible": "conditional",
                    "risk-ratio-for-odds-ratio": f"({a1} + {a2}) / ({c1} + {c2})",
                    "groups-swapped": "placebo_odds / drug_odds",
                },
                more_mistakes={"non-cases-compared": f"{2 * n - a} / {2 * n - c}"},
                hints=["Add the two rows together first.", "Find each arm's odds from its totals."],
                explain="This is the marginal odds ratio. It is nearer 1 than in either stratum.",
            ),
            Choice(
                "why",
                "Why do the two odds ratios differ?",
                answer="Severity affects relief, and odds do not average",
                mistakes={
                    "changed-or-as-confounding": "Severity confounds the comparison of the arms",
                    "marginal-as-biased": "The overall one is biased, as the trial is too small",
                },
                hints=[
                    "Does either arm have more of the severe attacks?",
                    "Would anything change if every count were 100 times as large?",
                ],
                explain="Each arm is exactly half severe, so there is no confounding. Both odds "
                "ratios are right, and they answer different questions.",
            ),
        ],
        avoid=[100],
    )


@template("nothing-changed", title="When adjusting changes nothing", lesson=9)
def nothing_changed(draw: Draw) -> Question:
    ratio = draw.pick([3, 4, 6])
    young1, young0 = draw.pick(_same_odds_ratio(100, ratio, 0.05, 0.25))
    old1, old0 = draw.pick(_same_odds_ratio(100, ratio, 0.4, 0.6))
    share0, quiet = draw.integer(25, 55, 5), draw.integer(800, 2400, 100)

    def group(young: int, old: int, share: int) -> et.measures.Risk:
        return et.risk(cases=young * (100 - share) + old * share, people=10_000)

    unexposed = group(young0, old0, share0)
    # The exposed are older by just enough to bring the crude OR up to the conditional one.
    odds = ratio * unexposed.value / (1 - unexposed.value)
    share1 = round(100 * (100 * odds / (1 + odds) - young1) / (old1 - young1))
    draw.require(share1 - share0 >= 8)
    noisy = draw.integer(400, 1200, 100)
    fair = group(young1, old1, share0)
    crude = f"{1 - share1 / 100:.2f} * {young1} + {share1 / 100} * {old1}"
    return Question(
        f"A cohort compares {noisy:,} people in noisy jobs with {quiet:,} "
        "in quiet jobs. The table gives the 20-year risk of hearing loss. The crude odds ratio "
        f"is about {ratio}, and so is the odds ratio adjusted for age.\n\n"
        "| Job | Risk if younger | Risk if older | Share who are older |\n|---|---|---|---|\n"
        f"| Noisy | {young1}% | {old1}% | {share1}% |\n"
        f"| Quiet | {young0}% | {old0}% | {share0}% |",
        [
            Number(
                "risk",
                "What would the overall risk in noisy jobs be, with the quiet group's mix of ages?",
                answer=100 * fair.value,
                unit=PERCENT,
                work=f"{1 - share0 / 100:.2f} * {young1} + {share0 / 100} * {old1}",
                mistakes={
                    "confounded-mix-kept": crude,
                    "strata-as-equals": f"({young1} + {old1}) / 2",
                },
                hints=[
                    "Take the risks from the noisy row, and the mix from the quiet row.",
                    "Multiply each risk by that age's share, and add.",
                ],
                explain="This is the noisy group's risk, standardised to the quiet group's ages.",
            ),
            Number(
                "marginal",
                "With that mix in both, what is the overall odds ratio, noisy against quiet?",
                answer=et.odds_ratio(fair, unexposed).value,
                steps={
                    "quiet_risk": f"{1 - share0 / 100:.2f} * {young0} + {share0 / 100} * {old0}"
                },
                work="(risk / (100 - risk)) / (quiet_risk / (100 - quiet_risk))",
                mistakes={
                    "odds-ratio-assumed-collapsible": f"{ratio}",
                    "risk-ratio-for-odds-ratio": "risk / quiet_risk",
                },
                more_mistakes={
                    "confounded-mix-kept": f"({crude}) / (100 - ({crude})) "
                    "/ (quiet_risk / (100 - quiet_risk))",
                    "risk-ratio-for-odds-ratio": f"({crude}) / quiet_risk",
                    "groups-swapped": "(quiet_risk / (100 - quiet_risk)) / (risk / (100 - risk))",
                    "non-cases-compared": "(100 - risk) / (100 - quiet_risk)",
                    "cases-as-measure": f"{noisy} * risk / ({quiet} * quiet_risk)",
                },
                hints=[
                    "Find the quiet group's overall risk.",
                    "Turn both overall risks into odds.",
                ],
                explain="This marginal odds ratio is free of confounding by age. It is the one to "
                "set beside the crude odds ratio.",
            ),
            Choice(
                "verdict",
                "Does age confound the crude comparison of the two groups?",
                answer="Yes: age affects the risk, and one group is older",
                mistakes={
                    "unchanged-or-as-no-confounding": [
                        "No: adjusting for age leaves the odds ratio as it was",
                        "No: the odds ratio at each age matches the crude one",
                    ],
                    "risk-factor-as-confounder": "Yes: whatever affects the risk is a confounder",
                },
                hints=[
                    "Look at the last column of the table.",
                    "Did the overall odds ratio move when both groups got the same mix?",
                ],
                explain="Confounding pushes the crude odds ratio up, by about as much as "
                "non-collapsibility pulls it down.",
            ),
        ],
        avoid=[],
    )


@template("who-is-left", title="Who is left?", lesson=9)
def who_is_left(draw: Draw) -> Question:
    size, years = draw.integer(500, 1500, 100), draw.pick([3, 4])
    low, high = draw.integer(2, 6, 2), draw.integer(30, 50, 2)
    hazards = {"placebo": (low, high), "drug": (low // 2, high // 2)}
    left = {
        arm: [round(size * (1 - et.risk_from_rate(rate=h / 100, time=years))) for h in pair]
        for arm, pair in hazards.items()
    }
    overall = {arm: float(subgroups.hazard(0, hazards[arm], left[arm])) for arm in left}
    draw.require(overall["drug"] < 0.95 * overall["placebo"])
    well1, well0 = sum(left["drug"]), sum(left["placebo"])
    a, c = 2 * size - well1, 2 * size - well0

    def years_at_risk(arm: str) -> str:
        pairs = zip(left[arm], hazards[arm], strict=True)
        return " + ".join(f"{size - n} / {h / 100}" for n, h in pairs)

    def hazard(arm: str, why: str) -> Number:
        (h1, h2), (n1, n2) = hazards[arm], left[arm]
        return Number(
            arm,
            f"What is the hazard in the {arm} arm as a whole, at year {years}?",
            answer=overall[arm],
            unit=per_person_time(100),
            work=f"({n1} * {h1} + {n2} * {h2}) / ({n1} + {n2})",
            mistakes={
                "starting-mix-kept": f"({h1} + {h2}) / 2",
                "cases-still-at-risk": f"({n1} * {h1} + {n2} * {h2}) / {2 * size}",
            },
            hints=[
                "An arm's hazard is the average hazard of the people still at risk in it.",
                "Multiply each hazard by the number left, add, and divide by the total left.",
            ],
            explain=why,
        )

    return Question(
        f"Each arm of a trial starts with {size:,} people with mild heart failure and {size:,} "
        "with severe. The drug halves everyone's hazard of a first hospital stay, for the whole "
        "trial. Hazards are per 100 person-years.\n\n"
        f"| Arm | Hazard if mild | Hazard if severe | Mild, at risk at year {years} "
        f"| Severe, at risk at year {years} |\n|---|---|---|---|---|\n"
        + "\n".join(
            f"| {arm.title()} | {h1} | {h2} | {left[arm][0]:,} | {left[arm][1]:,} |"
            for arm, (h1, h2) in hazards.items()
        ),
        [
            hazard("placebo", "Most of the severe patients have gone, so the hazard has fallen."),
            hazard("drug", "The drug has kept more of the severe patients in the group at risk."),
            Number(
                "marginal",
                f"What is the marginal hazard ratio at year {years}, drug against placebo?",
                answer=overall["drug"] / overall["placebo"],
                work="drug / placebo",
                mistakes={
                    "rate-ratio-assumed-collapsible": "1 / 2",
                    "groups-swapped": "placebo / drug",
                },
                more_mistakes={
                    "cases-so-far-compared": [f"{a} / {c}", f"({a} / {well1}) / ({c} / {well0})"],
                    "hazard-over-all-time": f"{a} / ({years_at_risk('drug')}) "
                    f"/ ({c} / ({years_at_risk('placebo')}))",
                    "non-cases-compared": f"{well1} / {well0}",
                    "cases-as-measure": f"drug * {well1} / (placebo * {well0})",
                },
                hints=["Marginal means whole arm against whole arm.", "Divide the two hazards."],
                explain="It is nearer 1 than the hazard ratio in any one patient.",
            ),
            Choice(
                "why",
                "Why has the marginal hazard ratio moved since the start?",
                answer="The drug arm has a larger share of severe patients still at risk",
                mistakes={
                    "waning-hr-as-waning-effect": "The drug does less for a patient who has "
                    "taken it for years",
                    "survivors-as-failed-randomisation": "Randomisation gave the drug arm more of "
                    "the severe patients",
                },
                hints=["What were the arms like at the start?", "Compare the table's last column."],
                explain="The drug's own success leaves it with the sicker group of survivors.",
            ),
        ],
        avoid=[],
    )
