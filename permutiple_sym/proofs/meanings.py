"""What the paper's letters stand for in one claim, and a relation between some of them.

A relation is a function of terms. Given the claim's numbers or polynomials it makes a check's
statement, and given SymPy's symbols it makes the formula.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from string import digits
from typing import Any, NamedTuple, TypeAlias

from sympy import Basic, ImmutableMatrix, MatrixSymbol, Symbol
from sympy.combinatorics import Permutation
from sympy.core.relational import Relational

from ..algebra import column_vector, permutation_matrix
from .evaluation import LARGEST_DENSE
from .terms import Entry, Statement, Term, explicit, matrix_of, plain, term, vector

# One letter, or several that spell a numeral.
Name: TypeAlias = str | tuple[str, ...]
Relation: TypeAlias = Callable[..., Statement]
# None is the denominator of a whole multiplier.
Meaning: TypeAlias = Term | Entry | tuple[Entry, ...] | Permutation | None
# The symbols of a user's claim, each with its value in one member, or else with itself.
OwnSymbols: TypeAlias = Mapping[Symbol, Entry]

GREEK_LETTERS = {"P_sigma": "σ", "P_psi": "ψ", "P_pi": "π", "P_tau": "τ", "P_beta": "β"}

# The members of a class share d and v, and each column is in several checks.
_vector = lru_cache(maxsize=16)(vector)


class Meanings:
    """What each letter stands for, by the name of its symbol.

    A tuple is a vector with index 0 first, so giving ``d`` also defines ``d0``, ``d1`` and so on. A
    permutation stands for its matrix. The multiplier is n, or if it is a fraction, n/r. Formulas
    show the numerator of a fraction as p.
    """

    def __init__(
        self, given: Mapping[str, Meaning], own_symbols: OwnSymbols, *, are_numbers: bool
    ) -> None:
        self.given, self.own_symbols, self.are_numbers = given, own_symbols, are_numbers
        self._values: dict[str, Basic] = {}

    def __getitem__(self, name: Name | tuple[Name, ...]) -> Any:
        if isinstance(name, tuple):
            return tuple(map(self.__getitem__, name))
        if name in self.given:
            return self.given[name]
        column = name.rstrip(digits)
        entries: Any = self.given[column]
        return entries[int(name.removeprefix(column))]

    def term(self, name: Name) -> Any:
        """Return a letter's value as a term, which a relation takes as an argument."""
        meaning = self[name]
        if isinstance(name, tuple) or meaning is None:
            return meaning
        if isinstance(meaning, Permutation):
            return matrix_of(GREEK_LETTERS[name], meaning)
        return _vector(meaning) if isinstance(meaning, tuple) else term(meaning)

    def symbol(self, name: str) -> Basic:
        """Return a letter's symbol, primed as in b' if the claim has another use for the letter."""
        value = self.value(name)
        spelled = "p" if name == "n" and self["r"] is not None else name
        taken = {symbol.name: symbol for symbol in self.own_symbols}
        while spelled in taken:
            if self.own_symbols[taken[spelled]] == value:
                return taken[spelled]
            spelled += "'"
        return MatrixSymbol(spelled, *value.shape) if value.is_Matrix else Symbol(spelled)

    def value(self, name: str) -> Basic:
        """Return a letter's meaning as an expression or an explicit matrix."""
        if name not in self._values:
            meaning = self[name]
            if isinstance(meaning, Permutation):
                matrix = permutation_matrix(meaning)
                is_small = meaning.size <= LARGEST_DENSE
                self._values[name] = ImmutableMatrix(matrix) if is_small else matrix
            elif isinstance(meaning, tuple):
                self._values[name] = column_vector(map(plain, meaning))
            else:
                self._values[name] = explicit(term(meaning).value)
        return self._values[name]


def is_numeric(meaning: Meaning) -> bool:
    """Tell whether a meaning is made of Python's integers alone."""
    if isinstance(meaning, tuple):
        return all(type(entry) is int for entry in meaning)
    return meaning is None or type(meaning) in (int, Permutation)


class InLetters(NamedTuple):
    """A relation with the names of its arguments, such as ``upper_bound`` with c3 and n."""

    relation: Relation
    names: tuple[Name, ...]
    meanings: Meanings
    # Whether the check's statement is this very relation, and not just its formula.
    is_statement: bool

    def statement(self) -> Statement:
        """State it with the meanings put in: 2 ≤ 4 − 1."""
        meanings = self.meanings[self.names]
        if all(meaning is None or type(meaning) is int for meaning in meanings):
            return _stated_once(self.relation, meanings)
        return self.relation(*map(self.meanings.term, self.names))

    def formula(self) -> Relational:
        """State it in symbols: c3 ≤ n − 1."""

        def argument(name: Name) -> Any:
            if isinstance(name, tuple):
                return tuple(map(self.meanings.symbol, name))
            return None if self.meanings[name] is None else term(self.meanings.symbol(name))

        return self.relation(*map(argument, self.names)).relations[0]

    def values(self) -> dict[Basic, Basic]:
        """Say what each symbol of the formula stands for."""
        meanings = self.meanings
        letters = (x for name in self.names for x in ([name] if isinstance(name, str) else name))
        return {meanings.symbol(x): meanings.value(x) for x in letters if meanings[x] is not None}


# A long number repeats its columns.
@lru_cache(maxsize=4096)
def _stated_once(relation: Relation, numbers: tuple[int | None, ...]) -> Statement:
    return relation(*(None if number is None else term(number) for number in numbers))
