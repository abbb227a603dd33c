"""ACI 318-19 and 318-25, chapters 15 and 18, with the inch-pound constants converted exactly."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar

from pilaster.base.notation import Area, Factor, Force, Length, Stress, maximum, minimum, sqrt
from pilaster.base.result import Standing
from pilaster.base.rule import CODE_IN_FORCE, remark
from pilaster.base.units import INCH, STRESS
from pilaster.codes.beam_joint.rules import Clauses, Frame, Framing, JointCode, Materials, lightweight_factor
from pilaster.codes.column import aci318_seismic
from pilaster.codes.column.aci318_laps import GRADE_60
from pilaster.codes.column.aci318_shear import ACI, ROOT_PSI
from pilaster.codes.column.limits import Limit, Source
from pilaster.codes.column.seismic import Legs, Member, System

_ROOT = round(ROOT_PSI, 7)  # as it is printed


@CODE_IN_FORCE.rule("strength", "Strength coefficient", "gamma", spelled=False)
def table_coefficient(row: tuple[int, ...], column: bool, beam: bool, confined: bool) -> Factor:
    """Each table depends only on how many of its three conditions hold."""
    remark(
        note=f"The column {'continues' if column else 'stops'}; the beam {'continues' if beam else 'stops'}; "
        f"{'two' if confined else 'no two'} transverse beams confine the joint."
    )
    return float(row[column + beam + confined])


@CODE_IN_FORCE.rule("strength", "Nominal shear strength", note="The constant converts √fc from psi.")
def V_n(gamma: Factor, lambda_: Factor, fprime_c: Stress, A_j: Area) -> Force:
    return _ROOT * gamma * lambda_ * sqrt(fprime_c) * A_j


@CODE_IN_FORCE.rule("bar depth", "Least depth for the bars that pass through")
def h_bar(d_b: Length, lambda_: Factor, grade_60: bool) -> Length:
    return 20 * d_b / lambda_ if grade_60 else 26 * d_b


@CODE_IN_FORCE.rule("beam depth", "Least depth for the beam")
def h_beam(h_b: Length) -> Length:
    return h_b / 2


@CODE_IN_FORCE.rule("hook", "Length of a hooked bar")
def l_dh(f_y: Stress, d_b: Length, lambda_: Factor, fprime_c: Stress) -> Length:
    by_bond = f_y * d_b / (65 * _ROOT * lambda_ * sqrt(fprime_c))
    return maximum(by_bond, 10 * d_b, 7.5 * INCH) if lambda_ < 1 else maximum(by_bond, 8 * d_b, 6 * INCH)


@CODE_IN_FORCE.rule("hoops", "Widest spacing in the joint", "s_j", note="Two layers lie within the shallowest beam.")
def s_ordinary(h_b: Length) -> Length:
    return minimum(h_b / 2, 8 * INCH)


@CODE_IN_FORCE.rule("hoops", "Widest spacing between four wide beams", "s_j", spelled=False)
def s_relaxed() -> Length:
    return 6 * INCH


@dataclass(frozen=True)
class Ordinary(Frame):
    edition: int

    title: ClassVar[str] = "ordinary frame"
    cases_note: ClassVar[str] = (
        "The conditions: the column continues; the beam continues; two transverse beams confine the joint."
    )
    counts_stubs: ClassVar[bool] = True
    row: ClassVar[tuple[int, ...]] = (12, 15, 20, 24)  # by the number of conditions met

    @property
    def clauses(self) -> Clauses:
        new = self.edition >= 2025
        return {
            "bar stress": self._clause("18.3.4"),
            "shear": self._clause("18.3.4"),
            "area": self._clause("15.5.2.2" if new else "15.4.2.4"),
            "strength": self._clause("Table 15.5.2.1" if new else "Table 15.4.2.3"),
            "phi": self._clause("Table 21.2.1"),
            "beam depth": self._clause("chapter 15" if new else "15.2.5", "memory"),
            "hoops": self._clause("15.7.1" if new else "15.3.1"),
        }

    def _clause(self, number: str, standing: Standing | None = None) -> tuple[str, Standing]:
        """The 2025 text was read; that of 2019 was seen only through programs and manuals."""
        return f"ACI 318-{self.edition % 100}, {number}", standing or (
            "read" if self.edition >= 2025 else "second-hand"
        )

    def coefficient(self, framing: Framing) -> float:
        covering = [face.by_area if self.edition >= 2025 else face.by_width for face in framing.cross_beams]
        return table_coefficient(self.row, framing.column_continues, framing.beam_continues, sum(covering) == 2)

    @property
    def coefficients(self) -> Mapping[float, str]:
        return {each: f"{count} of 3 conditions" for count, each in enumerate(self.row)}

    def nominal_strength(self, coefficient: float, materials: Materials, area: float) -> float:
        return V_n(coefficient, lightweight_factor(materials.lightweight), materials.fc, area)

    def depth_for_beam(self, beam_depth: float) -> float:
        return h_beam(beam_depth)

    def hoop_spacing(self, member: Member, legs: Legs, beam_depth: float, relaxed: bool) -> float:
        return s_ordinary(beam_depth)


class NotSeismic(Ordinary):
    title = "no seismic system"
    takes_moments = True

    @property
    def clauses(self) -> Clauses:
        demand = self._clause("15.4.2.1" if self.edition >= 2025 else "15.4.1.1")
        return {**super().clauses, "bar stress": demand, "shear": demand}


class Intermediate(Ordinary):
    title = "intermediate frame"
    row = (8, 12, 15, 20)
    system: ClassVar[System] = aci318_seismic.Intermediate()

    @property
    def clauses(self) -> Clauses:
        return {
            **super().clauses,
            "bar stress": self._clause("18.4.4.7.2"),
            "shear": self._clause("18.4.4.7.2"),
            "strength": self._clause("Table 18.8.4.3"),
            "beam depth": self._clause("18.4.4.2", "second-hand"),
            "hook": self._clause("18.4.4.3 and 18.8.5.1", "second-hand"),
            "hoops": self._clause("18.4.4.4", "second-hand"),
        }

    def hook_length(self, bar: float, materials: Materials) -> float:
        return l_dh(materials.fy, bar, lightweight_factor(materials.lightweight), materials.fc)

    def hoop_spacing(self, member: Member, legs: Legs, beam_depth: float, relaxed: bool) -> float:
        return min(s_ordinary(beam_depth), self.system.end_spacing(member, legs))


class Special(Intermediate):
    title = "special frame"
    phi = 0.85
    overstrength = 1.25
    system = aci318_seismic.Special()
    counts_hoop_grade = True
    relaxes_hoops = True

    @property
    def clauses(self) -> Clauses:
        return {
            **super().clauses,
            "bar stress": self._clause("18.8.2.1"),
            "shear": self._clause("18.8.4.1"),
            "phi": self._clause("21.2.4.4"),
            "bar depth": self._clause("18.8.2.3"),
            "beam depth": self._clause("18.8.2.3"),
            "hook": self._clause("18.8.5.1", "second-hand"),
            "hoops": self._clause("18.8.3"),
        }

    def depth_for_bars(self, bar: float, materials: Materials) -> float:
        return h_bar(bar, lightweight_factor(materials.lightweight), materials.fy <= GRADE_60)

    def material_limits(self, member: Member, materials: Materials) -> Iterator[Limit]:
        yield from super().material_limits(member, materials)
        if materials.lightweight:
            source = Source(ACI, "18.8.2.3.1", "second-hand")
            yield Limit("Bars in lightweight concrete", source, STRESS, max(member.fy, materials.fy), most=GRADE_60)

    def hoop_spacing(self, member: Member, legs: Legs, beam_depth: float, relaxed: bool) -> float:
        return s_relaxed() if relaxed else self.system.end_spacing(member, legs)


def code(edition: int) -> JointCode:
    frames = {"none": NotSeismic, "ordinary": Ordinary, "intermediate": Intermediate, "special": Special}
    return JointCode(f"ACI 318-{edition % 100}", {key: kind(edition) for key, kind in frames.items()}, 36.0)  # No. 11
