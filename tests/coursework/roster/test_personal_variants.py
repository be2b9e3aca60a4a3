"""Personal numbers: who gets them, what they outlive, what the site vouches for, a second try."""

from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from coursework import workflow
from coursework.desk.answer_key import make_answer_key
from coursework.desk.exports.workbooks import list_and_log
from coursework.models import AcademicYear, Decision, Draw, Paper, StudyGroup
from coursework.roster import allotment, linking, people
from tests.support.assignments import assigned, has, hours, opened
from tests.support.marking import send, true_values
from tests.support.pages import Page
from tests.support.papers import draft, render_queued, submitted
from tests.support.roster import begun, enrolled, handed_in
from tests.support.roster_pages import act_on, at, fresh, grid, personal
from tests.support.staff import decide, sheets, text, url
from variants.models import Task, Work
from variants.surnames import Name

SPANS = {6, 12, 5, 9, 3}  # of task 2.1 in the manual
TOMORROW = f"{timezone.localdate() + timedelta(days=1):%d.%m.%Y}"


@pytest.fixture
def own(work, marta):
    """Marta's personal inputs."""
    return assigned(work, marta.group, variants="personal")[str(marta)]


def double_the_spans(work):
    task = work.tasks.get()
    for cell in task.rows[1]["cells"]:
        cell["values"]["span"] *= 2
    task.save()


def test_namesakes_get_different_numbers_that_stay_and_a_newcomer_gets_theirs(work, group):
    for name in ("Бондар Іван", "Бондаренко Іван", "Бондар Олег"):
        enrolled(group, name)
    first = assigned(work, group, variants="personal")
    late = opened(enrolled(group, "Бондар Юрій"), work)
    again = assigned(work, group, due=hours(5))
    assert has(late, again["Бондар Юрій"])
    assert first.items() <= again.items()
    assert len(set(map(str, again.values()))) == 4
    assert not {tasks[0]["span"] for tasks in again.values()} & SPANS


def test_they_outlive_a_rename_a_transfer_and_a_new_table(client, work, marta, other_group, own):
    paper = opened(marta, work)
    people.rename(marta, Name("Шевчук", "Марта"), "Тест", keep_variant=False)
    people.move(fresh(marta), other_group, "Тест")
    double_the_spans(work)
    Page.open(client, paper.get_absolute_url()).press("Перерахувати")
    assert has(paper, own)
    assert assigned(work, other_group) == {"Шевчук Марта": own}


def test_a_new_table_offers_new_numbers(work, marta, instructor, own):
    paper, page = opened(marta, work), at("work", marta.group, work)
    assert not Page.open(instructor, page).offers("Дібрати")
    double_the_spans(work)
    assert assigned(work, marta.group) == {str(marta): own}
    assert not Page.open(instructor, page).press("Дібрати").offers("Дібрати")
    new = assigned(work, marta.group)[str(marta)]
    assert new != own
    assert "Викладач змінив ваш варіант" in text(Client().get(paper.get_absolute_url()))
    assert has(paper, new)


def test_a_task_added_later_is_drawn_too(work, course, marta, own):
    Task.objects.filter(work=course, number="2.4").update(work=work, position=9)
    first, wall = assigned(work, marta.group)[str(marta)]
    assert (first, wall["G_k"] in (700, 800, 900)) == (own[0], False)


def test_a_draft_follows_the_terms_once_they_open_and_a_hand_in_does_not(work, marta):
    ivan = enrolled(marta.group, "Бойко Іван")
    begun(marta, work), handed_in(ivan, work)
    by_surname = assigned(work, marta.group)
    coming = assigned(work, marta.group, variants="personal", opens=hours(1))
    assert coming[str(ivan)] == by_surname[str(ivan)]
    assert has(opened(marta, work), by_surname[str(marta)])
    assigned(work, marta.group, opens="")
    assert has(opened(marta, work), coming[str(marta)])
    assert assigned(work, marta.group, variants="surname") == by_surname
    assert has(opened(marta, work), by_surname[str(marta)])
    assert assigned(work, marta.group, variants="personal") == coming


