"""Any QSO line of ЕРМАК or Cabrillo, however it is written."""

import re
from functools import partial
from typing import Any, NamedTuple

from judging.core.bands import ANY_REGION, CW, MODE_OF
from judging.core.exchange import UNREAD
from judging.core.log import Qso
from judging.core.problems import Problem, warning
from judging.readers.calls import is_call, is_listener
from judging.readers.columns import Orders, Text
from judging.readers.contacts import DETACHED_MARK, ContactReader, may_be_report
from judging.readers.dates import read_day, read_time
from judging.readers.exchanges import ExchangeReader
from judging.readers.frequency import EMISSIONS, NO_FREQUENCY, only_emission, read_emission, read_frequency
from judging.readers.layout import Layout
from judging.readers.limits import MAX_RECORD_CHARS, MAX_WORDS_IN_RECORD
from judging.readers.memo import Memo
from judging.readers.records import Record, doubts, unreadable
from judging.readers.templates import Template, shape_of, template_of
from judging.readers.text import quote, words_of

MODE_WORD = "|".join(sorted((word for word in EMISSIONS if word.isalpha()), key=len, reverse=True))
# Places where the first four fields of a line get glued together.
GLUE = (
    re.compile(rf"^([0-9. ]+)[/-]?(?=(?:{MODE_WORD})(?![A-Z]))"),
    re.compile(rf"^([0-9. ]+ (?:{MODE_WORD}))[/-]?(?=[0-9]{{2}})"),
    re.compile(
        r"^(.{0,20} (?:[0-9]{4}[-./][0-9]{2}[-./][0-9]{2}|[0-9]{2}[-./][0-9]{2}[-./]20[0-9]{2}))"
        r"[T_/-]?(?=[0-9])"
    ),
    re.compile(r"^(.{0,20} [0-9]{8})[T_/-]?(?=[0-9]{4}(?![0-9]))"),
    re.compile(r"^(.{0,24}[0-9]{2} [0-9]{2}:?[0-9]{2})[/-]?(?=[0-9]?[A-Z]{1,2}[0-9]+[/A-Z])"),
)
ROW_NUMBER = re.compile(r"[0-9]{1,3} [0-9.]{4,} ")
# Lines of one shape that were cut in different ways.
MAX_TEMPLATES = 6
# Besides its exchanges, which are counted where they are searched.
STEPS_IN_LINE = 2


class Column(NamedTuple):
    name: str
    values: Memo[str, Any]
    # A value may be broken into this many words: 25 апреля 2026.
    max_words: int


def leading_columns(layout: Layout) -> tuple[Column, ...]:
    return (
        Column("frequency", Memo(partial(read_frequency, region=layout.region)), 3),
        Column("mode", Memo(read_emission), 1),
        Column("date", Memo(partial(read_day, start=layout.start.date())), 3),
        Column("time", Memo(read_time), 3),
    )


class Style(NamedTuple):
    """What holds for all the lines of one log."""

    # The header's call, which a line may omit and a listener may put in front.
    station: str = ""
    listener: bool = False
    orders: Orders = Orders()
    # Every line ends in a transmitter's number.
    numbered: bool = False


