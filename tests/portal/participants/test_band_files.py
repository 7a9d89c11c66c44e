"""One station's files for different bands, and a replacement that loses contacts."""

import pytest

from judging.readers import File
from judging.writers.sample import sample_log
from portal.models import LogVersion
from portal.workflow.intake.imports import import_logs
from tests.builders import cabrillo, qso
from tests.fixtures.contests import in_days
from tests.fixtures.review import address
from tests.fixtures.senders import codes, file_of, log_of, send, sent
from tests.judging.readers.samples import zipped
from tests.pages import parse, texts, words

KHZ = {"160m": 1850, "80m": 3620, "40m": 7080}


def band_file(band, contacts=2, **tags):
    hour = 16 + list(KHZ).index(band)
    lines = [
        qso("RA1AAA", f"RA1ZZ{chr(65 + n)}", f"{hour}{10 + n}", f"{n + 1:03} KO59") for n in range(contacts)
    ]
    return cabrillo("RA1AAA", *lines, **tags).replace(b" 3620 ", f" {KHZ[band]} ".encode())


def by_band(contest):
    return contest.submissions.get().current.checked(contest.rules).qsos_by_band


def link(answer):
    return f"/my/{answer['token']}/"


@pytest.fixture
def two_bands(open_contest):
    return sent(zipped({"a.log": band_file("80m"), "b.log": band_file("40m", 3)}), "logs.zip")


@pytest.mark.parametrize(
    "way", ["archive", "one upload", "two uploads", "confirmed", "imported", "imported apart"]
)
def test_files_for_different_bands_are_one_entry(open_contest, visitor, judge_now, way):
    first, second = band_file("80m"), band_file("40m", 3)
    match way:
        case "archive":
            assert sent(zipped({"a.log": first, "b.log": second}), "logs.zip")["rejected"] == []
        case "one upload":
            visitor.post("/contests/open/upload/", {"file": [file_of(first), file_of(second)]})
        case "two uploads":
            sent(second, token=sent(first)["token"])
        case "confirmed":
            assert [sent(data)["status"] for data in (first, second)] == ["accepted", "held"]
            visitor.post(f"/my/{LogVersion.objects.last().secret}/confirm/", {"decision": "confirm"})
        case "imported":
            import_logs(open_contest, [File("a.log", first), File("b.log", second)])
        case "imported apart":
            for data in (first, second):
                import_logs(open_contest, [File("a.log", data)])

    [entry] = judge_now(open_contest).summary["entries"]
    assert (by_band(open_contest), entry["claimed_qsos"]) == ({"80m": 2, "40m": 3}, 5)


@pytest.mark.parametrize("order", [1, -1])
def test_a_file_for_a_band_outside_the_contest_costs_nothing(make_contest, order):
    name, data = sample_log(make_contest("ural-time", deadline=in_days(1)).rules)
    alone = sent(
        sample_log(make_contest("ural-time", "alone", deadline=in_days(1)).rules).data, name, "alone"
    )
    first, second = [data, data.replace(b"PBand=144", b"PBand=432")][::order]

    answer = sent(second, name, "ural-time", token=sent(first, name, "ural-time")["token"])

    assert (answer["claimed_score"], len(answer["files"])) == (alone["claimed_score"], 2)


@pytest.mark.parametrize(
    ("first", "second", "state"),
    [
        ({}, {}, "confirmed"),
        ({}, {"EMAIL": "other@example.org"}, "contested"),
        ({"OPERATORS": "Выдумкин Иван"}, {"OPERATORS": "Выдумкин Иван"}, "contested"),
    ],
    ids=["the same details", "another address", "only what is public"],
)
def test_a_confirmed_band_needs_no_judge_if_it_repeats_private_details(
    open_contest, visitor, first, second, state
):
    sent(band_file("80m", **first))
    sent(band_file("40m", **second).replace(b"RA1ZZ", b"RA1YY"))
    held = LogVersion.objects.last()
    visitor.post(f"/my/{held.secret}/confirm/", {"decision": "confirm"})
    held.refresh_from_db()
    assert (held.state, by_band(open_contest)) == (state, {"80m": 2, "40m": 2})


def test_a_new_file_replaces_only_its_own_band(open_contest, two_bands):
    answer = sent(band_file("80m", 4), "c.log", token=two_bands["token"])
    assert (by_band(open_contest), answer["files"]) == ({"80m": 4, "40m": 3}, ["logs.zip/b.log", "c.log"])


def test_one_of_the_files_sent_again_changes_nothing(two_bands):
    answers = [sent(band_file("80m"), token=token) for token in (two_bands["token"], "")]
    assert ([answer["status"] for answer in answers], LogVersion.objects.count()) == (["accepted"] * 2, 1)


def test_of_two_files_for_one_band_in_an_upload_the_later_name_wins(open_contest):
    answer = sent(zipped({"a.log": band_file("80m"), "b.log": band_file("80m", 3)}), "logs.zip")
    assert (answer["qsos"], [(each["file"], each["code"]) for each in answer["rejected"]]) == (
        3,
        [("logs.zip/a.log", "superseded")],
    )


