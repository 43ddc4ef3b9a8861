"""The commands that ask about sets: count, list, smallest, palintiples and cyclic."""

import heapq
import re
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, count, groupby, islice
from operator import attrgetter
from typing import Any, TypeVar

from ..algebra import as_permutation
from ..errors import LimitError, PermutipleError
from ..families.cyclic import cyclic_numbers
from ..families.given_permutation import with_permutation
from ..families.palintiples import palintiples
from ..notation.blocks import Block, Table, footer, math
from ..numerals.arguments import Multiplier, as_base, as_literal, shown_ratio
from ..numerals.radix import decimal, digits_of, spell
from ..numerals.typed_numerals import as_numeral
from ..permutiple import Permutiple
from ..proofs.certificate import require
from ..proofs.verification import verify
from ..sets.constructors import smallest, with_digits, with_length
from ..sets.interface import PermutipleSet, Shape
from .output import ExitCode, Record, Report, members_report, then_raise

# Makes a set from its length, a multiplier and options.
_Maker = Callable[..., PermutipleSet]

_LARGEST_BASE_FOR_ALL_MULTIPLIERS = 1000


def count_or_list(options: Namespace) -> Report:
    """Count or list the permutiples with given digits, a given length or a given permutation."""
    if options.sigma is not None:
        return _by_permutation(options)
    if options.digits is None:
        if options.lengths is None:
            raise PermutipleError("give --digits, --length or --sigma")
        return _by_length(with_length, options.lengths, options)
    numerals = [as_numeral(each, base) for base in sorted(options.bases) for each in options.digits]
    distinct = dict.fromkeys((tuple(sorted(digits)), base) for digits, base in numerals)
    groups = [_each_multiplier(with_digits, digits, base, options) for digits, base in distinct]
    return _report(groups, options)


def _by_permutation(options: Namespace) -> Report:
    if options.digits or options.also:
        raise PermutipleError("--sigma goes with --length, and not with --digits or --also")
    if options.lengths is None and re.search("rho|psi|ρ|ψ", str(options.sigma)):
        raise PermutipleError("a name such as rho has no size of its own; give --length")

    def make(length: int, multiplier: Multiplier, **rules: Any) -> PermutipleSet:
        return with_permutation(options.sigma, multiplier, length=length, **rules)

    lengths = options.lengths or [as_permutation(options.sigma, "sigma").size]
    for length in (min(lengths), max(lengths)):  # a refusal comes before any output
        as_permutation(options.sigma, "sigma", length)
    return _by_length(make, lengths, options)


def list_palintiples(options: Namespace) -> Report:
    """Count or list palintiples."""
    return _by_length(palintiples, _lengths(options), options)


def list_cyclic(options: Namespace) -> Report:
    """Count or list cyclic numbers."""
    lengths = _lengths(options)
    # Of several lengths, those below the shift have no such numbers.
    enough = [each for each in lengths if each >= abs(options.shift or 0)]
    return _by_length(partial(cyclic_numbers, shift=options.shift), enough or lengths, options)


def _lengths(options: Namespace) -> Sequence[int]:
    if options.lengths is None:
        raise PermutipleError("give --length, as in --length 6 or --length 1..9")
    return list(options.lengths)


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


def _each_multiplier(
    make: _Maker, given: object, base: int, options: Namespace
) -> list[PermutipleSet]:
    rules = chosen_rules(options)
    return [make(given, n, base=base, **rules) for n in chosen_multipliers(options, base)]


def _by_length(make: _Maker, lengths: Iterable[int], options: Namespace) -> Report:
    bases, ascending = sorted(map(as_base, options.bases)), sorted(lengths)
    chosen_multipliers(options, bases[-1])  # a refusal comes before any output
    groups = (_each_multiplier(make, each, base, options) for base in bases for each in ascending)
    return _report(groups, options)


