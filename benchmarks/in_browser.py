"""Slider to picture in real JupyterLab, as ratios to a bare slider: python benchmarks/in_browser.py [LAB...]

A lab that can move is measured again with Play on. A press that shows nothing in 3 s is counted, and has no time.
"""

import math
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

import nbformat

import turbolab as tl

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from browser import harness  # noqa: E402

PRESSES = 40
BARE = "bare slider"
RIVALS = {f"`matching` by {way}": f"rivals.{way}()" for way in ("interact", "ipympl")}

# From a key press to the end of the first frame that shows the change. The pause is random, so that presses do not
# fall in step with the frames.
LATENCY = """async (output, presses) => {
    const handle = output.querySelector(".noUi-handle"), times = [];
    const rest = output.querySelector(".tl-played:not(.tl-paused)") ? 450 : 60;  // until the new picture is moving
    let lost = 0;
    const drawImage = CanvasRenderingContext2D.prototype.drawImage;
    const changed = () => new Promise(done => {
        CanvasRenderingContext2D.prototype.drawImage = function (...all) { drawImage.apply(this, all); done(); };
        const observer = new MutationObserver(records => {
            const image = records.flatMap(r => [...r.addedNodes]).map(n => n.querySelector?.("img")).find(Boolean)
                ?? records.flatMap(r => [...r.addedNodes]).find(n => n.tagName === "IMG");
            if (image) image.decode().then(done, done);
            else if (records.some(r => r.target.closest?.(".tl-moving"))) done();
            else return;
            observer.disconnect();
        });
        observer.observe(output, {childList: true, subtree: true});
    });
    const keys = ["ArrowLeft", "ArrowRight"];
    if (handle.ariaValueNow === handle.ariaValueMin) keys.reverse();
    for (let turn = 0; turn < presses + 4; turn++) {
        await new Promise(done => setTimeout(done, rest + 17 * Math.random() + (times.at(-1) ?? 0) / 2));
        const change = changed(), start = performance.now();
        handle.dispatchEvent(new KeyboardEvent("keydown", {key: keys[turn % 2], bubbles: true}));
        if (await Promise.race([change, new Promise(done => setTimeout(done, 3000, "lost"))]) === "lost") {
            lost++;
            continue;
        }
        await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
        times.push(performance.now() - start);
    }
    CanvasRenderingContext2D.prototype.drawImage = drawImage;
    return {times: times.slice(4), lost};
}"""

# A hand that moves once a frame, across the slider and back to a third of the way.
DRAG = """async output => {
    const span = handle => handle.ariaValueMax - handle.ariaValueMin;
    const handles = [...output.querySelectorAll(".noUi-handle")];
    const handle = handles.find(each => span(each) > 8 || !Number.isInteger(span(each))) ?? handles[0];  // not a count
    const track = handle.closest(".noUi-base").getBoundingClientRect();
    const at = handle.getBoundingClientRect(), y = at.y + at.height / 2, updates = [];
    const mouse = (type, x, target) => target.dispatchEvent(
        new MouseEvent(type, {clientX: x, clientY: y, buttons: 1, bubbles: true, cancelable: true}));
    const observer = new MutationObserver(() => updates.push(performance.now()));
    observer.observe(output.querySelector(".tl-moving"), {childList: true, subtree: true});
    mouse("mousedown", at.x + at.width / 2, handle);
    const start = performance.now();
    for (let frame = 0; frame <= 75; frame++) {
        await new Promise(requestAnimationFrame);
        mouse("mousemove", track.x + track.width * (1 - Math.abs(frame - 45) / 45), document.documentElement);
    }
    const stop = performance.now();
    await new Promise(done => setTimeout(done, 700));
    mouse("mouseup", track.x + track.width / 3, document.documentElement);
    observer.disconnect();
    const late = updates.filter(time => time > stop);
    return [1000 * (updates.length - late.length) / (stop - start), late.length, Math.max(stop, ...late) - stop];
}"""


def pages(names):
    """Three labs to a notebook, as in the longest lesson, each time beside a bare slider."""
    cells = [(f"`{name}`", f"tl.labs.{name}()") for name in names if name != "matching"]
    if "matching" in names:
        cells = [("`matching`", "tl.labs.matching()"), *RIVALS.items(), *cells]
    return [{BARE: "rivals.bare()", **dict(cells[first : first + 3])} for first in range(0, len(cells), 3)]


def main(names):
    columns = ["key to picture, ms", "times bare", f"of {PRESSES + 4} presses, showed nothing"]
    columns += ["dragging, frames/s", "frames after the hand stops", "ms after"]
    print(f"| | {' | '.join(columns)} |\n|---|{'---|' * len(columns)}")
    for number, cells in enumerate(pages(names or list(tl.labs.catalog()))):
        with tempfile.TemporaryDirectory() as folder:
            shutil.copy(Path(__file__).with_name("rivals.py"), folder)
            notebook = nbformat.v4.new_notebook(metadata={"kernelspec": {"name": "python3", "display_name": "Python"}})
            notebook.cells = [
                nbformat.v4.new_code_cell(f"import rivals, turbolab as tl\n{code}") for code in cells.values()
            ]
            nbformat.write(notebook, Path(folder) / "benchmark.ipynb")
            with harness.chromium() as web, harness.serve("lab", folder) as server, harness.Tab(web, server) as tab:
                tab.open_notebook("benchmark.ipynb")
                tab.run_all()
                assert not tab.problems(), tab.problems()
                outputs = dict(zip(cells, tab.page.locator(".jp-Cell-outputArea").all(), strict=True))
                report(tab, outputs, [name for name in cells if name != BARE or number == 0])


def latency(tab, output, presses):
    output.scroll_into_view_if_needed()
    tab.settle(0.3)
    return output.evaluate(LATENCY, presses)


def measure(tab, output, *, drag):
    """The median delay, and the rest of the row."""
    pressed = latency(tab, output, PRESSES)
    dragged = "{:.0f} | {} | {:.0f} |".format(*output.evaluate(DRAG)) if drag else "| | |"
    return statistics.median(pressed["times"] or [math.inf]), f"{pressed['lost']} | {dragged}"


def report(tab, outputs, names):
    for name in names:
        output = outputs[name]
        before = latency(tab, outputs[BARE], PRESSES // 2)["times"]
        rows = {name: measure(tab, output, drag=name not in RIVALS)}
        play = output.locator(".tl-play")
        if play.is_visible():
            play.click()
            output.locator(".tl-played").wait_for()
            rows[f"{name}, playing"] = measure(tab, output, drag=True)
            play.click()  # the bare slider is timed on a still page
            output.locator(".tl-paused").wait_for()
        floor = statistics.median(before + latency(tab, outputs[BARE], PRESSES // 2)["times"])
        for title, (own, rest) in rows.items():
            print(f"| {title} | {own:.0f} | {own / floor:.2f} | {rest}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
