import pytest

from calculations.models import Run
from coursework.models import Edition, Paper, Pdf
from tests.variants.admin_support import staff, url
from variants.models import Work


@pytest.fixture
def closed(short_work):
    Work.objects.update(is_open=False)
    return url(short_work, "preview")


def test_a_closed_work_is_shown_as_a_page_and_a_pdf_and_nothing_is_stored(short_work, closed):
    client = staff()
    assert closed in client.get(url(short_work)).text
    assert "62,5" in client.get(closed).text  # the moment of the manual's example
    assert "62,5" not in client.get(closed, {"show": "closed"}).text
    assert client.get(closed, {"surname": "Бут", "show": "pdf"}).content.startswith(b"%PDF")
    assert [model.objects.count() for model in (Paper, Edition, Run, Pdf)] == [0, 0, 0, 0]


def test_a_bad_surname_is_named_and_kept(closed):
    page = staff().get(closed, {"surname": "Smith", "show": "pdf"})
    assert "латинську літеру" in page.text
    assert 'value="Smith"' in page.text


def test_only_those_who_may_see_the_tables_get_a_preview(closed, client):
    assert staff("outsider", ["view_work"]).get(closed).status_code == 403
    assert client.get(closed).status_code == 302
