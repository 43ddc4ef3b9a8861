"""What a JSON object says about the base or the multiplier, and which claims that is about."""

import re
from typing import NamedTuple

from .findings import TOPICS, FileEntry, FileRecord, StatedSetting
from .records import column_name
from .statements import statements_in, statements_of_cell, under

_SEVERAL_VALUES = re.compile("[0-9./]+(?: [0-9./]+)+")


class KeyedValue(NamedTuple):
    """A plain value as text, under a key such as "base" or a path such as "source.page"."""

    line: int
    path: str
    text: str


def said_by(known: list[KeyedValue], others: list[KeyedValue], path: str) -> list[StatedSetting]:
    """Find what an object's plain values say about the claims inside it."""
    said, unsure = [], list(others)
    for line, key, cell in known:
        topic = column_name(key)
        if topic in TOPICS and cell and not _SEVERAL_VALUES.fullmatch(cell):
            said.append(StatedSetting(line, path + key, topic, (cell,), is_key=True))
        else:
            unsure.append(KeyedValue(line, path + key, cell))
    for line, name, text in unsure:
        said += *statements_of_cell(line, name, text), *statements_in(line, text, name)
    return said


def has_records(entries: list[FileEntry]) -> bool:
    """Tell whether any entry is to be judged."""
    return any(isinstance(entry, FileRecord) for entry in entries)


def enclosed(inner: list[FileEntry], said: list[StatedSetting]) -> list[FileEntry]:
    """Put an object's records under its statements, and under those of its parts that have none.

    An object with no records, such as "settings": {"base": 12}, passes its statements outward.
    """
    if not has_records(inner):
        return inner + [word for one in said for word in _as_words(one)]
    said = said + [entry for entry in inner if isinstance(entry, StatedSetting)]
    return [under(said, entry) for entry in inner if not isinstance(entry, StatedSetting)]


def _as_words(said: StatedSetting) -> list[StatedSetting]:
    """Weaken a key for claims outside its own object: it can stop them, but is not used."""
    return statements_of_cell(said.line, said.text, said.values[0]) if said.is_key else [said]