def _report(groups: Iterable[list[PermutipleSet]], options: Namespace) -> Report:
    """Report on sets that come in groups, with a set in each group for each multiplier."""
    return (count_report if options.count else list_report)(groups, options)


def list_smallest(options: Namespace) -> Report:
    """Find the smallest permutiple for each base and multiplier."""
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
        find = partial(smallest, base=base, **chosen_rules(options))
        return (naming(n, base, partial(find, n)) for n in multipliers[base])

    found: Iterator[Permutiple] = chain.from_iterable(map(found_in, multipliers))
    if options.format != "bfile":
        return members_report(found, options.format, notes)
    labels: list[Multiplier] = [base for base, chosen in multipliers.items() if chosen]
    if len(multipliers) > 1:
        found = (min(found_in(int(base)), key=term_of(options)) for base in labels)
    else:
        labels = list(*multipliers.values())
    return Report(lines=b_file(indices_for(labels, options.offset), map(write, found)), notes=notes)


# The sizes of sets, as a table, a grid or a sequence.


T = TypeVar("T")
_Counts = list[tuple[Shape, int]]

_COUNT_COLUMNS = ("length", "multiplier", "base", "count")


def count_report(groups: Iterable[list[PermutipleSet]], options: Namespace) -> Report:
    """Count each set, and keep the earlier counts if one goes past the budget."""
    sets = list(chain.from_iterable(groups))
    if options.format == "bfile":
        return Report(lines=_sequence(sets, options))
    counts: _Counts = []
    failure = None
    try:
        counts.extend((each._shape, _counted(each)) for each in sets)
    except LimitError as error:
        failure = error
    total = sum(count for _, count in counts)
    is_one_number = options.format == "text" and len(sets) == 1 and not failure
    tables = [_table(counts, options.format)] if counts else []
    blocks: list[Block] = [*tables] if failure else [*tables, footer("Total: ", total)]
    return Report(
        lines=[decimal(total)] if is_one_number else None,
        blocks=then_raise(blocks, failure),
        records=then_raise((_record(*each) for each in counts), failure),
        columns=_COUNT_COLUMNS,
        summary={"total": None if failure else decimal(total)},
        notes=[] if total or failure else why_empty(sets),
        exit_code=lambda: ExitCode.BAD_INPUT if failure else ExitCode.SUCCESS,
    )


def naming(multiplier: Multiplier, base: int, work: Callable[[], T]) -> T:
    """Name the multiplier and base at which a run over several meets its budget."""
    try:
        return work()
    except LimitError as error:
        where = f"for multiplier {shown_ratio(multiplier)}" + (
            f" in base {base}" if base != 10 else ""
        )
        raise LimitError(f"{where}, {error}") from None


def _counted(found: PermutipleSet) -> int:
    return naming(found._shape.multiplier, found.base, found.count)


def _record(shape: Shape, count: int) -> Record:
    values = shape.length, as_literal(shape.multiplier), shape.base, decimal(count)
    return dict(zip(_COUNT_COLUMNS, values, strict=True))


def _table(counts: _Counts, output_format: str) -> Table:
    """Make a row for each count, or in LaTeX a grid with a column for each multiplier."""
    cells = dict(counts)
    multipliers = sorted({shape.multiplier for shape in cells})
    rows = list(dict.fromkeys((shape.length, shape.base) for shape in cells))
    if output_format != "latex" or len(cells) < len(counts) or len(rows) == 1:
        return Table(_COUNT_COLUMNS, [list(map(math, (*shape, count))) for shape, count in counts])
    # The lengths label the rows, with the bases where those vary, or else the bases alone.
    has_bases, has_lengths = (len({row[i] for row in rows}) > 1 for i in (1, 0))
    labels = slice(0 if has_lengths else 1, 2 if has_bases else 1)
    grid = [
        [
            *map(math, [length, base][labels]),
            *(math(cells.get(Shape(length, n, base), "")) for n in multipliers),
        ]
        for length, base in rows
    ]
    return Table([*("length", "base")[labels], *(math("n = ", n) for n in multipliers)], grid)


