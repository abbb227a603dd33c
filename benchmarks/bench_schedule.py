"""A building's schedule, checked and designed from its workbook, natively and in the browser. It takes minutes."""

import json
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Generator, Iterator
from functools import partial
from pathlib import Path
from statistics import median_low
from typing import NamedTuple

import buildings
import pilaster
import rig
from measure import Row, side_by_side
from pilaster.base.progress import finish
from pilaster.schedule.checking import check_schedule
from pilaster.schedule.demo import demo_project
from pilaster.schedule.design.brief import Brief
from pilaster.schedule.design.building import design_building

ROWS, TIMES, SAMPLED = 40_000, 10, 100
_TURNS = 9  # of the command and its rivals; the median counts, since single runs scatter by a fifth
CORE = Path(pilaster.__file__).parents[1]
OPTIONS = {"checking": ["--sections", "sections.csv"], "designing": ["--sections", "sizes.csv", "--design"]}
OPENPYXL = f"""import openpyxl
assert sum(1 for _ in openpyxl.load_workbook("{ROWS}.xlsx", read_only=True).active.values) > {ROWS}"""
# A child's peak memory starts from its parent's, so the command gets a small parent of its own.
METER = """import resource, subprocess, sys
subprocess.run(sys.argv[2:], stdout=open(sys.argv[1], "w"))
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))"""
# From the drop to the verdict, and to the last suggestion.
DROP = """async (name) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([await (await fetch(name)).blob()], name));
    let verdict;
    const began = performance.now(), since = () => (performance.now() - began) / 1000;
    new MutationObserver(() => document.querySelector("[data-summary]") && (verdict ??= since()))
        .observe(document.body, { childList: true, subtree: true });
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    await stopwatch.idle();
    const times = [verdict, since()], summary = document.querySelector("[data-summary]")?.textContent;
    return [...times, (await performance.measureUserAgentSpecificMemory()).bytes / 1e6, summary];
}"""
PRESS_DESIGN = """async () => {
    const began = performance.now();
    document.querySelector("[data-action=design]").click();
    await stopwatch.idle();
    const seconds = (performance.now() - began) / 1000, summary = document.querySelector("[data-summary]")?.textContent;
    return [seconds, (await performance.measureUserAgentSpecificMemory()).bytes / 1e6, summary];
}"""


class Run(NamedTuple):
    seconds: float
    megabytes: float
    summary: str
    note: str = ""


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_inputs(folder)
        yield from seismic()
        small = yield from natively(folder)
        large = yield from natively_at_scale(folder, small)
        yield from in_browser(folder, small, large)


def write_inputs(folder: Path) -> None:
    """Excel states a sheet's extent. Without it openpyxl would parse the sheet twice."""
    for rows in (ROWS, ROWS * TIMES):
        workbook = buildings.workbook_bytes({"Forces": buildings.force_rows(rows)}, extent=f"A1:P{rows + 3}")
        (folder / f"{rows}.xlsx").write_bytes(workbook)
    sections = list(buildings.section_rows(slender=True))
    (folder / "sections.csv").write_bytes(buildings.csv_bytes(sections))
    (folder / "sizes.csv").write_bytes(buildings.csv_bytes(row[:5] + row[9:] for row in sections))
    rig.released_sources(folder / "released")


def seismic() -> Iterator[Row]:
    def design(system: str) -> None:
        project = finish(demo_project()).with_settings({"seismic": system})
        designed = finish(design_building(project, Brief(fc=30, fy=420, everything=True)))
        assert finish(check_schedule(designed.project)).adequate

    times = side_by_side({system: partial(design, system) for system in ("special", "none")}, rounds=1)
    work, note = "Designing the demo's 110 members as a special frame", "{special:.1f} s against {none:.1f} s"
    yield Row(work, times["special"] / times["none"], "times", "no seismic system", 4, note=note.format(**times))


def natively(folder: Path) -> Generator[Row, None, dict[str, Run]]:
    """Each is a whole process, from its imports to its last suggestion, with its bytecode already compiled."""
    released = folder / "released" / "pycore"
    for core in (CORE, released):
        _metered(folder, ["-m", "pilaster", "schedule", "--demo"], core)
    _metered(folder, ["-c", "import openpyxl"])
    designing = _command(folder, ROWS, "designing")
    turns = [
        (
            _metered(folder, ["-c", OPENPYXL])[0],
            *(_command(folder, ROWS, "checking", core) for core in (released, CORE)),
        )
        for _ in range(_TURNS)
    ]
    reading, before, usual = map(median_low, zip(*turns, strict=True))
    runs = {"checking": usual, "designing": designing}
    checking, members = runs["checking"].seconds, json.loads((folder / "out.json").read_bytes())["members"]
    work, note = f"Command: checking {ROWS:,} rows", f"{checking:.1f} s against {reading:.1f} s"
    ratio = median_low(ours.seconds / theirs for theirs, _, ours in turns)
    yield Row(work, ratio, "times", "openpyxl reading them", at_least=1.0, aim=0.7, note=note)
    yield from _against_release("Command", runs, before, checking_within=5)
    work = f"Governing utilization of {SAMPLED} members, worst difference"
    yield Row(work, _disagreement(members), "%", "the column check", at_least=0.2)
    return runs


