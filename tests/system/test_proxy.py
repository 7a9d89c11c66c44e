"""Behind real nginx, with the configuration that docs/install.md gives."""

import re
import ssl
from contextlib import closing
from http.client import HTTPConnection, HTTPSConnection
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest

from tests.fixtures.mail_servers import make_certificate
from tests.fixtures.programs import free_port, require_program, wait_for
from tests.system.ring import OPEN_FOR_EVER, ring

MANUAL = Path(__file__).resolve().parents[2] / "docs/install.md"
BUFFERS = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


def start_nginx(site, public_port, site_port):
    folder = site.folder
    make_certificate(folder)
    server = re.search(r"```nginx\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)[1]
    for old, new in {
        "443": f"127.0.0.1:{public_port}",
        ":8000": f":{site_port}",
        "/etc/ssl/wsem": folder,
    }.items():
        server = re.sub(rf"{old}\b", str(new), server)
    buffers = "".join(f"{name}_temp_path {name};" for name in BUFFERS)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid nginx.pid; error_log proxy.log; events {{}}"
        f"http {{ access_log proxy.log; {buffers} {server} }}"
    )
    site.processes.append(
        psutil.Popen([require_program("nginx"), "-p", folder, "-c", "nginx.conf", "-e", "proxy.log"])
    )
    wait_for((folder / "nginx.pid").exists)


@pytest.fixture
def proxied(new_installation):
    public_port, site_port = free_port(), free_port()
    site = new_installation(WSEM_URL=f"https://localhost:{public_port}", WSEM_LOG_LEVEL="info")
    start_nginx(site, public_port, site_port)
    site.serve("--port", site_port)
    site.public_url, site.url = site.url, f"http://127.0.0.1:{site_port}"
    return site


def test_a_private_link_works_over_https_and_reaches_no_log(proxied, browser):
    proxied.run("contest", "create", "fo-champ", "--slug", "cup", *OPEN_FOR_EVER)
    with browser.new_context(base_url=proxied.public_url, ignore_https_errors=True, locale="ru") as visitor:
        log = {"name": "RA1AAA.LOG", "mimeType": "text/plain", "buffer": ring(5)["RA1AAA"]}
        token = visitor.request.post("/api/contests/cup/logs", multipart={"file": log}).json()["token"]
        page = visitor.new_page()
        assert page.goto(f"/my/{token}/no-such-page/").status == 404
        private = page.goto(f"/my/{token}/")
        page.get_by_role("link", name="English").click()
        assert (page.url, page.get_attribute("html", "lang")) == (f"{proxied.public_url}/my/{token}/", "en")
        page.get_by_role("link", name="For judges").click()
        # A form with a CSRF token, posted from a page whose address is withheld.
        with page.expect_navigation():
            page.click("form[action$='/setlang/'] [value=ru]")
        assert page.get_attribute("html", "lang") == "ru"
        assert {cookie["secure"] for cookie in visitor.cookies()} == {True}

    assert private.headers["strict-transport-security"].startswith("max-age=31536000")
    logs = proxied.output() + (proxied.folder / "proxy.log").read_text()
    assert "Not Found: /my/***/no-such-page/" in logs
    assert "GET /static/" in logs
    assert token not in logs


def test_plain_http_is_sent_to_https_and_rate_limits_go_by_what_the_proxy_saw(new_installation):
    site = new_installation(WSEM_URL="https://localhost", WSEM_RATE_LOGS="1")
    port = free_port()
    site.serve("--port", port)
    site.url = f"http://127.0.0.1:{port}"
    answer = site.request("/contests/cup/", headers={"Host": "localhost"})
    assert (answer.status, answer.headers["Location"]) == (301, "https://localhost/contests/cup/")
    # The health check is the one exception.
    assert site.is_healthy()

    site.run("contest", "create", "fo-champ", "--slug", "cup", *OPEN_FOR_EVER)

    def status(forwarded):
        headers = {"X-Forwarded-Proto": "https", "X-Forwarded-For": forwarded}
        return site.upload("cup", "RA1AAA.LOG", ring(5)["RA1AAA"], headers).status

    # The proxy appends the last address; whatever stands before it is the sender's own claim.
    assert [status(each) for each in ("192.0.2.1", "192.0.2.9, 192.0.2.1", "192.0.2.2")] == [201, 429, 201]


def test_the_proxy_and_the_server_each_refuse_a_body_too_large_for_its_route(proxied):
    def status(connection, path, megabytes):
        """Only the request's head is sent: nothing may wait for the body."""
        with closing(connection):
            connection.putrequest("POST", path)
            for header in (("Content-Length", megabytes * 2**20), ("Expect", "100-continue")):
                connection.putheader(*header)
            connection.putheader("X-Forwarded-Proto", "https")
            connection.endheaders()
            with connection.sock.makefile("rb") as answer:
                return int(answer.readline().split()[1])

    proxied.run("contest", "create", "fo-champ", "--slug", "cup", *OPEN_FOR_EVER)
    trusting = ssl.create_default_context(cafile=proxied.folder / "fullchain.pem")
    limits = {
        "/": 3,
        "/admin/login/": 3,
        "/my/x/details/": 3,
        "/admin/site/": 16,
        "/admin/contests/1/import/": 50,
    }
    limits |= dict.fromkeys(("/api/contests/cup/logs", "/contests/cup/upload/"), 10)
    for connect in (
        lambda: HTTPSConnection(urlsplit(proxied.public_url).netloc, context=trusting, timeout=60),
        lambda: HTTPConnection(urlsplit(proxied.url).netloc, timeout=60),
    ):
        answers = {
            path: [status(connect(), path, size) for size in (limit, limit + 2)]
            for path, limit in limits.items()
        }
        assert answers == {path: [100, 413] for path in limits}
