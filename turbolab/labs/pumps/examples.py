"""The pump and pipelines that labs show when they are given none. All are made up, in typical proportions."""

import math
from functools import cache

from turbolab.core.errors import expect
from turbolab.core.numerics.curves import Curve
from turbolab.core.numerics.roots import root_between
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.losses import loss_coefficient_for
from turbolab.physics.piping.parts import Pipe
from turbolab.physics.piping.pipes import PipeSI
from turbolab.physics.piping.system import System, SystemSI
from turbolab.physics.pumps.machine import Machine, MachineSI
from turbolab.physics.pumps.matching import working_fluid
from turbolab.physics.pumps.pump import Pump

_DARCY, _FITTINGS = 0.02, 5.0  # of a line that is made to suit


@cache
def example_pump() -> Pump:
    """A radial pump with a curve of shaft power."""
    return Pump.parabola(
        shutoff_head="40 m",
        free_delivery="3000 L/min",
        shaft_power=Curve.polynomial("4.6 kW", "3.6 W/(L/min)"),
        speed="1750 rpm",
        diameter="300 mm",
    )


@cache
def example_system() -> System:
    """A line that the example pump serves near its best efficiency."""
    return System(Pipe(length="200 m", diameter="100 mm", material="commercial steel", minor_loss=6), lift="15 m")


def usual_bore(flow: float, *, gas: bool = False) -> float:
    """The bore, in m, that carries a flow in m³/s at a usual speed: 2 m/s for a liquid and 10 m/s for a gas."""
    return math.sqrt(4 * flow / (math.pi * (10.0 if gas else 2.0)))


def suiting_system(machine: MachineSI) -> System:
    """A line of one pipe that holds a pump or fan near its best flow, or else near 60 % of free delivery.

    A liquid is lifted through 40 % of the head there, and a gas not at all. The pipe loses the rest.

    >>> suiting_system(example_pump().si).si.lift
    13.0
    """
    flow = machine.best_flow or 0.6 * machine.free_delivery
    head = float(machine.head(flow))
    lift = 0.0 if machine.gas else float(f"{0.4 * head:.2g}")
    # At a low head the usual speed is too fast: the fittings must leave most of the loss to the pipe's length.
    narrowest = (3 * _FITTINGS / loss_coefficient_for(head - lift, flow, 1.0)) ** 0.25
    bore = float(f"{max(usual_bore(flow, gas=machine.gas), narrowest):.2g}")

    def excess(length: float) -> float:
        pipe = PipeSI(length=length, diameter=bore, k=_FITTINGS, darcy=_DARCY)
        return SystemSI(parts=(pipe,), lift=lift).head(flow, machine.fluid) - head

    length = root_between(excess, bore, 1e9 * bore)
    pipe = Pipe(length=f"{length:.2g} m", diameter=f"{bore} m", friction_factor=_DARCY, minor_loss=_FITTINGS)
    return System(pipe, lift=f"{lift} m")


def _suits_the_example(pump: MachineSI) -> bool:
    """Whether the example line holds a pump between a tenth and nine tenths of its free delivery."""
    line, (low, high) = example_system().si, (0.1 * pump.free_delivery, 0.9 * pump.free_delivery)
    if pump.gas or pump.fluid.si.known.viscosity is None:
        return False
    return bool(pump.head(low) > line.head(low, pump.fluid) and pump.head(high) < line.head(high, pump.fluid))


def pump_and_system(pump: Machine | None, system: System | None) -> tuple[MachineSI, SystemSI, Fluid]:
    """A lab's two arguments, checked and in SI, and their fluid. A machine with no system gets one to suit it."""
    if pump is None:
        pump, system = example_pump(), example_system() if system is None else system
    expect(pump, "pump", Machine, "a tl.Pump, a tl.Fan or an arrangement of them")
    if system is None:
        system = example_system() if _suits_the_example(pump.si) else suiting_system(pump.si)
    fluid = working_fluid(pump, system)
    return pump.si, system.si, fluid
