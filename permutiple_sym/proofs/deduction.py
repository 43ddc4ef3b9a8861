"""The rules by which one step of a proof follows from premises and earlier steps.

A step only cites. Its hypotheses are made here from what it cites, so it can assume nothing else.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from sympy import Add, Basic, Eq, Expr, Function, Inverse, MatMul, MatrixSymbol, Mod, expand
from sympy.core.relational import Relational

from ..notation.blocks import Math, math
from ..polynomials.implication import follows
from .check import Check, recorded
from .evaluation import is_about_vectors, rows_to_decide
from .terms import Statement, Term, equal, letter, relations_of, stated, term

j, k = letter("j"), letter("k")

# An explicit number or matrix for each letter of the matrix equations.
Example: TypeAlias = Mapping[Basic, Basic]


class Span(NamedTuple):
    """The values of j for which something is claimed."""

    first: Term
    last: Term

    def around(self, position: Term) -> Statement:
        """State that a position is one of them."""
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

    def at(self, position: Term) -> Statement:
        """Return an instance, which for an equation of matrices is a row."""
        if self.is_about_vectors:
            row = Eq(
                *(_row(x, position.value) for x in self.says.relations[0].args), evaluate=False
            )
            return Statement((row,), partial(_row_look, self.says, position))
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
        letters = {old(j).value.func: new(j).value.func for old, new in self.functions.items()}
        letters |= {old.value: new.value for old, new in self.matrices.items()}
        return _replaced(statement.relations, letters)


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

    def decide(self, cited: Sequence[_Cited]) -> tuple[list[Statement], bool]:
        """Return the hypotheses, and whether the step follows from them by its rule."""
        hypotheses, is_sound = self.conditions(), True
        for fact, at, _ in cited:
            # An instance must be within its span, by what is already known.
            if span := POSITIONS if fact.is_about_vectors else fact.span:
                is_sound &= _follow(span.around(at), hypotheses)
            hypotheses.append(fact.at(at))
        return hypotheses, is_sound and _follow(self.says, hypotheses)

    def conditions(self) -> list[Statement]:
        """Return the hypotheses that are the step's own."""
        in_span = [self.span.around(j)] if self.span else []
        return in_span + ([self.supposing] if self.supposing else [])


class Induction(Step):
    """It holds at one end of its span, and passes from each position to the next one inward."""

    def decide(self, cited: Sequence[_Cited]) -> tuple[list[Statement], bool]:
        """Match the base case and the inductive step with instances of the claim."""
        base, step = (each.fact for each in cited)
        assert self.span is not None
        first, last = self.span
        is_upward = base.says.relations == self.at(first).relations
        start, known, following = (first, j, j + 1) if is_upward else (last, j + 1, j)
        holds = (
            (base.says.relations, base.span) == (self.at(start).relations, None)
            and isinstance(step, Step)
            and step.says.relations == self.at(following).relations
            and relations_of(step.conditions())
            == relations_of([Span(first, last - 1).around(j), self.at(known)])
        )
        return self.conditions(), holds


class ByRows(Step):
    """An equation of matrices, whose rows from 0 to k are shared out among what it cites."""

    def decide(self, cited: Sequence[_Cited]) -> tuple[list[Statement], bool]:
        """Check that the spans leave no gap, and that row j follows in each."""
        next_row, holds = POSITIONS.first.value, True
        for fact, _, _ in cited:
            span = fact.span or POSITIONS
            holds &= span.first.value == next_row and _follow(self.at(j), [fact.at(j)])
            next_row = span.last.value + 1
        return [each.fact.at(j) for each in cited], holds and next_row == k.value + 1


@dataclass(frozen=True, eq=False)
class ByAlgebra(Step):
    """It is the first equation cited, times a matrix. The others say what to put for letters."""

    factor: Term | None = None

    def decide(self, cited: Sequence[_Cited]) -> tuple[list[Statement], bool]:
        """Expand both equations with SymPy's matrix algebra, at the symbolic size k + 1."""
        hypotheses = [each.fact.says for each in cited]
        source, *definitions = relations_of(hypotheses)
        letters = {each.lhs: each.rhs for each in definitions}
        own, given = ((x.lhs - x.rhs).xreplace(letters) for x in (*self.says.relations, source))
        if self.factor:
            given = self.factor.value * given
        agree = any(expand(own - sign * given).doit().is_ZeroMatrix for sign in (1, -1))
        return hypotheses, agree and all(each.fact.is_about_vectors for each in cited)


