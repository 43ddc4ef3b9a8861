"""The parts of a claim with symbols, as a user may give them: SymPy objects, numbers or text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from math import gcd
from typing import Any, NamedTuple, NoReturn, SupportsIndex, TypeAlias

from sympy import QQ, And, Basic, Dummy, Expr, Mod, S, Symbol
from sympy.core.relational import Relational
from sympy.polys.rings import PolyRing

from ..errors import PermutipleError, WrongTypeError
from ..notation.blocks import Display
from ..notation.display import Displayable
from ..numerals.arguments import as_any_base, as_integer, as_ratio, is_stated
from ..numerals.definition import assumed_of_zeros
from ..numerals.radix import quoted
from ..prover.arithmetic import (
    Polynomial,
    constant,
    denominator,
    from_expression,
    ring_of,
    within_limits,
)
from ..prover.conditions import Condition, remainder_is
from ..prover.implication import assumed_of
from ..symbolic.claims import SymbolicClaim
from ..symbolic.domains import only_base
from ..symbolic.patterns import (
    MAX_SYMBOLIC_LENGTH,
    Pattern,
    Repeated,
    blocks_in,
    digits_in,
    length_of,
    refuse_long_pattern,
    repeated,
    within_pattern_limits,
)
from ..symbolic.writing import is_decimal, render_polynomial, written_entries
from ..syntax.expressions import names_in
from ..syntax.numeral_syntax import (
    Entries,
    TypedBlock,
    TypedNumeral,
    digits_and_counts,
    is_word,
    parse_numeral,
    split_subscript,
)
from ..syntax.presentation import tidy
from ..syntax.typed_numerals import is_one_run, read_digit, read_digits, refuse_vector
from .grammar import PolynomialReader

PolynomialLike: TypeAlias = Expr | SupportsIndex | str
ConditionsLike: TypeAlias = Iterable[Relational | str] | Relational | str

_SCIENTIFIC = re.compile(r"[0-9]+([eE])[-+]?[0-9]+")


class Repeat(Displayable):
    """A block of digits that is written some number of times.

    Put it in a list of digits. The :term:`block` ``Repeat(9, k)`` is typed and printed as ``9{k}``.
    In a `ParametricPermutiple` its count may have symbols, and in a `Permutiple` it is a number.

    Parameters
    ----------
    block : PolynomialLike, Repeat or DigitsLike
        One digit, or several in written order, among which may be other blocks. An integer is one
        digit, so ``12`` is the digit twelve, while the text ``"142857"`` is six digits.
    times : PolynomialLike
        How many copies of the whole block are written.

    Raises
    ------
    PermutipleError
        If the block is empty, or the count is a negative number or a fraction.
    LimitError
        If the block is past :ref:`the limits on claims with symbols <symbolic-limits>`.

    See Also
    --------
    ParametricPermutiple : A family of permutiples, whose digits may include blocks.
    RepeatClasses : The conjugacy classes of a family with one repeated digit, for every count.

    Notes
    -----
    :ref:`Repeated blocks <repeated-blocks>` explains how a claim is proved for every count.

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
        given = _text_or_list([block] if is_one_entry else block), times
        ring = _ring_of(*given)
        entry = Repeated(as_digits(given[0], ring), as_polynomial(times, ring))
        if entry.times.is_ground:
            repeated((), entry.times)
        within_pattern_limits(entry.block, ring)
        self.__dict__.update(_given=given, _entry=entry)

    @property
    def block(self) -> tuple[Expr | Repeat, ...]:
        """The digits and inner blocks of one copy, in written order.

        Examples
        --------
        >>> from permutiple_sym import Repeat
        >>> Repeat("87 9{k} 12", "m").block
        (8, 7, Repeat([9], 'k'), 1, 2)
        """
        return as_entries(self._entry.block)

    @property
    def times(self) -> Expr:
        """The number of copies, as a SymPy expression."""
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
        Repeat(as_entries(entry.block), entry.times.as_expr())
        if isinstance(entry, Repeated)
        else entry.as_expr()
        for entry in pattern
    )


def as_source(entry: Polynomial | Repeated) -> str:
    """Write a digit or a block for a ``repr``, which reads back with no symbol defined."""
    if isinstance(entry, Repeated):
        return f"Repeat([{', '.join(map(as_source, entry.block))}], {as_source(entry.times)})"
    text = render_polynomial(entry).text
    return text if text.lstrip("-").isdigit() else repr(text)


