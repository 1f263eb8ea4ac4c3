"""Problems in lesson 13 on misclassification: what it does, and working back from it."""

import epiteach as et
from epiteach.practice import Choice, Draw, Number, Question, amount, task, template

_ABOVE, _BELOW, _EQUAL = "Above the true ratio", "Below the true ratio", "At the true ratio"
_WHEN_WRONG = {
    _ABOVE: "error-assumed-to-inflate",
    _BELOW: "error-always-dilutes",
    _EQUAL: "errors-assumed-to-cancel",
}
# For a cohort whose true risk ratio is above 1: a fault in its records, and why the ratio moves.
_FAULTS = {
    _ABOVE: [
        (
            "Cases come to light at check-ups, and some are missed. The exposed are called for a "
            "check-up every year, and the unexposed every five years.",
            "More of the unexposed cases are missed, so the bottom of the ratio shrinks more.",
        ),
        (
            "The doctors find every case. They also record a few healthy people as cases, but "
            "only when the notes mention the exposure.",
            "False cases are added to the top of the ratio alone.",
        ),
        (
            "Exposure is asked about at the end. Everyone answers truly, except that some "
            "exposed people who stayed well have forgotten their exposure.",
            "Non-cases move from the exposed group to the unexposed. That raises the first "
            "group's risk and lowers the second's.",
        ),
    ],
    _BELOW: [
        (
            "The test finds every case. It also calls 3% of healthy people cases, and the "
            "laboratory does not know who was exposed.",
            "Adding false cases to both groups brings their risks closer as a ratio.",
        ),
        (
            "Before anyone falls ill, a clerk's slip puts a random tenth of each group on the "
            "other group's list.",
            "Each group is diluted with the other, so their risks move together.",
        ),
        (
            "Cases are counted from one hospital's files. Some patients go elsewhere, which is "
            "commoner among the exposed, who live further away.",
            "More of the exposed cases are missed, so the top of the ratio shrinks more.",
        ),
    ],
    _EQUAL: [
        (
            "The test never calls a healthy person a case. It misses 30% of true cases, and the "
            "laboratory does not know who was exposed.",
            "Both risks shrink by the same factor, which cancels.",
        ),
        (
            "Cases are counted from a register. A computer fault wipes the entries of all cases "
            "born in the first ten days of a month, so they are counted as healthy.",
            "The same share of cases is missed in both groups, and it cancels.",
        ),
        (
            "A box with the forms of a random third of the exposed is lost. The ratio is worked "
            "out from the people whose forms remain.",
            "The exposed lose cases and non-cases in proportion, so their risk is unchanged.",
        ),
    ],
}


def _ratio(a: int, n1: int, c: int, n0: int) -> float:
    return et.risk_ratio(et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)).value


def _recorded(cases: float, people: float, sensitivity: float, specificity: float) -> float:
    return sensitivity * cases + (1 - specificity) * (people - cases)


def _direction(draw: Draw) -> Choice:
    answer = draw.pick(list(_FAULTS))
    fault, why = draw.pick(_FAULTS[answer])
    return Choice(
        "direction",
        "Another large cohort also has a true risk ratio above 1, and just one fault. "
        f"{fault} Where do you expect its recorded risk ratio to be?",
        answer=answer,
        mistakes={name: option for option, name in _WHEN_WRONG.items() if option != answer},
        hints=[
            "Invent a table, such as 200 and 100 cases in 1,000 people each.",
            "Apply the fault to your table. What happens to each group's risk?",
        ],
        explain=why,
    )


