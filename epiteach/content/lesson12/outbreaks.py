"""Problems for lesson 12 on outbreaks: attack rates, and the epidemic curve."""

import epiteach as et
from epiteach.practice import PERCENT, Chart, Choice, Draw, Line, Number, Question, template

_POINT = "One source, on a single occasion"
_CONTINUING = "One source, over a long stretch"
_SPREAD = "Spread from person to person"
# The height of each of 14 bars, in proportion.
_SHAPES = {
    _POINT: [0, 1, 4, 8, 10, 9, 7, 5, 4, 3, 2, 1, 1, 0],
    _CONTINUING: [0, 2, 6, 7, 7, 7, 7, 7, 7, 7, 7, 6, 2, 0],
    _SPREAD: [0, 1, 0, 0, 2, 3, 0, 1, 5, 7, 2, 3, 11, 7],
}
# The shortest and longest incubation period, in bars.
_INCUBATION = {_POINT: (7, 21), _CONTINUING: (1, 2), _SPREAD: (3, 5)}
_REASONS = {
    _POINT: "There is one peak, and all the onsets fit within the gap between the shortest and "
    "the longest incubation period. So everyone could have been infected on the same day.",
    _CONTINUING: "The onsets go on for far longer than one exposure could explain. They jump to a "
    "level and stay there, with no growing waves.",
    _SPREAD: "The cases come in growing waves, about one incubation period apart.",
}
_MISREAD = {
    "curve-read-as-point-source": _POINT,
    "curve-read-as-continuing-source": _CONTINUING,
    "curve-read-as-propagated": _SPREAD,
}


def _bars(counts: list[int], width: int) -> Line:
    """The outline of bars that touch."""
    across = [width * (bar + step) for bar in range(len(counts)) for step in (0, 0, 1, 1)]
    up = [height for count in counts for height in (0, count, count, 0)]
    return Line([*across, 0], [*up, 0])


@template("shape-of-an-outbreak", title="The shape of an outbreak", lesson=12, judgement=True)
def shape_of_an_outbreak(draw: Draw) -> Question:
    truth, size = draw.pick(list(_SHAPES)), draw.decimal(1.5, 3, 0.1)
    width = draw.pick({_POINT: [1, 2], _CONTINUING: [1, 2, 3], _SPREAD: [2, 3]}[truth])
    counts = [round(bar * size * draw.decimal(0.85, 1.15, 0.05)) for bar in _SHAPES[truth]]
    shortest, longest = (width * bars for bars in _INCUBATION[truth])
    cases = sum(counts)
    at_risk = round(cases / draw.decimal(0.15, 0.35, 0.01))
    immune = round(at_risk * draw.decimal(0.15, 0.4, 0.01))
    days = width * len(counts)
    return Question(
        f"A college has {at_risk + immune:,} residents, of whom {immune} are immune to a certain "
        f"infection. Its incubation period is {shortest} to {longest} days. The curve shows the "
        f"{cases} cases in {days} days of an outbreak.",
        [
            Number(
                "attack",
                f"What was the attack rate over these {days} days, among those who were at risk?",
                answer=100 * et.risk(cases=cases, people=at_risk).value,
                unit=PERCENT,
                work=f"{cases} / ({at_risk + immune} - {immune}) * 100",
                mistakes={
                    "immune-left-in-denominator": f"{cases} / {at_risk + immune} * 100",
                    "odds-as-risk": f"{cases} / ({at_risk} - {cases}) * 100",
                },
                hints=["An attack rate is a risk.", "Leave out those who could not fall ill."],
                explain="An attack rate is the cases over the people at risk at the start.",
            ),
            Choice(
                "source",
                "Which explanation fits the curve best?",
                answer=truth,
                mistakes={name: x for name, x in _MISREAD.items() if x != truth},
                hints=[
                    "If all were infected on one day, how far apart could their onsets be?",
                    "If the onsets are further apart than that, look for waves.",
                ],
                explain=_REASONS[truth],
            ),
        ],
        chart=Chart(
            f"An epidemic curve, in {width}-day bars. From left to right, the numbers of cases "
            f"are {', '.join(map(str, counts))}.",
            [_bars(counts, width)],
            x_label="Onset, in days from the start of the records",
            y_label="Cases",
            x_ticks=range(0, days + 1, 2 * width),
            y_ticks=range(0, max(counts) + 5, 5),
        ),
        avoid=[],
    )


@template("brought-home", title="An infection brought home", lesson=12)
def brought_home(draw: Draw) -> Question:
    pupils = draw.integer(160, 320, 10)
    primary = round(pupils * draw.decimal(0.15, 0.3, 0.01))
    members = round(primary * draw.decimal(4, 5, 0.1))
    immune = round((members - primary) * draw.decimal(0.3, 0.5, 0.01))
    contacts = members - primary - immune
    secondary = round(contacts * draw.decimal(0.3, 0.6, 0.01))
    return Question(
        f"Chickenpox strikes {primary} of the {pupils} pupils at a school who were not immune. "
        f"Each of them lives in a different household. These households have {members} members, "
        f"counting the sick pupils, and {immune} of the members were already immune. About one "
        f"incubation period after the pupils, {secondary} more members fall ill.",
        [
            Number(
                "school",
                "What was the attack rate at the school, among pupils who were not immune?",
                answer=100 * et.risk(cases=primary, people=pupils).value,
                unit=PERCENT,
                work=f"{primary} / {pupils} * 100",
                mistakes={"odds-as-risk": f"{primary} / ({pupils} - {primary}) * 100"},
                hints=["An attack rate is a risk.", "The households play no part yet."],
                explain="An attack rate is the cases over the people at risk at the start.",
            ),
            Number(
                "home",
                "What was the secondary attack rate in the households?",
                answer=100 * et.risk(cases=secondary, people=contacts).value,
                unit=PERCENT,
                steps={"contacts": f"{members} - {primary} - {immune}"},
                work=f"{secondary} / contacts * 100",
                mistakes={
                    "primary-cases-kept": [
                        f"{secondary} / ({members} - {immune}) * 100",
                        f"({secondary} + {primary}) / ({members} - {immune}) * 100",
                    ],
                    "immune-left-in-denominator": f"{secondary} / ({members} - {primary}) * 100",
                    "whole-household-as-contacts": f"{secondary} / {members} * 100",
                },
                hints=[
                    "Who could have caught it at home?",
                    "Take the sick pupils and the immune out of the households.",
                ],
                explain="The pupils brought it home, so they are in neither top nor bottom.",
            ),
        ],
        avoid=[],
    )
