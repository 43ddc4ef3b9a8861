"""What a check is made of, and how a pickle stores that."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from sympy import Add, Atom, Basic, MatrixBase, Mod, Mul, Pow, floor
from sympy.core.relational import Relational

from ..notation.blocks import Block, Inline, Math
from ..notation.stored_blocks import as_builtins, from_builtins
from ..old_pickles import from_format_1
from . import equations
from .displays import in_numbers, in_paper_letters
from .meanings import InLetters, Meanings, Relation
from .printers import render_expression
from .terms import Rendering, Statement, rendered

# What a proof prints before a step, and the words that say why the step follows.
Story: TypeAlias = tuple[Sequence[Block], Sequence[Inline]]

# Pickles hold these names, so each must keep its meaning and the order of its arguments.
_RELATIONS: dict[str, Relation] = {
    "multiplication": equations.multiplication,
    "permutes": equations.permutes,
    "nonzero": equations.is_nonzero,
    "zero": equations.is_zero,
    "first carry": equations.first_carry,
    "column": equations.column_relation,
    "lower bound": equations.lower_bound,
    "upper bound": equations.upper_bound,
    "residue bound": equations.residue_bound,
    "matrix form": equations.matrix_form,
    "conjugation": equations.conjugation,
    "permuted carries": equations.permuted_carries,
    "equation 1": equations.equation_1,
    "equation 2": equations.equation_2,
    "equation 3": equations.equation_3,
}
_NAMES = {relation: name for name, relation in _RELATIONS.items()}


class GivenFormula(NamedTuple):
    """A formula and the values of its letters, as functions that build them on request."""

    formula: Callable[[], Relational]
    values: Callable[[], dict[Basic, Basic]]
    # The LaTeX of the paper's display, in numbers and in letters, if a pickle has kept it.
    displays: tuple[str, str] | None = None


class CheckParts(NamedTuple):
    """All that a `Check` holds, apart from the other checks that it uses."""

    rule: str
    name: str
    holds: bool
    positions: tuple[int, ...]
    statement: Relational
    rendering: Rendering
    hypotheses: tuple[Relational, ...] = ()
    # How the hypotheses read. A chain such as 0 ≤ j ≤ k is two of them, with one rendering.
    assumed: tuple[Rendering, ...] = ()
    # The relation in the paper's letters. If it is None, `Check.formula` returns the statement.
    letters: InLetters | GivenFormula | None = None
    story: Callable[[], Story] | None = None


def latex_of(parts: CheckParts, *, in_letters: bool) -> str:
    """Write a check's relation as the paper displays it."""
    match parts.letters:
        case InLetters() as letters if in_letters:
            return in_paper_letters(letters).latex
        case InLetters() as letters:
            return (in_numbers(letters) or parts.rendering()).latex
        case GivenFormula(displays=(with_numbers, with_letters)):
            return with_letters if in_letters else with_numbers
        case GivenFormula(formula) if in_letters:
            return render_expression(formula()).latex
    return parts.rendering().latex


def to_state(parts: CheckParts) -> dict[str, Any]:
    """Return the parts in built-in values and SymPy's own.

    Formulas and renderings are slow to build. So a check on numbers stores how to build them: the
    name of its relation, the names of its letters, and their meanings, which a certificate's checks
    share. For 3 ≤ 4 − 1, that is ``"upper bound", ("c1", "n"), {"n": 4, "c": (0, 3, …), …}``.
    """
    state: dict[str, Any] = {"_rule": parts.rule, "_name": parts.name, "_holds": parts.holds}
    letters, needs_statement = parts.letters, True
    if (
        isinstance(letters, InLetters)
        and letters.meanings.are_numbers
        and letters.relation in _NAMES
    ):
        relation, names, meanings, is_statement = letters
        state["_letters"] = _NAMES[relation], names, meanings.given, meanings.own_symbols
        needs_statement = not is_statement
    elif letters:
        state |= {"_formula": _taken_apart(letters.formula()), "_values": letters.values()}
        state["_displays"] = latex_of(parts, in_letters=False), latex_of(parts, in_letters=True)
    if needs_statement:
        state |= {"_statement": _taken_apart(parts.statement), "_look": tuple(parts.rendering())}
    if parts.positions:
        state["_positions"] = parts.positions
    if parts.assumed:
        state["_hypotheses"] = list(map(_taken_apart, parts.hypotheses))
        state["_assumed"] = [tuple(rendering()) for rendering in parts.assumed]
    if parts.story:
        state["_story"] = as_builtins(parts.story())
    return state


def from_state(state: dict[str, Any]) -> CheckParts:
    """Rebuild the parts from a pickle of any release. The keys read are removed from ``state``."""
    letters = _stored_letters(state)
    if isinstance(letters, InLetters) and letters.is_statement:
        statement = letters.statement()
    else:
        statement = _stored_statement(state)
    story = state.pop("_story", None)
    return CheckParts(
        rule=state.pop("_rule"),
        name=state.pop("_name"),
        holds=state.pop("_holds"),
        positions=state.pop("_positions", ()),
        statement=statement.relations[0],
        rendering=statement.rendering,
        hypotheses=tuple(map(_put_together, state.pop("_hypotheses", ()))),
        assumed=tuple(partial(Math, *rendering) for rendering in state.pop("_assumed", ())),
        letters=letters,
        story=story and partial(from_builtins, story),
    )


def _stored_letters(state: dict[str, Any]) -> InLetters | GivenFormula | None:
    if "_letters" in state:
        relation, names, given, own_symbols = state.pop("_letters")
        meanings = Meanings(given, own_symbols, are_numbers=True)
        return InLetters(_RELATIONS[relation], names, meanings, "_statement" not in state)
    formula, values = state.pop("_formula", None), state.pop("_values", {})
    displays = state.pop("_displays", None)
    return GivenFormula(partial(_put_together, formula), values.copy, displays) if formula else None


def _stored_statement(state: dict[str, Any]) -> Statement:
    stored = state.pop("_statement")
    if "_look" not in state and (old := from_format_1(stored)):
        return old
    relation, rendering = _put_together(stored), state.pop("_look", None)
    return Statement((relation,), partial(Math, *rendering)) if rendering else rendered(relation)


def _taken_apart(expression: Basic) -> Any:
    """Write an expression as nested lists. SymPy would evaluate it on unpickling, leaving True."""
    if isinstance(expression, Atom | MatrixBase) or not expression.args:
        return expression
    return [type(expression), *map(_taken_apart, expression.args)]


def _put_together(parts: Any) -> Basic:
    if not isinstance(parts, list):
        return parts
    kind, *arguments = parts
    evaluates = issubclass(kind, Relational | Add | Mul | Mod | floor | Pow)
    return kind(*map(_put_together, arguments), **({"evaluate": False} if evaluates else {}))
