"""What a check is made of, and how a pickle stores that."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from sympy import Add, Atom, Basic, MatrixBase, Mod, Mul, Pow, floor
from sympy.core.relational import Relational

from ..notation.blocks import Block, Inline, Math, as_builtins, from_builtins
from ..old_pickles import from_format_1
from .meanings import InLetters
from .terms import Look, Statement, rendered

if TYPE_CHECKING:
    from .check import Check

# What a proof prints before a step, and the words that say why the step follows.
Story: TypeAlias = tuple[Sequence[Block], Sequence[Inline]]


class GivenFormula(NamedTuple):
    """A formula and the values of its letters, as functions that build them on request."""

    formula: Callable[[], Relational]
    values: Callable[[], dict[Basic, Basic]]


class CheckParts(NamedTuple):
    """All that a `Check` holds."""

    rule: str
    name: str
    holds: bool
    positions: tuple[int, ...]
    statement: Relational
    look: Look
    hypotheses: tuple[Relational, ...] = ()
    # How the hypotheses read. A chain such as 0 ≤ j ≤ k is two of them, with one look.
    assumed: tuple[Look, ...] = ()
    # A check without letters has its statement for a formula.
    letters: InLetters | GivenFormula | None = None
    uses: tuple[Check, ...] = ()
    story: Callable[[], Story] | None = None


def to_state(parts: CheckParts) -> dict[str, Any]:
    """Return the parts in built-in values and SymPy's own. The keys must stay as they are."""
    letters = parts.letters
    return {
        "_rule": parts.rule,
        "_name": parts.name,
        "_holds": parts.holds,
        "_positions": parts.positions,
        "_statement": _taken_apart(parts.statement),
        "_look": tuple(parts.look()),
        "_hypotheses": list(map(_taken_apart, parts.hypotheses)),
        "_assumed": [tuple(look()) for look in parts.assumed],
        "_formula": letters and _taken_apart(letters.formula()),
        "_values": letters.values() if letters else {},
        "_uses": parts.uses,
        "_story": parts.story and as_builtins(parts.story()),
    }


def from_state(state: dict[str, Any]) -> CheckParts:
    """Read the state that any release stored, taking out of it the keys that are read."""
    statement = _stored_statement(state)
    formula, values = state.pop("_formula", None), state.pop("_values", {})
    story = state.pop("_story", None)
    return CheckParts(
        rule=state.pop("_rule"),
        name=state.pop("_name"),
        holds=state.pop("_holds"),
        positions=state.pop("_positions", ()),
        statement=statement.relations[0],
        look=statement.look,
        hypotheses=tuple(map(_put_together, state.pop("_hypotheses", ()))),
        assumed=tuple(partial(Math, *spellings) for spellings in state.pop("_assumed", ())),
        letters=formula and GivenFormula(partial(_put_together, formula), values.copy),
        uses=state.pop("_uses", ()),
        story=story and partial(from_builtins, story),
    )


def _stored_statement(state: dict[str, Any]) -> Statement:
    stored = state.pop("_statement")
    if "_look" not in state and (old := from_format_1(stored)):
        return old
    relation, look = _put_together(stored), state.pop("_look", None)
    return Statement((relation,), partial(Math, *look)) if look else rendered(relation)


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
