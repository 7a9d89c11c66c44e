"""`wsem contest`: what a judge does in the admin, for scripts and terminals."""

import time
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.core.management import CommandError
from django.db import Error, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from contests import registry
from contests.registry import UnknownRules
from judging.core.problems import Rejected
from judging.rules.definition import BadDefinition, load
from judging.rules.settings import BadSetting
from portal.cli.options import BadArgument, files_under, settings_from
from portal.jobs.queue import has_worker, queue_answers
from portal.management.base import TerminalCommand, require_database, require_tables
from portal.models import Contest, Run
from portal.queries.desk_text import failure_text, release_name, run_state
from portal.words.dates import moment_text
from portal.words.plain import printable
from portal.words.problems import explain
from portal.workflow import NotAllowed
from portal.workflow.contests import create_contest
from portal.workflow.findings import open_findings
from portal.workflow.fit import misfits
from portal.workflow.intake.guest_claims import refresh_guest
from portal.workflow.intake.imports import import_logs
from portal.workflow.linked import ask_for_logs, link_warnings
from portal.workflow.overview import Overview
from portal.workflow.releases import Seen, publish_release
from portal.workflow.repeat import repeat_contest
from portal.workflow.runs import current_versions, latest_result, request_run, resume_runs

# Long enough for a worker that is just starting, or that a supervisor is starting again.
WORKER_PATIENCE_SECONDS = 15.0
LOOK_SECONDS = 0.1
RESUME_SECONDS = 5.0


