"""Counts the work of reading, so that no file and no upload can keep a processor for long."""

from judging.core.problems import Refused, error
from judging.readers.limits import MAX_LINES, MAX_STEPS


class Work:
    """A step is one search through an exchange or a line, or what takes as long: a tenth of a millisecond."""

    def __init__(self, is_upload: bool = False) -> None:
        # The files of one upload share the limits of a single file.
        self._is_upload = is_upload
        self._steps = self._lines = self._files = 0

    def begin_file(self) -> None:
        self._files += 1
        if not self._is_upload:
            self._steps = self._lines = 0
        self.spend()
        self.count_lines(0)

    def count_lines(self, count: int) -> None:
        self._lines += count
        if self._lines > MAX_LINES and self._is_upload and self._files > 1:
            raise Refused(error("upload_too_heavy"))

    def spend(self, steps: int = 1) -> None:
        self._steps += steps
        if self._steps > MAX_STEPS:
            raise Refused(
                error("upload_too_heavy" if self._is_upload and self._files > 1 else "too_irregular")
            )
