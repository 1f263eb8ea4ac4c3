"""Exercises for lesson 15 on two assumptions: one ratio at all times, and independent rows."""

from math import exp, sqrt

from epiteach.content.lesson15.tables import coefficient_table
from epiteach.measures.formats import number
from epiteach.measures.formulas import log_interval
from epiteach.practice import Choice, Draw, Interval, Number, Question, template

_Mistakes = dict[str, str | list[str]]
_CHANGES = "The data point to a change over time that matters"
_STEADY = "The data point to no change large enough to matter"
_OPEN = "The data leave it open whether a change matters"
# The range of the product term's size and of its standard error, and why they give that verdict.
_PRODUCTS: dict[str, tuple[tuple[float, float], tuple[float, float], str, _Mistakes]] = {
    _CHANGES: (
        (0.74, 0.9),
        (0.1, 0.15),
        "The whole interval lies beyond the range that would not matter.",
        {"clear-product-term-dismissed": [_STEADY, _OPEN]},
    ),
    _STEADY: (
        (0.06, 0.12),
        (0.1, 0.13),
        "The whole interval lies within the range that would not matter.",
        {"product-estimate-as-finding": _CHANGES, "narrow-product-interval-unused": _OPEN},
    ),
    _OPEN: (
        (0.1, 0.7),
        (0.38, 0.5),
        "The interval holds both no change at all and changes that would matter.",
        {"product-estimate-as-finding": _CHANGES, "wide-product-interval-as-none": _STEADY},
    ),
}


@template("early-and-late", title="Does the hazard ratio change?", lesson=15, judgement=True)
def early_and_late(draw: Draw) -> Question:
    verdict, sign = draw.pick([_CHANGES, _STEADY, _OPEN]), draw.pick([-1, 1])
    early = draw.decimal(-0.7, -0.3, 0.002)
    sizes, errors, why, mistakes = _PRODUCTS[verdict]
    product, se = sign * draw.decimal(*sizes, 0.002), draw.decimal(*errors, 0.002)
    low, high = (float(limit) for limit in log_interval(exp(product), se))
    rows = {"drug": (early, 0.7 * se), "drug:late": (product, se)}
    return Question(
        "A trial compares a drug with a placebo, using a Cox model for time to relapse. The term "
        "*drug* is 1 in the drug arm, and *late* is 0 in a patient's first year and 1 after it. "
        "The investigators agreed beforehand that a change in the hazard ratio would matter if "
        "the late ratio were over 1.5 times the early one, or under two thirds of it.\n\n"
        + coefficient_table(rows),
        [
            Number(
                "late",
                "What is the hazard ratio, drug against placebo, after the first year?",
                answer=exp(early) * exp(product),
                work=f"exp({early} + ({product}))",
                mistakes={
                    "product-term-as-a-ratio": f"exp({product})",
                    "model-term-left-out": f"exp({early})",
                },
                more_mistakes={
                    "model-table-read-as-ratios": f"{early} + ({product})",
                    "model-ratios-added": f"exp({early}) + exp({product})",
                },
                hints=[
                    "The first row alone is for the time when late is 0.",
                    "After that both rows apply. Add the coefficients, then apply exp.",
                ],
                explain="The early ratio is multiplied by the product term's ratio.",
            ),
            Interval(
                "change",
                "What is the 95% confidence interval for the late hazard ratio divided by the "
                "early one?",
                answer=(low, high),
                work=f"exp({product} ± 1.96 * {se})",
                mistakes={"not-exponentiated": f"{product} ± 1.96 * {se}"},
                more_mistakes={"z-left-out": f"exp({product} ± {se})"},
                hints=["Which row is a ratio of ratios?", "Use the log method on that row."],
                explain="The product term compares the two periods directly.",
            ),
            Choice(
                "verdict",
                "By the investigators' own standard, what do the data say about the hazard ratio?",
                answer=verdict,
                mistakes=mistakes,
                hints=[
                    "Look at the whole interval, not just at the estimate or at 1.",
                    "Does it hold changes that would matter? Does it hold ones that would not?",
                ],
                explain=f"It runs from {number(low)} to {number(high)}. {why}",
            ),
        ],
        avoid=[95],
    )


