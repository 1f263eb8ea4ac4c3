"""Problems for lesson 00: a first go at the form."""

import epiteach as et
from epiteach.practice import PROPORTION, Choice, Draw, Number, Question, per_people, template


@template("two-schools", title="Flu in two schools", lesson=0)
def two_schools(draw: Draw) -> Question:
    small, large = draw.pick([200, 250, 400]), draw.integer(900, 1500, 100)
    few, many = draw.integer(30, 70, 2), draw.integer(75, 130)
    draw.require(few / small > 1.3 * many / large)
    return Question(
        f"Last winter, {few} of the {small} pupils at Hill School caught flu, "
        f"and so did {many} of the {large:,} pupils at River School.",
        [
            Number(
                "hill",
                "What proportion of the pupils at Hill School caught flu?",
                answer=et.risk(cases=few, people=small).value,
                unit=PROPORTION,
                work=f"{few} / {small}",
                mistakes={
                    "odds-as-risk": f"{few} / ({small} - {few})",
                    "well-share-as-risk": f"1 - {few} / {small}",
                },
                more_mistakes={
                    "share-of-cases-as-risk": f"{few} / ({few} + {many})",
                    "whole-cohort-as-denominator": f"{few} / ({small} + {large})",
                },
                hints=["A proportion is a part divided by its whole.", f"Divide {few} by {small}."],
                explain="Divide the pupils who caught flu by all the pupils at that school.",
            ),
            Number(
                "river",
                "How many caught flu for every 1,000 pupils at River School?",
                answer=1000 * et.risk(cases=many, people=large).value,
                unit=per_people(1000),
                work=f"{many} / {large} * 1000",
                mistakes={"odds-as-risk": f"{many} / ({large} - {many}) * 1000"},
                more_mistakes={
                    "well-share-as-risk": f"(1 - {many} / {large}) * 1000",
                    "share-of-cases-as-risk": f"{many} / ({few} + {many}) * 1000",
                    "whole-cohort-as-denominator": f"{many} / ({small} + {large}) * 1000",
                },
                hints=["Find the proportion, as before.", "Then multiply it by 1,000."],
                explain="A proportion is cases per one pupil, so multiply it by 1,000.",
            ),
            Choice(
                "compare",
                "Where was flu more common?",
                answer="At Hill School, where a larger share fell ill",
                mistakes={
                    "cases-as-measure": "At River School, where more pupils fell ill",
                    "well-share-as-risk": "At River School, where a larger share stayed well",
                },
                hints=["The schools differ in size.", "Write both of your answers per 1,000."],
                explain="River School had more cases only because it has more pupils.",
            ),
        ],
        avoid=[1000],
    )
