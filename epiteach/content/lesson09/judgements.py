"""Lesson 09's problems whose situation changes with the seed: why a ratio moves, and which way."""

from math import exp

from epiteach.content.lesson09 import subgroups
from epiteach.measures.formats import number
from epiteach.practice import PERCENT, Choice, Draw, Number, Question, Written, template

# By whether there is confounding, and whether there is non-collapsibility.
_CAUSES = {
    (True, False): "Confounding, but no non-collapsibility",
    (False, True): "Non-collapsibility, but no confounding",
    (True, True): "Both confounding and non-collapsibility",
    (False, False): "Neither confounding nor non-collapsibility",
}
# Unexposed and exposed risks (%), at low risk and at high, that share the ratio exactly.
_RISKS = {
    "risk ratio": [((10, 20), (40, 80)), ((10, 30), (25, 75)), ((20, 30), (60, 90))],
    "odds ratio": [((20, 50), (50, 80)), ((10, 40), (60, 90)), ((10, 25), (50, 75))],
}


@template("what-moves-the-ratio", title="What moves the ratio?", lesson=9, judgement=True)
def what_moves_the_ratio(draw: Draw) -> Question:
    confounded, bent = situation = draw.pick(list(_CAUSES))
    # With neither at work, either the mix is the same, or age does not predict the outcome.
    predicts = confounded or bent or draw.pick([True, False])
    balanced = predicts and not confounded
    measure = "odds ratio" if bent else "risk ratio" if predicts else draw.pick(list(_RISKS))
    young, old = draw.pick(_RISKS[measure])
    old = old if predicts else young
    mixes = draw.shuffled([(1, 1), (1, 3), (3, 1)])
    mix0, mix1 = mixes[0], mixes[0 if balanced else 1]
    size0, size1 = draw.shuffled([100, 200, 300, 400])[:2]
    n0, n1 = [size0 * part for part in mix0], [size1 * part for part in mix1]
    rows = [
        f"| {name} | {risks[1] * n1[i] // 100:,} of {n1[i]:,} ({risks[1]}%) "
        f"| {risks[0] * n0[i] // 100:,} of {n0[i]:,} ({risks[0]}%) |"
        for i, (name, risks) in enumerate([("Younger", young), ("Older", old)])
    ]

    def slip(says_confounded: bool, says_bent: bool) -> str:
        if says_confounded and not confounded:
            return "risk-factor-as-confounder" if predicts else "imbalance-alone-as-confounding"
        if confounded and not says_confounded:
            return "unequal-mix-overlooked"
        if not says_bent:
            return "non-collapsibility-overlooked"
        if measure == "risk ratio":
            return "risk-ratio-as-non-collapsible"
        return "non-collapsibility-without-risk-factor"

    mistakes: dict[str, list[str]] = {}
    for claim, option in _CAUSES.items():
        if claim != situation:
            mistakes.setdefault(slip(*claim), []).append(option)
    collapsing = (
        "A risk ratio collapses."
        if measure == "risk ratio"
        else f"So the odds ratio {'shrinks' if bent else 'has no reason to shrink'} on collapsing."
    )
    return Question(
        f"A cohort compares back pain over five years in drivers and in clerks. The {measure} is "
        "the same in both age groups.\n\n| Age | Drivers | Clerks |\n|---|---|---|\n"
        + "\n".join(rows),
        [
            Choice(
                "cause",
                f"You add the two rows together to get the crude {measure}. Which of these are at "
                "work, through age?",
                answer=_CAUSES[situation],
                mistakes=mistakes,
                hints=[
                    "What share of the drivers are older? What share of the clerks?",
                    "Does age predict back pain? Does this measure collapse?",
                ],
                explain=f"Older people are {n1[1] / sum(n1):.0%} of the drivers and "
                f"{n0[1] / sum(n0):.0%} of the clerks, and age "
                f"{'predicts' if predicts else 'does not predict'} back pain. {collapsing}",
            )
        ],
    )


