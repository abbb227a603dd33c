"""licences.txt: the licence of Pilaster and of everything that the site carries."""

import re
import zipfile
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from pilaster_site.bundle.console import BuildError
from pilaster_site.bundle.lock import Runtime

# For the downloads that hold no licence file of their own.
TEXTS = Path(__file__).with_name("licences")
_LICENCE_FILE = re.compile(r"(^|/)(LICEN[CS]E|COPYING|NOTICE)[^/]*$", re.IGNORECASE)


def licences(runtime: Runtime, archives: Iterable[Path]) -> bytes:
    sections = {"Pilaster": _own_licence()}
    sections |= {path.stem: path.read_text(encoding="utf-8") for path in sorted(TEXTS.glob("*.txt"))}
    for path in sorted(path for path in archives if path.suffix == ".whl"):
        with zipfile.ZipFile(path) as wheel:
            names = [name for name in wheel.namelist() if _LICENCE_FILE.search(name) and "/dist/" not in name]
            if not names:
                raise BuildError(f"{path.name} holds no licence file, so it cannot be shipped.")
            title = " ".join(path.name.split("-")[:2])
            sections |= {f"{title}: {name}": wheel.read(name).decode(errors="replace") for name in names}
    introduction = (
        "This site is Pilaster together with the software below, compiled and trimmed to the parts that it uses.\n"
        "Pyodide, NumPy, Bokeh, Panel and param are altered to start sooner; Pilaster's build holds the alterations.\n"
        f"The source of Pyodide {runtime.version} and of the libraries built into it is at "
        f"https://github.com/pyodide/pyodide/tree/{runtime.version}\n"
        "The source of each Python package is in its own published release of the version named.\n"
    )
    rule = "=" * 100
    return "\n".join([introduction, *(f"{rule}\n{title}\n{rule}\n{text}" for title, text in sections.items())]).encode()


def _own_licence() -> str:
    root = Path(__file__).parents[3]
    if (root / "site" / "pilaster_site").is_dir():
        return (root / "LICENSE").read_text(encoding="utf-8")
    return metadata.distribution("pilaster").read_text("licenses/LICENSE") or "MIT"
