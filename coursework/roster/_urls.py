from django.urls import path

from coursework.roster import _views

urlpatterns = [
    path("", _views.personal_page, name="personal"),
    path("start/", _views.start, name="personal-start"),
    path("claim/", _views.claim, name="personal-claim"),
    path("name/", _views.complete_name, name="personal-name"),
]
