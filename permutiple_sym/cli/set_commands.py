"""The commands that ask about sets: count, list, smallest, palintiples and cyclic."""

import heapq
import shutil
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, count, groupby, islice
from typing import Any, NamedTuple, TypeVar

from sympy import oo

from ..errors import LimitError, PermutipleError
from ..families.cyclic import cyclic_numbers
from ..families.given_permutation import with_permutation
from ..families.palintiples import palintiples
from ..limits import MAX_LENGTH
from ..notation.blocks import Block, Inline, Table, footer, math
from ..numerals.arguments import Multiplier, as_base, as_literal, shown_ratio
from ..numerals.radix import decimal, digits_of, spell
from ..numerals.typed_numerals import as_numeral
from ..permutiple import Permutiple
from ..proofs.certificate import require
from ..proofs.verification import verify
from ..sets.constructors import smallest, with_digits, with_length
from ..sets.interface import PermutipleSet, TermOf, key_of, multiplicand_of, product_of
from ..sets.union import parts_of
from .output import ExitCode, Record, Report, members_report, then_raise

# Makes a set from the keywords multiplier and base, and the rules.
_Maker = Callable[..., PermutipleSet]

_LARGEST_BASE_FOR_ALL_MULTIPLIERS = 1000


def count_or_list(options: Namespace) -> Report:
    """Count or list the permutiples, with given digits, lengths or a given permutation."""
    if options.sigma is not None:
        if options.digits or options.also:
            raise PermutipleError("--sigma goes with --length, and not with --digits or --also")
        return _in_each_base(partial(with_permutation, options.sigma), options)
    if options.digits is None:
        return _in_each_base(with_length, options)
    numerals = [as_numeral(each, base) for base in sorted(options.bases) for each in options.digits]
    distinct = dict.fromkeys((tuple(sorted(digits)), base) for digits, base in numerals)
    sets = [_asked_for(partial(with_digits, digits), base, options) for digits, base in distinct]
    return _report(sets, options)


def list_palintiples(options: Namespace) -> Report:
    """Count or list palintiples."""
    return _in_each_base(palintiples, options)


def list_cyclic(options: Namespace) -> Report:
    """Count or list cyclic numbers."""
    if options.lengths and options.shift:
        # Of several lengths, those below the shift have no such numbers, and get no row.
        enough = [each for each in options.lengths if each >= abs(options.shift)]
        options.lengths = enough or options.lengths
    return _in_each_base(partial(cyclic_numbers, shift=options.shift), options)


def chosen_multipliers(options: Namespace, base: int) -> Sequence[Multiplier]:
    """Return the multipliers given, or else all whole ones below the base."""
    if options.multipliers:
        return sorted(options.multipliers)
    if getattr(options, "also", None):
        raise PermutipleError("--also adds to a first multiplier; give that with --multiplier")
    if base > _LARGEST_BASE_FOR_ALL_MULTIPLIERS:
        largest = f"{_LARGEST_BASE_FOR_ALL_MULTIPLIERS:,}"
        raise PermutipleError(f"above base {largest} multipliers are too many; give --multiplier")
    if base == 2 and len(options.bases) == 1:
        raise PermutipleError("no whole multiplier lies below base 2; give --multiplier")
    return range(2, base)


def chosen_rules(options: Namespace) -> dict[str, Any]:
    """Return the options that go to a function as they are, leaving its defaults alone."""
    rules = {name: getattr(options, name, None) for name in ("leading_zeros", "also")}
    return {name: value for name, value in rules.items() if value is not None}


def _asked_for(make: _Maker, base: int, options: Namespace) -> PermutipleSet:
    rules = chosen_rules(options)
    if not options.beyond_base:
        return make(multiplier=chosen_multipliers(options, base), base=base, **rules)
    if options.multipliers or "also" in rules:
        raise PermutipleError(
            "--beyond-base covers every multiplier; give no --multiplier or --also"
        )
    return make(base=base, beyond_base=True, **rules)


