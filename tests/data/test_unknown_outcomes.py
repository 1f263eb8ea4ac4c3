"""An unknown outcome is never a non-case, and the summary says which value was a case."""

import pandas as pd
import pytest

import epiteach as et


def outcomes(*cells, heading="died"):
    return " / ".join([f"x,{heading},years", *(f"1,{cell},2" for cell in cells)])


def counts(cohort):
    return int(cohort.data["event"].sum()), len(cohort.data)


CODINGS = [
    ("Death", "Recover", "Death"),
    ("1", "2", 1),
    ("2", "1", 2),
    ("1", "0", None),
    ("yes", "no", None),
    ("yes", "no", "yes"),
    ("Kuollut", "Elossa", "kuollut"),
]
UNKNOWNS = [
    "",
    "NA",
    "?",
    "#N/A",
    "Unknown",
    "not known",
    "Don't know",
    "UNK",
    "n.k.",
    "9 = Refused",
]
UNKNOWNS += ["outcome_unknown", "inconnu", "Ignorado", "pending", ".a", "9", "99", "-9", "7", "888"]
UNKNOWNS += ["(blank)", "Under investigation"]


@pytest.mark.parametrize("unknown", UNKNOWNS)
@pytest.mark.parametrize(("case", "well", "event_value"), CODINGS)
def test_the_unknown_stop_the_reading_or_are_dropped(study, case, well, event_value, unknown):
    lines = outcomes(case, case, well, unknown)
    with pytest.raises(ValueError, match=r'row 5.*missing="drop"') as stop:
        study(lines, event_value=event_value)
    assert "blank_is_no_event" not in str(stop.value)
    risk = study(lines, event_value=event_value, missing="drop").risk()
    assert (risk.cases, risk.people) == (2, 3)
    assert "Left out 1 of 4 rows" in risk.note


@pytest.mark.parametrize(("case", "well"), [("Death", "Recover"), (1, 2), ("Died", "Went home")])
def test_most_outcomes_can_be_unknown(case, well):
    frame = pd.DataFrame({"x": 1, "outcome": [case, case, well, *[None] * 7]})
    cohort = et.read_cohort(frame, event="outcome", exposure="x", event_value=case, missing="drop")
    assert counts(cohort) == (2, 3)


def test_a_third_answer_beside_yes_and_no_is_neither(study):
    lines = outcomes("Y", "N", "N", "maybe")
    assert counts(study(lines, event_value="Y", missing="drop")) == (1, 3)


@pytest.mark.parametrize("lost", ["lost", "Lost to follow-up", "LTFU", "withdrew"])
def test_the_lost_are_non_cases_only_for_a_known_time(study, lost):
    lines = outcomes("dead", "alive", lost)
    assert counts(study(lines, event_value="dead", time="years")) == (1, 3)
    assert counts(study(lines, event_value="dead", missing="drop")) == (1, 2)


@pytest.mark.parametrize("codes", [range(10), [1, -1], [1, 0, 2], [1, 162, 410, 799, 999]])
def test_ordinary_codes_are_not_unknown(study, codes):
    assert counts(study(outcomes(*codes), event_value=1)) == (1, len(codes))


def test_listing_the_non_cases_settles_any_code(study):
    lines = outcomes(1, 2, 3, 9)
    guessed = study(lines, event_value=1, missing="drop")
    assert "taken to mean no event: '2', '3'" in guessed.risk().note
    listed = study(lines, event_value=1, no_event_value=2, missing="drop")
    assert counts(listed) == (1, 2)
    assert "event: '1'. Not counted: '2'. Left out as unknown: '3', '9'." in repr(listed)
    assert counts(study(lines, event_value=1, no_event_value=[2, 3, 9])) == (1, 4)
    with pytest.raises(ValueError, match=r"row 4.*missing=\"drop\""):
        study(lines, event_value=1, no_event_value=2)
    with pytest.raises(ValueError, match="both an event and no event"):
        study(lines, event_value=1, no_event_value=[1, 2])
    with pytest.raises(ValueError, match="event too, with event_value="):
        study(outcomes("dead", "alive"), no_event_value="alive", missing="drop")


