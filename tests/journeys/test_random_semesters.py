"""Random semesters, played through the site's own pages.

After each step the staff's outputs agree about every student, so do the student's own, and no mark
has changed except by an instructor's act on it or after the site said that it would.

`SEMESTERS=200 make test-slow TESTS=tests/journeys/test_random_semesters.py` plays new ones.
"""

import csv
import io
import os
import re
from collections import Counter
from datetime import timedelta
from itertools import count

import pytest
from django.db import transaction
from django.test import Client
from django.utils import timezone
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from coursework.models import Paper, Student
from coursework.standing.book import standings
from tests.support.pages import Page
from tests.support.roster_pages import at
from tests.support.staff import PAPERS, sheets, url

NAMES = st.sampled_from(["Мороз Марта Іванівна", "Мороз Марта Петрівна", "Бойко Іван Петрович"])
SIGNED = st.sampled_from(["Мороз Марта", "Мороз Марта Іванівна", "Морос Марта", "Бойко Іван"])
ONE = st.integers(0, 7)  # picks among whatever there is by now
DAYS = st.sampled_from([-3, -1, 2, 5])
VERDICTS = st.sampled_from(
    [("Зарахувати", 91), ("Зарахувати", 64), ("Повернути", 45), ("Не зарах", 20)]
)
STATE = "(Не розпочато|Чернетка|Очікує перевірки|Повернуто|Зараховано|Не зараховано)"
FINAL = ("Зараховано", "Не зараховано")


def pick(rows, number):
    rows = list(rows.order_by("pk"))
    return rows[number % len(rows)] if rows else None


def moment(days):
    return f"{timezone.localdate() + timedelta(days=days):%d.%m.%Y}"


def words(node):
    return " ".join(node.text_content().split())


def shown(text):
    """(state, mark) of a cell that reads «Зараховано 88 B …»."""
    state, mark = re.match(rf"{STATE},? ?(\d+)?", text).groups()
    return state, mark and int(mark)


def has_students(_):
    return Student.objects.exists()


def has_papers(_):
    return Paper.objects.exists()


