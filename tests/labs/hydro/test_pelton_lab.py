"""The Pelton lab's pictures move with the velocities of its result."""

import cmath

import numpy as np
import pytest
from pytest import approx

import turbolab as tl
from turbolab.labs.canvas.marks import Path, flattened
from turbolab.labs.canvas.palette import EFFICIENCY, MACHINE, SYSTEM


def arrows(pen, color):
    """Each arrow of a colour as a vector, with y upwards. An arrow is a shaft and then a head."""
    paths = [mark for mark in pen.marks if isinstance(mark, Path) and color in (mark.color, mark.fill)]
    return [(head.points[0] - shaft.points[0]) @ (1, -1j) for shaft, head in zip(paths[::2], paths[1::2], strict=True)]


@pytest.mark.parametrize("frame", ["ground", "bucket"])
@pytest.mark.parametrize("speed, angle, kept", [(200, 165, 1), (430, 130, 0.8)])
def test_the_triangles_have_the_results_speeds_and_the_drop_leaves_along_them(frame, speed, angle, kept):
    lab = tl.labs.pelton()
    lab.set(frame=frame, speed=f"{speed} rpm", turning_angle=f"{angle} deg", bucket_friction=kept)
    result, pens = lab.result.si, lab.si.now.pens
    (jet, leaving), (bucket, _), (_, relative) = (arrows(pens["triangles"], c) for c in (SYSTEM, MACHINE, EFFICIENCY))
    assert bucket / jet == approx(result.speed_ratio)
    assert abs(leaving / jet) == approx(result.exit_velocity / result.jet_velocity)
    assert np.degrees(cmath.phase(relative)) == approx(angle)

    marks = [mark for _, run in flattened([((0, 0, 1, 1), pens["bucket"].marks)]) for mark in run]
    track = next(mark for mark in marks if isinstance(mark, Path) and mark.dash and mark.ghost)
    last_piece = np.diff(track.points, axis=0)[-1] @ (1, -1j)
    assert cmath.phase(last_piece) == approx(cmath.phase(leaving if frame == "ground" else relative))
