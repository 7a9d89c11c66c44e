"""From a file's tags, under names that both formats share, to a Header."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, reduce
from typing import NamedTuple

from judging.core.log import TRAITS, Declared, Header, Person
from judging.core.problems import Problem, warning
from judging.readers.calls import as_copied, call_in_file_name, is_call, is_listener, read_call
from judging.readers.category import combine, contradict, read_category
from judging.readers.limits import MAX_FIELD_CHARS, MAX_LINE_CHARS, MAX_PEOPLE
from judging.readers.people import merge, read_people
from judging.readers.personal import SPREADSHEET_ERROR, public_part, read_email
from judging.readers.places import read_locator, read_place
from judging.readers.text import fold, quote, tidy
from judging.readers.traits import category_code, with_traits
from judging.reference.subjects import SUBJECTS

# A tag repeated more often than this adds nothing but work.
MAX_REPEATS = 2 * MAX_PEOPLE
CHARS_IN_STEP = 25
FIRST_LISTED = "NALOPNAME1"
# A letter that an encoding lost, or a spreadsheet's error in place of the cell.
DAMAGED_WORD = re.compile(rf"\ufffd|[^\W\d_]\?+[^\W\d_]|{SPREADSHEET_ERROR}")
NO_LETTER_OR_DIGIT = re.compile(r"[\W_]")
LOST_WORD = re.compile(r"\?{3}")
MAIN_TAGS = ("category_operator", "category_mode", "category")
TRAIT_TAGS = {f"category_{trait}": trait for trait in TRAITS}
CATEGORY_TAGS = (*MAIN_TAGS, *TRAIT_TAGS, "category_other")
PLAIN_FIELDS = ("contest", "location", "locator", "name", "address", "email", "club", "equipment")
# The tags that give each field of a Header.
SOURCES = {
    "declared": CATEGORY_TAGS,
    "operators": ("listed", "operators", "name"),
    "coaches": ("coach", "operators"),
    **{name: (name,) for name in ("call", *PLAIN_FIELDS)},
}


class Tag(NamedTuple):
    line: int
    value: str


def tag_key(text: str) -> str:
    """A tag's name without its case, look-alikes, spaces and punctuation."""
    return NO_LETTER_OR_DIGIT.sub("", fold(text))


def by_key(spellings: dict[str, str]) -> dict[str, str]:
    """From each name's spellings, parted by spaces, to the name for each spelling's key."""
    return {tag_key(spelling): name for name, words in spellings.items() for spelling in words.split()}


class Tags:
    """The values given for each field, in file order. Empty ones are as good as absent."""

    def __init__(self) -> None:
        self._tags: dict[str, list[Tag]] = {}

    def add(self, name: str, line: int, value: str) -> None:
        if value and len(tags := self._tags.setdefault(name, [])) < MAX_REPEATS:
            tags.append(Tag(line, value))

    def extend(self, name: str, rest: str) -> None:
        """Continue the last value, which a mail program has wrapped."""
        for tag in self.all(name)[-1:]:
            self._tags[name][-1] = tag._replace(value=f"{tag.value} {rest}"[:MAX_LINE_CHARS])

    def complete_from(self, other: "Tags") -> None:
        self._tags = other._tags | self._tags

    def all(self, name: str) -> list[Tag]:
        return self._tags.get(name, [])

    def first(self, name: str) -> str:
        return self._tags[name][0].value if name in self._tags else ""

    def first_lines(self) -> dict[str, int]:
        """The line that gave each field of the Header."""
        given = self._tags
        return {
            key: given[name][0].line
            for key, names in SOURCES.items()
            for name in names[::-1]
            if name in given
        }

    def steps(self) -> int:
        """The work of reading them, as work.py counts it."""
        return sum(
            1 + min(len(tag.value), MAX_LINE_CHARS) // CHARS_IN_STEP
            for tags in self._tags.values()
            for tag in tags
        )

    def joined(self, name: str, separator: str = ", ") -> str:
        return separator.join(dict.fromkeys(tag.value for tag in self.all(name)))


def choose_call(tags: Tags, own_calls: Iterable[str], file: str) -> tuple[str, list[Problem]]:
    """The station's call, or "". `own_calls` are those of its QSO lines, looked at only in doubt."""
    given = {call: tag for tag in reversed(tags.all("call")) if (call := read_call(tag.value))}
    if len(given) == 1:
        return next(iter(given)), []
    used = Counter(filter(None, own_calls))
    if given:
        call = max(given, key=lambda call: (used[call], -given[call].line))
        return call, [
            warning("call_repeated", tag.line, call=call) for key, tag in given.items() if key != call
        ]
    line = next((tag.line for tag in tags.all("call")), None)
    for call, _ in used.most_common(1):
        if call == as_copied(fold(tags.first("call"))):
            return call, []
        if is_call(call):
            return call, [warning("call_from_lines", line, call=call)]
    if responsible := read_call(tags.first("responsible_call")):
        return responsible, [warning("call_from_responsible", line, call=responsible)]
    if named := call_in_file_name(file):
        return named, [warning("call_from_file_name", line, call=named)]
    return "", []


