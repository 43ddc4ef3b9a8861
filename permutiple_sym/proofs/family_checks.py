"""The checks of a claim with symbols, each for all the allowed values at once."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from sympy.combinatorics import Permutation

from ..algebra import psi
from ..symbolic.block_sums import block_differences, digit_counts
from ..symbolic.claims import Need, SymbolicClaim
from ..symbolic.columns import (
    SymbolicColumn,
    carries_from_the_top,
    fixed_columns,
    pattern_columns,
)
from ..symbolic.domains import samples
from ..symbolic.patterns import digits_in
from .block_values import numeral_of_blocks
from .check import Check, Prover, checked, labelled
from .claim_prover import as_statement_of, as_statements, prover_for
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
from .terms import Statement, Term, equal, stated, term

# These have a formula in the paper's letters, and the other requirements are checked as they are.
_CHECKED_IN_LETTERS = Need.BASE, Need.MULTIPLIER, Need.DIGIT_RANGE, Need.NONZERO


class FamilyChecks:
    """Makes the checks for a claim, given its columns from the units up, if it has any."""

    def __init__(self, claim: SymbolicClaim, columns: Sequence[SymbolicColumn] = ()) -> None:
        self.claim, self.columns = claim, columns
        self.prover = prover_for(claim, columns)

    def letters(self, prover: Prover | None = None, /, **meanings: Meaning) -> Letters:
        """Return the claim's multiplier and base, with some more letters."""
        claim = self.claim
        shared = {"n": claim.p, "r": None if claim.r == 1 else claim.r, "b": claim.base}
        own_symbols = {symbol: symbol for symbol in claim.symbols}
        where = as_statements(claim.conditions)
        return Letters(shared | meanings, where, own_symbols, prover or self.prover)

    def check(self, rule: str, statement: Statement, by: Sequence[Statement] = ()) -> Check:
        """Decide a statement that is not made from the paper's letters."""
        where = as_statements(self.claim.conditions)
        return checked(rule, statement, where, by=by, prover=self.prover)

    def of_the_parts(self) -> Iterator[Check]:
        """Check that the base, the multiplier, the counts and the digits are in range."""
        claim = self.claim
        d, q = (tuple(digits_in(numeral))[::-1] for numeral in claim.numerals)
        letters = self.letters(d=d, q=q)
        if len(claim.symbols) > 1 and not samples(claim):
            # Otherwise conditions that nothing meets would prove anything.
            yield checked("Values found that meet the conditions", stated(0, ">=", 1))
        yield letters.check("Base", is_at_least_2, "b")
        if claim.r == 1:
            yield letters.check("Multiplier", is_at_least_2, "n")
        else:
            yield letters.check("Multiplier", upper_bound, "r", "n")
        seen = Counter[str]()
        for kind, condition, _ in claim.requirements():
            if kind not in _CHECKED_IN_LETTERS:
                rule = kind.value
                seen[rule] += 1
                name = rule if seen[rule] == 1 else f"{rule} ({seen[rule]})"
                yield labelled(self.check(rule, as_statement_of(condition)), name)
        yield from _in_range(letters, "Digit range", "d", range(len(d)), "b")
        known = {*d, claim.base.ring.zero}
        others = [j for j, digit in enumerate(q) if digit not in known]
        yield from _in_range(letters, "Multiplicand's digit range", "q", others, "b")

    def of_definition_1(
        self, letters: Letters, product: Sequence[str], multiplicand: Sequence[str], *permuting: str
    ) -> Iterator[Check]:
        """Check a fixed length, given the names of the digits from the units up."""
        numerals = tuple(product[::-1]), tuple(multiplicand[::-1])
        # Expanding the powers of the base would be slow. So the difference of the two sides is
        # worked out column by column, by Horner's rule, and compared with 0.
        no_difference = [equal(carries_from_the_top(self.claim)[-1], 0)]
        yield letters.check(
            "Definition 1", multiplication, "n", "r", "b", *numerals, by=lambda *_: no_difference
        )
        yield letters.check("Definition 1, digits", permutes, *permuting)
        yield letters.check(Need.NONZERO.value, is_nonzero, "b", numerals[0], by=has_a_digit)

    def of_theorems_1_and_2(
        self, letters: Letters, product: Sequence[str], multiplicand: Sequence[str], carries: str
    ) -> Iterator[Check]:
        """Check each column, given the names of its digits and of the vector of carries."""
        c = spelling(carries, range(len(product) + 1))
        yield letters.check("First carry", is_zero, c[0])
        for j, column in enumerate(zip(product, multiplicand, c[:-1], c[1:], strict=True)):
            yield letters.check_at(j, "Theorem 1", column_relation, "n", "r", "b", *column)
        yield from _in_range(letters, "Theorem 2", carries, range(len(product)), "n", "r")

    def of_theorem_3(self, letters: Letters, columns: Iterable[Sequence[str]]) -> Iterator[Check]:
        """Check the residues, given the names of each column's two digits and two carries."""
        for j, column in enumerate(columns if self.claim.r == 1 else ()):
            check = letters.check_at(
                j, "Theorem 3", _theorem_3, "n", "b", *column, by=_by_the_carry
            )
            d, q, _, _ = column
            yield letters.with_formula(check, residue_bound, "n", "b", d, q)

    def of_each_column(self, letters: Letters, multiplicand: Sequence[str]) -> Iterator[Check]:
        """Check Theorems 1 to 3 for the digits d and the carries c."""
        size = len(multiplicand)
        d, c = spelling("d", range(size)), spelling("c", range(size + 1))
        yield from self.of_theorems_1_and_2(letters, d, multiplicand, "c")
        yield from self.of_theorem_3(letters, zip(d, multiplicand, c[:-1], c[1:], strict=True))


