# Written by tools/write_machines.py from the machines' tables. Do not edit.
# ruff: noqa
# fmt: off
import collections.abc
import turbolab.physics.aero.actuator_disc
import turbolab.physics.aero.ideal_propeller
import turbolab.physics.cavitation.npsh
import turbolab.physics.fluid
import turbolab.physics.gas.compressor
import turbolab.physics.hydro.draft_tube
import turbolab.physics.hydro.pelton
import turbolab.physics.hydro.plant
import turbolab.physics.hydro.reaction
import turbolab.physics.hydro.thoma
import turbolab.physics.measurement.gauges
import turbolab.physics.piping.parts
import turbolab.physics.pumps.displacement
import turbolab.physics.rotors.axial_stage
import turbolab.physics.rotors.impeller
import turbolab.physics.scaling.duty
from turbolab.core.equations.solved import Solved
from turbolab.core.results import V
from turbolab.core.units.quantity import Given

class DutyQuantities(Solved[V]):
    speed: V
    diameter: V
    head: V
    net_head: V
    delivered_head: V
    manometric_head: V
    pressure_rise: V
    hydraulic_power: V
    shaft_power: V
    efficiency: float
    overall_efficiency: float
    torque: V
    shaft_torque: V
    power_loss: V
    specific_heat: V
    temperature_rise: V
    tip_speed: V
    speed_constant: float
    unit_speed: V
    unit_flow: V
    unit_power: V
    count: float
    plant_flow: V
    plant_power: V
    flow: V
    mass_flow: V
    density: V
    stages: float
    stage_head: V
    dimensionless_specific_speed: float
    metric_specific_speed: float
    us_specific_speed: float

class Duty(turbolab.physics.scaling.duty.Duty[V]):
    def __init__(
        self,
        *,
        turbine: bool = False,
        double_suction: bool = False,
        fluid: turbolab.physics.fluid.Fluid | None = None,
        speed: Given = None,
        diameter: Given = None,
        head: Given = None,
        net_head: Given = None,
        delivered_head: Given = None,
        manometric_head: Given = None,
        pressure_rise: Given = None,
        hydraulic_power: Given = None,
        shaft_power: Given = None,
        efficiency: Given = None,
        overall_efficiency: Given = None,
        torque: Given = None,
        shaft_torque: Given = None,
        power_loss: Given = None,
        specific_heat: Given = None,
        temperature_rise: Given = None,
        tip_speed: Given = None,
        speed_constant: Given = None,
        unit_speed: Given = None,
        unit_flow: Given = None,
        unit_power: Given = None,
        count: Given = None,
        plant_flow: Given = None,
        plant_power: Given = None,
        flow: Given = None,
        mass_flow: Given = None,
        density: Given = None,
        stages: Given = None,
        stage_head: Given = None,
        dimensionless_specific_speed: Given = None,
        metric_specific_speed: Given = None,
        us_specific_speed: Given = None,
    ) -> None: ...

class DiscQuantities(Solved[V]):
    diameter: V
    radius: V
    area: V
    speed: V
    tip_speed: V
    torque: V
    induction: float
    thrust: V
    pressure_drop: V
    power: V
    shaft_power: V
    thrust_coefficient: float
    flow: V
    mass_flow: V
    density: V
    disc_speed: V
    wake_speed: V
    upstream_diameter: V
    wake_diameter: V
    wind_speed: V
    available: V
    power_density: V
    power_coefficient: float
    tip_speed_ratio: float

def actuator_disc(
    *,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    diameter: Given = None,
    radius: Given = None,
    area: Given = None,
    speed: Given = None,
    tip_speed: Given = None,
    torque: Given = None,
    induction: Given = None,
    thrust: Given = None,
    pressure_drop: Given = None,
    power: Given = None,
    shaft_power: Given = None,
    thrust_coefficient: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    disc_speed: Given = None,
    wake_speed: Given = None,
    upstream_diameter: Given = None,
    wake_diameter: Given = None,
    wind_speed: Given = None,
    available: Given = None,
    power_density: Given = None,
    power_coefficient: Given = None,
    tip_speed_ratio: Given = None,
) -> turbolab.physics.aero.actuator_disc.Disc:
    """An ideal rotor that slows the wind V to V(1 − a) at the disc and V(1 − 2a) far behind, from whatever is given."""

class AxialStageQuantities(Solved[V]):
    stator_angle: V
    tip_radius: V
    hub_radius: V
    tip_diameter: V
    hub_diameter: V
    hub_ratio: float
    area: V
    radius: V
    inlet_radius: V
    outlet_radius: V
    diameter: V
    span: float
    blade_speed: V
    inlet_blade_speed: V
    outlet_blade_speed: V
    tip_speed: V
    axial_velocity: V
    normal_velocity: V
    inlet_normal_velocity: V
    outlet_normal_velocity: V
    inlet_tangential_velocity: V
    inlet_velocity: V
    inlet_relative_velocity: V
    inlet_flow_angle: V
    inlet_blade_angle: V
    leading_angle: V
    outlet_tangential_velocity: V
    outlet_velocity: V
    outlet_relative_velocity: V
    outlet_flow_angle: V
    outlet_blade_angle: V
    trailing_angle: V
    velocity_head: V
    pressure_head: V
    reaction: float
    speed_constant: float
    flow_constant: float
    flow_coefficient: float
    normal_velocity_ratio: float
    relative_velocity_ratio: float
    flow: V
    mass_flow: V
    density: V
    delivered_head: V
    manometric_head: V
    euler_head: V
    head: V
    stages: float
    stage_head: V
    speed: V
    runner_flow: V
    leakage: V
    leakage_fraction: float
    leakage_power: V
    hydraulic_power: V
    runner_power: V
    power: V
    shaft_power: V
    runner_torque: V
    torque: V
    shaft_torque: V
    mechanical_loss: V
    mechanical_loss_fraction: float
    hydraulic_efficiency: float
    manometric_efficiency: float
    volumetric_efficiency: float
    mechanical_efficiency: float
    overall_efficiency: float
    loss_coefficient: float
    count: float
    plant_flow: V
    plant_power: V
    hydraulic_loss: V
    hydraulic_loss_fraction: float
    hydraulic_loss_power: V
    exit_loss: V
    exit_loss_fraction: float
    exit_loss_power: V
    pressure_rise: V
    static_pressure_rise: V
    pressure_coefficient: float
    shaft_work: V
    power_input_factor: float
    eye_flow: V
    casing_recovery: float
    blade_loss: V
    blade_loss_fraction: float
    blade_loss_power: V
    casing_loss: V
    casing_loss_fraction: float
    casing_loss_power: V
    dimensionless_specific_speed: float
    metric_specific_speed: float
    us_specific_speed: float

