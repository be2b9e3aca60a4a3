from coursework.models import _own, _usage  # noqa: F401
from coursework.models.catalogue import CatalogueRun
from coursework.models.editions import Edition, WorkedTask
from coursework.models.groups import AcademicYear, Deadline, StudyGroup
from coursework.models.papers import Paper
from coursework.models.pdfs import Pdf, PdfBody
from coursework.models.sheets import Attempt, Worksheet
from coursework.models.students import Extension, Student
from coursework.models.submissions import Decision, Intervention, Submission

__all__ = [
    "AcademicYear",
    "Attempt",
    "CatalogueRun",
    "Deadline",
    "Decision",
    "Edition",
    "Extension",
    "Intervention",
    "Paper",
    "Pdf",
    "PdfBody",
    "Student",
    "StudyGroup",
    "Submission",
    "WorkedTask",
    "Worksheet",
]
