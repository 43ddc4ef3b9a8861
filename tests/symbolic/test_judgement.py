"""A false claim is never judged true, however well it hides, and a counterexample is one."""

import pytest

from permutiple_sym.reading.parts import as_digits, claim_from_parts
from permutiple_sym.symbolic.judgement import judge

# A member too long to write out is compared only modulo the three factors of this.
PRIMES = 1_000_000_007 * (2**61 - 1) * (2**89 - 1)


def claim(product, multiplier, multiplicand, base, where, carries=None):
    """Read a claim as it stands: no condition is inferred."""
    read = claim_from_parts(
        f"({product})_{{{base}}}", f"({multiplicand})_{{{base}}}", multiplier, base, where
    )
    return read._replace(carries=carries and as_digits(carries.split(","), read.base.ring))


def like_1089(base, where):
    """Return a claim that is true just where its base is at least 3."""
    return claim(f"{base}-1,{base}-2,0,1", f"{base}-1", f"1,0,{base}-2,{base}-1", base, where)


def two_digits(where, carries=None):
    """Return 52 = 2 * 25 in base 8, and its like in each base 3k + 2. Its carries are 1 and 0."""
    return claim("2k+1,k", 2, "k,2k+1", "3k+2", where, carries)


# Each is true at its first allowed values, and has the counterexample that is given.
FALSE = {
    "the arithmetic": (lambda: claim("2k+1,k", 2, "k,2k+1", "4k+2", "k >= 0"), (1,)),
    "the arithmetic, with a product that is never too small": (
        lambda: claim("2k+1,k", 2, "k,2k+1", "k^2+3k+2", "k >= 0"),
        (1,),
    ),
    "the digits, though the arithmetic is right": (
        lambda: claim("1,2k", 2, "0,2k+1", "2k+2", "k >= 0"),
        (1,),
    ),
    "a claimed carry": (lambda: two_digits("k >= 0", "k+1,0"), (1,)),
    "a digit out of range": (lambda: like_1089("((k-50)^2+2)", "k >= 0"), (50,)),
    "the count of a block": (
        lambda: claim("8,7,[9]{k},1,2", 4, "2,1,[9]{k^2},7,8", 10, "k >= 0"),
        (2,),
    ),
    "the arithmetic of a block": (
        lambda: claim("8,7,[5]{k},1,2", 4, "2,1,[5]{k},7,8", 10, "k >= 0"),
        (1,),
    ),
    "the digits of a block, though the arithmetic is right": (
        lambda: claim("8,7,1,2,[4]{k}", 4, "2,1,7,8,[1]{k}", 10, "k >= 0"),
        (1,),
    ),
    "one of a few cases": (
        lambda: like_1089("((j-7)^2+(k-8)^2+2)", "0 <= j <= 10, 0 <= k <= 10"),
        (7, 8),
    ),
    "found only with the symbols in another order": (
        lambda: like_1089("((a-103)^2+(c-101)^2+(d-100)^2+2)", "a >= c, c >= d, d >= 100"),
        (103, 101, 100),
    ),
}


@pytest.mark.parametrize(("false", "counterexample"), FALSE.values(), ids=FALSE)
def test_a_claim_that_starts_true_is_refuted(false, counterexample):
    assert judge(false()) == ("false", false(), counterexample, ())


def test_a_true_claim_is_an_identity_or_has_each_case_checked():
    identity = two_digits("k >= 0", "1,0")
    assert judge(identity) == ("true", identity, None, ())
    few = claim("8,7,[9]{k},1,2", 4, "2,1,[9]{k^2},7,8", 10, "0 <= k <= 1")
    assert judge(few) == ("true", few, None, ((0,), (1,)))


@pytest.mark.parametrize(
    "true",
    [
        lambda: claim("2k+1,k", 2, "k,2k+1", "b", "b = 3k+2, k >= 0"),
        lambda: claim(
            "hp,hp-1,p-1,p", "h", "p,p-1,hp-1,hp", "a", "p >= 1, h >= 2, a = 6, a = hp+p"
        ),
    ],
    ids=["under an equation", "with the conditions in another order"],
)
def test_a_claim_can_be_an_identity_under_its_conditions(true):
    assert judge(true()).outcome == "true"


@pytest.mark.parametrize(("where", "counterexample"), [("k >= 0", (1,)), ("k = 0", (0,))])
def test_a_counterexample_is_false_as_typed_if_any_is(where, counterexample):
    # At k = 0 the only fault is a digit that is not written.
    false = claim("8,7,[10]{k},1,2", 4, "2,1,[10]{k},7,8", 10, where)
    assert judge(false) == ("false", false, counterexample, ())


def test_a_member_too_long_to_write_out_does_not_count_as_checked():
    # It is true at k = 0. At k = 2000 the multiplier is wrong, but not modulo any of the primes.
    false = claim("8,7,1,2,[0]{k}", f"4 + {PRIMES}k", "2,1,7,8,[0]{k}", 10, "k^2 = 2000k")
    assert judge(false) == ("undecided", false, None, ())


def test_conditions_that_nothing_meets_prove_nothing():
    assert judge(like_1089("b", "b >= j, j >= b + 1")).outcome == "undecided"
    assert judge(like_1089("b", "b > j, j > b, 3 <= b <= 4, 3 <= j <= 4")).outcome == "undecided"


def test_a_counterexample_that_is_not_found_does_not_make_a_claim_true():
    # The base is 2 at j = 70, k = 80.
    assert judge(like_1089("((j-70)^2+(k-80)^2+2)", "j >= 0, k >= 0")).outcome == "undecided"
