"""Problems for lesson 02 on judging how a study counted its time."""

from typing import NamedTuple

import epiteach as et
from epiteach.measures.formats import number
from epiteach.practice import Choice, Draw, Number, Question, Written, per_person_time, template

_HIGH, _LOW, _RIGHT = "Too high", "Too low", "Near right"


class _Study(NamedTuple):
    story: str
    reason: str


_COUNTING = {
    _LOW: [
        _Study(
            "It counts each person's time from joining until they move away or the study ends, "
            "whatever happens to them in between.",
            "The cases' clocks ran on after their first attack, which adds time but no cases.",
        ),
        _Study(
            "It recruits, over several years, people who have never had an attack. It counts each "
            "one's time from the day the study opened until an attack or last contact.",
            "Nobody could have been a case before joining, so that adds time but no cases.",
        ),
    ],
    _HIGH: [
        _Study(
            "It counts every case seen, and the time at risk of the cases and of those who stayed "
            "to the end. A third of the people moved away for unrelated reasons, still well, and "
            "are left out.",
            "Had the movers had an attack before leaving, it would have counted. So must their "
            "time, and without it the denominator is too small.",
        ),
        _Study(
            "It divides all the cases seen by the time, from joining to last contact, of "
            "everyone who stayed free of attacks.",
            "The cases were at risk until their attacks, and that time is missing.",
        ),
    ],
    _RIGHT: [
        _Study(
            "It recruits over several years, so some people are seen for only a few months. It "
            "counts each one's time from joining until an attack or last contact.",
            "Each clock ran just while a case could have been counted. Short spells do no harm "
            "when the rate is steady.",
        ),
        _Study(
            "A third of the people move away for unrelated reasons, still well. It keeps their "
            "time up to the move, though nobody knows what became of them. Other clocks stop at "
            "an attack or at the study's end.",
            "The unseen time and the unseen cases are left out together, as they should be.",
        ),
    ],
}
_LEAVING = {
    _LOW: [
        _Study(
            "Those whose skin has begun to itch, which often comes before eczema, tend to leave "
            "the trade before their next examination.",
            "The study loses people just before they become cases.",
        ),
        _Study(
            "The salons where hands are wet all day, which is hardest on the skin, are too busy "
            "to keep sending in their forms.",
            "Those who stay in the study are at lower risk than those who leave it.",
        ),
    ],
    _HIGH: [
        _Study(
            "Those whose skin has never given them a moment's trouble see no point in the "
            "examinations, and tend to stop coming.",
            "The study loses healthy time, and keeps the people most likely to become cases.",
        ),
        _Study(
            "The salons that supply gloves, which protect the skin, belong to a chain that pulls "
            "out after the first year.",
            "Those who stay in the study are at higher risk than those who leave it.",
        ),
    ],
    _RIGHT: [
        _Study(
            "Money runs short after the first year, and the study stops following everyone who "
            "was born in an even-numbered month.",
            "Month of birth says nothing about the skin, so those who stay are like the rest.",
        ),
        _Study(
            "A computer fault wipes out the addresses of half of them, from all kinds of salon "
            "alike, and those people are never seen again.",
            "The loss is large, but those who stay are like those who were lost.",
        ),
    ],
}


def _wrong_options(truth: str, overlooked: str, reversed_: str) -> dict[str, str | list[str]]:
    if truth == _RIGHT:
        return {"sound-follow-up-doubted": [_HIGH, _LOW]}
    return {overlooked: _RIGHT, reversed_: _LOW if truth == _HIGH else _HIGH}


