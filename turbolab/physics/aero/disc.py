"""What wind rotors and propellers share as discs: their size, their turning, and the tube of air through them."""

from turbolab.core.equations.table import NOT_NEGATIVE, POSITIVE, Block, Equation, Variable
from turbolab.core.units import kinds as k
from turbolab.physics import blocks

# fmt: off
DISC = Block(
    [
        Variable("diameter", "D", k.LENGTH, POSITIVE, "diameter", words=("rotor diameter",)),
        Variable("radius", "R", k.LENGTH, POSITIVE, "radius", words=("blade length",)),
        Variable("area", "A", k.AREA, POSITIVE, "swept area", words=("swept area", "capture area", "disc area")),
        blocks.SPEED,
        Variable("tip_speed", "U", k.VELOCITY, POSITIVE, "tip speed"),
        Variable("torque", "T", k.TORQUE, NOT_NEGATIVE, "torque"),
    ],
    [
        Equation("A = pi * D**2 / 4", "Swept area"),
        Equation("D = 2 * R", "Diameter"),
        Equation("U = omega * D / 2", "Tip speed"),
    ],
)
# It uses the disc, and the speed `V` of the air far ahead.
STREAM_TUBE = Block(
    [
        *blocks.FLOW.variables,
        Variable("disc_speed", "V_disc", k.VELOCITY, POSITIVE, "air speed at the disc", words=("disc velocity",)),
        Variable("wake_speed", "V_wake", k.VELOCITY, NOT_NEGATIVE, "air speed in the far wake",
                 words=("slipstream", "downstream", "jet velocity")),
        Variable("upstream_diameter", "D_up", k.LENGTH, POSITIVE, "diameter of the stream tube far ahead",
                 undefined="the air far ahead is at rest"),
        Variable("wake_diameter", "D_wake", k.LENGTH, POSITIVE, "diameter of the far wake",
                 words=("slipstream diameter",), undefined="the wake is at rest"),
    ],
    [
        Equation("V_disc = (V + V_wake) / 2", "Air speed at the disc"),
        Equation("mdot = rho * A * V_disc", "Mass flow"),
        Equation("Q = A * V_disc", "Flow"),
        *blocks.FLOW.equations,
        Equation("D_up = D * sqrt(V_disc / V)", "Diameter of the stream tube far ahead"),
        Equation("D_wake = D * sqrt(V_disc / V_wake)", "Diameter of the far wake"),
    ],
)
# fmt: on
