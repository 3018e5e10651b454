"""What every lab is built from: controls, panels, a pen and the palette."""

from turbolab.labs.canvas.panels import Axis, Plot, Sketch
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.shell.controls import Choice, Slider
from turbolab.labs.shell.demo import Demo
from turbolab.labs.shell.lab import Lab, lab_of

__all__ = ["Axis", "Choice", "Demo", "Lab", "Pen", "Plot", "Sketch", "Slider", "lab_of"]
