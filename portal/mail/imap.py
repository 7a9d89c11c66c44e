"""Read a mailbox over IMAP. The folder is opened read-only: people may be working in it too."""

import imaplib
import re
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from typing import NamedTuple

from imap_tools import AND, BaseMailBox, ImapToolsError, MailBox, MailBoxStartTls, MailBoxUnencrypted, U

from portal.models import Mailbox

TIMEOUT_SECONDS = 20


class MailboxFault(Exception):
    """Its text is the server's or the network's own."""


class Fetched(NamedTuple):
    # By the mail server's clock, not the sender's.
    received_at: datetime
    # Only the headers, where the message is too large.
    data: bytes
    is_whole: bool


class Folder:
    def __init__(self, server: BaseMailBox, mailbox: Mailbox) -> None:
        self._server, self._mailbox = server, mailbox
        server.folder.set(mailbox.folder, readonly=True)
        self.uid_validity = int(server.client.response("UIDVALIDITY")[1][0] or 0)

    def uids_after(self, last: int) -> list[int]:
        # The server counts days in its own time zone.
        search = AND(uid=U(str(last + 1), "*"), date_gte=self._mailbox.since - timedelta(days=1))
        # A range that ends in * always holds the newest message.
        return sorted(uid for uid in map(int, self._server.uids(search, charset=None)) if uid > last)

    def fetch(self, uid: int, largest: int) -> Fetched | None:
        """None for a message that has been deleted meanwhile."""
        facts = b" ".join(row for row in self._ask(uid, "INTERNALDATE RFC822.SIZE") if isinstance(row, bytes))
        date, size = re.search(rb'INTERNALDATE "(.+?)"', facts), re.search(rb"RFC822.SIZE (\d+)", facts)
        if not date or not size:
            return None
        is_whole = int(size[1]) <= largest
        rows = self._ask(uid, "BODY.PEEK[]" if is_whole else "BODY.PEEK[HEADER]")
        data = next((row[1] for row in rows if isinstance(row, tuple)), None)
        moment = parsedate_to_datetime(date[1].decode().strip().replace("-", " ", 2))
        moment = moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
        return None if data is None else Fetched(moment, data, is_whole)

    def _ask(self, uid: int, items: str) -> list[object]:
        status, rows = self._server.client.uid("FETCH", str(uid), f"({items})")
        if status != "OK":
            raise MailboxFault(f"FETCH {uid}: {status} {rows}")
        return list(rows)


@contextmanager
def open_folder(mailbox: Mailbox) -> Iterator[Folder]:
    """Raises MailboxFault, also for what goes wrong with the server within the block."""
    server = None
    try:
        server = _connect(mailbox)
        login = server.login if (mailbox.username + mailbox.password).isascii() else server.login_utf8
        login(mailbox.username, mailbox.password, initial_folder=None)
        yield Folder(server, mailbox)
    except (OSError, ValueError, ImapToolsError, imaplib.IMAP4.error) as fault:
        raise MailboxFault(str(fault)) from fault
    finally:
        if server:
            with suppress(OSError, ImapToolsError, imaplib.IMAP4.error):
                server.logout()


def _connect(mailbox: Mailbox) -> BaseMailBox:
    if mailbox.security == Mailbox.Security.NONE:
        return MailBoxUnencrypted(mailbox.host, mailbox.port, TIMEOUT_SECONDS)
    kind = MailBox if mailbox.security == Mailbox.Security.SSL else MailBoxStartTls
    # Without a context of ours, imaplib checks no certificate.
    return kind(mailbox.host, mailbox.port, TIMEOUT_SECONDS, ssl_context=ssl.create_default_context())
