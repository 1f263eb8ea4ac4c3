"""Problems in lesson 08 whose situation changes with the seed, and one that asks for a report."""

import epiteach as et
from epiteach.measures.formats import number
from epiteach.practice import Choice, Draw, Number, Question, Written, template

_CONFOUNDS = "Yes: it affects the risk, and the groups have different mixes of it"
_SAME_MIX = "No: it affects the risk, but the groups have the same mix of it"
_NO_EFFECT = "No: the groups have different mixes of it, but it leaves the risk alone"
_LINKS = {
    _CONFOUNDS: "one-link-as-confounding",
    _SAME_MIX: "unequal-mixes-overlooked",
    _NO_EFFECT: "factors-effect-overlooked",
}
_MODIFIED = {
    "The risk ratio alone": {"ratio"},
    "The risk difference alone": {"difference"},
    "Both of the measures": {"ratio", "difference"},
    "Neither of the measures": set(),
}
# The outcome, the exposed, the unexposed, the factor and its two strata.
_SETTINGS = [
    ("hand eczema", "Hairdressers", "Cashiers", "sex", "Men", "Women"),
    ("back pain", "Drivers", "Clerks", "height", "Shorter", "Taller"),
    ("asthma", "Farm workers", "Shop workers", "birthplace", "Born in a village", "Born in a city"),
]