@template("imperfect-test", title="What the test records", lesson=13, judgement=True)
def imperfect_test(draw: Draw) -> Question:
    people, c = draw.integer(2000, 5000, 500), draw.pick([100, 200])
    a = c * draw.integer(2, 4)
    sensitivity, specificity = draw.integer(70, 90, 5), draw.integer(92, 97)
    found, false = sensitivity / 100, (100 - specificity) / 100
    seen1, seen0 = (round(_recorded(x, people, found, 1 - false)) for x in (a, c))
    direction = _direction(draw)
    return Question(
        f"A cohort has {people:,} exposed people and as many unexposed. In truth, {a} of the "
        f"exposed and {c} of the unexposed become cases. Everyone has a test with a sensitivity "
        f"of {sensitivity}% and a specificity of {specificity}%, in both groups.",
        [
            Number(
                "recorded",
                "How many of the exposed do you expect to be recorded as cases?",
                answer=seen1,
                unit=amount("people"),
                work=f"{found} * {a} + {false} * {people - a}",
                mistakes={"false-cases-left-out": f"{found} * {a}"},
                more_mistakes={
                    "false-cases-among-everyone": f"{found} * {a} + {false} * {people}",
                    "sensitivity-for-specificity": f"{specificity / 100} * {a} + "
                    f"{(100 - sensitivity) / 100} * {people - a}",
                },
                hints=[
                    "Recorded cases come from the true cases, and also from the non-cases.",
                    "Take the sensitivity's share of the cases. Add (100% − specificity) of the "
                    "non-cases.",
                ],
                explain="The test loses some true cases and adds some false ones.",
            ),
            Number(
                "ratio",
                "What risk ratio do you expect from the records?",
                answer=_ratio(seen1, people, seen0, people),
                steps={"unexposed": f"{found} * {c} + {false} * {people - c}"},
                work="recorded / unexposed",
                mistakes={
                    "errors-assumed-to-cancel": f"{a} / {c}",
                    "groups-swapped": "unexposed / recorded",
                },
                hints=[
                    "Do the same sum for the unexposed.",
                    "The groups are the same size, so divide one count by the other.",
                ],
                explain="False cases are added to both groups, which pulls the ratio towards 1.",
            ),
            direction,
        ],
        avoid=[100, 200, 1000, direction.prompt],
    )


@template("missed-diagnoses", title="Working back from faulty records", lesson=13)
def missed_diagnoses(draw: Draw) -> Question:
    n1, n0 = draw.integer(1000, 2000, 100), draw.integer(3000, 5000, 100)
    found = draw.pick([50, 60, 70])
    true0 = 10 * round(n0 * draw.decimal(0.04, 0.07, 0.005) / 10)
    a, c = round(n1 * true0 / n0 * draw.decimal(1.2, 1.6, 0.05)), true0 * found // 100
    return Question(
        f"Over ten years, hearing loss is recorded in {a} of {n1:,} factory workers and in {c} of "
        f"{n0:,} office workers. The factory tests everyone's hearing, and finds every case. In "
        f"the offices, only {found}% of true cases reach the records. Nobody is wrongly recorded "
        "as a case.",
        [
            Number(
                "true_cases",
                "How many office workers really developed hearing loss?",
                answer=true0,
                unit=amount("people"),
                work=f"{c} / {found / 100}",
                mistakes={
                    "missed-cases-ignored": f"{c}",
                    "missed-share-misapplied": [
                        f"{c} * {found / 100}",
                        f"{c} * {(200 - found) / 100}",
                    ],
                },
                hints=[
                    "The recorded cases are a share of the true ones.",
                    "Recorded = true × share found. Run that backwards.",
                ],
                explain="Dividing by the share found undoes the loss.",
            ),
            Number(
                "true_ratio",
                "What is the true risk ratio, comparing factory with office?",
                answer=et.risk_ratio(
                    et.risk(cases=a, people=n1), et.risk(cases=true0, people=n0)
                ).value,
                work=f"({a} / {n1}) / (true_cases / {n0})",
                mistakes={
                    "missed-cases-ignored": f"({a} / {n1}) / ({c} / {n0})",
                    "groups-swapped": f"(true_cases / {n0}) / ({a} / {n1})",
                },
                more_mistakes={
                    "or-for-rr": f"({a} / {n1 - a}) / (true_cases / ({n0} - true_cases))",
                    "cases-as-measure": [f"{a} / true_cases", f"{a} / {c}"],
                    "non-cases-compared": f"({n1 - a} / {n1}) / (1 - true_cases / {n0})",
                    "missed-share-misapplied": f"({a} / {n1}) / ({c} * {found / 100} / {n0})",
                },
                hints=["The factory's count needs no correction.", "Use your answer to (a)."],
                explain="The records exaggerate the ratio, because they miss cases in the "
                "comparison group alone.",
            ),
            Choice(
                "alike",
                f"Suppose instead that both workplaces found {found}% of their true cases. What "
                "risk ratio would you expect from the records?",
                answer="The true one, as both risks shrink by the same factor",
                mistakes={
                    "error-always-dilutes": [
                        "One nearer to 1, as the same error dilutes both groups",
                        "Exactly 1, as the same error in both groups hides the gap",
                    ]
                },
                hints=["Write down the two recorded risks.", "What cancels when you divide them?"],
                explain="Missing the same share of cases in both groups, with no false cases, "
                "shrinks the risk difference but leaves the risk ratio alone.",
            ),
        ],
        avoid=[],
    )


