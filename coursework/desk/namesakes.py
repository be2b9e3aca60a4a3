"""Papers that may belong to one student."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Q

from coursework.models import Paper
from coursework.models.groups import group_key
from variants.collation import search_key


def same_student(one: Paper, other: Paper) -> bool:
    """The same name in the same group. A patronymic that was left out makes no difference."""
    if one.student_id and other.student_id:
        return one.student_id == other.student_id
    return (
        one.name_key == other.name_key
        and (one.search_key == other.search_key or not (one.patronymic and other.patronymic))
        and (one.group_id, group_key(one.typed_group))
        == (other.group_id, group_key(other.typed_group))
    )


def duplicates(papers: Sequence[Paper]) -> dict[int, list[Paper]]:
    """By each paper's id, the others handed in for its work under its name; one query."""
    by_name = defaultdict(list)
    current = Paper.objects.handed_in().filter(set_aside=False)
    for other in current.filter(name_key__in={paper.name_key for paper in papers}):
        by_name[other.work_id, other.name_key].append(other)
    return {
        paper.pk: [
            other
            for other in by_name[paper.work_id, paper.name_key]
            if other.pk != paper.pk and not paper.set_aside and same_student(paper, other)
        ]
        for paper in papers
    }


def with_same_surname(paper: Paper) -> Q:
    """A filter for the paper's namesakes, drafts that have no given name yet included."""
    surname = search_key(paper.surname)
    return Q(search_key=surname) | Q(search_key__startswith=f"{surname} ")
