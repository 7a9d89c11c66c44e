"""Write a log as ЕРМАК or EDI, such that the readers give it back."""

from collections.abc import Iterator
from itertools import groupby

from judging.core.bands import BANDS, Emission
from judging.core.clock import to_moment
from judging.core.exchange import AGE, REPORT, SERIAL, UNREAD, Exchange, FieldKind
from judging.core.log import ADULT, Declared, Header, Log, Person, Qso
from judging.readers.edi import RANK_CODES
from judging.readers.edi_records import MODE_CODES
from judging.readers.formats import CABRILLO, EDI
from judging.readers.text import tidy
from judging.rules import Rules

OPERATORS = {"single": "SINGLE-OP", "multi": "MULTI-OP", "": ""}
MODES = {"CW": "CW", "PH": "SSB", "RY": "RTTY", "DG": "DIGI", "MIXED": "MIXED", "": ""}
SEXES = {True: "YL", False: "МУЖЧИНЫ", None: ""}
CABRILLO_MODES = {Emission.SSB: "PH", Emission.RTTY: "RY", Emission.DIGITAL: "DG", Emission.UNKNOWN: "?"}
EDI_MODES = {emission: code for code, emission in reversed(MODE_CODES.items())}
EDI_RANKS = {rank: code for code, rank in RANK_CODES.items()}


def write_log(log: Log, rules: Rules, remark: str = "") -> bytes:
    """In the regulation's format, as UTF-8. EDI has no place for LOCATION, licences or exact frequencies."""
    lines = WRITERS[rules.log_format](log, rules, remark)
    return "".join(f"{line}\r\n" for line in lines).encode()


def _tags(pairs: list[tuple[str, str]], separator: str) -> Iterator[str]:
    return (f"{tag}{separator}{tidy(value)}" for tag, value in pairs if value)


def _group(declared: Declared) -> str:
    """SO15, MO; "" where no age class is declared."""
    if declared.age_class is None:
        return ""
    crew = {"single": "SO", "multi": "MO", "": "U"}[declared.operators]
    return crew if declared.age_class == ADULT else f"{crew}{declared.age_class}"


def _born(person: Person) -> str:
    return f"{person.birth_date:%d.%m.%Y}" if person.birth_date else str(person.birth_year or "")


def person_text(person: Person) -> str:
    if not person.full_name and not person.birth_year:
        return person.call
    details = [_born(person), person.rank or "?", person.call, str(person.licence or "")]
    return ", ".join([person.surname, person.name, person.patronymic, *details]).rstrip(", ?")


def _cabrillo(log: Log, rules: Rules, remark: str) -> Iterator[str]:
    header, declared = log.header, log.header.declared
    yield from _tags(
        [
            ("START-OF-LOG", "3.0"),
            ("CONTEST", header.contest),
            ("CALLSIGN", header.call),
            ("CATEGORY-OPERATOR", OPERATORS[declared.operators]),
            ("CATEGORY-MODE", MODES[declared.mode]),
            ("CATEGORY-BAND", declared.band.upper()),
            ("CATEGORY-POWER", declared.power),
            ("CATEGORY-ASSISTED", declared.assisted),
            ("CATEGORY-STATION", declared.station),
            ("CATEGORY-TIME", declared.time),
            ("CATEGORY-OVERLAY", "" if declared.overlay == SEXES[declared.yl] else declared.overlay),
            ("CATEGORY-OVERLAY", SEXES[declared.yl]),
            ("CATEGORY-TRANSMITTER", "SWL" if declared.listener else declared.transmitters),
            ("CATEGORY", _group(declared) or declared.code),
            ("CATEGORY", "CHECKLOG" if declared.checklog else ""),
            ("LOCATION", header.location),
            ("GRID-LOCATOR", header.locator),
            ("CLUB", header.club),
            ("NAME", header.name),
            ("ADDRESS", header.address),
            ("EMAIL", header.email),
            ("EQUIPMENT", header.equipment),
            *(("OPERATORS", person_text(person)) for person in header.operators),
            *(("OPERATORS", f"{person_text(person)}, тренер") for person in header.coaches),
            ("SOAPBOX", remark),
        ],
        ": ",
    )
    for qso in log.qsos:
        moment = f"{to_moment(qso.time):%Y-%m-%d %H%M}" if qso.time else "? ?"
        mode = CABRILLO_MODES.get(qso.emission, qso.emission.value)
        sent, received = exchange_text(qso.sent, rules), exchange_text(qso.received, rules)
        contact = f"{qso.own_call:<10} {sent:<10} {qso.call:<10} {received} {qso.transmitter}".rstrip()
        yield f"{'X-QSO' if qso.excluded else 'QSO'}: {_frequency(qso):>5} {mode} {moment} {contact}"
    yield "END-OF-LOG:"


