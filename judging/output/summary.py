"""A judgement as plain data for JSON, without its lines. It holds nothing personal.

Runs and bundles store this shape: keys may be added, never renamed or dropped.
"""

from typing import NotRequired, TypedDict, final

from judging.core.declarations import Award
from judging.core.numbers import number_text
from judging.core.problems import Params
from judging.core.results import Entry, Group, Judgement, Reason
from judging.core.text import Text
from judging.output.guests import GuestReasons
from judging.output.score_parts import score_parts
from judging.rules import Rules


class Words(TypedDict):
    en: str
    ru: str


class AwardSummary(TypedDict):
    prize: str
    place: int | None
    among: Words | None


class ReasonSummary(TypedDict):
    code: str
    params: Params
    clause: str


class PartSummary(TypedDict):
    title: Words
    points: float


class EntrySummary(TypedDict):
    call: str
    filed_as: str
    status: str
    reasons: list[ReasonSummary]
    category: str | None
    subject: str | None
    standing: str | None
    place: int | None
    claimed_qsos: int
    confirmed_qsos: int
    points: float
    multiplier: int
    # All that the score lost: to penalised lines, and by rulings.
    penalty: int
    score: int
    awards: list[AwardSummary]
    # Since 1.1. Score = (points − contact_penalty) × multiplier × factor + late_bonus − the judges' penalties.
    parts: NotRequired[list[PartSummary]]
    contact_penalty: NotRequired[float]
    factor: NotRequired[str]
    late_bonus: NotRequired[int]
    # Why it stands among the guests, if it does.
    guest: NotRequired[ReasonSummary | None]


@final
class GroupSummary(TypedDict):
    standing: str
    title: Words
    category: str | None
    category_title: Words | None
    calls: list[str]
    field_size: int
    min_for_places: int
    min_for_podium: int


class TeamSummary(TypedDict):
    subject: str
    score: int
    place: int
    calls: list[str]
    award: AwardSummary | None


class ClubSummary(TypedDict):
    club: str
    score: int
    place: int
    calls: list[str]
    award: AwardSummary | None


class RankedSummary(TypedDict):
    call: str
    place: int | None


@final
class RankingSummary(TypedDict):
    code: str
    title: Words
    # Their awards are among the entries', each with the ranking's title as `among`.
    entries: list[RankedSummary]


class BandRowSummary(TypedDict):
    call: str
    qsos: int
    score: float
    place: int


class BandSummary(TypedDict):
    band: str
    category: str
    category_title: Words
    rows: list[BandRowSummary]


class Summary(TypedDict):
    rules: str
    champion: Words | None
    entries: list[EntrySummary]
    teams: list[TeamSummary]
    groups: list[GroupSummary]
    bands: list[BandSummary]
    # Since 1.1.
    clubs: NotRequired[list[ClubSummary]]
    rankings: NotRequired[list[RankingSummary]]


def summarise(judgement: Judgement, rules: Rules) -> Summary:
    guests = GuestReasons(rules)
    return {
        "rules": rules.name,
        "champion": _words(rules.champion) if rules.champion else None,
        "entries": [_entry(entry, guests.of(entry), rules) for entry in judgement.entries],
        "teams": [
            {
                "subject": team.subject,
                "score": team.score,
                "place": team.place,
                "calls": [entry.call for entry in team.members],
                "award": _award(team.award) if team.award else None,
            }
            for team in judgement.teams
        ],
        "groups": [_group(group) for group in judgement.groups],
        "bands": [
            {
                "band": table.band,
                "category": table.category.code,
                "category_title": _words(table.category.title),
                "rows": [
                    {"call": row.call, "qsos": row.qsos, "score": row.score, "place": row.place}
                    for row in table.rows
                ],
            }
            for table in judgement.band_tables
        ],
        "clubs": [
            {
                "club": club.name,
                "score": club.score,
                "place": club.place,
                "calls": [entry.call for entry in club.members],
                "award": _award(club.award) if club.award else None,
            }
            for club in judgement.clubs
        ],
        "rankings": [
            {
                "code": ranking.code,
                "title": _words(ranking.title),
                "entries": [{"call": row.entry.call, "place": row.place} for row in ranking.rows],
            }
            for ranking in judgement.rankings
        ],
    }


def _words(text: Text) -> Words:
    return {"en": text.en, "ru": text.ru}


def _award(award: Award) -> AwardSummary:
    among = _words(award.among) if award.among else None
    return {"prize": award.prize.value, "place": award.place, "among": among}


def _entry(entry: Entry, guest: Reason | None, rules: Rules) -> EntrySummary:
    eligibility = rules.clauses.get("eligibility", "")
    return {
        "call": entry.call,
        "filed_as": entry.entrant.filed_as,
        "status": entry.status.value,
        "reasons": [
            {"code": code, "params": dict(params), "clause": rules.clauses.get(code, "")}
            for code, params in entry.reasons
        ],
        "category": entry.category,
        "subject": entry.entrant.subject,
        "standing": entry.standing,
        "place": entry.place,
        "claimed_qsos": entry.claimed_qsos,
        "confirmed_qsos": entry.confirmed_qsos,
        "points": entry.points,
        "multiplier": entry.multiplier,
        "penalty": entry.penalty,
        "score": entry.score,
        "awards": [_award(award) for award in entry.awards],
        "parts": [
            {"title": _words(title), "points": each} for title, each in score_parts(entry, rules).items()
        ],
        "contact_penalty": entry.contact_penalty,
        "factor": number_text(entry.factor),
        "late_bonus": entry.late_bonus,
        "guest": guest and {"code": guest.code, "params": dict(guest.params), "clause": eligibility},
    }


def _group(group: Group) -> GroupSummary:
    return {
        "standing": group.table.code,
        "title": _words(group.table.title),
        "category": group.category.code if group.category else None,
        "category_title": _words(group.category.title) if group.category else None,
        "calls": [entry.call for entry in group.entries],
        "field_size": group.field_size,
        "min_for_places": group.table.min_for_places,
        "min_for_podium": group.table.min_for_podium,
    }
