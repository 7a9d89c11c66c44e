import pytest

from portal.management.base import TerminalCommand


class Interrupted(TerminalCommand):
    requires_system_checks = []

    def handle(self, *args, **options):
        raise KeyboardInterrupt


def test_ctrl_c_ends_a_command_without_a_traceback(transactional_db):
    with pytest.raises((SystemExit, KeyboardInterrupt)) as ended:
        Interrupted().run_from_argv(["wsem", "interrupted"])
    assert (ended.type, ended.value.args) == (SystemExit, (130,))
