"""The column's warnings, which are about this case; its notes; and what its verdict does not cover."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from pilaster.base.numerals import format_against, format_utilization
from pilaster.base.units import DENSITY, FORCE, LENGTH, NUMBER, PERCENT, SPAN, STRESS, Phrase
from pilaster.checks.column.assessment import assess, bendings, skew
from pilaster.checks.column.detailing import elongation, is_wall
from pilaster.checks.column.inputs import ColumnInputs
from pilaster.checks.column.layout import Placement
from pilaster.checks.column.load_inputs import LOAD_NAMES, finds_own_sway, has_sway_magnifier, sways
from pilaster.checks.column.loading import Bracing, Loads
from pilaster.checks.column.model import Column
from pilaster.checks.column.outcome import Outcome
from pilaster.checks.materials import tension_warnings, wall_warning
from pilaster.codes.column import ColumnCode
from pilaster.codes.column.slenderness import MOST_INDEX, Bending
from pilaster.mechanics import rays, shapes
from pilaster.research import son_1999

_ALL_BUT_CONSTANT = 0.9  # M1/M2
DOUBTFUL_SLENDERNESS = 100.0  # past it the codes' simplified methods are not to be trusted
_ANY_BRACED = Bracing((np.ones(1), np.ones(1)))


def warnings(outcome: Outcome) -> Iterator[str]:
    column = outcome.column
    if column.steel != column.specified_steel:
        template = "{} lets design rely on a yield strength of {} at most, so that was used{}."
        doubt = "" if column.code.clause("steel").confirmed else " (a limit not confirmed at a source)"
        yield Phrase(template, column.code.name, STRESS(column.steel.fy), doubt)
    if column.fc > column.code.fc_limit:
        yield Phrase("{} does not cover concrete above {}.", column.code.name, STRESS(column.code.fc_limit))
    if column.factored:
        yield from _outside_the_code(column)
    if is_wall(column.outline):
        yield wall_warning("The section", elongation(column.outline))
    yield from _slender(outcome)
    if not outcome.unstable:
        yield from _constant_moment(outcome)
        yield from _high_strength(outcome)
    if column.model != "code":
        yield from _outside_the_tests(outcome)


def notes(outcome: Outcome) -> Iterator[str]:
    column, code = outcome.column, outcome.column.code
    if not column.factored:
        yield "Nominal strength has no margin of safety, and no code's detailing rules were applied."
    if column.model != "code":
        mean, cov = column.record(column.model)
        yield f"This model's test/predicted over 32 columns: mean {mean:.2f}, COV {cov:.2f}."
    if outcome.nonlinear and outcome.nonlinear.path:
        template = "Nonlinear second-order analysis peaks at {}, nominal and short-term (test/predicted {}, COV {})."
        record = (f"{figure:.2f}" for figure in son_1999.SLENDER_RECORDS[column.k3])
        yield Phrase(template, FORCE(outcome.nonlinear.path.strength), *record)
    if outcome.strength.capped[0] and not column.code.clause("cap").confirmed:
        yield f"The cap is from {column.code.cite('cap')}."
    if code.short_note and not outcome.bracing and outcome.loads.axial.max() > 0:
        yield code.short_note
    if code.sway_note and outcome.bracing and any(outcome.bracing.sway):
        yield code.sway_note
    if code.centroid_note and math.hypot(*(centre := column.plastic_centroid)) > 1:
        yield Phrase(code.centroid_note, *map(LENGTH, centre))
    if column.spiral and column.ties.spiral is None:
        yield f"{column.code.name} gives a spiral no more strength than ties, and it is detailed as ties."


def _outside_the_code(column: Column) -> Iterator[str]:
    """What the verdict's lines do not cover, and a checker would still send back."""
    code, section, (low, high) = column.code, column.section, column.code.fc_scope
    if column.fc < low or high < column.fc <= code.fc_limit:
        side, limit = ("below", low) if column.fc < low else ("above", high)
        yield Phrase(
            "{} does not cover concrete {} {}{}.", code.name, side, STRESS(limit), code.doubt("strength range")
        )
    given = column.layout.rule == Placement.GIVEN
    cover = max(float(section.bar_covers.min()), 0.0) if given else column.layout.cover
    if given and cover < column.ties.size.diameter:
        yield Phrase("A bar is {} from a face, which leaves no room for the ties.", LENGTH(cover))
    elif cover < (least := code.least_cover_for(column.fc)) - 0.5:
        template = "The {} have {} of cover. {} asks for {} or more in a cast-in-place column{}."
        yield Phrase(
            template, "bars" if given else "ties", LENGTH(cover), code.name, LENGTH(least), code.doubt("cover")
        )
    if given and not section.surrounds_centroid:
        yield "The bars do not surround the centroid, so no closed tie can hold them round a core, as the code assumes."


