from urllib.robotparser import RobotFileParser

NAMING = ["results/", "results.json", "results.csv", "results.xlsx", "releases/", "bundle.zip"]
NAMING += ["protocol.pdf", "protocol.docx", "entries/RA1AA/", "entries/RA1AA/report.txt"]
NAMING += ["entries/RA1AA/diploma.pdf"]


def test_whatever_may_name_a_person_is_not_indexed_and_a_crawler_can_see_that(visitor, published, publish):
    publish(published, final=True)
    robots = RobotFileParser()
    robots.parse(visitor.get("/robots.txt").text.splitlines())

    for path in (f"/contests/cup/{path}" for path in NAMING):
        assert (path, visitor.get(path)["X-Robots-Tag"]) == (path, "noindex, noarchive")
        assert robots.can_fetch("any", path)
    assert [robots.can_fetch("any", path) for path in ("/admin/", "/my/secret/")] == [False, False]


def test_the_pages_that_are_indexed_name_no_operator(visitor, published):
    name = published.current_release().run.entries.first().operators[0]["name"].split()[0]
    assert name in visitor.get("/contests/cup/results/").text

    for path in ("/", "/contests/cup/", "/calls/RA1AA/"):
        page = visitor.get(path)
        assert (page.get("X-Robots-Tag"), name in page.text) == (None, False)
