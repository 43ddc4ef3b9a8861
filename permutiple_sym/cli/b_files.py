"""The b-file of OEIS: an index and a term on each line."""

from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count

from ..errors import PermutipleError
from ..numerals.arguments import Multiplier
from ..numerals.radix import decimal, digits_of, spell
from ..permutiple import Permutiple
from ..sets.interface import TermOf, key_of, multiplicand_of, product_of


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
