"""Each marking rule, on answers worked by hand from the stories."""

import csv
import json
import math
from pathlib import Path

import pytest

import epiteach as et
from epiteach.homework.question_json import freeze, thaw
from epiteach.practice.catalogue import templates
from epiteach.practice.marking import mark_all

with (Path(__file__).parents[1] / "reference/fair-verdicts.csv").open(encoding="utf-8") as file:
    FAIR = list(csv.DictReader(file))


def check(problem, part, typed, **earlier):
    opened = et.problem(problem, None if problem in ("job-stress", "supplement-scores") else 4417)
    for name, answer in earlier.items():
        opened.check(name, answer)
    return opened.check(part, typed)


def cases(*groups):
    """Each text after a problem and a part, as one case."""
    rows = [(problem, part, text) for problem, part, *texts in groups for text in texts]
    return pytest.mark.parametrize(("problem", "part", "typed"), rows)


@pytest.mark.parametrize("row", FAIR, ids=lambda row: f"{row['part']}:{row['typed']}")
def test_the_verdict_that_a_fair_assistant_gives(row):
    seed = int(row["seed"]) if row["seed"] else None
    verdict = et.problem(row["problem"], seed).check(row["part"], row["typed"])
    assert verdict.status == row["status"]
    for words in row["says"].split("|"):
        assert words in verdict.message.lower()


@cases(
    ("job-stress", "rate_exposed", "110", "1.1e2", "110.0", "11 per 1,000 person-years", "55 * 2"),
    ("missing-person-time", "years", "50,000", "50k", "50 thousand person-years", "5.0 x 10^4"),
    ("supplement-scores", "exposed_fraction", "33%", "1 in 3", "one in three", "⅓"),
)
def test_two_figures_are_right_however_they_are_written(problem, part, typed):
    verdict = check(problem, part, typed)
    assert (verdict.status, verdict.remark) == ("correct", "")


@cases(
    ("job-stress", "rate_exposed", "120", "111", "104.1", "0.012 per person-year"),
    ("missing-person-time", "years", "49,000", "51k"),
    ("job-stress", "rate_ratio", "3.0", "6 / 2"),
    ("well-water-areas", "in_all", "60.0", "3 of 5"),
    ("no-reactions", "limit", "1 in 150", "7.0 in 900"),
)
def test_other_roundings_are_wrong(problem, part, typed):
    assert check(problem, part, typed).status == "wrong"


@cases(
    ("job-stress", "rate_ratio", "3", 3.0),
    ("diabetes-survey", "risk", 0.05, "5%", "0.1", "1 in 20"),
    ("recruits-blisters", "interval", "1 to 4", "1.48 to 4"),
    ("missing-person-time", "each", "about 10 years"),
)
def test_one_figure_is_never_wrong_or_a_misconception(problem, part, typed):
    verdict = check(problem, part, typed)
    assert verdict.mistake is None
    # 9.92 is 10 to two figures as well.
    assert verdict.status == ("correct" if part == "each" else "unclear")
    assert ("another digit" in verdict.message) == (part != "each")


def test_a_rounded_count_is_asked_for_again():
    assert "must be exact" in check("diabetes-survey", "at_risk", "1,100").message
    assert check("diabetes-survey", "at_risk", "1,100").status == "unclear"
    assert check("diabetes-survey", "at_risk", "1,076").status == "wrong"


@cases(
    (
        "violinists-shoulders",
        "risk_ratio",
        "Violinists had 3.1 times the risk of singers over 2 years.",
        "RR = (68/180) / (47/390) = 3.13",
        "RR = (a/n1) / (c/n0) ≈ 3.13",
        "3.13 (95% CI 2.26 to 4.35)",
        "3.13 (2.26-4.35)",
        "3.13, 95% CI: 2.26, 4.35",
        "RR 3.13, which is above 1 (p < 0.001)",
        "Answer - 3.13",
        "3.13:1",
        "3·13",
        "b) 3.13",
    ),
    (
        "wedding-buffet",
        "risk_ate",
        "31 of the 42 guests",
        "31 out of 42",
        "73.8% (31/42)",
        "0.738, or 74%",
        "74 per cent",
        "Of the 42 who ate oysters, 74% fell ill within two days",
        "738 per 1,000",
        "7.4 in 10",
    ),
    ("two-schools", "river", "For every 1,000 pupils, 86 caught flu", "8.6%", "112/1300 pupils"),
    (
        "warehouse-backs",
        "difference",
        "The difference per 1,000 person-years is 19.9",
        "1.99 per 100 worker-years",
        "199/10,000 PY",
        "1.99% a year",
        "1.66 per 1000 person-months",
    ),
    ("warehouse-backs", "avoided", "139 injuries in 7,000 person-years", "About 140 fewer."),
    ("care-home-falls", "expected", "238 of the 300 residents", "238 out of 300 over 7 years"),
    (
        "fracture-trial",
        "nnt",
        "Treat 22 women for 3 years to prevent 1 fracture",
        "21.3, so 22",
        "1 in 21",
    ),
    ("reading-a-risk-curve", "from_then", "22% by year 6", "22% over the next three years"),
    ("yearly-hearing-tests", "first_year", "504 person-years in year 1"),
    ("yearly-hearing-tests", "all_years", "1,261 person-years over 3 years", "1 261 PY"),
    ("missing-person-time", "each", "9.9 years per person in the 15-year study", "119 months"),
    ("two-survival-curves", "gain", "four more months"),
    ("stroke-by-age", "ratio_young", "At age 60 the rate ratio is 2.5"),
    ("hip-fracture-regions", "model", "exp 0.47", "math.exp(0.47)", "2.718^0.47"),
    (
        "recruits-blisters",
        "interval",
        "RR 2.32, 95% CI 1.48-3.65",
        "2.32 (1.48; 3.65)",
        "2.32, 1.48 to 3.65",
        "lower limit 1.48, upper limit 3.65",
        "exp(0.8435 ± 1.96*0.2306)",
        "1.48 to 3.65 (z = 1.96)",
        "From 1.5 to 3.7, which excludes 1",
        "ln(2.32) ± 0.452 = 1.48 to 3.65",
    ),
)
def test_words_around_one_number_are_read(problem, part, typed):
    assert check(problem, part, typed).status == "correct"


