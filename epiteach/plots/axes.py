"""What the plots share: their axes, the look of each group, and showing the result."""

from __future__ import annotations

import gc
import sys
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from epiteach.plots import style
from epiteach.plots.picture import picture_bundle, render

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLOURS = (style.EXPOSED, style.UNEXPOSED, style.GREEN, style.PURPLE, style.AMBER, style.INK)
_DASHES = ("-", (0, (4, 1.5)), (0, (1, 1)), (0, (5, 1.5, 1, 1.5)), (0, (8, 2)))


@contextmanager
def drawing(ax: Axes | None, width: float, height: float) -> Iterator[Axes]:
    """The given axes or new ones, with the course's settings in force only inside the block."""
    if ax is None:
        import matplotlib.pyplot as plt

        # A notebook's backend changes settings as it loads. They must outlast the block below.
        with style.DRAWING:
            plt.close(plt.figure())
    with style.course_style():
        yield plt.subplots(figsize=(width, height), layout="constrained")[1] if ax is None else ax


def group_style(index: int) -> dict[str, Any]:
    """The first group is drawn as the exposed one, the second as the unexposed."""
    return {"color": _COLOURS[index % len(_COLOURS)], "linestyle": _DASHES[index % len(_DASHES)]}


def wrapped(label: object, width: int) -> str:
    """A user's label in at most three lines, with no dollar sign taken for a formula."""
    return textwrap.fill(str(label), width, max_lines=3, placeholder="…").replace("$", r"\$")


def show(ax: Axes, description: str | None = None) -> None:
    """Display a plot so that it follows the theme, and has words for people who cannot see it.

    Args:
        ax: What a plot returned, or any matplotlib axes.
        description: What the picture shows. The plots in `et.plots` describe themselves.

    Returns:
        Nothing. The picture appears under the cell.

    Example:
        >>> et.plots.show(et.plots.follow_up(time=[2, 5], event=[1, 0]), "Two people.")
        {...Two people...
    """
    from IPython.display import display

    figure = getattr(getattr(ax, "figure", None), "figure", None)
    if figure is None:
        raise TypeError("show() takes what a plot returns, as in show(et.plots.forest(...)).")
    if description is None:
        parts = [
            str(axes.get_label() or axes.get_title("left") or axes.get_title())
            for axes in figure.axes
        ]
        description = " ".join(filter(None, parts)) or "A plot."
    gc.collect()  # the pixels of earlier plots, whose parts refer to each other
    canvas, dpi = figure.canvas, figure.dpi
    try:
        with style.DRAWING:
            if figure.get_layout_engine() is None:
                figure.tight_layout()  # or labels outside the axes are cut off
            png = render(figure)
    finally:
        figure.set_canvas(canvas)
        figure.set_dpi(dpi)
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close(figure)
    display(picture_bundle(png, description), raw=True)
