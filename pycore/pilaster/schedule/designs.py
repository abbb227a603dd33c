"""From a row of the table of sections to a column that can be checked, or the reason it cannot."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from pilaster.base.errors import InputError, Problem
from pilaster.base.scope import assumed, is_load, value_taken
from pilaster.base.units import LENGTH, Phrase
from pilaster.checks.column import CHECK as COLUMN
from pilaster.checks.column.inputs import ColumnInputs
from pilaster.checks.column.loading import Bracing, bracing_from, loads_of
from pilaster.checks.column.model import Column, column_from
from pilaster.checks.column.seismic import Seismic, in_frame, seismic_from
from pilaster.checks.floor_transfer import CHECK as FLOOR
from pilaster.checks.floor_transfer.inputs import FloorInputs
from pilaster.checks.floor_transfer.model import Joint, joint_of
from pilaster.mechanics import shapes
from pilaster.mechanics.outline import Circle
from pilaster.schedule.sections import ESSENTIAL, FROM_STATIONS, OF_COLUMN, OF_FLOOR, SectionRow, read_row

_SIZES = ("b", "h", "diameter")
_LENGTHS = ("length", "length_y")


@dataclass(frozen=True, eq=False)
class Design:
    """A row, completed with a size from the force file where it gives none."""

    row: int
    name: str
    given: Mapping[str, Any]  # the inputs of the column check, but for the loads; the length may be FROM_STATIONS
    floor: Mapping[str, Any]  # those of floor-transfer that the row gives
    column: Column
    bracing: Bracing | None  # its lengths are a stand-in: each member has its own
    unused: tuple[str, ...]  # the row's cells that do not apply
    assumed: Mapping[str, Any] = field(default_factory=dict)  # what it does not give, with the value taken
    sway_implied: bool = False  # by its other cells, with no word on the frame
    seismic: Seismic | None = None  # its lengths too are a stand-in
    mark: str = ""

    @cached_property
    def batch(self) -> tuple[object, ...]:
        """Designs with an equal batch are checked in one go."""
        return (self.bracing is None, *sorted(item for item in self.given.items() if item[0] not in _LENGTHS))

    @cached_property
    def floor_inputs(self) -> dict[str, Any]:
        """Those of floor-transfer, but for the load. Empty for a shape that its page does not have."""
        column, (b, h) = self.column, self.column.outline.extent
        if column.outline not in (Circle(b), shapes.rectangle(b, h)):
            return {}
        shape = {"shape": "circle", "c": b} if isinstance(column.outline, Circle) else {"c": b, "c2": h}
        return {**self._floor_basis, **shape, "Ast": column.section.steel_area}

    @property
    def _floor_basis(self) -> dict[str, Any]:
        column = self.column
        transverse = "spiral" if column.spiral else "tied"
        return {
            "code": self.given["code"],
            **self.floor,
            "fcc": column.fc,
            "fy": column.steel.fy,
            "transverse": transverse,
        }

    def joint(self, column: Column) -> Joint:
        """Through the floor, with this design's bars or with others."""
        joint = joint_of(FloorInputs.of(FLOOR.read(self._floor_basis)))
        return replace(joint, outline=column.outline, c=column.outline.least_width, steel=column.section.steel_area)


def design_of(
    index: int, row: SectionRow, size: Mapping[str, float], basis: Mapping[str, object], *, sheared: bool = False
) -> Design:
    """Raises InputError, with the row's columns as its fields."""
    values, problems = read_row(row)
    if problems:
        raise InputError(*problems[0], *problems[1:])
    given = {item.name: values[item.name] for item in OF_COLUMN if values.get(item.name) is not None}
    if not given.keys() & {*_SIZES, "shape"} - size.keys() or given.get("shape") in ("rectangle", "circle"):
        given = {**size, **given}
    if "diameter" in given and "shape" not in given and given.keys() & {"b", "h"}:
        raise InputError("diameter", "is given as well as b or h; give one size, or the shape")
    stand_in = {"length": 3000} if given.get("length") == FROM_STATIONS else {}
    inputs = ColumnInputs.of(COLUMN.read({**basis, **given, **stand_in, **({"Vx": 1} if sheared else {})}))
    applicable = [item.name for item in COLUMN.applicable(inputs)]
    if missing := [name for name in applicable if name in ESSENTIAL and name not in given]:
        raise InputError(missing[0], "is not given", *(Problem(name, "is not given") for name in missing[1:]))
    if "length_y" in given and "length" not in given:
        raise InputError("length", "is not given, but length_y is")
    used = {**basis, **{name: value for name, value in given.items() if name in applicable}}
    for switch in ("shape", "slenderness"):  # so that leaving out a cell that does not apply changes nothing
        if inputs[switch] != COLUMN.defaults[switch]:
            used[switch] = inputs[switch]
    floor = {item.name: values[item.name] for item in OF_FLOOR if item.name in values}
    unused = [
        name for name in row if (name in given and name not in applicable) or (name in floor and "fcs" not in floor)
    ]
    not_given = [COLUMN.declared[name] for name in assumed(COLUMN.declared, inputs)]
    design = Design(
        row=index,
        name=row.get("section") or f"Row {index + 1}",
        given=used,
        floor=floor if "fcs" in floor else {},
        column=column_from(inputs),
        bracing=bracing_from(inputs),
        unused=tuple(unused),
        assumed={item.name: value_taken(item, inputs) for item in not_given if not is_load(item)},
        sway_implied=inputs["slenderness"].startswith("sway") and "slenderness" not in given,
        seismic=seismic_from(inputs),
        mark=row.get("mark", ""),
    )
    if design.seismic:
        in_frame(design.column, loads_of(0.0, 0.0, 0.0), design.seismic)  # which refuses a shape that has no rules
    if design.floor:
        _refuse_floor_with_national_values(inputs)
        design.joint(design.column)
    return design


def _refuse_floor_with_national_values(inputs: ColumnInputs) -> None:
    if any(inputs[name] != COLUMN.defaults[name] for name in ("alpha_cc", "gamma_c", "gamma_s")):
        raise InputError("fcs", "floor transfer has only the Eurocode's recommended factors, not national ones")


def size_text(size: Mapping[str, Any]) -> str:
    if "diameter" in size:
        return Phrase("Ø {}", LENGTH(size["diameter"]))
    return Phrase("{} × {}", LENGTH(size["b"]), LENGTH(size["h"]))


def size_differs(design: Design, size: Mapping[str, float]) -> bool:
    """From that which the force file has for the member, and with which its forces were found."""
    return any(abs(design.given.get(name, 0.0) - length) > 0.5 for name, length in size.items())
