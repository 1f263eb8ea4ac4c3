"""Numbers as a gradebook writes them in any country: 1,000.00, 1.000,00 or 1 000,00."""

import re
import unicodedata
from functools import lru_cache

from epiteach.tables.spreadsheet import Spreadsheet

_NUMBER = re.compile(
    r"(?P<whole>\d+|[1-9]\d{0,2}(?P<group>[.,'’\s])\d{3}(?:(?P=group)\d{3})*)"
    r"(?:(?P<point>[.,])(?P<decimals>\d+))?(?P<power>[eE][+-]?\d\d?)?"
)


def is_ambiguous(text: str) -> bool:
    """Whether it is like 1,000, which is a thousand in one country and one in another."""
    return bool(re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text))


def number_in(text: str, point: str) -> float | None:
    """The number in a cell, or None. The decimal sign `point` settles an ambiguous one."""
    text = unicodedata.normalize("NFKC", text)
    if is_ambiguous(text) and point not in text:
        return float(re.sub(r"\D", "", text))
    found = _NUMBER.fullmatch(text)
    if not found or (found["group"] and found["group"] == found["point"]):
        return None
    whole = re.sub(r"\D", "", found["whole"])
    return float(f"{whole}.{found['decimals'] or 0}{found['power'] or ''}")


@lru_cache(maxsize=1)
def decimal_sign(table: Spreadsheet) -> str:
    """The one that the gradebook's own numbers use; with none, a comma beside semicolons."""
    numbers = filter(None, (_NUMBER.fullmatch(str(cell).strip()) for cell in table.cells.flat))
    signs = [found["point"] for found in numbers if len(found["decimals"] or "") in (1, 2)]
    usual = "," if table.separator == ";" else "."
    return max(".,", key=signs.count) if signs else usual
