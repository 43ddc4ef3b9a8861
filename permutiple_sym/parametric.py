"""The permutiple with symbols, as a value."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from math import prod
from typing import Any, NoReturn, SupportsIndex

from sympy import Expr, ImmutableMatrix, Symbol
from sympy.combinatorics import Permutation
from sympy.core.relational import Relational

from .algebra import PermutationLike, as_permutation, column_vector, match_in_order
from .errors import NotAPermutipleError, PermutipleError, WrongTypeError
from .notation.blocks import Block, Display
from .notation.display import Displayable
from .numerals.arguments import DEFAULT_BASE, as_integer
from .numerals.definition import divide
from .numerals.radix import brief
from .permutiple import Permutiple
from .polynomials.arithmetic import Polynomial
from .polynomials.claims import (
    ConditionsLike,
    DigitsLike,
    PolynomialLike,
    SymbolicClaim,
    claim_from_parts,
)
from .polynomials.conditions import Point
from .polynomials.judgement import (
    carries_from_the_top,
    judge,
    requirements,
    sigma_of,
    telling_samples,
    with_conditions,
)
from .polynomials.writing import written, written_conditions
from .reading.reader import Settings, read_one


class ParametricPermutiple(Displayable):
    r"""A family of permutiples, whose digits, multiplier and base are polynomials.

    It cannot be built unless it is proved for every integer value of its symbols that ``where``
    allows. It is immutable. Two are equal when their digits, multipliers, bases and conditions
    agree, with symbols compared by name.

    Parameters
    ----------
    digits : sequence of polynomials
        The product's digits as written. A polynomial is a SymPy expression, an integer, or text
        such as ``"5t+2"``.
    multiplier, base : polynomial
    where : list of relations or text, optional
        With one symbol it can be left out, and is then the exact condition under which the parts
        are digits, a multiplier and a base.
    sigma : permutation, optional
        By default it is found by dividing, and equal digits are matched in order.

    Raises
    ------
    NotAPermutipleError
        With a value at which the claim fails.
    PermutipleError
        If the claim is undecided, which needs several symbols.

    Notes
    -----
    See :doc:`/symbols`.

    Examples
    --------
    >>> from sympy.abc import b
    >>> from permutiple_sym import ParametricPermutiple
    >>> f = ParametricPermutiple([b - 1, b - 2, 0, 1], b - 1, base=b)
    >>> print(f)
    (b-1,b-2,0,1)_b = (b-1) * (1,0,b-2,b-1)_b for b >= 3
    >>> f.carries
    (0, b - 2, b - 2, 0)
    >>> print(f.at(b=10))
    9801 = 9 * 1089
    """

    _claim: SymbolicClaim
    _carries: tuple[Polynomial, ...]

    def __init__(
        self,
        digits: DigitsLike,
        multiplier: PolynomialLike,
        *,
        base: PolynomialLike = DEFAULT_BASE,
        where: ConditionsLike | None = None,
        sigma: PermutationLike | None = None,
    ) -> None:
        listed = list(digits) if isinstance(digits, Iterator) else digits
        claim = with_conditions(claim_from_parts(listed, listed, multiplier, base, where))
        size = len(claim.product)
        chosen = _by_dividing(claim) if sigma is None else as_permutation(sigma, "sigma", size)
        d = claim.product[::-1]
        self._prove(
            claim._replace(multiplicand=tuple(d[j] for j in chosen.array_form)[::-1]), chosen
        )

    @classmethod
    def parse(
        cls, text: str, *, base: PolynomialLike = DEFAULT_BASE, where: ConditionsLike | None = None
    ) -> ParametricPermutiple:
        r"""Read an equation with symbols, as typed or in TeX. It reads back ``str(f)``.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> print(ParametricPermutiple.parse(r"(2k+1,k)_{3k+2} = 2 \cdot (k,2k+1)_{3k+2}"))
        (2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2} for k >= 0
        """
        if not isinstance(text, str):
            raise WrongTypeError(f"expected text, not {type(text).__name__}")
        if (typed := read_one(text, Settings(base=base, where=where)).family) is None:
            raise PermutipleError("there is no symbol here; for plain numbers use Permutiple")
        family, claim = object.__new__(cls), with_conditions(typed)
        family._prove(claim, sigma_of(claim))
        return family

    def _prove(self, claim: SymbolicClaim, sigma: Permutation) -> None:
        claim = claim._replace(sigma=tuple(sigma.array_form))
        judgement = judge(claim)
        if judgement.counterexample is not None:
            raise _refuted(claim, judgement.counterexample)
        if not judgement.is_proved:
            raise PermutipleError(
                "the claim is undecided: neither a proof nor a counterexample was found; "
                "verify_claim shows which checks are open"
            )
        carries = carries_from_the_top(claim)
        if judgement.cases:
            # Only the values at these points matter, and this makes the first carry plainly 0.
            vanishing = prod(claim.base.ring.gens[0] - x for (x,) in judgement.cases)
            carries = tuple(each % vanishing for each in carries)
        self.__dict__.update(_claim=claim, _carries=carries)

    def at(
        self, values: Mapping[Symbol | str, SupportsIndex] | None = None, /, **named: SupportsIndex
    ) -> Permutiple:
        """Return the member with these values, given by keyword or as a dictionary.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> f = ParametricPermutiple(
        ...     ["nm", "nm-1", "m-1", "m"], "n", base="(n+1)m", where="n >= 2, m >= 1"
        ... )
        >>> print(f.at(n=4, m=2))
        8712 = 4 * 2178
        """
        if not isinstance(values, Mapping | None):
            raise WrongTypeError(f"name each symbol, as in at({next(iter(self.symbols))}=3)")
        given = {str(getattr(key, "name", key)): x for key, x in (values or {}).items()} | named
        if given.keys() != self.symbols.keys():
            raise PermutipleError(f"give a value to {', '.join(self.symbols)}, and to nothing else")
        point = tuple(as_integer(given[name], name) for name in self.symbols)
        for condition in self._claim.where or ():
            if not condition.holds_at(point):
                raise PermutipleError(
                    f"{brief(self._claim.spell(point))} does not meet the condition "
                    + brief(written_conditions([condition])[0].text)
                )
        digits, _, multiplier, base = self._claim.at(point)
        return Permutiple(digits, multiplier, base=base, sigma=self.sigma)

    @property
    def digits(self) -> tuple[Expr, ...]:
        """The product's digits as written. Every polynomial is multiplied out."""
        return _expressions(self._claim.product)

    @property
    def multiplicand_digits(self) -> tuple[Expr, ...]:
        """The multiplicand's digits as written."""
        return _expressions(self._claim.multiplicand)

    @property
    def multiplier(self) -> Expr:
        """The paper's :math:`n`."""
        return self._claim.multiplier.as_expr()

    @property
    def base(self) -> Expr:
        """The paper's :math:`b`."""
        return self._claim.base.as_expr()

    @property
    def carries(self) -> tuple[Expr, ...]:
        r"""The carries as written, :math:`(c_k, \ldots, c_0)`."""
        return _expressions(self._carries)

    @cached_property
    def sigma(self) -> Permutation:
        r"""The permutation that makes :math:`d_{\sigma(j)}` the multiplicand's digit :math:`j`."""
        return Permutation(list(self._claim.sigma or ()))

    @property
    def d(self) -> ImmutableMatrix:
        """The digits as a column vector, with the units digit first."""
        return column_vector(reversed(self.digits))

    @property
    def c(self) -> ImmutableMatrix:
        """The carries as a column vector, with :math:`c_0 = 0` first."""
        return column_vector(reversed(self.carries))

    @property
    def where(self) -> tuple[Relational, ...]:
        """The conditions on the symbols, all of which have to hold."""
        return tuple(each.relation for each in self._claim.where or ())

    @property
    def symbols(self) -> dict[str, Symbol]:
        """The symbols, by name."""
        return {each.name: each for each in self._claim.symbols}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ParametricPermutiple):
            return NotImplemented
        return self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        claim = self._claim
        forms = (each.normal_form for each in claim.where or ())
        parts = (*claim.product, claim.multiplier, claim.base)
        return *map(written, parts), frozenset((written(gap), sign) for gap, sign in forms)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a ParametricPermutiple is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a ParametricPermutiple is immutable")

    # A pickle holds the constructor's arguments, so it is proved again when it is opened.
    def __getstate__(self) -> dict[str, Any]:
        parts = {"digits": self.digits, "multiplier": self.multiplier, "base": self.base}
        return parts | {"where": self._typed_conditions, "sigma": self._claim.sigma}

    def __setstate__(self, state: dict[str, Any]) -> None:
        ParametricPermutiple.__init__(self, **state)

    @property
    def _typed_conditions(self) -> list[str]:
        return [each.text for each in written_conditions(self._claim.where or ())]

    def __repr__(self) -> str:
        claim = self._claim
        options = f"base={_literal(claim.base)}, where={self._typed_conditions}"
        if self.sigma != match_in_order(claim.product, claim.multiplicand):
            options += f", sigma={self.sigma.array_form}"
        digits = ", ".join(map(_literal, claim.product))
        return (
            f"ParametricPermutiple([{digits}], multiplier={_literal(claim.multiplier)}, {options})"
        )

    def _text(self, *, symbols: bool = True) -> str:
        return self._claim.equation().text

    def _blocks(self) -> Iterator[Block]:
        yield Display(self._claim.equation())


