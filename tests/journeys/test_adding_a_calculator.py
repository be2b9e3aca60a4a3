"""The listings of docs/adding-a-calculator.md work as printed."""

import re
from pathlib import Path

import pytest

from calculations.core.items import Figure
from calculations.drawing.canvas import Canvas
from calculations.registry import calculators
from tests.support.papers import draft
from tests.support.reports import assert_well_printed
from variants import seed

GUIDE = (Path(__file__).parents[2] / "docs" / "adding-a-calculator.md").read_text("utf-8")


def listing(language):
    return re.search(rf"```{language}\n(.*?)```", GUIDE, re.DOTALL)[1]


@pytest.fixture
def tie():
    exec(listing("python"), module := {})
    return module["CALCULATOR"]


def test_the_calculator_prints_its_formula_and_its_figure(tie):
    solution = tie.solve({"N_Ed": "200,5", "A": 10})
    assert solution.results == {"N_Rd": pytest.approx(235), "passed": True}
    (figure,) = (item for item in solution.items if isinstance(item, Figure))
    assert "200,5" in figure.svg
    assert_well_printed(solution)


def test_the_figures_arrows_pull_the_bar_apart(tie, monkeypatch):
    arrows = []
    monkeypatch.setattr(Canvas, "arrow", lambda _, tip, tail: arrows.append((tip, tail)))
    tie.solve(tie.example)
    starts = [(tip[0] + tail[0], tip[1] + tail[1]) for tip, tail in arrows]
    assert starts == [(70, 3), (0, 3)]  # the middles of its ends


def test_the_shipped_table_gives_a_surname_its_inputs(tie, works, tmp_path, settings, monkeypatch):
    monkeypatch.setitem(calculators(), tie.id, tie)
    shipped = listing("json").replace("ties-2027", "guide")  # a reader may have shipped that one
    (tmp_path / "fixtures").mkdir()
    (tmp_path / "fixtures" / "guide.json").write_text(shipped, "utf-8")
    monkeypatch.setattr(seed, "_WORK_FILES", ["guide.json"])
    settings.ASSETS_DIR = tmp_path
    (work,) = seed.load_fixtures()
    (task,) = draft(work, "Рятувальник").edition.task_list
    assert task.run.inputs == {"N_Ed": 220, "A": 10, "f_y": 235}