def axial_stage(
    *,
    stator_blades: Given = None,
    rotor_blades: Given = None,
    angles: str = 'normal',
    fluid: turbolab.physics.fluid.Fluid | None = None,
    stator_angle: Given = None,
    tip_radius: Given = None,
    hub_radius: Given = None,
    tip_diameter: Given = None,
    hub_diameter: Given = None,
    hub_ratio: Given = None,
    area: Given = None,
    radius: Given = None,
    inlet_radius: Given = None,
    outlet_radius: Given = None,
    diameter: Given = None,
    span: Given = None,
    blade_speed: Given = None,
    inlet_blade_speed: Given = None,
    outlet_blade_speed: Given = None,
    tip_speed: Given = None,
    axial_velocity: Given = None,
    normal_velocity: Given = None,
    inlet_normal_velocity: Given = None,
    outlet_normal_velocity: Given = None,
    inlet_tangential_velocity: Given = None,
    inlet_velocity: Given = None,
    inlet_relative_velocity: Given = None,
    inlet_flow_angle: Given = None,
    inlet_blade_angle: Given = None,
    leading_angle: Given = None,
    outlet_tangential_velocity: Given = None,
    outlet_velocity: Given = None,
    outlet_relative_velocity: Given = None,
    outlet_flow_angle: Given = None,
    outlet_blade_angle: Given = None,
    trailing_angle: Given = None,
    velocity_head: Given = None,
    pressure_head: Given = None,
    reaction: Given = None,
    speed_constant: Given = None,
    flow_constant: Given = None,
    flow_coefficient: Given = None,
    normal_velocity_ratio: Given = None,
    relative_velocity_ratio: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    delivered_head: Given = None,
    manometric_head: Given = None,
    euler_head: Given = None,
    head: Given = None,
    stages: Given = None,
    stage_head: Given = None,
    speed: Given = None,
    runner_flow: Given = None,
    leakage: Given = None,
    leakage_fraction: Given = None,
    leakage_power: Given = None,
    hydraulic_power: Given = None,
    runner_power: Given = None,
    power: Given = None,
    shaft_power: Given = None,
    runner_torque: Given = None,
    torque: Given = None,
    shaft_torque: Given = None,
    mechanical_loss: Given = None,
    mechanical_loss_fraction: Given = None,
    hydraulic_efficiency: Given = None,
    manometric_efficiency: Given = None,
    volumetric_efficiency: Given = None,
    mechanical_efficiency: Given = None,
    overall_efficiency: Given = None,
    loss_coefficient: Given = None,
    count: Given = None,
    plant_flow: Given = None,
    plant_power: Given = None,
    hydraulic_loss: Given = None,
    hydraulic_loss_fraction: Given = None,
    hydraulic_loss_power: Given = None,
    exit_loss: Given = None,
    exit_loss_fraction: Given = None,
    exit_loss_power: Given = None,
    pressure_rise: Given = None,
    static_pressure_rise: Given = None,
    pressure_coefficient: Given = None,
    shaft_work: Given = None,
    power_input_factor: Given = None,
    eye_flow: Given = None,
    casing_recovery: Given = None,
    blade_loss: Given = None,
    blade_loss_fraction: Given = None,
    blade_loss_power: Given = None,
    casing_loss: Given = None,
    casing_loss_fraction: Given = None,
    casing_loss_power: Given = None,
    dimensionless_specific_speed: Given = None,
    metric_specific_speed: Given = None,
    us_specific_speed: Given = None,
) -> turbolab.physics.rotors.axial_stage.AxialStage:
    """One radius of an axial pump or fan, from whatever the problem gives: g·H_e = U·(V_t,out − V_t,in)."""

class CompressorQuantities(Solved[V]):
    inlet_pressure: V
    outlet_pressure: V
    pressure_ratio: float
    pressure_rise: V
    stages: float
    stage_pressure_ratio: float
    inlet_temperature: V
    outlet_temperature: V
    inlet_density: V
    inlet_flow: V
    mass_flow: V
    gas_constant: V
    molar_mass: V
    specific_heat: V
    heat_capacity_ratio: float
    efficiency: float
    ideal_work: V
    shaft_work: V
    ideal_molar_work: V
    shaft_molar_work: V
    ideal_power: V
    shaft_power: V
    inlet_velocity: V
    inlet_total_temperature: V
    inlet_total_pressure: V
    eye_diameter: V
    hub_diameter: V
    temperature_ratio: float
    temperature_rise: V
    isentropic_temperature: V
    intercooler_heat: V
    polytropic_exponent: float

def compressor(
    *,
    process: str = 'isentropic',
    atmosphere: Given = None,
    altitude: Given = None,
    inlet_pressure: Given = None,
    outlet_pressure: Given = None,
    pressure_ratio: Given = None,
    pressure_rise: Given = None,
    stages: Given = None,
    stage_pressure_ratio: Given = None,
    inlet_temperature: Given = None,
    outlet_temperature: Given = None,
    inlet_density: Given = None,
    inlet_flow: Given = None,
    mass_flow: Given = None,
    gas_constant: Given = None,
    molar_mass: Given = None,
    specific_heat: Given = None,
    heat_capacity_ratio: Given = None,
    efficiency: Given = None,
    ideal_work: Given = None,
    shaft_work: Given = None,
    ideal_molar_work: Given = None,
    shaft_molar_work: Given = None,
    ideal_power: Given = None,
    shaft_power: Given = None,
    inlet_velocity: Given = None,
    inlet_total_temperature: Given = None,
    inlet_total_pressure: Given = None,
    eye_diameter: Given = None,
    hub_diameter: Given = None,
    temperature_ratio: Given = None,
    temperature_rise: Given = None,
    isentropic_temperature: Given = None,
    intercooler_heat: Given = None,
    polytropic_exponent: Given = None,
) -> turbolab.physics.gas.compressor.Compressor:
    """Steady compression of an ideal gas of constant specific heats, from whatever is given."""

