"""Turn a matplotlib figure into a small PNG, and into notebook output with a text alternative."""

from __future__ import annotations

import base64
import io
from collections.abc import Callable
from html import escape
from typing import TYPE_CHECKING

from epiteach.plots import style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

PIXELS_PER_INCH = 96
DENSITY = 2  # image pixels per screen pixel

# Inverting by 93.3% turns white into the dark theme's own background, #111. Turning the hue
# half a circle then gives each colour back its hue, so orange still means "exposed".
PICTURE_CSS = (
    ".et-picture{max-width:100%;height:auto}"
    '[data-jp-theme-light="false"] .et-picture{filter:invert(.933) hue-rotate(180deg)}'
)


def canvas_for(figure: Figure) -> FigureCanvasAgg:
    """Attach an off-screen canvas at the course's pixel density."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    figure.set_dpi(PIXELS_PER_INCH * DENSITY)
    return FigureCanvasAgg(figure)


def encode(canvas: FigureCanvasAgg, *, compression: int = 6) -> bytes:
    """What is on the canvas now, as a palette PNG: several times quicker than full colour."""
    from PIL import Image

    size = canvas.get_width_height()
    pixels = Image.frombuffer("RGBA", size, canvas.buffer_rgba(), "raw", "RGBA", 0, 1)
    image = pixels.convert("RGB").quantize(255, Image.Quantize.FASTOCTREE)
    # Quantising averages white with its neighbours, which would show as a faint box.
    image.putpalette([255 if level > 250 else level for level in image.getpalette() or []])
    stream = io.BytesIO()
    image.save(stream, "png", compress_level=compression)
    return stream.getvalue()


def render(figure: Figure) -> bytes:
    """Draw the whole figure and return it as a PNG."""
    canvas = canvas_for(figure)
    canvas.draw()
    return encode(canvas)


def image_tag(png: bytes, description: str) -> str:
    """A self-contained <img> that follows the theme wherever PICTURE_CSS is on the page."""
    width = int.from_bytes(png[16:20], "big") // DENSITY
    source = "data:image/png;base64," + base64.b64encode(png).decode("ascii")
    return f'<img class="et-picture" width="{width}" alt="{escape(description)}" src="{source}">'


def picture_bundle(png: bytes, description: str) -> dict[str, str]:
    """A picture as notebook output. JupyterLab gives a bare PNG no alt text, hence the HTML."""
    return {
        "text/plain": description,
        "text/html": f"<style>{PICTURE_CSS}</style>{image_tag(png, description)}",
        "image/png": base64.b64encode(png).decode("ascii"),
    }


def draw_png(draw: Callable[[Axes], None], width: float, height: float) -> bytes:
    """What `draw` puts on new axes of this many inches, in the course's style."""
    from matplotlib.figure import Figure

    with style.course_style():
        figure = Figure(figsize=(width, height), layout="constrained")
        draw(figure.subplots())
        return render(figure)
