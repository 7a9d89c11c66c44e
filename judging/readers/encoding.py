"""Bytes to text, whatever the encoding.

General detectors fail on a log, where one Russian name is all there is to go by. So each code page
is scored by how much its words look like Russian, like callsigns or like a Latin-script name.
"""

import codecs
import re
import unicodedata
from functools import cache
from itertools import filterfalse, islice, pairwise
from math import log

from judging.readers.text import LOOK_ALIKES

# The 32-bit marks come first, as they begin like the 16-bit ones.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A tie goes to the earlier one.
CODE_PAGES = ("cp1251", "koi8_r", "cp866", "mac_cyrillic", "cp1252", "cp1250", "cp1257", "iso8859_5")
SAMPLE_BYTES = 4096
SAMPLE_WORDS = 400
SAMPLE_WORD_BYTES = 80

# Letters of Russian text, commonest first; a letter's score falls with the logarithm of its place.
RUSSIAN_LETTERS = "оаеинврлстчкмдпуйьгяюбзыхшжэёфцщъ"
LETTER_SCORES = {letter: 3 - log(place + 2) * 0.8 for place, letter in enumerate(RUSSIAN_LETTERS)}
LETTER_SCORES |= dict.fromkeys("іїєў", -1)
NAME_ENDING = re.compile(r"(?:ов|ев|ин|ич|ий|ей|ва|на|ко|ая)$")
COMMON_ACCENTS = frozenset("äöüåõéáíóúñçßæøšžčćłřěőāēīūėąęńśżăşţ")
PUNCTUATION = frozenset("№«»–—“”„’…°")
SEPARATE_WORDS = re.compile(r"[^\W_]+")
BYTE_WORDS = re.compile(rb"[0-9A-Za-z\x80-\xff]+")
PLAUSIBLE_UTF8 = re.compile("[\x00-\u017f\u0218-\u021b\u0400-\u045f\u2000-\u2212\ufeff]*")

# What text looks like that was read in this page by mistake. Right text seldom matches, and is left as it is.
MISREAD_AS = {
    "cp1252": re.compile(r"[\xc0-\xff]{3}|[\xc3-\xc5\xd0\xd1][\x80-\xbf\u0152-\u2122]"),
    "cp1251": re.compile(r"(?:[РС][^\x00-\x7f]){3}|\b[а-я][А-Я]{3}|[Ґ¤®Ј¬§Ўў©Є][^\x00-\x7f]{2}"),
    "cp866": re.compile(r"[\u2500-\u2593][а-яЁЄЇЎєїў]{2}|(?:[╨╤][^\x00-\x7f]){3}"),
    "koi8_r": re.compile(r"\b[а-я][А-Я]{3}|(?:[пя][\u2219-\u25a0]){2}"),
}

ASCII_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x20), 0x7F])
# Controls, soft hyphens, zero-width and direction marks, and byte-order marks of joined files.
INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ufffe\uffff]"
)


def decode(data: bytes) -> str:
    """The text of a file, without control characters. Never fails."""
    if wide := wide_encoding(data):
        text = _restored(data.decode(wide, errors="replace"))
    elif data.isascii():
        return data.translate(None, ASCII_CONTROLS).decode("ascii").replace("\v", " ").replace("\f", " ")
    else:
        try:
            text = _restored(data.decode("utf-8"))
        except UnicodeDecodeError:
            text = _decode_legacy(data.removeprefix(codecs.BOM_UTF8))
    return unicodedata.normalize("NFC", INVISIBLE.sub("", text)).replace("\v", " ").replace("\f", " ")


