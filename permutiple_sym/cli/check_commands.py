"""The commands that give verdicts: verify, for one claim or for files, and prove."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from os.path import isfile
from pathlib import Path
from typing import NamedTuple

from ..errors import PermutipleError
from ..files.checking import Source, read_and_judge
from ..files.findings import Finding, echo
from ..files.spreadsheets import refuse_rounded
from ..notation.blocks import Block, Verbatim, prose
from ..numerals.arguments import as_any_base
from ..numerals.radix import decimal, spell_equation
from ..proofs.certificate import Certificate, Ruling
from ..proofs.check import look_of, looks_of_hypotheses
from ..proofs.theorems import prove
from ..proofs.verification import certify_reading
from ..reading.reader import Reading, Settings, read_claims
from .output import ExitCode, Record, Report, UsersText

_COLUMNS = ("name", "holds", "failing_positions", "statement", "hypotheses", "claim", "assumptions")


class _Checked(NamedTuple):
    """A claim and its verdict. A lone number that states no equation has no certificate."""

    claim: str
    ruling: Ruling
    certificate: Certificate | None = None

    @property
    def holds(self) -> bool:
        return self.ruling.outcome == "true"


def _certified(claim: str, certificate: Certificate) -> _Checked:
    return _Checked(claim, certificate._ruling, certificate)


def verify_given(options: Namespace) -> Report:
    """Certify an equation, or each number for each multiplier that it fits, or check files."""
    if options.files:
        if options.number or options.carries:
            raise PermutipleError("with --file, give no claim or --carries")
        return verify_files(options)
    if options.number is None:
        raise PermutipleError("give a claim, such as '87912 = 4 * 21978', or --file PATH")
    if options.layout:
        raise PermutipleError("--layout is for --file")
    refuse_rounded(options.number)
    try:
        readings = read_claims(options.number, _settings(options))
        return _report([each for one in readings for each in _check(one, options)], options)
    except PermutipleError as error:
        if isfile(options.number):  # noqa: PTH113 (a Path would raise on a long claim)
            raise PermutipleError(f"{error}. To check a file, give --file before it") from None
        raise


def _settings(options: Namespace) -> Settings:
    names = ("base", "terms", "written", "beyond_base", "where", "sigma")
    return Settings(tuple(options.multipliers), **{name: getattr(options, name) for name in names})


def _check(reading: Reading, options: Namespace) -> Iterator[_Checked]:
    """Certify a claim. A lone number gets a certificate for each multiplier that fits."""
    if reading.family is not None:
        yield _certified(reading.text, certify_reading(reading, options.sigma, options.carries))
    elif reading.failure is not None:
        ruling = Ruling("false", str(reading.failure), assumptions=reading.assumptions)
        yield _Checked(reading.text, ruling)
    elif isinstance(options.carries, str):
        raise PermutipleError("the carries of a claim in numbers must be whole numbers")
    else:
        for claim in reading.claims:
            one = reading._replace(claims=(claim,))
            certificate = certify_reading(one, options.sigma, options.carries)
            yield _certified(spell_equation(*claim), certificate)


def prove_theorems(options: Namespace) -> Report:
    """Prove the theorems with symbols, for one length or for all."""
    return _report([_certified("", prove(options.length))], options)


def _report(checked: Sequence[_Checked], options: Namespace) -> Report:
    holds = all(each.holds for each in checked)
    reasons = [str(each.ruling) for each in checked if each.certificate is None]
    is_text = options.format == "text"
    return Report(
        lines=reasons if is_text and len(reasons) == len(checked) else None,
        blocks=(block for each in checked for block in _blocks(each)),
        records=(record for each in checked for record in _records(each)),
        columns=_COLUMNS,
        summary={"holds": holds, "claims": list(map(_summary, checked))},
        notes=[] if is_text else reasons,
        exit_code=lambda: ExitCode.SUCCESS if holds else ExitCode.FALSE_CLAIM,
    )


def _summary(checked: _Checked) -> Record:
    claim, ruling, certificate = checked
    point = () if certificate is None else certificate._counterexample
    return {
        "claim": claim,
        "holds": checked.holds,
        "verdict": str(ruling),
        "counterexample": {str(symbol): decimal(at) for symbol, at in point} or None,
        "outcome": ruling.outcome,
        "assumptions": ruling.assumptions,
    }


def _blocks(checked: _Checked) -> Iterator[Block]:
    if checked.certificate is None:
        yield prose(Verbatim(str(checked.ruling)))
    else:
        yield from checked.certificate._blocks()


def _records(checked: _Checked) -> Iterator[Record]:
    shared = UsersText(checked.claim), list(map(UsersText, checked.ruling.assumptions))
    if checked.certificate is None:
        row = "Definition 1", False, (), UsersText(checked.ruling), "", *shared
        yield dict(zip(_COLUMNS, row, strict=True))
        return
    for check in checked.certificate.checks:
        values = check.name, check.holds, check.failing_positions, look_of(check).text
        hypotheses = "; ".join(look.text for look in looks_of_hypotheses(check))
        yield dict(zip(_COLUMNS, (*values, hypotheses, *shared), strict=True))


# The report of ``verify --file``.


_FINDING_COLUMNS = ("file", "line", "claim", "verdict", "reason", "assumptions")
_STDIN = "<stdin>"
_OF_CLAIMS = ("true", "false", "undecided", "unreadable")


def verify_files(options: Namespace) -> Report:
    """Give each claim a line, and end with a tally."""
    as_any_base(options.base)
    run = _FileCheck(options)
    lines = run.lines()
    return Report(
        lines=lines if options.format == "text" else None,
        blocks=(prose(Verbatim(line)) for line in lines),
        records=run.records(),
        columns=_FINDING_COLUMNS,
        closing=run.summary,
        notes=run.notes,
        exit_code=run.exit_code,
    )


class _FileCheck:
    """One pass through the files, which keeps only the tally."""

    def __init__(self, options: Namespace) -> None:
        self._options = options
        self._sources = {_STDIN if name == "-" else name: _source(name) for name in options.files}
        self._counts: Counter[str] = Counter()
        self._findings = self._check()
        self._is_complete = False
        self.notes: list[str] = []

    def _check(self) -> Iterator[tuple[str, Finding]]:
        settings, layout = _settings(self._options), self._options.layout
        for name, source in self._sources.items():
            try:
                for found in read_and_judge(source, settings, layout):
                    self._counts[found.verdict if isinstance(found, Finding) else "blank"] += 1
                    if isinstance(found, Finding):
                        yield name, found
            except PermutipleError as error:
                raise PermutipleError(f"{echo(name)}: {error}") from None
        self._is_complete = True

    def lines(self) -> Iterator[str]:
        for name, finding in self._findings:
            yield (f"{echo(name)}, " if len(self._sources) > 1 else "") + str(finding)
        yield self._tally()

    def records(self) -> Iterator[Record]:
        for name, each in self._findings:
            texts = map(UsersText, (each.claim, each.verdict, each.reason))
            row = UsersText(name), each.line, *texts, list(map(UsersText, each.assumptions))
            yield dict(zip(_FINDING_COLUMNS, row, strict=True))
        if self._options.format == "csv":
            self.notes.append(self._tally())

    def _tally(self) -> str:
        counts = self._counts
        claims = sum(counts[each] for each in _OF_CLAIMS)
        shown = (each for each in _OF_CLAIMS if counts[each] or each != "undecided")
        others = {"skipped": counts["skipped"], "blank or comment": counts["blank"]}
        listed = ", ".join(f"{count} {kind}" for kind, count in others.items() if count)
        return (
            f"{claims} {'claim' if claims == 1 else 'claims'}: "
            + ", ".join(f"{counts[each]} {each}" for each in shown)
            + (f". Other lines: {listed}." if listed else ".")
        )

    def summary(self) -> Record:
        tally = {each: self._counts[each] for each in (*_OF_CLAIMS, "skipped", "blank")}
        holds = self._is_complete and self._code_so_far() is ExitCode.SUCCESS
        return {"tally": tally, "holds": holds, "complete": self._is_complete}

    def exit_code(self) -> ExitCode:
        """Finish the check, in case the reader left early, unless the worst is already known."""
        while not self._counts["unreadable"] and next(self._findings, None):
            pass
        return self._code_so_far()

    def _code_so_far(self) -> ExitCode:
        if self._counts["unreadable"]:
            return ExitCode.BAD_INPUT
        has_failed = self._counts["false"] or self._counts["undecided"]
        return ExitCode.FALSE_CLAIM if has_failed else ExitCode.SUCCESS


def _source(name: str) -> Source:
    if name != "-":
        Path(name).stat()  # a wrong path fails before any output
        return name
    if sys.stdin is None:
        raise PermutipleError("there is no standard input to read")
    source: Source = getattr(sys.stdin, "buffer", sys.stdin)
    return source
