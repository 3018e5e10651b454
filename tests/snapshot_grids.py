"""The calls whose numbers the last release promised. `tests/snapshots/` refers to them by place, so never edit one.

A grid is a list of choices, and a call takes one option from each. The recorded calls are a sample of all of them.
"""

import turbolab as tl


def each(name, *values):
    """One option for each value of an argument. None leaves the argument out."""
    return [{} if value is None else {name: value} for value in values]


def both(first, second):
    return [one | other for one in first for other in second]


def degrees(name, *values):
    return each(name, *(f"{value} deg" for value in values))


def edge(side, radius, diameter, width):
    """An edge of a radial rotor with its size, alone or with one of its angles."""
    sizes = [{f"{side}_radius": radius}, {f"{side}_diameter": diameter}]
    whole = both(both(sizes, each(f"{side}_width", width)), each(f"{side}_blockage", None, None, "12 %"))
    return both(whole, [{}, *edge_angles(side)])


def edge_angles(side):
    return degrees(f"{side}_blade_angle", 25, 60, 90, 140) + degrees(f"{side}_flow_angle", -20, 0, 35, 70, 90)


OIL = tl.Fluid(specific_gravity=0.85, viscosity="40 cP", vapor_pressure="1 kPa")
LIQUIDS = each("fluid", None, None, tl.water("60 degC"), OIL)
FLUIDS = LIQUIDS + each("fluid", tl.air())
GASES = each("fluid", None, tl.air(altitude="2000 m"), tl.Fluid(density="1025 kg/m^3"))
ATMOSPHERES = each("atmosphere", None, "13.2 psia") + each("altitude", "1500 m")
ANGLES = each("angles", None, "cengel", "elger", "tangent", "normal")
PIPE = tl.Pipe(length="900 m", diameter="0.8 m", roughness="0.1 mm", minor_loss=1.5)
FIXED_PIPE = tl.Pipe(length="2000 ft", diameter="30 in", friction_factor=0.018)
PENSTOCKS = each("penstock", PIPE, FIXED_PIPE, [PIPE, tl.Loss(coefficient="2 m/(m^3/s)^2")])
DISCS = each("diameter", "2.4 m", "260 ft") + each("area", "300 m^2")
WHEEL = {"wheel_radius": "0.9 m"}

DUTY = [
    each("speed", None, "1750 rpm", "12 rev/s"),
    each("diameter", None, "14 in"),
    each("flow", None, "800 gpm", "0.06 m^3/s"),
    each("head", None, "30 m", "110 ft") + each("pressure_rise", "280 kPa"),
    each("shaft_power", None, "14 kW", "32 hp"),
    each("efficiency", None, 0.78, "100 %"),
    each("turbine", None, True),
    FLUIDS + each("fluid", tl.Fluid(viscosity="1 cP")),
]
WHOLE_DUTY = [
    [{"speed": "1750 rpm", "diameter": "14 in"}, {"speed": "6 rev/s", "diameter": "0.9 m"}],
    each("flow", "800 gpm", "2 m^3/s"),
    each("head", "30 m", "900 ft") + each("pressure_rise", "280 kPa"),
    each("efficiency", None, 0.78) + each("shaft_power", "700 kW"),
    each("turbine", None, True),
    FLUIDS,
]
TARGETS = [
    each("speed", None, None, "1200 rpm") + each("speed_ratio", 1.3),
    each("diameter", None, None, "0.5 m") + each("size_ratio", 0.8),
    each("flow", None, None, "90 L/s"),
    each("head", None, None, "45 m") + each("pressure_rise", "50 psi"),
    each("shaft_power", None, None, "50 kW"),
    each("fluid", None, None, OIL),
]


def then(method, *choices):
    """A choice of the arguments of a method, which is called on the result."""
    options = [{}]
    for choice in choices:
        options = both(options, choice)
    return [{"then": (method, option)} for option in options]


