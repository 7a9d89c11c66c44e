"""The demo: every regulation, each at another stage. Its logs take the same path as real ones."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from random import Random

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from contests import registry
from judging.api import Text, model, when
from judging.core.log import Log
from judging.engine.rulings import line_keys
from judging.readers import FORMATS, File, Reader
from judging.reference.subjects import subject_by_call_area
from judging.rules.definition import dump
from judging.writers.invented_logs import listen, play, with_slips
from judging.writers.invented_stations import cast, header
from judging.writers.logs import write_log
from judging.writers.sample import sample_log
from portal.models import Contest, Letter, PanelMember, Run
from portal.workflow.contests import create_contest
from portal.workflow.findings import accept_finding, open_findings
from portal.workflow.intake.guest_claims import refresh_guest
from portal.workflow.intake.imports import import_logs
from portal.workflow.linked import ask_for_logs
from portal.workflow.protests import file_protest
from portal.workflow.regulations import change_regulation
from portal.workflow.releases import publish_release
from portal.workflow.runs import judge_run, request_run

INVENTED = "Демонстрация: данные вымышлены. Demo: invented data."
# By each contest that takes its logs from another, that other.
HOSTS = {"demo-oblast": "demo-fo-champ"}
NORTH_WEST = "SP SP SP SP SP LO LO VO VO VO VO AR AR KL KL MU KO PS MA MO NN SR SV NS EW1 UN7"


def create_demo(chief: User) -> list[Contest]:
    """Adds the contests that are not there yet, and finishes any that was interrupted.

    A script reads logs, so no transaction can hold it. Instead each of its steps may be taken twice.
    """
    created, logs, run = Q(is_demo=True), Q(submissions__isnull=False), Q(runs__state=Run.State.DONE)
    release, final, protest = Q(releases__isnull=False), Q(releases__is_final=True), Q(protests__isnull=False)
    scripts: dict[str, tuple[str, int, Callable[[DemoContest], None], Q]] = {
        # The regulation, how many days ago it was held, what has happened since, and what that ends with.
        "demo-open": ("fo-champ", 1, _receiving, logs),
        "demo-fo-champ": ("fo-champ", 365, _final_after_a_ruling, final),
        "demo-oblast": ("fo-champ", 365, _own_regulation_and_the_district_s_logs, release),
        "demo-cup": ("regional-cup", -12, lambda demo: None, created),
        "demo-samara": ("samara", -30, lambda demo: None, created),
        "demo-st-petersburg": ("st-petersburg", 7, _judged, run),
        "demo-ural-time": ("ural-time", 14, _under_protest, protest),
        "demo-youth-zonal": ("youth-zonal", 60, _final_with_listeners, final),
    }
    added = []
    for slug, (name, days_ago, script, is_finished) in scripts.items():
        # A real contest may have taken the address.
        if not Contest.objects.filter(Q(is_demo=False) | is_finished, slug=slug).exists():
            contest = Contest.objects.filter(slug=slug).first() or _create(slug, name, days_ago, chief)
            script(demo := DemoContest(contest, chief))
            added.append(demo.contest)
    return added


@transaction.atomic
def _create(slug: str, name: str, days_ago: int, chief: User) -> Contest:
    day = timezone.now() - timedelta(days=days_ago)
    start = registry.by_name(name).regular_start.replace(day.year, day.month, day.day)
    if host := Contest.objects.filter(slug=HOSTS.get(slug, "")).first():
        # It may have been made by an earlier version, on another day.
        start = host.start
    settings = {"start": start.isoformat()}
    if days_ago == 1:
        # So that the demo still takes a log when somebody comes back to it.
        settings["deadline"] = f"{day + timedelta(days=365):%Y-%m-%d}"
    contest = create_contest(name, slug, settings, is_demo=True, organiser="Вымышленный радиоклуб")
    roles = PanelMember.Role
    contest.panel.create(user=chief, name="Примеров Пётр Львович", role=roles.CHIEF, category="СС1К")
    contest.panel.create(name="Образцова Вера Ивановна", role=roles.SECRETARY, category="СС2К")
    return contest


class DemoContest:
    def __init__(self, contest: Contest, chief: User) -> None:
        self.contest, self.rules, self.chief = contest, contest.rules, chief
        # The same logs every time, and importing those again changes nothing.
        self.random = Random(contest.slug)

    def play(self, places: str, contacts: int) -> list[Log]:
        logs = play(self.rules, cast(self.rules, places.split(), self.random), contacts, self.random)
        return [with_slips(log, 0.04, self.random) for log in logs]

    def receive(self, logs: Iterable[Log]) -> None:
        log_format = FORMATS[self.rules.log_format]
        files = [File(log_format.file_name(log.call), write_log(log, self.rules, INVENTED)) for log in logs]
        import_logs(self.contest, files, self.chief)

    def judge(self) -> Run:
        """The worker's own job, called here so that the demo is ready when the site opens."""
        run = request_run(self.contest, self.chief)
        judge_run(run.pk)
        # On a running portal a worker may have taken it first.
        while Run.objects.pending().filter(pk=run.pk).exists():
            time.sleep(0.1)
            judge_run(run.pk)
        return Run.objects.get(pk=run.pk)

    def publish(self, *, final: bool, note: str = "") -> None:
        reason = "В демонстрации срок подачи протестов не выдерживается." if final else ""
        if not self.contest.releases.filter(is_final=final).exists():
            with self.without_letters():
                publish_release(self.contest, final=final, by=self.chief, note=note, early_reason=reason)

    @contextmanager
    def without_letters(self) -> Iterator[None]:
        """Nobody is behind the addresses, so the letters are gone before a worker can see them."""
        with transaction.atomic():
            yield
            Letter.objects.filter(contest=self.contest).delete()


