"""Whatever an error advises works when it is typed: each argument is cut from the message and run as Python."""

import ast
import contextlib
import io
import itertools
import re
from pathlib import Path

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula
from pytest import approx

import turbolab as tl

SAMPLES = Path(__file__).parent / "samples"
ARGUMENT = re.compile(r"\b(units|columns|sheet|decimal|encoding|skip_rows|fit)=(?=\S)")


def advice_in(message):
    """Each argument in a message, as a dictionary."""
    found = []
    for start in ARGUMENT.finditer(message):
        rest = message[start.end() :]
        ends = [end.end() for end in re.finditer(r"""[\]}"']""", rest)]
        for end in ends:
            with contextlib.suppress(SyntaxError):
                found.append({start[1]: eval(compile(ast.parse(rest[:end], mode="eval"), "advice", "eval"))})
                break
        else:
            pytest.fail(f"{start[0]} is followed by nothing that can be typed: {message}")
    return found


def outcomes(read, content, given=None, asked=()):
    """What is read at the end of every trail of advice, first advice first. Any dead end fails the test."""
    given = given or {}
    try:
        return [read(content, **given)]
    except tl.InputError as error:
        message = str(error)
    assert message not in asked and len(asked) < 8, f"The advice {given} did not help: {message}"
    assert advice_in(message), f"{given} led to an error with no advice: {message}"
    return [end for more in advice_in(message) for end in outcomes(read, content, given | more, (*asked, message))]


def sample(name):
    return (SAMPLES / name).read_bytes()


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def head(pump, flow):
    return pump.head(tl.Q(flow, "L/s")).m_as("m")


def kilowatts(curve, *winds):
    return list(curve.power(tl.Q(winds, "m/s")).m_as("kW"))


ROWS = ["0,20", "10,18", "15,15", "20,11"]
HEADINGS = {"named": "Q [L/s],H [m]", "no units": "Q,H", "unknown": "x [L/s],y [m]", "a factor": "Q x 10^3,H [m]"}
SLIPS = {
    "none": [],
    "two bad cells": ["25,8x", "3O,5"],
    "no flow": [",4", "30,2"],
    "negative": ["30,-3", "35,-9"],
    "one flow twice": ["10,17"],
    "a second curve": ["0,16", "10,14", "20,7"],
    "a second table": ["", "Run 2", "{}", "2,9", "4,6", "6,1"],
}


@pytest.mark.parametrize(("heading", "slip"), list(itertools.product(HEADINGS, SLIPS)))
def test_every_trail_of_advice_ends_in_a_pump(heading, slip):
    text = "\n".join([HEADINGS[heading], *ROWS, *SLIPS[slip]]).format(HEADINGS[heading])
    first = outcomes(tl.read_pump, text.encode())[0]
    assert first.shutoff_head.m_as("m") == approx(20)
    assert len(tl.curve_table(first)) in (4, 5)


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (tl.read_pump, "A,0,20\nB,10,18\nC,20,11"),
        (tl.read_pump, "No,y [m],x [L/s]\n1,20,0\n2,18,10\n3,11,20"),
        (tl.read_pump, "Q [L/s],H [m],H [ft],eta,n\n0,20,66,0,1\n10,18,59,0.6,2\n20,11,36,0.5,3"),
        (tl.read_fan, "a;b\n0;400\n1.250;350\n2.500;200"),
        (tl.read_power_curve, "v,P\n3,0\n8,800\n8,900\n12,2000\n25,2000\n25,0"),
        (tl.read_readings, "Q [L/s],x [N m]\n0,20\n5,25"),
        (tl.read_readings, "Q [L/s],Torque [N m],rpm\n0,20,1450\n5,25,\n7,,1445\n9,30,1440\n11,31,1440"),
    ],
)
def test_other_trails_end_in_a_result(read, text):
    assert outcomes(read, text.encode())


def test_a_curve_with_named_flows_of_its_own():
    pump = tl.read_pump(sample("own_flow_columns.csv"))
    assert pump.at("24 L/s").npsh_required.m_as("m") == approx(7)  # the last row
    assert head(pump, 20) == approx(23)


