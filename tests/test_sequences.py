"""Sets and listings slice alike, and work with the standard library's functions for sequences."""

import bisect
import copy
import pickle
import random
from collections.abc import Sequence
from itertools import islice, product

import pytest
from reference import EXAMPLE_2, ROOT, by_length

from permutiple_sym import (
    LimitError,
    Permutiple,
    PermutipleError,
    candidates,
    census,
    conjugacy_classes,
    cyclic_numbers,
    palintiples,
    same_digits,
    with_carries,
    with_digits,
    with_length,
    work_budget,
)

HUGE = 2**70
SEQUENCES = {
    "set": lambda: same_digits(87912),
    "slice": lambda: with_length(6, 3)[70:90:4],
    "slice from the start": lambda: with_length(6, 3)[1:11:2],
    "candidates": lambda: candidates(87912),
    "classes": lambda: conjugacy_classes(EXAMPLE_2, distinguish_repeats=True),
    "class": lambda: conjugacy_classes(87912)[0],
    "census": lambda: census(87912),
}


@pytest.fixture(params=SEQUENCES)
def case(request):
    found = SEQUENCES[request.param]()
    return found, list(iter(found))


def test_slices_pick_what_a_list_does(case):
    found, entries = case
    bounds = (None, 1, -2, HUGE, -HUGE)
    for key in map(slice, *zip(*product(bounds, bounds, (None, 2, -1, HUGE, -HUGE)), strict=True)):
        assert found[key] == entries[key], key
        assert len(found[key]) == len(entries[key])
    with pytest.raises(PermutipleError, match="step cannot be zero"):
        found[::0]
    with pytest.raises(TypeError, match="must be an integer"):
        found[:1.5]


def test_functions_for_sequences(case):
    found, entries = case
    assert isinstance(found, Sequence)
    assert random.Random(1).sample(found, 2) == random.Random(1).sample(entries, 2)
    assert random.Random(1).choices(found, k=3) == random.Random(1).choices(entries, k=3)
    assert list(reversed(found)) == entries[::-1]
    assert found == found[:] == entries == found[0:] == found[::-1][::-1] == copy.copy(found)
    assert found != found[1:]
    assert found != [*entries, None]
    assert (found.count(), found.count(entries[1]), found.count(None)) == (len(entries), 1, 0)
    assert found.index(entries[1]) == found.index(entries[1], 1, HUGE) == 1
    for bounds in ((2,), (0, 1), (0, -len(entries))):
        with pytest.raises(ValueError, match="is not in this"):
            found.index(entries[1], *bounds)
    match found:
        case [first, *_]:
            assert first == entries[0]
        case _:
            pytest.fail("it does not match a sequence pattern")


def test_a_set_can_be_bisected():
    found = same_digits("87912" * 6)
    assert bisect.bisect_left(found, found[10**8]) == 10**8


def test_a_listings_slice_is_a_list():
    classes = conjugacy_classes(87912)
    assert type(classes[::HUGE]) is list
    assert classes[::HUGE] + classes[1:] == list(classes)
    assert classes[0].index(79128) == 2


@pytest.mark.parametrize("name", ["set", "candidates", "classes", "class", "census"])
def test_equal_calls_hash_alike(name):
    assert len({SEQUENCES[name](), SEQUENCES[name]()}) == 1


def test_huge_sets_are_compared_without_listing():
    found = same_digits("87912" * 20)
    assert found == found[:] == found[: found.count()] == found[::-1][::-1]
    assert found[2:][::3] == found[2::3] != found[2:-3:3]


def test_a_slice_needs_no_count_of_a_hard_set():
    found = with_length(18, 7)
    first = list(islice(found, 5000))
    assert list(found[:5000]) == first
    part = found[100:5000:7]
    assert (part[-1], part.index(first[107])) == (first[100:5000:7][-1], 1)
    assert first[101] not in part
    assert set(random.sample(part, 3)) < set(first)
    with work_budget(0.01), pytest.raises(LimitError):
        len(found[5000:])


def test_stored_sets_equal_those_made_today():
    stored = pickle.loads((ROOT / "tests/stored/0.1/every_object.pickle").read_bytes())
    today = {
        "set": same_digits(87912),
        "digits": with_digits("0135", 3, leading_zeros=False),
        "carries": with_carries((0, 3, 3, 3, 0), 4),
        "cyclic": cyclic_numbers(6, 2),
        "palintiples": palintiples(5, 4),
        "classes": conjugacy_classes(Permutiple(87912)),
    }
    for name, found in today.items():
        assert (stored[name], hash(stored[name])) == (found, hash(found)), name
    assert stored["slice"] == same_digits(87912)[1:3]


@pytest.mark.parametrize("n", range(2, 10))
def test_a_set_that_wants_only_leading_zeros_says_so(n):
    wants_zeros = bool(by_length(5, n, 10, True)) and not by_length(5, n, 10)
    assert ("for want of leading zeros" in str(with_length(5, n))) == wants_zeros