@template("inflated-register", title="A simple bias analysis", lesson=13)
def inflated_register(draw: Draw) -> Question:
    n1, n0 = draw.integer(2000, 3000, 500), draw.integer(4000, 8000, 1000)
    c = draw.pick([100, 200, 300])
    a = draw.pick([200, 300, 400])
    draw.require(1.8 <= (a / n1) / (c / n0) <= 4.5)
    sensitivity, specificity = draw.integer(70, 90, 5), draw.integer(94, 98)
    found, false = sensitivity / 100, (100 - specificity) / 100
    seen1, seen0 = (round(_recorded(x, n, found, 1 - false)) for x, n in ((a, n1), (c, n0)))

    def corrected(name: str, group: str, true: int, seen: int, people: int) -> Number:
        return Number(
            name,
            f"How many true cases does that imply among the {group}?",
            answer=true,
            unit=amount("people"),
            work=f"({seen} - {false} * {people}) / ({found} - {false})",
            mistakes={"false-cases-left-out": f"{seen} / {found}"},
            more_mistakes={
                "missed-cases-ignored": f"{seen}",
                "correction-unfinished": [
                    f"{seen} - {false} * {people}",
                    f"({seen} - {false} * {people}) / {found}",
                ],
            },
            hints=[
                "How many would be recorded if nobody in this group were a true case?",
                "Take those from the recorded cases. Divide by sensitivity + specificity − 1.",
            ],
            explain="Put this count through the register's errors, and you get the recorded one.",
        )

    return Question(
        f"Over ten years, a register records new asthma in {seen1} of {n1:,} bakers and in "
        f"{seen0} of {n0:,} shop workers. A check on a sample suggests that its sensitivity is "
        f"{sensitivity}% and its specificity {specificity}%, in both groups.",
        [
            corrected("bakers", "bakers", a, seen1, n1),
            corrected("shops", "shop workers", c, seen0, n0),
            Number(
                "ratio",
                "What is the corrected risk ratio, comparing bakers with shop workers?",
                answer=_ratio(a, n1, c, n0),
                work=f"(bakers / {n1}) / (shops / {n0})",
                mistakes={
                    "errors-assumed-to-cancel": f"({seen1} / {n1}) / ({seen0} / {n0})",
                    "groups-swapped": f"(shops / {n0}) / (bakers / {n1})",
                },
                more_mistakes={"cases-as-measure": "bakers / shops"},
                hints=["Use your corrected counts.", "The numbers of people do not change."],
                explain="The register understated the ratio, if the check on it was right.",
            ),
        ],
        avoid=[],
    )


@task(
    "recorded-cases",
    inputs=[(200, 1000, 0.8, 0.95), (50, 4000, 0.9, 0.99), (0, 500, 0.7, 0.9)],
)
def recorded_cases(cases: float, people: float, sensitivity: float, specificity: float) -> float:
    return _recorded(cases, people, sensitivity, specificity)
