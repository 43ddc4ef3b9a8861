"""One claim, one verdict: laws that hold for claims with blocks, fractions and conditions."""

import pickle
import random
import re
from itertools import islice, product

import pytest
import sympy
from reference import sample_count, value

from permutiple_sym import (
    LimitError,
    NotAPermutipleError,
    ParametricPermutiple,
    PermutipleError,
    Repeat,
    verify,
    verify_claim,
    work_budget,
)

# True claims. Each letter is a symbol, and the conditions come apart so that they can be shuffled.
FAMILIES = [
    ("87 9{k} 12 = 4 * 21 9{k} 78", []),
    ("87 9{j} 9{k} 12 = 4 * 21 9{j+k} 78", ["j >= 0", "k >= 0"]),
    ("87 9{k} 12 = 4 * 21 9{j} 9{k-j} 78", ["j >= 0", "k >= j"]),
    ("87 9{2j} 12 = 4 * 21 9{3k} 78", ["2j = 3k", "k >= 0", "j >= 0"]),
    ("4 (285714){k} 28571 = 3 * (142857){k+1}", ["k >= 0"]),
    ("(87 9{k} 12 0{j}){m+1} = 4 * (21 9{k} 78 0{j}){m+1}", ["m >= 0"]),
    ("65 9{k} 34 = 3/2 * 43 9{j} 56", ["j = k", "k >= 0"]),
    ("5 9{k} 40 = 12 * 4 9{k} 5", ["k >= 0"]),
    ("(b-1,b-2,[b-1]{j-k},0,1)_b = (b-1) * (1,0,[b-1]{j-k},b-2,b-1)_b", ["b >= 3", "j >= k"]),
    ("(b-1,b-2,[b-1]{k},0,1)_b = (b-1) * (1,0,[b-1]{k},b-2,b-1)_b", ["b != 5"]),
    ("(nm,nm-1,m-1,m)_b = n * (m,m-1,nm-1,nm)_b", ["b = (n+1)m", "n >= 2", "m >= 1"]),
    ("(nm,nm-1,m-1,m)_b = n * (m,m-1,nm-1,nm)_b", ["m >= 1", "n >= 2", "b = 6", "b = (n+1)m"]),
    ("(4b/5,4b/5-1,b/5-1,b/5)_b = 4 * (b/5,b/5-1,4b/5-1,4b/5)_b", ["5 | b", "b >= 5"]),
    ("(x,y)_b = 3/2 * (y,x)_b", ["2(xb+y) = 3(yb+x)", "0 < y", "y < x", "x < b"]),
    ("(x,y)_b = 2 * (y,x)_b", ["xb+y = 2(yb+x)", "y >= 1", "x > y", "b > x"]),
    # Allowed values for these two are found only with the symbols in another order.
    ("(x,y)_b = 2 * (y,x)_b", ["xb+y = 2(yb+x)", "y >= 6", "x > y", "b > x", "3 | x"]),
    ("(x,y)_b = 3/2 * (y,x)_b", ["2(xb+y) = 3(yb+x)", "0 < y", "y < x", "x < b", "3 | y+4"]),
    ("(m+1,m)_{2m+2} = (m+2)/(m+1) * (m,m+1)_{2m+2}", ["m >= 0"]),
    ("(m,m+1)_{2m+2} = (m+1)/(m+2) * (m+1,m)_{2m+2}", ["m >= 1"]),
    ("(b-2,1)_b = (b-1)/2 * (1,b-2)_b", ["b = 1 (mod 2)", "b >= 5"]),
    ("(3m,3m-1,[5m-1]{k},2m-1,2m)_{5m} = 3/2 * (2m,2m-1,[5m-1]{k},3m-1,3m)_{5m}", ["m >= 1"]),
    ("(nm-1,jm-1)_b = n/j * (jm-1,nm-1)_b", ["b = (n+j)m-1", "n > j", "j >= 1", "m >= 1"]),
    ("(j-1,n-1)_{n+j-1} = j/n * (n-1,j-1)_{n+j-1}", ["n > j", "j >= 1"]),
    ("(n,n-1,[b-1]{k},j-1,j)_b = n/j * (j,j-1,[b-1]{k},n-1,n)_b", ["b = n+j", "n > j", "j >= 1"]),
    ("(x,y)_{x+y+1} = (x+1)/(y+1) * (y,x)_{x+y+1}", ["x > y", "y >= 0"]),
    ("(x,0)_{jk+1} = (jk+1) * (0,x)_{jk+1}", ["j >= 1", "k >= 1", "x >= 1", "x <= jk"]),
]
SYMBOL = re.compile("(?!mod)[bjkmnxy]")
NAMES = "acghpqstuvwz"


