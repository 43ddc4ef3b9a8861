"""The verdict on a relation with no hypotheses. Whatever is not established counts as false."""

from functools import reduce
from operator import add, mul

from sympy import (
    Dummy,
    Eq,
    Expr,
    HadamardProduct,
    ImmutableMatrix,
    MatAdd,
    MatMul,
    MatrixBase,
    MatrixExpr,
    Mod,
    S,
    expand,
)
from sympy.core.relational import Relational
from sympy.polys.matrices import DomainMatrix

from ..errors import PermutipleError, WrongTypeError
from ..numerals.radix import in_words
from ..prover.implication import always_holds
from .terms import entries_of, has_symbols, scaled, sparse, worked_out

# A larger permutation's matrix is sparse, since a dense one grows as the square.
LARGEST_DENSE = 100


def as_statement(given: object) -> Relational:
    """Return a relation between numbers, or an equation of matrices of one known shape."""
    if not isinstance(given, Relational) or (is_about_vectors(given) and not isinstance(given, Eq)):
        raise WrongTypeError(
            "a statement must be an unevaluated relation between numbers, or an equation "
            "of vectors, such as Eq(left, right, evaluate=False)"
        )
    if is_about_vectors(given):
        left, right = (getattr(side, "shape", None) for side in given.args)
        if left != right:
            shapes = (
                f"{shape[0]} x {shape[1]}" if shape else "a scalar" for shape in (left, right)
            )
            raise PermutipleError("the sides differ in shape: " + in_words(list(shapes)))
        if not all(S(size).is_Integer for size in left or ()):
            raise PermutipleError("the size of a matrix must be a number")
    elif not all(isinstance(side, Expr) for side in given.args):
        raise WrongTypeError("the sides of a statement must be numbers, expressions or matrices")
    return given


def is_about_vectors(statement: Relational) -> bool:
    """Tell an equation of vectors from a relation between numbers."""
    return any(side.is_Matrix for side in statement.args)


def is_true(statement: Relational) -> bool:
    """Decide a relation between numbers, for all values that its symbols may take."""
    if any(map(has_symbols, statement.args)):
        return always_holds(statement)
    difference = worked_out(statement.lhs) - worked_out(statement.rhs)
    try:
        expanded = difference if difference.is_Integer else expand(difference)
        return statement.func(expanded, 0) is S.true
    except TypeError:  # an order between numbers that are not real
        return False


def rows_to_decide(statement: Relational) -> list[tuple[int, Relational]]:
    """Return each entry of a matrix equation whose sides are not plainly equal, with its row."""
    if statement.lhs == statement.rhs:
        return []
    left, right = (entries_of(_evaluate(side)) for side in statement.args)
    pairs = ((at, left.get(at, S.Zero), right.get(at, S.Zero)) for at in sorted(left | right))
    return [(row, Eq(a, b, evaluate=False)) for (row, _), a, b in pairs if a != b]


def made_explicit(statement: Relational) -> Relational:
    """Write any matrix expressions out entry by entry."""
    if not is_about_vectors(statement) or not S(statement.lhs.rows).is_Integer:
        return statement
    return Eq(
        *(ImmutableMatrix(_evaluate(side).to_Matrix()) for side in statement.args), evaluate=False
    )


def refutable(formula: Relational) -> Relational:
    """Let ``doit`` find a formula false, even when the values of its matrices are sparse.

    SymPy finds only dense matrices unequal. A Hadamard product of one factor equals that factor,
    but ``doit`` makes it dense. That is cheap for the two vectors, unlike making each P dense.
    """
    if not is_about_vectors(formula) or formula.lhs.rows <= LARGEST_DENSE:
        return formula
    return Eq(*map(HadamardProduct, formula.args), evaluate=False)


def _evaluate(expression: MatrixExpr) -> DomainMatrix:
    """Work out a matrix expression. SymPy's ``as_explicit`` can give zeros for a product."""
    if isinstance(expression, MatAdd):
        return reduce(add, map(_evaluate, expression.args))
    if isinstance(expression, MatMul):
        scalar, matrices = expression.as_coeff_matrices()
        return scaled(worked_out(scalar), reduce(mul, map(_evaluate, matrices)))
    if isinstance(expression, MatrixBase):
        return sparse(expression.todok(), expression.shape)
    # Each Mod is hidden from doit, which could rewrite it wrongly.
    residues = (x for x in expression.atoms(Mod) if x.free_symbols <= expression.free_symbols)
    hidden = {residue: Dummy() for residue in residues}
    explicit = expression.xreplace(hidden).doit().as_explicit()
    return _evaluate(explicit.xreplace({dummy: residue for residue, dummy in hidden.items()}))
