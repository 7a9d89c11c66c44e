"""Describe the diplomas that a final release awards, in the current language."""

from collections.abc import Iterator
from io import BytesIO
from typing import TypedDict

import segno
from django.utils import formats
from django.utils.translation import npgettext, pgettext

from judging.core.declarations import Prize
from judging.engine.standings import PODIUM
from judging.output.summary import AwardSummary, EntrySummary
from portal.common.language import current_language
from portal.documents.morse import morse
from portal.documents.pdf import can_draw, typeset
from portal.documents.pictures import printed_pictures
from portal.documents.text import ROMAN, all_printable, capitalised, listed, name_of, printable
from portal.queries.results import EntryResult, Results, Team
from portal.words.results import among_text, pick

PAPERS = (Prize.DIPLOMA, Prize.HONOUR, Prize.CERTIFICATE)


class Prized(TypedDict):
    """What an award puts on its page, whoever it goes to."""

    paper: str
    heading: str
    degree: str
    merit: str
    # 1 to 3 choose the metal; 0 for none.
    podium: int
    # The place in the rosette; "" for a star.
    rosette: str


class Sheet(Prized):
    lead: str
    # "" leaves a line to write on.
    name: str
    station: str
    morse: str
    field: str
    honours: str
    figures: str


def entry_diploma(results: Results, entry: EntryResult) -> bytes:
    """A page for each paper and each operator."""
    figures: EntrySummary = entry.summary
    station = listed(entry.call, results.region(figures), separator=" · ")
    names = [printable(name_of(person)) for person in entry.operators]
    lead = pgettext("diploma", "is awarded to")
    if not any(names):
        lead = pgettext("diploma", "is awarded to the station")
        names, station = [entry.call], results.region(figures)
    sheets: list[Sheet] = [
        {
            **_prized(paper),
            "lead": lead,
            # Boxes in place of letters would spoil it, while a name written in by hand does not.
            "name": name if can_draw(name) else "",
            "station": station,
            "morse": morse(entry.call),
            "field": _field(results, figures, paper),
            "honours": _honours(results, extras),
            "figures": _figures(results, figures, paper),
        }
        for paper, extras in _papers(figures["awards"])
        for name in names
    ]
    return _typeset(results, entry.call, results.absolute_url("entry", entry.call), sheets)


def team_diploma(results: Results, team: Team) -> bytes:
    assert team.award
    lead, field = (
        pgettext("diploma", "is awarded to the team of"),
        pgettext("diploma", "in the team standings"),
    )
    query = f"?region={team.code}"
    if team.is_club:
        lead, field = (
            pgettext("diploma", "is awarded to the club"),
            pgettext("diploma", "in the club standings"),
        )
        query = f"?q={team.members[0].call}"
    sheet: Sheet = {
        **_prized(team.award),
        "lead": lead,
        "name": team.name if can_draw(printable(team.name)) else "",
        "station": " · ".join(member.call for member in team.members),
        "morse": "",
        "field": field,
        "honours": "",
        "figures": _score(team.score),
    }
    return _typeset(results, team.name, f"{results.absolute_url('results')}{query}#{team.anchor}", [sheet])


def _papers(awards: list[AwardSummary]) -> Iterator[tuple[AwardSummary, list[AwardSummary]]]:
    """Each paper, with the title and medal of the same place. Where those have none, they get a diploma."""
    by_merit: dict[tuple[int | None, str], list[AwardSummary]] = {}
    for award in awards:
        by_merit.setdefault((award["place"], str(award["among"])), []).append(award)
    for alike in by_merit.values():
        extras = [award for award in alike if award["prize"] not in PAPERS]
        papers = [award for award in alike if award["prize"] in PAPERS]
        for number, paper in enumerate(papers or alike[:1]):
            yield paper, [] if number else extras


