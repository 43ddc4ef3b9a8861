"""The way in to the checker: a claim in any form, and the certificate for it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, islice
from typing import Any

from sympy.combinatorics import Permutation

from ..algebra import PermutationLike, as_permutation, conjugate_by, match_in_order
from ..errors import PermutipleError, WrongTypeError
from ..limits import MAX_LENGTH
from ..notation.blocks import Verbatim
from ..numerals.arguments import (
    DEFAULT_BASE,
    MultiplierLike,
    as_flag,
    as_multiplier,
    is_stated,
    require_small,
    shown_ratio,
)
from ..numerals.definition import (
    Claim,
    assumed_of_padding,
    by_dividing,
    named_multipliers,
    padded_claim,
)
from ..numerals.radix import brief
from ..parametric import ParametricPermutiple, require_fixed_length, require_the_method
from ..permutiple import Permutiple, claim_of, unwrapped
from ..reading.equation_forms import is_equation
from ..reading.parts import (
    ConditionsLike,
    DigitsLike,
    PolynomialLike,
    as_digits,
    uses_symbols,
)
from ..reading.reader import Reading, Settings, about_numeral, read_claims
from ..reading.symbolic_equations import with_letters_settled
from ..symbolic.claims import SymbolicClaim
from ..symbolic.inferred_conditions import with_conditions
from ..syntax.typed_numerals import NumeralLike, as_numeral, as_written, assumed_of_numeral
from .certificate import Certificate, Ruling, assuming, reworded
from .check import checked, in_case
from .rearranged_families import certify_rearranged_family
from .terms import stated
from .with_numbers import certify_numeric, certify_rearrangement, permuted, tau_for
from .with_symbols import certify_symbolic

_SEVERITY = ("false", "undecided", "true")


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
    beyond_base: bool = False,
) -> Certificate:
    """Check a permutiple, a rearrangement of it, or any typed claim, against the paper.

    The certificate checks :ref:`Definition 1 <definition-1>`, then :ref:`Theorem 1 <theorem-1>`,
    :ref:`Theorem 2 <theorem-2>` and :ref:`Theorem 3 <theorem-3>` at each position, and
    :ref:`the matrix form <matrix-form>`. For a rearrangement it adds β = πτπ⁻¹ and
    :ref:`equations (1) to (3) <equation-1>`. A claim with symbols, or a rearrangement of it, is
    checked for all their values at once.

    Text and numbers are treated differently. Text is a claim to be judged, so ``verify("87913")``
    returns a false certificate. A bare integer or list of digits stands for a permutiple, as it
    does in `conjugacy_classes` and `explain`. So ``verify(87913)`` raises `NotAPermutipleError`,
    just as ``Permutiple(87913)`` does. With a multiplier, the integer is a claim again, and
    ``verify(87913, multiplier=4)`` returns a false certificate.

    Parameters
    ----------
    p : Permutiple, ParametricPermutiple or NumeralLike
        What to check. Text may be an equation, a lone numeral or several claims, in any of
        :doc:`the accepted forms </input>`.
    pi : PermutationLike, optional
        A rearrangement of ``p`` to check: digit j of the new number is d_π(j).
    tau : PermutationLike, optional
        The new number's :term:`digit permutation`. By default it is found by dividing.
    beta : PermutationLike, optional
        The claimed :term:`base permutation`. By default it is πτπ⁻¹.
    multiplier : MultiplierLike, optional
        The multiplier for a lone numeral. By default each whole number below the base is tried.
    base : PolynomialLike, default 10
        The base, unless ``p`` has its own.
    sigma : PermutationLike, optional
        The claimed digit permutation of ``p``. By default it is that of a `Permutiple`, and
        otherwise equal digits are matched in order.
    carries : sequence of PolynomialLike, optional
        The claimed carries of ``p`` in written order, ending with c_0. By default they come from
        multiplying.
    where : ConditionsLike, optional
        Conditions on the symbols of a typed claim.
    beyond_base : bool, default False
        With True, a lone numeral's multiplier may be any whole number, and not only one below
        the base.

    Returns
    -------
    Certificate
        The verdict, with :ref:`every check <checking>`. The verdict ends with anything that was
        inferred, chosen or ignored.

    Raises
    ------
    NotAPermutipleError
        If ``p`` is an integer or a list of digits that is not a permutiple, and no multiplier is
        given.
    PermutipleError
        If the input cannot be read. Also if you ask about a rearrangement, and the multiplier is
        not a whole number below the base, or the family has a :term:`block`.

    See Also
    --------
    verify_claim : The same, with the product, multiplicand and multiplier as three arguments.
    verify_file : Check every claim in a file.
    prove : Prove the theorems for all permutiples at once.

    Examples
    --------
    >>> from permutiple_sym import verify
    >>> bool(verify(87912)), bool(verify(87912, pi="(3,4)", tau="(0,3,2,4,1)"))
    (True, True)
    >>> verify("84 = 4 * 21").verdict
    'False: the digits differ.'
    >>> verify("87913").verdict
    'False: no multiplier below the base makes this a permutiple.'
    >>> verify("(b-1,b-2,0,1)_b = (b-1) * (1,0,b-2,b-1)_b for b >= 2").counterexample
    {b: 2}
    """
    if hasattr(pi, "__index__") and not isinstance(pi, Iterable | Permutation):
        raise WrongTypeError(
            "the second argument is a permutation; give a multiplier as multiplier=, "
            "as in verify(87912, multiplier=4)"
        )
    p = unwrapped(p)
    pi, tau, beta, sigma, carries, where = map(_reusable, (pi, tau, beta, sigma, carries, where))
    settings = Settings(
        () if multiplier is None else (multiplier,),
        base,
        beyond_base=as_flag(beyond_base, "beyond_base"),
        where=where,
        sigma=sigma,
    )
    readings = read_claims(p, settings) if isinstance(p, str) else [_read_value(p, settings)]
    is_known = isinstance(p, Permutiple | ParametricPermutiple) and multiplier is None
    if sigma is None and is_known and isinstance(p, Permutiple):
        sigma = p.sigma
    rearrangement = {"pi": pi, "tau": tau, "beta": beta}

    def certificate(reading: Reading) -> Certificate:
        if all(permutation is None for permutation in rearrangement.values()):
            return certify_reading(reading, sigma, carries)
        return _of_rearrangement(reading, sigma, carries, rearrangement, is_known=is_known)

    if len(readings) == 1:
        return certificate(readings[0])
    return _together({reading.text: certificate(reading) for reading in readings})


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
    """Check the claim that ``product = multiplier * multiplicand`` is a permutiple.

    It makes :ref:`the same checks <checking>` as `verify`, on a claim that is given in parts. The
    parts may have :doc:`symbols </symbols>`.

    Parameters
    ----------
    product, multiplicand : NumeralLike or DigitsLike
        The two numbers. The shorter one gets leading zeros. A whole equation, as text, can stand
        for the first three arguments.
    multiplier : MultiplierLike or PolynomialLike
        The claimed multiplier.
    base : PolynomialLike, default 10
        The base, unless the numerals name their own.
    sigma : PermutationLike, optional
        The claimed :term:`digit permutation`. By default equal digits are matched in order.
    carries : sequence of PolynomialLike, optional
        The claimed carries in written order, ending with c_0. By default they come from
        multiplying.
    where : ConditionsLike, optional
        The conditions on any symbols, as for `ParametricPermutiple`.

    Returns
    -------
    Certificate
        If the claim is false, the certificate names what fails and where. A claim with symbols
        can also be undecided, that is, neither proved nor refuted. In both cases
        ``bool(certificate)`` is False, and no error is raised.

    Raises
    ------
    PermutipleError
        If the input is malformed: for example, a part is missing, the multiplier is the number 1,
        or there is not one carry for each digit.

    See Also
    --------
    verify : Check a typed claim, a permutiple, or a rearrangement of one.
    ParametricPermutiple : A proved claim with symbols, as a value to work with.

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
    'True: this is a permutiple for k >= 0.'
    """
    options: dict[str, Any] = {"base": base, "sigma": sigma, "carries": carries, "where": where}
    if multiplicand is None and isinstance(product, str) and is_equation(product):
        return verify(product, multiplier=multiplier, **options)
    if multiplicand is None or multiplier is None:
        raise WrongTypeError(
            "give the product, the multiplicand and the multiplier, or an equation"
        )
    left, right = _reusable(product), _reusable(multiplicand)
    if where is not None or isinstance(base, str) or uses_symbols(left, right, multiplier, base):
        symbolic = with_letters_settled(left, right, multiplier, base, where)
        return _certify(with_conditions(symbolic), sigma, carries)
    digits, radix = as_numeral(left, base)
    other = as_numeral(right, radix).digits
    claim = padded_claim(digits, other, as_multiplier(multiplier), radix)
    texts = (numeral for numeral in (left, right) if isinstance(numeral, str))
    assumed = [choice for text in texts for choice in assumed_of_numeral(text, radix)]
    return assuming(_certify(claim, sigma, carries), [*assumed, *assumed_of_padding(digits, other)])


def certify_reading(reading: Reading, sigma: Any = None, carries: Any = None) -> Certificate:
    """Certify what was read. If several multipliers fit, prefer one that passes every check."""
    if reading.family is not None:
        found = _certify(reading.family, sigma, carries)
        return assuming(found, reading.assumptions)
    if not reading.claims:
        return assuming(_for_no_multiplier(reading), reading.assumptions)
    attempts = ((option, _certify(option, sigma, carries)) for option in reading.claims)
    first = next(attempts)
    claim, found = (
        first if first[1] else next((attempt for attempt in attempts if attempt[1]), first)
    )
    return assuming(found, _assumed(reading, claim))


def _assumed(reading: Reading, chosen: Claim) -> tuple[str, ...]:
    others = [claim.multiplier for claim in reading.claims if claim != chosen]
    if not others:
        return reading.assumptions
    fit = "also fit" if others[1:] else "also fits"
    choice = f"It takes the multiplier {shown_ratio(chosen.multiplier)}"
    return f"{choice}; {named_multipliers(others)} {fit}", *reading.assumptions


def _for_no_multiplier(reading: Reading) -> Certificate:
    assert reading.failure is not None
    subject = Verbatim(f"a lone numeral. {reading.failure}")
    none_fits = checked("Multipliers that fit", stated(0, ">=", 1))
    return Certificate((none_fits,), lambda: [subject], Ruling("false", reading.failure._in_short))


def _reusable(given: Any) -> Any:
    """Keep an iterator's entries, since an argument may be read once for each claim."""
    return list(islice(given, MAX_LENGTH + 1)) if isinstance(given, Iterator) else given


