"""What every code supplies for a beam-column joint, and the rules that the codes share. N, mm and MPa."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

from pilaster.base.notation import Area, Factor, Force, Length, Stress, minimum
from pilaster.base.result import Criterion, Standing
from pilaster.base.rule import CODE_IN_FORCE, remark
from pilaster.codes.column.limits import Limit
from pilaster.codes.column.seismic import Legs, Member, System

Clauses = Mapping[str, tuple[str, Standing]]
_CONFINING = 0.75 - 1e-9  # the share of a face that a beam must cover


class Face(NamedTuple):
    """The shares of one of the joint's faces that a beam covers."""

    width: float
    area: float

    @property
    def by_width(self) -> bool:
        return self.width >= _CONFINING

    @property
    def by_area(self) -> bool:
        return self.area >= _CONFINING


@dataclass(frozen=True)
class Framing:
    """What meets at the joint."""

    beams: tuple[Face, ...]  # along the shear
    cross_beams: tuple[Face, ...]
    column_continues: bool  # or stands out above the joint
    beam_continues: bool

    @property
    def four_wide_beams(self) -> bool:
        return sum(face.by_width for face in (*self.beams, *self.cross_beams)) == 4


class Materials(NamedTuple):
    fc: float  # of the joint
    fy: float  # of the beams' bars
    lightweight: bool


def lightweight_factor(lightweight: bool) -> float:
    """A joint takes the same λ for any lightweight concrete."""
    return 0.75 if lightweight else 1.0


@CODE_IN_FORCE.rule("bar stress", "Stress in the beams' bars")
def f_s(overstrength: float, f_y: Stress) -> Stress:
    return overstrength * f_y


@CODE_IN_FORCE.rule("area", "Effective width of the joint")
def b_j(b: Length, h: Length, b_w: Length, e: Length | None) -> Length:
    """`e` is from the beam's axis to the column's, or None if they meet."""
    if b_w >= b:
        remark(note="The beam is at least as wide as the column.")
        return b
    return minimum(b if e is None else b - 2 * e, b_w + h)


@CODE_IN_FORCE.rule("area", "Effective area of the joint")
def A_j(b_j: Length, h: Length) -> Area:
    return b_j * h


def joint_area(width: float, depth: float, beam_width: float, offset: float = 0.0) -> float:
    return A_j(b_j(width, depth, beam_width, abs(offset) or None), depth)


@CODE_IN_FORCE.rule("phi", "Design strength")
def V_d(phi: Factor, V_n: Force) -> Force:
    return phi * V_n


@dataclass(frozen=True)
class Frame(ABC):
    """One code's rules for the joints of one kind of frame."""

    title: ClassVar[str]
    cases_note: ClassVar[str]  # what tells its `coefficients` apart
    phi: ClassVar[float] = 0.75
    overstrength: ClassVar[float] = 1.0  # the stress in the beams' bars, over fy
    limits_shear: ClassVar[bool] = True  # if not, the strength is only a guide
    takes_moments: ClassVar[bool] = False  # whether the shear may come from the factored moments
    counts_stubs: ClassVar[bool] = False  # whether a short extension counts as the member going on
    system: ClassVar[System | None] = None  # the rules for the frame's columns
    counts_hoop_grade: ClassVar[bool] = False  # whether the hoops' area follows from their yield strength
    relaxes_hoops: ClassVar[bool] = False  # between four wide beams
    weak_column_remedy: ClassVar[str] = ""  # if the code accepts a weak column, at this price
    beam_phi: ClassVar[float | None] = None  # if the strong-column rule can also be read as one of design strengths

    @property
    @abstractmethod
    def clauses(self) -> Clauses: ...

    @abstractmethod
    def coefficient(self, framing: Framing) -> float:
        """The factor on √fc in `nominal_strength`."""

    @property
    @abstractmethod
    def coefficients(self) -> Mapping[float, str]:
        """All that `coefficient` can give, each with its case in words."""

    @abstractmethod
    def nominal_strength(self, coefficient: float, materials: Materials, area: float) -> float: ...

    def depth_for_bars(self, bar: float, materials: Materials) -> float | None:
        """The least depth of a joint that beam bars of this diameter pass through."""
        return None

    def depth_for_beam(self, beam_depth: float) -> float | None:
        return None

    def hook_length(self, bar: float, materials: Materials) -> float | None:
        """Of a beam bar that ends in the joint with a standard hook; None if we have no rule for it."""
        return None

    def material_limits(self, member: Member, materials: Materials) -> Iterator[Limit]:
        """Those of the frame's columns, held against the joint's concrete and the stronger bars."""
        if self.system:
            yield from self.system.member_limits(replace(member, fc=materials.fc, fy=max(member.fy, materials.fy)))

    def column_ratio(self, member: Member, roof: bool) -> float | None:
        """The least ratio of the columns' strength to the beams', if this joint needs one."""
        if not (self.system and self.system.strong_column) or self.system.strong_column_waiver(member, roof):
            return None
        return self.system.strong_column[0]

    @abstractmethod
    def hoop_spacing(self, member: Member, legs: Legs, beam_depth: float, relaxed: bool) -> float:
        """The widest, whatever the hoops' area. `beam_depth` is the least; `relaxed` is for four wide beams."""

    def hoop_limits(self, member: Member, legs: Legs, spacing: float, relaxed: bool) -> Iterator[Limit]:
        """The column's end hoops run on through the joint, at half their area between four wide beams."""
        if self.system:
            yield from self.system.leg_limits(member, legs)
            for limit in self.system.confinement(member, legs, spacing):
                yield limit._replace(least=limit.least / 2) if relaxed else limit

    def cite(self, key: str) -> tuple[str, Standing]:
        return self.clauses[key]

    def criterion(self, key: str, label: str, met: bool, finding: str) -> Criterion:
        source, standing = self.cite(key)
        return Criterion(label, met, finding, source, standing in ("memory", "ours"))


@dataclass(frozen=True)
class JointCode:
    name: str
    frames: Mapping[str, Frame]  # by the input `seismic`
    largest_hooked_bar: float  # the diameter up to which `hook_length` holds
