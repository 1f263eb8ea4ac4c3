"""A digest of a problem's numbers for each seed, which no change of wording can alter."""

import hashlib
import json
import re
from dataclasses import replace
from numbers import Real

SEEDS = [None, *range(200)]


def variant_digest(template, seed):
    """It covers every value drawn, every answer, each right option's place and any line list."""
    drawn = []

    def write(draw):
        drawn.clear()  # only the last draw, which is the one that is kept
        pick = draw.pick

        def recorded_pick(options, *, classic=None):
            value = pick(options, classic=classic)
            if isinstance(value, Real):
                drawn.append(float(value))
            else:
                drawn.append([len(options), options.index(value) if value in options else None])
            return value

        draw.pick = recorded_pick
        return template.write(draw)

    question = replace(template, write=write).variant(seed)
    answers = [f"{round(x, 12) + 0.0:.9g}" for item in question.quantities() for x in item.truth]
    places = [p.options.index(p.answer) for p in question.parts if hasattr(p, "options")]
    parts = [part.name for part in question.parts]
    text = json.dumps([parts, drawn, answers, places, re.findall(r"\d+", question.data)])
    return hashlib.sha256(text.encode()).hexdigest()[:4]


def problem_digest(template):
    return " ".join(variant_digest(template, seed) for seed in SEEDS)
