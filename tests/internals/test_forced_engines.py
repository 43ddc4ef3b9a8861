"""The laws of sets, on small sets that are made to use the engines for long numbers."""

from functools import partial

import pytest
import test_set_laws as laws
from reference import by_digits
from test_set_laws import HALF_AGAIN, NINES, ZEROS, permuted

from permutiple_sym import with_digits
from permutiple_sym.search import choice
from permutiple_sym.search.choice import _by_diagram
from permutiple_sym.search.dense import DenseEngine, forecast
from permutiple_sym.search.machine import Machine
from permutiple_sym.search.work import finish


def by_diagram(make, search):
    """Build a set with a given σ whose engine is the one for long numbers."""

    def build():
        found = make()
        machine = Machine([make.args[1]], found.base)
        work = _by_diagram(make.args[0], machine, make.keywords["leading_zeros"])
        found._engine = finish(work, "")
        return found

    return build, search


def solved_by(solve, make):
    """Build a set with given digits, whose engine is one that only long numbers would get."""

    def build():
        found = make()
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(choice, "_FEW_STATES", 0)
            patch.setattr(choice, "choose_by_cost", solve)
            engine = found._engine
            engine._winner = finish(engine._contenders[0].solve(), "")
        return found

    return build


def dense_layers(space, *_, leading_zeros):
    plan = forecast(space.machine, space.columns, space.counts)
    return DenseEngine(space, plan, leading_zeros=leading_zeros).solve()


by_tables = partial(solved_by, lambda space, program, tables, **_: tables())

KINDS = {
    "with_digits, by tables": (
        by_tables(partial(with_digits, ZEROS, 2)),
        lambda: by_digits(ZEROS, 2, 10),
    ),
    "with_digits, by dense layers": (
        solved_by(dense_layers, partial(with_digits, "8791209", 4)),
        lambda: by_digits((8, 7, 9, 1, 2, 0, 9), 4, 10),
    ),
    "no leading zeros, by tables": (
        by_tables(partial(with_digits, ZEROS, 5, leading_zeros=False)),
        lambda: by_digits(ZEROS, 5, 10, False),
    ),
    "a fraction, by tables": (
        by_tables(partial(with_digits, NINES, "3/2")),
        lambda: by_digits(NINES, HALF_AGAIN, 10),
    ),
    "with_permutation, by diagram": by_diagram(*permuted([1, 0, 3, 2, 5, 4], 2, 5, True)),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "law",
    [
        laws.test_iteration_is_ascending_complete_and_repeatable,
        laws.test_indices,
        laws.test_slices,
        laws.test_membership,
        laws.test_sampling,
        laws.test_sampling_is_uniform,
        laws.test_pickling_and_printing,
    ],
)
def test_the_laws_hold(law, kind):
    law(laws.with_members(*KINDS[kind]))
