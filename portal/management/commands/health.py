import socket
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from portal.jobs.queue import QueueName, queue_answers, worker_hosts
from portal.management.base import TerminalCommand, require_database
from portal.serving.health import has_room


class Command(TerminalCommand):
    summary = gettext_lazy("Exit with 0 if the database and the queue answer.")
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        purpose = _("also require a worker for this queue on this machine")
        parser.add_argument("--worker", choices=list(settings.RQ_QUEUES), help=purpose)

    def handle(self, *args: Any, worker: QueueName | None, **options: Any) -> None:
        require_database()
        if not has_room():
            raise CommandError(_("The disk is full, or the database takes no writes."))
        if not queue_answers():
            raise CommandError(_("The queue does not answer."))
        if worker and socket.gethostname() not in worker_hosts(worker):
            raise CommandError(_("No worker on this machine serves the queue %(name)s.") % {"name": worker})
