"""A work given to a group: its times, its mode, and what it closes."""

import io
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from coursework.models import Deadline, Paper, Worksheet
from coursework.standing.closed import closed_calculators, closed_tasks
from tests.support.assignments import assigned, has, hours, opened
from tests.support.marking import send, sheet_url, true_values
from tests.support.pages import Page
from tests.support.papers import draft, submitted
from tests.support.roster import begun, enrolled
from tests.support.roster_pages import act_on, at, fresh, grid, personal
from tests.support.staff import text, url
from variants.models import Work


def hand_in(paper):
    Client().post(f"{paper.get_absolute_url()}hand-in/")
    return fresh(paper).status


def test_one_page_gives_a_work_to_two_groups(work, group, other_group, administrator):
    page = Page.open(administrator, at("works", group)).follow("Видати роботу")
    typed = {"work": work.pk, "groups": [group.pk, other_group.pk], "opens_at": "10.01.2027"}
    page = page.press("Видати", typed, due_at="15.01.2027", closes_at="14.01.2027 10:00")
    assert "не може закритися раніше" in page.text
    page.press("Видати", closes_at="16.01.2027 10:00", mode="own_first").agreed()
    clocks = [
        [f"{timezone.localtime(t):%d %H:%M:%S}" for t in (row.opens_at, row.due_at, row.closes_at)]
        for row in Deadline.objects.filter(given=True, mode="own_first")
    ]
    assert clocks == [["10 00:00:00", "15 23:59:59", "16 10:00:59"]] * 2


def test_an_instructor_gives_only_to_their_own_groups(work, other_group, instructor):
    sent = {"work": work.pk, "groups": [other_group.pk], "variants": "surname"}
    assert "Позначте хоча б одну свою групу" in text(instructor.post(at("give"), sent))
    assert not Deadline.objects.exists()


def test_terms_that_the_page_did_not_show_are_named_before_they_go(work, group, instructor):
    assigned(work, group, due=hours(5), mode="own_first")
    page = Page.open(instructor, f"{at('give')}?group={group.pk}&work={work.pk}")
    assert "уже має цю роботу. Було: здати до" in page.press("Видати").text
    assert Deadline.objects.get().due_at


def test_two_old_pages_of_terms_merge(work, group, instructor, colleague):
    assigned(work, group)
    mine, theirs = (Page.open(each, at("work", group, work)) for each in (instructor, colleague))
    theirs.press("Зберегти умови", supervisor="доцент Мельник")
    mine.press("Зберегти умови", variants="personal").agreed()
    row = Deadline.objects.get()
    assert (row.supervisor, bool(row.personal_at)) == ("доцент Мельник", True)


def test_a_group_sees_its_assignments_and_what_each_has_begun(client, works, short_work, marta):
    course, project = works["course-2023"], works["platform-project"]
    ivan, stranger = enrolled(marta.group, "Бойко Іван"), Client()
    begun(marta, short_work)
    assigned(project, marta.group, opens=hours(1))
    assert "Робота відкриється" in personal(client, ivan)
    assert course.short_title in personal(client, ivan)
    assert not opened(ivan, project)
    assigned(project, marta.group, opens="")
    seen = [
        [w.short_title in personal(client, s) for w in (project, short_work, course)]
        for s in (marta, ivan)
    ]
    assert seen == [[True, True, False], [True, False, False]]
    assert (bool(opened(ivan, project)), opened(ivan, course)) == (True, None)
    assert course.discipline in text(stranger.get("/"))


def test_each_group_has_its_own_mode_and_a_surname_keeps_the_works(work, marta, other_group):
    ivan = enrolled(other_group, "Бойко Іван")
    assigned(work, marta.group, mode="own_first")
    assigned(work, other_group, mode="shown")
    papers = opened(marta, work), opened(ivan, work), draft(work, group=marta.group)
    assert [closed_tasks(paper) for paper in papers] == [{1}, set(), set()]


