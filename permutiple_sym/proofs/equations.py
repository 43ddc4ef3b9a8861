"""The paper's relations, each written once for numbers and for symbols alike.

A multiplier n/r that is not whole has its denominator r beside it.
"""

from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex, TypeAlias

from sympy import Eq, Expr, Float, Rational, S, symbols
from sympy.combinatorics import Permutation

from ..algebra import PermutationLike, as_permutation, conjugate_by, psi, rho
from ..errors import PermutipleError, WrongTypeError
from ..numerals.arguments import (
    DEFAULT_BASE,
    MultiplierLike,
    as_any_base,
    as_integer,
    as_length,
    as_multiplier,
)
from ..numerals.radix import pad, quoted
from ..numerals.typed_numerals import NumeralLike, as_numeral, refuse_vector
from .definitions import BASE, MULTIPLIER
from .terms import Statement, Term, equal, identity, letter, matrix_of, residue, term, vector

Entries: TypeAlias = Iterable[Expr | SupportsIndex]

_EQUATIONS = ("matrix form", "1", "2", "3")


def equation(
    which: Literal["matrix form", 1, 2, 3],
    length: SupportsIndex,
    multiplier: MultiplierLike | Expr | None = None,
    *,
    base: SupportsIndex | Expr | None = None,
    digits: NumeralLike | Entries | None = None,
    carries: Entries | None = None,
    sigma: PermutationLike | None = None,
    pi: PermutationLike | None = None,
    tau: PermutationLike | None = None,
) -> Eq:
    r"""Return one of the paper's equations, with a symbol for whatever is not given.

    The symbols are plain ones, named as in ``prove(length).symbols``: ``n``, ``b``, the digits
    ``d0``, ``d1``, …, and the carries ``c1``, ``c2``, … after :math:`c_0 = 0`. In equations (2)
    and (3), the unknown carries are ``v0``, ``v1``, ….

    Parameters
    ----------
    which : {"matrix form", 1, 2, 3}
    length : int
    multiplier, base : number or SymPy expression, optional
    digits : numeral, or sequence of integers and expressions, optional
        The known number's digits as written.
    carries : sequence of integers and expressions, optional
        As written. In equations (1) to (3) they are the rearrangement's, :math:`\hat c`.
    sigma, pi, tau : permutation, optional
        The defaults are those of `prove`. The matrix form uses only ``sigma``, and the other
        equations only ``pi`` and ``tau``.

    Returns
    -------
    sympy.Eq
        An unevaluated equation of two columns, with index 0 first.

    Notes
    -----
    See :ref:`matrix-form`.

    Examples
    --------
    >>> from sympy import solve
    >>> from permutiple_sym import equation
    >>> solve(equation("matrix form", 5, 4, base=10, carries=(0, 3, 3, 3, 0), sigma="ρ"))
    {d0: 2, d1: 1, d2: 9, d3: 7, d4: 8}
    """
    name = str(which).lower().removeprefix("equation").strip(" ()")
    if name not in _EQUATIONS:
        raise PermutipleError(
            f"the equation must be 'matrix form', 1, 2 or 3, not {quoted(str(which))}"
        )
    size = as_length(length)
    own, order, new = chosen_permutations(size, sigma, pi, tau)
    n = MULTIPLIER_LETTER if multiplier is None else term(_scalar(multiplier, as_multiplier))
    b = BASE_LETTER if base is None else term(_scalar(base, as_any_base))
    if isinstance(digits, str) or not isinstance(digits, Iterable | None):
        digits = pad(
            as_numeral(digits, b.value if b.value.is_Integer else DEFAULT_BASE).digits, size
        )
    d = vector(numbered("d", size) if digits is None else _column(digits, "digits", size))
    c = vector(unknown_carries(size) if carries is None else _column(carries, "carries", size))
    v = vector(numbered("v", size)) if carries is None else matrix_of("π⁻¹", ~order) * c
    beta = conjugate_by(order, new)
    match name:
        case "matrix form":
            sides = carry_side(b, c), digit_side(n, "σ", own, d)
        case "1":
            sides = equation_1(n, b, order, new, d, c)
        case "2":
            if n.value.is_Rational and (not n.value.is_Integer or (n.value >= b.value) is S.true):
                raise PermutipleError(
                    "equation (2) gives the carries only for a whole multiplier below the base; "
                    "equations (1) and (3) take any"
                )
            sides = residue(equation_2_side(n, b, beta, d), b), v
        case _:
            sides = equation_3(n, b, beta, conjugate_by(order, psi(size)), d, v)
    return equal(*sides).relations[0]


