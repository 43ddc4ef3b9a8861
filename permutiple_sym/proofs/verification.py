"""The way in to the checker: a claim in any form, and the certificate for it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations
from typing import Any

from sympy.combinatorics import Permutation

from ..algebra import PermutationLike, as_permutation, conjugate_by, match_in_order
from ..errors import NotAPermutipleError, PermutipleError, WrongTypeError
from ..notation.blocks import Verbatim
from ..numerals.arguments import (
    DEFAULT_BASE,
    MultiplierLike,
    as_multiplier,
    is_stated,
    require_small,
)
from ..numerals.definition import Claim, claims_about, padded_claim
from ..numerals.radix import brief
from ..numerals.typed_equations import is_equation, read_equation
from ..numerals.typed_numerals import NumeralLike, as_numeral, as_written, listed_numbers, tidy
from ..parametric import ParametricPermutiple
from ..permutiple import Permutiple, claim_of, unwrapped
from ..polynomials.claims import (
    ConditionsLike,
    DigitsLike,
    PolynomialLike,
    SymbolicClaim,
    as_digits,
    as_polynomial,
    claim_from_parts,
    claim_from_text,
    uses_symbols,
)
from ..polynomials.grammar import has_symbols
from ..polynomials.judgement import with_conditions
from .certificate import Certificate
from .check import checked, in_case
from .terms import stated
from .with_numbers import by_dividing, certify_numeric, certify_rearrangement, permuted
from .with_symbols import certify_symbolic


def verify(
    p: Permutiple | ParametricPermutiple | NumeralLike,
    pi: PermutationLike | None = None,
    tau: PermutationLike | None = None,
    *,
    beta: PermutationLike | None = None,
    multiplier: MultiplierLike | None = None,
    base: PolynomialLike = DEFAULT_BASE,
    sigma: PermutationLike | None = None,
    carries: Iterable[PolynomialLike] | None = None,
    where: ConditionsLike | None = None,
) -> Certificate:
    r"""Check a permutiple, a rearrangement of it, or any typed claim, against the paper.

    The certificate holds Definition 1, Theorems 1 to 3 for each column, and the matrix form.
    For a rearrangement it adds equations (1), (2) and (3), and :math:`\beta = \pi\tau\pi^{-1}`.
    A claim with symbols is checked for all their values at once.

    Parameters
    ----------
    p : Permutiple, ParametricPermutiple, numeral or text
        Text is an equation or a lone numeral, true or false. An integer or a list of digits
        has to be a permutiple, unless ``multiplier`` is given.
    pi : permutation, optional
        The rearrangement: digit :math:`j` of the new number is :math:`d_{\pi(j)}`.
    tau : permutation, optional
        The new number's digit permutation. By default it is found by dividing.
    beta : permutation, optional
        The claimed base permutation. By default it is :math:`\pi\tau\pi^{-1}`.
    multiplier, base : optional
        For a numeral or text that does not give them.
    sigma, carries, where : optional
        As for `verify_claim`.

    Returns
    -------
    Certificate
        A false claim gives a false certificate. Only input that cannot be read raises.

    Notes
    -----
    See :ref:`checking`.

    Examples
    --------
    >>> from permutiple_sym import verify
    >>> bool(verify(87912)), bool(verify(87912, pi="(3,4)", tau="(0,3,2,4,1)"))
    (True, True)
    >>> verify("84 = 4 * 21").verdict
    'False: the digits differ.'
    >>> verify("(b-1,b-2,0,1)_b = (b-1) * (1,0,b-2,b-1)_b for b >= 2").counterexample
    {b: 2}
    """
    if hasattr(pi, "__index__") and not isinstance(pi, Iterable | Permutation):
        raise WrongTypeError(
            "the second argument is a permutation; give a multiplier as multiplier=, "
            "as in verify(87912, multiplier=4)"
        )
    p = unwrapped(p)
    is_rearranged = any(each is not None for each in (pi, tau, beta))
    if numbers := _several_numbers(p, base):
        given: dict[str, Any] = {"beta": beta, "sigma": sigma, "carries": carries, "where": where}
        return _together(
            {
                each: verify(each, pi, tau, multiplier=multiplier, base=base, **given)
                for each in numbers
            }
        )
    try:
        claim = _read(p, multiplier, base, where)
    except NotAPermutipleError as error:
        if not isinstance(p, str):
            raise
        none_fits = checked("Multipliers that fit", stated(0, ">=", 1))
        verdict = "False: no multiplier below the base makes this a permutiple."
        subject = Verbatim(f"a lone numeral. {error}")
        return Certificate((none_fits,), lambda: [subject], verdict)
    if sigma is None and isinstance(p, Permutiple | ParametricPermutiple) and multiplier is None:
        sigma = p.sigma
    if not is_rearranged:
        return _certify(claim, sigma, carries)
    if isinstance(claim, SymbolicClaim):
        raise PermutipleError("pi, tau and beta need numbers; choose a member with .at(...)")
    require_small(
        claim.multiplier, claim.base, "a rearrangement's certificate", "verify on the new number"
    )
    if (not isinstance(p, Permutiple) or carries is not None) and not (
        own := _certify(claim, sigma, carries)
    ):
        return own
    known = Permutiple(claim.product, claim.multiplier, base=claim.base, sigma=sigma)
    return _with_hint(
        lambda given: _rearranged(known, **given), {"pi": pi, "tau": tau, "beta": beta}
    )


def verify_claim(
    product: NumeralLike | DigitsLike,
    multiplicand: NumeralLike | DigitsLike | None = None,
    multiplier: MultiplierLike | PolynomialLike | None = None,
    *,
    base: PolynomialLike = DEFAULT_BASE,
    sigma: PermutationLike | None = None,
    carries: Iterable[PolynomialLike] | None = None,
    where: ConditionsLike | None = None,
) -> Certificate:
    r"""Check the claim that ``product = multiplier * multiplicand`` is a permutiple.

    Parameters
    ----------
    product, multiplicand : int, sequence of digits, or str
        The shorter one gets leading zeros. A whole equation can stand for the first three
        arguments.
    multiplier : number or polynomial
    base : int or polynomial, default 10
    sigma : permutation, optional
        The claimed digit permutation. By default equal digits are matched in order.
    carries : sequence, optional
        The claimed carries as written, :math:`(c_k, \ldots, c_0)`. By default they come from
        multiplying.
    where : list of relations or text, optional
        The conditions on any symbols, as for `ParametricPermutiple`.

    Returns
    -------
    Certificate
        A false claim gives a false certificate, which names what fails and where. So does a
        claim with symbols that is undecided. Only malformed input raises.

    Notes
    -----
    See :ref:`checking`, and :doc:`/symbols`.

    Examples
    --------
    >>> from permutiple_sym import verify_claim
    >>> bool(verify_claim(1053, 351, 3))
    True
    >>> print(verify_claim(87912, 21978, 4, sigma=[4, 3, 2, 0, 1]).failures[1])
    Theorem 1 at position 3 fails:
      10*0 - 3 = 4*2 - 7
    >>> from sympy.abc import k
    >>> verify_claim([2*k + 1, k], [k, 2*k + 1], 2, base=3*k + 2, where=[k >= 0]).verdict
    'True: this is a permutiple for every allowed value.'
    """
    options: dict[str, Any] = {"base": base, "sigma": sigma, "carries": carries, "where": where}
    if multiplicand is None and isinstance(product, str) and is_equation(product):
        return verify(product, multiplier=multiplier, **options)
    if multiplicand is None or multiplier is None:
        raise WrongTypeError(
            "give the product, the multiplicand and the multiplier, or an equation"
        )
    left: Any
    right: Any
    left, right = (
        list(each) if isinstance(each, Iterator) else each for each in (product, multiplicand)
    )
    if where is not None or isinstance(base, str) or uses_symbols(left, right, multiplier, base):
        symbolic = claim_from_parts(left, right, multiplier, base, where)
        return _certify(with_conditions(symbolic), sigma, carries)
    digits, radix = as_numeral(left, base)
    other = as_numeral(right, radix).digits
    return _certify(padded_claim(digits, other, as_multiplier(multiplier), radix), sigma, carries)


def _several_numbers(p: Any, base: Any) -> list[str]:
    is_plain = isinstance(p, str) and not is_equation(p) and isinstance(base, int)
    return listed_numbers(tidy(p), base) if is_plain else []


def _together(certificates: dict[str, Certificate]) -> Certificate:
    checks = (in_case(check, name) for name, each in certificates.items() for check in each.checks)
    verdicts = (
        each.verdict.replace("False:", f"False for {brief(name)}:")
        for name, each in certificates.items()
        if not each
    )
    verdict = next(verdicts, "True: each of these is a permutiple.")
    return Certificate(tuple(checks), lambda: [f"each of {len(certificates)} numbers"], verdict)


def _read(p: Any, multiplier: Any, base: Any, where: Any) -> Claim | SymbolicClaim:
    if isinstance(p, ParametricPermutiple):
        if where is not None or multiplier is not None or is_stated(base):
            raise PermutipleError(
                "a ParametricPermutiple has its own multiplier, base and conditions"
            )
        return p._claim
    if isinstance(p, str) and (
        has_symbols(p) or (is_equation(p) and (where or uses_symbols(base)))
    ):
        claim = claim_from_text(p, base, where)
        if (
            multiplier is not None
            and as_polynomial(multiplier, claim.base.ring) != claim.multiplier
        ):
            raise PermutipleError("the equation has another multiplier than the one given")
        return with_conditions(claim)
    if where is not None or uses_symbols(p, multiplier, base):
        raise PermutipleError("with symbols, give a whole equation or a ParametricPermutiple")
    if isinstance(p, str) and is_equation(p):
        return read_equation(p, base, multiplier)
    digits, radix = as_numeral(p, base)
    if multiplier is not None:
        return by_dividing(digits, as_multiplier(multiplier), radix)
    return claim_of(p) if isinstance(p, Permutiple) else claims_about(digits, (), radix)[0]


def _certify(claim: Claim | SymbolicClaim, sigma: Any, carries: Any) -> Certificate:
    size = len(claim.product)
    if carries is not None:
        if isinstance(claim, SymbolicClaim):
            carries = as_digits(carries, claim.base.ring)
        else:
            carries = as_written(carries, "a carry")
        if len(carries) != size:
            raise PermutipleError(
                f"{size} digits need {size} carries, written (c_k, ..., c_0), "
                f"but {len(carries)} are given"
            )

    def attempt(given: dict[str, Any]) -> Certificate:
        chosen = None if given["sigma"] is None else as_permutation(given["sigma"], "sigma", size)
        if isinstance(claim, Claim):
            return certify_numeric(claim, chosen, carries)
        images = None if chosen is None else tuple(chosen.array_form)
        return certify_symbolic(claim._replace(sigma=images, carries=carries))

    return _with_hint(attempt, {"sigma": sigma})


def _rearranged(p: Permutiple, pi: Any, tau: Any, beta: Any) -> Certificate:
    size = len(p.digits)
    pi = as_permutation(range(size) if pi is None else pi, "pi", size)
    if tau is None:
        tau = match_in_order(*by_dividing(permuted(p.digits[::-1], pi)[::-1], *claim_of(p)[2:])[:2])
    tau = as_permutation(tau, "tau", size)
    beta = conjugate_by(pi, tau) if beta is None else as_permutation(beta, "beta", size)
    return certify_rearrangement(p, pi, tau, beta)


def _with_hint(
    attempt: Callable[[dict[str, Any]], Certificate], permutations: dict[str, Any]
) -> Certificate:
    """Say so if a claim is false only because a cycle was typed as a list of images."""
    certificate = attempt(permutations)
    flat = [
        name
        for name, given in permutations.items()
        if isinstance(given, list | tuple) and not isinstance(given[0], list | tuple)
    ]
    if certificate:
        return certificate
    for names in (each for size in (1, 2, 3) for each in combinations(flat, size)):
        if attempt(permutations | {name: [permutations[name]] for name in names}):
            points = (brief(",".join(map(str, permutations[name]))) for name in names)
            cycles = (f'"({each})" for {name}' for name, each in zip(names, points, strict=True))
            hint = (
                f"the {'cycles' if len(names) > 1 else 'cycle'} {' and '.join(cycles)} would hold"
            )
            return replace(certificate, _verdict=f"False: a flat list means images, but {hint}.")
    return certificate