def test_a_closed_year_keeps_the_inputs_that_a_draft_was_worked_from(work, marta):
    paper = begun(marta, work)
    assigned(work, marta.group, variants="personal", opens=hours(1))
    AcademicYear.objects.update(closed_at=timezone.now())
    (kept,) = allotment.allot(StudyGroup.objects.get(), work)
    assert (kept.label, kept.is_as_worked) == (paper.edition.letters, True)


def test_the_report_the_keys_the_defence_and_the_export_use_them(work, marta, instructor, own):
    span, group = own[0]["span"], marta.group
    key = sheets(instructor.get(at("work_key", group, work)).getvalue())
    assert key["Завдання 2.1"] == sheets(make_answer_key(work, str(marta)).workbook)["Завдання 2.1"]
    assert {"особистий", span} <= set(key["Завдання 2.1"][-1])
    defence = reverse("own:group-defence", args=[group.pk, work.pk])
    before = text(instructor.get(defence))
    paper = handed_in(marta, work)
    assert before == text(instructor.get(defence))
    render_queued()
    report = Client().get(f"{paper.get_absolute_url()}report.pdf").getvalue().decode()
    assert "Варіант призначив викладач" in report
    assert "за прізвищем" not in report
    printed = f"{span:g}\xa0м".replace(".", ",")
    assert printed in report
    assert printed in sheets(list_and_log(group))["Особисті варіанти"][-1][-1]
    people.erase_student(marta)
    assert not Draw.objects.exists()


def test_a_paper_begun_by_surname_never_counts_but_an_earlier_one_stays(
    client, work, marta, instructor
):
    ivan = enrolled(marta.group, "Бойко Іван")
    submitted(work, "Бойко", "Іван", group=marta.group)
    assigned(work, marta.group, variants="personal")
    copied = draft(work, "Мороз", "Марта", group=marta.group)
    assert "Група має особисті варіанти" in text(client.get(copied.get_absolute_url()))
    workflow.hand_in(copied)
    enrolled(marta.group, "Ткач Олег")  # which matches the group again
    cells = grid(instructor, marta.group)
    assert (cells[str(marta)], cells[str(ivan)]) == (
        ["Не розпочато"],
        ["Очікує перевірки не підтверджено"],
    )
    assert "Це моя робота" not in personal(client, marta)
    assert "не враховано: група має особисті" in text(instructor.get(url("change", copied)))


def test_a_claimed_draft_is_worked_from_the_personal_numbers(client, work, marta, own):
    paper = draft(work, "Мороз", "Марта", group=marta.group)
    Page.open(client, marta.get_absolute_url()).press("Це моя робота")
    assert has(paper, own)


def test_shared_tasks_are_shown_and_one_click_parts_them(work, group, instructor):
    first, *rest = (
        enrolled(group, name) for name in ("Бондаренко Іван", "Бондар Олег", "Бондар Юрій")
    )
    enrolled(group, "Шевчук Марта"), handed_in(first, work)
    before, page = assigned(work, group), Page.open(instructor, at("work", group, work))
    assert "2.1: Бондар Олег, Бондар Юрій, Бондаренко Іван" in page.text
    assert "Однакових завдань у групі немає" in page.press("Розвести").text
    after = assigned(work, group)
    assert {name for name in after if after[name] != before[name]} == set(map(str, rest))
    page.press("Розвести")
    assert assigned(work, group) == after
    assert has(opened(rest[0], work), after[str(rest[0])])


def review_of(instructor, student, work):
    paper = opened(student, work)
    send(Client(), paper, true_values(paper))
    return text(instructor.get(url("change", paper)))


@pytest.mark.parametrize(
    ("changes", "is_vouched"),
    [
        ([{"mode": "own_first", "variants": "personal"}], True),
        ([{"mode": "own_first", "variants": "personal"}, {"due": hours(3)}], True),
        ([{"mode": "own_first"}], False),
        ([{"mode": "own_first"}, {"variants": "personal"}], True),
        ([{"variants": "personal"}], False),
        ([{"variants": "personal"}, {"mode": "own_first"}], False),
        (
            [{"mode": "own_first", "variants": "personal"}, {"closes": hours(-1)}, {"closes": ""}],
            False,
        ),
    ],
)
def test_the_site_vouches_only_for_numbers_that_it_has_solved_nowhere(
    work, marta, instructor, changes, is_vouched
):
    for terms in changes:
        assigned(work, marta.group, **terms)
        opened(marta, work)
    review = review_of(instructor, marta, work)
    assert "з першої спроби" in review
    assert ("самостійно, з першої спроби" in review) == is_vouched


