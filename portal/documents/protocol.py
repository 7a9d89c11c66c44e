"""Describe a release's official protocol. It is filed in Russian, so its words are not translated."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime

from django.contrib.auth.models import User
from django.db.models import Q
from django.utils import dateformat

from judging.core.clock import MINUTE
from portal.common.language import use_language
from portal.documents.files import paper_key
from portal.documents.norms import NORM_RANKS
from portal.documents.outline import Block, Cell, Outline, figure, heading, label, note, table, words
from portal.documents.pdf import typeset
from portal.documents.pictures import printed_pictures
from portal.documents.protocol_results import ResultTables
from portal.documents.text import all_printable, listed, rank_label
from portal.models import LogVersion, PanelMember
from portal.queries.decisions import Decision, whole_decisions
from portal.queries.letterhead import Norms
from portal.queries.results import Results

BLANK = "_" * 16


def protocol_file(results: Results, extension: str, *, for_judges: bool = False) -> bytes:
    outline = describe_protocol(results, for_judges=for_judges)
    if extension == "pdf":
        return typeset("protocol.typ", outline, results.made_at, printed_pictures(results))
    from portal.documents.word import outline_as_docx  # Slow to import, and seldom needed.

    # A signature in a file that is made for editing would sign whatever is typed there.
    logos = [logo for _kind, logo in printed_pictures(results, signed=False)]
    return outline_as_docx(outline, results.made_at, logos)


def protocol_key(results: Results) -> tuple[object, ...]:
    """All that the public protocol depends on, found without reading the results."""
    contest = results.contest
    # A decision is signed with the name that its judge has now.
    judges = User.objects.filter(
        Q(pk__in=contest.rulings.values("author"))
        | Q(pk__in=contest.rulings.values("revoked_by"))
        | Q(pk__in=contest.protests.values("answered_by"))
    )
    names = list(judges.order_by("pk").values_list("pk", "first_name", "last_name"))
    # A letter that was fetched late is dated by its arrival, which may be before the release.
    logs = contest.log_source.submissions.filter(versions__received_at__lte=results.release.published_at)
    return paper_key(results), names, logs.count()


@use_language("ru")
def describe_protocol(results: Results, *, for_judges: bool = False) -> Outline:
    """Only the judges' copy has birth dates."""
    head, release = results.letterhead, results.release
    norms = head.norms
    tables = ResultTables(results, norms, with_births=for_judges)
    stage = "Окончательные результаты" if release.is_final else "Предварительные результаты"
    status = f"{stage}. Публикация № {release.number} от {_day(release.published_at)}"
    footer = f"{stage}, публикация № {release.number}"
    if results.is_draft:
        judged = release.run.requested_at
        status = footer = f"Проект по результатам проверки от {_day(judged)}, {judged:%H:%M} UTC"
    blocks: list[Block] = [
        {"kind": "facts", "rows": [[name, value] for name, value in _facts(results) if value]},
        *_panel(results),
        *tables.blocks(),
        *_norms(results, norms),
        *_decisions(whole_decisions(release)),
        {"kind": "signatures", "rows": head.signatures()},
    ]
    outline: Outline = {
        "warning": listed(*_warnings(results, for_judges), separator=" "),
        "footer": f"{results.title}, {results.rules.start.year}. {footer}",
        "approval": [
            "«УТВЕРЖДАЮ»",
            head.approver_post or 2 * BLANK,
            f"{BLANK} {head.approver_name or f'/ {BLANK} /'}",
            f"«____» {BLANK} 20____ г.",
        ],
        "title": "ПРОТОКОЛ СОРЕВНОВАНИЙ",
        "contest": results.title,
        "status": status,
        "organiser": head.organiser,
        "watermark": "ПРОЕКТ" if results.is_draft else "",
        "blocks": blocks,
    }
    printable: Outline = all_printable(outline)
    return printable


def _day(moment: datetime) -> str:
    return dateformat.format(moment, "j E Y г.")


def _warnings(results: Results, for_judges: bool) -> Iterator[str]:
    if results.is_draft:
        yield "ПРОЕКТ: результаты не опубликованы. Только для ГСК."
    if results.is_outdated:
        yield "После этой проверки отчёты, решения или правила изменились."
    if for_judges:
        yield "Экземпляр ГСК: содержит персональные данные, не для публикации."
    if results.replaced_by:
        yield f"Заменён публикацией № {results.replaced_by}."
    if results.contest.is_demo:
        yield "Образец: участники и результаты вымышлены."


