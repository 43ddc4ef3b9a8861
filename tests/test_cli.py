"""The command: its output, formats and exit codes."""

import csv
import json
import re

import pytest
from reference import EXAMPLE_2, terms

from permutiple_sym import Permutiple
from permutiple_sym.cli import set_commands as listings
from permutiple_sym.proofs.verification import verify_claim

FIVE = ["87912", "87192", "79128", "71928", "78912"]


def column(outcome, index):
    return [int(line.split()[index]) for line in outcome.out.splitlines()]


def test_the_main_job(run):
    code, out, err = run("find", 87912)
    assert (code, err) == (0, "")
    assert [
        line.split()[0] for line in out.splitlines() if line.startswith("  ") and "=" in line
    ] == FIVE
    for part in ("β = ρ", "β = (0,4,2,3,1)", "(3,4)  (0,3,2,4,1)  (3,2,1,3,0)", "Theorems 1–3"):
        assert part in out


def test_find_covers_each_multiplier_that_fits(run):
    records = json.loads(run("find", 857142, "--format", "json").out)["results"]
    assert {record["multiplier"] for record in records} == {2, 3, 6}
    assert "= 2 *" not in run("find", 857142, "--multiplier", 3).out


def test_find_as_data(run):
    document = json.loads(run("find", 87912, "--format", "json").out)
    assert (document["count"], document["complete"]) == ("5", True)
    last = document["results"][-1]
    assert [last[key] for key in ("beta", "v", "pi", "tau", "carries")] == [
        *([4, 0, 3, 1, 2], [0, 3, 1, 3, 2], [0, 1, 2, 4, 3], [3, 0, 4, 2, 1], [3, 2, 1, 3, 0])
    ]
    rows = list(csv.DictReader(run("find", 87912, "--format", "csv").out.splitlines()))
    assert [row["product"] for row in rows] == FIVE
    pairs = json.loads(run("find", EXAMPLE_2, "--distinguish-repeats", "--format", "json").out)
    assert (pairs["count"], len(pairs["results"])) == ("8", 8)


def test_a_huge_result_is_counted_and_cut(run):
    out = run("find", "87912" * 20).out
    assert "1809967150350420449658774771977246302275510" in out
    assert "--limit" in out
    _, out, err = run("find", "87912" * 20, "--format", "json", "--limit", 2)
    document = json.loads(out, parse_int=float)  # as JavaScript would read it
    assert (len(document["results"]), document["complete"]) == (2, False)
    assert document["results"][0]["product"] == "87912" * 20
    assert "--limit" in err
    assert "--limit" not in run("find", 87912, "--limit", 5).out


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


def test_count(run):
    assert run("count", "--length", 7, "--multiplier", 2).out == "288\n"
    assert run("count", "--digits", "0..9").out.endswith("Total: 348356\n")
    assert run("count", "--digits", "0135", "-m", 3).out == "2\n"
    assert run("count", "--digits", "0135", "-m", 3, "--no-leading-zeros").out == "1\n"
    assert (
        json.loads(run("count", "--length", "1..7", "-m", 2, "--format", "json").out)["total"]
        == "300"
    )
    assert run("palintiples", "--length", 59, "--count").out.endswith("Total: 635622\n")


def test_a_count_that_meets_the_budget_keeps_its_earlier_rows(run):
    code, out, err = run("count", "--length", 14, "--budget", 0.02, "--format", "json")
    document = json.loads(out)
    assert (code, document["total"], document["results"][0]["count"]) == (2, None, "494121168")
    assert "for multiplier 3" in err


def test_lists_match_oeis(run):
    everything = run("list", "--length", "1..5", "--format", "bfile", "--limit", 34)
    assert (column(everything, 0), column(everything, 1)) == (list(range(1, 35)), terms("A090056"))
    options = ["--format", "bfile", "--terms", "multiplicands"]
    triples = run("list", "--length", "1..6", "-m", 3, *options, "--offset", 2, "--limit", 32)
    assert (column(triples, 0)[0], column(triples, 1)) == (2, terms("A023087")[1:])
    assert column(run("palintiples", "--length", "1..11", "--limit", 25), 0) == terms("A031877")
    cyclic = run("cyclic", "--length", "1..18", "--shift", 1, *options, "--limit", 17)
    assert column(cyclic, 1) == terms("A034089")
    assert column(run("smallest"), -1) == terms("A133220")[1:]


