"""The printed report of the conjugacy classes, and of the exceptions of a family."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..notation.blocks import Block, Paragraph, Part, counted, footer, math, prose
from ..parametric import ParametricPermutiple
from ..permutiple import brief_equation_of
from ..symbolic.writing import written_name
from .candidates import Candidates, note_on_repeats, tells_repeats_apart
from .general_case import ExceptionalMember
from .rearrangements import (
    NumberOrFamily,
    Rearrangement,
    brief_equation,
    class_tables,
)


class Totals(NamedTuple):
    """How many members and classes there are in all. A count that took too long is None."""

    members: int | None
    classes: int | None


def describe_classes(
    known: NumberOrFamily,
    viable: Candidates,
    sections: Iterable[tuple[Paragraph, Iterator[Rearrangement]]],
    limit: int | None,
    totals: Totals,
) -> Iterator[Block]:
    """Write the report. A section is the line that introduces a class, and the members to show."""
    noun = "rearrangement" if tells_repeats_apart(viable) else "permutiple"
    found = (f"the {noun}s",) if totals.members is None else counted(totals.members, noun)
    grouped = (
        ("by conjugacy class",)
        if totals.classes is None
        else ("in ", *counted(totals.classes, "conjugacy class", "conjugacy classes"))
    )
    yield prose("Known example: ", brief_equation(known), ".")
    if isinstance(known, ParametricPermutiple):
        yield _sum_for_a_family(known, totals, grouped)
    else:
        yield footer("With this multiplier, its digits give ", *found, " ", *grouped, ".")
    yield from note_on_repeats(viable)
    yield footer("Leading zeros are admitted. Positions and $𝐯$ run from the units place up.")
    shown = 0
    for introduction, members in sections:
        yield introduction
        for table in class_tables(members):
            shown += len(table.rows)
            yield table
    yield prose(f"Theorems 1–3 were checked for each {noun} shown.")
    if totals.members is None and limit is not None:
        yield footer("There may be more; counting them takes a longer search.")
    elif totals.members is not None and totals.members > shown:
        yield footer("Not shown: ", totals.members - shown, " more.")


def _sum_for_a_family(
    known: ParametricPermutiple, totals: Totals, grouped: Sequence[Part]
) -> Paragraph:
    """Say how many rearrangements work at every value. A single value can give more."""
    [symbol] = known.symbols
    count = "the following" if totals.members is None else totals.members
    subject = (
        "rearrangement of its digits is a permutiple"
        if count == 1
        else "rearrangements of its digits are permutiples"
    )
    return footer(
        *("With this multiplier, ", count, f" {subject} at every allowed value of "),
        *(written_name(symbol), ", ", *grouped, "."),
    )


def describe_exceptions(symbol: str, exceptions: Sequence[ExceptionalMember] | None) -> Paragraph:
    """Name the exceptions, which are None if they were too slow to find."""
    if exceptions is None:
        return prose("The list of exceptions is not known: it takes more than the work budget.")
    if not exceptions:
        return prose("There is no exception: at no value do the digits give a further permutiple.")
    parts: list[Part] = ["Exceptions, whose digits give further permutiples: "]
    for value, member, further in exceptions:
        at = math(written_name(symbol), " = ", value)
        parts += [brief_equation_of(member), " (", at, ", ", further, " more)", "; "]
    return prose(*parts[:-1], ".")
