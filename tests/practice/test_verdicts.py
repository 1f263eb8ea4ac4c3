"""What a verdict says and carries, on questions small enough to mark in the head."""

import pytest

from epiteach.practice import COUNT, PERCENT, PROPORTION, Number, Question, Table, cell
from epiteach.practice.judging import FOLLOWED
from epiteach.practice.marking import mark_all
from epiteach.practice.misconceptions import Misconception

SLIP = {
    "slip": Misconception(
        title="Taking a wrong turn",
        explanation="You took a wrong turn.",
        lesson=1,
        section="A section",
    )
}


def number(name, work, answer, **more):
    return Number(name, "What is it?", answer=answer, work=work, **more)


def mark(parts, **typed):
    return mark_all(Question("A story.", parts, misconceptions=SLIP), typed)


def one(part, typed):
    return mark([part], x=typed)["x"]


def test_only_a_followed_answer_says_that_it_follows():
    parts = [
        number("a", "40", 40, unit=COUNT, mistakes={"slip": "60"}),
        number("b", "a / 8", 5),
        Table("t", "Fill it.", rows=["r"], columns=["c"], cells=[[cell(80, "a * 2")]]),
    ]
    for typed, followed in (
        ({"a": "40", "b": "5", "t": "80"}, False),
        ({"a": "60", "b": "7.5", "t": "120"}, True),
    ):
        verdicts = mark(parts, **typed)
        assert [verdict.follow_through for verdict in verdicts.values()] == [
            False,
            followed,
            followed,
        ]
        assert [FOLLOWED in verdicts[name].message for name in "bt"] == [followed] * 2


@pytest.mark.parametrize(
    ("typed", "status", "says"),
    [
        ("2", "unclear", "another digit"),
        ("2.36", "wrong", "more than 1% out"),
        ("2.55", "wrong", "Check which numbers"),
        ("229", "wrong", "decimal point"),
        ("9.1", "wrong", "You took a wrong turn"),
        ("1e6", "wrong", "Check which numbers"),
    ],
)
def test_answers_that_are_not_right_never_count_as_followed(typed, status, says):
    verdict = one(number("x", "2.29", 2.29, mistakes={"slip": ["9.1", "1 / 0"]}), typed)
    assert (verdict.status, verdict.follow_through, says in verdict.message) == (
        status,
        False,
        True,
    )


@pytest.mark.parametrize(
    ("typed", "status", "says"),
    [
        ("25", "unclear", "% sign"),
        ("61", "unclear", "% sign"),
        ("0.61", "wrong", "Check which"),
        ("1", "wrong", "Check which"),
        ("2500%", "wrong", "decimal point"),
        ("6100%", "wrong", "Check which"),
    ],
)
def test_only_a_bare_number_above_one_is_asked_for_its_percent_sign(typed, status, says):
    verdict = one(number("x", "0.25", 0.25, unit=PROPORTION), typed)
    assert (verdict.status, says in verdict.message) == (status, True)


@pytest.mark.parametrize(("typed", "read_as"), [("0.61", "61%"), ("3", "3%"), ("1.2", "1.2%")])
def test_a_wrong_bare_number_is_shown_as_the_likelier_percentage(typed, read_as):
    assert one(number("x", "90", 90, unit=PERCENT), typed).read_as == read_as


@pytest.mark.parametrize(
    ("unit", "work", "first", "second", "followed"),
    [
        (COUNT, "a - 30", "30", "0", True),
        (COUNT, "a - 30", "25", "-5", False),  # no count is below 0
        (PROPORTION, "a / 50", "50", "100%", True),
        (PROPORTION, "a / 50", "55", "110%", False),  # no share is above 100%
        (PROPORTION, "a / 50", "60", "120%", True),  # but a known mistake is always followed
        (PROPORTION, "a / 20", "55", "275%", True),  # and some shares truly are
    ],
)
def test_an_unexplained_slip_is_not_followed_to_an_impossible_answer(
    unit, work, first, second, followed
):
    truth = {"a - 30": 10, "a / 50": 0.8, "a / 20": 2}[work]
    parts = [
        number("a", "40", 40, unit=COUNT, mistakes={"slip": "60"}),
        number("b", work, truth, unit=unit),
    ]
    assert bool(mark(parts, a=first, b=second)["b"]) == followed


