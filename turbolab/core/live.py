"""Widgets stay in the kernel until they are closed. This closes a cell's old ones when the cell is run again."""

import sys
from collections.abc import Callable
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"

_runs: dict[str, tuple[str, list[Callable[[], None]]]] = {}


def when_cell_reruns(release: Callable[[], None]) -> None:
    """Call `release` when a later run of the present notebook cell also makes widgets.

    It is not called while that run, or another cell, has asked for the same `release`: they still show the widget.
    """
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    request = getattr(shell, "parent_header", None) or {}
    if request.get("msg_type") != "execute_request":
        return
    cell = request["metadata"].get("cellId") or request["content"]["code"]
    run, releases = _runs.get(cell, ("", []))
    if run == request["msg_id"]:
        if release not in releases:
            releases.append(release)
        return
    _runs[cell] = (request["msg_id"], [release])
    for old in releases:
        if not any(old in shown for _, shown in _runs.values()):
            old()


def close_widgets(widget: Any) -> None:
    """Close a widget, its children, and the layout and style widgets that each of them owns."""
    for child in getattr(widget, "children", ()):
        close_widgets(child)
    for owned in (widget, getattr(widget, "layout", None), getattr(widget, "style", None)):
        if owned is not None:
            owned.close()


def widget_view(widget: Any) -> dict[str, Any]:
    """The part of a MIME bundle that shows a live widget. ipywidgets 7, which Colab has, cannot make it itself."""
    return {WIDGET_VIEW: {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}}
