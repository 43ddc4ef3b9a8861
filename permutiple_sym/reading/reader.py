"""The one reader of claims, for ``verify``, ``parse``, the command, files and sets.

Text is cut into claims. Each is a lone numeral, an equation between numbers, or an equation with
symbols. Whatever the reader has to assume goes with the claim, for its verdict to say.
"""

import re
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from ..algebra import PermutationLike, as_permutation
from ..errors import NotAPermutipleError, PermutipleError
from ..numerals.arguments import DEFAULT_BASE, Multiplier, as_multiplier
from ..numerals.definition import (
    Claim,
    assumed_of_zeros,
    by_dividing,
    claims_about,
    fits_sigma,
    require_claim,
)
from ..numerals.radix import digits_of, quoted, value_of
from ..symbolic.claims import SymbolicClaim
from ..syntax.presentation import assumed_of_braces, assumed_of_marks, tidy
from ..syntax.refusals import with_advice
from ..syntax.remarks import assumed_of_remark, split_named_base, split_remarks
from ..syntax.typed_numerals import Numeral, agreed_base, as_numeral, assumed_of_numeral
from .equation_forms import is_equation, with_plain_signs
from .numeric_equations import read_if_plain_and_true, read_numbers
from .parts import ConditionsLike, listed_conditions, uses_symbols
from .splitting import split_claims, split_conditions
from .symbolic_equations import has_symbols, mentions_symbols, read_symbols, require_true

TermKind = Literal["products", "multiplicands"]
Written = Literal["decimal", "base"]


class Settings(NamedTuple):
    """What the caller says about a claim, apart from its text."""

    # A lone number must hold for each of these, and an equation must have one of them.
    multipliers: tuple[Any, ...] = ()
    # An integer, or a polynomial in any form.
    base: Any = DEFAULT_BASE
    terms: TermKind = "products"
    written: Written | None = None
    beyond_base: bool = False
    where: ConditionsLike | None = None
    # Of the multipliers that fit a lone number, only those with this σ are kept, if there are any.
    sigma: PermutationLike | None = None

    @property
    def has_symbols(self) -> bool:
        """Whether these settings make sense only for a claim with symbols."""
        return bool(listed_conditions(self.where)) or not self.has_numeric_base

    @property
    def has_numeric_base(self) -> bool:
        """Whether the base is no polynomial."""
        return isinstance(self.base, int) or not (
            isinstance(self.base, str) or uses_symbols(self.base)
        )


class Reading(NamedTuple):
    """What one equation or one lone number claims."""

    text: str
    # An equation has one, true or false. A lone number has one for each multiplier that fits.
    claims: tuple[Claim, ...] = ()
    # It stands instead of those, if the equation has symbols.
    family: SymbolicClaim | None = None
    # Why a lone number is no permutiple.
    failure: NotAPermutipleError | None = None
    # Sentences for the verdict, without their full stops.
    assumptions: tuple[str, ...] = ()

    def true_claims(self) -> list[Claim]:
        """Return the claims about numbers, or raise the reason why they are false."""
        if self.family is not None:
            raise PermutipleError(
                f"{quoted(self.text)} has symbols; type in their values, or give it to verify, "
                "conjugacy_classes (the command find) or ParametricPermutiple.parse"
            )
        if self.failure is not None:
            raise self.failure
        return list(map(require_claim, self.claims) if is_equation(self.text) else self.claims)


def read_claims(text: str, settings: Settings) -> list[Reading]:
    """Read every claim in a text, true or false, or say why the text cannot be read."""
    pieces = split_claims(text, settings.base if settings.has_numeric_base else None)
    return [reading for piece in pieces for reading in _read(piece, settings)]


