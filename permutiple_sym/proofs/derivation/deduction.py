"""The rules by which one step of a proof follows from premises and earlier steps.

A step does not state its own hypotheses. It names the premises and earlier steps that it uses, and
this module builds the hypotheses from those, so a step cannot assume anything else.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, NamedTuple, TypeAlias

from sympy import Add, Basic, Eq, Expr, Function, MatMul, Mod, Mul, expand
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from ...notation.blocks import Math, math
from ...prover.implication import follows
from ..check import Check, recorded
from ..evaluation import is_about_vectors, rows_to_decide
from ..terms import Statement, Term, equal, letter, rebuilt, relations_of, stated, term

j, k = letter("j"), letter("k")

# An explicit number or matrix for each letter of the matrix equations.
Instance: TypeAlias = Mapping[Basic, Basic]
# Each matrix as a function of the position j. The digit vector is j ↦ d(j), and P_σ is j ↦ σ(j).
Functions: TypeAlias = Mapping[Expr, Callable[[Term], Term]]

# The entries of an arbitrary vector.
_ANY_VECTOR = Function("<vector>")


class Span(NamedTuple):
    """The values of j for which something is claimed."""

    first: Term
    last: Term

    def around(self, position: Term) -> Statement:
        """State that a position lies in the span."""
        if self.first.value == self.last.value:
            return equal(position, self.last)
        return stated(self.first, "<=", position, "<=", self.last)


POSITIONS = Span(term(0), k)


@dataclass(frozen=True, eq=False)
class Premise:
    """An assumption or a definition, with the words by which steps cite it."""

    name: str
    says: Statement
    span: Span | None = None
    # An induction hypothesis. Only an induction can cite a step that has one.
    supposing: Statement | None = None

    @property
    def is_about_vectors(self) -> bool:
        """Whether it is an equation of matrices."""
        return is_about_vectors(self.says.relations[0])

    def is_well_formed(self, functions: Functions) -> bool:
        """Tell whether it has a form that the rules can rely on.

        The ends of a span must be integers that contain neither j nor a function, so that no
        substitution changes them. A statement about matrices must be a single equation in known
        matrices. It has no span and does not contain j, which is kept for numbering its rows.
        """
        ends = [end.value for end in self.span or ()]
        if not all(_is_whole(end) and not end.has(j.value, AppliedUndef) for end in ends):
            return False
        relations = relations_of([self.says, *filter(None, [self.supposing])])
        if not any(map(is_about_vectors, relations)):
            return True
        equation, *others = relations
        return (
            isinstance(equation, Eq)
            and not (others or self.span or equation.has(j.value))
            and all(side.is_Matrix and side.rows == k.value + 1 for side in equation.args)
            and equation.lhs.shape == equation.rhs.shape
            and all(
                matrix in functions
                for side in equation.args
                for _, matrices in _products(side)
                for matrix in matrices
            )
        )

    def at(self, position: Term, functions: Functions) -> Statement:
        """Put a position for j. For an equation of matrices, return the row at that position."""
        if self.is_about_vectors:
            sides = (_row(side, position, functions) for side in self.says.relations[0].args)
            return Statement(
                (Eq(*sides, evaluate=False),), partial(_row_rendering, self.says, position)
            )
        return instance(self.says, position)


@dataclass(frozen=True, eq=False)
class Renaming:
    """The assumption that some premises are also true with other letters in them."""

    name: str
    premises: frozenset[Premise | Renaming]
    functions: Mapping[Callable[[Term], Term], Callable[[Term], Term]]
    matrices: Mapping[Term, Term]

    def of(self, statement: Statement) -> tuple[Relational, ...]:
        """Return a statement's relations in the new letters."""
        return _replaced(statement.relations, self._letters())

    def agrees_with(self, functions: Functions) -> bool:
        """Tell whether it renames each matrix with its function, as P_σ to P_τ with σ to τ."""
        renamed = _replaced(functions, self._letters())
        return all(old.value in functions for old in self.matrices) and all(
            functions.get(new) is self.functions.get(function, function)
            for new, function in zip(renamed, functions.values(), strict=True)
        )

    def _letters(self) -> dict[Any, Any]:
        letters = {old(j).value.func: new(j).value.func for old, new in self.functions.items()}
        return letters | {old.value: new.value for old, new in self.matrices.items()}


