"""Problems for lesson 07: no cases, exact intervals, the NNT's interval and study size."""

import epiteach as et
from epiteach.practice import (
    PERCENT,
    PROPORTION,
    Choice,
    Draw,
    Number,
    Question,
    amount,
    per_people,
    person_time,
    template,
)


@template("no-reactions", title="No reactions so far", lesson=7)
def no_reactions(draw: Draw) -> Question:
    people, weeks = draw.integer(120, 480, 10), draw.pick([4, 6, 8])
    target = draw.pick([2000, 4000, 5000, 8000])
    return Question(
        f"A new dye for {draw.pick(['heart', 'kidney', 'brain'])} scans is given to {people} "
        f"patients, who are watched for {weeks} weeks. None has a severe reaction.",
        [
            Number(
                "limit",
                "By the rule of three, how high could the risk of a severe reaction still be?",
                answer=1000 * 3 / people,
                unit=per_people(1000),
                work=f"3 / {people} * 1000",
                mistakes={
                    "no-cases-no-uncertainty": "0",
                    "one-over-n-as-limit": f"1 / {people} * 1000",
                },
                routes={
                    f"(1 - 0.05 ** (1 / {people})) * 1000": "That is the risk at which a clean "
                    "run has a chance of exactly 5%, as in lesson 07. The rule of three is "
                    "a shortcut to it."
                },
                hints=["At what risk would you have expected three cases?", "Divide 3 by n."],
                explain="At any higher risk, a study with no cases has a chance below about 5%.",
            ),
            Number(
                "needed",
                f"A regulator wants that limit brought down to 1 in {target:,}. How many patients "
                "in all must have the dye, with no severe reaction?",
                answer=3 * target,
                unit=amount("patients"),
                work=f"3 * {target}",
                mistakes={"one-over-n-as-limit": f"{target}"},
                # Dividing by the limit leaves nothing to follow from a limit of 0.
                routes={f"{people} * {target} / (1000 / limit)": ""},
                hints=["Run the rule backwards.", f"Which n makes 3 / n equal 1 / {target:,}?"],
                explain="To bring the limit down to a given risk, you need three times as many "
                "people as it takes to expect one case, and still no cases.",
            ),
            Choice(
                "report",
                "Which statement does the study so far support?",
                answer="The risk could be anything from zero to about the limit",
                mistakes={
                    "no-cases-no-uncertainty": "The dye is shown to cause no severe reactions",
                    "limit-as-estimate": "Severe reactions are about as common as the limit",
                },
                hints=["The data fit a range of risks.", "Where does that range start and end?"],
                explain="The data fit every risk from zero up to the limit.",
            ),
        ],
        avoid=[target],
    )


@template("sharing-out-cases", title="A handful of cancers", lesson=7)
def sharing_out_cases(draw: Draw) -> Question:
    total, percent = draw.integer(40_000, 160_000, 4000), draw.integer(22, 42)
    t1, cases = total * percent // 100, draw.integer(3, 6)
    return Question(
        f"A study of a rare nasal cancer has {t1:,} person-years in woodworkers and "
        f"{total - t1:,} in other workers. There are {cases} cases, all of them in woodworkers.",
        [
            Number(
                "share",
                "If the two rates were equal, what is the chance that the first case would be a "
                "woodworker?",
                answer=percent / 100,
                unit=PROPORTION,
                work=f"{t1} / ({t1} + {total - t1})",
                mistakes={"equal-shares-assumed": "0.5", "share-for-ratio": f"{t1} / {total - t1}"},
                more_mistakes={"groups-swapped": f"{total - t1} / {total}"},
                hints=[
                    "At equal rates, cases fall wherever the time at risk is.",
                    "Find the woodworkers' share of all the person-years.",
                ],
                explain="At equal rates, a group's share of the cases is its share of the time.",
            ),
            Number(
                "chance",
                f"If the rates were equal, what is the chance that all {cases} cases would be "
                "woodworkers?",
                answer=100 * (percent / 100) ** cases,
                unit=PERCENT,
                work=f"share ** {cases} * 100",
                mistakes={"equal-shares-assumed": f"0.5 ** {cases} * 100"},
                more_mistakes={
                    "share-for-ratio": f"({t1} / {total - t1}) ** {cases} * 100",
                    "groups-swapped": f"(1 - share) ** {cases} * 100",
                },
                hints=["Each case is a toss of the same bent coin.", "Multiply the chances."],
                explain="If this is below 2.5%, the exact 95% interval leaves out a ratio of 1.",
            ),
            Choice(
                "method",
                "A colleague wants a 95% CI for the rate ratio. Which advice is sound?",
                answer="Use the exact interval: its coverage is at least 95%",
                mistakes={
                    "exact-as-exactly-95": "Use the exact interval: its coverage is precisely 95%",
                    "people-not-cases": "Use the log interval: there are plenty of person-years",
                    "regression-as-rescue": "Use Poisson regression: it is suited to small samples",
                },
                hints=["What is 1/a + 1/c here?", "What does an exact interval guarantee?"],
                explain="With a zero the log interval does not exist, whichever program works it "
                "out. The exact interval does, and errs on the safe side.",
            ),
        ],
        avoid=[95],
    )


