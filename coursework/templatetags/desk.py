"""Figures for the admin's first page, and what a group's list says about a paper."""

from functools import reduce
from operator import or_
from typing import Any

from django import template
from django.conf import settings
from django.db.models import Q

from coursework.admin.fields import distinct_names
from coursework.admin.filters import awaiting_count
from coursework.admin.navigation import kept_query
from coursework.desk import reviewing
from coursework.models import AcademicYear, Paper, Pdf, Student, StudyGroup
from coursework.models.groups import is_after
from coursework.roster import linking
from coursework.standing.matching import Index
from coursework.standing.rules import Standing
from variants.collation import search_key

register = template.Library()
_MOST_FOUND = 10


@register.simple_tag
def workload(user: Any) -> dict[str, Any]:
    archived = StudyGroup.objects.exclude(year__closed_at=None)
    papers = Paper.objects.visible_to(user).filter(set_aside=False).exclude(group__in=archived)
    groups = (
        StudyGroup.objects.visible_to(user)
        .open()
        .annotate(awaiting=awaiting_count())
        .filter(Q(is_listed=True) | Q(awaiting__gt=0))
        .select_related("year")
        .order_by("sort_key", "-year__first_year")
    )
    years = AcademicYear.objects.filter(groups__isnull=False).distinct()
    return {
        "awaiting": papers.awaiting().count(),
        "ungrouped": papers.handed_in().filter(group=None).count(),
        "failed": papers.filter(latest__pdf__state=Pdf.State.FAILED).count(),
        "groups": groups,
        "named_groups": list(zip(groups, dict(distinct_names(groups)).values(), strict=True)),
        "past_years": years.filter(
            closed_at=None, first_year__lt=AcademicYear.current().first_year
        ),
        "doomed_years": years.exclude(delete_on=None),
    }


@register.simple_tag(name="listed_students")
def _listed_students(user: Any, query: str) -> list[Student]:
    """Those whom a search names: they may have no paper for it to find."""
    if not (words := search_key(query).split()[:_MOST_FOUND]):
        return []
    students = Student.objects.filter(group__in=StudyGroup.objects.visible_to(user))
    for word in words:
        students = students.filter(Q(search_key__contains=word) | Q(group__key__contains=word))
    students = students.filter(reduce(or_, (Q(search_key__contains=word) for word in words)))
    found = students.select_related("group__year").order_by("-group__year__first_year", "sort_key")
    return list(found[:_MOST_FOUND])


@register.simple_tag(name="mail_is_on")
def _mail_is_on() -> bool:
    return bool(settings.MAIL_IS_ON)


@register.inclusion_tag("admin/roster/_match.html", takes_context=True, name="roster_match")
def _roster_match(context: Any, paper: Paper, standing: Standing) -> dict[str, Any]:
    """For the review screen. It holds forms of its own, so it goes inside no other."""
    request, index, student = context["request"], Index.around([paper]), standing.student
    is_foreign = student and linking.has_foreign_variant(paper, student)
    terms, first, last = standing.terms, paper.first_submitted_at, paper.submitted_at
    is_tabular = not (paper.edition.moved or paper.assigned_letters)
    return {
        "lacks_draw": is_tabular and first and terms.had_own_draw(first),
        "after_close": not paper.student_id and last and is_after(last, terms.closes_at),
        "paper": paper,
        "standing": standing,
        "has_list": bool(index.groups),
        "has_namesakes": len(index.owners(paper)) > 1,
        "due_letters": linking.due_letters(paper.work, student) if student and is_foreign else "",
        "seen": reviewing.stamp(paper),
        "editable": request.user.has_perm("coursework.change_paper") and not paper.is_archived,
        "kept": kept_query(request),
        "here": request.get_full_path(),
        "csrf_token": context.get("csrf_token"),
    }
