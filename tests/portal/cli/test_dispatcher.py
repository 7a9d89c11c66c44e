import subprocess
import sys
import tomllib

import pytest
from django.core.management import get_commands

from portal.cli import OFFLINE, PORTAL, main


@pytest.mark.parametrize(
    ("language", "usage"), [("en", "Usage: wsem COMMAND"), ("ru", "Запуск: wsem КОМАНДА")]
)
def test_the_help_lists_the_commands_in_the_language_of_the_terminal(capsys, monkeypatch, language, usage):
    monkeypatch.setenv("LANGUAGE", language)
    assert main([]) == 0
    said = capsys.readouterr().out
    assert usage in said
    assert [line.split()[0] for line in said.splitlines() if line.startswith("  ")] == [*OFFLINE, *PORTAL]


def test_the_version_is_the_project_s(capsys, pytestconfig):
    main(["--version"])
    project = tomllib.loads((pytestconfig.rootpath / "pyproject.toml").read_text("utf-8"))["project"]
    assert capsys.readouterr().out == f"wsem {project['version']}\n"


def test_every_portal_command_in_the_help_exists():
    assert set(PORTAL) - set(get_commands()) == set()


@pytest.mark.parametrize("command", OFFLINE)
def test_an_offline_command_starts_without_django(command):
    run = subprocess.run(
        [sys.executable, "-v", "-m", "portal", command, "--help"], capture_output=True, text=True
    )
    assert (run.returncode, f"wsem {command}" in run.stdout, "import 'django'" in run.stderr) == (
        0,
        True,
        False,
    )
