"""A seed gives the same numbers for ever. After adding a problem, run this file to pin it."""

import hashlib
import json
from dataclasses import replace

import pytest

import epiteach as et
from epiteach.discovery import lesson_folders
from epiteach.practice import Draw, catalogue


def pins_of(lesson):
    file = lesson_folders()[lesson] / "pinned.json"
    return json.loads(file.read_text(encoding="utf-8")) if file.exists() else {}


PINNED = {name: pin for lesson in lesson_folders() for name, pin in pins_of(lesson).items()}


def answers(name):
    """For the default numbers and two seeds: every number asked for, and each right letter."""
    lines = []
    for seed in (None, 7, 12345):
        question = catalogue.templates()[name].variant(seed)
        numbers = [f"{value:.7g}" for item in question.quantities() for value in item.truth]
        choices = [part for part in question.parts if hasattr(part, "options")]
        lines.append(" ".join(numbers + ["ABCDEF"[c.options.index(c.answer)] for c in choices]))
    return lines


@pytest.mark.parametrize("name", sorted({*PINNED, *et.problems()}))
def test_variants_have_not_drifted(name):
    assert name in PINNED, "Pin the new problem: python tests/content/test_pinned.py"
    assert answers(name) == PINNED[name], (
        "If it is not yet released, delete its pin and pin it again."
    )


@pytest.mark.parametrize("name", et.problems())
def test_the_draw_reads_no_prompt_hint_or_option(name):
    """Each part is reworded to print every answer, which would rule out any draw that read it."""
    template = catalogue.templates()[name]

    def reworded(draw):
        question = template.write(draw)
        told = " ".join(f"{abs(x):f}" for item in question.quantities() for x in item.truth)
        parts = [replace(part, prompt=told, hints=[told]) for part in question.parts]
        return replace(question, parts=parts)

    before, after = template.variant(1), replace(template, write=reworded).variant(1)
    assert (after.story, after.true_values()) == (before.story, before.true_values())


def test_a_draw_is_a_hash_of_its_key():
    digest = hashlib.sha256(b"key/1").hexdigest()
    assert Draw("key").integer(0, 999) == int(digest[:16], 16) % 1000


if __name__ == "__main__":
    for lesson, folder in lesson_folders().items():
        pins = {name: PINNED.get(name) or answers(name) for name in et.problems(lesson)}
        text = json.dumps(pins_of(lesson) | pins, indent=1) + "\n"  # an old pin is never changed
        (folder / "pinned.json").write_text(text, encoding="utf-8", newline="\n")
    print("Newly pinned:", ", ".join(sorted({*et.problems()} - {*PINNED})) or "nothing")