@cases(
    (
        "violinists-shoulders",
        "risk_ratio",
        "3.13 or 4.43",
        "4.43 or 3.13",
        "RR = 3.13, OR = 4.43",
        "between 3.1 and 3.2",
        "1 or 3.13",
        "3.13 or 180 maybe",
        "not 3.13",
        "3.13 squared",
        "half of 3.13",
        "3.13 +",
        "x / 3.13",
        "3.13 ± 0.5",
        "(3.13",
    ),
    (
        "recruits-blisters",
        "interval",
        "1.48",
        "1.48 to 3.65 or 1.2 to 4.1",
        "1.48 or 3.65",
        "9, 1.48, 3.65",
    ),
)
def test_a_second_candidate_or_an_altered_number_is_never_guessed_at(problem, part, typed):
    verdict = check(problem, part, typed)
    assert (verdict.status, verdict.unit_slip) == ("unclear", False)


def test_a_proportion_will_do_for_a_percentage_but_not_for_a_multiplier():
    assert check("violinists-shoulders", "increase", "2.13")
    assert check("wedding-buffet", "risk_ate", "31/205").mistake == "whole-cohort-as-denominator"
    assert check("two-schools", "river", "0.0862").mistake == "multiplier-lost"


@pytest.mark.parametrize(
    ("problem", "part", "typed", "words"),
    [
        ("job-stress", "rate_exposed", "1.05%", "not a percentage"),
        ("job-stress", "rate_exposed", "105 per 10,000 adults", "per person-time"),
        ("job-stress", "rate_exposed", "1 in 95", "per person-time"),
        ("job-stress", "rate_exposed", "105 person-years", "amount of time"),
        ("job-stress", "rate_exposed", "105 a year", "how much person-time"),
        ("job-stress", "rate_ratio", "2.87 per 10,000 person-years", "has no unit"),
        ("job-stress", "table", "250; 2250; 23750 people; 90; 2410; 24550", "are not people"),
        ("six-follow-up-lines", "years", "32 vets", "are not people"),
        ("planning-a-cohort", "people", "8,947 person-years", "asks for people"),
        ("fracture-trial", "nnt", "21%", "asks for people"),
        ("fracture-trial", "nnt", "21 women for ten years", "period is 3 years"),
        ("diabetes-survey", "risk", "5.4% per year", "period is 4 years"),
        ("diabetes-survey", "risk", "54 per 1,000 person-years", "Only a rate"),
        ("press-release", "risk", "The five-year risk is 54.5%", "period is 2 years"),
    ],
)
def test_a_right_number_in_the_wrong_kind_of_unit_is_explained(problem, part, typed, words):
    verdict = check(problem, part, typed)
    assert (verdict.status, verdict.unit_slip) == ("unclear", True)
    assert words in verdict.message


def test_a_wrong_number_gains_nothing_from_a_wrong_unit():
    verdict = check("transplant-wait", "treated", "25%")
    assert (verdict.status, verdict.unit_slip) == ("wrong", False)
    assert "not a percentage" in verdict.message


def test_z_of_2_will_do_unless_the_question_names_z():
    # ln(3.72 / 1.37) / 4
    assert "z = 2" in check("smudged-abstract", "se", "0.2497").message
    assert check("smudged-abstract", "se", "0.2497")
    # After a slip in the design effect: 0.76 × exp(±2 × 0.075 × √31).
    named = check("handwashing-schools", "interval", "0.3297 to 1.752", effect=31)
    assert (named.status, named.mistake) == ("wrong", None)
    assert "names the z" in named.message
    # 1.656 × exp(±2 × 0.2325) is no 99% interval.
    assert check("night-shift-injuries", "interval", "1.04 to 2.64").status == "wrong"


