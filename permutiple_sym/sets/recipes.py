"""Sets that remember the public call that made them, and the simplest kind, with one engine."""

from collections.abc import Iterator
from functools import cached_property, partial
from itertools import repeat

from ..limits import if_quick
from ..notation.blocks import Inline
from ..numerals.arguments import (
    Multiplier,
)
from ..numerals.radix import Digits, padded_digits
from ..permutiple import Permutiple, from_digits, with_sigma
from ..search.engine import Engine
from ..search.machine import Machine, may_lead
from ..search.merging import Key
from .defined import Definition
from .descriptions import describe
from .interface import PermutipleSet, Scope, Shape, read_as, shape_of
from .slices import slice_of


class RecipeSet(PermutipleSet):
    """A set that a public call made, and so is equal to any that the same call makes."""

    def __init__(self, scope: Scope, definition: Definition) -> None:
        self._scope, self._definition = scope, definition

    @cached_property
    def _recipe(self) -> partial[PermutipleSet]:
        return self._definition.recipe(self._scope)

    def _machine_for(self, n: Multiplier) -> Machine:
        return Machine([n, *(other for other in self._definition.also if other != n)], self.base)

    def _sliced(self, key: slice) -> PermutipleSet:
        return slice_of(self, key)

    def _description(self) -> list[Inline]:
        return describe(self._definition.subject(self._scope), self._scope, self._definition.also)

    def _wants_leading_zeros(self) -> bool:
        if self._scope.leading_zeros:
            return False
        return bool(if_quick(lambda: bool(self._recipe(leading_zeros=True))))

    def __reduce__(self) -> tuple[partial[PermutipleSet], tuple[()]]:
        return self._recipe, ()

    def __eq__(self, other: object) -> bool:
        return self._call == other._call if isinstance(other, RecipeSet) else super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._call)

    @property
    def _call(self) -> tuple[object, ...]:
        return self._recipe.func, *self._recipe.args, *sorted(self._recipe.keywords.items())


class SingleEngineSet(RecipeSet):
    """A set with one length and one multiplier, which an engine answers for."""

    def __init__(self, scope: Scope, definition: Definition) -> None:
        super().__init__(scope, definition)
        assert scope.length is not None
        assert scope.multiplier is not None
        self._shape = Shape(scope.length, scope.multiplier, scope.base)

    @cached_property
    def _engine(self) -> Engine:
        length, n, _ = self._shape
        zeros = self._scope.leading_zeros
        return self._definition.engine(length, self._machine_for(n), leading_zeros=zeros)

    def _finite_count(self) -> int:
        return self._engine.count()

    def _keys_from(self, start: int) -> Iterator[Key]:
        length, n, _ = self._shape
        return zip(repeat(length), self._engine.values(start), repeat(n))

    def _key_at(self, index: int) -> Key:
        return self._shape.length, self._engine.value_at(index), self._shape.multiplier

    def _pick(self, index: int) -> Key:
        return self._shape.length, self._engine.pick(index), self._shape.multiplier

    def _admits(self, p: Permutiple) -> bool:
        length, n, _ = self._shape
        starts = p.digits[0], p.multiplicand_digits[0]
        if shape_of(p) != self._shape or not may_lead(*starts, self._scope.leading_zeros):
            return False
        if self._definition.also and not self._machine_for(n).rearranges(p.multiplicand, length):
            return False
        return self._definition.admits(p)

    def _with_product(self, digits: Digits) -> Iterator[list[Permutiple]]:
        p = read_as(self._shape, digits)
        if p is not None and self._admits(p):
            yield [p]

    def _rank(self, p: Permutiple) -> int:
        return self._engine.rank(p.digits)

    def _member(self, key: Key) -> Permutiple:
        length, product, n = key
        p = from_digits(padded_digits(product, self.base, length), n, self.base)
        sigma = self._definition.sigma
        return p if sigma is None else with_sigma(p, sigma(p))
