"""Certificates for claims with symbols. `judge` gives the outcome, and the checks show why."""

from collections.abc import Callable, Sequence

from sympy import Expr, Rational, S

from ..notation.blocks import Inline, math, prose
from ..numerals.radix import brief, in_words
from ..prover.arithmetic import Point, value_at
from ..prover.conditions import Condition, at_least
from ..prover.signs import implied
from ..symbolic.claims import Need, Requirement, SymbolicClaim
from ..symbolic.columns import sigma_of
from ..symbolic.judgement import Judgement, judge
from ..symbolic.members import Mismatch, is_too_long, mismatch_at
from ..symbolic.patterns import length_of
from ..symbolic.writing import written_conditions
from .certificate import Certificate, Ruling, require
from .check import Check, checked, in_case, labelled, with_formula
from .family_checks import Grounds, for_a_fixed_length, for_all_counts
from .terms import equal, stated
from .with_numbers import certify_numeric, naming

_LONGEST_CONDITION = 200
_EACH_BLOCK_ONCE = ". Positions count each block once, as it passes on the carry that it is given"
_NO_COLUMNS = ". Its blocks do not line up in columns, so "
_LEFT_OUT = ". A relation that is not listed could not be shown from the conditions alone"


def certify_symbolic(claim: SymbolicClaim) -> Certificate:
    """Prove a claim whose conditions are settled, refute it in integers, or leave it undecided."""
    judgement = judge(claim)
    decided = judgement.claim
    if judgement.counterexample is not None:
        return refutation(claim, judgement.counterexample, _at(claim, judgement.counterexample))
    if judgement.cases:
        return case_by_case(claim, judgement, lambda point: _at(decided, point))
    if not claim.counts:
        grounds = for_a_fixed_length(decided, sigma := sigma_of(decided))
        return for_all_values(claim, judgement, grounds, lambda: naming({"σ": sigma}))
    grounds = for_all_counts(decided, with_columns=judgement.outcome == "true")
    remark = _EACH_BLOCK_ONCE if grounds.following else _without_columns(claim, judgement)
    return for_all_values(claim, judgement, grounds, lambda: [remark])


def for_all_values(
    claim: SymbolicClaim,
    judgement: Judgement,
    grounds: Grounds,
    remark: Callable[[], Sequence[Inline]],
    subject: str = "this",
) -> Certificate:
    """Return the certificate of a claim that is an identity, or is undecided."""
    deciding, following, is_by_induction = grounds
    further: list[Inline] = _by_induction(claim) if is_by_induction else []
    # With several symbols the prover can miss a consequence, which leaves the claim no less true.
    if judgement.outcome == "true" and len(claim.symbols) > 1 and not all(following):
        following, further = list(filter(None, following)), [*further, _LEFT_OUT]
    return _certificate(
        claim, judgement, [*deciding, *following], lambda: [*remark(), *further], subject
    )


def case_by_case(
    claim: SymbolicClaim,
    judgement: Judgement,
    certify_at: Callable[[Point], Certificate],
    subject: str = "this",
) -> Certificate:
    """Return the certificate of a claim that holds at each of its few values."""
    checks = [
        in_case(check, judgement.claim.spell(point))
        for point in judgement.cases
        for check in certify_at(point).checks
    ]
    remark = ", checked at each of its finitely many values"
    return _certificate(claim, judgement, checks, lambda: [remark], subject)


def _certificate(
    claim: SymbolicClaim,
    judgement: Judgement,
    checks: Sequence[Check],
    remark: Callable[[], Sequence[Inline]],
    subject: str,
) -> Certificate:
    if judgement.outcome == "true":
        assumed = *_inferred_in_short(claim), *claim.choices, *_assumed_of_lengths(claim)
        ruling = Ruling("true", f"{subject} is a permutiple for {_values(claim)}", "", assumed)
    else:
        reason = "neither a proof nor a counterexample was found"
        ruling = Ruling("undecided", reason, "", (*_inferred(claim), *claim.choices))
    certificate = Certificate(
        tuple(checks), lambda: (claim.equation(whole=False), *remark()), ruling
    )
    return require(certificate, holds=judgement.outcome == "true")


def _by_induction(claim: SymbolicClaim) -> list[Inline]:
    column = "b c_{j+1} = c_j + n q_j - d_j" if claim.r == 1 else "b c_{j+1} = c_j + p q_j - r d_j"
    bounds = "0 ≤ c_j ≤ n - 1" if claim.r == 1 else "1 - r ≤ c_j ≤ p - 1"
    return list(
        prose(
            ". Theorem 2 is by induction from the first carry: with the digits in range, ",
            *(math(column), " is proved to pass ", math(bounds), " on to the next"),
        ).parts
    )


