"""The worker: progress, failures, the on-demand parts, and modules that the first download leaves out."""

import gzip
import re

import pytest

from browser.driving import native, settle, utilization, visit
from pilaster_site.bundle.server import SiteHandler, SiteServer
from pilaster_site.dashboard.session import PAGE_NAMES

LARGEST_FIRST_DOWNLOAD = 7.5e6
FIRST_PACKS = {"interpreter.bin", "standard.bin", "libraries.bin", "pilaster.bin"}
DASHBOARD = ("dashboard.bin", "bokeh.min.js", "panel.min.js")  # fetched after the first answer
RECORD_PROGRESS = """
    window.progress = [];
    Worker = class extends Worker {
        constructor(...given) {
            super(...given);
            this.addEventListener("message", ({data}) => data.type === "progress" && progress.push(data));
        }
    }"""
SCRIPT = {"Content-Type": "text/javascript"}
NO_TRY = """
    self.refusals = 0;
    WebAssembly.compile = ((usual) => async (bytes) => {
        if (bytes[downloads.idleTry[0]] !== 6) return usual(bytes);
        refusals++;
        throw new WebAssembly.CompileError("unrecognized opcode: 6");
    })(WebAssembly.compile);"""
LOAD_PART = """async (name) => {
    const fractions = [];
    return loadPart(name, (fraction) => fractions.push(fraction)).then(() => fractions, (error) => error.message);
}"""


class FaultyHandler(SiteHandler):
    """Answers for the files in `server.faults` with a status, or with their first half."""

    def answer(self, status, body, *rest, **options):
        fault = self.server.faults.get(self.path.rpartition("/")[2])
        if fault == "half":
            body = body[: len(body) // 2]
        elif fault:
            status, body = fault, b""
        super().answer(status, body, *rest)  # Never as lasting: a retry must come back here.


@pytest.fixture
def host(site):
    with SiteServer(site).running() as server:
        server.RequestHandlerClass, server.faults = FaultyHandler, {}
        yield server


def python(page, code):
    return page.workers[0].evaluate("code => pyodide.runPython(code)", code)


def packs(page):
    return {url.rpartition("/")[2] for url in page.watch.requests if url.endswith(".bin")}


def test_the_first_load_reports_real_progress_and_is_small_enough(page, site, site_url):
    page.add_init_script(RECORD_PROGRESS)
    visit(page, site_url, "column")
    progress = page.evaluate("progress")
    fractions = [step["fraction"] for step in progress]
    assert fractions == sorted(fractions)
    assert 0 == fractions[0] < fractions[-1] < 1
    files = [site / (url.removeprefix(site_url).partition("#")[0] or "index.html") for url in page.watch.requests]
    files = [file for file in files if file.name not in DASHBOARD]
    announced = {match[1] for step in progress if (match := re.search(r" of ([\d.]+) MB", step["label"]))}
    assert announced == {f"{sum(file.stat().st_size for file in files if file.suffix == '.bin') / 1e6:.1f}"}
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in set(files)) < LARGEST_FIRST_DOWNLOAD


def test_no_page_or_tab_needs_more_than_the_start_and_the_dashboard(page, site_url):
    for name in PAGE_NAMES:
        visit(page, site_url, name)
        for tab in page.get_by_role("tab").all():
            tab.click()
            settle(page)
            assert packs(page) == {*FIRST_PACKS, "dashboard.bin"}, (name, tab.inner_text())


@pytest.mark.parametrize(
    ("file", "fault", "cause"),
    [("interpreter.bin", 404, "the server answered 404"), ("libraries.bin", "half", "it arrived incomplete")],
)
def test_a_failed_load_names_the_file_and_the_cause_and_can_be_tried_again(new_page, host, file, fault, cause):
    host.faults[file] = fault
    page = new_page(host.url)
    page.watch.allow(file)
    page.goto(host.url + "#/column")
    page.wait_for_selector("html[data-state=error]")
    assert f"runtime/{file}: {cause}" in page.inner_text("#failure")
    host.faults.clear()
    with page.expect_navigation():
        page.get_by_role("button", name="Try again").click()
    settle(page)


def test_a_host_that_forbids_webassembly_gets_a_message_not_a_hang(new_page, host):
    class Strict(SiteHandler):
        def end_headers(self):
            self.send_header("Content-Security-Policy", "script-src 'self' 'unsafe-inline'")
            super().end_headers()

    host.RequestHandlerClass = Strict
    page = new_page(host.url)
    page.watch.allow("WebAssembly")
    page.goto(host.url)
    page.wait_for_selector("html[data-state=error]")
    assert "would not run the interpreter" in page.inner_text("#failure")


def test_a_browser_that_has_dropped_the_try_instruction_still_runs_the_interpreter(page, site, site_url):
    (worker,) = site.glob("assets-*/worker.js")
    page.context.route("**/worker.js", lambda route: route.fulfill(body=NO_TRY + worker.read_text(), headers=SCRIPT))
    visit(page, site_url, "column?P=2345")
    assert page.workers[0].evaluate("refusals") == 1
    assert utilization(page) == native(P=2345)


def test_parts_load_on_demand_with_progress_and_after_a_failure(new_page, host):
    page = new_page(host.url)
    page.watch.allow("503")
    visit(page, host.url, "column")
    worker = page.workers[0]
    assert python(page, "from importlib.util import find_spec; not (find_spec('scipy') or find_spec('openpyxl'))")
    assert worker.evaluate(LOAD_PART, "pandas") == "There is no part named pandas."

    host.faults["scipy.bin"] = 503
    assert worker.evaluate(LOAD_PART, "scipy") == "Could not load runtime/scipy.bin: the server answered 503."
    host.faults.clear()
    fractions = worker.evaluate(LOAD_PART, "scipy")
    assert fractions == sorted(fractions)
    assert fractions[0] < fractions[-1] == 1
    # Student's t with one degree of freedom is Cauchy's distribution, whose upper quartile is tan(π/4).
    assert python(page, "import scipy.stats; float(scipy.stats.t.ppf(0.75, 1))") == pytest.approx(1)
    assert python(page, "import scipy.linalg; float(scipy.linalg.det([[1, 2], [3, 4]]))") == pytest.approx(-2)

    assert worker.evaluate(LOAD_PART, "workbook")[-1] == 1
    assert python(page, "import openpyxl.utils; openpyxl.utils.get_column_letter(27)") == "AA"
    assert not {name for name in packs(page) if "rest" in name}
    assert python(page, "import scipy.cluster.vq as vq; float(vq.whiten([[0.0], [4.0]])[1, 0])") == 2


def test_a_module_left_out_is_fetched_when_it_is_imported(new_page, host):
    page = new_page(host.url)
    page.watch.allow("404")
    visit(page, host.url, "column")
    host.faults["rest.bin"] = 404
    with pytest.raises(Exception, match=r"ImportError: The module wave could not be fetched.*rest\.bin.*404"):
        python(page, "import wave")
    host.faults.clear()
    assert python(page, "import wave; wave.WAVE_FORMAT_PCM") == 1
    # Imports and templates that the build deferred still work.
    assert python(page, "import panel; panel.widgets.IntSlider(value=3, end=5).value") == 3
    assert python(page, "import bokeh.models as m; all(hasattr(m, name) for name in m.__all__) and 'Div' in m.__all__")
    assert "<script" in python(page, "from bokeh.core.templates import SCRIPT_TAG; SCRIPT_TAG.render(js_code='1')")