def test_what_is_being_prepared_closes_nothing(control, course, marta, other_group):
    course.tasks.exclude(number="2.1").delete()
    control.tasks.exclude(number="2.4").delete()
    june = begun(marta, Work.objects.get(pk=course.pk))
    Work.objects.filter(pk=control.pk).update(mode="own_first", is_open=False)
    assert closed_tasks(fresh(june)) == set()
    assigned(control, other_group, opens=hours(24))
    assert (closed_tasks(fresh(june)), closed_calculators()) == (set(), set())
    assigned(control, other_group, opens="")
    assert (closed_tasks(fresh(june)), "rc-slab" in closed_calculators()) == ({1}, True)
    assigned(control, other_group, variants="personal")
    assert (closed_tasks(fresh(june)), "rc-slab" in closed_calculators()) == (set(), True)
    assigned(control, other_group, closes=hours(-1))
    assert closed_calculators() == set()


def test_an_opening_that_is_put_off_frees_nobody_who_has_begun(client, work, marta, instructor):
    ivan = enrolled(marta.group, "Бойко Іван")
    early = submitted(work, "Шевченко", group=marta.group)
    for name in ("Шевченко Тарас", "Коваль Тарас"):
        enrolled(marta.group, name)
    own = assigned(work, marta.group, variants="personal", mode="own_first")[str(marta)]
    paper, dodging = opened(marta, work), submitted(work, "Коваль", group=marta.group)

    page = Page.open(instructor, at("work", marta.group, work))
    asked = page.press("Зберегти умови", opens_at=f"{timezone.localdate() + timedelta(3):%d.%m.%Y}")
    assert "Хто почав, той продовжить" in asked.text
    asked.agreed()
    assigned(work, marta.group, opens=hours(100))  # and once more

    assert has(opened(marta, work), own)
    assert (closed_tasks(fresh(paper)), hand_in(paper)) == ({1}, "draft")
    assert "steel-beam-check" in closed_calculators()
    assert [bool(fresh(each).likely_student) for each in (early, dodging)] == [True, False]
    assert "Чи буде її враховано" in text(client.get(dodging.get_absolute_url()))
    refusal = client.post(f"{ivan.get_absolute_url()}start/", {"work": work.slug}, follow=True)
    assert "Ця робота відкриється" in text(refusal)
    assert not ivan.papers.exists()
    send(client, paper, true_values(paper))
    assert hand_in(paper) == "submitted"
    assert "самостійно, з першої" in text(instructor.get(url("change", paper)))


def test_an_opening_that_is_put_off_before_anybody_begins_closes_nothing(work, marta):
    assigned(work, marta.group, mode="own_first")
    assigned(work, marta.group, opens=hours(1))
    assert closed_calculators() == set()


def test_stricter_terms_with_a_later_opening_wait_for_it(work, marta):
    assigned(work, marta.group)
    paper = opened(marta, work)
    assigned(work, marta.group, mode="own_first", opens=hours(1))
    assert (closed_tasks(fresh(paper)), closed_calculators()) == (set(), set())


def test_a_withdrawn_students_draft_is_not_said_to_change(work, marta, instructor):
    begun(marta, work)
    marta.group.students.update(withdrawn_at=timezone.now())
    enrolled(marta.group, "Бойко Іван")
    page = Page.open(instructor, at("work", marta.group, work))
    assert "перераховано" not in page.press("Видати", variants="personal").text


def test_a_work_closed_to_new_students_still_guards_those_who_are_doing_it(control, course):
    control.tasks.exclude(number="2.4").delete()
    draft(Work.objects.get(pk=control.pk))
    Work.objects.filter(pk=control.pk).update(mode="own_first", is_open=False)
    assert closed_tasks(draft(course)) == {1}


def test_after_the_close_nothing_is_saved_until_an_extension(client, work, marta, instructor):
    assigned(work, marta.group, due=hours(1), closes=hours(2))
    paper, late = opened(marta, work), enrolled(marta.group, "Бойко Іван")
    sheet, key = Page.open(client, sheet_url(paper)), next(iter(true_values(paper)))
    assigned(work, marta.group, due=hours(-2), closes=hours(-1))
    for page in (
        sheet.press("Зберегти", {key: "123,45"}),
        Page(send(client, paper, {key: "123,45"})),
    ):
        assert "Прийом цієї роботи закрито" in page.text
        assert "123,45" in page.response.text
    assert (Worksheet.objects.count(), hand_in(paper), opened(late, work)) == (0, "draft", None)
    assert grid(instructor, marta.group)[str(marta)] == ["Чернетка прийом закрито"]
    assert "прийом закрито" in text(instructor.get(at("works", marta.group)))
    tomorrow = f"{timezone.localdate() + timedelta(days=1):%d.%m.%Y}"
    act_on(instructor, "extend", (marta, work), due_at=tomorrow)
    assert (hand_in(paper), fresh(paper).is_late, opened(late, work)) == ("submitted", False, None)