def _in_each_base(make: _Maker, options: Namespace) -> Report:
    make, bases = partial(make, length=options.lengths), sorted(map(as_base, options.bases))
    return _report([_asked_for(make, base, options) for base in bases], options)


def _has_every_length(sets: list[PermutipleSet]) -> bool:
    return sets[0]._scope.lengths is None


def _report(sets: list[PermutipleSet], options: Namespace) -> Report:
    return (count_report if options.count else list_report)(sets, options)


def list_smallest(options: Namespace) -> Report:
    """Find the smallest permutiple for each base and multiplier."""
    if [options.shift, options.sigma, options.also].count(None) < 2:
        raise PermutipleError("give only one of --shift, --sigma and --also")
    multipliers = {b: chosen_multipliers(options, b) for b in sorted(map(as_base, options.bases))}
    write, notes = term_writer(options), []
    if sum(map(len, multipliers.values())) > 1 and not options.leading_zeros:
        # One with no permutiple should not end the run over the others.
        below = {
            base: [n for n in chosen if max([n, *(options.also or ())]) < base]
            for base, chosen in multipliers.items()
        }
        if any(below.values()) and any(len(below[b]) < len(multipliers[b]) for b in below):
            multipliers = dict(below)
            notes.append("A multiplier from the base upward has none without --leading-zeros.")

    def found_in(base: int) -> Iterator[Permutiple]:
        for n in multipliers[base]:
            if p := naming(n, base, partial(_least, n, base, options)):
                yield p
            elif options.format == "bfile" and len(multipliers) == 1:
                raise PermutipleError(
                    f"multiplier {shown_ratio(n)} has none, and a b-file has no gaps"
                )
            else:
                notes.append(f"{NONE} for {_multiplier_in(n, base)}")

    def least_in(base: int) -> Permutiple:
        if p := min(found_in(base), key=lambda p: term_of(options)(key_of(p)), default=None):
            return p
        raise PermutipleError(f"base {base} has none, and a b-file has no gaps")

    found: Iterator[Permutiple] = chain.from_iterable(map(found_in, multipliers))
    if options.format != "bfile":
        return members_report(found, options.format, notes)
    labels: list[Multiplier] = [base for base, chosen in multipliers.items() if chosen]
    if len(multipliers) > 1:
        found = (least_in(int(base)) for base in labels)
    else:
        labels = list(*multipliers.values())
    return Report(lines=b_file(indices_for(labels, options.offset), map(write, found)), notes=notes)


def _least(n: Multiplier, base: int, options: Namespace) -> Permutiple | None:
    rules = {"multiplier": n, "base": base, **chosen_rules(options)}
    if options.shift is not None:
        return next(iter(cyclic_numbers(shift=options.shift, **rules)), None)
    if options.sigma is not None:
        return next(iter(with_permutation(options.sigma, **rules)), None)
    return smallest(**rules)


# The sizes of sets, as a table, a grid or a sequence.


T = TypeVar("T")

_COUNT_COLUMNS = ("length", "multiplier", "base", "count")
_ANY, _INFINITE = "any", "infinite"


class _Cell(NamedTuple):
    """What one count is for. None is every length, or every multiplier."""

    length: Any
    multiplier: Any
    base: int


def count_report(sets: list[PermutipleSet], options: Namespace) -> Report:
    """Count each length and multiplier, and keep the earlier counts if one goes past the budget."""
    if options.format == "bfile":
        terms, notes = _sequence(sets, options), list[str]()
        if _has_every_length(sets):
            terms = _limited(terms, options, True, notes)
        return Report(lines=terms, notes=notes)
    parts = [part for each in sets for part in parts_of(each)]
    counts: list[tuple[_Cell, int]] = []
    failure = None
    try:
        counts.extend((_cell_of(each), _counted(each)) for each in parts)
    except LimitError as error:
        failure = error
    total = sum(count for _, count in counts)
    is_one_number = options.format == "text" and len(parts) == 1 and not failure
    tables = [_table(counts, options.format)] if counts else []
    closing = footer("Total: ", _INFINITE if total is oo else total)
    blocks: list[Block] = [*tables] if failure else [*tables, closing]
    return Report(
        lines=[_written(total)] if is_one_number else None,
        blocks=then_raise(blocks, failure),
        records=then_raise((_record(*each) for each in counts), failure),
        columns=_COUNT_COLUMNS,
        summary={"total": None if failure else _written(total)},
        notes=[] if total or failure else why_empty(parts),
        exit_code=lambda: ExitCode.BAD_INPUT if failure else ExitCode.SUCCESS,
    )