@pytest.mark.parametrize(
    ("first", "second", "right"), [("0.3", "3", True), ("-0.3", "-3", False), ("9.3", "93", False)]
)
def test_an_unexplained_slip_is_followed_if_it_has_the_sign_and_about_the_size(
    first, second, right
):
    parts = [number("a", "0.44", 0.44), number("b", "a * 10", 4.4)]
    assert bool(mark(parts, a=first, b=second)["b"]) == right


@pytest.mark.parametrize(
    ("wrong", "typed", "mentioned"),
    [
        (2.43, "2.43", True),
        (2.44, "2.4", True),  # all but the same number
        (2.39, "2.4", False),  # alike only to two figures
        (2.40, "2.4", True),
        (2.45, "2.43", False),  # the digits are those of the right answer alone
        (2.45, "2.444", True),
        (2.46, "2.45", True),
    ],
)
def test_a_mistake_is_mentioned_beside_a_right_answer_that_it_fits(wrong, typed, mentioned):
    verdict = one(number("x", "2.43", 2.43, more_mistakes={"slip": str(wrong)}), typed)
    assert verdict.status == "correct"
    assert verdict.message.endswith("here: taking a wrong turn.") == mentioned


def test_a_skipped_part_passes_on_its_working_from_the_students_own_numbers():
    parts = [number("a", "40", 40, unit=COUNT), number("b", "a / 8", 5), number("c", "b + 1", 6)]
    assert mark(parts, a="48", c="7")["c"].follow_through


@pytest.mark.parametrize(("typed", "early"), [("9.09", True), ("9.26", False)])
def test_rounding_on_the_way_is_named_only_when_it_gives_the_digits(typed, early):
    verdict = one(
        number("x", "1 / (21 / 199)", 199 / 21), typed
    )  # 0.1055 is 0.11, and 1 / 0.11 is 9.09
    assert (verdict.status, "rounded on the way" in verdict.message) == ("wrong", early)


def test_rounding_on_the_way_to_two_decimals_is_named_too():
    part = number("x", "(37 / 3 - 12.3) * 1000", 100 / 3)
    assert "rounded on the way" in one(part, "30.0").message  # 12.33 - 12.3


def test_a_table_names_its_empty_cell_and_is_swapped_only_if_every_cell_fits():
    table = Table("x", "Fill it.", rows=["r", "s"], columns=["c"], cells=[[cell(12)], [cell(34)]])
    assert one(table, ["12", ""]).message == "s, c: this cell is empty."
    assert one(table, ["34", "13"]).mistake is None


@pytest.mark.parametrize(
    ("typed", "followed"),
    [
        ("1 1 1", False),
        ("2.5 2.5 1", False),  # one wrong number twice
        ("10 5 2", False),  # made up to divide neatly
        ("2 1.5 1.333", True),  # round, but near
        ("9.4 1.5 6.27", True),  # far out, but it looks worked
    ],
)
def test_nonsense_is_not_followed(typed, followed):
    parts = [number("a", "1.8", 1.8), number("b", "1.5", 1.5), number("c", "a / b", 1.2)]
    assert (
        mark(parts, **dict(zip("abc", typed.split(), strict=True)))["c"].follow_through == followed
    )


def test_an_answer_that_is_only_partly_read_is_still_followed():
    parts = [number("a", "44", 44), number("b", "a / 8", 5.5)]
    verdicts = mark(parts, a="at least 52", b="6.5")
    assert (verdicts["a"].status, verdicts["b"].follow_through) == ("unclear", True)
