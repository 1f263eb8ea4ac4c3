"""Problems for lesson 02: counting person-time."""

import epiteach as et
from epiteach.practice import (
    Chart,
    Draw,
    Line,
    Number,
    Question,
    per_person_time,
    person_time,
    template,
)


@template("six-follow-up-lines", title="Six vets", lesson=2)
def six_follow_up_lines(draw: Draw) -> Question:
    cases = draw.pick([2, 3])
    fates = draw.shuffled(["case"] * cases + ["lost"] * 2 + ["stayed"] * (4 - cases))
    entry = draw.shuffled([0, 0, 0, 0, draw.integer(1, 3), draw.integer(2, 5)])
    people = [
        (start, 10 if fate == "stayed" else draw.integer(start + 2, 9), fate)
        for start, fate in zip(entry, fates, strict=True)
    ]
    years = sum(end - start for start, end, _ in people)

    def added(*, run_on: str = "", skip: str = "") -> str:
        ends = [(s, 10 if fate == run_on else e) for s, e, fate in people if fate != skip]
        return " + ".join(f"({end} - {start})" if start else f"{end}" for start, end in ends)

    def marks(case: bool) -> tuple[list[int], list[int]]:
        rows = [i for i, fate in enumerate(fates) if (fate == "case") == case]
        return [people[i][1] for i in rows], [6 - i for i in rows]

    wrong = {
        "time-after-event": added(run_on="case"),
        "time-after-loss": added(run_on="lost"),
        "case-time-left-out": added(skip="case"),
        "censored-people-dropped": added(skip="lost"),
        "time-before-entry": " + ".join(str(end) for _, end, _ in people),
        "study-length-as-follow-up": "6 * 10",
    }
    return Question(
        "A 10-year study watches vets for an allergy to animals. Each line shows one vet, from "
        "joining the study to leaving it. All six were well when they joined.",
        [
            Number(
                "years",
                "How much person-time at risk do the six give in all?",
                answer=years,
                unit=person_time(),
                work=added(),
                mistakes=wrong,
                hints=["Not every line starts at 0.", "Find each line's length, and add them up."],
                explain="Each vet counts from joining until the allergy or until last seen.",
            ),
            Number(
                "rate",
                "What is the rate of allergy?",
                answer=100 * et.rate(cases=cases, person_time=years).value,
                unit=per_person_time(100),
                work=f"{cases} / years * 100",
                mistakes={
                    "cases-over-people-as-rate": f"{cases} / 6 * 100",
                    "study-length-as-follow-up": f"{cases} / (6 * 10) * 100",
                },
                more_mistakes={"leavers-as-cases": f"({cases} + 2) / years * 100"},
                hints=["Only the crosses are cases.", "Divide by (a), and multiply by 100."],
                explain="Those who were censored add time to the bottom, and nothing to the top.",
            ),
        ],
        chart=Chart(
            " ".join(
                f"Vet {name}: year {start} to {end}, "
                + ("then allergy." if fate == "case" else "last seen well.")
                for name, (start, end, fate) in zip("ABCDEF", people, strict=True)
            ),
            [
                *(Line([start, end], [6 - i] * 2) for i, (start, end, _) in enumerate(people)),
                Line(*marks(True), "Allergy", "crosses"),
                Line(*marks(False), "Last seen well", "rings"),
            ],
            x_label="Year of the study",
            y_label="Vet",
            x_ticks=range(11),
            y_ticks=range(6, 0, -1),
            y_names=list("ABCDEF"),
        ),
        avoid=[100],
    )