@template("third-factor", title="What does the third factor do?", lesson=8, judgement=True)
def third_factor(draw: Draw) -> Question:
    outcome, exposed, unexposed, factor, *strata = draw.pick(_SETTINGS)
    links = draw.pick(list(_LINKS))
    modified = [*_MODIFIED][3 if links == _NO_EFFECT else draw.integer(0, 2)]
    low, ratio = draw.pick([4, 5, 6, 8]), draw.pick([2, 3])
    high = low if links == _NO_EFFECT else low * draw.pick([2, 3])
    if "ratio" not in _MODIFIED[modified]:
        exposed_high = high * ratio
    elif "difference" not in _MODIFIED[modified]:
        exposed_high = high + low * (ratio - 1)
    else:
        exposed_high = high * (ratio + 1)
    draw.require(exposed_high <= 75)
    risks = draw.shuffled([(low * ratio, low), (exposed_high, high)])  # in %
    share1, share0 = draw.shuffled([20, 40, 60, 80])[:2]  # of each group, in the first stratum
    share0 = share1 if links == _SAME_MIX else share0
    n1, n0 = draw.shuffled([2000, 3000, 4000, 5000])[:2]
    people = [(n1 * share1 // 100, n0 * share0 // 100)]
    people.append((n1 - people[0][0], n0 - people[0][1]))
    table = "\n".join(
        f"| {name} | {m1 * r1 // 100:,} / {m1:,} = {r1}% | {m0 * r0 // 100:,} / {m0:,} = {r0}% |"
        for name, (m1, m0), (r1, r0) in zip(strata, people, risks, strict=True)
    )
    wrong: dict[str, list[str]] = {}
    for option, measures in _MODIFIED.items():
        if option != modified:
            extra = measures - _MODIFIED[modified]
            name = "risk-factor-as-modifier" if extra else "modification-overlooked"
            wrong.setdefault(name, []).append(option)
    ratios = " and ".join(number(r1 / r0) for r1, r0 in risks)
    differences = " and ".join(str(r1 - r0) for r1, r0 in risks)
    return Question(
        f"A cohort study counts new cases of {outcome} over ten years. It is large, so take the "
        "risks as they stand and leave chance aside.\n\n"
        f"| Cases / people | {exposed} | {unexposed} |\n|---|---|---|\n{table}",
        [
            Choice(
                "confounds",
                f"Does {factor} confound the crude comparison of the two jobs?",
                answer=links,
                mistakes={name: option for option, name in _LINKS.items() if option != links},
                hints=[
                    f"Among the {unexposed.lower()}, does the risk differ between the rows?",
                    "What share of each job's people are in the first row?",
                ],
                explain=f"The first row holds {share1}% of the {exposed.lower()} and {share0}% "
                f"of the {unexposed.lower()}. The {unexposed.lower()}' risks are {risks[0][1]}% "
                f"and {risks[1][1]}%. Confounding needs both the mixes and the risks to differ.",
            ),
            Choice(
                "modifies",
                f"Which measure of the job's effect does {factor} modify?",
                answer=modified,
                mistakes=wrong,
                hints=[
                    "The numbers of people play no part in this.",
                    "In each row, divide the two risks, and also subtract them.",
                ],
                explain=f"The rows' risk ratios are {ratios}. Their risk differences are "
                f"{differences} percentage points.",
            ),
        ],
    )


# A study, and why it puts this condition in doubt.
_DOUBTS = {
    "Consistency": [
        (
            "A study asks what would happen to the risk of diabetes if adults lost 5 kg. Some of "
            "those who lost it had taken up running, some had had surgery, and some took a drug.",
            "Each way of losing the weight may have its own effect, so the question has no one "
            "answer.",
        ),
        (
            "A study asks whether owning a pet prevents heart disease. Its owners have anything "
            "from a goldfish to a sheepdog that needs three walks a day.",
            "What would happen if everyone had a pet depends on which pet they were given.",
        ),
        (
            "A study asks whether therapy after a fall prevents another. The records say just yes "
            "or no, and yes covers both one leaflet and twelve weeks of exercises.",
            "A leaflet and a course of exercises are different exposures under one name.",
        ),
    ],
    "Positivity": [
        (
            "A study of one standard hip operation adjusts for age, and wants its effect in "
            "patients of all ages. The surgeons do not offer it after the age of 85.",
            "The oldest stratum has no treated patients to stand in for the rest.",
        ),
        (
            "A study of one dose of a vaccine adjusts for job, and wants its effect in all of a "
            "hospital's staff. Nurses cannot be employed there without having had it.",
            "Among nurses there is no unvaccinated group.",
        ),
        (
            "A study of a set level of fluoride in tap water adjusts for town. Each town has a "
            "single water supply, which is either treated or not.",
            "Within a town everyone has the same exposure, so no stratum holds both groups.",
        ),
    ],
    "Exchangeability": [
        (
            "A study of one dose of a vaccine and death adjusts for age, and finds both groups at "
            "each age. Doctors tended to skip the dose in patients who looked frail.",
            "At any one age the unvaccinated are frailer, and would have had more deaths anyway.",
        ),
        (
            "A study of one inhaler at one dose adjusts for age and sex, and finds both groups in "
            "each stratum. Doctors more often chose it for those whose asthma worried them.",
            "Within a stratum the treated have worse asthma, and would have fared worse anyway.",
        ),
        (
            "A study of a fixed course of swimming lessons and drowning adjusts for age, and "
            "finds both groups at each age. Families who live by a lake sign up more often.",
            "Living by a lake affects both who has lessons and who is at risk of drowning.",
        ),
    ],
}


@template("condition-in-doubt", title="Which condition is in doubt?", lesson=8, judgement=True)
def condition_in_doubt(draw: Draw) -> Question:
    studies = [(each, *draw.pick(_DOUBTS[each])) for each in draw.shuffled(list(_DOUBTS))]
    chosen = dict(zip(("first", "second"), studies, strict=False))
    return Question(
        "Two studies hope to make a causal claim.\n\n"
        + "\n\n".join(f"**The {name}.** {study[1]}" for name, study in chosen.items()),
        [
            Choice(
                name,
                f"In the {name} study, which condition do these facts most directly threaten?",
                answer=condition,
                mistakes={"conditions-confused": [c for c in _DOUBTS if c != condition]},
                hints=[
                    "Could you tell someone exactly what exposure to give?",
                    "Does every stratum hold both groups? If so, are they alike within it?",
                ],
                explain=why,
            )
            for name, (condition, _, why) in chosen.items()
        ],
    )


@template("cycling-report", title="Reporting an adjusted ratio", lesson=8)
def cycling_report(draw: Draw) -> Question:
    sizes = [
        (draw.integer(1400, 1800, 100), draw.integer(800, 1200, 100)),
        (draw.integer(400, 600, 100), draw.integer(1800, 2400, 100)),
    ]
    baselines = draw.decimal(0.04, 0.06, 0.005), draw.decimal(0.16, 0.22, 0.01)
    ratio = draw.decimal(0.66, 0.78, 0.02)
    rows = [
        (round(n1 * baseline * ratio), n1, round(n0 * baseline), n0)
        for (n1, n0), baseline in zip(sizes, baselines, strict=True)
    ]
    result = et.stratified(
        et.risk_ratio,
        {
            index: (et.risk(cases=a, people=n1), et.risk(cases=c, people=n0))
            for index, (a, n1, c, n0) in enumerate(rows)
        },
    )
    draw.require(result.pooled.high < 0.97)
    a, n1, c, n0 = map(sum, zip(*rows, strict=True))
    crude, pooled = f"({a} / {n1}) / ({c} / {n0})", number(result.pooled.value, 2)
    table = "\n".join(
        "| {} | {} / {:,} | {} / {:,} |".format(name, *row)
        for name, row in zip(("Under 50", "50 and over"), rows, strict=True)
    )
    return Question(
        "A cohort study counts new diabetes over 15 years, in people who chose to cycle to work "
        "and people who chose to drive. Age is the one other thing that it recorded.\n\n"
        f"| Cases / people | Cyclists | Drivers |\n|---|---|---|\n{table}",
        [
            Number(
                "crude",
                "What is the crude risk ratio, comparing cyclists with drivers?",
                answer=result.crude.value,
                work=crude,
                mistakes={"groups-swapped": f"({c} / {n0}) / ({a} / {n1})"},
                more_mistakes={
                    "cases-as-measure": f"{a} / {c}",
                    "strata-for-crude": [f"({r[0]} / {r[1]}) / ({r[2]} / {r[3]})" for r in rows],
                },
                hints=["Crude means ignoring age.", "Add up each column, then compare risks."],
                explain="This compares mostly young cyclists with mostly older drivers.",
            ),
            Number(
                "pooled",
                "What is the Mantel-Haenszel risk ratio, adjusted for age?",
                answer=result.pooled.value,
                steps={
                    "top": " + ".join(f"{r[0]} * {r[3]} / {r[1] + r[3]}" for r in rows),
                    "bottom": " + ".join(f"{r[2]} * {r[1]} / {r[1] + r[3]}" for r in rows),
                },
                work="top / bottom",
                mistakes={"crude-for-adjusted": crude, "groups-swapped": "bottom / top"},
                hints=[
                    "Each row gives one term to the top of the ratio and one to the bottom.",
                    "Multiply each group's cases by the other group's share of the row.",
                ],
                explain="Age for age, the cyclists' advantage is smaller.",
            ),
            Written(
                "say",
                "In two or three sentences, report the result, explain why the two ratios "
                "differ, and say whether it shows a cause.",
                answer=f"Adjusted for age, the 15-year risk of diabetes in cyclists was {pooled} "
                f"times that in drivers. The crude ratio, {number(result.crude.value, 2)}, "
                "exaggerates the gap, because the cyclists were younger and the young have a "
                "lower risk. This is an association: the groups may also differ in diet, which "
                "was not recorded.",
                rubric=[
                    f"Gives the ratio of about {pooled} as adjusted for age, naming both groups",
                    "Gives both links: cyclists were younger, and age affects the risk",
                    "Stops short of cause, and names a possible confounder that was not recorded",
                ],
                hints=[
                    "Which ratio compares like with like? Lead with that one.",
                    "How else might people who choose to cycle differ from those who drive?",
                ],
            ),
        ],
        avoid=[],
    )
