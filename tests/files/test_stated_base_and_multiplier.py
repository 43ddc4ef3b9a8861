"""A law: what a file says about the base or the multiplier is used, or stops the claim."""

import io
import json
import random

import pytest

from permutiple_sym import verify_file

# Each holds in just one of the bases 8, 9, 10 and 12, and has digits that all four allow.
EQUATIONS = [("52", 2, "25"), ("71", 4, "17"), ("3105", 3, "1035"), ("416", 3, "146")]
NUMBERS = [8712, 9801, 5346, 857142, 1234]
IN_WORDS = {8: "eight", 9: "nine", 12: "twelve"}
NAMES = {8: "octal", 9: "nonary", 12: "dozenal"}

PHRASES = {
    "base": [
        *("Permutiples in base {0}", "Base-{0} results", "BASE: {0}", "The base is $b = {0}$"),
        *("Some, in base {word}", "The {name} ones", "With radix={0}", "Those for b = {0}"),
        *("The (4,{0})-permutiples", "In bases {0} and 16", "Found in base{0}."),
        *("Base is equal to {0}", "Some {0}-ary permutiples"),
    ],
    "multiplier": [
        *("Permutiples with multiplier {0}", "Multiplier: {0}", "Those with n = {0}"),
        *("The ({0},10)-permutiples", "With a factor of {0}", "Some {0}-palintiples"),
        "Numbers that are {0} times a permutation of their digits",
    ],
}
OTHER_NAMES = {
    "base": ["b", "radix", "bsae", "Bases", "numberBase", "number base", "basis"],
    "multiplier": ["n", "k", "factor", "multipler", "Mulitplier", "mult", "the multiplier"],
}
# WORDS is a phrase, NAME the topic or another name for it, and VALUE its value.
WITH_WORDS = [
    *("WORDS\nCLAIM", "# WORDS\n\nCLAIM", "A title\n% WORDS\nCLAIM", "CLAIM  // WORDS"),
    *("A title # WORDS\nCLAIM", "WORDS\nclaim\nCLAIM", "id;claim\n# WORDS\n1;CLAIM"),
    *("WORDS\nand more\nid\tclaim\n1\tCLAIM", 'WORDS\n["CLAIM"]', "\\[ % WORDS\nCLAIM\n\\]"),
    *('{"title": "WORDS", "claims": ["CLAIM"]}', '{"claims": ["CLAIM"], "notes": ["WORDS"]}'),
    *('{"about": {"text": "WORDS"}, "rows": [{"claim": "CLAIM"}]}', "CLAIM\n# WORDS"),
]
WITH_A_NAME = [
    *("claim,NAME\nCLAIM,VALUE", "| NAME | claim |\n|---|---|\n| VALUE | CLAIM |"),
    *('{"NAME": VALUE, "claims": ["CLAIM"]}', '[{"claim": "CLAIM", "NAME": "VALUE"}]'),
    '{"results": ["CLAIM"], "run": {"settings": {"NAME": VALUE}}}',
    '[{"claim": "CLAIM", "source": {"NAME": VALUE}}]',
]
WITH_THE_TOPIC = [
    '{"NAME": VALUE}\n{"claim": "CLAIM"}',
    '[{"NAME": VALUE}, "CLAIM"]',
    '{"NAME": [VALUE, VALUE], "claims": ["CLAIM"]}',
    '{"NAME VALUE": [{"claim": "CLAIM"}], "results": []}',
    '{"NAME": VALUE, "claims": ["CLAIM"',
    "NAME,VALUE\nclaim\nCLAIM",
    "(3,1)_5 = 2 * (1,3)_5\nNow for the NAME VALUE:\nCLAIM",
    "claim,NAME_VALUE\nCLAIM,",
    "My list (sorted, NAME VALUE, base 10):\n  CLAIM",
]
WITH_A_KEY = [
    '{"NAME": VALUE, "claims": ["CLAIM"]}',
    '{"results": [{"claim": "CLAIM"}],\n"NAME": "VALUE"}',
    '{"title": "a", "NAME": VALUE, "rows": [{"equation": "CLAIM"}]}',
    '{"data": {"more": {"claims": ["CLAIM"]}}, "NAME": VALUE}',
    '{"NAME": 7, "groups": [{"claims": ["CLAIM"], "NAME": VALUE}, {"NAME": 6, "claims": []}]}',
    '{"NAME": 7, "claims": []}\n{"NAME": VALUE, "claims": ["CLAIM"]}',
]


