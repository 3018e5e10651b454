"""The worksheet through its widgets: every form, bad input, keeping, the slip finder, sliders and the saved page."""

import tomllib
from math import cos, pi, radians, sqrt
from pathlib import Path

import pytest

import turbolab as tl
from turbolab.core import store
from turbolab.core.equations.keywords import PUBLISHED
from turbolab.labs.worksheet import forms as forms_module
from turbolab.labs.worksheet.forms import forms
from turbolab.labs.worksheet.page import page

ROOT = Path(__file__).parents[3]
WHEEL = {"net_head": "300 m", "jet_diameter": "8 cm", "nozzle_coefficient": 0.98, "wheel_diameter": "1.6 m"}
WHEEL |= {"speed": "420 rpm", "turning_angle": "165 deg", "density": "1000 kg/m^3"}
JET, BUCKET = 0.98 * sqrt(2 * 9.80665 * 300), pi * 1.6 * 7


def power(jet=JET, bucket=BUCKET):
    return 1000 * pi * 0.04**2 * jet * bucket * (jet - bucket) * (1 - cos(radians(165)))


def opened(*arguments, **boxes):
    return tl.worksheet(*arguments, **boxes).si.view.shown


def shown(view, name):
    return view.rows[name].value.value, view.rows[name].mark.description


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    (tmp_path / ".turbolab.json").write_text("{}")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_every_table_and_every_name_in_the_index_has_a_worksheet():
    index = tomllib.loads((ROOT / "data/answers/index.toml").read_text("utf-8"))["problem"]
    named = {entry["worksheet"] for entry in index if "worksheet" in entry}
    assert {"operating_point", "scaling", "suction_specific_speed"} <= named
    assert named | PUBLISHED.keys() <= forms().keys()
    for name, look in tomllib.loads(Path(forms_module.__file__).with_suffix(".toml").read_text("utf-8")).items():
        assert set(look["first"].split() + forms()[name].bars) <= forms()[name].boxes.keys(), name


@pytest.mark.parametrize("name", forms())
def test_each_worksheet_works_its_tables_example_and_draws_it(name):
    machine = forms()[name].machine
    examples = {key: machine.by_name[key] for key in machine.example if not machine.by_name[key].hidden}
    view = opened(name, **{key: one.kind.quantity(machine.example[key]) for key, one in examples.items()})
    assert "could not work" not in str(view.sheet.faults)
    found = [row for row in view.rows.values() if row.mark.description == "found"]
    found[0].mark.click()
    assert "Given" in view.working.value and "<svg" in view.picture.value
    assert "<code>" not in page(view.sheet)  # all of its maths could be typeset


def test_boxes_fill_in_and_are_marked():
    view = opened("pelton")
    view.rows["net_head"].text.value = "300 m"
    assert shown(view, "jet_velocity") == (f"{sqrt(2 * 9.80665 * 300):.4g} m/s", "found")
    assert shown(view, "nozzle_coefficient") == ("1", "assumed") and shown(view, "net_head")[1] == "given"
    view.rows["flow"].mark.click()
    assert "give jet diameter" in view.rows["flow"].note.value
    view.units.value = "US"
    assert shown(view, "jet_velocity")[0] == f"{sqrt(2 * 9.80665 * 300) / 0.3048:.4g} ft/s"


def test_units_follow_the_givens_until_they_are_chosen(monkeypatch):
    monkeypatch.setattr("turbolab.labs.worksheet.sheet.chosen_units", lambda: None)
    view = opened("Duty", flow="400 gpm", head="80 ft", efficiency=0.8)
    assert view.units.value == "US" and shown(view, "shaft_power")[0].endswith("hp")
    assert shown(opened("scaling", flow="50 L/s", speed_ratio=2), "new_flow") == ("100 L/s", "found")


def test_only_the_chosen_answers_working_shows():
    view = opened("pelton", **WHEEL)
    view.rows["bucket_speed"].mark.click()
    assert "Bucket speed" in view.working.value and "Jet velocity" not in view.working.value


def test_the_rest_are_found_by_another_books_word_and_stay_once_typed():
    view = opened("francis")
    view.search.value = "inlet whirl"
    assert view.others.children == (view.rows["inlet_tangential_velocity"].root,)
    view.rows["inlet_tangential_velocity"].text.value = "9 m/s"
    view.search.value = ""
    assert view.rows["inlet_tangential_velocity"].root in view.usual.children and not view.others.children
    view.more.value = True
    assert view.rows.keys() | view.menus.keys() == view.sheet.form.boxes.keys()


