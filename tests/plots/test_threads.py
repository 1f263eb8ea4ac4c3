"""A widget's messages can arrive on a second thread, while a cell is drawing a plot."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from matplotlib.figure import Figure

import epiteach as et
from epiteach.plots.axes import drawing
from epiteach.plots.picture import draw_png
from epiteach.plots.style import DRAWING


def another_thread_can_draw():
    def attempt():
        free = DRAWING.acquire(blocking=False)
        if free:
            DRAWING.release()
        return free

    with ThreadPoolExecutor(1) as pool:
        return pool.submit(attempt).result()


def in_a_plot(probe):
    with drawing(Figure().subplots(), 2, 2):
        probe()


def in_a_problems_picture(probe):
    draw_png(lambda ax: probe(), 2, 2)


def in_show(probe):
    ax = Figure().subplots()
    ax.xaxis.set_major_formatter(lambda *_: probe() or "")
    et.plots.show(ax)


def in_an_explorer(probe):
    et.explore.explorer("A probe")(lambda scene: lambda: probe() or "")()


@pytest.mark.parametrize("draw", [in_a_plot, in_a_problems_picture, in_show, in_an_explorer])
def test_one_thread_draws_at_a_time(draw):
    seen = set()
    draw(lambda: seen.add(another_thread_can_draw()))
    assert seen == {False}
    assert another_thread_can_draw()
