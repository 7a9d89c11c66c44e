from django.urls import path

from portal.documents import views

urlpatterns = [
    path("results.csv", views.results_csv, name="results_csv"),
    path("results.xlsx", views.results_xlsx, name="results_xlsx"),
    path("protocol.pdf", views.protocol, {"extension": "pdf"}, name="protocol_pdf"),
    path("protocol.docx", views.protocol, {"extension": "docx"}, name="protocol_docx"),
    path("entries/<call:call>/diploma.pdf", views.diploma_pdf, name="diploma_pdf"),
    path("teams/<slug:subject>/diploma.pdf", views.team_diploma_pdf, name="team_diploma_pdf"),
]
