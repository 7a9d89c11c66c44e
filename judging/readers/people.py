"""Operators and coaches from OPERATORS lines, however they were typed."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from judging.core.log import Person
from judging.readers.limits import MAX_LINE_CHARS, MAX_NAME_CHARS, MAX_PEOPLE
from judging.readers.names import Name, is_initial, spell, surname_likeness, take_name, with_particles
from judging.readers.people_tokens import DIGITS, Token, tokens_of
from judging.readers.personal import read_birth, read_rank
from judging.readers.text import split_lines

BREAKS = (";", "\n")
HOUSE_NUMBER = re.compile(r"[0-9]{1,3}(?:[/-][0-9]{1,3})*[^\W\d]?")
LICENCE_WORDS = {"пер": 1, "вто": 2, "тре": 3}
# After the name: one before each of birth, rank, call and licence.
COMMAS_BEFORE_LICENCE = 4


@dataclass
class Draft:
    """A person whose details are still being read."""

    name: Name = field(default_factory=Name)
    person: Person = field(default_factory=Person)
    is_coach: bool = False
    # Past this, a bare digit is the licence category.
    rank_passed: bool = False
    commas: int = 0

    @property
    def is_named(self) -> bool:
        return any(self.name)


def read_people(text: str, this_year: int | None = None) -> tuple[tuple[Person, ...], tuple[Person, ...]]:
    """Operators and coaches, one to a line or parted by semicolons."""
    if not text:
        return (), ()
    lines = [line for line in split_lines(text[:MAX_LINE_CHARS]) if line.strip()]
    rows = _without_lone_marks([tokens_of(line) for line in lines])
    tokens = [token for row in rows for token in (*row, Token("comma", "\n"))]
    drafts = list(islice(_drafts(tokens, this_year), 2 * MAX_PEOPLE))
    operators, coaches = (
        distinct(replace(d.person, **d.name._asdict()) for d in drafts if d.is_coach == is_coach)
        for is_coach in (False, True)
    )
    return operators, coaches


def read_columns(text: str) -> Person:
    """A name kept as surname;name;patronymic, where the last two may have changed places."""
    columns = [tokens_of(cell) for cell in text[:MAX_NAME_CHARS].split(";")]
    if len(columns) == 3 and all([token.kind for token in cell] == ["name"] for cell in columns):
        name, _ = take_name([spell(cell[0].text) for cell in columns], in_columns=True)
        return Person(*name)
    people, _ = read_people(text.replace(";", ","))
    return Person(people[0].surname, people[0].name, people[0].patronymic) if people else Person()


def _without_lone_marks(rows: list[list[Token]]) -> list[list[Token]]:
    """A line with «тренер» and no person heads the next line, or is a form's blank row."""
    kept: list[list[Token]] = []
    heading: list[Token] = []
    for row in rows:
        kinds = {token.kind for token in row}
        if "coach" in kinds and not kinds & {"name", "call", "date"}:
            heading = row if len(row) == 1 else []
        else:
            kept.append([*heading, *row])
            heading = []
    # With no line to head, it marks the last of several people.
    return [*kept, heading] if len(kept) > 1 else kept


def _drafts(tokens: list[Token], this_year: int | None) -> Iterator[Draft]:
    draft, index, after_break = Draft(), 0, True
    while index < len(tokens):
        kind, text = tokens[index]
        name, end = _name_at(tokens, index) if kind == "name" else (Name(), index + 1)
        following = tokens[end : end + 4]
        if kind != "name":
            if _starts_another(draft, kind, after_break, following):
                yield draft
                draft = Draft()
        elif name.patronymic or not _is_in_address(tokens[max(0, index - 4) : index], following, after_break):
            if _is_another_person(draft, name, after_break, following):
                yield draft
                draft = Draft(name)
            elif not draft.is_named:
                draft.name = name
        # However many commas stand before it, a digit right before the call is the rank.
        if any(token.kind == "call" for token in following[:2]):
            draft.commas = 0
        _add(draft, kind, text, this_year)
        after_break = text in BREAKS or (after_break and kind in ("comma", "label"))
        index = end
    yield draft


def _is_in_address(before: list[Token], following: list[Token], after_break: bool) -> bool:
    """Whether words stand after a part of an address or before a house number."""
    after = [token for token in following if token.text != ","][:2]
    if after and after[0].kind == "code" and HOUSE_NUMBER.fullmatch(after[0].text):
        # "Иванов Иван, 15 лет"
        return [token.kind for token in after[1:]] != ["label"]
    return not after_break and any(token.kind in ("private", "code") for token in before)


