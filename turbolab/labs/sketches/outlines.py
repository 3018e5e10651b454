"""Curves to build machines from. A point is a complex number, x + iy, and angles are in radians, anticlockwise."""

import numpy as np
from numpy.typing import ArrayLike


def arc(radius: ArrayLike, start: float = 0, end: float = 2 * np.pi, count: int = 49) -> np.ndarray:
    """Part of a circle about the origin, or of a spiral.

    Parameters
    ----------
    radius : float or array
        One radius, or one for each point.
    start, end : float
        The angles of the first and last points.
    count : int
        The number of points.

    Examples
    --------
    >>> arc(2, 0, np.pi, 3).real.round().tolist()
    [2.0, 0.0, -2.0]
    """
    return np.asarray(radius) * np.exp(1j * (start + (end - start) / max(count - 1, 1) * np.arange(count)))


def bend(*corners: complex, count: int = 11) -> np.ndarray:
    """The Bézier curve that starts and ends as the polygon through `corners` does, in `count` points.

    >>> bend(0, 4, 4 + 4j, count=3).tolist()
    [0j, (3+1j), (4+4j)]
    """
    along = np.linspace(0, 1, count)
    points = np.array(corners, dtype=complex)[:, None]
    while len(points) > 1:
        points = (1 - along) * points[:-1] + along * points[1:]
    return points[0]


def join(*parts: ArrayLike) -> np.ndarray:
    """Points and curves, one after another.

    >>> join(0, [1, 1j]).tolist()
    [0j, (1+0j), 1j]
    """
    curves = [np.array(part, dtype=complex, ndmin=1) for part in parts]
    return curves[0] if len(curves) == 1 else np.concatenate(curves)


def box(corner: complex, opposite: complex) -> np.ndarray:
    """The rectangle between two opposite corners.

    >>> box(0, 2 + 1j).tolist()
    [0j, (2+0j), (2+1j), 1j]
    """
    return join(corner, complex(opposite.real, corner.imag), opposite, complex(corner.real, opposite.imag))


def both_halves(half: ArrayLike) -> np.ndarray:
    """A body that is symmetric about the x axis, from its upper half.

    >>> both_halves([1j, 2 + 3j]).imag.tolist()
    [1.0, 3.0, -3.0, -1.0]
    """
    return join(half, join(half)[::-1].conj())


def banks(middle: np.ndarray, half_width: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """The left and right sides of a band that reaches `half_width` to each side of the curve `middle`.

    >>> [side.imag.tolist() for side in banks(join(0, 1), [1, 2])]
    [[1.0, 2.0], [-1.0, -2.0]]
    """
    along = np.gradient(middle)
    across = 1j * np.asarray(half_width) * along / abs(along)
    return middle + across, middle - across


def band(middle: np.ndarray, half_width: ArrayLike) -> np.ndarray:
    """The outline between the two `banks` of a curve.

    >>> band(join(0, 1), 1).imag.tolist()
    [1.0, 1.0, -1.0, -1.0]
    """
    left, right = banks(middle, half_width)
    return join(left, right[::-1])


def airfoil(leading: float, trailing: float, thickness: float = 0.12, count: int = 9) -> np.ndarray:
    """A blade's section, with its nose at the origin and a chord of 1.

    Parameters
    ----------
    leading, trailing : float
        The directions in which its camber line leaves the nose and the tail. The chord lies midway between them.
    thickness : float
        The greatest thickness, over the chord.
    count : int
        The number of points on each side.

    Returns
    -------
    array of complex
        The left side from nose to tail, then the right side back.

    Examples
    --------
    >>> float(airfoil(0.3, -0.3)[8].real.round(6))
    1.0
    """
    along = np.linspace(0, 1, count) ** 2
    headings = leading + (trailing - leading) * (along[1:] + along[:-1]) / 2
    camber = np.cumsum(join(0, np.diff(along) * np.exp(1j * headings)))
    return band(camber / abs(camber[-1]), 1.3 * thickness * np.sqrt(along) * (1 - along))


def spiral_blade(inner: float, outer: float, inner_angle: float, outer_angle: float, count: int = 11) -> np.ndarray:
    """The middle line of a radial machine's blade, outwards, ending straight above the origin.

    Along a blade at the angle β to the tangent, dθ = cot β · d(ln r). Below 90° the blade winds anticlockwise as it
    runs outwards, which is backward for a clockwise pump.

    Parameters
    ----------
    inner, outer : float
        The radii of its ends.
    inner_angle, outer_angle : float
        β at those ends, between 0 and π.
    count : int
        The number of points.

    Examples
    --------
    >>> spiral_blade(1, 4, np.pi / 2, np.pi / 2, 3).imag.round(6).tolist()
    [1.0, 2.0, 4.0]
    """
    along = np.linspace(0, 1, count)
    radii = inner * (outer / inner) ** along
    angles = inner_angle + (outer_angle - inner_angle) * (along[1:] + along[:-1]) / 2
    wrap = np.cumsum([0, *np.diff(np.log(radii)) / np.tan(angles)])
    return 1j * radii * np.exp(1j * (wrap - wrap[-1]))


def turns(count: int) -> np.ndarray:
    """The factors that copy a blade evenly round the origin, `count` times.

    >>> turns(2).real.tolist()
    [1.0, -1.0]
    """
    return np.exp(2j * np.pi * np.arange(count) / count)
