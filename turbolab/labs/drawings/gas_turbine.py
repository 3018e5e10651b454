"""A gas turbine: a compressor, a burner and a turbine, whose shaft drives both the compressor and the load."""

from turbolab.labs.canvas.palette import FLUID, INK, LOSS, MACHINE, MUTED, PAPER, POWER
from turbolab.labs.shell import Pen

HEIGHT = 200


def draw(pen: Pen) -> None:
    pen.line([200, 620], 65, MUTED, 7)
    pen.arrow(610, 65, 670, 65, POWER, 6)
    pen.text(676, 65, "net work", POWER, "start", bold=True)
    pen.line([40, 130, 130], [150, 150, 110], FLUID, 6)
    pen.line([230, 230, 450, 450], [85, 150, 150, 85], FLUID, 6)
    pen.line([550, 550, 630], [110, 150, 150], FLUID, 6)
    pen.arrow(610, 150, 650, 150, FLUID, 6)
    for wide, narrow, name in ((120, 240, "compressor"), (560, 440, "turbine")):
        corners = [wide, narrow, narrow, wide], [118, 90, 40, 12]
        pen.shape(*corners, PAPER, alpha=1)
        pen.shape(*corners, MACHINE, alpha=0.3, edge=INK)
        pen.text((wide + narrow) / 2, 65, name, bold=True)
    pen.rect(290, 130, 390, 170, PAPER, alpha=1, edge=LOSS, width=2.5)
    pen.text(340, 150, "burner", LOSS, bold=True)
    pen.arrow(340, 198, 340, 172, LOSS, 3)
    pen.text(350, 188, "fuel", LOSS, "start")
    for x, station in ((80, "1  air in"), (245, "2"), (435, "3"), (600, "4  exhaust")):
        pen.text(x, 168, station, bold=True)
