"""The members of sets, in order."""

import heapq
import shutil
import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, count, groupby, islice
from typing import TypeVar

from ..errors import PermutipleError
from ..permutiple import Permutiple
from ..proofs.certificate import require
from ..proofs.verification import verify
from ..sets.interface import PermutipleSet, key_of, product_of
from .b_files import b_file, term_of, term_writer
from .output import Report, members_report

T = TypeVar("T")

NONE = "none"
WITH_LEADING_ZEROS = "There are some with leading zeros; pass --leading-zeros to admit them."
_ZERO_DROPPED = (
    "permutiple: warning: a b-file drops the zeros that a product starts with; to admit them only "
    "in the multiplicand, as OEIS does, pass --leading-zeros=multiplicand"
)
# Asking why a set is empty takes a short search, so only so many are asked.
_SETS_ASKED = 64
_LINES_LEFT_FREE = 3
_FAMILIES_SHOWN = 50


def list_report(sets: list[PermutipleSet], options: Namespace) -> Report:
    """List each set in turn, or in a b-file the terms of them all."""
    term, notes = term_of(options), list[str]()
    is_b_file, write = options.format == "bfile", term_writer(options)
    is_unbounded = has_every_length(sets)
    if len(options.bases) > 1 and options.written == "base":
        raise PermutipleError("a list of terms in their own digits needs a single base")
    if len(options.bases) > 1 and is_unbounded and not is_b_file:
        raise PermutipleError("the list for the first base may never end; give --length")

    def members() -> Iterator[Permutiple]:
        found: Iterator[Permutiple]
        if is_b_file:
            # A number that several bases or sets of digits fit is one term of a sequence.
            merged = heapq.merge(
                *(one_set._one_for_each(term) for one_set in sets), key=term_of_member
            )
            found = (next(same) for _, same in groupby(merged, term_of_member))
        else:
            found = chain.from_iterable(one_set._by_length_and(term) for one_set in sets)
        p = None
        for p in found:
            if is_b_file and term is product_of and not p.digits[0] and _ZERO_DROPPED not in notes:
                notes.append(_ZERO_DROPPED)
            yield _verify_member(p) if options.verify else p
        if p is None:
            notes.extend([NONE, *why_empty(sets)])

    def term_of_member(p: Permutiple) -> int:
        return term(key_of(p))

    families = sets[0]._as_families(_FAMILIES_SHOWN) if options.format in ("text", "latex") else []
    listed = keep_to_limit(members(), options, is_unbounded, notes, lines_used=len(families))
    if not is_b_file:
        return members_report(listed, options.format, notes, opening=families)
    indices = count(1 if options.offset is None else options.offset)
    return Report(lines=b_file(indices, map(write, listed)), notes=notes)


def has_every_length(sets: list[PermutipleSet]) -> bool:
    """Tell whether the sets were asked for with no length."""
    return sets[0]._scope.lengths is None


def keep_to_limit(
    entries: Iterator[T],
    options: Namespace,
    is_unbounded: bool,
    notes: list[str],
    lines_used: int = 0,
) -> Iterator[T]:
    """Keep to ``--limit``. Without it, an endless list on a terminal stops after a screenful."""
    if "limit" in options or not (is_unbounded and sys.stdout.isatty()):
        yield from islice(entries, getattr(options, "limit", None))
        return
    room = max(1, shutil.get_terminal_size().lines - _LINES_LEFT_FREE - lines_used)
    if (first := next(entries, None)) is not None:
        yield from chain([first], islice(entries, room - 1))
        option = "--length" if options.count else "--limit N or --limit all"
        notes.append(f"The list has no end. For more, pipe it, or pass {option}.")


def why_empty(sets: list[PermutipleSet]) -> list[str]:
    """Return notes on why these sets are empty, if there is more to say than that they are."""
    asked = sets[-_SETS_ASKED:][::-1]
    reasons = [one_set._why_none() for one_set in asked if one_set._scope.multipliers]
    wants_zeros = any(one_set._wants_leading_zeros() for one_set in asked)
    return [*filter(None, reasons), *([WITH_LEADING_ZEROS] if wants_zeros else [])]


def _verify_member(p: Permutiple) -> Permutiple:
    require(verify(p))
    return p
