import pytest

import turbolab as tl


def statement(menus):
    return menus.card.root.children[0].value


def listed(menus):
    return [name for _, name in menus.number.options]


def test_the_browser_reaches_every_problem_by_topic_and_book():
    menus = tl.problem_browser().si
    assert set(listed(menus)) >= {
        "cengel-14-12",
        "elger-14.10",
        "challenge-smallest-rotor",
        *(p.id for p in tl.problems()),
    }
    menus.topic.value, menus.book.value = "matching", "machinery"
    assert listed(menus) == ["machinery-1.1", "machinery-1.2", "machinery-1.7", "machinery-1.19"]
    menus.number.value = "machinery-1.19"
    assert "level pipe of known friction factor" in statement(menus)
    menus.topic.value = "wind"
    assert menus.card is None and "no problem" in menus.tally.value
    menus.book.value, menus.seed.value, menus.units.value = "practice", 7, "US"
    assert "seed 7" in statement(menus) and "lb/ft³" in statement(menus)


def test_a_sets_key_passes_the_check_and_stays_off_the_sheets():
    sheets = tl.practice_set("practice-two-tanks", "practice-new-speed", seeds=range(5, 8))
    assert len(sheets.key) == 3 * 5 and sheets.html.count("<section>") == 3
    for seed, name, answer, value, unit in sheets.key.itertuples(index=False):
        assert tl.problem(name, seed=seed).check(**{answer: f"{value} {unit}"}).correct
        assert f"{value} {unit}" not in sheets.html
    with pytest.raises(tl.InputError, match="'matching'"):
        tl.practice_set("matchin")
