"""Inputs that are outside the model, or probably a slip, get a note. Their ordinary twins get none."""

import pytest
from pytest import approx

import turbolab as tl
from turbolab import Q

PUMP = tl.Pump.parabola(shutoff_head="40 m", free_delivery="60 L/s")
LINE = [tl.Loss(head="10 m", at_flow="30 L/s")]
OIL = tl.Fluid(specific_gravity=0.9, viscosity="1000 cP")


def pipe_at(flow, **friction):
    return tl.System(tl.Pipe(length="100 m", diameter="10 cm", **friction)).at(flow)


def duct(**fluid):
    return tl.System(tl.Pipe(length="30 m", diameter="40 cm", material="galvanized steel"), **fluid).at("2000 cfm")


def fan(pressure):
    return tl.Fan.parabola(shutoff_pressure=pressure, free_delivery="2 m^3/s")


def pump_with(**data):
    return tl.Pump.parabola(shutoff_head="40 m", free_delivery="60 L/s", **data)


def controlled(**data):
    return tl.flow_control(pump_with(**data), tl.System(*LINE), flow="30 L/s")


def meter(**fluid):
    return tl.flow_meter("nozzle", pressure_drop="2 inH2O", diameter="10 cm", diameter_ratio=0.5, **fluid)


def on_oil(pump):
    return tl.operating_point(pump, tl.System(*LINE, fluid=OIL))


CASES = {
    "this system is for water": (duct, lambda: duct(fluid=tl.air())),
    "this meter is for water": (meter, lambda: meter(fluid=tl.air())),
    "this pump is for water": (lambda: tl.Pump.parabola(shutoff_head="40 m", free_delivery="900 cfm"), lambda: PUMP),
    "carries a gas": (
        lambda: tl.operating_point(PUMP, tl.System(*LINE, fluid=tl.air())),
        lambda: tl.operating_point(PUMP, tl.System(*LINE, fluid=tl.water("80 degC"))),
    ),
    "One efficiency": (lambda: controlled(efficiency=0.75), lambda: controlled(shaft_power="12 kW")),
    "more viscous": (lambda: on_oil(PUMP), lambda: on_oil(pump_with(fluid=OIL))),
    "If it is Fanning's": (lambda: pipe_at("20 L/s", friction_factor=0.005), lambda: pipe_at("20 L/s", fanning=0.005)),
    "Darcy's already": (lambda: pipe_at("20 L/s", fanning=0.02), lambda: pipe_at("20 L/s", friction_factor=0.02)),
    "laminar": (lambda: pipe_at("0.1 L/s", friction_factor=0.02), lambda: pipe_at("0.1 L/s", friction_factor=0.05)),
    "tl.compressor": (lambda: fan("50 kPa"), lambda: fan("2 kPa")),
    "over 5 %": (lambda: tl.series([fan("3 kPa")] * 3).at("1 m^3/s"), lambda: fan("3 kPa").at("1 m^3/s")),
    "efficiency of 452 %": (lambda: pump_with(shaft_power="2 kW"), lambda: pump_with(shaft_power="12 kW")),
    "not an ideal gas": (lambda: duct(fluid=tl.air(pressure="2000 bar")), lambda: duct(fluid=tl.air(pressure="8 bar"))),
}


@pytest.mark.parametrize("words", CASES)
def test_a_note_marks_the_slip_and_not_its_twin(words):
    slip, twin = CASES[words]
    assert sum(words in note for note in slip().notes) == 1
    assert not any(words in note for note in twin().notes)


@pytest.mark.parametrize(("share", "words"), [(0.4, "far from"), (0.68, "outside the usual"), (0.697, None)])
def test_a_flow_is_called_far_from_the_best_only_when_it_is(share, words):
    pump = pump_with(shaft_power="12 kW")
    notes = pump.at(share * pump.best_efficiency_point().flow).notes
    assert [words in note for note in notes] == ([True] if words else [])


@pytest.mark.parametrize(("make", "end"), [(lambda pump: pump, 20), (lambda pump: tl.parallel(pump, pump), 40)])
def test_a_level_stretch_at_the_lift_gives_its_end_and_one_note(make, end):
    flat = tl.Pump.from_points(flow=Q([0, 10, 20, 30, 40, 50, 60], "m^3/h"), head=Q([26, 26, 26, 25, 23, 20, 16], "m"))
    point = tl.operating_point(make(flat), tl.System(lift="26 m"))
    assert point.flow.m_as("m^3/h") == approx(end, rel=1e-6)
    (note,) = point.notes
    assert "lie together from 0" in note


def test_air_at_the_ends_of_its_range():
    assert tl.air("-100 degC").density.m_as("kg/m^3") == approx(101325 / 287.05 / 173.15)
    assert tl.air(pressure="2000 bar").viscosity < tl.water().viscosity


@pytest.mark.parametrize("fit", ["pchip", "linear"])
@pytest.mark.parametrize("last", [1, 2, 3, 4.5])
def test_a_table_of_two_rows_runs_on_straight_to_free_delivery(fit, last):
    pump = tl.Pump.from_points(flow=Q([2, 6], "L/s"), head=Q([9, last], "m"), fit=fit)
    assert pump.free_delivery.m_as("L/s") == approx(6 + last * 4 / (9 - last))
