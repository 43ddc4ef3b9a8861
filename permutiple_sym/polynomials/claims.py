"""A claim whose digits, multiplier and base are polynomials, read from any form of its parts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import islice
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from sympy import And, Basic, Expr, S, Symbol
from sympy.core.relational import Relational
from sympy.polys.rings import PolyRing

from ..errors import LimitError, PermutipleError, WrongTypeError
from ..notation import formulas
from ..notation.blocks import Inline, Math, math
from ..numerals.arguments import as_integer, is_stated
from ..numerals.definition import Claim
from ..numerals.typed_numerals import refuse_vector
from .arithmetic import Polynomial, from_expression, not_whole, ring_of, within_limits
from .conditions import Condition, Point, at_least, value_at
from .grammar import PolynomialReader, SymbolicNumeral, names_in
from .writing import as_factor, as_subscript, written, written_conditions

PolynomialLike: TypeAlias = Expr | SupportsIndex | str
DigitsLike: TypeAlias = Iterable[PolynomialLike] | str
ConditionsLike: TypeAlias = Iterable[Relational | str] | Relational | str

MAX_SYMBOLIC_LENGTH = 10_000


class SymbolicClaim(NamedTuple):
    """The parts of a claim. The digits and any claimed carries are as written."""

    product: tuple[Polynomial, ...]
    multiplicand: tuple[Polynomial, ...]
    multiplier: Polynomial
    base: Polynomial
    # None leaves the conditions to be found.
    where: tuple[Condition, ...] | None
    sigma: tuple[int, ...] | None = None
    carries: tuple[Polynomial, ...] | None = None

    @property
    def symbols(self) -> tuple[Symbol, ...]:
        """The symbols, in the order of their names."""
        return tuple(self.base.ring.symbols)

    def at(self, point: Point) -> Claim:
        """Substitute integers, whether or not that leaves digits of the base."""
        product, multiplicand = (tuple(value_at(d, point) for d in each) for each in self[:2])
        return Claim(
            product, multiplicand, value_at(self.multiplier, point), value_at(self.base, point)
        )

    def equation(self, *, whole: bool = True) -> Math:
        """Write the claim with its conditions, and unless whole, without its middle digits."""
        base = as_subscript(written(self.base))
        left, right = (
            formulas.digit_tuple(
                (list if whole else formulas.cut)(list(map(written, digits))), base
            )
            for digits in self[:2]
        )
        parts: list[Inline] = [
            left,
            " = ",
            as_factor(self.multiplier),
            Math(" * ", r"\cdot"),
            right,
        ]
        if self.where:
            conditions = formulas.joined(written_conditions(self.where), ", ")
            parts += [Math(" for ", r"\quad\text{for }"), conditions]
        return math(*parts)

    def larger_first(self, *, is_written_so: bool) -> SymbolicClaim:
        """Swap the numerals if the multiplier as typed is below 1."""
        return self

    def spell(self, point: Point) -> str:
        """Write a point for a message, as in "m = 1, n = 2"."""
        ring = self.base.ring
        pairs = (Condition(each, "==", ring(x)) for each, x in zip(ring.gens, point, strict=True))
        return formulas.joined(written_conditions(pairs), ", ").text


def uses_symbols(*parts: object) -> bool:
    """Tell whether any of these values, or of these lists' entries, has a SymPy symbol."""
    entries = (
        each for part in parts for each in (part if isinstance(part, list | tuple) else [part])
    )
    return any(isinstance(each, Basic) and each.free_symbols for each in entries)


def claim_from_parts(
    product: DigitsLike,
    multiplicand: DigitsLike,
    multiplier: PolynomialLike,
    base: PolynomialLike,
    where: ConditionsLike | None,
    named_bases: Iterable[int | None] = (),
) -> SymbolicClaim:
    """Read a claim whose parts are given one by one."""
    numerals, conditions = [_listed(product), _listed(multiplicand)], listed_conditions(where)
    ring = _ring_of(*numerals, multiplier, base, conditions)
    left, right = (_numeral(each, ring) for each in numerals)
    return _claim(left, right, as_polynomial(multiplier, ring), base, named_bases, conditions)


def has_multiplier(claim: SymbolicClaim, multiplier: PolynomialLike) -> bool:
    """Tell whether a multiplier that is given apart is the claim's own."""
    return bool(as_polynomial(multiplier, claim.base.ring) == claim.multiplier)


