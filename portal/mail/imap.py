"""Read a mailbox over IMAP. The folder is opened read-only: people may be working in it too."""

import imaplib
import re
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import NamedTuple

from imap_tools import BaseMailBox, ImapToolsError, MailBox, MailBoxStartTls, MailBoxUnencrypted

from portal.models import Mailbox

TIMEOUT_SECONDS = 20
# Of so many messages the dates are asked at once.
DATES_AT_ONCE = 1000


class MailboxFault(Exception):
    """Its text is the server's or the network's own."""


class Fetched(NamedTuple):
    # By the mail server's clock, not the sender's.
    received_at: datetime
    # Only the headers, where the message is too large.
    data: bytes
    is_whole: bool


class Folder:
    """It uses no search by date, which Mail.ru refuses."""

    def __init__(self, server: BaseMailBox, mailbox: Mailbox) -> None:
        self._client, self._since = server.client, mailbox.since
        _, counts = server.folder.set(mailbox.folder, readonly=True)
        self._is_empty = counts[-1:] == [b"0"]
        self.uid_validity = int(server.client.response("UIDVALIDITY")[1][0] or 0)

    def messages_after(self, last: int) -> Iterator[tuple[int, bool]]:
        """Each message's number, in order, and whether it is known to be older than the mailbox's date."""
        # A range that ends in * always holds the newest message.
        uids = sorted(uid for uid in self._uids_from(last + 1) if uid > last)
        for start in range(0, len(uids), DATES_AT_ONCE):
            some, old = uids[start : start + DATES_AT_ONCE], set()
            # One bad message may spoil this answer. Each is then asked for alone.
            with suppress(MailboxFault):
                for row in self._facts(f"{some[0]}:{some[-1]}", "UID INTERNALDATE"):
                    if (moment := _received_at(row)) and moment.date() < self._since:
                        old.add(_number("UID", row))
            yield from ((uid, uid in old) for uid in some)

    def _uids_from(self, first: int) -> set[int]:
        if self._is_empty:
            return set()
        try:
            return {_number("UID", row) for row in self._facts(f"{first}:*", "UID")}
        except MailboxFault:
            return {
                int(uid)
                for row in self._ask("SEARCH", "ALL")
                if isinstance(row, bytes)
                for uid in row.split()
            }

    def fetch(self, uid: int, largest: int) -> Fetched:
        """Only the headers of a message larger than that. Raises MailboxFault if the server does not give it."""
        facts = b" ".join(self._facts(str(uid), "INTERNALDATE RFC822.SIZE"))
        if not (moment := _received_at(facts)):
            raise MailboxFault(f"FETCH {uid}: no INTERNALDATE")
        is_whole = _number("RFC822.SIZE", facts) <= largest
        rows = self._ask("FETCH", str(uid), "(BODY.PEEK[])" if is_whole else "(BODY.PEEK[HEADER])")
        data = next((row[1] for row in rows if isinstance(row, tuple)), b"")
        if not data:
            raise MailboxFault(f"FETCH {uid}: BODY[] NIL")
        return Fetched(moment, data, is_whole)

    def _facts(self, uids: str, items: str) -> list[bytes]:
        return [row for row in self._ask("FETCH", uids, f"({items})") if isinstance(row, bytes)]

    def _ask(self, command: str, *arguments: str) -> list[object]:
        # What came before a refusal would otherwise be taken for a part of this answer.
        self._client.untagged_responses.pop(command, None)
        try:
            status, rows = self._client.uid(command, *arguments)
        except (OSError, imaplib.IMAP4.error) as fault:
            raise MailboxFault(f"{command} {arguments[0]}: {fault}") from fault
        if status != "OK":
            raise MailboxFault(f"{command} {arguments[0]}: {status} {rows}")
        return list(rows)


def _number(name: str, row: bytes) -> int:
    found = re.search(name.encode() + rb" (\d+)", row)
    return int(found[1]) if found else 0


def _received_at(row: bytes) -> datetime | None:
    if date := re.search(rb'INTERNALDATE "(.+?)"', row):
        with suppress(ValueError):
            moment = parsedate_to_datetime(date[1].decode().strip().replace("-", " ", 2))
            return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    return None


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
            # A failed logout leaves the socket open.
            with suppress(OSError):
                server.client.shutdown()
            # A logout over a broken connection leaves the socket open.
            with suppress(OSError):
                server.client.shutdown()


def _connect(mailbox: Mailbox) -> BaseMailBox:
    if mailbox.security == Mailbox.Security.NONE:
        return MailBoxUnencrypted(mailbox.host, mailbox.port, TIMEOUT_SECONDS)
    kind = MailBox if mailbox.security == Mailbox.Security.SSL else MailBoxStartTls
    # Without a context of ours, imaplib checks no certificate.
    return kind(mailbox.host, mailbox.port, TIMEOUT_SECONDS, ssl_context=ssl.create_default_context())
