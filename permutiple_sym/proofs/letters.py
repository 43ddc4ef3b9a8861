"""The checks that are made from the paper's letters in one claim."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from .check import Check, Prover, at_position, checked, in_letters
from .evaluation import is_true
from .meanings import InLetters, Meaning, Meanings, Name, OwnSymbols, Relation, is_numeric
from .terms import Entry, Statement, term

Lemmas: TypeAlias = Callable[..., Sequence[Statement]]
_Where: TypeAlias = tuple[Statement, ...]


class Letters:
    """Makes checks from relations and the names of letters. See `Meanings` for the names.

    A claim with symbols gives its conditions, its own symbols, and a prover that assumes the
    conditions.
    """

    def __init__(
        self,
        meanings: Mapping[str, Meaning],
        where: Iterable[Statement] = (),
        own_symbols: OwnSymbols | None = None,
        prover: Prover = is_true,
    ) -> None:
        self._prover = prover
        given, own = {"r": None, **meanings}, dict(own_symbols or {})
        are_numbers = all(map(is_numeric, (*given.values(), *own.values())))
        self._meanings = Meanings(given, own, are_numbers=are_numbers)
        self._where = tuple(where)

    def __getitem__(self, name: Name) -> Any:
        return self._meanings[name]

    def check(self, rule: str, relation: Relation, *names: Name, by: Lemmas | None = None) -> Check:
        """Decide a relation between some letters. ``by`` makes lemmas to be decided instead."""
        arguments = list(map(self._meanings.term, names))
        decided = _decided(rule, relation, by, self._where, self._prover, arguments)
        return in_letters(decided, InLetters(relation, names, self._meanings, is_statement=True))

    def check_at(
        self,
        position: int,
        rule: str,
        relation: Relation,
        *names: str,
        by: Lemmas | None = None,
        aspect: str = "",
    ) -> Check:
        """Decide a relation for one place of the multiplication, and name the place."""
        decided = _decided_once(rule, relation, by, self._where, self._prover, self[names])
        letters = InLetters(relation, names, self._meanings, is_statement=True)
        return at_position(decided, letters, position, aspect)

    def with_formula(self, check: Check, relation: Relation, *names: Name) -> Check:
        """Return a copy of a check with another relation as its formula, built only on request."""
        return in_letters(check, InLetters(relation, names, self._meanings, is_statement=False))


def spelling(name: str, positions: Iterable[int]) -> tuple[str, ...]:
    """Name the entries of a vector at some positions."""
    return tuple(f"{name}{j}" for j in positions)


def _decided(
    rule: str,
    relation: Relation,
    by: Lemmas | None,
    where: _Where,
    prover: Prover,
    arguments: Sequence[Any],
) -> Check:
    lemmas = by(*arguments) if by else ()
    return checked(rule, relation(*arguments), where, by=lemmas, prover=prover)


# A long number repeats its columns, and SymPy need decide each kind only once.
@lru_cache(maxsize=16384)
def _decided_once(
    rule: str,
    relation: Relation,
    by: Lemmas | None,
    where: _Where,
    prover: Prover,
    entries: tuple[Entry | None, ...],
) -> Check:
    arguments = [None if entry is None else term(entry) for entry in entries]
    return _decided(rule, relation, by, where, prover, arguments)
