"""Files of claims, in each layout, encoding and state of repair."""

import csv
import gc
import io
import json
import tracemalloc
from itertools import count, islice

import pytest
from reference import EXAMPLE_2, ROOT, terms

from permutiple_sym import PermutipleError, verify_file
from permutiple_sym.cli import main

CLAIMS = f"""Permutiples of the café
# from the paper

87912 = 4 × 21978
{EXAMPLE_2}  % base 13
84 = 4 * 21
87912 = 4 * 2l978
- 54 * 5/6 = 45
"87,912";;
102564 410256
"""
VERDICTS = {
    **{1: "skipped", 4: "true", 5: "true", 6: "false", 7: "unreadable"},
    **{8: "true", 9: "true", 10: "unreadable"},
}
FAMILY = "(2k+1,k)_{3k+2} = 2*(k,2k+1)_{3k+2}"
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]


def findings(text, *arguments, **options):
    return list(verify_file(io.BytesIO(text.encode()), *arguments, **options))


def verdicts(text, *arguments, **options):
    found = findings(text, *arguments, **options)
    return [each.verdict for each in found if each.verdict != "skipped"]


@pytest.fixture
def check(run, tmp_path):
    def check_text(text, *options):
        (tmp_path / "claims").write_text(text, encoding="utf-8")
        return run("verify", "--file", tmp_path / "claims", *options)

    return check_text


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_change_nothing(encoding, ending):
    found = list(verify_file(io.BytesIO(CLAIMS.replace("\n", ending).encode(encoding))))
    assert {each.line: each.verdict for each in found} == VERDICTS
    assert [each.claim for each in found[:2]] == ["Permutiples of the café", "87912 = 4 × 21978"]


def test_every_kind_of_source(tmp_path):
    path = tmp_path / "claims.txt"
    path.write_text(CLAIMS, encoding="utf-8")
    with path.open("rb") as binary, path.open(encoding="utf-8") as text:
        for source in (path, str(path), binary, text, CLAIMS.splitlines()):
            assert {each.line: each.verdict for each in verify_file(source)} == VERDICTS
        assert not binary.closed


def test_the_report_accounts_for_every_line(check):
    code, out, _ = check(CLAIMS)
    *lines, tally = out.splitlines()
    assert [line.partition(":")[0] for line in lines] == [f"line {i}" for i in VERDICTS]
    assert tally == (
        "7 claims: 4 true, 1 false, 2 unreadable. Other lines: 1 skipped, 2 blank or comment."
    )
    assert (code, check("8712\n8713\n").code, check("8712\n").code) == (2, 1, 0)
    document = json.loads(check(CLAIMS, "--format", "json").out)
    assert (document["tally"]["true"], document["holds"], document["complete"]) == (4, False, True)


def test_several_files(run, tmp_path):
    for name in ("8712", "8713"):
        (tmp_path / name).write_text(name)
    code, out, _ = run("verify", "--file", tmp_path / "8713", "--file", tmp_path / "8712")
    assert (code, "8712, line 1: 8712: true" in out) == (1, True)


@pytest.mark.parametrize(
    "text",
    [
        "Notes\nmore notes\n8712",
        "8712\nNotes",
        "8712x\n8712",
        "Example: 87913 = 4 * 21978\n8712",
        "Example: 87913\n8712",
    ],
)
def test_only_a_title_is_skipped(text):
    assert sorted(verdicts(text)) == ["true", "unreadable"]


