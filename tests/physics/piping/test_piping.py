import math

import numpy as np
import pytest
from auditing import audit
from pytest import approx

import turbolab as tl

G = 9.80665
OIL = tl.Fluid(density="900 kg/m^3", kinematic_viscosity="1e-5 m^2/s")


def at_reynolds(reynolds):
    return tl.Q(np.multiply(reynolds, 1e-5 * math.pi * 0.05 / 4), "m^3/s")


def line(**friction):
    return tl.System(tl.Pipe(length="10 m", diameter="5 cm", **friction), fluid=OIL)


def test_laminar_flow_is_hagen_poiseuille():
    flow = at_reynolds(1000)
    assert line(roughness=0).head(flow).m_as("m") == approx(128 * 1e-5 * 10 * flow.m / (math.pi * G * 0.05**4))


@pytest.mark.parametrize("friction", [{"roughness": "0.2 mm"}, {"friction_factor": "blasius"}])
def test_the_head_is_continuous_and_lists_agree_with_single_flows(friction):
    reynolds = np.geomspace(1500, 6000, 400)
    heads = line(**friction).head(at_reynolds(reynolds)).m_as("m")
    assert np.all(np.diff(heads) > 0) and np.diff(np.log(heads)).max() < 0.015
    for i in (0, 150, 200, 399):
        point = line(**friction).at(at_reynolds(reynolds[i]))
        assert point.head.m_as("m") == approx(heads[i], rel=1e-12)
        assert any("between laminar and turbulent" in note for note in point.notes) == (2300 < reynolds[i] < 4000)
        audit(point)


def test_every_kind_of_part_adds_its_own_loss():
    velocity_head = (0.01 / (math.pi * 0.05**2)) ** 2 / (2 * G)
    pipe = tl.Pipe(length="8 m", equivalent_length="2 m", diameter="10 cm", friction_factor=0.02, minor_loss=[1, 2])
    expected = {
        pipe: 5 * velocity_head,
        tl.Loss(k=3, diameter="10 cm"): 3 * velocity_head,
        tl.Loss(k=2, area="0.01 m^2"): 1 / G,
        tl.Loss(coefficient="0.02 m/(L/s)^2"): 2,
        tl.Loss(coefficient="90 Pa/(L/s)^2"): 10 / G,
        tl.Loss(head="1 m", at_flow="5 L/s"): 4,
        tl.Loss(head="1.5 m"): 1.5,
        tl.Outlet(diameter="10 cm", alpha=1.05, k=0.15): 1.2 * velocity_head,
        tl.Branches(2, pipe, pipe): 2.5 * velocity_head,
    }
    system = tl.System(*expected, lift="-2 m", pressure_rise="9 kPa", fluid=OIL)
    point = system.at("10 L/s")
    assert [part.loss.m_as("m") for part in point.parts] == approx(list(expected.values()))
    assert point.head.m_as("m") == approx(sum(expected.values()) - 2 + 10 / G)
    assert system.flow(point.head).m_as("L/s") == approx(10)
    audit(point)
    audit(system.at(0))


@pytest.mark.parametrize("nominal", ["6 in", "DN150", "150 mm"])
def test_nominal_sizes(nominal):
    pipe = tl.Pipe(length="1 m", nominal=nominal, schedule=40, material="Commercial Steel")
    assert tl.System(pipe).at("800 gpm").parts[0].velocity.m_as("ft/s") == approx(8.88, rel=1e-3)  # a 6.065 in bore


@pytest.mark.parametrize(
    "make, words",
    [
        (lambda: tl.Pipe(length="1 m", diameter="1 cm"), "Nothing sets the friction"),
        (lambda: tl.Pipe(length="1 m", diameter="-1 cm", roughness=0), "diameter must be above 0"),
        (lambda: tl.Pipe(length="1 m", diameter="1 cm", roughness="0.25 m"), "fill the pipe"),
        (lambda: tl.Pipe(length="1 m", diameter="1 cm", material="cast irn"), "cast iron"),
        (lambda: tl.Pipe(length="1 m", nominal="7.3 in", schedule=40, roughness=0), "No standard pipe"),
        (lambda: tl.Loss(k=2), "diameter="),
        (lambda: tl.Loss(head="1 m", diameter="1 m"), "goes with k"),
        (lambda: tl.Branches(1.5, tl.Loss(head="1 m")), "whole number"),
        (lambda: tl.System("15 m"), "lift="),
    ],
)
def test_bad_parts(make, words):
    with pytest.raises(tl.InputError, match=words):
        make()


def test_a_system_with_no_flow_to_give():
    with pytest.raises(tl.NoSolution, match="below the 5 m"):
        tl.System(tl.Loss(k=1, diameter="1 m"), lift="5 m").flow("4 m")
    with pytest.raises(tl.NoSolution, match="nothing limits"):
        tl.System(lift="5 m").flow("6 m")


def test_a_table_of_losses_passes_through_its_rows_and_goes_on_as_flow_squared():
    line = tl.System(tl.Loss.from_points(flow=tl.Q([60, 20, 40], "L/s"), head=tl.Q([10, 1, 4], "m")), lift="20 m")
    assert line.head(tl.Q([0, 10, 20, 40, 60, 90], "L/s")).m_as("m") == pytest.approx([20, 20.25, 21, 24, 30, 42.5])
    assert (np.diff(line.head(tl.Q(np.linspace(0, 99, 400), "L/s")).m) > 0).all()
    assert line.flow("24 m").m_as("L/s") == pytest.approx(40)
    assert not line.at("30 L/s").notes
    assert "outside the table" in line.at("90 L/s").notes[0]


def test_a_table_of_losses_may_hold_pressures_and_a_static_part():
    table = tl.Loss.from_points(flow=tl.Q([0, 1, 2], "m^3/s"), head=tl.Q([50, 150, 450], "Pa"))
    duct = tl.System(table, fluid=tl.air())
    assert [duct.at(f"{flow} m^3/s").pressure_rise.m_as("Pa") for flow in (0, 2)] == pytest.approx([50, 450])


@pytest.mark.parametrize(
    ("flow", "head", "cause"),
    [([20, 40], [9, 4], "pump's table"), ([20, 40], [1], "2 values but head has 1"), ([20, 20], [1, 2], "same flow")],
)
def test_a_wrong_table_of_losses_is_refused(flow, head, cause):
    with pytest.raises(tl.InputError, match=cause):
        tl.Loss.from_points(flow=tl.Q(flow, "L/s"), head=tl.Q(head, "m"))


@pytest.mark.parametrize("material", ["concrete", "rough concrete", "riveted steel", "wood stave"])
def test_a_materials_roughness_is_that_of_fluids(material):
    from fluids.friction import material_roughness

    pipe = tl.Pipe(length="1 m", diameter="1 m", material=material)
    assert pipe.si.roughness == pytest.approx(material_roughness(material.capitalize()), rel=0.02)
