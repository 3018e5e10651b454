"""Problems in the manner of other textbooks, each worked by hand and then by turbolab.

The wording and numbers are ours. Each also opens its lab or its worksheet, which must give the same answer.
"""

from math import cos, log, pi, radians, sqrt, tan

import pytest
from auditing import audit

import turbolab as tl

G, G_US = 9.80665, 32.17405
WATER = tl.Fluid(density="1000 kg/m^3")


def agrees(quantity, unit, by_hand):
    assert quantity.m_as(unit) == pytest.approx(by_hand, rel=2e-4)


def test_a_tabulated_pump_and_a_pressurised_tank_in_us_units():
    # Between 400 and 800 gpm the table is H = 140 − 0.075·Q. The tank at 13 psig adds 30 ft to the 25 ft of lift.
    pump = tl.Pump.from_points(flow=tl.Q([0, 400, 800], "gal/min"), head=tl.Q([120, 110, 80], "ft"), fit="linear")
    pipe = tl.Pipe(length="600 ft", diameter="6 in.", friction_factor=0.02, minor_loss=[0.5, 1.5, 1])
    system = tl.System(pipe, lift="25 ft", pressure_rise="13 psig", fluid=tl.Fluid(specific_weight="62.4 lb/ft3"))
    c = 27 / (2 * G_US * (pi / 16 * 448.831) ** 2)
    flow = (-0.075 + sqrt(0.075**2 + 4 * c * 85)) / (2 * c)
    agrees(tl.operating_point(pump, system).flow, "gpm", flow)
    agrees(tl.labs.matching(pump, system).result.flow, "gpm", flow)
    table = {"table_flow": "0, 400, 800 gal/min", "table_head": "120, 110, 80 ft", "fit": "linear"}
    line = {"length": "600 ft", "diameter": "6 in.", "friction_factor": 0.02, "minor_loss": 3, "lift": "25 ft"}
    sheet = tl.worksheet("operating_point", **table, **line, pressure_rise="13 psig", density="62.4 lb/ft3")
    agrees(sheet.result.flow, "gpm", flow)


def test_oil_in_laminar_flow():
    pump = tl.Pump.parabola(shutoff_head="30 m", coefficient="2e5 s^2/m^5")
    oil = tl.Fluid(specific_gravity=0.9, kinematic_viscosity="200 cSt")
    system = tl.System(tl.Pipe(length="80 m", diameter="5 cm", roughness=0), lift="4 m", fluid=oil)
    b = 128 * 200e-6 * 80 / (pi * G * 0.05**4)
    flow = (-b + sqrt(b**2 + 4 * 2e5 * 26)) / 4e5
    agrees(tl.operating_point(pump, system).flow, "m^3/s", flow)
    agrees(tl.labs.matching(pump, system).result.flow, "m^3/s", flow)
    line = {"length": "80 m", "diameter": "5 cm", "roughness": 0, "lift": "4 m", "viscosity": "0.18 Pa s"}
    sheet = tl.worksheet(
        "operating_point", shutoff_head="30 m", coefficient="2e5 s^2/m^5", specific_gravity=0.9, **line
    )
    agrees(sheet.result.flow, "m^3/s", flow)


def test_the_highest_setting_of_a_pump_under_a_vacuum():
    petrol = tl.Fluid(specific_gravity=0.72, vapor_pressure="40 kPa abs")
    line = tl.Loss(k=6, diameter="80 mm")
    suction = tl.Suction(line, level="0 m", surface_pressure="100 mmHg vacuum", atmosphere="750 mm Hg", fluid=petrol)
    loss = 6 * (0.01 / (pi * 0.04**2)) ** 2 / (2 * G)
    level = 3 + loss - (650 * 133.322 - 40e3) / (720 * G)
    check = tl.cavitation(suction, flow="36 m3/hr", required="3 m")
    agrees(check.min_level, "m", level)
    agrees(tl.labs.cavitation(suction, flow="36 m3/hr", required="3 m").result.min_level, "m", level)
    audit(check)


