"""The same claim, in any typed form, gets the same outcome wherever it is handed in."""

import csv
import io
import json
import random
from string import ascii_uppercase

import pytest
from reference import digits_of, multiplicand_of, random_permutiples, value

from permutiple_sym import (
    NotAPermutipleError,
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    from_letters,
    verify,
    verify_file,
)

# P is the product, Q the multiplicand, and N the multiplier, which D is twice.
EQUATIONS = [
    *("{P} = {N} * {Q}", "{P}={N}*{Q}", "{Q} × {N} = {P}", "{N} x {Q} = {P}", "{P} = {Q} · {N}"),
    *("{P}/{Q} = {N}", "{P} ÷ {N} = {Q}", "{N} = {P} / {Q}", "2 * {P} = {D} * {Q}"),
    *(r"${P} = {N} \cdot {Q}.$", r"\[{P}={N}\times {Q}\]", "{P} = {D}/2 * {Q}"),
    *(" {P}\t=\u00a0{N} *  {Q}.", "{P}＝{N}×{Q}", "{P} = {N} * {Q} (a remark)"),
]
SIDE_BY_SIDE = {"words": ["{P} = {N}({Q})", "2({P}) = {D}({Q})"], "lists": ["{P} = {N}{Q}"]}
UNREADABLE = [
    *("{P} = {Q}", "{P} = {N} * {Q}?", "{P} = {N} *", "{P} = {N} * {Q} = {P}"),
    *("{P} = {N} * {Q} (dozenal)", "{P} = {N}/0 * {Q}", "{P} = {N} * ({Q}"),
]
SYMBOLS = "0123456789" + ascii_uppercase
EXIT_CODES = {0: "true", 1: "false", 2: "unreadable"}


def outcome_of(call):
    try:
        return "true" if call() else "false"
    except NotAPermutipleError:
        return "false"
    except PermutipleError:
        return "unreadable"


def in_a_file(text):
    found = {each.verdict for each in verify_file(io.BytesIO(text.encode()))}
    return next(each for each in ("unreadable", "false", "true") if each in found)


def outcomes(text, run, parse=None):
    csv.writer(table := io.StringIO()).writerows([["claim"], [text]])
    found = {
        "verify": outcome_of(lambda: verify(text)),
        "command": EXIT_CODES[run("verify", "--", text).code],
        "line": in_a_file(f"A title\n{text}"),
        "cell": in_a_file(table.getvalue()),
        "string": in_a_file(json.dumps([text])),
    }
    return found | ({"parse": outcome_of(lambda: parse(text))} if parse else {})


def assert_all(found, expected, text):
    assert found == dict.fromkeys(found, expected), text


def claims(seed):
    """Yield true claims, and the same with the product's digits shuffled."""
    generator = random.Random(seed)
    for digits, n, base in random_permutiples(60, seed):
        # In shorter claims, the multiplicand could be taken for the multiplier.
        if len(digits) > 3 and (other := multiplicand_of(digits, n, base))[0]:
            shuffled = tuple(generator.sample(digits, len(digits)))
            for product in (digits, shuffled):
                yield product, other, n, base, "true" if product == digits else "false"


CLAIMS = list(claims(2))


def word(digits):
    return "".join(SYMBOLS[each] for each in digits)


def spell_as_list(digits):
    return f"({','.join(map(str, digits))})"


def filled(form, product, multiplicand, n):
    return form.format(P=product, Q=multiplicand, N=n, D=2 * n)


def with_base(text, base):
    return text if base == 10 else f"{text} (base {base})"


def takes_words_after(form):
    return not form.endswith(("$", "]", ".", "remark)", "(dozenal)"))


