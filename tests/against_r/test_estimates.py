"""300 estimates and intervals that R works out now, on other inputs than the stored ones."""

import json

import pytest

from tests.measures.test_reference import REFERENCE, VALUES, assert_matches

pytestmark = pytest.mark.slow


def test_a_second_set_of_estimates_agrees_with_r(rscript, tmp_path):
    rscript(REFERENCE / "make_values.R", "2026", tmp_path / "values.json")
    cases = json.loads((tmp_path / "values.json").read_text(encoding="utf-8"))
    assert len(cases) == 300 and cases != VALUES
    for case in cases:
        assert_matches(case, case["inputs"], case["rtol"])
