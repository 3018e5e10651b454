"""The Pelton wheel: from the reservoir through penstock and nozzle to the buckets."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution, one_of
from turbolab.core.numerics.roots import highest, root_between
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.hydro.plant import Penstock, read_penstock, work_net_head
from turbolab.physics.piping.losses import Growth, PartSI, state_parts, work_loss_coefficient, work_losses


@dataclass(frozen=True)
class Wheel:
    """The inputs of `pelton` in SI. What is None follows from the rest."""

    fluid: Fluid
    jet_diameter: float | None = None
    flow: float | None = None
    jet_velocity: float | None = None
    gross_head: float | None = None
    net_head: float | None = None
    penstock: tuple[PartSI, ...] = ()
    radius: float | None = None
    speed: float | None = None
    speed_ratio: float | None = None
    bucket_speed: float | None = None
    turning_angle: float = math.pi
    bucket_friction: float = 1.0
    jets: int = 1
    nozzle_coefficient: float = 1.0
    efficiency: float = 1.0

    def head_left(self, flow: Any) -> Any:
        """The net head at a flow, a float or an array."""
        if self.gross_head is None:
            return self.net_head + 0.0 * flow
        w = Scratch()
        w.know(Q=(flow, k.FLOW))
        work_losses(w, self.penstock, self.fluid)
        return self.gross_head - w["h_L"]

    def flow_with_no_loss(self, diameter: float) -> float:
        velocity = self.nozzle_coefficient * math.sqrt(2 * G * (self.gross_head or self.net_head or 0.0))
        return self.jets * math.pi / 4 * diameter**2 * velocity


class Pelton(Result[V]):
    """Flow, force and powers are those of all the jets together. The torque is at the shaft."""

    si: "Pelton[float]"
    _title = "Pelton wheel"
    penstock_loss = Field(k.HEAD)
    net_head = Field(k.HEAD)
    jet_diameter = Field(k.SIZE)
    jet_velocity = Field(k.VELOCITY)
    flow = Field(k.FLOW)
    wheel_radius = Field(k.SIZE, shown=False)
    speed = Field(k.SPEED)
    best_speed = Field(k.SPEED, shown=False)
    bucket_speed = Field(k.VELOCITY)
    speed_ratio = Number(k.NUMBER, "bucket speed / jet velocity")
    exit_velocity = Field(k.VELOCITY, shown=False)
    force = Field(k.FORCE, "force on the buckets", shown=False)
    torque = Field(k.TORQUE)
    jet_power = Field(k.POWER)
    runner_power = Field(k.POWER)
    shaft_power = Field(k.POWER)
    wheel_efficiency = Number(k.FRACTION, "runner power / jet power")
    _wheel = Item(shown=False)


def pelton(
    *,
    jet_diameter: Given = None,
    flow: Given = None,
    jet_velocity: Given = None,
    gross_head: Given = None,
    net_head: Given = None,
    penstock: Penstock = None,
    wheel_radius: Given = None,
    speed: Given = None,
    speed_ratio: Given = None,
    bucket_speed: Given = None,
    turning_angle: Given = "180 deg",
    bucket_friction: Given = 1.0,
    jets: int = 1,
    nozzle_coefficient: Given = 1.0,
    efficiency: Given = 1.0,
    fluid: Fluid | None = None,
) -> Pelton:
    """A Pelton wheel: runner power ρ·Q·U·(V_j − U)·(1 − k·cos θ), for steady jets that the buckets catch whole.

    The jet's size is `jet_diameter`, or the `flow` of all `jets`. jet_diameter="best" finds the one that draws most
    jet power through the penstock. Its speed is `jet_velocity`, or V_j = C_v·√(2gH) from `net_head`, or from
    `gross_head` (reservoir above nozzle) less the loss in the `penstock`; C_v is the `nozzle_coefficient`.

    The buckets move at U = ω·r. Give any two of `wheel_radius`, `speed`, and `bucket_speed` or `speed_ratio` (U/V_j).
    With less than that U is the best, V_j/2. The `turning_angle` θ is 180° for a full reversal. `bucket_friction`
    k is the relative speed leaving a bucket over that entering, and `efficiency` is shaft over runner power.

    The result also has `.wheel_radius`, `.best_speed`, `.force` and `.exit_velocity`.

    >>> wheel = pelton(jet_diameter="10 cm", jet_velocity="100 m/s", wheel_radius="1 m", turning_angle="165 deg")
    >>> wheel.speed, wheel.shaft_power
    (477.5 rpm, 3.853 MW)
    """

    def optional(kind: k.Kind, value: Given, name: str, **limits: float) -> Any:
        return None if value is None else kind.read(value, name, **limits)

    one_of("the size of the jet", jet_diameter=jet_diameter, flow=flow)
    source = one_of("the jet velocity", jet_velocity=jet_velocity, gross_head=gross_head, net_head=net_head)
    paced = one_of("the bucket speed", False, speed_ratio=speed_ratio, bucket_speed=bucket_speed)
    if paced and speed is not None and wheel_radius is not None:
        raise InputError(f"speed and wheel_radius already set the bucket speed. Leave out one of them, or {paced}.")
    parts = read_penstock(penstock)
    if parts and source != "gross_head":
        raise InputError(f"penstock goes with gross_head=. With {source}= its loss is already counted; leave it out.")
    best = isinstance(jet_diameter, str) and jet_diameter.strip().lower() == "best"
    if best and not parts:
        raise InputError(
            'jet_diameter="best" needs gross_head= and a penstock=. With no loss, bigger is always better.'
        )
    wheel = Wheel(
        fluid=read_fluid(fluid),
        jet_diameter=None if best else optional(k.SIZE, jet_diameter, "jet_diameter", above=0),
        flow=optional(k.FLOW, flow, "flow", above=0),
        jet_velocity=optional(k.VELOCITY, jet_velocity, "jet_velocity", above=0),
        gross_head=optional(k.HEAD, gross_head, "gross_head", above=0),
        net_head=optional(k.HEAD, net_head, "net_head", above=0),
        penstock=parts,
        radius=optional(k.SIZE, wheel_radius, "wheel_radius", above=0),
        speed=optional(k.SPEED, speed, "speed", **{"above" if wheel_radius is None else "least": 0}),
        speed_ratio=optional(k.NUMBER, speed_ratio, "speed_ratio", least=0, most=1),
        bucket_speed=optional(k.VELOCITY, bucket_speed, "bucket_speed", least=0),
        turning_angle=k.ANGLE.read(turning_angle, "turning_angle", above=0, most=math.pi * (1 + 1e-12)),
        bucket_friction=k.NUMBER.read(bucket_friction, "bucket_friction", above=0, most=1),
        jets=k.whole_number(jets, "jets", most=100),
        nozzle_coefficient=k.NUMBER.read(nozzle_coefficient, "nozzle_coefficient", above=0, most=1),
        efficiency=k.FRACTION.read(efficiency, "efficiency", above=0, most=1),
    )
    return run_wheel(wheel)


def _flow_through(wheel: Wheel, diameter: float) -> float:
    """The flow at which the head left by the penstock drives just that flow through the nozzles."""
    most, gross = wheel.flow_with_no_loss(diameter), wheel.gross_head or 0.0
    if wheel.head_left(most) >= gross:
        return most
    return root_between(lambda flow: wheel.head_left(flow) - gross * (flow / most) ** 2, 0, most)


def _best_flow(wheel: Wheel) -> float:
    trials = np.geomspace(1e-9, 1e6, 51)
    spent = trials[wheel.head_left(trials) <= 0]
    if not spent.size:
        raise NoSolution("The penstock's loss does not grow with the flow, so a bigger nozzle is always better.")
    return highest(lambda flow: flow * wheel.head_left(flow), 0, spent[0])


def _work_flow(w: Working, wheel: Wheel) -> None:
    """Find Q where it depends on the penstock."""
    if wheel.head_left(0.0) <= 0:
        raise NoSolution("The penstock loses the whole gross head, so there is no jet.")
    if all(part.growth is Growth.SQUARE for part in wheel.penstock):
        w.say("The penstock loses C·Q², so no iteration is needed.")
        state_parts(w, wheel.penstock, wheel.fluid)
        work_loss_coefficient(w, wheel.penstock, k.HEAD.per(k.FLOW, 2, at=1.0))
        if wheel.jet_diameter:
            w.say("The gross head pays for that loss and for the jet's velocity head, which also goes as Q².")
            w.let("Q = sqrt(H_gross / (C + 1 / (2 * g * (C_v * A_j)**2)))", k.FLOW, "Flow")
        else:
            w.say("Jet power goes as flow times net head, which peaks when the loss is a third of the gross head.")
            w.let("Q = sqrt(H_gross / (3 * C))", k.FLOW, "Flow for most power")
    elif wheel.jet_diameter:
        flow = _flow_through(wheel, wheel.jet_diameter)
        w.know(h_L=(w["H_gross"] - wheel.head_left(flow), k.HEAD))
        balance = "H_gross = h_L + Q**2 / (2 * g * (C_v * A_j)**2)"
        w.root("Q", flow, k.FLOW, balance, "The gross head pays for the loss, worked out below, and the jet", k.HEAD)
    else:
        w.read("Q", _best_flow(wheel), k.FLOW, "The flow at which flow times net head is greatest, found by search")


def _work_jet(w: Working, wheel: Wheel) -> None:
    """Find Q, H, V_j and d_j."""
    w.given(rho=(wheel.fluid.si.density, k.DENSITY), C_v=(wheel.nozzle_coefficient, k.NUMBER))
    inputs = {
        "H_gross": (wheel.gross_head, k.HEAD),
        "H": (wheel.net_head, k.HEAD),
        "V_j": (wheel.jet_velocity, k.VELOCITY),
        "Q": (wheel.flow, k.FLOW),
        "d_j": (wheel.jet_diameter, k.SIZE),
        "jets": (wheel.jets if wheel.jets > 1 else None, k.NUMBER),
    }
    w.given(**{name: known for name, known in inputs.items() if known[0] is not None})
    jets = "jets * " * (wheel.jets > 1)
    if wheel.jet_diameter:
        w.let(f"A_j = {jets}pi * d_j**2 / 4", k.AREA, "Area of the jets" if jets else "Area of the jet")
    if wheel.penstock and wheel.flow is None:
        _work_flow(w, wheel)
    if wheel.gross_head:
        work_net_head(w, wheel.penstock, wheel.fluid)
    if wheel.jet_velocity:
        w.let("H = V_j**2 / (2 * g * C_v**2)", k.HEAD, "Net head at the nozzle")
    else:
        w.let("V_j = C_v * sqrt(2 * g * H)", k.VELOCITY, "Jet velocity")
    if not wheel.jet_diameter:
        w.let(f"d_j = sqrt(4 * Q / ({jets}pi * V_j))", k.SIZE, "Jet diameter")
    elif not wheel.penstock:
        w.let("Q = A_j * V_j", k.FLOW, "Flow")


def _work_speeds(w: Working, wheel: Wheel) -> dict[str, Any]:
    """Find U, and whichever of the radius and the shaft speed follows from it."""
    if wheel.radius is not None:
        w.given(r=(wheel.radius, k.SIZE))
    if wheel.speed is not None:
        w.given(omega=(wheel.speed, k.SPEED))
    if wheel.radius is not None and wheel.speed is not None:
        w.let("U = omega * r", k.VELOCITY, "Bucket speed")
    else:
        if wheel.bucket_speed is not None:
            w.given(U=(wheel.bucket_speed, k.VELOCITY))
        elif wheel.speed_ratio is not None:
            w.given(phi=(wheel.speed_ratio, k.NUMBER))
            w.let("U = phi * V_j", k.VELOCITY, "Bucket speed")
        else:
            w.let("U = V_j / 2", k.VELOCITY, "Bucket speed for most power")
        if wheel.radius is not None:
            w.let("omega = U / r", k.SPEED, "Shaft speed")
        elif wheel.speed is None:
            return dict.fromkeys(("wheel_radius", "speed", "best_speed"), Missing("give wheel_radius or speed"))
        elif not w["U"]:
            raise InputError("The buckets cannot stand still while the shaft turns. Check speed and the bucket speed.")
        else:
            w.let("r = U / omega", k.SIZE, "Wheel radius")
    return {"wheel_radius": w["r"], "speed": w["omega"], "best_speed": w["V_j"] / (2 * w["r"])}


def _work_buckets(w: Working, wheel: Wheel) -> None:
    """From Q, V_j and U, floats or arrays, to the powers."""
    w.given(theta=(wheel.turning_angle, k.ANGLE), k=(wheel.bucket_friction, k.NUMBER))
    w.given(eta=(wheel.efficiency, k.FRACTION))
    w.let("P_jet = rho * Q * V_j**2 / 2", k.POWER, "Jet power")
    w.let("F = rho * Q * (V_j - U) * (1 - k * cos(theta))", k.FORCE, "Force on the buckets")
    w.let("P_runner = F * U", k.POWER, "Runner power")
    w.let("P = eta * P_runner", k.POWER, "Shaft power")


def run_wheel(wheel: Wheel) -> Pelton:
    """`pelton` on SI floats."""
    w = Working()
    w.heading("The jet")
    _work_jet(w, wheel)
    w.heading("The wheel")
    values = _work_speeds(w, wheel)
    if w["U"] > w["V_j"] * (1 + 1e-12):
        buckets, jet = k.VELOCITY.show(w["U"]), k.VELOCITY.show(w["V_j"])
        raise NoSolution(f"The buckets move at {buckets}, so the jet, at {jet}, cannot catch them.")
    _work_buckets(w, wheel)
    values["torque"] = values["speed"]
    if not isinstance(values["speed"], Missing):
        values["torque"] = w.let("T = eta * F * r", k.TORQUE, "Torque at the shaft")
        if w["d_j"] > w["r"] / 2:
            w.note("The jet is over a quarter as wide as the wheel, too wide for real buckets to turn it cleanly.")
    leaving = "V_out = sqrt((U + k * (V_j - U) * cos(theta))**2 + (k * (V_j - U) * sin(theta))**2)"
    along = w["U"] + w["k"] * (w["V_j"] - w["U"]) * math.cos(w["theta"])
    if abs(along) < 1e-9 * w["V_j"] and abs(math.sin(w["theta"])) < 1e-9:
        w.read("V_out", 0.0, k.VELOCITY, "The water is left at rest")
    else:
        w.let(leaving, k.VELOCITY, "Speed of the leaving water")
    w.let("eta_wheel = P_runner / P_jet", k.FRACTION, "Share of the jet's power that the runner takes")
    if wheel.turning_angle < math.pi / 2:
        usual = k.ANGLE.show(math.pi - wheel.turning_angle)
        w.note(
            f"turning_angle is the whole turn of the jet. If your book gives the bucket's outlet angle, type {usual}."
        )
    if wheel.bucket_friction < 0.5:
        w.note("bucket_friction is the share of the relative speed that is kept. For a loss of 10 %, type 0.9.")
    if wheel.jets > 6:
        w.note("Real wheels have at most about six jets; more would disturb one another.")
    loss = w["h_L"] if wheel.penstock else Missing("no penstock was given")
    if wheel.penstock and wheel.jet_diameter and wheel.head_left(1.001 * w["Q"]) * 1.001 < 0.9999 * w["H"]:
        w.note("The nozzle is past its best size: a smaller one would give more jet power from less water.")
    symbols = {"net_head": "H", "jet_diameter": "d_j", "jet_velocity": "V_j", "flow": "Q", "bucket_speed": "U"}
    symbols |= {"exit_velocity": "V_out", "force": "F", "jet_power": "P_jet", "runner_power": "P_runner"}
    symbols |= {"shaft_power": "P", "wheel_efficiency": "eta_wheel"}
    values |= {name: w[symbol] for name, symbol in symbols.items()}
    return Pelton(w, penstock_loss=loss, speed_ratio=w["U"] / w["V_j"], _wheel=wheel, **values)


def powers(wheel: Wheel, flow: Any, jet_velocity: Any, bucket_speed: Any) -> tuple[Any, Any]:
    """Jet and shaft power on arrays, for plotting. The shaft power is NaN where the buckets outrun the jet."""
    w = Scratch()
    w.know(rho=(wheel.fluid.si.density, k.DENSITY), Q=(flow, k.FLOW))
    w.know(V_j=(jet_velocity, k.VELOCITY), U=(bucket_speed, k.VELOCITY))
    _work_buckets(w, wheel)
    return w["P_jet"], np.where(bucket_speed <= jet_velocity * (1 + 1e-12), w["P"], np.nan)


def nozzle_sweep(wheel: Wheel, widest: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Diameter, flow and jet velocity, for nozzles from shut to `widest`."""
    # Sweeping the flow needs no iteration. Its steps shrink towards the end, where the diameter runs away.
    most = _flow_through(wheel, widest) if wheel.penstock else wheel.flow_with_no_loss(widest)
    flow = most * np.sin(np.linspace(0, np.pi / 2, 41)) ** 2
    velocity = wheel.nozzle_coefficient * np.sqrt(2 * G * wheel.head_left(flow))
    return np.sqrt(4 * flow / (wheel.jets * np.pi * velocity)), flow, velocity
