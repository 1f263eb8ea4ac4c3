"""Problems set in lesson 15: reading a table, choosing a model, and interaction on two scales."""

from math import exp, log

from epiteach.content.lesson15.tables import coefficient_table
from epiteach.measures.formulas import log_interval
from epiteach.practice import Choice, Draw, Interval, Number, Question, per_person_time, template


@template("hip-fracture-table", title="Reading a Poisson model", lesson=15)
def hip_fracture_table(draw: Draw) -> Question:
    start = draw.decimal(-5.9, -5.2, 0.01)
    coef, se = draw.decimal(0.41, 0.89, 0.002), draw.decimal(0.14, 0.24, 0.002)
    yearly = draw.decimal(0.06, 0.11, 0.001)
    over, years = draw.pick([(10, "ten"), (15, "fifteen"), (20, "twenty")])
    rows = {"Intercept": (start, 0.152), "sedative": (coef, se), "past_65": (yearly, 0.007)}
    low, high = log_interval(exp(coef), se)
    return Question(
        "A cohort study of older people fits a Poisson model to hip fractures, with the log of "
        "the person-years as its offset. The term *sedative* is 1 for people who take sleeping "
        "pills, and 0 for the rest. The term *past_65* is age minus 65, in years.\n\n"
        + coefficient_table(rows),
        [
            Number(
                "ratio",
                "What is the rate ratio for taking sleeping pills, adjusted for age?",
                answer=exp(coef),
                work=f"exp({coef})",
                mistakes={"model-table-read-as-ratios": [f"{coef}", f"1 + {coef}"]},
                more_mistakes={"groups-swapped": f"exp(-{coef})", "base-10-logs": f"10 ** {coef}"},
                hints=["Find the exposure's row.", "A coefficient is the ln of a ratio."],
                explain="It compares people of the same age.",
            ),
            Interval(
                "interval",
                "What is its 95% confidence interval?",
                answer=(float(low), float(high)),
                work=f"exp({coef} ± 1.96 * {se})",
                routes={f"exp(ln(ratio) ± 1.96 * {se})": ""},
                mistakes={
                    "not-exponentiated": f"{coef} ± 1.96 * {se}",
                    "symmetric-limits": f"ratio ± 1.96 * {se}",
                    "z-left-out": f"exp({coef} ± {se})",
                },
                hints=[
                    "The standard error belongs to the coefficient, not to the ratio.",
                    "Go 1.96 standard errors each way from the coefficient, then apply exp.",
                ],
                explain="This is the log method, with the model's standard error.",
            ),
            Number(
                "age",
                f"What is the rate ratio for being {years} years older, with the same pill use?",
                answer=exp(yearly) ** over,
                work=f"exp({over} * {yearly})",
                mistakes={
                    "one-unit-for-many": f"exp({yearly})",
                    "yearly-ratios-added": [
                        f"{over} * exp({yearly})",
                        f"1 + {over} * (exp({yearly}) - 1)",
                    ],
                    "model-table-read-as-ratios": f"{over} * {yearly}",
                },
                hints=[
                    "The coefficient is for one year. How many years are wanted here?",
                    "Multiply the coefficient by the years first, and apply exp last.",
                ],
                explain="Each year multiplies the rate again, so on the log scale the years add.",
            ),
        ],
        avoid=[1.96, 95],
    )


_LOGISTIC = "Logistic regression of who is a case"
_POISSON = "Poisson regression of overall rates"
_COX = "Cox regression of the times to events"
# For each model: studies that call for it, why, and what picking each other model overlooks.
_STUDIES: dict[str, tuple[list[str], str, dict[str, str | list[str]]]] = {
    _LOGISTIC: (
        [
            "Researchers find {n} people with bladder cancer, with their dates of diagnosis. They "
            "pick twice as many without it from the same towns, unmatched. All are asked how "
            "many years they spent working with dyes.",
            "A survey tests {n} adults once each for hepatitis B, over three years of fieldwork, "
            "and asks whether they have a tattoo. Nobody can say when an infection began.",
            "A hospital's records cover {n} births over ten years. Each gives the date, whether "
            "the mother smoked, and whether the baby was born with a cleft lip.",
        ],
        "Each person is a case or not, and nobody was followed at risk over a known time.",
        {"model-needs-time-at-risk": [_POISSON, _COX]},
    ),
    _POISSON: (
        [
            "A register counts {n} lung cancers in miners and office staff, who were followed "
            "for anything from one year to thirty. For privacy it releases only totals: the "
            "cases and the years lived, for each job and age band.",
            "A health service reports {n} first strokes among people who moved in and out of two "
            "districts. For each district and age band you have the cases, the average "
            "population and the length of the period.",
            "A kidney unit has had {n} first infections with two kinds of catheter, one of which "
            "stays in much longer. It has kept the total infections and catheter-days for each "
            "kind and age band, but not the patients' notes.",
        ],
        "There are cases and person-time for groups, but no times for individuals.",
        {"logistic-despite-unequal-time": _LOGISTIC, "cox-without-individual-times": _COX},
    ),
    _COX: (
        [
            "A register has the dates of surgery, death and last contact for {n} transplant "
            "patients. Deaths are far commoner in the first weeks than later. Those on a new "
            "drug have been followed for a year or so, and those on the old one for up to ten.",
            "A clinic knows the day on which each of {n} people stopped smoking, and the day "
            "each relapsed or was last seen. Most relapses come in the first month. People given "
            "patches were followed for far longer than people given gum.",
            "A register has the dates of fitting, failure and last check for {n} artificial "
            "hips, one a patient. Failures are rare at first, and climb steeply with wear. One "
            "design has been in use for twenty years, and the other for eight.",
        ],
        "Follow-up is unequal and the hazard is far from steady, so people must be compared at "
        "the same time since the start. (So could a Poisson model, with time split into periods.)",
        {"logistic-despite-unequal-time": _LOGISTIC, "one-rate-despite-changing-hazard": _POISSON},
    ),
}


