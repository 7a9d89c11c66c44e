"""Carry a credit or a voiding over to the other side of each contact."""

from collections.abc import Iterable

from judging.core.lines import CROSS_CHECK_FAILURES, Verdict
from judging.engine.rulings import Kind
from judging.findings import Proposal
from judging.output.report import ReportLine
from portal.queries.logbook import Logbooks

# A partner's repeat, or a fault of their own line, has nothing to do with the contact in dispute.
CREDITABLE = CROSS_CHECK_FAILURES | {Verdict.VOIDED}


def partners_proposals(books: Logbooks, lines: Iterable[ReportLine], kind: Kind) -> list[Proposal]:
    """One for each partner whose log has any of these contacts."""
    keys: dict[str, list[str]] = {}
    for book, line in filter(None, map(books.partner_of, lines)):
        if kind is Kind.VOID or line.verdict in CREDITABLE:
            keys.setdefault(book.filed_as, []).append(book.keys[line.contact.line])
    return [Proposal(kind, call, lines=tuple(found)) for call, found in keys.items()]
