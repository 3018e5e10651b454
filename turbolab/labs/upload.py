"""Upload a pump's curve file, see what was read, and match the pump to a system."""

from typing import Any

import ipywidgets as widgets

from turbolab.core.errors import InputError, NoSolution, NotKnown, choose, expect
from turbolab.core.live import close_widgets, when_cell_reruns, widget_view
from turbolab.core.working.render import html_text
from turbolab.files.machines import PUMP, machine_from
from turbolab.files.table.layout import find_layout
from turbolab.files.table.options import read_options
from turbolab.files.table.source import uploaded_files
from turbolab.labs.pumps.matching import matching
from turbolab.labs.shell import Lab
from turbolab.physics.piping.system import System
from turbolab.physics.pumps.pump import Pump

_OPTIONS = ("units", "columns", "sheet", "decimal", "encoding", "skip_rows", "fit", "speed", "diameter", "fluid")
_EXAMPLES = {"flow": "such as L/s", "head": "such as ft"}
_WAITING = "Choose a CSV, text or xlsx file with a column of flow and a column of head."
_HOW = "Pick a column or type a unit above. Any other argument goes in tl.upload_pump(...), as for tl.read_pump."
_MADE_UP = "The pipeline below is made up to suit this pump. For your own, use tl.upload_pump(system)."
# The type of the empty file that our JupyterLab extension sends in place of one that the server would drop.
_TOO_LARGE = "application/x-turbolab-too-large"


class Upload:
    """An upload box. Once a file is read, `.pump` is its pump and `.lab` the matching lab."""

    def __init__(self, system: System | None, options: dict[str, Any]) -> None:
        self._system, self._options = system, options
        self._pump: Pump | None = None
        self._lab: Lab | None = None
        self._quiet = False  # set while we move widgets ourselves
        look = {"layout": {"width": "16em"}, "style": {"description_width": "initial"}}
        self._button = widgets.FileUpload(description="Upload a curve", icon="", layout={"width": "11em"})
        self._button.add_class("tl-upload")
        self._columns = {name: widgets.Dropdown(description=f"{name.title()} column", **look) for name in _EXAMPLES}
        self._units = {
            name: widgets.Text(description=f"{name.title()} unit", placeholder=hint, continuous_update=False, **look)
            for name, hint in _EXAMPLES.items()
        }
        boxes = [box[name] for name in _EXAMPLES for box in (self._columns, self._units)]
        self._form = widgets.HBox(boxes, layout={"flex_flow": "row wrap", "display": "none"})
        self._message, self._place = widgets.HTML(_WAITING), widgets.VBox()
        self._message.add_class("jp-RenderedHTMLCommon")
        self._root = widgets.VBox([self._button, self._form, self._message, self._place])
        self._button.observe(self._new_file, "value")
        for box in boxes:
            box.observe(self._form_changed, "value")
        when_cell_reruns(self._release)

    @property
    def pump(self) -> Pump:
        """The pump of the last file."""
        if self._pump is None:
            raise NotKnown("No pump has been read yet. Upload a file in the box, then run this cell again.")
        return self._pump

    @property
    def lab(self) -> Lab:
        """The matching lab on that pump."""
        if self._lab is None:
            raise NotKnown("No lab is open yet. Upload a file in the box, then run this cell again.")
        return self._lab

    def _new_file(self, _: Any) -> None:
        if not self._button.value:
            return
        headings = self._read(self._options)
        self._quiet = True  # the last file's columns and units say nothing about this one
        for name in _EXAMPLES:
            listed = [(f"{n}: {heading[:40]}" if heading else str(n), n) for n, heading in enumerate(headings, 1)]
            self._columns[name].options = [("by its heading", 0), *listed]
            self._columns[name].value, self._units[name].value = 0, ""
        self._quiet = False
        self._form.layout.display = None if headings else "none"

    def _form_changed(self, _: Any) -> None:
        if self._quiet:
            return
        options = dict(self._options)
        for argument, boxes in (("columns", self._columns), ("units", self._units)):
            typed = {name: box.value for name, box in boxes.items() if box.value and str(box.value).strip()}
            options[argument] = {**(options.get(argument) or {}), **typed}
        self._read(options)

    def _read(self, options: dict[str, Any]) -> list[str]:
        """Show the pump and its lab, or the error. Returns the file's headings, if it has a table."""
        options, headings = dict(options), []
        self._close_lab()
        self._pump, page = None, ""
        try:
            self._check_arrived()
            rating = {name: options.pop(name, None) for name in ("fit", "speed", "diameter", "fluid")}
            layout = find_layout(self._button, PUMP, read_options(PUMP, **options))
            headings = layout.headings
            self._pump = machine_from(Pump, layout, **rating)
            page = self._pump._repr_html_()
            self._lab = matching(self._pump, self._system)
            self._place.children = [self._lab.si.view.root]
            if self._system is None:
                page += f"<p>{_MADE_UP}</p>"
        except (InputError, NoSolution) as error:
            lead = "The lab cannot open." if page else "Not read."
            page += f'<p role="alert"><b>{lead}</b> {html_text(str(error))}</p>'
            if self._pump is None and headings:
                page += f"<p>{_HOW}</p>"
        self._message.value = page
        return headings

    def _check_arrived(self) -> None:
        for file in uploaded_files(self._button.value) or ():
            if file.get("type") == _TOO_LARGE:
                raise InputError(
                    f"{file['name']} is too large to upload to this server. Save the curve's table alone, "
                    "as CSV or xlsx, and upload that."
                )

    def _close_lab(self) -> None:
        self._place.children = []
        if self._lab:
            self._lab.si.release()
        self._lab = None

    def _release(self) -> None:
        self._close_lab()
        close_widgets(self._root)

    def __repr__(self) -> str:
        return repr(self._pump) if self._pump else "Upload box: run this cell to choose a pump's curve file."

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {"text/plain": repr(self), **widget_view(self._root)}


def upload_pump(system: System | None = None, **options: Any) -> Upload:
    """A box that takes a curve file, shows what was read or why not, and opens the matching lab on the pump.

    It takes up to 20 MB under `turbolab lab`, and up to 10 MB on other Jupyter servers.

    Parameters
    ----------
    system : System, optional
        The pipeline. With none, one is made up to suit the pump.
    **options
        Those of `read_pump`, such as `sheet=2`.

    Returns
    -------
    Upload
        The box, with `.pump` and `.lab` once a file is read.

    Examples
    --------
    >>> upload_pump()
    Upload box: run this cell to choose a pump's curve file.
    """
    if system is not None:
        expect(system, "system", System, "a tl.System(...); the file is chosen in the box")
    options = {choose(name, "An argument's name", _OPTIONS): value for name, value in options.items()}
    for name in ("units", "columns"):
        expect(options.get(name) or {}, name, dict, f'a dictionary like {name}={{"flow": ...}}')
    return Upload(system, options)