def _slender(outcome: Outcome) -> Iterator[str]:
    found = outcome.assessment
    if not found.axes:
        return
    for axis, (bending, effects) in zip("xy", found.axes, strict=True):
        if not bending.sway and bending.k > 1:
            yield (
                f"k{axis} is {bending.k:g}, but the column is checked as braced about {axis}, where k is at most 1. "
                "If it can sway, as a cantilever does, choose sway: the moments may be much larger."
            )
        if bending.sway and bending.k == 1:
            yield f"k{axis} is 1, which in a sway frame needs both ends fully fixed. It is usually 1.2 or more."
        if bending.sway and "delta_s" in effects.terms and (bending.stability_index or 0) > MOST_INDEX:
            yield f"Q{axis} gives a sway magnifier above 1.5, so the larger of it and the ΣP/ΣPc one was used."
    if any(
        "delta_s" in effects.terms and bending.stability_index is None and bending.storey_ratio is None
        for bending, effects in found.axes
    ):
        yield (
            "With no Q or storey ΣP/ΣPc, the sway magnifier takes every column of the storey to be like this one. "
            "That is too low for a column that is stiffer or more lightly loaded than the rest."
        )
    if (most := max(float(bending.slenderness.max()) for bending, _ in found.axes)) > DOUBTFUL_SLENDERNESS:
        yield (
            f"A slenderness of {format_against(most, 100, decimals=0)} is above 100, where the codes' simplified "
            "methods are doubtful."
        )
    code, grown = outcome.column.code, max(float(effects.growth.max()) for _, effects in found.axes)
    if not outcome.unstable and grown > 1.4 and found.growth.max() <= found.growth_limit:
        growth = f"Second-order moments are {format_against(grown, 1.4)} times the first-order ones."
        if code.limits_growth:
            yield f"{growth} That is between the ends, and {code.name} limits only the end moments to 1.4."
        else:
            yield f"{growth} ACI 318-19 and KDS would stop at 1.4; no such limit was applied here."
    if (share := skew(outcome.column.outline.second_moments)) > 0.005:
        yield f"x and y are not principal axes, so both second moments of area were lowered by {share:.0%}."


def _constant_moment(outcome: Outcome) -> Iterator[str]:
    bracing, code = outcome.bracing, outcome.column.code
    least, clause = code.second_order.constant_moment_factor, code.second_order.constant_moment_clause
    if not bracing or least is None or bracing.curvature_factor <= least:
        return
    here, there = outcome.loads.ends.swapaxes(0, 1)
    larger = np.maximum(here**2, there**2)
    # An axis with no moment counts only if the other has none either: the imperfection is then all there is.
    constant = (here * there >= _ALL_BUT_CONSTANT * larger) & ((larger > 0) | ~larger.any(axis=0))
    slender = np.array([effects.slender for _, effects in outcome.assessment.axes])
    which = np.flatnonzero(constant.any(axis=0) & slender.any(axis=0))
    if which.size:
        lower = replace(bracing.take(which), curvature_factor=least)
        used = float(assess(outcome.column, outcome.loads.take(which), lower).utilization.max())
        if used > outcome.assessment.utilization.max() * (1 + 1e-6):
            yield (
                f"The first-order moment is constant, for which {code.name}, {clause} asks you to "
                f"consider a curvature factor c below 10, down to {least:g}. With curvature_factor={least:g} the "
                f"utilization is {format_utilization(used)}."
            )


def _high_strength(outcome: Outcome) -> Iterator[str]:
    column = outcome.column
    uses_block = column.law(column.model) == son_1999.aci_block(column.fc)
    compressed = outcome.compression_controlled
    if (
        uses_block
        and outcome.demand[0] > 0
        and son_1999.aci_block_may_overestimate(column.fc, column.section.steel_ratio, compressed)
    ):
        trapezoid, modified = (
            format_utilization(rays.strengths(column.design_surface(model), *outcome.demand).utilization[0])
            for model in ("trapezoid", "modified")
        )
        yield (
            "The ACI block overestimated high-strength columns with about 2 % of steel that failed in compression "
            "(Son, Kim and Lee 1999), and by up to 6 % three columns of 95 to 102 MPa in the PEER database. The "
            f"safer blocks give a utilization of {trapezoid} (trapezoid) and {modified} (Ibrahim and MacGregor, 1997)."
        )