def _sequence(sets: list[PermutipleSet], options: Namespace) -> Iterator[str]:
    """Write a term for each length or base, over all the multipliers, or else for each of them."""
    if getattr(options, "written", None) == "base":
        raise PermutipleError("counts are written in decimal; leave out --written")
    columns = {name: [getattr(each._shape, name) for each in sets] for name in _COUNT_COLUMNS[:3]}
    labels = columns[index_name(columns) or "length"]
    by_label: dict[Multiplier, list[PermutipleSet]] = {label: [] for label in sorted(labels)}
    for label, each in zip(labels, sets, strict=True):
        by_label[label].append(each)
    totals = (decimal(sum(map(_counted, group))) for group in by_label.values())
    return b_file(indices_for(list(by_label), options.offset), totals)


# The members of sets, in order.


NONE = "none"
WITH_LEADING_ZEROS = "There are some with leading zeros; pass --leading-zeros to admit them."
# Asking why a set is empty takes a short search, so only so many are asked.
_SETS_ASKED = 64


def list_report(groups: Iterable[list[PermutipleSet]], options: Namespace) -> Report:
    """List each group in turn, with the members for its multipliers merged in ascending order."""
    term, notes = term_of(options), list[str]()
    # Only lengths with no leading zero follow one another in value.
    overlap = options.leading_zeros or len(options.bases) > 1 or getattr(options, "digits", None)
    if options.format == "bfile" and overlap:
        groups = [list(chain.from_iterable(groups))]

    def members() -> Iterator[Permutiple]:
        last_sets: list[PermutipleSet] = []
        is_empty = True
        for group in groups:
            last_sets = [*last_sets, *group][-_SETS_ASKED:]
            for p in heapq.merge(*group, key=term):
                is_empty = False
                yield _verified(p) if options.verify else p
        if is_empty:
            notes.extend([NONE, *why_empty(last_sets)])

    write = term_writer(options)
    if options.format != "bfile":
        return members_report(islice(members(), options.limit), options.format, notes)
    if options.written == "base" and len(options.bases) > 1:
        raise PermutipleError("a list of terms in their own digits needs a single base")
    # A number that several multipliers or lengths fit is one term of a sequence.
    terms = (write(next(same)) for _, same in groupby(members(), term))
    indices = count(1 if options.offset is None else options.offset)
    return Report(lines=b_file(indices, islice(terms, options.limit)), notes=notes)


def why_empty(sets: list[PermutipleSet]) -> list[str]:
    """Return a note if these empty sets lack members only for want of leading zeros."""
    return (
        [WITH_LEADING_ZEROS]
        if any(each._why_empty() for each in reversed(sets[-_SETS_ASKED:]))
        else []
    )


def _verified(p: Permutiple) -> Permutiple:
    require(verify(p))
    return p


# The b-file of OEIS: an index and a term on each line.


def b_file(indices: Iterable[int], terms: Iterable[str]) -> Iterator[str]:
    """Write the lines."""
    return (f"{index} {term}" for term, index in zip(terms, indices, strict=False))


def term_of(options: Namespace) -> Callable[[Permutiple], int]:
    """Return what gives a permutiple's term."""
    return attrgetter("multiplicand" if options.terms == "multiplicands" else "value")


def term_writer(options: Namespace) -> Callable[[Permutiple], str]:
    """Return what writes a permutiple's term, in decimal or in the digits of its base."""
    term = term_of(options)
    if options.written is not None and options.format != "bfile":
        raise PermutipleError("--written is for --format bfile")
    if options.written != "base":
        return lambda p: decimal(term(p))

    def in_own_digits(p: Permutiple) -> str:
        if p.base > 10:
            raise PermutipleError(
                "a b-file holds decimal digits, so --written base ends at base 10"
            )
        return spell(digits_of(term(p), p.base), 10)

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
