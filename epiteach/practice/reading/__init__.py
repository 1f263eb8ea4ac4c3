"""Read a number or an interval as a student types it. Nothing is executed, and no key is used.

Text is put into one `spelling` and becomes `tokens`; runs of those become `sums`; `phrases` gives
each sum the unit that its neighbouring words name; `choosing` picks the ones that are the answer,
by their `roles`; `accounting` makes sure that nothing else in the text changes them; and
`conversion` puts them in the part's own unit.
"""

from epiteach.practice.reading.choosing import PartlyRead, read_interval, read_number
from epiteach.practice.reading.context import Context
from epiteach.practice.reading.conversion import Reading
from epiteach.practice.reading.qualifiers import is_denied
from epiteach.practice.reading.tokens import MAX_LENGTH, Unreadable

__all__ = [
    "MAX_LENGTH",
    "Context",
    "PartlyRead",
    "Reading",
    "Unreadable",
    "is_denied",
    "read_interval",
    "read_number",
]
