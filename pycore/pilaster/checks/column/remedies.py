"""Choose bars for me: the lightest few buildable layouts that pass every load and the detailing, ties included."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import dropwhile

import numpy as np

from pilaster.base.errors import InputError
from pilaster.base.numerals import format_utilization
from pilaster.base.progress import Progress, Stages
from pilaster.base.result import Suggestion
from pilaster.base.units import AREA, LENGTH, MASS_PER_LENGTH, PERCENT, Phrase
from pilaster.checks.column.assessment import Assessment, assess
from pilaster.checks.column.cage import cage_of
from pilaster.checks.column.design import Design, bars_callout, member_criteria, ties_callout
from pilaster.checks.column.detailing import detailing
from pilaster.checks.column.layout import Placement
from pilaster.checks.column.loading import Bracing, Loads
from pilaster.checks.column.model import Column, Layout
from pilaster.checks.column.seismic import Seismic
from pilaster.checks.column.tie_design import Task, TieDesign, design_ties
from pilaster.mechanics import shapes
from pilaster.mechanics.bars import BarSize, sizes_of
from pilaster.mechanics.common import SolveError
from pilaster.mechanics.outline import Circle

# What we call buildable, beyond the code's own rules.
WIDEST_SPACING = 300.0  # centre to centre
BAR_DIAMETERS = (12.0, 44.0)
_SPACINGS = (300.0, 250.0, 200.0, 175.0, 150.0, 125.0, 100.0, 80.0)
_ROOMY, _USUAL_BAR = 100.0, 19.0  # the closest spacing and the thinnest bar of an even layout
_MOST_COUNTS = 9  # tried along one face, or twice that round a ring
_SET_BY = {Placement.FACES: ("bars_b", "bars_h"), Placement.RING: ("n_bars",), Placement.SPACING: ("bar_spacing",)}


@dataclass(frozen=True)
class BarOption:
    column: Column
    utilization: float  # the worst of all strengths
    design: Design | None = None  # its ties, verdict, call-out and mass
    cleared: Mapping[str, object] = field(default_factory=dict, compare=False)  # other inputs that it does without

    @property
    def steel(self) -> float:
        """The volume of bars and ties in each millimetre of column."""
        return self.column.section.steel_area + (self.design.ties.area if self.design else 0.0)

    @property
    def name(self) -> str:
        layout = self.column.layout
        bars = f"{len(self.column.section.bars)} × {layout.size.name}"
        if layout.corner or layout.bundles != (1, 1):
            bars = bars_callout(self.column)
        if layout.rule == Placement.FACES:
            return f"{bars} ({layout.counts[0]} along b, {layout.counts[1]} along h)"
        return Phrase("{} at {} or less", bars, LENGTH(layout.spacing)) if layout.rule == Placement.SPACING else bars

    @property
    def changes(self) -> Mapping[str, object]:
        """The inputs of the `column` check that give it."""
        column, layout = self.column, self.column.layout
        changes: dict[str, object] = {
            "bars": [],
            "bar": layout.size.name,
            **dict(zip(_SET_BY[layout.rule], layout.counts or (layout.spacing,), strict=True)),
        }
        if not (column.tie or column.tie_spacing):
            changes |= {"tie": "auto", "tie_spacing": None}
        return {**changes, **self.cleared}

    @property
    def suggestion(self) -> Suggestion:
        section = self.column.section
        steel = AREA(section.steel_area), PERCENT(section.steel_ratio)
        ties = ""
        if self.design and self.column.factored:
            mass = MASS_PER_LENGTH(self.design.mass_per_length)
            ties = Phrase("; {}; {} in all", ties_callout(self.design.ties), mass)
        text = Phrase("{}: {}, {}{}; utilization {}", self.name, *steel, ties, format_utilization(self.utilization))
        return Suggestion(text, self.changes)


@dataclass(frozen=True)
class BarChoice:
    options: tuple[BarOption, ...]  # the lightest first, one for each arrangement
    reason: str = ""  # why there is none
    closest: Column | None = None  # if there is none, the one that came nearest
    larger: Suggestion | None = None  # if there is none, a larger section with its bars

    @property
    def suggestions(self) -> tuple[Suggestion, ...]:
        return (*(option.suggestion for option in self.options), *([self.larger] if self.larger else []))


def choose_bars(
    column: Column,
    loads: Loads,
    bracing: Bracing | None = None,
    count: int = 3,
    *,
    evenly: bool = False,
    seismic: Seismic | None = None,
) -> Stages[BarChoice]:
    """Keeps the outline, the cover, the bar table and any bundles. Run it at once with `progress.finish`.

    `evenly` tries only roomy arrangements of usual bars, spaced alike on every face. It is several times quicker.
    """
    search = _Search(column, loads, bracing, seismic)
    if evenly:
        search.sizes = [s for s in search.sizes if s.diameter >= min(_USUAL_BAR, column.layout.size.diameter)]
    arrangements = list(_arrangements(column, evenly))
    found: list[BarOption] = []
    for done, arrangement in enumerate(arrangements):
        if done % 4 == 0:
            yield Progress(done / len(arrangements), "Trying bar layouts")
        to_beat = found[-1].steel if len(found) == count else math.inf
        option = search.lightest(arrangement, to_beat, explain=not found)
        if option and all(option.column.section != other.column.section for other in found):
            found = sorted([*found, option], key=_merit)[:count]
    for size in search.sizes if found and not evenly else ():
        yield Progress(1.0, "Trying other bar counts")
        found = sorted([*found, *search.lighter_than(found[0], size)], key=_merit)[:count]
    if found:
        return BarChoice(tuple(found))
    return BarChoice((), search.reason(), search.closest[0] if search.closest else None)


def some_bars(
    column: Column, loads: Loads, bracing: Bracing | None, seismic: Seismic | None, *, evenly: bool
) -> BarOption | None:
    """The first layout found that passes, trying the most bars first. Quick where there is one."""
    search = _Search(column, loads, bracing, seismic)
    found = (search.lightest(each, math.inf, explain=False) for each in reversed(list(_arrangements(column, evenly))))
    return next(filter(None, found), None)


def _merit(option: BarOption) -> tuple[float, int, float]:
    return round(option.steel, 3), len(option.column.section.bars), round(option.utilization, 6)


class _Search:
    def __init__(self, column: Column, loads: Loads, bracing: Bracing | None, seismic: Seismic | None) -> None:
        self.column, self.loads, self.bracing, self.seismic = (
            replace(column, designed_tie=None),
            loads,
            bracing,
            seismic,
        )
        self.largest_axial = float(loads.axial.max())
        own = column.layout.size
        self.sizes = [s for s in sizes_of(own.standard, own) if BAR_DIAMETERS[0] <= s.diameter <= BAR_DIAMETERS[1]]
        self.critical = np.arange(loads.axial.size if loads.axial.size <= 24 else 1)  # tried before all the others
        self.closest: tuple[Column, Assessment] | None = None
        self.shortfall = math.inf, math.inf  # of the last layout to fail
        self.unmet: set[str] = set()  # the rules that layouts broke
        self.untied: set[str] = set()  # those that strong enough ones broke, whatever their ties
        self.screened: dict[tuple[Column, int], Assessment] = {}
        self.assessed: dict[Column, Assessment | None] = {}

    def lightest(self, arrangement: Layout, to_beat: float, *, explain: bool) -> BarOption | None:
        """In one arrangement a larger bar is stronger, so try the largest that could win, then halve.

        From the smallest that is strong enough, ties are designed for each size that could still be the lightest.
        Only to `explain` a failure is a layout solved that its axial cap or its web already rules out.
        """
        downwards: Iterator[Column] = filter(None, (self._placed(arrangement, s, to_beat) for s in self.sizes[::-1]))
        if not explain and self.loads.shears is not None:
            downwards = dropwhile(self._beyond_any_ties, downwards)
        largest = next(downwards, None)
        if not largest or (not explain and largest.surface.cap < self.largest_axial) or not self._carries(largest):
            return None
        placed = [largest, *downwards][::-1]
        low, high, best = 0, len(placed) - 1, None
        while low < high:
            middle = (low + high) // 2
            low, high = (low, middle) if self._may_carry(placed[middle]) else (middle + 1, high)
        for column in placed[low:]:
            if best and column.section.steel_area + _least_ties(column) >= best.steel:
                break
            if (option := self._passing(column)) and (best is None or option.steel < best.steel):
                best = option
        return best

    def lighter_than(self, best: BarOption, size: BarSize) -> list[BarOption]:
        """The arrangements skip counts on a large section. Take bars of one size away in pairs until it fails."""
        layout = best.column.layout
        lighter: list[BarOption] = []
        most = int((best.column.section.steel_area - 1e-3) / size.area / layout.bundles[1] / 2)
        for pairs in range(most, 2 if layout.rule == Placement.RING else 1, -1) if layout.counts else ():
            if layout.rule == Placement.RING:
                column = self._placed(replace(layout, counts=(2 * pairs,)), size, math.inf)
                option = column and self._passing(column)
            else:
                option = self._shared_out(best, size, pairs + 2)
            if not option:
                break
            lighter = [min([option, *lighter], key=_merit)]
        return lighter

    def _shared_out(self, best: BarOption, size: BarSize, both: int) -> BarOption | None:
        """Shares `both` bars between b and h: in the best layout's proportions, then on while it improves."""
        layout, runs = best.column.layout, np.ptp(best.column.section.bar_points, axis=0)
        closest = size.diameter + self.column.code.least_gap(size.diameter, self.column.aggregate)
        fewest, most = np.ceil(0.97 * runs / WIDEST_SPACING) + 1, np.floor(1.03 * runs / closest) + 1
        low, high = int(max(fewest[0], both - most[1])), int(min(most[0], both - fewest[1]))
        first = min(max(round(both * layout.counts[0] / sum(layout.counts)), low), high)
        at_first = math.inf, math.inf
        for run in (range(first, high + 1), range(first - 1, low - 1, -1)) if low <= high else ():
            last = at_first
            for along_b in run:
                if column := self._placed(replace(layout, counts=(along_b, both - along_b)), size, math.inf):
                    if option := self._passing(column):
                        return option
                    if self.shortfall >= last or self.shortfall[0] > 1.15:
                        break
                    last = self.shortfall
                    at_first = last if along_b == first else at_first
        return None

    def _placed(self, arrangement: Layout, size: BarSize, to_beat: float) -> Column | None:
        """If its bars are allowed, and could win. With the user's ties if they comply, or else with none given."""
        own = self.column.layout
        corner = own.corner if arrangement.rule == own.rule and own.corner and own.corner.area > size.area else None
        bundles = own.bundles if arrangement.rule == own.rule else (1, 1)
        layout = replace(arrangement, size=size, corner=corner, bundles=bundles)
        column = replace(self.column, layout=layout)
        low, high = column.code.ratio_limits(column.steel.fy, column.outline.area, self.largest_axial)
        low *= column.outline.area / (2 if column.reduces_area else 1)
        high = min(high * column.outline.area, to_beat + 1e-6)
        if layout.counts and not low <= layout.counted_area <= high:
            return None
        for each in dict.fromkeys((column, _with_free_ties(column))):
            try:
                steel = each.section.steel_area
            except InputError:
                continue
            if (
                not low <= steel <= high
                or _widest_spacing(each) > WIDEST_SPACING
                or steel + _least_ties(each) > to_beat
            ):
                return None
            unmet = [line.label.lower() for line in detailing(each, self.largest_axial, always=True) if not line.met]
            if not unmet:
                return each
            self.unmet.update(unmet)
        return None

    def _beyond_any_ties(self, column: Column) -> list[str]:
        return Task(column, self.loads, self.bracing, self.seismic).beyond_any_ties()

    def _tied(self, column: Column) -> TieDesign | None:
        """Ties that meet every rule: the user's, or else the lightest."""
        if unmet := self._beyond_any_ties(column):
            self.untied.update(label.lower() for label in unmet)
            return None
        for each in dict.fromkeys((column, _with_free_ties(column))):
            try:
                ties = design_ties(each, self.loads, self.bracing, self.seismic)
            except InputError:
                if each == _with_free_ties(column):
                    raise
                continue  # the user's legs need more bars
            if not (unmet := [line.label.lower() for line in member_criteria(ties) if not line.met]):
                return ties
        self.untied.update(unmet)
        return None

    def _carries(self, column: Column) -> Assessment | None:
        """Under (P, Mx, My), of all the loads."""
        if column not in self.assessed:
            self.assessed[column] = self._assess(column)
        found = self.assessed[column]
        if found is None or found.passes.all():
            return found
        self.shortfall = _shortfall(found)
        if self.closest is None or self.shortfall < _shortfall(self.closest[1]):
            self.closest = column, found
        return None

    def _may_carry(self, column: Column) -> bool:
        """By the critical loads alone, for a layout that a lighter one may yet beat."""
        with suppress(SolveError):
            if self._under_critical(column).passes.all():
                return True
        return self._carries(column) is not None  # which notes how near it came

    def _under_critical(self, column: Column) -> Assessment:
        key = column, self.critical.size  # loads are only ever added
        if key not in self.screened:
            some = self.loads.take(self.critical), self.bracing and self.bracing.take(self.critical)
            self.screened[key] = assess(column, *some)
        return self.screened[key]

    def _assess(self, column: Column) -> Assessment | None:
        try:
            found = self._under_critical(column)
            if found.passes.all() and self.critical.size < self.loads.axial.size:
                found = assess(column, self.loads, self.bracing)
                worst = np.append(np.argsort(-found.utilization)[:6], found.growth.argmax())
                self.critical = np.array(sorted({*self.critical.tolist(), *worst.tolist()}))
        except SolveError:  # so it cannot be shown to pass
            return None
        return found

    def _passing(self, column: Column) -> BarOption | None:
        ties = self._tied(column) if self._carries(column) else None
        if ties is None or (found := self._carries(ties.column)) is None:  # a larger tie moves the bars in
            return None
        design, tied, own = Design(ties, found), ties.column, self.column
        given = ("legs_x", own.legs[0], tied.legs[0]), ("legs_y", own.legs[1], tied.legs[1])
        cleared: dict[str, object] = {name: None for name, before, now in given if before != now}
        cleared |= {"tie_spacing_ends": None} if own.end_spacing != tied.end_spacing else {}
        cleared |= {"corner_bar": "auto"} if own.layout.corner != tied.layout.corner else {}
        return BarOption(tied, design.utilization or 0.0, design, cleared)

    def reason(self) -> str:
        if self.untied:
            rules = ", ".join(sorted(self.untied))
            return f"No layout passes. Those that are strong enough in bending fail on {rules}, whatever their ties."
        if self.closest is None:
            rules = ", ".join(sorted(self.unmet)) or "steel ratio with bars that fit"
            return f"No layout in this section meets the detailing rules: each fails on {rules}."
        column, found = self.closest[0], assess(self.closest[0], self.loads, self.bracing)
        best = BarOption(column, float(found.utilization.max()))
        if found.unstable.any():
            fault, cure = "buckles", "Enlarge the section, or shorten or brace the column"
        elif best.utilization > 1:
            fault = f"has a utilization of {format_utilization(best.utilization)}"
            cure = "Enlarge the section or use stronger materials"
        else:
            fault = f"has second-order moments above {found.growth_limit:g} times the first-order ones"
            cure = "Enlarge the section or brace the column"
        return Phrase("No layout passes. The best that meets the detailing rules, {}, {}. {}.", best.name, fault, cure)


