"""A law: a file that passes no longer does with one false claim, wherever that is put."""

import csv
import io
import json
import random
import re

import pytest
from reference import ROOT, terms

from permutiple_sym import PermutipleError, cyclic_numbers, same_digits, verify_file, with_length

TRUE = [str(each) for each in terms("A031877")[:3]]
FALSE_NUMBERS = ["1234", "87913", "12"]
FALSE_EQUATIONS = [
    *("87913 = 4 * 21978", "84 = 4 × 21", "21978x4=87921", "$87921 / 21978 = 4$"),
    *("(3,2)_5 = 2 * (1,3)_5", "8712 = 4 * 2178 (base 12)", "8712 = 4 * 2178; 9802 = 9 * 1089"),
    *("(b-1,b-2,0,2)_b = (b-1) * (1,0,b-2,b-1)_b for b >= 3", "87 9{k} 13 = 4 * 21 9{k} 78"),
]
FALSE_LINES = [
    *FALSE_NUMBERS,
    *FALSE_EQUATIONS,
    *("87913, 8712, 9801, 87912", "[8712, 9802],", "(8,7,9,1,3)", "87913 (a remark)", "87 913"),
    *(
        "87913 (dozenal)",
        "87913 # a false, product",
        '{"digits": [], "claim": "12"}',
        "87913, 8712, and 9801 (base 10)",
    ),
    *("8712 = 4 * 2178 = 8713", "Also 8712 = 4 * 2178 in base 9", "1234" * 25),
    *("- 84 = 4 * 21", "Example: 84 = 4 * 21", "See 84=4*21 too", '{"product": "1234"}'),
]
# Text that might pass for a header, a comment, a rule, a report, JSON or the start of a quotation.
AWKWARD = [
    *("", "ok", "product", "equation", "results", "claims", "#1", "# a note", "% a", "// a"),
    *("---", "```", "sep=;", "Known example: a", "A set (multiplier 2, base 10):", '"', '5" disk'),
    *("{", "[", '{"results": [', "n a(n)", "%S A031877", "…", "a,b;c|d"),
]
COMMANDS = [
    *(["find", 87912], ["find", 857142, "--limit", 1], ["lift", 8712]),
    *(["list", "--length", 4, "-m", 4], ["census", 87912]),
]


def passes(text):
    try:
        return all(verify_file(io.BytesIO(text.encode())))
    except PermutipleError:
        return False


def assert_every_place_is_checked(text, generator, tries=3):
    assert passes(text)
    lines = text.splitlines()
    for place in range(len(lines) + 1):
        for claim in generator.sample(FALSE_LINES, tries):
            spoilt = "\n".join([*lines[:place], claim, *lines[place:]])
            assert not passes(spoilt), spoilt


@pytest.mark.parametrize(
    "template",
    [
        "A title\n# a comment\n{0}\n\n{1} // and another\n{2}",
        "{0}, {1},\n{2}, {0}",
        "%I A031877\n%S A031877 {0},{1},\n%T A031877 {2}\n%N A031877 A name.",
        "# a b-file\n1 {0}\n2 {1}\n3 {2}\n4 {0}",
        "A title\nand more\n# a comment\nproduct\n{0}\n\n# the end",
        "A title\nnote;product\na;{0}\nb;{1}",
        "```\n| product | note |\n|---|---|\n| {0} | a |\n```",
        '[\n"{0}",\n{1},\n{{"product": {2}}}\n]',
        '{{"product": "{0}"}}\n{{"product": "{1}"}}',
    ],
)
def test_a_line_in_any_kind_of_file(template):
    assert_every_place_is_checked(template.format(*TRUE), random.Random(template), tries=8)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_line_in_the_commands_text(command, run):
    assert_every_place_is_checked(run(*command).out, random.Random(1))


def test_a_line_in_a_printed_set():
    for members in (same_digits(8712), with_length(4, "3/2"), cyclic_numbers(108, 2)[:1]):
        assert_every_place_is_checked(str(members), random.Random(2), tries=len(FALSE_LINES))


@pytest.mark.parametrize("name", ["fractions.csv", "fractions.json", "lift.csv", "lift.json"])
def test_a_line_in_stored_output(name):
    text = (ROOT / "tests" / "stored" / "0.2" / name).read_text(encoding="utf-8")
    assert_every_place_is_checked(text, random.Random(name))


def test_a_printed_set_may_list_families():
    families = [
        "87 9{k} 12 = 4 * 21 9{k} 78 for k >= 0",
        "(428571){k} = 3 * (142857){k} for k >= 1",
    ]
    text = "\n  ".join([str(same_digits(8712)), *families])
    assert [each.claim for each in verify_file(text.splitlines())][-2:] == families
    assert passes(text)


def test_long_counts_and_carries_are_no_claims(run):
    number = "87912" * 24
    assert passes(run("lift", number).out)
    assert passes(str(cyclic_numbers(108, 2)))
    assert passes(str(same_digits("87912" * 6)[:1]))
    assert passes(run("find", number, "--limit", 1).out)


