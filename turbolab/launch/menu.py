"""Finding one's way among the labs in lecture mode."""

import difflib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from turbolab import labs
from turbolab.launch import LaunchError


@dataclass(frozen=True)
class Page:
    """One full-screen page of lecture mode.

    Parameters
    ----------
    title : str
        Its name in the menu and on the browser's tab.
    topic : str
        What it is listed under. A page with no topic is left out of the menu.
    code : str
        Python, with `tl` imported, whose last line is a widget of the CSS class tl-lecture.
    """

    title: str
    topic: str
    code: str


Catalog = Mapping[str, Page]


def pages() -> dict[str, Page]:
    """Everything in the menu by name, in the order of the course."""
    makers: dict[str, Any] = labs.catalog()
    found = {name: Page(lab.title, lab.topic, f"tl.labs.{name}().si.lecture()") for name, lab in makers.items()}
    return found | {"worksheet": Page("Worksheet", "any-problem", "tl.worksheet().si.lecture()")}


def address(name: str) -> str:
    """Where the page of this `name` is, relative to the server."""
    return f"voila/render/{name}.ipynb"


def by_topic(catalog: Catalog) -> dict[str, list[str]]:
    """The names of the pages in `catalog` under each topic."""
    topics: dict[str, list[str]] = {}
    for name, page in catalog.items():
        topics.setdefault(page.topic, []).append(name)
    return topics


def first_page(catalog: Catalog, wanted: str | None) -> str:
    """The address to open, relative to the server.

    Parameters
    ----------
    catalog : mapping of str to Page
        What the menu holds.
    wanted : str or None
        The name of a page, a topic for its part of the menu, or None for the whole menu.

    Returns
    -------
    str
    """
    if wanted is None:
        return ""
    topics = by_topic(catalog)
    addresses = {_plain(topic): f"?topic={topic}" for topic in topics}
    addresses |= {_plain(name): address(name) for name in catalog}  # a lab wins over a topic of the same name
    if _plain(wanted) in addresses:
        return addresses[_plain(wanted)]
    nearest = difflib.get_close_matches(_plain(wanted), addresses, n=1)
    guess = f" Did you mean {nearest[0]}?" if nearest else ""
    width = max(map(len, topics), default=0)
    raise LaunchError(
        f"There is no topic or lab '{wanted}'.{guess}\nThe topics, each with its labs, are:\n"
        + "\n".join(f"    {topic:{width}}   {', '.join(map(_plain, names))}" for topic, names in topics.items())
    )


def _plain(name: str) -> str:
    return "-".join(name.lower().replace("_", " ").split())
