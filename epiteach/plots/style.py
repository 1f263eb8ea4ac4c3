"""The course's colours and matplotlib settings, shared by every picture.

The colours are from the Okabe-Ito palette, which readers with colour blindness can tell apart.
A picture never relies on them alone: it also uses a label, a marker or a line style.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

EXPOSED = "#D55E00"
UNEXPOSED = "#0072B2"
GREEN = "#009E73"
PURPLE = "#CC79A7"
AMBER = "#B8860B"  # darker than the palette's, which fades in the dark theme
INK = "#222222"
GREY = "#777777"
PALE = "#D9D9D9"

RC: dict[Any, Any] = {
    "figure.constrained_layout.w_pad": 0.08,
    "figure.constrained_layout.h_pad": 0.06,
    "font.size": 10.5,
    "axes.titlesize": 11,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.edgecolor": GREY,
    "grid.color": "#D0D0D0",
    "legend.frameon": False,
    "lines.linewidth": 2.2,
    "text.color": INK,
    "svg.fonttype": "none",
    "svg.hashsalt": "epiteach",
    "text.hinting": "none",  # not needed at double density, and a quarter of the time text takes
}

# A widget's messages can arrive on another thread than cells run on, and matplotlib's settings and
# fonts are shared by all threads. Hold this to draw.
DRAWING = threading.RLock()


@contextmanager
def course_style() -> Iterator[None]:
    """Hold `DRAWING`, with `RC` in force.

    `rc_context` would copy every setting, which takes a tenth of the time of a slider's move.
    """
    from matplotlib import rcParams

    with DRAWING:
        before = {name: rcParams[name] for name in RC}
        rcParams.update(_checked_settings())
        try:
            yield
        finally:
            rcParams.update(before)


@cache
def _checked_settings() -> Any:
    from matplotlib import RcParams

    return RcParams(RC)
