"""Problems in lesson 11: choosing a measure, and auditing a report that has five errors."""

import epiteach as et
from epiteach.content.lesson11 import formulas
from epiteach.measures.formulas import se_log_risk_ratio
from epiteach.practice import (
    Choice,
    Draw,
    Interval,
    Number,
    Question,
    per_people,
    per_person_time,
    template,
)

_CREDIT = "The report and its numbers are invented, and its errors are deliberate."


def _wrong_standard_errors(a: int, n1: int, c: int, n0: int) -> dict[str, str]:
    """What may be taken for the standard error of a log risk ratio."""
    return {
        "rate-ratio-se": f"sqrt(1 / {a} + 1 / {c})",
        "odds-ratio-se": f"sqrt(1 / {a} + 1 / {n1 - a} + 1 / {c} + 1 / {n0 - c})",
        # A risk difference's.
        "other-measures-se": f"sqrt({a} * {n1 - a} / {n1} ** 3 + {c} * {n0 - c} / {n0} ** 3)",
        "people-terms-added": f"sqrt(1 / {a} + 1 / {n1} + 1 / {c} + 1 / {n0})",
        "people-not-cases": f"sqrt(1 / {n1} + 1 / {n0})",
        "se-from-total-cases": f"sqrt(1 / ({a} + {c}))",
    }


@template("choosing-a-measure", title="Which measure fits?", lesson=11)
def choosing_a_measure(draw: Draw) -> Question:
    n1, n0 = draw.integer(800, 1400, 50), draw.integer(1500, 2500, 50)
    t1, t0 = round(n1 * draw.decimal(1.6, 2.4, 0.1)), round(n0 * draw.decimal(4.4, 5.6, 0.1))
    rate = draw.decimal(0.014, 0.022, 0.001)
    a, c = round(t1 * rate * draw.decimal(1.4, 1.8, 0.05)), round(t0 * rate)
    draw.require(a / n1 < 0.95 * c / n0)
    new, old = et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0)
    by_share = "Yes: a share allows for how many of each model were fitted"
    by_count = "No: what matters is each model's number of failures"
    return Question(
        "A registry follows hip implants until they fail or the patient is last seen. The new "
        f"model came into use only recently. Of {n1:,} new implants, {a} fail in {t1:,} "
        f"person-years. Of {n0:,} old ones, {c} fail in {t0:,} person-years. Assume that each "
        "model fails at a steady rate.",
        [
            Choice(
                "measure",
                "The maker says that a smaller share of the new implants has failed. Is that "
                "the right thing to compare?",
                answer="No: the new implants have had less time in which to fail",
                mistakes={"unequal-follow-up-ignored": by_share, "cases-as-measure": by_count},
                hints=[
                    "Find the average follow-up for each model.",
                    "Have the two had the same chance to be seen failing?",
                ],
                explain="The new implants have been watched for much less time. A share does not "
                "allow for that. A rate does, since each model fails at a steady rate.",
            ),
            Number(
                "ratio",
                "Give the ratio that compares the two models fairly, new against old.",
                answer=et.rate_ratio(new, old).value,
                work=f"({a} / {t1}) / ({c} / {t0})",
                mistakes={
                    "rr-for-irr": f"({a} / {n1}) / ({c} / {n0})",
                    "groups-swapped": f"({c} / {t0}) / ({a} / {t1})",
                },
                more_mistakes={
                    "or-for-irr": f"({a} / {n1 - a}) / ({c} / {n0 - c})",
                    "cases-as-measure": f"{a} / {c}",
                    "non-cases-compared": f"({n1 - a} / {n1}) / ({n0 - c} / {n0})",
                    "difference-for-ratio": f"({a} / {t1} - {c} / {t0}) * 1000",
                },
                after_choice={by_share: f"({a} / {n1}) / ({c} / {n0})", by_count: f"{a} / {c}"},
                hints=["Find each model's rate.", "Put the new model's rate on top."],
                explain="The new model fails faster, although a smaller share of its implants "
                "has failed so far.",
            ),
            Number(
                "extra",
                "A hospital wants to plan for repeat operations. How many extra failures go with "
                "the new model?",
                answer=1000 * et.rate_difference(new, old).value,
                unit=per_person_time(1000),
                work=f"({a} / {t1} - {c} / {t0}) * 1000",
                mistakes={
                    "ratio-for-difference": "ratio",
                    "cases-over-people-as-rate": f"({a} / {n1} - {c} / {n0}) * 1000",
                    "all-cases-as-extra": f"{a} / {t1} * 1000",
                },
                routes={
                    f"(ratio - 1) * {c} / {t0} * 1000": "",
                    f"(1 - 1 / ratio) * {a} / {t1} * 1000": "",
                },
                more_mistakes={
                    "groups-swapped": f"({c} / {t0} - {a} / {t1}) * 1000",
                    "cases-as-measure": f"{a} - {c}",
                },
                hints=["Planning needs an absolute measure.", "Take the old rate from the new."],
                explain="A ratio says how strong an association is. A difference says how many.",
            ),
        ],
        avoid=[],
    )