def test_one_act_gives_the_whole_group_more_time_once(work, marta, instructor):
    assigned(work, marta.group, due=hours(-0.5), closes=hours(-0.25))
    own = marta.extensions.create(work=work, due_at=timezone.now())
    before, page = Deadline.objects.get(), Page.open(instructor, at("work", marta.group, work))
    page.press("Додати час", amount="45")
    assert "ці дані змінилися" in page.press("Додати час", amount="45").text
    after = Deadline.objects.get()
    moves = (
        after.due_at - before.due_at,
        after.closes_at - before.closes_at,
        fresh(own).due_at - own.due_at,
    )
    assert moves == (timedelta(minutes=45),) * 3
    assert hand_in(opened(enrolled(marta.group, "Бойко Іван"), work)) == "submitted"


def test_a_change_of_terms_says_what_it_does_to_drafts_first(work, marta, instructor):
    begun(marta, work)
    page = Page.open(instructor, at("work", marta.group, work))
    asked = page.press("Видати", mode="own_first", variants="personal", closes_at="01.01.2020")
    for said in ("буде перераховано за особистими", "розв’язки закриються", "прийом закрито"):
        assert said in asked.text
    assert not Deadline.objects.exists()


def test_withdrawing_keeps_the_papers(work, marta, instructor):
    assigned(work, marta.group, variants="personal")
    hand_in(opened(marta, work))
    Page.open(instructor, at("work", marta.group, work)).press("Скасувати видачу").agreed()
    assert (Deadline.objects.count(), Paper.objects.awaiting().count()) == (0, 1)


def test_the_groups_form_cannot_put_a_deadline_after_the_close(work, group, instructor):
    assigned(work, group, closes="2027-01-15")
    page = Page.open(instructor, url("change", group))
    assert "не може закритися" in page.press("Зберегти", {"deadlines-0-due_at": "16.01.2027"}).text


def test_the_command_changes_only_the_named_terms(work, group):
    assigned(work, group, mode="own_first", due="2027-01-15T18:00", closes="2027-01-16")
    assigned(work, group, opens="2027-01-10T07:00+00:00")
    row = Deadline.objects.get()
    clocks = [f"{t:%d %H:%M}" for t in (row.opens_at, row.due_at, row.closes_at)]  # UTC
    assert (row.mode, clocks) == ("own_first", ["10 07:00", "15 16:00", "16 21:59"])


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["control-2024", "ПБ-99"], "Групи «ПБ-99» немає"),
        (["other", "ПБ-21"], "Роботи «other» немає"),
        (["control-2024", "пб 21", "--due", "завтра"], "--due: «завтра» не є часом"),
        (["control-2024", "ПБ-21", "--opens", "9999-01-01"], "не є часом"),
        (["control-2024", "ПБ-21", "--opens", "2027-02-01", "--due", "2027-01-01"], "раніше"),
    ],
)
def test_the_command_names_what_it_refuses_and_stores_nothing(work, group, arguments, said):
    with pytest.raises(CommandError, match=said):
        call_command("assign", *arguments, stdout=io.StringIO())
    assert not Deadline.objects.exists()


def test_a_hand_in_by_surname_after_the_close_counts_only_with_an_extension(
    work, marta, instructor
):
    assigned(work, marta.group, closes=hours(-1))
    submitted(work, "Мороз", "Марта", group=marta.group)
    assert "здано за прізвищем, а прийом у групі закрито" in text(
        instructor.get(at("gradebook", marta.group))
    )
    assert grid(instructor, marta.group)[str(marta)] == ["Не розпочато прийом закрито"]
    act_on(
        instructor,
        "extend",
        (marta, work),
        due_at=f"{timezone.localdate() + timedelta(1):%d.%m.%Y}",
    )
    assert grid(instructor, marta.group)[str(marta)][0].startswith("Очікує перевірки")


def test_the_groups_form_cannot_turn_an_assignment_into_another_works(
    work, course, group, instructor
):
    assigned(work, group, variants="personal")
    Page.open(instructor, url("change", group)).press("Зберегти", {"deadlines-0-work": course.pk})
    assert Deadline.objects.get().work == work
