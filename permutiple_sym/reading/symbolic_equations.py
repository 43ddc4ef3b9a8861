"""An equation with symbols, such as ``87 9{k} 12 = 4 * 21 9{k} 78``, read with its conditions."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from ..errors import PermutipleError
from ..numerals.arguments import is_stated
from ..numerals.radix import in_words, quoted
from ..prover.arithmetic import ring_of, symbols_in, value_at
from ..symbolic.claims import SymbolicClaim
from ..symbolic.domains import samples
from ..symbolic.inferred_conditions import with_conditions
from ..symbolic.judgement import judge
from ..symbolic.writing import written_ratio
from ..syntax.brackets import inside_of, outline
from ..syntax.expressions import NO_WORD, TIMES, names_in
from ..syntax.numeral_syntax import digits_and_counts, parse_numeral, split_subscript
from ..syntax.presentation import tidy
from ..syntax.remarks import split_named_base, split_remarks
from .equation_forms import (
    Roles,
    is_decimal_run,
    is_plainly_a_numeral,
    operands_of,
    possible_roles,
    with_plain_signs,
)
from .missing_commas import is_true, read_unless_commas_are_missing
from .parts import (
    as_conditions,
    as_multiplier_parts,
    claim_from_parts,
    fixed_base,
    listed_conditions,
)

_COMMAND = re.compile(r"\\[dt]?frac|\\cdot|\\times")
_ARITHMETIC = re.compile(r"[-−+*/^²³]")
_IN_BRACES = re.compile(r"\{[^}]*")
_X_FOR_TIMES = re.compile(r"(?<=[0-9)} ])[xX](?= ?[0-9(])")
_NOT_IN_THE_EQUATION = (
    "the conditions are about {0}, which the equation lacks; if it is the base, write the "
    "numerals as in (8,7,1,2)_{0}"
)


def has_symbols(equation: str) -> bool:
    """Tell whether a letter stands where no digit can: in a base, in a count or in arithmetic.

    Elsewhere it is a digit, as in 91CC3B. The equation has plain signs.
    """
    if equation.lower() == equation.upper():  # it has no letter
        return False
    operands = operands_of(equation if "*" in equation else _X_FOR_TIMES.sub("*", equation))
    return any(_has_letter(text) for operand in operands for text in _expressions_of(operand))


def _has_letter(text: str) -> bool:
    return any(map(str.isalpha, _COMMAND.sub("", text)))


def _expressions_of(operand: str) -> Iterator[str]:
    """Yield the parts of an operand in which a letter is a symbol."""
    body, subscript = split_subscript(operand)
    if subscript:
        yield subscript
    if body.isalnum():
        return
    try:
        digits, counts = digits_and_counts(parse_numeral(body).entries)
    except PermutipleError:
        digits, counts = [], _IN_BRACES.findall(body)
    yield from counts
    for digit in digits:
        if _ARITHMETIC.search(digit) or ("," in body and re.fullmatch("[0-9]+[a-z]", digit)):
            yield digit
        else:
            yield from _IN_BRACES.findall(digit)


def require_true(conditions: str) -> None:
    """Check conditions that have no symbol, as a family has once numbers are typed into it."""
    read = as_conditions(conditions, ring_of((), ["x"]))
    if not all(condition.holds_at((0,)) for condition in read):
        raise PermutipleError(f"{quoted(conditions)} does not hold, so the claim says nothing")


def read_symbols(
    equation: str, conditions: str, base: Any, where: Any, multipliers: Sequence[Any]
) -> SymbolicClaim:
    """Read a tidy equation that must have one of the multipliers, if any are given."""
    equation, named_base = split_named_base(equation)
    where = listed_conditions(where)
    conditions, closing_base = split_named_base(conditions)
    signed = with_plain_signs(equation.replace("==", "="))
    if " x " in outline(equation) and "x" in signed and not re.search(TIMES, outline(equation)):
        raise PermutipleError(f"in {quoted(equation)} x is a symbol; write * for times")

    def read(roles: Roles) -> SymbolicClaim:
        above = "*".join(f"({factor})" for factor in roles.above) or "1"
        return with_letters_settled(
            roles.left,
            roles.right,
            above + "".join(f"/({divisor})" for divisor in roles.below),
            base,
            [*filter(None, [conditions]), *where],
            named_bases=[named_base, closing_base],
        )

    roles, *other_roles = _ranked_roles(signed)
    claim = read(roles)
    is_doubtful = _has_a_factor_like_a_numeral(roles) or any(is_true(read, x) for x in other_roles)
    if is_doubtful and not is_true(read, roles):
        raise PermutipleError(
            f"cannot tell the multiplier of {quoted(equation)} from its numerals; list their "
            "digits in brackets, with commas and a base, as in (8,7,a,1,2)_10"
        )
    _refuse_stray_letters(equation, roles, " ".join(map(str, [conditions, *where])))
    choices = [*claim.choices, *_assumed_of_division(signed, roles, claim)]
    choices += _assumed_of_operands(signed, roles)
    if not ("_" in signed or named_base or closing_base or is_stated(base)):
        choices += _assumed_of_base(claim)
    if not _in_equation(claim) and any(condition.is_equation for condition in claim.conditions):
        raise PermutipleError(_NOT_IN_THE_EQUATION.format(claim.symbols[0]))
    claim = _larger_first(claim._replace(choices=tuple(choices)), is_written_so=roles.stands_alone)
    given = [as_multiplier_parts(multiplier, claim.base.ring) for multiplier in multipliers]
    if given and not any(p * claim.r == r * claim.p for p, r in given):
        raise PermutipleError("the equation has another multiplier than the one given")
    return claim


def with_letters_settled(
    product: Any,
    multiplicand: Any,
    multiplier: Any,
    base: Any,
    where: Any,
    named_bases: Sequence[int | None] = (),
) -> SymbolicClaim:
    """Read the parts of a claim, where a letter may be a digit, as in ``(A,9,[A]{k})_11``.

    It stays a symbol if the claim is then true, since that says more.
    """
    conditions = listed_conditions(where)
    parts = product, multiplicand, multiplier, base, conditions, named_bases
    if letters := _possible_digits(*parts):
        with suppress(PermutipleError):
            if judge(with_conditions(as_symbols := claim_from_parts(*parts))).outcome == "true":
                return as_symbols
    if isinstance(multiplier, str) and multiplier.strip("() ") in letters:
        multiplier = int(multiplier.strip("() "), 36)
    others = multiplier, base, conditions, named_bases, "".join(letters)
    claim = read_unless_commas_are_missing(
        lambda left, right: claim_from_parts(left, right, *others),
        product,
        multiplicand,
        "".join(letters),
    )
    if not letters:
        return claim
    values = in_words([f"{letter} as the digit {int(letter, 36)}" for letter in letters])
    return claim._replace(choices=(*claim.choices, f"It reads {values}"))


def _possible_digits(
    product: Any,
    multiplicand: Any,
    multiplier: Any,
    base: Any,
    conditions: list[Any],
    named_bases: Iterable[int | None],
) -> list[str]:
    """Return the letters that the base has as digits, and that nothing shows to be symbols."""
    if not (isinstance(product, str) and isinstance(multiplicand, str)):
        return []
    digits, others = "", [str(condition) for condition in conditions]
    bases = [named for named in (*named_bases, base if is_stated(base) else None) if named]
    with suppress(PermutipleError):
        for numeral in map(tidy, (product, multiplicand)):
            body, subscript = split_subscript(numeral)
            digits += "".join(digits_and_counts(parse_numeral(body).entries)[0])
            others += _expressions_of(numeral)
            bases += filter(None, [subscript])
        if re.fullmatch("[A-Za-z]", factor := str(multiplier).strip("() ")):
            digits += factor
        else:
            others.append(factor)
        letters = set(re.findall("[A-Za-z]", digits)) - set("".join([*others, *map(str, bases)]))
        if letters and (radix := fixed_base(bases[0] if bases else 10, conditions)):
            return sorted(letter for letter in letters if int(letter, 36) < radix)
    return []


def _in_equation(claim: SymbolicClaim) -> set[int]:
    return symbols_in(*claim.digits, *claim.counts, claim.p, claim.r, claim.base)


def _assumed_of_base(claim: SymbolicClaim) -> list[str]:
    """Say that the base is 10, if one of the symbols might have been meant for it."""
    used = _in_equation(claim)
    unused = {symbol.name for place, symbol in enumerate(claim.symbols) if place not in used}
    if unused & {"b", "B"}:
        raise PermutipleError(_NOT_IN_THE_EQUATION.format("b"))
    return ["It reads the numerals in base 10"] if unused or symbols_in(*claim.digits) else []


def _assumed_of_division(equation: str, roles: Roles, claim: SymbolicClaim) -> list[str]:
    """Say how far a slash reaches, unless it plainly stands between two things."""
    if not roles.below or "/" not in equation:
        return []
    divisor = roles.below[0]
    is_one_thing = inside_of(divisor) is not None or re.fullmatch(r"[0-9]+|\\?[A-Za-z]", divisor)
    if is_one_thing and max(len(roles.above), len(roles.below)) == 1:
        return []
    divisors, ratio = in_words(list(map(quoted, roles.below))), written_ratio(claim.p, claim.r).text
    return [f"It divides by {divisors} alone, so the multiplier is {ratio}"]


def _refuse_stray_letters(equation: str, roles: Roles, other_text: str) -> None:
    """Refuse a remark, or an x for times, which here would be a factor that nothing else names."""
    body, _, remark = split_remarks(equation)
    if remark.isalpha() and not set(remark) <= set(NO_WORD.sub("", body + other_text)):
        raise PermutipleError(
            f"in a claim with symbols, {quoted(f'({remark})')} could be a remark or a factor; "
            "leave it out"
        )
    is_named_once = (equation + other_text).lower().count("x") == 1
    if is_named_once and _has_x_at_an_end(roles) and not re.search(TIMES, outline(equation)):
        raise PermutipleError(f"in {quoted(equation)} x could be a symbol; write * for times")


def _has_x_at_an_end(roles: Roles) -> bool:
    return any(
        re.search(r"[\w)] ?[xX]$|^[xX] ?[\w(]", factor) for factor in roles.above + roles.below
    )


def _assumed_of_operands(equation: str, roles: Roles) -> Iterator[str]:
    """Name a factor that may be a label or a times sign."""
    factors = (*roles.above, *roles.below)
    for factor in factors if len(factors) > 1 else ():
        is_at_an_end = equation.startswith(f"{factor} ") or equation.endswith(f" {factor}")
        if is_at_an_end and re.fullmatch(r"\(\w{1,3}\)", factor):
            yield f"It reads {quoted(factor)} as a factor, and not as a label"
    if "*" not in outline(equation) and any(re.search("[0-9)]x$", factor) for factor in factors):
        yield "It reads x as a symbol; write * for times"


def _larger_first(claim: SymbolicClaim, *, is_written_so: bool) -> SymbolicClaim:
    """Settle the conditions, with the numerals swapped if the multiplier is below 1."""
    if claim.p.is_ground and claim.r.is_ground:
        return with_conditions(claim.swapped if 0 < claim.p.const() < claim.r.const() else claim)
    # Symbols hide which it is. The form suggests one way round, and the members can overrule it.
    if claim.p == 1 or (not is_written_so and (claim.p - claim.r).LC < 0):
        claim = claim.swapped
    suggested = with_conditions(claim)
    if claim.r == 1 or _is_somewhere_above_1(suggested):
        return suggested
    other = with_conditions(claim.swapped)
    return other if _is_somewhere_above_1(other) else suggested


def _is_somewhere_above_1(claim: SymbolicClaim) -> bool:
    points = samples(claim)
    return any(0 < value_at(claim.r, point) < value_at(claim.p, point) for point in points)


def _has_a_factor_like_a_numeral(roles: Roles) -> bool:
    """Tell ``8712 = 4 * 2n78``, in which the plain number 4 has been taken for the multiplicand."""

    def bare(operand: str) -> str:
        return re.sub(r"\{[^{}]*\}|[][() ]", "", operand.partition("_")[0])

    numbers = [word for word in map(bare, (roles.left, roles.right)) if word.isdigit()]
    words = [word for word in map(bare, roles.above + roles.below) if word.isalnum()]
    return any(len(word) >= len(x) for word in words if not word.isdigit() for x in numbers)


def _ranked_roles(text: str) -> list[Roles]:
    """Return the ways to take an equation, starting with the operands most like numerals."""
    options = list(possible_roles(text, lambda operand: not is_plainly_a_numeral(operand)))
    if not options:
        raise PermutipleError(f"cannot read {quoted(text)}: expected one numeral on each side")
    options.sort(key=_likelihood, reverse=True)
    roles = options[0]
    sides = list(map(str.strip, text.split("=")))
    factors = [outline(factor) for factor in (*roles.above, *roles.below) if factor not in sides]
    left, right = (outline(numeral).partition("_")[0] for numeral in (roles.left, roles.right))
    is_bare_sum = any(re.search(".[-−–+]", part) for part in (left, right, *factors))
    if is_bare_sum or "+" in left + right or ("," in left) != ("," in right):
        raise PermutipleError(
            f"cannot read {quoted(text)}: put a multiplier with a sum, and a list of digits in "
            "brackets, as in (b-1)*(1,0,b-2,b-1)_b"
        )
    return options


def _likelihood(roles: Roles) -> tuple[bool, bool, int]:
    """Rank a choice of numerals. Beside ``(5 4)``, the operand ``(4 t)`` is a numeral too."""
    are_spaced = all(" " in (inside_of(text, "([") or "") for text in (roles.left, roles.right))
    return are_spaced, is_decimal_run(roles.right), len(roles.right)


def mentions_symbols(conditions: str) -> bool:
    """Tell conditions on symbols from those between numbers."""
    return bool(conditions) and bool(names_in(split_named_base(conditions)[0]))