@template("nnt-through-infinity", title="Benefit or harm?", lesson=7)
def nnt_through_infinity(draw: Draw) -> Question:
    people, c = draw.integer(240, 360, 10), draw.integer(30, 48)
    a = c - draw.integer(6, 12)
    groups = et.risk(cases=a, people=people), et.risk(cases=c, people=people)
    difference = et.risk_difference(*groups)
    fall, most, rise = (
        round(100 * x, 1) for x in (-difference.value, -difference.low, difference.high)
    )
    # Every answer is then 10 or more, so that a whole number has two significant figures.
    draw.require(rise >= 1.2 and most < 10)
    asked = draw.pick([250, 400, 500])

    def limit(name: str, prompt: str, points: float, other: float, explain: str) -> Number:
        return Number(
            name,
            prompt,
            answer=100 / points,
            unit=amount("patients"),
            work=f"100 / {points}",
            also=[f"ceil(100 / {points})"],
            mistakes={
                "nnt-limits-swapped": f"100 / {other}",
                "estimate-for-limit": f"100 / {fall}",
                "nnt-from-scaled-difference": f"1 / {points}",
            },
            # Reports may round a number needed to harm down, so as not to understate the harm.
            routes={f"-ceil(-100 / {points})": ""} if name == "harm" else {},
            hints=[
                "Which end of the interval is best for the dressing, and which is worst?",
                "Write that limit as a proportion, and divide 1 by it.",
            ],
            explain=explain,
        )

    return Question(
        f"A trial in {2 * people} patients compares a new wound dressing with the usual one. For "
        f"infection within 30 days, the absolute risk reduction is {fall:.1f} percentage points "
        f"(95% CI −{rise:.1f} to {most:.1f}).",
        [
            limit(
                "benefit",
                "At the greatest benefit in this interval, what is the number needed to treat?",
                most,
                rise,
                "The greatest benefit gives the smallest NNT. Lesser benefits give larger ones.",
            ),
            limit(
                "harm",
                "At the greatest harm in this interval, what is the number needed to harm? Give "
                "a positive number.",
                rise,
                most,
                "A negative reduction is a rise in risk, so 1 over it is a number needed to harm.",
            ),
            Choice(
                "inside",
                f"Is an NNT of {asked} for benefit within the 95% CI?",
                answer="Yes: it is a tiny benefit, which the data allow",
                mistakes={
                    "nnt-between-limits": "No: it does not lie between the two NNT limits",
                    "nnt-bigger-is-better": [
                        "Yes: it is a huge benefit, which the data allow",
                        "No: it is a huge benefit, which the data rule out",
                    ],
                },
                hints=["Turn that NNT back into a risk reduction.", "Is that one in the interval?"],
                explain="It is a reduction of under half a point, well inside the interval. The "
                "NNT's interval runs from one limit out to infinity, and back to the other.",
            ),
        ],
        avoid=[asked],
    )


@template("planning-a-cohort", title="Planning a cohort study", lesson=7)
def planning_a_cohort(draw: Draw) -> Question:
    ratio, rate = draw.decimal(1.4, 1.9, 0.05), draw.integer(12, 45)
    years = draw.pick([4, 5, 6, 8])
    size = et.rate_ratio_study_size(rate_ratio=ratio, unexposed_rate=rate / 10_000)
    return Question(
        "You plan to compare kidney stones in outdoor and indoor workers, with equal person-time "
        f"in each group. The rate in indoor workers is {rate} per 10,000 person-years. You want "
        f"80% power to detect a rate ratio of {ratio:g} with a 95% CI. Use the approximation: "
        "unexposed cases = 7.85 × (1 + 1/IRR) / (ln IRR)².",
        [
            Number(
                "cases",
                "How many cases must you expect among the indoor workers?",
                answer=size.unexposed_cases,
                unit=amount("cases"),
                work=f"7.85 * (1 + 1 / {ratio}) / ln({ratio}) ** 2",
                also=[f"ceil(7.85 * (1 + 1 / {ratio}) / ln({ratio}) ** 2)"],
                mistakes={
                    "log-not-squared": f"7.85 * (1 + 1 / {ratio}) / ln({ratio})",
                    "base-10-logs": f"7.85 * (1 + 1 / {ratio}) / log10({ratio}) ** 2",
                },
                more_mistakes={
                    "exposed-cases-for-unexposed": f"7.85 * (1 + {ratio}) / ln({ratio}) ** 2"
                },
                hints=["The rate is not needed yet.", "Find the natural log, then square it."],
                explain="For a rate ratio, the cases needed are the same however rare the disease.",
            ),
            Number(
                "time",
                "How much person-time does each group need?",
                answer=size.unexposed,
                unit=person_time(exact=False),
                work=f"cases / {rate / 10_000}",
                also=[f"ceil(cases) / {rate / 10_000}"],
                mistakes={
                    "cases-for-study-size": "cases",
                    "rate-multiplier-kept": f"cases / {rate}",
                },
                more_mistakes={"both-groups-counted": f"2 * cases / {rate / 10_000}"},
                hints=["Cases = rate × person-time.", "Divide by the rate per one person-year."],
                explain="The rarer the disease, the more time it takes to collect those cases.",
            ),
            Number(
                "people",
                f"Each worker will be at risk for {years} years on average. How many must you "
                "recruit in the two groups together?",
                answer=size.total / years,
                unit=amount("people"),
                work=f"2 * time / {years}",
                also=[f"2 * ceil(cases) / {rate / 10_000} / {years}"],
                mistakes={
                    "one-group-only": f"time / {years}",
                    "person-time-as-people": ["2 * time", "time"],
                },
                routes={f"2 * cases / {rate / 10_000} / {years}": ""},
                hints=["Turn one group's person-years into people.", "There are two groups."],
                explain="People are person-time over the time that each one gives.",
            ),
        ],
        avoid=[],
    )
