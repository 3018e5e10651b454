"""Where a pump's curve meets a system's."""

from turbolab.core.errors import NoSolution, expect
from turbolab.core.numerics.roots import Root
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.system import System, SystemSI
from turbolab.physics.pumps.machine import Machine, MachineSI, PumpPoint
from turbolab.physics.pumps.matching_steps import Crossing, CrossingWorking


def operating_point(pump: Machine, system: System) -> PumpPoint:
    """The steady flow at which H_pump(Q) = H_system(Q), between zero flow and free delivery.

    Of several crossings it is the stable one of highest flow, and the others are in `.notes`. A crossing is stable
    if the system curve has the greater slope there, counting the sign. With none, `NoSolution` says why.

    Parameters
    ----------
    pump : Pump, Fan or an arrangement
    system : System

    Returns
    -------
    PumpPoint
        Its `.system` holds each part's velocity and loss at that flow.

    Examples
    --------
    >>> import turbolab as tl
    >>> pump = tl.Pump.parabola(shutoff_head="5.30 m", coefficient="0.0453 m/(L/min)^2")
    >>> operating_point(pump, tl.System(tl.Loss(coefficient="0.0261 m/(L/min)^2"), lift="3.52 m")).flow
    4.993 L/min
    """
    fluid = working_fluid(pump, system)
    return find_operating_point(pump.si, system.si, fluid)


def operating_points(pump: Machine, system: System) -> list[PumpPoint]:
    """Every crossing of H_pump(Q) and H_system(Q).

    Parameters
    ----------
    pump : Pump, Fan or an arrangement
    system : System

    Returns
    -------
    list of PumpPoint
        By rising flow. It may be empty.

    Examples
    --------
    >>> import turbolab as tl
    >>> humped = tl.Pump.parabola(shutoff_head="20 m", slope="0.4 m/(L/s)", coefficient="0.01 m/(L/s)^2")
    >>> [(point.flow.to("L/s"), point.stable) for point in operating_points(humped, tl.System(lift="23 m"))]
    [(10.00 L/s, False), (30.00 L/s, True)]
    """
    fluid = working_fluid(pump, system)
    found = _crossings(pump.si, system.si, fluid)
    return [_point(Crossing(pump.si, system.si, fluid, root), found) for root in found]


def working_fluid(pump: Machine, system: System) -> Fluid:
    """Check the pair, and return the system's fluid or else the machine's."""
    expect(pump, "pump", Machine, "a tl.Pump, a tl.Fan or an arrangement of them")
    expect(system, "system", System, "a tl.System, such as tl.System(pipe, lift=...)")
    return system.si.fluid or pump.fluid


def find_operating_point(pump: MachineSI, system: SystemSI, fluid: Fluid) -> PumpPoint:
    """`operating_point` in SI."""
    found = _crossings(pump, system, fluid)
    if not found:
        raise NoSolution(_why_not(pump, system, fluid))
    return _point(Crossing(pump, system, fluid, max(found, key=lambda root: (root.falling, root.x))), found)


def _crossings(pump: MachineSI, system: SystemSI, fluid: Fluid) -> list[Root]:
    return pump.crossings(system.curve(fluid))


def _point(crossing: Crossing, found: list[Root]) -> PumpPoint:
    pump, fluid, flow = crossing.pump, crossing.fluid, crossing.root.x
    w, own = CrossingWorking(pump.gas), Working(pump.gas)
    w.know(Q=(flow, k.FLOW))
    own.given(Q=(flow, k.FLOW))
    needs = crossing.system.point(own, fluid)
    for note in needs.notes:
        w.note(note)
    w.heading("At that flow")
    values = pump.work(w, fluid)
    _note_stability(w, pump, crossing.root, found)
    point = PumpPoint(w, stable=crossing.root.falling, system=needs, _lies_on=(pump, crossing.system), **values)
    w.open_with(crossing)  # last, since making the result reads the lines
    return point


def _note_stability(w: Working, pump: MachineSI, root: Root, found: list[Root]) -> None:
    noun, show = pump.noun, pump.flow_kind.show
    if root.since is not None:
        w.note(f"The two curves lie together from {show(root.since)} to {show(root.x)}, so any flow between will do.")
    elif root.x == 0:
        w.note(f"The {noun} just holds the static head, and nothing flows.")
    elif not root.falling:
        w.note(f"This crossing is unstable: the {noun}'s head rises with flow at least as fast as the system's.")
    for other in found:
        if other is not root:
            verdict = "a stable" if other.falling else "an unstable"
            w.note(f"There is also {verdict} crossing at {show(other.x)}.")
    if len(found) > 1 and not found[0].falling and found[0].first > 0:
        w.note(f"The static head is above the shutoff head, so the {noun} cannot start this flow from rest.")


def _why_not(pump: MachineSI, system: SystemSI, fluid: Fluid) -> str:
    noun, static, shutoff = pump.noun, system.head(0.0, fluid), pump.head(0.0)
    if system.head(pump.free_delivery, fluid) < 0:
        drive = "Gravity" if system.pressure_rise >= 0 else "The static head"
        return (
            f"{drive} alone drives more than the {noun}'s free delivery of {pump.flow_kind.show(pump.free_delivery)}, "
            f"so the {noun} would add no head and only be in the way."
        )
    if static < shutoff:
        return f"The system curve passes through a gap in the {noun} curve, so no steady flow suits both."
    needed = f"{pump.show_head(static, fluid)} {'lift' if static == system.lift else 'static head'}"
    cause = f"The {needed} is above the {pump.show_head(shutoff, fluid)} shutoff {'pressure' if pump.gas else 'head'}"
    if pump.peak_head > shutoff * (1 + 1e-6):
        peak = pump.show_head(pump.peak_head, fluid)
        return f"{cause}, and the system curve stays above the {noun}'s hump, which peaks at {peak}."
    return f"{cause}, so the {noun} cannot move any fluid."
