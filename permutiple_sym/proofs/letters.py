"""The paper's letters in one claim, and the checks that are made from them.

A relation is a function of terms. Given the claim's numbers or polynomials it makes a check's
statement, and given SymPy's symbols it makes the formula.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any, TypeAlias

from sympy import Basic, ImmutableMatrix, MatrixSymbol, Symbol
from sympy.combinatorics import Permutation
from sympy.core.relational import Relational

from ..algebra import column_vector, permutation_matrix
from .check import Check, Prover, checked, labelled
from .terms import Entry, Statement, Term, explicit, matrix_of, plain, term, vector

# One letter, or several that spell a numeral.
Name: TypeAlias = str | tuple[str, ...]
Relation: TypeAlias = Callable[..., Statement]
Lemmas: TypeAlias = Callable[..., Sequence[Statement]]
# None is the denominator of a whole multiplier.
Meaning: TypeAlias = Term | Entry | tuple[Entry, ...] | Permutation | None
# The symbols of a user's claim, each with its value in one member, or else with itself.
OwnSymbols: TypeAlias = Mapping[Symbol, Entry]
_Where: TypeAlias = tuple[Statement, ...] | None

# SymPy finds an equation of matrices false only if they are dense, and those grow as the square.
_LARGEST_DENSE = 100
_GREEK = {"P_sigma": "σ", "P_psi": "ψ", "P_pi": "π", "P_tau": "τ", "P_beta": "β"}


class Letters:
    """What each letter stands for, by the name of its symbol.

    A tuple is a vector with index 0 first, so ``d`` brings ``d0``, ``d1`` and so on with it. A
    permutation stands for its matrix. The multiplier is n, or n/r, and then n is written as p.
    A claim with symbols gives its conditions and its own symbols.
    """

    def __init__(
        self,
        meanings: Mapping[str, Meaning],
        where: Iterable[Statement] | None = None,
        own_symbols: OwnSymbols | None = None,
        prover: Prover | None = None,
    ) -> None:
        self._prover = prover
        self._meanings: dict[str, Any] = {"r": None, **meanings}
        for name, meaning in meanings.items():
            if isinstance(meaning, tuple):
                self._meanings |= {f"{name}{j}": entry for j, entry in enumerate(meaning)}
        self._where = None if where is None else tuple(where)
        self._own_symbols = {each.name: (each, x) for each, x in (own_symbols or {}).items()}
        self._values: dict[str, Basic] = {}

    def __getitem__(self, name: Name) -> Any:
        if isinstance(name, tuple):
            return tuple(self._meanings[each] for each in name)
        return self._meanings[name]

    def check(self, rule: str, relation: Relation, *names: Name, by: Lemmas | None = None) -> Check:
        """Decide a relation between some letters. ``by`` makes lemmas to be decided instead."""
        arguments = [self._term(each) for each in names]
        decided = _decided(rule, relation, by, self._where, self._prover, arguments)
        return self.with_formula(decided, relation, *names)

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
        placed = self.with_formula(decided, relation, *names)
        placed._name = f"{rule}{aspect} at position {position}"
        placed._positions = () if placed.holds else (position,)
        return placed

    def with_formula(self, check: Check, relation: Relation, *names: Name) -> Check:
        """Return a check whose formula, once it is asked for, is a relation between letters."""
        lettered = labelled(check, check.name)
        lettered._formula = partial(self._formula, relation, names)
        lettered._values = partial(self._values_of, names)
        return lettered

    def _term(self, name: Name) -> Any:
        meaning = self[name]
        if isinstance(name, tuple) or meaning is None:
            return meaning
        if isinstance(meaning, Permutation):
            return matrix_of(_GREEK[name], meaning)
        return _vector(meaning) if isinstance(meaning, tuple) else term(meaning)

    def _formula(self, relation: Relation, names: Iterable[Name]) -> Relational:
        def argument(name: Name) -> Any:
            if isinstance(name, tuple):
                return tuple(map(self._symbol, name))
            return None if self[name] is None else term(self._symbol(name))

        return relation(*map(argument, names)).relations[0]

    def _values_of(self, names: Iterable[Name]) -> dict[Basic, Basic]:
        letters = (each for name in names for each in ([name] if isinstance(name, str) else name))
        return {self._symbol(each): self._value(each) for each in letters if self[each] is not None}

    def _symbol(self, name: str) -> Basic:
        value = self._value(name)
        spelled = "p" if name == "n" and self["r"] is not None else name
        # Where the claim has another use for a letter, ours takes a prime.
        while spelled in self._own_symbols:
            symbol, its_value = self._own_symbols[spelled]
            if its_value == value:
                return symbol
            spelled += "'"
        return MatrixSymbol(spelled, *value.shape) if value.is_Matrix else Symbol(spelled)

    def _value(self, name: str) -> Basic:
        if name not in self._values:
            meaning = self[name]
            if isinstance(meaning, Permutation):
                matrix = permutation_matrix(meaning)
                is_small = meaning.size <= _LARGEST_DENSE
                self._values[name] = ImmutableMatrix(matrix) if is_small else matrix
            elif isinstance(meaning, tuple):
                self._values[name] = column_vector(map(plain, meaning))
            else:
                self._values[name] = explicit(term(meaning).value)
        return self._values[name]


# The members of a class share d and v, and each column is in several checks.
_vector = lru_cache(maxsize=16)(vector)


def spelling(name: str, positions: Iterable[int]) -> tuple[str, ...]:
    """Name the entries of a vector at some positions."""
    return tuple(f"{name}{j}" for j in positions)


def _decided(
    rule: str,
    relation: Relation,
    by: Lemmas | None,
    where: _Where,
    prover: Prover | None,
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
    prover: Prover | None,
    entries: tuple[Entry | None, ...],
) -> Check:
    arguments = [None if each is None else term(each) for each in entries]
    return _decided(rule, relation, by, where, prover, arguments)