class DisplacementPumpQuantities(Solved[V]):
    displacement: V
    pocket_volume: V
    pockets_per_rotor: float
    rotors: float
    bore: V
    piston_area: V
    stroke: V
    crank_radius: V
    stroke_ratio: float
    cylinders: float
    rod_diameter: V
    speed: V
    ideal_flow: V
    leakage: V
    slip_fraction: float
    leakage_fraction: float
    volumetric_efficiency: float
    discharge_coefficient: float
    leakage_coefficient: float
    viscosity: V
    pressure_rise: V
    head: V
    torque: V
    shaft_torque: V
    ideal_torque: V
    hydraulic_power: V
    ideal_power: V
    shaft_power: V
    leakage_power: V
    mechanical_loss: V
    mechanical_loss_fraction: float
    mechanical_efficiency: float
    efficiency: float
    overall_efficiency: float
    flow: V
    mass_flow: V
    density: V
    suction_lift: V
    delivery_lift: V
    friction_factor: float
    fanning_factor: float
    separation_pressure: V
    separation_head: V
    separation_gauge_pressure: V
    separation_gauge_head: V
    inlet_length: V
    inlet_diameter: V
    inlet_area: V
    inlet_acceleration_head: V
    inlet_friction_head: V
    inlet_max_speed: V
    inlet_start_head: V
    inlet_start_gauge_head: V
    inlet_middle_head: V
    inlet_middle_gauge_head: V
    inlet_end_head: V
    inlet_end_gauge_head: V
    outlet_length: V
    outlet_diameter: V
    outlet_area: V
    outlet_acceleration_head: V
    outlet_friction_head: V
    outlet_max_speed: V
    outlet_start_head: V
    outlet_start_gauge_head: V
    outlet_middle_head: V
    outlet_middle_gauge_head: V
    outlet_end_head: V
    outlet_end_gauge_head: V
    atmosphere: V
    atmospheric_head: V

def displacement_pump(
    *,
    double_acting: bool = False,
    altitude: Given = None,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    displacement: Given = None,
    pocket_volume: Given = None,
    pockets_per_rotor: Given = None,
    rotors: Given = None,
    bore: Given = None,
    piston_area: Given = None,
    stroke: Given = None,
    crank_radius: Given = None,
    stroke_ratio: Given = None,
    cylinders: Given = None,
    rod_diameter: Given = None,
    speed: Given = None,
    ideal_flow: Given = None,
    leakage: Given = None,
    slip_fraction: Given = None,
    leakage_fraction: Given = None,
    volumetric_efficiency: Given = None,
    discharge_coefficient: Given = None,
    leakage_coefficient: Given = None,
    viscosity: Given = None,
    pressure_rise: Given = None,
    head: Given = None,
    torque: Given = None,
    shaft_torque: Given = None,
    ideal_torque: Given = None,
    hydraulic_power: Given = None,
    ideal_power: Given = None,
    shaft_power: Given = None,
    leakage_power: Given = None,
    mechanical_loss: Given = None,
    mechanical_loss_fraction: Given = None,
    mechanical_efficiency: Given = None,
    efficiency: Given = None,
    overall_efficiency: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    suction_lift: Given = None,
    delivery_lift: Given = None,
    friction_factor: Given = None,
    fanning_factor: Given = None,
    separation_pressure: Given = None,
    separation_head: Given = None,
    separation_gauge_pressure: Given = None,
    separation_gauge_head: Given = None,
    inlet_length: Given = None,
    inlet_diameter: Given = None,
    inlet_area: Given = None,
    inlet_acceleration_head: Given = None,
    inlet_friction_head: Given = None,
    inlet_max_speed: Given = None,
    inlet_start_head: Given = None,
    inlet_start_gauge_head: Given = None,
    inlet_middle_head: Given = None,
    inlet_middle_gauge_head: Given = None,
    inlet_end_head: Given = None,
    inlet_end_gauge_head: Given = None,
    outlet_length: Given = None,
    outlet_diameter: Given = None,
    outlet_area: Given = None,
    outlet_acceleration_head: Given = None,
    outlet_friction_head: Given = None,
    outlet_max_speed: Given = None,
    outlet_start_head: Given = None,
    outlet_start_gauge_head: Given = None,
    outlet_middle_head: Given = None,
    outlet_middle_gauge_head: Given = None,
    outlet_end_head: Given = None,
    outlet_end_gauge_head: Given = None,
    atmosphere: Given = None,
    atmospheric_head: Given = None,
) -> turbolab.physics.pumps.displacement.DisplacementPump:
    """A pump that carries v_rev in each revolution, from whatever is given: Q = v_rev·n − leakage, with n in rev/s."""

class DraftTubeQuantities(Solved[V]):
    inlet_diameter: V
    outlet_diameter: V
    inlet_area: V
    outlet_area: V
    area_ratio: float
    inlet_velocity: V
    outlet_velocity: V
    inlet_velocity_head: V
    exit_loss: V
    outlet_velocity_head: V
    head_loss: V
    loss_coefficient: float
    head_loss_fraction: float
    recovered_head: V
    recovery: float
    efficiency: float
    ideal_recovered_head: V
    diffuser_efficiency: float
    recovered_power: V
    head_loss_power: V
    exit_loss_power: V
    setting: V
    length: V
    submergence: V
    cone_angle: V
    flow: V
    mass_flow: V
    density: V
    inlet_pressure: V
    inlet_pressure_head: V
    inlet_gauge_pressure: V
    inlet_gauge_head: V
    atmosphere: V
    atmospheric_head: V
    vapor_pressure: V
    vapor_head: V

def draft_tube(
    *,
    altitude: Given = None,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    inlet_diameter: Given = None,
    outlet_diameter: Given = None,
    inlet_area: Given = None,
    outlet_area: Given = None,
    area_ratio: Given = None,
    inlet_velocity: Given = None,
    outlet_velocity: Given = None,
    inlet_velocity_head: Given = None,
    exit_loss: Given = None,
    outlet_velocity_head: Given = None,
    head_loss: Given = None,
    loss_coefficient: Given = None,
    head_loss_fraction: Given = None,
    recovered_head: Given = None,
    recovery: Given = None,
    efficiency: Given = None,
    ideal_recovered_head: Given = None,
    diffuser_efficiency: Given = None,
    recovered_power: Given = None,
    head_loss_power: Given = None,
    exit_loss_power: Given = None,
    setting: Given = None,
    length: Given = None,
    submergence: Given = None,
    cone_angle: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    inlet_pressure: Given = None,
    inlet_pressure_head: Given = None,
    inlet_gauge_pressure: Given = None,
    inlet_gauge_head: Given = None,
    atmosphere: Given = None,
    atmospheric_head: Given = None,
    vapor_pressure: Given = None,
    vapor_head: Given = None,
) -> turbolab.physics.hydro.draft_tube.DraftTube:
    """A full tube from the runner to below the tailwater, from whatever is given: p_in = p_atm − ρg·(z + h_rec)."""

