"""The words and codes that people write where they do not know a value."""

import re
from collections.abc import Iterable

from epiteach.tables.labels import folded

_PHRASE = re.compile(
    r"\b(unknown|unkown|unk|unkn|dk|nk|missing|refused|declined|unsure|uncertain|unclear|pending"
    r"|awaiting|awaited|under (investigation|review)|to be (confirmed|determined)"
    r"|tbd|tbc|[iu]nde?termin\w+|inconclusive|un(recorded|reported|specified|available)"
    r"|not (yet )?(known|recorded|reported|stated|specified|available|applicable|ascertained"
    r"|assessed|evaluated|determined|documented|answered|asked|sure|done|tested)"
    r"|(don ?t|do not|doesn ?t|does not) know|no (data|answer|response|information|info|record)"
    r"|inconnue?|manquante?|ne sait pas|nsp|non renseignée?|unbekannt|keine angabe|onbekend"
    r"|desconocid[oa]|no sabe|sin (datos?|información)|ignorad[oa]|desconhecid[oa]"
    r"|sem informação|sconosciut[oa]|non not[oa]|okänd|ukjent|ukendt|nieznan[yae]|bilinmiyor"
    r"|неизвестно)\b|不明|不详|未知"
)
# Whole cells: n.a., n/k, U, ???, --, (blank), and the .a to .z of Stata and SAS.
_MARK = re.compile(
    r"n[./ ]?[adkr]\.?|k\.? ?a\.?|u|\?+|-{2,}|\.{2,}|\*+|\.[a-z_]|#.+[!?]|[(<](blank|empty)[)>]"
)
_CODE = re.compile(r"[789]|77+|88+|9+[6789]")


def means_unknown(text: str) -> bool:
    """Is this a way to write "unknown", as "Not known", "9 = Refused" and "n.k." are?"""
    text = folded(text)
    words = " ".join(re.findall(r"[^\W_]+", text))
    return bool(_MARK.fullmatch(text) or _PHRASE.search(words))


def codes_for_unknown(keys: Iterable[str]) -> set[str]:
    """The codes such as 9, 99 and -1 that stand apart from a column's other values."""
    keys = set(keys)
    negative = {key for key in keys if re.fullmatch(r"-\d+", key)}
    suspects = {key for key in keys if _CODE.fullmatch(key)}
    highest = max((int(key) for key in keys - suspects if key.isdecimal()), default=0)
    while str(highest + 1) in suspects:  # in 1, 2, ... 9, the last is one more category
        highest += 1
    apart = {key for key in suspects if int(key) > (highest if len(key) == 1 else 2 * highest)}
    return apart if keys == {"1", "-1"} else apart | negative
