"""The path of a drop through a rotor, from the ground and from the blade, out of the velocities of its triangles.

The triangles give the velocities at the two edges. Between them the drop is taken to follow the drawn blade.
"""

import math
from typing import NamedTuple

import numpy as np

from turbolab.labs.sketches.triangles import velocities
from turbolab.physics.rotors.triangles import Triangle

MOST_TURNS = 3  # of a path that is still worth drawing


class Edge(NamedTuple):
    """The velocities at a blade's edge, in m/s. As a complex number, U lies along 1 and V_n along i."""

    blade_speed: float
    normal: float
    tangential: float
    along_blade: float  # the V_t of a flow that follows the blade: slip or shock is the difference

    @classmethod
    def of(cls, triangle: Triangle, along_blade: float | None = None) -> "Edge":
        """From a result's `triangle`, whose flow follows the blade unless `along_blade` is given."""
        blade_speed, normal, tangential = velocities(triangle)
        return cls(blade_speed, normal, tangential, tangential if along_blade is None else along_blade)

    @property
    def absolute(self) -> complex:
        """V."""
        return complex(self.tangential, self.normal)

    @property
    def relative(self) -> complex:
        """W."""
        return self.absolute - self.blade_speed


class Track(NamedTuple):
    """Where one drop is at each time. The two frames coincide at time 0, when it meets the rotor."""

    times: np.ndarray  # in the machine's own seconds
    ground: np.ndarray  # complex points
    blade: np.ndarray
    inlet: int  # the points at the rotor's edges
    outlet: int

    def seen_from(self, frame: str) -> np.ndarray:
        """The points in the `frame` "ground" or "blade"."""
        return self.blade if frame == "blade" else self.ground


class Passage(NamedTuple):
    """The way between two blades of a clockwise radial rotor. Radii are over the outer one."""

    radii: tuple[float, float]  # of the inlet and the outlet
    angles: tuple[float, float]  # of the drawn blade there, from the tangent that points backwards
    blades: int
    reach: tuple[float, float]  # the radii at which a path starts and ends
    vanes: int = 0  # fixed ones, ahead of the rotor


def _summed(rate: np.ndarray, along: np.ndarray) -> np.ndarray:
    """The running integral of `rate`, by trapezoids."""
    return np.concatenate([[0], np.cumsum((rate[1:] + rate[:-1]) / 2 * np.diff(along))])


def _shares(count: int) -> np.ndarray:
    """From 0 to 1, with a very short step at each end, so that the path has the edge's own velocity there."""
    return np.concatenate([[0], np.linspace(1e-4, 1 - 1e-4, count - 2), [1]])


def radial_track(passage: Passage, inlet: Edge, outlet: Edge, count: int = 17) -> Track:
    """A drop's way through a radial rotor, outwards or inwards. It meets the rotor straight above the shaft.

    Outside the rotor it keeps its angular momentum. Its times are for an outer radius of 1 m. Both edges
    must have a through-flow. `count` points lie between them.
    """
    (first, last), (start, end) = passage.radii, passage.reach
    omega, share, outside = outlet.blade_speed / last, _shares(count), _shares(count // 2)
    before, after = start * (first / start) ** outside, last * (end / last) ** outside
    within = first * (last / first) ** share
    normal = inlet.normal * (outlet.normal / inlet.normal) ** share
    lean = 1 / np.tan(passage.angles[0] + share * (passage.angles[1] - passage.angles[0]))
    # Slip sets in towards the outlet, and so late that it never carries the drop across a blade.
    slip = -outlet.relative.real / outlet.normal - lean[-1]
    lateness = max(3, abs(slip * math.log(last / first)) * passage.blades / 2)
    swirl = omega * within - normal * (lean + slip * share**lateness)

    radius = np.concatenate([before, within, after])
    normal = np.concatenate([inlet.normal * first / before, normal, outlet.normal * last / after])
    swirl = np.concatenate([inlet.tangential * first / before, swirl, outlet.tangential * last / after])
    times = _summed(1 / normal, abs(radius - start))
    turned = _summed(swirl / radius, times)
    # Each edge stands twice, since a shock changes the velocity there at a stroke.
    meets, leaves = len(before) - 1, len(before) + count - 1
    times, turned, radius = (np.delete(each, [meets + 1, leaves + 1]) for each in (times, turned, radius))
    times, turned = times - times[meets], turned - turned[meets]
    ground = 1j * radius * np.exp(-1j * turned)
    return Track(times, ground, ground * np.exp(1j * omega * times), meets, leaves - 1)


def _camber(leading: float, trailing: float, chord: float) -> np.ndarray:
    """The middle line of `outlines.airfoil`, from its nose."""
    share = _shares(9)
    line = _summed(np.exp(1j * (leading + share * (trailing - leading))), share)
    return chord * line / abs(line[-1])


class Rows(NamedTuple):
    """An unrolled stator and rotor, with the flow to the right and U upwards."""

    stator: float  # how far along the axis the stator's noses stand
    rotor: float  # and the rotor's
    end: float
    chord: float


def axial_track(rows: Rows, inlet: Edge, outlet: Edge) -> Track:
    """A drop's way along the axis, through a stator and a rotor. It meets the rotor at the height 0.

    The rotor's edges have one axial velocity. The times are for lengths in metres.
    """
    entering, leaving = (math.atan(edge.relative.real / edge.normal) for edge in (inlet, outlet))
    stator = rows.stator + _camber(0, math.atan(inlet.tangential / inlet.normal), rows.chord)
    stator += 1j * (inlet.tangential / inlet.normal * (stator[-1].real - rows.rotor) - stator[-1].imag)
    rotor = rows.rotor + _camber(entering, leaving, rows.chord)
    rotor = np.append(rotor, rotor[-1] + (rows.end - rotor[-1].real) * complex(1, math.tan(leaving)))
    ahead = np.concatenate([[1j * stator[0].imag], stator])
    times = (np.concatenate([ahead, rotor]).real - rows.rotor) / inlet.normal
    carried = 1j * inlet.blade_speed * times
    ground = np.concatenate([ahead, rotor + carried[len(ahead) :]])
    return Track(times, ground, ground - carried, len(ahead), len(times) - 2)