@pytest.mark.parametrize(
    "template",
    [
        "{0}, {1}, {2}, {3}",
        "{0},{1},\n{2},{3}, ...",
        "A031877 Multiples of their reversal.\n{0}, {1}, {2}, {3} (list; graph; refs; listen)",
        "%I A031877\n%S A031877 {0},{1},\n%T A031877 {2},{3}\n%N A031877 A name.",
        "A031877 ,{0},{1},{2},{3},",
        "[{0}, {1}, {2}, {3}]",
        "[\n{0},\n{1},\n{2},\n{3}\n]",
        "{0};{1}\t{2};{3}",
        "{0:,}, {1:,}, {2:,}, {3:,}",
        "# b031877\n1 {0}\n2 {1}\n3  {2}\n4\t{3}\n\n",
        "n,a(n) by index\n1,{0}\n2,{1}\n3,{2}\n4,{3}",
        'Product\n{0}.0\n\'{1}\n="{2}"\n{3:,}',
    ],
)
def test_terms_from_oeis(template):
    four = terms("A031877")[:4]
    found = [each for each in findings(template.format(*four)) if each.verdict != "skipped"]
    assert [(each.verdict, int(each.reason.split()[0])) for each in found] == [
        ("true", term) for term in four
    ]


def test_claims_with_symbols():
    family = "(b-1,b-2,0,1)_b = (b-1)*(1,0,b-2,b-1)_b"
    text = f"{family}\n{family} for b >= 2\n{family.replace('b-2', 'b-?')}\n8712"
    assert verdicts(text) == ["true", "false", "unreadable", "true"]


