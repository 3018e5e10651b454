"""Quantities as students type them. Expected values are from the units' definitions."""

import copy
import math
import pickle

import pint
import pytest
from pytest import approx

import turbolab as tl
from turbolab.core.units import kinds as k
from turbolab.core.units.numbers import figures

FOOT, POUND, GALLON, G = 0.3048, 0.45359237, 231 * 0.0254**3, 9.80665
PSI = POUND * G / 0.0254**2

TYPED = {
    k.SPEED: dict.fromkeys(
        ["30 Hz", "30 1/s", "30/s", "30 s^-1", "30 rev/s", "30 rps", "1800 1/min", "1800 r/min", "1800 RPM", "1800rpm"],
        60 * math.pi,
    )
    | {"30 rad/s": 30},
    k.FLOW: {
        "60 gpm": GALLON,
        "60 GPM": GALLON,
        "60 cfm": FOOT**3,
        "1 cfs": FOOT**3,
        "60 Lpm": 0.001,
        "1 MGD": 1e6 * GALLON / 86400,
        "3600 m3/h": 1,
        "3600 m³/hr": 1,
        "60 gallons per minute": GALLON,
        "1 cu ft/s": FOOT**3,
    },
    k.LENGTH: {
        "1,5 m": 1.5,
        "0,125 m": 0.125,
        "1,250.5 m": 1250.5,
        "1.250,5 m": 1250.5,
        "1,250,000 m": 1.25e6,
        "1.250 m": 1.25,
        "1 1/2 in": 0.0381,
        "1½ in": 0.0381,
        '3/4"': 0.01905,
        "−2 ft": -2 * FOOT,
        "2.5 × 10⁻³ m": 0.0025,
        "12 500 m": 12500,
    },
    k.TEMPERATURE: dict.fromkeys(["20 degC", "20 C", "20°C", "68 F", "68 °F", "293.15 K", "527.67 R"], 293.15),
    k.PRESSURE: {
        "1 psia": PSI,
        "10 mm H2O": 98.0665,
        "1 in. wg": 0.0254 * 9806.65,
        "1 inH2O": 0.0254 * 9806.65,
        "1 ft of water": FOOT * 9806.65,
        "144 lb/ft2": PSI,
        "1 kg/cm2": 98066.5,
    },
    k.POWER: {"1 bhp": 550 * FOOT * POUND * G, "2 KW": 2000, "1 cv": 735.49875},
    k.DENSITY: {"1 lbm/ft3": POUND / FOOT**3, "1 slug/ft^3": POUND * G / FOOT**4},
    k.VISCOSITY: {"0.001 kg/m·s": 0.001, "0.001 kg/m-s": 0.001, "1 cP": 0.001, "1 mPa s": 0.001, "1 N s/m2": 1},
    k.TORQUE: {"40 Nm": 40, "1 ft-lb": FOOT * POUND * G},
    k.FRACTION: {"75 %": 0.75, "0.75": 0.75},
    k.ANGLE: {"90°": math.pi / 2, "90 deg": math.pi / 2},
}
BOOKS = [
    (k.VELOCITY, ["36 kmph", "36 Km/h", "36 KMPH", "36 km/hr", "10 ms-1", "10 m s⁻¹"], 10),
    (k.POWER, ["1 mhp", "1 metric hp", "1 hp (metric)", "1 PS"], 75 * G),
    (k.POWER, ["1 H.P.", "1 b.h.p.", "1 HP"], 550 * FOOT * POUND * G),
    (k.VOLUME, ["5 Mm3", "5 Mm³", "5 MCM", "5 hm3", "5000 ML", "50,00,000 m3"], 5e6),
    (k.VOLUME, ["5 mm3", "5 MM3"], 5e-9),
    (k.VOLUME, ["1 bbl", "1 barrel"], 42 * GALLON),
    (k.VOLUME, ["1 imp gal", "1 imperial gallon"], 4.54609e-3),
    (k.VOLUME, ["50 cm3/rev", "50 cm3/Rev", "50 cc per revolution", "50 mL/r", "50 cm3"], 50e-6),
    (k.VOLUME, ["1 cft"], FOOT**3),
    (k.VOLUME, ["1 Mgal", "1000 kgal"], 1e6 * GALLON),
    (k.fixed("K"), ["5 Δ°C", "9 Δ°F"], 5),
    (k.SIZE, ["6 in/rev"], 0.1524),
    (k.HEAD, ["10 m of water", "10000 mm of water", "10 mWS", "10 mCE", "10 m H2O", "98.0665 J/kg"], 10),
    (k.HEAD, ["10 ft of water", "10 ft*lbf/lb", "10 ft-lbf/lbm", "10 ft-lb/lb"], 10 * FOOT),
    (k.SPEED, ["60 r.p.m.", "60 R.P.M", "60 U/min", "60 tr/min", "60 min-1"], 2 * math.pi),
    (k.FLOW, ["1 cumec", "1 cumecs", "1000 lit/s", "1000 litres/sec", "86.4 MLD", "1 m3s-1"], 1),
    (k.FLOW, ["1 cusec", "60 SCFM", "60 c.f.m."], FOOT**3),
    (k.FLOW, ["86400 bbl/day", "86400 bpd"], 42 * GALLON),
    (k.PRESSURE, ["1 KN/m2", "1 kN/m²", "10 mbar", "10 hPa", "0.001 N/mm2", "0.001 MPA"], 1000),
    (k.PRESSURE, ["1 mWS", "1 mCE", "1000 mmWS", "0.1 kgf/cm2", "0.1 Kg/cm2"], 9806.65),
    (k.PRESSURE, ["760 mmHg", "760 mm of Hg", "76 cm of mercury", "0.76 m Hg"], 0.76 * 13595.1 * G),
    (k.VISCOSITY, ["0.1 Ns/m2", "1 poise", "100 centipoise"], 0.1),
    (k.KINEMATIC_VISCOSITY, ["1 stoke", "1 stokes", "100 cSt"], 1e-4),
    (k.DENSITY, ["1 gm/cc", "1000 kgm-3", "1000 Kg/m3"], 1000),
    (k.fixed("J/(kg K)"), ["287 J/kgK", "0.287 KJ/kg K", "287 J/kg°C"], 287),
    (k.ANGLE, ["30°20'", "30° 20′", "30°20'0″"], math.radians(30 + 1 / 3)),
]
for _kind, _texts, _value in BOOKS:
    TYPED.setdefault(_kind, {}).update(dict.fromkeys(_texts, _value))


