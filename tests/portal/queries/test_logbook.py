import pytest
from django.core.exceptions import ValidationError

from portal.queries.logbook import read_ranges, write_ranges

KNOWN = {10, 11, 12, 14, 20}


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("", []),
        ("20 10,11", [10, 11, 20]),
        ("11 — 14; 12", [11, 12, 14]),
        ("14..11", [11, 12, 14]),
        ("1-9999999", [10, 11, 12, 14, 20]),
    ],
)
def test_ranges_are_read_as_people_write_them(text, numbers):
    assert read_ranges(text, KNOWN) == numbers


@pytest.mark.parametrize("text", ["13", "15-19", "10-", "-10", "10-11-12", "²", "9" * 5000])
def test_what_names_no_line_is_refused(text):
    with pytest.raises(ValidationError):
        read_ranges(text, KNOWN)


def test_neighbouring_lines_are_written_as_a_range():
    assert write_ranges([20, 10, 12, 11, 14, 11]) == "10-12, 14, 20"
