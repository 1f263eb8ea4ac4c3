"""An exercise for lesson 10: a population fraction over several levels of one exposure."""

from epiteach.content.lesson10 import formulas
from epiteach.practice import PERCENT, Draw, Number, Question, template


@template("light-and-heavy-smokers", title="Two levels of one exposure", lesson=10)
def light_and_heavy_smokers(draw: Draw) -> Question:
    light, heavy = draw.integer(16, 30, 2), draw.integer(5, 12)
    light_ratio, heavy_ratio = draw.decimal(1.8, 3, 0.2), draw.integer(5, 9)
    none, p1, p2 = 100 - light - heavy, light / 100, heavy / 100
    # Cases per 100 people, in units of the background risk.
    cases = none + light * light_ratio + heavy * heavy_ratio
    after = none + (light + heavy) * light_ratio
    blocks = {"light": f"{p1} * ({light_ratio} - 1)", "heavy": f"{p2} * ({heavy_ratio} - 1)"}
    exposed = f"{light + heavy} / 100"
    return Question(
        "The table describes a country's adults. Each risk ratio is for bladder cancer, against "
        "people who have never smoked. Assume that smoking is a cause, with no confounding.\n\n"
        "| Smoking | Share of adults | Risk ratio |\n|---|---|---|\n"
        f"| Never | {none}% | 1 |\n| Light | {light}% | {light_ratio} |\n"
        f"| Heavy | {heavy}% | {heavy_ratio} |",
        [
            Number(
                "in_all",
                "What percentage of all the cases is attributable to smoking?",
                answer=100 * (cases - 100) / cases,
                unit=PERCENT,
                steps=blocks,
                work="(light + heavy) / (1 + light + heavy) * 100",
                mistakes={
                    "levin-level-by-level": "(light / (1 + light) + heavy / (1 + heavy)) * 100",
                    "divided-by-unexposed": "(light + heavy) * 100",
                },
                more_mistakes={
                    "background-for-excess": "100 / (1 + light + heavy)",
                    "exposure-levels-as-equals": formulas.levin(
                        exposed, f"({light_ratio} + {heavy_ratio}) / 2"
                    )
                    + " * 100",
                },
                hints=[
                    "Each level has its own excess block, p × (RR − 1).",
                    "Add the two blocks. All the cases are that sum plus a background of 1.",
                ],
                explain="Both blocks stand on the same background, so they share one denominator.",
            ),
            Number(
                "cut_down",
                "What percentage of all the cases would be avoided if the heavy smokers had been "
                "light smokers?",
                answer=100 * (cases - after) / cases,
                unit=PERCENT,
                steps=blocks | {"avoided": f"{p2} * ({heavy_ratio} - {light_ratio})"},
                work="avoided / (1 + light + heavy) * 100",
                mistakes={
                    "lower-level-as-unexposed": "heavy / (1 + light + heavy) * 100",
                    "divided-by-unexposed": "avoided * 100",
                },
                more_mistakes={"levin-level-by-level": "avoided / (1 + heavy) * 100"},
                hints=[
                    "The heavy smokers' ratio falls to the light smokers', and not to 1.",
                    "Multiply their share by that fall. Divide by all the cases, as before.",
                ],
                explain="Cutting down removes only the top of the heavy smokers' block.",
            ),
        ],
        avoid=[],
    )