def _without_columns(claim: SymbolicClaim, judgement: Judgement) -> str:
    """Say which theorems follow by prove(), for a claim whose columns could not be checked.

    That proof needs a whole multiplier, and for Theorem 3, one that is below the base.
    """
    if judgement.outcome != "true":
        return ""
    if claim.r != 1:
        return _NO_COLUMNS + "Theorems 1–3 are not checked"
    is_small = implied(at_least(claim.base - 1, claim.p), claim.conditions)
    theorems = "Theorems 1–3" if is_small else "Theorems 1 and 2"
    return f"{_NO_COLUMNS}{theorems} follow from Definition 1 by prove()"


def _values(claim: SymbolicClaim) -> str:
    """Write the conditions as they were read, and name any symbol that has none."""
    restricted = set[int]().union(*(condition.symbols for condition in claim.conditions))
    free = [symbol.name for place, symbol in enumerate(claim.symbols) if place not in restricted]
    parts = _spelled(claim.conditions), f"every integer {in_words(free)}" if free else ""
    return " and ".join(filter(None, parts))


def _inferred_in_short(claim: SymbolicClaim) -> tuple[str, ...]:
    """Say what was inferred, for a true verdict, which already lists all the conditions.

    If every condition on some symbols was inferred, it is enough to name those symbols, as in
    "The condition on k was inferred".
    """
    places = set[int]().union(*(condition.symbols for condition in claim.inferred))
    shown = [condition for condition in claim.conditions if condition.symbols & places]
    if not places or set(shown) != set(claim.inferred):
        return _inferred(claim)
    names = in_words([claim.symbols[place].name for place in sorted(places)])
    subject = f"conditions on {names} were" if len(places) > 1 else f"condition on {names} was"
    return (f"The {subject} inferred",)


def _inferred(claim: SymbolicClaim) -> tuple[str, ...]:
    return (f"It was inferred that {_spelled(claim.inferred)}",) if claim.inferred else ()


def _assumed_of_lengths(claim: SymbolicClaim) -> tuple[str, ...]:
    left, right = (length_of(numeral, claim.base.ring) for numeral in claim.numerals)
    are_equal = left == right or implied(Condition(left, "==", right), claim.conditions)
    return () if are_equal else ("It gives the shorter numeral leading zeros",)


def _spelled(conditions: Sequence[Condition]) -> str:
    texts = (condition.text for condition in written_conditions(conditions))
    return ", ".join(text if len(text) <= _LONGEST_CONDITION else brief(text) for text in texts)


def refutation(claim: SymbolicClaim, point: Point, member: Certificate) -> Certificate:
    """Return the certificate of a false claim, which is that of the member at a counterexample."""
    needs_conditions = len(point) > 1 and not claim.conditions
    assumed = ("Several symbols need conditions",) if needs_conditions else _inferred(claim)
    ruling = member._ruling._replace(
        case=f"at {brief(claim.spell(point))}", assumptions=(*assumed, *claim.choices)
    )
    certificate = Certificate(
        member.checks,
        lambda: (claim.equation(whole=False), ", checked at the counterexample"),
        ruling,
        tuple(zip(claim.symbols, point, strict=True)),
    )
    return require(certificate, holds=False)


def _at(claim: SymbolicClaim, point: Point) -> Certificate:
    """Check one member in integers.

    If it cannot be written down, as when a digit or a count is negative, only that is reported.
    """
    own_symbols = dict(zip(claim.symbols, point, strict=True))
    unmet = claim.unmet_at(point)
    if unmet is not None and (unmet.kind is not Need.NONZERO or claim.counts):
        return _unmet(unmet, point, own_symbols)
    if is_too_long(claim, point) and (mismatch := mismatch_at(claim, point)):
        return _too_long_to_write(mismatch)
    carries = claim.carries and tuple(int(value_at(carry, point)) for carry in claim.carries)
    sigma = None if claim.sigma is None else sigma_of(claim)
    return certify_numeric(claim.at(point), sigma, carries, own_symbols)


def _unmet(requirement: Requirement, point: Point, values: dict[Expr, int]) -> Certificate:
    kind, condition, fault = requirement
    left, right = (Rational(value_at(side, point)) for side in (condition.left, condition.right))
    residue = left % condition.modulus if condition.modulus else left
    check = checked(kind.value, stated(residue, condition.operator, right))
    used = {symbol: S(values[symbol]) for symbol in condition.relation.free_symbols}
    check = with_formula(check, lambda: condition.relation, used.copy)
    return Certificate((check,), tuple, Ruling("false", fault))


def _too_long_to_write(mismatch: Mismatch) -> Certificate:
    left, right, digit, prime = mismatch
    if prime is None:
        rule, case, reason = "Definition 1, digits", f"count of {digit}", "the digits differ"
    else:
        rule, case, reason = "Definition 1", f"modulo {prime}", "the arithmetic is wrong"
    check = labelled(checked(rule, equal(left, right)), f"Definition 1, {case}")
    return Certificate((check,), tuple, Ruling("false", reason))
