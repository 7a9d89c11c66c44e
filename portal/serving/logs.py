import logging
import re

from portal.common.private_links import PRIVATE_PREFIX

# Also as it appears quoted in a query string.
PRIVATE_LINK = re.compile(rf"((?:/|%2F){PRIVATE_PREFIX}(?:/|%2F)+)[\w.~:=-]+", re.IGNORECASE)


class DiscreetFormatter(logging.Formatter):
    """Whoever holds a private link can replace a log, so none is written down, not even in a traceback."""

    def format(self, record: logging.LogRecord) -> str:
        return PRIVATE_LINK.sub(r"\1***", super().format(record))
