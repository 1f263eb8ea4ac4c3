"""Problems in lesson 13 on selection bias, and on telling one bias from another."""

import epiteach as et
from epiteach.measures.formats import number
from epiteach.practice import PROPORTION, Choice, Draw, Number, Question, Written, template

_WHEN_WRONG = {
    "Selection bias": "selection-misread",
    "Misclassification": "misclassification-misread",
    "Reverse causation": "reverse-causation-misread",
    "Confounding by another factor": "confounding-misread",
}
# A study, and why this is its fault.
_STUDIES = {
    "Selection bias": [
        (
            "In a trial, patients are given a drug or a placebo at random. The drug tastes foul, "
            "so those on it who are not improving tend to give up and are not seen again. It "
            "looks good in those who are examined at the end.",
            "Staying in the analysis depends on both the treatment and the outcome.",
        ),
        (
            "People who grew up beside a smelter, and others who did not, are asked to let a "
            "study see their medical files. Those from beside the smelter are keenest to agree "
            "if they have had cancer. The files show more cancer in that group.",
            "Taking part depends on the exposure and the outcome together.",
        ),
        (
            "A mill gives its jobs out by lot. Ten years on, a survey tests the lungs of all its "
            "staff, and finds the best in the dusty rooms. Workers who began to wheeze had mostly "
            "left if their room was dusty, and stayed if it was clean.",
            "Still being there to be tested depends on both the dust and the lungs.",
        ),
    ],
    "Misclassification": [
        (
            "All mothers of babies with a heart defect, and a random sample of other mothers, "
            "list the medicines that they took in pregnancy. The first group lists more. "
            "Pharmacy files show no difference between the groups.",
            "The outcome changed what was reported, not what was taken. This is recall bias.",
        ),
        (
            "In a trial, patients are given a drug or a placebo at random, and all are followed. "
            "Those on the drug need monthly scans, and more small kidney stones are noted in them.",
            "Silent stones are found in one group and missed in the other.",
        ),
        (
            "Every death in a town is studied, with each person's jobs from tax files. Doctors "
            "who are unsure of a cause of death more often write lung disease if they know that "
            "the patient was a miner.",
            "The recorded outcome depends on the exposure.",
        ),
    ],
    "Reverse causation": [
        (
            "Everyone in a town is weighed and then followed. The thin have more cancers "
            "diagnosed in the first two years, but no more in the ten years after that.",
            "Cancers that had not yet been found were already causing the loss of weight.",
        ),
        (
            "Complete files for a region show that people who start an indigestion tablet have "
            "more stomach cancer diagnosed in the next six months. Later there is no excess.",
            "The early symptoms of the cancer led people to the tablet.",
        ),
        (
            "Everyone in a village wears a step counter for a week, and has a hip X-ray. Those "
            "who walk least have the most arthritis. Counters worn 20 years before, when all "
            "their hips were sound, showed no difference.",
            "The walking fell after the arthritis began.",
        ),
    ],
    "Confounding by another factor": [
        (
            "A whole year's school leavers are followed for 50 years, with accurate records. "
            "Those who drank much coffee at 20 have more lung cancer. Among those who never "
            "smoked, and among those who did, the excess is gone.",
            "Smoking goes with coffee, and causes lung cancer.",
        ),
        (
            "Complete files on all adults with high blood pressure and no stroke show more later "
            "strokes in those given a strong drug. Doctors keep it for the highest pressures.",
            "The height of the pressure affects both the treatment and the risk of a stroke.",
        ),
        (
            "All of a city's newborns are followed, with accurate records. Those born at home "
            "have fewer infections in their first year. Midwives advise a hospital birth to "
            "families whose housing is cold and crowded.",
            "Housing affects both the place of birth and the risk of infection.",
        ),
    ],
}