@template("two-running-clubs", title="Two running clubs, two units", lesson=2)
def two_running_clubs(draw: Draw) -> Question:
    north_months, south_years = draw.integer(900, 2400, 60), draw.integer(70, 190, 5)
    north = round(north_months / 12 * draw.decimal(0.25, 0.45, 0.01))
    south = round(south_years * draw.decimal(0.6, 0.85, 0.01))
    injuries = f"({north} + {south})"
    both = et.rate(cases=north + south, person_time=north_months / 12 + south_years)
    return Question(
        f"Two running clubs record their members' first injuries. North Club has {north} in "
        f"{north_months:,} person-months at risk. South Club has {south} in {south_years} "
        "person-years at risk.",
        [
            Number(
                "north",
                "What is North Club's rate of injury?",
                answer=100 * et.rate(cases=north, person_time=north_months / 12).value,
                unit=per_person_time(100),
                work=f"{north} / ({north_months} / 12) * 100",
                mistakes={
                    "time-units-mixed": [
                        f"{north} / {north_months} * 100",
                        f"{north} / ({north_months} * 12) * 100",
                    ]
                },
                hints=["Convert the time first.", "Twelve person-months make one person-year."],
                explain="The same time is fewer years than months, so the rate per year is larger.",
            ),
            Number(
                "together",
                "What is the rate in the two clubs together?",
                answer=100 * both.value,
                unit=per_person_time(100),
                steps={"years": f"{north_months} / 12 + {south_years}"},
                work=f"({north} + {south}) / years * 100",
                mistakes={
                    "time-units-mixed": f"({north} + {south}) / ({north_months} + {south_years})"
                    " * 100",
                    "rates-averaged": f"(north + {south} / {south_years} * 100) / 2",
                },
                routes={
                    # With the person-years that the answer for North Club implies.
                    f"{injuries} / ({north} / north * 100 + {south_years}) * 100": "",
                    # As the mean of the two rates, weighted by person-time.
                    f"(north * {north_months} / 12 + {south} * 100) / years": "",
                },
                more_mistakes={
                    "time-units-mixed": [
                        f"{injuries} / ({north_months} + {south_years} * 12) * 100",
                        f"{injuries} / ({north_months} * 12 + {south_years}) * 100",
                    ],
                    "group-rates-added": f"north + {south} / {south_years} * 100",
                },
                hints=[
                    "Treat the two clubs as one cohort.",
                    "Add the injuries, add the person-years, and only then divide.",
                ],
                explain="Person-time can be added once it is all in one unit.",
            ),
        ],
        avoid=[],
    )


@template("transplant-wait", title="Waiting for a transplant", lesson=2)
def transplant_wait(draw: Draw) -> Question:
    patients = draw.integer(150, 300, 10)
    waiting, after, never = (
        round(patients * draw.decimal(low, high, 0.05))
        for low, high in ((0.6, 1.0), (1.6, 2.4), (0.9, 1.4))
    )
    died_after = round(after * draw.decimal(0.12, 0.17, 0.01))
    died_without = round((waiting + never) * draw.decimal(0.17, 0.22, 0.01))
    return Question(
        f"A registry follows patients from the day they join a transplant list. The {patients} who "
        f"get a transplant spend {waiting} person-years waiting for it, and {after} person-years "
        f"after it, during which {died_after} die. The patients who never get one give {never} "
        f"person-years, during which {died_without} die.",
        [
            Number(
                "treated",
                "What is the death rate with a transplant?",
                answer=100 * et.rate(cases=died_after, person_time=after).value,
                unit=per_person_time(100),
                work=f"{died_after} / {after} * 100",
                mistakes={
                    "waiting-time-as-treated": f"{died_after} / ({waiting} + {after}) * 100",
                    "cases-over-people-as-rate": f"{died_after} / {patients} * 100",
                },
                hints=["When does a patient start to be treated?", "Use only the time after it."],
                explain="Treated time starts on the day of the transplant.",
            ),
            Number(
                "untreated",
                "What is the death rate without a transplant?",
                answer=100 * et.rate(cases=died_without, person_time=waiting + never).value,
                unit=per_person_time(100),
                work=f"{died_without} / ({waiting} + {never}) * 100",
                mistakes={"waiting-time-dropped": f"{died_without} / {never} * 100"},
                hints=[
                    "Sort the time, not the people.",
                    "Two of the three amounts of person-time were lived without a transplant.",
                ],
                explain="All time on the list is untreated time, whatever happens later.",
            ),
        ],
        avoid=[],
    )
