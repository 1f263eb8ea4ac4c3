"""Read which exposure group each person is in."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from epiteach.tables.column import Column
from epiteach.tables.headings import listed
from epiteach.tables.labels import label_key
from epiteach.tables.notes import Notes


def read_groups(column: Column, notes: Notes) -> NDArray[Any]:
    """Each row's group: True and False, or labels. Rows that have none must be left out."""
    if len(column.texts) > 1000:
        raise ValueError(
            f"{column.heading!r} has {len(column.texts):,} different values. The exposure "
            "should put people into a few groups, such as yes and no. To make bands of a number, "
            "use pandas.cut, and pass the DataFrame."
        )
    answers, filled = np.array(column.yes_no(), dtype=object), ~column.missing
    if None not in answers[filled].tolist():
        notes.add(*column.merged(answers))
        return answers.astype(bool)[column.codes]
    labels = column.labels()
    notes.caution(*column.merged(labels))
    groups = sorted(set(labels[filled]))
    if {"yes", "no"} & set(groups):
        others = listed(label for label in groups if label not in ("yes", "no"))
        notes.add(f"Under {column.heading!r}, these count as neither yes nor no: {others}.")
    elif len(set(map(label_key, groups))) < len(groups):
        notes.add(f"Under {column.heading!r}, letter case was kept, as in a genotype.")
    elif groups and all(label.isdigit() for label in groups):
        notes.add(f"In .data the groups are text: write == {groups[-1]!r}, with the quotes.")
    return labels[column.codes]
