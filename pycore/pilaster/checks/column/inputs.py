"""The column's inputs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from pilaster.base.declaration import declare, like
from pilaster.base.inputs import Choice, Flag, Number, Rows
from pilaster.base.units import AREA, DENSITY, LENGTH, STRESS
from pilaster.checks.bar_input import BarName
from pilaster.checks.column.layout import Placement
from pilaster.checks.column.load_inputs import LoadInputs, implied_frame
from pilaster.checks.column.seismic_inputs import SeismicInputs, has_shear
from pilaster.codes.column import CODES
from pilaster.mechanics.bars import BAR_SIZES
from pilaster.mechanics.outline import MAX_VERTICES
from pilaster.mechanics.section import MAX_BARS

When = Callable[["ColumnInputs"], bool]
Shape = Literal["rectangle", "circle", "l", "t", "hollow", "tube", "polygon"]
SHAPES = {
    "rectangle": "Rectangle",
    "circle": "Circle",
    "l": "L",
    "t": "T",
    "hollow": "Hollow rectangle",
    "tube": "Hollow circle",
    "polygon": "Polygon",
}
ROUND: tuple[Shape, ...] = ("circle", "tube")


@dataclass(frozen=True, kw_only=True)
class _Holes(Rows):
    """Also takes a list of rings, [[[x, y], ...], ...]."""

    def cells(self, raw: object) -> list[list[Any]]:
        rows = super().cells(raw)
        if rows and all(row and all(isinstance(cell, list | tuple) for cell in row) for row in rows):
            return [[*point, number] for number, ring in enumerate(rows, 1) for point in ring]
        return rows


def layout_rule(inputs: "ColumnInputs") -> Placement:
    if inputs.bars:
        return Placement.GIVEN
    if inputs.shape in ROUND or (inputs.shape == "rectangle" and inputs.transverse == "spiral"):
        return Placement.RING
    return Placement.FACES if inputs.shape == "rectangle" else Placement.SPACING


def implied(given: Mapping[str, Any]) -> dict[str, object]:
    follows: dict[str, object] = {}
    if "outline" in given:
        follows["shape"] = "polygon"
    elif "diameter" in given and not {"b", "h"} & given.keys():
        follows["shape"] = "circle"
    if "length" in given:
        follows["slenderness"] = implied_frame(given)
    return follows


def _shape(*shapes: Shape) -> When:
    return lambda inputs: inputs.shape in shapes


def _placed(*rules: Placement) -> When:
    return lambda inputs: layout_rule(inputs) in rules


def _detailed(inputs: "ColumnInputs") -> bool:
    return CODES[inputs.code].factored


def _has_ties(inputs: "ColumnInputs") -> bool:
    return _detailed(inputs) or not inputs.bars


def _uses_fyt(inputs: "ColumnInputs") -> bool:
    code = CODES[inputs.code]
    by_spiral = inputs.transverse == "spiral" and code.factored and "spiral ratio" in code.clauses
    wanted = has_shear(inputs) or inputs.fyt is not None  # the shear strengths are given even with no shear
    return by_spiral or inputs.seismic != "none" or (code.shear is not None and wanted)


def high_grade_ties(fy: float) -> float | None:
    """Ties are often weaker than bars above Grade 60, so taking the bars' grade for them has to be said."""
    return fy if fy > 420 else None


def _has_legs(inputs: "ColumnInputs") -> bool:
    return _detailed(inputs) and inputs.shape not in ROUND and inputs.transverse != "spiral"


def _has_end_zones(inputs: "ColumnInputs") -> bool:
    return inputs.seismic != "none" or CODES[inputs.code].end_spacing_factor is not None


def _bundles_in_a_rectangle(inputs: "ColumnInputs") -> bool:
    return inputs.bundle > 1 and layout_rule(inputs) == Placement.FACES


def may_reduce_area(inputs: "ColumnInputs") -> bool:
    return _detailed(inputs) and "reduced area" in CODES[inputs.code].clauses and inputs.seismic == "none"


def _coordinate(name: str) -> Number:
    return Number(name, name, quantity=LENGTH, limits=(-1e6, 1e6), default=0)


_BOXED = _shape("rectangle", "l", "t", "hollow")
_BY_RULE = _placed(Placement.RING, Placement.FACES, Placement.SPACING)
_SIZES = {name: f"{name} ({size.standard})" for name, size in BAR_SIZES.items()}
_HEXAGON = ((-200, -300), (200, -300), (350, 0), (200, 300), (-200, 300), (-350, 0))
# What to type, for one who gave an input where it does not apply.
_BY_COORDINATES = "Bars given by coordinates replace it."
_NOT_BOXED = "A circle takes diameter, and a polygon outline. For a rectangle, set shape=rectangle."
_NOT_FACES = f"A circle or a spiral takes n_bars, and other shapes bar_spacing. {_BY_COORDINATES}"
_NOT_RING = (
    "A tied rectangle takes bars_b and bars_h, corners included: 3 and 3 make 8 bars. Other straight-sided "
    f"shapes take bar_spacing. {_BY_COORDINATES}"
)
_NOT_SPACING = f"A tied rectangle takes bars_b and bars_h, and a circle or a spiral n_bars. {_BY_COORDINATES}"
_NOT_DETAILED = "Choose a design code: nominal has no detailing rules."


