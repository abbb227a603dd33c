"""Keeps Chromium from compiling Python's evaluation loop over and over.

V8 optimises WebAssembly by guessing where indirect calls go, and throws the code away at each wrong guess. The loop is
the interpreter's largest function, and each new import proves a guess wrong. V8 makes no such bets in a function that
has a `try` block, so the loop is given one that does nothing.
"""

from pilaster_site.bundle.console import BuildError

LOOP = b"_PyEval_EvalFrameDefault"
# From the WebAssembly specification, "Binary Format", and its legacy exception handling.
_IMPORTS, _EXPORTS, _CODE = 2, 7, 10
_FUNCTION, _TABLE, _MEMORY = range(3)
_TRY_IF_FALSE = bytes.fromhex("0640 4100 0440")
_CALL_WITH_OWN_ARGUMENTS = bytes.fromhex("2000 2001 2002 10")
_DROP_AND_CATCH_ALL = bytes.fromhex("1a 0b 19 0b")


def with_idle_try(wasm: bytes) -> tuple[bytes, tuple[int, int]]:
    """The interpreter with `try { if (0) loop(…) } catch {}` at the head of its loop; and where that block lies."""
    sections = _sections(wasm)
    index = _exported_function(_Reader(wasm, sections[_EXPORTS]), LOOP)
    block = _TRY_IF_FALSE + _CALL_WITH_OWN_ARGUMENTS + _encoded(index) + _DROP_AND_CATCH_ALL

    code = _Reader(wasm, sections[_CODE])
    section_size, after_section_size = code.number(), code.at
    code.number()
    for _ in range(index - _imported_functions(_Reader(wasm, sections[_IMPORTS]))):
        code.vector()
    body, body_size, after_body_size = code.at, code.number(), code.at
    for _ in range(code.number()):  # its locals: how many, of which type
        code.number(), code.number()

    head = wasm[after_section_size:body] + _encoded(body_size + len(block)) + wasm[after_body_size : code.at]
    growth = len(head) + len(block) - (code.at - after_section_size)
    before = wasm[: sections[_CODE]] + _encoded(section_size + growth) + head
    return before + block + wasm[code.at :], (len(before), len(before) + len(block))


class _Reader:
    def __init__(self, wasm: bytes, at: int) -> None:
        self.wasm, self.at = wasm, at

    def number(self) -> int:
        """Unsigned LEB128: seven bits a byte, the lowest first."""
        byte = self.wasm[self.at]
        self.at += 1
        return byte if byte < 128 else byte - 128 + 128 * self.number()

    def vector(self) -> bytes:
        size = self.number()
        self.at += size
        return self.wasm[self.at - size : self.at]


def _encoded(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number % 128 + 128]) + _encoded(number // 128)


def _sections(wasm: bytes) -> dict[int, int]:
    """For each kind of section, where its size stands."""
    reader, places = _Reader(wasm, 8), {}
    while reader.at < len(wasm):
        kind = reader.number()
        places[kind] = reader.at
        reader.vector()
    return places


def _exported_function(exports: _Reader, wanted: bytes) -> int:
    exports.number()
    for _ in range(exports.number()):
        name, kind, index = exports.vector(), exports.number(), exports.number()
        if (name, kind) == (wanted, _FUNCTION):
            return index
    raise BuildError(f"This interpreter exports no {wanted.decode()}; see {__file__}.")


def _imported_functions(imports: _Reader) -> int:
    """They come first in the numbering of functions, and have no code."""
    imports.number()
    count = 0
    for _ in range(imports.number()):
        _, _, kind = imports.vector(), imports.vector(), imports.number()
        count += kind == _FUNCTION
        if kind != _MEMORY:
            imports.number()  # a type; for a tag, its attribute
        if kind in (_TABLE, _MEMORY):
            has_maximum = imports.number() & 1
            for _ in range(1 + has_maximum):
                imports.number()
        elif kind != _FUNCTION:
            imports.number()  # a global's mutability; a tag's type
    return count
