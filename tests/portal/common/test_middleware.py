import pytest

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("path", ["/admin/login/", "/no-such-page/", "/static/admin/img/search.svg"])
def test_every_page_forbids_inline_code_and_sends_no_path_as_referrer(client, path):
    response = client.get(path)
    # Reading a streamed file to its end closes it.
    response.getvalue()
    headers = response.headers
    assert headers["Content-Security-Policy"].startswith("default-src 'self';")
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert headers["Referrer-Policy"] == "strict-origin"


def test_a_private_page_is_neither_cached_nor_indexed(client):
    headers = client.get("/my/anything/").headers
    assert {"no-store", "private"} <= set(headers["Cache-Control"].split(", "))
    assert headers["X-Robots-Tag"] == "noindex, nofollow"


@pytest.mark.parametrize(
    ("accepted", "expected"), [("", "ru"), ("de", "ru"), ("en-US,en;q=0.9", "en"), ("ru", "ru")]
)
def test_the_browser_chooses_the_language_and_russian_is_the_default(client, accepted, expected):
    assert client.get("/admin/login/", headers={"Accept-Language": accepted})["Content-Language"] == expected


def test_a_chosen_language_outranks_the_browser(client):
    client.post("/i18n/setlang/", {"language": "en", "next": "/"})
    assert client.get("/admin/login/", headers={"Accept-Language": "ru"})["Content-Language"] == "en"