class FrancisQuantities(Solved[V]):
    inlet_radius: V
    inlet_diameter: V
    inlet_width: V
    inlet_blockage: float
    inlet_area: V
    inlet_blade_speed: V
    inlet_normal_velocity: V
    outlet_radius: V
    outlet_diameter: V
    outlet_width: V
    outlet_blockage: float
    outlet_area: V
    outlet_blade_speed: V
    outlet_normal_velocity: V
    inlet_tangential_velocity: V
    inlet_velocity: V
    inlet_relative_velocity: V
    inlet_flow_angle: V
    inlet_blade_angle: V
    outlet_tangential_velocity: V
    outlet_velocity: V
    outlet_relative_velocity: V
    outlet_flow_angle: V
    outlet_blade_angle: V
    diameter_ratio: float
    width_ratio: float
    edge_width_ratio: float
    velocity_head: V
    pressure_head: V
    reaction: float
    speed_constant: float
    flow_constant: float
    flow_coefficient: float
    normal_velocity_ratio: float
    relative_velocity_ratio: float
    flow: V
    mass_flow: V
    density: V
    net_head: V
    head: V
    euler_head: V
    speed: V
    runner_flow: V
    leakage: V
    leakage_fraction: float
    leakage_power: V
    hydraulic_power: V
    runner_power: V
    power: V
    shaft_power: V
    runner_torque: V
    torque: V
    shaft_torque: V
    mechanical_loss: V
    mechanical_loss_fraction: float
    hydraulic_efficiency: float
    efficiency: float
    volumetric_efficiency: float
    mechanical_efficiency: float
    overall_efficiency: float
    loss_coefficient: float
    count: float
    plant_flow: V
    plant_power: V
    hydraulic_loss: V
    hydraulic_loss_fraction: float
    hydraulic_loss_power: V
    exit_loss: V
    exit_loss_fraction: float
    exit_loss_power: V
    gross_head: V
    head_loss: V
    penstock_loss: V
    head_loss_fraction: float
    nozzle_coefficient: float
    draft_recovery: float
    nozzle_loss: V
    nozzle_loss_fraction: float
    nozzle_loss_power: V
    blade_loss: V
    blade_loss_fraction: float
    blade_loss_power: V
    draft_loss: V
    draft_loss_fraction: float
    draft_loss_power: V
    dimensionless_specific_speed: float
    metric_specific_speed: float
    us_specific_speed: float

def francis(
    *,
    angles: str = 'cengel',
    fluid: turbolab.physics.fluid.Fluid | None = None,
    inlet_radius: Given = None,
    inlet_diameter: Given = None,
    inlet_width: Given = None,
    inlet_blockage: Given = None,
    inlet_area: Given = None,
    inlet_blade_speed: Given = None,
    inlet_normal_velocity: Given = None,
    outlet_radius: Given = None,
    outlet_diameter: Given = None,
    outlet_width: Given = None,
    outlet_blockage: Given = None,
    outlet_area: Given = None,
    outlet_blade_speed: Given = None,
    outlet_normal_velocity: Given = None,
    inlet_tangential_velocity: Given = None,
    inlet_velocity: Given = None,
    inlet_relative_velocity: Given = None,
    inlet_flow_angle: Given = None,
    inlet_blade_angle: Given = None,
    outlet_tangential_velocity: Given = None,
    outlet_velocity: Given = None,
    outlet_relative_velocity: Given = None,
    outlet_flow_angle: Given = None,
    outlet_blade_angle: Given = None,
    diameter_ratio: Given = None,
    width_ratio: Given = None,
    edge_width_ratio: Given = None,
    velocity_head: Given = None,
    pressure_head: Given = None,
    reaction: Given = None,
    speed_constant: Given = None,
    flow_constant: Given = None,
    flow_coefficient: Given = None,
    normal_velocity_ratio: Given = None,
    relative_velocity_ratio: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    net_head: Given = None,
    head: Given = None,
    euler_head: Given = None,
    speed: Given = None,
    runner_flow: Given = None,
    leakage: Given = None,
    leakage_fraction: Given = None,
    leakage_power: Given = None,
    hydraulic_power: Given = None,
    runner_power: Given = None,
    power: Given = None,
    shaft_power: Given = None,
    runner_torque: Given = None,
    torque: Given = None,
    shaft_torque: Given = None,
    mechanical_loss: Given = None,
    mechanical_loss_fraction: Given = None,
    hydraulic_efficiency: Given = None,
    efficiency: Given = None,
    volumetric_efficiency: Given = None,
    mechanical_efficiency: Given = None,
    overall_efficiency: Given = None,
    loss_coefficient: Given = None,
    count: Given = None,
    plant_flow: Given = None,
    plant_power: Given = None,
    hydraulic_loss: Given = None,
    hydraulic_loss_fraction: Given = None,
    hydraulic_loss_power: Given = None,
    exit_loss: Given = None,
    exit_loss_fraction: Given = None,
    exit_loss_power: Given = None,
    gross_head: Given = None,
    head_loss: Given = None,
    penstock_loss: Given = None,
    head_loss_fraction: Given = None,
    nozzle_coefficient: Given = None,
    draft_recovery: Given = None,
    nozzle_loss: Given = None,
    nozzle_loss_fraction: Given = None,
    nozzle_loss_power: Given = None,
    blade_loss: Given = None,
    blade_loss_fraction: Given = None,
    blade_loss_power: Given = None,
    draft_loss: Given = None,
    draft_loss_fraction: Given = None,
    draft_loss_power: Given = None,
    dimensionless_specific_speed: Given = None,
    metric_specific_speed: Given = None,
    us_specific_speed: Given = None,
) -> turbolab.physics.hydro.reaction.Francis:
    """A Francis runner, from whatever the problem gives: η_h·g·H = U_in·V_t,in − U_out·V_t,out."""

class GaugeHeadQuantities(Solved[V]):
    pressure_rise: V
    pressure_head: V
    velocity_head: V
    height: V
    head: V
    delivered_head: V
    manometric_head: V
    inlet_diameter: V
    outlet_diameter: V
    inlet_velocity: V
    outlet_velocity: V
    alpha: float
    hydraulic_power: V
    shaft_power: V
    torque: V
    shaft_torque: V
    speed: V
    electric_power: V
    efficiency: float
    motor_efficiency: float
    overall_efficiency: float
    flow: V
    mass_flow: V
    density: V
    inlet_absolute_pressure: V
    inlet_absolute_head: V
    inlet_pressure: V
    inlet_gauge_head: V
    outlet_absolute_pressure: V
    outlet_absolute_head: V
    outlet_pressure: V
    outlet_gauge_head: V
    atmosphere: V
    atmospheric_head: V

