"""Repeated blocks, held against the digits written out."""

import copy
import pickle
import random
from itertools import product

import pytest
import sympy
from reference import sample_count, value
from sympy.abc import b, j, k, m
from typesetting import compile_latex, document, needs

from permutiple_sym import (
    LimitError,
    NotAPermutipleError,
    ParametricPermutiple,
    Permutiple,
    PermutipleError,
    Repeat,
    latex_body,
    lift,
    verify,
    verify_claim,
    verify_file,
)

NINES = "87 9{k} 12 = 4 * 21 9{k} 78"
TRUE = [
    NINES,
    "3 0{k} 105 = 3 * 1 0{k} 035",
    "4 (285714){k} 28571 = 3 * (142857){k+1}",
    "(87 9{k} 12 0{j}){m+1} = 4 * (21 9{k} 78 0{j}){m+1}",
    "(b-1,b-2,[b-1]{k},0,1)_b = (b-1) * (1,0,[b-1]{k},b-2,b-1)_b",
    "(nm,nm-1,[b-1]{k},m-1,m)_b = n * (m,m-1,[b-1]{k},nm-1,nm)_b where b = (n+1)m, n >= 2, m >= 1",
]
MORE = [
    "87 9{k(k+1)/2} 12 = 4 * 21 9{k(k+1)/2} 78",
    "65 9{k} 34 = 3/2 * 43 9{k} 56",
    "(428571){2k} = 3 * (142857142857){k}",
    "87 9{k+j} 12 = 4 * 21 9{k} 9{j} 78",
    "87 9{k} 12 = 4 * 21 9{j} 78 for j = k",
    "87 9{(k-m)^2} 12 = 4 * 21 9{(k-m)^2} 78 for k >= 0, m >= 0",
    "(8712){k} (87912){j} = 4 * (2178){k} (21978){j}",
    "((2b-1)/3,[b-1]{k},(b-2)/3)_b = 2 * ((b-2)/3,[b-1]{k},(2b-1)/3)_b",
]
NOT_LINED_UP = ["87 (9{k}){m} 12 = 4 * 21 9{km} 78", "5 9{k} 40 = 12 * 4 9{k} 5"]
FALSE = {
    "7 4{k} 128 = 4 * 1 4{k} 782": {k: 1},
    "87 9{k} 12 = 4 * 21 9{j} 78": {j: 0, k: 1},
    "87 9{k} 12 = 4 * 21 9{k^2} 78": {k: 2},
    "87 9{k} 12 = 4 * 21 9{k + k(k-1)(k-2)(k-3)(k-4)(k-5)(k-6)} 78": {k: 7},
    "4{k} 8 = 2 * 2{k} 4": {k: 0},
    f"{NINES} for k >= -1": {k: -1},
    "(8712){k} = 4 * (2178){k} for k >= 0": {k: 0},
    "7 4{k} 128 = 4 * 1 4{k} 782 for k >= 10^30": {k: 10**30},
    "8712 4{k} = 4 * 2178 1{k} for k >= 10^30": {k: 10**30},
}
FAMILY = ParametricPermutiple([8, 7, Repeat(9, k), 1, 2], 4)


def written_out(entries, point):
    digits = []
    for each in entries:
        if isinstance(each, Repeat):
            digits += written_out(each.block, point) * int(each.times.subs(point))
        else:
            digits.append(int(sympy.S(each).subs(point)))
    return digits


def is_permutiple(left, right, multiplier, base):
    zeros = [0] * abs(len(left) - len(right))
    same_digits = sorted(left + zeros * (len(left) < len(right))) == sorted(
        right + zeros * (len(right) < len(left))
    )
    return same_digits and any(left) and value(left, base) == multiplier * value(right, base)


@pytest.mark.parametrize("text", [*TRUE, *MORE, *NOT_LINED_UP])
def test_a_true_claim_is_proved_and_reads_back(text):
    certificate, f = verify(text), ParametricPermutiple.parse(text)
    assert certificate.outcome == "true"
    rules = {check.rule for check in certificate.checks}
    assert {"Definition 1", "Definition 1, digits"} <= rules
    assert ("Theorem 1" in rules, "prove()" in str(certificate)) == (
        text not in NOT_LINED_UP,
        text in NOT_LINED_UP,
    )
    again = [ParametricPermutiple.parse(each) for each in (str(f), sympy.latex(f))]
    assert {f, *again, eval(repr(f)), pickle.loads(pickle.dumps(f)), copy.deepcopy(f)} == {f}
    assert str(pickle.loads(pickle.dumps(certificate))) == str(certificate)


@pytest.mark.parametrize("text", [*TRUE[:5], *NOT_LINED_UP])
def test_members_and_statements_agree_with_the_digits_written_out(text):
    f, certificate = ParametricPermutiple.parse(text), verify(text)
    for values in product(*((3, 7) if name == "b" else (0, 2) for name in f.symbols)):
        point = dict(zip(f.symbols.values(), values, strict=True))
        digits, p = written_out(f.digits, point), f.at(point)
        assert (list(p.digits), len(digits)) == (digits, f.length.subs(point))
        assert is_permutiple(
            digits, written_out(f.multiplicand_digits, point), p.multiplier, p.base
        )
        sides = [each.subs(point).doit() for each in certificate["Definition 1"].statement.args]
        assert sides == [value(digits, p.base)] * 2


