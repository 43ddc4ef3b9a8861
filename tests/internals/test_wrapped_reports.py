"""A law: whatever its words, a sentence of ours with long numbers reads back with no claim."""

import random

import pytest

from permutiple_sym import ParametricPermutiple, verify_file
from permutiple_sym.notation.blocks import Math, Table, prose
from permutiple_sym.notation.plain_text import text_chunks

WORDS = ["these", "digits yield", "of which", "so far:", "in total,", "sizes", "Then", "remain."]
FAMILIES = [
    "87 9{k} 12 = 4 * 21 9{k} 78 for k >= 0",
    "7 9{i} 891 9{k-i-1} 2 = 4 * 1 9{i} 972 9{k-i-1} 8 for 0 <= i, i <= k-1",
    "(8712){j} 0{k} = 4 * (2178){j} 0{k} for j >= 1, k >= 0",
    "(3,[4]{k},1)_5 = 2 * (1,[4]{k},3)_5 for k >= 0",
]


def formula(text):
    return Math(text, text)


def read_back(*blocks):
    text = "\n".join(text_chunks(blocks))
    found = verify_file(text.splitlines())
    return [(each.claim, each.verdict) for each in found if each.verdict != "skipped"], text


def random_number(generator):
    digits = generator.choices("123456789", k=generator.choice([1, 3, 20, 45, 90, 130]))
    whole, listed = "".join(digits), ",".join(digits)
    forms = whole, f"-{whole}", f"{whole}/7", listed, f"({listed})", f"[{listed}]", f"{whole}k + 2"
    return generator.choice([str, formula])(generator.choice(forms))


def test_a_sentence_with_any_words_and_numbers():
    generator = random.Random(30)
    opening = prose("Known example: ", formula("8712 = 4 * 2178"), ".")
    for _ in range(300):
        parts = generator.choice([["Here"], [10 ** generator.randrange(130), " found"]])
        for _ in range(generator.randint(1, 6)):
            parts += [" ", generator.choice(WORDS), " ", random_number(generator)]
            parts += generator.choice([[], [","], [", ", random_number(generator)]])
        claims, text = read_back(opening, prose(*parts, generator.choice([".", " are left."])))
        assert claims == [("8712 = 4 * 2178", "true")], text


@pytest.mark.parametrize("family", FAMILIES)
def test_a_report_on_families_with_blocks(family):
    assert str(ParametricPermutiple.parse(family)) == family

    def report(row):
        return read_back(
            prose("Known example: ", formula(family), "."),
            prose("Class 1: ", formula("2k + 2"), " members, for ", formula("k >= 1"), "."),
            Table(["family", "members"], [[row, "k + 1"]]),
            prose(formula("3k + 2"), " members in all."),
        )[0]

    assert report(family) == [(family, "true")] * 2
    wrong = family.replace("= 4", "= 3").replace("= 2", "= 3")
    assert report(wrong) == [(family, "true"), (wrong, "false")]


@pytest.mark.parametrize(
    "sentence",
    [
        "With this multiplier, its digits give\n{0}\npermutiples in\n{0}\nconjugacy classes.",
        "{0}\nmembers in all;\n{0}\nmore are not shown.",
        "In every base the carries are\n(0,3,3,0),\nand σ = ρ.",
    ],
)
def test_a_number_that_an_earlier_release_left_alone_on_a_line(sentence):
    lines = ["Known example: 8712 = 4 * 2178.", *sentence.format("1234" * 25).splitlines()]
    assert all(verify_file(lines))
