"""Lesson 05's problems of interpretation: judging survival figures, and reporting a trial."""

from epiteach.practice import Choice, Draw, Number, Question, Written, per_people, template

_LOW, _HIGH, _RIGHT = "It is too low", "It is too high", "It is about right"
# Why follow-up ended early, and what that says about those who left.
_LEAVERS = {
    _LOW: [
        ("became too breathless to travel to the clinic", "sicker"),
        ("moved in with relatives far away, as they could no longer manage the stairs", "frailer"),
        ("were passed to a specialist centre, as their tablets had stopped working", "sicker"),
    ],
    _HIGH: [
        ("went back to full-time work, and had no time for the visits", "fitter"),
        ("were passed back to their family doctors, as they needed fewer tablets", "healthier"),
        ("saw no point in more visits, once they could climb hills again", "fitter"),
    ],
    _RIGHT: [
        ("were drawn by lot to be dropped, when the money for visits ran short", ""),
        ("had odd-numbered records, and a computer fault wiped their later visits", ""),
        ("were born in the first ten days of a month, and their nurse's post was cut", ""),
    ],
}


def _judge_the_censoring(draw: Draw) -> tuple[str, Choice]:
    answer = draw.pick(list(_LEAVERS))
    reason, unlike = draw.pick(_LEAVERS[answer])
    mistakes: dict[str, str | list[str]]
    if answer == _RIGHT:
        mistakes = {"any-censoring-as-bias": [_LOW, _HIGH]}
        why = (
            "The reason for leaving has nothing to do with health, so those who stayed can speak "
            "for those who left. The estimate is less precise, but not pushed either way."
        )
    else:
        opposite = _HIGH if answer == _LOW else _LOW
        mistakes = {"selective-censoring-overlooked": _RIGHT, "censoring-bias-reversed": opposite}
        why = (
            f"Those who left were {unlike} than those who stayed. Kaplan-Meier gives them the "
            f"hazard of those who stayed, which is {answer.removeprefix('It is ')} for them."
        )
    story = (
        f"**A clinic** follows {draw.integer(300, 900, 50)} people with heart failure, and finds "
        f"a Kaplan-Meier risk of death of {draw.integer(25, 40)}% by three years. Many were "
        f"censored early: they {reason}."
    )
    return story, Choice(
        "censoring",
        "What should you expect of the clinic's estimate, as the risk for all who started?",
        answer=answer,
        mistakes=mistakes,
        hints=[
            "Were those who left more likely to die than those who stayed, or less, or neither?",
            "Kaplan-Meier treats them as if they were just like those who stayed.",
        ],
        explain=why,
    )


def _compare_the_hazards(draw: Draw) -> tuple[str, Choice]:
    lower = draw.pick([10, 20, 30])
    dying = {  # in year 2, in % of those who began it: with surgery, and with radiotherapy
        "It is above 1": (lower + 20, lower),
        "It is below 1": (lower, lower + 20),
        "It is close to 1": (lower + 10, lower + 10),
    }
    answer = draw.pick(list(dying))
    first = draw.shuffled([draw.pick([80, 90]), draw.pick([40, 50, 60])])
    second = [
        alive * (100 - share) // 100 for alive, share in zip(first, dying[answer], strict=True)
    ]
    story = (
        "**A trial** in people with a brain tumour reports these Kaplan-Meier figures.\n\n"
        "| Survival | At 1 year | At 2 years |\n|---|---|---|\n"
        f"| Surgery | {first[0]}% | {second[0]}% |\n| Radiotherapy | {first[1]}% | {second[1]}% |"
    )
    shares = [f"{x - y} / {x} = {(x - y) / x:.0%}" for x, y in zip(first, second, strict=True)]
    return story, Choice(
        "second_year",
        "Take the trial's second year as a whole. What can you say of the hazard ratio for death "
        "in that year, for surgery against radiotherapy?",
        answer=answer,
        mistakes={"hazard-misread-from-survival": [each for each in dying if each != answer]},
        hints=[
            "A hazard is about the people who are still at risk.",
            "In each row, what share of those alive at 1 year have died by 2 years?",
        ],
        explain=f"Of those who began the second year, {shares[0]} died in it after surgery, and "
        f"{shares[1]} after radiotherapy. A larger share means a higher average hazard.",
    )


@template("behind-the-curves", title="Behind the curves", lesson=5, judgement=True)
def behind_the_curves(draw: Draw) -> Question:
    one, first = _judge_the_censoring(draw)
    other, second = _compare_the_hazards(draw)
    return Question(f"{one}\n\n{other}", [first, second])


@template("report-a-hazard-ratio", title="A hazard ratio for the public", lesson=5)
def report_a_hazard_ratio(draw: Draw) -> Question:
    hr, usual = draw.decimal(0.45, 0.7, 0.01), draw.integer(18, 40)
    years, treated = draw.pick([2, 3, 5]), round(100 * (usual / 100) ** hr)
    risk1, risk0 = 100 - treated, 100 - usual
    return Question(
        "A trial assigns people with liver cancer at random to a new drug or to usual care. The "
        f"hazard ratio for death is {hr:g}, and the hazards look proportional. At {years} years, "
        f"the Kaplan-Meier survival is {treated}% with the drug and {usual}% with usual care.",
        [
            Number(
                "risk_ratio",
                f"What is the {years}-year risk ratio for death, for the drug against usual care?",
                answer=risk1 / risk0,
                work=f"(100 - {treated}) / (100 - {usual})",
                mistakes={
                    "hr-as-rr": f"{hr}",
                    "non-cases-compared": f"{treated} / {usual}",
                    "groups-swapped": f"{risk0} / {risk1}",
                },
                more_mistakes={
                    "non-cases-compared": f"{usual} / {treated}",
                    "or-for-rr": f"({risk1} / {treated}) / ({risk0} / {usual})",
                },
                hints=["Turn each survival into a risk.", "Put the drug's risk on top."],
                explain="Death is common, so the risk ratio is nearer 1 than the hazard ratio.",
            ),
            Number(
                "fewer",
                f"What is the absolute reduction in the {years}-year risk of death?",
                answer=risk0 - risk1,
                unit=per_people(100),
                work=f"(100 - {usual}) - (100 - {treated})",
                mistakes={
                    "hr-times-risk": f"{risk0} - {hr} * {risk0}",
                    "reduction-reversed": f"{risk1} - {risk0}",
                },
                more_mistakes={
                    "one-minus-hr-as-risk-fall": f"(1 - {hr}) * 100",
                    "relative-as-absolute": f"(1 - {risk1} / {risk0}) * 100",
                },
                hints=["The hazard ratio is not needed.", "Take the lower risk from the higher."],
                explain="This is the vertical gap between the two curves at that time.",
            ),
            Written(
                "say",
                "Write two sentences for a newspaper. Say what the hazard ratio means, and what "
                "the drug does to a patient's chance of dying.",
                answer="At any time, among patients still alive, those on the new drug were dying "
                f"at {hr:g} times the rate of those on usual care. By {years} years, {risk1} in "
                f"100 had died on the drug and {risk0} in 100 on usual care, which is "
                f"{risk0 - risk1} fewer deaths in every 100 patients.",
                rubric=[
                    "Gives the hazard ratio as a comparison of rates among those still alive",
                    "Gives both risks or both survivals, and names the groups",
                    f"Says that these are at {years} years",
                    "Does not read the hazard ratio as a share of lives saved, or as time gained",
                ],
                hints=[
                    "A hazard is a rate. Among whom?",
                    "For the second sentence, picture 100 patients on each treatment.",
                ],
            ),
        ],
        avoid=[100],
    )