@template("which-way-it-drifts", title="Which way will it drift?", lesson=9, judgement=True)
def which_way_it_drifts(draw: Draw) -> Question:
    way = draw.pick(["Below", "Equal to", "Above"])
    harmful = draw.pick([True, False]) if way == "Equal to" else way == "Below"
    ratio = draw.pick([1.5, 2, 2.5] if harmful else [0.4, 0.5, 0.6])
    low, years = draw.integer(4, 10) / 100, draw.pick([2, 3])
    high = low if way == "Equal to" else draw.integer(30, 45, 5) / 100
    hazards = draw.shuffled([low, high])
    times = draw.shuffled([400, 700, 1100, 1600])[:2]
    cases = [round(hazard * time) for hazard, time in zip(hazards, times, strict=True)]
    first, second = (f"{count} / {time}" for count, time in zip(cases, times, strict=True))
    on_drug = [ratio * hazard for hazard in hazards]
    marginal = float(subgroups.hazard(years, on_drug) / subgroups.hazard(years, hazards))

    def option(word: str) -> str:
        return f"{word} the hazard ratio in each patient"

    mistakes: dict[str, list[str]] = {}
    for word in ("Below", "Equal to", "Above"):
        if way == "Equal to" != word:
            mistakes.setdefault("drift-without-unlike-hazards", []).append(option(word))
        elif word == "Equal to" != way:
            mistakes["rate-ratio-assumed-collapsible"] = [option(word)]
        elif word != way:
            mistakes["drift-direction-reversed"] = [option(word)]

    def left(name: str, times_as_high: float) -> Number:
        one, other = (exp(-times_as_high * hazard * years) for hazard in hazards)
        scaled = f"{times_as_high} * " if times_as_high != 1 else ""
        return Number(
            name,
            f"At year {years}, what share of the {name} arm's survivors are carriers?",
            answer=100 * one / (one + other),
            unit=PERCENT,
            steps={
                f"{name}_carriers": f"exp(-{scaled}{first} * {years})",
                f"{name}_others": f"exp(-{scaled}{second} * {years})",
            },
            work=f"{name}_carriers / ({name}_carriers + {name}_others) * 100",
            more_mistakes={
                "carriers-left-as-share": [f"{name}_carriers * 100", f"{name}_carriers * 50"],
                **({} if way == "Equal to" else {"starting-mix-kept": "50"}),
            },
            hints=[
                "The share of each kind who are left is exp(−hazard × time).",
                "The two kinds began in equal numbers. Divide the carriers left by all those left.",
            ],
            explain="Whichever kind has the higher hazard, if either does, leaves first.",
        )

    placebo, drug = left("placebo", 1), left("drug", ratio)
    if way == "Equal to":
        reason = (
            "Carriers and others have the same hazard, so neither kind leaves first and the arms' "
            f"survivors stay alike. The marginal hazard ratio stays at {ratio:g}."
        )
        point = "Says that both kinds have the same hazard, so the survivors stay alike"
    else:
        faster = "drug" if harmful else "placebo"
        reason = (
            f"High-risk patients leave the {faster} arm faster, so by year {years} carriers are "
            f"{drug.answer:.0f}% of the survivors on the drug and {placebo.answer:.0f}% on "
            f"placebo. That moves the marginal hazard ratio to {number(marginal)}."
        )
        point = f"Says that the {faster} arm loses its high-risk patients faster"
    return Question(
        "Half of the patients in each arm of a very large trial carry a certain gene. The drug "
        f"multiplies every patient's hazard of a first bleed by {ratio:g}, throughout. Each "
        "patient's hazard is steady, and nothing else affects it. Take the hazards on placebo to "
        "be exactly these rates, from an earlier study.\n\n"
        "| | First bleeds | Person-years |\n|---|---|---|\n"
        f"| Carriers | {cases[0]} | {times[0]:,} |\n| Others | {cases[1]} | {times[1]:,} |",
        [
            Choice(
                "way",
                f"Where will the marginal hazard ratio, drug against placebo, be at year {years}?",
                answer=option(way),
                mistakes=mistakes,
                hints=[
                    "Work out the two rates. Is one kind of patient at higher risk?",
                    "If so, which arm loses those patients faster?",
                ],
                explain=reason,
            ),
            placebo,
            drug,
            Written(
                "say",
                "A colleague says that the trial's hazard ratio at each time must equal the "
                "drug's effect on each patient. In two or three sentences, say whether that holds "
                "in this trial, and why.",
                answer=f"It {'holds' if way == 'Equal to' else 'does not hold'} in this trial, "
                f"where the drug multiplies each patient's hazard by {ratio:g} throughout. "
                + reason,
                rubric=[
                    f"Says that it {'holds' if way == 'Equal to' else 'does not hold'} here",
                    point,
                    "Does not say that the effect on a patient changes, or that the "
                    "randomisation failed",
                ],
                hints=[
                    "Who is being compared at that time?",
                    "Use your two shares to say whether the arms' survivors are still alike.",
                ],
            ),
        ],
        avoid=[],
    )