class LineReader:
    """For one log, whose way of writing it learns. Other logs have no say in how a line is read."""

    def __init__(
        self, layout: Layout, columns: tuple[Column, ...], exchanges: ExchangeReader, style: Style
    ) -> None:
        self._columns, self._exchanges, self._style = columns, exchanges, style
        self._contacts = ContactReader(exchanges, style.orders, style.numbered)
        self._default_emission = only_emission(layout.emissions)
        self._frequencies, self._emissions, self._days, self._times = (column.values for column in columns)
        self._templates: dict[bytes, list[Template]] = {}

    def read(self, number: int, text: str, excluded: bool = False) -> Record:
        """Any line, given what follows its tag."""
        text = _spaced(text)
        return self._by_template(number, text, excluded) or self._by_search(number, text, excluded)

    def read_familiar(self, number: int, text: str) -> Record | None:
        """A line that is written like an earlier one."""
        return self._by_template(number, _spaced(text), False)

    def exchanges_of(self, text: str) -> tuple[Text, Text]:
        """What a whole line, with its tag or without, has written for the sent and the received exchange."""
        found, _, _, words = self._read_columns(_spaced(text))
        telegraph = MODE_OF[found.get("mode", self._default_emission)] == CW
        contact = self._contacts.read(words, self._style.station, self._style.listener, telegraph)
        return Text(contact.sent.text, telegraph), Text(contact.received.text, telegraph)

    def _by_template(self, number: int, text: str, excluded: bool) -> Record | None:
        for template in self._templates.get(shape_of(text), ()):
            if (qso := self._cut(number, text, excluded, template)) is None:
                continue
            first, has_mode = template.first, "mode" in template.columns
            if has_mode and first.sent.is_clean and first.received.is_clean:
                return Record(qso, [])
            left_over = first.sent.left_over or first.received.left_over
            rest = left_over and (text[template.sent.rest] or text[template.received.rest] or left_over)
            return self._record(qso, has_mode, rest)
        return None

    def _cut(self, number: int, text: str, excluded: bool, template: Template) -> Qso | None:
        places, telegraph, lead, lead_text, own, sent_side, place, fits, received_side, last, first = template
        frequency = self._frequencies[text[places["frequency"]]]
        emission = self._emissions[text[places["mode"]]] if "mode" in places else self._default_emission
        day, time = self._days[text[places["date"]]], self._times[text[places["time"]]]
        if frequency is None or emission is None or day is None or time is None or text[lead] != lead_text:
            return None
        mode, own_call, call = MODE_OF[emission], text[own] if own else first.own_call, text[place]
        if (mode == CW) != telegraph or not fits(call) or (own and not is_call(own_call)):
            return None
        sent, received = sent_side.read(text), received_side.read(text)
        if sent is None or received is None:
            return None
        if len(sent) != len(received) and (may_be_report(sent, received) or may_be_report(received, sent)):
            return None
        khz, band = frequency
        return Qso(
            number,
            day + time,
            khz,
            band,
            emission,
            mode,
            own_call,
            sent,
            call,
            received,
            excluded,
            False,
            text[last],
        )

    def _by_search(self, number: int, text: str, excluded: bool) -> Record:
        self._exchanges.work.spend(STEPS_IN_LINE)
        found, written, bad, words = self._read_columns(text)
        emission = found.get("mode", self._default_emission)
        mode, listener = MODE_OF[emission], self._style.listener
        contact = self._contacts.read(words, self._style.station, listener, mode == CW)
        missing = [name for name in ("frequency", "date", "time") if name not in found]
        if not contact.call or (listener and not contact.own_call):
            missing.append("call")
        khz, band = found.get("frequency", NO_FREQUENCY)
        qso = Qso(
            line=number,
            time=found["date"] + found["time"] if "date" in found and "time" in found else 0,
            khz=khz,
            band=band,
            emission=emission,
            mode=mode,
            own_call=contact.own_call,
            sent=contact.sent.exchange,
            call=contact.call,
            received=contact.received.exchange,
            excluded=excluded,
            unreadable=bool(missing),
            transmitter=contact.transmitter,
        )
        if missing:
            return Record(qso, [unreadable(number, missing[0], bad.get(missing[0], ""))])
        names = [field.name for field in self._exchanges.fields]
        template = None if bad else template_of(text, written, contact, names, mode == CW, listener)
        if template and self._cut(number, text, excluded, template) == qso:
            known = self._templates.setdefault(shape_of(text), [])
            # The later one accepts dearer values, and so most of what the earlier ones did.
            known[:] = [template, *known[: MAX_TEMPLATES - 1]]
        return self._record(qso, "mode" in found, contact.sent.left_over or contact.received.left_over)

    def _record(self, qso: Qso, has_mode: bool, left_over: str) -> Record:
        if qso.excluded:
            return Record(qso, [])
        problems: list[Problem] = doubts(qso.line, qso.call, qso.sent, qso.received)
        # A listener may have heard just one side.
        heard_one = len(problems) == 1 and {UNREAD: ""} in (qso.sent, qso.received) and is_call(qso.call)
        if self._style.listener and heard_one:
            problems = []
        elif left_over:
            problems.append(warning("words_ignored", qso.line, text=quote(left_over)))
        return Record(qso, problems if has_mode else [warning("mode_unreadable", qso.line), *problems])

    def _read_columns(self, text: str) -> tuple[dict[str, Any], dict[str, str], dict[str, str], list[str]]:
        """The four leading values by name, their words, the words that stood in for bad ones, and the rest."""
        for glue in GLUE:
            text = glue.sub(r"\1 ", text, count=1)
        words = text.split()
        if ROW_NUMBER.match(text) and _is_in_band(words[1]) and not _is_in_band(" ".join(words[:2])):
            del words[0]
        found: dict[str, Any] = {}
        written: dict[str, str] = {}
        bad: dict[str, str] = {}
        waiting = list(self._columns)
        while waiting and words:
            index, size, value = _first_to_read(waiting, words)
            if size:
                found[waiting[index].name], written[waiting[index].name] = value, " ".join(words[:size])
            elif is_call(words[0]) or is_listener(words[0]):
                break
            else:
                bad[waiting[0].name] = words[0]
            # A column that was passed over may still come later.
            waiting = waiting[index + 1 :] + waiting[:index]
            words = words[size or 1 :]
        return found, written, bad, words


def _spaced(text: str) -> str:
    spaced = " ".join(words_of(text[: 10 * MAX_RECORD_CHARS])[:MAX_WORDS_IN_RECORD])[:MAX_RECORD_CHARS]
    return DETACHED_MARK.sub("/", spaced) if "/" in spaced else spaced


def _is_in_band(text: str) -> bool:
    return (read_frequency(text, ANY_REGION) or NO_FREQUENCY).band != ""


def _first_to_read(columns: list[Column], words: list[str]) -> tuple[int, int, Any]:
    for index, column in enumerate(columns):
        for size in range(min(column.max_words, len(words)), 0, -1):
            if (value := column.values[" ".join(words[:size])]) is not None:
                return index, size, value
    return 0, 0, None
