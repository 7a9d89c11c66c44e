from datetime import UTC, datetime, timedelta

from icalendar import Calendar

from portal.models import Contest
from tests.fixtures.contests import in_days
from tests.pages import parse, texts


def listed_under(page, heading):
    links = page.xpath(f"//h2[.='{heading}']/following-sibling::*[1]//h3//@href")
    return [link.split("/")[2] for link in links]


def events(response):
    return {
        event["uid"].split("@")[0]: event for event in Calendar.from_ical(response.content).walk("VEVENT")
    }


def test_contests_are_open_upcoming_or_finished_with_the_most_pressing_first(visitor, make_contest, publish):
    for slug, days in {
        "on-air": -0.01,
        "due-soon": -3,
        "next": 5,
        "later": 50,
        "late": -8,
        "old": -400,
    }.items():
        make_contest(slug=slug, start=in_days(days))
    publish(Contest.objects.get(slug="old"))
    page = parse(visitor.get("/"))

    assert listed_under(page, "Open for logs") == ["due-soon", "on-air"]
    assert listed_under(page, "Upcoming contests") == ["next", "later"]
    assert listed_under(page, "Finished contests") == ["late", "old"]
    assert texts(page, "//*[contains(@class, 'badge')]") == [
        "On the air now",
        "The logs are being judged",
        "Preliminary results",
    ]
    assert page.xpath("//a[contains(@class, 'button')]/@href") == [
        "/contests/due-soon/#send",
        "/contests/on-air/#send",
        "/contests/old/results/",
    ]


def test_an_empty_portal_says_that_nothing_is_open(visitor):
    assert "No contest is taking logs just now." in visitor.get("/").text


def test_the_calendar_has_the_start_and_each_deadline(visitor, make_contest, publish):
    release = publish(make_contest(slug="cup"))
    response = visitor.get("/calendar.ics")

    protests = release.protests_until.replace(second=0, microsecond=0)
    assert response["Content-Type"] == "text/calendar; charset=utf-8"
    assert {uid: (event.start, event.end) for uid, event in events(response).items()} == {
        "cup.contest": (datetime(2026, 4, 25, 16, tzinfo=UTC), datetime(2026, 4, 25, 20, tzinfo=UTC)),
        "cup.logs": (datetime(2026, 4, 30, 23, 59, tzinfo=UTC), datetime(2026, 5, 1, tzinfo=UTC)),
        "cup.late-logs": (datetime(2026, 5, 5, 23, 59, tzinfo=UTC), datetime(2026, 5, 6, tzinfo=UTC)),
        "cup.protests": (protests, protests + timedelta(minutes=1)),
    }


def test_the_calendar_takes_its_language_from_the_address_and_keeps_a_title_as_text(visitor, make_contest):
    make_contest(slug="cup", late_logs="refused")
    Contest.objects.update(title_ru="Кубок; весна,\nEND:VEVENT", is_demo=True)

    assert [event["summary"] for event in events(visitor.get("/calendar.ics?language=ru")).values()] == [
        "Кубок; весна,\nEND:VEVENT (демонстрация)",
        "Конец приёма отчётов: Кубок; весна,\nEND:VEVENT (демонстрация)",
    ]
