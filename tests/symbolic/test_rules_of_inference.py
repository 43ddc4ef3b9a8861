"""The rules of inference are part of the stored format, so these outcomes never change.

``stored/0.5/inference.tsv`` has what releases 0.3.0 and 0.4.0 said of claims with partial
conditions. An equation is followed by one row for each way of completing it: the conditions as
typed, the outcome in 0.3.0, the outcome in 0.4.0, and the kind of any difference. A true outcome
lists all its conditions, the inferred ones too.
"""

import re
from itertools import product

import pytest
from reference import ROOT

from permutiple_sym import ParametricPermutiple, verify, verify_file

STORED = ROOT / "tests" / "stored"

# For each kind of difference, the release that we follow.
FOLLOWED = {
    # 0.4.0 let a symbol with no lower bound go negative, and so refuted 9{j+k} for j <= k.
    "no start": "0.3",
    # Both say true, but 0.4.0 gave 9{k+2} for k <= 5 the range k >= -2. What holds there holds for
    # k >= 0, so the narrower range keeps the true reports of both.
    "earlier start": "0.3",
    # 0.3.0 cut a range down to one value, and so called 9{k} equal to 9{k^2} for k <= 0.
    "one value": "0.4",
    # 0.3.0 left out values that the user had asked for, such as k = -1 in j = k, k >= -1, or k = 6
    # in 9{5-k} for k <= 6. A claim has to hold at those too.
    "bound moved": "0.4",
    # 0.3.0 took b != 5 for a bound, inferred nothing, and refuted the claim in a base below 2.
    "excluded value": "0.4",
    # 0.3.0 did not infer k-j >= 0 if each symbol was in some condition, even one such as j != k.
    "joint count": "0.4",
    # 0.3.0 did not finish.
    "no answer": "0.4",
}
# For the other kinds, the outcome.
CHOSEN = {
    # 0.3.0 proved 9{-j} for j <= k at j = 0 alone, and 0.4.0 refuted it at j = 1. It has j <= 0, as
    # it does with no condition.
    "negative values": "true",
    # The inferred conditions contradict the user's. One release said false and the other undecided,
    # and a claim about no values has no counterexample.
    "no values": "undecided",
    # Both say false, but each only by a fault that the other lacks: 0.3.0 by "excluded value" or
    # "joint count", and 0.4.0 by "no start". It is true without its !=, and so with it too.
    "two faults": "true",
}


def rows():
    for line in (STORED / "0.5" / "inference.tsv").read_text(encoding="ascii").splitlines():
        if "\t" not in line:
            equation = line
            continue
        conditions, older, newer, kind = line.split("\t")
        text = f"{equation} for {conditions}" if conditions != "-" else equation
        yield pytest.param(text, {"0.3": older, "0.4": newer}, kind, id=text)


def values_of(outcome, names):
    """Return the small points that meet a true outcome's conditions, in Python's arithmetic."""
    source = outcome.partition(" for ")[2] or "True"
    source = re.sub(r"([0-9]+) \| ([^,]+)", r"\2 = 0 (mod \1)", source)
    source = re.sub(r"([^,]+) = ([0-9]+) \(mod ([0-9]+)\)", r"(\1) % \3 = \2", source)
    source = re.sub("([0-9])([a-z])", r"\1*\2", source).replace("^", "**").replace(" = ", " == ")
    holds = eval(f"lambda {','.join(names)}: all([{source}])")
    return {point for point in product(range(-6, 13), repeat=len(names)) if holds(*point)}


@pytest.mark.parametrize(("text", "released", "kind"), list(rows()))
def test_an_outcome_never_changes(text, released, kind):
    certificate = verify(text)
    expected = CHOSEN.get(kind) or released["0.3" if kind == "agreed" else FOLLOWED[kind]]
    assert certificate.outcome == expected.partition(" for ")[0]
    if certificate.outcome != "true":
        return
    names = list(certificate.symbols)
    values = values_of(str(ParametricPermutiple.parse(text)), names)
    if kind == "negative values":
        assert values >= values_of(released["0.3"], names)
    elif kind != "two faults":
        assert values == values_of(expected, names)
    if kind == "agreed":
        assert values == values_of(released["0.4"], names)


@pytest.mark.parametrize("suffix", ["json", "csv"])
def test_a_stored_report_that_rests_on_inference_is_still_true(suffix):
    findings = verify_file(STORED / "0.3" / f"compared_counts.{suffix}")
    assert {finding.verdict for finding in findings} - {"skipped"} == {"true"}


@pytest.mark.parametrize("conditions", ["j + k <= 0", "j <= k, k <= 0", "j < k, k <= 0"])
def test_symbols_do_not_start_at_0_if_together_that_leaves_them_one_value(conditions):
    # It holds at j = k = 0, but not where k - j is 2.
    assert verify(f"87 9{{k-j}} 12 = 4 * 21 9{{(k-j)^2}} 78 for {conditions}").outcome == "false"