def test_options_reach_the_machine():
    view = opened("impeller", outlet_blade_speed="20 m/s", outlet_normal_velocity="5 m/s", outlet_blade_angle="45 deg")
    assert shown(view, "outlet_tangential_velocity")[0] == "15 m/s"
    view.menus["angles"].value = "elger"
    assert shown(view, "outlet_tangential_velocity")[0] == "25 m/s"
    air = tl.worksheet("Duty", head="100 m", fluid="air", temperature="300 K").result
    assert air.density.m_as("kg/m^3") == pytest.approx(101325 / (287.05 * 300), rel=1e-3)
    pipe = {"pipe_length": "100 m", "pipe_diameter": "1 m", "pipe_friction_factor": 0.02}
    plant = tl.worksheet("hydro_plant", gross_head="50 m", flow=f"{pi} m^3/s", **pipe).result
    assert plant.head_loss.m_as("m") == pytest.approx(2 * 4**2 / (2 * 9.80665))


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("flow", "0.4", "no unit"),
        ("flow", "3 kg", "must be a volume flow"),
        ("flow", "5 m^3/s", "contradict"),
        ("jets", "2.5", "whole number"),
        ("overall_efficiency", "85", "per cent"),
        ("bucket_friction", "<b>$1$</b>", "&lt;b&gt;<span>$</span>"),
        ("bucket_friction", "1e999", "too large"),
    ],
)
def test_bad_input_is_explained_at_its_box_and_loses_nothing(name, text, cause):
    view = opened("pelton", **WHEEL, jets=1)
    view.rows[name].text.value = text
    assert cause in view.rows[name].note.value and view.rows[name].text.value == text
    assert shown(view, name)[1] == "not used" and "Left out" in view.notes.value
    assert view.sheet.result.shaft_power.m_as("W") == pytest.approx(power())


def test_half_a_pipe_asks_for_the_rest_in_a_box_that_was_out_of_sight():
    view = opened("pelton", gross_head="300 m", pipe_length="1 km")
    assert view.rows["pipe_diameter"].note.value and shown(view, "pipe_length")[1] == "not used"


def test_a_fault_of_ours_is_a_message_too(monkeypatch):
    view = opened("pelton")
    monkeypatch.setattr(view.sheet.form, "_function", lambda **_: 1 / 0)
    view.rows["flow"].text.value = "1 L/s"
    assert "could not work" in view.rows["flow"].note.value


@pytest.mark.parametrize(
    ("arguments", "boxes", "cause"),
    [
        (["peltn"], {}, "Did you mean 'pelton'"),
        (["francis"], {"guide_vane_angle": "20 deg"}, "inlet_flow_angle"),
        (["francis"], {"angles": "mine"}, "cengel"),
        (["pelton"], {"head": "3 m", "net_head": "4 m"}, "second time"),
        ([], {"flow": "1 L/s"}, "Name the machine"),
    ],
)
def test_a_wrong_call_names_its_cause(arguments, boxes, cause):
    with pytest.raises(tl.InputError, match=cause):
        tl.worksheet(*arguments, **boxes)


def test_entries_are_kept_only_when_the_student_acts(course):
    view = opened("pelton", **WHEEL)
    assert not (course / store.NAME).exists()
    view.rows["speed"].text.value, view.rows["turning_angle"].text.value = "400 rpm", ""
    view.rows["flow"].mark.click()
    again = opened("pelton", **WHEEL)
    assert again.sheet.entries == view.sheet.entries and again.working.value == view.working.value != ""
    assert opened("pelton", "Problem 2", **WHEEL).rows["speed"].text.value == "420 rpm"
    again.clear.click()
    assert again.rows["speed"].text.value == "" and again.clear.description == "Undo clear"
    again.clear.click()
    assert opened("pelton", **WHEEL).rows["speed"].text.value == "400 rpm"


def test_the_picked_machine_comes_back():
    view = tl.worksheet().si.view
    view.menu.value = "kaplan"
    view.shown.rows["flow"].text.value = "9 m^3/s"
    view.menu.value = "pelton"
    view.menu.value = "kaplan"
    assert "flow: 9 m^3/s (given)" in repr(tl.worksheet())


