"""What a sender hears about a fault that would cost the whole log."""

import pytest

from contests.registry import by_name
from judging.check import check_log
from judging.readers import Reader

RULES = by_name("fo-champ")()
SQUARES = ["KO85", "KO99", "LP04", "KP71", "MO06"]


def problems(form, count=10, moment="2026-04-25 16{i:02}"):
    """In `form`, s and r are the sent and received serials, and q the partner's square."""
    lines = [
        f"QSO: 3520 CW {moment} {form}".format(
            i=i, s=i + 1, r=i * 7 % 11 + 1, c=f"UA3Z{'ABCDEFGHIJ'[i]}", q=SQUARES[i % 5]
        )
        for i in range(count)
    ]
    text = "\n".join(["START-OF-LOG: 3.0", "CALLSIGN: RA1AZZ", "CATEGORY: SO-MIX", *lines, "END-OF-LOG:"])
    return {
        p.code: p.params for p in check_log(Reader(RULES.layout).read("", text.encode())[0], RULES).problems
    }


CLEAN = "RA1AZZ {s:03} KO59 {c} {r:03} {q}"


def news(*arguments, **options):
    usual = {*problems(CLEAN), "nothing_counts", "place_conflict"}
    return {code: params for code, params in problems(*arguments, **options).items() if code not in usual}


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        (
            "RA1AZZ 599 KO59 {c} 599 {r:03} {q}",
            {"sent_field_absent": {"exchange_field": "serial", "count": 10}},
        ),
        (
            "RA1AZZ {s:03} KO59 {c} {r:03}",
            {"received_field_absent": {"exchange_field": "square", "count": 10}},
        ),
        ("RA1AZZ 001 KO59 {c} {r:03} {q}", {"serials_do_not_rise": {"text": "001, 001, 001, 001, 001"}}),
        ("RA1AZZ {r:03} KO59 {c} {r:02}0 {q}", {"serials_do_not_rise": {"text": "001, 008, 004, 011, 007"}}),
        ("RA1AZZ {s:03} KO59 {c} 000 {q}", {"received_serials_alike": {"text": "000"}}),
        ("RA1AZZ {r:03} {q} {c} {s:03} KO59", {"exchanges_swapped": {}}),
        ("RA1AZZ {r:03} KO59 {c} {s:03} {q}", {"exchanges_swapped": {}}),
        ("RA1AZZ {s:03} KO59 {c} {s:03} KO59", {"exchanges_alike": {}}),
    ],
)
def test_a_fault_of_a_column_is_told_once(form, expected):
    assert news(form) == expected


def test_a_clean_log_and_a_short_one_with_first_contacts_hear_nothing():
    assert not {"serials_do_not_rise", "exchanges_swapped", "exchanges_alike"} & problems(CLEAN).keys()
    assert news("RA1AZZ {s:03} KO59 {c} 001 {q}", count=4) == {}


@pytest.mark.parametrize(
    ("moment", "codes"),
    [
        ("2026-04-26 02{i:02}", {"local_time"}),
        ("2026-04-25 02{i:02}", {"local_time", "date_past_midnight"}),
        ("2026-04-26 16{i:02}", {"wrong_date"}),
    ],
)
def test_local_time_past_midnight_is_known_whatever_the_date(moment, codes):
    assert news(CLEAN, moment=moment).keys() == codes
