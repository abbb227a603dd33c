"""The verdict states its scope. Utilizations are those of the same column with every unit typed out."""

import json
import re
from html import unescape
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import pilaster
from pilaster.base.inputs import Number
from pilaster.base.progress import finish
from pilaster.cli import main
from pilaster.report.sweep import sweep_chart
from pilaster_site.dashboard.address import read_address

CHECKS = pytest.mark.parametrize("check", pilaster.all_checks(), ids=lambda check: check.name)
COLUMN = pilaster.get_check("column")
US_COLUMN = "column b=20in h=20in fc=4ksi fy=60ksi bar=#8"
DOUBT = "were read as SI"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command):
        status = main(["run", *command.split()])
        out, error = capsys.readouterr()
        return status, json.loads(out) if "--json" in command else " ".join((out + error).split())

    return run


def test_an_omitted_load_is_named_beside_the_verdict_and_in_the_echo(run):
    command = "column b=300 h=300 bars_b=2 bars_h=2 P=800"
    assumed = set(run(f"{command} --json")[1]["verdict"]["assumed"])
    assert {"Mx", "fc", "fy"} <= assumed and not assumed & {"P", "My", "b", "bars_b", "diameter", "length"}
    echo, _, verdict = run(command)[1].partition("Verdict:")
    assert "Assumed: Mx = 250 kN·m" in verdict
    assert "P 800 kN Moment about x Mx 250 kN·m (assumed) Moment about y My 0 kN·m (default)" in echo


@CHECKS
def test_typing_the_examples_values_leaves_nothing_assumed(check):
    assumed = check.run({}).verdict.assumed
    verdict = check.run({name: check.defaults[name] for name in assumed}, strict=True).verdict
    assert "fc" in assumed or "fcc" in assumed
    assert (verdict.assumed, verdict.unused) == ((), ())


@CHECKS
def test_a_results_inputs_run_again_with_nothing_unused(check):
    assert check.run(check.run({}).inputs).verdict.unused == ()


def test_an_input_is_unused_by_what_was_typed_and_said_once(run):
    command = "column shape=circle b=500 h=500 P=4500 Mx=250"
    output = run(f"{command} --json")[1]
    assert output["verdict"]["unused"] == ["b", "h"]
    assert sum("was not used" in warning for warning in output["warnings"]) == 2
    text = run(f"{command} --report sheet.html")[1]
    for shown in (text, Path("sheet.html").read_text(encoding="utf-8")):
        assert shown.count("b, h do not apply") == 1 and "was not used" not in shown


def test_an_output_run_again_still_assumes_what_was_not_edited(run):
    output = run("column b=500 --json")[1]
    output["inputs"]["P"] = 900
    Path("again.json").write_text(json.dumps(output), encoding="utf-8")
    again = run("again.json --json")[1]
    assert again["inputs"]["P"] == 900
    assert again["verdict"]["assumed"] == [name for name in output["verdict"]["assumed"] if name != "P"]


@pytest.mark.parametrize(
    ("command", "named"),
    [
        ("column P=800", ["Mx"]),
        ("column shape=circle b=500 Mx=0", ["P", "b"]),
        ("punching", ["V"]),
        ("reinforcement P_service=1500 P_sustained=1000", ["loads"]),
        ("column shape=t P=2000 Mx=100 Vy=3000", ["Vy"]),
        ("column P=2500 Mx=0 Vy=100", []),
        ("bearing force=beams", ["M_left", "M_right"]),
        ("bearing column=750 a=300 c=225 M_left=100", []),
        ("column P=2500 Mx=0", []),
        ("column loads=[[2500,0,0]]", []),
    ],
)
def test_strict_refuses_an_assumed_load_or_an_unused_input(run, command, named):
    status, words = run(f"{command} --strict")
    assert (status, re.findall(r"pilaster: (\w+):", words)) == (2 if named else 0, named)


@pytest.mark.parametrize(
    ("command", "name", "taken"),  # by hand: 30 d / 3; a third of the span; the capital's width; the smaller beam's
    [
        ("punching d=200 drop_depth=200", "drop_x", 2000),
        ("punching span=7500 drop_depth=200", "drop_x", 2500),
        ("punching capital=400", "capital_depth", 400),
        ("beam-joint cross_beams=2 beam_b=400 right_b=350", "cross_b", 350),
        ("beam-joint cross_beams=2 beam_h=550 right_h=700", "cross_h", 550),
    ],
)
def test_a_size_that_is_made_up_is_listed_with_the_value_that_was_taken(run, command, name, taken):
    assert f"{name} = {taken} mm" in run(f"{command} --brief")[1]
    left, given = (run(f"{command} {more} --json")[1] for more in ("", f"{name}={taken}"))
    assert (name in left["verdict"]["assumed"], name in given["verdict"]["assumed"]) == (True, False)
    assert left["values"] == given["values"]


@pytest.mark.parametrize(
    "command",
    [
        "column Vy=300",
        "column shape=circle transverse=spiral",
        "beam-joint seismic=special h=600",
        "beam-joint code=kds14",
        "beam-joint code=kds14 seismic=special",
    ],
)
def test_ties_that_take_the_grade_of_strong_bars_are_listed_as_assumed(run, command):
    assert "fyt = 550 MPa" in " ".join(run(f"{command} fy=550 --brief")[1].split())
    left, given, usual = (run(f"{command} {more} --json")[1] for more in ("fy=550", "fy=550 fyt=550", "fy=420"))
    assert ["fyt" in each["verdict"]["assumed"] for each in (left, given, usual)] == [True, False, False]
    assert left["values"] == given["values"]


