"""The speeds at which a generator can turn on a grid."""

import math
from dataclasses import replace

from turbolab.core.errors import InputError, one_of
from turbolab.core.results import Field, Item, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind, Scale
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working


class _Frequency(Kind):
    """Hz counts revolutions, as it does for a shaft, but a grid's frequency should not be shown as rev/s."""

    def scale_for(self, text: str) -> Scale:
        return replace(super().scale_for(text), label="Hz")


FREQUENCY = _Frequency("a frequency", "60 Hz", "Hz", "Hz")
_RPM = k.fixed("rpm")


class SynchronousSpeed(Result[V]):
    """A generator's number of poles, and the speed that they fix."""

    si: "SynchronousSpeed[float]"
    _title = "Synchronous speed"
    poles = Item[int]()
    speed = Field(k.SPEED)


def synchronous_speed(*, frequency: Given = None, poles: int | None = None, near: Given = None) -> SynchronousSpeed:
    """The speed of a generator on a grid of this `frequency`: N = 120·f / poles, with N in rpm and f in Hz.

    Parameters
    ----------
    frequency : frequency
        The grid's, such as "50 Hz".
    poles : int
        The number of poles, which is even.
    near : shaft speed
        In place of `poles`: the speed to come as near to as possible.

    Returns
    -------
    SynchronousSpeed
        The `.poles` and the `.speed`.

    Examples
    --------
    >>> generator = synchronous_speed(frequency="50 Hz", near="440 rpm")
    >>> generator.poles, generator.speed
    (14, 428.6 rpm)
    """
    w, hertz = Working(), FREQUENCY.read(frequency, "frequency", above=0)
    if one_of("the speed", poles=poles, near=near) == "near":
        speed = work_synchronous(w, hertz, k.SPEED.read(near, "near", above=0))
    else:
        w.given(f=(hertz, FREQUENCY), poles=(k.whole_number(poles, "poles", least=2), k.NUMBER))
        if w["poles"] % 2:
            raise InputError(f"poles come in pairs, so there cannot be {poles}. For {poles} pairs, double it.")
        speed = _work_speed(w)
    return SynchronousSpeed(w, poles=w["poles"], speed=speed)


def _work_speed(w: Working) -> float:
    return w.let("N = 120 * f / poles", _RPM, "Synchronous speed") * math.pi / 30


def work_synchronous(w: Working, hertz: float, wanted: float) -> float:
    """Add `poles` and N in rpm, for the synchronous speed nearest to `wanted`. Both speeds are in rad/s."""
    w.given(f=(hertz, FREQUENCY), N_wanted=(wanted * 30 / math.pi, _RPM))
    pairs = w.let("p = 120 * f / N_wanted", k.NUMBER, "Poles that this speed would need") / 2
    best = min({max(math.floor(pairs), 1), math.ceil(pairs)}, key=lambda count: (abs(pairs / count - 1), count))
    w.read("poles", 2 * best, k.NUMBER, "The even number that comes nearest in speed")
    if pairs < 1 - 1e-9:
        w.note("No generator on this grid turns faster than one with two poles. A faster turbine needs a gearbox.")
    return _work_speed(w)