def read_declared(tags: Tags) -> tuple[Declared, list[Problem]]:
    """The tag for one thing outranks a general CATEGORY, and the first of a repeated tag wins."""
    given = [(name, tag) for name in CATEGORY_TAGS for tag in tags.all(name)]
    declared, conflicting = _declared(tuple((name, tag.value[:MAX_FIELD_CHARS]) for name, tag in given))
    problems = [
        warning("category_conflict", given[i][1].line, text=quote(given[i][1].value)) for i in conflicting
    ]
    if any(is_listener(read_call(tag.value) or "") for tag in tags.all("call")):
        declared = replace(declared, listener=True)
    return declared, problems


# A contest's logs declare only a few different categories.
@lru_cache(maxsize=256)
def _declared(tags: tuple[tuple[str, str], ...]) -> tuple[Declared, tuple[int, ...]]:
    """The category, and the places of the tags that contradict it."""
    declared, conflicting = Declared(), []
    for place, (name, value) in enumerate(tags):
        said = read_category(value)
        if name == "category_mode" and fold(value) == "ALL":
            said = Declared(mode="MIXED")
        elif name not in MAIN_TAGS and (declared.mode or not (said.operators and said.mode)):
            said = replace(said, operators="" if said.age_class is None else said.operators, mode="")
        if contradict(declared, said):
            conflicting.append(place)
        declared = combine(declared, said)
    own = [(TRAIT_TAGS[name], value) for name, value in tags if name in TRAIT_TAGS]
    general = [value for name, value in tags if name not in TRAIT_TAGS and name != "category_mode"]
    codes = (category_code(value) for name, value in tags if name in ("category", "category_operator"))
    declared = replace(declared, code=next(filter(None, reversed(list(codes))), ""))
    return with_traits(declared, own, general), tuple(conflicting)


def build_header(
    tags: Tags,
    call: str,
    declared: Declared,
    people: tuple[tuple[Person, ...], tuple[Person, ...]],
    year: int,
    sent_square: str = "",
) -> tuple[Header, list[Problem]]:
    operators, coaches = _without_logged_calls(people[0], call), people[1]
    named, _ = read_people(tags.first("name"), year)
    if declared.operators != "multi" and len(operators) <= 1 and named:
        operators = (_with_name(operators[0], named[0]) if operators else named[0],)
    locator = next(filter(None, (read_locator(tag.value) for tag in tags.all("locator"))), "")
    problems = [
        warning("locator_malformed", tag.line, text=quote(tag.value))
        for tag in tags.all("locator")[:1]
        if not locator
    ]
    problems += _damaged_names(tags, year)
    places = [read_place(tag.value, (locator[:4], sent_square)) for tag in tags.all("location")]
    locations = [place.location for place in places if place.location]
    locator = locator or next((place.locator for place in places if place.locator), "")
    header = Header(
        call=call,
        contest=tidy(tags.first("contest")),
        declared=declared,
        location=min(locations, key=lambda text: text not in SUBJECTS, default=""),
        locator=locator,
        operators=operators,
        coaches=coaches,
        name=named[0].full_name if named else "",
        address=tidy(tags.joined("address")),
        email=next(
            filter(None, (read_email(tag.value) for tag in tags.all("email") + tags.all("address"))), ""
        ),
        club=public_part(tags.first("club")),
        equipment=tidy(tags.joined("equipment"), MAX_FIELD_CHARS),
        lines=tags.first_lines(),
    )
    return header, problems


def _damaged_names(tags: Tags, year: int) -> list[Problem]:
    """A row of question marks may also stand for an unknown rank, but then the name beside it is whole."""
    given = [tag for name in ("listed", "operators", "coach", "name") for tag in tags.all(name)]
    if tags.all(FIRST_LISTED) and not tags.all("listed"):
        given += tags.all(FIRST_LISTED)
    return [
        warning("name_damaged", tag.line)
        for tag in given
        if DAMAGED_WORD.search(tag.value)
        or (
            LOST_WORD.search(tag.value)
            and not any(p.name for some in read_people(tag.value, year) for p in some)
        )
    ]


def _without_logged_calls(operators: tuple[Person, ...], station: str) -> tuple[Person, ...]:
    """Loggers list bare calls, the station's too, above the lines that the sender typed for the same people."""
    if not any(person.full_name for person in operators):
        return operators
    bare = [person for person in operators if person == Person(call=person.call) and person.call != station]
    doubles = [Person(call=station), *bare[: sum(not person.call for person in operators)]]
    return tuple(person for person in operators if person not in doubles)


def _with_name(operator: Person, named: Person) -> Person:
    """NAME may be the station owner's, so it counts only for an operator who has no name."""
    return operator if operator.full_name else merge(operator, named)


def combine_headers(headers: list[Header]) -> Header:
    """The first header, with what only the later ones say."""
    first = headers[0]
    names = (*PLAIN_FIELDS, "operators", "coaches")
    values = {
        name: next((v for h in headers if (v := getattr(h, name))), getattr(first, name)) for name in names
    }
    lines = {name: line for header in reversed(headers) for name, line in header.lines.items()}
    return replace(first, declared=reduce(combine, (h.declared for h in headers)), lines=lines, **values)
