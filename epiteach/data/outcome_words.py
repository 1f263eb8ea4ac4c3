"""What the words in an outcome column, and in its heading, say about who is a case."""

import re

from epiteach.tables.labels import folded

_WELL = re.compile(
    r"(still )?(alive|living|well|healthy)|surviv(ed|or|al)|recover(ed|y)?|cured|not ill"
    r"|vivante?|guérie?|guérison|viv[oa]|recuperad[oa]|curad[oa]|cura|lebt|lebend|genesen"
)
_NO_EVENT = re.compile(r"none|no event|non ?case|not a case|censored|discharged?|negative")
_LOST = re.compile(
    r"(lost|loss|ltfu?|lfu|withdr[ae]wn?|drop(ped)? ?out|defaulted|absconded|transferred|moved"
    r"|emigrated|perdue? de vue|perdid[oa])\b.*"
)
_EVENT = re.compile(
    r"death|dead|died|deceased|fatal|ill|sick|case|event|positive"
    r"|décès|décédée?|morte?|muert[eoa]|fallecid[oa]|óbito|tot|verstorben"
)
_OPPOSITE_HEADING = re.compile(
    r"cnsr|censor|censur|zensi|\bcens\b|surviv|\bsurv\b|alive|\bliv(ing|ed)\b|vivant|\bvivo\b"
    r"|überleb|sobreviv|superviv|(event|disease) ?free|\bno ?event"
)
_CAUSE_HEADING = re.compile(r"\b(causes?|causa|reason|icd\w*|u?cod|diagnosis)\b|ursache")


def _words(text: str) -> str:
    """The letters alone, so that "2 - Recovered" and "isAlive_2020" are plain words."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    return " ".join(re.findall(r"[^\W\d_]+", folded(spaced)))


def says_well(text: str) -> bool:
    """Alive, recovered and the like."""
    return bool(_WELL.fullmatch(_words(text)))


def says_no_event(text: str) -> bool:
    return says_well(text) or bool(_NO_EVENT.fullmatch(_words(text)))


def says_lost(text: str) -> bool:
    """The person left the study, so what happened afterwards is not known."""
    return bool(_LOST.fullmatch(_words(text)))


def says_event(text: str) -> bool:
    """A word for the outcome itself, such as "died", and not for one of its causes."""
    return bool(_EVENT.fullmatch(_words(text)))


def speaks_of_non_cases(heading: str) -> bool:
    """Under a heading such as "censored" or "survived", yes may mean that there was no event."""
    return bool(_OPPOSITE_HEADING.search(_words(heading)))


def speaks_of_causes(heading: str) -> bool:
    return bool(_CAUSE_HEADING.search(_words(heading)))
