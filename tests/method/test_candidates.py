"""The candidates for β and their verdicts, against exhaustive search."""

from itertools import permutations

import pytest
from reference import random_permutiples, sample_count

from permutiple_sym import Permutiple, Verdict, candidates

CASES = random_permutiples(sample_count(60), seed=1)


def verdict_by_search(d, beta, n, b):
    """Judge β by trying every π in equation (3); None if Theorem 3 forbids it."""
    size = len(d)
    v = [(d[j] + (b - n) * d[beta[j]]) % b for j in range(size)]
    if max(v) > n - 1:
        return None
    right = [n * d[beta[j]] - d[j] + v[j] for j in range(size)]
    if 0 not in v:
        return Verdict.NO_ZERO_CARRY
    if sorted(right) != sorted(b * each for each in v):
        return Verdict.CARRIES_DIFFER
    solved = any(
        all(b * v[pi[(j + 1) % size]] == right[pi[j]] for j in range(size))
        for pi in permutations(range(size))
    )
    return Verdict.VIABLE if solved else Verdict.NO_FULL_CYCLE


@pytest.mark.parametrize(("digits", "n", "base"), CASES)
def test_candidates_and_verdicts(digits, n, base):
    d = digits[::-1]
    judged = {beta: verdict_by_search(d, beta, n, base) for beta in permutations(range(len(d)))}
    expected = {beta: verdict for beta, verdict in judged.items() if verdict}
    p = Permutiple(digits, n, base=base)
    found = candidates(p, distinguish_repeats=True)
    assert {tuple(c.beta.array_form): c.verdict for c in found} == expected
    assert len(found) == sum(1 for _ in found) == len(expected)

    least = {}
    for beta in [tuple(p.sigma.array_form), *sorted(expected)]:
        least.setdefault(tuple(sorted((d[j], d[image]) for j, image in enumerate(beta))), beta)
    assert sorted(tuple(c.beta.array_form) for c in candidates(p)) == sorted(least.values())
