"""A worksheet's picture, drawn to its numbers: velocity triangles, curves, or bars under the machine's drawing."""

import html
import importlib
from contextlib import suppress

import numpy as np

from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solved import solution_of
from turbolab.core.errors import NotKnown
from turbolab.core.units.display import showing
from turbolab.labs.canvas.marks import WIDTH, layer_svg
from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, SYSTEM
from turbolab.labs.canvas.panels import Axis, Plot, Sketch
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.canvas.picture import axes_svg
from turbolab.labs.charts.triangles import draw_triangles, edges_of, has_triangles
from turbolab.labs.drawings import MODULES
from turbolab.labs.sketches.centrifugal import draw_impeller
from turbolab.labs.sketches.view import View
from turbolab.labs.worksheet.operating_point import Matched, head_curves
from turbolab.labs.worksheet.scaling import Similar
from turbolab.labs.worksheet.sheet import Sheet

NARROW = 540  # pixels, so that the lettering stays legible beside the boxes
_TRIANGLE, _BAR = 215, 26  # heights


def picture(sheet: Sheet, *, with_numbers: bool = True) -> str:
    """Inline SVG. Until the numbers allow more, it is the machine's drawing."""
    result = sheet.result if with_numbers else None
    drawing = _drawing(sheet.form.drawing or ("similar_pumps" if sheet.form.name == "scaling" else "pipeline"))
    if result is None:
        return drawing
    with showing(sheet.units), np.errstate(all="ignore"), suppress(NotKnown):
        if has_triangles(result):
            edges = edges_of(result)
            pen = Pen(Sketch((0, 0, NARROW, _TRIANGLE * len(edges))))
            draw_triangles(pen, edges)
            return _svg(pen, "The velocity triangles, to one scale")
        if isinstance(result, Matched):
            return _crossing(result, sheet.units) or drawing
        if isinstance(result, Similar):
            return _pair(solution_of(result), sheet) or drawing
        return drawing + _bars(solution_of(result), sheet)
    return drawing


def _svg(pen: Pen, label: str, under: str = "") -> str:
    _, _, width, height = box = pen.panel.box
    return (
        f'<svg class="tl-figure" viewBox="0 0 {width} {height}" role="img" aria-label="{html.escape(label)}">'
        f"{under}{layer_svg([(box, pen.marks)])}</svg>"
    )


def _drawing(name: str) -> str:
    module = importlib.import_module(MODULES[name])
    pen = Pen(Sketch((0, 0, WIDTH, module.HEIGHT)))
    module.draw(pen)
    return _svg(pen, " ".join((module.__doc__ or name).split()))


def _bars(solution: Solution, sheet: Sheet) -> str:
    known = {name: value for name in sheet.form.bars if (value := solution.get(name)) is not None}
    if len(known) < 2 or not any(known.values()):
        return ""
    low, high = min(0, *known.values()), max(0, *known.values())
    pen, scale = Pen(Sketch((0, 0, NARROW, _BAR * len(known) + 8))), (NARROW - 270) / (high - low)
    zero = 160 - scale * low
    for row, (name, value) in enumerate(reversed(known.items())):
        y, end = _BAR * (row + 0.5), zero + scale * value
        pen.text(152, y, sheet.form.boxes[name].title, anchor="end")
        pen.rect(zero, y - 9, end, y + 9, FLUID, alpha=0.7, edge=INK, width=1)
        pen.text(max(zero, end) + 6, y, sheet.show(name), anchor="start", bold=True)
    return _svg(pen, "Bars to one scale")


def _pair(solution: Solution, sheet: Sheet) -> str:
    ratio = solution.get("size_ratio")
    if ratio is None:
        return ""
    pen = Pen(Sketch((0, 0, NARROW, 340)))
    for x, size, tag, title in ((135, 1.0, "", "Known machine"), (405, ratio, "new_", "New machine")):
        draw_impeller(View(pen, x, 205, max(2, 100 * size / max(1, ratio))))
        pen.text(x, 326, title, bold=True)
        names = [name for name in ("diameter", "speed", "flow", "head", "shaft_power") if solution.get(tag + name)]
        for row, name in enumerate(names):
            pen.text(x, 86 - 18 * row, f"{sheet.form.boxes[name].title} {sheet.show(tag + name)}")
    return _svg(pen, "The two machines, with their sizes to one scale")


def _crossing(result: Matched, units: str) -> str:
    solution = solution_of(result)
    flow, head = solution.get("flow"), solution.get("head")
    if flow is None or head is None:
        return ""
    curves = head_curves(result, np.linspace(1e-6, 1.6, 80) * flow)
    top = max([1.3 * head, *(1.12 * np.nanmax(heads) for name, (_, heads) in curves.items() if name != "system")])
    axes = Axis("Flow", solution.kind("Q"), 0, 1.6 * flow), Axis("Head", solution.kind("H"), 0, top)
    pen = Pen(Plot((0, 0, NARROW, 360), *axes))
    for name, (flows, heads) in curves.items():
        color = {"system": SYSTEM, "pump": MACHINE, "together": MACHINE}.get(name, MUTED)
        shown = (flows <= 1.6 * flow) & (heads >= 0) & (heads <= top)
        if shown.sum() > 1:
            pen.curve(
                flows[shown], heads[shown], color, name, at=0.7 if color == MUTED else 0.3, below=color != MACHINE
            )
    pen.dot(flow, head)
    return _svg(pen, "Head against flow, with the operating point", axes_svg((pen.panel,), 360, units))