def test_three_stages_in_series():
    stage = tl.Pump.parabola(shutoff_head="22 m", coefficient="3500 m/(m^3/s)^2")
    three, system = tl.series([stage] * 3), tl.System(tl.Loss(coefficient="1500 s2/m5"), lift="48 m")
    agrees(tl.operating_point(three, system).flow, "m^3/s", sqrt(18 / 12000))
    agrees(tl.labs.series_parallel(three, system).result.flow, "m^3/s", sqrt(18 / 12000))
    boxes = {"shutoff_head": "22 m", "coefficient": "3500 s2/m5", "system_coefficient": "1500 s2/m5", "lift": "48 m"}
    agrees(tl.worksheet("operating_point", pumps="in series", count=3, **boxes).result.flow, "m^3/s", sqrt(18 / 12000))


def test_a_quarter_scale_model_tested_in_air():
    full = tl.Duty(diameter="0.8 m", speed="485 r/min", flow="1.2 m^3/s", head="18 m", efficiency="86%", fluid=WATER)
    model = full.similar(size_ratio=1 / 4, speed="2900 rev/min", fluid=tl.Fluid(density="1.2 kg/m3"))
    head = 18 * (2900 / 485 / 4) ** 2
    agrees(model.pressure_rise, "Pa", 1.2 * G * head)
    agrees(model.shaft_power, "W", 1.2 * G * head * 1.2 * 2900 / 485 / 64 / 0.86)
    agrees(tl.labs.model_prototype(full, model).result.speed, "rpm", 2900)
    boxes = {"speed": "485 r/min", "flow": "1.2 m^3/s", "head": "18 m", "efficiency": "86%", "density": "1000 kg/m3"}
    pair = tl.worksheet("scaling", **boxes, size_ratio="1/4", new_speed="2900 rev/min", new_density="1.2 kg/m3").result
    agrees(pair.new_pressure_rise, "Pa", 1.2 * G * head)
    agrees(pair.new_shaft_power, "W", 1.2 * G * head * 1.2 * 2900 / 485 / 64 / 0.86)


def test_an_impeller_with_thick_blades_and_a_manometric_efficiency():
    wheel = tl.impeller(
        flow="180 m^3/h",
        speed="24 rev/s",
        outlet_diameter="32 cm",
        outlet_width="2 cm",
        outlet_blade_angle="28°",
        outlet_blockage="6 %",
        hydraulic_efficiency=0.8,
        angles="tangent",
    )
    u, normal = pi * 0.32 * 24, 0.05 / (0.94 * pi * 0.32 * 0.02)
    head = 0.8 * u * (u - normal / tan(radians(28))) / G
    agrees(wheel.delivered_head, "m", head)
    agrees(tl.labs.impeller(wheel).result.delivered_head, "m", head)


def test_a_twin_jet_pelton_wheel_from_its_speed_ratio():
    given = {"net_head": "1200 ft", "jet_diameter": "4 in", "jets": 2, "nozzle_coefficient": 0.98, "speed": "450 rpm"}
    wheel = tl.pelton(**given, speed_ratio=0.46, turning_angle="160 deg", bucket_friction=0.88, fluid=WATER)
    jet = 0.98 * sqrt(2 * G * 365.76)
    power = 1000 * 2 * pi / 4 * 0.1016**2 * jet**3 * 0.46 * 0.54 * (1 - 0.88 * cos(radians(160)))
    agrees(wheel.shaft_power, "hp", power / 745.7)
    agrees(wheel.wheel_radius, "m", 0.46 * jet / (15 * pi))
    agrees(tl.labs.pelton(wheel).result.shaft_power, "W", power)