def test_multiplicands():
    text = "".join(f"{i} {term}\n" for i, term in enumerate(terms("A023086"), start=1))
    zero, *others = findings(text, 2, terms="multiplicands")
    assert (zero.verdict, zero.reason, all(others)) == ("false", "zero is not a permutiple", True)
    assert "--terms multiplicands" in findings(text, 2)[1].reason
    assert verdicts("142857, 125874", [2, 3], terms="multiplicands") == ["true", "false"]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("8712, 98?1, 87912", {}, ["true", "unreadable", "true"]),
        ("1 8712\n2\n3 87912\n4 98901", {}, ["true", "unreadable", "true", "true"]),
        ("#VALUE!\n8712, #N/A, 9801 # note", {}, ["unreadable", "true", "unreadable", "true"]),
        ("product,multiplier\n#DIV/0!,4\n####,4\n# a note\n\n# the end", {}, ["unreadable"] * 2),
        ("87 912\n98 901", {}, ["true", "true"]),
        ("1 053", {}, ["true"]),
        ("1 105\n2 510\n3 540", {}, ["true", "false", "false"]),
        ("1 105", {"layout": "bfile"}, ["true"]),
        ("1 105", {"layout": "lines"}, ["false"]),
        ("105, 510", {"layout": "list"}, ["true", "false"]),
        ("8712 9801", {"layout": "list"}, ["true", "true"]),
        ("1 64", {"base": 3}, ["true"]),
        ("1 2101", {"base": 3, "written": "base"}, ["true"]),
        ("2101", {"base": 3}, ["true"]),
        ("1 2101", {"base": 3, "written": "decimal"}, ["false"]),
        ("9,1,12,12,3,11\n91CC3B, 91CB3C", {"base": 13}, ["true"] * 3),
        ('["8712", 9801, {"product": 87912}, null]', {}, ["true", "true", "true", "unreadable"]),
        (
            '{"product": "8712"}\n{"product": 87\n{"product": "9801"}',
            {},
            ["true", "unreadable", "true"],
        ),
        (
            '{"format": 1, "results": [\n {"equation": "8712 = 4 * 2178"}',
            {},
            ["true", "unreadable"],
        ),
        (
            "Product;Multiplier;Multiplicand\n54;1,2;45\n54;2;45\n54;1,2",
            {},
            ["true", "false", "unreadable"],
        ),
        ('product,note\n8712,"two\nlines"\n9801,"open\n87912,', {}, ["true", "unreadable", "true"]),
        ("```\nproduct,multiplier\n８７１２,4E+00\n8.712E+03,4.0\n```", {}, ["true", "true"]),
        ("product,kind\n87912,ok\n1234,product", {}, ["true", "false"]),
        ("id,product\n#1,1234\n2,87912\nid,product\n3,8712", {}, ["false", "true", "true"]),
        ("id,product\n#1,12?4\n#2,#N/A\n#3,1.2E+17\n#4,8712", {}, ["unreadable"] * 3 + ["true"]),
        ('id,note,claim\n%,a,84 = 4 * 21\n#2,"two\nlines",8712', {}, ["false", "true"]),
        ("| id | product |\n#1 | 1234 |", {}, ["false"]),
        ("#,product,multiplier\n1,8712,4", {}, ["true"]),
        ('product,note\n8712,"\n1234,"', {}, ["unreadable", "unreadable"]),
        ('product,note\n8712,5" disk\n1234,3" disk', {}, ["true", "false"]),
        ('[{"product":"1234","results":[]},{"product":"87912"}]', {}, ["false", "true"]),
        ('{"data": {"rows": [{"product": 8712}]}, "results": []}', {}, ["true"]),
        ('{"claim": "1234", "product": "8712"}', {}, ["false"]),
        ('["8712, 9802"]\n8713 = 4 * 2178', {}, ["true", "false", "false"]),
        ("[8712, 9801],", {}, ["true", "true"]),
        ('"8,712","9,801"', {}, ["true", "true"]),
        ("285714    428571    142857", {}, ["true", "true", "false"]),
        ("(8,7,1,2)_10, (3,1)_5, (1,3)_5", {}, ["true", "true", "false"]),
        ("9513/1359 = 7; 8712/2178 = 5; 87?2 = 4 * 2178", {}, ["true", "false", "unreadable"]),
        ("| multiplier | product |\n4 | 102564 |\n| 4 | 102546", {}, ["true", "false"]),
        ("multiplier | product\n4 | 102564 |\n| 4 | 102546 |", {}, ["true", "false"]),
        ("076923 × 1 = 076923\n076923 × 1 = 076932", {}, ["unreadable"]),
        ("product,multiplier,multiplicand\n76923,1,076923\n76932,1,76923", {}, ["unreadable"]),
        ("equation,product\n76923 = 1 * 76923,1234", {}, ["unreadable"]),
        (
            "product;multiplier;multiplicand\n2673;1,125;2376\n2674;1,125;2376",
            {},
            ["true", "false"],
        ),
        ("product;multiplier\n2000;1,000\n2673;１．１２５", {}, ["true", "true"]),
        ("510, 511", {"layout": "list", "beyond_base": True}, ["true", "false"]),
        ("8712, 87912, 7128", {"sigma": "rho"}, ["true", "true", "false"]),
        ("428571, 3103448275862068965517241379", {"sigma": "psi^-1"}, ["false", "true"]),
        ("8712\n9801", {"sigma": iter([3, 2, 1, 0])}, ["true", "true"]),
        (FAMILY, {"multiplier": [2, 4]}, ["true"]),
        (f"{FAMILY}\n{FAMILY}", {"where": iter(["k >= -1"])}, ["false", "false"]),
        ("multiplicand,product\n45,54\n54,45\n21,84", {}, ["true", "false", "false"]),
    ],
)
def test_each_entry_is_judged_alone(text, options, expected):
    assert verdicts(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("105, 510", [], "--layout list or --layout lines"),
        ("1 105\n2 510", [], "--layout bfile or --layout lines"),
        ("87912,4,21978", [], "header"),
        ("1 2101", ["-b", 3], "--written base"),
        ("64", ["-b", 3], "--written decimal"),
        ("1.05263E+17", [], "rounded by a spreadsheet"),
        ("1 8712\n2 1,05263E+17", [], "rounded by a spreadsheet"),
        ("8712, 1,05263E+17", [], "'1,05263E+17' was rounded"),
        ("product,multiplier\n2.10526E+17,2", [], "rounded by a spreadsheet"),
        ("product,multiplier\n54,06-May", [], "date"),
        ("87912 = 4 * 21978", ["-m", 3], "multiplier 4, but 3"),
        ("equation,product\n8712 = 4 * 2178,n/a", [], "in the product column"),
        ('{"product":"1234","product":"87912"}', [], "the key 'product' is repeated"),
        ("note,product\n# a note,and,1234\n,8712", [], "a comment has no cell with a number"),
        ("n | least\n4 | 102564 |", [], "header"),
        ("8712 9801", [], "--layout list"),
        ("105   510", [], "--layout list"),
        (f'equation,product\n"{FAMILY}",1234', [], "the product column"),
        ("# nothing\n", [], "no claims"),
        ("PK\x03\x04", [], "save it as CSV"),
        ("\0\0\0\0", [], "not text"),
    ],
)
def test_what_cannot_be_read_names_its_cause(text, options, cause, check):
    code, out, err = check(text, *options)
    assert (code, cause in out + err) == (2, True)


