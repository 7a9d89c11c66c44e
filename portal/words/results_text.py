"""A contest's results as plain text."""

from collections.abc import Iterator, Mapping, Sequence

from judging.core.problems import Rejected
from judging.core.results import Status
from judging.findings import Finding
from judging.output.summary import ClubSummary, EntrySummary, GroupSummary, Summary, TeamSummary
from portal.common.language import gettext as _
from portal.common.language import pgettext
from portal.words.findings import finding_text
from portal.words.plain import heading, paragraph, table
from portal.words.problems import explain
from portal.words.results import award_text, band_name, pick, reason_text, small_field_note, subject_name

MAX_FINDINGS = 20


def results_text(
    title: str, summary: Summary, rejected: Sequence[Rejected], findings: Sequence[Finding]
) -> str:
    entries = {entry["call"]: entry for entry in summary["entries"]}
    counts = {
        "logs": len(entries),
        "claimed": sum(entry["claimed_qsos"] for entry in entries.values()),
        "confirmed": sum(entry["confirmed_qsos"] for entry in entries.values()),
    }
    lines = [
        *heading(title, "=")[1:],
        _("Logs: %(logs)d. Contacts claimed: %(claimed)d, confirmed: %(confirmed)d.") % counts,
        *(line for group in summary["groups"] for line in _group(group, entries, summary)),
        *_teams(summary, entries),
        *_clubs(summary, entries),
        *_rankings(summary, entries),
        *_bands(summary),
        *_unscored(pgettext("results", "Check logs"), Status.CHECKLOG, summary),
        *_unscored(pgettext("results", "Disqualified"), Status.DISQUALIFIED, summary),
        *_rejected(rejected),
        *_findings(findings),
    ]
    return "\n".join(lines) + "\n"


def _group(group: GroupSummary, entries: Mapping[str, EntrySummary], summary: Summary) -> Iterator[str]:
    title = pick(group["title"])
    yield from heading(
        f"{title}: {group['category']}, {pick(group['category_title'])}" if group["category"] else title
    )
    members = [entries[call] for call in group["calls"]]
    has_multiplier = any(entry["multiplier"] > 1 for entry in members)
    columns: list[tuple[str, bool, Sequence[object]]] = [
        (pgettext("report", "Place"), True, [entry["place"] or "—" for entry in members]),
        (pgettext("report", "Call"), False, [entry["call"] for entry in members]),
        (
            pgettext("report", "Category"),
            False,
            [] if group["category"] else [entry["category"] for entry in members],
        ),
        (pgettext("results", "Subject"), False, [entry["subject"] for entry in members]),
        (pgettext("results", "Claimed"), True, [entry["claimed_qsos"] for entry in members]),
        (pgettext("results", "Confirmed"), True, [entry["confirmed_qsos"] for entry in members]),
        (pgettext("report", "Points"), True, [entry["points"] for entry in members if has_multiplier]),
        (pgettext("sum", "Multiplier"), True, [entry["multiplier"] for entry in members if has_multiplier]),
        (pgettext("sum", "Penalty"), True, [entry["penalty"] or "" for entry in members]),
        (pgettext("sum", "Score"), True, [entry["score"] for entry in members]),
        (pgettext("results", "Awards"), False, [_awards(entry, summary) for entry in members]),
    ]
    columns = [column for column in columns if any(cell not in (None, "") for cell in column[2])]
    rows = zip(*([name, *cells] for name, _is_number, cells in columns), strict=True)
    yield from table(rows, right={index for index, column in enumerate(columns) if column[1]})
    yield from paragraph(small_field_note(group))


def _awards(entry: EntrySummary, summary: Summary) -> str:
    """The entry's own place stands in the same row, so only another is named."""
    return ", ".join(
        award_text(award if award["among"] else {**award, "place": None}, summary["champion"])
        for award in entry["awards"]
    )


def _teams(summary: Summary, entries: Mapping[str, EntrySummary]) -> Iterator[str]:
    teams = [(subject_name(team["subject"]), team) for team in summary["teams"]]
    return _sums(pgettext("results", "Teams"), pgettext("results", "Subject"), teams, entries)


def _clubs(summary: Summary, entries: Mapping[str, EntrySummary]) -> Iterator[str]:
    clubs = [(club["club"], club) for club in summary.get("clubs", ())]
    return _sums(pgettext("results", "Clubs"), pgettext("results", "Club"), clubs, entries)


def _rankings(summary: Summary, entries: Mapping[str, EntrySummary]) -> Iterator[str]:
    titles = (
        pgettext("report", "Place"),
        pgettext("report", "Call"),
        pgettext("report", "Category"),
        pgettext("sum", "Score"),
    )
    for ranking in summary.get("rankings", ()):
        members = [(row["place"] or "—", entries[row["call"]]) for row in ranking["entries"]]
        if rows := [(place, entry["call"], entry["category"], entry["score"]) for place, entry in members]:
            yield from heading(pick(ranking["title"]))
            yield from table([titles, *rows], right={0, 3})


def _sums(
    title: str,
    column: str,
    teams: Sequence[tuple[str, TeamSummary | ClubSummary]],
    entries: Mapping[str, EntrySummary],
) -> Iterator[str]:
    if teams:
        yield from heading(title)
        rows = [
            (
                team["place"],
                name,
                team["score"],
                award_text({**team["award"], "place": None}) if team["award"] else "",
                " + ".join(f"{call} {entries[call]['score']}" for call in team["calls"]),
            )
            for name, team in teams
        ]
        titles = (
            pgettext("report", "Place"),
            column,
            pgettext("sum", "Score"),
            pgettext("results", "Awards"),
            pgettext("results", "Scores that count"),
        )
        yield from table([titles, *rows], right={0, 2})


def _bands(summary: Summary) -> Iterator[str]:
    titles = (
        pgettext("report", "Place"),
        pgettext("report", "Call"),
        pgettext("results", "Confirmed"),
        pgettext("sum", "Score"),
    )
    for band in summary["bands"]:
        names = {"band": band_name(band["band"]), "category": band["category"]}
        yield from heading(_("%(band)s, unofficial: %(category)s") % names)
        rows = [(row["place"], row["call"], row["qsos"], row["score"]) for row in band["rows"]]
        yield from table([titles, *rows], right={0, 2, 3})


def _unscored(title: str, status: Status, summary: Summary) -> Iterator[str]:
    if entries := [entry for entry in summary["entries"] if entry["status"] == status]:
        yield from heading(title)
        width = max(len(entry["call"]) for entry in entries)
        for entry in entries:
            yield from paragraph(
                " ".join(map(reason_text, entry["reasons"])), lead=f"{entry['call']:<{width}}  "
            )


def _rejected(rejected: Sequence[Rejected]) -> Iterator[str]:
    if rejected:
        yield from heading(pgettext("results", "Files that were not judged"))
        for file, problem in rejected:
            yield from paragraph(f"{file}: {explain(problem)}", lead="* ")


def _findings(findings: Sequence[Finding]) -> Iterator[str]:
    title = _("Findings for the judges: %(count)d") % {"count": len(findings)}
    yield from heading(title) if findings else ["", title]
    for finding in findings[:MAX_FINDINGS]:
        yield from paragraph(f"{finding.call}: {finding_text(finding)}", lead="* ")
    if len(findings) > MAX_FINDINGS:
        yield _("These are the %(count)d that cost the most contacts; the portal shows all.") % {
            "count": MAX_FINDINGS
        }