def natively_at_scale(folder: Path, small: dict[str, Run]) -> Generator[Row, None, dict[str, Run]]:
    large = {work: _command(folder, ROWS * TIMES, work) for work in OPTIONS}
    yield from _scale("Command", small, large)
    return large


def in_browser(folder: Path, *natives: dict[str, Run]) -> Iterator[Row]:
    """At ROWS rows, and then at TIMES as many. Each verdict must be the command's."""
    files = {path.name: path.read_bytes() for path in folder.iterdir() if path.suffix in (".xlsx", ".csv")}
    new_site, old_site = rig.tuned_site() | files, rig.released_site() | files
    with rig.served(new_site) as site, rig.served(old_site) as old, rig.chromium() as browser:
        before, sizes = _page(browser, old.url, ROWS, "checking"), []
        for rows, native in zip((ROWS, ROWS * TIMES), natives, strict=False):
            sizes.append({work: _page(browser, site.url, rows, work) for work in OPTIONS})
            assert all(native[work].summary in each.summary for work, each in sizes[-1].items()), sizes[-1]
            yield from _scale("Browser", *sizes) if rows > ROWS else _against_release("Browser", sizes[0], before, 20)


def _against_release(place: str, runs: dict[str, Run], released: Run, checking_within: float) -> Iterator[Row]:
    for work, words, most in (("checking", "checking with shear", 1.3), ("designing", "designing from nothing", 4)):
        run = runs[work]
        note = f"{run.seconds:.1f} s against {released.seconds:.1f} s{run.note}"
        yield Row(f"{place}: {words}", run.seconds / released.seconds, "times", "0.1.0's check", most, note=note)
        yield Row(f"{place}: {work}, memory", run.megabytes, "MB", at_least=500)
    yield Row(f"{place}: checking {ROWS:,} rows", runs["checking"].seconds, "s", at_least=checking_within)


def _scale(place: str, small: dict[str, Run], large: dict[str, Run]) -> Iterator[Row]:
    for work, run in large.items():
        words, against, note = f"{place}: {work} {ROWS * TIMES:,} rows", f"{ROWS:,} rows", f"{run.seconds:.1f} s"
        yield Row(words, run.seconds / small[work].seconds, "times", against, TIMES, note=note + run.note)
        memory = run.megabytes / small[work].megabytes
        yield Row(f"{words}, memory", memory, "times", against, TIMES, note=f"{run.megabytes:.0f} MB")


def _page(browser, url: str, rows: int, work: str) -> Run:
    """Elapsed time, from the drop to the end of the work."""
    with rig.visitor(browser) as context:
        design = work == "designing"
        page = rig.open_page(context, url + "#/schedule" + "?tab=design" * design)
        page.evaluate("stopwatch.idle()")
        page.evaluate(DROP, OPTIONS[work][1])
        verdict, seconds, megabytes, summary = page.evaluate(DROP, f"{rows}.xlsx")
        if design:
            more, megabytes, summary = page.evaluate(PRESS_DESIGN)
            seconds += more
        # The browser's figure leaves out WebAssembly's memory, which never shrinks and so is its peak.
        megabytes += page.workers[0].evaluate("pyodide._module.HEAP8.length") / 1e6
        return Run(seconds, megabytes, summary, "" if design else f"; verdict after {verdict:.1f} s")


def _metered(folder: Path, arguments: list[str], core: Path = CORE) -> list[float]:
    """CPU seconds and peak megabytes."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    environment |= {"PYTHONPATH": str(core), "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
    metered = [sys.executable, "-c", METER, "out.json", sys.executable, *arguments]
    return [float(figure) for figure in subprocess.check_output(metered, cwd=folder, env=environment).split()]


def _command(folder: Path, rows: int, work: str, core: Path = CORE) -> Run:
    used = _metered(folder, ["-m", "pilaster", "schedule", f"{rows}.xlsx", *OPTIONS[work], "--json"], core)
    verdict = json.loads((folder / "out.json").read_bytes())["verdict"]
    assert verdict["counts"]["unchecked"] == 0
    return Run(*used, verdict["summary"])


def _disagreement(members: list[dict]) -> float:
    """The column check gets its inputs from the building's own rows, not from the schedule."""
    ends = defaultdict(lambda: defaultdict(list))
    for _, _, name, case, *_, P, _, _, _, m2, m3, _, _ in list(buildings.force_rows(ROWS))[3:]:
        ends[name][case].append((-P, m3, m2))
    header, *rows = buildings.section_rows(slender=True)
    sections = {row[0]: dict(zip(header[2:-2], row[2:-2], strict=True)) for row in rows}
    worst = 0.0
    for member in members[:: len(members) // SAMPLED]:
        cases = ends[member["member"]].items()
        loads = [[case, P, *foot[1:], *head[1:]] for case, (foot, head) in cases for P in (foot[0], head[0])]
        given = {name: value for name, value in sections[member["section"]].items() if value != ""}
        alone = pilaster.run("column", **given, loads=loads).values["utilization"]
        worst = max(worst, abs(member["column_utilization"] / alone - 1))
    return 100 * worst
