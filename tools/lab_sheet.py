"""Draw a lab at its start, in US units, at its sliders' ends, in each scenario and through each demonstration.

python tools/lab_sheet.py LAB FOLDER writes sheets of six pictures, and prints the demonstrations' outcomes.
"""

import io
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from PIL import Image, ImageDraw

import turbolab as tl
from turbolab.labs.canvas.picture import file_bytes
from turbolab.labs.shell import Lab, Slider


def moments(lab: Lab) -> Iterator[str]:
    session = lab.si
    yield "start"
    session.use_units("US")
    yield "US"
    session.use_units("SI")
    for name, control in session.controls.items():
        ends: Sequence[Any] = (control.low, control.high) if isinstance(control, Slider) else control.options
        for value in ends:
            if value != control.start:
                session.go(session.start | {name: value})
                yield f"{name} = {control.show(value)}"
    for title in session.scenarios:
        session.show_scenario(title)
        yield title
    for number, demo in enumerate(lab.demos, 1):
        lab.ask(number)
        yield f"asked: {demo.title}"
        print(demo.question, "\n  ", lab.reveal())
        yield f"revealed: {demo.title}"


def main(name: str, folder: str) -> None:
    lab, pictures = getattr(tl.labs, name)(), []
    for caption in moments(lab):
        pictures.append((caption, Image.open(io.BytesIO(file_bytes(lab.figure, "png", 68)))))
    Path(folder).mkdir(parents=True, exist_ok=True)
    width, height = pictures[0][1].width + 10, pictures[0][1].height + 24
    for first in range(0, len(pictures), 6):
        sheet = Image.new("RGB", (2 * width, 3 * height), "white")
        for place, (caption, picture) in enumerate(pictures[first : first + 6]):
            left, top = place % 2 * width, place // 2 * height
            sheet.paste(picture, (left, top + 20))
            ImageDraw.Draw(sheet).text((left + 4, top + 2), caption, "red", font_size=15)
        sheet.save(path := Path(folder) / f"{name}-{first // 6 + 1}.png")
        print(path)


if __name__ == "__main__":
    main(*sys.argv[1:])
