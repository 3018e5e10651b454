"""The plant around a turbine: power chain, generator, storage, draft tube, cavitation and part load."""

import math

import pytest
from auditing import audit

import turbolab as tl

G = 9.80665
WATER = tl.Fluid(density="1000 kg/m^3", vapor_pressure="2 kPa")
SITE = {"flow": "100 m^3/s", "gross_head": "120 m", "fluid": WATER}
TUBE = {"flow": "10 m^3/s", "inlet_diameter": "1 m", "outlet_diameter": "2 m", "setting": "1 m", "fluid": WATER}


def test_cengel_14_77():
    plant = tl.hydro_plant(
        flow="203000 gpm",
        gross_head="1065 ft",
        turbine_efficiency=0.952,
        generator_efficiency=0.945,
        other_loss=0.035,
        count=12,
        fluid=tl.Fluid(density="62.3 lb/ft^3"),
    )
    assert plant.plant_power.m_as("MW") == pytest.approx(424, rel=1e-3)
    assert plant.efficiency == pytest.approx(0.952 * 0.945 * 0.965)
    audit(plant)


def test_a_penstock_and_its_loss_give_the_same_plant():
    loss = 0.01 * 500 / 4 * (100 / (4 * math.pi)) ** 2 / (2 * G)
    pipe = tl.Pipe(length="500 m", diameter="4 m", friction_factor=0.01)
    for lossy in ({"penstock": pipe}, {"head_loss": tl.Q(loss, "m")}):
        plant = tl.hydro_plant(**SITE, **lossy, turbine_efficiency=0.9, generator_efficiency=1)
        assert plant.shaft_power.m_as("W") == pytest.approx(0.9 * 1e5 * G * (120 - loss))
        assert plant.efficiency == pytest.approx(0.9 * (1 - loss / 120))
        audit(plant)


def test_no_efficiency_is_made_up():
    with pytest.raises(tl.InputError, match="turbine_efficiency"):
        _ = tl.hydro_plant(**SITE).shaft_power


@pytest.mark.parametrize(
    ("grid", "near", "poles", "rpm"),
    [("60 Hz", "205 rpm", 36, 200), ("50 Hz", "1400 rpm", 4, 1500), ("50 Hz", "2200 rpm", 4, 1500)]
    + [("50 Hz", "9000 rpm", 2, 3000)],
)
def test_synchronous_speeds(grid, near, poles, rpm):
    for choice in ({"near": near}, {"poles": poles}):
        generator = tl.synchronous_speed(frequency=grid, **choice)
        assert (generator.poles, generator.speed.m_as("rpm")) == (poles, pytest.approx(rpm))
        assert grid in str(generator.steps)
        audit(generator)


def test_pumped_storage_pays_for_friction_twice():
    cycle = tl.pumped_storage(
        volume="3600 m^3", gross_head="100 m", head_loss="5 m", pump_efficiency=0.9, turbine_efficiency=0.8, fluid=WATER
    )
    assert cycle.stored_energy.m_as("kWh") == pytest.approx(100 * G)
    assert cycle.efficiency == pytest.approx(0.72 * 95 / 105)
    audit(cycle)


def test_draft_tube_obeys_the_energy_equation():
    tube = tl.draft_tube(**TUBE, head_loss="0.7 m", atmosphere="100 kPa")
    fast = 40 / math.pi
    total_head = (tube.inlet_pressure.m_as("Pa") - 1e5) / (1000 * G) + 1 + fast**2 / (2 * G)
    assert total_head == pytest.approx(0.7 + (fast / 4) ** 2 / (2 * G))
    assert tl.draft_tube(**TUBE).recovery == pytest.approx(15 / 16)
    assert "widen" in tl.draft_tube(**TUBE | {"outlet_diameter": "0.9 m"}).notes[0]
    audit(tube)


@pytest.mark.parametrize(("setting", "cavitates"), [("-5.1 m", False), ("-4.9 m", True)])
def test_a_turbine_is_safe_when_sigma_exceeds_the_critical(setting, cavitates):
    air = tl.Q(2000 + 10 * 1000 * G, "Pa")
    site = tl.thoma(head="100 m", setting=setting, critical_sigma=0.15, atmosphere=air, fluid=WATER)
    assert site.cavitates is cavitates
    assert site.highest_setting.m_as("m") == pytest.approx(-5)
    audit(site)


@pytest.mark.parametrize(
    ("number", "turbine", "sigma", "in_table"),
    [(20, None, 0.025, True), (50, None, 0.165, True), (100, "francis", 0.64, True), (100, "kaplan", 0.43, True)]
    + [(150, None, 0.73, True), (15, None, 0.025, False), (400, None, 6, False)],
)
def test_critical_sigma_follows_the_handbook(number, turbine, sigma, in_table):
    site = tl.thoma(head="30 m", us_specific_speed=number, turbine=turbine)
    assert site.critical_sigma == pytest.approx(sigma)
    assert any("rough guess" in note for note in site.notes) != in_table
    audit(site)


