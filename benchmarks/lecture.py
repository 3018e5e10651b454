"""From a click in the lecture menu to a lab on screen, against a bare Voilà page: python benchmarks/lecture.py [LAB...]

The bare page is one slider under plain Voilà. Each server has shown a page before, so the browser has the scripts.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import psutil

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from browser import harness  # noqa: E402

ROUNDS = 3
LABS = ("matching", "pelton", "rotor")
# The page's clock starts at the click.
SHOWN = """selector => document.querySelector(selector)?.checkVisibility() && performance.now()"""


def rest(tab):
    """Wait until the next kernel is warm, as it is after a few seconds of talk."""
    tab.page.wait_for_timeout(3000)
    for _ in range(30):
        kernels = psutil.Process(tab.server.process.pid).children()
        if all(kernel.cpu_percent(0.5) < 5 for kernel in kernels):
            return


def seconds_to_open(tab, address, selector):
    tab.page.goto(address)
    return tab.page.wait_for_function(SHOWN, arg=selector, polling=20).json_value() / 1000


def open_lab(tab, name):
    tab.page.goto(tab.server.url)
    rest(tab)
    seconds = seconds_to_open(tab, tab.server.address(f"voila/render/{name}.ipynb"), ".tl-moving svg")
    tab.page.get_by_role("link", name="Menu", exact=True).click()
    rest(tab)
    return seconds


def main(names):
    with tempfile.TemporaryDirectory() as folder, harness.chromium() as web:
        harness.write_notebook(Path(folder, "bare.ipynb"), "import ipywidgets\nipywidgets.FloatSlider()")
        with harness.serve_plain("voila", folder) as plain, harness.serve("lecture") as lecture:
            bare, tab = harness.Tab(web, plain), harness.Tab(web, lecture)
            for each in (bare, tab):
                each.context.unroute_all()  # Playwright turns the cache off while it filters requests
            times = {name: [] for name in ("bare Voilà page", *names)}
            for _ in range(1 + ROUNDS):
                for name in names:
                    times[name].append(open_lab(tab, name))
                address = plain.address("voila/render/bare.ipynb")
                times["bare Voilà page"].append(seconds_to_open(bare, address, ".noUi-handle"))
    medians = {name: statistics.median(each[1:]) for name, each in times.items()}
    print("| Page | opens in, s | times bare |\n|---|---|---|")
    for name, seconds in medians.items():
        print(f"| {name} | {seconds:.2f} | {seconds / medians['bare Voilà page']:.2f} |")


if __name__ == "__main__":
    main(sys.argv[1:] or LABS)