def uses_symbols(*parts: object) -> bool:
    """Tell whether any of these values, or of their entries, is built from symbols."""
    for part in parts:
        if isinstance(part, Repeat) and part._entry.times.ring.ngens:
            return True
        if isinstance(part, list | tuple) and uses_symbols(*part):
            return True
    return any(isinstance(value, Basic) and value.free_symbols for value in parts)


def claim_from_parts(
    product: DigitsLike,
    multiplicand: DigitsLike,
    multiplier: PolynomialLike | Fraction,
    base: PolynomialLike,
    where: ConditionsLike | None,
    named_bases: Iterable[int | None] = (),
    digit_letters: str = "",
) -> SymbolicClaim:
    """Read a claim whose parts are given one by one.

    ``named_bases`` are those given in words, and ``digit_letters`` are digits in a typed numeral.
    """
    numerals = [_parsed(_text_or_list(given), digit_letters) for given in (product, multiplicand)]
    conditions, choices = listed_conditions(where), list[str]()
    _refuse_scientific(conditions, _ring_of(*numerals, multiplier, base))
    ring = _ring_of(*numerals, multiplier, base, conditions)
    if not ring.symbols:
        raise PermutipleError(
            "there is no symbol here; for plain numbers use Permutiple, with no where"
        )
    subscripts = (given.subscript for given in numerals if isinstance(given, _Parsed))
    bases = {
        PolynomialReader(text, ring, choices).subscript() for text in subscripts if text is not None
    }
    bases |= {ring(named) for named in named_bases if named is not None}
    if is_stated(base) or not bases:
        bases.add(as_polynomial(base, ring, choices))
    if len(bases) > 1:
        listed = " and ".join(
            sorted(f"base {render_polynomial(named_base).text}" for named_base in bases)
        )
        raise PermutipleError(f"both {listed} are given; use one base throughout")
    radix = bases.pop()
    stated = tuple(read for given in conditions for read in as_conditions(given, ring, choices))
    left, right = (_numeral(_separated(given, radix, stated), ring, choices) for given in numerals)
    patterns = _digits_beside(left, right), _digits_beside(right, left)
    if not any(patterns):
        raise PermutipleError("the number has no digits, since each block is repeated 0 times")
    parts = (radix, *digits_in(sum(patterns, ())))
    if any(part.is_ground and denominator(part) > 1 for part in parts):
        raise PermutipleError("a digit or a base that has no symbol must be an integer")
    first, second = (within_pattern_limits(pattern, ring) for pattern in patterns)
    return SymbolicClaim(
        *with_leading_zeros(first, second, ring, choices),
        *as_multiplier_parts(multiplier, ring, choices),
        radix,
        stated,
        _bounded_by_sympy(conditions, ring),
        tuple(assumed_by_sympy(ring)),
        choices=tuple(dict.fromkeys(choices)),
    )


def fixed_base(base: PolynomialLike, conditions: list[Any]) -> int | None:
    """Return the base if it is a number, or if the conditions leave it one value."""
    ring = _ring_of(base, conditions)
    stated = tuple(read for given in conditions for read in as_conditions(given, ring))
    return only_base(as_polynomial(base, ring), stated)


def assumed_by_sympy(ring: PolyRing) -> Iterator[Condition]:
    """Yield what the SymPy symbols themselves assume, such as being positive or odd."""
    for symbol in ring.symbols:
        relations = assumed_of(symbol)
        whole = None if relations is None else Dummy(**symbol.assumptions0 | {"integer": True})
        is_about_primes = whole is not None and (whole.is_prime, whole.is_composite) != (None, None)
        if whole is None or (is_about_primes and whole.is_positive is not False):
            kind = "no integer" if whole is None else "prime, composite or neither"
            raise PermutipleError(
                f"the symbol {symbol} is assumed to be {kind}, which a condition on polynomials "
                "cannot say; use a plain symbol"
            )
        for relation in relations or ():
            yield from as_conditions(relation, ring)


def _bounded_by_sympy(conditions: list[Any], ring: PolyRing) -> frozenset[int]:
    """Return the symbols that a condition may have been about, if it has arrived as True."""
    if not any(given is S.true for given in conditions):
        return frozenset()
    places = range(ring.ngens)
    assuming = (i for i in places if ring.symbols[i] != Symbol(ring.symbols[i].name))
    return frozenset(assuming) or frozenset(places)


def as_polynomial(given: Any, ring: PolyRing, choices: list[str] | None = None) -> Polynomial:
    """Read a number, a SymPy expression or typed text. Any choice is added to the list."""
    if isinstance(given, str):
        return PolynomialReader(given, ring, choices).expression()
    if isinstance(given, Expr) and not given.is_Matrix:
        _refuse_strangers(given, ring)
        return from_expression(given, ring)
    if isinstance(given, Fraction):
        return within_limits(ring(QQ(given.numerator, given.denominator)))
    return within_limits(ring(as_integer(given, "a part of the claim that has no symbol")))


