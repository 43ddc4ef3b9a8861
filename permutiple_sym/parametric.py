"""The permutiple with symbols, as a value."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any, NoReturn, cast

from sympy import Expr, ImmutableMatrix, Max, Symbol
from sympy.combinatorics import Permutation
from sympy.core.relational import Relational

from .algebra import PermutationLike, as_permutation, column_vector, match_in_order
from .errors import NotDefinedError, PermutipleError, WrongTypeError
from .notation.blocks import Block, Display, Math
from .notation.display import Displayable
from .numerals.arguments import DEFAULT_BASE
from .numerals.radix import brief, in_words
from .permutiple import Permutiple, unwrapped
from .prover.arithmetic import Point, Polynomial, value_at
from .prover.conditions import at_least
from .prover.signs import implied
from .reading.equation_forms import is_equation
from .reading.parts import (
    ConditionsLike,
    DigitsLike,
    PolynomialLike,
    Repeat,
    as_entries,
    as_source,
    claim_from_parts,
)
from .reading.reader import Settings, read_one
from .reading.substitution import as_value, defined_symbol, with_needs_stated, with_values
from .symbolic.claims import SymbolicClaim
from .symbolic.columns import carries_from_the_top, sigma_of
from .symbolic.division import multiplicand_by_dividing, refutation_error
from .symbolic.domains import lines, samples
from .symbolic.inferred_conditions import with_conditions
from .symbolic.judgement import Judgement, judge
from .symbolic.members import holds_at
from .symbolic.patterns import length_of
from .symbolic.values import value_of_pattern
from .symbolic.writing import (
    render_polynomial,
    written_conditions,
    written_numeral,
    written_ratio,
)


class ParametricPermutiple(Displayable):
    """A family of permutiples, whose digits, multiplier, base and length are polynomials.

    Building a :term:`family` proves :ref:`Definition 1 <definition-1>` for all the integer values
    of its symbols that ``where`` allows. :doc:`The page on symbols </symbols>` says what can be
    proved. Families are immutable. Two are equal when their digits, multipliers, bases and
    conditions agree, with symbols compared by name.

    Parameters
    ----------
    digits : DigitsLike
        The product's digits as written, such as ``[b - 1, b - 2, 0, 1]`` or ``"87 9{k} 12"``.
    multiplier : PolynomialLike
        The multiplier. It may also be a fraction, or a ratio of two polynomials.
    base : PolynomialLike, default 10
        The base.
    where : ConditionsLike, optional
        The conditions on the symbols. If the digits have just one symbol, you can leave its
        condition out. The family then takes exactly the values at which its digits, multiplier
        and base are valid. Conditions on the count of a :term:`block` can be left out too:
        ``9{k}`` implies k ≥ 0.
    sigma : PermutationLike, optional
        The :term:`digit permutation`, for a family with no block. By default it is found by
        dividing, and equal digits are matched in order.
    multiplicand : DigitsLike, optional
        The multiplicand's digits. By default they are found by dividing, which keeps each block
        in its place. So give them if the multiplicand's blocks stand elsewhere.

    Raises
    ------
    NotAPermutipleError
        If the claim fails at some allowed value. The message names one.
    PermutipleError
        If the claim can be neither proved nor refuted. That happens only with several symbols or
        with a block.

    See Also
    --------
    verify_claim : A certificate for the same claim, whether it is true, false or undecided.
    lift : A family that extends a given permutiple to other bases.
    Repeat : A block of digits, as an entry of ``digits``.
    Permutiple : A single member.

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
    # The allowed values, if they are so few that each was tried.
    _cases: tuple[Point, ...]

    def __init__(
        self,
        digits: DigitsLike,
        multiplier: PolynomialLike | Fraction,
        *,
        base: PolynomialLike = DEFAULT_BASE,
        where: ConditionsLike | None = None,
        sigma: PermutationLike | None = None,
        multiplicand: DigitsLike | None = None,
    ) -> None:
        listed = list(digits) if isinstance(digits, Iterator) else digits
        other = listed if multiplicand is None else multiplicand
        claim = with_conditions(claim_from_parts(listed, other, multiplier, base, where))
        if sigma is not None:
            require_fixed_length(claim, "sigma")
            images = as_permutation(sigma, "sigma", len(claim.product)).array_form
            claim = claim._replace(sigma=tuple(images))
        if multiplicand is None:
            claim = claim._replace(multiplicand=multiplicand_by_dividing(claim))
        self._prove(claim, is_guess=multiplicand is None)

    @classmethod
    def parse(
        cls, text: str, *, base: PolynomialLike = DEFAULT_BASE, where: ConditionsLike | None = None
    ) -> ParametricPermutiple:
        r"""Read an equation with symbols, as typed or in TeX.

        It reads back everything that ``str(family)`` prints. The text is never evaluated.

        Parameters
        ----------
        text : str
            The equation, with any conditions after the word "for".
        base : PolynomialLike, default 10
            The base, unless the text names its own.
        where : ConditionsLike, optional
            Conditions to add to those in the text.

        Returns
        -------
        ParametricPermutiple
            The family, which has been proved.

        Raises
        ------
        NotAPermutipleError
            If the equation fails at some allowed value. The message names one.
        PermutipleError
            If the text cannot be read, has no symbol, or can be neither proved nor refuted.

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
        family = object.__new__(cls)
        family._prove(typed, is_guess=False)
        return family

    def _prove(self, claim: SymbolicClaim, *, is_guess: bool) -> None:
        """Keep a claim that is proved. ``is_guess`` says that nobody gave its multiplicand."""
        judgement = judge(claim)
        if judgement.counterexample is not None:
            raise refutation_error(claim, judgement.counterexample, is_guess=is_guess)
        if judgement.outcome == "undecided" and not samples(claim):
            raise PermutipleError(
                "no integers were found that meet the conditions, so the claim is undecided"
            )
        if judgement.outcome == "undecided":
            raise PermutipleError(
                "the claim is undecided: neither a proof nor a counterexample was found; "
                "verify_claim shows which checks are open"
            )
        self._keep(claim, judgement)

    def _keep(self, claim: SymbolicClaim, proof: Judgement) -> None:
        if not claim.counts:
            matched = proof.claim._replace(sigma=tuple(sigma_of(proof.claim).array_form))
            # Members that were checked one by one need not share a σ.
            if all(holds_at(matched, point) for point in proof.cases):
                claim = claim._replace(sigma=matched.sigma)
        self.__dict__.update(_claim=claim._replace(choices=()), _cases=proof.cases)

    def at(
        self,
        values: Mapping[Symbol | str, PolynomialLike] | None = None,
        /,
        **named: PolynomialLike,
    ) -> Permutiple | ParametricPermutiple:
        """Substitute values for symbols, and return the member or the family that results.

        Parameters
        ----------
        values : dict, optional
            The value of each symbol, under the symbol or its name.
        **named : PolynomialLike
            The same, by keyword. A value that is a polynomial changes the parameter, as in
            ``at(m="t+1")``. All the values are substituted at once, in the conditions too.

        Returns
        -------
        Permutiple or ParametricPermutiple
            A `Permutiple` if every symbol gets an integer. Otherwise it is the family in the
            symbols that are left, proved again. If that proof needs a consequence of the
            conditions to be spelled out, the consequence is listed among them.

        Raises
        ------
        PermutipleError
            If a name is not a symbol of the family, or the values cannot meet its conditions.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> f = ParametricPermutiple(
        ...     ["nm", "nm-1", "m-1", "m"], "n", base="(n+1)m", where="n >= 2, m >= 1"
        ... )
        >>> print(f.at(n=4, m=2))
        8712 = 4 * 2178
        >>> print(f.at(n=4))
        (4m,4m-1,m-1,m)_{5m} = 4 * (m,m-1,4m-1,4m)_{5m} for m >= 1
        >>> print(f.at(n=4, m="t+1"))
        (4t+4,4t+3,t,t+1)_{5t+5} = 4 * (t+1,t,4t+3,4t+4)_{5t+5} for t >= 0
        """
        if not isinstance(values, Mapping | None):
            raise WrongTypeError(f"name each symbol, as in at({next(iter(self.symbols))}=3)")
        given = {str(getattr(key, "name", key)): x for key, x in (values or {}).items()} | named
        if not given or not given.keys() <= self.symbols.keys():
            names = in_words(list(self.symbols), "or")
            raise PermutipleError(f"give a value to {names}, and to nothing else")
        read = {name: as_value(given[name], name) for name in self.symbols if name in given}
        fixed = {name: value for name, value in read.items() if isinstance(value, int)}
        point = tuple(fixed.get(name, 0) for name in self.symbols)
        places = {place for place, name in enumerate(self.symbols) if name in fixed}
        for condition in self._claim.conditions:
            if condition.symbols <= places and not condition.holds_at(point):
                raise PermutipleError(
                    f"{brief(self._claim.spell(point, places))} does not meet the condition "
                    + brief(written_conditions([condition])[0].text)
                )
        if len(fixed) == len(point):
            return member_at(self, point)
        return derived_family(with_values(self._claim, read))

    @cached_property
    def value(self) -> Expr:
        """The product, as an expression in the symbols.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> ParametricPermutiple.parse("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2}").value
        6*k**2 + 8*k + 2
        >>> ParametricPermutiple.parse("87 9{k} 12 = 4 * 21 9{k} 78").value
        8800*10**k - 88
        """
        return value_of_pattern(self._claim.product, self._claim.base)

    @cached_property
    def multiplicand(self) -> Expr:
        """The product divided by the multiplier, as an expression in the symbols.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> ParametricPermutiple.parse("87 9{k} 12 = 4 * 21 9{k} 78").multiplicand
        2200*10**k - 22
        """
        return value_of_pattern(self._claim.multiplicand, self._claim.base)

    @property
    def digits(self) -> tuple[Expr | Repeat, ...]:
        """The product's digits and blocks as written, with every polynomial multiplied out.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> ParametricPermutiple.parse("87 9{k} 12 = 4 * 21 9{k} 78").digits
        (8, 7, Repeat([9], 'k'), 1, 2)
        """
        return as_entries(self._claim.product)

    @property
    def multiplicand_digits(self) -> tuple[Expr | Repeat, ...]:
        """The multiplicand's digits and blocks as written."""
        return as_entries(self._claim.multiplicand)

    @property
    def length(self) -> Expr:
        """The number of digits, as an expression in the symbols.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> ParametricPermutiple.parse("87 9{k} 12 = 4 * 21 9{k} 78").length
        k + 4
        """
        own, other = (length_of(numeral, self._claim.base.ring) for numeral in self._claim.numerals)
        if implied(at_least(own, other), self._claim.conditions):
            return own.as_expr()
        return Max(own.as_expr(), other.as_expr())

    @property
    def multiplier(self) -> Expr:
        """The multiplier n, as a SymPy expression."""
        return self._claim.p.as_expr() / self._claim.r.as_expr()

    @property
    def base(self) -> Expr:
        """The base b, as a SymPy expression."""
        return self._claim.base.as_expr()

    @property
    def carries(self) -> tuple[Expr, ...]:
        """The :term:`carry` into each column, in written order, so the last one is c_0 = 0.

        If the multiplier is a ratio p/r, the carries are those of p and r as they are written,
        even at values where the ratio could be reduced.

        Raises
        ------
        PermutipleError
            If the family has a block, and so no fixed number of columns. The same goes for
            `sigma`, `d` and `c`.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> ParametricPermutiple.parse("(b-1,b-2,0,1)_b = (b-1) * (1,0,b-2,b-1)_b").carries
        (0, b - 2, b - 2, 0)
        """
        claim = require_fixed_length(self._claim, "carries")
        return as_entries(carries_of_family(claim, self._cases))

    @property
    def sigma(self) -> Permutation:
        """The :term:`digit permutation` σ, for which digit j of the multiplicand is d_σ(j).

        Raises
        ------
        PermutipleError
            If the family has a block, or if its members do not all have the same σ.

        Examples
        --------
        >>> from permutiple_sym import lift
        >>> lift(87912).sigma.array_form
        [4, 3, 2, 1, 0]
        """
        if require_fixed_length(self._claim, "sigma").sigma is None:
            raise NotDefinedError("the members share no sigma; choose one with .at(...)")
        return sigma_of(self._claim)

    @property
    def d(self) -> ImmutableMatrix:
        """The digits as the paper's vector d, with the units digit first."""
        require_fixed_length(self._claim, "d")
        return column_vector(reversed(self.digits))

    @property
    def c(self) -> ImmutableMatrix:
        """The carries as the paper's vector c, with c_0 = 0 first."""
        return column_vector(reversed(self.carries))

    @property
    def where(self) -> tuple[Relational, ...]:
        """The conditions on the symbols, both given and inferred, all of which have to hold.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> ParametricPermutiple.parse("87 9{k} 12 = 4 * 21 9{k} 78").where
        (k >= 0,)
        """
        return tuple(condition.relation for condition in self._claim.conditions)

    @property
    def symbols(self) -> dict[str, Symbol]:
        """The family's SymPy symbols by name, to use with ``subs`` and ``solve``.

        Examples
        --------
        >>> from permutiple_sym import ParametricPermutiple
        >>> f = ParametricPermutiple.parse("87 9{k} 12 = 4 * 21 9{k} 78")
        >>> f.value.subs(f.symbols["k"], 2)
        879912
        """
        return {symbol.name: symbol for symbol in self._claim.symbols}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ParametricPermutiple):
            return NotImplemented
        return self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        claim = self._claim
        forms = ((*condition.normal_form, condition.modulus) for condition in claim.conditions)
        return (
            written_numeral(claim.product, claim.base),
            written_ratio(claim.p, claim.r),
            frozenset(
                (render_polynomial(difference), sign, modulus)
                for difference, sign, modulus in forms
            ),
        )

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a ParametricPermutiple is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a ParametricPermutiple is immutable")

    # A pickle holds the constructor's arguments, so it is proved again when it is opened.
    def __getstate__(self) -> dict[str, Any]:
        parts = {"digits": self.digits, "multiplier": self.multiplier, "base": self.base}
        parts |= {"where": self._typed_conditions, "sigma": self._claim.sigma}
        has_sigma = self._claim.sigma is not None
        return parts if has_sigma else parts | {"multiplicand": self.multiplicand_digits}

    def __setstate__(self, state: dict[str, Any]) -> None:
        ParametricPermutiple.__init__(self, **state)

    @property
    def _typed_conditions(self) -> list[str]:
        return [condition.text for condition in written_conditions(self._claim.conditions)]

    def __repr__(self) -> str:
        claim = self._claim
        n = as_source(claim.p) if claim.r == 1 else repr(written_ratio(claim.p, claim.r).text)
        options = f"multiplier={n}, base={as_source(claim.base)}, where={self._typed_conditions}"
        digits, multiplicand = (", ".join(map(as_source, numeral)) for numeral in claim.numerals)
        if claim.sigma is None:
            options += f", multiplicand=[{multiplicand}]"
        elif self.sigma != match_in_order(claim.product, claim.multiplicand):
            options += f", sigma={self.sigma.array_form}"
        return f"ParametricPermutiple([{digits}], {options})"

    def _text(self, *, symbols: bool = True) -> str:
        return self._claim.equation().text

    def _blocks(self) -> Iterator[Block]:
        yield Display(self._claim.equation())


