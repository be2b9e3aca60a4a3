"""A prepared query gives what the same query gives unprepared."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.db.models import F

from variants._prepared import prepared
from variants.models import Task, Work


def tasks(slug, after):
    chosen = Task.objects.filter(position__gt=after, work__year__gt=2000, work__slug=slug)
    return chosen.select_related("work").annotate(year=F("work__year")).order_by("position")


def test_it_takes_new_arguments_and_reads_the_rows_anew(works):
    read = prepared(tasks)
    assert [task.number for task in read("control-2024", 3)] == ["2.4", "2.5"]
    assert read("course-2023", 0) == list(tasks("course-2023", 0))
    assert read("' OR ''='%s", 0) == read(None, 0) == []
    Task.objects.filter(number="2.5").update(title="Інша")
    assert read("control-2024", 4)[0].title == "Інша"


def test_related_records_json_and_annotations_come_in_the_one_query(
    control, django_assert_num_queries
):
    read, expected = prepared(tasks), tasks("control-2024", 4).get()
    for _ in range(2):
        with django_assert_num_queries(1):
            [task] = read("control-2024", 4)
            assert (task.rows, task.year, task.work.is_open) == (expected.rows, 2024, True)
        task.rows.clear()


def test_it_gives_plain_values_too(works):
    numbers = prepared(lambda slug: tasks(slug, 3).values_list("number", flat=True))
    assert numbers("control-2024") == ["2.4", "2.5"]


@pytest.mark.django_db(transaction=True)
def test_threads_do_not_get_each_other_s_arguments():
    years = range(2001, 2005)
    for year in years:
        Work.objects.create(slug=f"w{year}", year=year)
    read = prepared(lambda slug: Work.objects.filter(slug=slug))

    def found(year):
        try:
            return {work.year for _ in range(100) for work in read(f"w{year}")}
        finally:
            connection.close()

    with ThreadPoolExecutor(len(years)) as pool:
        assert list(pool.map(found, years)) == [{year} for year in years]