def test_altitude_lowers_the_setting_by_the_standard_atmosphere():
    low, high = (tl.thoma(head="50 m", critical_sigma=0.1, altitude=z, fluid=WATER) for z in ("0 m", "2000 m"))
    assert (low.highest_setting - high.highest_setting).m_as("m") == pytest.approx((101325 - 79501) / 9806.65, rel=1e-3)


def test_part_load_ranks_the_types_as_the_books_do():
    types = ("pelton", "kaplan", "francis", "propeller")
    shares = [tl.part_load(turbine=name, flow_ratio="35 %").relative_efficiency for name in types]
    assert shares == sorted(shares, reverse=True)
    for name in types:
        full = tl.part_load(turbine=name, flow_ratio=1)
        assert 0.95 < full.relative_efficiency <= 1
        audit(full)


@pytest.mark.parametrize(
    ("name", "arguments", "error", "words"),
    [
        ("hydro_plant", SITE | {"head_loss": "120 m"}, tl.NoSolution, "leaves nothing"),
        ("synchronous_speed", {"frequency": "50 Hz", "poles": 7}, tl.InputError, "pairs"),
        ("synchronous_speed", {"poles": 8}, tl.InputError, "frequency"),
        ("pumped_storage", {"volume": "1 m^3", "gross_head": "9 m"}, tl.InputError, "pump_efficiency"),
        ("draft_tube", TUBE | {"setting": "5 m"}, tl.NoSolution, "boil"),
        ("thoma", {"head": "500 m", "us_specific_speed": 4}, tl.NoSolution, "impulse"),
        ("thoma", {"head": "50 m", "critical_sigma": 0.1, "turbine": "kaplan"}, tl.InputError, "leave it out"),
        ("part_load", {"turbine": "propeller", "flow_ratio": 0.1}, tl.NoSolution, "no power"),
        ("part_load", {"turbine": "fransis", "flow_ratio": 0.5}, tl.InputError, "francis"),
    ],
)
def test_bad_input(name, arguments, error, words):
    with pytest.raises(error, match=words):
        getattr(tl, name)(**arguments)


@pytest.mark.parametrize(
    ("name", "arguments", "attribute", "words"),
    [
        ("hydro_plant", SITE | {"generator_efficiency": 0.9}, "electric_power", "turbine_efficiency"),
        ("hydro_plant", {"flow": "1 cfs"}, "hydraulic_power", "net_head"),
        ("draft_tube", TUBE | {"setting": None}, "inlet_pressure", "setting"),
        ("thoma", {"head": "50 m"}, "highest_setting", "critical_sigma"),
    ],
)
def test_what_does_not_follow_says_what_would_settle_it(name, arguments, attribute, words):
    with pytest.raises(tl.NotKnown, match=words):
        getattr(getattr(tl, name)(**arguments), attribute)


def test_the_specific_speed_sets_the_number_of_units():
    # 16^(5/4) is 32, so one unit gives (400 × 32 / 128)² = 10 000 kW.
    plant = tl.hydro_plant(plant_shaft_power="30 MW", net_head="16 m", speed="128 rpm", metric_specific_speed=400)
    assert plant.count == pytest.approx(3)
    audit(plant)


def test_two_flows_through_a_penstock_give_one_power():
    # Q·(70 − 10·Q²) is 60 at both 1 and 2 m³/s.
    penstock = tl.Loss(coefficient="10 m/(m^3/s)^2")
    plant = tl.hydro_plant(gross_head="70 m", penstock=penstock, hydraulic_power=f"{60 * G} kW", fluid=WATER)
    assert plant.flow.m_as("m^3/s") == pytest.approx(1)
    assert "Another solution" in plant.notes[0]


def test_the_draft_tubes_pressure_keeps_its_mark():
    tube = {"inlet_velocity": "8 m/s", "recovery": 0.75, "atmosphere": "90 kPa", "fluid": WATER}
    for pressure in (
        {"inlet_pressure": "40 kPa"},
        {"inlet_pressure": "50 kPa vacuum"},
        {"inlet_gauge_pressure": "40 kPa absolute"},
    ):
        assert tl.draft_tube(**tube, **pressure).setting.m_as("m") == pytest.approx((50 - 24) / G)


def test_the_handbook_gives_the_highest_specific_speed_for_a_setting():
    site = tl.thoma(
        head="50 m", setting="-1.5 m", margin="0 m", atmospheric_head="10.2 m", vapor_head="0.2 m", turbine="francis"
    )
    assert site.us_specific_speed == pytest.approx(60)
    assert site.cavitates is False


def test_the_plants_power_is_that_of_one_unit_times_the_count():
    plant = tl.hydro_plant(**SITE, count=4, turbine_efficiency=0.9, generator_efficiency=0.95)
    steps = str(plant.steps.only("plant_power"))
    assert "P_plant = n·P_e" in steps and "Q_plant" not in steps
