"""A pump's suction in any direction, against hand arithmetic and the suction line's own budget."""

import pytest
from auditing import audit
from pytest import approx

import turbolab as tl

G = 9.80665
HEADS = {"atmospheric_head": "10 m", "vapor_head": "0.5 m", "density": "1000 kg/m^3"}
ONSET = {"suction_lift": "4 m", "head_loss": "1.5 m", "npsh_required": "4 m", "margin": "0 m"}


@pytest.mark.parametrize("unknown", ONSET)
def test_any_three_give_the_fourth(unknown):
    found = tl.npsh(**HEADS, **ONSET | {unknown: None})
    assert getattr(found, unknown).m_as("m") == approx(tl.Q(ONSET[unknown]).m_as("m"))
    assert found.cavitates is False
    audit(found)


@pytest.mark.parametrize("surface", [None, "40 kPa vacuum", "2 bar", "boiling"])
def test_it_agrees_with_the_suction_line(surface):
    pipe = tl.Pipe(length="12 m", diameter="80 mm", material="cast iron", minor_loss=3)
    site = {"level": "2 m", "surface_pressure": surface, "altitude": "1500 m", "fluid": tl.water("60 degC")}
    point, found = tl.Suction(pipe, **site).at("9 L/s"), tl.npsh(suction=pipe, flow="9 L/s", **site)
    assert found.npsh_available.m_as("m") == approx(point.npsh_available.m_as("m"))
    assert found.inlet_pressure.m_as("Pa") == approx(point.inlet_pressure.m_as("Pa"))
    back = tl.npsh(suction=pipe, npsh_available=point.npsh_available, **site)
    assert back.flow.m_as("L/s") == approx(9)
    audit(found)
    audit(back)


def test_a_gauge_at_the_inlet_gives_the_npsh():
    found = tl.npsh(**HEADS, inlet_pressure=f"{6 * G} kPa vacuum", inlet_velocity=f"{G**0.5} m/s", npsh_required="5 m")
    assert found.npsh_available.m_as("m") == approx(10 - 6 + 0.5 - 0.5)
    assert found.cavitates is True and "so it cavitates" in str(found.steps)
    assert "cavitates" not in str(found.steps.only("npsh_available"))


def test_suction_speed_takes_one_eye_and_sigma_one_stage():
    pump = {"speed": "1750 rpm", "flow": "1800 gpm", "npsh_required": "16 ft", "head": "480 ft", "stages": 3}
    found = tl.npsh(**pump, double_suction=True)
    assert (found.us_suction_speed, found.critical_sigma) == approx((1750 * 30 / 8, 0.1))


def test_a_lift_that_no_liquid_could_climb_gets_a_note():
    assert "boil before the pump" in tl.npsh(**HEADS, suction_lift="11 m").notes[0]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"level": "1 m", "suction_lift": "1 m"}, "contradict"),
        ({"level": "1 m", "fluid": tl.air()}, "only a liquid"),
        ({"level": "1 m", "suction": "a pipe"}, "tl.Pipe"),
        ({"surface_pressure": "2 bar vacuum"}, "full vacuum"),
        ({"level": "1 m", "atmosphere": "1 bar", "altitude": "1 km"}, "only one"),
        ({"npshr": "3 m"}, "npsh_required"),
    ],
)
def test_bad_input_is_named(arguments, words):
    with pytest.raises(tl.InputError, match=words):
        tl.npsh(**arguments)
