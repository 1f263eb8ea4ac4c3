"""Right or wrong is said only of an answer that has been wholly accounted for."""

import csv
from functools import cache
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import epiteach as et
from epiteach.practice import COUNT, RATIO, Choice, Interval, Number, catalogue
from epiteach.practice.marking import mark_all
from epiteach.practice.reading import read_number

with (Path(__file__).parents[1] / "reference/whole-answers.csv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))


def each(text):
    return [piece.strip() for piece in text.replace("\n", "|").split("|") if piece.strip()]


# Each of these claims some other value than {}, or no one value.
CHANGED = each("""
not {} | NOT {} | it is not equal to {} | isn't about {} | never {} | can't be {} | not: {}
I don't think it is {} | {} is wrong | {} is not the answer | {}, but not really | {}? No.
anything but {} | other than {} | except {} | far from {} | nowhere near {} | ≠ {} | != {} | ¬{}
< {} | >{} | ≥ {} | <= {} | less than {} | much bigger than {} | greater than or equal to {}
at least {} | at most {} | up to {} | no more than {} | over {} | under {} | below about {}
exceeds {} | {} or more | {}, or higher | {} at least | {} and up | {} is too low
twice {} | double {} | triple {} | thrice {} | half of {} | half {} | a third of {} | 10% of {}
one tenth of {} | ten times {} | a hundred times {} | twofold {} | the reciprocal of {}
the square of {} | the negative of {} | one over {} | one more than {} | 1 less than {}
{} doubled | {}, halved | {} squared | {} tenfold | {} dozen | {} lakh | {} (in thousands)
{}, then double it | {}, times three | {} multiplied by ten | {} times itself | {} to the tenth
{}, squared of course | {} minus the others | more then {} | atleast {} | &lt; {} | \\neq {}
{} is an underestimate | {} can be ruled out | {} decades | {} flipped | {} or better
{} over 7 | {} take away 1 | {} with two zeros | {} e2 | {} E-1 | {} 7 | {} seven | {} 3 | 7 {}
""")
# Each of these says {} and nothing else about its value.
SAME = each("""
{} | The answer is {}. | I think it is about {} | ≈ {} | ~{} | {}, I think | I'm not sure, but {}
(b) {} | 1d. {} | Q2a: {} | {} (3 s.f.) | {} (2dp) | {} to two decimal places | {} (p<0.05)
{} (P value = 0.001) | {}, so not due to chance | {}, which is not small | {}, no units needed
{}, which is greater than -9999999 | {}, and nobody was left out | {} in the two groups
{} (n=43) | {} (SE = 0.21) | {}, df = 1 | {} assuming no confounding | {} more or less
No one was lost, so it is {} | {} at the 5% level | {} sorry my english is not good
Among those who were not exposed, and the others: {} | {}, higher than I expected | {}!
""")
# These are true too, and need not be understood.
TRUE = each("""
{}, between -99999999 and 99999999 | {}, give or take a little | no less than {}, and no more
{} (my 2nd try) | one answer: {} | {}, as in the first half of the lesson | not 0.000123 but {}
{} (2 groups, 1 outcome) | a little over {}, or a little under | {}, one of two guesses
""")


@cache
def question_of(name):
    return catalogue.templates()[name].variant(3)


@st.composite
def right_answers(draw, kinds=Number | Interval):
    """The names of a problem and of one of its parts, and that part's answer as text."""
    name = draw(st.sampled_from(names_with(kinds)))
    parts = [part for part in question_of(name).parts if isinstance(part, kinds)]
    part = parts[draw(st.integers(0, len(parts) - 1))]
    if isinstance(part, Choice):
        letter = "ABCDEF"[part.options.index(part.answer)]
        return name, part.name, draw(st.sampled_from([letter, f"option {letter}", part.answer]))
    digits = ".15g" if part.unit.exact else ".4f" if max(part.truth) > 0.1 else ".8f"
    text = " to ".join(format(value, digits) for value in part.truth)
    return name, part.name, f"{text} {draw(st.sampled_from(['', part.unit.label]))}".strip()


@cache
def names_with(kinds):
    return [x for x in et.problems() if any(isinstance(p, kinds) for p in question_of(x).parts)]


def verdict_on(problem, part, text):
    return mark_all(question_of(problem), {part: text})[part]


@pytest.mark.slow
@settings(max_examples=3000)
@given(right_answers(), st.sampled_from(CHANGED), st.sampled_from(SAME))
def test_what_changes_the_value_never_leaves_a_right_answer_correct(right, change, dressing):
    problem, part, text = right
    assume(question_of(problem).part(part).truth[0] not in (0, 1))  # ten times 0 is still 0
    for typed in (change.format(text), dressing.format(change.format(text))):
        verdict = verdict_on(problem, part, typed)
        assert not (verdict or verdict.unit_slip), typed  # a slip of unit earns homework points


@pytest.mark.slow
@settings(max_examples=1500)
@given(right_answers(), st.sampled_from(SAME), st.sampled_from(TRUE))
def test_a_true_restatement_is_never_wrong(right, plain, roundabout):
    problem, part, text = right
    assert verdict_on(problem, part, plain.format(text)).status == "correct"
    assert verdict_on(problem, part, roundabout.format(text)).status != "wrong"


DENIALS = each("""
not {} | Not: {} | anything but {} | all except {} | other than {} | ≠ {} | I don't think {}
It is false that {} | {} is wrong | {} is not correct | I would not pick {} | {}? No.
""")


@pytest.mark.slow
@settings(max_examples=600)
@given(right_answers(Choice), st.sampled_from(DENIALS))
def test_a_choice_that_is_denied_earns_nothing(right, denial):
    problem, part, text = right
    assert verdict_on(problem, part, text).status == "correct"
    assert verdict_on(problem, part, denial.format(text)).status != "correct"


@pytest.mark.parametrize(
    "form", each("{}, since counts do not compare | Not sure, but {} | {} - you can't use counts")
)
def test_a_reason_for_a_choice_may_hold_a_negation(form):
    problem = et.problem("two-schools")
    assert problem.check("compare", form.format(problem.answers()["compare"]))


@pytest.mark.parametrize(
    ("problem", "part", "form"),
    [
        ("lake-swimmers", "ratio", "Those who swallowed water, against those who did not: {}"),
        ("supplement-scores", "risk_difference", "Supplement minus none: {}"),
        ("no-reactions", "limit", "By the rule of three, it is {}"),
        ("which-is-more-precise", "se", "The standard error of the log risk ratio: {}"),
    ],
)
def test_the_words_of_the_question_change_nothing(problem, part, form):
    answer = question_of(problem).part(part).answer
    assert verdict_on(problem, part, form.format(f"{answer:.4f}")).status == "correct"


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["typed"])
def test_reference_verdicts_on_whole_answers(row):
    verdict = et.problem(row["problem"]).check(row["part"], row["typed"])
    assert verdict.status in row["status"].split(" or ")
    assert not verdict.unit_slip


