"""Show where two copies of a call, an exchange or a time differ."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from html import escape
from itertools import count, groupby

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe


def marked(text: str, other: str) -> SafeString:
    """`text` as HTML, with <mark> around the characters that `other` has differently or lacks."""
    if text == other:
        return SafeString(escape(text))
    words, others = text.split(" "), other.split(" ")
    # Field by field, so that a digit of the serial is never matched with one of the locator.
    pairs = zip(words, others, strict=True) if len(words) == len(others) else [(text, other)]
    return mark_safe(" ".join(_marked_word(word, copy) for word, copy in pairs))


def _marked_word(word: str, other: str) -> str:
    if word == other:
        return escape(word)
    runs = groupby(zip(word, _differing(word, other), strict=True), key=lambda pair: pair[1])
    pieces = (("".join(character for character, _ in run), differs) for differs, run in runs)
    return "".join(f"<mark>{escape(piece)}</mark>" if differs else escape(piece) for piece, differs in pieces)


def _differing(word: str, other: str) -> list[bool]:
    if len(word) == len(other):
        return [mine != theirs for mine, theirs in zip(word, other, strict=True)]
    blocks = SequenceMatcher(None, word, other, autojunk=False).get_matching_blocks()
    shared = {index for start, _, size in blocks for index in range(start, start + size)}
    return [index not in shared for index in range(len(word))]


def marked_paragraphs(paragraphs: Sequence[str], others: Sequence[str]) -> SafeString:
    """As HTML, with <mark> around the words that the other paragraphs have differently or lack."""
    words, other_words = (" ".join(texts).split() for texts in (paragraphs, others))
    blocks = SequenceMatcher(None, words, other_words).get_matching_blocks()
    shared = {index for start, _, size in blocks for index in range(start, start + size)}
    indexes, html = count(), []
    for paragraph in paragraphs:
        runs = groupby(paragraph.split(), key=lambda _word: next(indexes) in shared)
        pieces = [format_html("{}" if same else "<mark>{}</mark>", " ".join(run)) for same, run in runs]
        html.append(f"<p>{' '.join(pieces)}</p>")
    return mark_safe("".join(html))