@pytest.mark.parametrize("kind, text, value", [(kind, *row) for kind, rows in TYPED.items() for row in rows.items()])
def test_typed_values(kind, text, value):
    assert kind.read(text, "x") == approx(value, rel=1e-9)
    assert kind.read(str(tl.Q(text)), "x") == approx(value, rel=1e-3), "what we show can be typed back"


@pytest.mark.parametrize(
    "kind, value, words",
    [
        (k.LENGTH, "1,250 m", "1250 or 1.250"),
        (k.FLOW, 800, 'x="800 gpm"'),
        (k.FLOW, [0, 4], "tl.Q"),
        (k.FLOW, "3 m", "volume flow"),
        (k.LENGTH, "2*3 m", "arithmetic"),
        (k.LENGTH, "5 ft 3 in", "arithmetic"),
        (k.LENGTH, "3 furlongz", "furlongz"),
        (k.LENGTH, "m", "number"),
        (k.LENGTH, None, "x is needed"),
        (k.LENGTH, "1e999 m", "too large"),
        (k.NUMBER, math.nan, "missing or infinite"),
        (k.TEMPERATURE, 0, "no unit"),
        (k.ANGLE, 30, "no unit"),
        (k.NUMBER, "30 deg", "plain number"),
        (k.ANGLE, "30°75'", "60 or more"),
        (k.POWER, "1 khp", "khp"),
        (k.FLOW, "1 mgpm", "mgpm"),
        (k.LENGTH, "5 Mm", "two meanings"),
        (k.MASS_FLOW, "5 ton/h", "tonne"),
        (k.LENGTH, "5 m of water", "a length"),
        (k.HEAD, "5 kPa", "a head"),
        (k.PRESSURE, "5 psig absolute", "both gauge and absolute"),
    ],
)
def test_refusals_say_what_to_type(kind, value, words):
    with pytest.raises(tl.InputError) as refusal:
        kind.read(value, "x")
    assert words in str(refusal.value)


def test_an_efficiency_typed_as_a_bare_percentage_gets_advice():
    with pytest.raises(tl.InputError, match='0.75 or "75 %"'):
        k.FRACTION.read(75, "efficiency", most=1)


def test_quantities_of_another_registry():
    other = pint.UnitRegistry()
    other.define("bucket = 10 liter")
    assert k.SPEED.read(other.Quantity(30, "Hz"), "x") == approx(60 * math.pi)
    assert k.TEMPERATURE.read(other.Quantity(20, "degC"), "x") == approx(293.15)
    assert k.FLOW.read(other.Quantity(2, "bucket/s"), "x") == approx(0.02)


def test_gauge_pressures_get_the_local_atmosphere():
    assert k.absolute_pressure("1 barg", "p", 80e3) == approx(180e3)
    assert k.absolute_pressure("20 kPa gauge", "p") == approx(121325)
    assert k.absolute_pressure("20 kPa vacuum", "p") == approx(81325)
    assert k.absolute_pressure("10 psia", "p") == approx(10 * PSI)
    with pytest.raises(tl.InputError, match="full vacuum"):
        k.absolute_pressure("-2 barg", "p")
    with pytest.raises(tl.InputError, match="difference"):
        k.pressure_difference("10 psia", "p")


def test_display_suits_the_size_and_the_system():
    assert [str(k.FLOW.quantity(flow)) for flow in (0.001, 2.0)] == ["60.00 L/min", "2.000 m³/s"]
    tl.use_units("us")
    assert [str(k.FLOW.quantity(GALLON)), str(k.POWER.quantity(745.7))] == ["60.00 gpm", "1.000 hp"]
    with pytest.raises(tl.InputError, match="SI"):
        tl.use_units("metric")
    assert [figures(x) for x in (9.9996, 0.0, -0.00012345)] == ["10.00", "0", "-1.234e-4"]


def test_conversions_count_revolutions_and_survive_copying():
    speed = tl.Q("1800 rpm")
    assert [speed.m_as(unit) for unit in ("Hz", "1/s", "rad/s")] == approx([30, 30, 60 * math.pi])
    assert str(copy.deepcopy(speed)) == "1800 rpm"
    assert tl.Q(pickle.loads(pickle.dumps(tl.Q("60 gpm")))).m_as("gal/s") == approx(1)


def test_errors_show_without_a_traceback():
    (line,) = tl.NoSolution("the lift is too high")._render_traceback_()
    assert "NoSolution" in line and "the lift is too high" in line
    assert issubclass(tl.NoSolution, ValueError) and issubclass(tl.InputError, ValueError)