def test_rounding_is_blamed_only_when_it_gives_those_digits():
    early = check("violinists-shoulders", "risk_ratio", "3.17")  # 0.38 / 0.12
    assert (early.status, early.mistake) == ("wrong", None)
    assert "rounded on the way" in early.message
    assert "more than 1% out" in check("violinists-shoulders", "risk_ratio", "3.02").message


def test_a_right_number_that_a_mistake_also_gives_is_marked_and_mentioned():
    verdict = check("supplement-scores", "population_fraction", "0.2")  # the risk difference too
    assert (verdict.status, verdict.mistake) == ("correct", None)
    assert "a known mistake also gives this number" in verdict.message


@pytest.mark.parametrize(
    ("problem", "earlier", "part", "typed"),
    [
        ("care-home-falls", {"risk": 0.225 * 7}, "expected", 0.225 * 7 * 300),  # a risk over 100%
        ("job-stress", {"rate_exposed": 0.0105}, "rate_ratio", 0.0105 / 36.66),
        ("job-stress", {"rate_exposed": 1053}, "rate_difference", 1053 - 36.66),
        ("missing-person-time", {"years": 49.6}, "each", 49.6 / 5000),
        ("diabetes-survey", {"at_risk": "1,100"}, "risk", 58 / 1100),
        # Written to two figures, and carried in full: 250 / 2,500 less 36.66.
        (
            "job-stress",
            {"rate_exposed": "110 per 10,000", "rate_unexposed": 360},
            "rate_difference",
            -254.7,
        ),
        ("job-stress", {"table": [[90, 2410, 24550], [250, 2250, 23750]]}, "rate_ratio", 0.348),
    ],
)
def test_one_slip_costs_once_whatever_its_size(problem, earlier, part, typed):
    verdict = check(problem, part, typed, **earlier)
    assert (verdict.status, verdict.follow_through) == ("correct", True)


@pytest.mark.parametrize(
    ("problem", "seed", "chosen", "typed", "earns"),
    [
        # Risks of 18% and 11%, and the relative increase is wanted.
        ("stoves-share-of-what", 3, "The difference between the two risks", "7%", True),
        ("stoves-share-of-what", 3, "The attributable fraction in the exposed", "39%", True),
        ("stoves-share-of-what", 3, "The attributable fraction in the exposed", "7%", False),
        ("stoves-share-of-what", 3, "The relative increase in risk, RR − 1", "7%", False),
        ("stoves-share-of-what", 3, "", "7%", False),
        # 88 of 1,200 new implants fail, and 205 of 2,000 old ones.
        (
            "choosing-a-measure",
            0,
            "Yes: a share allows for how many of each model were fitted",
            "0.715",
            True,
        ),
    ],
)
def test_a_wrong_choice_costs_once(problem, seed, chosen, typed, earns):
    question = templates()[problem].variant(seed)
    choice, number = (part.name for part in question.parts[:2])
    frozen = thaw(json.loads(json.dumps(freeze(question, public=False))), question.misconceptions)
    for each in (question, frozen):
        verdict = mark_all(each, {choice: chosen, number: typed})[number]
        assert (verdict.status, verdict.follow_through) == ("correct" if earns else "wrong", earns)


@pytest.mark.parametrize(
    "typed",
    [
        "{}",
        "({}).",
        "{})",
        "Option {}",
        "I think it's {}, because of the shares",
        "“{}”",
        "the answer is {low}",
    ],
)
def test_a_letter_is_found_in_a_sentence(typed):
    problem = et.problem("two-schools")
    right = next(letter for letter in "ABC" if problem.check("compare", letter))
    assert problem.check("compare", typed.format(right, low=right.lower()))
    for unsure in ("A or B", f"not {right}", "A school with more pupils"):
        assert problem.check("compare", unsure).status == "unclear"


@pytest.mark.parametrize(
    ("factor", "status"), [(1.001, "correct"), (1.004, "wrong"), (0.996, "wrong")]
)
def test_a_coding_task_allows_a_fifth_of_one_percent(factor, status):
    def risk(rate, years):
        return factor * (1 - math.exp(-rate * years))

    assert et.check_code("risk-from-rate", risk).status == status


def test_a_slip_in_a_table_is_followed_through_its_row_totals():
    problem = et.problem("supplement-scores")  # 300 of 500, and 200 of 500
    assert problem.check("table", "300; 300; 200; 300").status == "wrong"
    for part, typed in (
        ("risk_difference", "0.1"),
        ("population_fraction", "0.12"),
        ("exposed_fraction", "0.2"),
    ):
        assert problem.check(part, typed).follow_through


def test_a_rounded_cell_asks_for_its_digits_only_if_no_cell_is_wrong():
    rounded = "250; 2250; 24000; 90; 2410; 24550"
    assert check("job-stress", "table", rounded).status == "unclear"
    verdict = check("job-stress", "table", rounded.replace("90", "95"))
    assert verdict.status == "wrong"
    assert "High stress, Person-years; Low stress, Depression" in verdict.message