@pytest.mark.parametrize("output_format", ["text", "csv", "json"])
@pytest.mark.parametrize(
    ("command", "size"),
    [
        (["find", 87912], 5),
        (["find", EXAMPLE_2], 2),
        (["list", "--digits", "0135"], 2),
        (["list", "--length", 4, "-m", "3/2"], 2),
        (["lift", 87912], 1),
        (["cyclic", "--length", 18, "--shift", 1, "-m", 2], 8),
    ],
)
def test_the_commands_own_output_reads_back(command, size, output_format, run):
    text = run(*command, "--format", output_format).out
    known_example = command[0] in ("find", "lift") and output_format == "text"
    assert verdicts(text) == ["true"] * (size + known_example)
    assert "false" in verdicts(text.replace(" = ", " = 1"))


@pytest.mark.parametrize("output_format", ["csv", "json"])
def test_a_report_on_a_file_reads_back(output_format, check):
    report = check("8712\n84 = 4 * 21\n", "--format", output_format).out
    assert verdicts(report) == ["true", "false"]


def test_stored_output_and_indented_json_read_back():
    for name in ("find.csv", "find.json", "equations.txt"):
        assert all(verify_file(ROOT / "tests" / "stored" / "0.1" / name))
    document = json.loads((ROOT / "tests" / "stored" / "0.1" / "find.json").read_text())
    assert verdicts(json.dumps(document, indent=2, sort_keys=True)) == ["true"] * 5


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("spoil", [lambda n: f"{n:.5E}", lambda n: round(n, -3)])
def test_csv_saved_again_by_a_spreadsheet(separator, spoil, run):
    out = run("cyclic", "--length", 18, "-m", 2, "--shift", 1, "--limit", 1, "--format", "csv").out
    header, row = csv.reader(out.splitlines())
    saved = io.StringIO()
    spoilt = [spoil(int(row[0])), *row[1:]]
    rows = [["Cyclic numbers", ""], [], header, spoilt, [""] * len(header)]
    csv.writer(saved, delimiter=separator).writerows(rows)
    *_, last = findings(saved.getvalue())
    assert (last.line, last.verdict, "rounded by a spreadsheet" in last.reason) == (4, "true", True)


@pytest.mark.parametrize(
    "column", ["product", "multiplier", "multiplicand", "digits", "multiplicand_digits", "carries"]
)
def test_a_column_that_contradicts_the_equation_is_false(column, run):
    (record,) = json.loads(run("list", "--digits", 8712, "--format", "json").out)["results"][-1:]
    (finding,) = findings(json.dumps(record | {column: 7}))
    assert (finding.verdict, f"the {column} column" in finding.reason) == ("false", True)


@pytest.mark.parametrize(
    ("column", "wrong"), [("multiplier", 5), ("base", "t+1"), ("digits", [1]), ("carries", [0] * 4)]
)
def test_the_columns_beside_a_family_are_checked(column, wrong, run):
    (record,) = json.loads(run("lift", 8712, "--format", "json").out)["results"]
    assert all(findings(json.dumps(record)))
    assert not any(findings(json.dumps(record | {column: wrong})))


def test_options_of_the_command(check):
    code, out, _ = check("510")
    assert (code, "and 34" in out, "--beyond-base" in out) == (1, True, True)
    assert check("510", "--beyond-base").code == check("8712, 87912", "--sigma", "rho").code == 0
    assert check("7128", "--sigma", "rho").code == check(FAMILY, "--where", "k >= -1").code == 1
    code, out, _ = check("076923 × 1 = 076923\n076923 × 3 = 230769")
    assert (code, "trivial" in out) == (0, True)


