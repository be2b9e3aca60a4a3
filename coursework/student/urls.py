from django.urls import include, path

from coursework.student import _reading, views

private = [
    path("", views.paper_page, name="paper"),
    path("tasks/<int:position>/", _reading.task_page, name="task"),
    path("summary/", _reading.summary_page, name="summary"),
    path("link.svg", _reading.link_code, name="link"),
    path("details/", views._details, name="details"),
    path("surname/", views._surname, name="surname"),
    path("recalculate/", views.recalculate, name="recalculate"),
    path("report.pdf", views.report, name="report"),
    path("report/progress/", views.report_progress, name="report-progress"),
    path("versions/<int:version>/report.pdf", views.submitted_report, name="submitted-report"),
    path("<document:document>", views._document, name="document"),
    path("versions/<int:version>/<document:document>", views._document, name="document"),
    path("hand-in/", views.hand_in, name="hand-in"),
]
urlpatterns = [
    path("", views.home, name="home"),
    path("help/", _reading.help_page, name="help"),
    path("forget/", views.forget, name="forget"),
    path("w/<slug:token>/", include(private)),
]
