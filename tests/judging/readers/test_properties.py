"""Seeded properties: any mix of everyday forms reads alike, and no input makes a reader fail."""

import re
from datetime import timedelta
from string import ascii_uppercase

from hypothesis import given, settings
from hypothesis import strategies as st

from judging.core.clock import to_minute
from judging.core.exchange import REPORT, SERIAL
from judging.readers import File, read_files
from judging.readers.cabrillo_lines import LineReader, Style, leading_columns
from judging.readers.cabrillo_tidy import TidyReader
from judging.readers.exchanges import ExchangeReader
from judging.readers.limits import MAX_LINE_CHARS
from tests.judging.readers.invariants import check_anything
from tests.judging.readers.samples import (
    CABRILLO,
    EDI,
    LAYOUTS,
    START,
    read_log,
    seven_zipped,
    with_header,
    zipped,
)

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=300)

CYRILLIC = str.maketrans("ABEKMHOPCTX", "АВЕКМНОРСТХ")
CUT = str.maketrans("09", "TN")


def letters(low, high, alphabet=ascii_uppercase):
    return st.text(alphabet, min_size=low, max_size=high)


def joined(*parts):
    return st.tuples(*parts).map("".join)


digit = st.sampled_from("0123456789")
calls = joined(st.sampled_from(["R", "RA", "RK", "UA", "UN", "EW", "OH"]), digit, letters(1, 3))
squares = joined(letters(2, 2, ascii_uppercase[:18]), digit, digit)
VALUES = {
    "report": st.sampled_from(["59", "57", "55", "45"]),
    "serial": st.integers(1, 999),
    "age": st.integers(8, 25),
    "square": squares,
    "region": squares | joined(st.just("SP"), digit, digit),
    "locator": joined(squares, letters(2, 2, ascii_uppercase[:24])),
    "county": letters(2, 2),
}


def typed_exchange(layout, exchange, style):
    words = ["59"] if style["report"] and REPORT not in layout.exchange else []
    for field in layout.exchange:
        word = field.format(exchange[field.name])
        if field == SERIAL and style["joint"] != "":
            word = str(exchange["serial"]).zfill(style["padding"])
            word = word.translate(CUT) if style["cut"] else word
        words.append(word)
    return style["joint"].join(words)


styles = st.fixed_dictionaries(
    {
        "report": st.booleans(),
        "cut": st.booleans(),
        "padding": st.integers(1, 4),
        "joint": st.sampled_from([" ", " ", "", "/", "-"]),
        "before_call": st.sampled_from([" ", " ", ""]),
        "after_call": st.sampled_from([" ", " ", ""]),
        "transmitter": st.sampled_from(["", "", " 0", " 1"]),
        "frequency": st.sampled_from(["3620", "3.620", "3,62", "3620.0"]),
        "mode": st.sampled_from(["PH", "SSB", "LSB"]),
        "moment": st.sampled_from(
            ["%Y-%m-%d %H%M", "%d.%m.%Y %H:%M", "%Y%m%d %H%M", "%d/%m/%y %H.%M", "%y%m%d %H%M%S"]
        ),
        "space": st.sampled_from([" ", "   ", "\t", "\xa0"]),
        "spelling": st.sampled_from([str, str.lower, lambda text: text.translate(CYRILLIC)]),
        "encoding": st.sampled_from(["utf-8", "utf-16", "cp1251", "koi8_r", "cp866", "mac_cyrillic"]),
    }
)


@seeded
@given(st.sampled_from(LAYOUTS), calls, styles, st.integers(0, 239), st.data())
def test_any_mix_of_everyday_forms_reads_as_the_clean_line(layout, call, style, minutes, data):
    sent, received = ({f.name: data.draw(VALUES[f.name]) for f in layout.exchange} for _ in range(2))
    moment = START + timedelta(minutes=minutes)
    first, second = (typed_exchange(layout, exchange, style) for exchange in (sent, received))
    # Letters glued to letters, or a cut number or lone digit to a call, could be divided in several ways.
    before = " " if "county" in sent or first[-1] in "TN" or first[-2] == " " else style["before_call"]
    after = " " if second[0] in "TN" else style["after_call"]
    line = (
        f"QSO: {style['frequency']} {style['mode']} {moment.strftime(style['moment'])} "
        f"RA1QZZ {first}{before}{call}{after}{second}{style['transmitter']}"
    )
    text = style["spelling"](with_header("OPERATORS: Иванов Иван Ильич", line.replace(" ", style["space"])))
    log = read_log(text.encode(style["encoding"]), layout)
    found = [(q.time, q.khz, q.mode, q.own_call, q.sent, q.call, q.received) for q in log.qsos]
    assert found == [(to_minute(moment), 3620, "PH", "RA1QZZ", sent, call, received)], line
    assert (log.header.operators[0].full_name, log.problems) == ("Иванов Иван Ильич", ())