@template("too-high-or-too-low", title="Too high, or too low?", lesson=2, judgement=True)
def too_high_or_too_low(draw: Draw) -> Question:
    counted, left = draw.pick(list(_COUNTING)), draw.pick(list(_LEAVING))
    counting, leaving = draw.pick(_COUNTING[counted]), draw.pick(_LEAVING[left])
    early, late = draw.integer(2, 5), draw.integer(9, 16)
    early_time, late_time = draw.integer(1500, 2500, 100), draw.integer(400, 900, 100)
    cases = (early * early_time + late * late_time) // 100
    return Question(
        "Three large studies each report a rate of a common outcome. In the first two, the true "
        "rate is steady over time. Judge their results against the true rate in everyone who "
        "joined.",
        [
            Choice(
                "counting",
                f"The first is of first attacks of migraine. {counting.story} How will its rate "
                "come out?",
                answer=counted,
                mistakes=_wrong_options(
                    counted, "miscounted-time-overlooked", "time-error-reversed"
                ),
                hints=[
                    "A clock should run just while an attack would have been counted as a case.",
                    "Is there time in the denominator that should not be, or is some missing?",
                ],
                explain=counting.reason,
            ),
            Choice(
                "leaving",
                "The second is of hand eczema in hairdressers, and stops each clock at the right "
                f"moment. {leaving.story} How will its rate come out?",
                answer=left,
                mistakes=_wrong_options(left, "loss-assumed-harmless", "leavers-risk-reversed"),
                hints=[
                    "What matters is who leaves, more than how many.",
                    "Are those who stay more likely to become cases than the rest, or less?",
                ],
                explain=leaving.reason,
            ),
            Number(
                "rising",
                f"In the third, the rate rises from {early} per 100 person-years in year 1 to "
                f"{late} in year 2. Many people leave at random, so it sees {early_time:,} "
                f"person-years in year 1 and {late_time} in year 2. What overall rate does it "
                "find?",
                answer=100 * et.rate(cases=cases, person_time=early_time + late_time).value,
                unit=per_person_time(100),
                steps={"cases": f"{early / 100} * {early_time} + {late / 100} * {late_time}"},
                work=f"cases / ({early_time} + {late_time}) * 100",
                mistakes={"rates-averaged": f"({early} + {late}) / 2"},
                hints=[
                    "How many cases does it see in each year?",
                    "Divide all the cases by all the person-time.",
                ],
                explain="Loss has taken away more of the dangerous year than of the safe one, so "
                "the overall rate is lower than full follow-up would have found.",
            ),
        ],
        avoid=[100, counting.story, leaving.story, early, late, early_time, late_time],
    )


@template("finishing-the-programme", title="A programme that seems to save lives", lesson=2)
def finishing_the_programme(draw: Draw) -> Question:
    finishers = draw.integer(240, 480, 20)
    after = round(finishers * draw.decimal(1.2, 1.8, 0.05))
    others = round(finishers * draw.decimal(1.1, 1.9, 0.05))
    true_rate = draw.decimal(0.08, 0.16, 0.005)
    died_after, died_others = round(after * true_rate), round((others + finishers) * true_rate)
    finished = 100 * et.rate(cases=died_after, person_time=after).value
    unfinished = 100 * et.rate(cases=died_others, person_time=others + finishers).value
    claimed = 100 * died_after / (after + finishers), 100 * died_others / others
    return Question(
        f"Patients with heart failure start a one-year exercise programme on the day they leave "
        f"hospital, and all time is counted from then. The {finishers} who finish it give "
        f"{after + finishers:,} person-years, and {died_after} of them die. The rest give "
        f"{others} person-years, and {died_others} die. "
        "A leaflet says: “Finishing saves lives! The death rate is "
        f"{number(claimed[0])} per 100 person-years in finishers, and {number(claimed[1])} in "
        "the rest.”",
        [
            Number(
                "finished",
                "Sort the time properly. What is the death rate after finishing?",
                answer=finished,
                unit=per_person_time(100),
                work=f"{died_after} / ({after + finishers} - {finishers}) * 100",
                mistakes={"waiting-time-as-treated": f"{died_after} / {after + finishers} * 100"},
                more_mistakes={"cases-over-people-as-rate": f"{died_after} / {finishers} * 100"},
                hints=[
                    "For how long had each finisher been followed on the day of finishing?",
                    "Take one year for each finisher off the finishers' time.",
                ],
                explain="Nobody is a finisher until the programme's year is over.",
            ),
            Number(
                "unfinished",
                "What is the death rate in time lived without having finished?",
                answer=unfinished,
                unit=per_person_time(100),
                work=f"{died_others} / ({others} + {finishers}) * 100",
                mistakes={"waiting-time-dropped": f"{died_others} / {others} * 100"},
                hints=[
                    "Where would a death during the programme have been counted?",
                    "The time that you took off in (a) belongs here.",
                ],
                explain="A death in the first year counts here, so all of that year's time does.",
            ),
            Written(
                "say",
                "In two or three sentences, tell the leaflet's author what went wrong, and what "
                "the data show.",
                answer="Patients had to survive a year to become finishers, so the leaflet gives "
                f"the finishers {finishers} person-years in which none of them could have died. "
                f"With that time moved to the other side, the death rate is {number(finished)} "
                f"per 100 person-years after finishing and {number(unfinished)} without. These "
                "figures give no sign that finishing saves lives.",
                rubric=[
                    "Says that finishers had to survive the first year",
                    "Says that this year belongs with the time lived without having finished",
                    "Gives both corrected rates, with their unit",
                    "Concludes that the rates are about equal, so the claim is not supported",
                ],
                hints=[
                    "How many finishers could have died in their first year?",
                    "Name the fault, give your two rates, and say what is left of the claim.",
                ],
                explain="The programme's year is immortal time for those who finished it.",
            ),
        ],
        avoid=[],
    )
