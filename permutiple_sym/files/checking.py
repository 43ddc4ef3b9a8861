"""A whole file of claims, checked as it is read."""

from __future__ import annotations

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
    """Check every claim in a file, and yield a finding for each as it is read.

    The file may hold equations or numerals one to a line, a list of terms, an OEIS b-file, a table,
    JSON, or what the ``permutiple`` command prints. A line that cannot be read is reported, and the
    rest are still checked. A *lone number* is one that stands without an equation.

    Parameters
    ----------
    source : path, open file, or list of str
        The file, or its lines. A single string is a path. The encoding is found from the bytes.
    multiplier : Multipliers, optional
        A lone number must be a permutiple for each multiplier given. By default, any one whole
        multiplier below the base will do.
    base : int, default 10
        The base of the claims that name none. If a title or a comment names another base, you must
        give that base here, or the claims below it are unreadable.
    terms : {"products", "multiplicands"}, default "products"
        Whether a lone number is the product, such as 8712, or the multiplicand, such as 2178.
    layout : Layout, optional
        How to read a file that could mean two things. For instance, ``1 105`` is the number 1105
        with ``"lines"``, and an index and a term with ``"bfile"``.
    written : {"decimal", "base"}, optional
        Whether a lone number is a value in decimal, or digits of the base. By default it is a value
        in a b-file or a record, and digits anywhere else.
    beyond_base : bool, default False
        Whether a lone number may have a whole multiplier of any size, as 702 has 26.
    sigma : PermutationLike, optional
        A :term:`digit permutation` that every claim must have. A name such as ``"rho"`` is read at
        each claim's own length.
    where : ConditionsLike, optional
        Conditions on the symbols, which are applied to every claim.

    Yields
    ------
    Finding
        One for each claim, and one for each line that is skipped or unreadable. Blank lines yield
        nothing, and neither do ordinary comments outside a table.

    Raises
    ------
    PermutipleError
        If the file is not text, has no claims, or cannot be read without a ``layout``. These errors
        come while you iterate, and not at the call.

    See Also
    --------
    verify : Check one claim, and get a certificate with every check.
    Permutiple.parse : Read one true equation as a value.

    Notes
    -----
    :doc:`Files of claims </files>` describes each kind of file.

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
