"""Each turn of phrase that the reader knows, with the value that a person would take from it."""

import pytest

from epiteach.practice import (
    COUNT,
    PERCENT,
    PROPORTION,
    RATIO,
    amount,
    per_people,
    per_person_time,
    person_time,
)
from epiteach.practice.reading import Context, Unreadable, read_interval, read_number

RISK, RATE, YEARS = per_people(1000), per_person_time(1000), person_time()
STORY = "Of 200 nurses, 40% work nights. They are followed for 4 years."


def context(prompt="What is it?", story=STORY):
    return Context(prompt, f"{story}\n{prompt}")


def each(*groups):
    """Each text after a unit and what is expected, as one case."""
    rows = [(unit, expected, text) for unit, expected, *texts in groups for text in texts]
    return pytest.mark.parametrize(("unit", "expected", "text"), rows, ids=[row[2] for row in rows])


@each(
    (COUNT, 21, "twenty-one", "about twenty one", "I think it is about ninety nine - 78"),
    (COUNT, 21, "two groups, 21", "in year 3 21", "3 years 21", "ages 50 to 74: 21", "+21"),
    (COUNT, 21, "200 nurses gave 21", "21, from the 200", "the 40% group has 21", "21 at visit 2"),
    (COUNT, 2001, "2k+1", "+".join(["1"] * 70) + "+1931"),
    (RATIO, 2.5, "2½", "Answer - 2.5", "sqrt(25)^2/10", "sqrt 6.25", "- -2.5", "e 2.5"),
    (
        RATIO,
        2.5,
        "2.5, p = 0.03",
        "z = 1.96 2.5",
        "2.5 (95% CI 1.2 to 5.1)",
        "2.5 CI 95% 1.2 to 5.1",
    ),
    (
        RATIO,
        2.5,
        "2.5 (1.2 to 5.1)",
        "2.5 (1.2, 5.1)",
        "1 group has 2.5",
        "2.5 in the 4-year study",
    ),
    (
        RATIO,
        2.5,
        "(5 / 2 = 2.5)",
        "(a 5) / 2 = 2.5",
        "50 cases / 20 cases = 2.5",
        "RR = 2.5 = high",
    ),
    (RATIO, 2.5, "10 nurses / 4 = 2.5", "risk 5 / risk 2 = 2.5", "RR1 = 2.5", "x=5/2=2.5"),
    (RATIO, 2.5, "2.5, so not chance", "1-1.5*-1", "3-4*0.125"),
    (RATIO, -2.5, "is - 2.5", "about -2.5"),
    (RATIO, 0, "5-5"),
    (
        PROPORTION,
        0.25,
        "25 out of 100",
        "25 in every 100",
        "25 for every hundred",
        "25 of every 100",
    ),
    (
        PROPORTION,
        0.25,
        "250 in a thousand",
        "250 per a thousand",
        "2.5 in 10",
        "1 in 4",
        "50 of 200",
    ),
    (PROPORTION, 0.25, "0.25 of the 200", "25% of 200", "(25%)", "0.25 per person"),
    (
        PROPORTION,
        0.25,
        "50 nurses among the 200",
        "per 100 nurses it is 25",
        "25,000 per 100 thousand",
    ),
    (PROPORTION, 0.25, "250 per 10^3 nurses", "250 per 1k nurses", "25 per 100 per person"),
    (PROPORTION, 0.25, "it was 0.25 in 4 years", "50/200 nurses", "1-75/100", "0.5*50/100"),
    (
        PROPORTION,
        0.25,
        "0.25 at year 4",
        "0.25 for the 4 years",
    ),
    (PROPORTION, 0.25, "0.25 among those 60 years old", "25% at age 60", "0.25 over 48 months"),
    (PROPORTION, 0, "0 of 200"),
    (RISK, 250, "25/100", "25 / 100 nurses", "50/200 nurses", "0.25 per person", "25/100*1000"),
    (RISK, 250, "0.25 out of every 1", "25% in the 1000"),
    (
        RATE,
        5,
        "5 per 1000 py",
        "0.005 per py",
        "0.005 a year",
        "0.5% a year",
        "5 per 1000 per year",
    ),
    (RATE, 5, "per 1000 person-years: 5", "per person-year: 0.005", "5 per 1000 person years here"),
    (RATE, 5, "20 per 4000 py over 4 years", "5 per 1000 bed-years", "10 in 2000 person-years"),
    (YEARS, 800, "800 py", "800 person-years in 4 years", "in the 4-year study, 800 years"),
    (YEARS, 800, "200 nurses, 800 years", "800 more years", "9600 months"),
    (amount("people"), 20.4, "20.4, so 21", "20.4 people"),
)
def test_the_number_that_is_meant(unit, expected, text):
    reading = read_number(text, unit, context())[0]
    assert (reading.value, reading.unit_slip, reading.doubt) == (pytest.approx(expected), "", "")


