"""Which column holds which quantity: the one that the user names, or else the one that its heading names."""

import re
from collections.abc import Sequence
from numbers import Integral
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, expect
from turbolab.files.table.cells import is_empty, quoted, rough_number
from turbolab.files.table.headings import (
    Role,
    bracketed,
    fits,
    heading_of,
    key,
    marked,
    measure,
    mentions,
    names_both,
    stated_unit,
    unit_in,
)
from turbolab.files.table.layout import Layout
from turbolab.files.table.options import is_pair
from turbolab.files.table.source import TOP

# For each role but the first: the column of the first role that goes with it, and its own.
Places = dict[Role, tuple[int, int]]


def column_label(layout: Layout, i: int) -> str:
    """A column as a message names it."""
    word = layout.column_word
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
    names = [key(bracketed(heading[:200])[0]) for heading in layout.headings]
    exact = [i for i, heading in enumerate(layout.headings) if heading == pick]
    any_case = [i for i, heading in enumerate(layout.headings) if key(heading) == key(pick)]
    without_unit = [i for i, name in enumerate(names) if name == key(pick)]
    for found in (exact, any_case, without_unit) if pick else ():
        if len(found) == 1:
            return found[0]
        if found:
            numbers = " and ".join(str(i + 1) for i in found[:5])
            advice = layout.options.with_columns({role.name: found[0] + 1})
            raise InputError(f"Columns {numbers} are all {pick!r}. Give a number: {advice}.")
    raise InputError(f"columns gives {pick!r} for {role.name}, but no column has that heading. {_offer(layout)}")


def unit_above(layout: Layout, role: Role, i: int) -> str:
    """The unit in a column's heading or in the row under it."""
    above, below = stated_unit(role, layout.headings[i]), layout.units[i]
    sizes = {measure(role, unit_in(text) or "") for text in (above, below) if fits(role, text)}
    if len(sizes) > 1:
        return f"{above} above {below}"
    return marked(layout.headings[i][:200], above if above and (fits(role, above) or not below) else below)


def find_columns(layout: Layout, roles: Sequence[Role], needed: int) -> Places:
    """The columns of each role that the table holds. The first `needed` roles must be there."""
    first = roles[0]
    own, partners = _picked_columns(layout, roles)
    if needed > 1:
        partners = _named_partners(layout, roles, own) | partners
    claims = _claims(layout, roles, {*own.values()})
    for role in roles:
        if role.name in layout.options.columns:
            continue
        taken = {*own.values(), *(x for other, x in partners.items() if other is not roles[1])}
        best = _best_claims(layout, role, claims[role], taken, is_needed=role in roles[:needed])
        if len(best) > 1 and not (role is first and roles[1] in partners):
            listed = " and ".join(f"{i + 1} ({quoted(layout.headings[i])})" for i in best[:4])
            raise InputError(
                f"{layout.column_word.title()}s {listed} could each be the {role.words}. Pick one, like "
                f"{layout.options.with_columns({role.name: best[0] + 1})}."
            )
        if len(best) == 1:
            own[role] = best[0]
    if needed == 2 and not any(layout.headings) and not layout.options.columns and len(layout.numeric) == 2:
        own = dict(zip(roles, layout.numeric, strict=False))  # a bare x, y list; the table of what was read says so
    _require(layout, roles[:needed], own, partners)
    for name in sorted(
        layout.options.units.keys() - {first.name, *layout.options.columns, *(role.name for role in own)}
    ):
        raise InputError(f"units gives {name}, but no {layout.column_word} is read as that. Leave it out of units.")
    places = {
        role: (partners[role] if role in partners else own[first], own[role]) for role in roles[1:] if role in own
    }
    if not places:
        raise InputError(f"Only the {first.words} was found. {_naming(layout, roles[1:], own)}")
    if needed > 1 and not any(map(is_pair, layout.options.columns.values())) and not layout.pairs:
        _check_other_flows(layout, places)
    return places


def _picked_columns(layout: Layout, roles: Sequence[Role]) -> tuple[dict[Role, int], dict[Role, int]]:
    """The columns that the user picked, and those of the first role that the user paired with them."""
    first, own, partners = roles[0], {}, {}
    for role in roles:
        pick = layout.options.columns.get(role.name)
        if isinstance(pick, str) and pick in layout.pairs and role is not first:
            pick = (layout.pairs[pick] + 1, layout.pairs[pick] + 2)
        if pick and is_pair(pick) and role is not first:
            partners[role], pick = _picked(layout, first, pick[0]), pick[1]
        if pick is not None:
            own[role] = _picked(layout, role, pick)
    if len(set(own.values())) < len(own):
        raise InputError("columns gives one column for two quantities. Give each its own.")
    return own, partners


def _named_partners(layout: Layout, roles: Sequence[Role], picked: dict[Role, int]) -> dict[Role, int]:
    """The curves that have flows of their own under a heading that says so, such as "NPSH flow"."""
    free = [i for i in layout.numeric if i not in picked.values()]
    curves = [role for role in roles[2:] if role.is_curve]
    return {role: i for role in curves for i in free if names_both(roles[0], role, layout.headings[i])}


