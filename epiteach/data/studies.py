"""Seven published studies, each in the shape that the measures take."""

from collections.abc import Callable, Mapping
from typing import Any

from epiteach.data.cohort import Cohort
from epiteach.data.comparison import Pair, Strata
from epiteach.measures import rate, risk
from epiteach.tables.labels import label_key


def oswego(food: str = "vanilla ice cream") -> Pair:
    """Illness after a church supper in 1940: risks in those who ate a food and who did not.

    Source: CDC Case Studies in Applied Epidemiology No. 401-303 (2003).

    Args:
        food: "vanilla ice cream" or "chocolate ice cream".

    Returns:
        The two risks, those who ate it first.

    Example:
        >>> ate, did_not_eat = et.data.oswego("vanilla ice cream")
        >>> ate.cases, ate.people
        (43, 54)
    """
    foods = {"vanilla ice cream": (43, 54, 3, 21), "chocolate ice cream": (25, 47, 20, 27)}
    name = next((f for f in foods if label_key(food) in (label_key(f), f.split()[0])), None)
    if name is None:
        raise ValueError(f"The foods included are {' and '.join(map(repr, foods))}, not {food!r}.")
    notes = ["Source: CDC Case Studies in Applied Epidemiology No. 401-303 (2003)."]
    if name == "chocolate ice cream":
        notes.insert(0, "For one of the 75 people interviewed, the answer is missing.")
    title = f"Oswego church supper, 1940: illness and {name}"
    return Pair(_risks(*foods[name]), ("Ate", "Did not eat"), title, notes)


def six_mp() -> Cohort:
    """Weeks in remission from acute leukaemia, for 42 patients on "6-MP" or "placebo".

    Source: Freireich EJ et al., Blood 1963;21(6):699, with the data as in Gehan EA, Biometrika
    1965;52:203-223. The trial matched patients in pairs, which these data leave out.

    Returns:
        A cohort, as from `et.read_cohort`. Its `.data` has the columns group, treated, time and
        event (a relapse).

    Example:
        >>> et.data.six_mp().rate("6-MP").cases
        9
    """
    import pandas as pd

    weeks = {
        "6-MP": "6 6 6 6+ 7 9+ 10 10+ 11+ 13 16 17+ 19+ 20+ 22 23 25+ 32+ 32+ 34+ 35+",
        "placebo": "1 1 2 2 3 4 4 5 5 8 8 8 8 11 11 12 12 15 17 22 23",
    }
    rows = [
        (group, group == "6-MP", int(time.rstrip("+")), not time.endswith("+"))
        for group, times in weeks.items()
        for time in times.split()
    ]
    data = pd.DataFrame(rows, columns=["group", "treated", "time", "event"])
    notes = [
        *(f"Weeks on {group}: {times}" for group, times in weeks.items()),
        "A case is a relapse. A + marks a patient still in remission when last seen.",
        "Source: Freireich EJ et al., Blood 1963;21(6):699. "
        "Data as in Gehan EA, Biometrika 1965;52:203-223.",
    ]
    return Cohort(data, "group", "weeks", "6-MP trial, relapse of acute leukaemia", notes=notes)


def bnt162b2(year: int = 2021) -> Pair:
    """Covid-19 rates on vaccine and on placebo, from the trial's 2020 or 2021 report.

    Sources: Polack FP et al., N Engl J Med 2020, whose interval is Bayesian; Thomas SJ et al.,
    N Engl J Med 2021, doi:10.1056/NEJMoa2110345.

    Args:
        year: Which report: 2020 or 2021.

    Returns:
        The two rates, the vaccine's first.

    Example:
        >>> vaccine, placebo = et.data.bnt162b2(2020)
        >>> vaccine.cases, placebo.cases
        (8, 162)
    """
    reports = {
        "2020": ((8, 2214, 162, 2222), "Polack FP et al., N Engl J Med 2020"),
        "2021": (
            (77, 6247, 850, 6003),
            "Thomas SJ et al., N Engl J Med 2021, doi:10.1056/NEJMoa2110345",
        ),
    }
    if str(year) not in reports:
        raise ValueError(f"The trial's reports are from 2020 and 2021, not {year!r}.")
    counts, source = reports[str(year)]
    title = f"BNT162b2 vaccine trial, {year} report: Covid-19"
    return Pair(_rates(*counts), ("Vaccine", "Placebo"), title, [f"Source: {source}."])


class _Fluoroscopy(Pair):
    people = (1047, 717)
    expected = (23.3, 14.1)

    def _rows(self) -> list[list[str]]:
        women = ["Women", *(f"{count:,}" for count in self.people)]
        expected = ["Expected cases", *map(str, self.expected)]
        rows = zip(super()._rows(), women, expected, strict=True)
        return [[name, first, *rest, last] for (name, *rest), first, last in rows]


