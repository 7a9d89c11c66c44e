import signal
import socket
import sys
from argparse import SUPPRESS, ArgumentParser
from typing import Any

from django.utils.translation import gettext_lazy

from portal.management.base import TerminalCommand
from portal.serving.web import add_address_arguments, listen, serve_site


class Command(TerminalCommand):
    summary = gettext_lazy("Run the site alone; the workers and the scheduler run elsewhere.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_address_arguments(parser)
        # The socket that `wsem serve` opened for us.
        parser.add_argument("--descriptor", type=int, help=SUPPRESS)

    def handle(self, *args: Any, host: str, port: int, descriptor: int | None, **options: Any) -> None:
        # On SystemExit the server lets the requests in progress finish.
        signal.signal(signal.SIGTERM, lambda *ignored: sys.exit())
        serve_site(listen(host, port) if descriptor is None else socket.socket(fileno=descriptor))