@template("name-the-bias", title="What went wrong?", lesson=13, judgement=True)
def name_the_bias(draw: Draw) -> Question:
    biases = dict(zip(("first", "second"), draw.shuffled(list(_STUDIES)), strict=False))
    chosen = {name: draw.pick(_STUDIES[bias]) for name, bias in biases.items()}
    return Question(
        "In each of these large studies, the exposure has in truth no effect on the outcome.\n\n"
        + "\n\n".join(f"**The {name}.** {study}" for name, (study, _) in chosen.items()),
        [
            Choice(
                name,
                f"What best explains the {name} study's result?",
                answer=bias,
                mistakes={wrong: option for option, wrong in _WHEN_WRONG.items() if option != bias},
                hints=[
                    "Is anyone missing from the analysis? Is anything recorded wrongly?",
                    "If not, what decided who was exposed: the disease itself, or something else?",
                ],
                explain=chosen[name][1],
            )
            for name, bias in biases.items()
        ],
    )


@template("who-replied", title="Who sent the form back?", lesson=13)
def who_replied(draw: Draw) -> Question:
    n1, n0 = draw.integer(1000, 2000, 500), draw.integer(3000, 5000, 1000)
    risk = draw.pick([6, 8, 10, 12])
    keen, rest = draw.integer(70, 90, 10), draw.integer(30, 50, 10)
    a, c = n1 * risk // 100, n0 * risk // 100
    seen, well = a * keen // 100, (n1 - a) * rest // 100
    exposed = et.risk(cases=seen, people=seen + well)
    ratio = et.risk_ratio(exposed, et.risk(cases=c, people=n0)).value
    return Question(
        f"A year after a chemical spill, a form is sent to {n1:,} people who live near it and "
        f"{n0:,} who live far away. In truth, {a} of the first group and {c} of the second have "
        f"developed migraine. Of those who live near and have migraine, {keen}% reply. Of "
        f"everyone else, {rest}% reply. All who reply tell the truth.",
        [
            Number(
                "near",
                "Among those who live near and reply, what is the risk of migraine?",
                answer=exposed.value,
                unit=PROPORTION,
                steps={"cases": f"{keen / 100} * {a}", "others": f"{rest / 100} * {n1 - a}"},
                work="cases / (cases + others)",
                mistakes={
                    "selection-ignored": f"{a} / {n1}",
                    "absent-kept-in-denominator": f"cases / {n1}",
                },
                more_mistakes={"odds-as-risk": "cases / others"},
                hints=[
                    "Count the cases who reply, and the non-cases who reply.",
                    "Divide the cases who reply by all who reply.",
                ],
                explain="Cases were keener to reply, so they make up too much of the replies.",
            ),
            Number(
                "ratio",
                "What risk ratio do the replies give, near against far?",
                answer=ratio,
                steps={"far": f"{rest / 100} * {c} / ({rest / 100} * {n0})"},
                work="near / far",
                mistakes={
                    "selection-ignored": f"({a} / {n1}) / ({c} / {n0})",
                    "groups-swapped": "far / near",
                },
                more_mistakes={
                    "absent-kept-in-denominator": [
                        f"{keen} / {rest}",
                        f"near / ({rest / 100} * {c} / {n0})",
                    ]
                },
                hints=[
                    "Far away, cases and non-cases are equally likely to reply.",
                    "So the risk in their replies is their true risk. Divide (a) by it.",
                ],
                explain="The true risks are equal. The whole excess comes from who replied.",
            ),
            Written(
                "say",
                "A councillor reads that ratio, and wants the form sent to ten times as many "
                "people to settle the matter. Answer her in two or three sentences.",
                answer=f"The replies give a risk ratio of {number(ratio, 2)}, but the true risk is "
                f"{risk}% in both groups, a ratio of 1. This is selection bias: people with "
                "migraine who lived near the spill were the likeliest to reply. More forms would "
                "give a narrower interval around the same wrong ratio, so it is better to chase "
                "those who did not reply.",
                rubric=[
                    f"Sets the ratio of about {number(ratio, 2)} against the true ratio of 1",
                    "Says that replying depended on both living near and having migraine",
                    "Says that a larger study would have the same bias",
                ],
                hints=[
                    "What is the risk ratio in everyone who was sent the form?",
                    "Would ten times as many forms change the shares who reply?",
                ],
            ),
        ],
        avoid=[],
    )