def test_a_francis_runner_whose_head_sets_the_gates():
    runner = tl.francis(
        flow="6 m^3/s",
        speed="375 rpm",
        head="62 m",
        efficiency=0.92,
        inlet_diameter="1.4 m",
        inlet_width="0.2 m",
        outlet_diameter="0.8 m",
        outlet_width="0.35 m",
        angles="tangent",
    )
    swirl, normal = 0.92 * G * 62 / (0.7 * 12.5 * pi), 6 / (pi * 1.4 * 0.2)
    assert tan(runner.inlet.flow_angle.m_as("rad")) == pytest.approx(normal / swirl)
    agrees(tl.labs.francis(runner).result.head, "m", 0.92 * 62)


def test_the_size_of_a_wind_turbine_for_a_farm():
    air = tl.Fluid(density="0.00238 slug/ft^3")
    wind = tl.wind_power(wind_speed="15 knots", power="20 hp", power_coefficient=0.35, efficiency=0.85, fluid=air)
    area = 20 * 550 / (0.85 * 0.35 * 0.5 * 0.00238 * (15 * 1.68781) ** 3)
    agrees(wind.diameter, "ft", sqrt(4 * area / pi))
    agrees(tl.labs.betz(wind).result.power, "hp", 20 / 0.85)


def test_a_ships_propeller():
    screw = tl.Propeller.from_points(
        advance_ratio=[0, 0.5, 1],
        thrust_coefficient=[0.4, 0.24, 0],
        power_coefficient=[0.36, 0.24, 0.06],
        diameter="3 m",
    )
    running = {"speed": "240 rpm", "forward_speed": "6 m/s", "fluid": tl.Fluid(specific_gravity=1.025)}
    agrees(screw.at(**running).thrust, "N", 0.24 * 1025 * 16 * 81)
    assert screw.at(**running).efficiency == pytest.approx(0.5)
    agrees(tl.labs.propeller(screw, **running).result.thrust, "N", 0.24 * 1025 * 16 * 81)


def test_a_mine_fan_against_a_square_law_resistance():
    air = tl.Fluid(density="1.2 kg/m^3")
    fan = tl.Fan.parabola(shutoff_pressure="250 mm H2O", free_delivery="100 m^3/s", fluid=air)
    system = tl.System(tl.Loss(pressure_drop="1.5 kPa", at_flow="50 m^3/s"), fluid=air)
    flow = sqrt(250 * G / (250 * G / 100**2 + 1500 / 50**2))
    agrees(tl.operating_point(fan, system).flow, "m^3/s", flow)
    agrees(tl.labs.fan(fan, system).result.flow, "m^3/s", flow)


def test_shop_air_in_two_stages():
    given = {"inlet_pressure": "14.696 psia", "outlet_pressure": "110 psig", "inlet_flow": "400 ft3/min"}
    machine, ratio = tl.compressor(**given, stages=2, efficiency=0.82), 124.696 / 14.696
    flow_work = 14.696 * 144 * 400 / 33000
    agrees(machine.shaft_power, "hp", 2 * 3.5 * flow_work * (ratio ** (1 / 7) - 1) / 0.82)
    agrees(tl.compressor(**given, process="isothermal").ideal_power, "hp", flow_work * log(ratio))
    agrees(tl.labs.compressor(machine).result.shaft_power, "W", machine.shaft_power.m_as("W"))


def test_the_speed_for_a_wanted_flow_against_a_lift():
    pump = tl.Pump.parabola(shutoff_head="50 m", coefficient="0.02 m/(L/s)^2", speed="1450 rpm")
    system = tl.System(tl.Loss(head="8 m", at_flow="20 L/s"), lift="20 m")

    def flow(speed):
        return tl.operating_point(pump.at_speed(speed), system).flow

    agrees(tl.solve(flow, equals="20 L/s", between=("500 rpm", "2000 rpm")), "rpm", 1450 * sqrt(36 / 50))
    boxes = {"shutoff_head": "50 m", "coefficient": "0.02 m/(L/s)^2", "rated_speed": "1450 rpm", "lift": "20 m"}
    sheet = tl.worksheet("operating_point", **boxes, known_loss="8 m", known_loss_flow="20 L/s", flow="20 L/s")
    agrees(sheet.result.speed, "rpm", 1450 * sqrt(36 / 50))
