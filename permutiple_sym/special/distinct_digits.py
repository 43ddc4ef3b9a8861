"""One linear equation in distinct digits, which is what a puzzle in letters comes to."""

from collections.abc import Collection, Iterator, Mapping

from ..search.backtracking import partial_paths
from ..search.work import Work


def distinct_solutions(
    weights: Mapping[str, int], total: int, base: int, nonzero: Collection[str]
) -> Work[list[dict[str, int]]]:
    """Return each way to give the letters different digits whose weighted sum is the total.

    The letter with the largest weight is chosen first. The others can change the sum only a
    little, so few digits are possible for it.
    """
    letters = sorted(weights, key=lambda letter: -abs(weights[letter]))
    if not letters or len(letters) > base:
        return [] if letters or total else [{}]
    cost = 3 + len(letters) // 8 + weights[letters[0]].bit_length() // 1000
    # The least and the most that the letters from each one on can add.
    reach = [(0, 0)]
    for letter in reversed(letters):
        extreme = weights[letter] * (base - 1)
        reach.append((reach[-1][0] + min(0, extreme), reach[-1][1] + max(0, extreme)))
    reach.reverse()

    def choices(path: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
        letter, lacking = letters[len(path)], path[-1][1] if path else total
        weight, (least, most) = weights[letter], reach[len(path) + 1]
        low, high = int(letter in nonzero), base - 1
        if weight:
            ends = (lacking - most, lacking - least)[:: 1 if weight > 0 else -1]
            low, high = max(low, -(-ends[0] // weight)), min(high, ends[1] // weight)
        taken = {digit for digit, _ in path}
        return ((x, lacking - weight * x) for x in range(low, high + 1) if x not in taken)

    found = []
    for path in partial_paths(len(letters), choices):
        yield cost
        if len(path) == len(letters) and not path[-1][1]:
            yield 10 * cost
            found.append({letter: x for letter, (x, _) in zip(letters, path, strict=True)})
    return found