@pytest.mark.parametrize(
    "headings", ["Q [L/s],H [m],Q [L/s],NPSHr [m]", "Flow [L/s],Head [m],Flow 2 [L/s],NPSH [m]", "Q,H,Q_s,NPSHr"]
)
def test_other_flows_are_asked_about(headings):
    text = f"{headings}\n0,30,8,1.5\n10,28,14,2\n20,23,19,3.5\n30,14,24,7".encode()
    units = {"flow": "L/s", "head": "m", "npsh_required": "m"}
    paired, shared = outcomes(tl.read_pump, text, {"units": units})
    assert paired.at("24 L/s").npsh_required.m_as("m") == approx(7)
    assert shared.at("30 L/s").npsh_required.m_as("m") == approx(7)


def test_the_same_flows_in_another_unit_are_no_doubt():
    text = b"Q [L/s],Q [m3/h],H [m],NPSHr [m]\n0,0,30,1\n10,36,28,2\n20,72,23,4"
    assert tl.read_pump(text, columns={"flow": 1}).at("20 L/s").npsh_required.m_as("m") == approx(4)


def test_two_bare_rows_run_across_the_page():
    units = {"wind_speed": "m/s", "power": "kW"}
    for columns in (None, {"wind_speed": 1, "power": 2}):
        curve = tl.read_power_curve(sample("across_bare.csv"), units=units, columns=columns)
        assert (curve.rated_power.m_as("kW"), curve.rated_wind_speed.m_as("m/s")) == approx((2000, 12))
    with pytest.raises(tl.InputError, match="down the page or across"):
        tl.read_power_curve(b"3,12,25\n0,2000,2000", units=units, columns={"wind_speed": 1, "power": 2})


def test_a_row_for_each_of_many_models():
    units = {"wind_speed": "m/s", "power": "kW"}
    (advised,) = outcomes(tl.read_power_curve, sample("across_20_models.csv"), {"units": units})
    picked = tl.read_power_curve(
        sample("across_20_models.csv"), units=units, columns={"wind_speed": "model", "power": "T20"}
    )
    assert kilowatts(advised, 6, 12) == kilowatts(picked, 6, 12) == approx([300, 2000])


@pytest.mark.parametrize("name", ["cut_out_step.csv", "cut_out_step_tail.csv"])
def test_a_step_down_to_no_power_is_the_cut_out(name):
    curve = tl.read_power_curve(sample(name))
    assert kilowatts(curve, 25, 25.01, 30) == approx([2000, 0, 0]) and curve.cut_out.m_as("m/s") == approx(25)
    assert curve.notes == []


def test_typed_steps_are_read_alike():
    winds = tl.Q([0, 3, 3, 12, 25, 25], "m/s")
    curve = tl.PowerCurve.from_points(wind_speed=winds, power=tl.Q([0, 0, 50, 900, 900, 0], "kW"))
    assert kilowatts(curve, 2.99, 3, 25, 26) == approx([0, 50, 900, 0])
    with pytest.raises(tl.InputError, match=r"same wind_speed, 3 m/s\. Keep one of them\.$"):
        tl.PowerCurve.from_points(wind_speed=winds, power=tl.Q([0, 40, 50, 900, 900, 0], "kW"))


def test_a_spike_gets_a_note_whose_advice_removes_it():
    (note,) = tl.read_power_curve(sample("power_spike.csv")).notes
    assert note.startswith("Row 6 has 3000 kW")
    mended = tl.read_power_curve(sample("power_spike.csv"), **advice_in(note)[0])
    assert mended.rated_power.m_as("kW") == approx(2000) and mended.notes == []
    assert "Row 4" in tl.read_pump(b"Q [L/s],H [m]\n0,30\n5,29\n10,2.7\n15,24\n20,20").notes[0]


def test_a_teaching_rigs_log():
    readings = tl.read_readings(sample("bench_log.csv"))
    assert set(readings) == {"flow", "speed", "inlet_pressure", "outlet_pressure", "torque", "height"}
    assert tl.pump_test(**readings).head[2].m_as("m") == approx(45_000 / (998.2 * 9.80665) + 0.1, rel=1e-4)