@each(
    (RATIO, "more than one", "2.5 and 1.2 to 5.1", "2.5 or 3.5", "2.5, 4", "1.3 = 2.5", "2-3"),
    (RATIO, "more than one", "2.5 ± 0.5", "1 in 7 and 2.5", "200 and 2.5", "1.2 to 5.1"),
    (amount("people"), "more than one", "20.4, so 23"),
    (PROPORTION, "more than one", "0.25 in 4.5", "2 of 4.5", "5 was what I got from all of 20"),
    (RATIO, "may change what your number says", "not 2.5", "2.5 squared", "2.5 twice over"),
    (PROPORTION, "not all of them", "half of 5", "0.25 in 100", "25% in 1000"),
    (RATIO, "too many", "(" * 70 + "1" + ")" * 70),
    (PROPORTION, "Per what", "5 per"),
)
def test_what_is_refused(unit, expected, text):
    with pytest.raises(Unreadable, match=expected):
        read_number(text, unit, context())


@each(
    (PROPORTION, "period is 4 years, not 1 year", "0.25 a year", "0.25 per year", "yearly: 0.25"),
    (PROPORTION, "period is 4 years, not 2 years", "0.25 over 2 years", "0.25 by year 2"),
    (PROPORTION, "period is 4 years, not 8 years", "0.25 over 8 years"),
    (PROPORTION, "Only a rate", "0.25 per py", "0.25 per person-year"),
    (RATE, "not per person", "5 per 1000 nurses", "5 per person", "5 in 1000"),
    (YEARS, "Person-years are not people", "800 nurses"),
    (amount("years"), "Years are not people", "8 nurses"),
    (COUNT, "not for a share", "21%", "21 per 1000"),
    (RATIO, "no unit", "2.5 per person", "2.5 years"),
)
def test_a_unit_of_the_wrong_kind(unit, expected, text):
    assert expected in read_number(text, unit, context())[0].unit_slip


def test_the_periods_that_a_question_allows():
    def slip(text, prompt, unit=PROPORTION):
        return read_number(text, unit, context(prompt))[0].unit_slip

    later = "What is the risk in Years 2 to 5?"
    assert [bool(slip(f"0.2 over {n} years", later)) for n in (2, 3, 5, 7)] == [0, 0, 0, 1]
    assert "not about a period of 7 years" in slip("0.2 over 7 years", later)
    assert not slip("0.2 by year 6", "What is the risk in the next three years?")
    assert slip("0.2 over 6 years", "What is the risk in the next three years?")
    assert slip("0.2 over 2 years", "What is the risk by year 3?")
    assert slip("21 over 2 years", "How many are treated for 3 years?", COUNT)
    assert not slip("21 over 2 years", "How many?", COUNT)
    assert not slip("5 over 2 years", "What is the 3-year rate?", RATE)


def test_fewer_can_make_a_difference_negative_and_nothing_else():
    asked = context("What is the difference?")
    plain, negated = read_number("0.50 fewer", RISK, asked)
    assert (plain.value, negated.value, negated.likely) == (0.5, -0.5, False)
    assert negated.rounds == pytest.approx((-0.505, -0.495))
    assert read_number("5 fewer", RISK, asked)[1].roughly == (-5.5, -4.5)
    assert len(read_number("5 people", RISK, asked)) == 1
    assert len(read_number("5 fewer", RISK, context())) == 1


