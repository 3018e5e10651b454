"""What every lab is built from: a rig with its controls and panels, and a pen."""

from turbolab.labs.canvas.panels import Axis, Plot, Sketch
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.shell.controls import Choice, Ratio, Slider
from turbolab.labs.shell.demo import Demo
from turbolab.labs.shell.lab import Lab, lab_of
from turbolab.labs.shell.rig import Controls, Panels, Readouts, Rig, Scenarios, fields

__all__ = [
    "Axis",
    "Choice",
    "Controls",
    "Demo",
    "Lab",
    "Panels",
    "Pen",
    "Plot",
    "Ratio",
    "Readouts",
    "Rig",
    "Scenarios",
    "Sketch",
    "Slider",
    "fields",
    "lab_of",
]
