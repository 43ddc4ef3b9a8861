"""The parts of a claim with symbols, as a user may give them: SymPy objects, numbers or text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Set
from fractions import Fraction
from itertools import islice
from math import gcd
from typing import Any, NoReturn, SupportsIndex, TypeAlias

from sympy import QQ, And, Basic, Expr, Mod, S
from sympy.core.relational import Relational
from sympy.polys.rings import PolyRing

from ..errors import PermutipleError, WrongTypeError
from ..notation.blocks import Display
from ..notation.display import Displayable
from ..numerals.arguments import as_integer, as_ratio, is_stated
from ..numerals.radix import quoted
from ..numerals.typed_numerals import refuse_vector
from .arithmetic import Polynomial, constant, denominator, from_expression, ring_of, within_limits
from .claims import SymbolicClaim
from .conditions import Condition, remainder_is
from .grammar import PolynomialReader, SymbolicNumeral, names_in
from .patterns import (
    MAX_SYMBOLIC_LENGTH,
    Pattern,
    Repeated,
    blocks_in,
    digits_in,
    length_of,
    repeated,
    within_pattern_limits,
)
from .writing import is_decimal, written, written_entries

PolynomialLike: TypeAlias = Expr | SupportsIndex | str
ConditionsLike: TypeAlias = Iterable[Relational | str] | Relational | str

_SCIENTIFIC = re.compile(r"[0-9]+([eE])[-+]?[0-9]+")


class Repeat(Displayable):
    """A block of digits that is written some number of times.

    It stands among the digits of a `ParametricPermutiple`, whose length can then have symbols.
    With a plain number for its count, it also stands among those of a `Permutiple`.

    Parameters
    ----------
    block : digit, or sequence of digits and Repeats
        As written. A digit may be a polynomial, and ``"142857"`` is six digits.
    times : polynomial
        It counts the copies of the whole block.

    Notes
    -----
    See :ref:`repeated-blocks`.

    Examples
    --------
    >>> from sympy.abc import k
    >>> from permutiple_sym import ParametricPermutiple, Repeat
    >>> print(ParametricPermutiple([8, 7, Repeat(9, k), 1, 2], 4))
    87 9{k} 12 = 4 * 21 9{k} 78 for k >= 0
    >>> print(Repeat([1, 4, 2, 8, 5, 7], k + 1))
    (142857){k+1}
    """

    # The arguments are kept, since text takes its symbols from the claim that it ends up in.
    _given: tuple[str | list[Any], PolynomialLike]
    _entry: Repeated

    def __init__(
        self,
        block: PolynomialLike | Repeat | Iterable[PolynomialLike | Repeat],
        times: PolynomialLike,
    ) -> None:
        is_one_entry = not isinstance(block, Iterable) or getattr(block, "shape", None) == ()
        given = _listed([block] if is_one_entry else block), times
        ring = _ring_of(*given)
        entry = Repeated(_numeral(given[0], ring).digits, as_polynomial(times, ring))
        if entry.times.is_ground:
            repeated((), entry.times)
        within_pattern_limits(entry.block, ring)
        self.__dict__.update(_given=given, _entry=entry)

    @property
    def block(self) -> tuple[Expr | Repeat, ...]:
        """The digits and the inner blocks, as written."""
        return as_entries(self._entry.block)

    @property
    def times(self) -> Expr:
        """The count."""
        return self._entry.times.as_expr()

    def __eq__(self, other: object) -> bool:
        return repr(self) == repr(other) if isinstance(other, Repeat) else NotImplemented

    def __hash__(self) -> int:
        return hash(repr(self))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Repeat is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        return Repeat, self._given

    def __repr__(self) -> str:
        return as_source(self._entry)

    def _text(self, *, symbols: bool = True) -> str:
        return next(self._blocks()).formula.text

    def _blocks(self) -> Iterator[Display]:
        yield Display(written_entries((self._entry,), as_run=is_decimal(self._entry.block)))


DigitsLike: TypeAlias = Iterable[PolynomialLike | Repeat] | str


def as_entries(pattern: Pattern) -> tuple[Expr | Repeat, ...]:
    """Return a pattern as users get it."""
    return tuple(
        Repeat(as_entries(each.block), each.times.as_expr())
        if isinstance(each, Repeated)
        else each.as_expr()
        for each in pattern
    )


def as_source(entry: Polynomial | Repeated) -> str:
    """Write a digit or a block for a ``repr``, which reads back with no symbol defined."""
    if isinstance(entry, Repeated):
        return f"Repeat([{', '.join(map(as_source, entry.block))}], {as_source(entry.times)})"
    text = written(entry).text
    return text if text.lstrip("-").isdigit() else repr(text)


def uses_symbols(*parts: object) -> bool:
    """Tell whether any of these values, or of their entries, is built from symbols."""
    for each in parts:
        if isinstance(each, Repeat) and each._entry.times.ring.ngens:
            return True
        if isinstance(each, list | tuple) and uses_symbols(*each):
            return True
    return any(isinstance(each, Basic) and each.free_symbols for each in parts)


def claim_from_parts(
    product: DigitsLike,
    multiplicand: DigitsLike,
    multiplier: PolynomialLike | Fraction,
    base: PolynomialLike,
    where: ConditionsLike | None,
    named_bases: Iterable[int | None] = (),
) -> SymbolicClaim:
    """Read a claim whose parts are given one by one. ``named_bases`` are those given in words."""
    numerals, conditions = [_listed(product), _listed(multiplicand)], listed_conditions(where)
    _refuse_scientific(conditions, _ring_of(*numerals, multiplier, base))
    ring = _ring_of(*numerals, multiplier, base, conditions)
    if not ring.symbols:
        raise PermutipleError(
            "there is no symbol here; for plain numbers use Permutiple, with no where"
        )
    left, right = (_numeral(each, ring) for each in numerals)
    bases = {each.base for each in (left, right) if each.base is not None}
    bases |= {ring(each) for each in named_bases if each is not None}
    if is_stated(base) or not bases:
        bases.add(as_polynomial(base, ring))
    if len(bases) > 1:
        listed = " and ".join(sorted(f"base {written(each).text}" for each in bases))
        raise PermutipleError(f"both {listed} are given; use one base throughout")
    patterns = _digits_beside(left, right), _digits_beside(right, left)
    if any(x.is_ground and denominator(x) > 1 for x in (*bases, *digits_in(sum(patterns, ())))):
        raise PermutipleError("a digit or a base that has no symbol must be an integer")
    given = tuple(each for one in conditions for each in as_conditions(one, ring))
    return SymbolicClaim(
        *_padded(*(within_pattern_limits(each, ring) for each in patterns), ring=ring),
        *as_multiplier_parts(multiplier, ring),
        bases.pop(),
        given if conditions else None,
    )


def as_polynomial(given: Any, ring: PolyRing) -> Polynomial:
    """Read a number, a SymPy expression or typed text."""
    _refuse_strangers(given, ring)
    if isinstance(given, str):
        return PolynomialReader(given, ring).polynomial()
    if isinstance(given, Expr) and not given.is_Matrix:
        return from_expression(given, ring)
    if isinstance(given, Fraction):
        return within_limits(ring(QQ(given.numerator, given.denominator)))
    return within_limits(ring(as_integer(given, "a part of the claim that has no symbol")))


def as_multiplier_parts(given: Any, ring: PolyRing) -> tuple[Polynomial, Polynomial]:
    """Read a multiplier as p/r, with whole coefficients that have no common factor."""
    if isinstance(given, str) and re.fullmatch(r"[0-9]+\.[0-9]+", given.strip("() ")):
        given = as_ratio(given.strip("() "))
    _refuse_strangers(given, ring)
    if isinstance(given, str):
        p, r = PolynomialReader(given, ring).ratio()
    elif isinstance(given, Expr) and not given.is_Matrix:
        p, r = (from_expression(each, ring) for each in given.as_numer_denom())
    else:
        p, r = as_polynomial(given, ring), ring.one
    if not r:
        raise PermutipleError("the multiplier's denominator is 0")
    scale = denominator(p) * denominator(r) * (-1 if r.is_ground and constant(r) < 0 else 1)
    common = gcd(*(int(each * scale) for each in (*p.values(), *r.values())))
    return (p * scale).quo_ground(common), (r * scale).quo_ground(common)


def as_digits(given: DigitsLike, ring: PolyRing) -> Pattern:
    """Read polynomials in written order."""
    return _numeral(_listed(given), ring).digits


def listed_conditions(where: Any) -> list[Any]:
    """Return one condition or several as a list."""
    if where is None:
        return []
    return [where] if isinstance(where, str) or not isinstance(where, Iterable) else list(where)


def as_conditions(given: Any, ring: PolyRing) -> list[Condition]:
    """Read a SymPy relation, a conjunction of them, or typed text."""
    if isinstance(given, str):
        return PolynomialReader(given, ring).conditions()
    if isinstance(given, Relational):
        relation = given.reversed if isinstance(given.rhs, Mod) else given
        right = as_polynomial(relation.rhs, ring)
        if isinstance(relation.lhs, Mod):
            dividend, modulus = (as_polynomial(each, ring) for each in relation.lhs.args)
            return [remainder_is(dividend, modulus, relation.rel_op, right)]
        return [Condition(as_polynomial(relation.lhs, ring), relation.rel_op, right)]
    if isinstance(given, And):
        return [each for part in given.args for each in as_conditions(part, ring)]
    if given is S.true:
        return []
    if given is S.false:
        raise PermutipleError("no integers meet the conditions: SymPy found one of them false")
    hint = (
        "; Python's == and != do not build one, so use Eq and Ne" if isinstance(given, bool) else ""
    )
    raise WrongTypeError(
        f"a condition must be a relation such as b >= 3, not {type(given).__name__}{hint}"
    )


def _listed(digits: Any) -> str | list[Any]:
    if isinstance(digits, str):
        return digits
    refuse_vector(digits)
    if isinstance(digits, Repeat):
        return [digits]
    if not isinstance(digits, Iterable) or isinstance(digits, bytes | Set | Mapping):
        raise WrongTypeError(f"expected a list of digits, not {type(digits).__name__}")
    if not (listed := list(islice(digits, MAX_SYMBOLIC_LENGTH + 1))):
        raise PermutipleError("a numeral needs at least one digit")
    return listed


def _numeral(digits: str | list[Any], ring: PolyRing) -> SymbolicNumeral:
    if isinstance(digits, str):
        _refuse_strangers(digits, ring)
        return PolynomialReader(digits, ring).numeral()
    entries: list[Any] = []
    for each in digits:
        if isinstance(each, Repeat):
            block, count = each._given
            entries += repeated(_numeral(block, ring).digits, as_polynomial(count, ring))
        else:
            entries.append(as_polynomial(each, ring))
    return SymbolicNumeral(tuple(entries), None)


def _digits_beside(numeral: SymbolicNumeral, other: SymbolicNumeral) -> Pattern:
    """Take a run such as (12) for one digit, if the other numeral lists that digit."""
    if numeral.is_run and not other.is_run and not any(blocks_in(numeral.digits)):
        whole = sum(digit * 10**place for place, digit in enumerate(reversed(numeral.digits)))
        if whole in digits_in(other.digits):
            return (whole,)
    return numeral.digits


def _padded(left: Pattern, right: Pattern, *, ring: PolyRing) -> tuple[Pattern, Pattern]:
    """Restore the leading zeros that were left out, if they are a fixed number."""
    gap = length_of(left, ring) - length_of(right, ring)
    zeros = int(constant(gap)) if gap.is_ground else 0
    return (ring.zero,) * -zeros + left, (ring.zero,) * zeros + right


def _refuse_scientific(conditions: list[Any], ring: PolyRing) -> None:
    """Refuse 1e3 in a condition, unless the equation has the symbol that it would multiply."""
    names = {each.name for each in ring.symbols}
    for found in (
        x for each in conditions if isinstance(each, str) for x in _SCIENTIFIC.finditer(each)
    ):
        if not names_in(found[0]) <= names:
            raise PermutipleError(
                f"{quoted(found[0])} could be a number or a product; write a power such as 10^3"
            )


def _refuse_strangers(given: Any, ring: PolyRing) -> None:
    if isinstance(given, str):
        names = names_in(given)
    else:
        names = {str(getattr(each, "name", each)) for each in getattr(given, "free_symbols", ())}
    if strangers := names - {each.name for each in ring.symbols}:
        raise PermutipleError(f"the claim has no symbol {min(strangers)}")


def _ring_of(*parts: Any) -> PolyRing:
    entries = list(_innermost(parts))
    symbols = (x for each in entries if isinstance(each, Basic) for x in each.free_symbols)
    texts = (each for each in entries if isinstance(each, str) and any(map(str.isalpha, each)))
    return ring_of(symbols, (name for each in texts for name in names_in(each)))


def _innermost(parts: Iterable[Any]) -> Iterator[Any]:
    for each in parts:
        if isinstance(each, Repeat | list):
            yield from _innermost(each._given if isinstance(each, Repeat) else each)
        else:
            yield each
