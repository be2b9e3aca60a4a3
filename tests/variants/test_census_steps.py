from collections import Counter
from dataclasses import replace

import pytest

from calculations.core.calculator import Opinion
from calculations.core.refusal import Refusal
from variants.admin.trials import census_report
from variants.census import Budget


@pytest.fixture
def small(control):
    """125 variants: three rows of five cells."""
    return control.tasks.get(number="2.2")


def finish(calculator, table, budget):
    report, steps = census_report(calculator, table, budget), 1
    while not report["finished"]:
        report, steps = census_report(calculator, table, budget, report["progress"]), steps + 1
    return report, steps


def test_with_no_time_at_all_the_steps_still_reach_each_variant_once(small):
    seen = Counter()

    class Counting(type(small.get_calculator())):
        def solve(self, inputs, detail):
            seen[repr(inputs)] += 1
            raise Refusal("Ні.")

    report, steps = finish(Counting(**vars(small.get_calculator())), small.table, Budget(0))
    assert seen == Counter(map(repr, small.table.variants()))
    assert steps <= 125
    assert "серед розрахованих: 125;" in report["refusals"][0]


def test_disagreements_with_the_eurocode_are_counted_out_of_their_own_base(small):
    verdicts = iter(
        [(True, True)] * 60
        + [(True, False)] * 10
        + [(False, True)] * 20
        + [(False, False)] * 30
        + [(True, None)] * 5
    )

    def second_opinion(solution):
        by_manual, by_eurocode = next(verdicts)
        return [Opinion(question="Клас", by_manual=by_manual, by_eurocode=by_eurocode)]

    calculator = replace(small.get_calculator(), second_opinion=second_opinion)
    report, _ = finish(calculator, small.table, Budget(60, runs=40))
    ((question, findings),) = report["opinions"]
    assert question == "Клас"
    assert [(f["count"], f["base"]) for f in findings] == [("10", "70"), ("20", "50"), ("5", "125")]
    assert all(finding["example"] for finding in findings)
