"""Operating points of random systems, beside those of EPANET 2.2, which shares no code with turbolab."""

import random

import pytest

import turbolab as tl

wntr = pytest.importorskip("wntr")


def epanet_flows(folder, curves, arrangement, lift, length, diameter, roughness, minor_loss):
    """The flow in the pipe and through each pump, in L/s. Curves are lists of (L/s, m)."""
    count = len(curves) if arrangement == "series" else 1
    nodes = ["source", *(f"j{i}" for i in range(count))]
    ends = [nodes[i : i + 2] if arrangement == "series" else nodes for i in range(len(curves))]
    sections = {
        "JUNCTIONS": [f"{node} 0 0" for node in nodes[1:]],
        "RESERVOIRS": ["source 0", f"tank {lift}"],
        "PIPES": [f"pipe {nodes[-1]} tank {length} {diameter} {roughness} {minor_loss} Open"],
        "PUMPS": [f"p{i} {start} {end} HEAD c{i}" for i, (start, end) in enumerate(ends)],
        "CURVES": [f"c{i} {flow} {head}" for i, curve in enumerate(curves) for flow, head in curve],
        "OPTIONS": ["Units LPS", "Headloss D-W", "Accuracy 0.00001"],
        "END": [],
    }
    (folder / "net.inp").write_text("".join("\n".join([f"[{name}]", *rows, ""]) for name, rows in sections.items()))
    solver = wntr.epanet.toolkit.ENepanet()
    solver.ENopen(*(str(folder / f"net.{ending}") for ending in ("inp", "rpt", "bin")))
    try:
        solver.ENopenH()
        solver.ENinitH(0)
        solver.ENrunH()
        links = ["pipe", *(f"p{i}" for i in range(len(curves)))]
        return [solver.ENgetlinkvalue(solver.ENgetlinkindex(link), wntr.epanet.util.EN.FLOW) for link in links]
    finally:
        solver.ENclose()


def random_pump(rng, free):
    """EPANET takes three points as H = A − B·Q^C, here a parabola, and joins more by straight lines."""
    shutoff = rng.uniform(20, 60)
    if rng.random() < 0.5:
        curve = [(0, shutoff), (free / 2, 0.75 * shutoff), (free, 0)]
        return curve, tl.Pump.parabola(shutoff_head=f"{shutoff} m", free_delivery=f"{free} L/s")
    power = rng.uniform(1.5, 2.5)
    curve = [(free * i / 5, shutoff * (1 - (i / 5) ** power)) for i in range(6)]
    flows, heads = zip(*curve, strict=True)
    return curve, tl.Pump.from_points(flow=tl.Q(list(flows), "L/s"), head=tl.Q(list(heads), "m"), fit="linear")


def compare(folder, arrangement, seed):
    """Our flows and EPANET's: the pipe's, then each pump's."""
    rng = random.Random(f"{arrangement} {seed}")
    count, size = 1 if arrangement == "single" else rng.randint(2, 3), rng.uniform(30, 80)
    # EPANET has no bypass, so pumps in series are kept near one size.
    spread = 0.05 if arrangement == "series" else 0.5
    curves, pumps = zip(
        *(random_pump(rng, size * rng.uniform(1 - spread, 1 + spread)) for _ in range(count)), strict=True
    )
    machine = pumps[0] if arrangement == "single" else getattr(tl, arrangement)(*pumps)
    lift = rng.uniform(0.2, 0.7) * machine.shutoff_head.m_as("m")
    length, diameter = rng.uniform(100, 800), rng.uniform(100, 250)
    roughness, minor_loss = rng.uniform(0.01, 0.3), rng.uniform(0, 15)
    pipe = tl.Pipe(length=f"{length} m", diameter=f"{diameter} mm", roughness=f"{roughness} mm", minor_loss=minor_loss)
    point = tl.operating_point(machine, tl.System(pipe, lift=f"{lift} m"))
    ours = [each.flow.m_as("L/s") for each in (point, *point.pumps)]
    return ours, epanet_flows(folder, curves, arrangement, lift, length, diameter, roughness, minor_loss)


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("arrangement", ["single", "series", "parallel"])
def test_operating_point_is_within_one_per_cent(tmp_path, monkeypatch, arrangement, seed):
    monkeypatch.chdir(tmp_path)  # EPANET keeps scratch files in the working directory
    ours, theirs = compare(tmp_path, arrangement, seed)
    assert ours[0] == pytest.approx(theirs[0], rel=0.01)
    assert ours[1:] == pytest.approx(theirs[1:], abs=0.01 * theirs[0])