def symbols_of(equation, conditions):
    return sorted(set(SYMBOL.findall(" ".join([equation, *conditions]))))


def random_claim(generator):
    """Take a true family, and often spoil a number, or drop, move or add a condition."""
    equation, conditions = generator.choice(FAMILIES)
    conditions, names = list(conditions), symbols_of(equation, conditions)
    for _ in range(generator.randrange(3)):
        x, y = generator.choice(names), generator.choice(names)
        small = generator.randint(0, 6)
        match generator.randrange(5):
            case 0:
                digit = generator.choice(list(re.finditer("[1-8]", equation)))
                equation = (
                    f"{equation[: digit.start()]}{int(digit[0]) + 1}{equation[digit.end() :]}"
                )
            case 1 if conditions:
                del conditions[generator.randrange(len(conditions))]
            case 2:
                conditions.append(f"{x} {generator.choice(['>=', '<=', '!=', '='])} {small}")
            case 3 if x != y:
                conditions.append(f"{x} {generator.choice(['>=', '<=', '='])} {y} + {small // 3}")
            case 4:
                conditions.append(f"{generator.choice([2, 3])} | {x} + {small}")
    return equation, conditions


def as_text(equation, conditions):
    return f"{equation} for {', '.join(conditions)}" if conditions else equation


def with_letters(text, replacements):
    return SYMBOL.sub(lambda letter: replacements[letter[0]], text)


def typed_in(text, point):
    return with_letters(text, {str(name): f"({number})" for name, number in point.items()})


def outcome_of(text):
    try:
        return verify(text).outcome
    except PermutipleError:
        return "refused"


def allowed_points(family, generator):
    symbols = list(family.symbols.values())
    is_allowed = sympy.lambdify(symbols, sympy.And(*family.where), "math")
    grid = list(product(range(-2, 16), repeat=len(symbols)))
    generator.shuffle(grid)
    allowed = (values for values in grid if is_allowed(*values))
    return [dict(zip(symbols, values, strict=True)) for values in islice(allowed, 3)]


def check_the_laws(equation, conditions, generator):
    text = as_text(equation, conditions)
    outcome, names = outcome_of(text), symbols_of(equation, conditions)

    renaming = dict(zip(names, generator.sample(NAMES, len(names)), strict=True))
    shuffled = generator.sample(conditions, len(conditions))
    assert outcome_of(with_letters(as_text(equation, shuffled), renaming)) == outcome, text

    if outcome == "true":
        family = ParametricPermutiple.parse(text)
        assert (verify(family).outcome, outcome_of(str(family))) == ("true", "true"), text
        names = {"ParametricPermutiple": ParametricPermutiple, "Repeat": Repeat}
        assert pickle.loads(pickle.dumps(family)) == eval(repr(family), names) == family, text
        for point in allowed_points(family, generator):
            assert outcome_of(typed_in(text, point)) == "true", typed_in(text, point)
        return outcome
    with pytest.raises(NotAPermutipleError if outcome == "false" else PermutipleError):
        ParametricPermutiple.parse(text)
    if outcome == "false":
        certificate = verify(text)
        member = typed_in(text, certificate.counterexample)
        # What has a digit out of range or a negative count is no numeral, and cannot be typed in.
        has_numerals = "Definition 1" in certificate
        assert outcome_of(member) in (["false"] if has_numerals else ["false", "refused"]), member
    return outcome


@pytest.mark.parametrize(("equation", "conditions"), FAMILIES, ids=str)
def test_the_laws_for_each_true_family(equation, conditions):
    assert check_the_laws(equation, conditions, random.Random(equation)) == "true"


@pytest.mark.parametrize("seed", range(sample_count(120)))
def test_the_laws_for_random_claims(seed):
    generator = random.Random(seed)
    check_the_laws(*random_claim(generator), generator)