class Grounds(NamedTuple):
    """The checks that decide a claim, and those of the theorems that follow from it."""

    deciding: list[Check]
    following: list[Check]
    # Whether the bounds on the carries needed an induction.
    is_by_induction: bool = False


def for_a_fixed_length(claim: SymbolicClaim, sigma: Permutation) -> Grounds:
    """Check Definition 1, each column, and the matrix form."""
    checks = FamilyChecks(claim, fixed_columns(claim))
    d, q, c, _ = zip(*checks.columns, strict=True)
    size = len(d)
    letters = checks.letters(d=d, q=q, c=c, P_sigma=sigma, P_psi=psi(size), **{f"c{size}": 0})
    numerals = spelling("d", range(size)), spelling("q", range(size))
    deciding = [
        *checks.of_the_parts(),
        *checks.of_definition_1(letters, *numerals, "P_sigma", "d", "q"),
    ]
    # The multiplicand's digit is called d_σ(j), as in the paper, if it is that very polynomial.
    multiplicand = [f"d{i}" if d[i] == q[j] else f"q{j}" for j, i in enumerate(sigma.array_form)]
    following = [
        *checks.of_each_column(letters, multiplicand),
        letters.check("Matrix form", matrix_form, "n", "r", "b", "P_psi", "P_sigma", "d", "c"),
    ]
    return Grounds(deciding, following, bool(checks.prover.nonnegative))


def for_all_counts(claim: SymbolicClaim, *, with_columns: bool) -> Grounds:
    """Check Definition 1 for a claim with blocks, and each column once if they line up."""
    columns = pattern_columns(claim) if with_columns else None
    checks = FamilyChecks(claim, (columns or [])[::-1])
    deciding = [*checks.of_the_parts(), *_definition_1_with_blocks(checks)]
    if not columns:
        return Grounds(deciding, [])
    d, q, c, _ = zip(*checks.columns, strict=True)
    letters = checks.letters(d=d, q=q, c=c, **{f"c{len(c)}": 0})
    following = list(checks.of_each_column(letters, spelling("q", range(len(q)))))
    # A block whose count is always 0 is never written, so its columns can fail in a true claim.
    if not all(following):
        return Grounds(deciding, [])
    return Grounds(deciding, following, bool(checks.prover.nonnegative))


def _definition_1_with_blocks(checks: FamilyChecks) -> Iterator[Check]:
    claim = checks.claim
    product, multiplicand = (numeral_of_blocks(numeral, claim.base) for numeral in claim.numerals)
    identity = equal(
        times(None if claim.r == 1 else term(claim.r), product), term(claim.p) * multiplicand
    )
    differences = block_differences(claim) or [0]
    yield checks.check("Definition 1", identity, [equal(part, 0) for part in differences])
    for digit, counts in digit_counts(claim).items():
        check = checks.check("Definition 1, digits", equal(*counts))
        yield labelled(check, f"Definition 1, count of {str(digit).replace(' ', '')}")
    yield checks.check(
        Need.NONZERO.value, stated(product, "!=", 0), by=[stated(claim.digit_sum, ">=", 1)]
    )


def _in_range(
    letters: Letters, rule: str, vector: str, positions: Iterable[int], end: str, *r: str
) -> Iterator[Check]:
    for j in positions:
        yield letters.check_at(j, rule, lower_bound, f"{vector}{j}", *r, aspect=", lower bound")
        yield letters.check_at(j, rule, upper_bound, f"{vector}{j}", end)


def _theorem_3(n: Term, b: Term, d: Term, q: Term, *_carries: Term) -> Statement:
    return residue_bound(n, b, d, q)


def _by_the_carry(n: Term, b: Term, d: Term, q: Term, c: Term, c_next: Term) -> list[Statement]:
    # d + (b − n)q is congruent to the carry c ≥ 0, so its least residue is at most c ≤ n − 1.
    # This does not need n < b.
    congruent = equal(carry_residue(n, b, d, q), c + b * (q - c_next))
    return [congruent, lower_bound(c), upper_bound(c, n)]
