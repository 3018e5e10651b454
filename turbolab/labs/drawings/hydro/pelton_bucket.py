"""The momentum balance on a Pelton bucket. Seen from the bucket, the jet arrives at its own speed less the bucket's,
and is turned through the angle θ. The force on the bucket is the momentum that the water loses each second."""

import numpy as np

from turbolab.labs.canvas.palette import EFFICIENCY, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import box, join
from turbolab.labs.sketches.pelton import draw_bucket
from turbolab.labs.sketches.view import View

HEIGHT = 420


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    theta, bucket = np.radians(155), View(pen, 235, 205, 68)
    leaving = np.exp(1j * theta)
    lip = draw_bucket(bucket, theta, reach=3)
    surface = box(-0.6 - 2.55j, 1.5 + 2.55j)
    bucket.line(join(surface, surface[0]), MUTED, 1.5, dash=True)
    bucket.text(0.45 - 2.8j, "control volume, moving at U", MUTED)
    bucket.arrow(-2.9, -1.3, EFFICIENCY, 3)
    bucket.text(-2.1 + 0.5j, "W = V_{j} − U", EFFICIENCY, bold=True)
    for half in bucket.halves():
        half.arrow(lip, lip + 1.6 * leaving, EFFICIENCY, 3)
        half.text(lip + 1.85 * leaving, "W", EFFICIENCY, bold=True)
    bucket.guide(lip, lip + 0.95)
    bucket.angle(lip, 0, theta, 0.42, "θ")
    bucket.arrow(0.62, 2.3, POWER, 4)
    bucket.text(2.05 + 0.3j, "F", POWER, bold=True)
    bucket.arrow(1.25 - 1.1j, 2.3 - 1.1j, MACHINE, 3)
    bucket.text(2.05 - 0.82j, "U", MACHINE, bold=True)
    bucket.label("splitter", -0.9 - 0.8j, 0.3)

    corner = View(pen, 490, 270)
    corner.text(120 + 130j, "the water that leaves,\nseen from the ground", MUTED)
    corner.arrow(0, 200, MACHINE, 3)
    corner.arrow(200, 200 + 200 * leaving, EFFICIENCY, 3)
    corner.arrow(0, 200 + 200 * leaving, SYSTEM, 3)
    corner.guide(200, 250)
    corner.angle(200, 0, theta, 26, "θ")
    corner.text(100 - 16j, "U", MACHINE, bold=True)
    corner.text(115 + 60j, "W", EFFICIENCY, bold=True)
    corner.text(45j, "V_{out}", SYSTEM, "end", bold=True)
    words = View(pen, 450, 0)
    words.text(195j, "Velocity along the jet, from the bucket", anchor="start", bold=True)
    words.text(168j, "in:  W        out:  W cos θ", anchor="start")
    words.text(110j, "The wheel catches the whole flow Q.\nWith no friction in the buckets,", anchor="start")
    words.text(68j, "F = ρQ (V_{j} − U)(1 − cos θ)", POWER, "start", bold=True)