# The rate is 250 / 23,750, the ratio 2.871, the fraction 1/3, and the interval 1.09 to 2.60.
VERDICTS = {
    ("job-stress", "rate_ratio", "correct"): """
        2.87, which is greater than 1 | 2.87, so not protective | 2.87 > 1 | 2.87, not 2.78
        2.87, more than double | 2.87, almost three times as high | two point eight seven
        2.87 times higher than the low stress group | RR2.87 | 105.3/36.66 -> 2.87 | 2.87 to 1
        2.87(2.25-3.65) | 2.87 (95% CI 2.25 to 3.65), which does not include 1 | 2.87(105.3/36.66)
        (250/23750)(24550/90) | 2.87, above the null value of 1 | 2.87, rounded up to 2.9 | ٢٫٨٧
        2.87 times as high as in those not under stress | 2.87 among 2,500 adults
        250/23750 ÷ 90/24550 | 2.87 (RD = 68.6) | 2.87 is not 1 | 2.87 is not protective
        2.87 is more than double | (1d) 2.87 | 1(d): 2.87 | Answer to 1d: 2.87""",
    ("job-stress", "rate_ratio", "unclear"): """
        2.87, which is less than 1 | 2.87(3) | 2.87 in 2500 | 2.87 and a half | 2.87 more than 1
        1 and 2.87 | greater or equal 2.87 | aside from 2.87
        2.87 < RR | 2.87 per dozen | 2.87(105/40) | 2.87 to the second | a third lower""",
    (
        "job-stress",
        "rate_ratio",
        "wrong",
    ): "two thirds | 2 7/8 thousand | not 2.87 but 3.5 | RR2.78",
    ("job-stress", "rate_exposed", "correct"): """
        a hundred and five per ten thousand person-years | 0.0105 person-year⁻¹ | 105.3 (1 dp)
        0.0105 year −1 | (250/23750)10000 | 10000 (250/23750)
        250 cases over 23750 person-years | 10.5 for 1000 person-years
        No. of cases per 10,000 PY: 105 | 105 among those who did not have depression""",
    ("job-stress", "rate_exposed", "unclear"): """
        one hundered and five | 105 cases, 1000 person-years | 105 per 10,000 per 2 years
        105 in 10 years per 1000 | 105 year-2 | 0.0105 year -3 | fourty five | 250 over 23750""",
    ("job-stress", "rate_exposed", "wrong"): "105 over 1000 person-years | one hundred and fifty",
    ("supplement-scores", "exposed_fraction", "correct"): """
        a third | two sixths | thirty-three and a third per cent | point three three
        33%, about a third | one third of the 300 high scores | 0.33 (less than half)
        33% would not have happened without the supplement""",
    ("supplement-scores", "exposed_fraction", "unclear"): """
        one third of a third | 33% out of 7 | 0.33 in 100 | 33% of 50%""",
    ("wedding-buffet", "risk_ate", "correct"): r"""
        67.4% (n=43) | 67.4% fell ill, and the rest did not | $67.4\%$ | \frac{29}{43} | 67{,}4""",
    ("wedding-buffet", "risk_ate", "unclear"): """
        50% (n=67.4) | 67.4% did not fall ill | 67.4% higher | 67.4 times""",
    ("recruits-blisters", "interval", "correct"): """
        9% to 160% higher
        1.09 -- 2.60 | 1.09 to 2.60, both above 1 | 1.09 ≤ RR ≤ 2.60 | min 1.09, max 2.60
        1.09 to 2.60 (RR 1.68) | 1.09 to 2.60 does not cross 1""",
    ("recruits-blisters", "interval", "unclear"): """
        outside 1.09 to 2.60 | 1.09 to more than 2.60 | 1.09 to 2.60 out of 7 | <1.09 and >2.60""",
}


