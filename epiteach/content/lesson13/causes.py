"""Problems in lesson 13 on potential outcomes, and on what to adjust for."""

import epiteach as et
from epiteach.practice import Choice, Draw, Number, Question, per_people, template


@template("both-worlds", title="Seeing both worlds", lesson=13)
def both_worlds(draw: Draw) -> Question:
    n1, n0 = draw.integer(200, 400, 100), draw.integer(500, 800, 100)
    without1, without0 = draw.integer(40, 60, 2), draw.integer(12, 20, 2)  # risks, in %
    with1, with0 = without1 - draw.integer(12, 20, 2), without0 - draw.integer(3, 6)
    a, a_without = n1 * with1 // 100, n1 * without1 // 100
    c_with, c = n0 * with0 // 100, n0 * without0 // 100
    everyone, observed = f"({a} + {c_with}) / ({a_without} + {c})", f"({a} / {n1}) / ({c} / {n0})"
    if_all, if_none = (et.risk(cases=x, people=n1 + n0) for x in (a + c_with, a_without + c))
    return Question(
        "Doctors give a drug to the patients who worry them most. Imagine that you could see "
        "both potential outcomes: whether each patient would relapse within a year with the "
        "drug, and without it.\n\n"
        "| | Patients | Would relapse with it | Would relapse without it |\n|---|---|---|---|\n"
        f"| Were given the drug | {n1} | {a} | {a_without} |\n"
        f"| Were not | {n0} | {c_with} | {c} |",
        [
            Number(
                "observed",
                "What crude risk ratio would a real study see, treated against untreated?",
                answer=et.risk_ratio(
                    et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)
                ).value,
                work=observed,
                mistakes={"causal-for-observed": everyone},
                more_mistakes={
                    "causal-for-observed": [f"{a} / {a_without}", f"{c_with} / {c}"],
                    "groups-swapped": f"({c} / {n0}) / ({a} / {n1})",
                    "cases-as-measure": f"{a} / {c}",
                },
                hints=[
                    "Two of the four counts of relapses can never be seen. Which two?",
                    "Use the treated with the drug, and the untreated without it.",
                ],
                explain="The drug's benefit is hidden, because it went to the sicker patients.",
            ),
            Number(
                "causal",
                "What is the causal risk ratio in all the patients, drug against no drug?",
                answer=et.risk_ratio(if_all, if_none).value,
                work=everyone,
                mistakes={
                    "observed-for-causal": observed,
                    "groups-swapped": f"({a_without} + {c}) / ({a} + {c_with})",
                },
                more_mistakes={
                    "effect-in-other-people": [f"{a} / {a_without}", f"{c_with} / {c}"],
                },
                hints=[
                    "Compare the world in which everyone has the drug with that in which nobody "
                    "does.",
                    "Add up each column of relapses. Both worlds hold the same people.",
                ],
                explain="The same people have fewer relapses with the drug than without it.",
            ),
            Number(
                "treated",
                "For every 1,000 patients like those who were given the drug, how many relapses "
                "does it prevent?",
                answer=10 * (without1 - with1),
                unit=per_people(1000),
                work=f"({a_without} - {a}) / {n1} * 1000",
                mistakes={
                    "effect-in-other-people": [
                        f"({a_without} + {c} - {a} - {c_with}) / {n1 + n0} * 1000",
                        f"({c} - {c_with}) / {n0} * 1000",
                    ]
                },
                more_mistakes={
                    "observed-for-causal": [
                        f"({a} / {n1} - {c} / {n0}) * 1000",
                        f"({c} / {n0} - {a} / {n1}) * 1000",
                    ]
                },
                hints=["Use the top row alone.", "Subtract its two risks, and scale to 1,000."],
                explain="This is another estimand: a difference, and in the treated alone.",
            ),
        ],
        avoid=[1000],
    )