def as_multiplier_parts(
    given: Any, ring: PolyRing, choices: list[str] | None = None
) -> tuple[Polynomial, Polynomial]:
    """Read a multiplier as p/r, with whole coefficients that have no common factor."""
    if isinstance(given, str) and re.fullmatch(r"[0-9]+\.[0-9]+", given.strip("() ")):
        given = as_ratio(given.strip("() "))
    if isinstance(given, str):
        p, r = PolynomialReader(given, ring, choices).ratio()
    elif isinstance(given, Expr) and not given.is_Matrix:
        _refuse_strangers(given, ring)
        p, r = (from_expression(part, ring) for part in given.as_numer_denom())
    else:
        p, r = as_polynomial(given, ring), ring.one
    return without_common_factor(p, r)


def without_common_factor(p: Polynomial, r: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Scale a ratio so that its coefficients are whole, and have no common factor."""
    if not r:
        raise PermutipleError("the multiplier's denominator is 0")
    scale = denominator(p) * denominator(r) * (-1 if r.is_ground and constant(r) < 0 else 1)
    common = gcd(*(int(coefficient * scale) for coefficient in (*p.values(), *r.values())))
    return (p * scale).quo_ground(common), (r * scale).quo_ground(common)


def as_digits(given: DigitsLike, ring: PolyRing) -> Pattern:
    """Read polynomials in written order."""
    return _numeral(_parsed(_text_or_list(given)), ring, []).digits


def listed_conditions(where: Any) -> list[Any]:
    """Return one condition or several as a list."""
    if where is None:
        return []
    return [where] if isinstance(where, str) or not isinstance(where, Iterable) else list(where)


def as_conditions(given: Any, ring: PolyRing, choices: list[str] | None = None) -> list[Condition]:
    """Read a SymPy relation, a conjunction of them, or typed text."""
    if isinstance(given, str):
        return PolynomialReader(given, ring, choices).conditions()
    if isinstance(given, Relational):
        relation = given.reversed if isinstance(given.rhs, Mod) else given
        right = as_polynomial(relation.rhs, ring)
        if isinstance(relation.lhs, Mod):
            dividend, modulus = (as_polynomial(argument, ring) for argument in relation.lhs.args)
            return [remainder_is(dividend, modulus, relation.rel_op, right)]
        return [Condition(as_polynomial(relation.lhs, ring), relation.rel_op, right)]
    if isinstance(given, And):
        return [condition for part in given.args for condition in as_conditions(part, ring)]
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


def _text_or_list(digits: Any) -> str | list[Any]:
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


class _Parsed(NamedTuple):
    """A typed numeral, before the symbols of its claim are known."""

    numeral: TypedNumeral
    subscript: str | None
    digit_letters: str

    @property
    def expressions(self) -> list[str]:
        digits, counts = digits_and_counts(self.numeral.entries)
        sums = (digit for digit in digits if not is_word(digit, self.digit_letters))
        return [*sums, *counts, self.subscript or ""]


class _SymbolicNumeral(NamedTuple):
    """Digits as written."""

    digits: Pattern
    # Digits with no commas between them might also be meant as one large digit.
    is_run: bool = False


def _parsed(digits: str | list[Any], digit_letters: str = "") -> _Parsed | list[Any]:
    if not isinstance(digits, str):
        return digits
    body, subscript = split_subscript(tidy(digits), digit_letters)
    return _Parsed(parse_numeral(body, digit_letters), subscript, digit_letters)


def _separated(
    given: _Parsed | list[Any], base: Polynomial, conditions: tuple[Condition, ...]
) -> _Parsed | list[Any]:
    """Read the spaces of ``9 1 12``, and the comma of ``87,912``, as a claim in numbers does.

    Where a claim in numbers would be refused, or the reading depends on which base is meant, spaces
    are ignored and commas make a list.
    """
    if not isinstance(given, _Parsed) or not _has_doubtful_separators(given):
        return given
    numeral, words = given.numeral, list(map(str, given.numeral.entries))
    with suppress(PermutipleError):
        if (value := only_base(base, conditions)) is not None:
            return list(read_digits(numeral.text, as_any_base(value)))
        # All the bases above 10 are read alike, and so are all the others.
        if (is_run := is_one_run(words, numeral, 10)) == is_one_run(words, numeral, 11):
            return given._replace(numeral=numeral._replace(is_list=not is_run))
    if numeral.is_list:
        return given
    choice = f"It reads each character of {quoted(numeral.text)} as a digit; commas make a list"
    return given._replace(numeral=numeral._replace(choices=(*numeral.choices, choice)))


def _has_doubtful_separators(given: _Parsed) -> bool:
    """Tell words that could each be one digit, or could together be one run of digits."""
    numeral, words = given.numeral, list(map(str, given.numeral.entries))
    if numeral.has_block or (numeral.is_list and numeral.is_bracketed) or len(words) < 2:
        return False
    return max(map(len, words)) > 1 and is_word("".join(words), given.digit_letters)


def _numeral(given: _Parsed | list[Any], ring: PolyRing, choices: list[str]) -> _SymbolicNumeral:
    if isinstance(given, _Parsed):
        choices += given.numeral.choices
        digits = _pattern(given.numeral.entries, given, ring, choices)
        return _SymbolicNumeral(digits, not given.numeral.is_list)
    entries: list[Any] = []
    for entry in given:
        if isinstance(entry, Repeat):
            block, count = entry._given
            inner = _numeral(_parsed(block), ring, choices).digits
            entries += repeated(inner, as_polynomial(count, ring, choices))
        else:
            entries.append(as_polynomial(entry, ring, choices))
    return _SymbolicNumeral(tuple(entries))


def _pattern(entries: Entries, given: _Parsed, ring: PolyRing, choices: list[str]) -> Pattern:
    """Read the entries of a typed numeral as polynomials."""
    pattern: list[Any] = []
    for entry in entries:
        if isinstance(entry, TypedBlock):
            block = _pattern(entry.entries, given, ring, choices)
            pattern += repeated(block, as_polynomial(entry.times, ring, choices))
        elif not given.numeral.is_list:
            refuse_long_pattern(len(entry))
            pattern += (ring(read_digit(char)) for char in entry)
        elif is_word(entry, given.digit_letters) and not entry.isdigit():
            pattern.append(ring(read_digit(entry)))
        else:
            pattern.append(as_polynomial(entry, ring, choices))
        refuse_long_pattern(len(pattern))
    return tuple(pattern)


def _digits_beside(numeral: _SymbolicNumeral, other: _SymbolicNumeral) -> Pattern:
    """Take a run such as (12) for one digit, if the other numeral lists that digit."""
    if numeral.is_run and not other.is_run and not any(blocks_in(numeral.digits)):
        whole = sum(digit * 10**place for place, digit in enumerate(reversed(numeral.digits)))
        if whole in digits_in(other.digits):
            return (whole,)
    return numeral.digits


def with_leading_zeros(
    left: Pattern, right: Pattern, ring: PolyRing, choices: list[str]
) -> tuple[Pattern, Pattern]:
    """Restore the leading zeros that were left out, if they are a fixed number."""
    excess = length_of(left, ring) - length_of(right, ring)
    zeros = int(constant(excess)) if excess.is_ground else 0
    choices += assumed_of_zeros(zeros)
    return (ring.zero,) * -zeros + left, (ring.zero,) * zeros + right


def _refuse_scientific(conditions: list[Any], ring: PolyRing) -> None:
    """Refuse 1e3 in a condition, unless the equation has the symbol that it would multiply."""
    names = {symbol.name for symbol in ring.symbols}
    for found in (
        x
        for condition in conditions
        if isinstance(condition, str)
        for x in _SCIENTIFIC.finditer(condition)
    ):
        if not names_in(found[0]) <= names:
            raise PermutipleError(
                f"{quoted(found[0])} could be a number or a product; write a power such as 10^3"
            )


def _refuse_strangers(given: Expr, ring: PolyRing) -> None:
    names = {str(getattr(symbol, "name", symbol)) for symbol in given.free_symbols}
    if strangers := names - {symbol.name for symbol in ring.symbols}:
        raise PermutipleError(f"the claim has no symbol {min(strangers)}")


def _ring_of(*parts: Any) -> PolyRing:
    entries = list(_innermost(parts))
    symbols = (x for entry in entries if isinstance(entry, Basic) for x in entry.free_symbols)
    texts = (entry for entry in entries if isinstance(entry, str) and any(map(str.isalpha, entry)))
    return ring_of(symbols, (name for text in texts for name in names_in(text)))


def _innermost(parts: Iterable[Any]) -> Iterator[Any]:
    for part in parts:
        if isinstance(part, _Parsed):
            yield from part.expressions
        elif isinstance(part, Repeat | list):
            yield from _innermost(part._given if isinstance(part, Repeat) else part)
        else:
            yield part
