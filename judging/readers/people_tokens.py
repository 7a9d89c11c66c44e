"""Cuts an OPERATORS line into names, dates, ranks and calls, and sets aside what is private."""

import re
from itertools import pairwise
from typing import NamedTuple

from judging.readers.calls import is_call, is_listener, is_special_call
from judging.readers.limits import MAX_LINE_CHARS
from judging.readers.names import is_initial, spell
from judging.readers.personal import CONTACT, DATE, MAIL, PHONE, SPREADSHEET_ERROR, STREET, YEAR, read_rank
from judging.readers.text import fold, tidy

LETTERS = r"[^\W\d_]"
WORD = rf"{LETTERS}{{1,40}}(?:[-'’]{LETTERS}{{1,40}}){{0,2}}"
TOWN = (
    r"(?:гор|город|пос|пос[её]лок|пгт|село|дер|деревня|станица|обл|р-н|республика"
    r"|россия|russia|москва|moscow|санкт-петербург|спб|(?:нижний|великий) новгород)\b"
)
HOUSE = r"[0-9]{1,3}(?:[/-][0-9]+)*[а-я]?\b(?![./-][0-9])"
# An address runs over its words and house number, up to a comma.
ADDRESS_TAIL = rf"[.: ]*(?:(?!тренер|[кз]?мс\b){WORD}(?!\w)[. ]*){{0,3}}(?:{HOUSE})?"
NUMBER = r"(?:[1-4]|i{1,3}|iv|перв(?:ый|ая)|втор(?:ой|ая)|трет(?:ий|ья))(?:-?[ыоиа]?[йя])?"
COACH = r"(?:тренер[ыа]?(?:-преподаватель)?|trener|trainer|coach)\b|тр\."
TOKEN = re.compile(
    "|".join(
        f"(?P<{kind}>{pattern})"
        for kind, pattern in {
            "mail": rf"{MAIL}|{SPREADSHEET_ERROR}",
            "date": rf"(?:{DATE}|(?<![\w+-]){YEAR}(?![0-9-])|(?<![\w.+/-])[0-9]{{2}}(?= ?(?:г\.? ?р|гр)\b))"
            r"(?: ?(?:г\.? ?р|гр|года?(?: рождения)?|г)\b\.?)?",
            "private": rf"{PHONE}|{CONTACT}[.: ]*[0-9+() -]*"
            rf"|{WORD} (?:обл|область|край|р-н|район|street|road|avenue)\b|(?:{STREET}|{TOWN}){ADDRESS_TAIL}",
            "coach": COACH,
            "licence": rf"{NUMBER}[ -]?(?:(?:кат|cat)\w*|к\b)|(?:кат|cat)(?:егория|egory)?[.: ]*[1-4]\b",
            "label": r"(?:(?-i:[гд]\.? ?р|род)|дата|рождения|год|фио"
            r"|фамилия|имя|отчество|дд\.мм\.гггг|категория|позывной|операторы?|operators?|ops?"
            r"|разряд|звание|спортивный|лет|года?|and|и(?![.\w]))\b\.?",
            "rank": r"(?:(?:засл\w+\.? |кандидат в )?мастера? спорта(?: росси\w| ссср| рф)?"
            r"(?: межд\w+\.? кл\w*)?"
            r"|без разряда|б[/\\.-] ?р|к\.м\.с|мс (?:росси\w|ссср|рф)|юн\.? ?[123]"
            rf"|{NUMBER}[ -]?(?:(?:юн\w*|ю|взр\w*|сп\w*)\.? ?(?:разр\w*|р)?|разр\w*|р-д|р))(?![\w/])\.?",
            "initial": rf"{LETTERS}\.",
            "word": rf"{WORD}(?![\w/∅]|-[0-9])|[а-яё]{{3,40}}(?=-?[0-9])",
            "code": r"[\w∅]+(?:[/-][\w∅]+)*",
            "unset": r"\?|(?<![^ ,])[-–—]+(?= ?,)",
            "comma": r"[,;]",
        }.items()
    ),
    re.IGNORECASE,
)
# Tabs and bars part columns, and so does a slash or hyphen that is no part of a date, call or name.
OTHER_COMMAS = re.compile(
    r"(?<![\s,;])\t+(?![\s,;])|\||(?<=[а-яё]{2})/|/(?=[а-яё]{3})|(?<=[0-9]{4})[/-](?=[^\W\d])|(?<=мс)-"
    r"|(?<=[0-9])(?=тренер)",
    re.IGNORECASE,
)
LETTER_FOR_ZERO = re.compile(
    r"(?<=[0-9]\.)[OОØ](?=[0-9])|\b[OОØ](?=[0-9]\.[0-9OОØ])|(?<=\b[12])[OОØ](?=[0-9.])|(?<=\b[12][09])Ø"
)
SHORT_BIRTH = re.compile(r"[0-9]{2}|[1-4][0-9]{4}")
COMMAS = (",", ";", "г.")
DIGITS = {"0": None, "1": 1, "2": 2, "3": 3, "4": 4, "I": 1, "II": 2, "III": 3, "IV": 4}
# "г. Вологда", "с. Верховье", "д. Ивановка"
SETTLEMENTS = frozenset({"г.", "с.", "д.", "п."})


class Token(NamedTuple):
    # A key of TOKEN, with "name" for words and initials, and "call" or "digit" for some codes.
    kind: str
    text: str


def tokens_of(line: str) -> list[Token]:
    line = tidy(LETTER_FOR_ZERO.sub("0", OTHER_COMMAS.sub(", ", line.strip())), MAX_LINE_CHARS)
    tokens = [_classify(str(match.lastgroup), match[0]) for match in TOKEN.finditer(line)]
    for index, (token, following) in enumerate(pairwise(tokens[:])):
        if token.text.lower() in SETTLEMENTS and following.kind == "name" and not is_initial(following.text):
            # "Г. Иванов" and "И. Г. Иванов" begin with initials.
            opens_name = index == 0 or (index == 1 and tokens[0].text.endswith("."))
            if token.text.islower() or not opens_name:
                tokens[index : index + 2] = [Token("private", "")] * 2
    return [Token("date", t.text) if _is_short_birth(tokens, i) else t for i, t in enumerate(tokens)]


def _is_short_birth(tokens: list[Token], index: int) -> bool:
    """A year of two digits, or a spreadsheet's count of days, known by its place between name and rank."""
    if tokens[index].kind != "code" or not SHORT_BIRTH.fullmatch(tokens[index].text):
        return False
    before = [token.kind for token in tokens[max(0, index - 8) : index] if token.text not in COMMAS]
    after = next((token for token in tokens[index + 1 : index + 4] if token.text not in COMMAS), None)
    if before[-2:] != ["name", "name"] or {"date", "private"} & set(before):
        return False
    # With only two words before it and nothing after, it may be a street and a house.
    return after.kind in ("digit", "rank", "call", "unset", "coach") if after else before[-3:] == ["name"] * 3


def _classify(kind: str, text: str) -> Token:
    if kind in ("word", "code"):
        folded = fold(text)
        if is_call(folded) or is_special_call(folded) or is_listener(folded):
            return Token("call", folded)
        if folded in DIGITS:
            return Token("digit", folded)
        if len(text) <= len("МСМК") and read_rank(text):
            return Token("rank", text)
        if folded == fold("тренер") or spell(text) == "Тренер":
            return Token("coach", text)
    return Token("name" if kind in ("word", "initial") else kind, text)
