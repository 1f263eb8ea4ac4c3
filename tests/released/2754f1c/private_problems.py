"""An instructor's own problems, with each piece that this release added for authors."""

import epiteach as et
from epiteach.measures.formats import apart, counted, given, number, percent
from epiteach.measures.formulas import log_interval, se_log_rate_ratio, se_log_risk_ratio, z_value
from epiteach.measures.units import DAYS
from epiteach.practice import (
    PERCENT,
    PROPORTION,
    Choice,
    Interval,
    Misconception,
    Number,
    Question,
    Written,
    template,
)

WRITING = [number(2.5812), percent(0.125), apart(1.002, 1), given(1234.56), counted(1, "case")]
FORMULAS = [z_value(0.9), se_log_rate_ratio(41, 15), DAYS["years"]]


@template("lunch", title="A school lunch", lesson=1)
def lunch(draw):
    ill, pupils = draw.integer(11, 29), draw.integer(61, 89)
    rows = "".join(f"{i + 1},{'yes' if i < ill else 'no'}\n" for i in draw.shuffled(range(pupils)))
    risk = Number(
        "risk",
        "What was the risk?",
        answer=100 * ill / pupils,
        work=f"100 * {ill} / {pupils}",
        unit=PERCENT,
        more_mistakes={"odds-as-risk": f"100 * {ill} / ({pupils} - {ill})"},
        # The numbers in a hint decide which draws are kept.
        hints=["A quarter would be 25%, and a fifth 20%.", "Divide by everyone."],
    )
    report = Written(
        "report",
        "Tell the head teacher what happened, in a sentence.",
        answer=f"Within a week of the lunch, {ill / pupils:.0%} of the pupils fell ill.",
        rubric=["Gives the risk", "Names the period"],
    )
    story = "The list has every pupil who ate the lunch, and whether they fell ill within a week."
    return Question(story, [risk, report], data=f"pupil,ill\n{rows}")


@template("ward", title="A ward", lesson=3, judgement=False)
def ward(draw):
    a, c = draw.integer(41, 60), draw.integer(11, 25)
    ratio = et.risk_ratio(et.risk(cases=a, people=120), et.risk(cases=c, people=130)).value
    own = Misconception(title="Subtracting", explanation="Divide.", lesson=3, section="Risk ratio")
    se = f"sqrt(1/{a} - 1/120 + 1/{c} - 1/130)"
    return Question(
        f"Of 120 patients with a catheter, {a} were infected. Of 130 others, {c} were.",
        [
            Number("risk", "The first risk?", answer=a / 120, work=f"{a} / 120", unit=PROPORTION),
            Choice("how", "How many times?", answer="Divide", mistakes={"own": ["Subtract", "Add"]}),
            Number(
                "ratio",
                "The risk ratio?",
                answer=ratio,
                work=f"risk / ({c} / 130)",
                routes={f"({a} / 120) / ({c} / 130)": "That will do."},
                after_choice={"Subtract": f"risk - {c} / 130"},
            ),
            Interval(
                "limits",
                "Its 95% interval?",
                answer=tuple(log_interval(ratio, se_log_risk_ratio(a, 120, c, 130), level=0.95)),
                work=f"exp(ln(ratio) ± 1.96 * {se})",
            ),
        ],
        misconceptions={"own": own},
    )
