"""What a schedule's verdict covers, for each member and in all."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from pilaster.base.errors import InputError, Problem
from pilaster.base.scope import UNCHECKED_LOAD
from pilaster.base.units import Amount, Phrase, System, in_units
from pilaster.checks.column import CHECK as COLUMN
from pilaster.checks.column.cautions import unchecked_slenderness
from pilaster.report.scope import ASSUMED, UNCHECKED, UNUSED, assumption, in_short, topic
from pilaster.schedule.cautions import counted, listed, omission_warnings
from pilaster.schedule.designs import Design
from pilaster.schedule.forces import SHEAR_GAP
from pilaster.schedule.results import Finding, Schedule, batches, gather

_FLOOR = "Floor transfer, which needs the slab's strength fcs."
_NO_SHEAR = "Shear and torsion."
_MOST_PROBLEMS = 20


def member_scope(schedule: Schedule, finding: Finding, system: System = "si") -> dict[str, list[str]]:
    """Under the names that a check's verdict has."""
    design = finding.design
    if design is None:
        return {"assumed": [], "unused": [], "unchecked": []}
    sentences = [in_units(sentence, system) for sentence in _unchecked(schedule, [finding])]
    return {"assumed": list(design.assumed), "unused": list(design.unused), "unchecked": sentences}


def member_remark(schedule: Schedule, finding: Finding) -> str:
    """For a member with no length, that up to which its result holds."""
    if finding.design is None or finding.design.bracing or finding.faults:
        return ""
    length = next(filter(None, map(_length_in, _unchecked(schedule, [finding]))), None)
    return Phrase("if braced and up to {} long", length) if length else ""


def whole_scope(schedule: Schedule) -> dict[str, list[str]]:
    designs = _designs(schedule)
    return {
        "assumed": list(dict.fromkeys(name for design in designs for name in design.assumed)),
        "unused": list(dict.fromkeys(name for design in designs for name in design.unused)),
        "unchecked": [str(sentence) for sentence in _unchecked_in_all(schedule)],
    }


def scope_lines(schedule: Schedule, system: System) -> Iterator[tuple[str, str]]:
    """As (subject, sentence)."""
    assumed, unused = defaultdict(list), defaultdict(list)
    for design in _designs(schedule):
        for name, taken in design.assumed.items():
            assumed[assumption(COLUMN.declared[name], taken, system)].append(design.name)
        for name in design.unused:
            unused[name].append(design.name)
    for words, sections in assumed.items():
        yield ASSUMED, f"{words}, in {listed(sections)}."
    for name, sections in unused.items():
        yield UNUSED, f"{name}, in {listed(sections)}: it does not apply with the rest of the row. {_instead(name)}"
    for sentence in _unchecked_in_all(schedule):
        yield UNCHECKED, in_units(sentence, system)


def scope_in_short(schedule: Schedule) -> list[tuple[str, str]]:
    whole = whole_scope(schedule)
    return in_short(whole["assumed"], whole["unused"], whole["unchecked"])


def other_warnings(schedule: Schedule) -> tuple[str, ...]:
    """The warnings, without those that the scope says."""
    said = set(omission_warnings(schedule))
    return tuple(warning for warning in schedule.warnings if warning not in said)


def refuse_unused(schedule: Schedule) -> None:
    """For a strict run. No load of a schedule is ever assumed."""
    template = "{} was given but would not be used, which a strict run refuses. {}"
    problems = [
        Problem(f"section {design.name}", template.format(name, _instead(name)))
        for design in _designs(schedule)
        for name in design.unused
    ]
    problems += [
        Problem(schedule.table.source, f"{note} A strict run refuses that")
        for note in schedule.table.notes
        if note.startswith(SHEAR_GAP)
    ]
    problems += dict.fromkeys(
        Problem(f"section {finding.design.name}", f"{name} {UNCHECKED_LOAD}")
        for finding in schedule.findings
        if finding.design and finding.detail
        for name in finding.detail.unchecked_shears
    )
    if problems:
        raise InputError(*problems[0], *problems[1:_MOST_PROBLEMS])


def _instead(name: str) -> str:
    return COLUMN.declared[name].instead if name in COLUMN.declared else "Give fcs with it."


def _designs(schedule: Schedule) -> list[Design]:
    return list(dict.fromkeys(finding.design for finding in schedule.findings if finding.design))


def _unchecked(schedule: Schedule, members: Sequence[Finding]) -> tuple[str, ...]:
    """Of members of one batch."""
    design = members[0].design
    slenderness: tuple[str, ...] = ()
    if design and not design.bracing:
        column, _, loads, bracing = gather(schedule.demands, members)
        slenderness = (*unchecked_slenderness(column, loads, bracing),)
    details = dict.fromkeys(member.detail for member in members if member.detail)
    others = dict.fromkeys(sentence for detail in details for sentence in detail.unchecked)
    shears = () if _NO_SHEAR in others else _missing_shears(schedule, members)
    has_floor = all(member.design and member.design.floor for member in members)
    return (*slenderness, *shears, *others, *(() if has_floor else [_FLOOR]))


def _missing_shears(schedule: Schedule, members: Sequence[Finding]) -> Iterator[str]:
    lacking = [each.any() for each in schedule.lacks_shear[:, [member.index for member in members]]]
    if names := " and ".join(name for name, lacks in zip(("Vx", "Vy"), lacking, strict=True) if lacks):
        yield f"Shear {names}, where the force table gives none."


def _unchecked_in_all(schedule: Schedule) -> Iterator[str]:
    """Each matter once, with the sections that it concerns. Of several lengths the shortest is given."""
    sentences: dict[str, list[str]] = defaultdict(list)
    concerned: dict[str, list[Finding]] = defaultdict(list)
    for batch in batches(schedule.findings):
        for sentence in _unchecked(schedule, batch):
            matter = topic(sentence) if _length_in(sentence) else sentence
            sentences[matter].append(sentence)
            concerned[matter] += [f for f in batch if f.design and not (sentence == _FLOOR and f.design.floor)]
    checked = sum(finding.design is not None for finding in schedule.findings)
    for matter, members in concerned.items():
        sentence = min(sentences[matter], key=lambda s: length.internal if (length := _length_in(s)) else math.inf)
        names = listed(member.design.name for member in members if member.design)
        where = "" if len(members) == checked else f" This concerns {counted(len(members), 'member')}, of {names}."
        least = " That is the shortest; each member has its own." if len(members) > 1 and _length_in(sentence) else ""
        yield Phrase("{}{}{}", sentence, least, where)


def _length_in(sentence: str) -> Amount | None:
    """The length that the column's sentence on slenderness gives."""
    is_slenderness = isinstance(sentence, Phrase) and sentence.startswith("Slenderness")
    return next((p for p in getattr(sentence, "parts", ()) if is_slenderness and isinstance(p, Amount)), None)