class Passage(NamedTuple):
    """The words that open a section. A premise can be cited only once a passage has printed it."""

    heading: str
    # It has a %s for each premise.
    text: str = ""
    premises: Sequence[Premise | Renaming] = ()
    # An assumption that is given up here, with every step that rests on it.
    drops: Renaming | None = None


class Citation(NamedTuple):
    """A premise or the name of an earlier step, and the position to put for its j."""

    source: Premise | str
    at: Term = j


Source: TypeAlias = Premise | str | Citation


class _Cited(NamedTuple):
    fact: Premise
    at: Term
    rests_on: frozenset[Premise | Renaming]


@dataclass(frozen=True, eq=False)
class Step(Premise):
    """A relation between integers that follows from instances of what it cites."""

    by: Sequence[Source] = ()

    @property
    def citations(self) -> list[Citation]:
        """What it cites, each with a position."""
        return [x if isinstance(x, Citation) else Citation(x) for x in self.by]

    def applies(self, cited: Sequence[_Cited], functions: Functions) -> bool:
        """Tell whether its rule is meant for this statement and these citations."""
        # What holds for each integer j, such as j² ≥ j, may fail at 1/2.
        return not self.is_about_vectors and all(_is_whole(at.value) for _, at, _ in cited)

    def decide(self, cited: Sequence[_Cited], functions: Functions) -> tuple[list[Statement], bool]:
        """Return the hypotheses, and whether the step follows from them by its rule."""
        hypotheses, is_sound = self.conditions(), True
        for fact, at, _ in cited:
            # An instance must be within its span, by what is already known.
            if span := POSITIONS if fact.is_about_vectors else fact.span:
                is_sound &= _follow(span.around(at), hypotheses)
            hypotheses.append(fact.at(at, functions))
        return hypotheses, is_sound and _follow(self.says, hypotheses)

    def conditions(self) -> list[Statement]:
        """Return the hypotheses that need no citation: j's range, and any induction hypothesis."""
        in_span = [self.span.around(j)] if self.span else []
        return in_span + ([self.supposing] if self.supposing else [])


class Induction(Step):
    """A statement proved by induction on j, upward or downward through its span.

    For P(j) with 0 ≤ j ≤ k, it cites P(0), and then P(j + 1) for 0 ≤ j ≤ k − 1 supposing P(j).
    Downward, it cites P(k), and then P(j) for the same j supposing P(j + 1).
    """

    def applies(self, cited: Sequence[_Cited], functions: Functions) -> bool:
        """Require a span and two citations: the base case, and the inductive step."""
        return self.span is not None and len(cited) == 2 and _are_as_stated(cited)

    def decide(self, cited: Sequence[_Cited], functions: Functions) -> tuple[list[Statement], bool]:
        """Match the base case and the inductive step with instances of the claim."""
        base, step = (fact for fact, _, _ in cited)
        assert self.span is not None
        first, last = self.span
        is_upward = base.says.relations == instance(self.says, first).relations
        start, known, following = (first, j, j + 1) if is_upward else (last, j + 1, j)
        holds = (
            (base.says.relations, base.span) == (instance(self.says, start).relations, None)
            and isinstance(step, Step)
            and step.says.relations == instance(self.says, following).relations
            and relations_of(step.conditions())
            == relations_of([Span(first, last - 1).around(j), instance(self.says, known)])
        )
        return self.conditions(), holds