def _read_value(p: Any, settings: Settings) -> Reading:
    """Read what is not text. Unlike text, it must be a permutiple, or have a multiplier given."""
    if isinstance(p, ParametricPermutiple):
        if settings.where is not None or settings.multipliers or is_stated(settings.base):
            raise PermutipleError(
                "a ParametricPermutiple has its own multiplier, base and conditions"
            )
        return Reading("", family=p._claim)
    if settings.where is not None or uses_symbols(p, settings.base, *settings.multipliers):
        raise PermutipleError("with symbols, give a whole equation or a ParametricPermutiple")
    numeral = as_numeral(p, settings.base)
    if isinstance(p, Permutiple) and not settings.multipliers:
        return Reading("", (claim_of(p),))
    [reading] = about_numeral(numeral, settings)
    if reading.failure is not None and not reading.claims:
        raise reading.failure
    return reading


def _together(certificates: dict[str, Certificate]) -> Certificate:
    """Join the certificates of several claims. The worst decides the outcome."""
    checks = (
        in_case(check, name)
        for name, certificate in certificates.items()
        for check in certificate.checks
    )
    name, worst = min(certificates.items(), key=lambda entry: _SEVERITY.index(entry[1].outcome))
    if worst:
        ruling = Ruling("true", "each of these is a permutiple")
    else:
        ruling = worst._ruling._replace(case=f"for {brief(name)} {worst._ruling.case}".rstrip())
    assumed = tuple(
        f"For {brief(name)}, {assumption[0].lower()}{assumption[1:]}"
        for name, certificate in certificates.items()
        for assumption in certificate.assumptions
    )
    return Certificate(
        tuple(checks),
        lambda: [f"each of {len(certificates)} claims"],
        ruling._replace(assumptions=assumed),
        worst._counterexample,
    )


