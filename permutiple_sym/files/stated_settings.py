"""What follows for a claim from what its file says about the base or the multiplier.

Nothing follows for a claim that gives its own. Otherwise a JSON key called base or multiplier is
used. Words are less certain, since "in base 12" may be a remark on something else. So they never
choose the base or the multiplier, but they stop a claim that they would change.
"""

from collections.abc import Iterable, Iterator

from ..errors import PermutipleError
from ..numerals.arguments import is_stated
from ..reading.equation_forms import is_equation
from ..reading.reader import Settings
from ..reading.splitting import split_conditions
from ..syntax.brackets import outline
from ..syntax.presentation import tidy
from ..syntax.remarks import split_named_base, split_remarks
from .findings import (
    TOPICS,
    Blank,
    Cells,
    FileEntry,
    FileRecord,
    Finding,
    StatedSetting,
    Topic,
    echo,
)
from .record_claims import with_base_of, with_multiplier_of
from .statements import under


def gives_its_own(topic: Topic, cells: Cells) -> bool:
    """Tell whether a claim has a base, or a multiplier, in its own text or columns."""
    if topic in cells:
        return True
    if topic == "multiplier":
        return is_equation(cells.get("equation", ""))
    return any(
        _has_base(cells[name]) for name in cells.keys() & {"equation", "product", "multiplicand"}
    )


def _has_base(text: str) -> bool:
    if ")_" in text:
        return True  # as we print it, and much the quickest to tell
    try:
        claim, conditions = split_conditions(tidy(text))
        return "_" in outline(claim) or bool(
            split_remarks(claim).base or split_named_base(conditions)[1]
        )
    except PermutipleError:
        return False


def keys_for(record: FileRecord) -> list[StatedSetting]:
    """Return the keys round a record that give its claim a base or a multiplier."""
    keys = (key for key in record.statements if key.is_key)
    return [key for key in keys if not gives_its_own(key.topic, record.cells)]


def with_keys(keys: Iterable[StatedSetting], cells: Cells, settings: Settings) -> Settings:
    """Put keys into the settings, as if they were the record's own."""
    for key in keys:
        use = with_base_of if key.topic == "base" else with_multiplier_of
        settings = use(cells | {key.topic: key.values[0]}, settings)
    return settings


def assumed_of_key(key: StatedSetting) -> str:
    """Return what a verdict says of a key that was used."""
    return f"It takes the {key.topic} {echo(key.values[0])} from line {key.line}"


def unsettled(
    topic: Topic, statements: Iterable[StatedSetting], settings: Settings
) -> list[StatedSetting]:
    """Return the words on a topic that the settings neither agree with nor overrule.

    A base or a multiplier that was given overrules the words that are not sure. It has to agree
    with just one of the others, so that a file that names two bases can still be checked.
    """
    said = [words for words in statements if words.topic == topic and not words.is_key]
    if topic == "base" and not is_stated(settings.base):
        return [words for words in said if words.values != (str(settings.base),)]
    given = (settings.base,) if topic == "base" else settings.multipliers
    if not given:
        return said
    sure = [words for words in said if words.is_sure]
    return [] if any(str(value) in words.values for words in sure for value in given) else sure


def _is_left_open(topic: Topic, record: FileRecord) -> bool:
    return not gives_its_own(topic, record.cells) and all(
        said.topic != topic for said in record.statements
    )


def under_titles(
    entries: Iterable[FileEntry], settings: Settings
) -> Iterator[FileRecord | Blank | Finding]:
    """Put each record under the titles and comments above it.

    The statements on a topic hold until there is another one after a claim. One that no claim
    follows may be about the claims above it. Those are already reported, so it is unreadable.
    """
    in_force: dict[tuple[Topic, tuple[str, ...], bool], StatedSetting] = {}
    # The topics spoken of since the last record, and those left to the settings by some record.
    fresh: set[Topic] = set()
    left_open: set[Topic] = set()
    never_stated = set(TOPICS)
    for entry in entries:
        if isinstance(entry, StatedSetting):
            if entry.topic not in fresh:
                in_force = {key: old for key, old in in_force.items() if old.topic != entry.topic}
            in_force[entry.topic, entry.values, entry.is_sure] = entry
            fresh.add(entry.topic)
            never_stated.discard(entry.topic)
        elif isinstance(entry, FileRecord):
            fresh.clear()
            for topic in never_stated:
                if topic not in left_open and _is_left_open(topic, entry):
                    left_open.add(topic)
            yield under(in_force.values(), entry)
        else:
            yield entry
    for topic in sorted(fresh & left_open):
        for words in unsettled(topic, in_force.values(), settings)[:1]:
            reason = f"it may be about the claims above it: {words.advice}"
            yield Finding(words.line, words.text, "unreadable", reason)