def test_a_log_in_capitals():
    readings = tl.read_readings(sample("bench_log.csv").upper())
    assert readings["torque"][0].m_as("N m") == approx(0.3)


def test_a_second_table_is_named_and_either_can_be_read():
    with pytest.raises(tl.InputError, match="Row 8.*second table"):
        tl.read_pump(sample("two_tables.txt"))
    first, second = outcomes(tl.read_pump, sample("two_tables.txt"))
    assert (head(first, 10), head(second, 6)) == approx((12, 9))


def test_a_table_above_the_one_that_is_read_gets_a_note():
    pump = tl.read_pump(b"x,y\n0,9\n1,8\n2,6\n\nQ [L/s],H [m]\n0,20\n10,18")
    assert head(pump, 10) == approx(18) and "rows 2 to 4" in pump.notes[0]


def test_headings_repeated_on_a_new_page_are_no_second_table():
    assert head(tl.read_pump(b"Q [L/s],H [m]\n0,20\n5,19\nQ [L/s],H [m]\n10,17\n15,12"), 15) == approx(12)


def test_headings_that_need_no_question():
    assert tl.read_pump(sample("volts_column.csv")).shutoff_head.m_as("m") == approx(3)
    assert tl.read_pump(sample("fullwidth_brackets.csv")).head("10 m^3/h").m_as("m") == approx(27)
    assert tl.read_fan(sample("unit_only_headings.csv")).pressure("1000 m^3/h").m_as("Pa") == approx(350)


@pytest.mark.parametrize("smaller", [190, 160])
def test_two_curves_under_merged_diameters(smaller):
    rows = [[200, 0, 30], [None, 10, 27], [None, 20, 20], [smaller, 0, 25], [None, 10, 22], [None, 20, 15]]
    book = workbook([["Diameter [mm]", "Q [L/s]", "H [m]"], *rows])
    book.active.merge_cells("A2:A4")
    book.active.merge_cells("A5:A7")
    with pytest.raises(tl.InputError, match=f"from {smaller} mm to 200 mm.*not one curve"):
        tl.read_pump(saved(book))
    first = outcomes(tl.read_pump, saved(book))[0]
    assert (head(first, 10), first.diameter.m_as("mm")) == approx((27, 200))


def test_two_curves_at_nearly_one_speed():
    text = b"N [rpm],Q [L/s],H [m]\n1500,0,30\n1500,10,27\n1500,20,20\n1450,0,28\n1450,10,25\n1450,20,18"
    first = outcomes(tl.read_pump, text)[0]
    assert (head(first, 10), first.speed.m_as("rpm")) == approx((27, 1500))


def test_an_array_formula_is_quoted_as_it_was_typed():
    book = workbook([["Q [L/s]", "H [m]"], [0, 20], [10, 18], [20, ArrayFormula("B4", "=SUM(B2:B3*0.3)")]])
    with pytest.raises(tl.InputError, match=re.escape("'=SUM(B2:B3*0.3)' is not a number. It is a formula")):
        tl.read_pump(saved(book))


def test_a_hidden_sheet_is_read_only_when_asked_for():
    book = workbook([["Q [L/s]", "H [m]"], [0, 9], [10, 5]])
    shown = book.create_sheet("Pump")
    for row in (["Q [L/s]", "H [m]"], [0, 20], [10, 18]):
        shown.append(row)
    book.active = 1
    book["Sheet"].sheet_state = "hidden"
    assert head(tl.read_pump(saved(book)), 10) == approx(18)
    assert head(tl.read_pump(saved(book), sheet=1), 10) == approx(5)


def test_what_is_read_is_an_ordinary_machine():
    assert type(tl.read_pump(sample("volts_column.csv"))) is tl.Pump
    assert type(tl.read_fan(sample("unit_only_headings.csv"))) is tl.Fan
    assert type(tl.read_power_curve(sample("cut_out_step.csv"))) is tl.PowerCurve
    pump = tl.read_pump(sample("volts_column.csv"))
    assert "read from" in repr(pump) and "read from" not in repr(pump.at_speed(ratio=2))
