"""One colour means one thing across the course. The hues are Okabe and Ito's, safe for colour-blind readers."""

INK = "#222222"  # outlines, text and the operating point; follows the page's theme
PAPER = "#ffffff"  # follows the page's theme
MUTED = "#808080"  # guides, limits and metal

MACHINE = "#1f83c4"  # what the machine gives or asks: head curve, NPSH required, thrust, blade speed U
SYSTEM = "#d55e00"  # what its surroundings need or offer: system curve, NPSH available, drag, absolute velocity V
EFFICIENCY = "#009e73"  # efficiency, power coefficient of a turbine, useful share; relative velocity W
POWER = "#c0619b"  # shaft power, torque and energy
LOSS = "#c98a00"  # losses, and regions to stay out of
FLUID = "#56b4e9"  # water and air, as a fill
