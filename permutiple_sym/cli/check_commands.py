"""The commands that give verdicts: verify, for one claim or for files, and prove."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from os.path import isfile
from typing import NamedTuple

from ..errors import PermutipleError
from ..files.spreadsheets import refuse_rounded
from ..notation.blocks import Block, Verbatim, prose
from ..numerals.radix import decimal, spell_equation
from ..proofs.certificate import Certificate, Ruling
from ..proofs.check import rendering_of, renderings_of_hypotheses
from ..proofs.derivation.theorems import prove
from ..proofs.verification import certify_reading
from ..reading.reader import Reading, Settings, read_claims
from .file_command import verify_files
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
        return verify_files(options, _settings(options))
    if options.number is None:
        raise PermutipleError("give a claim, such as '87912 = 4 * 21978', or --file PATH")
    if options.layout:
        raise PermutipleError("--layout is for --file")
    refuse_rounded(options.number)
    try:
        readings = read_claims(options.number, _settings(options))
        claims = [checked for reading in readings for checked in _check(reading, options)]
        return _report(claims, options)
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


def _report(claims: Sequence[_Checked], options: Namespace) -> Report:
    holds = all(checked.holds for checked in claims)
    reasons = [str(checked.ruling) for checked in claims if checked.certificate is None]
    is_text = options.format == "text"
    return Report(
        lines=reasons if is_text and len(reasons) == len(claims) else None,
        blocks=(block for checked in claims for block in _blocks(checked)),
        records=(record for checked in claims for record in _records(checked)),
        columns=_COLUMNS,
        summary={"holds": holds, "claims": list(map(_summary, claims))},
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
        values = check.name, check.holds, check.failing_positions, rendering_of(check).text
        hypotheses = "; ".join(rendering.text for rendering in renderings_of_hypotheses(check))
        yield dict(zip(_COLUMNS, (*values, hypotheses, *shared), strict=True))
