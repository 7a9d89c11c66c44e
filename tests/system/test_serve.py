import re
import signal
import socket
import stat
from urllib.parse import urlsplit

import psutil
import pytest

from portal.common.folder import DataFolder
from tests.fixtures.programs import free_port, wait_for
from tests.system.installation import alive, descendants

ADD_GROUP = """
from django.contrib.auth.models import Group
from portal.jobs.queue import enqueue
from tests.fixtures.jobs import add_group
enqueue(add_group, "job")
import time
while not Group.objects.filter(name="job").exists():
    time.sleep(0.1)
print("done")
"""


def printed_password(site):
    return re.findall(r"Password: +(\S+)", site.output())


def test_the_printed_login_opens_the_admin_until_the_password_is_changed(site):
    site.migrated = None
    for _start in range(2):
        serve = site.serve()
        assert site.log_in("judge", printed_password(site)[-1]) == 302
        serve.terminate()
        serve.wait()
    site.python(
        "from django.contrib.auth.models import User; u = User.objects.get(); u.set_password('x'); u.save()"
    )
    site.serve()
    first, second = printed_password(site)
    assert (first, site.log_in("judge", first)) == (second, 200)


@pytest.mark.parametrize(
    ("number", "status"), [(signal.SIGINT, 0), (signal.SIGTERM, 0), (signal.SIGKILL, -9)]
)
def test_no_process_outlives_serve_even_in_the_middle_of_a_job(new_installation, number, status):
    site = new_installation()
    serve = site.serve()
    site.python("import time; from portal.jobs.queue import enqueue; enqueue(time.sleep, 600)")
    wait_for(lambda: [job for job in descendants(serve, "rqworker default") if is_fork(job)])
    children = serve.children(recursive=True)

    serve.send_signal(number)

    assert serve.wait() == status
    if number == signal.SIGKILL:
        wait_for(lambda: not alive(children))
    assert alive(children) == []
    assert "Traceback" not in site.output()


def is_fork(process):
    try:
        return process.parent().cmdline() == process.cmdline()
    except psutil.NoSuchProcess:
        return False


def test_serve_starts_again_at_once_after_kill_9(new_installation):
    site, port = new_installation(), free_port()
    site.serve("--port", port).kill()
    site.serve("--port", port)
    assert site.is_healthy()


def test_children_that_die_are_started_again(new_installation, pytestconfig):
    site = new_installation(PYTHONPATH=str(pytestconfig.rootpath))
    serve = site.serve()
    for child in descendants(serve):
        for process in alive([child]):
            process.kill()
    wait_for(site.is_healthy)
    assert site.python(ADD_GROUP) == "done"


def test_other_commands_and_a_second_serve_know_where_the_first_listens(new_installation):
    site = new_installation()
    site.serve()
    assert urlsplit(site.url).hostname == "127.0.0.1"
    assert site.python("from django.conf import settings; print(settings.SITE_URL)") == site.url
    assert f"already runs on {site.data}, at {site.url}." in site.run("serve", "--port", "0", status=1)
    assert site.is_healthy()


def test_a_taken_port_is_named_in_the_language_of_the_terminal(new_installation):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        said = new_installation().run("serve", "--port", port, status=1, LANG="ru_RU.UTF-8")
    assert said == f"CommandError: Порт {port} занят другой программой. Укажите другой: --port.\n"


@pytest.mark.parametrize(
    ("name", "value", "status", "message"),
    [
        ("DATABASE_URL", "mysql://me:hunter2@127.0.0.1/logs", 2, "DATABASE_URL must look like"),
        ("DATABASE_URL", "postgresql://me:hunter2@127.0.0.1:{port}/logs", 1, "The database does not answer"),
        ("REDIS_URL", "127.0.0.1", 2, "REDIS_URL must look like"),
        (
            "REDIS_URL",
            "redis://:hunter2@127.0.0.1:{port}",
            1,
            "The Redis server in REDIS_URL does not answer",
        ),
        ("WSEM_URL", "logs.example.org", 2, "WSEM_URL must look like"),
        ("WSEM_SMTP_PORT", "smtp", 2, "WSEM_SMTP_PORT must be a whole number"),
        ("WSEM_DATA", __file__, 2, "Cannot use the data folder"),
    ],
)
def test_a_wrong_setting_is_named(new_installation, name, value, status, message):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        setting = {name: value.format(port=closed.getsockname()[1])}
        said = new_installation().run("serve", "--port", "0", status=status, **setting)
    assert message in said
    assert "Traceback" not in said
    assert "hunter2" not in said


@pytest.mark.parametrize("name", ["ГСК 1 %20#?", "очень длинное имя папки " * 5])
def test_any_folder_serves_and_keeps_its_secrets(new_installation, tmp_path_factory, pytestconfig, name):
    data = tmp_path_factory.mktemp("d") / name
    data.mkdir(mode=0o755)
    site = new_installation(WSEM_DATA=str(data), PYTHONPATH=str(pytestconfig.rootpath), LANG="xx_XX.UTF-8")
    serve = site.serve()

    assert site.python(ADD_GROUP) == "done"
    secrets = [data / "wsem.sqlite3", data / "wsem.sqlite3-wal", data / "secret-key", data / "first-password"]
    modes = {stat.S_IMODE(path.stat().st_mode) & 0o077 for path in secrets if path.exists()}
    assert modes == {0}
    assert stat.S_IMODE(DataFolder(data).redis_socket().parent.stat().st_mode) == 0o700
    (queue,) = descendants(serve, "valkey-server")
    assert queue.net_connections("inet") == []
    serve.terminate()
    serve.wait()
