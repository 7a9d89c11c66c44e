"""The protocol's tables of results."""

from collections.abc import Callable, Iterator
from itertools import groupby

from judging.core.declarations import GUESTS
from judging.core.log import Person
from judging.output.summary import EntrySummary, GroupSummary
from portal.documents.norms import norm_met, official_tables
from portal.documents.outline import Block, Cell, Column, figure, heading, label, note, table, words
from portal.documents.text import awards_text, listed, lowered, name_of, rank_label
from portal.models import Entry
from portal.queries.letterhead import Norms
from portal.queries.results import EntryResult, Results, Team, awards_in
from portal.words.results import award_text, band_name, small_field_note
from portal.words.scores import ScoreColumn, number_words, score_columns

# A column, and how an entry fills it.
Field = tuple[Column, Callable[[EntryResult], Cell]]
SHORT_TITLES = {"multiplier": "Множ.", "factor": "Коэфф."}
MAX_WHO_AND_STEPS = 9


def _stated(key: str) -> Callable[[EntryResult], Cell]:
    return lambda entry: "—" if (value := entry.summary.get(key)) is None else str(value)


PLACE: Field = (label("Место", 11, bold=True), _stated("place"))
CALL: Field = (label("Позывной", 22, bold=True), _stated("call"))
CATEGORY: Field = (label("Вид программы", 21), _stated("category"))
NAMES: Field = (words("Фамилия, имя, отчество", 5), lambda entry: [name_of(p) for p in entry.operators])
RANKS: Field = (label("Разряд, звание", 13), lambda entry: [rank_label(p["rank"]) for p in entry.operators])
COACHES: Field = (words("Тренер", 3.1), lambda entry: "\n".join(map(name_of, entry.coaches)))
CLAIMED_QSOS: Field = (figure("Заявл. связей", 12), _stated("claimed_qsos"))
CLAIMED_SCORE: Field = (figure("Заявл. результат", 17), lambda entry: str(entry.claimed_score))
CONFIRMED_QSOS: Field = (figure("Подтв. связей", 12), _stated("confirmed_qsos"))
SCORE: Field = (figure("Результат", 17, bold=True), _stated("score"))


