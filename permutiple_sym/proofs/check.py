"""One statement, its hypotheses, and SymPy's verdict on it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from functools import partial
from typing import Any, TypeAlias

from sympy import (
    Add,
    Atom,
    Basic,
    MatrixBase,
    Mod,
    Mul,
    Pow,
    floor,
)
from sympy.core.relational import Relational

from ..errors import WrongTypeError
from ..notation.blocks import (
    Block,
    Display,
    Inline,
    Math,
    Verbatim,
    as_builtins,
    footer,
    from_builtins,
    math,
    prose,
    titled,
)
from ..notation.display import Displayable
from ..old_pickles import from_format_1
from ..polynomials.implication import follows
from .evaluation import as_statement, is_about_vectors, is_true, made_explicit, rows_to_decide
from .printers import render_expression
from .terms import Look, Statement

# What a proof prints before a step, and the words that say why the step follows.
Story: TypeAlias = tuple[Sequence[Block], Sequence[Inline]]
# Tells whether a relation between numbers holds under a check's hypotheses.
Prover: TypeAlias = Callable[[Relational], bool]

_POSITIONS_NAMED = 8


class Check(Displayable):
    """One statement, with SymPy's verdict on it.

    Parameters
    ----------
    rule : str
        The definition, theorem or equation that the statement belongs to.
    statement : sympy.Rel
        An unevaluated relation between numbers, or an equation of vectors. If it has
        symbols, it holds only when SymPy finds it true for all their values.
    hypotheses : list of sympy.Rel, optional
        With these, every symbol and unknown function stands for integers, and the statement
        holds when it is proved for all the values that meet them.

    Notes
    -----
    See :ref:`checking`.

    Examples
    --------
    >>> from permutiple_sym import Check, verify
    >>> verify(87912)["Theorem 1 at position 1"]
    Theorem 1 at position 1 holds:
      10*3 - 3 = 4*7 - 1
    >>> from sympy.abc import b, c, n
    >>> Check("Mine", c + 2 <= b, hypotheses=[c < n, n < b])
    Mine (holds). Assume c < n and n < b; then
      c + 2 ≤ b.
    """

    _hypotheses: tuple[Relational, ...] = ()
    _positions: tuple[int, ...] = ()
    # How the statement and the hypotheses read, where that is better than SymPy would print them.
    _look: Look | None = None
    _assumed: tuple[Look, ...] = ()
    # These are built on request. A check without them has its statement for a formula.
    _formula: Callable[[], Relational] | None = None
    _values: Callable[[], dict[Basic, Basic]] | None = None
    _uses: tuple[Check, ...] = ()
    _story: Callable[[], Story] | None = None

    def __init__(
        self, rule: str, statement: Relational, *, hypotheses: Iterable[Relational] | None = None
    ) -> None:
        self._rule = self._name = str(rule)
        self._statement = as_statement(statement)
        if hypotheses is not None:
            self._hypotheses = _as_hypotheses(hypotheses)
            self._assumed = tuple(partial(render_expression, each) for each in self._hypotheses)
        self._decide([statement], over_integers=hypotheses is not None)

    def _decide(
        self, relations: Iterable[Relational], *, over_integers: bool, prover: Prover | None = None
    ) -> None:
        def holds(relation: Relational) -> bool:
            if prover is not None:
                return prover(relation)
            return follows(relation, self._hypotheses) if over_integers else is_true(relation)

        if is_about_vectors(self._statement):
            failing = (row for row, each in rows_to_decide(self._statement) if not holds(each))
            self._positions = tuple(dict.fromkeys(failing))
            self._holds = not self._positions
        else:
            self._holds = all(map(holds, relations))

    @property
    def rule(self) -> str:
        """The definition, theorem or equation, such as ``"Theorem 1"``."""
        return self._rule

    @property
    def name(self) -> str:
        """The rule, with the position if the check is of one column."""
        return self._name

    @property
    def statement(self) -> Relational:
        """The relation, unevaluated. Those that the package makes use only SymPy's own classes."""
        return self._statement

    @property
    def explicit(self) -> Relational:
        """The relation, unevaluated, with any matrix of a known size written out entry by entry."""
        return made_explicit(self._statement)

    @property
    def formula(self) -> Relational:
        """The relation in the paper's letters, as ``Symbol`` and ``MatrixSymbol``.

        For a check that was not made from those letters, it is the statement.
        """
        return self._formula() if self._formula else self._statement

    @property
    def values(self) -> dict[Basic, Basic]:
        """The number, polynomial or explicit matrix that each letter of the formula stands for."""
        return self._values() if self._values else {}

    @property
    def uses(self) -> tuple[str, ...]:
        """The names of the earlier checks that supply its hypotheses, in a proof."""
        return tuple(each.name for each in self._uses)

    @property
    def hypotheses(self) -> tuple[Relational, ...]:
        """The relations that are assumed. A check on numbers has none."""
        return self._hypotheses

    @property
    def holds(self) -> bool:
        """Whether SymPy finds the statement true."""
        return self._holds

    @property
    def failing_positions(self) -> tuple[int, ...]:
        """The positions at which the statement is false; the units place is 0."""
        return self._positions

    def __bool__(self) -> bool:
        return self._holds

    def __copy__(self) -> Check:
        twin = object.__new__(Check)
        twin.__dict__.update(self.__dict__)
        return twin

    # SymPy evaluates an expression when it unpickles it, which would leave only True.
    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {
            "_statement": _taken_apart(self._statement),
            "_hypotheses": list(map(_taken_apart, self._hypotheses)),
            "_formula": self._formula and _taken_apart(self._formula()),
            "_values": self.values,
            "_story": self._story and as_builtins(self._story()),
            "_look": self._look and tuple(self._look()),
            "_assumed": [tuple(each()) for each in self._assumed],
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if "_look" not in state and (old := from_format_1(state["_statement"])):
            self._statement, self._look = old.relations[0], old.look
            return
        self._statement = _put_together(state["_statement"])
        self._hypotheses = tuple(map(_put_together, state.get("_hypotheses", ())))
        formula, values = state.get("_formula"), state.get("_values")
        self._formula = partial(_put_together, formula) if formula else None
        self._values = values.copy if values else None
        self._story = partial(from_builtins, state["_story"]) if state.get("_story") else None
        self._look = partial(Math, *state["_look"]) if state.get("_look") else None
        self._assumed = tuple(partial(Math, *each) for each in state.get("_assumed", ()))

    def _blocks(self) -> Iterator[Block]:
        yield from as_theorem(self)
        if self.uses:
            yield footer("It uses ", *listed([[f"[{each}]"] for each in self.uses]), ".")


def checked(
    rule: str,
    statement: Statement,
    assuming: Sequence[Statement] | None = None,
    *,
    by: Sequence[Statement] = (),
    prover: Prover | None = None,
) -> Check:
    """Decide a statement of our own. ``by`` lists lemmas that imply it, to be decided instead."""
    check = _undecided(rule, statement, assuming or ())
    relations = (each for one in by or [statement] for each in one.relations)
    check._decide(relations, over_integers=assuming is not None, prover=prover)
    return check


def recorded(
    rule: str,
    statement: Statement,
    assuming: Sequence[Statement],
    uses: Iterable[Check],
    story: Callable[[], Story],
    *,
    holds: bool,
) -> Check:
    """Record a step of a proof, which a rule of deduction has decided."""
    check = _undecided(rule, statement, assuming)
    check._uses, check._story, check._holds = tuple(uses), story, holds
    return check


def _undecided(rule: str, statement: Statement, assuming: Sequence[Statement]) -> Check:
    check = object.__new__(Check)
    check._rule = check._name = rule
    [check._statement], check._look = statement.relations, statement.look
    check._hypotheses = tuple(each for one in assuming for each in one.relations)
    check._assumed = tuple(each.look for each in assuming)
    return check


def linked(checks: Iterable[Check]) -> Iterator[Check]:
    """Let a step hold only if each check that it uses comes before it, unchanged, and holds."""
    established: set[Check] = set()
    for check in checks:
        if check and established.issuperset(check._uses):
            established.add(check)
            yield check
        else:
            unproved = copy(check)
            unproved._holds = False
            yield unproved


def labelled(check: Check, name: str) -> Check:
    """Return a copy of a check under a name."""
    twin = copy(check)
    twin._name = name
    return twin


def with_formula(
    check: Check, formula: Callable[[], Relational], values: Callable[[], dict[Basic, Basic]]
) -> Check:
    """Return a copy of a check with a formula, and the values of its letters."""
    twin = copy(check)
    twin._formula, twin._values = formula, values
    return twin


def in_case(check: Check, case: str) -> Check:
    """Return a check on numbers, labelled with the values of the symbols that gave them."""
    return labelled(check, f"{check.name} for {case}")


def look_of(check: Check) -> Math:
    """Write a check's statement."""
    return check._look() if check._look else render_expression(check.statement)


def as_theorem(check: Check) -> Iterator[Block]:
    """Give the outcome, then any hypotheses, then the statement."""
    is_numeric = not check.statement.free_symbols and not check.hypotheses
    failure = ("fails" if is_numeric else "not proved") + where_failing(check)
    outcome = "holds" if check.holds else failure
    if is_numeric:
        yield prose(Verbatim(f"{check.name} {outcome}:"))
        yield Display(look_of(check))
        return
    if check._story and not check.hypotheses:
        yield titled(f"{check.name} ({outcome}).", "With the definitions of its proof,")
    else:
        yield titled(f"{check.name} ({outcome}).", "Assume ", *assumptions(check), "; then")
    yield Display(math(look_of(check), "."))


def as_step(check: Check, number: int) -> Iterator[Block]:
    """Give a step of a proof, with what it follows from in place of its hypotheses."""
    if not check._story:
        yield from as_theorem(check)
        return
    lead, words = check._story()
    yield from lead
    yield titled(f"{number}. {check.name}{'' if check else ' (not proved)'}.", *words)
    yield Display(math(look_of(check), "."))


def assumptions(check: Check) -> list[Inline]:
    """List the hypotheses as a sentence would."""
    return listed([[look()] for look in check._assumed] or [["nothing"]])


def listed(phrases: Sequence[Sequence[Inline]]) -> list[Inline]:
    """Join phrases with commas and a last "and"."""
    *others, last = phrases
    opening = [part for each in others for part in (", ", *each)][1:]
    return [*opening, " and ", *last] if others else list(last)


def where_failing(check: Check) -> str:
    """Name the failing positions, unless the check's name already does."""
    positions = check.failing_positions
    if not positions or " at position " in check.name:
        return ""
    listed = ", ".join(map(str, positions[:_POSITIONS_NAMED]))
    more = (
        f" and {len(positions) - _POSITIONS_NAMED} more"
        if len(positions) > _POSITIONS_NAMED
        else ""
    )
    return f" at {'positions' if len(positions) > 1 else 'position'} {listed}{more}"


def _as_hypotheses(given: Iterable[Relational]) -> tuple[Relational, ...]:
    hypotheses = tuple(map(as_statement, given if isinstance(given, Iterable) else [given]))
    if any(map(is_about_vectors, hypotheses)):
        raise WrongTypeError("a hypothesis must be about numbers; give each row of a vector apart")
    return hypotheses


def _taken_apart(expression: Basic) -> Any:
    if isinstance(expression, Atom | MatrixBase) or not expression.args:
        return expression
    return [type(expression), *map(_taken_apart, expression.args)]


def _put_together(parts: Any) -> Basic:
    if not isinstance(parts, list):
        return parts
    kind, *arguments = parts
    evaluates = issubclass(kind, Relational | Add | Mul | Mod | floor | Pow)
    return kind(*map(_put_together, arguments), **({"evaluate": False} if evaluates else {}))
