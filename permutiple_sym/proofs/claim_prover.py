"""Decides the checks of a claim with symbols, by the prover that gave the claim its outcome."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from sympy import Mod
from sympy.core.relational import Relational
from sympy.polys.rings import PolyRing

from ..prover.arithmetic import Polynomial
from ..prover.conditions import Condition, at_least, congruence
from ..prover.signs import implied
from ..prover.spot_checks import fails_at_a_sample
from ..symbolic.claims import SymbolicClaim
from ..symbolic.columns import SymbolicColumn
from ..symbolic.writing import written_conditions
from .check import for_integers
from .equations import column_relation, lower_bound, upper_bound
from .terms import Statement, letter, relations_of, stated


@dataclass(frozen=True)
class ClaimProver:
    """Tells whether a relation between polynomials follows from a claim's conditions."""

    ring: PolyRing
    conditions: tuple[Condition, ...]
    # Polynomials that an induction has shown to be at least 0.
    nonnegative: frozenset[Polynomial] = frozenset()

    def __call__(self, relation: Relational) -> bool:
        """Prove a relation, and as a guard, try it at a few values too."""
        return self.proves(self._as_condition(relation)) and self.holds_at_samples(relation)

    def proves(self, condition: Condition) -> bool:
        """Tell whether a condition follows from the claim's conditions."""
        difference, sign = condition.normal_form
        if (sign == "==" and not difference) or (sign == ">=" and difference in self.nonnegative):
            return True
        return implied(condition, self.conditions)

    def holds_at_samples(self, relation: Relational) -> bool:
        """Try a relation at a few values that meet the conditions, in Python's own integers."""
        hypotheses = [given.relations[0] for given in as_statements(self.conditions)]
        return not fails_at_a_sample(relation, hypotheses)

    def _as_condition(self, relation: Relational) -> Condition:
        right = self.ring(relation.rhs)
        if isinstance(relation.lhs, Mod):
            dividend, modulus = relation.lhs.args
            return congruence(self.ring(dividend) - right, int(modulus), relation.rel_op)
        return Condition(self.ring(relation.lhs), relation.rel_op, right)


def prover_for(claim: SymbolicClaim, columns: Sequence[SymbolicColumn] = ()) -> ClaimProver:
    """Return the prover for a claim's checks. The columns run from the units up.

    The bounds on the carries, 0 ≤ c ≤ n − 1, do not always follow directly from the conditions:
    xb+y = n(yb+x) hides the sign of the carry. They are then proved by induction. The first carry
    is 0, and each column passes the bounds on to the next carry.
    """
    prover = ClaimProver(claim.base.ring, claim.conditions)
    bounds = [
        bound
        for c in (column.carry_in for column in columns)
        for bound in (at_least(c, 1 - claim.r), at_least(claim.p - 1, c))
    ]
    if all(map(prover.proves, bounds)):
        return prover
    if not (all(map(prover.proves, _premises(claim, columns))) and _a_column_keeps_the_bounds()):
        return prover
    return replace(prover, nonnegative=frozenset(bound.normal_form[0] for bound in bounds))


def _premises(claim: SymbolicClaim, columns: Sequence[SymbolicColumn]) -> Iterable[Condition]:
    """Yield the base case of the induction, and what its step assumes of each column."""
    b, p, r = claim.base, claim.p, claim.r
    yield Condition(columns[0].carry_in, "==", b.ring.zero)
    yield from (requirement.condition for requirement in claim.requirements())
    for d, q, carry_in, carry_out in columns:
        yield Condition(b * carry_out - carry_in, "==", p * q - r * d)


@cache
def _a_column_keeps_the_bounds() -> bool:
    """Prove the step for any fraction p/r: if 1 − r ≤ c ≤ p − 1 for one carry, so for the next."""
    p, r, b, d, q, c, following = map(letter, ("p", "r", "b", "d", "q", "c", "c'"))
    assumed = [
        *(stated(b, ">=", 2), stated(r, ">=", 1), stated(p, ">=", 1)),
        *(stated(0, "<=", digit, "<=", b - 1) for digit in (d, q)),
        *(lower_bound(c, r), upper_bound(c, p), column_relation(p, r, b, d, q, c, following)),
    ]
    bounds = lower_bound(following, r), upper_bound(following, p)
    return all(map(for_integers(assumed), relations_of(bounds)))


# The members of a class share their conditions, and so can share their checks.
@lru_cache(maxsize=16)
def as_statements(conditions: tuple[Condition, ...]) -> tuple[Statement, ...]:
    """Return conditions as the hypotheses of a check."""
    return tuple(map(as_statement_of, conditions))


def as_statement_of(condition: Condition) -> Statement:
    """Return a condition as the statement of a check."""
    if not condition.modulus:
        return stated(condition.left, condition.operator, condition.right)
    return Statement((condition.relation,), lambda: written_conditions([condition])[0])