class ResultTables:
    def __init__(self, results: Results, norms: Norms, *, with_births: bool) -> None:
        self.results, self.summary, self.entries = results, results.summary, results.entries
        self.norms, self.official = norms, official_tables(results.rules)
        births = _births(results) if with_births else {}
        birth: Field = (label("Дата рождения", 18), lambda entry: births[entry.call])
        region: Field = (words("Субъект РФ, страна", 3.9), lambda entry: results.region(entry.summary))
        self.who = [CALL, NAMES, *([birth] if with_births else []), RANKS, region]

    def blocks(self) -> Iterator[Block]:
        for title, groups in groupby(self.summary["groups"], lambda group: group["title"]["ru"]):
            yield heading(title)
            yield from self._standing(list(groups))
        yield from self._rankings()
        yield from _teams(self.results.teams, "Командный зачёт", "Субъект РФ")
        yield from _teams(self.results.clubs, "Клубный зачёт", "Клуб")
        yield from self._bands()
        yield from self._unscored("checklog", "Отчёты для контроля")
        yield from self._unscored("disqualified", "Сняты с зачёта")

    def _standing(self, groups: list[GroupSummary]) -> Iterator[Block]:
        fields = self._fields(groups)
        for group in groups:
            if group["category_title"]:
                # The table is named again, as its own heading may be pages back.
                category = f"{group['category']} — {group['category_title']['ru']}"
                yield heading(f"{category} ({lowered(group['title']['ru'])})", 2)
            if why := small_field_note(group):
                yield note(why)
            entries = [self.entries[call] for call in group["calls"]]
            yield _table(fields, entries)
            yield from (note(tie.text) for tie in self.results.ties(group))
            yield from self._other_awards(entries)

    def _awards(self, entry: EntryResult) -> Cell:
        return awards_text(self.summary, [award for award in entry.summary["awards"] if not award["among"]])

    def _other_awards(self, entries: list[EntryResult]) -> Iterator[Block]:
        """Places among some other field take too many words for a column."""
        for entry in entries:
            if others := awards_text(
                self.summary, [award for award in entry.summary["awards"] if award["among"]]
            ):
                yield note(f"{entry.call}: {lowered(others)}.")

    def _fields(self, groups: list[GroupSummary]) -> list[Field]:
        """The same for all categories of a table, without the columns that would be empty in all."""
        figures = [self.entries[call].summary for group in groups for call in group["calls"]]
        norm: Field = (label("Вып. норма", 13), self._norm)
        awards: Field = (words("Награждение", 3.4), self._awards)
        wanted = [
            (PLACE, True),
            *((field, True) for field in self.who),
            (COACHES, any(self.entries[entry["call"]].coaches for entry in figures)),
            (CATEGORY, groups[0]["category"] is None),
            *((field, True) for field in (CLAIMED_QSOS, CLAIMED_SCORE, CONFIRMED_QSOS)),
            *((field, True) for field in self._steps(figures)),
            (SCORE, True),
            (norm, bool(self.norms) and groups[0]["standing"] in self.official),
            (awards, any(entry["awards"] for entry in figures)),
            ((words("Причина", 5), self._reasons), groups[0]["standing"] == GUESTS.code),
        ]
        return [field for field, is_wanted in wanted if is_wanted]

    def _norm(self, entry: EntryResult) -> Cell:
        return rank_label(norm_met(entry.summary, self.norms, self.official))

    def _reasons(self, entry: EntryResult) -> Cell:
        return " ".join(self.results.reasons(entry.summary))

    def _steps(self, figures: list[EntrySummary]) -> list[Field]:
        """The points are split as the regulation splits them, while the names keep room enough."""
        columns = score_columns(figures)
        if len(columns) + len(self.who) > MAX_WHO_AND_STEPS:
            columns = score_columns(figures, split=False)
        return list(map(_step, columns))

    def _rankings(self) -> Iterator[Block]:
        if self.results.rankings:
            yield heading("Дополнительные зачёты")
        fields = [*self.who, CATEGORY, CONFIRMED_QSOS, SCORE]
        for ranking in self.results.rankings:
            columns = [column for column, _ in (PLACE, *fields)]
            ranked = self.results.ranked(ranking)
            rows = [[str(place or "—"), *(fill(entry) for _, fill in fields)] for place, entry in ranked]
            awards = [awards_text(self.summary, awards_in(ranking, entry.summary)) for _, entry in ranked]
            if any(awards):
                columns.append(words("Награждение", 3))
                rows = [[*row, text] for row, text in zip(rows, awards, strict=True)]
            yield heading(ranking["title"]["ru"], 2)
            yield table(columns, rows)
            yield from (note(tie.text) for tie in self.results.ties(ranking))

    def _bands(self) -> Iterator[Block]:
        if self.summary["bands"]:
            yield heading("Результаты по диапазонам (неофициальный зачёт)")
        columns = [column for column, _ in (PLACE, *self.who, CONFIRMED_QSOS, SCORE)]
        for band in self.summary["bands"]:
            yield heading(
                f"{band_name(band['band'])}: {band['category']} — {band['category_title']['ru']}", 2
            )
            yield table(
                columns,
                [
                    [
                        str(row["place"]),
                        *(fill(self.entries[row["call"]]) for _, fill in self.who),
                        str(row["qsos"]),
                        number_words(row["score"]),
                    ]
                    for row in band["rows"]
                ],
            )

    def _unscored(self, status: str, title: str) -> Iterator[Block]:
        entries = [entry for entry in self.entries.values() if entry.summary["status"] == status]
        if not entries:
            return
        fields = [*self.who, CATEGORY, CLAIMED_QSOS, CONFIRMED_QSOS]
        fields.append((words("Причина", 8), self._reasons))
        if any(entry.summary["awards"] for entry in entries):
            fields.append((words("Награждение", 2.5), self._awards))
        yield heading(title)
        yield _table(fields, entries)
        yield from self._other_awards(entries)


def _step(column: ScoreColumn) -> Field:
    title = SHORT_TITLES.get(column.kind, column.title)
    # As wide as its title's longest word, within reason.
    millimetres = min(26, max(13, 3 + 1.6 * max(map(len, title.split()), default=0)))
    return figure(title, millimetres), lambda entry: number_words(column.of(entry.summary))


def _teams(teams: list[Team], title: str, what: str) -> Iterator[Block]:
    columns = [
        *(PLACE[0], words(what, 3), CALL[0], words("Спортсмены", 6), CATEGORY[0]),
        figure("Результат в зачёт", 20),
        figure("Результат команды", 20, bold=True),
        words("Награждение", 2.5),
    ]
    rows: list[list[Cell]] = [
        [
            str(team.place),
            team.name,
            [member.call for member in team.members],
            [listed(*map(name_of, member.operators)) for member in team.members],
            [member.summary["category"] or "" for member in team.members],
            [str(member.summary["score"]) for member in team.members],
            str(team.score),
            award_text(team.award) if team.award else "",
        ]
        for team in teams
    ]
    if rows:
        yield heading(title)
        yield table(columns, rows)


def _table(fields: list[Field], entries: list[EntryResult]) -> Block:
    return table([column for column, _ in fields], [[fill(entry) for _, fill in fields] for entry in entries])


def _births(results: Results) -> dict[str, list[str]]:
    """By call, in the order of the entry's operators. A run stores none, so they come from the judged logs."""
    rules = results.rules
    entries = Entry.objects.filter(run=results.release.run_id).select_related("version__submission")
    births = {}
    for entry in entries.defer("packed_report", "version__data"):
        people = () if entry.is_outsider else entry.version.checked(rules).header.operators
        births[entry.call] = [_birth(person) for person in people]
    return births


def _birth(person: Person) -> str:
    return f"{person.birth_date:%d.%m.%Y}" if person.birth_date else str(person.birth_year or "")
