"""The exceptions. Their own words are plain ASCII, and they quote the user's text as typed."""

from .pickling import PickledByPublicName


class PermutipleError(ValueError, metaclass=PickledByPublicName):
    """The error for any input that the package refuses.

    It is a ``ValueError``, and the base class of :doc:`the package's other errors </errors>`. Its
    message names the cause.

    See Also
    --------
    NotAPermutipleError : The kind for well-formed input that is not a permutiple.
    LimitError : The kind for input that is too large, or takes too much work.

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
    """The error for a well-formed number or equation that is not a permutiple.

    The message says how it fails :ref:`Definition 1 <definition-1>`.

    See Also
    --------
    PermutipleError : The base class, which also covers input that cannot be read.
    verify : A false certificate in place of this error, for a claim given as text.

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
    """The error for input that is too large, or a call that takes more work than is allowed.

    The message says which of :doc:`the limits </limits>` was reached. Those on size are fixed, but
    the :term:`work budget` can be raised.

    See Also
    --------
    work_budget : Allow more work and memory.
    PermutipleError : The base class of all the package's errors.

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
