"""The commands that list and count sets."""

import json
import subprocess
import sys
from itertools import islice

from reference import terms

from permutiple_sym import Permutiple
from permutiple_sym.cli import main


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
    assert run("list", "--sigma", "rho", "--limit", 5) == run("palintiples", "--limit", 5)


def test_the_length_may_be_left_out(run):
    assert column(run("list", "--format", "bfile", "--limit", 34), 1) == terms("A090056")
    assert column(run("palintiples", "--beyond-base", "--limit", 50), 0) == terms("A118959")
    counts = run("palintiples", "--count", "--beyond-base", "--format", "bfile", "--limit", 9)
    assert column(counts, 1) == terms("A222809")[:9]
    assert run("count", "-m", 2).out == "infinite\n"
    rows = json.loads(run("palintiples", "--count", "-m", "3..4", "--format", "json").out)[
        "results"
    ]
    assert [(row["length"], row["count"]) for row in rows] == [(None, "0"), (None, "infinite")]
    assert run("count", "--length", "2..3", "--beyond-base").out.endswith("Total: 116\n")
    code, out, err = run("cyclic", "-m", 2, "--shift", -1)
    assert (code, out, "none at any length" in err) == (0, "", True)


def test_an_endless_list_stops_after_a_screenful_on_a_terminal(monkeypatch, capsys):
    monkeypatch.setenv("LINES", "10")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    for options, lines in (([], 7), (["--limit", "12"], 12), (["--length", "4..11"], 28)):
        assert main(["palintiples", *options]) == 0
        out, err = capsys.readouterr()
        assert (len(out.splitlines()), "--limit" in err) == (lines, not options)


def test_an_endless_list_streams_into_a_pipe():
    command = [sys.executable, "-m", "permutiple_sym", "palintiples"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        lines = list(islice(process.stdout, 200))
        process.stdout.close()
        assert (len(lines), lines[0], process.wait(60)) == (200, b"8712 = 4 * 2178\n", 0)


def test_smallest_with_a_shift_or_a_permutation(run):
    assert column(run("smallest", "--shift", 1), -1) == terms("A092697")[1:]
    code, out, err = run("smallest", "--sigma", "rho")
    assert (code, out) == (0, "8712 = 4 * 2178\n9801 = 9 * 1089\n")
    assert "none for multiplier 2" in err
    assert run("smallest", "--sigma", "30421", "-m", 4).out == "78912 = 4 * 19728\n"


def test_a_b_file_warns_when_it_drops_a_zero(run):
    asked = ["palintiples", "-m", 12, "--format", "bfile", "--limit", 3]
    both = run(*asked, "--leading-zeros")
    assert (column(both, 1), "--leading-zeros=multiplicand" in both.err) == (
        [540, 5400, 5940],
        True,
    )
    oeis = run(*asked, "--leading-zeros", "multiplicand")
    assert (column(oeis, 1), oeis.err) == (terms("A101705")[1:4], "")
