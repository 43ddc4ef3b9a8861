"""Certificates for claims with symbols."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from sympy import Add, Dummy, Expr, Rational, S, Sum
from sympy.combinatorics import Permutation

from ..algebra import psi
from ..notation.blocks import Inline, Math
from ..numerals.radix import brief
from ..polynomials.arithmetic import Point, Polynomial, value_at
from ..polynomials.claims import NONZERO, Requirement, SymbolicClaim
from ..polynomials.conditions import Condition
from ..polynomials.domains import samples
from ..polynomials.judgement import (
    Mismatch,
    carries_from_the_top,
    digit_counts,
    gap_of_blocks,
    is_too_long,
    judge,
    mismatch_at,
    pattern_columns,
    sigma_of,
)
from ..polynomials.patterns import Pattern, Repeated, digits_in, length_of
from ..polynomials.writing import written_conditions, written_numeral
from .certificate import Certificate, Ruling
from .check import Check, checked, in_case, labelled, with_formula
from .equations import (
    carry_residue,
    column_relation,
    has_a_digit,
    is_at_least_2,
    is_nonzero,
    is_zero,
    lower_bound,
    matrix_form,
    multiplication,
    permutes,
    residue_bound,
    times,
    upper_bound,
)
from .letters import Letters, spelling
from .meanings import Meaning
from .printers import render_expression
from .terms import Statement, Term, equal, stated, term
from .with_numbers import certify_numeric, naming

_UNDECIDED = Ruling("undecided", "neither a proof nor a counterexample was found")
# A numeral with more digits than this is shown as it is typed, and not added up.
_LONGEST_ADDED_UP = 24
_EACH_BLOCK_ONCE = ". Positions count each block once, as it passes on the carry that it is given"
_NO_COLUMNS = ". Its blocks do not line up, so "
# prove() is for a whole multiplier, so nothing is cited for a fraction.
_THEOREMS_CITED = "Theorems 1–3 follow from Definition 1 by prove()"
# These follow from Definition 1, even where the conditions hide them from the search for a proof.
_CONSEQUENCES = ("Theorem 2", "Theorem 3")
_BOUNDS_CITED = ". Where Theorem 2 or 3 is not listed, it follows from Definition 1 by prove()"


def certify_symbolic(claim: SymbolicClaim) -> Certificate:
    """Prove a claim whose conditions are settled, refute it in integers, or leave it undecided."""
    judgement = judge(claim)
    if judgement.counterexample is not None:
        return _refutation(claim, judgement.counterexample)
    remark: Callable[[], Sequence[Inline]]
    if judgement.cases:
        members = ((claim.spell(each), _at(claim, each)) for each in judgement.cases)
        checks = [in_case(check, case) for case, member in members for check in member.checks]
        remark = partial(tuple, [", checked at each of its finitely many values"])
    elif claim.counts:
        checks, theorems = list(_for_all_counts(claim)), _for_each_column(claim)
        checks += theorems
        no_columns = _NO_COLUMNS + (_THEOREMS_CITED if claim.r == 1 else "no column is checked")
        remark = partial(tuple, [_EACH_BLOCK_ONCE if theorems else no_columns])
    else:
        checks = list(_for_all_values(claim, sigma := sigma_of(claim)))
        kept = [each for each in checks if each or not each.name.startswith(_CONSEQUENCES)]
        if claim.r == 1 and len(kept) < len(checks) and all(kept):
            checks, remark = kept, lambda: (*naming({"σ": sigma}), _BOUNDS_CITED)
        else:
            remark = partial(naming, {"σ": sigma})
    ruling = _proved(claim) if all(checks) else _UNDECIDED._replace(assumptions=_inferred(claim))
    return Certificate(tuple(checks), lambda: (claim.equation(whole=False), *remark()), ruling)


def _proved(claim: SymbolicClaim) -> Ruling:
    if not claim.inferred:
        return Ruling("true", "this is a permutiple for every allowed value")
    reason = f"this is a permutiple for {_spelled(claim.conditions)}"
    indices = sorted(set[int]().union(*(each.symbols for each in claim.inferred)))
    *others, last = (claim.symbols[index].name for index in indices)
    names = f"{', '.join(others)} and {last}" if others else last
    subject = f"conditions on {names} were" if others else f"condition on {names} was"
    return Ruling("true", reason, assumptions=(f"The {subject} inferred",))


def _inferred(claim: SymbolicClaim) -> tuple[str, ...]:
    return (f"It was inferred that {_spelled(claim.inferred)}",) if claim.inferred else ()


def _spelled(conditions: Sequence[Condition]) -> str:
    return ", ".join(brief(each.text) for each in written_conditions(conditions))


def _refutation(claim: SymbolicClaim, point: Point) -> Certificate:
    member = _at(claim, point)
    needs_conditions = len(point) > 1 and not claim.where
    ruling = member._ruling._replace(
        case=f"at {brief(claim.spell(point))}",
        assumptions=("Several symbols need conditions",) if needs_conditions else _inferred(claim),
    )
    return Certificate(
        member.checks,
        lambda: (claim.equation(whole=False), ", checked at the counterexample"),
        ruling,
        tuple(zip(claim.symbols, point, strict=True)),
    )


def _at(claim: SymbolicClaim, point: Point) -> Certificate:
    """Check one member in integers. If it has no numerals, that is all there is to say."""
    own_symbols = dict(zip(claim.symbols, point, strict=True))
    unmet = claim.unmet_at(point)
    if unmet is not None and (unmet.rule != NONZERO or claim.counts):
        return _unmet(unmet, point, own_symbols)
    if is_too_long(claim, point) and (mismatch := mismatch_at(claim, point)):
        return _too_long_to_write(mismatch)
    carries = claim.carries and tuple(int(value_at(each, point)) for each in claim.carries)
    sigma = None if claim.sigma is None else sigma_of(claim)
    return certify_numeric(claim.at(point), sigma, carries, own_symbols)


def _unmet(requirement: Requirement, point: Point, values: dict[Expr, int]) -> Certificate:
    rule, condition, fault = requirement
    left, right = (Rational(value_at(each, point)) for each in (condition.left, condition.right))
    residue = left % condition.modulus if condition.modulus else left
    check = checked(rule, stated(residue, condition.operator, right))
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


def _statement(condition: Condition) -> Statement:
    if not condition.modulus:
        return stated(condition.left, condition.operator, condition.right)
    return Statement((condition.relation,), lambda: written_conditions([condition])[0])


def _letters(claim: SymbolicClaim, **meanings: Meaning) -> Letters:
    shared = {"n": claim.p, "r": None if claim.r == 1 else claim.r, "b": claim.base}
    own_symbols = {each: each for each in claim.symbols}
    return Letters(shared | meanings, map(_statement, claim.conditions), own_symbols)


def _parts(claim: SymbolicClaim, letters: Letters, digits: int) -> Iterator[Check]:
    """Check that the base, the multiplier, the counts and so many digits are in range."""
    if len(claim.symbols) > 1 and not samples(claim):
        # Otherwise conditions that nothing meets would prove anything.
        yield checked("Values found that meet the conditions", stated(0, ">=", 1))
    yield letters.check("Base", is_at_least_2, "b")
    if claim.r == 1:
        yield letters.check("Multiplier", is_at_least_2, "n")
    else:
        yield letters.check("Multiplier", upper_bound, "r", "n")
    where, seen = list(map(_statement, claim.conditions)), Counter[str]()
    for rule, condition, _ in claim.requirements():
        if rule not in ("Base", "Multiplier", "Digit range", NONZERO):
            seen[rule] += 1
            name = rule if seen[rule] == 1 else f"{rule} ({seen[rule]})"
            yield labelled(checked(rule, _statement(condition), where), name)
    yield from _in_range(letters, "Digit range", spelling("d", range(digits)), "b")


def _theorems(letters: Letters, multiplicand: Sequence[str]) -> Iterator[Check]:
    """Check each column, given the names of the multiplicand's digits from the units up."""
    columns = [(f"d{j}", q, f"c{j}", f"c{j + 1}") for j, q in enumerate(multiplicand)]
    yield letters.check("First carry", is_zero, "c0")
    for j, column in enumerate(columns):
        yield letters.check_at(j, "Theorem 1", column_relation, "n", "r", "b", *column)
    yield from _in_range(letters, "Theorem 2", spelling("c", range(len(columns))), "n", "r")
    for j, column in enumerate(columns if letters["r"] is None else ()):
        check = letters.check_at(j, "Theorem 3", _theorem_3, "n", "b", *column, by=_by_the_carry)
        yield letters.with_formula(check, residue_bound, "n", "b", *column[:2])


