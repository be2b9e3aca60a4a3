import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from calculations.models import Run
from calculations.registry import calculators, subjects
from coursework.catalogue.expiry import expire
from coursework.catalogue.forms import CalculatorForm
from coursework.catalogue.report import run_html
from coursework.models import CatalogueRun, Pdf
from tests.support.papers import draft, render_queued
from variants.models import Work

BEAM = "/catalogue/steel-beam-check/"
TYPED = {"steel": "с500", "span": "5,0", "load": "20", "b": "100", "h": "150"}


@pytest.mark.parametrize("calculator", calculators().values(), ids=list(calculators()))
@pytest.mark.sweep
def test_every_form_opens_with_its_example_and_gives_a_page_and_a_report(client, works, calculator):
    url = reverse("calculator", args=[calculator.id])
    assert url in client.get(reverse("catalogue")).text
    shown = {field.name: field.value() or "" for field in client.get(url).context["form"]}
    assert "Висновок" in client.post(url, shown, follow=True).text
    entry = CatalogueRun.objects.get()
    assert entry.run.results == calculator.results(calculator.example)
    report = reverse("catalogue-report", args=[entry.token])
    client.post(report)
    client.post(report)
    render_queued()
    assert "Перелік джерел посилання" in client.get(report).content.decode()
    assert Pdf.objects.count() == 1


def test_a_value_out_of_range_is_refused_by_name_and_the_rest_is_kept(client, db):
    response = client.post(BEAM, {**TYPED, "span": "99", "load": "17,5"})
    assert response.context["form"].errors["span"][0].startswith("Проліт: допустимо від")
    assert 'value="17,5"' in response.text
    assert not Run.objects.exists()


def test_what_a_hidden_field_still_holds_is_ignored():
    form = CalculatorForm(calculators()["steel-beam-check"], {**TYPED, "profile": "20", "b": "?"})
    assert form.is_valid()
    assert form.solution.results["W"] == 184


def test_the_inputs_of_a_run_can_be_changed(client, db):
    page = client.post(BEAM, {**TYPED, "load": "12,5"}, follow=True).text
    assert 'value="12,5"' in client.get(re.search(r'href="(\S+/inputs/)"', page)[1]).text