def test_leading_zeros_are_printed_and_read_back(run):
    assert run("list", "--digits", "0135", "-m", 3).out == "1053 = 3 * 0351\n3105 = 3 * 1035\n"
    out = run(
        "list", "--length", 5, "-m", 3, "--leading-zeros", "--limit", 1, "--format", "json"
    ).out
    assert Permutiple.parse(json.loads(out)["results"][0]["equation"]).digits == (0, 1, 0, 5, 3)


def test_empty_results_are_well_formed(run):
    arguments = ("list", "--length", 3, "--format")
    assert json.loads(run(*arguments, "json").out)["results"] == []
    assert run(*arguments, "csv").out.startswith("product,")
    assert run("list", "--digits", "1..7") == (0, "", "none\n")
    assert run("list", "--length", 4, "--limit", 0) == (0, "", "")
    # 105 = 7 * 015
    assert "--leading-zeros" in run(*arguments, "text").err
    assert "--leading-zeros" in run("count", "--length", 3).err


def test_list_verify_certifies_each_member(run, monkeypatch):
    assert run("list", "--digits", 87912, "--verify").out == run("list", "--digits", 87912).out
    monkeypatch.setattr(listings, "verify", lambda p: verify_claim(p.value, p.value, 4))
    code, _, err = run("list", "--digits", 87912, "--verify")
    assert (code, "failed its certificate" in err) == (70, True)


def test_census_and_graphs(run, tmp_path):
    rows = csv.DictReader(run("census", 87912, "--format", "csv").out.splitlines())
    assert [(row["cycle_type"], row["order"], row["size"]) for row in rows] == [
        ("2 2 1", "2", "4"),
        ("5", "5", "1"),
    ]
    assert len(run("graph", "mother", "-m", 2).out.splitlines()) == 20
    assert len(json.loads(run("graph", "young", "-m", 4, "--format", "json").out)["nodes"]) == 5
    assert "tikzpicture" in run("graph", "permutiple", 87912, "--format", "latex").out
    assert run("graph", "carry", "-m", 4, "--output", tmp_path / "carry.svg").code == 0
    assert "(8,2)" in (tmp_path / "carry.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "required"),
        (["find", "21978", "-m", "4"], "87912"),
        (["find", "87912", "-m", "four"], "as a multiplier"),
        (["find", "87912", "--limit", "-1"], "negative"),
        (["find", "87912", "--budget", "0"], "positive"),
        (["verify", "87912", "--sigma", "1,0"], "size 2"),
        (["verify", "87912", "--sigma", "(0,5)"], "positions from 0 to 4"),
        (["verify", "87912", "--sigma", "(0,4)(4,1)"], "at most once"),
        (["find", "87912", "8712"], "one number at a time"),
        (["find", "87912", "4"], "-m"),
        (["verify", "102564 410256"], "looks like two numbers"),
        (["verify"], "--file"),
        (["verify", "1.05263E+17"], "rounded by a spreadsheet"),
        (["verify", "87912", "-b", "ten"], "integer"),
        (["find", "702", "-m", "26"], "permutiple list --digits"),
        (["verify", "87912", "--file", "-"], "no claim"),
        (["verify", __file__], "give --file"),
        (["verify", "--file", "no/such/claims.txt"], "claims.txt"),
        (["count", "--length", "4", "-m", "2/3"], "swap the two numbers and use 3/2"),
        (["count", "--length", "4", "-b", "1,000", "-m", "2"], "one number or several"),
        (["count", "--length", "4", "-b", "2"], "give --multiplier"),
        (["count", "--length", "4", "--also", "3"], "first multiplier"),
        (["count", "--length", "2..4", "-b", "5..7", "--format", "bfile"], "one index"),
        (["count", "--length", "2,4", "--format", "bfile"], "--offset"),
        (
            ["list", "--length", "4", "-b", "12", "--format", "bfile", "--written", "base"],
            "base 10",
        ),
        (["list", "--length", "4", "--written", "base"], "--format bfile"),
        (["palintiples"], "--length"),
        (["find", "87912", "--width", "wide"], "points"),
        (["bases"], "either"),
        (["bases", "--carries", "1,0"], "--multiplier"),
        (["smallest", "-m", "7", "--budget", "0.000001"], "for multiplier 7"),
        (["explain", "857142"], "multipliers 2, 3, 6"),
        (["count"], "--digits"),
        (["count", "--length", "0"], "at least 1"),
        (["count", "--length", "9..3"], "smaller number first"),
        (["count", "--length", "14", "-m", "7", "--budget", "0.001"], "--budget"),
        (["list", "--length", "1..1000000000", "--format", "json"], "limit"),
        (["list", "--length", "4", "-m", "1", "--format", "csv"], "multiplier must be"),
        (["smallest", "--base", "1000000"], "give --multiplier"),
        (["cyclic", "--length", "4", "--shift", "9"], "shift must be"),
        (["graph", "mother"], "--multiplier"),
        (["graph", "permutiple"], "give the number"),
        (["graph", "carry", "-m", "2", "--output", "no/such/folder/graph.svg"], "graph.svg"),
    ],
)
def test_bad_input_exits_with_2(arguments, message, run):
    code, out, err = run(*arguments)
    assert (code, out) == (2, "")
    assert message in err