@pytest.mark.parametrize("output_format", ["text", "csv", "json"])
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("8712 = 4 * 2178 (Ball)", "ignores the words"),
        ("8713 (Ball)", "ignores the words"),
        ("product;multiplier\n2673;1,125", "as 1.125"),
        (f"{FAMILY} for k >= -1", "at k = -1"),
    ],
)
def test_a_finding_says_what_it_assumed(text, words, output_format, check):
    assert words in check(text, "--format", output_format).out


def test_a_cell_may_be_longer_than_the_csv_module_allows():
    product, multiplicand = ",".join(["11,10,0,1"] * 15_000), ",".join(["1,0,10,11"] * 15_000)
    limit = csv.field_size_limit()
    assert len(product) > limit
    assert verdicts(f'base,equation\n12,"({product})_12 = 11 * ({multiplicand})_12"') == ["true"]
    assert csv.field_size_limit() == limit


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_no_cell_is_a_formula_wherever_a_spreadsheet_splits(separator, encoding, monkeypatch):
    claims = ["x=1;=1+1;y", "−1+1", "a=1\t@b|+1", 'a=1; "=2', "8712\t=\t4*2178"]
    monkeypatch.setattr("sys.stdin", io.StringIO(json.dumps(claims)))
    monkeypatch.setattr("sys.stdout", out := io.TextIOWrapper(io.BytesIO(), encoding))
    main(["verify", "--file", "-", "--format", "csv"])
    text = out.buffer.getvalue().decode(encoding)
    cells = [cell for row in csv.reader(text.splitlines(), delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.lstrip(' "').startswith(tuple("=+-@"))]
    assert verdicts(text)[-1] == "true"


def test_echoed_text_stays_text(check):
    text = "8712\n=SUM(A1)\n@x\n\\input{a}$ & 50%\n\x1b[2J\n"
    rows = list(csv.DictReader(check(text, "--format", "csv").out.splitlines()))
    assert [row["claim"] for row in rows[1:3]] == ["'=SUM(A1)", "'@x"]
    assert r"\input" not in check(text, "--format", "latex").out
    assert "\x1b" not in check(text).out


def test_an_over_long_line_is_refused_and_the_rest_checked():
    first, second = findings("1" * 9_000_000 + "\n8712\n")
    assert (first.verdict, "longer than" in first.reason) == ("unreadable", True)
    assert (second.line, second.verdict) == (2, "true")


@pytest.mark.parametrize("opening", ["", "\ufeff", "A title\n", '{"results":\n'])
def test_json_may_be_on_one_long_line(opening):
    records = [{"product": product, "note": "." * 1_500_000} for product in (8712, 8713, 9801)]
    text = opening + json.dumps(records) + "}" * opening.count("{") + '\n{"product": 12}'
    assert verdicts(text) == ["true", "false", "true", "false"]
    assert [each.verdict for each in verify_file(text.split("\n"))][-2:] == ["true", "false"]


def test_memory_does_not_grow_with_the_file():
    endless = verify_file(f"{i} 87912" for i in count(1))
    held = []
    tracemalloc.start()
    for _ in range(2):
        assert all(islice(endless, 500))
        gc.collect()
        held.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    assert held[1] - held[0] < 10_000


@pytest.mark.parametrize(
    "call",
    [
        lambda: verify_file(87912),
        lambda: verify_file(b"87912"),
        lambda: verify_file([], 1.5),
        lambda: verify_file([], terms="both"),
        lambda: verify_file([], layout="csv"),
        lambda: verify_file([], base=1),
        lambda: list(verify_file([87912])),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(PermutipleError):
        call()


def test_no_column_that_may_state_a_claim_is_passed_over():
    assert verdicts("Product,Multiplier (n),Multiplicand\n8712,5,2178\n") == ["false"]
    for text in ("product,n,b\n8712,5,12", "product,factor\n8712,5", '[{"product":8712,"n":5}]'):
        assert "could be the multiplier" in findings(text)[-1].reason
    header, row = findings("product,source,Page no.\n8712,Ball,12\n")
    assert (header.reason, row.verdict) == ("the header; not checked: source, page_no", "true")


@pytest.mark.parametrize("text", ["7,128\n8,712\n9,801\n87,912\n98,901\n", "7 128\n8 712\n9 801\n"])
def test_thousands_that_happen_to_count_up_are_not_taken_for_a_b_file(text):
    with pytest.raises(PermutipleError, match="--layout bfile or --layout lines"):
        findings(text)
    assert set(verdicts(text, layout="lines")) == {"true"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("87912 // 21978 = 5", ["unreadable"]),
        ("Exported 12/05/2024, n = 4\n``` text\n8712\n```", ["true"]),
        ("87912 % 4 = 1", ["unreadable"]),
        ("87912 // 4 times 21978", ["true"]),
        ("A031877 8713 9801\n8712", ["false", "true", "true"]),
        ("Terms 8713 9802\n8712", ["unreadable", "true"]),
        ("| product | multiplier |\n|---|:---:|\n| 8712 | 4 |", ["true"]),
        ("n\ta(n)\n1\t8712\n2\t9801\n3\t87912", ["true"] * 3),
        ('["8712", null, true]', ["true", "unreadable", "unreadable"]),
    ],
)
def test_lines_that_only_look_like_comments_titles_or_claims(text, expected):
    assert verdicts(text) == expected


@pytest.mark.parametrize("form", ["csv", "json"])
def test_the_commands_certificates_read_back_with_their_false_claims(form, run):
    found = findings(run("verify", "8712,9802", "--format", form).out)
    checked = {(each.claim, each.verdict) for each in found if each.verdict != "skipped"}
    assert checked == {("8712 = 4 * 2178", "true"), ("9802", "false")}


@pytest.mark.parametrize("broken", ["True", "[1, None]", '["a", b]', '"\\q"', '"open', "'a'"])
def test_a_broken_record_costs_nothing_for_the_lines_before_it(broken, monkeypatch):
    sizes, start = [], json.JSONDecodeError.__init__

    def measured(error, message, document, position):
        sizes.append(len(document))
        start(error, message, document, position)

    monkeypatch.setattr(json.JSONDecodeError, "__init__", measured)
    text = f'{{"product": 8712, "ok": {broken}}}\n{{"product": 9801}}\n' * 50
    assert verdicts(text) == ["unreadable", "true"] * 50
    assert max(sizes) < 20


@pytest.mark.parametrize(
    ("opening", "closing"),
    [(r"\begin{align*}", r"\end{align*} % done"), (r"\[", r"\]"), ("$$", "$$")],
)
def test_lines_that_only_open_or_close_latex_are_skipped(opening, closing):
    rows = [r"8712 &= 4 \cdot 2178 \\", r"9802 &= 9 \cdot 1089"]
    found = findings("\n".join([opening, "A title", *rows, closing, rf"{opening} 8713 {closing}"]))
    assert [finding.verdict for finding in found] == [
        *("skipped", "skipped", "true", "false", "skipped", "false")
    ]
    assert found[0].reason == found[4].reason == "only LaTeX layout"


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(
    "comment", ["# checked, twice", "% note", "// a, b, c, d, 2 times", "#9802,9,1089", '"# a"']
)
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("product,multiplier,multiplicand", "8712,4,2178"),
        ("product", "8712"),
        ("product,note", "8712,a"),
    ],
)
def test_a_comment_in_a_table_is_skipped_and_named(header, row, comment, separator):
    found = findings("\n".join([header, comment, row, comment]).replace(",", separator))
    assert [finding.verdict for finding in found] == ["skipped", "skipped", "true", "skipped"]
    assert found[1].reason == found[3].reason == "a comment"


