"""The fairness checks must catch each kind of unfair problem."""

from dataclasses import replace
from pathlib import Path

import pytest

from epiteach.practice import COUNT, Choice, Number, Question, check_fairness, template
from epiteach.practice.catalogue import templates
from epiteach.practice.judging import Judge

HELP = {"hints": ["One.", "Two."], "explain": "So."}


def faults(change=lambda a: {}, story="", extra=()):
    @template("trial", title="Trial", lesson=1)
    def trial(draw):
        a = draw.integer(130, 260)
        risk = Number("risk", "Risk?", answer=a / 900, work=f"{a} / 900", **HELP)
        return Question(f"{a} of 900. {story}", [replace(risk, **change(a)), *extra])

    return " ".join(check_fairness(trial, seeds=10))


def test_fair_problems_pass():
    assert faults() == ""
    private = templates(Path(__file__).parent / "private.py")
    assert check_fairness(private["ratio-with-limits"]) == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda a: {"answer": a / 896}, "the work does not give the answer"),
        (lambda a: {"mistakes": {"odds-as-risk": f"{a} / 905"}}, "cannot be told apart"),
        (
            lambda a: {"mistakes": {"odds-as-risk": f"{a} / 70", "rate-as-risk": f"{a} / 70.1"}},
            "odds-as-risk and rate-as-risk cannot be told apart",
        ),
        (lambda a: {"mistakes": {"no-such-thing": "1"}}, "undefined"),
        (lambda a: {"mistakes": {"odds-as-risk": "1 / 0"}}, "has no value"),
        (
            lambda a: {"hints": ["One.", f"It is {a / 9:.1f}%, or {a / 900:.3f}."]},
            "gives the answer",
        ),
        (lambda a: {"hints": []}, "two or more hints"),
        (lambda a: {"work": f"({a} / 900 + 999.1) - 999.1"}, "three significant figures"),
        (lambda a: {"work": "later / 900"}, "has no meaning"),
        (lambda a: {"after_choice": {"Odds": "1"}}, "wrong options of the last choice"),
        (lambda a: {"unit": COUNT}, "impossible count"),
    ],
)
def test_unfair_numbers(change, words):
    assert words in faults(change)


@pytest.mark.parametrize(
    ("story", "words"),
    [
        ("The rate was nan.", "'nan'"),
        ("It was 0.30000000000000004.", "unrounded"),
        ("Then 50 of 40 left.", "more cases than people"),
        ("And -3 people left.", "negative count"),
    ],
)
def test_unfair_stories(story, words):
    assert words in faults(story=story)


def test_an_option_given_away_by_its_length():
    wrong = {"odds-as-risk": "No", "rate-as-risk": "Never"}
    choice = Choice("pick", "?", answer="Yes, with every possible care", mistakes=wrong, **HELP)
    assert "stands out by its length" in faults(extra=[choice])


@pytest.mark.parametrize(("plausible", "words"), [(False, "no credit"), (True, "absurd")])
def test_broken_follow_through(monkeypatch, plausible, words):
    monkeypatch.setattr(Judge, "_plausible", lambda *_, **__: plausible)
    assert words in " ".join(check_fairness(templates()["job-stress"], seeds=3))


def test_a_broken_private_file_names_its_line(tmp_path):
    (tmp_path / "mine.py").write_text("x = 1\ny = x / 0\n")
    with pytest.raises(ValueError, match=r"mine\.py, line 2: ZeroDivisionError"):
        templates(tmp_path / "mine.py")


def test_too_few_different_answers():
    @template("same", title="Same", lesson=1)
    def same(draw):
        part = Number("risk", "Risk?", answer=0.35, work="70 / 200", **HELP)
        return Question(f"In week {draw.integer(400, 900)}, 70 of 200 fall ill.", [part])

    assert check_fairness(same) == ["only 1 different sets of answers in 200 seeds"]


def test_a_hint_that_the_draw_does_not_read_is_still_checked_for_the_answer():
    def faults_with(hint):
        @template("trial", title="Trial", lesson=1)
        def trial(draw):
            a = draw.integer(130, 260)
            hints = ["One.", hint(a)]
            risk = Number("risk", "?", answer=a / 900, work=f"{a} / 900", hints=hints, explain="So")
            return Question(f"{a} of 900.", [risk], avoid=[])

        return check_fairness(trial, seeds=100)

    assert faults_with(lambda a: f"It is {a / 900:.3f}.") == [
        "risk: the text gives the answer away, in 100 of 100 seeds"
    ]
    assert faults_with(lambda a: "A fifth would be 0.2, and a quarter 0.25.") == []
