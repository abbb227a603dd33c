"""The inputs of `beam-joint`. The column's are those of `column`, with the same names, meanings and defaults."""

from collections.abc import Mapping
from typing import Any, Literal

from pilaster.base.declaration import Declared, Named, declare, like
from pilaster.base.inputs import Choice, Flag, Input, Number
from pilaster.base.units import AREA, FORCE, LENGTH, MOMENT, SPAN, STRESS
from pilaster.checks.bar_input import BarName
from pilaster.checks.column import inputs as column
from pilaster.checks.column.load_inputs import LoadRow
from pilaster.codes.beam_joint import CODES, Frame
from pilaster.mechanics.bars import BAR_SIZES

COLUMN: Mapping[str, Input] = {item.name: item for item in column.INPUTS}
JOINTS = {"interior": "Interior", "exterior": "Exterior", "roof": "Roof, interior", "knee": "Roof, exterior"}
_SYSTEMS = {
    "none": "None",
    "ordinary": "Ordinary frame",
    "intermediate": "Intermediate frame",
    "special": "Special frame",
    "piloti": "Piloti (KDS)",
}
_SIZES = {name: f"{name} ({size.standard})" for name, size in BAR_SIZES.items()}
_COLUMN, _CAGE, _BEAMS, _RIGHT, _ACROSS = "Column", "Column bars and hoops", "Beams", "Right beam", "Confinement"
_TWO = "Only joint=interior and joint=roof have a second beam."
_NOT_SEISMIC = "Set seismic=none: a seismic frame's joint is checked for the beams' strength."
_NOT_FACES = "A circle or a spiral takes n_bars."


def two_beams(inputs: "BeamJointInputs") -> bool:
    return inputs.joint in ("interior", "roof")


def at_roof(inputs: "BeamJointInputs") -> bool:
    return inputs.joint in ("roof", "knee")


def narrower_beam(inputs: "BeamJointInputs") -> float:
    return min(inputs.beam_b, inputs.right_b) if inputs.right_b and two_beams(inputs) else inputs.beam_b


def shallower_beam(inputs: "BeamJointInputs") -> float:
    return min(inputs.beam_h, inputs.right_h) if inputs.right_h and two_beams(inputs) else inputs.beam_h


def _frame(inputs: "BeamJointInputs") -> Frame:
    """Any of the code's, if it lacks the one named, which is then refused."""
    frames = CODES[inputs.code].frames
    return frames.get(inputs.seismic, frames["ordinary"])


def _boxed(inputs: "BeamJointInputs") -> bool:
    return inputs.shape == "rectangle"


def in_faces(inputs: "BeamJointInputs") -> bool:
    return _boxed(inputs) and inputs.transverse == "tied"


def _crossed(inputs: "BeamJointInputs") -> bool:
    return inputs.cross_beams > 0


def _hoop_grade(inputs: "BeamJointInputs") -> float | None:
    counts = _frame(inputs).counts_hoop_grade or inputs.transverse == "spiral"
    return column.high_grade_ties(inputs.fy) if counts else None


def _shared(name: str, group: str, **changes: Any) -> Any:
    return like(COLUMN[name], **{"group": group, "when": None, "folded": group == _CAGE, **changes})


# fmt: off
def _size(label: str, symbol: str, group: str, words: str, **more: Any) -> Any:
    return declare(Number, label, symbol=symbol, group=group, quantity=LENGTH, limits=(100, 5000), slider=(250, 1200),
        help=words, **more)


def _count(label: str, group: str, words: str, **more: Any) -> Any:
    return declare(Number, label, group=group, limits=(2, 60), slider=(2, 12), integer=True, help=words, **more)


def _legs(axis: str) -> Any:
    return _shared(f"legs_{axis}", _CAGE, when=in_faces, assumed=True, instead="A round hoop has no legs to count.",
        help=f"Parallel to {axis}, the hoop's two included. Left blank, as many as the joint needs.")


def _moment(side: str, **more: Any) -> Any:
    return declare(Number, f"Moment, {side}", symbol=f"M_{side}", group=_BEAMS, quantity=MOMENT, limits=(-1e5, 1e5),
        slider=(-800, 800), folded=True, blank="strength", **more,
        help="Factored, at the face; hogging is positive. Left blank, the beam's nominal strength acts, either way.")


