"""What a station says of itself in its exchange: its age, its subject, and the order of its serials."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from judging.core import geo
from judging.core.exchange import UNREAD, Exchange, Field, FieldKind
from judging.reference.subjects import SUBJECTS

# A city's stations also work from the oblast around it, and then send its districts.
SURROUNDING_OBLAST = {"SP": "LO", "MA": "MO"}
# A serial is far off its neighbours beyond this; the first or last, which has only one, beyond the second.
MAX_SERIAL_STEP, MAX_SERIAL_STEP_AT_END = 3, 9


class SerialFaults(NamedTuple):
    skipped: int
    repeated: int


def usual_value(exchanges: Iterable[Exchange], name: str) -> str | int | None:
    """The commonest value of a field."""
    values = Counter(each[name] for each in exchanges if name in each and UNREAD not in each)
    return values.most_common(1)[0][0] if values else None


def is_district(value: str, subject: str | None, header_locator: str) -> bool:
    """Whether a station of that subject means an RDA district by it. LO33 and MA12 are also squares."""
    if not geo.is_locator(value):
        return value[:2] in SUBJECTS
    return value[:2] in (subject, SURROUNDING_OBLAST.get(subject or "")) and value != header_locator[:4]


def subject_sent(
    exchanges: Sequence[Exchange], fields: Sequence[Field], subject: str | None, header_locator: str
) -> str | None:
    """The subject that a station names on the air, by its code or by a district. `subject` is its presumed one."""
    for field in fields:
        if field.has(FieldKind.SUBJECT) or field.has(FieldKind.DISTRICT):
            value = str(usual_value(exchanges, field.name))
            option = field.option_of(value)
            if (
                option
                and value[:2] in SUBJECTS
                and _names_subject(option, field, value, subject, header_locator)
            ):
                return value[:2]
    return None


def _names_subject(option: Field, field: Field, value: str, subject: str | None, header_locator: str) -> bool:
    if field.has(FieldKind.DISTRICT) and field.has(FieldKind.LOCATOR) and len(value) == len("LO33"):
        return is_district(value, subject, header_locator)
    return option.kind in (FieldKind.SUBJECT, FieldKind.DISTRICT)


def serial_faults(exchanges: Sequence[Exchange], *, forgive_slips: bool = True) -> SerialFaults:
    """Of a log's sent exchanges, in file order. One number far off its neighbours is one skipped, not a gap."""
    serials, slips = _serials(exchanges), 0
    if forgive_slips:
        meant = {index: number for index in range(len(serials)) if (number := _meant(serials, index))}
        others = {serial for index, serial in enumerate(serials) if index not in meant}
        highest = max(others, default=0) + len(meant)
        # A number that is needed elsewhere in the series is right, and only its line is out of order.
        meant = {i: n for i, n in meant.items() if serials[i] in others or not 0 < serials[i] <= highest}
        serials = [serial for index, serial in enumerate(serials) if index not in meant]
        serials += set(meant.values()) - set(serials)
        slips = len(meant)
    sent = set(serials)
    return SerialFaults(max(sent, default=0) - len(sent - {0}) + slips, len(serials) - len(sent))


def _serials(exchanges: Sequence[Exchange]) -> list[int]:
    """A damaged exchange may give any number, so its serial counts only if it continues the others."""
    numbered = [each for each in exchanges if isinstance(each.get("serial"), int)]
    sound = [int(each["serial"]) for each in numbered if UNREAD not in each]
    highest = max(sound, default=0) + len(exchanges) - len(sound)
    return [int(each["serial"]) for each in numbered if UNREAD not in each or int(each["serial"]) <= highest]


def _meant(serials: Sequence[int], index: int) -> int | None:
    """The number that belongs here, if the one that stands here is far off neighbours that agree."""
    if len(serials) < 3:
        return None
    if index == 0:
        one, other, meant, limit = serials[1], serials[2], max(1, serials[1] - 1), MAX_SERIAL_STEP_AT_END
    elif index == len(serials) - 1:
        one, other, meant, limit = serials[-3], serials[-2], serials[-2] + 1, MAX_SERIAL_STEP_AT_END
    else:
        one, other, limit = serials[index - 1], serials[index + 1], MAX_SERIAL_STEP
        meant = one + 1
    return meant if 0 <= other - one <= MAX_SERIAL_STEP and abs(serials[index] - meant) >= limit else None