def _expressions(polynomials: Iterable[Polynomial]) -> tuple[Expr, ...]:
    return tuple(each.as_expr() for each in polynomials)


def _literal(polynomial: Polynomial) -> str:
    text = written(polynomial).text
    return text if polynomial.is_ground else repr(text)


def _by_dividing(claim: SymbolicClaim) -> Permutation:
    """Find σ by dividing at a few points, and matching digits that agree at all of them."""
    products, quotients = [], []
    for point in telling_samples(claim):
        digits, _, multiplier, base = claim.at(point)
        if _reason(claim, point) is not None:
            raise _refuted(claim, point)
        products.append(digits)
        quotients.append(divide(digits, multiplier, base).multiplicand)
    if not products:
        raise PermutipleError("no integers were found that meet the conditions")
    return match_in_order(list(zip(*products, strict=True)), list(zip(*quotients, strict=True)))


def _reason(claim: SymbolicClaim, point: Point) -> str | None:
    """Say why the product is no permutiple at a point, whatever the multiplicand."""
    for condition in requirements(claim):
        if not condition.holds_at(point):
            return f"it needs {brief(written_conditions([condition])[0].text)}"
    digits, _, multiplier, base = claim.at(point)
    try:
        divide(digits, multiplier, base)
    except NotAPermutipleError as error:
        return str(error)
    return None


def _refuted(claim: SymbolicClaim, point: Point) -> NotAPermutipleError:
    reason = _reason(claim, point) or "the number is a permutiple, but by another sigma"
    hint = (
        "; with several symbols, give their bounds as where"
        if len(point) > 1 and not claim.where
        else ""
    )
    return NotAPermutipleError(f"the claim fails at {brief(claim.spell(point))}: {reason}{hint}")