class Semester(RuleBasedStateMachine):
    def __init__(self, staff, work, groups, played):
        super().__init__()
        self.transaction = transaction.atomic()
        self.transaction.__enter__()
        self.staff, self.work, self.groups, self.played = staff, work, groups, played
        self.marks, self.owners, self.left_open = {}, {}, []
        self.addresses = count(1)  # Moodle's file leaves out whoever shares or lacks one
        self.is_checked = False
        self.free, self.foretold = set(), ""  # whose marks the last step was allowed to change

    def teardown(self):
        transaction.set_rollback(True)
        self.transaction.__exit__(None, None, None)

    def act(self, page, button, typed=None, *, on=(), later=False):
        """Press a button and agree to what is asked. It is about the marks of those `on`."""
        if not page.offers(button):
            return
        if later:
            self.left_open.append((page, button, typed, on))
            return
        self.played[button] += 1
        self.is_checked = False
        answer = page.press(button, typed)
        self.free |= set(on)
        if answer.asks:
            self.foretold += answer.text
            assert not answer.agreed().asks

    def staff_page(self, address):
        return Page.open(self.staff, address)

    # The lists

    @initialize(names=st.lists(NAMES, min_size=1, max_size=2))
    def first_list(self, names):
        self.upload_a_list(names, 0)

    @rule(names=st.lists(NAMES, min_size=1, max_size=2), group=ONE)
    def upload_a_list(self, names, group):
        rows = [f"{name};s{next(self.addresses)}@example.org" for name in names]
        page = self.staff_page(at("list", self.groups[group == 1]))
        page = page.press("Прочитати", text="\n".join(["ПІБ;Email", *rows]))
        self.act(page, "Усе правильно")

    @precondition(has_students)
    @rule(
        who=ONE,
        surname=st.sampled_from(["Морос", "Мороз", "Шевчук"]),
        keep=st.booleans(),
        later=st.booleans(),
    )
    def rename(self, who, surname, keep, later):
        page = self.staff_page(at("student", pick(Student.objects, who)))
        self.act(
            page,
            "Зберегти",
            {"surname": surname, "variant": "keep" if keep else "anew"},
            later=later,
        )

    @precondition(has_students)
    @rule(who=ONE, later=st.booleans())
    def transfer(self, who, later):
        student = pick(Student.objects, who)
        (other,) = (group for group in self.groups if group != student.group)
        self.act(
            self.staff_page(at("student", student)), "Перевести", {"group": other.pk}, later=later
        )

    @precondition(has_students)
    @rule(
        who=ONE,
        button=st.sampled_from(["Відрахувати", "Поновити", "Скасувати"]),
        later=st.booleans(),
    )
    def press_on_a_card(self, who, button, later):
        self.act(self.staff_page(at("student", pick(Student.objects, who))), button, later=later)

    @precondition(lambda _: Student.objects.count() > 2)
    @rule(who=ONE)
    def erase(self, who):
        page = self.staff_page(at("student_delete", student := pick(Student.objects, who)))
        typed = {"papers": []} if student.likely_papers.exists() else None
        self.act(page, "Видалити", typed)
        self.left_open.clear()  # some of those pages are gone

    # The terms

    @rule(group=ONE, days=DAYS, later=st.booleans())
    def set_a_deadline(self, group, days, later):
        typed = {"deadlines-0-work": self.work.pk, "deadlines-0-due_at": moment(days)}
        self.act(
            self.staff_page(url("change", self.groups[group % 2])), "Зберегти", typed, later=later
        )

    @precondition(has_students)
    @rule(who=ONE, days=DAYS, later=st.booleans())
    def extend(self, who, days, later):
        student = pick(Student.objects, who)
        page = self.staff_page(f"{at('extend')}?cell={student.pk}-{self.work.pk}")
        told = [student.pk] if "Новий термін скасує рішення" in page.text else []
        self.act(page, "Установити", {"due_at": moment(days)}, on=told, later=later)

    def work_page(self, group):
        return self.staff_page(at("work", self.groups[group == 1], self.work))

    @rule(
        group=ONE,
        personal=st.booleans(),
        times=st.sampled_from(
            [{}, {"due_at": 2, "closes_at": 5}, {"closes_at": -1}, {"opens_at": 2}]
        ),
        later=st.booleans(),
    )
    def assign(self, group, personal, times, later):
        page, typed = self.work_page(group), dict.fromkeys(["opens_at", "due_at", "closes_at"], "")
        typed |= {field: moment(days) for field, days in times.items()}
        typed["variants"] = "personal" if personal else "surname"
        self.act(page, "Видати" if page.offers("Видати") else "Зберегти умови", typed, later=later)

    @rule(
        group=ONE,
        button=st.sampled_from(["Додати час", "Розвести", "Скасувати видачу"]),
        later=st.booleans(),
    )
    def press_on_the_works_page(self, group, button, later):
        typed = {"amount": 3, "unit": "days"} if button == "Додати час" else None
        self.act(self.work_page(group), button, typed, later=later)

    @precondition(lambda self: ("Не зараховано", 20) in self.marks.values())
    @rule(who=ONE, new_numbers=st.booleans(), later=st.booleans())
    def give_a_second_try(self, who, new_numbers, later):
        failed = [pk for pk, mark in self.marks.items() if mark == ("Не зараховано", 20)]
        if student := pick(Student.objects.filter(pk__in=failed), who):
            page = self.staff_page(f"{at('retry')}?cell={student.pk}-{self.work.pk}")
            typed = {"due_at": moment(5), "new_numbers": ["on"] * new_numbers}
            self.act(page, "Дати другу", typed, on=[student.pk], later=later)

    # The students

    @rule(name=SIGNED, group=ONE, hands_in=st.sampled_from([True, True, False]))
    def begin_by_surname(self, name, group, hands_in):
        surname, *rest = name.split()
        overview = Page.open(Client(), "/").press("Розрахувати", surname=surname)
        typed = dict(zip(("given_name", "patronymic"), rest, strict=False))
        typed["group"] = self.groups[group == 1].pk
        last_look = Page.open(overview.client, f"{overview.url}hand-in/")
        self.act(last_look, "Здати" if hands_in else "Зберегти, поки", typed)

    @precondition(has_students)
    @rule(
        who=ONE, button=st.sampled_from(["Почати", "Почати", "Це моя робота"]), later=st.booleans()
    )
    def use_the_personal_page(self, who, button, later):
        page = Page.open(Client(), pick(Student.objects, who).get_absolute_url())
        self.act(page, button, later=later)

    @precondition(has_papers)
    @rule(which=ONE, later=st.booleans())
    def hand_in(self, which, later):
        if paper := pick(Paper.objects.filter(status__in=["draft", "returned"]), which):
            page = Page.open(Client(), f"{paper.get_absolute_url()}hand-in/")
            self.act(
                page, "Усе одно здати" if page.offers("Усе одно здати") else "Здати", later=later
            )

    # The instructor

    @precondition(lambda _: Paper.objects.handed_in().exists())
    @rule(which=ONE, verdict=VERDICTS, later=st.booleans())
    def decide(self, which, verdict, later):
        paper = pick(Paper.objects.handed_in(), which)
        typed = {"mark": verdict[1], "comment": "Так."}
        self.act(
            self.staff_page(url("change", paper)),
            verdict[0],
            typed,
            on=[paper.owner_id],
            later=later,
        )

    @precondition(has_students)
    @rule(who=ONE, verdict=VERDICTS, on_paper=st.booleans(), later=st.booleans())
    def mark_in_the_gradebook(self, who, verdict, on_paper, later):
        student = pick(Student.objects, who)
        page = self.staff_page(f"{at('decide')}?cell={student.pk}-{self.work.pk}")
        typed = {"mark": verdict[1], "comment": "Так.", "on_paper": ["on"] * on_paper}
        self.act(page, verdict[0], typed, on=[student.pk], later=later)

    @precondition(has_papers)
    @rule(
        which=ONE,
        button=st.sampled_from(["Підтвердити особу", "Відкласти", "Повернути до"]),
        later=st.booleans(),
    )
    def press_on_the_review_screen(self, which, button, later):
        self.act(self.staff_page(url("change", pick(Paper.objects, which))), button, later=later)

    @precondition(lambda _: has_papers(_) and has_students(_))
    @rule(which=ONE, who=ONE)
    def give_a_paper_to_a_student(self, which, who):
        paper = pick(Paper.objects, which)
        if student := pick(Student.objects.filter(group=paper.group_id), who):
            self.owners.pop(paper.pk, None)
            self.act(self.staff_page(url("student", paper)), "Підтвердити", {"student": student.pk})

    @precondition(has_papers)
    @rule(which=ONE, later=st.booleans())
    def merge(self, which, later):
        paper = pick(Paper.objects, which)
        self.act(self.staff_page(url("merge", paper)), "Об’єднати", {"kept": paper.pk}, later=later)

    @precondition(lambda self: self.left_open)
    @rule(which=ONE, twice=st.booleans())
    def send_a_page_left_open(self, which, twice):
        page, button, typed, on = self.left_open.pop(which % len(self.left_open))
        token = re.match(r"/w/([\w-]+)/", page.url)
        if not token or Paper.objects.filter(token=token[1]).exists():
            for _ in range(1 + twice):
                self.act(page, button, typed, on=on)

    # What must hold

    @invariant()
    def outputs_agree_and_marks_stay(self):
        if self.is_checked:
            return
        cells, self.is_checked = {}, True
        for group in self.groups:
            cells |= self.staff_view(group)
        self.queue_agrees()
        for student in Student.objects.all():
            state, mark, _ = cells[student.pk]
            self.own_view(student, (state, mark))
            now = (state, mark) if state in FINAL else None
            was_told = student.pk in self.free or f"{student} (" in self.foretold
            assert now == self.marks.get(student.pk) or was_told, (student, now, self.foretold)
            self.marks[student.pk] = now
        for paper in Paper.objects.filter(submissions__decisions__isnull=False):
            was = self.owners.get(paper.pk)
            assert was == paper.owner_id or not Student.objects.filter(pk=was).exists()
            self.owners[paper.pk] = paper.owner_id
        self.free, self.foretold = set(), ""

    def staff_view(self, group):
        """By student: (state, mark, is late), in which gradebook, mark sheet and Moodle agree."""
        book, cells = self.staff_page(at("gradebook", group)), {}
        for row in book.tree.xpath("//table/tbody/tr[td]"):
            pk, text = (
                re.search(r"students/(\d+)", row.find("th/a").get("href"))[1],
                words(row.find("td")),
            )
            cells[int(pk)] = (*shown(text), "із запізненням" in text)
        students = Student.objects.in_bulk(cells)
        (rows,) = sheets(self.staff.get(url("marks", group)).getvalue()).values()
        listed = [row for row in rows if isinstance(row[0], int)][: len(cells)]
        assert [
            (row[1], row[3], row[4], "із запізненням" in (row[11] or "")) for row in listed
        ] == [(str(students[pk]), *cell) for pk, cell in cells.items()]
        file = self.staff.get(at("moodle", group)).getvalue().decode("utf-8-sig")
        sent = {row[3]: int(row[4]) for row in list(csv.reader(io.StringIO(file)))[1:] if row[4:]}
        assert sent == {
            students[pk].email: mark
            for pk, (_, mark, _) in cells.items()
            if mark and not students[pk].withdrawn_at
        }
        if counted := re.search(r"очікують: (\d+)", book.text):
            assert int(counted[1]) == group.papers.awaiting().count()
        return cells

    def queue_agrees(self):
        """The lists' SQL against the standings, and the first page's count against the queue."""

        def listed(**query):
            return {paper.pk for paper in self.staff.get(PAPERS, query).context["cl"].result_list}

        found = standings(Paper.objects.all())
        assert (queue := listed()) == {pk for pk, each in found.items() if each.awaits_review}
        assert f"Очікують перевірки: {len(queue)}" in self.staff_page("/admin/").text
        current = {pk: each for pk, each in found.items() if not each.paper.set_aside}
        late = listed(status="all", late="yes") & current.keys()
        assert late == {pk for pk, each in current.items() if each.is_late}
        for state in Paper.Status:
            in_sql = set(Paper.objects.in_state(state).values_list("pk", flat=True))
            assert in_sql == {pk for pk, each in current.items() if each.state == state}

    def numbers_stay(self, paper):
        """Personal numbers are the student's alone, and what was handed in has them still."""
        edition = paper.edition
        if edition.moved:
            assert edition.task_list[0].run.inputs["span"] not in (3, 5, 6, 9, 12)
        assert paper.is_editable or edition.moved == paper.latest.edition.moved

    def own_view(self, student, staff_see):
        page = Page.open(Client(), student.get_absolute_url())
        facts = " ".join(map(words, page.tree.xpath("//dl")))
        state, mark = re.search(STATE, facts), re.search(r"(\d+) зі 100", facts)
        own = state[1] if state else "Не розпочато", mark and int(mark[1])
        if student.marks.exists() or not student.likely_papers.exists():
            assert own == staff_see
        if paper := student.papers.filter(set_aside=False).first():
            overview = Page.open(Client(), paper.get_absolute_url())
            assert (
                words(overview.tree.find_class("paper-head")[0].find_class("status")[0]) == own[0]
            )
            self.numbers_stay(Paper.objects.get(pk=paper.pk))
            marks = re.findall(r"(\d+) зі 100", overview.text)
            assert not own[1] or int(marks[0]) == own[1]
            assert ("із запізненням" in overview.text) == ("із запізненням" in facts)


@pytest.mark.slow
def test_outputs_agree_and_no_mark_moves_by_itself(work, group, other_group, administrator):
    at_length, played = int(os.environ.get("SEMESTERS", 0)), Counter()
    options = settings(
        max_examples=at_length or 4,
        stateful_step_count=40,
        derandomize=not at_length,
        database=None,
        deadline=None,
        phases=[Phase.generate],  # a step takes too long for shrinking
        suppress_health_check=list(HealthCheck),
    )
    groups = [group, other_group]
    run_state_machine_as_test(
        lambda: Semester(administrator, work, groups, played), settings=options
    )
    assert played.total() > 20, played
