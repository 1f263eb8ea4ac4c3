"""Problems for lesson 01 on choosing a measure, and on putting one into words."""

import epiteach as et
from epiteach.measures.formats import number, percent
from epiteach.practice import (
    PERCENT,
    Choice,
    Draw,
    Number,
    Question,
    Written,
    per_person_time,
    template,
)

_RISK, _RATE, _PREVALENCE = "A risk", "A rate", "A prevalence"
_NEEDS = {
    _RISK: [
        "A worker with normal hearing asks how likely she is to have lost some of it by the time "
        "her {years}-year contract ends.",
        "An insurer takes on 100 workers with normal hearing. It asks how many of them will have "
        "developed hearing loss {years} years from now.",
    ],
    _RATE: [
        "An inspector wants to know whether hearing loss strikes faster here than at a second "
        "mill, where some workers were followed for one year and some for twenty.",
        "A doctor knows how many years of work people with normal hearing will put in at a "
        "similar mill, where staff come and go. She asks how many cases to expect from them.",
    ],
    _PREVALENCE: [
        "The mill is about to offer a hearing aid to each of these workers who needs one. The "
        "manager asks how many to order.",
        "A safety officer asks how likely it is that one of these workers, picked at random "
        "today, will have trouble hearing a new alarm.",
    ],
}


@template("whatever-it-is-called", title="Whatever it is called", lesson=1, judgement=True)
def whatever_it_is_called(draw: Draw) -> Question:
    workers, years = draw.integer(600, 1500, 50), draw.pick([4, 5, 6])
    existing = round(workers * draw.decimal(0.12, 0.22, 0.01))
    at_risk = workers - existing
    new = round(at_risk * draw.decimal(0.1, 0.2, 0.01))
    time = round((at_risk - new / 2) * years)
    draw.require(abs(new / at_risk - existing / workers) > 0.015)  # or the figure could be either
    sums = {
        _RISK: (new, at_risk, "new cases over the people at risk at the start"),
        _RATE: (new, time, "new cases over person-time at risk"),
        _PREVALENCE: (existing + new, workers, "all the cases at the end over everyone"),
    }
    printed, needed = draw.pick(list(sums)), draw.pick(list(sums))
    top, bottom, fraction = sums[printed]
    label = draw.pick(["rate", "frequency", "level"])
    misnamed = {
        "figure-taken-for-risk": _RISK,
        "figure-taken-for-rate": _RATE,
        "figure-taken-for-prevalence": _PREVALENCE,
    }
    unsuited = {
        "risk-does-not-answer": _RISK,
        "rate-does-not-answer": _RATE,
        "prevalence-does-not-answer": _PREVALENCE,
    }
    reasons = {
        _RISK: "The question is about people who are well now, and one stated period.",
        _RATE: "The question is about new cases in people who give unequal amounts of time.",
        _PREVALENCE: "The question is about who has hearing loss now, whenever it began.",
    }
    return Question(
        f"A mill tests its {workers:,} workers, and {existing} have permanent hearing loss. It "
        f"follows everyone for {years} years, up to today. Those who began with normal hearing "
        f"give {time:,} person-years at risk, and {new} of them develop hearing loss.",
        [
            Choice(
                "printed",
                f"The mill's newsletter says that “the {label} of hearing loss is "
                f"{number(100 * top / bottom)} per 100”. What is that figure really?",
                answer=printed,
                mistakes={name: x for name, x in misnamed.items() if x != printed},
                hints=[
                    "The name that a writer gives a figure is no guide.",
                    "Work out the risk, the rate and the prevalence, and see which one matches.",
                ],
                explain=f"The figure is {top} / {bottom:,} × 100, which is {fraction}.",
            ),
            Choice(
                "needed",
                draw.pick(_NEEDS[needed]).format(years=years)
                + " Which measure answers that most directly?",
                answer=needed,
                mistakes={name: x for name, x in unsuited.items() if x != needed},
                hints=[
                    "Is the question about new cases, or about everyone who has the condition?",
                    "If it is about new cases, is there one period that is the same for everyone?",
                ],
                explain=reasons[needed],
            ),
        ],
    )


@template("two-sentences", title="Two sentences for a newsletter", lesson=1)
def two_sentences(draw: Draw) -> Question:
    painters, years = draw.integer(400, 900, 20), draw.pick([4, 5, 6, 8])
    existing = round(painters * draw.decimal(0.08, 0.14, 0.01))
    at_risk = painters - existing
    new = round(at_risk * draw.decimal(0.14, 0.26, 0.01))
    time = round((at_risk - new * draw.decimal(0.5, 0.6, 0.02)) * years)
    risk = et.risk(cases=new, people=at_risk).value
    rate = 1000 * et.rate(cases=new, person_time=time).value
    return Question(
        f"A union examines {painters} spray painters, and finds that {existing} already have "
        f"asthma. It follows all the others for {years} years. In {time:,} person-years at risk, "
        f"{new} of them develop asthma.",
        [
            Number(
                "risk",
                "What was the risk of asthma over the whole study?",
                answer=100 * risk,
                unit=PERCENT,
                work=f"{new} / ({painters} - {existing}) * 100",
                mistakes={
                    "ill-left-in-denominator": f"{new} / {painters} * 100",
                    "existing-cases-counted": f"({new} + {existing}) / {painters} * 100",
                    "rate-as-risk": f"{new} / {time} * 100",
                },
                more_mistakes={"odds-as-risk": f"{new} / ({at_risk} - {new}) * 100"},
                hints=["Who could become a new case?", "Divide the new cases by those people."],
                explain="Risk is new cases over the people at risk at the start.",
            ),
            Number(
                "rate",
                "What was the rate of asthma?",
                answer=rate,
                unit=per_person_time(1000),
                work=f"{new} / {time} * 1000",
                mistakes={
                    "cases-over-people-as-rate": f"{new} / {at_risk} * 1000",
                    "existing-cases-counted": f"({new} + {existing}) / {time} * 1000",
                },
                hints=["A rate divides by time at risk.", "Multiply up to the unit asked for."],
                explain="A rate is new cases over person-time at risk.",
            ),
            Written(
                "say",
                "Write two sentences for the union's newsletter, one for each result. A reader "
                "who sees nothing else should not be able to mistake one for the other.",
                answer=f"Of the painters who did not have asthma at the start, {percent(risk)} "
                f"developed it within {years} years. New cases arose at a rate of {number(rate)} "
                "per 1,000 person-years at risk.",
                rubric=[
                    "Says that the risk is for painters who had no asthma at the start",
                    f"Gives the risk with its period, {years} years",
                    "Gives the rate with a unit of person-time, and not as a share of people",
                ],
                hints=[
                    "Who was counted, and what happened to them?",
                    "A risk needs its period, and a rate needs its unit.",
                ],
                explain="Each number needs the words that say what it was divided by.",
            ),
        ],
        avoid=[],
    )