def test_a_comment_under_a_column_of_labels():
    text = "id,product\n# checked, twice\n#1,8712\n% a, b, see page 4\n# end"
    assert verdicts(text) == ["true"]


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ('{"digits": 4, "results": [{CLAIM}]}', "digits"),
        ('{"query": {"digits": "1278", "multiplier": 4}, "results": [{CLAIM}]}', "query.digits"),
        ('{"results": [{CLAIM}], "tool": {"product": "Mathematica"}}', "tool.product"),
        ('{"results": [{CLAIM}], "runs": [{"digits": 4}]}', "runs.digits"),
        ('{"note": "4 = n", "results": [{CLAIM}]}', "note"),
        ('[{CLAIM, "source": {"equation": "(3)", "page": 4}}]', "source.equation"),
        ('[{CLAIM, "sources": [{"equation": 12}, {"equation": "d = n*q"}]}]', "sources.equation"),
        ('[{CLAIM, "note": "4 = n"}, {CLAIM, "note": "a"}]', "note"),
        ('[{CLAIM, "tag": 1, "tag": 2}]', "tag"),
        ('[{CLAIM, "terms": [8713]}]', "terms"),
        ('[{CLAIM, "n": 5}]', "check n"),
        ("product,\n8712,8713\n9801,9802", "column 2"),
    ],
)
def test_what_states_no_claim_passes_and_is_named_once(text, named, check):
    code, out, _ = check(text.replace("CLAIM", '"equation": "8712 = 4 * 2178"'))
    assert (code, out.count(named)) == (0, 1)


