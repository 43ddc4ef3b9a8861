"""The commands `verify` and `prove`."""

import json

import pytest


@pytest.mark.parametrize(
    ("arguments", "code", "expected"),
    [
        (["87912 = 4 * 21978"], 0, "True: all"),
        (["87912", "=", "4", "x", "21978"], 0, "True: all"),
        (["87912 = 4 * 21979"], 1, "first to fail is Definition 1"),
        (["24 = 2 * 12"], 1, "Definition 1, digits"),
        (["87912", "--carries", "(0,3,3,2,0)"], 1, "Theorem 1 at position 0"),
        (["87912", "--sigma", "4 3 2 0 1"], 1, "position"),
        (["78912", "--sigma", "(0,3,2,4,1)"], 0, "True: all"),
        (["87", "912", "--sigma", "(0,4)(1,3)", "--carries", "03330"], 0, "True: all"),
        (["87912", "--sigma", "(0,4)"], 1, "position"),
        (["12345"], 1, "not a permutiple"),
        (["12345", "--format", "json"], 1, '"holds": false'),
    ],
)
def test_verify(arguments, code, expected, run):
    outcome = run("verify", *arguments)
    assert outcome.code == code
    assert expected in " ".join(outcome.out.split())


def test_verify_checks_each_of_several_numbers(run):
    code, out, _ = run("verify", "8712,9801,87912")
    assert code == 0
    assert all(each in out for each in ("4 * 2178", "9 * 1089", "4 * 21978"))
    code, out, _ = run("verify", "8712,", "9802")
    assert (code, "4 * 2178" in out, "9802 is not" in out) == (1, True, True)
    assert run("verify", 21978, "--terms", "multiplicands").code == 0


def test_claims_with_symbols(run):
    family = "(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b"
    assert (
        run("verify", family).code == run("verify", family.replace("_b", ""), "-b", "b").code == 0
    )
    assert run("verify", family, "--where", "b >= 3", "--carries", "0,b-2,b-2,0").code == 0
    code, out, _ = run(
        "verify", family, "--where", "b >= 2", "--where", "b < 9", "--format", "json"
    )
    assert (code, json.loads(out)["claims"][0]["counterexample"]) == (1, {"b": "2"})


@pytest.mark.parametrize(("claim", "outcome"), [("8712 (Ball)", "true"), ("8713 (Ball)", "false")])
def test_every_format_says_what_was_assumed(claim, outcome, run):
    (summary,) = json.loads(run("verify", claim, "--format", "json").out)["claims"]
    (assumption,) = summary["assumptions"]
    assert (summary["outcome"], "'Ball'" in assumption) == (outcome, True)
    assert assumption in run("verify", claim, "--format", "csv").out
    assert assumption in " ".join(run("verify", claim).out.split())


def test_a_false_claim_opens_with_its_cause(run):
    assert run("verify", "84 = 4 * 21").out.startswith("False: the digits differ")


def test_prove_with_no_length_keeps_the_released_fields(run):
    document = json.loads(run("prove", "--format", "json").out)
    assert document["holds"] is True
    for record in document["results"]:
        assert record.keys() >= {"name", "holds", "failing_positions", "statement"}
    assert any(record["hypotheses"] for record in document["results"])