def _for_all_values(claim: SymbolicClaim, sigma: Permutation) -> Iterator[Check]:
    """Check a claim of a fixed length."""
    d, q, own = claim.product[::-1], claim.multiplicand[::-1], carries_from_the_top(claim)
    size, c = len(d), tuple(claim.carries or own)[::-1]
    letters = _letters(claim, d=d, q=q, c=c, P_sigma=sigma, P_psi=psi(size), **{f"c{size}": 0})
    yield from _parts(claim, letters, size)

    # The powers of the base are never multiplied out: Horner's rule on the gap gives own[-1].
    product, multiplicand = (spelling(each, reversed(range(size))) for each in "dq")
    names = "n", "r", "b", product, multiplicand
    yield letters.check("Definition 1", multiplication, *names, by=lambda *_: [equal(own[-1], 0)])
    yield letters.check("Definition 1, digits", permutes, "P_sigma", "d", "q")
    yield letters.check(NONZERO, is_nonzero, "b", product, by=has_a_digit)

    # The multiplicand's digit is called d_σ(j), as in the paper, if it is that very polynomial.
    images = enumerate(sigma.array_form)
    yield from _theorems(letters, [f"d{i}" if d[i] == q[j] else f"q{j}" for j, i in images])
    yield letters.check("Matrix form", matrix_form, "n", "r", "b", "P_psi", "P_sigma", "d", "c")