def fluoroscopy() -> _Fluoroscopy:
    """Breast cancer rates in women examined by chest fluoroscopy and in women treated otherwise.

    Source: Boice JD, Monson RR, J Natl Cancer Inst 1977; person-years as in Rothman (1998).

    Returns:
        The two rates, the examined first. `.people` and `.expected` give each group's number of
        women and of expected cases.

    Example:
        >>> examined, not_examined = et.data.fluoroscopy()
        >>> examined.cases, not_examined.cases
        (41, 15)
    """
    return _Fluoroscopy(
        _rates(41, 28010, 15, 19017),
        ("Fluoroscopy", "Other treatment"),
        "Repeated chest fluoroscopy and breast cancer",
        [
            "Source: Boice JD, Monson RR, J Natl Cancer Inst 1977; "
            "person-years as in Rothman (1998)."
        ],
    )


def british_doctors() -> Strata:
    """Coronary death rates in smokers and non-smokers, by age.

    Source: Doll R, Hill AB, Natl Cancer Inst Monogr 1966;19:205-268.

    Returns:
        `{age group: (smokers, non-smokers)}`, for `et.stratified`. `.total` adds the ages up.

    Example:
        >>> smokers, non_smokers = et.data.british_doctors()["35-44"]
        >>> smokers.cases, non_smokers.cases
        (32, 2)
    """
    counts = {
        "35-44": (32, 52407, 2, 18790),
        "45-54": (104, 43248, 12, 10673),
        "55-64": (206, 28612, 28, 5710),
        "65-74": (186, 12663, 28, 2585),
        "75-84": (102, 5317, 31, 1462),
    }
    source = "Doll R, Hill AB, Natl Cancer Inst Monogr 1966;19:205-268"
    title = "British doctors: coronary deaths"
    return _by_age(_rates, counts, ("Smokers", "Non-smokers"), title, source)


def whickham() -> Strata:
    """The 20-year risk of death in 1,314 women who smoked or had never smoked, by age.

    Source: Appleton DR, French JM, Vanderpump MPJ, Am Stat 1996;50:340-341.

    Returns:
        `{age group: (smokers, never-smokers)}`, for `et.stratified`. `.total` adds the ages up.

    Example:
        >>> smokers, never_smokers = et.data.whickham().total
        >>> smokers.people + never_smokers.people
        1314
    """
    counts = {
        "18-24": (2, 55, 1, 62),
        "25-34": (3, 124, 5, 157),
        "35-44": (14, 109, 7, 121),
        "45-54": (27, 130, 12, 78),
        "55-64": (51, 115, 40, 121),
        "65-74": (29, 36, 101, 129),
        "75+": (13, 13, 64, 64),
    }
    source = "Appleton DR, French JM, Vanderpump MPJ, Am Stat 1996;50:340-341"
    title = "Whickham women: deaths within 20 years"
    return _by_age(_risks, counts, ("Smokers", "Never-smokers"), title, source)


def ugdp() -> Strata:
    """The risk of death from any cause on tolbutamide and on placebo, by age.

    Source: University Group Diabetes Program (1970), as tabulated in Rothman et al., Modern
    Epidemiology (2008), Table 15-1.

    Returns:
        `{age group: (tolbutamide, placebo)}`, for `et.stratified`. `.total` adds the ages up.

    Example:
        >>> tolbutamide, placebo = et.data.ugdp().total
        >>> tolbutamide.cases, placebo.cases
        (30, 21)
    """
    counts = {"under 55": (8, 106, 5, 120), "55+": (22, 98, 16, 85)}
    source = (
        "University Group Diabetes Program (1970), as tabulated in Rothman et al., "
        "Modern Epidemiology (2008), Table 15-1"
    )
    title = "UGDP trial: deaths from any cause"
    return _by_age(_risks, counts, ("Tolbutamide", "Placebo"), title, source)


def _risks(*counts: int) -> list[Any]:
    return [risk(cases=counts[i], people=counts[i + 1]) for i in (0, 2)]


def _rates(*counts: int) -> list[Any]:
    return [rate(cases=counts[i], person_time=counts[i + 1]) for i in (0, 2)]


def _by_age(
    groups: Callable[..., list[Any]],
    counts: Mapping[str, tuple[int, ...]],
    labels: tuple[str, str],
    title: str,
    source: str,
) -> Strata:
    notes = [f"Source: {source}."]
    pairs = {
        age: Pair(groups(*row), labels, f"{title}, age {age}", notes) for age, row in counts.items()
    }
    return Strata(pairs, "Age", title, notes)
