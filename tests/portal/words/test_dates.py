import re
from datetime import UTC, datetime

import pytest
from django.template.defaultfilters import date

from portal.common.language import use_language
from portal.words.dates import time_text


@pytest.mark.parametrize(
    ("language", "april"), [("ru", "5 апреля 2026, 06:05"), ("en", "5 April 2026, 06:05")]
)
def test_code_and_templates_write_a_date_alike(language, april):
    moments = [datetime(2026, month, 5, 6, 5, tzinfo=UTC) for month in range(1, 13)]
    with use_language(language):
        written = [time_text(moment) for moment in moments]
        assert (written, written[3]) == ([date(moment, "DATETIME_FORMAT") for moment in moments], april)


def test_no_template_has_a_date_format_of_its_own(pytestconfig):
    """But for a date of birth, which is shown as it is typed."""
    templates = [
        path for path in (pytestconfig.rootpath / "templates").rglob("*") if path.suffix in (".html", ".txt")
    ]
    own = re.compile(r"(?<!birth_date)\|date:.(?!DATE_FORMAT|DATETIME_FORMAT|H:i|c\W)")
    assert [path.name for path in templates if own.search(path.read_text("utf-8"))] == []
