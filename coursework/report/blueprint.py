"""All that a paper's files are made from."""

from dataclasses import dataclass

from coursework.models import Paper, Submission
from coursework.report import queue
from coursework.report.makeup import Makeup
from coursework.report.making import Recipe
from coursework.report.title import TitlePage


@dataclass(frozen=True)
class Blueprint:
    """Reading one takes several queries, so an act reads it once and passes it on."""

    edition_id: int
    title: TitlePage
    makeup: Makeup

    @classmethod
    def of(cls, paper: Paper) -> "Blueprint":
        return cls(paper.edition_id, TitlePage.of(paper), Makeup.of(paper))

    @classmethod
    def frozen_in(cls, version: Submission) -> "Blueprint":
        return cls(version.edition_id, TitlePage(**version.title_page), Makeup(**version.makeup))

    @property
    def fingerprint(self) -> str:
        """The key of its PDF. It is stored, so an unchanged paper must keep it."""
        particulars = *self.title.particulars, *self.makeup.particulars
        return queue.fingerprint(self.edition_id, self.title, *particulars)

    @property
    def recipe(self) -> Recipe:
        parts = {"title": vars(self.title), "makeup": vars(self.makeup)}
        return {"maker": "paper", "edition": self.edition_id, **parts}