def read_one(text: str, settings: Settings) -> Reading:
    """Read text that must hold a single claim, for at most one multiplier."""
    first, *others = read_claims(text, settings)
    if others:
        count, kind = "several" if others[1:] else "two", "claims" if "=" in text else "numbers"
        advice = "" if "=" in text else ", or give its base if it is a list of digits"
        raise PermutipleError(
            f"{quoted(text)} looks like {count} {kind}; give one at a time{advice}"
        )
    return first


def lone_number(text: str, settings: Settings) -> Numeral:
    """Read a number as digits of the base, unless it is said to be in decimal and can be."""
    base = int(settings.base)
    if settings.written != "decimal" or base == 10 or not re.fullmatch("[0-9, ]+", text):
        return as_numeral(text, settings.base)
    return as_numeral(digits_of(value_of(*as_numeral(text, 10)), base), base)


def about_numeral(numeral: Numeral, settings: Settings, text: str = "") -> Iterator[Reading]:
    """Find the equations that a lone number stands for, once for each multiplier that is given."""
    digits, base = numeral
    is_product = settings.terms == "products"
    given: list[Multiplier | None] = list(map(as_multiplier, settings.multipliers))
    for n in given or [None]:
        try:
            claims = claims_about(
                digits, n, base, is_product=is_product, beyond_base=settings.beyond_base
            )
        except NotAPermutipleError as error:
            nearest = (by_dividing(digits, n, base),) if n and is_product else ()
            yield Reading(text, nearest, failure=error)
            continue
        if settings.sigma is not None and len(claims) > 1:
            sigma = as_permutation(settings.sigma, "sigma", len(claims[0].product)).array_form
            claims = [claim for claim in claims if fits_sigma(claim, sigma)] or claims
        zeros = len(claims[0].multiplicand) - len(digits)
        yield Reading(text, tuple(claims), assumptions=assumed_of_zeros(zeros))


def _read(text: str, settings: Settings) -> list[Reading]:
    if not is_equation(text):
        return _read_lone_number(text, settings)
    is_plain = settings.base == 10 and not settings.multipliers and settings.where is None
    if is_plain and (printed := read_if_plain_and_true(text)):
        return [Reading(text, (printed.claim,), assumptions=printed.choices)]
    with with_advice(text):
        reading = _read_equation(text, settings)
    assumed = *reading.assumptions, *assumed_of_braces(text), *assumed_of_marks(text)
    return [reading._replace(assumptions=assumed)]


def _read_equation(text: str, settings: Settings) -> Reading:
    equation, conditions = split_conditions(tidy(text))
    body, base, remark = split_remarks(equation)
    body = with_plain_signs(body)
    if settings.has_symbols or mentions_symbols(conditions) or has_symbols(body):
        if re.search(r"\\overline ?\{ ?[A-Za-z] ?[A-Za-z0-9 ]+\}", text):
            raise PermutipleError(
                "letters side by side are a product, even under a bar; list the digits, as in "
                "(x,y)_b, or solve a puzzle with from_letters"
            )
        options = settings.base, settings.where, settings.multipliers
        return Reading(text, family=read_symbols(equation, conditions, *options))
    if conditions:
        conditions, closing_base = split_named_base(conditions)
        require_true(conditions)
        if closing_base is not None:
            settings = settings._replace(base=agreed_base([closing_base], settings.base))
    multipliers = list(map(as_multiplier, settings.multipliers))
    claim, choices = read_numbers(body, base, settings.base, multipliers)
    return Reading(text, (claim,), assumptions=(*choices, *assumed_of_remark(remark, claim.base)))


def _read_lone_number(text: str, settings: Settings) -> list[Reading]:
    if settings.has_symbols or uses_symbols(*settings.multipliers):
        raise PermutipleError(
            "with symbols, give a whole equation; a lone number needs an integer for its base, a "
            "number for its multiplier, and no conditions"
        )
    numeral = lone_number(text, settings)
    assumed = assumed_of_numeral(text, numeral.base)
    return [
        reading._replace(assumptions=(*reading.assumptions, *assumed))
        for reading in about_numeral(numeral, settings, text)
    ]