def _of_rearrangement(
    reading: Reading, sigma: Any, carries: Any, permutations: dict[str, Any], *, is_known: bool
) -> Certificate:
    if reading.family is not None:
        return _of_rearranged_family(reading, sigma, carries, permutations, is_known=is_known)
    if not reading.claims:
        return certify_reading(reading)
    claim = reading.claims[0]
    require_small(
        claim.multiplier, claim.base, "a rearrangement's certificate", "verify on the new number"
    )
    if (carries is not None or not is_known) and not (own := _certify(claim, sigma, carries)):
        return assuming(own, _assumed(reading, claim))
    known = Permutiple(claim.product, claim.multiplier, base=claim.base, sigma=sigma)
    found = _with_hint(lambda given: _rearranged(known, **given), permutations)
    return assuming(found, _assumed(reading, claim))


def _of_rearranged_family(
    reading: Reading, sigma: Any, carries: Any, permutations: dict[str, Any], *, is_known: bool
) -> Certificate:
    assert reading.family is not None
    claim = reading.family
    if not (is_known and sigma is None and carries is None) and not (
        own := certify_reading(reading, sigma, carries)
    ):
        return own
    size = len(require_the_method(claim, "a rearrangement's certificate").product)

    def attempt(given: dict[str, Any]) -> Certificate:
        pi, tau, beta = (
            None if form is None else as_permutation(form, name, size)
            for name, form in given.items()
        )
        order = as_permutation(range(size), "pi") if pi is None else pi
        return certify_rearranged_family(claim, order, tau, beta)

    return assuming(_with_hint(attempt, permutations), reading.assumptions)