def as_family(given: object) -> ParametricPermutiple | None:
    """Return a family, one that a `Rearrangement` holds, or one that is typed. Else return None."""
    given = unwrapped(given)
    if isinstance(given, str) and is_equation(given):
        is_family = read_one(given, Settings()).family is not None
        return ParametricPermutiple.parse(given) if is_family else None
    return given if isinstance(given, ParametricPermutiple) else None


def without_defined_symbols(family: ParametricPermutiple) -> ParametricPermutiple:
    """Substitute each symbol that an equation defines, as in b = 5m, until one symbol is left."""
    while len(family.symbols) > 1 and (definition := defined_symbol(family._claim)):
        family = cast(ParametricPermutiple, family.at(definition))
    return family


def family_claim(family: ParametricPermutiple) -> SymbolicClaim:
    """Return a family's parts as polynomials."""
    return family._claim


def is_alike(first: ParametricPermutiple, second: ParametricPermutiple) -> bool:
    """Tell whether two families have the same multiplier, base and conditions."""
    bases = (render_polynomial(family._claim.base) for family in (first, second))
    return first._identity[1:] == second._identity[1:] and len(set(bases)) == 1


def proved_family(claim: SymbolicClaim, proof: Judgement) -> ParametricPermutiple:
    """Return the family of a claim that has just been judged true."""
    family = object.__new__(ParametricPermutiple)
    family._keep(claim, proof)
    return family


