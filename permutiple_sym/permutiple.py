"""The permutiple as a value."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, Literal, NoReturn, SupportsIndex

from sympy import ImmutableMatrix, MatrixBase, MatrixExpr, Rational
from sympy.combinatorics import Permutation

from .algebra import PermutationLike, as_permutation, column_vector, match_in_order
from .errors import NotAPermutipleError, PermutipleError, WrongTypeError
from .notation import formulas
from .notation.blocks import Block, Display, Math, Table, math
from .notation.display import Displayable
from .numerals.arguments import (
    DEFAULT_BASE,
    Multiplier,
    MultiplierLike,
    as_flag,
    as_literal,
    as_multiplier,
    shown,
)
from .numerals.definition import Claim, carries_of, divide, multiply
from .numerals.inference import multipliers_of_multiplicand, multipliers_of_product
from .numerals.radix import Digits, least_rotation, spell, spell_equation, value_of
from .reading.reader import Settings, read_one
from .syntax.typed_numerals import NumeralLike, as_numeral, as_written

_LONGEST_INT_LITERAL = 600


class Permutiple(Displayable):
    """A number that is a multiple of a rearrangement of its own digits.

    For example, 87912 = 4 * 21978. The permutiple is the :term:`product`, the larger of the two
    numbers. Building one checks :ref:`Definition 1 <definition-1>` in exact integers. Permutiples
    are immutable, and are equal when their digits, multipliers and bases agree.

    Parameters
    ----------
    numeral : NumeralLike
        The product. Text may also be a whole equation.
    multiplier : MultiplierLike, optional
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``. It is inferred when
        only one whole number below the base fits.
    base : int, default 10
        The base. A subscript in text, as in ``"(4,3,5,1,2)_6"``, can give it instead.
    sigma : PermutationLike, optional
        The :term:`digit permutation` σ. Several fit if some digits are equal, and this chooses
        one. By default equal digits are matched in order.

    Raises
    ------
    NotAPermutipleError
        If the number is not a permutiple, or ``sigma`` does not fit it. The message says why.
    PermutipleError
        If several multipliers fit and none is given, or the numeral cannot be read.

    See Also
    --------
    multipliers : Every multiplier that fits a number, which may be none.
    verify : A verdict on a claim, true or false, with every check behind it.
    ParametricPermutiple : A family of permutiples, written with symbols.

    Examples
    --------
    >>> from permutiple_sym import Permutiple
    >>> p = Permutiple(87912)
    >>> print(p)
    87912 = 4 * 21978
    >>> p.digits, p.carries, p.sigma.array_form
    ((8, 7, 9, 1, 2), (0, 3, 3, 3, 0), [4, 3, 2, 1, 0])
    >>> Permutiple("91CC3B", base=13)
    Permutiple([9, 1, 12, 12, 3, 11], multiplier=7, base=13)
    >>> print(Permutiple(702, 26), "and", Permutiple(54, "6/5"))
    702 = 26 * 027 and 54 = 6/5 * 45
    """

    _claim: Claim
    _chosen_sigma: tuple[int, ...] | None

    def __init__(
        self,
        numeral: NumeralLike,
        multiplier: MultiplierLike | None = None,
        *,
        base: SupportsIndex = DEFAULT_BASE,
        sigma: PermutationLike | None = None,
    ) -> None:
        if isinstance(numeral, str):
            claim = _from_text(numeral, multiplier, base)
        else:
            claim = _as_product(numeral, multiplier, base)
        chosen = None if sigma is None else _fitting_sigma(sigma, claim)
        self.__dict__.update(_claim=claim, _chosen_sigma=chosen)

    @classmethod
    def from_multiplicand(
        cls,
        numeral: NumeralLike,
        multiplier: MultiplierLike | None = None,
        *,
        base: SupportsIndex = DEFAULT_BASE,
        sigma: PermutationLike | None = None,
    ) -> Permutiple:
        """Build a permutiple from the smaller number, which is the one that OEIS lists.

        Parameters
        ----------
        numeral : NumeralLike
            The multiplicand. It gets :term:`leading zeros` if the product is longer.
        multiplier : MultiplierLike, optional
            It is inferred when only one whole number below the base fits.
        base : int, default 10
            The base, unless the numeral names its own.
        sigma : PermutationLike, optional
            The digit permutation, as for `Permutiple`.

        Returns
        -------
        Permutiple
            The permutiple with this multiplicand.

        Raises
        ------
        NotAPermutipleError
            If multiplying does not give a rearrangement of the digits.
        PermutipleError
            If several multipliers fit and none is given, as for 142857.

        Examples
        --------
        >>> from permutiple_sym import Permutiple
        >>> Permutiple.from_multiplicand(21978)
        Permutiple(87912, multiplier=4)
        """
        digits, base = as_numeral(numeral, base)
        claim = multiply(digits, None if multiplier is None else as_multiplier(multiplier), base)
        return cls(claim.product, claim.multiplier, base=base, sigma=sigma)

    @classmethod
    def from_vector(
        cls,
        vector: MatrixBase | MatrixExpr | Sequence[SupportsIndex],
        multiplier: MultiplierLike | None = None,
        *,
        base: SupportsIndex = DEFAULT_BASE,
    ) -> Permutiple:
        """Build a permutiple from the product's digits as a vector, units digit first.

        This undoes `d`, and so turns the paper's vector P_π d back into a number.

        Parameters
        ----------
        vector : sympy.Matrix or sequence of int
            Entry j is the digit at :term:`position` j.
        multiplier : MultiplierLike, optional
            It is inferred when only one whole number below the base fits.
        base : int, default 10
            A vector does not know its base, so give any other.

        Returns
        -------
        Permutiple
            The permutiple with these digits.

        Raises
        ------
        NotAPermutipleError
            If these digits, in this order, are not a permutiple.
        PermutipleError
            If the matrix is not an m × 1 vector, or its entries are not digits.

        Examples
        --------
        >>> from permutiple_sym import Permutiple, permutation_matrix
        >>> Permutiple.from_vector(permutation_matrix("(3,4)") * Permutiple(87912).d)
        Permutiple(78912, multiplier=4)
        """
        return cls(_entries_of_column(vector)[::-1], multiplier, base=base)

    @classmethod
    def parse(
        cls,
        text: str,
        multiplier: MultiplierLike | None = None,
        *,
        base: SupportsIndex = DEFAULT_BASE,
    ) -> Permutiple:
        r"""Read an equation or a lone numeral, as typed or pasted.

        It reads back everything that ``str(p)`` prints. The text is never evaluated.

        Parameters
        ----------
        text : str
            An equation or a numeral, in any of :doc:`the accepted forms </input>`.
        multiplier : MultiplierLike, optional
            The multiplier for a lone numeral. It is inferred when only one whole number below the
            base fits.
        base : int, default 10
            The base, unless the text names its own.

        Returns
        -------
        Permutiple
            The permutiple that the text states.

        Raises
        ------
        NotAPermutipleError
            If the text states something that is not a permutiple. `verify` gives a verdict instead.
        PermutipleError
            If the text cannot be read. For text with symbols, use `ParametricPermutiple.parse`.

        Examples
        --------
        >>> from permutiple_sym import Permutiple
        >>> Permutiple.parse("21,978 × 4 = 87,912")
        Permutiple(87912, multiplier=4)
        >>> print(Permutiple.parse(r"$(4,3,5,1,2)_6=2 \cdot (2,1,5,3,4)_6.$"))
        (4,3,5,1,2)_6 = 2 * (2,1,5,3,4)_6
        """
        if not isinstance(text, str):
            raise WrongTypeError(f"expected text, not {type(text).__name__}; use Permutiple(...)")
        return cls(text, multiplier, base=base)

    @property
    def digits(self) -> Digits:
        """The product's digits as written, most significant first."""
        return self._claim.product

    @property
    def multiplicand_digits(self) -> Digits:
        """The multiplicand's digits as written, with any leading zeros."""
        return self._claim.multiplicand

    @property
    def multiplier(self) -> int | Rational:
        """The multiplier n, as an ``int`` if it is whole, and a SymPy ``Rational`` if not."""
        return public_multiplier(self._claim.multiplier)

    @property
    def base(self) -> int:
        """The base b in which the digits are written."""
        return self._claim.base

    @cached_property
    def value(self) -> int:
        """The product, as an integer."""
        return value_of(self.digits, self.base)

    @property
    def multiplicand(self) -> int:
        """The product divided by the multiplier."""
        return self.value // self._claim.multiplier

    @cached_property
    def carries(self) -> Digits:
        """The :term:`carry` into each column, in written order, so the last one is c_0 = 0.

        For a :ref:`fraction <other-multipliers>` p/r, column j obeys
        p·d_σ(j) + c_j = r·d_j + b·c_(j+1), so a carry can be negative.

        Examples
        --------
        >>> from permutiple_sym import Permutiple
        >>> Permutiple(78912).carries, Permutiple(54, "6/5").carries
        ((3, 2, 1, 3, 0), (1, 0))
        """
        return carries_of(self._claim)

    @cached_property
    def sigma(self) -> Permutation:
        """The :term:`digit permutation` σ, for which digit j of the multiplicand is d_σ(j).

        Examples
        --------
        The multiplicand of 78912 is 19728. Its units digit, 8, is at position 3 of the product.

        >>> from permutiple_sym import Permutiple
        >>> Permutiple(78912).sigma.array_form
        [3, 0, 4, 2, 1]
        """
        if self._chosen_sigma is None:
            return match_in_order(self.digits, self.multiplicand_digits)
        return Permutation(list(self._chosen_sigma))

    @cached_property
    def d(self) -> ImmutableMatrix:
        """The digits as the paper's vector d, with the units digit first.

        Examples
        --------
        >>> from permutiple_sym import Permutiple
        >>> list(Permutiple(87912).d)
        [2, 1, 9, 7, 8]
        """
        return column_vector(reversed(self.digits))

    @cached_property
    def c(self) -> ImmutableMatrix:
        """The carries as the paper's vector c, with c_0 = 0 first.

        Examples
        --------
        >>> from permutiple_sym import Permutiple
        >>> list(Permutiple(78912).c)
        [0, 3, 1, 2, 3]
        """
        return column_vector(reversed(self.carries))

    @property
    def is_palintiple(self) -> bool:
        """Whether the multiplicand is the product reversed, as in 8712 = 4 * 2178."""
        return self.multiplicand_digits == self.digits[::-1]

    @property
    def is_cyclic(self) -> bool:
        """Whether the multiplicand is a rotation of the product, as in 714285 = 5 * 142857."""
        return least_rotation(self.digits, self.multiplicand_digits) is not None

    def __int__(self) -> int:
        return self.value

    def __eq__(self, other: object) -> bool:
        return self._claim == other._claim if isinstance(other, Permutiple) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._claim)

    def __lt__(self, other: Permutiple) -> bool:
        return self._order < other._order if isinstance(other, Permutiple) else NotImplemented

    def __le__(self, other: Permutiple) -> bool:
        return self._order <= other._order if isinstance(other, Permutiple) else NotImplemented

    @property
    def _order(self) -> tuple[Multiplier, ...]:
        return self.value, self._claim.multiplier, self.base, len(self.digits)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Permutiple is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a Permutiple is immutable")

    # A pickle holds the constructor's arguments, so it is checked again when it is opened.
    def __getstate__(self) -> dict[str, Any]:
        return {
            "numeral": self.digits,
            "multiplier": as_literal(self._claim.multiplier),
            "base": self.base,
            "sigma": self._chosen_sigma,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        Permutiple.__init__(self, **state)

    def __repr__(self) -> str:
        if self.base != 10:
            numeral = str(list(self.digits))
        elif self.digits[0] and len(self.digits) <= _LONGEST_INT_LITERAL:
            numeral = spell(self.digits, 10)
        else:
            numeral = repr(spell(self.digits, 10))
        options = f", base={self.base}" if self.base != 10 else ""
        if self._chosen_sigma is not None:
            options += f", sigma={list(self._chosen_sigma)}"
        return f"Permutiple({numeral}, multiplier={as_literal(self._claim.multiplier)!r}{options})"

    def _text(self, *, symbols: bool = True) -> str:
        return spell_equation(*self._claim)

    def _blocks(self) -> Iterator[Block]:
        yield Display(equation_of(self))

    def _tables(self) -> Iterator[Block]:
        product, multiplicand, n, base = self._claim
        row = formulas.numeral(product, base), math(n), formulas.numeral(multiplicand, base)
        yield Table(("product", math("n"), "multiplicand"), [row])


def _entries_of_column(vector: Any) -> tuple[int, ...]:
    if not isinstance(vector, MatrixBase | MatrixExpr):
        if isinstance(vector, str) or not isinstance(vector, Iterable):
            raise WrongTypeError(
                f"expected a column vector, not {type(vector).__name__}; use Permutiple(...)"
            )
        return as_written(vector, "a digit")
    if vector.cols != 1:
        hint = "; transpose it with .T" if vector.rows == 1 else ""
        raise PermutipleError(
            f"expected a column vector, not a {vector.rows} x {vector.cols} matrix{hint}"
        )
    if vector.free_symbols:
        raise PermutipleError(
            "the vector has symbols; for a family, give list(vector)[::-1] to ParametricPermutiple"
        )
    worked_out = vector if isinstance(vector, MatrixBase) else vector.doit().as_explicit()
    return as_written(worked_out.flat(), "a digit")


def _from_text(text: str, multiplier: MultiplierLike | None, base: SupportsIndex) -> Claim:
    settings = Settings(() if multiplier is None else (multiplier,), base)
    claim, *others = read_one(text, settings).true_claims()
    # Where several multipliers fit, dividing with none says which.
    return divide(claim.product, None, claim.base) if others else claim


def _as_product(
    numeral: NumeralLike, multiplier: MultiplierLike | None, base: SupportsIndex
) -> Claim:
    digits, base = as_numeral(numeral, base)
    try:
        return divide(digits, None if multiplier is None else as_multiplier(multiplier), base)
    except NotAPermutipleError as error:
        if base == 10 or not isinstance(numeral, int):
            raise
        hint = f"An integer is read as a value; to give digits of base {shown(base)}, quote them"
        raise NotAPermutipleError(error, advice=hint) from None


def _fitting_sigma(sigma: PermutationLike, claim: Claim) -> tuple[int, ...] | None:
    """Check a σ that the caller chose, and keep it unless it is the default."""
    images = tuple(as_permutation(sigma, "sigma", len(claim.product)).array_form)
    d, q = claim.product[::-1], claim.multiplicand[::-1]
    is_default, latest = True, dict[int, int]()
    for j, image in enumerate(images):
        if d[image] != q[j]:
            raise NotAPermutipleError(
                f"sigma does not fit at position {j}: it picks the digit {d[image]}, but the "
                f"multiplicand has {q[j]} there (position 0 is the units place)"
            )
        # The default keeps equal digits in order.
        is_default = is_default and image > latest.get(q[j], -1)
        latest[q[j]] = image
    return None if is_default else images


def from_digits(
    digits: Digits, multiplier: Multiplier, base: int, sigma: PermutationLike | None = None
) -> Permutiple:
    """Build a permutiple from arguments that need no reading. Definition 1 is still checked."""
    return _from_true_claim(divide(digits, multiplier, base), sigma)


def with_sigma(p: Permutiple, sigma: PermutationLike | None) -> Permutiple:
    """Give a permutiple another σ, which is checked, without dividing again."""
    return _from_true_claim(p._claim, sigma)


def _from_true_claim(claim: Claim, sigma: PermutationLike | None) -> Permutiple:
    p = object.__new__(Permutiple)
    chosen = None if sigma is None else _fitting_sigma(sigma, claim)
    p.__dict__.update(_claim=claim, _chosen_sigma=chosen)
    return p


def claim_of(p: Permutiple) -> Claim:
    """Return a permutiple's parts in plain Python numbers."""
    return p._claim


def public_multiplier(multiplier: Multiplier) -> int | Rational:
    """Return a multiplier as users get it: an ``int``, or a SymPy ``Rational``."""
    if isinstance(multiplier, int):
        return multiplier
    return Rational(multiplier.numerator, multiplier.denominator)


def equation_of(p: Permutiple) -> Math:
    """Write a permutiple as an equation."""
    return formulas.equation(*p._claim)


def brief_equation_of(p: Permutiple) -> Math:
    """Write a permutiple for a heading, without the middle of a long one."""
    return formulas.brief_equation(*p._claim)


def unwrapped(given: Any) -> Any:
    """Return the permutiple that a `Rearrangement` holds, and anything else as it is."""
    return getattr(given, "permutiple", given)


def as_permutiple(given: Permutiple | NumeralLike) -> Permutiple:
    """Let a number, typed text or a rearrangement stand wherever a permutiple is expected."""
    given = unwrapped(given)
    return given if isinstance(given, Permutiple) else Permutiple(given)


def multipliers(
    numeral: NumeralLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    beyond_base: bool = False,
    of: Literal["product", "multiplicand"] = "product",
) -> tuple[int, ...]:
    """Return every whole multiplier for which a number is a permutiple, in ascending order.

    Parameters
    ----------
    numeral : NumeralLike
        The number to test.
    base : int, default 10
        The base, unless the numeral names its own.
    beyond_base : bool, default False
        Whether to include multipliers from the base upward.
    of : {"product", "multiplicand"}, default "product"
        Which of the two numbers the numeral is. A multiplicand is taken as written, so give
        ``"0351"`` to find 1053 = 3 * 0351. A multiplier from the base upward always needs a
        leading zero, and is allowed one if none is written.

    Returns
    -------
    tuple of int
        The multipliers that meet :ref:`Definition 1 <definition-1>`. The tuple is empty if the
        number is not a permutiple.

    See Also
    --------
    Permutiple : The number with one of its multipliers, and its digits, carries and σ.
    verify : Every check behind the answer, for one multiplier.

    Examples
    --------
    >>> from permutiple_sym import multipliers
    >>> multipliers(87912), multipliers(857142), multipliers(12345)
    ((4,), (2, 3, 6), ())
    >>> multipliers(702), multipliers(702, beyond_base=True)
    ((), (26,))
    >>> multipliers(123456789, of="multiplicand")
    (2, 4, 5, 7, 8)
    """
    if of not in ("product", "multiplicand"):
        raise PermutipleError('of must be "product" or "multiplicand"')
    find = multipliers_of_product if of == "product" else multipliers_of_multiplicand
    return find(*as_numeral(numeral, base), beyond_base=as_flag(beyond_base, "beyond_base"))
