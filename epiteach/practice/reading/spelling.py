"""Bring the many ways of typing one thing to a single spelling."""

import html
import re
import unicodedata

from epiteach.practice.reading.vocabulary import (
    DENOMINATORS,
    MULTIPLES,
    NUMERALS,
    PERSON_TIMES,
    TIMES,
)

_LOOKALIKES = {
    "-": "−–—‐‑‒―",
    "*": "×·∙⋅∗✕✖⨯",
    "/": "÷⁄∕➗",
    ".": "。٫",
    ",": "、٬،",
    "%": "٪",
    "(": "[{",
    ")": "]}",
    "'": "’",
    "=": "≈≃≅→⇒∴",
    "~": "∼",
    "≤": "≦⩽",
    "≥": "≧⩾",
}
_SIGNS = {ord(other): sign for sign, others in _LOOKALIKES.items() for other in others}
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_TIME = "|".join([*TIMES, *PERSON_TIMES])
_NUMERAL = "|".join([*NUMERALS, *MULTIPLES])
_ORDINAL = "|".join(["second", *DENOMINATORS, r"\d+(?:st|nd|rd|th)"])
_FIGURES = r"s\.?f|sig(?:\.|nificant)? ?(?:figures?|figs?|digits?)"
_PRECISION = rf"d\.?p|decimal places?|decimals?|{_FIGURES}"
_REPLACEMENTS = [
    # LaTeX. Its braces have become brackets.
    (r"\\[dt]?frac(\([^()]*\))(\([^()]*\))", r"(\1/\2)"),
    (r"\\(?:text|mathrm)\(([^()]*)\)|\((,)\)|\\(%)", r"\1\2\3"),
    (r"\\(?:times|cdot)\b", "*"),
    (r"\\approx\b", "="),
    (r"\\(?:leq?|lt|ll)\b", "≤"),
    (r"\\(?:geq?|gt|gg)\b", "≥"),
    (r"\\neq?\b", "≠"),
    # What says nothing about the value: a part's label, the precision, and names with numbers.
    (r"^(\d+e) (?=[-+]\d+$)", r"\1"),  # "2e -3" is no answer to part 2e
    (r"^(?:answer to |question |q|#)?\(?\d\d?(?:\.?[a-j]| ?\([a-j])\)?[.:]? (?=.*\d)", ""),
    (r"^\w\) |^\(?[a-j][).:] (?=.*\d)", ""),
    (rf"(?<![\d.,])(?:\bto )?\b(?:\d|one|two|three|four) ?(?:{_PRECISION})\b\.?", ""),
    (r"\bto the nearest (?:10*\b|0\.0*1\b|[a-z]+)", ""),
    (r"\b2 ?[x*] ?2(?= table)|\b(?:math|np)\.|\bapprox\.", ""),
    (r"\bchi[ -]?squared?\b|χ ?\^?2", "chi"),
    (r"\b(p|null)[ -]value\b", r"\1"),
    (r"\bc\.i\.?", "ci"),
    (r"\bno\.? of\b", "number of"),
    (r"\bno one\b", "nobody"),
    (r"\bfalse[ -](positive|negative|alarm)", r"false\1"),
    (r"\bmore or less\b(?! than)|\bat least once\b|\bat the (?:1|5|10) ?% level\b", ""),
    # Arithmetic.
    (r"\+ ?/ ?-|plus or minus", "±"),
    (r"\bdivided by\b", "/"),
    (r"(?<!\S)(\d[\d.,]*/[\d.,]*\d) / (\d[\d.,]*/[\d.,]*\d)", r"(\1) / (\2)"),
    (rf"\b(?:minus|negative) (?=[\d.(]|(?:{_NUMERAL}|exp|e)\b)", "-"),
    (r"\bminus\b", "−"),  # with no number after it, and so never a dash or a hyphen
    (r"\be to the\b(?! power)", "e^"),
    (r"\b(?:raised )?to the power(?: of)?\b", "^"),
    (rf"\b(?:raised )?to the (?:{_ORDINAL})\b(?! (?:decimal|place|{_TIME})\b)", "^"),
    (r"\bplus\b", "+"),
    (r"\*\*", "^"),
    (r"([x*] ?10)-(?=\d(?: ?[a-z/]|$))", r"\1^-"),  # pasted, and no longer raised
    (r"^1:(?=\d)", "1/"),
    (r"√|\b(?:the )?square root of", " sqrt "),
    (r"\b(?:exp|exponential) of\b", "exp"),
    (r"\bnought\b", "zero"),
    (rf"\b({_NUMERAL})fold\b", r"\1 fold"),
    # Units.
    (r"(?:percentage|per ?cent|%)[ -]?(?:points?|pts?)\b|per ?cent\b|(?<=[\d ])pp\b", "%"),
    (r"‰|\bper ?mille?\b", " per 1000"),
    (r"\bper annum\b", "per year"),
    (rf"(?<=\d) ?((?:person[ -])?(?:{_TIME})) ?\^? ?(?:-1|\(-1\))(?![\d.,]?\d)", r" per \1"),
    # Comparisons and negations.
    (r"-+>|=>", "="),
    (r"\b(more|less|\w+er) then\b", r"\1 than"),
    (r"[!/]=|=/=|<>", "≠"),
    (r"\b(round|add|sum|follow)(\w*)[ -](?:up|down)\b", r"\1\2"),
    (r"<=|\bat ?(?:the )?(?:very )?(?:most|best|worst)\b|\bup to\b", "≤"),
    (r">=|\bat ?(?:the )?(?:very )?least\b|\bupwards of\b|\bin excess of\b", "≥"),
    (r"\b(?:any|every)(?:thing| \w+) (?:but|save|bar)\b|\ball but\b|\brule[sd]? out\b", "not"),
    (r"n't\b", " not"),
]
_SPELLINGS = [(re.compile(pattern), replacement) for pattern, replacement in _REPLACEMENTS]
# 23 750, and 2.871 345
_IN_THREES = re.compile(
    r"(?<![\d.,])\d{1,3}(?:[ ']\d{3})+(?!\d)|(?<=\d[.,])\d{3}(?: \d{3})+(?: \d\d?)?(?![.,]?\d)"
)


def in_one_spelling(text: str) -> str:
    text = html.unescape(text)
    if not text.isascii():
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda power: "^" + power[0].translate(_RAISED), text)
        text = re.sub(r"(\d*) ?([¼-¾⅐-⅞])", _mixed_number, text)
        text = unicodedata.normalize("NFKC", text)
        text = "".join(sign for sign in text if unicodedata.category(sign) != "Cf")  # invisible
    text = " ".join(text.lower().translate(_SIGNS).split())
    for pattern, replacement in _SPELLINGS:
        text = pattern.sub(replacement, text)
    return _IN_THREES.sub(lambda found: re.sub(r"\D", "", found[0]), text)


def _mixed_number(found: re.Match[str]) -> str:
    return f" ({found[1] or 0}+{unicodedata.numeric(found[2])})"