EXCHANGE_WORDS = (
    "59 599 5NN 57 001 1 0 15 9 15001 59001 TT1 NO15 KO99 SP-20 MO06GT UU NA 001KO99 59/1 ко99 RA9OJO"
)
exchange_words = st.sampled_from(EXCHANGE_WORDS.split())
CLEAN_WORDS = {
    "report": ["59", "599", "5NN"],
    "serial": ["001", "59", "1", "TT1", "15001"],
    "age": ["15", "9", "59"],
    "square": ["KO99", "NO15", "MO06GT"],
    "region": ["SP-20", "ко99"],
    "locator": ["MO06GT", "RA9OJO"],
    "county": ["UU", "NA"],
}


@st.composite
def nearly_tidy_lines(draw):
    layout = draw(st.sampled_from(LAYOUTS))

    def exchange():
        words = [draw(st.sampled_from(CLEAN_WORDS[field.name])) for field in layout.exchange]
        return words if draw(st.integers(0, 3)) else draw(st.lists(exchange_words, min_size=1, max_size=3))

    def word(choices):
        return draw(st.sampled_from(choices.split()))

    some_call = "RA1QZZ ua1azx RA9OJO RA10HE N1AT 9A1A/P"
    head = [
        word("7012 7,012 3500 144300"),
        word("CW PH fm"),
        word("2026-04-25 260425 25.04"),
        word("1606 2026 6:05"),
    ]
    tail = draw(st.sampled_from([[], [], ["0"], ["1"], ["7"]]))
    return layout, " ".join([*head, word(some_call), *exchange(), word(some_call), *exchange(), *tail])


def line_reader(layout):
    return LineReader(layout, leading_columns(layout), ExchangeReader(layout.exchange), Style("RA1QZZ"))


@settings(seeded, max_examples=1000)
@given(nearly_tidy_lines())
def test_the_fast_path_agrees_with_the_forgiving_one(case):
    layout, line = case
    fast, left = TidyReader(layout, ExchangeReader(layout.exchange)).read([f"QSO: {line}"])
    if not left:
        assert line_reader(layout).read(1, line) == (fast[0], [])


def test_tidy_lines_take_the_fast_path():
    layout = LAYOUTS[0]
    fast, left = TidyReader(layout, ExchangeReader(layout.exchange)).read(CABRILLO.splitlines())
    assert ([qso.line for qso in fast], left) == ([10, 11, 12], [*range(1, 10), 13])


@seeded
@given(
    st.sampled_from(LAYOUTS),
    st.sampled_from([b"", b"START-OF-LOG:\nCALLSIGN: R1Z\nQSO:", b"PCall=R1Z\n"]),
    st.binary(),
)
def test_arbitrary_bytes_give_logs_or_a_refusal(layout, start, data):
    check_anything(start + data, layout)


@st.composite
def mutated(draw, originals):
    data = draw(st.sampled_from(originals))
    for _ in range(draw(st.integers(1, 6))):
        start = draw(st.integers(0, len(data)))
        source = draw(st.integers(0, len(data)))
        patch = draw(
            st.binary(max_size=3) | st.text(max_size=3).map(str.encode) | st.just(data[source : source + 30])
        )
        data = data[:start] + patch + data[start + draw(st.integers(0, 8)) :]
    return data


@settings(seeded, max_examples=500)
@given(st.sampled_from(LAYOUTS), mutated([CABRILLO.encode(), CABRILLO.encode("cp1251"), EDI.encode()]))
def test_a_mutated_log_gives_logs_or_a_refusal(layout, data):
    check_anything(data, layout)


@settings(seeded, max_examples=100)
@given(st.sampled_from([zipped, seven_zipped]), st.integers(6, 300), st.binary(min_size=1, max_size=4))
def test_a_damaged_archive_gives_logs_or_a_refusal(pack, place, patch):
    data = pack({"a.log": CABRILLO.encode()})
    check_anything(data[:-place] + patch + data[-place:][len(patch) :], LAYOUTS[0])


@settings(seeded, max_examples=15)
@given(st.sampled_from(LAYOUTS), st.text("1 A.-/,;@:Ия(", min_size=1, max_size=4))
def test_the_longest_repetitive_line_is_read_after_every_tag(layout, unit):
    """A pattern that backtracks would hang here."""
    filler = (unit * MAX_LINE_CHARS)[: MAX_LINE_CHARS - 100]
    for sample in (CABRILLO + "CLUB: a\nNAME: a\nADDRESS: a\n", EDI):
        lines = [re.split(r"(?<=[:=])", line)[0] + filler for line in sample.splitlines()]
        check_anything((sample + "\n".join([filler, *lines])).encode(), layout)
        check_anything("\n".join(lines).encode(), layout)


@settings(seeded, max_examples=20)
@given(st.permutations([CABRILLO, CABRILLO.replace(" 001 ", " 59 001 "), CABRILLO.replace("CW", "PH"), EDI]))
def test_a_log_reads_the_same_whatever_was_read_before_it(texts):
    together, _ = read_files([File("log.txt", text.encode()) for text in texts], LAYOUTS[0])
    assert together == [read_log(text) for text in texts]
