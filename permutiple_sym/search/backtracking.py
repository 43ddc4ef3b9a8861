"""Depth-first search with no recursion, so that depth is not limited.

A path is a list of choices. The search keeps one such list, and changes it as it goes.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def partial_paths(depth: int, choices: Callable[[list[T]], Iterable[T]]) -> Iterator[list[T]]:
    """Yield the path each time it grows, up to ``depth`` choices. It is the same list every time.

    ``choices(path)`` gives the ways to extend a path, in the order in which to try them.
    """
    path: list[T] = []
    stack = [iter(choices(path))] if depth else []
    while stack:
        del path[len(stack) - 1 :]
        try:
            path.append(next(stack[-1]))
        except StopIteration:
            stack.pop()
            continue
        yield path
        if len(path) < depth:
            stack.append(iter(choices(path)))


def full_paths(
    depth: int,
    choices: Callable[[list[T]], Iterable[T]],
    take: Callable[[list[T]], None],
    undo: Callable[[list[T]], None],
) -> Iterator[list[T]]:
    """Yield a copy of each path of ``depth`` choices, for a search that records what it has used.

    ``take(path)`` records the path's last choice, and ``undo(path)`` erases it just before it is
    dropped. ``choices(path)`` may read the record lazily: whenever it is asked for another choice,
    everything that was taken since it began has been undone.
    """
    path: list[T] = []
    stack = [iter(choices(path))] if depth else []
    while stack:
        if len(path) == len(stack):
            undo(path)
            path.pop()
        try:
            path.append(next(stack[-1]))
        except StopIteration:
            stack.pop()
            continue
        take(path)
        if len(path) == depth:
            yield path.copy()
        else:
            stack.append(iter(choices(path)))