class Command(TerminalCommand):
    summary = gettext_lazy("Create a contest, import its logs, judge it, publish the results.")
    # They take longer than the work itself, and `wsem serve` has run them.
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        steps = parser.add_subparsers(dest="step", required=True)
        create = steps.add_parser("create", help=_("create a contest from a regulation"))
        create.add_argument(
            "rules", metavar="RULES", help=_("a module such as fo-champ, a template, or a .toml file")
        )
        create.add_argument("--slug", required=True, metavar="S", help=_("name in the address"))
        create.add_argument(
            "--start", metavar="TIME", help=_("ISO 8601, UTC; by default the regulation's own")
        )
        create.add_argument("--deadline", metavar="TIME", help=_("the last minute for logs in time"))
        create.add_argument("--closes", metavar="TIME", help=_("the last minute for any log"))
        create.add_argument(
            "--set", action="append", metavar="KEY=VALUE", help=_("a setting; KEY=@FILE takes a file's text")
        )
        create.add_argument("--logs-from", metavar="HOST", help=_("take the logs of this other contest"))
        copy = steps.add_parser("copy", help=_("repeat a contest on new dates"))
        copy.add_argument("source", metavar="S", help=_("the contest to repeat"))
        copy.add_argument("--slug", required=True, metavar="NEW", help=_("name in the address"))
        copy.add_argument("--start", required=True, metavar="TIME", help=_("ISO 8601, UTC"))
        importing = steps.add_parser("import", help=_("import logs, which count as sent in time"))
        judge = steps.add_parser("judge", help=_("have a worker judge the contest, and wait for it"))
        publish = steps.add_parser("publish", help=_("publish the last run's results"))
        for step in (importing, judge, publish):
            step.add_argument("slug", metavar="S", help=_("name in the address"))
        importing.add_argument("paths", nargs="+", metavar="PATH", help=_("a file, folder or archive"))
        kind = publish.add_mutually_exclusive_group(required=True)
        kind.add_argument("--preliminary", action="store_true", help=_("and open the time for protests"))
        kind.add_argument("--final", action="store_true", help=_("once protests are over and answered"))
        publish.add_argument("--reason", default="", help=_("why final results do not wait for protests"))
        publish.add_argument("--note", default="", help=_("a note to the entrants; a correction needs one"))

    def handle(self, *args: Any, step: str, **options: Any) -> None:
        require_database()
        try:
            require_tables(may_create=step == "create")
            if step == "create":
                self._create(options)
            elif step == "copy":
                self._describe(repeat_contest(_contest(options["source"]), options["slug"], options["start"]))
            elif step == "import":
                self._import(_contest(options["slug"]), options["paths"])
            elif step == "judge":
                self._judge(_contest(options["slug"]))
            else:
                self._publish(_contest(options["slug"]), options)
        except BadDefinition as fault:
            raise CommandError(
                "\n".join(printable(explain(problem)) for problem in fault.problems)
            ) from fault
        except (BadSetting, UnknownRules) as fault:
            raise CommandError(explain(fault.problem)) from fault
        except (BadArgument, NotAllowed) as fault:
            raise CommandError(fault) from fault
        except Error as fault:
            raise CommandError(_("The database does not answer: %(reason)s") % {"reason": fault}) from fault

    def _create(self, options: dict[str, Any]) -> None:
        chosen = settings_from(options["set"], options["start"], options["deadline"], options["closes"])
        name, definition = options["rules"], ""
        if registry.is_definition_path(name):
            definition = registry.definition_at(Path(name))
            name = load(definition).name
        with transaction.atomic():
            host = _contest(options["logs_from"]) if options["logs_from"] else None
            contest = create_contest(name, options["slug"], chosen, definition=definition)
            if host:
                contest = ask_for_logs(contest, host)
        refresh_guest(contest)
        self._describe(contest)
        for text in link_warnings(contest):
            self._warn(text)

    def _describe(self, contest: Contest) -> None:
        rules = contest.rules
        self.stdout.write(str(contest))
        self.stdout.write(_("Starts: %(time)s") % {"time": moment_text(rules.start)})
        self.stdout.write(_("Ends: %(time)s") % {"time": moment_text(rules.ends)})
        self.stdout.write(_("Logs until: %(time)s") % {"time": moment_text(rules.deadline)})
        self.stdout.write(settings.SITE_URL + contest.get_absolute_url())
        if rules.deadline < rules.ends:
            message = _("Logs would be due before the contest ends, which is at %(end)s.")
            self._warn(message % {"end": moment_text(rules.ends)})

    def _import(self, contest: Contest, paths: list[str]) -> None:
        unread: list[Rejected] = []
        imported = import_logs(contest, files_under(paths, unread), None)
        rejected = [*unread, *imported.rejected]
        for file, problem in rejected:
            self.stdout.write(printable(f"{file}: {explain(problem)}"))
        counts = {"count": len(imported.versions), "rejected": len(rejected)}
        self.stdout.write(_("Logs imported: %(count)s. Files rejected: %(rejected)s.") % counts)
        if not imported.versions:
            raise CommandError(_("No log was found in these files."))
        for misfit in misfits(contest):
            self._warn(misfit.text)

    def _judge(self, contest: Contest) -> None:
        if not current_versions(contest).exists():
            raise CommandError(_("The contest has no logs to judge yet."))
        try:
            run = self._await(request_run(contest).pk)
        except KeyboardInterrupt:
            raise CommandError(
                _("No longer waiting. The run goes on without this command."), returncode=130
            ) from None
        if run.state == Run.State.FAILED:
            raise CommandError(printable(failure_text(run)))
        logs = run.entries.count()
        self.stdout.write(ngettext("%(logs)s log judged.", "%(logs)s logs judged.", logs) % {"logs": logs})
        if n := len(open_findings(run)):
            text = ngettext("%(n)d finding is not reviewed.", "%(n)d findings are not reviewed.", n)
            self.stdout.write(text % {"n": n})
        for misfit in misfits(contest, run):
            self._warn(misfit.text)

    def _await(self, run_id: int) -> Run:
        shown, sign_of_life = "", None
        attended = resumed = time.monotonic()
        while (run := Run.objects.without_results().get(pk=run_id)).is_pending:
            if (line := f"{run.percent // 10 * 10:3} %  {run_state(run)}") != shown:
                self.stdout.write(shown := line)
                self.stdout.flush()
            now = time.monotonic()
            if run.heartbeat != sign_of_life or has_worker():
                attended, sign_of_life = now, run.heartbeat
            elif now - attended > WORKER_PATIENCE_SECONDS:
                raise CommandError(_nobody_there())
            # The scheduler does this too, but a lone worker may have been started without one.
            if now - resumed > RESUME_SECONDS:
                resume_runs()
                resumed = now
            time.sleep(LOOK_SECONDS)
        return run

    def _publish(self, contest: Contest, options: dict[str, Any]) -> None:
        if options["reason"] and not options["final"]:
            raise CommandError(_("--reason goes with --final. For a word to the entrants, use --note."))
        run, previous = latest_result(contest), contest.current_release()
        release = publish_release(
            contest,
            final=options["final"],
            note=options["note"],
            early_reason=options["reason"],
            seen=Seen(run.pk, previous.number if previous else 0) if run else None,
        )
        self.stdout.write(_("Published: %(release)s.") % {"release": release_name(release)})
        self.stdout.write(f"{settings.SITE_URL}{contest.get_absolute_url()}results/")
        overview = Overview(contest, AnonymousUser())
        if overview.intake_is_open:
            self._warn(overview.intake_warning)
        for item in overview.attention:
            self._warn(item.text)

    def _warn(self, text: str) -> None:
        self.stderr.write(_("Warning: %(text)s") % {"text": text}, self.style.WARNING)


def _contest(slug: str) -> Contest:
    if contest := Contest.objects.filter(slug=printable(slug)).first():
        return contest
    known = ", ".join(Contest.objects.values_list("slug", flat=True)) or "—"
    message = _("There is no contest named %(slug)s. There are: %(known)s.")
    raise CommandError(message % {"slug": printable(slug), "known": known})


def _nobody_there() -> str:
    if settings.REDIS_IS_EMBEDDED or settings.JOBS_IN_PROCESS:
        cause = _("No worker is running. Start wsem serve with the same data folder: %(folder)s.")
        cause %= {"folder": settings.DATA.path}
    elif queue_answers():
        cause = _("No worker is running. Start wsem serve, or wsem rqworker default.")
    else:
        cause = _("The queue does not answer. Check REDIS_URL.")
    return f"{cause} {_('The run stays queued, and starts once a worker is there.')}"
