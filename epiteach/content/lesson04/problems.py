"""Problems for lesson 04: risk and rate differences, and the number needed to treat."""

import epiteach as et
from epiteach.practice import (
    PERCENT,
    Choice,
    Draw,
    Number,
    Question,
    amount,
    per_people,
    template,
)


@template("salon-eczema", title="Hand eczema in hair salons", lesson=4)
def salon_eczema(draw: Draw) -> Question:
    n1, n0 = draw.integer(300, 600, 20), draw.integer(700, 1200, 50)
    a, c = round(n1 * draw.decimal(0.22, 0.34, 0.01)), round(n0 * draw.decimal(0.05, 0.1, 0.005))
    gap = et.risk_difference(et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)).value
    return Question(
        f"A study follows {n1} trainee hairdressers and {n0:,} trainee office workers for 3 "
        f"years. None has hand eczema at the start, and nobody is lost. It develops in {a} of the "
        f"hairdressers and {c} of the office workers.",
        [
            Number(
                "difference",
                "What is the three-year risk difference, hairdressers minus office workers?",
                answer=100 * gap,
                unit=per_people(100),
                work=f"({a} / {n1} - {c} / {n0}) * 100",
                mistakes={
                    "ratio-for-difference": f"({a} / {n1}) / ({c} / {n0})",
                    "groups-swapped": f"({c} / {n0} - {a} / {n1}) * 100",
                    "cases-as-measure": f"{a} - {c}",
                },
                more_mistakes={
                    "relative-as-absolute": f"(({a} / {n1}) / ({c} / {n0}) - 1) * 100",
                    "odds-as-risk": f"({a} / ({n1} - {a}) - {c} / ({n0} - {c})) * 100",
                    "whole-cohort-as-denominator": f"({a} - {c}) / ({n1} + {n0}) * 100",
                    "risk-made-yearly": f"({a} / {n1} - {c} / {n0}) / 3 * 100",
                    "all-cases-as-extra": f"{a} / {n1} * 100",
                },
                hints=["Find each group's risk first.", "Subtract, then multiply by 100."],
                explain="The groups differ in size, so subtract their risks and not their counts.",
            ),
            Number(
                "extra",
                "How many more cases did the hairdressers have than they would have had at the "
                "office workers' risk?",
                answer=n1 * gap,
                unit=amount("cases"),
                work=f"difference / 100 * {n1}",
                mistakes={
                    "all-cases-as-extra": f"{a}",
                    "cases-as-measure": f"{a} - {c}",
                    "extra-among-everyone": f"difference / 100 * ({n1} + {n0})",
                },
                more_mistakes={
                    "extra-among-everyone": f"difference / 100 * {n0}",
                    "background-for-excess": f"{c} / {n0} * {n1}",
                },
                hints=[
                    "The difference is the number of extra cases in every 100 hairdressers.",
                    f"Scale it up to {n1} hairdressers.",
                ],
                explain="Extra cases are the risk difference times the number of exposed people.",
            ),
        ],
        avoid=[100],
    )


@template("clot-headline", title="A frightening headline", lesson=4)
def clot_headline(draw: Draw) -> Question:
    rise, baseline = draw.integer(30, 80, 5), draw.integer(12, 28, 2)
    ratio = 1 + rise / 100
    return Question(
        f"A headline says “Migraine drug raises the risk of blood clots by {rise}%”. In the "
        f"study behind it, {baseline} in every 10,000 people who did not take the drug had a "
        "clot within 5 years.",
        [
            Number(
                "on_drug",
                "What was the five-year risk among people who took the drug?",
                answer=baseline * ratio,
                unit=per_people(10_000),
                work=f"{baseline} * (1 + {rise / 100})",
                mistakes={
                    "relative-as-absolute": f"{baseline} + {rise / 100} * 10000",
                    "change-for-new-risk": f"{baseline} * {rise / 100}",
                },
                more_mistakes={"relative-as-absolute": f"{baseline} + {rise}"},
                hints=["The headline gives a share of the baseline risk.", "Add that share on."],
                explain=f"A rise of {rise}% is a risk ratio of {ratio:g}.",
            ),
            Number(
                "extra",
                "What is the risk difference, drug minus no drug?",
                answer=baseline * (ratio - 1),
                unit=per_people(10_000),
                work=f"on_drug - {baseline}",
                mistakes={
                    "ratio-for-difference": f"on_drug / {baseline}",
                    "relative-as-absolute": f"{rise / 100} * 10000",
                    "all-cases-as-extra": "on_drug",
                },
                more_mistakes={
                    "relative-as-absolute": f"{rise}",
                    "groups-swapped": f"{baseline} - on_drug",
                },
                hints=["You now have both risks, per 10,000.", "Take the baseline risk away."],
                explain="The same finding sounds far calmer as extra clots per 10,000 people.",
            ),
            Choice(
                "after_surgery",
                "People who have just had surgery have ten times the baseline risk. If the drug's "
                "risk ratio is the same for them, what is their risk difference?",
                answer="Ten times as large as for other people",
                mistakes={
                    "baseline-ignored": "Just the same as for other people",
                    "relative-as-absolute": f"{rise} percentage points, as in the headline",
                },
                hints=["Try it with numbers.", "Multiply the baseline by ten, and redo both sums."],
                explain="The difference is the baseline risk times (RR − 1), so at a fixed ratio "
                "it grows in step with the baseline.",
            ),
        ],
        avoid=[],
    )


