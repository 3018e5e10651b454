"""A worksheet as one page to hand in. Its maths is drawn in outlines, so it needs no script, font or network."""

import html
import itertools
import re
from pathlib import Path

from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Outline
from matplotlib.textpath import TextToPath

from turbolab.core.errors import InputError
from turbolab.core.working.notation import symbol
from turbolab.core.working.render import html_text
from turbolab.labs.canvas.picture import our_style
from turbolab.labs.worksheet.forms import Box
from turbolab.labs.worksheet.pictures import picture
from turbolab.labs.worksheet.sheet import Sheet

_STYLE = """
body{--tl-ink:#222;--tl-paper:#fff;max-width:46em;margin:2em auto;padding:0 1em;font:11pt/1.4 Arial,sans-serif;
color:#222;background:#fff} h1{font-size:1.4em} h2{font-size:1.1em;margin:1em 0 .3em;break-after:avoid}
td{padding:.1em 1.2em .1em 0} p{margin:.6em 0;break-inside:avoid} .maths{max-width:100%;overflow:visible;margin:.15em 0}
.tl-figure{display:block;width:30em;max-width:100%;margin-top:1em;break-inside:avoid;stroke-linejoin:round}
.tl-figure text{white-space:pre;font-family:Arial,sans-serif!important}
"""
_COMMANDS = {Outline.MOVETO: "M", Outline.LINETO: "L", Outline.CURVE3: "Q", Outline.CURVE4: "C", Outline.CLOSEPOLY: "Z"}
_EM = 90  # matplotlib lays maths out 100 units to its em, and it should be a little larger than the text


def symbol_html(box: Box) -> str:
    """A box's symbol, with its subscript."""
    base, _, below = symbol(box.symbol, tex=False).partition("_")
    return f"<i>{base}</i><sub>{below}</sub>" if below else f"<i>{base}</i>"


def table(sheet: Sheet, names: list[str]) -> str:
    """What these boxes hold."""
    rows = []
    for name in names:
        box, cell = sheet.form.boxes[name], sheet.cell(name)
        cells = symbol_html(box), box.title, html_text(cell.value), cell.origin if cell.value else ""
        rows.append("<tr>" + "".join(f'<td style="text-align:left">{text}</td>' for text in cells) + "</tr>")
    return f'<table style="margin-left:0">{"".join(rows)}</table>'


class _Typesetter:
    """Turns the working's LaTeX into SVG. Each glyph's outline stands once in the page."""

    def __init__(self) -> None:
        self._glyphs: dict[str, tuple] = {}
        self._engine, self._font = TextToPath(), FontProperties(size=100, math_fontfamily="stix")

    def line(self, text: str, plain: str) -> str:
        """A line whose maths stands between dollar signs, or else its `plain` form if it cannot be set."""
        try:
            return re.sub(r"\$([^$]+)\$", lambda found: self._formula(found[1]), text)
        except ValueError:
            return f"<code>{html.escape(plain)}</code>"

    def _formula(self, latex: str) -> str:
        plain = re.sub(r"\\displaystyle|\\small|\\(over|under)set\{\\vphantom\{\.\}\}", "", latex)
        plain = "$" + plain.replace(r"\frac", r"\dfrac").replace("{} ", r"\!") + "$"
        width, height, depth = self._engine.get_text_width_height_descent(plain, self._font, ismath=True)
        glyphs, outlines, bars = self._engine.get_glyphs_mathtext(self._font, plain)
        self._glyphs |= outlines
        numbers = {name: number for number, name in enumerate(self._glyphs)}
        body = "".join(
            f'<use href="#g{numbers[name]}" transform="translate({x:.0f} {y:.0f}) scale({scale:.3g})"/>'
            for name, x, y, scale in glyphs
        )
        body += "".join(f'<path d="{_path(*bar)}"/>' for bar in bars)
        return (
            f'<svg class="maths" role="img" aria-label="{html.escape(plain[1:-1])}" '
            f'viewBox="0 {depth - height:.0f} {width:.0f} {height:.0f}" '
            f'style="width:{width / _EM:.2f}em;vertical-align:{-depth / _EM - 0.15:.2f}em">'
            f'<g transform="scale(1 -1)" fill="currentColor">{body}</g></svg>'
        )

    def outlines(self) -> str:
        """The glyphs that the formulas use."""
        paths = (f'<path id="g{number}" d="{_path(*glyph)}"/>' for number, glyph in enumerate(self._glyphs.values()))
        return f'<svg width="0" height="0" style="position:absolute"><defs>{"".join(paths)}</defs></svg>'


def _path(points: list, codes: list) -> str:
    segments = Outline(points, codes).iter_segments(simplify=False) if len(points) else ()
    return "".join(
        _COMMANDS[code] + ("" if code == Outline.CLOSEPOLY else " ".join(f"{at:.1f}" for at in ends))
        for ends, code in segments
    )


def page(sheet: Sheet) -> str:
    """The givens, the chosen answers or else the usual ones, their working with its assumptions, and the picture."""
    answers = sheet.answers() or [name for name in sheet.in_sight() if sheet.cell(name).origin == "found"]
    if not answers:
        raise InputError("There is no answer to save yet. Fill in more of the boxes first.")
    typesetter, steps, working = _Typesetter(), [], sheet.working(answers).si
    with our_style():
        for row, plain in zip(working.rows(tex=True), working.rows(tex=False), strict=True):
            maths = ": &ensp;" + "<br>".join(map(typesetter.line, row.maths, plain.maths)) if row.maths else ""
            title = html.escape(row.title)
            steps.append(f"<p><b>{title}</b></p>" if row.is_heading else f"<p>{title}{maths}</p>")
    notes = "".join(f"<p><b>Note.</b> {html.escape(note)}</p>" for note in sheet.notes())
    heading = html.escape(sheet.heading)
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>{heading}</title>'
        f"<style>{_STYLE}</style></head><body>{typesetter.outlines()}<h1>{heading}</h1>"
        f"<h2>Givens</h2>{table(sheet, list(sheet.entries))}<h2>Answers</h2>{table(sheet, answers)}{notes}"
        f"<h2>Assumptions and working</h2>{''.join(steps)}{picture(sheet)}</body></html>\n"
    )


def write_new(text: str, title: str) -> Path:
    """Write a page in the present folder, under a name like the `title` that no file has yet."""
    stem = re.sub(r"\W+", "-", title.lower()).strip("-")[:60]
    for ending in itertools.chain([""], (f"-{number}" for number in itertools.count(2))):
        path = Path(f"{stem}{ending}.html").absolute()
        try:
            with path.open("x", encoding="utf-8") as file:
                file.write(text)
        except FileExistsError:
            continue
        break
    return path
