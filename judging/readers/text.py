"""Lines, words, and the spelling in which calls and codes are compared."""

import re
import unicodedata

from judging.readers.limits import MAX_FIELD_CHARS, MAX_QUOTED_CHARS

LOOK_ALIKES = str.maketrans("АВЕКМНОРСТУХЗІЈЅØ∅‐‑‒–—−", "ABEKMHOPCTYX3IJS00------")
# Spreadsheets and people part fields with these as well as with spaces.
FIELD_SEPARATORS = str.maketrans(dict.fromkeys(",;|\"'«»“”()[]<>", " ") | {"\\": "/"})
# Doubly converted files end their lines with CR CR LF.
LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029")


def split_lines(text: str) -> list[str]:
    """The lines as an editor numbers them: `Qso.line` is an index into this, from 1."""
    for end in LINE_ENDS:
        if end[0] in text:
            text = text.replace(end, "\n")
    lines = text.split("\n")
    if not lines[-1]:
        lines.pop()
    return lines


def fold(text: str) -> str:
    """Capitals, with Latin letters for their Cyrillic look-alikes and digits for З and Ø."""
    if text.isascii():
        return text.upper()
    return unicodedata.normalize("NFKC", text).upper().translate(LOOK_ALIKES)


def folded_pattern(pattern: str) -> re.Pattern[str]:
    """A pattern with Russian words in capitals, for use on folded text."""
    return re.compile(pattern.translate(LOOK_ALIKES))


def words_of(text: str) -> list[str]:
    return fold(text).translate(FIELD_SEPARATORS).split()


def tidy(text: str, limit: int = MAX_FIELD_CHARS) -> str:
    """One line of printable text with single spaces."""
    spaced = " ".join(text.split())[:limit]
    return spaced if spaced.isprintable() else "".join(filter(str.isprintable, spaced))


def quote(text: str) -> str:
    """As much of a value as a message shows."""
    return tidy(text, MAX_QUOTED_CHARS)
