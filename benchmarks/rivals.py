"""The other ways of moving the matching lab's figure, and the floor. The browser benchmark runs these in a kernel."""

import ipywidgets as widgets
from IPython.display import Image, display

import turbolab as tl
from turbolab.labs.canvas.marks import HEIGHT, STRIP, WIDTH, Path


def _slider():
    return widgets.FloatSlider(1750, min=880, max=2100, step=10)


def bare():
    """A slider that changes one word."""
    slider, word = _slider(), widgets.HTML("1750")
    slider.observe(lambda change: setattr(word, "value", str(change["new"])), "value")
    word.add_class("tl-moving")
    return widgets.VBox([slider, word])


def interact():
    """A new figure for each move."""
    lab = tl.labs.matching()

    def redraw(speed):
        lab.set(speed=tl.Q(speed, "rpm"))
        display(Image(lab.figure._bytes("png", 72)))

    return widgets.interactive(redraw, speed=_slider())


def ipympl():
    """One figure, with set_data and draw_idle."""
    from ipympl.backend_nbagg import Canvas, FigureManager
    from matplotlib.figure import Figure

    lab, slider, figure = tl.labs.matching(), _slider(), Figure((WIDTH / 72, (HEIGHT + STRIP) / 72), dpi=72)
    canvas = Canvas(figure)
    FigureManager(canvas, 0)
    lab._figure(into=figure)
    artists = [artist for artist in figure.axes[-1].get_children() if artist.get_zorder() == 1]

    def move(change):
        lab.set(speed=tl.Q(change["new"], "rpm"))
        for artist, mark in zip(artists, (mark for _, marks in lab._moving_layer() for mark in marks), strict=False):
            if not isinstance(mark, Path):
                artist.set(text=mark.text, position=(mark.x, mark.y))
            elif mark.fill:
                artist.set_xy(mark.points)
            else:
                artist.set_data(*mark.points.T)
        canvas.draw_idle()

    slider.observe(move, "value")
    return widgets.VBox([slider, canvas])
