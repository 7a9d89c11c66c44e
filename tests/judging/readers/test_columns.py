"""Columns settled from the whole log, and lines read like earlier ones."""

import random

import pytest

from judging.core.exchange import REPORT, SERIAL, format_exchange, typed_field
from judging.readers import Reader, cabrillo_sections, work
from tests.judging.readers.samples import (
    AGES,
    COUNTIES,
    DISTRICTS,
    LOCATORS,
    SQUARES,
    codes,
    contacts,
    read_log,
    refusal,
    with_header,
)

CALLS = ["UA1AZX", "R3DX", "RK9CZZ", "UA1AAT", "RN1NZW/P", "EW8ZZ"]
FIELDS = SQUARES._replace(exchange=(typed_field("locator", length=2), SERIAL))
ZONES = SQUARES._replace(exchange=(REPORT, typed_field("zone"), SERIAL))


def log_text(form, count=15, mode="PH"):
    """In `form`, s and r are the sent and received serials, c the call and a the partner's age."""
    lines = []
    for index in range(count):
        contact = form.format(
            s=index + 1, r=index * 7 % 23 + 1, c=CALLS[index % len(CALLS)], a=10 + index % 9
        )
        lines.append(f"QSO: 3620 {mode} 2026-04-25 {16 + index // 60 % 4}{index % 60:02} {contact}")
    return with_header(*lines)


def exchanges(form, layout, count=15, mode="PH"):
    qsos = read_log(log_text(form, count, mode), layout).qsos
    fields = [field for field in layout.exchange if field != REPORT]
    return [(format_exchange(q.sent, fields), q.call, format_exchange(q.received, fields)) for q in qsos]


CLEAN = {
    "squares": (SQUARES, "RA1QZZ {s:03} KO99 {c} {r:03} KO59"),
    "ages": (AGES, "RA1QZZ 19 {s:03} {c} {a} {r:03}"),
    "counties": (COUNTIES, "RA1QZZ 59 {s:03} UU {c} 59 {r:03} TA"),
    "locators": (LOCATORS, "RA1QZZ 59 {s:03} MO06GT {c} 59 {r:03} MO06AA"),
    "fields": (FIELDS, "RA1QZZ MO {s:03} {c} KO {r:03}"),
    "zones": (ZONES, "RA1QZZ 59 29 {s:03} {c} 59 {a} {r:03}"),
}


@pytest.mark.parametrize("count", [3, 15, 120])
@pytest.mark.parametrize(
    ("contest", "form"),
    [
        ("squares", "RA1QZZ 59{s:02} KO99 {c} 59{r:02} KO59"),
        ("squares", "RA1QZZ 59{s:02}KO99 {c} 59{r:02}KO59"),
        ("squares", "RA1QZZ 59{s} KO99 {c} 59{r} KO59"),
        ("squares", "RA1QZZ 57{s:02} KO99 {c} {r:03} KO59"),
        ("squares", "RA1QZZ {s:03} KO99 {c} 59{r:02} KO59"),
        ("squares", "RA1QZZ 59{s:03}KO99{c} 59{r:03}KO59"),
        ("squares", "RA1QZZ KO99 {s} {c} KO59 {r}"),
        ("squares", "RA1QZZ {s:03} KO99 59 {c} {r:03} KO59 59"),
        ("squares", "RA1QZZ {c} {s:03} KO99 {r:03} KO59"),
        ("squares", "{c} 59 {s:03} KO99 59 {r:03} KO59"),
        ("ages", "RA1QZZ 59 {s:03} 19 {c} 59 {r:03} {a}"),
        ("ages", "RA1QZZ {s:03} 19 {c} {r:03} {a}"),
        ("ages", "RA1QZZ {s} 19 {c} {r} {a}"),
        ("ages", "RA1QZZ {c} 19{s:03} {a}{r:03}"),
        ("ages", "RA1QZZ {s:03}19 {c} {r:03}{a}"),
        ("ages", "RA1QZZ 59 19{s:03} {c} 59 {a}{r:03}"),
        ("counties", "RA1QZZ 59 UU {s:03} {c} 59 TA {r:03}"),
        ("counties", "RA1QZZ 59{s:02} UU {c} 59{r:02} TA"),
        ("locators", "RA1QZZ MO06GT 59 {s:03} {c} MO06AA 59 {r:03}"),
        ("locators", "RA1QZZ {s:03} 59 MO06GT {c} {r:03} 59 MO06AA"),
        ("fields", "RA1QZZ {s:03} MO {c} {r:03} KO"),
        ("zones", "RA1QZZ 59 {s:03} 29 {c} 59 {r:03} {a}"),
    ],
)
def test_a_log_in_its_own_way_reads_as_the_clean_one(contest, form, count):
    layout, clean = CLEAN[contest]
    assert exchanges(form, layout, count) == exchanges(clean, layout, count)


