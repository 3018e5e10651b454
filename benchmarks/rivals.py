"""The other ways of moving the matching lab's figure, and the floor. The browser benchmark runs these in a kernel."""

import ipywidgets as widgets
from IPython.display import Image, display

import turbolab as tl
from turbolab.labs.canvas.marks import WIDTH, Path, Text, flattened
from turbolab.labs.canvas.picture import file_bytes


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
        display(Image(file_bytes(lab.figure, "png", 72)))

    return widgets.interactive(redraw, speed=_slider())


def ipympl():
    """One figure, with set_data and draw_idle."""
    from ipympl.backend_nbagg import Canvas, FigureManager
    from matplotlib.figure import Figure

    lab, slider = tl.labs.matching(), _slider()
    figure = Figure((WIDTH / 72, lab.si.height / 72), dpi=72)
    canvas = Canvas(figure)
    FigureManager(canvas, 0)
    lab.si.figure(into=figure)
    artists = [artist for artist in figure.axes[-1].get_children() if artist.get_zorder() == 1]

    def move(change):
        lab.set(speed=tl.Q(change["new"], "rpm"))
        marks = [mark for _, run in flattened(lab.si.moving_layer()) for mark in run]
        for artist, mark in zip(reversed(artists), reversed(marks), strict=False):
            if isinstance(mark, Text) and hasattr(artist, "set_text"):
                artist.set(text=mark.text, position=(mark.x, mark.y))
            elif isinstance(mark, Path) and hasattr(artist, "set_xy") and mark.points.ndim == 2:
                artist.set_xy(mark.points)
            elif isinstance(mark, Path) and hasattr(artist, "set_data") and mark.points.ndim == 2:
                artist.set_data(*mark.points.T)
        canvas.draw_idle()

    slider.observe(move, "value")
    return widgets.VBox([slider, canvas])
