from django.urls import path

from portal.common.private_links import private_route
from portal.public import bundle, calendar, callsigns, entries, files, home, results

urlpatterns = [
    path("", home.home, name="home"),
    path("calendar.ics", calendar.calendar, name="calendar"),
    path("calls/", callsigns.find_callsign, name="find_callsign"),
    path("calls/<call:call>/", callsigns.callsign, name="callsign"),
    path("contests/<slug:slug>/results/", results.standings, name="results"),
    path("contests/<slug:slug>/results.json", results.results_json, name="results_json"),
    path("contests/<slug:slug>/releases/", results.releases, name="releases"),
    path("contests/<slug:slug>/entries/<call:call>/", entries.entry, name="entry"),
    path("contests/<slug:slug>/entries/<call:call>/report.txt", entries.entry_text, name="entry_text"),
    path("contests/<slug:slug>/results.csv", files.results_csv, name="results_csv"),
    path("contests/<slug:slug>/results.xlsx", files.results_xlsx, name="results_xlsx"),
    path("contests/<slug:slug>/protocol.pdf", files.protocol, {"extension": "pdf"}, name="protocol_pdf"),
    path("contests/<slug:slug>/protocol.docx", files.protocol, {"extension": "docx"}, name="protocol_docx"),
    path("contests/<slug:slug>/entries/<call:call>/diploma.pdf", files.diploma_pdf, name="diploma_pdf"),
    path(
        "contests/<slug:slug>/teams/<slug:subject>/diploma.pdf",
        files.team_diploma_pdf,
        name="team_diploma_pdf",
    ),
    path("contests/<slug:slug>/bundle.zip", bundle.bundle, name="bundle"),
    path(private_route("report/"), entries.private_report, name="private_report"),
    path(private_route("report.txt"), entries.private_report_text, name="private_report_text"),
]
