"""Motion that a browser runs by itself. The keyframes are in lab.css; a mark carries only its own numbers."""

import math

import numpy as np

from turbolab.labs.canvas.marks import Particles

STEPS = 8  # of the keyframes tl-flow
WAIT = 0.3  # seconds before a new picture moves, as in lab.css
MOST_PARTICLES = 60  # on one path


def turn_style(centre: tuple[float, float], rate: float) -> str:
    """Turn about a pixel at `rate` rad/s, anticlockwise."""
    if not rate:
        return ""
    sense = "-1turn" if rate > 0 else "1turn"
    return f"{_about(centre)};--tl-turn:{sense};--tl-time:{2 * math.pi / abs(rate):.5g}s"


def slide_style(by: tuple[float, float], seconds: float) -> str:
    """Move by some pixels in a time, again and again."""
    if not math.isfinite(seconds):
        return ""
    return f"--tl-x:{by[0]:.2f}px;--tl-y:{by[1]:.2f}px;--tl-time:{seconds:.5g}s"


def bubble_style(centre: tuple[float, float], drift: tuple[float, float], seconds: float, number: int) -> str:
    """Grow about a pixel and vanish. Steps of the golden ratio keep any number of bubbles out of step."""
    wait = WAIT + seconds * (0.618 * number % 1)
    return f"{_about(centre)};{slide_style(drift, seconds)};animation-delay:{wait:.3g}s"


def _about(centre: tuple[float, float]) -> str:
    return f"transform-origin:{centre[0]:.1f}px {centre[1]:.1f}px"


def particles_on(points: np.ndarray, times: np.ndarray, every: float, color: str, size: float) -> Particles:
    """Particles that pass `points` at `times`, one `every` so many seconds.

    When Play starts, one stands at each time that is a multiple of `every`. After `every` seconds each has taken
    the place of the one ahead, so that one short loop shows the whole stream.
    """
    every = max(every, (times[-1] - times[0]) / MOST_PARTICLES)
    along = np.concatenate([[0.0], np.hypot(*np.diff(points, axis=0).T).cumsum()])
    numbers = np.arange(math.floor(times[0] / every), math.ceil(times[-1] / every))
    ages = every * (numbers + np.arange(STEPS + 1)[:, None] / STEPS)
    # Before and after the path a particle keeps its speed, unseen, so that it enters and leaves on time.
    entering = max((along[1] - along[0]) / (times[1] - times[0]), 1)
    leaving = max((along[-1] - along[-2]) / (times[-1] - times[-2]), 1)
    outside = entering * np.minimum(ages - times[0], 0) + leaving * np.maximum(ages - times[-1], 0)
    return Particles(points, along, np.interp(ages, times, along) + outside, every, color, size)
