"""Each released problem keeps its parts, and its numbers for 200 seeds."""

import json
from pathlib import Path

import pytest

from epiteach.practice import catalogue
from tests.released.seeds import SEEDS, problem_digest

pytestmark = pytest.mark.slow

RECORDED = json.loads((Path(__file__).parent / "2754f1c/seeds.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", RECORDED)
def test_no_seed_has_moved(name):
    now = problem_digest(catalogue.templates()[name]).split()
    then = RECORDED[name].split()
    assert [seed for seed, a, b in zip(SEEDS, now, then, strict=True) if a != b] == []
