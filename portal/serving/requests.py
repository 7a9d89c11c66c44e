"""How the server takes a request in: it notes when the last byte came, and stores no body that is too large."""

from copy import copy
from time import time

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

from portal.common.arrival import STAMP
from portal.common.body_limits import max_bytes

# A browser shows no answer until it has sent everything. So a body of up to this many times its limit is
# read and thrown away, and only a still larger one is cut off.
DRAINED_FACTOR = 3


class _Parser(HTTPRequestParser):
    path: str
    # The bytes of a refused body that are still to come.
    _to_drain = 0

    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        limit = max_bytes(self.path)
        # Waitress itself refuses a chunked body as it grows past this.
        self.adj = copy(self.adj)
        self.adj.max_request_body_size = limit + 1
        if self.content_length <= limit:
            return
        # The request goes on with its Content-Length but no body, and the site words the refusal.
        if self.content_length <= DRAINED_FACTOR * limit and not self.expect_continue:
            self._to_drain = self.content_length
        self.close()
        self.body_rcv, self.content_length, self.expect_continue = None, 0, False
        self.headers = {**self.headers, "CONNECTION": "close"}

    def received(self, data: bytes) -> int:
        if self._to_drain:
            consumed = min(len(data), self._to_drain)
            self._to_drain -= consumed
            self.completed = not self._to_drain
        else:
            consumed = super().received(data)
            self.completed = self.completed and not self._to_drain
        if self.completed:
            self.headers = {**self.headers, STAMP: str(time())}
        return consumed


class Channel(HTTPChannel):
    parser_class = _Parser