def _claims(layout: Layout, roles: Sequence[Role], picked: set[int]) -> dict[Role, dict[int, float]]:
    """For each role, the columns whose headings name it, and how strongly."""
    claims: dict[Role, dict[int, float]] = {role: {} for role in roles}
    for i, heading in enumerate(layout.headings):
        name, inside = bracketed(heading[:200])
        if layout.units[i] and inside and unit_in(inside) is None:
            heading += f" [{layout.units[i]}]"  # so its own brackets hold a remark
        ranks = {role: rank for role in roles if (rank := heading_of(role, heading)[0]) and i not in picked}
        sample = next((str(row.at(i)) for row in layout.body[:5] if re.search(r"\d\s*[^\W\de]", str(row.at(i)))), "")
        for role, rank in ranks.items():
            stated = unit_above(layout, role, i) or re.sub(r"^[^a-zA-Z%]*", "", sample)
            # A letter such as P or V means many things, and its unit tells which.
            if fits(role, stated) or (len(ranks) == 1 and len(name) > 2):
                claims[role][i] = rank
            elif not unit_in(stated):
                claims[role][i] = rank if name == heading else rank - 0.5  # "V(V)" is probably in volts
    return claims


def _best_claims(layout: Layout, role: Role, claims: dict[int, float], taken: set[int], is_needed: bool) -> list[int]:
    free = {i: rank for i, rank in claims.items() if i not in taken}
    if not is_needed:
        free = {i: rank for i, rank in free.items() if any(not is_empty(row.at(i)) for row in layout.body)}
    elif not free and len(layout.header) == 1:  # a heading that is only a unit, as in "CMH, Pa"
        return [i for i in layout.numeric if i not in taken and fits(role, layout.headings[i])]
    return [i for i, rank in free.items() if rank == max(free.values())]


def _require(layout: Layout, needed: Sequence[Role], own: dict[Role, int], partners: dict[Role, int]) -> None:
    first = needed[0]
    all_paired = bool(own) and partners.keys() >= own.keys() - {first} and needed[-1] in partners
    missing = [role for role in needed if role not in own and not (role is first and all_paired)]
    if missing and layout.pairs:
        advice = layout.options.with_columns({needed[-1].name: next(iter(layout.pairs))})
        raise InputError(
            f"No X,Y pair is known to hold the {needed[-1].words}. Name it, like {advice}. {_offer(layout)}"
        )
    if missing:
        lead = f"No {layout.column_word} is known to hold the {missing[0].words}."
        raise InputError(f"{lead} {_naming(layout, missing, own)}")


def _naming(layout: Layout, roles: Sequence[Role], own: dict[Role, int]) -> str:
    """Advice to name the columns of these roles, with columns that are free, and in a fitting unit if any is."""
    free = [i for i in layout.numeric if i not in own.values()]
    fitting: dict[Role, int] = {}
    for role in roles:
        for i in free:
            if role not in fitting and i not in fitting.values() and fits(role, unit_above(layout, role, i)):
                fitting[role] = i
    if len(roles) > 2:  # any one of them will do
        picks = dict(list(fitting.items())[:1]) or dict(zip(roles[:1], free, strict=False))
    else:
        spare = [i for i in free if i not in fitting.values()]
        picks = fitting | dict(zip([role for role in roles if role not in fitting], spare, strict=False))
    if not picks or (len(roles) <= 2 and len(picks) < len(roles)):
        return f"The table has too few {layout.column_word}s of numbers."
    named = {role.name: _pick_of(layout, picks[role]) for role in roles if role in picks}
    return f"Name it, like {layout.options.with_columns(named)}. {_offer(layout)}"


def _pick_of(layout: Layout, i: int) -> str | int:
    """What to type in `columns` for a column: its heading if that is short and its own, or else its number."""
    heading = layout.headings[i]
    return heading if 0 < len(heading) <= 40 and layout.headings.count(heading) == 1 else i + 1


def _check_other_flows(layout: Layout, places: Places) -> None:
    """Ask which flows go with each curve, where a column that is not read holds other flows."""
    first, (main, _) = layout.wanted.roles[0], next(iter(places.values()))
    used = {i for pair in places.values() for i in pair}
    curves = {role: y for role, (x, y) in list(places.items())[1:] if role.is_curve and x == main}
    others = [
        i
        for i in layout.numeric
        if curves
        and i not in used
        and mentions(first, layout.headings[i])
        and (fits(first, unit := unit_above(layout, first, i)) or not unit_in(unit))
        and _is_another_series(layout, main, i)
    ]
    if not others:
        return
    # Flows usually stand to the left of their curve, so that side wins a tie.
    nearest = {
        role: min([main, *others], key=lambda x: (x > y and x != y + 1, abs(x - y), x)) for role, y in curves.items()
    }
    if set(nearest.values()) == {main}:
        nearest[list(curves)[-1]] = others[0]
    shared = {role.name: (main + 1, y + 1) for role, y in curves.items()}
    own = {role.name: (nearest[role] + 1, y + 1) for role, y in curves.items()}
    raise InputError(
        f"{layout.column_word.title()} {others[0] + 1} ({quoted(layout.headings[others[0]])}) holds other flows than "
        f"{layout.column_word} {main + 1}. If a curve has flows of its own, pair them, like "
        f"{layout.options.with_columns(own)}. If not, give {layout.options.with_columns(shared)}."
    )


def _is_another_series(layout: Layout, main: int, other: int) -> bool:
    """Whether a column varies, and is not `main` over again in another unit."""
    pairs = np.array([[rough_number(row.at(main)), rough_number(row.at(other))] for row in layout.body[:TOP]])
    if len(np.unique(pairs[~np.isnan(pairs[:, 1]), 1])) < 2:
        return False
    shares = np.nan_to_num(pairs) / np.maximum(np.abs(np.nan_to_num(pairs)).max(axis=0), 1e-300)
    return bool(np.abs(shares[:, 0] - shares[:, 1]).max() > 0.02)