def test_a_calculator_of_an_own_first_work_is_closed_to_students(client, admin_client, short_work):
    earlier = client.post(BEAM, TYPED)["Location"]
    client.post(earlier + "report.pdf")
    render_queued()
    Work.objects.filter(pk=short_work.pk).update(mode="own_first")
    for url in (BEAM, earlier, earlier + "inputs/", earlier + "report.pdf"):
        assert (client.get(url).status_code, client.post(url, TYPED).status_code // 100) == (403, 4)
        assert admin_client.get(url).status_code == 200
    assert BEAM not in client.get("/catalogue/").text
    assert client.get("/catalogue/steel-beam-select/").status_code == 200


@pytest.mark.parametrize(
    ("slug", "closed", "still_open"),
    [
        ("control-2024", "rc-bending-isotherm", "steel-girder"),
        ("platform-project", "steel-girder", "rc-bending-isotherm"),
    ],
)
def test_so_is_another_calculator_that_shows_its_values(client, works, slug, closed, still_open):
    Work.objects.filter(slug=slug).update(mode="own_first")
    assert client.get(f"/catalogue/{closed}/").status_code == 403
    assert client.get(f"/catalogue/{still_open}/").status_code == 200


def test_old_runs_expire_with_their_pdfs_and_papers_are_left_alone(client, short_work):
    draft(short_work)
    client.post(client.post(BEAM, TYPED)["Location"] + "report.pdf")
    CatalogueRun.objects.update(created_at=timezone.now() - timedelta(days=8))
    fresh = client.post(BEAM, TYPED)["Location"]
    expire()
    assert CatalogueRun.objects.get().get_absolute_url() == fresh
    assert (Run.objects.count(), Pdf.objects.count()) == (2, 0)


def test_a_browser_shows_only_the_fields_that_apply(page, live_server, transactional_db):
    page.goto(live_server.url + BEAM)
    assert page.is_visible("[name=b]")
    page.select_option("[name=profile]", "20")
    assert not page.is_visible("[name=b]")
    page.get_by_role("button", name="Розрахувати").click()
    assert "з двотавра №\u00a020" in page.text_content("main")

    page.goto(live_server.url + "/catalogue/timber-member/")
    for member, unit in (("column", "кН"), ("beam", "кН·м")):
        page.select_option("[name=member]", member)
        assert page.text_content("label[for=id_E_d_fi]").strip().endswith(f", {unit}")


@pytest.mark.parametrize(
    ("query", "found", "absent"),
    [
        ("СТАЛЕВА колона", "steel-column-fire", "steel-beam-check"),
        ("дерев'яні", "timber-member", "rc-slab"),
        ("плита", "rc-slab", "steel-girder"),
        ("сталева колона", "steel-column-solid", "rc-column"),  # steel only by its subject
        ("дерево", "timber-separation", "rc-wall"),
        ("креслення", "steel-platform", "rc-wall"),
        ("металева балка", "steel-beam-check", "rc-beam"),
        ("стальна", "steel-column-fire", "timber-member"),
        ("брус", "timber-member", "rc-beam"),
        ("зварний шов", "steel-girder", "steel-column-built-up"),
        ("зварювання", "steel-girder", "rc-beam"),
        ("ЗБ ригель", "rc-beam", "steel-girder"),
        ("двутавр", "steel-beam-select", "rc-beam"),
    ],
)
def test_search_ignores_case_endings_and_the_kind_of_apostrophe(client, db, query, found, absent):
    page = client.get("/catalogue/", {"q": query}).text
    assert (f"/{found}/" in page, f"/{absent}/" in page) == (True, False)


def test_a_search_that_finds_nothing_says_so_and_keeps_the_query_as_text(client, db):
    assert "«&lt;b&gt;трамвай» нічого не" in client.get("/catalogue/", {"q": "<b>трамвай"}).text


@pytest.mark.parametrize(("typed", "opened"), [("", False), ("190000", True), ("?", True)])
def test_a_rare_field_is_folded_until_it_holds_something(typed, opened):
    form = CalculatorForm(calculators()["steel-beam-check"], {**TYPED, "E": typed})
    section = next(form.sections())
    assert [entry["field"].name for entry in section["rare"]] == ["E"]
    assert section["rare_used"] is opened


@pytest.mark.parametrize(("member", "unit"), [("beam", "кН·м"), ("column", "кН")])
def test_without_a_script_a_load_takes_the_unit_of_its_member(client, db, member, unit):
    response = client.post("/catalogue/timber-member/", {"member": member, "_fields": "1"})
    field = response.context["form"]["E_d_fi"]
    assert strip_tags(field.label).endswith(f", {unit}")
    assert f"{unit}." in strip_tags(field.help_text)
    assert "is-invalid" not in response.text


def test_every_table_of_the_standards_has_a_page(client, db):
    links = re.findall(r'href="(/catalogue/tables/\w+/)"', client.get("/catalogue/tables/").text)
    pages = [client.get(link).text for link in links]
    assert not [page for page in pages if "[[" in page or "<td>" not in page]
    assert not [page for page in pages if "Поздєєв" in page and "2024. 47" in page]  # one manual
    for held in ("сортаменту двотаврів", "класу R120", "Граничні прогини", "густини скловати"):
        assert any(held in page for page in pages), held
    assert any("ГОСТ 8239-72" in page and "<td>7080</td>" in page for page in pages)  # № 30


def test_symbols_are_explained_except_those_of_a_closed_calculator(client, short_work):
    def found():
        return client.get("/catalogue/symbols/", {"q": "прогин"}).context["subjects"]

    steel = next(iter(subjects()))
    assert "$f_u$" in [same[0].symbol for same in found()[steel]]
    by_symbol = client.get("/catalogue/symbols/", {"q": "f_u"}).context["subjects"][steel]
    assert [same[0].symbol for same in by_symbol] == ["$f_u$"]
    task = short_work.tasks.get()
    task.pk, task.number, task.calculator = None, "9", "steel-beam-select"
    task.save()
    Work.objects.filter(pk=short_work.pk).update(mode="own_first")
    assert steel not in found()


@pytest.mark.parametrize(
    ("name", "cited", "other"),
    [("steel-beam-check", "контрольної", "курсової"), ("rc-column", "курсової", "контрольної")],
)
def test_a_run_cites_the_one_manual_of_its_subject(client, db, name, cited, other):
    url = reverse("calculator", args=[name])
    shown = {field.name: field.value() or "" for field in client.get(url).context["form"]}
    page = client.post(url, shown, follow=True).text
    for text in (page, run_html(CatalogueRun.objects.get())):
        assert (f"виконання {cited}" in text, f"виконання {other}" in text) == (True, False)
