"""The student's routes, behind a paper's private link."""

from django.urls import path

from coursework.selfcheck import views

urlpatterns = [
    path("tasks/<int:position>/check/", views.worksheet, name="worksheet"),
]
