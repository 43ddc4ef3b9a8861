"""The report of ``verify --file``."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from ..errors import PermutipleError
from ..files.checking import FileSource, read_and_judge
from ..files.findings import Finding, echo
from ..notation.blocks import Verbatim, prose
from ..numerals.arguments import as_any_base
from ..reading.reader import Settings
from .output import ExitCode, Record, Report, UsersText

_FINDING_COLUMNS = ("file", "line", "claim", "verdict", "reason", "assumptions")
_STDIN = "<stdin>"
_OF_CLAIMS = ("true", "false", "undecided", "unreadable")


def verify_files(options: Namespace, settings: Settings) -> Report:
    """Give each claim a line, and end with a tally."""
    as_any_base(options.base)
    run = _FileCheck(options, settings)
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

    def __init__(self, options: Namespace, settings: Settings) -> None:
        self._options = options
        self._sources = {_STDIN if name == "-" else name: _source(name) for name in options.files}
        self._counts: Counter[str] = Counter()
        self._findings = self._check(settings)
        self._is_complete = False
        self.notes: list[str] = []

    def _check(self, settings: Settings) -> Iterator[tuple[str, Finding]]:
        for name, source in self._sources.items():
            try:
                for found in read_and_judge(source, settings, self._options.layout):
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
        for name, finding in self._findings:
            texts = map(UsersText, (finding.claim, finding.verdict, finding.reason))
            row = UsersText(name), finding.line, *texts, list(map(UsersText, finding.assumptions))
            yield dict(zip(_FINDING_COLUMNS, row, strict=True))
        if self._options.format == "csv":
            self.notes.append(self._tally())

    def _tally(self) -> str:
        counts = self._counts
        claims = sum(counts[verdict] for verdict in _OF_CLAIMS)
        shown = (verdict for verdict in _OF_CLAIMS if counts[verdict] or verdict != "undecided")
        others = {"skipped": counts["skipped"], "blank or comment": counts["blank"]}
        listed = ", ".join(f"{count} {kind}" for kind, count in others.items() if count)
        return (
            f"{claims} {'claim' if claims == 1 else 'claims'}: "
            + ", ".join(f"{counts[verdict]} {verdict}" for verdict in shown)
            + (f". Other lines: {listed}." if listed else ".")
        )

    def summary(self) -> Record:
        tally = {kind: self._counts[kind] for kind in (*_OF_CLAIMS, "skipped", "blank")}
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


def _source(name: str) -> FileSource:
    if name != "-":
        Path(name).stat()  # a wrong path fails before any output
        return name
    if sys.stdin is None:
        raise PermutipleError("there is no standard input to read")
    source: FileSource = getattr(sys.stdin, "buffer", sys.stdin)
    return source
