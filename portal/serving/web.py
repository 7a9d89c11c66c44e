"""The site's HTTP server."""

import errno
import socket
from argparse import ArgumentParser, ArgumentTypeError
from wsgiref.types import WSGIApplication

from django.core.management import CommandError
from django.core.servers.basehttp import get_internal_wsgi_application
from django.utils.translation import gettext as _
from waitress.server import BaseWSGIServer, create_server

from judging.core.memory import collect_for_serving
from portal.common.heavy_work import heavy_work
from portal.serving.requests import Channel

# For ordinary requests. Each one that reads a long log, or waits to, gets a further thread.
THREADS = 8


def add_address_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--host", default="127.0.0.1", help=_("0.0.0.0 lets other machines in (default: 127.0.0.1)")
    )
    parser.add_argument("--port", type=_port, default=8000, help=_("0 picks a free port (default: 8000)"))


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = _("Port %(port)d is taken by another program. Choose another with --port.")
        else:
            message = _("Cannot listen on %(host)s, port %(port)d: %(reason)s")
        raise CommandError(message % {"host": host, "port": port, "reason": error.strerror}) from error


def serve_site(listener: socket.socket) -> None:
    application = get_internal_wsgi_application()
    collect_for_serving()
    make_server(application, listener).run()


def make_server(application: WSGIApplication, listener: socket.socket) -> BaseWSGIServer:
    server = create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        connection_limit=400,
        # The settings decide which proxy headers to believe.
        clear_untrusted_proxy_headers=False,
        ident="wsem",
    )
    assert isinstance(server, BaseWSGIServer)
    server.channel_class = Channel
    heavy_work.on_change = lambda busy: server.task_dispatcher.set_thread_count(THREADS + busy)
    return server


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError(_("a port is a number from 0 to 65535"))
    return int(text)