def gauge_head(
    *,
    altitude: Given = None,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    pressure_rise: Given = None,
    pressure_head: Given = None,
    velocity_head: Given = None,
    height: Given = None,
    head: Given = None,
    delivered_head: Given = None,
    manometric_head: Given = None,
    inlet_diameter: Given = None,
    outlet_diameter: Given = None,
    inlet_velocity: Given = None,
    outlet_velocity: Given = None,
    alpha: Given = None,
    hydraulic_power: Given = None,
    shaft_power: Given = None,
    torque: Given = None,
    shaft_torque: Given = None,
    speed: Given = None,
    electric_power: Given = None,
    efficiency: Given = None,
    motor_efficiency: Given = None,
    overall_efficiency: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    inlet_absolute_pressure: Given = None,
    inlet_absolute_head: Given = None,
    inlet_pressure: Given = None,
    inlet_gauge_head: Given = None,
    outlet_absolute_pressure: Given = None,
    outlet_absolute_head: Given = None,
    outlet_pressure: Given = None,
    outlet_gauge_head: Given = None,
    atmosphere: Given = None,
    atmospheric_head: Given = None,
) -> turbolab.physics.measurement.gauges.GaugeHead:
    """A pump between two gauges, from whatever is given: H = (p_out − p_in)/(ρg) + α·(V_out² − V_in²)/(2g) + height."""

class HydroPlantQuantities(Solved[V]):
    gross_head: V
    head_loss: V
    penstock_loss: V
    head_loss_fraction: float
    net_head: V
    ideal_power: V
    hydraulic_power: V
    shaft_power: V
    electric_power: V
    turbine_efficiency: float
    generator_efficiency: float
    other_loss: float
    efficiency: float
    head_loss_power: V
    turbine_loss: V
    count: float
    plant_flow: V
    plant_shaft_power: V
    plant_power: V
    speed: V
    torque: V
    shaft_torque: V
    flow: V
    mass_flow: V
    density: V
    dimensionless_specific_speed: float
    metric_specific_speed: float
    us_specific_speed: float

def hydro_plant(
    *,
    penstock: turbolab.physics.piping.parts.Part | collections.abc.Sequence[turbolab.physics.piping.parts.Part] | None = None,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    gross_head: Given = None,
    head_loss: Given = None,
    penstock_loss: Given = None,
    head_loss_fraction: Given = None,
    net_head: Given = None,
    ideal_power: Given = None,
    hydraulic_power: Given = None,
    shaft_power: Given = None,
    electric_power: Given = None,
    turbine_efficiency: Given = None,
    generator_efficiency: Given = None,
    other_loss: Given = None,
    efficiency: Given = None,
    head_loss_power: Given = None,
    turbine_loss: Given = None,
    count: Given = None,
    plant_flow: Given = None,
    plant_shaft_power: Given = None,
    plant_power: Given = None,
    speed: Given = None,
    torque: Given = None,
    shaft_torque: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    dimensionless_specific_speed: Given = None,
    metric_specific_speed: Given = None,
    us_specific_speed: Given = None,
) -> turbolab.physics.hydro.plant.HydroPlant:
    """The chain of powers, from whatever is given: ideal ρgQ·H_gross, hydraulic ρgQ·H, then each efficiency in turn."""

class IdealPropellerQuantities(Solved[V]):
    diameter: V
    radius: V
    area: V
    speed: V
    tip_speed: V
    torque: V
    flow: V
    mass_flow: V
    density: V
    disc_speed: V
    wake_speed: V
    upstream_diameter: V
    wake_diameter: V
    thrust: V
    forward_speed: V
    pressure_rise: V
    useful_power: V
    power: V
    shaft_power: V
    wake_loss: V
    efficiency: float
    advance_ratio: float
    thrust_coefficient: float
    power_coefficient: float
    count: float
    total_thrust: V
    total_power: V

def ideal_propeller(
    *,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    diameter: Given = None,
    radius: Given = None,
    area: Given = None,
    speed: Given = None,
    tip_speed: Given = None,
    torque: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    disc_speed: Given = None,
    wake_speed: Given = None,
    upstream_diameter: Given = None,
    wake_diameter: Given = None,
    thrust: Given = None,
    forward_speed: Given = None,
    pressure_rise: Given = None,
    useful_power: Given = None,
    power: Given = None,
    shaft_power: Given = None,
    wake_loss: Given = None,
    efficiency: Given = None,
    advance_ratio: Given = None,
    thrust_coefficient: Given = None,
    power_coefficient: Given = None,
    count: Given = None,
    total_thrust: Given = None,
    total_power: Given = None,
) -> turbolab.physics.aero.ideal_propeller.IdealPropeller:
    """Momentum theory, from whatever is given: F_T = ½ρA(V_wake² − V²), P = F_T·V_disc and η = V/V_disc."""

class ImpellerQuantities(Solved[V]):
    slip_factor: float
    ideal_tangential_velocity: V
    slip_velocity: V
    no_slip_head: V
    blades: float
    inlet_radius: V
    inlet_diameter: V
    inlet_width: V
    inlet_blockage: float
    inlet_area: V
    inlet_blade_speed: V
    inlet_normal_velocity: V
    outlet_radius: V
    outlet_diameter: V
    outlet_width: V
    outlet_blockage: float
    outlet_area: V
    outlet_blade_speed: V
    outlet_normal_velocity: V
    inlet_tangential_velocity: V
    inlet_velocity: V
    inlet_relative_velocity: V
    inlet_flow_angle: V
    inlet_blade_angle: V
    outlet_tangential_velocity: V
    outlet_velocity: V
    outlet_relative_velocity: V
    outlet_flow_angle: V
    outlet_blade_angle: V
    diameter_ratio: float
    width_ratio: float
    edge_width_ratio: float
    velocity_head: V
    pressure_head: V
    reaction: float
    speed_constant: float
    flow_constant: float
    flow_coefficient: float
    normal_velocity_ratio: float
    relative_velocity_ratio: float
    flow: V
    mass_flow: V
    density: V
    delivered_head: V
    manometric_head: V
    euler_head: V
    head: V
    stages: float
    stage_head: V
    speed: V
    runner_flow: V
    leakage: V
    leakage_fraction: float
    leakage_power: V
    hydraulic_power: V
    runner_power: V
    power: V
    shaft_power: V
    runner_torque: V
    torque: V
    shaft_torque: V
    mechanical_loss: V
    mechanical_loss_fraction: float
    hydraulic_efficiency: float
    manometric_efficiency: float
    volumetric_efficiency: float
    mechanical_efficiency: float
    overall_efficiency: float
    loss_coefficient: float
    count: float
    plant_flow: V
    plant_power: V
    hydraulic_loss: V
    hydraulic_loss_fraction: float
    hydraulic_loss_power: V
    exit_loss: V
    exit_loss_fraction: float
    exit_loss_power: V
    pressure_rise: V
    static_pressure_rise: V
    pressure_coefficient: float
    shaft_work: V
    power_input_factor: float
    eye_flow: V
    casing_recovery: float
    blade_loss: V
    blade_loss_fraction: float
    blade_loss_power: V
    casing_loss: V
    casing_loss_fraction: float
    casing_loss_power: V
    dimensionless_specific_speed: float
    metric_specific_speed: float
    us_specific_speed: float
    starting_speed: V

