"""What the page of a paper shows."""

from typing import Any

from django.http import HttpRequest

from coursework import workflow
from coursework.models import Deadline, Paper
from coursework.report.serving import progress
from coursework.student._documents import documents
from coursework.student.access import closed_tasks
from coursework.student.forms import DetailsForm
from coursework.student.worked import shown_edition


def paper_context(
    request: HttpRequest, paper: Paper, form: DetailsForm | None = None
) -> dict[str, Any]:
    edition, closed = paper.edition, closed_tasks(paper)
    shown = shown_edition(edition, closed)
    sheets = {sheet.problem: sheet for sheet in paper.worksheets.all()}
    pdf = None if closed else workflow.current_pdf(paper)
    versions = list(
        paper.submissions.select_related("pdf", "edition").prefetch_related("decisions")
    )
    return {
        "paper": paper,
        "link": request.build_absolute_uri(paper.get_absolute_url()),
        "tasks": [{"task": task, "sheet": sheets.get(task.problem)} for task in shown.tasks],
        "closed": closed,
        "summary": shown.summary,
        "references": shown.references,
        "form": form or DetailsForm(paper),
        "pdf": pdf,
        "progress": progress(pdf) if pdf else None,
        "documents": [] if closed else documents(paper),
        "outdated": paper.is_editable and workflow.is_outdated(paper),
        "deadline": Deadline.objects.filter(group=paper.group_id, work=paper.work_id).first(),
        "versions": versions,
        "closed_versions": [each for each in versions if closed_tasks(paper, each.edition)],
    }