def _restored(text: str) -> str:
    """Undoes an editor that opened the file in the wrong code page and saved what it showed."""
    # No sign can stand in a line of plain ASCII, and nearly all lines are such.
    lines = text.split("\n")
    for page, sign in MISREAD_AS.items():
        if not any(map(sign.search, filterfalse(str.isascii, lines))):
            continue
        beyond_ascii = islice((i for i, line in enumerate(lines) if not line.isascii()), SAMPLE_WORDS)
        found = {i: data for i in beyond_ascii if (data := _bytes_of(lines[i], page))}
        marked = {i: _as_utf8(data) for i, data in found.items() if sign.search(lines[i])}
        true_page = guess_code_page(
            b" ".join(found[i] for i in found if not marked.get(i)), (page, *CODE_PAGES[:3])
        )
        for index, data in found.items():
            restored = marked.get(index) or data.decode(true_page, errors="replace")
            # A line that was typed afterwards is sound.
            if marked.get(index) or (true_page != page and _gain(lines[index], restored) > 0):
                lines[index] = restored
    return "\n".join(lines)


def _gain(before: str, after: str) -> float:
    return _score_text(after[:SAMPLE_WORD_BYTES]) - _score_text(before[:SAMPLE_WORD_BYTES])


def _bytes_of(line: str, page: str) -> bytes | None:
    """Windows shows a byte that the page lacks as the control character of that number."""
    try:
        return codecs.charmap_encode(line, "strict", _byte_values(page))[0]
    except UnicodeEncodeError:
        return None


@cache
def _byte_values(page: str) -> dict[int, int]:
    shown = {ord(bytes([byte]).decode(page, errors="ignore") or chr(byte)): byte for byte in range(256)}
    return {byte: byte for byte in range(0xA0)} | shown


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, known by its mark or by where the zero bytes stand."""
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:SAMPLE_BYTES].rstrip(b"\0")
    if b"\0" not in sample:
        return None
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 4 <= len(sample) or min(even, odd) * 10 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_legacy(data: bytes) -> str:
    """Line by line, since a header typed in Notepad may differ in encoding from the logger's lines."""
    lines = [(line, _as_utf8(line)) for line in data.splitlines(keepends=True)]
    page = guess_code_page(b" ".join(line for line, text in lines if text is None))
    return "".join(line.decode(page, errors="replace") if text is None else text for line, text in lines)


def _as_utf8(line: bytes) -> str | None:
    text = line.decode("utf-8", errors="replace")
    if line.isascii():
        return text
    intact = text.replace("\ufffd", "")
    damaged = len(text) - len(intact)
    beyond_ascii = len(intact) - len(intact.encode("ascii", errors="ignore"))
    return text if beyond_ascii > 3 * damaged and PLAUSIBLE_UTF8.fullmatch(intact) else None


def guess_code_page(data: bytes, pages: tuple[str, ...] = CODE_PAGES) -> str:
    words = (word[0][:SAMPLE_WORD_BYTES] for word in BYTE_WORDS.finditer(data) if not word[0].isascii())
    sample = b" ".join(islice(words, SAMPLE_WORDS))
    return max(pages, key=lambda page: _score_text(sample.decode(page, errors="replace")))


def _score_text(text: str) -> float:
    signs = [sign for sign in SEPARATE_WORDS.sub("", text) if not sign.isascii()]
    score = sum(3 if sign == "\xa0" else 0.5 if sign in PUNCTUATION else -4 for sign in signs)
    return score + sum(_score_word(word) for word in SEPARATE_WORDS.findall(text) if not word.isascii())


def _score_word(word: str) -> float:
    letters = [letter for letter in word if not letter.isascii()]
    capitals_inside = sum(one.islower() and other.isupper() for one, other in pairwise(word))
    if len(letters) == len(word):
        lower = word.lower()
        score = sum(LETTER_SCORES.get(letter, -3) for letter in lower)
        score += 2 * bool(NAME_ENDING.search(lower)) - 3 * (lower[0] in "ьъыў")
    else:
        score = sum(_score_among_latin(letter, is_name=word.isalpha()) for letter in letters)
    return score - 4 * capitals_inside


def _score_among_latin(letter: str, is_name: bool) -> float:
    if is_name and letter.lower() in COMMON_ACCENTS:
        return 2.5 if letter.islower() else 1.9
    if ord(letter.upper()[0]) in LOOK_ALIKES and not (is_name and letter in "Зз"):
        return 2
    return -1 if letter.lower() in LETTER_SCORES else -2
