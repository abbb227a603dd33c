"""Everything the worker downloads, and what Python pre-renders for the page."""

import gzip
import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pilaster_site.bundle import cache, trim
from pilaster_site.bundle.console import say
from pilaster_site.bundle.eval_loop import with_idle_try
from pilaster_site.bundle.libraries import PART_OF, PARTS, compile_files, compiled_libraries
from pilaster_site.bundle.node import Interpreter, package_index
from pilaster_site.bundle.packs import Files, module_name, pack, unpack


@dataclass(frozen=True)
class PythonAssets:
    files: Files
    on_demand: list[str]
    placeholders: dict[str, str]
    models: list[str]


def python_assets(
    interpreter: Interpreter, downloads: list[Path], sources: Files, recipe: str, embeds: list[str]
) -> PythonAssets:
    """`sources` are our own Python and its data; `recipe` names the version of the build's own code.

    `embeds` are the links of the site's own embeds, which are pre-rendered too.
    """
    libraries = compiled_libraries(interpreter, downloads)
    key = cache.digest(sources, recipe, *embeds, *(path.name for path in libraries.values()))
    imports = trim.library_imports(sources)
    rehearsal = unpack(
        cache.remembered("rehearsals", key, lambda: pack(_rehearse(interpreter, libraries, sources, imports, embeds)))
    )
    files = {path.removeprefix("files/"): data for path, data in rehearsal.items() if path.startswith("files/")}

    def add(name: str, content: bytes) -> dict[str, Any]:
        # Not named .gz: some hosts would then have the browser inflate it behind the worker's back.
        path = f"runtime/{name}.bin"
        files[path] = cache.remembered("gzipped", cache.digest(content, "gzip"), lambda: _gzipped(content))
        return {"path": path, "size": len(files[path])}

    def add_rest(name: str, rest: Files) -> dict[str, Any]:
        return add(name, pack(rest)) | {"modules": " ".join(filter(None, map(module_name, sorted(rest))))}

    common, ours = unpack(libraries["start"].read_bytes()), unpack(rehearsal["compiled"])
    ours |= {path: files.pop(path) for path in sorted(files) if path.startswith("site-packages/")}
    used = trim.select(common, json.loads(rehearsal["modules"]))
    later = trim.without(common, used)
    first, ours_first = (trim.select(each, json.loads(rehearsal["first"])) for each in (used, ours))
    wasm, idle_try = with_idle_try(interpreter.files["pyodide.asm.wasm"].read_bytes())
    packages = {path: data for path, data in first.items() if path.startswith("site-packages/")}
    # The worker starts Python on the first two while the others are still on their way.
    start = [add("interpreter", wasm), add("standard", pack(trim.without(first, packages)))]
    start += [add("libraries", pack(packages)), add("pilaster", pack(ours_first))]
    parts: dict[str, Any] = {"start": {"files": start, "rest": add_rest("rest", later)}}
    parts["dashboard"] = {"files": [add_rest("dashboard", trim.without(used | ours, first | ours_first))]}
    for part in PARTS:
        own = unpack(libraries[part].read_bytes())
        needed = trim.select(own | later, trim.part_modules(interpreter, libraries, part, imports))
        parts[part] = {"files": [add(part, pack(needed))], "rest": add_rest(f"{part}-rest", trim.without(own, needed))}

    runtime = interpreter.lock.runtime
    listing = {"python": runtime.python, "packageIndex": package_index(runtime), "idleTry": idle_try, "parts": parts}
    files["downloads.js"] = f"export default {json.dumps(listing, separators=(',', ':'))};\n".encode()
    # Named .js, because not every host knows the type of .mjs.
    files["runtime/pyodide.js"] = interpreter.files["pyodide.mjs"].read_bytes()
    files["runtime/pyodide.asm.js"] = interpreter.files["pyodide.asm.js"].read_bytes()
    # The small workbook pack is stored with the app, so that a tab left open over an update can still export.
    on_demand = [part["rest"]["path"] for part in parts.values() if "rest" in part]
    on_demand += [parts[large]["files"][0]["path"] for large in ("scipy", "dxf")]
    return PythonAssets(files, on_demand, json.loads(rehearsal["placeholders"]), json.loads(rehearsal["models"]))


def _gzipped(content: bytes) -> bytes:
    return gzip.compress(content, mtime=1)  # With 0, the header differs between versions of Python.


def _rehearse(
    interpreter: Interpreter, libraries: Mapping[str, Path], sources: Files, imports: list[str], embeds: list[str]
) -> Files:
    say("Compiling Pilaster, pre-rendering the page and tracing its imports")
    compiled = compile_files(
        interpreter, {f"site-packages/{path}": data for path, data in sources.items()}, strip=False
    )
    modules = [name for name in map(module_name, sorted(compiled)) if name and not name.endswith("__main__")]
    script = [f"import {name}" for name in modules] + [line for line in imports if trim.part_of(line) == "start"]
    with cache.scratch() as folder:
        wanted = {"site-packages/pilaster_site/dashboard/embeds.json": json.dumps(embeds).encode()}  # see prerender.py
        (folder / "pilaster").write_bytes(pack(compiled | wanted))
        packs = {part: [path] for part, path in libraries.items()}
        packs["start"].append(folder / "pilaster")
        result = interpreter.run("rehearse", json.dumps({"imports": script, "parts": PART_OF}).encode(), packs=packs)
    return result | {"compiled": pack(compiled)}
