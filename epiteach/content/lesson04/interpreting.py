"""Lesson 04's problems of interpretation: whom a drug helps most, and how to tell a patient."""

from itertools import product

from epiteach.measures.formats import given
from epiteach.practice import Choice, Draw, Number, Question, Written, per_people, template

_SAME = "The same at both"
_BALANCES = ["At neither clinic", "At just one clinic", "At both clinics"]
# A clinic is its baseline risk and its relative reduction, in %. Each pair pulls opposite ways.
_CLINICS = list(product([10, 12, 15, 20, 24, 30, 40], [10, 15, 20, 25, 30, 40, 50, 60]))
_PAIRS = [(x, y) for x, y in product(_CLINICS, repeat=2) if x[0] > y[0] and x[1] < y[1]]


def _spared(clinic: tuple[int, int]) -> float:
    """Per 1,000 treated."""
    return clinic[0] * clinic[1] / 10


_TIED = [(x, y) for x, y in _PAIRS if _spared(x) == _spared(y)]
_BASELINE_WINS = [(x, y) for x, y in _PAIRS if _spared(x) >= 1.8 * _spared(y)]
_RATIO_WINS = [(x, y) for x, y in _PAIRS if _spared(y) >= 1.8 * _spared(x)]


@template("two-gout-clinics", title="One drug, two clinics", lesson=4, judgement=True)
def two_gout_clinics(draw: Draw) -> Question:
    pairs = draw.pick([_TIED, _BASELINE_WINS, _RATIO_WINS])
    riskier, stronger = draw.pick(pairs)
    names = draw.shuffled(["North", "South"])
    clinics = dict(sorted(zip(names, (riskier, stronger), strict=True)))
    slips = {
        f"More at the {names[0]} clinic": "baseline-alone-as-burden",
        f"More at the {names[1]} clinic": "ratio-as-burden",
        _SAME: "baseline-and-ratio-assumed-to-cancel",
    }
    most = list(slips)[[_BASELINE_WINS, _RATIO_WINS, _TIED].index(pairs)]

    # A tie cannot split the clinics, so the other draws do so more often.
    helped = draw.pick([0, 2] if pairs is _TIED else [0, 1, 1, 2])
    benefits = [_spared(clinic) for clinic in clinics.values()]
    harm = draw.pick(
        [
            needed
            for needed in (5, 8, 10, 12, 16, 20, 25, 30, 40, 50, 80, 100, 125, 200)
            if sum(benefit > 1000 / needed for benefit in benefits) == helped
            and all(abs(benefit * needed / 1000 - 1) > 0.12 for benefit in benefits)
        ]
    )
    rows = "".join(f"\n| {name} | {r}% | {1 - cut / 100:g} |" for name, (r, cut) in clinics.items())
    sums = " and ".join(
        f"{10 * risk} × {cut / 100:g} = {given(_spared((risk, cut)))} at {name}"
        for name, (risk, cut) in clinics.items()
    )
    return Question(
        "Two clinics see different kinds of patient with gout. The table shows what a drug does "
        "to each kind's one-year risk of an attack. It also causes a rash, with a one-year number "
        f"needed to harm of {harm} at both clinics.\n\n"
        f"| Clinic | Risk without the drug | Risk ratio |\n|---|---|---|{rows}",
        [
            Choice(
                "most",
                "Each clinic treats 1,000 patients. Where are more of them spared an attack?",
                answer=most,
                mistakes={slip: option for option, slip in slips.items() if option != most},
                hints=[
                    "How many of the 1,000 would have an attack without the drug?",
                    "The drug removes a share of those: 1 minus the risk ratio.",
                ],
                explain=f"The numbers spared are {sums}. Neither column settles it alone.",
            ),
            Choice(
                "balance",
                "Where does the drug spare more patients an attack than it gives a rash?",
                answer=_BALANCES[helped],
                mistakes={
                    "benefit-and-harm-not-in-people": _BALANCES[:helped] + _BALANCES[helped + 1 :]
                },
                hints=[
                    "How many extra rashes are there in 1,000 patients?",
                    "Divide 1,000 by the number needed to harm, and compare with each clinic.",
                ],
                explain=f"In 1,000 patients the drug causes about {1000 / harm:.0f} rashes, "
                f"against {' and '.join(map(given, benefits))} spared an attack. Whether a rash "
                "is as bad as an attack is for the patient to weigh.",
            ),
        ],
    )


@template("tell-a-patient", title="Telling a patient", lesson=4)
def tell_a_patient(draw: Draw) -> Question:
    risk, cut = draw.integer(4, 18, 2), draw.integer(15, 45, 5)
    years = draw.pick([5, 10])
    before, fewer = 10 * risk, risk * cut // 10
    return Question(
        f"A patient has read that a blood pressure drug “cuts strokes by {cut}%”. Without it, her "
        f"{years}-year risk of a stroke is {risk}%. The figure is a relative risk reduction from "
        "randomised trials. Assume that it holds for people like her over that period.",
        [
            Number(
                "treated",
                f"What is her {years}-year risk with the drug?",
                answer=before - fewer,
                unit=per_people(1000),
                work=f"{risk} / 100 * (1 - {cut} / 100) * 1000",
                mistakes={"change-for-new-risk": f"{before} * {cut} / 100"},
                more_mistakes={"relative-as-absolute": f"{before} - {cut}"},
                hints=["Write her risk per 1,000 first.", "Take the stated share of it away."],
                explain=f"A cut of {cut}% is a risk ratio of {1 - cut / 100:g}.",
            ),
            Number(
                "fewer",
                "What is the absolute risk reduction for people like her?",
                answer=fewer,
                unit=per_people(1000),
                work=f"{before} - treated",
                mistakes={
                    "relative-as-absolute": f"{cut} * 10",
                    "reduction-reversed": f"treated - {before}",
                },
                more_mistakes={"reduction-as-ratio": "treated"},
                hints=["You need both risks, per 1,000.", "Take the lower from the higher."],
                explain="This is the number of people in 1,000 who are spared a stroke.",
            ),
            Written(
                "say",
                "In two sentences that she would understand, tell her what the drug can do for "
                "her. Use numbers of people, and no technical terms.",
                answer=f"Of 1,000 people like you, about {before} would have a stroke in the next "
                f"{years} years without the drug, and about {before - fewer} with it. So it spares "
                f"about {fewer} in 1,000, and most people would have no stroke either way.",
                rubric=[
                    "Gives both risks, out of the same number of people",
                    "Gives the number spared, or the number needed to treat in plain words",
                    f"Names the period of {years} years",
                    "Does not promise that she herself will be spared",
                ],
                hints=[
                    "Start with “Of 1,000 people like you ...”.",
                    "Say how many have a stroke without the drug and with it, and by when.",
                ],
            ),
        ],
        avoid=[1000],
    )
