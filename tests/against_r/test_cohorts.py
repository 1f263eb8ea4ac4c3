"""The capstone's steps on cohorts that we did not write, against R."""

import json
import re
from pathlib import Path

import pytest

import epiteach as et

pytestmark = pytest.mark.slow

SCRIPT = Path(__file__).with_name("cohorts.R")
NAMES = [
    "::".join(pair) for pair in re.findall(r'^study\("(\w+)", "(\w+)"', SCRIPT.read_text(), re.M)
]


@pytest.fixture(scope="module")
def folder(rscript, tmp_path_factory):
    folder = tmp_path_factory.mktemp("r")
    rscript(SCRIPT, folder)
    return folder


def figures(result):
    return [result.value, result.low, result.high]


@pytest.mark.parametrize("name", NAMES)
def test_the_capstones_steps_agree_with_r(folder, name):
    study = json.loads((folder / "studies.json").read_text())[name]
    cohort = et.read_cohort(folder / study["file"], **study["read"])
    sides = {side: study[side] for side in ("exposed", "unexposed")}
    measure, ratio = (cohort.rate, et.rate_ratio) if cohort.unit else (cohort.risk, et.risk_ratio)
    groups = [measure(side) for side in sides.values()]
    sizes = [group.person_time if cohort.unit else group.people for group in groups]
    found = {"counts": [group.cases for group in groups] + sizes, "crude": figures(ratio(*groups))}
    if study["by"]:
        by_stratum = et.stratified(ratio, cohort.strata(study["by"], **sides))
        found["pooled"] = by_stratum.pooled.value
    if at := study["wanted"].pop("at", None):
        found["risk"] = figures(cohort.risk(study["exposed"], at=at))
    if cohort.unit:
        found |= models(cohort, study)
    assert found == {key: pytest.approx(each, rel=1e-6) for key, each in study["wanted"].items()}


def models(cohort, study):
    data, labels = cohort.data, study["exposed"]
    exposed = data[study["read"]["exposure"].lower()]
    if exposed.dtype != bool:
        exposed = exposed.isin(map(str, labels if isinstance(labels, list) else [labels]))
    others = data[[name.lower() for name in study["adjust"]]]
    others = others.astype(dict.fromkeys(study["categories"], str))
    shared = {"exposed": exposed, "adjust_for": others}
    clock = {"time": data.time}
    if "spell_end" in data:
        clock = {"time": data.spell_end, "entry": data.spell_start}
    poisson = et.adjusted_rate_ratio(cases=data.event, person_time=data.time, **shared)
    cox = et.hazard_ratio(**clock, event=data.event, **shared)
    return {"poisson": figures(poisson), "cox": figures(cox)}
