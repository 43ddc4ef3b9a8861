"""What users stored with each release still opens. The samples are never rewritten."""

import csv
import json
import pickle
import subprocess
import sys

import pytest
import sympy
from reference import ROOT

from permutiple_sym import ParametricPermutiple, Permutiple, Repeat, Verdict, verify, verify_file

STORED = ROOT / "tests" / "stored"
RELEASES = sorted(STORED.iterdir())
DIGITS = [(8, 7, 9, 1, 2), (0, 1, 0, 5, 3), (9, 1, 12, 12, 3, 11)]
FIVE = {87912, 87192, 79128, 71928, 78912}

each_release = pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)


def lines(path):
    return path.read_text(encoding="ascii").splitlines()


@each_release
def test_equations_and_reprs(folder):
    assert [Permutiple.parse(line).digits for line in lines(folder / "equations.txt")] == DIGITS
    values = [eval(line) for line in lines(folder / "reprs.txt")]
    assert [p.digits for p in values] == DIGITS
    assert values[2].sigma.array_form == [5, 0, 3, 2, 1, 4]


@each_release
def test_json_and_csv(folder):
    document = json.loads((folder / "find.json").read_text(encoding="ascii"))
    for records in (document["results"], csv.DictReader(lines(folder / "find.csv"))):
        assert {Permutiple.parse(record["equation"]).value for record in records} == FIVE


@each_release
def test_pickles(folder):
    stored = pickle.loads((folder / "objects.pickle").read_bytes())
    values = stored.pop("values")
    assert [p.digits for p in values] == DIGITS
    assert values[2].sigma.array_form == [5, 0, 3, 2, 1, 4]
    assert stored.pop("verdict") is Verdict.VIABLE
    assert set(stored["set"].values()) == FIVE
    assert {member.permutiple.value for each in stored["classes"] for member in each} == FIVE
    assert list(stored["cyclic"].values()) == [714285]
    assert (bool(stored["certificate"]), bool(stored["false certificate"])) == (True, False)
    assert all(str(item) and r"\mathtt" not in sympy.latex(item) for item in stored.values())


@each_release
def test_every_kind_of_object(folder):
    stored = pickle.loads((folder / "every_object.pickle").read_bytes())
    assert all(str(item) and r"\mathtt" not in sympy.latex(item) for item in stored.values())
    assert [each.count() for each in stored["classes"]] == [4, 1]
    assert [member.permutiple.value for member in stored["class"]] == [87912, 87192, 79128, 71928]
    assert (len(stored["candidates"]), stored["candidate"].verdict) == (4, Verdict.VIABLE)
    assert len(stored["distinguished classes"]) == 6
    assert stored["distinguished candidate"].beta.size == 6
    assert list(stored["choices"]) == [(4,), (0, 3), (0, 2, 3), (1, 2), (0, 2, 3)]
    assert [row.size for row in stored["census"]] == [4, 1]
    assert stored["census row"].cycle_type == (2, 2, 1)
    assert list(stored["slice"].values()) == sorted(FIVE)[1:3]
    assert list(stored["digits"].values()) == [3105]
    assert list(stored["carries"].values()) == [87192, 87912]
    assert "(7,8,9,1,2)" in stored["explanation"].latex_document()
    assert all((stored["proof"], stored["own check"], stored["rearrangement"].certificate))
    assert not stored["negative carry"]
    again = pickle.loads(pickle.dumps(stored))
    assert {name: str(item) for name, item in again.items()} == {
        name: str(item) for name, item in stored.items()
    }


@each_release
def test_stored_statements_are_plain_sympy(folder):
    certificate = pickle.loads((folder / "every_object.pickle").read_bytes())["certificate"]
    assert list(certificate["Matrix form"].statement.lhs.as_explicit()) == [30, 27, 27, -3, 0]
    assert "(10*P_ψ - I)*[0,3,3,3,0] = (4*P_τ - I)*[2,1,9,7,8]" in str(certificate)
    assert {check.statement.doit() for check in certificate.checks} == {sympy.true}
    assert certificate.verdict.startswith("True")


def test_the_oldest_pickle_protocol():
    stored = pickle.loads((STORED / "0.1" / "protocol_0.pickle").read_bytes())
    solution, candidate, members, row, part = stored
    assert "(3,1)_5 = 2 * (1,3)_5" in str(solution)
    assert (list(candidate.v), len(members), row.size) == ([0, 3, 1, 3, 2], 4, 1)
    assert list(part.values()) == sorted(FIVE)[1:3]


