from django.urls import path

from portal.public import calendar, callsigns, entries, home, results

urlpatterns = [
    path("", home.home, name="home"),
    path("calendar.ics", calendar.calendar, name="calendar"),
    path("calls/", callsigns.find_callsign, name="find_callsign"),
    path("calls/<call:call>/", callsigns.callsign, name="callsign"),
    path("contests/<slug:slug>/results/", results.results, name="results"),
    path("contests/<slug:slug>/results.json", results.results_json, name="results_json"),
    path("contests/<slug:slug>/releases/", results.releases, name="releases"),
    path("contests/<slug:slug>/entries/<call:call>/", entries.entry, name="entry"),
    path("contests/<slug:slug>/entries/<call:call>/report.txt", entries.entry_text, name="entry_text"),
    path("my/<str:token>/report/", entries.private_report, name="private_report"),
    path("my/<str:token>/report.txt", entries.private_report_text, name="private_report_text"),
]
