"""Exercises for lesson 10: picking the measure that answers a question, and reporting it."""

import math
from collections import defaultdict

import epiteach as et
from epiteach.practice import PERCENT, Choice, Draw, Number, Question, Written, template

_OPTIONS = {
    "in_exposed": "The attributable fraction in the exposed",
    "in_all": "The population attributable fraction",
    "difference": "The difference between the two risks",
    "increase": "The relative increase in risk, RR − 1",
}
_ASKED = {
    "in_exposed": [
        "Our clinic sees all the town's wheezy children from homes with a stove, and no others. "
        "By what percentage would its new patients fall if there had been no stoves?",
        "We pay for the treatment of each child who starts to wheeze in a home with a stove. What "
        "percentage of those payments would have been saved if there had been no stoves?",
    ],
    "in_all": [
        "Our clinic sees every child in the town who starts to wheeze. By what percentage would "
        "its new patients fall if there had been no stoves?",
        "We pay for the treatment of each child in the town who starts to wheeze. What percentage "
        "of those payments would have been saved if there had been no stoves?",
    ],
    "difference": [
        "Our nurse visits every child who lives with a stove. What percentage of those children "
        "would have been spared wheeze, on balance, if there had been no stoves?",
        "We could have replaced the stove for each child who lives with one. The cases avoided "
        "would be what percentage of the children whom we helped?",
    ],
    "increase": [
        "Our clinic serves a new estate that has no stoves. By what percentage would its new "
        "cases of wheeze grow if every home there had one?",
        "We pay for the treatment of wheeze in a village with no stoves. By what percentage would "
        "those payments grow if every home there had one?",
    ],
}
_WHY = {
    "in_exposed": "The whole here is the cases among the exposed.",
    "in_all": "The whole here is all the cases, exposed or not.",
    "difference": "The whole here is the exposed children, well or ill, and not their cases.",
    "increase": "The whole here is the background cases, those that occur with no stoves.",
}
# For each measure that is wanted, the mistake behind each of the others.
_FOR_A_FRACTION = {"difference": "difference-for-fraction", "increase": "divided-by-unexposed"}
_MISTAKES = {
    "in_exposed": {"in_all": "fractions-swapped", **_FOR_A_FRACTION},
    "in_all": {"in_exposed": "fractions-swapped", **_FOR_A_FRACTION},
    "difference": {
        "in_exposed": "fraction-as-share-of-people",
        "in_all": "fraction-as-share-of-people",
        "increase": "increase-and-difference-swapped",
    },
    "increase": {
        "in_exposed": "fraction-as-increase",
        "in_all": "fraction-as-increase",
        "difference": "increase-and-difference-swapped",
    },
}


@template("stoves-share-of-what", title="A percentage of what?", lesson=10, judgement=True)
def stoves_share_of_what(draw: Draw) -> Question:
    wanted = draw.pick(list(_OPTIONS))
    share, low = draw.integer(20, 50, 5), draw.integer(6, 14)
    high = round(low * draw.decimal(1.5, 1.85, 0.05))
    exposed = et.risk(cases=high * share, people=100 * share)
    unexposed = et.risk(cases=low * (100 - share), people=100 * (100 - share))
    value = {
        "in_exposed": et.attributable_fraction_exposed(exposed, unexposed).value,
        "in_all": et.population_attributable_fraction(exposed, unexposed).value,
        "difference": et.risk_difference(exposed, unexposed).value,
        "increase": et.risk_ratio(exposed, unexposed).value - 1,
    }[wanted]
    excess = f"{share / 100} * ({high} - {low})"
    work = {
        "in_exposed": f"({high} - {low}) / {high} * 100",
        "in_all": f"{excess} / ({low} + {excess}) * 100",
        "difference": f"{high} - {low}",
        "increase": f"({high} - {low}) / {low} * 100",
    }
    options, formulas = defaultdict(list), defaultdict(list)
    for measure, mistake in _MISTAKES[wanted].items():
        options[mistake].append(_OPTIONS[measure])
        formulas[mistake].append(work[measure])
    return Question(
        f"In a town, {share}% of children live with a wood stove. Their five-year risk of starting "
        f"to wheeze is {high}%, against {low}% for other children. Assume that the stoves cause "
        "the difference, and that the same risks hold all over the district. An official asks:"
        f"\n\n“{draw.pick(_ASKED[wanted])}”",
        [
            Choice(
                "measure",
                "Which measure answers the question?",
                answer=_OPTIONS[wanted],
                mistakes=dict(options),
                hints=[
                    "All four have the excess cases on top. They differ in what is underneath.",
                    "What would 100% be, to this official: which people, or which cases?",
                ],
                explain=_WHY[wanted],
            ),
            Number(
                "value",
                "What is the answer to the official's question?",
                answer=100 * value,
                unit=PERCENT,
                work=work[wanted],
                mistakes=dict(formulas),
                after_choice={_OPTIONS[measure]: work[measure] for measure in _MISTAKES[wanted]},
                hints=[
                    "Picture 1,000 children. Count the background cases and the excess cases.",
                    "Divide the excess by the whole that the official has in mind.",
                ],
                explain=_WHY[wanted],
            ),
        ],
        avoid=[100, 1000],
    )


