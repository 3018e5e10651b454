"""What things cost the kernel, as ratios within this run: python benchmarks/kernel.py [LAB...]"""

import io
import statistics
import subprocess
import sys
import time

import turbolab as tl
from turbolab.labs.pumps.examples import example_pump, example_system
from turbolab.labs.shell import Slider

LIBRARIES = "import numpy, scipy, matplotlib, ipywidgets, pint"


def milliseconds(action, repeats):
    times = []
    for turn in range(repeats):
        start = time.process_time()
        action(turn)
        times.append(time.process_time() - start)
    return 1000 * statistics.median(times)


def fresh_python(*programs):
    """The least time that each program takes in a new interpreter, with the runs interleaved."""
    times = {program: [] for program in programs}
    for _ in range(7):
        for program in programs:
            timed = f"import time; start = time.perf_counter(); {program}; print(time.perf_counter() - start)"
            times[program].append(float(subprocess.check_output([sys.executable, "-c", timed])))
    return [1000 * min(times[program]) for program in programs]


def slowest_move(lab):
    """The median cost of a small move of the lab's dearest slider, to values that it has not had before."""
    costs = []
    for name, widget in lab.controls.items():
        control, start = lab.si.controls[name], widget.value
        if isinstance(control, Slider):
            end = control.scale.shown(max(control.low, control.high, key=lambda x: abs(x - control.start)))
            values = [start + (end - start) * (turn + 1) / 150 for turn in range(30)]
            if control.whole:
                values = [start + (1 if end > start else -1), start] * 15
            costs.append(milliseconds(lambda turn, w=widget, v=values: setattr(w, "value", v[turn]), 30))
            lab.reset()
    return max(costs)


def solved_machine(redraw):
    """What a Pelton wheel costs when its flow and jet must be found from its power."""
    given = {"net_head": "300 m", "speed": "600 rpm", "overall_efficiency": 0.85, "nozzle_coefficient": 0.98}
    first = milliseconds(lambda _: tl.pelton(shaft_power="1 MW", **given), 1)
    again = milliseconds(lambda turn: tl.pelton(shaft_power=f"{1000 + turn} kW", **given), 300)
    return f"{again:.2f} ms, {again / redraw:.3f} of the last redraw; making the plan took {first:.0f} ms"


def main(names):
    print("| Lab | move, ms | full redraw, ms | ratio (at most 0.1) |\n|---|---|---|---|")
    for name in names or tl.labs.catalog():
        lab = getattr(tl.labs, name)()
        figure = lab.figure
        redraw = milliseconds(lambda _, figure=figure: figure.savefig(io.BytesIO(), format="png", dpi=100), 5)
        move = slowest_move(lab)
        print(f"| `{name}` | {move:.1f} | {redraw:.0f} | {move / redraw:.3f} |")
    if names:
        return
    pump, system = example_pump(), example_system()
    point = milliseconds(lambda _: tl.operating_point(pump, system), 500)
    print(f"\nOperating point with Colebrook friction: {point:.2f} ms, {point / redraw:.3f} of the last redraw")
    print(f"A machine solved with its plan cached: {solved_machine(redraw)}")
    first_lab = "import turbolab as tl; tl.labs.matching()._repr_mimebundle_()"
    alone, ours, shown = fresh_python(LIBRARIES, "import math; import turbolab as tl", first_lab)
    print(f"First cell: {ours:.0f} ms, {ours / alone:.2f} times the libraries alone ({alone:.0f} ms; at most 1.3)")
    print(f"First cell and first lab together: {shown:.0f} ms, {shown / alone:.2f} times")


if __name__ == "__main__":
    main(sys.argv[1:])
