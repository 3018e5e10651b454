"""The pump and pipeline that labs show when they are given none. Both are made up, in typical proportions."""

from functools import cache

from turbolab.core.numerics.curves import Curve
from turbolab.physics.piping.parts import Pipe
from turbolab.physics.piping.system import System
from turbolab.physics.pumps.pump import Pump


@cache
def example_pump() -> Pump:
    return Pump.parabola(
        shutoff_head="40 m",
        free_delivery="3000 L/min",
        shaft_power=Curve.polynomial("4.6 kW", "3.6 W/(L/min)"),
        speed="1750 rpm",
        diameter="300 mm",
    )


@cache
def example_system() -> System:
    return System(Pipe(length="200 m", diameter="100 mm", material="commercial steel", minor_loss=6), lift="15 m")