@pytest.mark.parametrize(("text", "point"), FALSE.items())
def test_a_false_claim_is_refuted_in_integers(text, point):
    certificate = verify(text)
    assert (certificate.outcome, certificate.counterexample) == ("false", point)
    assert certificate.failures
    assert not any(check.statement.free_symbols for check in certificate.checks)
    with pytest.raises(NotAPermutipleError, match="fails at"):
        ParametricPermutiple.parse(text)


def test_a_failure_that_needs_every_symbol_above_0_is_found():
    found = verify("87 8{i*j*k*m*n} 12 = 4 * 21 8{i*j*k*m*n} 78").counterexample
    assert list(found.values()) == [1] * 5


def test_a_family_is_refused_where_one_number_is_needed():
    with pytest.raises(PermutipleError, match=r"\.at"):
        lift(FAMILY)


def test_the_command_and_a_file_agree(run):
    claims = [*TRUE, *list(FALSE)[:2]]
    assert [run("verify", each).code for each in claims] == [0] * 6 + [1] * 2
    assert [each.verdict for each in verify_file(claims)] == ["true"] * 6 + ["false"] * 2


def test_a_claim_that_is_true_only_where_it_is_allowed_is_proved_case_by_case():
    assert "finitely many" in str(verify("87 9{k} 12 = 4 * 21 9{k^2} 78 for k <= 1"))


def test_the_constructor_finds_the_multiplicand_and_the_conditions():
    assert str(FAMILY) == f"{NINES} for k >= 0"
    assert (FAMILY.multiplicand_digits, FAMILY.length) == ((2, 1, Repeat(9, k), 7, 8), k + 4)
    assert FAMILY.at(k=3) == Permutiple(8799912)
    assert sympy.latex(FAMILY).startswith(
        r"87\underbrace{9\cdots9}_{k}12 = 4 \cdot 21\underbrace{9\cdots9}_{k}78"
    )
    assert ParametricPermutiple("87 9{k} 12", 4) == FAMILY
    assert ParametricPermutiple([Repeat("428571", k)], 3).where == (k >= 1,)
    everywhere = ParametricPermutiple([b - 1, b - 2, Repeat(b - 1, k), 0, 1], b - 1, base=b)
    assert everywhere == ParametricPermutiple.parse(TRUE[4])
    assert everywhere.where == (b >= 3, k >= 0)
    nested = ParametricPermutiple([Repeat([8, 7, Repeat(9, k), 1, 2, Repeat(0, j)], m + 1)], 4)
    assert nested == ParametricPermutiple.parse(TRUE[3])


def test_or_says_to_give_the_multiplicand():
    digits = [5, Repeat(9, k), 4, 0]
    with pytest.raises(PermutipleError, match="give it as multiplicand="):
        ParametricPermutiple(digits, 12)
    assert ParametricPermutiple(digits, 12, multiplicand="4 9{k} 5").at(k=1).value == 5940
    with pytest.raises(NotAPermutipleError, match="fails at k = 1"):
        ParametricPermutiple([7, Repeat(4, k), 1, 2, 8], 4)


@pytest.mark.parametrize("name", ["sigma", "carries", "d", "c"])
def test_what_needs_a_fixed_length_points_to_at(name):
    with pytest.raises(PermutipleError, match=r"\.at\("):
        getattr(FAMILY, name)
    with pytest.raises(PermutipleError, match=r"\.at\("):
        verify(FAMILY, sigma="rho")


def test_a_repeat_is_a_value():
    block = Repeat([1, Repeat(b - 1, j), 7], k + 1)
    assert (block.block, block.times) == ((1, Repeat("b-1", "j"), 7), k + 1)
    assert {block, eval(repr(block)), pickle.loads(pickle.dumps(block))} == {block}
    assert (str(block), str(Repeat(9, k))) == ("[1,[b-1]{j},7]{k+1}", "9{k}")


@pytest.mark.parametrize(
    "numeral",
    [
        *("87 9{20} 12", "879{20}12", "87 (99){10} 12", "87 (9{4}){5} 12 0{0}"),
        *("(8,7,[9]{20},1,2)_10", r"87\underbrace{9\cdots9}_{20}12", [8, 7, Repeat(9, 20), 1, 2]),
    ],
    ids=str,
)
def test_a_plain_count_is_a_short_way_to_write_digits(numeral):
    assert Permutiple(numeral).value == int("87" + "9" * 20 + "12")
    certificate = verify_claim(numeral, "21 9{20} 78", 4)
    assert (certificate.outcome, certificate.reason) == ("true", "this is a permutiple")
    assert bool(certificate.assumptions) == (numeral == "879{20}12")


