"""The iCalendar feed of starts and deadlines."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from judging.core.clock import MINUTE
from portal.common.language import current_language
from portal.public.home import Listed, all_contests


@require_safe
def calendar(request: HttpRequest) -> HttpResponse:
    # Slow to import, and every process of the portal loads this module.
    from icalendar import Calendar, Event

    # A calendar program sends no cookie, so the address carries the language.
    language = request.GET.get("language", "")
    with translation.override(language if language in dict(settings.LANGUAGES) else current_language()):
        feed = Calendar()
        feed.add("prodid", "-//wsem//contests//EN")
        feed.add("version", "2.0")
        feed.add("method", "PUBLISH")
        feed.add("x-wr-calname", _("Amateur-radio contests"))
        feed.add("refresh-interval", timedelta(hours=12), parameters={"value": "DURATION"})
        for listed in all_contests():
            for properties in _events(listed):
                feed.add_component(event := Event())
                for name, value in properties.items():
                    event.add(name, value)
        headers = {"Content-Language": current_language()}
    return HttpResponse(feed.to_ical(), content_type="text/calendar; charset=utf-8", headers=headers)


def _events(listed: Listed) -> Iterator[dict[str, object]]:
    contest, rules = listed.contest, listed.contest.rules
    title = _("%(title)s (demonstration)") % {"title": contest.title} if contest.is_demo else contest.title

    def event(name: str, summary: str, first_minute: datetime, last_minute: datetime) -> dict[str, object]:
        return {
            # The same at every request, so that a moved date moves the event.
            "uid": f"{contest.slug}.{name}@{urlsplit(settings.SITE_URL).hostname}",
            "dtstamp": timezone.now().replace(microsecond=0),
            "dtstart": first_minute.replace(second=0, microsecond=0),
            "dtend": last_minute.replace(second=0, microsecond=0) + MINUTE,
            "summary": summary,
            "url": settings.SITE_URL + contest.get_absolute_url(),
        }

    yield event("contest", title, rules.start, rules.ends)
    yield event(
        "logs", _("Last minute for logs: %(title)s") % {"title": title}, rules.deadline, rules.deadline
    )
    if rules.closes and rules.closes > rules.deadline and rules.late_logs != "refused":
        summary = _("Last minute for late logs: %(title)s") % {"title": title}
        yield event("late-logs", summary, rules.closes, rules.closes)
    if listed.release and (until := listed.release.protests_until) and until > listed.release.published_at:
        yield event("protests", _("Last minute for protests: %(title)s") % {"title": title}, until, until)