def _facts(results: Results) -> Iterator[tuple[str, str]]:
    head, release, rules = results.letterhead, results.release, results.rules
    last_day = "" if rules.ends.date() == rules.start.date() else f"{_day(rules.ends)}, "
    yield (
        "Дата проведения",
        f"{_day(rules.start)}, с {rules.start:%H:%M} по {last_day}{rules.ends:%H:%M} UTC",
    )
    yield "Место проведения", head.place
    yield "Организатор", head.organiser
    yield "Номер в календарном плане", head.event_number
    yield (
        "Дисциплины и коды по ВРВС" if len(rules.disciplines) > 1 else "Дисциплина и код по ВРВС",
        "\n".join(f"{discipline.title.ru}, {discipline.code}" for discipline in rules.disciplines),
    )
    yield "Получено отчётов", _logs_received(results)
    if release.protests_until:
        yield "Приём протестов", f"по {release.protests_until:%H:%M} UTC {_day(release.protests_until)}"
    yield "Примечание ГСК к публикации", release.note
    yield "Причина досрочного подведения итогов", release.early_reason
    if not results.is_draft:
        yield "Результаты опубликованы", f"{results.absolute_url('results')}?release={release.number}"


def _logs_received(results: Results) -> str:
    entries = results.summary["entries"]
    counts = Counter("guests" if entry["standing"] == "guests" else entry["status"] for entry in entries)
    kinds = {
        "scored": "в зачёте",
        "guests": "вне зачёта",
        "checklog": "для контроля",
        "disqualified": "снято с зачёта",
    }
    parts = [f"{name} — {counts[kind]}" for kind, name in kinds.items() if counts[kind]]
    if left_out := _left_out(results):
        parts.append(
            f"поступило после срока и не принято к судейству — {len(left_out)} ({listed(*left_out)})"
        )
    return f"{len(entries) + len(left_out)}, из них: {listed(*parts)}" if parts else "0"


def _left_out(results: Results) -> list[str]:
    """The calls of logs that were in by the release, but too late to be judged, and were not admitted."""
    judged = {entry["filed_as"] for entry in results.summary["entries"]}
    versions = LogVersion.objects.filter(
        submission__contest=results.contest.log_source,
        submission__current__isnull=False,
        by_judge=False,
        received_at__range=(results.rules.deadline + MINUTE, results.release.published_at),
    )
    return sorted(set(versions.values_list("submission__call", flat=True)) - judged)


def _panel(results: Results) -> Iterator[Block]:
    if panel := results.letterhead.panel:
        yield heading("Главная судейская коллегия")
        yield table(
            [
                label("№", 10),
                words("Должность", 3),
                words("Фамилия, имя, отчество", 4),
                label("Судейская категория", 35),
                words("Субъект РФ", 3),
            ],
            [
                [
                    str(number),
                    member["post"] or str(PanelMember.Role(member["role"]).label),
                    member["name"],
                    member["category"],
                    member["region"],
                ]
                for number, member in enumerate(panel, 1)
            ],
        )


def _norms(results: Results, norms: Norms) -> Iterator[Block]:
    if not norms:
        return
    ranks = [rank for rank in reversed(NORM_RANKS) if any(rank in scores for scores in norms.values())]
    rows: list[list[Cell]] = [
        [f"{category.code} — {category.title.ru}", *(str(norms[category.code].get(r, "")) for r in ranks)]
        for category in results.rules.categories
        if category.code in norms
    ]
    yield heading("Разрядные нормы")
    yield note("Наименьший результат для выполнения нормы, по данным ГСК.")
    yield table([words("Вид программы", 1), *(figure(rank_label(rank), 20) for rank in ranks)], rows)


def _decisions(decided: list[Decision]) -> Iterator[Block]:
    rulings = [decision for decision in decided if decision.kind != "protest"]
    protests = [decision for decision in decided if decision.kind == "protest"]
    for title, found, none in (
        ("Решения ГСК", rulings, "Решений, изменяющих результаты проверки, нет."),
        ("Протесты", protests, "Рассмотренных протестов нет."),
    ):
        yield heading(title)
        columns = [
            label("№", 10),
            words("Дата", 2),
            words("Позывной", 2.4),
            words("Решение", 4),
            words("Основание", 5),
            words("Судья", 2.4),
        ]
        rows: list[list[Cell]] = [
            [str(one.number or number), _day(one.date), one.call, one.what, one.reason, one.author]
            for number, one in enumerate(found, 1)
        ]
        yield table(columns, rows) if rows else note(none)
        numbers = {one.number for one in found if one.number}
        if len(numbers) < max(numbers, default=0):
            yield note("Пропущенные номера — решения, которые отменены до публикации или не были применены.")