def as_polynomial(given: Any, ring: PolyRing) -> Polynomial:
    """Read an integer, a SymPy expression or typed text."""
    strangers = _names(given) - {each.name for each in ring.symbols}
    if strangers:
        raise PermutipleError(f"the claim has no symbol {min(strangers)}")
    if isinstance(given, str):
        return PolynomialReader(given, ring).polynomial()
    if isinstance(given, Expr) and not given.is_Matrix:
        return from_expression(given, ring)
    if getattr(given, "denominator", 1) != 1:
        raise not_whole(ring.zero, given.denominator)
    return within_limits(ring(as_integer(given, "a part of the claim that has no symbol")))


def as_digits(given: DigitsLike, ring: PolyRing) -> tuple[Polynomial, ...]:
    """Read polynomials in written order."""
    return _numeral(_listed(given), ring).digits


def assumed(ring: PolyRing) -> Iterator[Condition]:
    """Yield what the symbols' own assumptions say, as SymPy folds ``t >= 0`` into them."""
    for symbol, x in zip(ring.symbols, ring.gens, strict=True):
        for kind in ("even", "odd", "prime", "composite", "noninteger", "imaginary"):
            if getattr(symbol, f"is_{kind}"):
                raise PermutipleError(
                    f"the symbol {symbol} is assumed to be {kind}, which a polynomial cannot "
                    "say; use a plain symbol, and write 2*m for an even number"
                )
        if symbol.is_nonnegative:
            yield at_least(x, int(bool(symbol.is_positive)))
        elif symbol.is_nonpositive:
            yield Condition(x, "<=", ring(-int(bool(symbol.is_negative))))
        elif symbol.is_nonzero:
            yield Condition(x, "!=", ring.zero)


def _claim(
    left: SymbolicNumeral,
    right: SymbolicNumeral,
    multiplier: Polynomial,
    base: Any,
    named_bases: Iterable[int | None],
    given: list[Any],
) -> SymbolicClaim:
    ring = multiplier.ring
    bases = {each.base for each in (left, right) if each.base is not None}
    bases |= {ring(each) for each in named_bases if each is not None}
    if is_stated(base) or not bases:
        bases.add(as_polynomial(base, ring))
    if len(bases) > 1:
        listed = " and ".join(sorted(f"base {written(each).text}" for each in bases))
        raise PermutipleError(f"both {listed} are given; use one base throughout")
    length = max(len(left.digits), len(right.digits))
    if length > MAX_SYMBOLIC_LENGTH:
        raise LimitError(f"with symbols, the length is past the limit of {MAX_SYMBOLIC_LENGTH:,}")
    product, multiplicand = (
        (ring.zero,) * (length - len(each.digits)) + each.digits for each in (left, right)
    )
    where = tuple(each for one in given for each in _conditions(one, ring))
    return SymbolicClaim(product, multiplicand, multiplier, bases.pop(), where if given else None)


def _listed(digits: Any) -> str | list[Any]:
    if isinstance(digits, str):
        return digits
    refuse_vector(digits)
    if not isinstance(digits, Iterable) or isinstance(digits, bytes | Set | Mapping):
        raise WrongTypeError(f"expected a list of digits, not {type(digits).__name__}")
    if not (listed := list(islice(digits, MAX_SYMBOLIC_LENGTH + 1))):
        raise PermutipleError("a numeral needs at least one digit")
    return listed


def _numeral(digits: str | list[Any], ring: PolyRing) -> SymbolicNumeral:
    if isinstance(digits, str):
        if digits.isdigit():
            digits = ",".join(digits)
        return PolynomialReader(digits if "(" in digits[:1] else f"({digits})", ring).numeral()
    return SymbolicNumeral(tuple(as_polynomial(each, ring) for each in digits), None)


def listed_conditions(where: Any) -> list[Any]:
    """Return one condition or several as a list."""
    if where is None:
        return []
    return [where] if isinstance(where, str) or not isinstance(where, Iterable) else list(where)


def _conditions(given: Any, ring: PolyRing) -> list[Condition]:
    if isinstance(given, str):
        return PolynomialReader(given, ring).conditions()
    if isinstance(given, Relational):
        left, right = (as_polynomial(side, ring) for side in given.args)
        return [Condition(left, given.rel_op, right)]
    if isinstance(given, And):
        return [each for part in given.args for each in _conditions(part, ring)]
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


def _ring_of(*parts: Any) -> PolyRing:
    entries = [each for part in parts for each in (part if isinstance(part, list) else [part])]
    symbols = (x for each in entries if isinstance(each, Basic) for x in each.free_symbols)
    ring = ring_of(
        symbols, (x for each in entries if isinstance(each, str) for x in names_in(each))
    )
    if not ring.symbols:
        raise PermutipleError(
            "there is no symbol here; for plain numbers use Permutiple, with no where"
        )
    return ring


def _names(given: Any) -> set[str]:
    if isinstance(given, str):
        return names_in(given)
    return {str(getattr(each, "name", each)) for each in getattr(given, "free_symbols", ())}
