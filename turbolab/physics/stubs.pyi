# Written by tools/write_machines.py from the machines' tables. Do not edit.
# ruff: noqa
# fmt: off
import collections.abc
import turbolab.physics.fluid
import turbolab.physics.hydro.pelton
import turbolab.physics.piping.parts
from turbolab.core.equations.solved import Solved
from turbolab.core.results import V
from turbolab.core.units.quantity import Given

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
