"""Surveys in this process, in a process pool and on a Dask cluster."""

import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import get_context
from threading import Event
from uuid import uuid4

import pytest
from reference import by_length, multiplicand_of, terms

from permutiple_sym import (
    LimitError,
    Permutiple,
    PermutipleError,
    palintiples,
    smallest,
    survey,
    work_budget,
)


@pytest.fixture(scope="module", params=["here", "process pool", "dask"])
def executor(request):
    if request.param == "here":
        yield None
    elif request.param == "process pool":
        with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as pool:
            yield pool
    else:
        from distributed import Client, LocalCluster

        options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
        with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
            yield client.get_executor()


def test_every_pair_is_reported_and_a_limit_loses_nothing(executor):
    with work_budget(0.00005):
        starved = survey(smallest, [5, 30], executor)
    results = {(n, base): result for n, base, result in starved}
    assert sorted(results) == sorted((n, base) for base in (5, 30) for n in range(2, base))
    assert results[2, 5].multiplicand == terms("A023094")[5 - 3]
    assert {type(result) for result in results.values()} == {Permutiple, LimitError}

    sets = survey(partial(palintiples, 4), range(3, 7), executor)
    assert {(n, base): [p.digits for p in found] for n, base, found in sets} == {
        (n, base): [d for d in by_length(4, n, base) if multiplicand_of(d, n, base) == d[::-1]]
        for base in range(3, 7)
        for n in range(2, base)
    }


def test_results_come_as_they_are_ready():
    released = Event()

    def job(multiplier, base):
        return multiplier == 3 or released.wait(60)

    with ThreadPoolExecutor(2) as pool:
        results = survey(job, [4], pool)
        assert next(results) == (3, 4, True)
        released.set()
        assert list(results) == [(2, 4, True)]


def test_other_errors_are_raised():
    with ThreadPoolExecutor(1) as pool, pytest.raises(ZeroDivisionError):
        list(survey(lambda n, base: n // 0, [3], pool))


@pytest.mark.parametrize(
    "arguments",
    [(smallest, [10, 2]), (smallest, 10), ("smallest", [10]), (smallest, [10], object())],
)
def test_bad_arguments_fail_at_the_call(arguments):
    with pytest.raises(PermutipleError):
        survey(*arguments)


def draw(multiplier, base):
    return uuid4()


def test_equal_jobs_are_independent_and_a_survey_can_be_run_again(executor):
    assert len({result for _, _, result in survey(draw, [3, 3, 3], executor)}) == 3
    for _ in survey(smallest, range(3, 9), executor):
        break
    assert len(list(survey(smallest, range(3, 9), executor))) == sum(range(1, 7))


@pytest.mark.parametrize("base", [10, 2000])
def test_a_survey_ends_when_its_executor_is_shut_down(base):
    released = Event()
    pool = ThreadPoolExecutor(1)
    results = survey(lambda n, base: n == 2 or released.wait(60), [base], pool)
    assert next(results) == (2, base, True)
    pool.shutdown(wait=False, cancel_futures=True)
    released.set()
    with pytest.warns(RuntimeWarning, match="incomplete"):
        assert list(results) in ([], [(3, base, True)])


@pytest.mark.parametrize("stream", ["sys.stderr", "None", "type('Log', (), {'write': len})()"])
def test_a_bar_that_nobody_sees_starts_no_thread(stream):
    script = (
        f"import sys, threading; from permutiple_sym import *; sys.stderr = {stream}; "
        "list(survey(smallest, [4])); sys.stderr = sys.__stderr__; print(threading.active_count())"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True).stdout.strip() == b"1"
    )
