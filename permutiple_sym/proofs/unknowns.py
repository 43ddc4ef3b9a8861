"""`equation`: the paper's equations with unknowns, which `prove` names in the same way."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex, TypeAlias
from warnings import warn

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
from ..numerals.radix import in_words, pad, quoted
from ..permutiple import Permutiple, unwrapped
from ..syntax.typed_numerals import NumeralLike, as_numeral, refuse_vector
from .equations import equation_1, equation_2, equation_3, matrix_form
from .terms import (
    Term,
    inverse,
    letter,
    matrix_of,
    term,
    vector,
)

Entries: TypeAlias = Iterable[Expr | SupportsIndex]

MULTIPLIER_LETTER, BASE_LETTER = letter("n"), letter("b")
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
    beta: PermutationLike | None = None,
) -> Eq:
    """Return one of the paper's equations, with a symbol for whatever is not given.

    The symbols are plain ones, named as in ``prove(length).symbols``: ``n``, ``b``, the digits
    ``d0``, ``d1``, …, and the carries ``c1``, ``c2``, … after c_0 = 0. In equations (2) and (3),
    the unknown carries are ``v0``, ``v1``, ….

    Parameters
    ----------
    which : {"matrix form", 1, 2, 3}
        :ref:`The matrix form <matrix-form>` of Theorem 1, :ref:`equation (1) <equation-1>`,
        :ref:`equation (2) <equation-2>` or :ref:`equation (3) <equation-3>`.
    length : int
        The number of digits.
    multiplier : MultiplierLike or sympy.Expr, optional
        The multiplier n. For a :ref:`fraction <other-multipliers>` p/r, such as ``"3/2"`` or
        ``(n + 1)/n``, the matrix nP − I becomes pP − rI, as in `verify`.
    base : int or sympy.Expr, optional
        The base b. If you leave it out, it is a symbol, and not 10.
    digits : NumeralLike or Entries, optional
        The known number's digits as written.
    carries : Entries, optional
        The carries as written. In equations (1) to (3) they are the rearrangement's carries, ĉ.
    sigma : PermutationLike, optional
        The known number's digit permutation, which only the matrix form uses. By default it is
        that of the digits, if they are a `Permutiple`, and otherwise the reversal ρ.
    pi, tau : PermutationLike, optional
        The rearrangement and its digit permutation, for equations (1) to (3). By default τ is ρ,
        and π is the cycle (0,1,2), or ψ below three digits.
    beta : PermutationLike, optional
        The :term:`base permutation`, in place of ``tau``, which is then π⁻¹βπ. Equation (2)
        involves only β, so it needs no ``pi`` unless ``carries`` are given.

    Returns
    -------
    sympy.Eq
        An unevaluated equation of two vectors, with position 0 first.

    Raises
    ------
    PermutipleError
        If the digits or carries do not fit the length. Also for equation (2), if the multiplier is
        a fraction or is not below the base.

    Warns
    -----
    UserWarning
        If you give digits but leave out a permutation that the equation uses, since the default
        permutation is unlikely to fit them.

    See Also
    --------
    verify : Check the equations for a given number or rearrangement.
    prove : Derive the equations for all digits.

    Examples
    --------
    >>> from sympy import solve
    >>> from permutiple_sym import equation
    >>> solve(equation("matrix form", 5, 4, base=10, carries=(0, 3, 3, 3, 0), sigma="ρ"))
    {d0: 2, d1: 1, d2: 9, d3: 7, d4: 8}
    >>> solve(equation(2, 5, 4, base=10, digits=87912, beta="ρ"))
    {v0: 0, v1: 3, v2: 3, v3: 3, v4: 0}
    """
    name = str(which).lower().removeprefix("equation").strip(" ()")
    if name not in _EQUATIONS:
        raise PermutipleError(
            f"the equation must be 'matrix form', 1, 2 or 3, not {quoted(str(which))}"
        )
    size = as_length(length)
    known = unwrapped(digits)
    if sigma is None and isinstance(known, Permutiple) and len(known.digits) <= size:
        # Any leading zeros that the length adds stay in their places.
        sigma = [*known.sigma.array_form, *range(len(known.digits), size)]
    own, order, new = chosen_permutations(size, sigma, pi, tau)
    if beta is not None:
        from_beta = conjugate_by(~order, as_permutation(beta, "beta", size))
        if tau is not None and (pi is None or from_beta != new):
            raise PermutipleError(
                "give beta in place of tau, or with a pi and a tau for which beta = pi tau pi^-1"
            )
        new = from_beta
    n, r = (MULTIPLIER_LETTER, None) if multiplier is None else _as_ratio(multiplier)
    b = BASE_LETTER if base is None else term(_scalar(base, as_any_base))
    if isinstance(digits, str) or not isinstance(digits, Iterable | None):
        digits = pad(
            as_numeral(digits, b.value if b.value.is_Integer else DEFAULT_BASE).digits, size
        )
    d = vector(numbered("d", size) if digits is None else _column(digits, "digits", size))
    c = vector(unknown_carries(size) if carries is None else _column(carries, "carries", size))
    p_psi, p_pi = matrix_of("ψ", psi(size)), matrix_of("π", order)
    p_beta = matrix_of("β", conjugate_by(order, new))
    v = vector(numbered("v", size)) if carries is None else inverse(p_pi) * c
    match name:
        case "matrix form":
            statement = matrix_form(n, r, b, p_psi, matrix_of("σ", own), d, c)
        case "1":
            statement = equation_1(n, r, b, p_psi, p_pi, matrix_of("τ", new), d, c)
        case "2":
            if r is not None or (n.value.is_Integer and (n.value >= b.value) is S.true):
                raise PermutipleError(
                    "equation (2) is stated only for a whole multiplier below the base; "
                    "equations (1) and (3) take any"
                )
            statement = equation_2(n, b, p_beta, d, v)
        case _:
            statement = equation_3(n, r, b, p_psi, p_pi, p_beta, d, v)
    used = {"sigma": sigma} if name == "matrix form" else {"pi": pi}
    if name != "matrix form" and beta is None:
        used["tau"] = tau
    if digits is not None and not (name == "2" and beta is not None and carries is None):
        _warn_of_defaults(used)
    return statement.relations[0]


def _warn_of_defaults(used: dict[str, PermutationLike | None]) -> None:
    if names := [name for name, given in used.items() if given is None]:
        missing = in_words(names)
        warn(f"the default {missing} may not fit these digits; give {missing}", stacklevel=3)


def _as_ratio(multiplier: Any) -> tuple[Term, Term | None]:
    """Split a fraction. A polynomial, even one such as b/2, stands for a whole number."""
    given = _scalar(multiplier, as_multiplier)
    p, r = given.as_numer_denom()
    is_whole = r == 1 or (r.is_number and not given.is_number)
    return (term(given), None) if is_whole else (term(p), term(r))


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
    return [_scalar(entry, lambda x: as_integer(x, f"each of the {name}")) for entry in given][::-1]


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
