"""Lesson 07's choices that change with the seed: are there enough cases, and enough power?"""

import math

import epiteach as et
from epiteach.measures.formulas import se_log_rate_ratio
from epiteach.practice import COUNT, Choice, Draw, Number, Question, Written, amount, template

# Each makes a risk per 10,000 exact, so that the counts can be recovered from it.
_SIZES = (1000, 2000, 2500, 5000, 20_000, 25_000, 50_000)
# Keyed by whether the exposed and the unexposed have enough cases.
_ADVICE = {
    (True, True): "The log interval will do, as each group has its ten cases",
    (False, True): "Use a score interval, as the users alone are short of cases",
    (True, False): "Use a score interval, as the others alone are short of cases",
    (False, False): "Use a score interval, as both of the groups are short of cases",
}


@template("enough-cases", title="Will the log method do?", lesson=7, judgement=True)
def enough_cases(draw: Draw) -> Question:
    enough = draw.pick(list(_ADVICE))
    a, c = (draw.integer(18, 40) if plenty else draw.integer(2, 5) for plenty in enough)
    n1, n0 = draw.pick([(x, y) for x in _SIZES for y in _SIZES if 0.4 < (a / x) / (c / y) < 6])
    risk1, risk0 = 10_000 * a / n1, 10_000 * c / n0
    wrong: dict[str, list[str]] = {}
    for claimed, option in _ADVICE.items():
        if claimed != enough:
            missed = any(said and not true for said, true in zip(claimed, enough, strict=True))
            name = "short-group-overlooked" if missed else "enough-cases-doubted"
            wrong.setdefault(name, []).append(option)
    return Question(
        f"A draft report compares {n1:,} users of a medicine with {n0:,} other patients, all "
        f"followed for one year. The risk of liver injury was {risk1:g} per 10,000 in the users, "
        f"and {risk0:g} per 10,000 in the others. The authors want a 95% CI for the risk ratio.",
        [
            Choice(
                "method",
                "By the usual rule of thumb, which advice is right?",
                answer=_ADVICE[enough],
                mistakes=wrong,
                hints=[
                    "Neither a group's size nor its risk is enough to tell.",
                    "Turn each risk back into a number of cases.",
                ],
                explain=f"Cases are risk × people, which gives {a} among the users and {c} among "
                "the others. The rule asks for about ten in each group.",
            ),
            Number(
                "cases",
                "How many cases were there in the two groups together?",
                answer=a + c,
                unit=COUNT,
                work=f"({risk1:g} * {n1} + {risk0:g} * {n0}) / 10000",
                more_mistakes={
                    "rate-multiplier-kept": f"{risk1:g} * {n1} + {risk0:g} * {n0}",
                    "risks-added-as-cases": f"{risk1:g} + {risk0:g}",
                },
                hints=["Write each risk as a proportion.", "Multiply each by its people, and add."],
                explain="A report should give the counts. A good total can hide one short group.",
            ),
        ],
        avoid=[],
    )


# Each power, with the standard errors that the truth must lie from the null value to give it.
_POWERS = {"About 20%": 1.12, "About 50%": 1.96, "About 80%": 2.8, "About 99%": 4.3}
_ADVICE_TO_FUNDER = {
    "About 20%": "It would usually miss a real effect of this size, so it needs far more cases.",
    "About 50%": "It would miss a real effect of this size half the time, so it needs more cases.",
    "About 80%": "That meets the usual aim, though one such study in five would miss the effect.",
    "About 99%": "That is well above the usual aim of 80%, so the study is large enough.",
}


@template("is-the-plan-big-enough", title="A plan before the funder", lesson=7, judgement=True)
def is_the_plan_big_enough(draw: Draw) -> Question:
    power, ratio = draw.pick(list(_POWERS)), draw.pick([0.7, 0.75, 0.8, 1.25, 1.3, 1.35, 1.4])
    rate = draw.pick([2, 3, 4, 6, 8, 12, 15, 25])
    needed = _POWERS[power] ** 2 * (1 + 1 / ratio) / math.log(ratio) ** 2
    years = int(round(1000 * needed / rate, -2))
    c = years * rate / 1000
    se = float(se_log_rate_ratio(ratio * c, c))
    distance = abs(math.log(ratio)) / se
    exact = et.rate_ratio_power(
        rate_ratio=ratio, unexposed_rate=rate / 1000, exposed_time=years, unexposed_time=years
    )
    wrong: dict[str, list[str]] = {}
    for option, reach in _POWERS.items():
        if option != power:
            name = "power-overrated" if reach > _POWERS[power] else "power-underrated"
            wrong.setdefault(name, []).append(option)
    return Question(
        f"A team plans a cohort study of {'a healthy diet' if ratio < 1 else 'traffic noise'} and "
        f"heart disease, with {years:,} person-years in each of two groups. The unexposed rate is "
        f"{rate} per 1,000 person-years. The team hopes to detect a rate ratio of {ratio:g} with a "
        "95% CI.",
        [
            Number(
                "se",
                f"If the ratio really is {ratio:g}, what standard error will ln(IRR) have?",
                answer=se,
                unit=amount(),
                steps={"unexposed": f"{rate} / 1000 * {years}", "exposed": f"{ratio} * unexposed"},
                work="sqrt(1 / exposed + 1 / unexposed)",
                mistakes={
                    "variance-for-se": "1 / exposed + 1 / unexposed",
                    "se-from-total-cases": "sqrt(1 / (exposed + unexposed))",
                },
                more_mistakes={"people-not-cases": f"sqrt(2 / {years})"},
                hints=[
                    "Find the cases expected in each group. They need not be whole numbers.",
                    "Add 1/cases for the two groups, then take the square root.",
                ],
                explain="A plan uses the cases that it expects in place of those that were seen.",
            ),
            Number(
                "distance",
                "On the log scale, how many standard errors is that true ratio from the null "
                "value? Give a positive number.",
                answer=distance,
                unit=amount(),
                work=f"abs(ln({ratio})) / se",
                more_mistakes={
                    "distance-not-logged": [f"{ratio} / se", f"abs({ratio} - 1) / se"],
                    "base-10-logs": f"abs(log10({ratio})) / se",
                },
                hints=["The log of the null value is 0.", "Divide ln(IRR) by the standard error."],
                explain="This one number decides the power.",
            ),
            Choice(
                "power",
                "What is the power of the planned study?",
                answer=power,
                mistakes=wrong,
                hints=[
                    "Sketch the bell of estimates, centred that far from the null value.",
                    "How much of the bell lies more than 1.96 standard errors from the null value?",
                ],
                explain="A truth 1.96 standard errors out gives a power of 50%, and one 2.8 out "
                f"gives 80%. Here the approximate formula gives {exact:.0%}.",
            ),
            Written(
                "say",
                "In two or three sentences, tell the funder what that power means, and whether "
                "the study is large enough.",
                answer=f"If the true rate ratio is {ratio:g}, {power.lower()} of studies like this "
                f"one, which expects about {c:.0f} unexposed cases, would get a 95% CI that leaves "
                f"out 1. {_ADVICE_TO_FUNDER[power]}",
                rubric=[
                    f"Supposes that the true rate ratio is {ratio:g}",
                    "Gives the power as the chance of a CI that leaves out 1, and not as the "
                    "chance that the effect is real",
                    "Says whether the study is large enough, by the usual aim of 80%",
                ],
                hints=[
                    "Begin with: if the true rate ratio is …",
                    "Out of 100 such studies, how many would detect the effect?",
                ],
            ),
        ],
        avoid=[1.96, 20, 50, 80, 99, 100],
    )
