"""The platform's calculation and its three drawing files, beside the PDF of the same report."""

import time
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

from benchmarks.inprocess import SURNAMES, installation
from calculations.core.calculator import TitleBlock
from calculations.registry import get_calculator
from calculations.typeset.pdf import lay_out

STUDENTS = 6


def _cpu_ms(job: Callable[[], object]) -> float:
    start = time.process_time()
    job()
    return 1000 * (time.process_time() - start)


def measure() -> dict[str, Any]:
    with installation():
        from coursework.calculating import calculate
        from coursework.models import Paper
        from coursework.report.compose import paper_html
        from coursework.report.title import TitlePage
        from variants.models import Work

        work, platform = Work.objects.get(slug="platform-project"), get_calculator("steel-platform")
        assert platform.drawings
        runs = []
        for surname in SURNAMES[: STUDENTS + 1]:
            paper = Paper(work=work, surname=surname)
            edition = calculate(paper)
            inputs = work.task_list[0].table.inputs(edition.letters)
            jobs = (
                partial(platform.solve, inputs),
                partial(platform.drawings, inputs, TitleBlock(student=surname)),
                partial(lay_out, paper_html(TitlePage.of(paper), edition)),
            )
            runs.append([_cpu_ms(job) for job in jobs])
    calculation, sheets, report = zip(*runs[1:], strict=True)  # the first one loads the libraries
    slower = max(ours / theirs for _, ours, theirs in runs[1:])
    return {
        "calculation_ms": median(calculation),
        "slowest_calculation_ms": max(calculation),
        "sheets_ms": median(sheets),
        "report_pdf_ms": median(report),
        "sheets_to_report_at_worst": slower,
        "aims_met": max(calculation) <= 1000 and slower <= 1,
    }
