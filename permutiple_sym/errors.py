"""The exceptions. Their own words are plain ASCII, and they quote the user's text as typed."""

from .pickling import PickledByPublicName


class PermutipleError(ValueError, metaclass=PickledByPublicName):
    """Input that the package refuses. It is the root of all its errors.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, PermutipleError
    >>> try:
    ...     Permutiple(87912, multiplier=1)
    ... except PermutipleError as error:
    ...     print(error)
    the multiplier must be above 1, not 1
    """


class NotAPermutipleError(PermutipleError):
    """A well-formed number or equation that fails Definition 1.

    Examples
    --------
    >>> from permutiple_sym import NotAPermutipleError, Permutiple
    >>> try:
    ...     Permutiple(87913, 4)
    ... except NotAPermutipleError as error:
    ...     print(error)
    87913 is not a permutiple for multiplier 4: dividing by 4 leaves remainder 1
    """

    def __init__(self, *reason: object, advice: str = "", in_short: str = "") -> None:
        # A report on a file gives the reason without the advice, and a certificate gives it short.
        self._reason = str(reason[0]) if reason else ""
        self._in_short = in_short or self._reason
        super().__init__(*([f"{self._reason}. {advice}"] if advice else reason))


class LimitError(PermutipleError):
    """Input past a size limit, or work past the budget that `work_budget` sets.

    Examples
    --------
    >>> from permutiple_sym import LimitError, with_length
    >>> try:
    ...     with_length(10**6, 2)
    ... except LimitError as error:
    ...     print(error)
    the length is past the limit of 100,000 digits
    """


class WrongTypeError(PermutipleError, TypeError):
    """An argument of the wrong type, such as a float where an integer belongs."""


class TrivialClaimError(PermutipleError):
    """A true equation with the multiplier 1, such as a table of multiples starts with."""


class TooManyError(LimitError, OverflowError):
    """A count that ``len`` cannot return."""


class NotDefinedError(PermutipleError, AttributeError):
    """An attribute that this object lacks, such as ``sigma`` where the length has symbols."""


class UnknownNameError(PermutipleError, KeyError):
    """A name that no check of a certificate has."""

    __str__ = PermutipleError.__str__


class MissingExtraError(PermutipleError, ImportError):
    """A feature whose optional dependency is not installed."""
