"""The student's routes, behind a paper's private link."""

from django.urls import path

from coursework.selfcheck import _readings, views

urlpatterns = [
    path("tasks/<int:position>/check/", views.worksheet, name="worksheet"),
    path("tasks/<int:position>/example/", views._worked_example, name="example"),
    path("tasks/<int:position>/readings/", _readings.readings, name="readings"),
]