_CONFOUNDER, _MEDIATOR = "A confounder: adjust for it", "A mediator: leave it alone"
_COLLIDER, _BYSTANDER = "A collider: leave it alone", "A cause of the outcome alone: no bias"
_WHY = {
    _CONFOUNDER: "Arrows go from it to the exposure and to the outcome, making a back-door path.",
    _MEDIATOR: "An arrow goes from the exposure to it, and another from it to the outcome.",
    _COLLIDER: "Arrows go into it from the exposure and from the outcome.",
    _BYSTANDER: "It affects the outcome, but nothing links it with the exposure.",
}
_WHEN_WRONG = {
    _MEDIATOR: "mediator-misread",
    _COLLIDER: "collider-misread",
    _BYSTANDER: "link-to-exposure-missed",
}
_WHEN_ADJUSTED = {
    _MEDIATOR: "mediator-adjusted",
    _COLLIDER: "collider-adjusted",
    _BYSTANDER: "one-link-as-confounding",
}
# For each question, a factor in each role, in the order of _WHY.
_FACTORS = {
    "night work on the risk of diabetes": [
        "Schooling. Diabetes is commoner in people who left school early, partly through their "
        "diet, and they have less choice of shifts.",
        "Hours of sleep. Short sleep upsets the control of blood sugar, and people get less once "
        "they have to sleep by day.",
        "Visits to the firm's nurse. She sees staff with diabetes for their checks, and after "
        "dark she is the one source of help for any complaint.",
        "A gene. Its carriers make less insulin, and are as common on one shift as on another.",
    ],
    "joining a running club on the risk of a heart attack": [
        "Smoking. It damages the arteries, and few who already smoke feel like signing up.",
        "Blood pressure. Heart attacks are likelier when it is high, and it falls after some "
        "months of training.",
        "Having had a heart scan by the end of the study. Everyone gets one after a heart "
        "attack, and clubs ask for one before a race. The scan changes nobody's risk.",
        "Blood group. Some groups clot more readily, and members have the same groups as others.",
    ],
    "a new painkiller on the risk of a stomach bleed": [
        "Ulcers. They tend to bleed, and doctors pick the new drug for patients who have had one.",
        "The stomach's lining. A thin one bleeds more easily, and it is thinner after a month of "
        "the tablets.",
        "Being reported to the safety agency. Doctors report many bleeds, and they report any "
        "complaint more readily when a drug is new.",
        "A silent infection, found later in stored blood. It makes bleeds likelier, and is as "
        "common with the drug as without.",
    ],
    "a damp home on a child's risk of asthma": [
        "Family income. It decides what housing a family can afford, and also how near to heavy "
        "traffic the child plays, which harms the lungs.",
        "Mould spores in the bedroom. They inflame the airways, and thrive on wet walls.",
        "Being on the list for rehousing at the end of the study. The council gives points for a "
        "child's illness, and for the state of the walls.",
        "The child's sex. Young boys get asthma more often, and live in the same homes as girls.",
    ],
}


@template("adjust-or-leave", title="Adjust for it, or leave it?", lesson=13, judgement=True)
def adjust_or_leave(draw: Draw) -> Question:
    effect = draw.pick(list(_FACTORS))
    factors = draw.shuffled(list(zip(_WHY, _FACTORS[effect], strict=True)))
    chosen = dict(zip(("first", "second"), factors, strict=False))

    def part(name: str, role: str) -> Choice:
        mistakes = {wrong: option for option, wrong in _WHEN_WRONG.items() if option != role}
        if role != _CONFOUNDER:
            mistakes[_WHEN_ADJUSTED[role]] = _CONFOUNDER
        return Choice(
            name,
            f"What is the {name} factor, in this study?",
            answer=role,
            mistakes=mistakes,
            hints=[
                "Sketch the exposure, the outcome and the factor.",
                "For each link, ask which end would change if you could alter the other.",
            ],
            explain=_WHY[role],
        )

    return Question(
        f"You want the whole effect of {effect}. Your file holds two more factors. Take what is "
        "said of each as all there is to know.\n\n"
        + "\n\n".join(f"**The {name}:** {words}" for name, (_, words) in chosen.items()),
        [part(name, role) for name, (role, _) in chosen.items()],
    )