def test_the_error_for_an_unknown_check():
    error = pickle.loads((STORED / "0.2" / "unknown_name_error.pickle").read_bytes())
    with pytest.raises(KeyError) as today:
        verify(8712)["nope"]
    assert type(error) is today.type
    assert str(error).startswith("no check is named 'nope'")


def test_values_with_symbols_and_other_multipliers():
    folder = STORED / "0.2"
    stored = pickle.loads((folder / "symbols_and_multipliers.pickle").read_bytes())
    values = [stored[name] for name in ("fraction", "large multiplier", "family", "lift")]
    kinds = (Permutiple, Permutiple, ParametricPermutiple, ParametricPermutiple)
    typed = zip(kinds, lines(folder / "other_equations.txt"), strict=True)
    assert [kind.parse(line) for kind, line in typed] == values
    assert [eval(line) for line in lines(folder / "other_reprs.txt")] == values
    members = [*values[:2], values[2].at(n=4, m=2), values[3].at(t=0)]
    assert [p.value for p in members] == [54, 702, 8712, 87912]

    assert all(str(item) and sympy.latex(item) for item in stored.values())
    assert [
        len(stored[name]) for name in ("set for a fraction", "set for several multipliers")
    ] == [65, 2]
    assert list(stored["set with a permutation"].values()) == [87912]
    assert (stored["shifted"][0].multiplicand, stored["palintiples"][0].value) == (
        1176470588235294,
        540,
    )
    assert (12 in stored["bases"], 13 in stored["bases"]) == (True, False)
    assert all(check.hypotheses for check in stored["proof for every length"].checks)
    assert stored["refuted family"].counterexample == {sympy.Symbol("b"): 4}
    assert stored["undecided family"].verdict.startswith("Undecided")


def test_values_for_every_length():
    folder = STORED / "0.3"
    stored = pickle.loads((folder / "every_length.pickle").read_bytes())
    families = stored.pop("families")
    typed = map(ParametricPermutiple.parse, lines(folder / "family_equations.txt"))
    assert list(typed) == [eval(line) for line in lines(folder / "family_reprs.txt")] == families
    points = [{"k": 1}, {"j": 1, "k": 0, "m": 0}, {"b": 10, "k": 1}, {"b": 10}, {"m": 2}]
    members = map(ParametricPermutiple.at, families, points)
    assert [p.value for p in members] == [87912, 87120, 98901, 8712, 6534]

    assert all(str(item) and sympy.latex(item) for item in stored.values())
    assert stored["block"] == Repeat("142857", "k+1")
    assert stored["rotations"].families == stored["their families"]
    firsts = ("rotations", "every length", "endless slice", "zeros")
    assert [stored[name][0].value for name in firsts] == [428571, 251748, 87912, 540]
    assert [len(stored[name]) for name in ("several", "every multiplier")] == [131, 107]
    assert stored["refuted block"].counterexample == {sympy.Symbol("k"): 1}
    assert "3 and 6 also fit" in stored["assuming"].assumptions[0]
    assert all((stored["certificate for a block"], stored["proof"]))
    assert any(check.uses for check in stored["proof"].checks)
    check = stored["assuming"]["Matrix form"]
    assert check.formula.subs(check.values).doit() == sympy.true


@pytest.mark.parametrize(
    ("name", "true", "false"),
    [
        ("certificate.json", 42, 0),
        ("certificate.csv", 41, 0),
        *((f"file_report.{suffix}", 2, 1) for suffix in ("csv", "json")),
        ("rotations.txt", 4, 0),
    ],
)
def test_reports_with_blocks_are_checked_whole(name, true, false):
    verdicts = [each.verdict for each in verify_file(STORED / "0.3" / name)]
    assert [*map(verdicts.count, ("true", "false", "unreadable"))] == [true, false, 0]


def test_the_method_on_a_family():
    stored = pickle.loads((STORED / "0.4" / "method_on_a_family.pickle").read_bytes())
    for classes in (stored["classes"], stored["few values"]):
        assert [one.count() for one in classes] == [4]
        assert [p.base for p in classes.exceptions] == [10, 20]
    assert stored["class"][1] == stored["member"]
    assert stored["member"].permutiple.at(t=0) == Permutiple(87192)
    assert stored["member"].certificate["Equation (2)"].formula.free_symbols
    assert [row.size for row in stored["census"]] == [4]
    assert stored["no sigma"].at(t=1) == Permutiple(7128)