def test_cases_a_year_need_their_person_time():
    assert [each.value for each in read_number("45 a year", RATE)] == [45_000, 45]
    assert "how much person-time" in read_number("45 a year", RATE)[1].unit_slip
    for text in ("45", "45 per py", "45 per 1000 a year", "4.5% a year", "45 per 1000 py"):
        assert len(read_number(text, RATE)) == 1


def test_a_bare_number_may_be_a_proportion_where_it_is_a_likely_one():
    def likely(text, unit):
        return [(each.value, each.likely) for each in read_number(text, unit)]

    assert likely("0.5", PERCENT) == [(0.5, True), (50, True)]
    assert likely("1", PERCENT) == [(1, True), (100, True)]
    assert likely("5", PERCENT) == [(5, True), (500, False)]
    assert likely("500", PERCENT)[0] == (500, True)
    assert likely("5", amount("%")) == [(5, True), (500, True)]
    assert likely("50", amount("%"))[1] == (5000, False)
    assert likely("5 in 20", amount("%")) == likely("25%", PERCENT) == [(25, True)]
    assert not any(read_number(text, PROPORTION)[0].bare for text in ("5%", "5 years", "5 a year"))


@each(
    (
        RATIO,
        (1.2, 3.4),
        "2.0 (1.2 to 3.4)",
        "2.0, 1.2, 3.4",
        "CI 95% 1.2 to 3.4",
        "95% level 1.2-3.4",
    ),
    (RATIO, (1.2, 3.4), "ages 50 to 74: 1.2 to 3.4", "2.3 ± 1.1", "2.0, CI: 1.2, 3.4", "1.2,3.4"),
    (
        RATIO,
        (1.2, 3.4),
        "over 4 years 1.2, 3.4",
        "2.0, (1.2, 3.4)",
        "4.2-3 to 3.4",
        "z = 2 1.2 to 3.4",
    ),
    (RATIO, (50, 74), "ages 50 to 74"),
    (PERCENT, (10, 30), "10 to 30%", "20% ± 10%", "20 ± 10%", "1 in 10 to 3 in 10"),
    (PERCENT, (95, 99), "CI 95% to 99%", "95% to 99%"),
    (RISK, (100, 300), "10 to 30%", "10 to 30 per 100", "1 per 10 to 30 per 100"),
)
def test_the_interval_that_is_meant(unit, expected, text):
    found = [(low.value, high.value) for low, high in read_interval(text, unit, context())]
    assert pytest.approx(expected) in found


@pytest.mark.parametrize("text", ["9, 1.2, 3.4", "7 8 1.2 to 3.4", "1.2 or 3.4", "2.4"])
def test_what_is_no_interval(text):
    with pytest.raises(Unreadable):
        read_interval(text, RATIO, context())


def test_an_interval_has_a_period_too():
    assert (
        "not 2 years"
        in read_interval("0.1 to 0.3 over 2 years", PROPORTION, context())[0][0].unit_slip
    )


@pytest.mark.parametrize(
    ("text", "rounds", "roughly"),
    [
        ("2.4", (2.35, 2.45), None),
        ("-2.4", (-2.45, -2.35), None),
        ("2.43", (2.425, 2.435), None),
        ("243", (242.5, 243.5), None),
        ("100", (99.5, 105), (95, 150)),
        ("1.0", (0.995, 1.05), (0.95, 1.5)),
        ("1.00", (0.995, 1.05), None),
        ("2.0", (1.95, 2.05), None),
        ("2", (1.95, 2.05), (1.5, 2.5)),
        ("1", (0.995, 1.05), (0.95, 1.5)),
        ("0.0", None, (-0.05, 0.05)),
        ("0", None, None),
        ("3/5", (0.595, 0.605), None),
        ("1+1", (1.95, 2.05), None),
        ("1 in 25", (1 / 25.5, 1 / 24.5), None),
    ],
)
def test_what_a_number_is_a_rounding_of(text, rounds, roughly):
    reading = read_number(text, PROPORTION)[0]
    for (low, high), expected in (reading.rounds, rounds), (reading.roughly, roughly):
        assert (None if low > high else (low, high)) == (expected and pytest.approx(expected))
