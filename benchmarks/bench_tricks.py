"""The start's two tricks on another program's insides, each against the site without it."""

import dataclasses
import gzip
from collections.abc import Iterator

import rig
from bench_start import cold_start, ratio
from measure import Row
from pilaster_site.bundle import assemble
from pilaster_site.bundle.packs import Files

ROUNDS = 15  # The gains are small beside the scatter of one start.


def with_stock_interpreter(site: Files) -> Files:
    stock = assemble.downloads()[0].files["pyodide.asm.wasm"].read_bytes()
    return site | {path: gzip.compress(stock) for path in site if path.endswith("/interpreter.bin")}


def with_stock_dataclasses() -> Files:
    sources, boot = assemble.read_sources(), "pilaster_site/bundle/boot.py"
    before, after = sources.python[boot].split(b"    _compile_methods_late()\n")
    return assemble.site_files(dataclasses.replace(sources, python=sources.python | {boot: before + after}))


def run() -> Iterator[Row]:
    site = rig.tuned_site()
    rivals = {
        "An idle try in Python's loop": with_stock_interpreter(site),
        "Dataclasses' methods compiled at first use": with_stock_dataclasses(),
    }
    with rig.chromium() as browser, rig.served(site) as tuned:
        for trick, rival in rivals.items():
            with rig.served(rival) as without:
                pairs = [(cold_start(browser, tuned), cold_start(browser, without)) for _ in range(1 + ROUNDS)]
            ours, theirs = zip(*pairs[1:], strict=True)  # The first pair waits for the servers' gzip.
            yield ratio(trick, ours, "answer", theirs, "answer", "the cold start without it", 1)
