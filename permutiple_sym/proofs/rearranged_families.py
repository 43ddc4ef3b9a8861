"""Certificates for one rearrangement of a family's digits, for all its values at once."""

from collections.abc import Sequence
from itertools import chain, islice

from sympy import Mod
from sympy.combinatorics import Permutation
from sympy.core.relational import Relational

from ..algebra import conjugate_by, match_in_order, psi
from ..numerals.definition import Claim, by_dividing, multiplies_out, rearranges
from ..permutiple import from_digits
from ..prover.arithmetic import Point, Polynomial, value_at
from ..prover.conditions import Condition, at_least
from ..symbolic.claims import SymbolicClaim
from ..symbolic.columns import fixed_columns, telling_samples
from ..symbolic.domains import lines, samples
from ..symbolic.judgement import Judgement, judge
from .certificate import Certificate, reworded
from .check import Prover
from .family_checks import FamilyChecks, Grounds
from .letters import spelling
from .with_numbers import certify_rearrangement, method_checks, naming, permuted, tau_for
from .with_symbols import case_by_case, for_all_values, refutation

_SUBJECT = "the rearrangement"
_LINES_TRIED, _VALUES_TRIED = 10, 100


def rearranged(claim: SymbolicClaim, pi: Permutation, tau: Permutation) -> SymbolicClaim:
    """Claim that the digits d_π(j) are a permutiple with τ, under the same conditions."""
    product = permuted(claim.product[::-1], pi)
    return claim._replace(
        product=product[::-1],
        multiplicand=permuted(product, tau)[::-1],
        sigma=tuple(tau.array_form),
        carries=None,
    )


def certify_rearranged_family(
    claim: SymbolicClaim, pi: Permutation, tau: Permutation | None, beta: Permutation | None
) -> Certificate:
    """Prove or refute a rearrangement of a true claim. Without τ, it is found by dividing."""
    chosen = _tau_by_dividing(claim, pi, beta) if tau is None else tau
    beta = conjugate_by(pi, chosen) if beta is None else beta
    judgement = judge(new := rearranged(claim, pi, chosen))
    point = judgement.counterexample
    if point is None and beta != conjugate_by(pi, chosen):
        point = samples(claim)[0]
    if point is None:
        return certify_judged_rearrangement(new, judgement, pi, beta)
    if tau is not None or judgement.counterexample is None:
        return refutation(new, point, _at(new, point, pi, beta))
    # The user gave no τ, and ours may be all that fails at this point. So look for a value at which
    # the rearrangement is not a permutiple with any τ.
    nearby = (line.points(islice(line, _VALUES_TRIED)) for line in islice(lines(new), _LINES_TRIED))
    fair = next((x for x in chain([point], *nearby) if not _is_permutiple(new.at(x))), None)
    refuted = refutation(new, fair or point, _at(new, fair or point, pi, beta))
    return refuted if fair else reworded(refuted, reason="no one tau serves for every value")


def certify_judged_rearrangement(
    new: SymbolicClaim,
    judgement: Judgement,
    pi: Permutation,
    beta: Permutation,
    v: Sequence[Polynomial] | None = None,
) -> Certificate:
    """Certify a rearrangement that `judge` did not refute. A given v is checked as well."""
    if judgement.cases:
        return case_by_case(new, judgement, lambda point: _at(new, point, pi, beta), _SUBJECT)
    tau = Permutation(list(new.sigma or ()))
    grounds = _grounds(judgement.claim, pi, tau, beta, v)
    return for_all_values(new, judgement, grounds, lambda: naming({"π": pi, "τ": tau}), _SUBJECT)


def _grounds(
    new: SymbolicClaim,
    pi: Permutation,
    tau: Permutation,
    beta: Permutation,
    v: Sequence[Polynomial] | None,
) -> Grounds:
    checks, size = FamilyChecks(new, fixed_columns(new)), pi.size
    e, q, c, _ = zip(*checks.columns, strict=True)
    meanings = {
        **{"d": permuted(e, ~pi), "e": e, "q": q, "v": tuple(v or permuted(c, ~pi))},
        **{"chat": c, f"chat{size}": 0},
        **{"P_psi": psi(size), "P_pi": pi, "P_tau": tau, "P_beta": beta},
    }
    letters, product = checks.letters(**meanings), spelling("d", pi.array_form)
    multiplicand = permuted(product, tau)
    deciding = [
        *checks.of_the_parts(),
        *checks.of_definition_1(letters, product, multiplicand, "P_tau", "e", "q"),
    ]
    # Theorem 3 is indexed by the known number's positions. Position j moves to π⁻¹(j) in the new.
    places = zip(beta.array_form, (~pi).array_form, strict=True)
    known = [(f"d{j}", f"d{i}", f"chat{x}", f"chat{x + 1}") for j, (i, x) in enumerate(places)]
    following = [
        *checks.of_theorems_1_and_2(letters, product, multiplicand, "chat"),
        *checks.of_theorem_3(letters, known),
        *method_checks(letters, checks.letters(_by_the_carries(checks), **meanings)),
    ]
    return Grounds(deciding, following, bool(checks.prover.nonnegative))


def _by_the_carries(checks: FamilyChecks) -> Prover:
    """Return a prover for the rows of equation (2), each of which reads x mod b = v.

    It finds the column with x = d + (b − n)q. If that column takes in the carry c and gives out c',
    then x = c + b·(q − c'). As 0 ≤ c ≤ n − 1 ≤ b − 1, the residue of x is c, which must equal v.
    """
    prover, n, b = checks.prover, checks.claim.p, checks.claim.base
    columns = {d + (b - n) * q: (q, c, c_next) for d, q, c, c_next in checks.columns}

    def proves(row: Relational) -> bool:
        if not isinstance(row.lhs, Mod):
            return prover(row)
        x, modulus, v = map(b.ring, (*row.lhs.args, row.rhs))
        if modulus != b or x not in columns:
            return False
        q, c, c_next = columns[x]
        facts = Condition(x, "==", c + b * (q - c_next)), Condition(c, "==", v)
        bounds = at_least(c, 0), at_least(n - 1, c), at_least(b, n)
        return all(map(prover.proves, (*facts, *bounds))) and prover.holds_at_samples(row)

    return proves


def _tau_by_dividing(
    claim: SymbolicClaim, pi: Permutation, beta: Permutation | None
) -> Permutation:
    """Divide at enough points to tell the digits apart, and match the quotient's digits."""
    digits, points = permuted(claim.product[::-1], pi)[::-1], telling_samples(claim)
    members = (claim._replace(product=digits).at(point) for point in points)
    quotients = (by_dividing(product, n, base).multiplicand for product, _, n, base in members)
    values = [tuple(value_at(digit, point) for point in points) for digit in digits]
    tau = match_in_order(values, list(zip(*quotients, strict=True)))
    return tau if beta is None else tau_for(beta, pi, tau, values[::-1])


def _is_permutiple(member: Claim) -> bool:
    divided = by_dividing(member.product, member.multiplier, member.base)
    return multiplies_out(divided) and rearranges(divided)


def _at(new: SymbolicClaim, point: Point, pi: Permutation, beta: Permutation) -> Certificate:
    """Check the rearrangement of one member in integers."""
    digits, _, n, base = new.at(point)
    known = from_digits(permuted(digits[::-1], ~pi)[::-1], n, base)
    return certify_rearrangement(known, pi, Permutation(list(new.sigma or ())), beta)
