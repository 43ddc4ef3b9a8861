"""The words that a proof prints with each step. They have no part in deciding it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from ...notation.blocks import Block, Heading, Inline, phrases_in_words, prose
from ..check_parts import Story
from .deduction import ByAlgebra, ByRows, Citation, Induction, Likewise, Passage, Premise, Step, j

_OPENINGS: dict[type[Step], str] = {
    Induction: "by induction from",
    ByRows: "row by row, from",
    Likewise: "by changing the letters in",
}


def stories(script: Iterable[Passage | Step]) -> Iterator[Callable[[], Story]]:
    """Yield a function for each step, which writes the passages before it and its reasons."""
    earlier: list[str] = []
    passages: list[Passage] = []
    for item in script:
        if isinstance(item, Passage):
            passages.append(item)
        else:
            yield partial(_story, item, earlier, passages)
            earlier, passages = [*earlier, item.name], []


def _story(step: Step, earlier: list[str], passages: Iterable[Passage]) -> Story:
    citations = step.citations
    words = [_OPENINGS.get(type(step), "by"), " ", *_sources(citations, earlier)]
    if isinstance(step, ByAlgebra) and step.factor:
        first, others = _sources(citations[:1], earlier), _sources(citations[1:], earlier)
        words = [
            "multiplying",
            " ",
            *first,
            " by ",
            step.factor.rendering(),
            ", and using ",
            *others,
        ]
    if step.span:
        supposed: list[Inline] = [" with ", step.supposing.rendering()] if step.supposing else []
        words = ["for", " ", step.span.around(j).rendering(), *supposed, ", ", *words]
    lead = [block for passage in passages for block in _passage_blocks(passage)]
    return lead, [str(words[0]).capitalize(), *words[1:], ","]


def _sources(citations: Sequence[Citation], earlier: list[str]) -> list[Inline]:
    """Name the premises, and then the steps by number, with any position that is put for j."""
    premises = dict.fromkeys(source.name for source, _ in citations if isinstance(source, Premise))
    phrases = [prose(name).parts for name in premises]
    numbers = defaultdict(list)
    for name, at in citations:
        if isinstance(name, str):
            numbers[at.rendering()].append(
                [str(earlier.index(name) + 1) if name in earlier else "?"]
            )
    for position, steps in numbers.items():
        place: list[Inline] = [] if position == j.rendering() else [" at ", position]
        phrases.append(["steps " if steps[1:] else "step ", *phrases_in_words(steps), *place])
    return phrases_in_words(phrases)


def _passage_blocks(passage: Passage) -> Iterator[Block]:
    yield Heading(passage.heading)
    renderings = [
        x.says.rendering() if isinstance(x, Premise) else x.name for x in passage.premises
    ]
    if renderings:
        pairs = zip(passage.text.split("%s"), [*renderings, ""], strict=True)
        yield prose(*(part for pair in pairs for part in pair))
