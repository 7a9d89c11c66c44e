import pytest

from portal.common.diffs import marked


@pytest.mark.parametrize(
    ("text", "other", "html"),
    [
        ("RA1ABC", "RA1ABC", "RA1ABC"),
        ("RA1ABC", "RA1ADC", "RA1A<mark>B</mark>C"),
        ("RA1ABC", "RA1BAC", "RA1<mark>AB</mark>C"),
        ("RA1ABC/3", "RA1ABC", "RA1ABC<mark>/3</mark>"),
        ("RA1AC", "RA1ABC", "RA1AC"),
        ("059 KO58", "1058 KO59", "05<mark>9</mark> KO5<mark>8</mark>"),
        ("59 001 KO59", "001 KO59", "<mark>59 </mark>001 KO59"),
        ("001", "", "<mark>001</mark>"),
        ("", "001", ""),
        ("<a>", "<b>", "&lt;<mark>a</mark>&gt;"),
        ("<", "x", "<mark>&lt;</mark>"),
    ],
)
def test_differing_characters_are_marked(text, other, html):
    assert marked(text, other) == html
