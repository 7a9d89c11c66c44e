import pytest

from portal.models import Entry, LogVersion, Release
from portal.queries.releases import entry_by_call, entry_filed_as, releases_at
from portal.queries.results import Results
from portal.workflow.rulings import make_ruling
from tests import round_robin


@pytest.fixture
def contest(make_contest, publish, appoint, chief):
    """Its second release shows RA1AA as RA1AA/3. Another contest has logs of the same calls."""
    publish(make_contest(slug="other", logs=round_robin.files()))
    contest = appoint(make_contest(slug="cup", logs=round_robin.files(round_robin.portable("RA1AA"))))
    publish(contest)
    make_ruling(contest, chief, "call", "RA1AA", value="RA1AA/3", reason="So on the air.")
    publish(contest)
    return contest


def fields(row):
    return {field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields}


def test_plain_sql_gives_what_the_orm_does(contest):
    expected = Release.objects.filter(contest=contest).order_by("number")
    found = releases_at("cup")

    assert [fields(each) for each in found] == [fields(each) for each in expected]
    assert fields(found[0].contest) == fields(expected[0].contest)
    assert [repr(Results(each).key) for each in found] == [repr(Results(each).key) for each in expected]
    assert fields(entry_by_call(found[1], "RA1BB")) == fields(
        Entry.objects.get(run=found[1].run, call="RA1BB")
    )
    assert releases_at("cup' OR '1' = '1") == []


def test_an_entry_is_found_in_its_own_release_by_the_call_that_it_was_filed_under(contest):
    releases = releases_at("cup")
    found = [entry_filed_as(release, "RA1AA", with_withheld=False) for release in releases]

    assert [(entry.run_id, entry.call) for entry in found] == [
        (releases[0].run_id, "RA1AA"),
        (releases[1].run_id, "RA1AA/3"),
    ]
    assert entry_filed_as(releases[1], "RA1AA/3", with_withheld=True) is None
    assert entry_by_call(releases[1], "RA1AA") is None


def test_a_withheld_log_is_found_only_on_request(contest):
    LogVersion.objects.filter(submission__call="RA1BB").update(is_withheld=True)
    release = contest.current_release()

    assert entry_filed_as(release, "RA1BB", with_withheld=False) is None
    assert entry_filed_as(release, "RA1BB", with_withheld=True).call == "RA1BB"
