"""Opening a family proves it again, so each rule of the prover is part of the stored format."""

import pickle

import pytest
from reference import ROOT

from permutiple_sym import ParametricPermutiple, PermutipleError
from permutiple_sym.prover import signs, slacks
from permutiple_sym.symbolic import block_sums, judgement

FOLDER = ROOT / "tests" / "stored" / "0.4"
TEXTS = (FOLDER / "provable_families.txt").read_text(encoding="ascii").splitlines()
PICKLES = dict(
    zip(TEXTS, pickle.loads((FOLDER / "provable_families.pickle").read_bytes()), strict=True)
)


def without_the_congruence(congruence, facts, allowance):
    others = [fact for fact in facts if fact != congruence]
    return bool(others) and signs._are_impossible(others, allowance)


# Each rule, what stands in for it when it is switched off, and words of a family that needs it.
RULES = [
    (signs, "_in_each_residue_class", without_the_congruence, "5 | b"),
    (signs, "_solved_for_a_symbol", lambda *_: [], "b = c*m"),
    (signs, "_is_a_multiple", lambda *_: False, "[x,y]{k}"),
    (signs, "_constant_remainders", lambda *_: [], "j*k = 6"),
    (signs, "_on_each_side", lambda *_: False, "b != j"),
    (slacks, "_lower_bounds", lambda *_: [], "m*n >= 1"),
    (slacks, "_has_an_opposite_pair", lambda *_: False, "for j*k >= 3"),
    (slacks, "_common_factor", lambda *_: 1, "2j*k >= 5"),
    (slacks, "_in_terms_of_a_slack", lambda *_: [], "2b >= 3j"),
    (block_sums, "_definitions", lambda *_: [], "2j = 3k"),
    (judgement, "every_point", lambda *_: None, "9{k^2}"),
    (judgement, "restatements", lambda *_: [], "a = 6"),
]


@pytest.mark.parametrize("text", TEXTS)
def test_each_stored_family_is_still_proved(text):
    family = pickle.loads(PICKLES[text])
    assert (family, str(family)) == (ParametricPermutiple.parse(text), text)


@pytest.mark.parametrize(("module", "rule", "stand_in", "words"), RULES, ids=[x[1] for x in RULES])
def test_each_rule_is_needed_by_a_stored_family(module, rule, stand_in, words, monkeypatch):
    [text] = [text for text in TEXTS if words in text]
    monkeypatch.setattr(module, rule, stand_in)
    monkeypatch.setattr(signs, "_is_implied", signs._is_implied.__wrapped__)
    with pytest.raises(PermutipleError, match="undecided"):
        pickle.loads(PICKLES[text])
