import os
import signal
import socket
import time
from argparse import ArgumentParser
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException
from ipaddress import ip_address
from typing import Any, NoReturn

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connections
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, override, pgettext

from portal.management.base import TerminalCommand, require_database
from portal.serving.embedded import hold_data_folder, run_queue, run_site
from portal.serving.first_judge import USERNAME, first_judge_password
from portal.serving.web import add_address_arguments, listen
from portal.settings_env import words

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


class Command(TerminalCommand):
    summary = gettext_lazy("Update the database, then run the site, the queue and the workers until Ctrl-C.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help=_("add contests with invented logs"))
        add_address_arguments(parser)

    def handle(self, *args: Any, demo: bool, host: str, port: int, **options: Any) -> None:
        for number in STOP_SIGNALS:
            signal.signal(number, _stop)
        with suppress(KeyboardInterrupt), hold_data_folder() as lock, listen(host, port) as listener:
            _publish_address(listener)
            require_database()
            call_command("migrate", verbosity=0, interactive=False)
            password = first_judge_password()
            with run_queue(lock):
                if demo:
                    self._say(_("Preparing the demo…"))
                    with override(settings.LANGUAGE_CODE):
                        call_command("demo", verbosity=0)
                connections.close_all()
                with run_site(listener, lock):
                    _await_site(listener)
                    self._greet(password)
                    while True:
                        time.sleep(1)

    def _greet(self, password: str | None) -> None:
        rows = {
            pgettext("serve", "Site"): f"{settings.SITE_URL}/",
            pgettext("serve", "Judges"): f"{settings.SITE_URL}/admin/",
        }
        if password:
            rows |= {pgettext("serve", "Login"): USERNAME, pgettext("serve", "Password"): password}
        rows[pgettext("serve", "Data folder")] = str(settings.DATA.path)
        if not settings.EMAIL_HOST:
            rows[pgettext("serve", "Mail")] = _("not sent, but saved in %(folder)s") % {
                "folder": settings.EMAIL_FILE_PATH
            }
        width = max(map(len, rows)) + 1
        table = "".join(f"  {name + ':':<{width}} {value}\n" for name, value in rows.items())
        self._say(f"\n{table}\n{_('wsem is running. Press Ctrl-C to stop it.')}")

    def _say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()


def _stop(*signal_and_frame: object) -> NoReturn:
    # A second Ctrl-C must not cut the clean-up short.
    for number in STOP_SIGNALS:
        signal.signal(number, lambda *ignored: None)
    raise KeyboardInterrupt


def _publish_address(listener: socket.socket) -> None:
    """Without WSEM_URL, the address is where we listen; every other process reads it from the data folder."""
    if not os.environ.get("WSEM_URL"):
        host, port = listener.getsockname()[:2]
        if not ip_address(host).is_loopback:
            # Neighbours may know this machine by any name, and no link is built from the Host header.
            os.environ.setdefault("WSEM_HOSTS", "*")
        if ip_address(host).is_unspecified:
            host = socket.gethostname().lower()
        settings.SITE_URL = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
        settings.ALLOWED_HOSTS += [host, *words("WSEM_HOSTS")]
    settings.DATA.remember_address(settings.SITE_URL)


def _await_site(listener: socket.socket) -> None:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    try:
        with closing(HTTPConnection(host, port, timeout=120)) as site:
            site.request("GET", "/healthz", headers={"Host": "localhost"})
            site.getresponse().read()
    except (OSError, HTTPException) as error:
        raise CommandError(_("The site did not start: %(reason)s") % {"reason": error}) from error