@template("audit-the-methods", title="The bakery report, part 1", lesson=11, classic=True)
def audit_the_methods(draw: Draw) -> Question:
    n1, n0 = draw.integer(80, 160, 10, classic=120), draw.integer(80, 160, 10, classic=120)
    a = round(n1 * draw.decimal(0.6, 0.75, 0.01, classic=0.6))
    c = round(n0 * draw.decimal(0.36, 0.46, 0.01, classic=0.4))
    bakers, others = et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)
    flawed = f"sqrt(1 / {a} + 1 / {c} - 1 / ({a} + {n1}) - 1 / ({c} + {n0}))"
    return Question(
        "You are asked to check this extract from a report.\n\n"
        f"*“We followed {n1} bakers and {n0} shop staff, all free of nasal symptoms, for two "
        f"years, and lost nobody. Symptoms developed in {a} bakers and {c} shop staff, so the "
        f"incidence rate in bakers was {bakers.value:.0%}. The ratio between the groups was "
        f"{et.risk_ratio(bakers, others).value:.2f}. For the variance of its logarithm we used "
        "1/a + 1/c − 1/(a + n1) − 1/(c + n0), where a and c are the cases and n1 and n0 the "
        "group sizes. We chose a 99% interval over a 90% one, because it is narrower.”*",
        [
            Choice(
                "measure",
                f"What is the bakers' {bakers.value:.0%}?",
                answer="A two-year risk",
                mistakes={
                    "label-trusted": "An incidence rate",
                    "risk-as-prevalence": "A prevalence",
                },
                hints=["What was divided by what?", "Is there any person-time in the extract?"],
                explain="It is new cases over people at risk at the start, so the ratio is a risk "
                "ratio.",
            ),
            Number(
                "se",
                "What is the right standard error for the natural log of the ratio?",
                answer=float(se_log_risk_ratio(a, n1, c, n0)),
                work=f"sqrt(1 / {a} - 1 / {n1} + 1 / {c} - 1 / {n0})",
                mistakes={
                    "one-variance-for-all": flawed,
                    "rate-ratio-se": f"sqrt(1 / {a} + 1 / {c})",
                    "variance-for-se": f"1 / {a} - 1 / {n1} + 1 / {c} - 1 / {n0}",
                },
                more_mistakes={
                    **_wrong_standard_errors(a, n1, c, n0),
                    "one-variance-for-all": f"{flawed} ** 2",
                },
                hints=[
                    "Decide which kind of ratio this is, and do not trust the report's formula.",
                    "Take the square root of 1/a − 1/n1 + 1/c − 1/n0.",
                ],
                explain="The report's formula gives a larger standard error, and so too wide an "
                "interval. The commoner the outcome, the more it matters.",
            ),
            Choice(
                "level",
                "Is the reason given for choosing 99% sound?",
                answer="No: a 99% interval is wider than a 90% one",
                mistakes={
                    "higher-level-narrower": [
                        "Yes: more confidence tightens the range",
                        "Only if the study is large: then it is narrower",
                    ]
                },
                hints=["Which level has the larger z?", "The margin is z × the standard error."],
                explain="z is 2.576 for 99% and 1.645 for 90%. More confidence costs width.",
            ),
        ],
        credit=_CREDIT,
        avoid=[],
    )


