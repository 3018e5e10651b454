"""Which column holds which quantity: the one that the user names, or else the one that its heading names."""

import re
from collections.abc import Sequence
from numbers import Integral
from typing import Any

from turbolab.core.errors import InputError, expect
from turbolab.files.table.cells import is_empty, quoted
from turbolab.files.table.headings import Role, bracketed, fits, heading_of, key, marked, measure, stated_unit, unit_in
from turbolab.files.table.layout import Layout


def column_label(layout: Layout, i: int) -> str:
    word = "column" if layout.row_word == "row" else "row"
    return f"{word} {quoted(layout.headings[i])}" if layout.headings[i] else f"{word} {i + 1}"


def _offer(layout: Layout) -> str:
    names = list(layout.pairs) or [heading for heading in layout.headings if heading]
    if not names:
        return "The table has no headings, so give numbers, counted from 1."
    return f"The table has {', '.join(map(quoted, names[:20]))}{', ...' if len(names) > 20 else '.'}"


def _picked(layout: Layout, role: Role, pick: Any) -> int:
    if isinstance(pick, Integral) and not isinstance(pick, bool):
        if not 1 <= int(pick) <= len(layout.headings):
            raise InputError(f"Columns count from 1 to {len(layout.headings)} here, so {role.name} is not in {pick}.")
        return int(pick) - 1
    expect(pick, f'columns["{role.name}"]', str, "a heading, or a column's number")
    for form in (str, key, lambda text: key(bracketed(text[:200])[0])):
        found = [i for i, heading in enumerate(layout.headings) if form(heading) in (form(pick), pick) and pick]
        if form is not str and form is not key and bracketed(pick)[1]:
            found = []
        if len(found) == 1:
            return found[0]
        if found:
            numbers = " and ".join(str(i + 1) for i in found[:5])
            raise InputError(
                f'Columns {numbers} are all {pick!r}. Give a number: columns={{"{role.name}": {found[0] + 1}}}.'
            )
    raise InputError(f"columns gives {pick!r} for {role.name}, but no column has that heading. {_offer(layout)}")


def unit_above(layout: Layout, role: Role, i: int) -> str:
    above, below = stated_unit(role, layout.headings[i]), layout.units[i]
    sizes = {measure(role, unit_in(text) or "") for text in (above, below) if fits(role, text)}
    if len(sizes) > 1:
        return f"{above} above {below}"
    return marked(layout.headings[i][:200], above if above and (fits(role, above) or not below) else below)


def find_columns(
    layout: Layout, roles: Sequence[Role], needed: int, picked: dict[str, Any], given: dict[str, str]
) -> dict[Role, tuple[int, int]]:
    """For each role but the first: the column of the first role that goes with it, and its own."""
    first, own, partner = roles[0], {}, {}
    for role in roles:
        pick = picked.get(role.name)
        if isinstance(pick, str) and pick in layout.pairs and role is not first:
            pick = (layout.pairs[pick] + 1, layout.pairs[pick] + 2)
        if isinstance(pick, tuple | list) and len(pick) == 2 and role is not first:
            partner[role], pick = _picked(layout, first, pick[0]), pick[1]
        if pick is not None:
            own[role] = _picked(layout, role, pick)
    if len(set(own.values())) < len(own):
        raise InputError("columns gives one column for two quantities. Give each its own.")

    claims: dict[Role, dict[int, int]] = {role: {} for role in roles if role.name not in picked}
    for i, heading in enumerate(layout.headings):
        if layout.units[i] and unit_in(bracketed(heading[:200])[1]) is None and bracketed(heading[:200])[1]:
            heading += f" [{layout.units[i]}]"  # so its own brackets hold a remark
        ranks = {role: rank for role in roles if (rank := heading_of(role, heading)[0]) and i not in own.values()}
        sample = next((str(row.at(i)) for row in layout.body[:5] if re.search(r"\d\s*[^\W\de]", str(row.at(i)))), "")
        tail = re.sub(r"^[^a-zA-Z%]*", "", sample)
        stated = {role: unit_above(layout, role, i) or tail for role in ranks}
        # A letter such as P or V means many things, and its unit tells which.
        if len(ranks) > 1 or len(bracketed(heading[:200])[0]) <= 2:
            ranks = {
                role: rank for role, rank in ranks.items() if not unit_in(stated[role]) or fits(role, stated[role])
            }
        for role in ranks.keys() & claims.keys():
            claims[role][i] = ranks[role]
    for role, ranks_of in claims.items():
        free = {i: rank for i, rank in ranks_of.items() if i not in own.values()}
        if role in roles[needed:]:
            free = {i: rank for i, rank in free.items() if any(not is_empty(row.at(i)) for row in layout.body)}
        best = [i for i, rank in free.items() if rank == max(free.values())]
        if len(best) > 1 and not (role is first and roles[1] in partner):
            listed = " and ".join(f"{i + 1} ({quoted(layout.headings[i])})" for i in best[:4])
            raise InputError(
                f'Columns {listed} could each be the {role.words}. Pick one, like columns={{"{role.name}": '
                f"{best[0] + 1}}}."
            )
        if len(best) == 1:
            own[role] = best[0]

    width = max((i + 1 for row in layout.body[:20] for i, cell in enumerate(row.cells) if cell != ""), default=0)
    if not any(layout.headings) and not picked and needed == 2:
        filled = [i for i in range(width) if any(row.at(i) != "" for row in layout.body[:20])]
        if len(filled) == 2:  # a bare x, y list; the table of what was read says so
            own = dict(zip(roles, filled, strict=False))
    paired = bool(partner) and partner.keys() == own.keys() - {first}
    for role in roles[:needed]:
        if role not in own and not (role is first and paired):
            example = ", ".join(f'"{other.name}": {n}' for n, other in enumerate(roles[:needed], 1))
            if layout.pairs:
                role, example = roles[1], f'"{roles[1].name}": {quoted(next(iter(layout.pairs)))}'
            raise InputError(
                f"No column is known to hold the {role.words}. Name it, like columns={{{example}}}. {_offer(layout)}"
            )
    if unused := [name for name in given if name != first.name and name not in {role.name for role in own}]:
        raise InputError(f"units gives {unused[0]}, but no column is known to hold it. Name one with columns=.")
    places = {role: (partner[role] if role in partner else own[first], own[role]) for role in roles[1:] if role in own}
    if not places:
        raise InputError(f"Only the {first.words} was found. Name the other columns with columns=. {_offer(layout)}")
    return places