def _frequency(qso: Qso) -> str:
    khz = qso.khz or (BANDS[qso.band][0] if qso.band else None)
    return f"{khz:.10g}" if khz else "?"


def exchange_text(exchange: Exchange, rules: Rules) -> str:
    text = ""
    for field in rules.exchange:
        if field.name in exchange:
            # 17001 is sent as one number.
            is_glued = (
                field == SERIAL and AGE in rules.exchange and len(field.format(exchange[field.name])) == 3
            )
            text += ("" if is_glued else " ") + field.format(exchange[field.name])
    return f"{text} {exchange.get(UNREAD, '')}".strip()


def _edi(log: Log, rules: Rules, remark: str) -> Iterator[str]:
    """A file has one band, so a log on several is written as files joined end to end."""
    runs = [(band, list(qsos)) for band, qsos in groupby(log.qsos, key=lambda qso: qso.band)]
    for band, qsos in runs or [(rules.bands[0], [])]:
        yield "[REG1TEST;1]"
        yield from _edi_header(log.header, band, _edi_cells(qsos[0].sent, rules)[2] if qsos else "", rules)
        yield "[Remarks]"
        yield from [tidy(remark)] if remark else []
        yield from _edi_people(log.header)
        yield f"[QSORecords;{len(qsos)}]"
        for qso in qsos:
            moment = f"{to_moment(qso.time):%y%m%d;%H%M}" if qso.time else "?;?"
            cells = [*_edi_cells(qso.sent, rules)[:2], *_edi_cells(qso.received, rules)]
            call = "ERROR" if qso.excluded else qso.call
            yield f"{moment};{call};{EDI_MODES.get(qso.emission, '0')};{';'.join(cells)};0;;;;"
        yield "[END]"


def _edi_header(header: Header, band: str, exchange: str, rules: Rules) -> Iterator[str]:
    declared = header.declared
    section = [
        _group(declared) or OPERATORS[declared.operators],
        MODES[declared.mode],
        SEXES[declared.yl],
        declared.power,
        "CHECKLOG" if declared.checklog else "",
    ]
    return _tags(
        [
            ("TName", header.contest),
            ("TDate", f"{rules.start:%Y%m%d};{rules.ends:%Y%m%d}"),
            ("PCall", header.call),
            ("PWWLo", header.locator),
            ("PExch", exchange),
            ("PSect", " ".join(section).strip()),
            ("PBand", f"{BANDS[band][0] / 1000:g} MHz" if band else ""),
            ("PClub", header.club),
            ("RName", header.name),
            ("RAdr1", header.address),
            ("RHBBS", header.email),
            ("STXEq", header.equipment),
        ],
        "=",
    )


def _edi_people(header: Header) -> Iterator[str]:
    for place, person in enumerate(header.operators, 1):
        name = f"{person.surname};{person.name};{person.patronymic}" if person.full_name else ""
        rank = EDI_RANKS.get(person.rank, person.rank)
        cells = {"Name": name, "Year": _born(person), "Razr": rank, "Call": person.call}
        yield from _tags([(f"nalOp{key}{place}", value) for key, value in cells.items()], "=")
    yield from _tags(
        [(f"nalOpTrnr{n}", person_text(coach)) for n, coach in enumerate(header.coaches, 1)], "="
    )


def _edi_cells(exchange: Exchange, rules: Rules) -> list[str]:
    """Report, serial, any other field, locator. What was malformed stands in the first cell that lacks its field."""
    cells, unread = ["", "", "", ""], str(exchange.get(UNREAD, ""))
    for field in rules.exchange:
        index = {FieldKind.REPORT: 0, FieldKind.SERIAL: 1, FieldKind.LOCATOR: 3}.get(field.kind, 2)
        if field.name in exchange:
            cells[index] = f"{cells[index]} {field.format(exchange[field.name])}".lstrip()
        elif field != REPORT and not field.optional:
            cells[index], unread = cells[index] or unread, ""
    return cells


# The formats that a regulation can ask for.
WRITERS = {CABRILLO.name: _cabrillo, EDI.name: _edi}
