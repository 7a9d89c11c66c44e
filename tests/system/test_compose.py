"""docker-compose.yml without Docker: its form, and its commands as plain processes."""

import re
import secrets
import subprocess
import sys
from pathlib import Path

import pytest
from django.conf import settings
from ruamel.yaml import YAML

from tests.fixtures.programs import free_port, wait_for
from tests.system.ring import OPEN_FOR_EVER, ring

ROOT = Path(__file__).resolve().parents[2]
COMPOSE = ROOT / "docker-compose.yml"
SERVICES = YAML(typ="safe").load(COMPOSE)["services"]
VARIABLE = re.compile(r"\$\{(\w+):([-?])([^}]*)\}")


def test_the_file_follows_the_compose_schema():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE]
    assert subprocess.run(check).returncode == 0


def test_no_secret_has_a_default():
    variables = VARIABLE.findall(COMPOSE.read_text())
    assert {name for name, kind, _ in variables if kind == "?"} == {
        "POSTGRES_PASSWORD",
        "WSEM_SECRET_KEY",
        "WSEM_URL",
    }
    assert {name for name, kind, default in variables if kind == "-" and default} == {"WSEM_PORT"}


@pytest.mark.parametrize("name", SERVICES)
def test_a_service_is_not_root_and_says_whether_it_is_healthy(name):
    service = SERVICES[name]
    user = service.get("user") or (
        "build" in service and re.findall(r"\nUSER (\w+)", (ROOT / "Dockerfile").read_text())[-1]
    )
    assert user not in (False, "root", "0")
    assert ("healthcheck" in service) == (name != "migrate")


def test_the_services_judge_a_contest_sharing_only_database_and_redis(new_installation, new_database, redis):
    port = str(free_port())
    dot_env = {"WSEM_URL": f"http://127.0.0.1:{port}", "WSEM_SECRET_KEY": secrets.token_hex(32)}
    servers = {"DATABASE_URL": new_database(), "REDIS_URL": settings.REDIS_URL}

    def container(name):
        environment = {
            key: VARIABLE.sub(lambda found: dot_env.get(found[1], found[3]), value)
            for key, value in SERVICES[name]["environment"].items()
            if key != "PGPASSWORD"
        }
        return new_installation(name, **environment | servers)

    def on_loopback(command):
        return [word.replace("0.0.0.0", "127.0.0.1").replace("8000", port) for word in command]

    def is_healthy(name):
        program, *arguments = on_loopback(SERVICES[name]["healthcheck"]["test"][1:])
        command = [Path(sys.executable).with_name(program), *arguments]
        return subprocess.run(command, env=running[name].environment, capture_output=True).returncode == 0

    container("migrate").run(*SERVICES["migrate"]["command"][1:])
    running = {name: container(name) for name in ("web", "worker", "mailer", "scheduler")}
    for name, service in running.items():
        service.start(*on_loopback(SERVICES[name]["command"][1:]))
    for name in running:
        wait_for(lambda name=name: is_healthy(name))

    web = running["web"]
    web.url = dot_env["WSEM_URL"]
    web.run("contest", "create", "fo-champ", "--slug", "cup", *OPEN_FOR_EVER)
    for call, log in ring(5).items():
        web.upload("cup", f"{call}.LOG", log)
    web.run("contest", "judge", "cup")
    web.run("contest", "publish", "cup", "--preliminary")

    assert [entry["score"] for entry in web.request("/contests/cup/results.json").json()["entries"]] == [
        16
    ] * 5
    wait_for(lambda: list(running["mailer"].data.glob("mail/*.eml")))
    # The containers' file systems are read-only, but for the mailer's volume.
    assert [name for name, service in running.items() if service.data.exists()] == ["mailer"]
    for service in running.values():
        service.processes[0].terminate()
    assert [service.processes[0].wait() for service in running.values()] == [0] * 4
