"""KDS 14 20 80 (2021), 4.6. It limits a joint's shear only in a special frame."""

from collections.abc import Mapping
from typing import ClassVar

from pilaster.base.notation import Area, Factor, Force, Length, Stress, maximum, sqrt
from pilaster.base.rule import CODE_IN_FORCE, remark
from pilaster.codes.beam_joint.rules import Clauses, Frame, Framing, JointCode, Materials, lightweight_factor
from pilaster.codes.column import kds14_seismic, kds14_shear
from pilaster.codes.column.seismic import Legs, Member, System

UNCONFINED, PARTLY_CONFINED, CONFINED = 1.0, 1.25, 1.7


@CODE_IN_FORCE.rule("strength", "Strength coefficient", "gamma", spelled=False)
def face_coefficient(along: int, across: int) -> Factor:
    """Of the number of confined faces in each pair. Any three include two that are opposite."""
    remark(note=f"Beams cover three quarters of the area of {along + across} of the four faces.")
    return CONFINED if along + across == 4 else PARTLY_CONFINED if 2 in (along, across) else UNCONFINED


@CODE_IN_FORCE.rule("strength", "Nominal shear strength of the concrete")
def V_n(gamma: Factor, lambda_: Factor, f_ck: Stress, A_j: Area) -> Force:
    return gamma * lambda_ * sqrt(f_ck) * A_j


@CODE_IN_FORCE.rule("bar depth", "Least depth for the bars that pass through")
def h_bar(d_b: Length, f_y: Stress, lightweight: bool) -> Length:
    if lightweight:
        return 26 * maximum(f_y / 400, 1) * d_b
    return 20 * d_b if f_y <= 400 else 25 * d_b


@CODE_IN_FORCE.rule("hook", "Length of a hooked bar")
def l_dh(f_y: Stress, d_b: Length, f_ck: Stress, lightweight: bool) -> Length:
    by_bond = f_y * d_b / (5.4 * sqrt(f_ck))
    return maximum(1.25 * by_bond, 10 * d_b, 190) if lightweight else maximum(by_bond, 8 * d_b, 150)


@CODE_IN_FORCE.rule("hoops", "Widest spacing in the joint", "s_j", note="We ask it even of a joint confined all round.")
def s_ordinary(A_v: Area, a_min: Length) -> Length:
    return A_v / a_min


@CODE_IN_FORCE.rule("hoops", "Widest spacing between four wide beams", "s_j", spelled=False)
def s_relaxed() -> Length:
    return 150.0


class Ordinary(Frame):
    """Its shear is set beside a special joint's strength, as a guide."""

    title = "ordinary frame"
    counts_hoop_grade = True
    cases_note = "A face is confined where a beam covers three quarters of it."
    limits_shear = False

    @property
    def clauses(self) -> Clauses:
        guide = "KDS 14 20 80, {}, as a guide"
        return {
            "bar stress": ("Statics", ""),
            "shear": ("Statics", ""),
            "area": (guide.format("1.5"), "ours"),
            "strength": (guide.format("4.6.3"), "ours"),
            "phi": ("KDS 14 20 10, 4.2.3(2)", "read"),
            "hoops": ("KDS 14 20 22, 4.10(2)", "read"),
        }

    def coefficient(self, framing: Framing) -> float:
        along, across = (sum(face.by_area for face in pair) for pair in (framing.beams, framing.cross_beams))
        return face_coefficient(along, across)

    @property
    def coefficients(self) -> Mapping[float, str]:
        return {UNCONFINED: "Unconfined", PARTLY_CONFINED: "Two opposite faces", CONFINED: "Four faces"}

    def nominal_strength(self, coefficient: float, materials: Materials, area: float) -> float:
        return V_n(coefficient, lightweight_factor(materials.lightweight), materials.fc, area)

    def hoop_spacing(self, member: Member, legs: Legs, beam_depth: float, relaxed: bool) -> float:
        ways = [(2, member.longer_side)] if member.ring else [(legs.x, member.h), (legs.y, member.b)]
        count, width = min(ways, key=lambda way: way[0] / way[1])
        least = kds14_shear.least_ties(kds14_shear.root(member.fc), width, kds14_shear.tie_stress(member.fyt))
        return s_ordinary(count * member.tie_area, least)


class Piloti(Ordinary):
    title = "piloti"
    system: ClassVar[System] = kds14_seismic.Piloti()

    @property
    def clauses(self) -> Clauses:
        return {**super().clauses, "hoops": ("KDS 14 20 22, 4.10(2), and 41 17 00, 9.8.4", "read")}

    def hoop_spacing(self, member: Member, legs: Legs, beam_depth: float, relaxed: bool) -> float:
        return min(super().hoop_spacing(member, legs, beam_depth, relaxed), self.system.end_spacing(member, legs))


class NotSeismic(Ordinary):
    title = "no seismic system"
    takes_moments = True


class Intermediate(Ordinary):
    title = "intermediate frame"
    system: ClassVar[System] = kds14_seismic.Intermediate()
    weak_column_remedy = "ties at no more than half its side over its whole height, with a cross-tie each way"


class Special(Intermediate):
    title = "special frame"
    limits_shear = True
    overstrength = 1.25
    system = kds14_seismic.Special()
    relaxes_hoops = True
    weak_column_remedy = ""
    beam_phi = 0.85  # 4.5.2 says design strengths, and the notation of 1.5 nominal ones

    @property
    def clauses(self) -> Clauses:
        part = "KDS 14 20 80, {}".format
        return {
            **super().clauses,
            "bar stress": (part("4.6.1(1)"), "read"),
            "area": (part("1.5"), "read"),
            "strength": (part("4.6.3"), "read"),
            "bar depth": (part("4.6.1(4)"), "read"),
            "hook": (part("4.6.4(1)"), "read"),
            "hoops": (part("4.6.2"), "read"),
        }

    def depth_for_bars(self, bar: float, materials: Materials) -> float:
        return h_bar(bar, materials.fy, materials.lightweight)

    def hook_length(self, bar: float, materials: Materials) -> float:
        return l_dh(materials.fy, bar, materials.fc, materials.lightweight)

    def hoop_spacing(self, member: Member, legs: Legs, beam_depth: float, relaxed: bool) -> float:
        return s_relaxed() if relaxed else self.system.end_spacing(member, legs)


SPECIAL = Special()
CODE = JointCode(
    "KDS 14 20",
    {
        "none": NotSeismic(),
        "ordinary": Ordinary(),
        "intermediate": Intermediate(),
        "special": SPECIAL,
        "piloti": Piloti(),
    },
    35.0,  # D35
)
