"""The commands that list and count sets."""

import json

from reference import terms

from permutiple_sym import Permutiple


def column(outcome, index):
    return [int(line.split()[index]) for line in outcome.out.splitlines()]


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