def random_fraction_claim(generator):
    """Put polynomials in j and k into a family with the multiplier p/r, and often spoil it."""
    j, k = sympy.symbols("j k")
    r = generator.choice([1, 2, j, k + 1, j + k, j * k, 2 * j - k])
    p = r + generator.choice([1, j, k, j + k, j * k, j - k, r * k])
    m = generator.choice([1, 2, j, k + 1])
    two_digits = [p * m - 1, r * m - 1], (p + r) * m - 1
    four_digits = [p * m, p * m - 1, r * m - 1, r * m], (p + r) * m
    digits, base = generator.choice([two_digits, four_digits])
    parts = [p, r, base, *digits, *digits[::-1]]
    least = {j: generator.randint(0, 2), k: generator.randint(0, 2)}
    if generator.random() < 0.3:
        parts[generator.randrange(len(parts))] += (j - least[j]) * (k - least[k])
    return list(map(sympy.S, parts)), least


def is_a_permutiple(p, r, base, *digits):
    left, right = digits[: len(digits) // 2], digits[len(digits) // 2 :]
    has_numerals = base >= 2 and all(0 <= digit < base for digit in digits) and any(left)
    is_product = p > r > 0 and r * value(left, base) == p * value(right, base)
    return has_numerals and is_product and sorted(left) == sorted(right)


@pytest.mark.parametrize("seed", range(sample_count(90)))
def test_fractions_in_several_symbols_against_substitution(seed):
    parts, least = random_fraction_claim(random.Random(seed))
    p, r, base, *digits = parts
    left, right = digits[: len(digits) // 2], digits[len(digits) // 2 :]
    where = [symbol >= bound for symbol, bound in least.items()]
    certificate = verify_claim(left, right, f"({p})/({r})", base=base, where=where)
    parts_at = sympy.lambdify(list(least), parts, "math")
    grid = product(*(range(bound, bound + 6) for bound in least.values()))
    failures = [point for point in grid if not is_a_permutiple(*parts_at(*point))]
    assert (certificate.outcome == "false") == bool(failures), certificate.verdict
    if failures:
        point = [certificate.counterexample[symbol] for symbol in least]
        assert all(x >= bound for x, bound in zip(point, least.values(), strict=True))
        assert not is_a_permutiple(*parts_at(*point))


@pytest.mark.parametrize("seed", range(sample_count(60)))
def test_no_bound_of_the_users_is_moved(seed):
    generator = random.Random(seed)
    equation, conditions = generator.choice(FAMILIES)
    bounds = [f"{name} >= {generator.randint(-1, 3)}" for name in symbols_of(equation, conditions)]
    assert "inferred" not in verify(as_text(equation, bounds)).verdict


@pytest.mark.parametrize("seed", range(sample_count(60)))
def test_every_loop_ends_or_is_metered(seed):
    """Counts that are 0, or that conditions make so, are put anywhere among the blocks."""
    generator = random.Random(seed)
    counts = ["k", *generator.choices(["j", "k", "k-j", "2k", "0", "1", "jk"], k=2)]
    right = " ".join(f"9{{{count}}}" for count in generator.sample(counts, 3))
    conditions = generator.choice(
        ["k = 0, j = 0", "j = k, k >= 0", "j = 0, k >= 0", "k = 2j, j >= 0"]
    )
    with work_budget(0.1):
        text = f"87 9{{{'+'.join(counts)}}} 12 = 4 * 21 {right} 78 for {conditions}"
        assert verify(text).outcome == "true", text


def test_the_meter_stops_a_claim_that_takes_too_long():
    with work_budget(1e-6), pytest.raises(LimitError, match="budget"):
        verify("87 9{j} 9{k} 12 = 4 * 21 9{j+k} 78 for k = 0")


def test_a_family_whose_members_are_hard_to_find_can_be_rearranged():
    text = "(x,y)_b = 2 * (y,x)_b for xb+y = 2(yb+x), y >= 6, x > y, b > x, 3 | x"
    assert verify(text, pi="()")
    assert verify(text, pi="()", tau="(0,1)", beta="()").outcome == "false"
    assert "It reads" not in verify(text).verdict


@pytest.mark.parametrize("names", ["bmxy", "bmyx", "mbxy", "yxmb"])
def test_a_fraction_below_1_is_turned_over_whatever_its_symbols_are_called(names):
    # One member has m = 2 and b = 14, where (5,8) is 78 and (8,5) is 117.
    equation = "(y,x)_b = m/(m+1) * (x,y)_b"
    conditions = ["m(xb+y) = (m+1)(yb+x)", "m >= 2", "0 < y", "y < x", "x < b", "3 | y+4"]
    renaming = dict(zip("bmxy", names, strict=True))
    assert outcome_of(with_letters(as_text(equation, conditions), renaming)) == "true"
