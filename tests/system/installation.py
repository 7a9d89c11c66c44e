"""An installation of wsem as its operator meets it: a folder, an environment, commands and HTTP."""

import json
import os
import re
import secrets
import shutil
import subprocess
import tempfile
from contextlib import ExitStack, closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

import psutil
import psycopg
from psycopg.conninfo import make_conninfo

from tests.fixtures.programs import WSEM, wait_for

INHERITED = ("WSEM_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "LANG", "LC_")


class Answer(NamedTuple):
    status: int
    headers: object
    body: bytes

    @property
    def text(self):
        return self.body.decode()

    def json(self):
        return json.loads(self.body)


class Installation:
    def __init__(self, folder, command=WSEM, migrated=None, **environment):
        """`migrated` returns an empty SQLite database to serve from, which is quicker than making one."""
        folder.mkdir(parents=True, exist_ok=True)
        self.folder, self.command, self.url = folder, command, None
        self.data = folder / "data"
        self.environment = {
            name: value for name, value in os.environ.items() if not name.startswith(INHERITED)
        }
        self.environment |= {"LANG": "C.UTF-8", "WSEM_DATA": str(self.data), **environment}
        self.processes, self.migrated = [], migrated

    @property
    def database_kind(self):
        return "PostgreSQL" if "DATABASE_URL" in self.environment else "SQLite"

    def run(self, *arguments, status=0, **environment):
        """What the command printed."""
        result = subprocess.run(
            [*self.command, *map(str, arguments)],
            **self._options(environment),
            stdout=subprocess.PIPE,
            text=True,
            timeout=600,
        )
        assert result.returncode == status, result.stdout
        return result.stdout

    def python(self, code):
        """Run code inside the installation's Django."""
        return self.run("shell", "--no-imports", "--command", code).strip()

    def start(self, *arguments, **environment):
        with (self.folder / "output").open("ab") as output:
            options = self._options(environment) | {"stdout": output, "start_new_session": True}
            self.processes.append(psutil.Popen([*self.command, *map(str, arguments)], **options))
        return self.processes[-1]

    def serve(self, *arguments, **environment):
        if self.migrated and self.database_kind == "SQLite" and not self.data.exists():
            self.data.mkdir(mode=0o700)
            shutil.copy(self.migrated(), self.data)
        starts = self.output().count("Ctrl-C")
        process = self.start("serve", "--port", "0", *arguments, **environment)
        wait_for(lambda: self.output().count("Ctrl-C") > starts or process.poll() is not None, 300)
        assert process.poll() is None, self.output()
        self.url = re.findall(r"(http\S+)/admin/", self.output())[-1]
        return process

    def output(self):
        """All that the started processes have printed."""
        path = self.folder / "output"
        return path.read_text("utf-8", "replace") if path.exists() else ""

    def request(self, path, body=None, headers=None):
        with closing(HTTPConnection(urlsplit(self.url).netloc, timeout=120)) as site:
            site.request("GET" if body is None else "POST", path, body, headers or {})
            response = site.getresponse()
            return Answer(response.status, response.headers, response.read())

    def is_healthy(self):
        with suppress(OSError):
            return self.request("/healthz").status == 200
        return False

    def log_in(self, username, password):
        """The answer's status: 302 if the admin let us in."""
        token = re.search(r"csrftoken=(\w+)", self.request("/admin/login/").headers["Set-Cookie"])[1]
        body = urlencode({"username": username, "password": password, "csrfmiddlewaretoken": token})
        headers = {"Cookie": f"csrftoken={token}", "Content-Type": "application/x-www-form-urlencoded"}
        return self.request("/admin/login/", body, headers).status

    def upload(self, slug, name, content, headers=None):
        body, content_type = multipart(name, content)
        return self.request(f"/api/contests/{slug}/logs", body, content_type | (headers or {}))

    def stop(self):
        for process in self.processes:
            if process.poll() is None:
                family = [process, *process.children(recursive=True)]
                for member in family:
                    with suppress(psutil.NoSuchProcess):
                        member.kill()
                process.wait()
                wait_for(lambda family=family: not alive(family))

    def _options(self, environment):
        return {
            "cwd": self.folder,
            "env": self.environment | environment,
            "stdin": subprocess.DEVNULL,
            "stderr": subprocess.STDOUT,
        }


def multipart(name, content):
    boundary = secrets.token_hex(16)
    head = f'--{boundary}\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
    body = head.encode() + content + f"\r\n--{boundary}--\r\n".encode()
    return body, {"Content-Type": f"multipart/form-data; boundary={boundary}"}


def alive(processes):
    def lives(process):
        with suppress(psutil.NoSuchProcess):
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE

    return [process for process in processes if lives(process)]


def descendants(parent, *words):
    """The processes under this one whose command line holds these words, without their tethers."""
    found = []
    for process in parent.children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            line = " ".join(process.cmdline())
            if "tether.py" not in line and all(word in line for word in words):
                found.append(process)
    return found


@contextmanager
def new_postgresql_database(server_url):
    name = f"wsem_test_{secrets.token_hex(6)}"
    with psycopg.connect(make_conninfo(server_url, dbname="postgres"), autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name} ENCODING 'UTF8' TEMPLATE template0")
        try:
            yield make_conninfo(server_url, dbname=name)
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def temporary_installation():
    """On a new database of DATABASE_URL's server if that is set, else on SQLite."""
    with ExitStack() as stack:
        site = Installation(Path(stack.enter_context(tempfile.TemporaryDirectory())))
        if server := os.environ.get("DATABASE_URL"):
            site.environment["DATABASE_URL"] = stack.enter_context(new_postgresql_database(server))
        stack.callback(site.stop)
        yield site
