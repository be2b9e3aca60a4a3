import pytest

from coursework import workflow
from coursework.models import Student
from tests.desk.conftest import colleague, group, instructor, other_group, outsider, paper

__all__ = ["colleague", "group", "instructor", "other_group", "outsider", "paper"]


@pytest.fixture
def listed(short_work, group):
    """A listed student's draft."""
    student = Student.objects.create(group=group, surname="Рятувальник", given_name="Тарас")
    return workflow.start(short_work, student.name, student=student)
