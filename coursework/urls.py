from django.contrib import admin
from django.urls import include, path, re_path

from coursework.operations import errors, views

urlpatterns = [
    path("", include("coursework.student.urls")),
    path("w/<slug:token>/", include("coursework.selfcheck._routes")),
    path("w/<slug:token>/files/", include("coursework.student._files")),
    path("admin/own/", include("coursework.admin._own")),
    path("s/<slug:token>/", include("coursework.roster._urls")),
    path("admin/", include("coursework.admin._passwords")),
    path("admin/selfcheck/", include("coursework.selfcheck.urls")),
    path("catalogue/", include("coursework.catalogue.urls")),
    # The admin's "view on site" would turn any paper's number into its private link.
    re_path("^admin/r/", errors.not_found),
    path("admin/", admin.site.urls),
    path("health/", views.health, name="health"),
    path("robots.txt", views.robots),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