@pytest.mark.parametrize(
    ("layout", "form", "mode", "sent", "received"),
    [
        (SQUARES, "RA1QZZ 599 KO99 {c} 599 {r:03} KO59", "CW", "KO99 ?", "008 KO59"),
        (SQUARES, "RA1QZZ 59 KO99 {c} 59 KO59", "PH", "KO99 ?", "KO59 ?"),
        (SQUARES, "RA1QZZ {s:03} KO99 {c} 59 KO59", "PH", "002 KO99", "KO59 ?"),
        (AGES, "RA1QZZ 59 {s:03} {c} 59 {r:03}", "PH", "002 ?", "008 ?"),
        (AGES, "RA1QZZ 59{s:03} {c} 59{r:03}", "PH", "002 ?", "008 ?"),
        (AGES, "RA1QZZ 59 19 {c} 59 {a}", "PH", "19 ?", "11 ?"),
        (COUNTIES, "RA1QZZ 599 UU {c} 599 TA", "CW", "UU ?", "TA ?"),
        # A guest who really is 59.
        (AGES, "RA1QZZ 59{s:03} {c} {a}{r:03}", "PH", "59 002", "11 008"),
        # A club whose operators differ in age.
        (AGES, "RA1QZZ {a}{s:03} {c} {a}{r:03}", "PH", "11 002", "11 008"),
    ],
)
def test_a_report_is_neither_a_serial_nor_an_age(layout, form, mode, sent, received):
    assert exchanges(form, layout, mode=mode)[1] == (sent, CALLS[1], received)


def test_a_phone_report_glued_to_a_short_serial_is_known_in_telegraphy_too():
    layout, clean = CLEAN["squares"]
    assert exchanges("RA1QZZ 59{s:02} KO99 {c} 59{r:02} KO59", layout, 50, "CW") == exchanges(
        clean, layout, 50
    )


def test_a_report_may_stand_last():
    log = read_log(log_text("RA1QZZ SP20 57 {c} KO59 59"), DISTRICTS)
    assert (log.qsos[0].sent, log.problems) == ({"report": "57", "region": "SP20"}, ())


def test_a_serial_of_59_among_others_stays_a_serial():
    assert exchanges("RA1QZZ {s} KO99 {c} {r} KO59", SQUARES, 61)[58][0] == "059 KO99"


def test_a_last_digit_in_every_line_is_the_transmitter_and_not_the_optional_field():
    layout = SQUARES._replace(exchange=(REPORT, SERIAL, typed_field("number", "member", optional=True)))
    assert exchanges("RA1QZZ 59 {s:03} 12 {c} 59 {r:03} 1", layout)[1] == ("002 12", "R3DX", "008")


@pytest.mark.parametrize("call", ["PE0ZZ25", "RA1ZZ2026", "DL0ZZ100/P", "SP0ZZ5"])
@pytest.mark.parametrize(
    ("layout", "form"),
    [
        (SQUARES, "RA1QZZ {s:03} KO99 CALL {r:03} KO59"),
        (SQUARES, "RA1QZZ {s:03} KO99 CALL {r:03} KO59 0"),
        (DISTRICTS, "RA1QZZ 59 SP20 CALL 59 KO59"),
        (AGES, "RA1QZZ 19{s:03} CALL {a}{r:03}"),
    ],
)
def test_a_call_may_end_in_digits(layout, form, call):
    log = read_log(log_text(form.replace("CALL", call), 3), layout)
    assert ([qso.call for qso in log.qsos], codes(log)) == ([call] * 3, [])


FORMS = [
    "RA1QZZ 59{s:03}KO99{c} 59{r:03}KO59",
    "RA1QZZ {s}/KO99 {c} {r}/KO59 1",
    "{s:03} KO99 {c} {r:03}KO59 12 PTS",
    "RA1QZZ {s:03} KO99 {c} {r:03}",
    "RA1QZZ {s:03} KO99 {c} {r:03} KO5",
]


def test_a_line_reads_the_same_after_others_of_its_shape_as_alone():
    lines = [line for form in FORMS for line in log_text(form, 30).splitlines()[2:-1]]
    together = read_log(with_header(*lines))
    alone = [read_log(with_header(line)) for line in lines]
    assert contacts(together) == [qso for log in alone for qso in contacts(log)]
    assert [(p.code, p.params) for p in together.problems] == [
        (p.code, p.params) for log in alone for p in log.problems
    ]


@pytest.mark.parametrize("form", [*FORMS, "RA1QZZ /P {s:03} KO99\n  {c} {r:03} KO59"])
def test_a_logs_way_of_writing_is_learned_once(form, monkeypatch):
    monkeypatch.setattr(work, "MAX_STEPS", 1200)
    assert len(read_log(log_text(form, 2000)).qsos) == 2000


def test_contacts_run_into_one_line_count_towards_the_limit_on_lines(monkeypatch):
    monkeypatch.setattr(cabrillo_sections, "MAX_LINES", 10)
    text = log_text(CLEAN["squares"][1]).replace("KO59\n", "KO59")
    assert refusal(read_log, text).code == "too_many_lines"


def noise(count):
    chance = random.Random(1)
    tails = ("".join(chance.choices("0159KORA3 /-", k=40)) for _ in range(count))
    return with_header(*(f"QSO: 3620 PH 2026-04-25 1604 {tail}" for tail in tails)).encode()


def test_a_file_of_ever_new_shapes_is_refused_and_the_next_is_read(monkeypatch):
    monkeypatch.setattr(work, "MAX_STEPS", 300)
    reader = Reader(SQUARES)
    assert refusal(reader.read, "noise", noise(200)).code == "too_irregular"
    assert len(reader.read("log", log_text(FORMS[0]).encode())) == 1


@pytest.mark.parametrize(("limit", "value"), [("MAX_STEPS", 100), ("MAX_LINES", 100)])
def test_the_files_of_one_upload_share_the_limits(limit, value, monkeypatch):
    monkeypatch.setattr(work, limit, value)
    data = log_text(CLEAN["squares"][1]).encode()
    upload, folder = Reader(SQUARES, is_upload=True), Reader(SQUARES)
    refusals = [refusal(upload.read, "log", data) for _ in range(60)]
    assert (refusals[0], refusals[-1].code) == (None, "upload_too_heavy")
    assert not any(refusal(folder.read, "log", data) for _ in range(60))
