"""What must hold whatever a file contains. The property tests and the fuzzer share it."""

import re

from judging.core.geo import is_locator
from judging.core.log import RANKS
from judging.readers import File, decode, read_files, split_lines
from judging.readers.kinds import container_kind

CALL = re.compile(r"[A-Z0-9/-]{1,20}")


def check_anything(data, layout):
    logs, rejected = read_files([File("log.txt", data)], layout)
    assert logs or rejected
    problems = [problem for _, problem in rejected]
    for log in logs:
        check_header(log.header)
        check_records(log)
        # An archive's member that has lost its name goes by the archive's.
        if log.file == "log.txt" and container_kind(data) is None:
            lines = len(split_lines(decode(data)))
            assert all(1 <= qso.line <= lines for qso in log.qsos)
        problems += log.problems
    for problem in problems:
        assert all(str(value).isprintable() for value in problem.params.values())


def check_header(header):
    assert CALL.fullmatch(header.call)
    assert header.locator == "" or is_locator(header.locator)
    assert all(value.isprintable() for value in vars(header).values() if isinstance(value, str))
    people = header.operators + header.coaches
    for name in [header.name, *(person.full_name for person in people)]:
        assert name.isprintable()
        assert not re.search(r"[0-9@]", name)
    assert all(person.rank in ("", *RANKS) for person in people)
    assert all(person.birth_year == person.birth_date.year for person in people if person.birth_date)


def check_records(log):
    numbers = [qso.line for qso in log.qsos]
    assert numbers == sorted(numbers)
    reported = {problem.line for problem in log.problems}
    for qso in log.qsos:
        assert all(
            str(value).isascii() and str(value).isprintable()
            for value in [*qso.sent.values(), *qso.received.values()]
        )
        if qso.unreadable:
            assert qso.line in reported
        elif not qso.excluded:
            assert CALL.fullmatch(qso.call)
            assert CALL.fullmatch(qso.own_call)