def _cell_of(part: PermutipleSet) -> _Cell:
    return _Cell(part._scope.length, part._scope.multiplier, part.base)


def naming(multiplier: Multiplier, base: int, work: Callable[[], T]) -> T:
    """Name the multiplier and base at which a run over several meets its budget."""
    try:
        return work()
    except LimitError as error:
        raise LimitError(f"for {_multiplier_in(multiplier, base)}, {error}") from None


def _multiplier_in(multiplier: Multiplier, base: int) -> str:
    return f"multiplier {shown_ratio(multiplier)}" + (f" in base {base}" if base != 10 else "")


def _counted(part: PermutipleSet) -> int:
    n = part._scope.multiplier
    return part.count() if n is None else naming(n, part.base, part.count)


def _written(count: int) -> str:
    return _INFINITE if count is oo else decimal(count)


def _record(cell: _Cell, count: int) -> Record:
    multiplier = cell.multiplier and as_literal(cell.multiplier)
    values = cell.length, multiplier, cell.base, _written(count)
    return dict(zip(_COUNT_COLUMNS, values, strict=True))


def _table(counts: list[tuple[_Cell, int]], output_format: str) -> Table:
    """Make a row for each count, or in LaTeX a grid with a column for each multiplier."""

    def entry(value: Any) -> Inline:
        if value is None:
            return _ANY
        return _INFINITE if value is oo else math(value)

    cells = dict(counts)
    multipliers = sorted({cell.multiplier for cell in cells})
    rows = list(dict.fromkeys((cell.length, cell.base) for cell in cells))
    is_grid = len(cells) == len(counts) and len(rows) > 1 and None not in multipliers
    if output_format != "latex" or not is_grid:
        return Table(_COUNT_COLUMNS, [list(map(entry, (*cell, count))) for cell, count in counts])
    # The lengths label the rows, with the bases where those vary, or else the bases alone.
    has_bases, has_lengths = (len({row[i] for row in rows}) > 1 for i in (1, 0))
    labels = slice(0 if has_lengths else 1, 2 if has_bases else 1)
    grid = [
        [
            *map(entry, [length, base][labels]),
            *(entry(cells.get(_Cell(length, n, base), "")) for n in multipliers),
        ]
        for length, base in rows
    ]
    return Table([*("length", "base")[labels], *(math("n = ", n) for n in multipliers)], grid)


def _sequence(sets: list[PermutipleSet], options: Namespace) -> Iterator[str]:
    """Write a term for each length or base, over all the multipliers, or else for each of them."""
    if getattr(options, "written", None) == "base":
        raise PermutipleError("counts are written in decimal; leave out --written")
    groups: Iterable[list[PermutipleSet]]
    indices: Iterator[int]
    if _has_every_length(sets):
        if len(sets) > 1:
            raise PermutipleError("a b-file has one index; give one --length, or one base")
        groups = (parts_of(sets[0], [length]) for length in range(1, MAX_LENGTH + 1))
        indices = count(1 if options.offset is None else options.offset)
    else:
        parts = [part for each in sets for part in parts_of(each)]
        columns = dict(zip(_Cell._fields, zip(*map(_cell_of, parts), strict=True), strict=False))
        labels = columns.get(index_name(columns) or "length", ())
        by_label: dict[Multiplier, list[PermutipleSet]] = {label: [] for label in sorted(labels)}
        for label, each in zip(labels, parts, strict=True):
            by_label[label].append(each)
        groups, indices = by_label.values(), indices_for(list(by_label), options.offset)
    return b_file(indices, (decimal(sum(map(_counted, group))) for group in groups))


