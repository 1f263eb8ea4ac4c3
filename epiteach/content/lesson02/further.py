"""Problems for lesson 02's further sections: time scales, and events that come back."""

import epiteach as et
from epiteach.practice import Choice, Draw, Number, Question, per_person_time, person_time, template

_AGE, _DATE, _SINCE = "Their age at the time", "The date on the calendar", "The time since joining"
_STUDIES = {
    _AGE: [
        "follows volunteers of 55 to 90 for dementia. They joined on whichever day the study's "
        "van came to their street, over three years",
        "follows women of 50 to 95 for hip fractures. They joined when a letter happened to reach "
        "them, over five years",
    ],
    _DATE: [
        "follows healthy students for influenza. They joined on any day from September to March",
        "follows outdoor workers in their thirties for heatstroke. All had years in the job, and "
        "they joined on any day from January to December",
    ],
    _SINCE: [
        "follows adults in their forties for wound infections. They joined on the day of their "
        "operation, over four years",
        "follows smokers in their thirties for a return to smoking. They joined on the day they "
        "gave up, over three years",
    ],
}


@template("which-clock", title="Which clock?", lesson=2, judgement=True)
def which_clock(draw: Draw) -> Question:
    scale, low = draw.pick(list(_STUDIES)), draw.pick([40, 50, 60])
    high = low + 20
    people = draw.shuffled(
        [
            (low - draw.integer(2, 6), low + draw.integer(2, 18)),
            (low + draw.integer(1, 8), low + draw.integer(10, 19)),
            (low + draw.integer(3, 18), high + draw.integer(2, 7)),
        ]
    )
    inside = [(max(start, low), min(end, high)) for start, end in people]
    spans = ", ".join(f"one from {start} to {end}" for start, end in people)
    unsuited = {
        "age-scale-unsuited": _AGE,
        "calendar-scale-unsuited": _DATE,
        "follow-up-scale-unsuited": _SINCE,
    }
    reasons = {
        _AGE: "The rate climbs steeply with age, and the day of joining means nothing to the body.",
        _DATE: "The rate rises and falls with the season, for everyone at once.",
        _SINCE: "Joining marks a real event. The rate is high soon after it, and then falls.",
    }
    study = draw.pick(_STUDIES[scale])
    return Question(
        "Two studies have to decide how to line up their follow-up.",
        [
            Choice(
                "scale",
                f"The first {study}. When it compares people, on which time "
                "scale is it most important that they are at the same point?",
                answer=scale,
                mistakes={name: x for name, x in unsuited.items() if x != scale},
                hints=[
                    "Along which clock does the rate of this outcome change most?",
                    "Did anything happen to these people on the day they joined?",
                ],
                explain=reasons[scale],
            ),
            Number(
                "band",
                f"The second uses age. It follows three people between these birthdays: {spans}. "
                f"How much time at risk do they give between the ages of exactly {low} and {high}?",
                answer=sum(end - start for start, end in inside),
                unit=person_time(),
                work=" + ".join(f"({end} - {start})" for start, end in inside),
                mistakes={
                    "time-before-entry": " + ".join(f"({end} - {low})" for _, end in inside),
                    "time-outside-the-band": " + ".join(f"({e} - {s})" for s, e in people),
                },
                hints=[
                    "Draw the three lines on an axis of age, and mark the band.",
                    "Count the part of each line that lies inside the band.",
                ],
                explain="A person gives time to a band only while in it and being followed.",
            ),
        ],
        avoid=[study, spans, low, high],
    )


@template("attacks-that-come-back", title="Attacks that come back", lesson=2)
def attacks_that_come_back(draw: Draw) -> Question:
    children, years = draw.integer(120, 300, 10), draw.pick([2, 3])
    ever = round(children * draw.decimal(0.35, 0.5, 0.01))
    attacks = round(ever * draw.decimal(2.2, 3.4, 0.1))
    before = round(ever * years * draw.decimal(0.3, 0.45, 0.01))
    to_first = f"({children} - {ever}) * {years} + {before}"
    first = et.rate(cases=ever, person_time=(children - ever) * years + before)
    return Question(
        f"A clinic follows {children} children with asthma for {years} years each. Of them, "
        f"{ever} have at least one attack, and there are {attacks} attacks in all. Those {ever} "
        f"children give {before} person-years before their first attack in the study. An attack "
        "is so short that its own days can be ignored.",
        [
            Number(
                "first",
                "What is the rate of first attacks?",
                answer=100 * first.value,
                unit=per_person_time(100),
                steps={"years": to_first},
                work=f"{ever} / years * 100",
                mistakes={
                    "time-after-event": f"{ever} / ({children} * {years}) * 100",
                    "repeats-over-time-to-first": f"{attacks} / years * 100",
                    "case-time-left-out": f"{ever} / (({children} - {ever}) * {years}) * 100",
                },
                more_mistakes={"only-the-cases-time-counted": f"{ever} / {before} * 100"},
                hints=[
                    "Each clock stops at the child's first attack.",
                    "The children with no attack give the whole period.",
                ],
                explain="First attacks go with the time before a first attack.",
            ),
            Number(
                "every",
                "What is the rate of all attacks?",
                answer=100 * et.rate(cases=attacks, person_time=children * years).value,
                unit=per_person_time(100),
                work=f"{attacks} / ({children} * {years}) * 100",
                mistakes={
                    "repeats-over-time-to-first": f"{attacks} / ({to_first}) * 100",
                    "repeats-left-uncounted": f"{ever} / ({children} * {years}) * 100",
                },
                hints=["Could a child who has had one attack have another?", "No clock stops."],
                explain="If later attacks are counted, so is the time in which they could happen.",
            ),
        ],
        avoid=[],
    )