def test_a_file_without_contacts_replaces_nothing(open_contest, two_bands):
    response = send(band_file("80m", 0), token=two_bands["token"])
    assert (response.status_code, codes(response.json())[0]) == (409, "no_contacts_to_replace")
    assert by_band(open_contest) == {"80m": 2, "40m": 3}


def test_a_remark_quotes_the_line_of_its_own_file_and_leads_to_it(open_contest, visitor):
    answer = sent(band_file("40m", 3).replace(b"1811", b"18x1"), token=sent(band_file("80m"))["token"])
    [remark] = parse(visitor.get(link(answer))).xpath("//ul[@class='remarks']/li[pre]")
    assert "7080 PH 2026-04-25 18x1" in words(remark)

    url = remark.xpath(".//a/@href")[0]
    editor = parse(visitor.get(url))
    assert editor.xpath("//*[@id=$line]", line=url.partition("#")[2])
    fields = dict(editor.xpath("//form[.//textarea]")[0].fields)
    visitor.post(url, fields | {"text": fields["text"].lstrip("\n").replace("18x1", "1811")})

    assert by_band(open_contest) == {"80m": 2, "40m": 3}


def test_the_files_download_as_an_archive_that_gives_the_same_log(
    open_contest, two_bands, visitor, make_contest
):
    page = parse(visitor.get(link(two_bands)))
    download = visitor.get(page.xpath("//*[@id='versions']//a/@href")[0])
    other = make_contest(slug="other", deadline=in_days(1))

    sent(download.getvalue(), download.filename, "other")

    assert (download.filename, by_band(other)) == ("RA1AAA.zip", by_band(open_contest))


def test_a_file_is_taken_out_but_not_the_last(open_contest, two_bands, visitor):
    page = parse(visitor.get(link(two_bands)))
    assert texts(page, "//*[@id='files']//b") == ["80 m", "40 m"]
    for digest in page.xpath("//*[@id='files']//button/@value"):
        visitor.post(f"{link(two_bands)}remove/", {"file": digest})
    assert by_band(open_contest) == {"40m": 3}


def test_a_replacement_that_loses_many_contacts_says_so_and_is_undone(open_contest, visitor, letters):
    token = sent(log_of(contacts=10))["token"]
    letters()
    answer = sent(log_of(contacts=4), token=token)

    page = parse(visitor.get(link(answer)))
    [banner] = page.xpath("//*[contains(@class, 'verdict')]")
    said = [answer["message"], words(banner), letters()[0].body]
    assert (codes(answer), ["lacks 6 of the contacts" in text for text in said]) == (
        ["contacts_lost"],
        [True] * 3,
    )

    page = visitor.post(banner.xpath(".//form/@action")[0], follow=True)
    assert (by_band(open_contest), "lacks 6" in page.text) == ({"80m": 10}, False)


@pytest.mark.parametrize(
    ("change", "is_loss"),
    [
        (lambda data: data.replace(b" 161", b" 171"), False),
        (lambda data: data.replace(b"RA1ZZ", b"RA1YY"), False),
        (lambda data: data.replace(b" 3620 ", b" 7080 "), False),
        (lambda data: log_of(contacts=9), False),
        (lambda data: data.replace(b" 161", b" 171").replace(b"RA1ZZ", b"RA1YY"), True),
    ],
    ids=["clock", "calls", "band", "one line", "the second half"],
)
def test_a_correction_is_no_loss_but_other_contacts_of_the_same_number_are(open_contest, change, is_loss):
    data = log_of(contacts=10)
    assert ("contacts_lost" in codes(sent(change(data), token=sent(data)["token"]))) == is_loss


def test_after_the_deadline_only_the_loss_can_be_undone(make_contest, set_clock, visitor):
    contest = make_contest(slug="open")
    set_clock("2026-04-30T23:00")
    token = sent(log_of(contacts=9))["token"]
    for contacts in (10, 4):
        sent(log_of(contacts=contacts), token=token)
    set_clock("2026-05-01T12:00")

    def put_back(qsos):
        visitor.post(f"/my/{token}/versions/{LogVersion.objects.filter(qsos=qsos).first().pk}/restore/")
        current = contest.submissions.get().current
        return current.qsos, current.is_late(contest.rules)

    assert [put_back(9), put_back(10), put_back(4)] == [(4, False), (10, False), (10, False)]


def test_a_judge_s_import_that_loses_contacts_offers_the_way_back(open_contest, appoint, chief, client_of):
    sent(log_of(contacts=10))
    judge = client_of(chief, "en")
    page = parse(judge.post(address("import", appoint(open_contest)), {"files": file_of(log_of(contacts=4))}))

    [url] = page.xpath("//p[contains(., 'lacks 6 of the contacts')]/a/@href")
    judge.post(url, {"action": "restore", "reason": "The wrong file."})

    assert by_band(open_contest) == {"80m": 10}