def _certify(claim: Claim | SymbolicClaim, sigma: Any, carries: Any) -> Certificate:
    size = len(claim.product)
    if isinstance(claim, SymbolicClaim) and (sigma is not None or carries is not None):
        require_fixed_length(claim, "sigma or carries")
    if carries is not None:
        if isinstance(claim, SymbolicClaim):
            if claim.r != 1 and not (claim.p.is_ground and claim.r.is_ground):
                raise PermutipleError(
                    "the carries of a fraction depend on its lowest terms, which change with the "
                    "symbols; check those of a member from .at(...)"
                )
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
        images = claim.sigma if chosen is None else tuple(chosen.array_form)
        return certify_symbolic(claim._replace(sigma=images, carries=carries))

    return _with_hint(attempt, {"sigma": sigma})


def _rearranged(p: Permutiple, pi: Any, tau: Any, beta: Any) -> Certificate:
    size = len(p.digits)
    pi = as_permutation(range(size) if pi is None else pi, "pi", size)
    is_claimed = tau is not None
    if tau is None:
        product = permuted(p.digits[::-1], pi)[::-1]
        divided = by_dividing(product, claim_of(p).multiplier, p.base)
        tau = match_in_order(divided.product, divided.multiplicand)
        if beta is not None:
            tau = tau_for(as_permutation(beta, "beta", size), pi, tau, divided.product[::-1])
    tau = as_permutation(tau, "tau", size)
    beta = conjugate_by(pi, tau) if beta is None else as_permutation(beta, "beta", size)
    return certify_rearrangement(p, pi, tau, beta, is_tau_claimed=is_claimed)


def _with_hint(
    attempt: Callable[[dict[str, Any]], Certificate], permutations: dict[str, Any]
) -> Certificate:
    """Certify a claim, and add a hint if it would hold with some list read as a cycle.

    The list [0, 2, 1] means the images of 0, 1 and 2, but a user may have meant the cycle (0,2,1).
    """
    certificate = attempt(permutations)
    flat = [
        name
        for name, given in permutations.items()
        if isinstance(given, list | tuple) and not isinstance(given[0], list | tuple)
    ]
    if certificate:
        return certificate
    for names in (subset for size in (1, 2, 3) for subset in combinations(flat, size)):
        if attempt(permutations | {name: [permutations[name]] for name in names}):
            points = (brief(",".join(map(str, permutations[name]))) for name in names)
            cycles = (f'"({point})" for {name}' for name, point in zip(names, points, strict=True))
            hint = (
                f"the {'cycles' if len(names) > 1 else 'cycle'} {' and '.join(cycles)} would hold"
            )
            return reworded(certificate, reason=f"a flat list means images, but {hint}")
    return certificate