def test_a_repeated_option_is_covered_or_warned_of(run):
    assert run("count", "--length", 6, "-m", 2, "-m", 3).out.endswith("Total: 116\n")
    assert run("count", "--length", 6, "--length", 7, "-m", 2, "-m", 2).out.endswith("Total: 300\n")
    assert run("count", "--digits", "0135", "--digits", 87912, "-m", "3..4").out.endswith(": 7\n")
    assert run("verify", 857142, "-m", 2, "-m", 3).code == 0
    assert run("verify", 857142, "-m", 4, "-m", 3).code == 1
    code, out, err = run("cyclic", "--length", 6, "--shift", 2, "--shift", 1)
    assert (code, "714285 = 5 * 142857" in out, "--shift" in err) == (0, True, True)


def test_released_abbreviations_still_work(run):
    assert json.loads(run("verify", 87912, "--f", "json").out)["holds"]
    assert run("palintiples", "--le", 4, "-m", 4).out == "8712 = 4 * 2178\n"


def test_verify_checks_each_of_several_numbers(run):
    code, out, _ = run("verify", "8712,9801,87912")
    assert code == 0
    assert all(each in out for each in ("4 * 2178", "9 * 1089", "4 * 21978"))
    code, out, _ = run("verify", "8712,", "9802")
    assert (code, "4 * 2178" in out, "9802 is not" in out) == (1, True, True)
    assert run("verify", 21978, "--terms", "multiplicands").code == 0


def test_options_may_come_before_the_number(run):
    assert run("graph", "permutiple", "-m", 4, 87912) == run("graph", "permutiple", 87912)


def test_b_files(run):
    def pairs(*arguments):
        outcome = run(*arguments, "--format", "bfile")
        return list(zip(column(outcome, 0), column(outcome, 1), strict=True))

    padded = pairs("list", "--length", "4..5", "-m", 3, "--leading-zeros")
    expected = [3 * k for k in range(1, 33334) if sorted(f"{k:05}") == sorted(f"{3 * k:05}")]
    assert padded == list(enumerate(expected, start=1))
    own = ("-b", 3, "--terms", "multiplicands", "--written", "base")
    assert (
        pairs("list", "--length", 4, *own) == pairs("smallest", *own, "--offset", 1) == [(1, 1012)]
    )
    assert pairs("count", "--length", "6..8", "-m", 2) == [(6, 12), (7, 288), (8, 4032)]
    assert pairs("count", "--length", 6, "-m", "2..3") == [(2, 12), (3, 104)]
    by_base = pairs("smallest", "-m", 2, "-b", "3..10", "--terms", "multiplicands")
    assert by_base == list(enumerate(terms("A023094")[:8], start=3))
    by_multiplier = pairs("smallest", "--terms", "multiplicands")
    assert by_multiplier == list(enumerate(terms("A133220")[1:], start=2))
    assert pairs("smallest", "-b", "9..10")[1] == (10, 3105)


def test_counts_in_latex_are_a_grid(run):
    out = run("count", "--length", "1..8", "--format", "latex", "--width", "600pt").out
    (row,) = (line for line in out.replace("$", "").split("\\\\") if "4032" in line)
    numbers = re.findall("[0-9]+", row.split("end")[0])
    assert (numbers[:3], numbers[8]) == (["8", "4032", "2316"], "253")


