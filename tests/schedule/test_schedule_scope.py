"""A schedule's verdict states its scope. The expected sentences and figures are the column check's."""

import json

import openpyxl
import pytest
from pytest import approx

import pilaster
from pilaster.cli import main

SECTION = {"b": 400, "h": 400, "bar": "25mm", "bars_b": 3, "bars_h": 3, "fc": 35, "fy": 420}
FORCES = "member,case,P (kN),Mx (kN-m),My (kN-m)\nA,U1,1000,100,0\nB,U1,900,80,0\nB,U2,-200,10,0\n"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(cells, *options, forces=FORCES):
        row = {"section": "S1", "member": "*", **SECTION, **cells}
        (tmp_path / "f.csv").write_text(forces)
        (tmp_path / "s.csv").write_text(f"{','.join(row)}\n{','.join(map(str, row.values()))}\n")
        status = main(["schedule", "f.csv", "--sections", "s.csv", "--no-suggestions", *options])
        out, error = capsys.readouterr()
        return status, json.loads(out) if "--json" in options else " ".join((out + error).split())

    return run


def test_each_member_and_the_whole_state_their_scope(run):
    output = run({"n_bars": 8}, "--json")[1]
    alone = pilaster.run("column", **SECTION, P=1000, Mx=100).verdict
    for scope in (output["verdict"], output["members"][0]):
        assert (scope["assumed"], scope["unused"]) == (["cover"], ["n_bars"])
        assert all(any(said.startswith(sentence) for said in scope["unchecked"]) for sentence in alone.unchecked)
    given = run({"cover": 40, "length": 3000, "fcs": 30}, "--json")[1]["verdict"]
    assert (given["assumed"], given["unused"]) == ([], [])
    assert not any(sentence.startswith(("Slenderness", "Floor")) for sentence in given["unchecked"])


def test_ties_that_take_the_grade_of_strong_bars_are_listed_with_it(run):
    sheared = "member,case,P (kN),Mx (kN-m),My (kN-m),Vy (kN)\nA,U1,1000,100,0,150\n"
    assert "Assumed: fyt = 550 MPa, in S1." in run({"fy": 550}, forces=sheared)[1]
    assert "fyt" not in run({"fy": 550, "fyt": 420}, "--json", forces=sheared)[1]["verdict"]["assumed"]


def test_the_terminal_the_sheet_and_the_csv_say_it_once(run, tmp_path):
    text = run({"kx": 0.8}, "--report", "sheet.html", "--out", "out.csv")[1]
    for shown in (text, (tmp_path / "sheet.html").read_text(encoding="utf-8")):
        assert "cover = 40 mm, in S1" in shown and "kx, in S1" in shown and "if braced and up to" in shown
        assert "were not used" not in shown
    assert "assumed,unused,unchecked" in (tmp_path / "out.csv").read_text(encoding="utf-8")


def test_strict_refuses_a_cell_that_is_not_used(run):
    status, words = run({"kx": 2}, "--strict")
    assert status == 2 and "section S1: kx was given" in words
    assert run({}, "--strict")[0] == 0


def test_net_tension_is_pointed_out(run):
    output = run({}, "--json")[1]
    assert ["net tension" in member["flags"] for member in output["members"]] == [False, True]
    assert any(warning.startswith("Net tension in 1 member: B") for warning in output["warnings"])


def test_a_length_factor_above_one_is_never_braced_in_silence(run):
    cantilever = {"length": 3000, "kx": 2}
    output = run(cantilever, "--json")[1]
    sway = pilaster.run("column", **SECTION, **cantilever, slenderness="sway-x", P=1000, Mx=100)
    assert output["members"][0]["utilization"] == approx(sway.values["utilization"])
    assert any("taken to sway" in warning for warning in output["warnings"])
    assert "kx is 2, but" in run({**cantilever, "slenderness": "braced"})[1]


def test_a_wall_is_pointed_out(run):
    assert any("wall" in warning for warning in run({"b": 250, "h": 1500}, "--json")[1]["warnings"])


IN_KIP = "member,case,P (kip),Mx (kip-ft),My (kip-ft)\nA,U1,200,60,0\n"
SHEARED = "member,case,P (kN),Mx (kN-m),My (kN-m),Vy (kN)\nA,U1,1000,100,0,50\nA,U2,1000,100,0,{}\n"
SPECIAL = {"length": 3000, "seismic": "special"}


