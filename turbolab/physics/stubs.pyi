# Written by tools/write_machines.py from the machines' tables. Do not edit.
# ruff: noqa
# fmt: off
import collections.abc
import turbolab.physics.fluid
import turbolab.physics.hydro.pelton
import turbolab.physics.hydro.reaction
import turbolab.physics.piping.parts
import turbolab.physics.rotors.axial_stage
import turbolab.physics.rotors.impeller
from turbolab.core.equations.solved import Solved
from turbolab.core.results import V
from turbolab.core.units.quantity import Given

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
    stator_blades: str | float | Quantity | pint.Quantity | Sequence[Given] | np.ndarray | None = None,
    rotor_blades: str | float | Quantity | pint.Quantity | Sequence[Given] | np.ndarray | None = None,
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
