import signal
import sys
from contextlib import suppress
from typing import Any

from django.utils.translation import gettext_lazy

from portal.management.base import TerminalCommand
from portal.serving.scheduler import Scheduler


class Command(TerminalCommand):
    summary = gettext_lazy("Queue the periodic jobs: resume interrupted work, send mail, poll mailboxes.")

    def handle(self, *args: Any, **options: Any) -> None:
        # The first process of a container ignores a signal that it has no handler for.
        signal.signal(signal.SIGTERM, lambda *ignored: sys.exit())
        with suppress(KeyboardInterrupt):
            Scheduler().run()