def test_a_work_for_listed_students_only_is_not_vouched_for(own_first, marta, instructor):
    Work.objects.update(listed_only=True)
    assert "Сайт не ручається, що студент рахував сам (2.1)" in review_of(
        instructor, marta, own_first
    )


@pytest.mark.parametrize("new_numbers", [[], ["on"]])
def test_a_second_try_keeps_the_first_result_in_the_history(work, marta, instructor, new_numbers):
    first = assigned(work, marta.group)[str(marta)]
    paper = handed_in(marta, work)
    decide(instructor, paper, "failed", mark="20", comment="Ні.")
    assigned(work, marta.group, due=hours(-2), closes=hours(-1))
    page = Page.open(instructor, url("change", paper)).follow("Друга спроба")
    assert "уже минув" in page.press("Дати", due_at="01.01.2020").text
    for _ in range(2):
        page.press("Дати", due_at=TOMORROW, new_numbers=new_numbers)
    second = assigned(work, marta.group)[str(marta)]
    assert (second != first, has(paper, second)) == (bool(new_numbers), True)
    Client().post(f"{paper.get_absolute_url()}hand-in/")
    decide(instructor, paper, mark="75")
    assert list(Decision.objects.values_list("verdict", "mark")) == [
        ("accepted", 75),
        ("returned", None),
        ("failed", 20),
    ]
    (rows,) = sheets(instructor.get(url("marks", marta.group)).getvalue()).values()
    assert rows[-1][3:5] == ("Зараховано", 75)
    assert not fresh(paper).is_late


def test_a_second_try_is_late_by_its_own_deadline(work, marta, instructor):
    paper = handed_in(marta, work)
    decide(instructor, paper, "failed", mark="20", comment="Ні.")
    act_on(instructor, "retry", (marta, work), due_at=TOMORROW)
    marta.extensions.update(due_at=timezone.now() - timedelta(seconds=5))
    assert "термін минув" in grid(instructor, marta.group)[str(marta)][0]
    workflow.hand_in(fresh(paper))
    assert Paper.objects.late().get() == paper


def test_a_student_failed_for_handing_in_nothing_can_begin_with_new_numbers(
    work, marta, instructor
):
    assigned(work, marta.group, closes=hours(-1))
    act_on(instructor, "decide", (marta, work), verdict="failed", comment="Не здано.")
    act_on(instructor, "retry", (marta, work), due_at=TOMORROW, new_numbers="on")
    assert opened(marta, work).edition.task_list[0].run.inputs["span"] not in SPANS


def test_numbers_that_were_tried_in_a_paper_now_set_aside_are_not_vouched_for(
    work, marta, instructor
):
    assigned(work, marta.group, mode="own_first", variants="personal")
    send(Client(), first := opened(marta, work), {"M_Ed": "1"})
    linking.set_aside(first, "Тест")
    assert "самостійно, з першої" not in review_of(instructor, marta, work)


def test_handing_in_by_surname_before_the_opening_is_no_way_round(work, marta):
    running = draft(work, "Бойко", "Іван", group=marta.group)
    ivan = enrolled(marta.group, "Бойко Іван")
    assigned(work, marta.group, variants="personal", opens=hours(1))
    workflow.hand_in(running)
    early = submitted(work, "Мороз", "Марта", group=marta.group)
    assert (fresh(running).owner, early.owner) == (ivan, None)


def test_a_transfer_that_would_open_the_solutions_says_so(work, marta, other_group, administrator):
    assigned(work, marta.group, mode="own_first", variants="personal")
    opened(marta, work)
    page = Page.open(administrator, at("student", marta)).press("Перевести", group=other_group.pk)
    assert "розв’язки в розпочатій роботі відкриються" in page.text
