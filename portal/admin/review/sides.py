"""The stretches of two logs around one contact."""

from dataclasses import dataclass

from judging.core.lines import Verdict
from judging.output.report import Contact, ReportLine
from portal.admin.review.rows import Row, as_sent_by
from portal.queries.logbook import Logbook, Logbooks

NEIGHBOURS = 4
MAX_MENTIONS = 20


@dataclass
class Side:
    call: str
    # None for a station that sent no log.
    book: Logbook | None = None
    # None stands where the contact would be, in a log that lacks it.
    rows: tuple[Row | None, ...] = ()
    chosen: Row | None = None
    # The chosen line only resembles the contact: the cross-check did not pair them.
    is_guess: bool = False
    # Lines outside the stretch that name the first log's station.
    mentions: tuple[Row, ...] = ()


def sides_of(books: Logbooks, book: Logbook, line: ReportLine) -> list[Side]:
    """The line's own log, then the partner's, or for a listener those of both stations heard."""
    contact = line.contact
    if not Row(book, line).is_readable:
        return [_around(book, line, None)]
    if book.entry.report.is_listener:
        return [
            _around(book, line, None),
            _heard(books, contact.own_call, contact.call, contact),
            _heard(books, contact.call, contact.own_call, contact),
        ]
    mine = as_sent_by(book, line)
    if partner := books.partner_of(line):
        other_book, other_line = partner
        theirs = _around(other_book, other_line, mine)
    elif (named := books.by_call(contact.call)) and named.call != book.call:
        other_book = named
        likeliest = _likeliest(other_book, mine)
        theirs = _around(other_book, likeliest, mine) if likeliest else _gap(other_book, contact.time)
        theirs.is_guess = likeliest is not None
    else:
        return [_around(book, line, None), *([Side(contact.call)] if contact.call and not named else [])]
    shown = {row.number for row in theirs.rows if row}
    naming = [x for n, x in other_book.lines.items() if x.contact.call == book.call and n not in shown]
    theirs.mentions = tuple(Row(other_book, x) for x in naming[:MAX_MENTIONS])
    counterpart = as_sent_by(other_book, theirs.chosen.line) if theirs.chosen else None
    return [_around(book, line, counterpart), theirs]


def _around(book: Logbook, line: ReportLine, other: Contact | None) -> Side:
    lines = book.entry.report.lines
    index = lines.index(line)
    chosen = Row(book, line, other, is_chosen=True)
    before, after = lines[max(0, index - NEIGHBOURS) : index], lines[index + 1 : index + 1 + NEIGHBOURS]
    rows = (*(Row(book, x) for x in before), chosen, *(Row(book, x) for x in after))
    return Side(book.call, book, rows, chosen)


def _gap(book: Logbook, time: int) -> Side:
    lines = sorted((x for x in book.lines.values() if x.contact.time), key=lambda x: x.contact.time)
    before = [Row(book, x) for x in [x for x in lines if x.contact.time <= time][-NEIGHBOURS:]]
    after = [Row(book, x) for x in [x for x in lines if x.contact.time > time][:NEIGHBOURS]]
    return Side(book.call, book, (*before, None, *after))


def _heard(books: Logbooks, call: str, working: str, heard: Contact) -> Side:
    if (book := books.by_call(call)) is None:
        return Side(call)
    tolerance = book.entry.report.tolerance
    for line in book.lines.values():
        contact = line.contact
        if (contact.call, contact.band) == (working, heard.band) and abs(
            contact.time - heard.time
        ) <= tolerance:
            return _around(book, line, None)
    return _gap(book, heard.time)


def _likeliest(book: Logbook, mine: Contact) -> ReportLine | None:
    """The unpaired line most like this contact, if at least two telling things agree."""
    tolerance = book.entry.report.tolerance

    def likeness(line: ReportLine) -> tuple[int, int]:
        theirs, apart = line.contact, abs(line.contact.time - mine.time)
        signs = (
            theirs.call == mine.own_call,
            theirs.sent == mine.received,
            theirs.received == mine.sent,
            theirs.band == mine.band and apart <= tolerance,
        )
        return sum(signs), -apart

    free = (x for x in book.lines.values() if not x.partner_call and x.verdict != Verdict.UNREADABLE)
    best = max(free, key=likeness, default=None)
    return best if best and likeness(best)[0] >= 2 else None
