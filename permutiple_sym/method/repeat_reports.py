"""The classes of a family with a repeated digit, printed as a theorem."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from ..limits import if_quick
from ..notation import formulas
from ..notation.blocks import (
    Block,
    Display,
    Inline,
    Math,
    Part,
    Table,
    counted,
    footer,
    math,
    prose,
    titled,
)
from ..parametric import ParametricPermutiple, family_claim
from ..symbolic.writing import written_conditions, written_name
from .repeat_totals import RepeatTotal, written_size
from .repeated_digit import Core, RepeatedDigit

T = TypeVar("T")
# A class, and the families that give its members.
Section = tuple[Core, Iterable[ParametricPermutiple]]

_CLASSES_SHOWN = 200
_FAMILIES_SHOWN = 10
_HEADINGS = ("has members for", "members", "families")


def conditions_of(core: Core) -> Math:
    """Write the values at which a class has members."""
    if core.conditions:
        return formulas.joined(written_conditions(core.conditions), ", ")
    return math(Math("every ", r"\text{every }"), written_name(core.digits.claim.symbols[0].name))


def _known(digits: RepeatedDigit) -> Block:
    return prose("Known example: ", digits.claim.equation(whole=False), ".")


def theorem(
    digits: RepeatedDigit, total: RepeatTotal | None, cores: Sequence[Core]
) -> Iterator[Block]:
    """State the count, with a row for each class. Without a total, the cores are the first few."""
    yield _known(digits)
    which = "permutiples with these digits, this multiplier and this base"
    if total is None:
        yield prose(
            f"These are some conjugacy classes of the {which}, with leading zeros admitted. ",
            "Finding all of them takes a longer search; ask for .total.",
        )
    else:
        yield titled(
            "Theorem.",
            *(f"With leading zeros admitted, the number of {which} is exactly ", *total.in_words()),
            ". The table lists every conjugacy class, with the values at which it has members, its "
            "size there, and the number of families that give each of its members exactly once.",
        )
    shown = cores[:_CLASSES_SHOWN]
    rows: list[Sequence[Inline]] = [
        (f"Class {number}", *_row(core)) for number, core in enumerate(shown, start=1)
    ]
    yield from [Table(("conjugacy class", *_HEADINGS), rows)] if rows else []
    if len(cores) > len(shown):
        yield footer(
            "Not shown: ", *counted(len(cores) - len(shown), "more class", "more classes"), "."
        )


def one_row(core: Core) -> Iterator[Block]:
    """Tabulate a class alone."""
    yield Table(_HEADINGS, [_row(core)])


def _row(core: Core) -> tuple[Math, ...]:
    return conditions_of(core), written_size(core), math(core.orderings)


def one_class(core: Core, families: Iterable[ParametricPermutiple]) -> Iterator[Block]:
    """Describe a class by itself, with its first families."""
    yield _known(core.digits)
    yield from _section(
        ["One conjugacy class with these digits"],
        core,
        list(islice(_while_quick(families), _FAMILIES_SHOWN)),
    )


def first_families(sections: Iterable[Section]) -> Iterator[Block]:
    """List as many families as suit a prompt."""
    quick = ((core, _while_quick(families)) for core, families in _while_quick(sections))
    return each_family(quick, _FAMILIES_SHOWN)


def _while_quick(entries: Iterable[T]) -> Iterator[T]:
    """Yield entries until one takes more work than printing should."""
    remaining = iter(entries)
    while (entry := if_quick(lambda: next(remaining, None))) is not None:
        yield entry


def each_family(sections: Iterable[Section], limit: int | None) -> Iterator[Block]:
    """List the families class by class, up to a limit in all."""
    for number, (core, families) in enumerate(sections, start=1):
        if limit == 0:
            yield footer("The families of the later classes are not shown.")
            return
        shown = [] if core.has_too_many_runs else list(islice(families, limit))
        yield from _section(["Class ", number], core, shown)
        limit = None if limit is None else max(0, limit - max(1, len(shown)))


def _section(name: list[Part], core: Core, shown: list[ParametricPermutiple]) -> Iterator[Block]:
    size = written_size(core), " member" if core.size == 1 else " members"
    opening = *name, " has ", *size, " for ", conditions_of(core), ", in "
    families = counted(core.orderings, "family", "families")
    if core.has_too_many_runs:
        yield prose(*opening, *families, " with too many symbols to write out.")
        return
    yield prose(*opening, *families, ":" if shown else ".")
    yield from (Display(family_claim(family).equation()) for family in shown)
    if shown and (left_out := core.orderings - len(shown)):
        yield footer("Not shown: ", *counted(left_out, "more family", "more families"), ".")
