"""A problem in a notebook: its statement, a box for each answer, and buttons to check and to ask for a hint."""

from typing import TYPE_CHECKING, Any

import ipywidgets as widgets

from turbolab.core.live import close_widgets
from turbolab.course.marking.answer import Answer, in_words

if TYPE_CHECKING:
    from turbolab.course.problem import Problem


def _box(answer: Answer) -> Any:
    look = {"description": in_words(answer.name), "style": {"description_width": "220px"}}
    look["layout"] = {"width": "460px", "max_width": "95%"}
    if answer.is_word:
        return widgets.Dropdown(options=["", *answer.verdicts], **look)
    return widgets.Text(placeholder="a number" if answer.kind.is_number else "a number and its unit", **look)


def _output(shown: Any) -> dict[str, Any]:
    # Output, unlike HTML, has the notebook typeset the working and open links to other notebooks.
    form = "markdown" if hasattr(shown, "_repr_markdown_") else "html"
    data = {"text/plain": repr(shown), f"text/{form}": getattr(shown, f"_repr_{form}_")()}
    return {"output_type": "display_data", "data": data, "metadata": {}}


class Card:
    def __init__(self, problem: "Problem") -> None:
        self.problem = problem
        self.boxes = {name: _box(answer) for name, answer in problem._answers.items()}
        self.feedback, self.hints = widgets.HTML(), widgets.Output()
        self.check, self.hint = widgets.Button(description="Check"), widgets.Button(description="Hint")
        self.check.on_click(self._check)
        self.hint.on_click(self._hint)
        statement = widgets.HTML(f'<div class="jp-RenderedHTMLCommon">{problem.statement._repr_html_()}</div>')
        buttons = widgets.HBox([self.check, self.hint])
        self.root = widgets.VBox([statement, *self.boxes.values(), buttons, self.feedback, self.hints])

    def close(self) -> None:
        close_widgets(self.root)

    def _check(self, _: Any) -> None:
        self.feedback.value = self.problem.check(**{name: box.value for name, box in self.boxes.items()})._repr_html_()

    def _hint(self, _: Any) -> None:
        problem = self.problem
        self.hint.disabled = problem._hints_given == len(problem._hints)
        self.hints.outputs = (*self.hints.outputs, _output(problem.hint()))
        if problem._hints_given == len(problem._hints):
            self.hint.description = "Solution"