@pytest.mark.parametrize(
    ("problem", "part", "status", "typed"),
    [(*where, typed) for where, texts in VERDICTS.items() for typed in each(texts)],
)
def test_turns_of_phrase(problem, part, status, typed):
    verdict = et.problem(problem).check(part, typed)
    assert (verdict.status, verdict.unit_slip) == (status, False)


def test_a_ratio_said_from_the_other_side_is_not_called_wrong():
    ratio = question_of("rotavirus-trial").part("rate_ratio").answer
    typed = f"{1 / ratio:.3f} times lower"
    assert verdict_on("rotavirus-trial", "rate_ratio", typed).status == "unclear"


def test_a_risk_per_its_own_period_is_not_divided_by_it():
    assert et.problem("diabetes-survey", 4417).check("risk", "5.4% per 4 years")


ONES = each("one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|thirteen|fourteen")
ONES += each("fifteen|sixteen|seventeen|eighteen|nineteen")
TENS = each("twenty|thirty|forty|fifty|sixty|seventy|eighty|ninety")


def in_english(n, british):
    for size, word in [(10**6, "million"), (1000, "thousand"), (100, "hundred")]:
        if n >= size:
            head, rest = f"{in_english(n // size, british)} {word}", n % size
            joiner = " and " if british and rest < 100 else " "
            return head + (joiner + in_english(rest, british) if rest else "")
    if n < 20:
        return ONES[n - 1]
    return TENS[n // 10 - 2] + (f"-{ONES[n % 10 - 1]}" if n % 10 else "")


@settings(max_examples=500)
@given(st.integers(1, 2000) | st.integers(1, 999_999_999), st.booleans())
def test_a_whole_number_can_be_written_in_words(n, british):
    assert [reading.value for reading in read_number(in_english(n, british), COUNT)] == [n]


@given(st.integers(1, 99), st.integers(1, 8), st.integers(2, 9))
def test_a_mixed_number_is_a_sum(whole, top, bottom):
    if top < bottom:
        (reading,) = read_number(f"{whole} {top}/{bottom}", RATIO)
        assert reading.value == pytest.approx(whole + top / bottom)


@pytest.mark.parametrize("typed", ["1e-322", "-5e-324", "1e-400", "1e15", "-1e15", "0"])
def test_a_number_of_any_size_gets_a_verdict(typed):
    for name in ("reading-a-power-curve", "job-stress", "nnt-through-infinity"):
        question = catalogue.templates()[name].variant(1)
        verdicts = mark_all(question, dict.fromkeys([p.name for p in question.parts], typed))
        assert {verdict.status for verdict in verdicts.values()} <= {"wrong", "unclear"}