def impeller(
    *,
    double_suction: bool = False,
    slip_model: str | None = None,
    angles: str = 'cengel',
    fluid: turbolab.physics.fluid.Fluid | None = None,
    slip_factor: Given = None,
    ideal_tangential_velocity: Given = None,
    slip_velocity: Given = None,
    no_slip_head: Given = None,
    blades: Given = None,
    inlet_radius: Given = None,
    inlet_diameter: Given = None,
    inlet_width: Given = None,
    inlet_blockage: Given = None,
    inlet_area: Given = None,
    inlet_blade_speed: Given = None,
    inlet_normal_velocity: Given = None,
    outlet_radius: Given = None,
    outlet_diameter: Given = None,
    outlet_width: Given = None,
    outlet_blockage: Given = None,
    outlet_area: Given = None,
    outlet_blade_speed: Given = None,
    outlet_normal_velocity: Given = None,
    inlet_tangential_velocity: Given = None,
    inlet_velocity: Given = None,
    inlet_relative_velocity: Given = None,
    inlet_flow_angle: Given = None,
    inlet_blade_angle: Given = None,
    outlet_tangential_velocity: Given = None,
    outlet_velocity: Given = None,
    outlet_relative_velocity: Given = None,
    outlet_flow_angle: Given = None,
    outlet_blade_angle: Given = None,
    diameter_ratio: Given = None,
    width_ratio: Given = None,
    edge_width_ratio: Given = None,
    velocity_head: Given = None,
    pressure_head: Given = None,
    reaction: Given = None,
    speed_constant: Given = None,
    flow_constant: Given = None,
    flow_coefficient: Given = None,
    normal_velocity_ratio: Given = None,
    relative_velocity_ratio: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    delivered_head: Given = None,
    manometric_head: Given = None,
    euler_head: Given = None,
    head: Given = None,
    stages: Given = None,
    stage_head: Given = None,
    speed: Given = None,
    runner_flow: Given = None,
    leakage: Given = None,
    leakage_fraction: Given = None,
    leakage_power: Given = None,
    hydraulic_power: Given = None,
    runner_power: Given = None,
    power: Given = None,
    shaft_power: Given = None,
    runner_torque: Given = None,
    torque: Given = None,
    shaft_torque: Given = None,
    mechanical_loss: Given = None,
    mechanical_loss_fraction: Given = None,
    hydraulic_efficiency: Given = None,
    manometric_efficiency: Given = None,
    volumetric_efficiency: Given = None,
    mechanical_efficiency: Given = None,
    overall_efficiency: Given = None,
    loss_coefficient: Given = None,
    count: Given = None,
    plant_flow: Given = None,
    plant_power: Given = None,
    hydraulic_loss: Given = None,
    hydraulic_loss_fraction: Given = None,
    hydraulic_loss_power: Given = None,
    exit_loss: Given = None,
    exit_loss_fraction: Given = None,
    exit_loss_power: Given = None,
    pressure_rise: Given = None,
    static_pressure_rise: Given = None,
    pressure_coefficient: Given = None,
    shaft_work: Given = None,
    power_input_factor: Given = None,
    eye_flow: Given = None,
    casing_recovery: Given = None,
    blade_loss: Given = None,
    blade_loss_fraction: Given = None,
    blade_loss_power: Given = None,
    casing_loss: Given = None,
    casing_loss_fraction: Given = None,
    casing_loss_power: Given = None,
    dimensionless_specific_speed: Given = None,
    metric_specific_speed: Given = None,
    us_specific_speed: Given = None,
    starting_speed: Given = None,
) -> turbolab.physics.rotors.impeller.Impeller:
    """A centrifugal pump or fan, from whatever the problem gives: g·H_e = U_out·V_t,out − U_in·V_t,in."""

class KaplanQuantities(Solved[V]):
    tip_radius: V
    hub_radius: V
    tip_diameter: V
    hub_diameter: V
    hub_ratio: float
    area: V
    radius: V
    inlet_radius: V
    outlet_radius: V
    diameter: V
    span: float
    blade_speed: V
    inlet_blade_speed: V
    outlet_blade_speed: V
    tip_speed: V
    axial_velocity: V
    normal_velocity: V
    inlet_normal_velocity: V
    outlet_normal_velocity: V
    inlet_tangential_velocity: V
    inlet_velocity: V
    inlet_relative_velocity: V
    inlet_flow_angle: V
    inlet_blade_angle: V
    outlet_tangential_velocity: V
    outlet_velocity: V
    outlet_relative_velocity: V
    outlet_flow_angle: V
    outlet_blade_angle: V
    velocity_head: V
    pressure_head: V
    reaction: float
    speed_constant: float
    flow_constant: float
    flow_coefficient: float
    normal_velocity_ratio: float
    relative_velocity_ratio: float
    flow: V
    mass_flow: V
    density: V
    net_head: V
    head: V
    euler_head: V
    speed: V
    runner_flow: V
    leakage: V
    leakage_fraction: float
    leakage_power: V
    hydraulic_power: V
    runner_power: V
    power: V
    shaft_power: V
    runner_torque: V
    torque: V
    shaft_torque: V
    mechanical_loss: V
    mechanical_loss_fraction: float
    hydraulic_efficiency: float
    efficiency: float
    volumetric_efficiency: float
    mechanical_efficiency: float
    overall_efficiency: float
    loss_coefficient: float
    count: float
    plant_flow: V
    plant_power: V
    hydraulic_loss: V
    hydraulic_loss_fraction: float
    hydraulic_loss_power: V
    exit_loss: V
    exit_loss_fraction: float
    exit_loss_power: V
    gross_head: V
    head_loss: V
    penstock_loss: V
    head_loss_fraction: float
    nozzle_coefficient: float
    draft_recovery: float
    nozzle_loss: V
    nozzle_loss_fraction: float
    nozzle_loss_power: V
    blade_loss: V
    blade_loss_fraction: float
    blade_loss_power: V
    draft_loss: V
    draft_loss_fraction: float
    draft_loss_power: V
    dimensionless_specific_speed: float
    metric_specific_speed: float
    us_specific_speed: float