# fmt: off
def _legs(axis: str) -> Number:
    return Number("", f"Legs along {axis}", group="Bars", limits=(2, 250), slider=(2, 10), integer=True, folded=True,
        when=_has_legs, instead="It needs straight-sided ties, under a design code. A round hoop has two legs.",
        help=f"Parallel to {axis}, the hoop's two included; they carry V{axis}. Left blank, they are designed.")


class _SectionInputs(LoadInputs):
    shape: Shape = declare(Choice, "Shape", group="Section", options=SHAPES, default="rectangle",
        help="Giving an outline makes it a polygon, and a diameter alone a circle.")
    b: float = declare(Number, "Width", symbol="b", group="Section", quantity=LENGTH, default=500, limits=(50, 20_000),
        slider=(250, 1500), when=_BOXED, help="Overall size along x.", instead=_NOT_BOXED)
    h: float = declare(Number, "Depth", symbol="h", group="Section", quantity=LENGTH, default=500, limits=(50, 20_000),
        slider=(250, 1500), when=_BOXED, help="Overall size along y.", instead=_NOT_BOXED)
    diameter: float = declare(Number, "Diameter", symbol="D", group="Section", quantity=LENGTH, default=600,
        limits=(50, 20_000), slider=(300, 1500), when=_shape(*ROUND), help="Outside diameter.",
        instead="Set shape=circle, and leave out b and h.")
    web: float = declare(Number, "Web", symbol="t_w", group="Section", quantity=LENGTH, default=250,
        limits=(30, 20_000), slider=(150, 600), when=_shape("l", "t"), help="Thickness of the limb that runs along y.",
        instead="Set shape=l or shape=t.")
    flange: float = declare(Number, "Flange", symbol="t_f", group="Section", quantity=LENGTH, default=250,
        limits=(30, 20_000), slider=(150, 600), when=_shape("l", "t"),
        help="Thickness of the limb that runs along x: at the bottom of an L, at the top of a T.",
        instead="Set shape=l or shape=t.")
    wall: float = declare(Number, "Wall", symbol="t", group="Section", quantity=LENGTH, default=150,
        limits=(30, 10_000), slider=(100, 500), when=_shape("hollow", "tube"), help="Wall thickness.",
        instead="Set shape=hollow or shape=tube.")
    outline: tuple[tuple[float, float], ...] = declare(Rows, "Outline", group="Section",
        columns=(_coordinate("x"), _coordinate("y")), default=_HEXAGON, count=(3, MAX_VERTICES + 1),
        when=_shape("polygon"), help="The vertices in order, either way round. The origin may be anywhere.",
        instead="Set shape=polygon.")
    holes: tuple[tuple[float, float, int], ...] = declare(_Holes, "Holes", group="Section", folded=True,
        count=(0, MAX_VERTICES), required=2, when=_shape("polygon"),
        columns=(_coordinate("x"), _coordinate("y"),
             Number("hole", "Hole", limits=(1, MAX_VERTICES), integer=True, default=1)),
        help="The vertices of each hole in order, with that hole's number.",
        instead="Give an outline, or set shape=hollow or shape=tube.")

    fc: float = declare(Number, "Concrete strength", symbol="fprime_c", group="Materials", quantity=STRESS, default=35,
        limits=(10, 150), slider=(20, 100), help="Specified, or characteristic, cylinder strength.")
    fy: float = declare(Number, "Bar yield strength", symbol="f_y", group="Materials", quantity=STRESS, default=420,
        limits=(150, 1000), slider=(280, 690), help="Specified, or characteristic.")
    lightweight: float = declare(Number, "Lightweight factor", symbol="lambda_", group="Materials", default=1,
        limits=(0.75, 1), folded=True,
        help="1 for normal-weight concrete. Less lowers the shear strength and Ec, and lengthens laps.")
    density: float | None = declare(Number, "Concrete density", symbol="w_c", group="Materials", quantity=DENSITY,
        limits=(1440, 2565), slider=(1450, 2500), folded=True,
        help="Sets Ec. Left blank, it follows from the lightweight factor.")
    Es: float = declare(Number, "Steel modulus", symbol="E_s", group="Materials", quantity=STRESS, default=200_000,
        limits=(100_000, 300_000), slider=(180_000, 220_000), folded=True, assumed=False,
        help="Of the longitudinal bars.")
    fyt: float | None = declare(Number, "Tie yield strength", symbol="f_yt", group="Materials", quantity=STRESS,
        limits=(150, 1500), slider=(280, 700), folded=True, help="Left blank, the same as the bars'.",
        guess=lambda i: high_grade_ties(i.fy),
        when=_uses_fyt, instead="It needs a shear, a seismic system, or transverse=spiral under ACI, KDS or CSA.")

    bar: str = declare(BarName, "Bar size", group="Bars", options=_SIZES, default="25mm", when=_BY_RULE, assumed=True,
        help="ASTM (#8), KS (D25), CSA (25M) or metric (25mm), with its tabulated area.", instead=_BY_COORDINATES)
    bars_b: int = declare(Number, "Bars along b", symbol="n_b", group="Bars", default=4, limits=(2, 250),
        slider=(2, 10), integer=True, when=_placed(Placement.FACES),
        help="In each of the top and bottom faces, corners included.", instead=_NOT_FACES)
    bars_h: int = declare(Number, "Bars along h", symbol="n_h", group="Bars", default=4, limits=(2, 250),
        slider=(2, 10), integer=True, when=_placed(Placement.FACES), help="In each side face, corners included.",
        instead=_NOT_FACES)
    n_bars: int = declare(Number, "Bars in the ring", symbol="n", group="Bars", default=12, limits=(3, MAX_BARS),
        slider=(4, 32), integer=True, when=_placed(Placement.RING),
        help="Evenly round a circle, the first on the +y axis.", instead=_NOT_RING)
    bar_spacing: float = declare(Number, "Bar spacing", symbol="s_b", group="Bars", quantity=LENGTH, default=200,
        limits=(20, 5000), slider=(80, 400), when=_placed(Placement.SPACING),
        help="A bar goes in each corner, and others between at no more than this, centre to centre.",
        instead=_NOT_SPACING)
    transverse: Literal["tied", "spiral"] = declare(Choice, "Transverse steel", group="Bars",
        options={"tied": "Ties", "spiral": "Spiral"}, default="tied",
        help="A spiral in a rectangle holds its bars in a ring.")
    cover: float = declare(Number, "Clear cover", symbol="c_c", group="Bars", quantity=LENGTH, default=40,
        limits=(0, 500), slider=(20, 80), folded=True, when=_BY_RULE, help="From the face to the outside of the tie.",
        instead=_BY_COORDINATES)
    tie: str = declare(BarName, "Tie size", group="Bars", options={"auto": "Lightest that will do", **_SIZES},
        default="auto", folded=True, when=_has_ties, help="Of the ties or the spiral.", instead=_BY_COORDINATES)
    tie_spacing: float | None = declare(Number, "Tie spacing or pitch", symbol="s", group="Bars", quantity=LENGTH,
        limits=(10, 5000), slider=(30, 600), folded=True, when=_detailed,
        help="Centre to centre, between any end zones. Left blank, it is designed.", instead=_NOT_DETAILED)
    tie_spacing_ends: float | None = declare(Number, "Spacing at the ends", symbol="s_o", group="Bars",
        quantity=LENGTH, limits=(10, 5000), slider=(30, 400), folded=True, when=_has_end_zones,
        help="In the end zones. Left blank, it is designed.", instead="It needs a seismic system, or code=ec2.")
    legs_x: int | None = like(_legs("x"))
    legs_y: int | None = like(_legs("y"))
    corner_bar: str = declare(BarName, "Corner bars", group="Bars", options={"auto": "As the others", **_SIZES},
        default="auto", folded=True, when=_placed(Placement.FACES), help="The size of the four corner bars.",
        instead="It needs a tied rectangle. Otherwise give bars by coordinates.")
    bundle: int = declare(Number, "Bars in a bundle", group="Bars", default=1, limits=(1, 4), integer=True, folded=True,
        when=_placed(Placement.FACES, Placement.RING), help="Each bar that you count becomes this many in contact.",
        instead="It needs a rectangle or a ring. Bars given by coordinates are a bundle where they touch.")
    bundled: Literal["all", "corners"] = declare(Choice, "Bundles stand", group="Bars", default="all", folded=True,
        options={"all": "At every place", "corners": "In the corners only"}, when=_bundles_in_a_rectangle,
        help="The other places then have single bars.", instead="It needs a tied rectangle, and bundle=2 or more.")
    reduced_area: bool = declare(Flag, "Reduced effective area", group="Bars", default=False, folded=True,
        when=may_reduce_area, instead="It needs ACI or KDS, and no seismic system.",
        help="For an oversized column with 0.5 to 1 % of steel: counts only the concrete of which the bars are 1 %.")
    aggregate: float = declare(Number, "Aggregate size", symbol="d_agg", group="Bars", quantity=LENGTH, default=20,
        limits=(4, 80), slider=(10, 40), folded=True, when=_detailed, assumed=False,
        help="The largest, for the clear spacing of bars.", instead=_NOT_DETAILED)
    bars: tuple[tuple[float, float, float], ...] = declare(Rows, "Bars by coordinates", group="Bars", folded=True,
        count=(0, MAX_BARS),
        columns=(_coordinate("x"), _coordinate("y"),
             Number("area", "Area", quantity=AREA, limits=(0.01, 1e6), default=500)),
        help="Replaces the layout. From the middle of the b by h box or the circle, or in a polygon's own axes.")
    choose_bars: bool = declare(Flag, "Choose bars for me", group="Bars", default=False, folded=True,
        help="Adds the lightest layouts that pass to the result. The page's own tab does the same when opened.")
# fmt: on


class ColumnInputs(_SectionInputs, SeismicInputs):
    """In the form's order: the code, the loads, the section, then slenderness, shear and the seismic system."""


INPUTS = ColumnInputs.declarations
