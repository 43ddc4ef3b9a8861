"""The paper's theorems as one argument, from Definition 1 to equation (3) and back.

Digits, carries and permutations are unknown functions of the position j. Each step cites what it
follows from, and `deduction` checks that it does.
"""

from collections.abc import Iterator
from functools import partial

from sympy import Integer, Lambda, MatrixSymbol
from sympy.combinatorics import Permutation

from ...algebra import column_vector, conjugate_by, permutation_matrix, psi
from ...permutiple import Permutiple
from .. import equations
from ..equations import carry_residue, column_relation, conjugation, lower_bound, upper_bound
from ..terms import (
    Statement,
    Term,
    equal,
    in_bold,
    inverse,
    named_matrix,
    permutation,
    quotient,
    residue,
    sequence,
    stated,
    term,
)
from ..unknowns import BASE_LETTER, MULTIPLIER_LETTER
from ..with_numbers import permuted
from .deduction import (
    POSITIONS,
    ByAlgebra,
    ByRows,
    Citation,
    Induction,
    Instance,
    Likewise,
    Passage,
    Premise,
    Renaming,
    Source,
    Span,
    Step,
    instance,
    j,
    k,
)

_SIZE = k.value + 1
_VECTORS = {"d": "d", "e": "e", "c": "c", "chat": "ĉ", "v": "v"}
_PERMUTATIONS = {"sigma": "σ", "psi": "ψ", "pi": "π", "tau": "τ", "beta": "β"}

n, b = MULTIPLIER_LETTER, BASE_LETTER
d, e, c, new_c, v = (sequence(name, rendering) for name, rendering in _VECTORS.items())
D, Q, E, F = (sequence(name, name) for name in "DQEF")
sigma, shift, pi, tau, beta = (
    permutation(name, rendering) for name, rendering in _PERMUTATIONS.items()
)
pi_inverse = permutation("pi^{-1}", "π⁻¹")
bold_d, bold_e, bold_c, bold_new_c, bold_v = (
    in_bold(rendering, MatrixSymbol(f"{name}bold", _SIZE, 1))
    for name, rendering in _VECTORS.items()
)
P_sigma, P_psi, P_pi, P_tau, P_beta = (
    named_matrix(rendering, MatrixSymbol(f"P_{name}", _SIZE, _SIZE))
    for name, rendering in _PERMUTATIONS.items()
)
FUNCTIONS = {
    matrix.value: function
    for matrix, function in (
        *((bold_d, d), (bold_e, e), (bold_c, c), (bold_new_c, new_c), (bold_v, v)),
        *((P_sigma, sigma), (P_psi, shift), (P_tau, tau), (P_beta, beta)),
        *((P_pi, pi), (inverse(P_pi), pi_inverse)),
    )
}
# What `Certificate.symbols` offers beside the letters themselves.
_ENTRIES = {"d_j": d(j), "q_j": d(sigma(j)), "c_0": c(0), "c_j": c(j), "c_{j+1}": c(j + 1)}
SHORTHANDS = (
    *((name, entry.value) for name, entry in _ENTRIES.items()),
    ("cycle", Lambda(j.value, pi(shift(pi_inverse(j))).value)),
)

_BUT_LAST, _LAST, _CARRIES = Span(term(0), k - 1), Span(k, k), Span(term(0), k + 1)
_defined = partial(Premise, "the definitions")
_lambda = partial(residue, base=b, as_lambda=True)


def for_one_number() -> list[Passage | Step]:
    """Return the proof of Theorems 1 to 3, before any step is checked."""
    return [*_theorem_1(), *_theorem_2(), *_theorem_3()]


def whole_argument() -> list[Passage | Step]:
    """Return the whole proof: Theorems 1 to 3, the matrix equations, and then the converse."""
    return [*for_one_number(), *_matrix_form(), *_rearrangement(), *_converse()]