def kaplan(
    *,
    angles: str = 'cengel',
    fluid: turbolab.physics.fluid.Fluid | None = None,
    tip_radius: Given = None,
    hub_radius: Given = None,
    tip_diameter: Given = None,
    hub_diameter: Given = None,
    hub_ratio: Given = None,
    area: Given = None,
    radius: Given = None,
    inlet_radius: Given = None,
    outlet_radius: Given = None,
    diameter: Given = None,
    span: Given = None,
    blade_speed: Given = None,
    inlet_blade_speed: Given = None,
    outlet_blade_speed: Given = None,
    tip_speed: Given = None,
    axial_velocity: Given = None,
    normal_velocity: Given = None,
    inlet_normal_velocity: Given = None,
    outlet_normal_velocity: Given = None,
    inlet_tangential_velocity: Given = None,
    inlet_velocity: Given = None,
    inlet_relative_velocity: Given = None,
    inlet_flow_angle: Given = None,
    inlet_blade_angle: Given = None,
    outlet_tangential_velocity: Given = None,
    outlet_velocity: Given = None,
    outlet_relative_velocity: Given = None,
    outlet_flow_angle: Given = None,
    outlet_blade_angle: Given = None,
    velocity_head: Given = None,
    pressure_head: Given = None,
    reaction: Given = None,
    speed_constant: Given = None,
    flow_constant: Given = None,
    flow_coefficient: Given = None,
    normal_velocity_ratio: Given = None,
    relative_velocity_ratio: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    net_head: Given = None,
    head: Given = None,
    euler_head: Given = None,
    speed: Given = None,
    runner_flow: Given = None,
    leakage: Given = None,
    leakage_fraction: Given = None,
    leakage_power: Given = None,
    hydraulic_power: Given = None,
    runner_power: Given = None,
    power: Given = None,
    shaft_power: Given = None,
    runner_torque: Given = None,
    torque: Given = None,
    shaft_torque: Given = None,
    mechanical_loss: Given = None,
    mechanical_loss_fraction: Given = None,
    hydraulic_efficiency: Given = None,
    efficiency: Given = None,
    volumetric_efficiency: Given = None,
    mechanical_efficiency: Given = None,
    overall_efficiency: Given = None,
    loss_coefficient: Given = None,
    count: Given = None,
    plant_flow: Given = None,
    plant_power: Given = None,
    hydraulic_loss: Given = None,
    hydraulic_loss_fraction: Given = None,
    hydraulic_loss_power: Given = None,
    exit_loss: Given = None,
    exit_loss_fraction: Given = None,
    exit_loss_power: Given = None,
    gross_head: Given = None,
    head_loss: Given = None,
    penstock_loss: Given = None,
    head_loss_fraction: Given = None,
    nozzle_coefficient: Given = None,
    draft_recovery: Given = None,
    nozzle_loss: Given = None,
    nozzle_loss_fraction: Given = None,
    nozzle_loss_power: Given = None,
    blade_loss: Given = None,
    blade_loss_fraction: Given = None,
    blade_loss_power: Given = None,
    draft_loss: Given = None,
    draft_loss_fraction: Given = None,
    draft_loss_power: Given = None,
    dimensionless_specific_speed: Given = None,
    metric_specific_speed: Given = None,
    us_specific_speed: Given = None,
) -> turbolab.physics.hydro.reaction.Kaplan:
    """A Kaplan or propeller runner at one radius, from whatever the problem gives: η_h·g·H = U·(V_t,in − V_t,out)."""

class NpshQuantities(Solved[V]):
    suction_lift: V
    level: V
    inlet_diameter: V
    inlet_velocity: V
    inlet_velocity_head: V
    head_loss: V
    loss_coefficient: float
    inlet_total_head: V
    npsh_available: V
    npsh_required: V
    margin: V
    max_suction_lift: V
    sigma: float
    critical_sigma: float
    head: V
    delivered_head: V
    manometric_head: V
    speed: V
    flow: V
    mass_flow: V
    density: V
    stages: float
    stage_head: V
    surface_pressure: V
    surface_head: V
    surface_gauge_pressure: V
    surface_gauge_head: V
    inlet_pressure: V
    inlet_pressure_head: V
    inlet_gauge_pressure: V
    inlet_gauge_head: V
    atmosphere: V
    atmospheric_head: V
    vapor_pressure: V
    vapor_head: V
    dimensionless_specific_speed: float
    metric_specific_speed: float
    us_specific_speed: float
    dimensionless_suction_speed: float
    metric_suction_speed: float
    us_suction_speed: float

def npsh(
    *,
    suction: turbolab.physics.piping.parts.Part | collections.abc.Sequence[turbolab.physics.piping.parts.Part] | None = None,
    double_suction: bool = False,
    altitude: Given = None,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    suction_lift: Given = None,
    level: Given = None,
    inlet_diameter: Given = None,
    inlet_velocity: Given = None,
    inlet_velocity_head: Given = None,
    head_loss: Given = None,
    loss_coefficient: Given = None,
    inlet_total_head: Given = None,
    npsh_available: Given = None,
    npsh_required: Given = None,
    margin: Given = None,
    max_suction_lift: Given = None,
    sigma: Given = None,
    critical_sigma: Given = None,
    head: Given = None,
    delivered_head: Given = None,
    manometric_head: Given = None,
    speed: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    stages: Given = None,
    stage_head: Given = None,
    surface_pressure: Given = None,
    surface_head: Given = None,
    surface_gauge_pressure: Given = None,
    surface_gauge_head: Given = None,
    inlet_pressure: Given = None,
    inlet_pressure_head: Given = None,
    inlet_gauge_pressure: Given = None,
    inlet_gauge_head: Given = None,
    atmosphere: Given = None,
    atmospheric_head: Given = None,
    vapor_pressure: Given = None,
    vapor_head: Given = None,
    dimensionless_specific_speed: Given = None,
    metric_specific_speed: Given = None,
    us_specific_speed: Given = None,
    dimensionless_suction_speed: Given = None,
    metric_suction_speed: Given = None,
    us_suction_speed: Given = None,
) -> turbolab.physics.cavitation.npsh.Npsh:
    """A pump's suction, from whatever is given: NPSH_A = H_surface − lift − h_L − H_v, against the NPSH required."""

class PeltonQuantities(Solved[V]):
    jets: float
    jet_diameter: V
    jet_area: V
    jet_flow: V
    jet_velocity: V
    inlet_velocity: V
    inlet_tangential_velocity: V
    jet_power: V
    power_per_jet: V
    nozzle_coefficient: float
    nozzle_efficiency: float
    wheel_radius: V
    wheel_diameter: V
    jet_ratio: float
    bucket_speed: V
    blade_speed: V
    speed_ratio: float
    speed_constant: float
    best_speed: V
    turning_angle: V
    outlet_blade_angle: V
    bucket_friction: float
    relative_velocity_ratio: float
    inlet_relative_velocity: V
    outlet_relative_velocity: V
    outlet_tangential_velocity: V
    outlet_normal_velocity: V
    exit_velocity: V
    outlet_velocity: V
    force: V
    wheel_efficiency: float
    gross_head: V
    head_loss: V
    penstock_loss: V
    head_loss_fraction: float
    flow: V
    mass_flow: V
    density: V
    net_head: V
    head: V
    euler_head: V
    speed: V
    runner_flow: V
    leakage: V
    leakage_fraction: float
    leakage_power: V
    hydraulic_power: V
    runner_power: V
    shaft_power: V
    runner_torque: V
    shaft_torque: V
    torque: V
    mechanical_loss: V
    mechanical_loss_fraction: float
    hydraulic_efficiency: float
    volumetric_efficiency: float
    mechanical_efficiency: float
    efficiency: float
    overall_efficiency: float
    loss_coefficient: float
    count: float
    plant_flow: V
    plant_power: V
    hydraulic_loss: V
    hydraulic_loss_fraction: float
    hydraulic_loss_power: V
    exit_loss: V
    exit_loss_fraction: float
    exit_loss_power: V
    nozzle_loss: V
    nozzle_loss_fraction: float
    nozzle_loss_power: V
    bucket_loss: V
    bucket_loss_fraction: float
    bucket_loss_power: V
    dimensionless_specific_speed: float
    metric_specific_speed: float
    us_specific_speed: float