@pytest.mark.parametrize(
    "line",
    [
        *("8712 = 4 * 2178 = 8713", "8712 = 4 * 2178  + 1", "8712 = 4 * 2178 000", "1234" * 25),
        *("Also 8712 = 4 * 2178 in base 9", "In base 12, 8712 = 4 * 2178.", "1 8712 = 4 * 2178"),
        *("So 8712 = 4 * 2178 in hex", "So 2 * 8712 = 4 * 2178", "So 8712 = 4 * 2178.5"),
        *("So 8712 = 4 * 2178 and 84=4*21", "So 8712 = 4 * 2178, and 84 = 4 * 21 too"),
        "So (2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2} for k >= -1.",
    ],
)
def test_a_report_drops_no_part_of_a_claim(line):
    assert not passes(f"My list (multiplier 4, base 10):\n  9801 = 9 * 1089\n{line}\nand so on")


def test_a_sentence_may_break_before_a_number():
    assert passes("Known example: 8712 = 4 * 2178. 2 more follow. In row\n1, ρ, is one.")


def test_a_report_names_the_numbers_that_it_ignores():
    lines = ["Known example: 8712 = 4 * 2178.", "See 9801 = 9 * 1089 on page 12."]
    first, second = verify_file(lines)
    assert (first.verdict, first.assumptions) == ("true", ())
    assert (second.verdict, second.assumptions) == ("true", ("It ignores the words 'on page 12'",))


LIFT = "(4t+8,4t+7,5t+9,t+1,t+2)_{5t+10} = 4 * (t+2,t+1,5t+9,4t+7,4t+8)_{5t+10} for t >= 0"
REPORT_ON_A_FAMILY = [
    f"Known example: {LIFT}.",
    "Equal digits are merged; distinguish_repeats=True (--distinguish-repeats) tells them apart.",
    "Class 1: β = ρ, v = [0,3,3,3,0], 4 members",
    f"  {LIFT}  (1,2)ψ^4  ρ  (0,3,3,3,0)",
    f"  permutiple  {LIFT}",
    "Exceptions, whose digits give further permutiples: 87912 = 4 * 21978 (t = 0, 1 more), "
    "8712 = 4 * 2178 (t = 1, 12 more) and (3,1)_5 = 2 * (1,3)_5 (t = 2, 3 more).",
]


def test_a_report_on_a_family_wherever_its_last_sentence_breaks():
    *lines, last = REPORT_ON_A_FAMILY
    claims = [*[LIFT] * 3, "87912 = 4 * 21978", "8712 = 4 * 2178", "(3,1)_5 = 2 * (1,3)_5"]
    for space in re.finditer("(?<![=*]) (?![=*])", last):
        found = verify_file([*lines, last[: space.start()], last[space.end() :]])
        checked = [
            (finding.claim.rstrip("., "), finding.verdict, finding.assumptions)
            for finding in found
            if finding.verdict != "skipped"
        ]
        assert checked == [(claim, "true", ()) for claim in claims]


@pytest.mark.parametrize("place", [0, 3, 4])
@pytest.mark.parametrize(("right", "wrong"), [("t >= 0", "t >= -2"), ("= 4", "= 3")])
def test_each_family_in_a_report_is_checked(place, right, wrong):
    lines = list(REPORT_ON_A_FAMILY)
    lines[place] = lines[place].replace(right, wrong)
    assert [finding.verdict for finding in verify_file(lines) if not finding] == ["false"]


def table(rows, separator, *, is_quoted):
    if not is_quoted:
        return "\n".join(map(separator.join, rows))
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize("separator", ",;\t|")
def test_a_row_with_any_other_cells(separator):
    generator = random.Random(separator)
    for _ in range(100):
        column, false = generator.choice([("product", FALSE_NUMBERS), ("claim", FALSE_EQUATIONS)])
        place = generator.randrange(3)

        def row(claim, others, place=place):
            return [*others[:place], claim, *others[place:]]

        rows = [row(each, generator.choices(AWKWARD, k=2)) for each in TRUE]
        rows.insert(0, row(column, ["id", "note"]))
        assert passes(text := table(rows, separator, is_quoted=True)), text
        # Above the header, a line that starts with a comment's mark is a comment.
        at = generator.randint(0, len(rows))
        others = generator.choices(AWKWARD if at else ["ok", "product", "a note"], k=2)
        rows.insert(at, row(claim := generator.choice(false), others))
        is_quoted = separator in claim or generator.random() < 0.5
        assert not passes(text := table(rows, separator, is_quoted=is_quoted)), text


def test_a_record_with_any_other_keys(run):
    generator = random.Random(4)
    own = run("verify", 8712, "--format", "json").out
    values = [*AWKWARD, [], {}, None, [{"product": 8712}], {"results": []}]
    for _ in range(100):
        document = json.loads(own)
        del document["results"][2:]
        others = {key: generator.choice(values) for key in generator.sample(AWKWARD[4:], 2)}
        pairs = [*others.items(), ("claim", generator.choice(FALSE_EQUATIONS + FALSE_NUMBERS))]
        record = dict(generator.sample(pairs, len(pairs)))
        document = generator.choice(
            [
                document | record,
                document | {"results": [*document["results"], record]},
                document | {"claims": [record]},
                document | {"more": {"rows": [1, record]}},
                document | {"note": generator.choice(FALSE_EQUATIONS)},
                [document, record],
            ]
        )
        assert not passes(text := json.dumps(document, indent=generator.choice([None, 1]))), text
    assert passes(own)
