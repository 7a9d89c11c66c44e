from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from judging.readers import read_call
from portal.management.base import TerminalCommand, require_database, require_tables
from portal.models import Contest
from portal.workflow import NotAllowed
from portal.workflow.erasure.erase import describe_forgetting, forget_call
from portal.workflow.erasure.traces import has_traces


class Command(TerminalCommand):
    summary = gettext_lazy("Erase the personal data of a callsign for good. Its results stay.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("call", metavar="CALL")
        parser.add_argument("--contest", metavar="S", help=_("only in this contest; by default in all"))
        parser.add_argument(
            "--yes", action="store_true", help=_("erase; without it, only show what would be erased")
        )

    def handle(self, *args: Any, call: str, contest: str | None, yes: bool, **options: Any) -> None:
        require_database()
        require_tables(may_create=False)
        if not (known := read_call(call)):
            raise CommandError(_("“%(text)s” is not a callsign.") % {"text": call}, returncode=2)
        contests = list(
            Contest.objects.filter(slug=contest) if contest is not None else Contest.objects.all()
        )
        if contest is not None and not contests:
            raise CommandError(_("There is no contest named %(slug)s.") % {"slug": contest}, returncode=2)
        try:
            found = forget_call(known, contests) if yes else describe_forgetting(known, contests)
        except NotAllowed as refusal:
            raise CommandError(refusal) from refusal
        if not found:
            raise CommandError(_("Nothing of %(call)s was found.") % {"call": known})
        self.stdout.write("\n".join(map(str, found)))
        if not yes:
            raise CommandError(_("Nothing was erased. This cannot be undone: to go on, add --yes."))
        self.stdout.write(
            _("The personal data of %(call)s is erased. Backups made earlier still hold it.")
            % {"call": known}
        )
        if has_traces():
            self.stderr.write(
                _(
                    "The database's file could not be rewritten yet. The running portal tries again every hour."
                )
            )