@template("fracture-trial", title="A trial to prevent fractures", lesson=4)
def fracture_trial(draw: Draw) -> Question:
    people, years = draw.pick([1000, 2000, 2500]), draw.pick([3, 4, 5])
    c = round(people * draw.decimal(0.1, 0.18, 0.002))
    a = round(c * draw.decimal(0.55, 0.75, 0.01))
    drug, placebo = et.risk(cases=a, people=people), et.risk(cases=c, people=people)
    odds_drug, odds_placebo = (f"({cases} / ({people} - {cases}))" for cases in (a, c))
    # From constant rates, which is also the hazard ratio, and with half the period for each case.
    rate_ratios = [
        f"ln(1 - {a} / {people}) / ln(1 - {c} / {people})",
        f"({a} / ({people} - {a} / 2)) / ({c} / ({people} - {c} / 2))",
    ]
    from_relative = f"1 / ({c} / {people} * relative / 100)"
    return Question(
        f"A trial assigns women with thin bones at random, {people:,} to a drug and {people:,} to "
        f"a placebo. All are followed for {years} years. In that time {a} women on the "
        f"drug break a bone, and so do {c} on placebo.",
        [
            Number(
                "absolute",
                "What is the absolute risk reduction?",
                answer=100 * et.risk_difference(placebo, drug).value,
                unit=per_people(100),
                work=f"({c} / {people} - {a} / {people}) * 100",
                mistakes={
                    "relative-as-absolute": f"(1 - {a} / {c}) * 100",
                    "reduction-reversed": f"({a} - {c}) / {people} * 100",
                },
                more_mistakes={
                    "ratio-for-difference": [f"{a} / {c}", f"{a} / {c} * 100"],
                    "cases-as-measure": f"{c} - {a}",
                    "odds-as-risk": f"({odds_placebo} - {odds_drug}) * 100",
                    "whole-cohort-as-denominator": f"({c} - {a}) / (2 * {people}) * 100",
                    "risk-made-yearly": f"({c} - {a}) / {people} / {years} * 100",
                },
                hints=["Find both risks.", "Take the risk on the drug from the risk on placebo."],
                explain="The absolute reduction is how many fewer women in 100 break a bone.",
            ),
            Number(
                "relative",
                "What is the relative risk reduction?",
                answer=100 * et.efficacy(drug, placebo).value,
                unit=PERCENT,
                work=f"absolute / ({c} / {people} * 100) * 100",
                mistakes={
                    "absolute-as-relative": "absolute",
                    "rr-as-efficacy": f"{a} / {c} * 100",
                    "reduction-over-treated-risk": f"({c} - {a}) / {a} * 100",
                },
                more_mistakes={
                    "or-for-rr": f"(1 - {odds_drug} / {odds_placebo}) * 100",
                    "irr-for-rr": [f"(1 - {wrong}) * 100" for wrong in rate_ratios],
                    "non-cases-compared": f"(({people} - {a}) / ({people} - {c}) - 1) * 100",
                    "groups-swapped": f"(1 - {c} / {a}) * 100",
                    "reduction-reversed": f"({a} / {c} - 1) * 100",
                },
                hints=[
                    "What share of the risk on placebo does the drug remove?",
                    "Divide the absolute reduction by the risk on placebo.",
                ],
                explain="This is also 1 − RR. It is the larger number, and so the one advertised.",
            ),
            Number(
                "nnt",
                f"What is the number needed to treat for {years} years?",
                answer=et.number_needed_to_treat(drug, placebo).value,
                unit=amount("people"),
                work="100 / absolute",
                also=["ceil(100 / absolute)"],
                mistakes={
                    "nnt-from-relative": "100 / relative",
                    "nnt-from-one-risk": [f"{people} / {a}", f"{people} / {c}"],
                    "nnt-from-scaled-difference": "1 / absolute",
                },
                routes={from_relative: "", f"ceil({from_relative})": ""},
                more_mistakes={
                    "nnt-from-relative": f"{c} / {a}",
                    "reduction-reversed": "-100 / absolute",
                },
                hints=[
                    "Treating 100 women spares the number that you found in (a).",
                    "Divide 1 by the absolute reduction, written as a proportion.",
                ],
                explain="The NNT is 1 over the absolute reduction. It may be rounded up.",
            ),
            Choice(
                "meaning",
                "Picture a group of these women, as many as that NNT. What do you expect if all "
                f"are treated for {years} years?",
                answer="One woman fewer breaks a bone than if none had been treated",
                mistakes={
                    "nnt-as-who-stays-well": [
                        "One stays free of fractures, and the rest break a bone",
                        "One breaks a bone, and the drug protects all the rest",
                    ]
                },
                hints=["An NNT comes from a difference.", "What would happen with no drug?"],
                explain="Most would not have broken a bone anyway, and a few do despite the drug.",
            ),
        ],
        avoid=[100],
    )