# The members of sets, in order.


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
    is_unbounded = _has_every_length(sets)
    if len(options.bases) > 1 and options.written == "base":
        raise PermutipleError("a list of terms in their own digits needs a single base")
    if len(options.bases) > 1 and is_unbounded and not is_b_file:
        raise PermutipleError("the list for the first base may never end; give --length")

    def members() -> Iterator[Permutiple]:
        found: Iterator[Permutiple]
        if is_b_file:
            # A number that several bases or sets of digits fit is one term of a sequence.
            merged = heapq.merge(*(each._one_for_each(term) for each in sets), key=term_of_member)
            found = (next(same) for _, same in groupby(merged, term_of_member))
        else:
            found = chain.from_iterable(each._by_length_and(term) for each in sets)
        p = None
        for p in found:
            if is_b_file and term is product_of and not p.digits[0] and _ZERO_DROPPED not in notes:
                notes.append(_ZERO_DROPPED)
            yield _verified(p) if options.verify else p
        if p is None:
            notes.extend([NONE, *why_empty(sets)])

    def term_of_member(p: Permutiple) -> int:
        return term(key_of(p))

    families = sets[0]._as_families(_FAMILIES_SHOWN) if options.format in ("text", "latex") else []
    listed = _limited(members(), options, is_unbounded, notes, lines_used=len(families))
    if not is_b_file:
        return members_report(listed, options.format, notes, opening=families)
    indices = count(1 if options.offset is None else options.offset)
    return Report(lines=b_file(indices, map(write, listed)), notes=notes)


def _limited(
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
    reasons = [each._why_none() for each in asked if each._scope.multipliers]
    wants_zeros = any(each._wants_leading_zeros() for each in asked)
    return [*filter(None, reasons), *([WITH_LEADING_ZEROS] if wants_zeros else [])]


def _verified(p: Permutiple) -> Permutiple:
    require(verify(p))
    return p


# The b-file of OEIS: an index and a term on each line.


def b_file(indices: Iterable[int], terms: Iterable[str]) -> Iterator[str]:
    """Write the lines."""
    return (f"{index} {term}" for term, index in zip(terms, indices, strict=False))


def term_of(options: Namespace) -> TermOf:
    """Return what gives a member's term."""
    return multiplicand_of if options.terms == "multiplicands" else product_of


def term_writer(options: Namespace) -> Callable[[Permutiple], str]:
    """Return what writes a permutiple's term, in decimal or in the digits of its base."""
    term = term_of(options)
    if options.written is not None and options.format != "bfile":
        raise PermutipleError("--written is for --format bfile")
    if options.written != "base":
        return lambda p: decimal(term(key_of(p)))

    def in_own_digits(p: Permutiple) -> str:
        if p.base > 10:
            raise PermutipleError(
                "a b-file holds decimal digits, so --written base ends at base 10"
            )
        return spell(digits_of(term(key_of(p)), p.base), 10)

    return in_own_digits


def index_name(varying: Mapping[str, Sequence[Multiplier]]) -> str:
    """Choose what indexes a sequence: the length or the base if one varies, else the multiplier."""
    names = [name for name, values in varying.items() if len(set(values)) > 1]
    if "length" in names and "base" in names:
        raise PermutipleError("a b-file has one index; give several lengths or bases, not both")
    return next((name for name in ("length", "base", "multiplier") if name in names), "")


def indices_for(labels: Sequence[Multiplier], offset: int | None) -> Iterator[int]:
    """Index terms by their own lengths, bases or multipliers, unless an offset is given."""
    if offset is not None or not labels:
        return count(offset or 0)
    first = int(labels[0])
    if list(labels) != list(range(first, first + len(labels))):
        raise PermutipleError(
            "the indices of a b-file are consecutive integers; give a range, or an --offset"
        )
    return count(first)