@pytest.mark.parametrize(
    "arguments",
    [
        ("smallest", "--base", 100, "--budget", 0.01),
        ("smallest", "-m", 7, "--budget", 0.000001),
        ("count", "--length", 14, "-m", 7, "--budget", 0.001),
        ("find", 87912, "--budget", 0.00000001),
    ],
)
def test_output_is_well_formed_when_the_budget_ends_it(arguments, run):
    code, out, err = run(*arguments, "--format", "json")
    document = json.loads(out)
    assert (code, document["complete"]) == (2, False)
    assert document["error"] in err
    rows = list(csv.reader(run(*arguments, "--format", "csv").out.splitlines()))
    assert (len(rows[1:]), len(set(map(len, rows))) <= 1) == (len(document["results"]), True)
    latex = run(*arguments, "--format", "latex").out
    assert (latex.count("{"), latex.count(r"\begin")) == (latex.count("}"), latex.count(r"\end"))


def test_help_explains_its_words(run):
    assert "same columns" in run("census", "--help").out
    assert "budget of work" in " ".join(run("count", "--help").out.split())
    assert "pairs of carries" in run("graph", "--help").out


def test_other_multipliers(run):
    assert run("count", "--length", "4..6", "-m", "3/2", "-m", 1.5).out.endswith("Total: 80\n")
    assert run("count", "--length", 6, "-m", 13, "--leading-zeros").out == "102\n"
    assert "--leading-zeros" in run("count", "--length", 6, "-m", 13).err
    assert run("count", "--length", 7, "-m", 2, "--also", 3).out == "8\n"
    assert run("smallest", "-m", 26, "--leading-zeros").out == "702 = 26 * 027\n"
    assert column(run("smallest", "-m", 2, "--also", "3..5", 6), -1) == [142857]
    assert run("cyclic", "--length", "1..6", "-m", 3, "--shift", -1, "--limit", 1).out == (
        "428571 = 3 * 142857\n"
    )
    (record,) = json.loads(run("smallest", "-m", "1.2", "--format", "json").out)["results"]
    assert (record["multiplier"], record["equation"]) == ("6/5", "54 = 6/5 * 45")
    assert json.loads(run("graph", "carry", "-m", "3/2", "--format", "json").out)["results"]
    code, out, err = run("smallest", "-m", 9, "-b", "8..10")
    assert (code, out, "--leading-zeros" in err) == (0, "9801 = 9 * 1089\n", True)


def test_a_given_permutation(run):
    for sigma in ("(0,3,2,4,1)", "3,0,4,2,1", "30421"):
        assert "78912 = 4 * 19728\n" in run("list", "--sigma", sigma, "-m", 4).out
    assert run("list", "--sigma", "rho", "--length", "4..6") == run(
        "palintiples", "--length", "4..6"
    )
    assert run("count", "--sigma", "8,3,1,15,4,10,6,2,0,11,9,14,12,5,13,7", "-m", 3).out == "5\n"
    assert "--length" in run("count", "--sigma", "rho").err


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


def test_a_false_claim_opens_with_its_cause(run):
    assert run("verify", "84 = 4 * 21").out.startswith("False: the digits differ")


def test_prove_with_no_length_keeps_the_released_fields(run):
    document = json.loads(run("prove", "--format", "json").out)
    assert document["holds"] is True
    for record in document["results"]:
        assert record.keys() >= {"name", "holds", "failing_positions", "statement"}
    assert any(record["hypotheses"] for record in document["results"])


def test_lift(run):
    out = run("lift", 87912).out
    assert all(each in out for each in ("(4t+8,4t+7,5t+9,t+1,t+2)_{5t+10}", "(0,3,3,3,0)", "True"))
    (record,) = json.loads(run("lift", 78912, "--format", "json").out)["results"]
    assert (record["base"], record["digits"][0]) == ("341*t+10", "252*t+7")
    assert run("lift", "91CC3B", "-b", 13, "--sigma", "5,0,3,2,1,4").code == 0


def test_solve(run):
    assert run("solve", "ABCD x 4 = DCBA") == (0, "8712 = 4 * 2178\n", "")
    assert run("solve", "AB * 2 = BA") == (0, "", "none\n")
    assert "--leading-zeros" in run("solve", "ABC * 7 = BAC").err


def test_bases(run):
    carries = ("bases", "--carries", "4,3,5,1,2,0", "-m", 6)
    assert "12, 17, 19, 23, 26" in run(*carries).out
    assert run(*carries, "--limit", 4).out.split() == ["12", "17", "19", "23"]
    assert column(run("bases", "(4,3,5,1,2)_6", "--format", "bfile"), 1)[:3] == [12, 17, 19]
    results = json.loads(run(*carries, "--progressions", "--format", "json").out)["results"]
    assert (len(results), results[0]) == (63, {"first": "12", "step": "7"})