def _prized(award: AwardSummary) -> Prized:
    paper = Prize(award["prize"] if award["prize"] in PAPERS else Prize.DIPLOMA)
    # A certificate is for taking part, even where a small field gave its holder a place.
    place = 0 if paper is Prize.CERTIFICATE else award["place"] or 0
    podium = place if place <= PODIUM else 0
    headings = {
        Prize.DIPLOMA: pgettext("diploma", "DIPLOMA"),
        Prize.HONOUR: pgettext("diploma", "AWARD"),
        Prize.CERTIFICATE: pgettext("diploma", "CERTIFICATE"),
    }
    degrees = {
        1: pgettext("diploma", "first class"),
        2: pgettext("diploma", "second class"),
        3: pgettext("diploma", "third class"),
    }
    merits = {
        0: pgettext("diploma", "for taking part"),
        1: pgettext("diploma", "for first place"),
        2: pgettext("diploma", "for second place"),
        3: pgettext("diploma", "for third place"),
    }
    degree = degrees.get(place, "") if paper is Prize.DIPLOMA and not award["among"] else ""
    return {
        "paper": paper,
        "heading": headings[paper],
        "degree": pgettext("diploma", "of participation") if paper is Prize.CERTIFICATE else degree,
        "merit": merits.get(place) or pgettext("diploma", "for place %(place)d") % {"place": place},
        "podium": podium,
        "rosette": ROMAN.get(str(place), str(place or "")),
    }


def _field(results: Results, entry: EntrySummary, paper: AwardSummary) -> str:
    group = results.group_of(entry["call"])
    if group is None:
        return ""
    category = f"{group['category']} — {pick(group['category_title'])}" if group["category_title"] else ""
    # «Вне зачёта» on a diploma would read as taking it back.
    standing = "" if group["standing"] == "guests" else pick(group["title"])
    among = among_text(paper)
    return listed(among, listed(standing, category, separator=" · "), separator="\n")


def _honours(results: Results, extras: list[AwardSummary]) -> str:
    medals = {
        1: pgettext("diploma", "gold medal"),
        2: pgettext("diploma", "silver medal"),
        3: pgettext("diploma", "bronze medal"),
    }
    champion = results.summary["champion"]
    title = pgettext("diploma", "the title “%(title)s”") % {"title": pick(champion)} if champion else ""
    named = [
        title
        if award["prize"] == Prize.TITLE
        else medals.get(award["place"] or 0, pgettext("diploma", "medal"))
        for award in extras
    ]
    return capitalised(listed(*named, separator=" · "))


def _figures(results: Results, entry: EntrySummary, paper: AwardSummary) -> str:
    if entry["status"] != "scored":
        return ""
    count = entry["confirmed_qsos"]
    contacts = npgettext("diploma", "%(count)d confirmed contact", "%(count)d confirmed contacts", count)
    category = results.rules.category_by_code(entry["category"])
    if category and category.declared.listener:
        contacts = npgettext("diploma", "%(count)d contact heard", "%(count)d contacts heard", count)
    is_listed = paper["prize"] == Prize.CERTIFICATE and entry["place"]
    place = pgettext("diploma", "place %(place)d") % {"place": entry["place"]} if is_listed else ""
    return listed(place, _score(entry["score"]), contacts % {"count": count}, separator=" · ")


def _score(score: int) -> str:
    return npgettext("diploma", "%(count)d point", "%(count)d points", score) % {"count": score}


def _typeset(results: Results, holder: str, link: str, sheets: list[Sheet]) -> bytes:
    contest, release = results.contest, results.release
    warnings = [pgettext("diploma", "Draft: the results are not published.")] if results.is_draft else []
    if contest.is_demo:
        warnings.append(pgettext("diploma", "Sample: the entrants and results are invented."))
    if results.replaced_by:
        replaced = pgettext("diploma", "These results were replaced by release %(number)d.")
        warnings.append(replaced % {"number": results.replaced_by})
    proof = pgettext("diploma", "Final results, release %(number)d of %(date)s")
    diploma = {
        "language": current_language(),
        "title": f"{holder}: {results.title}",
        "organiser": results.letterhead.organiser,
        "contest": results.title,
        "occasion": listed(
            formats.date_format(results.rules.start), results.letterhead.place, separator=" · "
        ),
        "warning": " ".join(warnings),
        "signatures": results.letterhead.signatures(),
        "proof": ""
        if results.is_draft
        else proof % {"number": release.number, "date": formats.date_format(release.published_at)},
        "link": link,
        "code": _qr_code(link),
        "sheets": sheets,
    }
    return typeset("diploma.typ", all_printable(diploma), results.made_at, printed_pictures(results))


def _qr_code(link: str) -> str:
    picture = BytesIO()
    segno.make_qr(link, error="m").save(picture, kind="svg", border=2, xmldecl=False)
    return picture.getvalue().decode()
