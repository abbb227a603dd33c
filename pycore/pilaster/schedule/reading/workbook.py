"""Streams the rows of an .xlsx workbook. It reads cells' values alone, several times faster than openpyxl does."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from pilaster.schedule.limits import LARGEST_UNPACKED, MOST_LINES, TOO_MANY_ROWS
from pilaster.schedule.reading.plain_rows import PlainRows, place_of
from pilaster.schedule.reading.rows import Batch, Cell, Row, Sheet, Uncalculated

_PIECE = 6000  # bytes of XML parsed at once; so few elements die before the garbage collector looks at them
_PLAIN_PIECES = 8  # matched at once, since the row that is cut short at the end is matched in vain
_LONGEST_PLAIN = 60_000  # bytes, of what comes before the rows or of one row
_LARGEST_ELEMENT = 20_000_000  # bytes; no row or string comes near
_FULLEST_SHEET = 100 * MOST_LINES  # bytes; a smaller sheet cannot have too many rows of forces
_DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, EOFError, LookupError, RuntimeError, OSError, UnicodeError)
_NOT_XLSX = "is not an .xlsx workbook; save it as one, or as CSV"
_DAMAGED = "is damaged or is not an .xlsx workbook; open it in a spreadsheet and save it again"
_HAS_VALUE = re.compile(rb"<v>[^<]|<is>")
_ESCAPE = re.compile(r"_x([0-9A-Ca-cEFef][0-9A-Fa-f]{3}|[Dd][0-7][0-9A-Fa-f]{2})_")


class Workbook:
    """Raises ValueError, with the cause, for a file that is damaged or too large."""

    def __init__(self, data: bytes) -> None:
        self._strings: list[str] = []
        self._done = 0  # bytes
        self._uncalculated = 0  # cells, so far
        self._to_be_calculated = False  # the writer asks for that, and may have stored 0 as each formula's result
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            self._parts = {_part_name(item.filename): item for item in self._archive.infolist()}
            self._sheets, self._strings_path = self._contents()
            paths = [*self._sheets.values(), *filter(None, [self._strings_path])]
            self._size = sum(self._parts[path].file_size for path in paths)
        except (*_DAMAGE, ValueError) as error:
            if str(error) == _NOT_XLSX:
                raise
            raise ValueError(_DAMAGED) from None
        if self._size > LARGEST_UNPACKED:
            limit = f"the limit is {LARGEST_UNPACKED // 10**6} MB"
            raise ValueError(f"unpacks to {self._size / 1e6:.0f} MB; {limit}. Export only the tables of columns")

    def sheets(self) -> Iterator[Sheet]:
        """Each must be read before the next is asked for."""
        for path in self._sheets.values():
            if self._parts[path].file_size > _FULLEST_SHEET:
                yield Sheet("", "", self._count_rows(path))
        if self._strings_path:
            yield Sheet("", "", self._load_strings())
        for name, path in self._sheets.items():
            yield Sheet(name, "", self._batches(path))

    def _contents(self) -> tuple[dict[str, str], str]:
        book = next((path for kind, path in self._relations("").values() if kind == "officeDocument"), "")
        if not book.endswith(".xml"):
            raise ValueError(_NOT_XLSX)
        relations = self._relations(book)
        sheets = {}
        for item in (item for items in _children(self._pieces(book)) for item in items):
            if _local(item.tag) == "calcPr":
                self._to_be_calculated = item.get("fullCalcOnLoad") in ("1", "true")
            for sheet in item if _local(item.tag) == "sheets" else ():
                if relation := {_local(key): value for key, value in sheet.items()}["id"]:  # a macro sheet has none
                    kind, path = relations[relation]
                    if kind == "worksheet":
                        sheets[sheet.get("name", path)] = path
        return sheets, next((path for kind, path in relations.values() if kind == "sharedStrings"), "")

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        folder, name = posixpath.split(part)
        path = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            item.attrib["Id"]: (
                posixpath.basename(item.attrib["Type"]),
                _part_name(posixpath.join(folder, item.attrib["Target"].replace("\\", "/"))),
            )
            for items in _children(self._pieces(path))
            for item in items
        }

    def _pieces(self, path: str) -> Iterator[bytes]:
        with self._archive.open(self._parts[path]) as part:
            while piece := part.read(_PIECE):
                self._done += len(piece)
                yield piece

    def _count_rows(self, path: str) -> Iterator[Batch]:
        """Without parsing them, so that a sheet with too many is refused quickly."""
        count = 0
        try:
            with self._archive.open(self._parts[path]) as part:
                while piece := part.read(2_000_000):
                    count += sum(1 for row in piece.split(b"</row>")[:-1] if _HAS_VALUE.search(row))
                    if count > MOST_LINES:
                        raise ValueError(TOO_MANY_ROWS)
                    yield Batch([], 0.0)
        except _DAMAGE:
            raise ValueError(_DAMAGED) from None

    def _load_strings(self) -> Iterator[Batch]:
        try:
            for items in _children(self._pieces(self._strings_path)):
                self._strings += map(_text, items)
                yield Batch([], self._done / self._size)
        except _DAMAGE:
            raise ValueError(_DAMAGED) from None

    def _batches(self, path: str) -> Iterator[Batch]:
        """Plain rows are matched for as long as they last. The XML parser then gets the sheet without them."""
        pieces, plain, head = self._pieces(path), PlainRows(self._strings), b""
        try:
            while b"<sheetData>" not in head and len(head) < _LONGEST_PLAIN and (piece := next(pieces, b"")):
                head += piece
            head, opening, rest = head.partition(b"<sheetData>")
            several = iter(lambda: b"".join(islice(pieces, _PLAIN_PIECES)), b"")
            for piece in chain([b""], several) if opening and b"<!" not in head else ():
                found, rest = plain.read(rest + piece)
                yield Batch(found, self._done / self._size)
                if b"</row>" in rest or len(rest) > _LONGEST_PLAIN:
                    break
            number = plain.number
            for elements in _children(chain([head + opening + rest], pieces), "sheetData"):
                rows: list[Row] = []
                before = self._uncalculated
                for element in elements:
                    number = int(element.get("r") or number + 1)
                    if cells := self._cells(element, number):
                        rows.append((number, cells))
                yield Batch(rows, self._done / self._size, self._uncalculated > before)
        except (*_DAMAGE, ValueError):
            raise ValueError(_DAMAGED) from None

    def _cells(self, row: Element, number: int) -> list[Cell]:
        cells: list[Cell] = []
        strings, value_tag, formula_tag = self._strings, row.tag[:-3] + "v", row.tag[:-3] + "f"
        place = -1
        for cell in row:
            place = place_of(name.rstrip("0123456789")) if (name := cell.get("r")) else place + 1
            kind, stored = cell.get("t"), cell.findtext(value_tag)
            value: Cell
            if cell.find(formula_tag) is not None and self._lacks_result(kind, stored):
                value = Uncalculated(f"{_letters(place)}{number}")
                self._uncalculated += 1
            elif not stored:
                value = _text(cell[-1]) if kind == "inlineStr" and len(cell) else ""
            elif kind is None or kind == "n":
                value = float(stored)
            elif kind == "s":
                value = strings[int(stored)]
            else:
                value = ("FALSE" if stored == "0" else "TRUE") if kind == "b" else _unescaped(stored)
            if value != "":
                if place < len(cells):
                    raise ParseError("cells are out of order")
                if place > len(cells):
                    cells += [""] * (place - len(cells))
                cells.append(value)
        return cells

    def _lacks_result(self, kind: str | None, stored: str | None) -> bool:
        if stored is None:
            return kind != "inlineStr"
        if not stored.strip():
            return kind != "str"  # which is a result of ""
        return self._to_be_calculated and kind in (None, "n", "str") and not stored.strip().strip("0.")


def _children(pieces: Iterable[bytes], parent_name: str = "") -> Iterator[list[Element]]:
    """The finished children of the root, or of its child of that name, as each piece of the part is parsed."""
    builder = TreeBuilder()
    holder = builder.start("holder", {})  # gives us the tree while it grows, with no Python call for each element
    parser, held = XMLParser(target=builder), 0
    for piece in chain(pieces, [b""]):
        held += len(piece)
        if b"<!DOCTYPE" in piece or held > _LARGEST_ELEMENT:
            raise ParseError
        parser.feed(piece)
        if not piece:
            parser.close()
        parents = [item for root in holder for item in root if _local(item.tag) == parent_name]
        for parent in parents if parent_name else list(holder):
            finished = parent[: -1 if piece else None]
            del parent[: len(finished)]
            held = 0 if finished else held
            yield finished


def _part_name(path: str) -> str:
    """Names of parts ignore case, and Excel opens those written with backslashes."""
    return posixpath.normpath(path.replace("\\", "/")).lstrip("/").lower()


def _letters(place: int) -> str:
    return (_letters(place // 26 - 1) if place >= 26 else "") + chr(65 + place % 26)


def _local(tag: str) -> str:
    return tag.rpartition("}")[2]


def _text(item: Element) -> str:
    """A string's runs joined, without the phonetic guide that East Asian editions add."""
    if len(item) == 1 and item[0].text and not len(item[0]):
        text = item[0].text
    else:
        runs = [part for child in item for part in (child if _local(child.tag) == "r" else [child])]
        text = "".join(run.text or "" for run in runs if _local(run.tag) == "t")
    return _unescaped(text)


def _unescaped(text: str) -> str:
    return (_ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text).strip()
