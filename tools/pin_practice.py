"""Record the numbers of new practice problems, which must then never change. Existing records are left alone."""

import json
from pathlib import Path

import turbolab as tl
from turbolab.course.practice import practices
from turbolab.course.statement import written

PINS = Path(__file__).parent.parent / "tests" / "course" / "pinned_seeds"


def record(name: str, seed: int) -> str:
    """One seed's givens, and its answers too, since a chart's numbers are not among the givens."""
    problem = tl.problem(name, seed)
    given = {key: written(value) for key, value in problem.given.items()}
    answers = {key: written(value) for key, value in problem.answers.items()}
    return json.dumps({**given, "answers": answers}, ensure_ascii=False)


if __name__ == "__main__":
    for name, item in practices().items():
        if not item.is_challenge and not (path := PINS / f"{name}.json").exists():
            lines = [f'  "{seed}": {record(name, seed)}' for seed in (1, 2, 3, 7, 2026)]
            path.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
            print("pinned", name)