def compared(mine, machine="pelton", boxes=WHEEL):
    view = opened(machine, **boxes)
    view.slip.value = True
    for name, text in mine.items():
        view.rows[name].mine.value = text
    return view, [view.rows[name].mark.description for name in mine]


@pytest.mark.parametrize(
    ("jet", "bucket", "watts", "marks"),
    [
        (JET, BUCKET, power(), ["agrees", "agrees", "agrees"]),
        (JET, 2 * BUCKET, power(bucket=2 * BUCKET), ["agrees", "first slip", "follows"]),
        (JET, 2 * BUCKET, 0.9 * power(bucket=2 * BUCKET), ["agrees", "first slip", "departs"]),
        (JET / sqrt(2), BUCKET, power(jet=JET / sqrt(2)), ["first slip", "agrees", "follows"]),
        (60, 30, power(60, 30), ["first slip", "departs", "follows"]),
        (JET, BUCKET, power() / 2, ["agrees", "agrees", "first slip"]),
    ],
)
def test_the_first_slip_is_found_and_later_steps_are_judged_by_it(jet, bucket, watts, marks):
    mine = {"jet_velocity": f"{jet:.3g} m/s", "bucket_speed": f"{bucket:.3g} m/s", "shaft_power": f"{watts:.4g} W"}
    view, found = compared(mine)
    assert found == marks
    texts = [view.picture.value, view.working.value, *(row.value.value + row.note.value for row in view.rows.values())]
    assert not any(f"{right:.4g}" in text for right in (JET, BUCKET, power() / 1000) for text in texts[1:])
    assert f"{JET:.4g} m/s" not in texts[0]


def test_a_later_step_may_take_another_route_than_ours():
    # The student takes power as force times bucket speed, and our working goes through the wheel efficiency.
    view = opened("pelton", **WHEEL)
    view.more.value, view.slip.value = True, True
    view.rows["force"].mine.value = "20 kN"
    view.rows["shaft_power"].mine.value = f"{20 * BUCKET:.4g} kW"
    assert {view.rows[name].mark.description for name in ("force", "shaft_power")} == {"first slip", "follows"}


def test_an_own_value_that_cannot_be_compared_says_why():
    view, marks = compared({"jet_velocity": "75", "flow": "1 L/s"}, boxes={"net_head": "300 m"})
    assert marks == ["unchecked"] * 2 and "no unit" in view.rows["jet_velocity"].note.value


def test_sliders_move_the_givens_and_leave_the_sheet_alone():
    view = opened("wind_power", wind_speed="10 m/s", diameter="2 m", density="1.2 kg/m^3")
    view.rows["available"].mark.click()
    view.sliders.click()
    view.lab.set(wind_speed="15 m/s")
    assert view.lab.result["available"].m_as("W") == pytest.approx(0.6 * pi * 15**3)
    assert view.rows["wind_speed"].text.value == "10 m/s"
    view.rows["diameter"].text.value = "3 m"
    assert not view.lab_place.children


def test_with_nothing_found_the_buttons_say_so(course):
    view = opened("pelton")
    for button in (view.save, view.sliders):
        button.click()
        assert "Fill in more" in view.reply.value
    assert not list(course.glob("*.html"))


def test_a_saved_page_stands_alone_keeps_text_as_text_and_overwrites_nothing(course):
    view = opened("pelton", "../<script>$x$", **WHEEL, jets="<img src=x>")
    view.rows["jet_velocity"].mark.click()
    (course / "script-x-pelton-wheel.html").write_text("mine")
    view.save.click()
    assert (course / "script-x-pelton-wheel.html").read_text() == "mine"
    text = (course / "script-x-pelton-wheel-2.html").read_text("utf-8")
    assert "&lt;script&gt;$x$" in text and "&lt;img src=x&gt;" in text and "Left out" in text
    assert not any(part in text for part in ("<script", "<img", "http"))
    assert f"{JET:.4g} m/s" in text and "standard gravity" in text and "Inlet" in text


def test_a_folder_that_cannot_be_written_leaves_the_download(monkeypatch):
    view = opened("wind_power", diameter="2 m", wind_speed="5 m/s")

    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("turbolab.labs.worksheet.view.write_new", refuse)
    view.save.click()
    assert "Permission denied" in view.reply.value and "download=" in view.reply.value