class BeamJointInputs(Declared):
    code: str = declare(Choice, "Design code", group="Basis", options=Named(CODES), default="aci318-19",
        help="Gives the verdict.")
    seismic: str = declare(Choice, "Seismic system", group="Basis", options=_SYSTEMS, default="none",
        help="The kind of moment frame that the joint is part of.")
    joint: str = declare(Choice, "Joint", group="Basis", options=JOINTS, default="interior", assumed=True,
        help="Interior has a beam on each side, along the shear that is checked. At a roof the column stops.")

    b: float = _shared("b", _COLUMN, when=_boxed, instead="A circle takes diameter.")
    h: float = _shared("h", _COLUMN, when=_boxed, instead="A circle takes diameter.")
    diameter: float = _shared("diameter", _COLUMN, when=lambda i: not _boxed(i))
    fc: float = _shared("fc", _COLUMN)
    fy: float = _shared("fy", _COLUMN)
    P: float = _shared("P", _COLUMN, when=lambda i: not i.loads,
        help="Factored, in the column below; compression is positive. Sets the column's strength and its hoops.")
    shape: Literal["rectangle", "circle"] = _shared("shape", _COLUMN, folded=True,
        options={"rectangle": "Rectangle", "circle": "Circle"}, help="A diameter alone makes it a circle.")
    direction: Literal["y", "x"] = declare(Choice, "Beams run along", group=_COLUMN, folded=True, default="y",
        options={"y": "y: the joint is h deep", "x": "x: the joint is b deep"}, help="Check each direction in turn.")
    height: float = declare(Number, "Storey height", symbol="H", group=_COLUMN, quantity=SPAN, default=3600,
        limits=(500, 30_000), slider=(2500, 6000), folded=True, when=lambda i: not at_roof(i),
        instead="At a roof, no column shear is taken off.",
        help="Between the points of contraflexure of the columns above and below.")
    floor_load: float = declare(Number, "Load from this floor", group=_COLUMN, quantity=FORCE, default=0,
        limits=(-1e6, 1e6), slider=(0, 2000), folded=True, when=lambda i: not at_roof(i),
        instead="A roof has no column above.", help="The column above has the same section, and this much less load.")
    fcs: float | None = declare(Number, "Floor's concrete", symbol="fprime_cs", group=_COLUMN, quantity=STRESS,
        limits=(10, 150), slider=(20, 60), blank="same", folded=True,
        help="Of the beams and the joint, where they are cast weaker than the column.")
    lightweight: float = _shared("lightweight", _COLUMN, folded=True,
        help="1 for normal-weight concrete. With any less, the joint takes 0.75.")
    column_stub: bool = declare(Flag, "Column stands above the roof", group=_COLUMN, default=False, folded=True,
        when=lambda i: at_roof(i) and _frame(i).counts_stubs, instead="It counts at a roof, under ACI.",
        help="By at least its depth, with its bars and hoops.")
    P_seismic_min: float | None = _shared("P_seismic_min", _COLUMN, folded=True)
    P_seismic_max: float | None = _shared("P_seismic_max", _COLUMN, folded=True)
    loads: tuple[LoadRow, ...] = _shared("loads", _COLUMN, folded=True,
        help="Replaces P. Only each row's axial load is used, so give the combinations with earthquake.")

    beam_b: float = _size("Beam width", "b_w", _BEAMS, "Of the left beam, or the only one.", default=400)
    beam_h: float = _size("Beam depth", "h_b", _BEAMS, "Overall. The beams' tops are level.", default=600)
    beam_bar: str = declare(BarName, "Beam bar size", group=_BEAMS, options=_SIZES, default="20mm", assumed=True,
        help="Of the beams' bars. They pass through the joint, or end in it with a standard hook.")
    top_bars: int = _count("Top bars", _BEAMS, "At the joint's face.", default=5)
    bottom_bars: int = _count("Bottom bars", _BEAMS, "At the joint's face.", default=3)
    bottom_bar: str = declare(BarName, "Bottom bar size", group=_BEAMS, options={"auto": "The same", **_SIZES},
        default="auto", folded=True, help="If it differs from that of the top bars.")
    slab_area: float = declare(Number, "Slab bars", symbol="A_slab", group=_BEAMS, quantity=AREA, default=0,
        limits=(0, 50_000), slider=(0, 3000), folded=True,
        help="Along the beam, within its effective flange. They pull with the top bars.")
    beam_fy: float | None = declare(Number, "Beam bars' yield", group=_BEAMS, quantity=STRESS, limits=(150, 1000),
        slider=(280, 690), blank="same", folded=True, help="If it differs from that of the column's bars.")
    bar_depth: float = declare(Number, "Depth to the bars", group=_BEAMS, quantity=LENGTH, default=60, limits=(15, 500),
        slider=(40, 120), folded=True, help="From a beam's top or bottom face to the centroid of the bars there.")
    offset: float = declare(Number, "Offset", symbol="e", group=_BEAMS, quantity=LENGTH, default=0,
        limits=(-5000, 5000), slider=(0, 300), folded=True, help="From the column's axis to the beams', in plan.")
    beam_stub: bool = declare(Flag, "Beam runs past the joint", group=_BEAMS, default=False, folded=True,
        when=lambda i: not two_beams(i) and _frame(i).counts_stubs, instead="It counts with one beam, under ACI.",
        help="By at least its depth, with its bars and stirrups.")
    M_left: float | None = _moment("left", when=lambda i: _frame(i).takes_moments, instead=_NOT_SEISMIC)
    M_right: float | None = _moment("right", when=lambda i: _frame(i).takes_moments and two_beams(i),
        instead=f"{_NOT_SEISMIC} {_TWO}")

    cross_beams: int = declare(Number, "Transverse beams", group=_ACROSS, default=0, limits=(0, 2), slider=(0, 2),
        integer=True, assumed=True, help="On the joint's other two faces, each at least as long as it is deep.")
    cross_b: float | None = _size("Transverse width", "", _ACROSS, "Left blank, that of the narrower beam.",
        guess=narrower_beam, blank="same", when=_crossed, instead="Set cross_beams.", folded=True)
    cross_h: float | None = _size("Transverse depth", "", _ACROSS, "Left blank, that of the shallower beam.",
        guess=shallower_beam, blank="same", when=_crossed, instead="Set cross_beams.", folded=True)

    right_b: float | None = _size("Right beam width", "", _RIGHT, "If it differs from the left beam's.", blank="same",
        folded=True, when=two_beams, instead=_TWO)
    right_h: float | None = _size("Right beam depth", "", _RIGHT, "If it differs from the left beam's.", blank="same",
        folded=True, when=two_beams, instead=_TWO)
    right_top_bars: int | None = _count("Right top bars", _RIGHT, "If they differ from the left beam's.", blank="same",
        folded=True, when=two_beams, instead=_TWO)
    right_bottom_bars: int | None = _count("Right bottom bars", _RIGHT, "If they differ from the left beam's.",
        blank="same", folded=True, when=two_beams, instead=_TWO)

    bar: str = _shared("bar", _CAGE)
    bars_b: int = _shared("bars_b", _CAGE, when=in_faces, assumed=True, instead=_NOT_FACES)
    bars_h: int = _shared("bars_h", _CAGE, when=in_faces, assumed=True, instead=_NOT_FACES)
    n_bars: int = _shared("n_bars", _CAGE, when=lambda i: not in_faces(i), assumed=True,
        instead="A tied rectangle takes bars_b and bars_h.")
    transverse: Literal["tied", "spiral"] = _shared("transverse", _CAGE)
    cover: float = _shared("cover", _CAGE)
    tie: str = _shared("tie", _CAGE, help="Of the hoops or the spiral, which run on through the joint.")
    fyt: float | None = _shared("fyt", _CAGE, guess=_hoop_grade)
    legs_x: int | None = _legs("x")
    legs_y: int | None = _legs("y")
    joint_spacing: float | None = declare(Number, "Hoop spacing in the joint", symbol="s", group=_CAGE,
        quantity=LENGTH, limits=(10, 5000), slider=(50, 300), folded=True,
        help="Centre to centre. Left blank, the widest allowed.")
# fmt: on


INPUTS = BeamJointInputs.declarations
# `seismic` is left out, since the joint's hoops are chosen here; so are the loads, which are no part of the model.
SHARED = (
    *("code", "shape", "b", "h", "diameter", "fc", "fy", "fyt", "lightweight"),
    *("bar", "bars_b", "bars_h", "n_bars", "transverse", "cover", "tie"),
)


def implied(given: Mapping[str, Any]) -> dict[str, object]:
    return column.implied({name: given[name] for name in SHARED if name in given})