def pelton(
    *,
    penstock: turbolab.physics.piping.parts.Part | collections.abc.Sequence[turbolab.physics.piping.parts.Part] | None = None,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    jets: Given = None,
    jet_diameter: Given = None,
    jet_area: Given = None,
    jet_flow: Given = None,
    jet_velocity: Given = None,
    inlet_velocity: Given = None,
    inlet_tangential_velocity: Given = None,
    jet_power: Given = None,
    power_per_jet: Given = None,
    nozzle_coefficient: Given = None,
    nozzle_efficiency: Given = None,
    wheel_radius: Given = None,
    wheel_diameter: Given = None,
    jet_ratio: Given = None,
    bucket_speed: Given = None,
    blade_speed: Given = None,
    speed_ratio: Given = None,
    speed_constant: Given = None,
    best_speed: Given = None,
    turning_angle: Given = None,
    outlet_blade_angle: Given = None,
    bucket_friction: Given = None,
    relative_velocity_ratio: Given = None,
    inlet_relative_velocity: Given = None,
    outlet_relative_velocity: Given = None,
    outlet_tangential_velocity: Given = None,
    outlet_normal_velocity: Given = None,
    exit_velocity: Given = None,
    outlet_velocity: Given = None,
    force: Given = None,
    wheel_efficiency: Given = None,
    gross_head: Given = None,
    head_loss: Given = None,
    penstock_loss: Given = None,
    head_loss_fraction: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    net_head: Given = None,
    head: Given = None,
    euler_head: Given = None,
    speed: Given = None,
    runner_flow: Given = None,
    leakage: Given = None,
    leakage_fraction: Given = None,
    leakage_power: Given = None,
    hydraulic_power: Given = None,
    runner_power: Given = None,
    shaft_power: Given = None,
    runner_torque: Given = None,
    shaft_torque: Given = None,
    torque: Given = None,
    mechanical_loss: Given = None,
    mechanical_loss_fraction: Given = None,
    hydraulic_efficiency: Given = None,
    volumetric_efficiency: Given = None,
    mechanical_efficiency: Given = None,
    efficiency: Given = None,
    overall_efficiency: Given = None,
    loss_coefficient: Given = None,
    count: Given = None,
    plant_flow: Given = None,
    plant_power: Given = None,
    hydraulic_loss: Given = None,
    hydraulic_loss_fraction: Given = None,
    hydraulic_loss_power: Given = None,
    exit_loss: Given = None,
    exit_loss_fraction: Given = None,
    exit_loss_power: Given = None,
    nozzle_loss: Given = None,
    nozzle_loss_fraction: Given = None,
    nozzle_loss_power: Given = None,
    bucket_loss: Given = None,
    bucket_loss_fraction: Given = None,
    bucket_loss_power: Given = None,
    dimensionless_specific_speed: Given = None,
    metric_specific_speed: Given = None,
    us_specific_speed: Given = None,
) -> turbolab.physics.hydro.pelton.Pelton:
    """A Pelton wheel, from whatever the problem gives: P_r = ρ·Q·U·(V_j − U)·(1 − k·cos θ), with V_j = C_v·√(2gH)."""

class ThomaQuantities(Solved[V]):
    head: V
    net_head: V
    setting: V
    sigma: float
    critical_sigma: float
    highest_setting: V
    margin: V
    speed: V
    shaft_power: V
    efficiency: float
    overall_efficiency: float
    flow: V
    mass_flow: V
    density: V
    atmosphere: V
    atmospheric_head: V
    vapor_pressure: V
    vapor_head: V
    dimensionless_specific_speed: float
    metric_specific_speed: float
    us_specific_speed: float

def thoma(
    *,
    turbine: str | None = None,
    altitude: Given = None,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    head: Given = None,
    net_head: Given = None,
    setting: Given = None,
    sigma: Given = None,
    critical_sigma: Given = None,
    highest_setting: Given = None,
    margin: Given = None,
    speed: Given = None,
    shaft_power: Given = None,
    efficiency: Given = None,
    overall_efficiency: Given = None,
    flow: Given = None,
    mass_flow: Given = None,
    density: Given = None,
    atmosphere: Given = None,
    atmospheric_head: Given = None,
    vapor_pressure: Given = None,
    vapor_head: Given = None,
    dimensionless_specific_speed: Given = None,
    metric_specific_speed: Given = None,
    us_specific_speed: Given = None,
) -> turbolab.physics.hydro.thoma.Thoma:
    """Thoma's number σ = (H_atm − H_v − z)/H, which must exceed the turbine's critical σ, from whatever is given."""

class WindPowerQuantities(Solved[V]):
    diameter: V
    radius: V
    area: V
    speed: V
    tip_speed: V
    torque: V
    wind_speed: V
    available: V
    power_density: V
    power_coefficient: float
    tip_speed_ratio: float
    density: V
    shaft_power: V
    efficiency: float
    power: V
    electric_power: V
    count: float
    plant_power: V

def wind_power(
    *,
    fluid: turbolab.physics.fluid.Fluid | None = None,
    diameter: Given = None,
    radius: Given = None,
    area: Given = None,
    speed: Given = None,
    tip_speed: Given = None,
    torque: Given = None,
    wind_speed: Given = None,
    available: Given = None,
    power_density: Given = None,
    power_coefficient: Given = None,
    tip_speed_ratio: Given = None,
    density: Given = None,
    shaft_power: Given = None,
    efficiency: Given = None,
    power: Given = None,
    electric_power: Given = None,
    count: Given = None,
    plant_power: Given = None,
) -> turbolab.physics.aero.actuator_disc.WindPower:
    """The power of a turbine in a steady, uniform wind, from whatever is given: P_out = η·C_P·½ρAV³."""
