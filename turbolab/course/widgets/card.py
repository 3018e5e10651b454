"""A problem in a notebook: its statement, a box for each answer, and buttons for a check, a hint and the solution."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets

from turbolab.core import store
from turbolab.core.live import close_widgets
from turbolab.core.working.render import html_text
from turbolab.course.exercise import Exercise
from turbolab.course.marking.answer import Answer
from turbolab.course.solution import Prose, Solution
from turbolab.course.statement import statement_html

ANSWERS, PROGRESS = "answers", "progress"  # the store's sections


def solved_ids() -> set[str]:
    """The problems that have been answered in full, with any seed."""
    return {item.partition("/")[0] for item, progress in store.load(PROGRESS).items() if progress.get("solved")}


def _box(answer: Answer, kept: object) -> Any:
    look = {"description": answer.label, "style": {"description_width": "250px"}}
    look["layout"] = {"width": "490px", "max_width": "95%"}
    if answer.is_word:
        options = ["", *answer.verdicts]
        return widgets.Dropdown(options=options, value=kept if kept in options else "", **look)
    placeholder = "a number" if answer.kind.is_number else "a number and its unit"
    return widgets.Text(value=str(kept), placeholder=placeholder, **look)


def _output(shown: Prose | Solution) -> dict[str, Any]:
    # Output, unlike HTML, has the notebook typeset the working and open links to other notebooks.
    data = {"text/plain": repr(shown), "text/markdown": shown._repr_markdown_()}
    return {"output_type": "display_data", "data": data, "metadata": {}}


class Card:
    """The widgets of one problem, as the student last left them. `on_solved` is called when all its answers pass."""

    def __init__(self, exercise: Exercise, on_solved: Callable[[], None] | None = None) -> None:
        self._exercise, self._on_solved = exercise, on_solved
        self._item = f"{exercise.id}/{exercise.seed}/{exercise.units}"
        typed, progress = (store.load(section).get(self._item, {}) for section in (ANSWERS, PROGRESS))
        self.boxes = {name: _box(answer, typed.get(name, "")) for name, answer in exercise.answers.items()}
        for name, box in self.boxes.items():
            box.observe(partial(self._typed, name), "value")
        self.check, self.hint = widgets.Button(description="Check"), widgets.Button(description="Hint")
        self.solve = widgets.Button(description="Show solution")
        self.feedback, self.notice = widgets.HTML(), widgets.HTML()
        self.hints, self.solution = widgets.Output(), widgets.Output()
        buttons = []
        for button, act, is_offered in (
            (self.check, self._check, exercise.answers),
            (self.hint, self._next_hint, exercise.hints),
            (self.solve, self._toggle_solution, exercise.solve),
        ):
            button.on_click(act)
            button.layout.display = None if is_offered else "none"
            buttons.append(button)
        statement = widgets.HTML(f'<div class="jp-RenderedHTMLCommon">{statement_html(exercise)}</div>')
        pointer = widgets.Output(outputs=[_output(exercise.pointer)] if exercise.pointer else [])
        replies = [self.feedback, self.notice, self.hints, self.solution]
        self.root = widgets.VBox([statement, pointer, *self.boxes.values(), widgets.HBox(buttons), *replies])
        self._show_hints(progress.get("hints", 0))
        if self.boxes and progress.get("checked") == self._values():
            self.feedback.value = exercise.check(self._values())._repr_html_()

    def close(self) -> None:
        """Release the widgets."""
        close_widgets(self.root)

    def _values(self) -> dict[str, str]:
        return {name: box.value for name, box in self.boxes.items()}

    def _keep(self, section: str, values: dict[str, Any]) -> None:
        if notice := store.save(section, self._item, values):
            self.notice.value = f"<i>{html_text(notice)}</i>"

    def _typed(self, name: str, change: dict[str, Any]) -> None:
        self._keep(ANSWERS, {name: change["new"]})

    def _check(self, _: Any) -> None:
        feedback = self._exercise.check(self._values())
        self.feedback.value = feedback._repr_html_()
        self._keep(PROGRESS, {"checked": self._values()})
        if feedback.correct:
            self._keep(PROGRESS, {"solved": True})
            if self._on_solved:
                self._on_solved()

    def _show_hints(self, count: int) -> None:
        count = min(count, len(self._exercise.hints))
        self.hints.outputs = tuple(_output(self._exercise.hint(number)) for number in range(1, count + 1))
        self.hint.disabled = count == len(self._exercise.hints)

    def _next_hint(self, _: Any) -> None:
        self._show_hints(len(self.hints.outputs) + 1)
        self._keep(PROGRESS, {"hints": len(self.hints.outputs)})

    def _toggle_solution(self, _: Any) -> None:
        if self.solution.outputs or not self._exercise.solve:
            self.solution.outputs, self.solve.description = (), "Show solution"
        else:
            self.solution.outputs, self.solve.description = (_output(self._exercise.solve()),), "Hide solution"
