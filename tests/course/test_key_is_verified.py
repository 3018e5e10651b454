"""Every answer of the key is verified by a solutions notebook. nbval shows that the stored outputs are true."""

import json

import pytest

from turbolab.core.resources import NOTEBOOKS
from turbolab.course.key import cases


@pytest.mark.parametrize("topic", sorted({case["topic"] for case in cases().values()}))
def test_every_answer_is_verified(topic):
    notebooks = (NOTEBOOKS / "solutions").glob(f"{topic}*.ipynb")
    cells = [cell for path in notebooks for cell in json.loads(path.read_text("utf-8"))["cells"]]
    verified, lines = set(), set()
    for cell in cells:
        source = "".join(cell["source"])
        lines |= set(source.splitlines())
        for output in cell.get("outputs", ()):
            title, *rows = "".join(output.get("data", {}).get("text/plain", "")).splitlines() or [""]
            if title.startswith("Verified: "):
                assert ".answers" not in source, "a solution must not read the key"
                verified |= {(title.removeprefix("Verified: "), row.split()[0]) for row in rows}
    ours = [case for case in cases().values() if case["topic"] == topic]
    assert {(case["id"], name) for case in ours for name in case["answers"]} - verified == set()
    assert {f"## {case['id']}" for case in ours} <= lines, "problem.solution() links to these headings"


def test_the_key_is_whole():
    computed = [case for case in cases().values() if all("printed" not in a for a in case["answers"].values())]
    printed = [case for case in cases().values() if case not in computed]
    assert (len(printed), sum(len(case["answers"]) for case in printed)) == (125, 496)
    assert (len(computed), sum(len(case["answers"]) for case in computed)) == (21, 51)
    assert {answer["status"] for case in computed for answer in case["answers"].values()} == {"computed"}
