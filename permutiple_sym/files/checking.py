"""A whole file of claims, checked as it is read."""

import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import IO, Any, SupportsIndex, get_args

from ..algebra import PermutationLike
from ..errors import PermutipleError, WrongTypeError
from ..numerals.arguments import (
    DEFAULT_BASE,
    MultiplierLike,
    as_any_base,
    as_flag,
    as_multiplier,
    is_stated,
)
from ..progress import progress_bar
from ..reading.parts import ConditionsLike, listed_conditions
from ..reading.reader import Settings, TermKind, Written
from .decoding import lines_of
from .entry_verdicts import check_record
from .findings import Blank, FileRecord, Finding
from .layouts import Layout, read_entries
from .stated_settings import under_titles

FileSource = str | os.PathLike[str] | IO[Any] | Iterable[str]


def verify_file(
    source: FileSource,
    multiplier: MultiplierLike | Iterable[MultiplierLike] | None = None,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    terms: TermKind = "products",
    layout: Layout | None = None,
    written: Written | None = None,
    beyond_base: bool = False,
    sigma: PermutationLike | None = None,
    where: ConditionsLike | None = None,
) -> Iterator[Finding]:
    """Check every claim in a file, as it is read.

    It reads equations or numerals one to a line, lists of terms, b-files, and the command's
    own text, CSV and JSON. A line that cannot be read is reported, and the rest are checked.

    Parameters
    ----------
    source : path, open file, or list of str
        A string is a path. The encoding is found from the bytes.
    multiplier : int, Fraction, str or a list of these, optional
        A lone number must hold for each one. By default any whole one below the base will do.
    base : int, default 10
        The base of the claims that give none. It is needed if a title or a comment names another.
    terms : {"products", "multiplicands"}, default "products"
        What a lone number is.
    layout : {"lines", "list", "bfile"}, optional
        It settles a file that could be more than one of these.
    written : {"decimal", "base"}, optional
        Whether a lone number is a value in decimal, as in a b-file, or digits of the base, as
        on a line of its own.
    beyond_base, where : optional
        As for `verify`.
    sigma : permutation, optional
        Every claim must hold with it. A name such as ``"rho"`` is read at each claim's length.

    Yields
    ------
    Finding
        One for each claim, and for each line that is skipped. A blank line has none, and nor does
        a comment outside a table.

    Raises
    ------
    PermutipleError
        If the file is not text, has no claims, or needs a ``layout``.

    Notes
    -----
    See :doc:`/files`.

    Examples
    --------
    >>> from permutiple_sym import verify_file
    >>> for finding in verify_file(["Two claims", "87912 = 4 * 21978", "84 = 4 * 21"]):
    ...     print(finding)
    line 1: Two claims: skipped (a title)
    line 2: 87912 = 4 * 21978: true
    line 3: 84 = 4 * 21: false (4 * 21 is 84, which has other digits, so it is not a permutiple)
    >>> all(verify_file(["125874, 128574, 142587"], 2, terms="multiplicands"))
    True
    """
    if isinstance(source, bytes) or not isinstance(source, os.PathLike | Iterable):
        raise WrongTypeError(
            f"expected a path, an open file or a list of lines, not {type(source).__name__}"
        )
    _check_choice(terms, "terms", get_args(TermKind))
    _check_choice(layout, "layout", (None, *get_args(Layout)))
    _check_choice(written, "written", (None, *get_args(Written)))
    if isinstance(source, str | os.PathLike):
        Path(source).stat()  # a wrong path fails at the call
    if isinstance(multiplier, str) or not isinstance(multiplier, Iterable):
        multiplier = [] if multiplier is None else [multiplier]
    settings = Settings(
        tuple(map(as_multiplier, multiplier)),
        as_any_base(base) if is_stated(base) else base,
        terms,
        written,
        as_flag(beyond_base, "beyond_base"),
        listed_conditions(where) or None,
        list(sigma) if isinstance(sigma, Iterator) else sigma,
    )
    judged = read_and_judge(source, settings, layout)
    return (found for found in judged if isinstance(found, Finding))


def _check_choice(given: object, name: str, choices: tuple[object, ...]) -> None:
    if given not in choices:
        raise PermutipleError(f"{name} must be one of {', '.join(map(repr, choices))}")


def read_and_judge(
    source: FileSource, settings: Settings, layout: Layout | None
) -> Iterator[Finding | Blank]:
    """Account for every line of a file, in order."""
    has_claims = False
    with ExitStack() as stack:
        if isinstance(source, str | os.PathLike):
            source = stack.enter_context(Path(source).open("rb"))
        bar = progress_bar("verify", _size(source), unit="B", unit_scale=True)
        stack.enter_context(closing(bar))
        entries = read_entries(lines_of(source, bar.update), layout, settings.base)
        for entry in under_titles(entries, settings):
            for found in (
                check_record(entry, settings) if isinstance(entry, FileRecord) else [entry]
            ):
                has_claims |= isinstance(found, Finding) and found.verdict != "skipped"
                yield found
    if not has_claims:
        raise PermutipleError("the file has no claims")


def _size(source: Any) -> int | None:
    with suppress(AttributeError, OSError, ValueError):
        return os.fstat(source.fileno()).st_size or None
    return None
