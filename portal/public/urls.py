from django.urls import path

from portal.common.private_links import private_route
from portal.public import branding, bundle, calendar, callsigns, entries, files, home, results
from portal.public.access import release_view
from portal.public.cache import cached_page

CONTEST = "contests/<slug:slug>"
ENTRY = f"{CONTEST}/entries/<call:call>"
team_diploma = release_view(files.team_diploma_pdf)

urlpatterns = [
    path("", home.home, name="home"),
    path("robots.txt", branding.robots, name="robots"),
    path("logos/<slug:sha256>.png", branding.logo, name="logo"),
    path("calendar.ics", calendar.calendar, name="calendar"),
    path("calls/", callsigns.find_callsign, name="find_callsign"),
    path("calls/<call:call>/", callsigns.callsign, name="callsign"),
    path(f"{CONTEST}/regulation", branding.regulation, name="regulation_file"),
    path(f"{CONTEST}/results/", cached_page(results.standings), name="results"),
    path(f"{CONTEST}/results.json", cached_page(results.results_json), name="results_json"),
    path(f"{CONTEST}/releases/", cached_page(results.releases), name="releases"),
    path(f"{ENTRY}/", cached_page(entries.entry), name="entry"),
    path(f"{ENTRY}/report.txt", cached_page(entries.entry_text), name="entry_text"),
    path(f"{ENTRY}/map.svg", cached_page(entries.entry_map), name="entry_map"),
    path(f"{ENTRY}/diploma.pdf", release_view(files.diploma_pdf), name="diploma_pdf"),
    path(f"{CONTEST}/results.csv", release_view(files.results_csv), name="results_csv"),
    path(f"{CONTEST}/results.xlsx", release_view(files.results_xlsx), name="results_xlsx"),
    path(f"{CONTEST}/protocol.pdf", release_view(files.protocol), {"extension": "pdf"}, name="protocol_pdf"),
    path(
        f"{CONTEST}/protocol.docx", release_view(files.protocol), {"extension": "docx"}, name="protocol_docx"
    ),
    path(f"{CONTEST}/teams/<slug:code>/diploma.pdf", team_diploma, {"of_club": False}, "team_diploma_pdf"),
    path(f"{CONTEST}/clubs/<slug:code>/diploma.pdf", team_diploma, {"of_club": True}, "club_diploma_pdf"),
    path(f"{CONTEST}/bundle.zip", release_view(bundle.bundle), name="bundle"),
    path(private_route("report/"), entries.private_report, name="private_report"),
    path(private_route("report/map.svg"), entries.private_report_map, name="private_report_map"),
    path(private_route("report.txt"), entries.private_report_text, name="private_report_text"),
    path(private_route(f"{CONTEST}/report/"), entries.private_report, name="private_report"),
    path(private_route(f"{CONTEST}/report/map.svg"), entries.private_report_map, name="private_report_map"),
    path(private_route(f"{CONTEST}/report.txt"), entries.private_report_text, name="private_report_text"),
]