def test_blanks_among_causes_are_asked_about_and_either_answer_works(study):
    lines = outcomes("stroke", "cancer", "cancer", "", heading="cause")
    options = {"event": "cause", "event_value": "stroke", "missing": "drop"}
    with pytest.raises(ValueError, match=r"unknown, list.*no_event_value=.*blank_is_no_event"):
        study(lines, **options)
    assert counts(study(lines, **options, no_event_value="cancer")) == (1, 3)
    assert counts(study(lines, **options, blank_is_no_event=True)) == (1, 4)


@pytest.mark.parametrize("unknown", ["?", "#VALUE!", "unknown", "99"])
def test_only_a_blank_is_a_blank(study, unknown):
    options = {"event_value": "stroke", "blank_is_no_event": True}
    with pytest.raises(ValueError, match=r'row 4.*missing="drop"'):
        study(outcomes("stroke", "", unknown), **options)
    assert counts(study(outcomes("stroke", "", unknown), **options, missing="drop")) == (1, 2)


def test_any_code_for_a_cause_is_an_event(study):
    assert counts(study(outcomes(1, 9, ""), blank_is_no_event=True)) == (2, 3)


def test_blanks_are_not_survivors_where_survivors_are_written_down(study):
    lines = outcomes("Death", "Death", "Recover", "NA")
    options = {"event_value": "Death", "blank_is_no_event": True}
    with pytest.raises(ValueError, match="take out blank_is_no_event=True"):
        study(lines, **options, missing="drop")
    assert counts(study(lines, **options, no_event_value="Recover")) == (2, 4)
    assert "other rows say '0'" in study(outcomes(1, 0, ""), blank_is_no_event=True).risk().note


def test_an_unknown_is_not_followed_to_the_end_of_the_study(study):
    lines = "x,died,in,out / 1,1,2020-01-01,2020-01-11 / 1,0,2020-01-01, / 1,unknown,2020-01-01,"
    dates = {"entry": "in", "exit": "out", "unit": "days", "end_of_study": "2020-01-31"}
    assert study(lines, **dates, missing="drop").rate().person_time == 40


@pytest.mark.parametrize(
    "heading", ["CNSR", "censored", "cens", "is_censored", "Survived", "isAlive", "event-free"]
)
def test_a_heading_of_censoring_or_survival_is_remarked_on(study, heading):
    lines = outcomes(1, 1, 0, heading=heading)
    cohort = study(lines, event=heading, time="years")
    for shown in (repr(cohort), cohort.rate().note):
        assert "censoring or survival, but '1' was counted as a case" in shown
    turned = study(lines, event=heading, time="years", event_value=0)
    assert turned.rate().cases == 1 and "censoring" not in repr(turned)


@pytest.mark.parametrize("heading", ["died", "licensed", "census_death", "survey_case", "liver"])
def test_other_headings_are_not(study, heading):
    assert "censoring" not in repr(study(outcomes(1, 0, heading=heading), event=heading))


@pytest.mark.parametrize(
    ("cells", "options", "said"),
    [
        ([1, 0], {}, "event: '1'. Not counted: '0'."),
        (["TRUE", "FALSE"], {}, "event: 'TRUE'. Not counted: 'FALSE'."),
        (["no", "no"], {}, "event: nothing. Not counted: 'no'."),
        (["D", "A"], {"event_value": "d"}, "event: 'D'. Not counted: 'A'."),
        (["flu", ""], {"blank_is_no_event": True}, "event: 'flu'. Not counted: a blank."),
    ],
)
def test_the_summary_says_which_value_was_a_case(study, cells, options, said):
    assert f"Counted as an {said}" in repr(study(outcomes(*cells), **options))
