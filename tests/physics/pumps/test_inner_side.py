"""What lies behind `.si`: hidden from users, frozen, and the same physics as their objects."""

import io
import pickle
from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest
from pytest import approx

import turbolab as tl
from turbolab import Q

PUMP = tl.Pump.from_points(
    flow=Q([0, 20, 40, 60], "L/s"), head=Q([50, 45, 33, 14], "m"), shaft_power=Q([9, 14, 19, 21], "kW")
)
PIPE = tl.Pipe(length="100 m", diameter="10 cm", friction_factor=0.02)
HELD = [
    *(tl.water(), PUMP.curves["head"], PIPE, tl.Loss(head="1 m"), tl.Outlet(diameter="2 cm"), tl.Branches(2, PIPE)),
    *(tl.System(PIPE), tl.Suction(PIPE, level="1 m"), PUMP, tl.series(PUMP, PUMP), tl.parallel(PUMP, PUMP)),
]


@pytest.mark.parametrize("held", HELD, ids=lambda held: type(held).__name__)
def test_the_door_is_hidden_and_nothing_can_be_misspelt_or_changed(held):
    assert "si" not in dir(held)
    for side in (held, held.si):
        with pytest.raises(AttributeError):
            _ = side.diamter
    with pytest.raises(TypeError):
        replace(held.si, diamter=1.0)
    with pytest.raises(FrozenInstanceError):
        held.si.diameter = 1.0
    with pytest.raises(AttributeError, match="cannot be changed"):
        held.diameter = "1 m"
    assert repr(pickle.loads(pickle.dumps(held))) == repr(held)


@pytest.mark.parametrize("machine", [PUMP, tl.series(PUMP, PUMP), tl.parallel(PUMP, PUMP.at_speed(ratio=0.9))])
@pytest.mark.parametrize(("law", "flow_power"), [("at_speed", 1), ("trimmed", 1), ("resized", 3)])
def test_scaled_samples_are_those_of_the_scaled_machine(machine, law, flow_power):
    rated = machine.si.sampled(tl.water(), 7)
    scaled, sampled = getattr(rated, law)(0.9), getattr(machine, law)(ratio=0.9).si.sampled(tl.water(), 7)
    for name, power in (("flow", flow_power), ("head", 2), ("efficiency", 0), ("shaft_power", flow_power + 2)):
        assert getattr(scaled, name) == approx(0.9**power * getattr(rated, name))
        assert getattr(sampled, name) == approx(getattr(scaled, name), abs=1e-7)


def test_a_changed_system_gives_its_curve_on_an_array():
    flows = np.array([0, 0.01, 0.02])
    changed = replace(tl.System(PIPE).si, lift=3.0, parts=(replace(PIPE.si, k=5.0).resized(2),))
    velocity = flows / (np.pi * 0.1**2)
    assert changed.head(flows, tl.water()) == approx(3 + (0.02 * 100 / 0.2 + 5) * velocity**2 / (2 * 9.80665))


def test_what_was_read_shows_on_a_plain_pump_but_not_on_a_scaled_copy():
    pump = tl.read_pump(io.StringIO("Flow rate (L/s),H (m)\n0,20\n10,18\n20,11"))
    assert type(pump) is tl.Pump
    assert "Flow rate" in repr(pump)
    assert "Flow rate" not in repr(pump.at_speed(ratio=0.9))