@template("welders-fraction-limits", title="A fraction with its limits", lesson=10)
def welders_fraction_limits(draw: Draw) -> Question:
    ratio, margin = draw.decimal(2.2, 3.8, 0.1), draw.decimal(0.3, 0.5, 0.02)
    low, high = (round(ratio * math.exp(side * margin), 1) for side in (-1, 1))
    fraction, least, most = (
        100 * et.miettinen(exposed_share_of_cases=1, risk_ratio=x) for x in (ratio, low, high)
    )
    return Question(
        "A cohort study compares a shipyard's welders with its other workers. Adjusted for age and "
        f"smoking, the welders' ten-year risk ratio for pneumonia is {ratio} (95% CI {low} to "
        f"{high}).",
        [
            Number(
                "fraction",
                "If welding is the cause, what is the attributable fraction among the welders?",
                answer=fraction,
                unit=PERCENT,
                work=f"({ratio} - 1) / {ratio} * 100",
                mistakes={
                    "divided-by-unexposed": f"({ratio} - 1) * 100",
                    "background-for-excess": f"100 / {ratio}",
                },
                hints=[
                    "Of the parts that make up the welders' risk, one is background.",
                    "The fraction in the exposed is (RR − 1) / RR.",
                ],
                explain="The fraction in the exposed depends on the ratio alone.",
            ),
            _limit("lower", low, least),
            _limit("upper", high, most),
            Written(
                "say",
                "In one or two sentences, tell the shipyard's manager what the fraction means.",
                answer="If welding causes the higher risk, and no confounding is left, about "
                f"{fraction:.0f}% (95% CI {least:.0f}% to {most:.0f}%) of the welders' cases of "
                "pneumonia in the ten years are attributable to it. Without welding, they would "
                "have had that many fewer cases in all, though we cannot say whose.",
                rubric=[
                    "Gives the fraction with its interval",
                    "Makes it a share of the welders' cases, not of the welders or of all cases",
                    "Says that it assumes that welding is the cause",
                    "Does not make it the chance that welding caused one person's illness",
                ],
                hints=["A share of what?", "What must be true before you can say “attributable”?"],
            ),
        ],
        avoid=[],
    )


def _limit(end: str, ratio: float, fraction: float) -> Number:
    return Number(
        end,
        f"What is the {end} confidence limit of that fraction?",
        answer=fraction,
        unit=PERCENT,
        work=f"({ratio} - 1) / {ratio} * 100",
        mistakes={
            "divided-by-unexposed": f"({ratio} - 1) * 100",
            "background-for-excess": f"100 / {ratio}",
        },
        hints=[
            f"What would the fraction be if the true ratio were at its {end} limit?",
            "Put that limit through the same formula as the estimate.",
        ],
        explain="A higher ratio gives a higher fraction, so the limits keep their order.",
    )