@template("pick-the-model", title="Which model?", lesson=15, judgement=True)
def pick_the_model(draw: Draw) -> Question:
    stories, parts = [], []
    for name, model in zip(("first", "second"), draw.shuffled(list(_STUDIES)), strict=False):
        studies, why, mistakes = _STUDIES[model]
        story = draw.pick(studies)
        stories.append(f"**The {name} study.** {story.format(n=draw.integer(240, 960, 10))}")
        parts.append(
            Choice(
                name,
                f"Which model suits the {name} study best?",
                answer=model,
                mistakes=mistakes,
                hints=[
                    "Was anyone followed while at risk? If so, is that time known for each person?",
                    "Is follow-up alike in the two groups? Is the hazard steady?",
                ],
                explain=why,
            )
        )
    opening = "Each of these studies wants to compare two groups, adjusting for age."
    return Question("\n\n".join([opening, *stories]), parts)


_PATTERNS = [
    "Negative on the additive scale, and negative on the multiplicative",
    "Positive on the additive scale, and negative on the multiplicative",
    "Positive on the additive scale, and positive on the multiplicative",
]


@template("dust-and-smoke", title="Two exposures, two scales", lesson=15, judgement=True)
def dust_and_smoke(draw: Draw) -> Question:
    pattern = draw.integer(0, 2)
    neither = draw.integer(12, 30, 2)
    dust = round(neither * draw.decimal(2.5, 3.5, 0.1))
    smoke = round(neither * draw.decimal(4, 6, 0.1))
    added, multiplied = dust + smoke - neither, dust * smoke / neither
    along = draw.decimal(0.3, 0.6, 0.05)
    both = round(
        [
            smoke + along * (added - smoke),
            added + along * (multiplied - added),
            (1 + along) * multiplied,
        ][pattern]
    )
    additive, multiplicative = ("above" if both > each else "below" for each in (added, multiplied))
    # An option is wrong about the additive scale, or else about the multiplicative one alone.
    mistakes: dict[str, list[str]] = {}
    for place, option in enumerate(_PATTERNS):
        if place != pattern:
            scale = "additive" if (place == 0) != (pattern == 0) else "multiplicative"
            mistakes.setdefault(f"{scale}-interaction-misjudged", []).append(option)
    return Question(
        "A very large cohort gives these rates of lung disease, per 10,000 person-years. Chance "
        "and confounding can be ignored.\n\n"
        "| | No dust at work | Dust at work |\n|---|---|---|\n"
        f"| Non-smokers | {neither} | {dust} |\n| Smokers | {smoke} | {both} |",
        [
            Number(
                "added",
                "What rate would smokers in dusty jobs have if the two excess rates simply added?",
                answer=neither + (dust - neither) + (smoke - neither),
                unit=per_person_time(10_000),
                work=f"{dust} + {smoke} - {neither}",
                mistakes={
                    "background-rate-counted-twice": f"{dust} + {smoke}",
                    "interaction-scales-swapped": f"{dust} * {smoke} / {neither}",
                },
                more_mistakes={"background-rate-left-out": f"{dust} + {smoke} - 2 * {neither}"},
                hints=[
                    "Find the excess from each exposure alone, over the rate with neither.",
                    "Add both excesses to the rate with neither.",
                ],
                explain="This is the rate with no interaction on the additive scale.",
            ),
            Number(
                "product",
                "A Poisson model has terms for dust, smoking and their product. What ratio would "
                "it report for the product term?",
                answer=exp(log(both) - log(smoke) - log(dust) + log(neither)),
                work=f"({both} / {smoke}) / ({dust} / {neither})",
                mistakes={"product-term-as-a-ratio": [f"{both} / {neither}", f"{both} / {smoke}"]},
                more_mistakes={
                    "interaction-scales-swapped": f"{both} / added",
                    "groups-swapped": f"({dust} / {neither}) / ({both} / {smoke})",
                },
                hints=[
                    "Find the rate ratio for dust in smokers, and in non-smokers.",
                    "The product term is the ratio of those two ratios.",
                ],
                explain="It would be 1 if dust had the same rate ratio in both rows.",
            ),
            Choice(
                "pattern",
                "What interaction is there between dust and smoking?",
                answer=_PATTERNS[pattern],
                mistakes=mistakes,
                hints=[
                    "Is the rate with both exposures above or below what adding would give?",
                    "Is the ratio of ratios above or below 1?",
                ],
                explain=f"The rate with both is {additive} what adding gives, and "
                f"{multiplicative} what multiplying gives.",
            ),
        ],
        avoid=[],
    )