GRIDS = {
    "impeller": [
        each("flow", None, "0 L/s", "50 L/s", "50 L/s", "1900 gpm", "0.6 m^3/s"),
        each("speed", "1450 rpm", "1450 rpm", "300 rad/s", "0 rpm"),
        edge("outlet", "150 mm", "14 in", "20 mm"),
        [{}] * 20
        + each("inlet_radius", "60 mm") * 5
        + edge("inlet", "60 mm", "5 in", "45 mm")
        + both(
            [{"inlet_radius": "60 mm", "inlet_width": "45 mm"}],
            both(degrees("inlet_blade_angle", 20, 35, 70, 155), degrees("inlet_flow_angle", 0, 10, 80, 90)),
        )
        * 3,
        each("slip_factor", None, None, 0.85, 1.0),
        each("hydraulic_efficiency", None, "82 %", 1.0),
        each("double_suction", None, None, True),
        ANGLES,
        FLUIDS,
    ],
    "axial_stage": [
        each("speed", "1800 rpm", "70 rad/s"),
        each("radius", "0.4 m")
        + both([{"hub_radius": "0.25 m", "tip_radius": "20 in"}], each("radius", None, "0.3 m"))
        + [{"hub_radius": "0 m", "tip_radius": "0.6 m"}],
        each("axial_velocity", "31.4 m/s", "20 ft/s") + each("flow", "7 m^3/s"),
        [{}, {}, *degrees("stator_angle", -15, 0, 26.6), *edge_angles("inlet")],
        [{}, {}, *each("head", "12 m", "200 ft", "0 m", "-5 m"), *edge_angles("outlet")],
        [{}, {}, {"stator_blades": 16, "rotor_blades": 18}, {"stator_blades": 13, "rotor_blades": 16}],
        ANGLES,
        FLUIDS,
    ],
    "pelton": [
        each("jet_diameter", "10 cm", "3 in", "best") + each("flow", "0.7 m^3/s"),
        each("jet_velocity", "100 m/s")
        + each("net_head", "400 m")
        + each("gross_head", "1500 ft")
        + both(each("gross_head", "520 m"), PENSTOCKS),
        [{}, WHEEL, {"speed": "450 rpm"}]
        + both([WHEEL], each("speed", "450 rpm", "0 rpm"))
        + both([{}, WHEEL, {"speed": "450 rpm"}], each("speed_ratio", 0.46, 0, 1) + each("bucket_speed", "38 m/s")),
        each("turning_angle", None, "165 deg", "180 deg", "90 deg"),
        each("bucket_friction", None, 0.88),
        each("jets", None, 1, 3),
        each("nozzle_coefficient", None, 0.97, 1.0),
        each("efficiency", None, "94 %"),
        LIQUIDS,
    ],
    "francis": [
        each("flow", "4 m^3/s", "250 ft^3/s"),
        each("speed", "600 rpm", "25 rad/s", "25 rad/s", "0 rpm"),
        edge("inlet", "0.6 m", "5 ft", "10 cm"),
        [{}] * 20 + each("outlet_radius", "0.35 m") * 5 + edge("outlet", "0.35 m", "30 in", "25 cm"),
        each("head", None, None, "90 m", "400 ft"),
        each("gross_head", None, "100 m", "600 m"),
        each("efficiency", None, 0.92, 1.0),
        ANGLES,
        LIQUIDS,
    ],
    "kaplan": [
        each("flow", "130 m^3/s", "3000 ft^3/s"),
        each("speed", "100 rpm", "14 rad/s", "14 rad/s", "0 rpm"),
        [{"hub_radius": "1 m", "tip_radius": "2.5 m"}, {"hub_radius": "0 m", "tip_radius": "9 ft"}],
        each("radius", None, "1 m", "2 m", "2.5 m"),
        each("head", "15 m", "80 ft") * 3 + edge_angles("inlet"),
        [{}] * 4 + edge_angles("outlet"),
        each("gross_head", None, "18 m", "100 m"),
        each("efficiency", None, 0.92, 1.0),
        ANGLES,
        LIQUIDS,
    ],
    "draft_tube": [
        each("flow", "40 m^3/s", "500 ft^3/s"),
        each("inlet_diameter", "2.5 m", "10 ft"),
        each("outlet_diameter", "5 m", "2.5 m", "2.2 m"),
        each("setting", "2 m", "0 m", "-12 ft"),
        each("head_loss", None, "0 m", "0.4 m"),
        ATMOSPHERES,
        LIQUIDS + each("fluid", tl.Fluid(density="1000 kg/m^3")),
    ],
    "thoma": [
        each("head", "100 m", "60 ft"),
        each("setting", None, "2 m", "0 m", "-15 ft", "12 m"),
        each("critical_sigma", 0.08, 0.6) * 3
        + both(each("us_specific_speed", 15, 20, 47, 100, 130, 240), each("turbine", None, "francis", "kaplan")),
        ATMOSPHERES,
        LIQUIDS,
    ],
    "hydro_plant": [
        each("flow", "2 m^3/s", "45 ft^3/s"),
        each("net_head", "120 m", "300 ft")
        + both(each("gross_head", "325 m"), each("head_loss", None, "0 m", "25 ft") + PENSTOCKS),
        each("turbine_efficiency", None, 0.91, "100 %"),
        each("generator_efficiency", None, "97 %", 1),
        each("other_loss", None, 0, "3.5 %"),
        each("count", None, 1, 12),
        LIQUIDS,
    ],
    "Duty": DUTY,
    "Duty.from_coefficients": [
        each("flow", None, 0.0625),
        each("head", None, 0.19),
        each("power", None, 0.014),
        each("speed", "1200 rpm"),
        each("diameter", "8 in", "1.2 m"),
        each("per", None, "revolution"),
        each("turbine", None, True),
        FLUIDS,
    ],
    "Duty.similar": [*WHOLE_DUTY, then("similar", *TARGETS)],
    "Duty.trimmed": [
        *WHOLE_DUTY,
        then(
            "trimmed", each("diameter", "13 in") + each("flow", "700 gpm") + each("head", "25 m") + each("ratio", 0.9)
        ),
    ],
    "Duty.coefficients": [*WHOLE_DUTY, then("coefficients", each("per", None, "revolution"))],
    "Duty.specific_speed": [*WHOLE_DUTY, then("specific_speed") + then("turbine_specific_speed")],
    "suction_specific_speed": [
        each("speed", "1750 rpm", "60 rev/s"),
        each("flow", "900 gpm", "0.3 m^3/s"),
        each("npsh", "16 ft", "9 m"),
        each("double_suction", None, True),
        each("limit", None, 11000),
    ],
    "displacement_pump": [
        each("speed", None, "300 rpm", "25 rev/s"),
        each("displacement", "0.5 L", "30 in^3/rev")
        + [{"pocket_volume": "0.25 L", "pockets_per_rotor": 3, "rotors": 2}] * 2
        + both(
            both([{"bore": "8 cm", "stroke": "5 in"}], each("cylinders", None, 3)),
            [{}, {"double_acting": True}, {"double_acting": True, "rod_diameter": "25 mm"}],
        ),
        each("flow", None, "140 L/min", "900 L/min")
        + each("leakage", "0 L/min", "3 gpm")
        + each("volumetric_efficiency", "92 %", 1)
        + each("leakage_coefficient", 0, 2e-9),
        each("pressure_rise", None, "40 bar") + each("head", "120 ft"),
        each("mechanical_efficiency", None, 0.88, 1.0),
        LIQUIDS,
    ],
    "gauge_head": [
        each("pressure_rise", "250 kPa", "-3 psi", "0 kPa")
        + both(
            each("inlet_pressure", "20 kPa vacuum", "-15 kPa", "5 psig", "12 psia"),
            each("outlet_pressure", "230 kPa", "40 psig", "350 kPa absolute"),
        ),
        each("flow", None, "0 L/s", "20 L/s", "400 gpm"),
        [{}, *both(each("inlet_diameter", "100 mm"), each("outlet_diameter", "3 in", "100 mm", "125 mm"))],
        each("height", None, "0.6 m", "-2 ft"),
        each("alpha", None, 1.06),
        each("shaft_power", None, "9 kW", "2 hp")
        + each("efficiency", "74 %")
        + [{"torque": "55 N m", "speed": "1750 rpm"}, {"speed": "1750 rpm"}],
        each("electric_power", None, "11 kW"),
        each("motor_efficiency", None, 0.9),
        ATMOSPHERES,
        FLUIDS,
    ],
    "wind_power": [
        each("wind_speed", None, "10 m/s", "18 mph", "0 m/s"),
        [{}, *DISCS],
        each("power_coefficient", None, 0.45, tl.BETZ, "70 %", 0),
        each("power", None, "1 MW", "2 kW"),
        each("efficiency", None, 0.9, 1.0),
        GASES,
    ],
    "actuator_disc": [
        each("wind_speed", "10 m/s", "30 mph"),
        DISCS,
        each("induction", 0, 0.1, 1 / 3, 0.45, 0.5) + each("wake_speed", "0 m/s", "4 m/s", "10 m/s"),
        GASES,
    ],
    "ideal_propeller": [
        each("thrust", "2 kN", "9000 lbf") + each("wake_speed", "70 m/s", "400 ft/s"),
        each("forward_speed", "0 m/s", "50 m/s", "20 knot"),
        DISCS,
        GASES,
    ],
    "compressor": [
        each("inlet_pressure", None, "100 kPa", "14.2 psia", "5 psig"),
        each("outlet_pressure", "700 kPa", "100 psig") + each("pressure_ratio", 1.2, 9),
        each("inlet_flow", None, "1 m^3/s", "600 cfm") + each("mass_flow", "2 kg/s"),
        each("inlet_temperature", None, "20 degC", "530 degR"),
        each("gas_constant", None, "287 J/(kg K)", "518 J/(kg K)"),
        each("heat_capacity_ratio", None, 1.4, 1.31),
        each("efficiency", None, "78 %", 1.0),
        each("process", None, "isentropic", "isothermal", "polytropic")
        + both(each("process", "polytropic"), each("polytropic_exponent", 1, 1.25, 1.55)),
        each("stages", None, 1, 2, 3),
    ],
}


def call_of(name, places):
    """The arguments of one call in a grid."""
    arguments = {}
    for choice, place in zip(GRIDS[name], places, strict=True):
        arguments |= choice[place]
    return arguments


def run(name, arguments):
    """The result of a call."""
    arguments = dict(arguments)
    method, own = arguments.pop("then", (None, None))
    function = tl.Duty.from_coefficients if name == "Duty.from_coefficients" else getattr(tl, name.partition(".")[0])
    result = function(**arguments)
    return getattr(result, method)(**own) if method else result


def plain(result, path):
    """An attribute such as "inlet.flow_angle" as a number in SI base units, a word or a verdict; None if missing."""
    for name in path.split("."):
        result = getattr(result, name, None)
    return float(result.to_base_units().magnitude) if hasattr(result, "to_base_units") else result