class ByRows(Step):
    """An equation of matrices, proved row by row. Each citation covers a range of rows."""

    def applies(self, cited: Sequence[_Cited], functions: Functions) -> bool:
        """Require an equation of matrices.

        This rule proves its statement only for 0 ≤ j ≤ k. A relation between integers could later
        be cited at any j, where it might be false.
        """
        return self.is_about_vectors and _are_as_stated(cited)

    def decide(self, cited: Sequence[_Cited], functions: Functions) -> tuple[list[Statement], bool]:
        """Check that the spans leave out no row, and that row j follows in each."""
        row, hypotheses = self.at(j, functions), [fact.at(j, functions) for fact, _, _ in cited]
        next_row, holds = POSITIONS.first.value, True
        for (fact, _, _), hypothesis in zip(cited, hypotheses, strict=True):
            span = fact.span or POSITIONS
            holds &= span.first.value == next_row and _follow(row, [hypothesis])
            next_row = span.last.value + 1
        return hypotheses, holds and next_row == k.value + 1


@dataclass(frozen=True, eq=False)
class ByAlgebra(Step):
    """An equation of matrices that is the first one cited, multiplied on the left by `factor`.

    Any further citations are definitions of letters, and they are substituted first.
    """

    factor: Term | None = None

    def applies(self, cited: Sequence[_Cited], functions: Functions) -> bool:
        """Require matrices, and a known matrix as the factor: (P − I)⁻¹, say, does not exist."""
        return (
            self.is_about_vectors
            and bool(cited)
            and all(fact.is_about_vectors for fact, _, _ in cited)
            and _are_as_stated(cited)
            and (self.factor is None or self.factor.value in functions)
        )

    def decide(self, cited: Sequence[_Cited], functions: Functions) -> tuple[list[Statement], bool]:
        """Expand both equations with SymPy's matrix algebra, at the symbolic size k + 1."""
        hypotheses = [fact.says for fact, _, _ in cited]
        source, *definitions = relations_of(hypotheses)
        letters = {equation.lhs: equation.rhs for equation in definitions}
        own, given = ((x.lhs - x.rhs).xreplace(letters) for x in (*self.says.relations, source))
        if self.factor:
            given = self.factor.value * given
        agree = any(expand(own - sign * given).doit().is_ZeroMatrix for sign in (1, -1))
        return hypotheses, agree


@dataclass(frozen=True, eq=False)
class Likewise(Step):
    """An earlier step with its letters renamed, such as τ for σ.

    This is sound if every premise that the earlier step rests on is assumed in the new letters too.
    """

    renaming: Renaming | None = None

    def applies(self, cited: Sequence[_Cited], functions: Functions) -> bool:
        """Require one citation, and a renaming that keeps each matrix with its function."""
        is_consistent = self.renaming is not None and self.renaming.agrees_with(functions)
        return is_consistent and len(cited) == 1 and _are_as_stated(cited)

    def decide(self, cited: Sequence[_Cited], functions: Functions) -> tuple[list[Statement], bool]:
        """Rename the earlier step, and compare."""
        [(fact, _, rests_on)] = cited
        assert self.renaming is not None
        holds = (
            rests_on <= self.renaming.premises
            and self.span == fact.span
            and self.says.relations == self.renaming.of(fact.says)
        )
        return self.conditions(), holds


def deduced(
    script: Iterable[Passage | Step], functions: Functions, examples: Sequence[Instance]
) -> Iterator[Check]:
    """Check each step in turn. An equation of matrices must also be true in the examples."""
    # What can be cited now, with the premises that it rests on.
    known: dict[object, tuple[Any, frozenset[Premise | Renaming]]] = {}
    checks: dict[str, Check] = {}
    for item in script:
        if isinstance(item, Passage):
            known = {key: entry for key, entry in known.items() if item.drops not in entry[1]}
            known |= {x: (x, frozenset([x])) for x in item.premises}
            continue
        citations = item.citations
        needed: list[object] = [source for source, _ in citations]
        needed += [item.renaming] if isinstance(item, Likewise) else []
        hypotheses, holds = item.conditions(), False
        if all(source in known for source in needed):
            cited = [_Cited(known[source][0], at, known[source][1]) for source, at in citations]
            facts = [fact for fact, _, _ in cited]
            is_well_formed = all(fact.is_well_formed(functions) for fact in (item, *facts))
            if is_well_formed and item.applies(cited, functions):
                hypotheses, holds = item.decide(cited, functions)
            outright = facts[:1] if isinstance(item, Induction) else facts
            holds = holds and not any(fact.supposing for fact in outright)
            known[item.name] = item, frozenset().union(*(known[source][1] for source in needed))
        if item.is_about_vectors:
            holds = holds and all(
                _is_true_in(example, *item.says.relations) for example in examples
            )
        uses = [checks[name] for name in dict.fromkeys(needed) if name in checks]
        checks[item.name] = recorded(item.name, item.says, hypotheses, uses, holds=holds)
        yield checks[item.name]