def _scalar(given: Any, as_number: Any) -> Expr:
    if isinstance(given, Expr) and given.free_symbols and not given.is_Matrix:
        if given.has(Float):
            raise WrongTypeError("an expression must be exact, with no float in it")
        return given
    return Rational(as_number(given))


def _column(given: Any, name: str, size: int) -> list[Expr]:
    refuse_vector(given)
    if not isinstance(given, list | tuple | range) and not hasattr(given, "shape"):
        raise WrongTypeError(
            f"the {name} must be a list in written order, not {type(given).__name__}"
        )
    if len(given) != size:
        raise PermutipleError(f"length {size} needs {size} {name}, but {len(given)} are given")
    return [_scalar(each, lambda x: as_integer(x, f"each of the {name}")) for each in given][::-1]


# The unknowns that `prove` and `equation` share.


MULTIPLIER_LETTER, BASE_LETTER = letter("n", MULTIPLIER), letter("b", BASE)


def numbered(name: str, size: int) -> list[Expr]:
    """Return the entries of an unknown vector, such as d0, d1, d2."""
    return list(symbols(f"{name}:{size}"))


def unknown_carries(size: int) -> list[Expr]:
    """Return 0, c1, c2 and so on, as the first carry is 0 by definition."""
    return [S.Zero, *numbered("c", size)[1:]]


def chosen_permutations(
    size: int,
    sigma: PermutationLike | None,
    pi: PermutationLike | None,
    tau: PermutationLike | None,
) -> tuple[Permutation, Permutation, Permutation]:
    """Read σ, π and τ. The default π is not its own inverse, so the order of a product matters."""
    return (
        as_permutation(rho(size) if sigma is None else sigma, "sigma", size),
        as_permutation(psi(min(size, 3)) if pi is None else pi, "pi", size),
        as_permutation(rho(size) if tau is None else tau, "tau", size),
    )


def times(r: Term | None, value: Term) -> Term:
    """Multiply by the denominator, if there is one."""
    return value if r is None else r * value


def column_relation(
    n: Term, b: Term, d: Term, q: Term, c: Term, c_next: Term, r: Term | None = None
) -> Statement:
    """State Theorem 1 for one column."""
    return equal(b * c_next - c, n * q - times(r, d))


def carry_residue(n: Term, b: Term, d: Term, q: Term) -> Term:
    """Write d + (b − n)q, which is congruent to the carry. They may be numbers or vectors."""
    return d + (b - n) * q


def carry_side(b: Term, c: Term) -> Term:
    """Write (bP_ψ − I)c."""
    size = c.value.shape[0]
    return (b * matrix_of("ψ", psi(size)) - identity(size)) * c


def digit_side(n: Term, name: str, sigma: Permutation, d: Term, r: Term | None = None) -> Term:
    """Write (nP_σ − I)d."""
    return (n * matrix_of(name, sigma) - times(r, identity(sigma.size))) * d


def equation_1(
    n: Term, b: Term, pi: Permutation, tau: Permutation, d: Term, c: Term
) -> tuple[Term, Term]:
    """Write the sides of (nP_τ − I)P_π d = (bP_ψ − I)ĉ."""
    return digit_side(n, "τ", tau, matrix_of("π", pi) * d), carry_side(b, c)


def equation_2_side(n: Term, b: Term, beta: Permutation, d: Term) -> Term:
    """Write d + (b − n)P_β d, which equation (2) reduces modulo b."""
    return carry_residue(n, b, d, matrix_of("β", beta) * d)


def equation_3(
    n: Term, b: Term, beta: Permutation, cycle: Permutation, d: Term, v: Term
) -> tuple[Term, Term]:
    """Write the sides of bP_{πψπ⁻¹}v = (nP_β − I)d + v."""
    return b * matrix_of("πψπ⁻¹", cycle) * v, digit_side(n, "β", beta, d) + v