@pytest.mark.parametrize("check", ["column", "beam-joint"])
def test_the_ties_grade_is_not_assumed_where_it_plays_no_part(run, check):
    assert "fyt" not in run(f"{check} fy=550 --json")[1]["verdict"]["assumed"]


def test_a_flange_may_be_wider_than_the_columns_side_along_the_beam(run):
    joint = "bearing column=500 c=150 M_left=600 V_left=100 code=kds14"
    narrow, wide = (run(f"{joint} column_width=900 a={a} --json")[1]["values"] for a in (290, 580))
    assert wide["P_design"] == approx(2 * narrow["P_design"])
    assert run(f"{joint} a=580")[0] == run(f"{joint} a=580 column_width=550")[0] == 2


@pytest.mark.parametrize(("width", "warned"), [(400, True), (900, False)])
def test_a_flange_is_wide_against_the_columns_width(run, width, warned):
    words = run(f"bearing column=600 c=150 a=290 M_left=300 column_width={width}")[1]
    assert (f"wider than half the column ({width // 2} mm)" in words) == warned


def test_brief_is_the_verdict_with_its_scope_and_warnings(run):
    status, words = run(f"{US_COLUMN} P=900 --brief")
    assert status == 0 and words.startswith("Verdict: ADEQUATE")
    assert "Assumed: Mx" in words and DOUBT in words and "Steps" not in words


@pytest.mark.parametrize(
    ("command", "read"),
    [
        (f"{US_COLUMN} P=900 Mx=300", "US units: P = 900 kN, Mx = 300 kN·m."),
        ("punching V=180 --units US", "V = 180 kN"),
        ("column b=50cm h=50cm P=300", "kgf units: P = 300 kN"),
        ("column fc=280kgf/cm2 loads=[[300,20,0]]", "kgf units: P in loads as kN, Mx in loads as kN·m."),
        (f"{US_COLUMN} P=900kip length=144", "length = 144 mm"),
        ("frame dead=3 --units kgf", "dead = 3 kN/m"),
        (f"{US_COLUMN} P=900kip Mx=0 bars_b=3", None),
        (f"{US_COLUMN} P=900 --units us --input-units si", None),
        ("column b=0.5m P=2.5MN Mx=250 fc=35N/mm2", None),
        ("column b=500 fc=35 P=900kip", None),
    ],
)
def test_doubtful_bare_numbers_get_a_warning_of_how_they_were_read(run, command, read):
    doubts = [warning for warning in run(f"{command} --json")[1]["warnings"] if DOUBT in warning]
    assert [read in doubt for doubt in doubts] == ([True] if read else [])


def test_input_units_read_a_case_file_its_rows_and_the_command_line(run):
    case = {"check": "column", "inputs": {"b": 20, "h": "20", "fc": 4, "bar": "#8", "loads": [["1", 900, 300, 0]]}}
    Path("case.json").write_text(json.dumps(case), encoding="utf-8")
    status, output = run("case.json fy=60 Es=200GPa --input-units us --json --report sheet.html")
    assert (status, output["values"]["utilization"]) == (1, approx(1.191, abs=5e-4))
    assert output["inputs"]["loads"][0][:3] == ["1", approx(4003.4, abs=0.1), approx(406.7, abs=0.1)]
    assert "P in loads as kip" in output["verdict"]["reading"]
    linked = unescape(re.search(r'href="[^"#]*(#/column[^"]*)', Path("sheet.html").read_text(encoding="utf-8"))[1])
    assert dict(COLUMN.run(read_address(linked).inputs).values) == output["values"]


def test_a_span_is_read_in_feet_and_the_verdict_says_so(run):
    assert "Read as: b = 20 in, length = 12 ft" in run("column b=20 length=12 --input-units us --brief")[1]


@settings(max_examples=25)
@given(
    st.sampled_from(["column", "punching", "bearing", "flat-plate", "floor-transfer"]), st.sampled_from(["us", "kgf"])
)
def test_the_example_typed_in_any_system_is_the_example(name, system):
    check = pilaster.get_check(name)
    example = check.run({})
    numbers = [item for item in check.applicable(example.inputs) if isinstance(item, Number) and item.default]
    typed = {item.name: item.amount(item.default).number(system) for item in numbers}
    assert check.run(typed, input_units=system).values == approx(dict(example.values))


def test_an_unknown_system_is_refused():
    with pytest.raises(pilaster.InputError, match="input_units"):
        COLUMN.run({}, input_units="imperial")


def test_a_check_is_named_in_any_case_or_by_its_only_prefix(run):
    assert pilaster.get_check("COLUMN") is COLUMN
    assert run("Punch --json")[1]["check"] == "punching"
    with pytest.raises(pilaster.InputError, match="floor-transfer, flat-plate"):
        pilaster.get_check("fl")


def test_each_point_of_a_sweep_is_what_typing_it_would_give():
    typed = {"length": 3000, "P": 1000, "Mx": 200}
    line = finish(sweep_chart(COLUMN.run(typed), "kx", "utilization")).series[0]
    assert line.y[-1] == approx(COLUMN.run({**typed, "kx": line.x[-1]}).values["utilization"])


@pytest.mark.parametrize(
    ("given", "doubted"), [({"fy": "Grade 60"}, True), ({"fy": "B500B"}, False), ({"h": "1'-8\""}, True)]
)
def test_a_grade_or_feet_and_inches_put_a_bare_load_in_doubt(given, doubted):
    warnings = pilaster.run("column", P=900, **given).warnings
    assert any("without a unit" in warning for warning in warnings) == doubted