def instance(statement: Statement, position: Term) -> Statement:
    """Put a position for j.

    The relations are what is checked. The printed form is rebuilt apart from them, so that
    k − (j + 1) does not show as SymPy's −j + k − 1.
    """
    relations = _replaced(statement.relations, {j.value: position.value})
    return Statement(relations, lambda: rebuilt(statement, j, position).rendering())


def _is_whole(position: Expr) -> bool:
    """Tell whether it is a polynomial in integers, symbols and unknown functions of those."""
    if isinstance(position, Add | Mul | AppliedUndef):
        return all(map(_is_whole, position.args))
    return bool(position.is_Integer or (position.is_Symbol and position.is_integer is not False))


def _are_as_stated(cited: Iterable[_Cited]) -> bool:
    """Tell whether no citation puts another position for j."""
    return all(at.value == j.value for _, at, _ in cited)


def _follow(conclusion: Statement, hypotheses: Iterable[Statement]) -> bool:
    return all(follows(goal, relations_of(hypotheses)) for goal in conclusion.relations)


def _replaced(expressions: Iterable[Basic], letters: Mapping[Any, Any]) -> tuple[Any, ...]:
    """Substitute for symbols and functions. ``xreplace`` would let SymPy rewrite a Mod."""

    def replace(node: Basic) -> Basic:
        if node in letters or not node.args:
            return letters.get(node, node)
        options = {"evaluate": False} if isinstance(node, Relational | Mod) else {}
        result = letters.get(node.func, node.func)(*map(replace, node.args), **options)
        # SymPy's matrix operators tidy what they build, and its constructors do not.
        return result.doit() if result.is_Matrix else result

    return tuple(map(replace, expressions))


def _row(side: Expr, position: Term, functions: Functions) -> Expr:
    """Read off one entry, by the rule that (P_σ x)_j is x_σ(j).

    So row j of n P_τ P_π d is n d(π(τ(j))): each square matrix maps a position to a position, and
    the vector maps that to an entry. A square side is first multiplied by an arbitrary vector.
    """
    entries = []
    for scalar, matrices in _products(side):
        entry = position
        for matrix in matrices:
            entry = functions[matrix](entry)
        entries.append(scalar * (entry.value if side.cols == 1 else _ANY_VECTOR(entry.value)))
    return Add(*entries)


@lru_cache(maxsize=64)
def _products(side: Expr) -> tuple[tuple[Expr, tuple[Expr, ...]], ...]:
    """Multiply out, and give each summand as a scalar and its matrices from the left."""
    products = (MatMul(*MatMul.make_args(summand)) for summand in Add.make_args(expand(side)))
    return tuple(
        (scalar, tuple(matrix for matrix in matrices if not matrix.is_Identity))
        for scalar, matrices in map(MatMul.as_coeff_matrices, products)
    )


def _row_rendering(equation: Statement, position: Term) -> Math:
    words = Math("row ", r"\text{row }"), position.rendering(), Math(" of ", r"\text{ of }")
    return math(*words, equation.rendering())


def _is_true_in(example: Instance, equation: Relational) -> bool:
    return not rows_to_decide(Eq(*(x.xreplace(example) for x in equation.args), evaluate=False))