def findings(text, **options):
    found = verify_file(io.BytesIO(text.encode()), **options)
    return [each for each in found if each.verdict != "skipped"]


def verdicts(text, **options):
    return [each.verdict for each in findings(text, **options)]


def random_claim(topic, generator):
    """Return a claim, a value for the topic, and the claim's verdict with that value."""
    if topic == "base":
        (product, n, multiplicand), value = (
            generator.choice(EQUATIONS),
            generator.choice([8, 9, 12]),
        )
        claim = f"{product} = {n} * {multiplicand}"
        holds = int(product, value) == n * int(multiplicand, value)
    else:
        number, value = generator.choice(NUMBERS), generator.choice([2, 4, 5, 9])
        claim, quotient = str(number), str(number // value)
        holds = number % value == 0 and sorted(quotient.zfill(len(claim))) == sorted(claim)
    return claim, value, "true" if holds else "false"


def filled(template, topic, claim, value, generator):
    words = generator.choice(PHRASES[topic]).format(
        value, word=IN_WORDS.get(value), name=NAMES.get(value)
    )
    name = generator.choice([topic, *OTHER_NAMES[topic]]) if template in WITH_A_NAME else topic
    if template in WITH_A_KEY:
        name = generator.choice([topic, topic.title()])
    for mark, text in {"WORDS": words, "NAME": name, "VALUE": str(value), "CLAIM": claim}.items():
        template = template.replace(mark, text)
    return template


@pytest.mark.parametrize("topic", PHRASES)
@pytest.mark.parametrize("template", [*WITH_WORDS, *WITH_A_NAME, *WITH_THE_TOPIC])
def test_it_is_used_or_stops_the_claim(template, topic):
    generator = random.Random(template + topic)
    for _ in range(40):
        claim, value, right = random_claim(topic, generator)
        found = findings(text := filled(template, topic, claim, value, generator))
        if template == "CLAIM\n# WORDS":  # the claim is reported before the comment is read
            found = found[-1:]
        else:
            found = [
                each for each in found if claim in each.claim and "{" not in each.claim
            ] or found
        assert {each.verdict for each in found} in ({right}, {"unreadable"}), text


@pytest.mark.parametrize("topic", PHRASES)
@pytest.mark.parametrize("template", WITH_A_KEY)
def test_a_key_beside_the_claims_is_used(template, topic):
    generator = random.Random(template + topic)
    for _ in range(20):
        claim, value, right = random_claim(topic, generator)
        (found,) = findings(text := filled(template, topic, claim, value, generator))
        assert found.verdict == right, text
        assert f"It takes the {topic} {value} from line" in str(found)


@pytest.mark.parametrize("topic", PHRASES)
@pytest.mark.parametrize("template", WITH_WORDS)
def test_the_option_settles_what_words_say(template, topic):
    generator = random.Random(template + topic)
    for _ in range(20):
        claim, value, right = random_claim(topic, generator)
        text = filled(template, topic, claim, value, generator)
        assert verdicts(text, **{topic: value}) == [right], text


@pytest.mark.parametrize("topic", PHRASES)
@pytest.mark.parametrize(
    "template", [*WITH_WORDS, *WITH_A_KEY, *WITH_A_NAME[2:3], *WITH_A_NAME[4:]]
)
def test_a_claim_that_gives_its_own_is_left_alone(template, topic):
    generator = random.Random(template + topic)
    own = ["(3,1)_5 = 2 * (1,3)_5", "8712 = 4 * 2178 (base 10)", "8712₁₀ = 4 × 2178₁₀"]
    own.append("(2k+1,k)_b = 2 * (k,2k+1)_b for b = 3k+2, k >= 1")
    for claim in own:
        text = filled(template, topic, claim, generator.choice([8, 9, 12]), generator)
        assert verdicts(text) == ["true"], text


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ('{"base":12,"claims":["8712 = 4 * 2178"]}', 1, "It takes the base 12"),
        ('{"multiplier":5,"results":[{"product":8712}]}', 1, "It takes the multiplier 5"),
        ('{"base":8,"claims":["52 = 2 * 25"]}', 0, "1 true"),
        ('{"title":"a","base":9,"rows":[{"equation":"71 = 4 * 17"}]}', 0, "1 claim:"),
        ('{"base":12,"data":{"all":["A1 = 2 * 1A"]},"results":[]}', 1, "A1 = 2 * 1A: false"),
        ('{"multiplier":5,"claims":["8712 = 4 * 2178"]}', 0, "does not check multiplier"),
        ('{"base":8,"base":9,"claims":["52 = 2 * 25"]}', 2, "both base 8 and base 9"),
        ("Permutiples in base 12\n8712 = 4 * 2178", 2, "--base 12"),
        ("Permutiples in base b\n8712", 2, "--base"),
        ("# Anagrams in base 3, written in base 10\n1 64\n2 192\n3 208", 2, "--base 3"),
        ("product,note\n8712,in base 12", 2, "--base 12"),
        ("multiplier,number\n2,8712\n3,9801\n4,87912", 2, "no column called product"),
        ("A title\nradix\tterm\n2\t8712\n3\t9801\n4\t87912", 2, "no column called product"),
        ("# multiplier product\n2 8712\n3 9801\n4 87912", 2, "commas or tabs"),
        ("multiplier,A031877,note\n2,8712\n3,9801\n4,87912", 2, "no column called product"),
        ("carries,number\n330,8712", 2, "no column called product"),
        ("equation,radix\n8712 = 4 * 2178,１２", 2, "name it base"),
        ("In base‑１２\n8712", 2, "--base 12"),
        ("product,multipler\n8712,5", 2, "name it multiplier"),
        ("product,multipler\n8712,4", 2, "name it multiplier"),
    ],
)
def test_what_the_command_says(text, code, words, run, tmp_path):
    (tmp_path / "claims").write_text(text)
    outcome = run("verify", "--file", tmp_path / "claims")
    assert (outcome.code, words in outcome.out) == (code, True)
    assert not code or ": true" not in outcome.out


