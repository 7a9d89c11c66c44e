"""The readers on the real logs and simulated contests that are kept beside the repository."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest

from judging.core.log import TRAITS
from judging.readers import File, read_files
from tests.judging.readers.samples import AGES, COUNTIES, DISTRICTS, LOCATORS, SQUARES, contacts
from tests.shared import SHARED, needs_shared

pytestmark = needs_shared


def read_folder(path, layout, start):
    files = [File(file.name, file.read_bytes()) for file in sorted((SHARED / path).iterdir())]
    return read_files(files, layout._replace(start=datetime.fromisoformat(start).replace(tzinfo=UTC)))


def essentials(log):
    header = log.header
    # One form writes SINGLE for SO15, and leaves the age class to the birth year. Another adds ALL LOW.
    declared = replace(header.declared, age_class=None, **dict.fromkeys(TRAITS, ""))
    return contacts(log), declared, header.location, header.locator, header.operators, header.coaches


@pytest.mark.parametrize(
    ("case", "layout", "start"),
    [
        ("fo-champ", SQUARES, "2026-04-25"),
        ("samara", SQUARES, "2025-04-26"),
        ("st-petersburg", DISTRICTS, "2023-04-23"),
        ("ural-time", LOCATORS, "2026-01-04"),
        ("youth-zonal", AGES, "2015-02-21"),
    ],
)
def test_logs_as_sent_read_as_their_clean_twins(case, layout, start):
    clean, _ = read_folder(f"cases/{case}/logs", layout, start)
    as_sent, _ = read_folder(f"cases/{case}/logs-as-sent", layout, start)
    assert len(clean) > 20
    assert {log.call: essentials(log) for log in as_sent} == {log.call: essentials(log) for log in clean}
    assert {problem.code for log in clean + as_sent for problem in log.problems} <= {"end_missing"}


@pytest.mark.parametrize(
    ("path", "layout", "start", "files", "records"),
    [
        ("real/nrau-baltic-2022-cw/logs", COUNTIES, "2022-01-09", 166, 18_509),
        ("real/vhf-may-2016-edi", LOCATORS, "2026-01-04", 130, 3_500),
    ],
)
def test_every_real_record_is_readable(path, layout, start, files, records):
    logs, rejected = read_folder(path, layout, start)
    assert (len(logs), rejected) == (files, [])
    assert [qso.unreadable for log in logs for qso in log.qsos] == [False] * records