def _by_induction(
    name: str, prefix: str, claim: Statement, base_by: list[Source], step_by: list[Source]
) -> Iterator[Step]:
    """Prove a claim about each carry, from c_0 up."""
    cases = f"{prefix} base case", f"{prefix} inductive step"
    yield Step(cases[0], instance(claim, term(0)), by=base_by)
    yield Step(cases[1], instance(claim, j + 1), POSITIONS, supposing=claim, by=step_by)
    yield Induction(name, claim, _CARRIES, by=cases)


_SETTING = Passage(
    "Definitions",
    "The multiplier is %s and the base is %s. The positions $j$ run from $0$ to %s, and $σ$ "
    "permutes them, so %s. The digits have %s. From position $j$ up, the product is worth %s and "
    "the multiplicand %s, with %s and %s. Definition 1 says that %s. The algorithm has the carries "
    "%s and %s. Write $λ$ for the least nonnegative residue modulo $b$.",
    [
        _MULTIPLIER := _defined(stated(n, ">=", 1)),
        _BASE := _defined(stated(b, ">=", 2)),
        _LENGTH := _defined(stated(k, ">=", 0)),
        _SIGMA := _defined(POSITIONS.around(sigma(j)), POSITIONS),
        _DIGIT := _defined(stated(0, "<=", d(j), "<=", b - 1), POSITIONS),
        _D := _defined(equal(D(j), d(j) + b * D(j + 1)), POSITIONS),
        _Q := _defined(equal(Q(j), d(sigma(j)) + b * Q(j + 1)), POSITIONS),
        _LAST_D := _defined(equal(D(k + 1), 0)),
        _LAST_Q := _defined(equal(Q(k + 1), 0)),
        _DEFINITION_1 := Premise("Definition 1", equal(D(0), n * Q(0))),
        _FIRST_CARRY := Premise("the algorithm", equal(c(0), 0)),
        _NEXT_CARRY := Premise(
            "the algorithm", equal(c(j + 1), quotient(n * d(sigma(j)) + c(j), b)), POSITIONS
        ),
    ],
)
_THEOREM_1 = "Theorem 1, from the algorithm"


def _theorem_1() -> Iterator[Passage | Step]:
    invariant, column = "Theorem 1, invariant", [_BASE, _DIGIT, _D, _Q]
    yield _SETTING
    yield Passage("Theorem 1")
    yield from _by_induction(
        invariant,
        "Theorem 1,",
        equal(D(j), n * Q(j) + c(j)),
        base_by=[_DEFINITION_1, _FIRST_CARRY],
        step_by=[*column, _NEXT_CARRY],
    )
    digit = equal(d(j), _lambda(n * d(sigma(j)) + c(j)))
    yield Step("Theorem 1, digits", digit, POSITIONS, by=[*column, invariant])
    relation = column_relation(n, None, b, d(j), d(sigma(j)), c(j), c(j + 1))
    yield Step(_THEOREM_1, relation, POSITIONS, by=[_BASE, _NEXT_CARRY, "Theorem 1, digits"])
    at_the_top = _LENGTH, _LAST_D, _LAST_Q, Citation(invariant, k + 1)
    yield Step("Last carry", equal(c(k + 1), 0), by=at_the_top)


def _theorem_2() -> Iterator[Passage | Step]:
    yield Passage("Theorem 2")
    for name, prefix, bound in (
        ("Theorem 2", "Theorem 2,", upper_bound(c(j), n)),
        ("Theorem 2, lower bound", "Theorem 2, lower", lower_bound(c(j))),
    ):
        ranges = _MULTIPLIER, _BASE, _DIGIT, _SIGMA, Citation(_DIGIT, sigma(j))
        yield from _by_induction(
            name, prefix, bound, [_MULTIPLIER, _FIRST_CARRY], [*ranges, _THEOREM_1]
        )


_SMALL = Premise("$n < b$", stated(n, "<", b))