@pytest.mark.parametrize(("suffix", "true"), [("json", 6), ("csv", 4), ("txt", 7)])
def test_the_command_on_a_family(suffix, true):
    verdicts = [found.verdict for found in verify_file(STORED / "0.4" / f"find_family.{suffix}")]
    assert (verdicts.count("true"), set(verdicts) <= {"true", "skipped"}) == (true, True)


def test_checks_that_are_stored_by_the_name_of_their_relation():
    *true, false = pickle.loads((STORED / "0.4" / "certificates.pickle").read_bytes())
    assert [certificate.outcome for certificate in (*true, false)] == ["true"] * 3 + ["false"]
    for check in (check for certificate in (*true, false) for check in certificate.checks):
        assert bool(check.statement.doit()) == check.holds
        assert bool(check.formula.xreplace(check.values).doit()) == check.holds


def test_the_method_for_a_repeated_digit():
    folder, k = STORED / "0.5", sympy.Symbol("k")
    stored = pickle.loads((folder / "repeated_digit.pickle").read_bytes())
    assert stored["classes"].total == 2 * k + 5
    assert (stored["class"].size, stored["class"].where) == (4, (sympy.Eq(k, 0),))
    assert stored["class"] in stored["classes"]
    assert [family.at(k=1).value for family in stored["families"]] == [786912]
    assert stored["check of a family"].latex(letters=True).endswith(r"\pmod{b}")

    families = stored["derived families"]
    typed = map(ParametricPermutiple.parse, lines(folder / "family_equations.txt"))
    assert list(typed) == [eval(line) for line in lines(folder / "family_reprs.txt")] == families
    points = [{"n": 9, "m": 1}, {"t": 0}, {"k": 1, "i": 0}, {"k": 0}]
    members = map(ParametricPermutiple.at, families, points)
    assert [p.value for p in members] == [9801, 87912, 78912, 71928]


@pytest.mark.parametrize(
    ("name", "true"),
    [
        *((f"find_repeated_digit.{suffix}", 11) for suffix in ("json", "csv")),
        ("find_repeated_digit.txt", 12),
        ("find_family.txt", 7),
        ("census_family.txt", 3),
    ],
)
def test_the_reports_of_release_0_5(name, true):
    verdicts = [found.verdict for found in verify_file(STORED / "0.5" / name)]
    assert (verdicts.count("true"), set(verdicts) <= {"true", "skipped"}) == (true, True)


@pytest.mark.parametrize("name", ["0.3/every_length.pickle", "0.4/method_on_a_family.pickle"])
def test_a_check_stored_before_it_had_a_display_has_one(name):
    stored = pickle.loads((STORED / name).read_bytes())
    certificate = stored["member"].certificate if "member" in stored else stored["assuming"]
    for check in certificate.checks:
        assert "mapsto" not in check.latex() + check.latex(letters=True)
    assert r"\psi" in certificate["Matrix form"].latex(letters=True)


def test_a_count_for_every_length():
    document = json.loads((STORED / "0.3" / "endless_count.json").read_text(encoding="ascii"))
    for records in (
        document["results"],
        csv.DictReader(lines(STORED / "0.3" / "endless_count.csv")),
    ):
        assert [record["count"] for record in records] == ["0", "infinite"]


@pytest.mark.parametrize("name", ["find", "fractions", "lift"])
@pytest.mark.parametrize("suffix", ["json", "csv"])
def test_the_commands_files_are_checked_whole(name, suffix):
    path = STORED / "0.2" / f"{name}.{suffix}"
    text = path.read_text(encoding="ascii")
    records = json.loads(text)["results"] if suffix == "json" else list(csv.DictReader(lines(path)))
    assert all(verify(record["equation"]) for record in records)
    assert [each.verdict for each in verify_file(path)].count("true") == len(records) > 0


@pytest.mark.parametrize("name", ["method.choices Choices", "limits.budget work_budget"])
def test_a_module_that_is_gone_opens_before_the_package_is_imported(name):
    stored = b"cpermutiple_sym." + name.replace(" ", "\n").encode() + b"\n."
    script = f"import pickle; print(pickle.loads({stored!r}).__name__)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT)
    assert done.stdout.split() == name.split()[1:]