def test_equations_in_numbers(run):
    generator = random.Random(1)
    for product, other, n, base, truth in CLAIMS[:30]:
        spellings = [
            (SIDE_BY_SIDE["lists"], lambda digits, b=base: f"{spell_as_list(digits)}_{b}"),
            (SIDE_BY_SIDE["lists"], lambda digits, b=base: f"{spell_as_list(digits)}_{{{b}}}"),
            ([], lambda digits, b=base: f"{word(digits)}_{b}"),
            ([], lambda digits, b=base: f"{word(digits)}(b{b})"),
        ]
        for forms, expected in ((EQUATIONS, truth), (UNREADABLE, "unreadable")):
            more, spell = generator.choice(spellings)
            form = generator.choice(forms + more if forms is EQUATIONS else forms)
            text = filled(form, spell(product), spell(other), n)
            assert_all(outcomes(text, run, Permutiple.parse), expected, text)


@pytest.mark.parametrize("form", [*EQUATIONS, *SIDE_BY_SIDE["words"], *UNREADABLE])
def test_every_form_in_digits_and_in_letters(form, run):
    for product, other, n, base, truth in random.Random(form).sample(CLAIMS, 2):
        expected = "unreadable" if form in UNREADABLE else truth
        if not takes_words_after(form):
            product, other, n, base = (8, 7, 1, 2), (2, 1, 7, 8), 4 if truth == "true" else 3, 10
        text = with_base(filled(form, word(product), word(other), n), base)
        assert_all(outcomes(text, run, Permutiple.parse), expected, text)

        # A puzzle's claim is true if these digits are among its solutions.
        letters = (word(10 + digit for digit in each) for each in (product, other))
        puzzle = with_base(filled(form, *letters, n), base)
        solved = outcome_of(
            lambda puzzle=puzzle, pair=(product, other): (
                pair in [(p.digits, p.multiplicand_digits) for p in from_letters(puzzle)]
            )
        )
        assert solved == expected, puzzle


def is_permutiple(number):
    digits = digits_of(number, 10, len(str(number)))
    return any(multiplicand_of(digits, n, 10) for n in range(2, 10))


@pytest.mark.parametrize(
    "form",
    [
        *("{0}", "{0:,}", "${0}$", "{0}_10", "{0} (a remark)", "{0} in base 10."),
        *("{0}, {1}", "[{0}, {1}],", "{0};{1}", "{0}    {1}", "{0}\t{1}", "{0:,}, {1:,}, ..."),
    ],
)
def test_lone_numbers_and_lists(form, run):
    for numbers in ((8712, 9801), (8713, 9801), (87912, 87913)):
        text, is_list = form.format(*numbers), "{1" in form
        expected = all(map(is_permutiple, numbers if is_list else numbers[:1]))
        found = outcomes(text, run, None if is_list else Permutiple.parse)
        assert_all(found, "true" if expected else "false", text)


@pytest.mark.parametrize("form", [EQUATIONS[0], *EQUATIONS[2:7], "{P} = {N}{Q}", *UNREADABLE[:4]])
def test_equations_with_symbols(form, run):
    n = random.Random(form).choice([2, 2, 3])
    holds = all(
        value((2 * k + 1, k), 3 * k + 2) == n * value((k, 2 * k + 1), 3 * k + 2) for k in range(9)
    )
    expected = "unreadable" if form in UNREADABLE else "true" if holds else "false"
    text = filled(form, "(2k+1,k)_{3k+2}", "(k,2k+1)_{3k+2}", n)
    assert_all(outcomes(text, run, ParametricPermutiple.parse), expected, text)


@pytest.mark.parametrize("digit", [9, 8])
def test_equations_with_repeated_blocks(digit, run):
    members = [((8, 7, *[digit] * k, 1, 2), (2, 1, *[digit] * k, 7, 8)) for k in range(9)]
    holds = all(multiplicand_of(product, 4, 10) == other for product, other in members)
    text = f"87 {digit}{{k}} 12 = 4 * 21 {digit}{{k}} 78 for k >= 0"
    assert_all(outcomes(text, run, ParametricPermutiple.parse), "true" if holds else "false", text)