_SETS = {"P alone": {"P"}, "Q alone": {"Q"}, "Both P and Q": {"P", "Q"}, "Neither one": set()}
_MEDIATES, _COLLIDES = "mediator-adjusted", "collider-adjusted"
# By how many factors are needed: the arrows besides X to Y, the factors that do harm, and why.
# {p} and {q} are P and Q in either order. Where one factor is needed, it is {p}.
_DIAGRAMS: list[list[tuple[str, dict[str, str], str]]] = [
    [
        (
            "X → {p}, {p} → Y, X → {q}, Y → {q}",
            {"p": _MEDIATES, "q": _COLLIDES},
            "No arrow enters X, so there is no back door. {p} is a mediator and {q} a collider.",
        ),
        (
            "{p} → Y, X → {q}, {p} → {q}, {q} → Y",
            {"q": _MEDIATES},
            "No arrow enters X, so there is no back door. {q} is a mediator.",
        ),
        (
            "U → X, U → {p}, V → {p}, V → Y, X → {q}, {q} → Y",
            {"p": _COLLIDES, "q": _MEDIATES},
            "The one back-door path is closed already, at the collider {p}. {q} is a mediator.",
        ),
    ],
    [
        (
            "{p} → X, {p} → Y, X → {q}, Y → {q}",
            {"q": _COLLIDES},
            "{p} blocks the one back-door path. {q} is a collider.",
        ),
        (
            "U → X, U → {p}, {p} → Y, {q} → Y",
            {},
            "U is not measured, but {p} lies on its path to Y. {q} is on no back-door path.",
        ),
        (
            "{q} → X, {q} → {p}, {p} → X, {p} → Y",
            {},
            "There are two back-door paths. {p} lies on both, and {q} on one.",
        ),
        (
            "{p} → X, {p} → {q}, X → {q}, {q} → Y",
            {"q": _MEDIATES},
            "Either factor blocks the back-door path, but {q} is also a mediator.",
        ),
    ],
    [
        (
            "{p} → X, {p} → Y, {q} → X, {q} → Y, {p} → {q}",
            {},
            "Each factor has a back-door path that passes through it alone.",
        ),
        (
            "{p} → X, U → {p}, U → Y, {q} → X, {q} → Y",
            {},
            "{p} blocks the back-door path through U, and {q} blocks its own.",
        ),
        (
            "U → X, U → {p}, {p} → Y, {q} → X, V → {q}, V → Y",
            {},
            "{p} blocks the back-door path through U, and {q} the one through V.",
        ),
    ],
]


def _diagram(draw: Draw, name: str) -> tuple[str, Choice]:
    answer = draw.pick(list(_SETS))
    needed = _SETS[answer]
    arrows, harms, why = draw.pick(_DIAGRAMS[len(needed)])
    order = sorted(draw.shuffled("PQ"), key=lambda letter: letter not in needed)
    letters = dict(zip("pq", order, strict=True))
    mistakes: dict[str, list[str]] = {}
    for option, picked in _SETS.items():
        if option != answer:
            faults = [harm for place, harm in harms.items() if letters[place] in picked]
            faults.append("back-door-left-open" if needed - picked else "needless-adjustment")
            mistakes.setdefault(faults[0], []).append(option)
    listed = ", ".join(["X → Y", *draw.shuffled(arrows.format(**letters).split(", "))])
    return listed, Choice(
        name,
        f"In the {name} diagram, what is the least that you must adjust for?",
        answer=answer,
        mistakes=mistakes,
        hints=[
            "Draw it. Trace each path to Y that starts with an arrow into X.",
            "Block each of those that is open, without using a result of X or opening a collider.",
        ],
        explain=why.format(**letters),
    )


@template("back-doors", title="Closing the back doors", lesson=13, judgement=True)
def back_doors(draw: Draw) -> Question:
    (first, one), (second, other) = _diagram(draw, "first"), _diagram(draw, "second")
    draw.require(one.answer != other.answer)
    return Question(
        "You want the whole effect of an exposure X on an outcome Y. You have measured P and Q. "
        "Any other letter is a factor that was not measured. Here are all the arrows of two "
        f"diagrams.\n\n**The first:** {first}\n\n**The second:** {second}",
        [one, other],
    )
