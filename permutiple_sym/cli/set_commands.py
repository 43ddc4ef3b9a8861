"""The commands that ask about sets: count, list, smallest, palintiples and cyclic."""

from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Any

from ..errors import PermutipleError
from ..numerals.arguments import Multiplier, as_base, shown_ratio
from ..permutiple import Permutiple
from ..sets.constructors import smallest, with_digits, with_length
from ..sets.interface import PermutipleSet, key_of
from ..special.cyclic import cyclic_numbers
from ..special.given_permutation import with_permutation
from ..special.palintiples import palintiples
from ..syntax.typed_numerals import as_numeral
from .b_files import b_file, indices_for, term_of, term_writer
from .count_reports import count_report, describe_multiplier, name_in_refusal
from .list_reports import NONE, list_report
from .output import Report, members_report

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
    numerals = [
        as_numeral(typed, base) for base in sorted(options.bases) for typed in options.digits
    ]
    distinct = dict.fromkeys((tuple(sorted(digits)), base) for digits, base in numerals)
    sets = [_make_set(partial(with_digits, digits), base, options) for digits, base in distinct]
    return _report(sets, options)


def list_palintiples(options: Namespace) -> Report:
    """Count or list palintiples."""
    return _in_each_base(palintiples, options)


def list_cyclic(options: Namespace) -> Report:
    """Count or list cyclic numbers."""
    if options.lengths and options.shift:
        # Of several lengths, those below the shift have no such numbers, and get no row.
        enough = [length for length in options.lengths if length >= abs(options.shift)]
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


def _make_set(make: _Maker, base: int, options: Namespace) -> PermutipleSet:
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
    return _report([_make_set(make, base, options) for base in bases], options)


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
            if p := name_in_refusal(n, base, partial(_least, n, base, options)):
                yield p
            elif options.format == "bfile" and len(multipliers) == 1:
                raise PermutipleError(
                    f"multiplier {shown_ratio(n)} has none, and a b-file has no gaps"
                )
            else:
                notes.append(f"{NONE} for {describe_multiplier(n, base)}")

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