def _outside_the_tests(outcome: Outcome) -> Iterator[str]:
    column, (axial, mx, my) = outcome.column, outcome.demand
    b, h = column.outline.extent
    ranges = [
        ("Concrete strength", STRESS, column.fc, son_1999.TESTED_FC),
        ("Steel ratio", PERCENT, column.section.steel_ratio, son_1999.TESTED_STEEL_RATIO),
    ]
    if axial > 1:
        ranges.append(("Eccentricity e/h", NUMBER, math.hypot(mx / h, my / b) / axial, son_1999.TESTED_ECCENTRICITY))
    for label, quantity, value, (low, high) in ranges:
        if not low * 0.995 <= value <= high * 1.005:  # the ends are rounded
            template = "{} {} is outside the range of this model's tests ({} to {})."
            yield Phrase(template, label, quantity(value), quantity(low), quantity(high))
    if column.lightweight:
        yield "This model was not tested on lightweight concrete."
    if column.outline != shapes.rectangle(b, h) or column.spiral or (mx and my) or axial <= 1:
        yield "This model was tested only on tied rectangular columns in compression, bent about one axis."


def unused_columns(inputs: ColumnInputs) -> tuple[str, ...]:
    """Those of the load table that hold figures but do not apply."""
    return tuple(
        name
        for at, name in enumerate(LOAD_NAMES, start=1)
        if name.endswith("_sway")
        and not has_sway_magnifier(inputs, name[1])
        and any(row[at] is not None for row in inputs.loads)
    )


def input_warnings(inputs: ColumnInputs, outcome: Outcome) -> Iterator[str]:
    yield from tension_warnings(outcome.names, outcome.loads.axial)
    for name in unused_columns(inputs):
        yield f"{name} in the loads does not apply with this slenderness and code, and was not used."
    if outcome.bracing and (density := outcome.column.density) and inputs.density is None:
        template = "With no density given, Ec is that of {}, which ACI 318's Table 19.2.4.1(a) pairs with λ = {}."
        yield Phrase(template, DENSITY(density), inputs.lightweight)
    if outcome.nonlinear and outcome.nonlinear.path is None:
        yield "The nonlinear second-order analysis could not follow this column to its peak, and gives no estimate."


def input_notes(inputs: ColumnInputs, outcome: Outcome) -> Iterator[str]:
    if "slenderness" not in inputs.typed and (axes := [axis for axis in "xy" if sways(inputs, axis)]):
        yield (
            f"The column is taken to sway about {' and '.join(axes)}, as its length factor or storey data imply. "
            "If it cannot, set slenderness=braced."
        )
    if finds_own_sway(inputs) and not inputs.beta_ds:
        yield (
            "No lateral load is taken as sustained (βds = 0), as for wind or earthquake. For earth pressure or the "
            "like, give beta_ds."
        )
    if outcome.column.density and not outcome.bracing:
        yield "The concrete's density changes only its modulus, shear and laps, and not a short column's P and M."


def unchecked(column: Column, loads: Loads, bracing: Bracing | None) -> tuple[str, ...]:
    """By `assess` and `detailing` alone, with no ties designed. Short sentences, the weightiest first."""
    return (*unchecked_slenderness(column, loads, bracing), *_reinforcement(column))


def short_length(code: ColumnCode, axes: Iterable[Bending]) -> float:
    """The braced length, with k = 1, up to which `code` ignores slenderness under every load. Rounded down to 10 mm."""
    method = code.second_order
    longest = min(
        method.ignored_up_to(bending)[bending.axial > 0].min(initial=DOUBTFUL_SLENDERNESS) * bending.radius
        for bending in axes
    )
    return 10.0 * math.floor(float(longest) / 10 - 1e-9)


def unchecked_slenderness(column: Column, loads: Loads, bracing: Bracing | None) -> Iterator[str]:
    if not bracing and loads.axial.max() > 0:
        length = SPAN(short_length(column.code, bendings(column, loads, _ANY_BRACED)))
        proviso = column.code.second_order.short_proviso
        yield Phrase("Slenderness: the result holds up to a length of {} if the column is braced{}.", length, proviso)


def _reinforcement(column: Column) -> Iterator[str]:
    yield "Shear and torsion."
    if not column.spiral and column.layout.rule != Placement.RING and len(column.section.bars) > 4:
        yield "Cross-ties, which bars away from the tie's corners may need."
    if column.section.steel_ratio > 0.04:
        yield "Laps: with over 4 % of steel, lapping every bar at one level would exceed 8 %."
    else:
        yield "Laps."
    yield from ("Seismic detailing.", "Anchorage, fire and durability.")