def _theorem_3() -> Iterator[Passage | Step]:
    congruent = carry_residue(n, b, d(j), d(sigma(j)))
    first, second = "Theorem 3, from Theorem 1", "Theorem 3, residue is the carry"
    yield Passage("Theorem 3 for the number itself", "Only Theorem 3 assumes that %s.", [_SMALL])
    multiple = b * (d(sigma(j)) - c(j + 1))
    yield Step(first, equal(congruent, c(j) + multiple), POSITIONS, by=[_THEOREM_1])
    bounds = _SMALL, "Theorem 2", "Theorem 2, lower bound"
    yield Step(second, equal(_lambda(congruent), c(j)), POSITIONS, by=[*bounds, first])
    bound = upper_bound(_lambda(congruent), n)
    yield Step("Theorem 3, bound", bound, POSITIONS, by=[_BASE, "Theorem 2", second])


_MATRICES = Passage(
    "The matrix form",
    "The vector $𝐝$ has the entries $d_0, …, d_k$, and so for other letters. The matrix $P_σ$ has "
    "$(P_σ 𝐝)_j = d_{σ(j)}$. The cycle $ψ$ has %s for $j < k$, and %s.",
    [
        _PSI := _defined(equal(shift(j), j + 1), _BUT_LAST),
        _LAST_PSI := _defined(equal(shift(k), 0)),
    ],
)


def _matrix_form() -> Iterator[Passage | Step]:
    row = column_relation(n, None, b, d(j), d(sigma(j)), c(j), c(shift(j)))
    rows = "Matrix form, upper rows", "Matrix form, last row"
    yield _MATRICES
    yield Step(rows[0], row, _BUT_LAST, by=[_PSI, _THEOREM_1])
    yield Step(rows[1], row, _LAST, by=[_LENGTH, _LAST_PSI, _FIRST_CARRY, _THEOREM_1, "Last carry"])
    form = equations.matrix_form(n, None, b, P_psi, P_sigma, bold_d, bold_c)
    yield ByRows("Matrix form", form, by=rows)


_IS_PERMUTIPLE = Renaming(
    "the opening paragraph holds with $e$, $τ$, $ĉ$, $E$ and $F$ for $d$, $σ$, $c$, $D$ and $Q$",
    frozenset([*_SETTING.premises, *_MATRICES.premises]),
    functions={d: e, sigma: tau, c: new_c, D: E, Q: F},
    matrices={bold_d: bold_e, P_sigma: P_tau, bold_c: bold_new_c},
)
_NEW_NUMBER = Passage(
    "Equations (1) to (3), and Theorem 3",
    "Let $π$ and $τ$ be permutations, so %s and %s. A new number has the digits %s. Suppose that "
    "it is a permutiple: %s. Put %s and %s, and write $P_{πψπ⁻¹}$ for $P_{π⁻¹} P_ψ P_π$.",
    [
        _PI := _defined(POSITIONS.around(pi_inverse(j)), POSITIONS),
        _TAU := _defined(POSITIONS.around(tau(j)), POSITIONS),
        _NEW_DIGITS := _defined(equal(bold_e, P_pi * bold_d)),
        _IS_PERMUTIPLE,
        _V := _defined(equal(bold_v, inverse(P_pi) * bold_new_c)),
        _BETA := _defined(equal(beta(j), pi(tau(pi_inverse(j)))), POSITIONS),
    ],
)
_EQUATION_1 = equations.equation_1(n, None, b, P_psi, P_pi, P_tau, bold_d, bold_new_c)
_EQUATION_3 = equations.equation_3(n, None, b, P_psi, P_pi, P_beta, bold_d, bold_v)


def _rearrangement() -> Iterator[Passage | Step]:
    yield _NEW_NUMBER
    yield ByRows("Conjugation", conjugation(P_beta, P_pi, P_tau), by=[_BETA])

    likewise = partial(Likewise, renaming=_IS_PERMUTIPLE)
    form = equations.matrix_form(n, None, b, P_psi, P_tau, bold_e, bold_new_c)
    yield likewise("New matrix form", form, by=["Matrix form"])
    yield ByAlgebra("Equation (1)", _EQUATION_1, by=["New matrix form", _NEW_DIGITS])
    yield ByAlgebra(
        "Equation (3)", _EQUATION_3, by=["Equation (1)", _V, "Conjugation"], factor=inverse(P_pi)
    )
    reduced = _lambda(carry_residue(n, b, d(j), d(beta(j))))
    yield Step("Equation (2)", equal(reduced, _lambda(v(j))), POSITIONS, by=[_BASE, "Equation (3)"])

    for side, bound, theorem in (
        ("upper", partial(upper_bound, end=n), "Theorem 2"),
        ("lower", lower_bound, "Theorem 2, lower bound"),
    ):
        name = f"New carries, {side} bound"
        yield likewise(name, bound(new_c(j)), _CARRIES, by=[theorem])
        moved = _PI, _V, Citation(name, pi_inverse(j))
        yield Step(f"Permuted carries, {side} bound", bound(v(j)), POSITIONS, by=moved)
    known = _SMALL, "Equation (2)", "Permuted carries, upper bound", "Permuted carries, lower bound"
    yield Step("Theorem 3, for a rearrangement", upper_bound(reduced, n), POSITIONS, by=known)


