from django.urls import include, path

from coursework.student import views

private = [
    path("", views.paper_page, name="paper"),
    path("recalculate/", views.recalculate, name="recalculate"),
    path("tasks/<int:position>/readings/", views.readings, name="readings"),
    path("report.pdf", views.report, name="report"),
    path("report/progress/", views.report_progress, name="report-progress"),
    path("versions/<int:version>/report.pdf", views.submitted_report, name="submitted-report"),
    path("<document:document>", views._document, name="document"),
    path("versions/<int:version>/<document:document>", views._document, name="document"),
    path("hand-in/", views.hand_in, name="hand-in"),
]
urlpatterns = [
    path("", views.home, name="home"),
    path("help/", views._help, name="help"),
    path("forget/", views.forget, name="forget"),
    path("w/<slug:token>/", include(private)),
]