@pytest.mark.parametrize(
    ("cells", "forces", "doubted"),
    [
        ({"b": "18 in", "length": 300}, FORCES, "length = 300 mm in S1"),
        ({"fc": "5 ksi", "beams_Mx": 1000, **SPECIAL}, FORCES, "beams_Mx = 1000 kN·m in S1"),
        ({"beams_Mx": 1000, **SPECIAL}, IN_KIP, "beams_Mx = 1000 kN·m in S1"),
        ({"beams_Mx": 1000, **SPECIAL}, FORCES, ""),
        ({"b": "18 in", "length": 3000}, IN_KIP, ""),
        ({"b": "18 in", "length": "300 in"}, IN_KIP, ""),
    ],
)
def test_a_bare_number_among_other_units_gets_a_warning(run, cells, forces, doubted):
    warnings = run(cells, "--json", forces=forces)[1]["warnings"]
    read = [each.partition("US units: ")[2].partition(". If")[0] for each in warnings if "read as SI" in each]
    assert read == ([doubted] if doubted else [])


@pytest.mark.parametrize(
    "cells",
    [
        {"corner_bar": "12mm"},
        {"bundle": 2, "bundled": "corners"},
        {"b": 800, "h": 800, "reduced_area": "true"},
        {"P_seismic_min": -900, "P_seismic_max": 3000, **SPECIAL},
    ],
)
def test_a_section_takes_the_columns_own_inputs_for_its_bars_and_its_range_of_load(run, cells):
    forces = "member,case,station,P (kN),Mx (kN-m),My (kN-m)\nA,U1,0,1000,100,0\n"
    output = run(cells, "--json", "--strict", "--length-unit", "m", forces=forces)[1]
    alone = pilaster.run("column", **SECTION | cells, P=1000, Mx=100)
    assert output["members"][0]["utilization"] == approx(alone.verdict.utilization)
    assert output["verdict"]["adequate"] == alone.verdict.adequate
    assert run(cells, "--design-all")[0] == 0


@pytest.mark.parametrize("heading", ["height (m)", "weight", "As", "class", "steel", "design", "period", "marks"])
def test_a_column_that_release_0_1_passed_over_is_refused_only_by_a_strict_run(run, heading):
    status, words = run({heading: 9})
    assert status == 0 and f'"{heading}" is not one of ours' in words
    assert run({heading: 9}, "--strict")[0] == 2


@pytest.mark.parametrize(
    ("heading", "meant"), [("lenght", "length"), ("seismc", "seismic"), ("cornerbars", "corner_bar")]
)
def test_a_misspelt_column_is_refused(run, heading, meant):
    status, words = run({heading: 9})
    assert status == 2 and words.endswith(f"{meant}?")


def test_a_strict_run_refuses_a_shear_that_was_not_checked(run):
    assert run({"notes": "x"}, "--strict", forces=SHEARED.format(60))[0] == 0
    assert "first in row 3" in run({}, "--strict", forces=SHEARED.format("1200 kN"))[1]
    assert run({}, "--strict", forces=SHEARED.format("1200 kN"))[0] == 2
    ell = {"shape": "l", "b": 700, "h": 700, "web": 300, "flange": 300, "bar_spacing": 200, "bars_b": "", "bars_h": ""}
    assert "Vy was given but cannot be checked" in run(ell, "--strict", forces=SHEARED.format(60))[1]


def test_a_design_says_which_cells_it_replaced(run):
    assert "replaced: bar in S1, tie in S1." in run({"bars_b": "", "bars_h": "", "tie": "12mm"}, "--design")[1]
    assert "replaced" not in run({}, "--design-all")[1]


def test_corner_bars_are_counted_under_their_own_size(run, tmp_path):
    """By hand: four of each, so their masses are as 32² to 25²."""
    run({"corner_bar": "32mm", "length": 3000}, "--out", "r.xlsx")
    masses = {row[0]: row[4] for row in openpyxl.load_workbook(tmp_path / "r.xlsx")["Quantities"].values}
    assert masses["Size 32mm"] / masses["Size 25mm"] == approx((32 / 25) ** 2, rel=2e-3)