def _with_free_ties(column: Column) -> Column:
    return replace(column, tie=None, tie_spacing=None, end_spacing=None, legs=(None, None))


def _least_ties(column: Column) -> float:
    """As `TieDesign.area`, of those that only hold the bars."""
    cage, ties = cage_of(column), column.ties
    return cage.set_volume(cage.fewest_legs) / max(ties.widest_spacing, ties.spacing)


def _shortfall(found: Assessment) -> tuple[float, float]:
    return float(found.utilization.max()), float(found.buckling_ratio.max())


def _widest_spacing(column: Column) -> float:
    layout, points = column.layout, column.section.bar_points
    if layout.rule == Placement.FACES:
        return float((np.ptp(points, axis=0) / (np.array(layout.counts) - 1)).max())
    return layout.spacing if layout.rule == Placement.SPACING else math.dist(points[0], points[1])


def _arrangements(column: Column, evenly: bool) -> Iterator[Layout]:
    """The fewest bars first."""
    outline, size, cover = column.outline, column.layout.size, column.layout.cover
    b, h = outline.extent
    faces = 2 * (cover + 20)  # about what the cover, ties and corner bars take from a side

    def counts(run: float, least: int, extra: int, most: int) -> list[int]:
        first, last = (
            max(least, int(run / WIDEST_SPACING) + extra),
            max(least, int(run / (_ROOMY if evenly else 55)) + extra),
        )
        return sorted({round(first * math.pow(last / first, i / (most - 1))) for i in range(most)})

    plain = outline == shapes.rectangle(b, h) and not column.by_vertices
    if isinstance(outline, Circle) or (plain and column.spiral):
        for pairs in counts(math.pi * (min(b, h) - faces) / 2, 3, 0, _MOST_COUNTS if evenly else 2 * _MOST_COUNTS):
            yield Layout(Placement.RING, size, cover, (2 * pairs,))
    elif plain and evenly:
        for along in counts(max(b, h) - faces, 2, 1, _MOST_COUNTS):
            x, y = (max(2, round((along - 1) * (side - faces) / (max(b, h) - faces)) + 1) for side in (b, h))
            yield Layout(Placement.FACES, size, cover, (x, y))
    elif plain:
        grid = [(x, y) for x in counts(b - faces, 2, 1, _MOST_COUNTS) for y in counts(h - faces, 2, 1, _MOST_COUNTS)]
        yield from (Layout(Placement.FACES, size, cover, pair) for pair in sorted(grid, key=sum))
    else:
        yield from (Layout(Placement.SPACING, size, cover, spacing=spacing) for spacing in _SPACINGS)
