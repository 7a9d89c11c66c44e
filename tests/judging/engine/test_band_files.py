from dataclasses import replace

import pytest

from contests.registry import by_name
from judging.engine.band_files import join_by_call, join_files
from judging.judge import judge
from judging.readers import File, read_files
from tests.builders import cabrillo, qso

VHF, HF = by_name("ural-time")(), by_name("fo-champ")()


def edi_text(mhz, *calls, section="SO", own="RA9CZZ"):
    head = f"[REG1TEST;1]\nTDate=20260104;20260104\nPCall={own}\nPWWLo=MO06HU\nPSect={section}\nPBand={mhz} MHz\n"
    records = [f"260104;031{n};{call};1;59;00{n};59;001;;MO06HU;0;;;;" for n, call in enumerate(calls, 1)]
    return head + "\n".join([f"[QSORecords;{len(calls)}]", *records, "[END]", ""])


def edi(name, *texts):
    return read_files([File(name, "".join(texts).encode())], VHF.layout)[0][0]


def hf(name, *contacts):
    lines = [qso("RA1AAA", "RA1BBB", time, khz=khz) for time, khz in contacts]
    return read_files([File(name, cabrillo("RA1AAA", *lines))], HF.layout)[0][0]


def contacts(log):
    return [(line.band, line.call) for line in log.qsos]


def test_files_on_different_bands_are_one_entry_with_distinct_line_numbers():
    files = [edi("b_432.edi", edi_text(432, "RA9CBB")), edi("a_144.edi", edi_text(144, "RA9CAA"))]
    partner = edi("p.edi", edi_text(144, "RA9CZZ", own="RA9CAA"))
    judgement = judge(VHF, [*files, partner])
    entry = judgement.entries[1]
    assert [(line.qso.line, line.verdict) for line in entry.lines] == [(8, "ok"), (1008, "out_of_band")]
    assert entry.log.parts == (("a_144.edi", 0), ("b_432.edi", 1000))
    assert judgement.rejected == []


def test_of_two_files_on_one_band_the_later_name_wins():
    files = [edi(name, edi_text(mhz, call)) for name, mhz, call in
             [("c.edi", 144, "RA9CCC"), ("b.edi", 432, "RA9CBB"), ("a.edi", 144, "RA9CAA")]]  # fmt: skip
    [log], [rejected] = join_by_call(files, VHF)
    assert contacts(log) == [("2m", "RA9CCC"), ("70cm", "RA9CBB")]
    assert (rejected.file, rejected.problem.params["by"]) == ("a.edi", "c.edi")


def test_a_new_file_replaces_only_its_own_band_of_a_joined_edi_file():
    both = edi("both.edi", edi_text(144, "RA9CAA"), edi_text(432, "RA9CBB"))
    log, used, replaced = join_files([both, edi("new.edi", edi_text(432, "RA9CCC"))], VHF)
    assert (contacts(log), used, replaced) == ([("2m", "RA9CAA"), ("70cm", "RA9CCC")], [0, 1], {})


def test_a_replacement_that_loses_contacts_or_a_band_of_a_file_is_told():
    long, short = edi("a.edi", edi_text(144, "RA9CAA", "RA9CBB")), edi("b.edi", edi_text(144, "RA9CAA"))
    both = edi("a.edi", edi_text(144, "RA9CAA"), edi_text(432, "RA9CBB"))
    told = [each.problem.code for old in (long, both) for each in join_by_call([old, short], VHF)[1]]
    assert told == ["superseded_by_fewer", "band_superseded"]


def test_an_empty_file_replaces_only_an_empty_one():
    full, empty = edi("full.edi", edi_text(144, "RA9CAA")), edi("empty.edi", edi_text(432))
    assert join_files([full, empty], VHF) == (full, [0], {1: 0})
    assert join_files([empty, replace(empty, file="again.edi")], VHF).used == [1]


def test_a_band_sent_for_checking_does_not_make_the_entry_a_check_log():
    files = [edi("a.edi", edi_text(144, "RA9CAA")), edi("b.edi", edi_text(432, "RA9CBB", section="CHECKLOG"))]
    log = join_files(files, VHF).log
    assert not log.header.declared.checklog
    assert [line.excluded for line in log.qsos] == [False, True]


@pytest.mark.parametrize(
    ("old", "new", "used"),
    [
        ([("1605", 3620)], [("1705", 7080)], [0, 1]),
        ([("1605", 3620), ("1606", 1850)], [("1605", 3620), ("1606", 7080)], [1]),
        ([("1605", 3620)], [("1605", 7080)], [1]),
        ([("1605", 3620)], [("1700", 3620)] + [(f"17{n}", 7080) for n in range(10, 30)], [0, 1]),
    ],
    ids=["other band", "corrected log", "corrected band", "stray line"],
)
def test_a_cabrillo_file_is_kept_or_replaced_whole(old, new, used):
    assert join_files([hf("old.log", *old), hf("new.log", *new)], HF).used == used
