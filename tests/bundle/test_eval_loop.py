"""The edit to the interpreter. Expected modules are assembled here by hand, from the WebAssembly specification."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from pilaster_site.bundle.console import BuildError
from pilaster_site.bundle.eval_loop import LOOP, with_idle_try

# try; i32.const 0; if; local.get 0, 1, 2; call 3; drop; end; catch_all; end
BLOCK = bytes.fromhex("0640 4100 0440 2000 2001 2002 1003 1a 0b 19 0b")
IMPORTS = [
    bytes.fromhex(kind)
    for kind in (
        "00 00",  # a function
        "01 70 00 8001",  # a table of at least 128
        "02 01 01 808002",  # a memory of 1 to 32,768 pages
        "03 7f 01",  # a global
        "04 00 00",  # a tag
        "00 00",  # another function
    )
]


def sized(content):
    size, digits = len(content), []
    while size >> 7:
        digits.append(size & 0x7F | 0x80)
        size >>= 7
    return bytes([*digits, size]) + content


def section(kind, entries):
    return bytes([kind]) + sized(bytes([len(entries)]) + b"".join(entries))


def module(head=b"", before=0, nops=0, name=LOOP):
    """Two imported functions and three of its own, of which the middle one, number 3, is the loop."""
    loop = bytes.fromhex("02 c8017f 017c") + head + b"\x01" * nops + bytes.fromhex("2000 0b")
    other = b"\x00" + b"\x01" * before + bytes.fromhex("2001 0b")
    return b"".join(
        [
            b"\0asm\1\0\0\0",
            section(1, [bytes.fromhex("60 037f7f7f 017f")]),
            section(2, [sized(b"env") + sized(b"name") + kind for kind in IMPORTS]),
            section(3, [b"\0"] * 3),
            section(7, [sized(b"other") + b"\x00\x02", sized(name) + b"\x00\x03"]),
            section(10, [sized(other), sized(loop), sized(other)]),
            section(11, []),
        ]
    )


@given(before=st.integers(0, 200), nops=st.integers(0, 200))
@example(before=0, nops=110)  # the function's size takes one more byte
@example(before=0, nops=95)  # the section's size does
def test_the_block_goes_after_the_loops_locals_and_all_sizes_follow(before, nops):
    edited, (start, end) = with_idle_try(module(before=before, nops=nops))
    assert edited == module(BLOCK, before, nops)
    assert edited[start:end] == BLOCK


def test_an_interpreter_without_the_loop_stops_the_build():
    with pytest.raises(BuildError, match="exports no _PyEval_EvalFrameDefault"):
        with_idle_try(module(name=b"renamed"))