def test_round_brackets_in_a_list_stay_a_product():
    assert verify("(2{k}+1,(2-1){k})_{3k+2} = 2 * (k,2k+1)_{3k+2}").symbols.keys() == {"k"}
    assert ParametricPermutiple("(2{k}+1,(2-1){k})_{3k+2}", 2).digits == (2 * k + 1, k)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: verify("428571{k} = 3 * 142857{k}"), "last digit or all of it"),
        (lambda: verify("428571{2} = 3 * 142857{2}"), "last digit or all of it"),
        (lambda: verify("87 9{k} 12"), "give a whole equation"),
        (lambda: verify("(8,7,9{3},1,2)_10"), "square brackets"),
        (lambda: verify("(8,[9],k)_b = 2 * (k,9,8)_b"), "a count in braces"),
        (lambda: Repeat(9, -1), "0, 1, 2"),
        (lambda: Repeat(9, 1.5), "float"),
        (lambda: Repeat([], k), "at least one digit"),
        (lambda: Repeat(9, 2**k), "not a polynomial"),
        (lambda: Permutiple([8, 7, Repeat(9, k), 1, 2]), "count of a block"),
        (lambda: FAMILY.at(k=-1), "k >= 0"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(PermutipleError, match=message):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: FAMILY.at(k=10**30),
        lambda: Permutiple("87 9{1000000000000} 12"),
        lambda: Permutiple("((9{1000}){1000}){1000}"),
        lambda: Permutiple([Repeat(9, 10**30)]),
        lambda: verify("87 9{10^12} 12 0{k} = 4 * 21 9{10^12} 78 0{k}"),
        lambda: verify("87 9{k+10^12} 12 = 4 * 21 9{k+10^12} 78"),
        lambda: verify("((((9{k}){k}){k}){k}){k} = 2 * 1{k}"),
        lambda: verify("9{k} " * 17 + "= 2 * 1{k}"),
    ],
)
def test_what_is_too_large_is_refused(call):
    with pytest.raises(LimitError, match="past the limit"):
        call()


def random_claim(generator):
    """Join true pieces, regroup their blocks on one side, and often spoil a digit or a count."""

    def count():
        return generator.choice([k, j, k + 1, 2 * j, k * j, k**2, j + k])

    def piece(depth):
        t, kind = count(), generator.randrange(4 if depth else 3)
        if kind == 0:
            nines = generator.choice(
                [[Repeat(9, t)], [Repeat(9, t - t.subs(k, 0)), Repeat(9, t.subs(k, 0))]]
            )
            return [8, 7, Repeat(9, t), 1, 2], [2, 1, *nines, 7, 8]
        if kind == 1:
            return [4, Repeat([1, 0, 2, 5, 6, 4], t), 1, 0, 2, 5, 6], [
                Repeat([1, 0, 2, 5, 6, 4], t + 1)
            ]
        if kind == 2:
            return [7, 1, 2, 8, Repeat(0, t)], [1, 7, 8, 2, Repeat(0, t)]
        left, right = piece(depth - 1)
        return [Repeat(left, t), 8, 7, 1, 2], [Repeat(right, t), 2, 1, 7, 8]

    pieces = [piece(1) for _ in range(generator.randint(1, 2))]
    left, right = ([entry for each in pieces for entry in each[side]] for side in (0, 1))
    if generator.random() < 0.5:
        entry = right[place := generator.randrange(len(right))]
        if isinstance(entry, Repeat):
            right[place] = Repeat(entry.block, entry.times + generator.choice([k**2 - k, j * k, 1]))
        else:
            right[place] = generator.choice([Repeat(entry, 1 + k * (k - 1)), (entry + 1) % 10])
    return left, right


@pytest.mark.parametrize("seed", range(sample_count(30)))
def test_verdicts_against_writing_the_digits_out(seed):
    generator = random.Random(seed)
    left, right = random_claim(generator)
    least = {j: generator.randint(0, 1), k: generator.randint(0, 2)}
    certificate = verify_claim(left, right, 4, where=[x >= each for x, each in least.items()])

    def holds(point):
        return is_permutiple(written_out(left, point), written_out(right, point), 4, 10)

    assert certificate.outcome != "undecided"
    if certificate:
        assert all(holds({j: least[j] + x, k: least[k] + y}) for x in range(3) for y in range(3))
    else:
        assert not holds(certificate.counterexample)
        assert all(certificate.counterexample[x] >= least[x] for x in least)


@needs("amsmath.sty", "texlive-latex-base")
def test_the_latex_fits_an_article(tmp_path):
    block = str(36 * (10**58 - 1) // 59)  # the period of 36/59, which is 6 times a rotation
    long = [ParametricPermutiple([Repeat(block * copies, k)], 6) for copies in (1, 4)]
    families = [*map(ParametricPermutiple.parse, [*TRUE, MORE[-1], NOT_LINED_UP[0]]), *long]
    items = [*families, *map(verify, families), *map(verify, FALSE), Repeat(9, k)]
    assert compile_latex(document("\n\n".join(map(latex_body, items))), tmp_path) == []
