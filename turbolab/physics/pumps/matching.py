"""Where a pump's curve meets a system's."""

from turbolab.core.errors import NoSolution, expect
from turbolab.core.numerics.roots import Root
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.system import System
from turbolab.physics.pumps.machine import Machine, PumpPoint
from turbolab.physics.pumps.rotodynamic import Rotodynamic


def operating_point(pump: Machine, system: System) -> PumpPoint:
    """The steady flow at which H_pump(Q) = H_system(Q), between zero flow and free delivery.

    Of several crossings it is the stable one of highest flow, and the others are in `.notes`. A crossing is stable
    if the system curve is the steeper there. With none, `NoSolution` says why.

    >>> import turbolab as tl
    >>> pump = tl.Pump.parabola(shutoff_head="5.30 m", coefficient="0.0453 m/(L/min)^2")
    >>> operating_point(pump, tl.System(tl.Loss(coefficient="0.0261 m/(L/min)^2"), lift="3.52 m")).flow
    4.993 L/min
    """
    fluid, found = _crossings(pump, system)
    if not found:
        raise NoSolution(_why_not(pump, system, fluid))
    return _point(pump, system, fluid, max(found, key=lambda root: (root.falling, root.x)), found)


def operating_points(pump: Machine, system: System) -> list[PumpPoint]:
    """Every crossing of H_pump(Q) and H_system(Q), by rising flow. The list may be empty.

    >>> import turbolab as tl
    >>> humped = tl.Pump.parabola(shutoff_head="20 m", slope="0.4 m/(L/s)", coefficient="0.01 m/(L/s)^2")
    >>> [(point.flow.to("L/s"), point.stable) for point in operating_points(humped, tl.System(lift="23 m"))]
    [(10.00 L/s, False), (30.00 L/s, True)]
    """
    fluid, found = _crossings(pump, system)
    return [_point(pump, system, fluid, root, found) for root in found]


def working_fluid(pump: Machine, system: System) -> Fluid:
    """Check the pair, and return the system's fluid or else the machine's."""
    expect(pump, "pump", Machine, "a tl.Pump, a tl.Fan or an arrangement of them")
    expect(system, "system", System, "a tl.System, such as tl.System(pipe, lift=...)")
    return system._fluid or pump.fluid


def _crossings(pump: Machine, system: System) -> tuple[Fluid, list[Root]]:
    fluid = working_fluid(pump, system)
    return fluid, pump._crossings(lambda flow: system._head(flow, fluid))


def _point(pump: Machine, system: System, fluid: Fluid, root: Root, found: list[Root]) -> PumpPoint:
    w, noun = Working(pump._gas), pump._noun
    if isinstance(pump, Rotodynamic):
        w.include_once(pump._origin)
    w.heading("The flow")
    w.say(f"The {noun} runs where the head it gives equals the head the system needs.")
    solved = _work_closed_form(w, pump, system, fluid)
    if not solved:
        w.read("Q", root.x, k.FLOW, "Found by iteration, and checked below")
    own = Working(pump._gas)
    own.know(Q=(w["Q"], k.FLOW))
    needs = system._point(own, fluid)
    w.heading("The system at that flow")
    w.include(own)
    w.heading(f"The {noun} at that flow")
    values = pump._work(w, fluid)
    w.know(H_sys=(needs.si.head, k.HEAD))
    w.check("H = H_sys", k.HEAD, "Check that the heads agree")
    if root.x == 0:
        w.note(f"The {noun} just holds the static head, and nothing flows.")
    elif not root.falling:
        w.note(f"This crossing is unstable: the {noun}'s head rises with flow at least as fast as the system's.")
    for other in found:
        if other is not root:
            verdict = "a stable" if other.falling else "an unstable"
            w.note(f"There is also {verdict} crossing at {pump._flow_kind.show(other.x)}.")
    if len(found) > 1 and not found[0].falling and found[0].x > 0:
        w.note(f"The static head is above the shutoff head, so the {noun} cannot start this flow from rest.")
    return PumpPoint(w, stable=root.falling, system=needs, **values)


def _work_closed_form(w: Working, pump: Machine, system: System, fluid: Fluid) -> bool:
    """Where both curves are of the form c0 + c2·Q², solve for Q by algebra, as a student would."""
    shape = pump._parabola() if isinstance(pump, Rotodynamic) else None
    if not isinstance(pump, Rotodynamic) or not shape or shape[1] or not system._parts:
        return False
    own, kind = Working(w.gas), k.HEAD.per(pump._flow_kind, 2, pump._free / 2)
    names = [f"C_{number}" for number in range(1, len(system._parts) + 1)] if system._parts[1:] else ["C"]
    if any(part._work_coefficient(own, name, kind) is None for name, part in zip(names, system._parts, strict=True)):
        return False
    if names != ["C"]:
        own.let("C = " + " + ".join(names), kind, "All losses over Q²")
    static = system._work_static(own, fluid)
    pump._state_parabola(own)
    if own["H_0"] <= own[static]:
        return False
    flow = own.let(f"Q = sqrt((H_0 - {static}) / (a + C))", k.FLOW, "Both curves are parabolas, so")
    w.include(own)
    w.know(Q=(flow, k.FLOW))
    return True


def _why_not(pump: Machine, system: System, fluid: Fluid) -> str:
    noun, static, shutoff = pump._noun, system._head(0.0, fluid), pump._head(0.0)
    if system._head(pump._free, fluid) < 0:
        drive = "Gravity" if system._pressure_rise >= 0 else "The static head"
        return (
            f"{drive} alone drives more than the {noun}'s free delivery of {pump._flow_kind.show(pump._free)}, "
            f"so the {noun} would add no head and only be in the way."
        )
    if static < shutoff:
        return f"The system curve passes through a gap in the {noun} curve, so no steady flow suits both."
    needed = f"{pump._show_head(static, fluid)} {'lift' if static == system._lift else 'static head'}"
    cause = f"The {needed} is above the {pump._show_head(shutoff, fluid)} shutoff {'pressure' if pump._gas else 'head'}"
    if pump._peak_head > shutoff * (1 + 1e-6):
        peak = pump._show_head(pump._peak_head, fluid)
        return f"{cause}, and the system curve stays above the {noun}'s hump, which peaks at {peak}."
    return f"{cause}, so the {noun} cannot move any fluid."