def derived_family(claim: SymbolicClaim) -> ParametricPermutiple:
    """Prove a claim that was made from a family, and whose parts are known to be in range."""
    if (judgement := judge(claim)).outcome == "true":
        return proved_family(claim, judgement)
    family = object.__new__(ParametricPermutiple)
    is_undecided = judgement.outcome == "undecided"
    family._prove(with_needs_stated(claim) if is_undecided else claim, is_guess=False)
    return family


def member_at(family: ParametricPermutiple, point: Point) -> Permutiple:
    """Return the member at a point that meets the conditions."""
    digits, _, multiplier, base = family._claim.at(point)
    return Permutiple(digits, multiplier, base=base, sigma=family._claim.sigma)


def require_fixed_length(claim: SymbolicClaim, what: str) -> SymbolicClaim:
    """Return a claim that has no repeated block, or say that something needs one."""
    if claim.counts:
        raise NotDefinedError(
            f"the members of a family with a repeated block differ in length, so it has no {what}; "
            "choose a member with .at(...), or type in its values"
        )
    return claim


def require_the_method(claim: SymbolicClaim, what: str) -> SymbolicClaim:
    """Return a claim with one length, and a whole multiplier below the base.

    The two may be equal in some members, as in the first of (2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2}.
    A carry is then still below the base, and so is the residue that equation (2) gives.
    """
    require_fixed_length(claim, "permutations for the paper's method")
    needs = f"{what} needs a whole multiplier below the base"
    if claim.r != 1:
        raise PermutipleError(
            f"{needs}, not the fraction {brief(written_ratio(claim.p, claim.r).text)}; use "
            "same_digits on a member from .at(...)"
        )
    excess = claim.p - claim.base
    points = (x for line in lines(claim) for x in line.points(line.failing(at_least(-excess, 0))))
    if not any(value_at(excess, point) for point in samples(claim)):
        fault = "the two are equal"
    elif implied(at_least(-excess, 0), claim.conditions):
        return claim
    else:
        point = next(points, None)
        fault = f"that fails at {brief(claim.spell(point))}" if point else "that is not proved"
    raise PermutipleError(
        f"{needs}, and {fault}; add a condition that keeps it below, or use same_digits on a "
        "member from .at(...)"
    )


def written_carries(family: ParametricPermutiple) -> list[Math]:
    """Write the carries of a family of one length, from the top."""
    return list(map(render_polynomial, carries_of_family(family._claim, family._cases)))


def carries_of_family(claim: SymbolicClaim, cases: Sequence[Point]) -> tuple[Polynomial, ...]:
    """Return the carries as written, given the values at which the claim was checked, if it was."""
    carries = carries_from_the_top(claim)
    if not cases or len(claim.symbols) > 1:
        return carries
    # Only the values at these points matter, and this makes the first carry plainly 0.
    vanishing = prod(claim.base.ring.gens[0] - value for (value,) in cases)
    return tuple(carry % vanishing for carry in carries)