@pytest.mark.parametrize(
    "text",
    [
        "Permutiples in base 10, 4 digits, multipliers 2 to 9\n8712",
        "From the database, base case, by binary search\n8712",
        "# Table of n, a(n) for n = 1..3\n1 8712\n2 9801\n3 87912",
        "# 52 = 2 * 25 (base 8)\n8712",
        "# base 5\n(3,1)_5\n# base 10\n8712\n# base 8",
        "Permutiples in base 12\n8712 # base 10",
        "%S A031877 8712,9801\n%Y A031877 Cf. A173951 (base 3).",
        "equation,radix\n8712 = 4 * 2178,1.0E+01\n8712 = 4 * 2178,10.0",
        "Permutiples, base 10\n8712, 9801",
        "product,date,case,based on\n8712,2024,3,Ball",
        "A set (multiplier 2, base 5):\n  (3,1)_5 = 2 * (1,3)_5\nKnown example: 8712 = 4 * 2178.",
    ],
)
def test_words_that_change_nothing(text):
    assert set(verdicts(text)) == {"true"}


def test_an_option_does_not_overrule_what_a_file_plainly_says():
    for text in ("In base 12\n8712 = 4 * 2178", '{"base": 12, "claims": ["8712 = 4 * 2178"]}'):
        assert verdicts(text, base=10) == ["unreadable"]
    for text in ("With multiplier 5\n8712", '{"multiplier": 5, "claims": [8712]}'):
        assert verdicts(text, multiplier=4) == ["unreadable"]
    assert verdicts("With b = 12 pages\n8712", base=10) == ["true"]


@pytest.mark.parametrize(
    "command",
    [
        *(["find", 87912], ["find", 87912, "--limit", 1], ["lift", 8712], ["list", "--length", 4]),
        *(["find", "(2k+1,k)_{3k+2} = 2*(k,2k+1)_{3k+2}"], ["verify", "52 = 2 * 25 (base 8)"]),
        ["smallest", "--base", 100, "-m", 2, "-m", 32, "--budget", "0.01"],
    ],
)
@pytest.mark.parametrize("sort_keys", [False, True])
def test_our_own_keys_add_no_finding(command, sort_keys, run, monkeypatch):
    text = run(*command, "--format", "json").out
    monkeypatch.setattr("sys.stdin", io.StringIO(text))
    for document in map(json.loads, [text, run("verify", "--file", "-", "--format", "json").out]):
        found = verify_file([json.dumps(document, sort_keys=sort_keys)])
        claims = [
            *document["results"],
            *document.get("claims", []),
            *document.get("exceptions", []),
        ]
        assert [each.verdict for each in found] == ["true"] * len(claims)
