"""Birth dates, ranks and e-mail addresses, and the private details that must stay out of public text."""

import re
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

from judging.readers.dates import readings
from judging.readers.limits import MAX_FIELD_CHARS
from judging.readers.text import fold, folded_pattern, tidy

YOUNGEST_AGE, OLDEST_AGE = 4, 110

MONTH = (
    r"(?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
)
YEAR = r"(?:19|20)[0-9]{2}"
DATE = (
    rf"(?<![0-9])(?:{YEAR}[-./][0-9]{{1,2}}[-./][0-9]{{1,2}}"
    rf"|[0-9]{{1,2}}(?:[-./_] ?[0-9]{{1,2}}[-./_] ?(?:{YEAR}|[0-9]{{2}})|[ ,][0-9]{{1,2}}[ ,]{YEAR}"
    rf"|[-. ]?{MONTH}[a-zа-я]{{0,6}}[-. ]{{0,2}}{YEAR})"
    rf"|[0-3][0-9][01][0-9]{YEAR}|{YEAR}[01][0-9][0-3][0-9])(?![0-9])"
)
PHONE = r"(?:\+ ?[0-9]|(?<![\w.])[78])(?:[ ()-]{0,2}[0-9]){9,13}|\([0-9]{3,5}\)[ 0-9-]{5,12}"
# Also disguised ones, links, and messengers' handles.
MAIL = (
    r"(?<![\w.+-])(?:[\w.+-]{1,64}(?:@| ?(?:@|[(\[]at[)\]]| at |\(собака\)) ?(?=[\w-]+\.\w))[\w.-]+"
    r"|(?:https?://|www\.)\S+|[\w.-]{1,64}\.(?:ru|com|org|net|su|рф)\b\S*)|@[\w./]+"
)
STREET = (
    r"(?:ул|улица|пр-к?т|просп|проспект|пер|переулок|б-р|бульвар|шоссе|наб|набережная|проезд|мкр|мкрн"
    r"|микрорайон|кв|квартира|корп|а/я|адрес|address|ul|ulitsa|str|street|road|avenue|p\.? ?o\.? box)\b"
    r"|(?:пр|пл|ш|д|дом)\b\.? ?(?=[0-9])|(?-i:пр|пл)\."
)
CONTACT = r"(?:тел|телефон|моб|сот|tel|phone|e-?mail|mail|почта|skype|telegram|whatsapp|viber)\b"
SPREADSHEET_ERROR = r"#(?:NAME|ИМЯ|VALUE|ЗНАЧ|REF|ССЫЛКА)[?!]"
# Spreadsheets keep a date as the count of days from this one.
SPREADSHEET_EPOCH = date(1899, 12, 30)
SHORT_YEAR = re.compile(r"['’]?([0-9]{2})(?: ?(?:г\.? ?р|гр|года?(?: рождения)?|г)\.?)?", re.IGNORECASE)
FULL_DATE = re.compile(DATE, re.IGNORECASE)
BARE_YEAR = re.compile(rf"(?<![0-9]){YEAR}(?![0-9])")
EMAIL = re.compile(r"(?<![\w.+-])[A-Za-z0-9][A-Za-z0-9._+-]{0,63}@(?:[^\W_][\w-]{0,62}\.){1,5}[^\W\d_]{2,24}")
PRIVATE_START = re.compile(rf"{DATE}|{PHONE}|[\w.+-]{{0,64}}@|\b(?:{STREET}|{CONTACT})", re.IGNORECASE)

NAMED_RANKS = [
    (rank, folded_pattern(pattern))
    for rank, pattern in [
        ("ЗМС", r"ЗМС|ZMS|ЗАСЛ\w*МАСТЕРСПОРТА\w*"),
        ("МСМК", r"МСМК|MSMK|МАСТЕРСПОРТА\w*МЕЖД\w*"),
        ("КМС", r"КМС|KMS|CMS|КАНДИДАТ\w*"),
        ("МС", r"(?:МС|MS|МАСТЕР(?:СПОРТА)?)(?:РОССИИ|РФ|СССР)?"),
        ("б/р", r"БР|BR|БЕЗ(?:РАЗРЯДА|Р)?|НЕТ|NONE|0"),
    ]
]
NUMBERED_RANK = folded_pattern(
    r"(?P<before>ЮН?\w*?)?(?P<number>[123]|I{1,3}|ПЕРВЫЙ|ВТОРОЙ|ТРЕТИЙ)(?:[ЫОИ]?Й|ST|ND|RD)?"
    r"(?:(?P<after>Ю|ЮН\w*?|JUN\w*?|YOUTH)|ВЗР\w*?|СП\w*?)?(?:Р|РАЗ\w*|РД|R|RANK)?"
)
NUMBER_WORDS = {
    "I": "1",
    "II": "2",
    "III": "3",
    fold("первый"): "1",
    fold("второй"): "2",
    fold("третий"): "3",
}


class Birth(NamedTuple):
    year: int
    # None where only the year is given.
    date: date | None


def read_birth(text: str, this_year: int | None = None) -> Birth | None:
    """A date of birth or just its year. A two-digit year is the latest that is not after `this_year`."""
    this_year = this_year or datetime.now(UTC).year
    text = tidy(text)
    years = range(this_year - OLDEST_AGE, this_year + 1)
    if written := FULL_DATE.search(text):
        spelled = fold(written[0]).replace(",", " ")
        for day in readings(spelled, this_year // 100 * 100):
            if day.year > this_year and str(day.year) not in spelled:
                day = day.replace(year=day.year - 100)
            if day.year in years:
                return Birth(day.year, day)
    if short := SHORT_YEAR.fullmatch(text):
        latest = this_year - (this_year - int(short[1])) % 100
        return Birth(latest, None) if this_year - latest >= YOUNGEST_AGE else None
    if re.fullmatch(r"[1-4][0-9]{4}", text):
        day = SPREADSHEET_EPOCH + timedelta(days=int(text))
        return Birth(day.year, day) if day.year <= this_year - YOUNGEST_AGE else None
    year = BARE_YEAR.search(text)
    return Birth(int(year[0]), None) if year and int(year[0]) in years else None


def read_rank(text: str) -> str:
    """One of RANKS, or "" where the text names none."""
    bare = re.sub(r"[\W_]", "", fold(text[:MAX_FIELD_CHARS]))
    if numbered := NUMBERED_RANK.fullmatch(bare):
        number = NUMBER_WORDS.get(numbered["number"], numbered["number"])
        return f"{number} юн." if numbered["before"] or numbered["after"] else number
    return next((rank for rank, pattern in NAMED_RANKS if pattern.fullmatch(bare)), "")


def read_email(text: str) -> str:
    found = EMAIL.search(re.sub(r" ?(?:@|[(\[]at[)\]]) ?", "@", tidy(text), flags=re.IGNORECASE))
    return found[0] if found else ""


def public_part(text: str) -> str:
    """Of a name that will be published, such as a club's: what stands before any date, phone, e-mail or address."""
    text = tidy(text)
    return text[: found.start()].rstrip(" ,;:(-") if (found := PRIVATE_START.search(text)) else text