@pytest.mark.parametrize(
    "text",
    [
        '[{"product": 8712, "also": "CLAIM"}]',
        '[{"product": 8712, "also": ["a", "CLAIM"], "also": 1}]',
        '[{"product": 8712, "source": {"equation": "CLAIM"}}]',
        '[{"equation": "8712", "b": "CLAIM", "statement": "a"}]',
        '[{"product": 8712, "n": {"claim": "CLAIM"}}]',
        '{"digits": "CLAIM", "base": "CLAIM", "results": [8712]}',
        '{"multiplier": "CLAIM", "results": [8712]}',
        'product,statement\n8712,"CLAIM"',
        "product;base;\n8712;10;CLAIM",
    ],
)
@pytest.mark.parametrize("claim", ["8713 = 4*2178", "9801 = 8 * 1089", f"{FAMILY} for k >= -1"])
def test_a_false_equation_under_any_other_name(text, claim):
    assert not all(findings(text.replace("CLAIM", claim), 4))


def test_a_true_equation_in_another_column_adds_no_finding():
    text = "product,base,also\n64,3,2101 = 2 * 1012\n64,3,9801 = 9 * 1089\n64,3,2102 = 2 * 1012"
    assert verdicts(text) == ["true", "true", "true", "false"]
    assert findings(text)[-1].assumptions == ("It takes this equation from also",)


def test_listed_digits_under_any_key_are_a_claim():
    assert verdicts('{"results": [8712], "rows": [{"digits": [8, 7, 1, 3]}]}') == ["true", "false"]


def test_a_b_file_is_named_at_its_start_and_wherever_the_index_jumps():
    text = "2 251748\n3 3105\n4 9801\n8713 8712"
    assert ["b-file" in str(finding) for finding in findings(text)] == [True, False, False, True]
    assert not any(finding.assumptions for finding in findings(text, layout="bfile"))


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "cp437"])
@pytest.mark.parametrize(
    "claim",
    [
        "(β-1,β-2,0,1)_β = (β-1) × (1,0,β-2,β-1)_β for β ≥ 3",
        "(2α+1,α)_{3α+2} = 2 ⋅ (α,2α+1)_{3α+2} for α ⩾ 0",
        "(2π+1,π)_{3π+2} = 2 · (π,2π+1)_{3π+2} for π ≡ 1 (mod 2), π ≥ 0",
        "52₈ = 2 × 25₈",
    ],
)
def test_csv_in_a_narrow_encoding_reads_back(claim, encoding, monkeypatch):
    for arguments in ([claim], ["--file", "-"]):
        monkeypatch.setattr("sys.stdin", io.StringIO(claim))
        monkeypatch.setattr("sys.stdout", out := io.TextIOWrapper(io.BytesIO(), encoding))
        assert main(["verify", *arguments, "--format", "csv"]) == 0
        _, *found = verify_file(io.BytesIO(out.buffer.getvalue()))
        assert {finding.verdict for finding in found} == {"true"}