def _shifted(log: Log, minutes: int) -> Log:
    return replace(log, qsos=[replace(qso, time=qso.time + minutes) for qso in log.qsos])


def _receiving(demo: DemoContest) -> None:
    """The partners in the sample log have sent theirs, so that whoever tries it sees it score."""
    rules = demo.rules
    [sample] = Reader(rules.layout).read(*sample_log(rules))
    partners = []
    for call in dict.fromkeys(qso.call for qso in sample.qsos):
        qsos = [
            replace(qso, own_call=call, sent=qso.received, call=sample.call, received=qso.sent)
            for qso in sample.qsos
            if qso.call == call
        ]
        person = header(call, "SP", rules.categories[2], rules, demo.random)
        place = replace(
            person, location=subject_by_call_area(call) or "DX", locator=str(qsos[0].sent["square"])
        )
        partners.append(Log(call, place, qsos))
    demo.receive([*demo.play("SP SP VO KL AR MA", 80), *partners])


def _final_after_a_ruling(demo: DemoContest) -> None:
    in_moscow_time, *logs = demo.play(NORTH_WEST, 1500)
    demo.receive([_shifted(in_moscow_time, 180), *logs])
    run = demo.judge()
    demo.publish(final=False)
    for finding in open_findings(run):
        if (finding.code, finding.call) == ("clock_offset", in_moscow_time.call):
            accept_finding(run, finding.key, demo.chief, reason="Отчёт составлен по московскому времени.")
    demo.judge()
    demo.publish(final=True, note=f"Исправлено время в отчёте {in_moscow_time.call}.")


def _own_regulation_and_the_district_s_logs(demo: DemoContest) -> None:
    """The district's regulation as a judge would edit it: one oblast, other points, no teams."""
    district = demo.rules.regulation
    oblast = district._replace(
        title=Text("Vologda Oblast championship on HF", "Чемпионат Вологодской области по радиосвязи на КВ"),
        champion=Text("Champion of Vologda Oblast", "Чемпион Вологодской области"),
        summary=None,
        points=(model.PointRow(when(band="160m"), 5), model.PointRow(points=3)),
        extra_points=(),
        tables=(district.tables[0]._replace(when=when(subject="VO"), by_category=False, min_for_podium=3),),
        teams=None,
        clauses={},
    )
    contest = change_regulation(
        demo.contest, dump(oblast), demo.chief, note="Регламент области вместо окружного."
    )
    host = Contest.objects.get(slug=HOSTS[contest.slug])
    demo.contest = contest if contest.logs_from else ask_for_logs(contest, host)
    refresh_guest(demo.contest)
    demo.judge()
    demo.publish(final=False)


def _judged(demo: DemoContest) -> None:
    *logs, _never_sent = demo.play("SP SP SP SP SP SP SP SP LO LO KL MA TA KR SV EW1 PS", 700)
    demo.receive(logs)
    demo.judge()


def _under_protest(demo: DemoContest) -> None:
    slow_clock, protester, *logs = demo.play("SV SV SV SV SV SV SV SV SV SV SV SV CB CB PM TN", 330)
    demo.receive([_shifted(slow_clock, -10), protester, *logs])
    entry = demo.judge().entries.get(call=protester.call)
    demo.publish(final=False)
    lost = {line.contact.line for line in entry.report.lines if line.verdict == "time_mismatch"}
    text = "Прошу засчитать эти связи: мои часы были сверены перед началом соревнований."
    lines = line_keys(entry.version.read(demo.rules), lost).values()
    with demo.without_letters():
        file_protest(demo.contest, entry.call, text, lines=lines)


def _final_with_listeners(demo: DemoContest) -> None:
    logs = demo.play("SP VO AR KL MA MA MO YR PS NN SR TA SV CB PM KR RO NS EW1", 600)
    category = next(category for category in demo.rules.categories if category.declared.listener)
    listeners = [header(f"R3D-90{n}", "MO", category, demo.rules, demo.random) for n in range(4)]
    demo.receive([*logs, *(listen(who, logs, demo.random.randint(30, 60), demo.random) for who in listeners)])
    demo.judge()
    demo.publish(final=True)
