"""Callsigns, well formed and miscopied."""

import re

from judging.readers.limits import MAX_CALL_CHARS, MAX_FIELD_CHARS
from judging.readers.text import words_of

HOME_CALL = r"(?:(?:[A-Z]{1,2}|[0-9][A-Z]|[A-Z][0-9]|3DA)[0-9]{1,4}[A-Z]{1,7}|RAEM)"
# /59 is a report, not a suffix.
SUFFIX = r"/(?:(?!5[1-9])[0-9]{1,2}|[0-9]?[A-Z][A-Z0-9]{0,3})"
CALL = re.compile(rf"(?:[A-Z0-9]{{1,4}}/)?{HOME_CALL}(?:{SUFFIX}){{0,2}}")
SPECIAL_CALL = re.compile(rf"(?:[A-Z0-9]{{1,4}}/)?{HOME_CALL}0{{0,2}}[1-9][0-9]{{0,3}}(?:{SUFFIX}){{0,2}}")
LISTENER = re.compile(
    # R3D-101, UA9-154-1, 4X4-1401, US-Q-2115, SP-0142-JG, YO2-1572/HD; R3D-1; BRS12345.
    r"[0-9]?[A-Z]{1,3}[0-9]{0,2}[A-Z]{0,3}(?:-[A-Z0-9]{1,4}-[0-9]{1,6}|-[0-9]{2,7}(?:-[A-Z]{2})?)(?:/[A-Z0-9]{1,3})?"
    r"|R[0-9][A-Z]-[0-9]|(?:BRS|RS|ONL|NL|SWL)[0-9]{3,6}"
)
SQUARE = re.compile(r"[A-R]{2}[0-9]{2}")
LETTER = re.compile(r"[A-Z]")
LETTERS_AND_DIGITS = re.compile(r"(?=.*[0-9])(?=.*[A-Z])[A-Z0-9]+(?:/[A-Z0-9]+)*")
NOT_IN_A_CALL = re.compile(r"[^A-Z0-9/-]")
E_MAIL = re.compile(r"@.+\.")
SPACED_JOINT = re.compile(r" ?([/-]) ?")
STRAY_PUNCTUATION = ".:/-_*=!"
SHORTEST_CALL = 3


def is_call(word: str) -> bool:
    return len(word) <= MAX_CALL_CHARS and CALL.fullmatch(word) is not None


def is_special_call(word: str) -> bool:
    """One that ends in digits, such as PE0ZZ25. Zeros alone are mistyped letters O."""
    return len(word) <= MAX_CALL_CHARS and SPECIAL_CALL.fullmatch(word) is not None


def is_listener(word: str) -> bool:
    return len(word) <= MAX_CALL_CHARS and LISTENER.fullmatch(word) is not None


def as_copied(word: str) -> str | None:
    """A folded word in a callsign's place, with "-" for each character that no call can hold.

    Dropping such a character instead could turn UA1?BC into another station's call.
    """
    word = word.strip(STRAY_PUNCTUATION)
    if not SHORTEST_CALL <= len(word) <= MAX_CALL_CHARS or not LETTER.search(word):
        return None
    # Calls are published.
    if E_MAIL.search(word):
        return None
    return NOT_IN_A_CALL.sub("-", word)


def read_call(text: str) -> str | None:
    """The callsign or listener's number in a header line or a form's field."""
    if is_call(text):
        return text
    spaced = [word.strip(STRAY_PUNCTUATION) for word in words_of(text[:MAX_FIELD_CHARS])]
    joined = SPACED_JOINT.sub(r"\1", " ".join(words_of(text[:MAX_FIELD_CHARS]))).replace("_", "/")
    words = [word.strip(STRAY_PUNCTUATION) for word in joined.split()]
    for word in [*words, *spaced, "".join(words), "-".join(words)]:
        if is_call(word) or is_listener(word):
            return word
    # A slip such as a zero for the last O still leaves the call that the sender goes by.
    if len(words) == 1 and as_copied(word := words[0]) and LETTERS_AND_DIGITS.fullmatch(word):
        return None if SQUARE.fullmatch(word) else word
    return None


def call_in_file_name(name: str) -> str | None:
    """RA9CAA/P from OUT/ra9caa-p_144.edi."""
    stem = re.split(r"[/\\]", name)[-1].rsplit(".", 1)[0]
    for word in words_of(stem):
        parts = re.split(r"[-_.]", word)
        if is_listener(word) and any(map(str.isdigit, parts[0])) and len(parts[0]) <= len("UA3"):
            return word
        for index, part in enumerate(parts):
            if is_call(part):
                return f"{part}/P" if parts[index + 1 : index + 2] == ["P"] else part
    return None