@dataclass(frozen=True, eq=False)
class Likewise(Step):
    """An earlier step in other letters, of which everything that it rests on is assumed too."""

    renaming: Renaming | None = None

    def decide(self, cited: Sequence[_Cited]) -> tuple[list[Statement], bool]:
        """Rename the earlier step, and compare."""
        [(fact, _, rests_on)] = cited
        assert self.renaming is not None
        holds = (
            rests_on <= self.renaming.premises
            and self.span == fact.span
            and self.says.relations == self.renaming.of(fact.says)
        )
        return self.conditions(), holds


def deduced(script: Iterable[Passage | Step], examples: Sequence[Example]) -> Iterator[Check]:
    """Check each step in turn. An equation of matrices must also be true in the examples."""
    # What can be cited now, with the premises that it rests on.
    known: dict[object, tuple[Any, frozenset[Premise | Renaming]]] = {}
    checks: dict[str, Check] = {}
    for item in script:
        if isinstance(item, Passage):
            known = {key: each for key, each in known.items() if item.drops not in each[1]}
            known |= {x: (x, frozenset([x])) for x in item.premises}
            continue
        citations = item.citations
        needed: list[object] = [each.source for each in citations]
        needed += [item.renaming] if isinstance(item, Likewise) else []
        if all(each in known for each in needed):
            cited = [_Cited(known[x][0], at, known[x][1]) for x, at in citations]
            hypotheses, holds = item.decide(cited)
            outright = cited[:1] if isinstance(item, Induction) else cited
            holds = holds and not any(each.fact.supposing for each in outright)
            known[item.name] = item, frozenset().union(*(known[each][1] for each in needed))
        else:
            hypotheses, holds = item.conditions(), False
        if item.is_about_vectors:
            holds = holds and all(_is_true_in(each, *item.says.relations) for each in examples)
        uses = [checks[each] for each in dict.fromkeys(needed) if each in checks]
        checks[item.name] = recorded(item.name, item.says, hypotheses, uses, holds=holds)
        yield checks[item.name]


def instance(statement: Statement, position: Term) -> Statement:
    """Put a position for j."""

    def look() -> Math:
        (text, latex), place = statement.look(), position.look()
        text = text.replace("_j", "_{j}").replace("j", place.text.replace(" ", ""))
        latex = latex.replace("_j", "_{j}").replace("j", place.latex)
        return Math(re.sub(r"_\{(.)\}", r"_\1", text), latex)

    return Statement(_replaced(statement.relations, {j.value: position.value}), look)


def _follow(conclusion: Statement, hypotheses: Iterable[Statement]) -> bool:
    return all(follows(each, relations_of(hypotheses)) for each in conclusion.relations)


def _replaced(relations: Iterable[Relational], letters: Mapping[Any, Any]) -> tuple[Any, ...]:
    """Substitute for symbols and functions. ``xreplace`` would let SymPy rewrite a Mod."""

    def rebuilt(node: Basic) -> Basic:
        if node in letters or not node.args:
            return letters.get(node, node)
        options = {"evaluate": False} if isinstance(node, Relational | Mod) else {}
        result = letters.get(node.func, node.func)(*map(rebuilt, node.args), **options)
        return result.doit() if result.is_Matrix else result

    return tuple(map(rebuilt, relations))


def _row(side: Expr, position: Expr) -> Expr:
    """Read off one entry, by the rule that (P_σ x)_j is x_σ(j). A square matrix acts on any x."""
    column = side * MatrixSymbol("xbold", side.rows, 1) if side.cols != 1 else side
    entries = []
    for product in Add.make_args(expand(column)):
        scalar, factors = MatMul(*MatMul.make_args(product)).as_coeff_matrices()
        entry = position
        for each in factors:
            name = f"{each.arg.name}^{{-1}}" if isinstance(each, Inverse) else each.name
            entry = Function(name.removeprefix("P_").removesuffix("bold"))(entry)
        entries.append(scalar * entry)
    return Add(*entries)


def _row_look(equation: Statement, position: Term) -> Math:
    words = Math("row ", r"\text{row }"), position.look(), Math(" of ", r"\text{ of }")
    return math(*words, equation.look())


def _is_true_in(example: Example, equation: Relational) -> bool:
    return not rows_to_decide(Eq(*(x.xreplace(example) for x in equation.args), evaluate=False))