@template("audit-the-results", title="The bakery report, part 2", lesson=11, classic=True)
def audit_the_results(draw: Draw) -> Question:
    n1, n0 = draw.integer(400, 600, 50, classic=500), draw.integer(400, 600, 50, classic=500)
    a, c = draw.integer(20, 30, classic=25), draw.integer(11, 17, classic=15)
    bakers, others = et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)
    ratio = et.risk_ratio(bakers, others)
    draw.require(ratio.value > 1.45 and ratio.low < 0.95)
    low, high = round(0.816 * ratio.value, 2), round(1.164 * ratio.value, 2)
    excess = et.risk_difference(bakers, others).value
    fraction = et.attributable_fraction_exposed(bakers, others).value
    wrong_errors = _wrong_standard_errors(a, n1, c, n0)
    slips = formulas.interval_slips("ratio")
    slips |= {name: formulas.interval("ratio", se) for name, se in wrong_errors.items()}
    slips["odds-ratio-se"] = [
        formulas.interval(centre, wrong_errors["odds-ratio-se"])
        for centre in ("ratio", f"({a} / {n1 - a}) / ({c} / {n0 - c})")
    ]
    slips["variance-for-se"] = formulas.interval("ratio", "se ** 2")
    if n1 != n0:  # in groups of one size, the ratio of the counts is the risk ratio
        slips["cases-as-measure"] = formulas.interval(f"{a} / {c}")
    rounded = (
        "This works from a rounded figure in the report. "
        "The counts give a slightly different number."
    )
    return Question(
        "You are asked to check this extract from a report.\n\n"
        f"*“In the main study, {a} of {n1} bakers and {c} of {n0} shop staff developed a chronic "
        f"cough within five years. The risk ratio was {ratio.value:.2f} (95% CI {low:.2f} to "
        f"{high:.2f}), so chance is ruled out. The attributable fraction in bakers was "
        f"{fraction:.2f} cases per person.”*",
        [
            Interval(
                "interval",
                "Work out the 95% CI for the risk ratio yourself, by the log method.",
                answer=(ratio.low, ratio.high),
                steps={
                    "ratio": f"({a} / {n1}) / ({c} / {n0})",
                    "se": f"sqrt(1 / {a} - 1 / {n1} + 1 / {c} - 1 / {n0})",
                },
                work="exp(ln(ratio) ± 1.96 * se)",
                mistakes={
                    "printed-interval-trusted": f"{low} to {high}",
                    "not-exponentiated": "ln(ratio) ± 1.96 * se",
                    "symmetric-limits": "ratio ± 1.96 * se",
                    "wrong-z": "exp(ln(ratio) ± 1.645 * se)",
                },
                routes={formulas.interval(f"{ratio.value:.2f}"): rounded},
                more_mistakes=slips,
                hints=[
                    "The standard error of ln(RR) is √(1/a − 1/n1 + 1/c − 1/n0).",
                    "Go 1.96 standard errors each way from ln(RR), then apply exp.",
                ],
                explain="With so rare an outcome, so few cases cannot give an interval as narrow "
                "as the printed one.",
            ),
            Choice(
                "conclusion",
                "What should replace “so chance is ruled out”?",
                answer="The data fit anything from a somewhat lower risk to a much higher one",
                mistakes={
                    "includes-one-no-effect": "The data show that baking makes no difference to "
                    "the risk of cough",
                    "interval-rules-out-chance": "Nothing, because the report's interval lies "
                    "wholly above 1",
                },
                hints=["Use your own interval.", "Look at both of its ends."],
                explain="The right interval includes 1, and also large ratios. This study is too "
                "small to tell them apart. Nor would the printed one have ruled chance out: with "
                "no effect at all, about 1 study in 20 gives a 95% interval that excludes 1.",
            ),
            Number(
                "excess",
                "The report says “cases per person”. How many extra cases were there really, for "
                "every 100 bakers?",
                answer=100 * excess,
                unit=per_people(100),
                work=f"({a} / {n1} - {c} / {n0}) * 100",
                mistakes={
                    "fraction-as-share-of-people": f"{round(100 * fraction)}",
                    "all-cases-as-extra": f"{a} / {n1} * 100",
                },
                routes={
                    f"{fraction:.2f} * {a} / {n1} * 100": rounded,
                    f"({ratio.value:.2f} - 1) * {c} / {n0} * 100": rounded,
                },
                more_mistakes={
                    "fraction-as-share-of-people": [
                        f"{fraction:.2f}",
                        f"(1 - ({c} / {n0}) / ({a} / {n1})) * 100",
                    ],
                    "relative-as-absolute": f"(({a} / {n1}) / ({c} / {n0}) - 1) * 100",
                    "ratio-for-difference": f"({a} / {n1}) / ({c} / {n0})",
                    "groups-swapped": f"({c} / {n0} - {a} / {n1}) * 100",
                    "excess-not-per-hundred" if n1 == n0 else "cases-as-measure": f"{a} - {c}",
                },
                hints=["Extra cases per person is a difference.", "Subtract the two risks."],
                explain="The report's number is a share of the bakers' cases: the part that would "
                "be due to baking, if the association is causal. It is not cases per person.",
            ),
        ],
        credit=_CREDIT,
        avoid=[1.96, 100],
    )