def _converse() -> Iterator[Passage | Step]:
    yield Passage(
        "The converse",
        "Now do not suppose that the new number is a permutiple, but take any integers $ĉ_j$ with "
        "%s that satisfy equation (3), %s. Put %s and %s, with %s and %s. The last step is "
        "Definition 1 for the new number.",
        [
            first_carry := Premise("$ĉ_0 = 0$", equal(new_c(0), 0)),
            third := Premise("equation (3)", _EQUATION_3),
            product := _defined(equal(E(j), e(j) + b * E(j + 1)), POSITIONS),
            multiplicand := _defined(equal(F(j), e(tau(j)) + b * F(j + 1)), POSITIONS),
            last_e := _defined(equal(E(k + 1), 0)),
            last_f := _defined(equal(F(k + 1), 0)),
        ],
        drops=_IS_PERMUTIPLE,
    )
    first = "Equation (1), from (3)"
    yield ByAlgebra(first, _EQUATION_1, by=[third, _V, "Conjugation"], factor=P_pi)

    def column(at: Term) -> list[Citation]:
        sources = _TAU, _NEW_DIGITS, product, multiplicand, first
        return [*(Citation(source, at) for source in sources), Citation(_NEW_DIGITS, tau(at))]

    parts = "base case", "inductive step", "invariant", "conclusion"
    base_case, step, invariant, conclusion = (f"Converse of Theorem 1, {part}" for part in parts)
    claim, ends = equal(E(j), n * F(j) + new_c(j)), [_LENGTH, first_carry]
    yield Step(base_case, instance(claim, k), by=[_LAST_PSI, *ends, last_e, last_f, *column(k)])
    yield Step(step, claim, _BUT_LAST, supposing=instance(claim, j + 1), by=[_PSI, *column(j)])
    yield Induction(invariant, claim, POSITIONS, by=[base_case, step])
    yield Step(conclusion, equal(E(0), n * F(0)), by=[*ends, Citation(invariant, term(0))])


def examples() -> Iterator[Instance]:
    """Yield the values of the letters for three rearrangements, to test the matrix equations on.

    No π here is its own inverse, since that would hide a product taken in the wrong order.
    """
    for known, images in (
        (Permutiple(8712, 4), [3, 0, 1, 2]),
        (Permutiple(87912, 4), [4, 0, 2, 1, 3]),
        (Permutiple([9, 1, 12, 12, 3, 11], 7, base=13), [3, 1, 0, 2, 4, 5]),
    ):
        order = Permutation(images)
        digits = permuted(known.digits[::-1], order)[::-1]
        new = Permutiple(digits, known.multiplier, base=known.base)
        permutations = {P_sigma: known.sigma, P_psi: psi(order.size), P_tau: new.sigma}
        permutations |= {P_pi: order, inverse(P_pi): ~order, P_beta: conjugate_by(order, new.sigma)}
        values = {letter: permutation_matrix(images) for letter, images in permutations.items()}
        values |= {n: Integer(known.multiplier), b: Integer(known.base)}
        values |= {bold_d: known.d, bold_c: known.c, bold_e: new.d, bold_new_c: new.c}
        values |= {bold_v: column_vector(permuted(list(new.c), ~order))}
        yield {letter.value: value for letter, value in values.items()}
