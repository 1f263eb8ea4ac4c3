"""One explorer's scene at one width: its fixed part, and a picture for any values."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text

from epiteach.explore.controls import Control
from epiteach.explore.scene import Drag, Scene, Veil, last_point
from epiteach.plots import picture
from epiteach.plots.style import course_style
from epiteach.plots.svg import svg_of

Update = Callable[..., str]
Values = Mapping[str, Any]

# Inches. The middle one is that of the still copy, and of `.figure`.
WIDTHS = {"narrow": 3.7, "middle": 7.0, "wide": 10.0}
_TALLER = {"wide": 1.15}


class Stage:
    def __init__(self, build: Callable[[Scene], Update], size: str, height: float) -> None:
        with course_style():
            self.scene = Scene(WIDTHS[size], height * _TALLER.get(size, 1))
            FigureCanvasAgg(self.scene)
            self._update = build(self.scene)
            moving = self.scene.findobj(lambda artist: artist.get_animated())
            self._moving = sorted(moving, key=lambda artist: artist.get_zorder())
            for artist in self._moving:
                artist.set_in_layout(False)
            self.scene.draw_without_rendering()
            self.scene.set_layout_engine("none")

    def move(self, values: Values, *, live: bool = False) -> str:
        """Put the marks where these values have them, and return the sentence."""
        with course_style():
            return self._move(values, live)

    def png(self, values: Values) -> bytes:
        with course_style():
            self._move(values, live=False)
            canvas = picture.canvas_for(self.scene)
            try:
                canvas.draw()  # leaves the animated artists out
                for artist in self._marks():
                    self.scene.draw_artist(artist)
                return picture.encode(canvas)
            finally:
                self.scene.set_dpi(72)
                FigureCanvasAgg(self.scene)  # lets go of several megabytes of pixels

    def frame(self, values: Values) -> dict[str, Any]:
        """All that changes at a move."""
        scene = self.scene
        with course_style():
            sentence = self._move(values, live=True)
            labels = (label.svg() for each in scene._labels.values() for label in each)
            return {
                "sentence": sentence,
                "svg": svg_of(scene, self._moving) + "".join(labels),
                "handles": [self._on_page(last_point(drag.mark)) for drag in scene._drags],
                "veiled": [_shaded(veil) for veil in scene._veils],
            }

    def base(self, start: Values, controls: Mapping[str, Control]) -> dict[str, Any]:
        """All that does not change, in points from the top left."""
        scene = self.scene
        with course_style():
            self._move(start, live=True)
            marks = (mark for mark in self._moving if mark not in scene._unghosted)
            return {
                "size": [round(length, 1) for length in scene.bbox.size],
                "svg": svg_of(scene, [scene]),
                "ghost": svg_of(scene, [mark for mark in marks if not isinstance(mark, Text)]),
                "drags": [
                    self._drag(drag, controls[drag.control].positions()) for drag in scene._drags
                ],
                "veils": [self._veil(veil) for veil in scene._veils],
            }

    def _move(self, values: Values, live: bool) -> str:
        self.scene._begin()
        sentence = self._update(**values)
        self.scene._finish(live=live)
        return sentence

    def _marks(self) -> list[Artist]:
        return [*self._moving, *(text for pool in self.scene._texts.values() for text in pool)]

    def _on_page(self, point: Sequence[float] | None) -> list[float] | None:
        return (
            None
            if point is None
            else [round(point[0], 1), round(self.scene.bbox.height - point[1], 1)]
        )

    def _drag(self, drag: Drag, stops: Sequence[float | str]) -> dict[str, Any]:
        axis = "xy".index(drag.along)
        points = drag.mark.get_transform().transform([[drag.at(stop)] * 2 for stop in stops])
        places = points[:, 0] if axis == 0 else self.scene.bbox.height - points[:, 1]
        return {
            "control": drag.control,
            "axis": axis,
            "stops": list(stops),
            "places": places.round(1).tolist(),
        }

    def _veil(self, veil: Veil) -> dict[str, Any]:
        ax = veil.axes
        axis = ax.xaxis if veil.along == "x" else ax.yaxis
        box, top = ax.bbox, self.scene.bbox.height - ax.bbox.y1
        return {
            "box": [round(float(length), 1) for length in (box.x0, top, box.width, box.height)],
            "limits": [float(limit) for limit in axis.get_view_interval()],
            "log": axis.get_scale() == "log",
            "along": veil.along,
            "unit": veil.unit,
        }


def _shaded(veil: Veil) -> list[float]:
    """Where the shade starts, and its width, as shares of the axes."""
    shade = veil.shade
    return [
        round(float(share), 3) for share in (shade.get_x(), shade.get_width() * shade.get_visible())
    ]