_ORDINARY = "The ordinary standard error is adequate as it stands"
_ROBUST = "Only the cluster-robust standard error is adequate"
_NEITHER = "Neither of the two standard errors is adequate here"
_DESIGNS: dict[str, tuple[list[str], str, _Mistakes]] = {
    _ORDINARY: (
        [
            "A trial advertises in {many} towns and enrols {n} adults, no two from one household. "
            "Each is randomised separately to a migraine tablet or a placebo, sent by post.",
            "A survey draws {n} adults at random from a national list, and asks each one once "
            "about shift work and back pain. Its {few} computers each store part of the file.",
            "A trial randomises {n} unrelated patients, one by one, to two eye drops. Both eyes "
            "are checked {few} times, and the outcome is whether the patient ever had an ulcer.",
        ],
        "Each row is one person, sampled or randomised separately from the others.",
        {"clusters-seen-where-none-are": [_ROBUST, _NEITHER]},
    ),
    _ROBUST: (
        [
            "A trial gives hand gel to half of {many} schools, picked at random. The file has a "
            "row for each of {n} pupils, saying whether they caught a stomach bug.",
            "A cohort of {many} people with asthma, half of them smokers, is seen {few} times. "
            "The file has a row for each visit, saying whether the person was wheezing.",
            "A trial randomises {many} family doctors to a training course or none. The file has "
            "a row for each of {n} patients, saying whether they were given an antibiotic.",
        ],
        "Rows that share an exposure are alike in other ways too, and there are many clusters.",
        {"clustering-ignored": _ORDINARY, "robust-errors-distrusted": _NEITHER},
    ),
    _NEITHER: (
        [
            "A trial sprays half of {few} districts against mosquitoes, picked at random. The "
            "file has a row for each of {n} children, saying whether they caught malaria.",
            "A trial gives a new cleaning routine to half of {few} hospitals, picked at random. "
            "The file has a row for each of {n} patients, seen over {many} days, saying whether "
            "they caught an infection.",
            "Half of {few} prisons are picked at random for better ventilation. The file has a "
            "row for each of {n} prisoners, saying whether they caught influenza.",
        ],
        "The exposure was given to whole clusters, and there are too few for a plain robust error.",
        {"clustering-ignored": _ORDINARY, "robust-errors-from-few-clusters": _ROBUST},
    ),
}


@template("two-standard-errors", title="Ordinary or robust?", lesson=15, judgement=True)
def two_standard_errors(draw: Draw) -> Question:
    verdict = draw.pick(list(_DESIGNS))
    designs, why, mistakes = _DESIGNS[verdict]
    design = draw.pick(designs).format(
        n=f"{draw.integer(2400, 4800, 100):,}", many=draw.integer(90, 160, 2), few=draw.pick([4, 6])
    )
    coef, ordinary = draw.decimal(-0.6, -0.25, 0.002), draw.decimal(0.08, 0.11, 0.002)
    robust = round(ordinary * sqrt(draw.decimal(2.4, 5, 0.1)), 3)
    low, high = (float(limit) for limit in log_interval(exp(coef), robust))
    return Question(
        f"A trial gives water filters to half of {draw.integer(80, 120, 4)} villages, picked at "
        "random. A logistic model of diarrhoea has a row for each child. The coefficient for "
        f"filters is −{-coef:.3f}. Its ordinary standard error is {ordinary:.3f}, and its robust "
        f"one, clustered by village, is {robust:.3f}.",
        [
            Interval(
                "interval",
                "What 95% confidence interval should the trial report for the odds ratio?",
                answer=(low, high),
                work=f"exp({coef} ± 1.96 * {robust})",
                mistakes={
                    "clustering-ignored": f"exp({coef} ± 1.96 * {ordinary})",
                    "not-exponentiated": f"{coef} ± 1.96 * {robust}",
                },
                more_mistakes={"groups-swapped": f"exp({-coef} ± 1.96 * {robust})"},
                hints=["What was randomised: children or villages?", "Use the log method."],
                explain="Children in one village are alike, and there are plenty of villages.",
            ),
            Number(
                "design_effect",
                "What design effect do the two standard errors imply?",
                answer=robust**2 / ordinary**2,
                work=f"({robust} / {ordinary}) ** 2",
                mistakes={
                    "design-effect-on-se": f"{robust} / {ordinary}",
                    "design-effect-reversed": f"({ordinary} / {robust}) ** 2",
                },
                hints=["A design effect is a ratio of variances.", "Square each standard error."],
                explain="Clustering multiplied the variance by this much.",
            ),
            Choice(
                "other",
                f"Now another study. {design} Its logistic model can give an ordinary standard "
                "error, or a cluster-robust one with no correction for small samples. Which is "
                "true?",
                answer=verdict,
                mistakes=mistakes,
                hints=[
                    "What is one row? Do some rows share their exposure and much else besides?",
                    "If they do, count the clusters, not the rows.",
                ],
                explain=why,
            ),
        ],
        avoid=[95, design],
    )
