"""Find people's names, birth dates, addresses, phones and e-mails in text that others wrote."""

import re
from collections.abc import Iterable
from datetime import date
from functools import cached_property

from judging.core.log import Header, Person

ERASED = "[…]"
E_MAIL = r"(?<![\w.+-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+"
PHONE = r"(?<![\w+])(?:\+[0-9]|8)(?:[ ()-]{0,2}[0-9]){9,12}(?![0-9])"
LOCAL_PHONE_DIGITS = 7
# Judges write «Ивановой Анне» of Иванова Анна.
CASE_ENDING = "(?:а|я|у|ю|е|ы|и|ь|й|о|ой|ей|ою|ом|ем|ым|им|ая|ую|ый|ий|ого|ому|ых|ыми|ии|ию|ия|ией|ием)?"
# What a name may lose before that ending: Аглая, Белый, Павел.
STEM_CHANGES = (("[аяьй]$", ""), ("(?:ая|ый|ий|ой)$", ""), ("[ео](?=[лцк]$)", ""))
MONTHS = (
    "янв|jan", "фев|feb", "мар|mar", "апр|apr", "ма[йя]|may", "июн|jun",
    "июл|jul", "авг|aug", "сен|sep", "окт|oct", "ноя|nov", "дек|dec",
)  # fmt: skip
STREET = re.compile(
    r"\b(?:ул|улица|пр|пр-т|проспект|пер|переулок|бул|бульвар|шоссе|street|st)\b", re.IGNORECASE
)
MIN_ADDRESS_CHARS = 10


class Mentions:
    """Add all that is known of the people first, then search."""

    def __init__(self, *, any_contact: bool = False) -> None:
        self.people: set[Person] = set()
        self.emails: set[str] = set()
        # Of others in the contest. Such a surname is taken out only beside the right given name.
        self.namesakes: set[str] = set()
        self._patterns = {E_MAIL, PHONE} if any_contact else set()

    def add_header(self, header: Header, *, names: bool = True) -> None:
        named = [Person(*header.name.split()[:3])] if header.name else []  # type: ignore[arg-type]
        self.add_people([*header.operators, *header.coaches, *named], names=names)
        self.add_contacts(f"{header.email} {header.address}")
        streets = [part for part in header.address.split(",") if STREET.search(part)]
        for address in (header.address, *streets):
            if len(address.strip()) >= MIN_ADDRESS_CHARS:
                self._patterns.add(r"\W{1,3}".join(re.findall(r"\w+", address)) or re.escape(address))

    def add_people(self, people: Iterable[Person], *, names: bool = True) -> None:
        for person in people:
            if names and person.surname:
                self.people.add(person)
            if person.birth_date:
                self._patterns.add(date_pattern(person.birth_date))

    def add_contacts(self, text: str) -> None:
        """The e-mails and phones in a text of their own."""
        self.emails.update(address.lower() for address in re.findall(E_MAIL, text))
        for phone in re.findall(PHONE, text):
            local = re.sub(r"\D", "", phone)[-LOCAL_PHONE_DIGITS:]
            self._patterns.add(r"(?:\+?[0-9][0-9 ()-]{0,9}?)?" + "[ ()-]{0,2}".join(local))

    def found_in(self, text: str) -> bool:
        return self._pattern.search(text) is not None

    def removed_from(self, text: str) -> str:
        return self._pattern.sub(ERASED, text)

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        names = {name_pattern(person, person.surname not in self.namesakes) for person in self.people}
        patterns = {*self._patterns, *names, *map(re.escape, self.emails)}
        return re.compile("|".join(sorted(patterns, key=lambda p: (-len(p), p))) or "(?!)", re.IGNORECASE)


def name_pattern(person: Person, surname_is_enough: bool) -> str:
    """In any order and case, with initials; or the name with the patronymic."""
    surname, gap = _word(person.surname), r"[\s,;]{0,3}"
    words = [_word(word) for word in (person.name, person.patronymic) if len(word) > 1]
    initials = [rf"(?<!\w){re.escape(word[0])}\." for word in (person.name, person.patronymic) if word]
    given = f"(?:{'|'.join([*words, *initials]) or '(?!)'})"
    forms = [
        rf"(?:{given}{gap}){{1,2}}{surname}(?:{gap}{given}){{0,2}}",
        rf"{surname}(?:{gap}{given}){{1,2}}",
    ]
    if len(words) == 2:
        forms.append(gap.join(words))
    if surname_is_enough or not person.name:
        # With a capital, since Белый and Король are also words.
        forms.append(rf"(?-i:(?=[^a-zа-яё])){surname}")
    return "|".join(forms)


def _word(word: str) -> str:
    stems = sorted({re.sub(f"(?<=..){old}", new, word.lower()) for old, new in STEM_CHANGES})
    stem = re.sub("[её]", "[её]", "|".join(map(re.escape, stems)))
    return rf"(?<![^\W_])(?:{stem}){CASE_ENDING}(?![^\W_])"


def date_pattern(day: date) -> str:
    number, month = f"0?{day.day}", rf"(?:0?{day.month}|(?:{MONTHS[day.month - 1]})[^\W\d]*\.?)"
    year, gap = f"(?:{day.year // 100})?{day.year % 100:02}", "[-./, ]{1,2}"
    orders = [(number, month, year), (str(day.year), month, number), (month, number, str(day.year))]
    return (
        rf"(?<![0-9])(?:{'|'.join(gap.join(order) for order in orders)}|{day:%Y%m%d}|{day:%d%m%Y})(?![0-9])"
    )
