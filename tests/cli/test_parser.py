"""Options, help, and the refusal of bad input."""

import json

import pytest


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
        (["palintiples", "-b", "5..6"], "--length"),
        (["find", "87912", "--width", "wide"], "points"),
        (["bases"], "either"),
        (["bases", "--carries", "1,0"], "--multiplier"),
        (["smallest", "-m", "7", "--budget", "0.000001"], "for multiplier 7"),
        (["explain", "857142"], "multipliers 2, 3, 6"),
        (["count", "--beyond-base", "-m", "2"], "--multiplier"),
        (["count", "--length", "4", "-m", "-3/2"], "above 1"),
        (["smallest", "--shift", "1", "--sigma", "rho"], "only one"),
        (["smallest", "-m", "2", "--shift", "-1", "--format", "bfile"], "no gaps"),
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


def test_a_value_may_start_with_a_minus(run):
    claim, carries = "160218 = 3/2 * 106812", "-1,2,2,0,-1,0"
    outcome = run("verify", claim, "--carries", carries)
    assert (outcome.code, outcome) == (0, run("verify", claim, f"--carries={carries}"))
    assert run("count", "--length", 6, "-m2,3").out.endswith("Total: 116\n")


@pytest.mark.parametrize(
    ("claim", "option", "value"),
    [
        ("87 9{k} 12 = 4 * 21 9{k} 78", "--where", "-k<=0"),
        ("87 9{b} 12 = 4 * 21 9{b} 78", "--wh", "-b <= 0"),
        ("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2}", "--carries", "-k+k+1,0"),
        ("(2b+1,b)_{3b+2} = 2 * (b,2b+1)_{3b+2}", "--carr", "-b+b+1,0"),
        ("(2k+1,k)_{3k+2} = 2 * (k,2k+1)_{3k+2}", "-b", "-k+4k+2"),
    ],
)
def test_a_value_may_start_with_a_minus_and_a_letter(claim, option, value, run):
    assert run("verify", claim, option, value).code == 0


def test_a_minus_elsewhere_keeps_its_meaning(run):
    assert run("palintiples", "--length", 4, "--count", "-m4,9").out.endswith("Total: 2\n")
    assert "expected one argument" in run("verify", 8712, "--where", "-m", 4).err
    assert "above 1" in run("count", "--length", 6, "-m", 2, "--also", 3, "-3/2").err
    words = ["87 9{k+1} 12 = 4 * 21 9{k+1} 78", "for", "k", ">=", "-1,", "k", "<", 5]
    assert run("verify", *words).code == run("verify", "--", *words).code == 0


def test_options_may_come_before_the_number(run):
    assert run("graph", "permutiple", "-m", 4, 87912) == run("graph", "permutiple", 87912)


def test_help_explains_its_words(run):
    assert "same columns" in run("census", "--help").out
    assert "budget of work" in " ".join(run("count", "--help").out.split())
    assert "pairs of carries" in run("graph", "--help").out


@pytest.mark.parametrize("command", ["find", "explain", "census", "lift"])
def test_the_help_offers_no_fraction_to_a_command_that_refuses_one(command, run):
    assert run(command, 6534, "-m", "3/2").code == 2
    assert "3/2" not in run(command, "--help").out
