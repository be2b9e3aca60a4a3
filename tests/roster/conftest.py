import pytest

from tests.desk.conftest import administrator, group, instructor, other_group, outsider
from tests.support.roster import enrolled

__all__ = ["administrator", "group", "instructor", "other_group", "outsider"]


@pytest.fixture
def work(short_work, course):
    """The only work on offer."""
    course.is_open = False
    course.save()
    return short_work


@pytest.fixture
def marta(group):
    return enrolled(group)