def _is_another_person(draft: Draft, name: Name, after_break: bool, following: list[Token]) -> bool:
    """Whether a name begins a further person, rather than naming this one or their town."""
    next_kind = next((token.kind for token in following if token.text != ","), "comma")
    person = draft.person
    repeats_detail = bool({"date": person.birth_year, "call": person.call}.get(next_kind))
    if not draft.is_named:
        return after_break and (repeats_detail or bool(person.call))
    if name.patronymic or (name.name and repeats_detail):
        return True
    if after_break and next_kind in ("date", "call", "rank", "coach"):
        return True
    is_like_the_last = not draft.name.patronymic or surname_likeness(name.surname) == 2
    return after_break and next_kind == "comma" and bool(name.name) and is_like_the_last


def _starts_another(draft: Draft, kind: str, after_break: bool, following: list[Token]) -> bool:
    before_name = bool(following) and following[0].kind == "name"
    if kind == "call":
        is_list = bool(draft.person.call) and (after_break or not draft.is_named or before_name)
        return is_list or (after_break and before_name and draft.is_named)
    return kind == "coach" and before_name and (draft.is_named or bool(draft.person.call))


def _name_at(tokens: list[Token], start: int) -> tuple[Name, int]:
    """The name that begins here, and the index of the token after it."""
    places: list[int] = []
    for index in range(start, min(start + 10, len(tokens))):
        kind, text = tokens[index]
        # A semicolon parts the columns of one person only while each holds a single word.
        if (
            text == "\n"
            or kind not in ("name", "comma")
            or (text == ";" and index - start > 2 * len(places) - 1)
        ):
            break
        if text == ";" and len(places) > 1 and places[-1] - places[-2] == 1:
            break
        if kind == "name":
            places.append(index)
    words = with_particles([spell(tokens[index].text) for index in places])
    in_columns = places == [start, start + 2, start + 4] and [
        t.kind for t in tokens[start + 6 : start + 7]
    ] == ["date"]
    name, taken = take_name(words, in_columns)
    return name, places[len(" ".join(words[:taken]).split()) - 1] + 1


def _add(draft: Draft, kind: str, text: str, this_year: int | None) -> None:
    person = draft.person
    if kind == "date" and person.birth_date is None and (birth := read_birth(text, this_year)):
        if person.birth_year in (None, birth.year):
            person = replace(person, birth_year=birth.year, birth_date=birth.date)
    elif kind == "call" and not person.call:
        person = replace(person, call=text)
        draft.rank_passed = draft.rank_passed or draft.is_named or bool(person.birth_year)
    elif kind == "licence":
        number = re.search(r"[1-4]|^I+V?", text.upper())
        person = replace(
            person, licence=DIGITS.get(number[0]) if number else LICENCE_WORDS.get(text[:3].lower())
        )
    elif kind == "digit" and (draft.rank_passed or draft.commas >= COMMAS_BEFORE_LICENCE):
        person = replace(person, licence=person.licence or DIGITS.get(text))
    elif kind in ("digit", "rank") and (draft.is_named or person.birth_year):
        person = replace(person, rank=person.rank or read_rank(text))
        draft.rank_passed = True
    elif kind == "unset" and person.birth_year:
        draft.rank_passed = True
    draft.person = person
    draft.commas += kind == "comma" and draft.is_named
    draft.is_coach = draft.is_coach or kind == "coach"


def distinct(people: Iterable[Person]) -> tuple[Person, ...]:
    """One entry for each person, with what all mentions of them say."""
    kept: list[Person] = []
    for person in people:
        if not (person.full_name or person.call or person.birth_year):
            continue
        same = next((index for index, other in enumerate(kept) if _is_same(person, other)), None)
        if same is None:
            kept.append(person)
        else:
            kept[same] = merge(kept[same], person)
    return tuple(kept[:MAX_PEOPLE])


def merge(one: Person, other: Person) -> Person:
    if len(other.full_name) > len(one.full_name):
        one, other = other, one
    if one.birth_year and other.birth_year and one.birth_year != other.birth_year:
        other = replace(other, birth_date=None)
    return Person(
        *(first or second for first, second in zip(vars(one).values(), vars(other).values(), strict=True))
    )


def _is_same(one: Person, other: Person) -> bool:
    for first, second in [(one.birth_year, other.birth_year), (one.birth_date, other.birth_date)]:
        if first and second and first != second:
            return False
    if not one.full_name or not other.full_name:
        return bool(one.call) and one.call == other.call
    pairs = [(one.name, other.name), (one.patronymic, other.patronymic)]
    return _same_word(one.surname, other.surname) and all(
        not a or not b or _same_word(a, b) for a, b in pairs
    )


def _same_word(one: str, other: str) -> bool:
    one, other = (word.lower().replace("ё", "е") for word in (one, other))
    return one == other or ((is_initial(one) or is_initial(other)) and one[:1] == other[:1])