def _for_all_counts(claim: SymbolicClaim) -> Iterator[Check]:
    """Check Definition 1 for a claim with repeated blocks."""
    digits = tuple(digits_in(claim.product))[::-1]
    yield from _parts(claim, _letters(claim, d=digits), len(digits))
    where = list(map(_statement, claim.conditions))
    product, multiplicand = (_numeral_of_blocks(each, claim.base) for each in claim[:2])
    identity = equal(
        times(None if claim.r == 1 else term(claim.r), product), term(claim.p) * multiplicand
    )
    coefficients = [equal(each, 0) for each in gap_of_blocks(claim) or [0]]
    yield checked("Definition 1", identity, where, by=coefficients)
    for digit, counts in digit_counts(claim).items():
        check = checked("Definition 1, digits", equal(*counts), where)
        yield labelled(check, f"Definition 1, count of {str(digit).replace(' ', '')}")
    yield checked(NONZERO, stated(product, "!=", 0), where, by=[stated(claim.digit_sum, ">=", 1)])


def _for_each_column(claim: SymbolicClaim) -> list[Check]:
    """Check Theorems 1–3 once for each column of the pattern, if it has columns."""
    if (columns := pattern_columns(claim)) is None:
        return []
    d, q, c, _ = zip(*reversed(columns), strict=True)
    letters = _letters(claim, d=d, q=q, c=c, **{f"c{len(c)}": 0})
    checks = list(_theorems(letters, spelling("q", range(len(q)))))
    # The columns of a block that is never written need not be those of a multiplication.
    return checks if all(checks) else []


def _numeral_of_blocks(pattern: Pattern, base: Polynomial) -> Term:
    """Write a numeral as its value, in which each block is a geometric sum."""
    value = _added_up(pattern, base)

    def look() -> Math:
        if len(list(digits_in(pattern))) > _LONGEST_ADDED_UP:
            return written_numeral(pattern, base, whole=False)
        text, latex = render_expression(value)
        return Math(text.replace("**", "^"), latex)

    return replace(term(value), look=look)


def _added_up(pattern: Pattern, base: Polynomial) -> Expr:
    b, terms, place = base.as_expr(), [], base.ring.zero
    for is_block, entries in groupby(reversed(pattern), lambda each: isinstance(each, Repeated)):
        if not is_block:
            digits = [each.as_expr() * b**j for j, each in enumerate(entries)]
            terms.append(Add(*digits) * b ** place.as_expr())
            place += len(digits)
            continue
        for block, count in entries:
            length, t, i = length_of(block, base.ring), count.as_expr(), Dummy("i")
            step = b ** length.as_expr()
            # A block with no digit of its own can be empty, and then the quotient would be 0/0.
            if all(isinstance(each, Repeated) for each in block):
                copies = Sum(b ** (length.as_expr() * i), (i, 0, t - 1))
            else:
                copies = (b ** (length * count).as_expr() - 1) / (step - 1)
            terms.append(_added_up(block, base) * copies * b ** place.as_expr())
            place += length * count
    return Add(*terms)


def _in_range(
    letters: Letters, rule: str, names: Sequence[str], end: str, *r: str
) -> Iterator[Check]:
    for j, name in enumerate(names):
        yield letters.check_at(j, rule, lower_bound, name, *r, aspect=", lower bound")
        yield letters.check_at(j, rule, upper_bound, name, end)


def _theorem_3(n: Term, b: Term, d: Term, q: Term, *_carries: Term) -> Statement:
    return residue_bound(n, b, d, q)


def _by_the_carry(n: Term, b: Term, d: Term, q: Term, c: Term, c_next: Term) -> list[Statement]:
    # A residue is at most any nonnegative number of its class, even where n is not below b.
    congruent = equal(carry_residue(n, b, d, q), c + b * (q - c_next))
    return [congruent, lower_bound(c), upper_bound(c, n)]
