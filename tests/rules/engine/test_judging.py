"""How doubts are merged, on a made-up book."""

import pytest
from shapes import box

from prs_workbench.errors import MissingError, SolveError
from prs_workbench.rules.assessment import Assessment
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.kinds.books import BookDeclaration
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.vessel import Vessel
from prs_workbench.ship.ship import Ship

HULL = Hull("hull", box((0, 9), (0, 3), (0, 2)))


def run(check, recommendation=False, **vessel):
    book = Book(BookDeclaration("book", "Book", "Book", ""))
    reading = book.reading("1 limit", "Which?", low="the low limit", high="the high limit")
    book.clause("1", "Title", the_ship, recommendation=recommendation)(lambda ship, calc: check(calc, reading))
    return next(book.findings(Ship(Vessel(label="V", **vessel), HULL)), None)


def two_limits(actual):
    def check(calc, reading):
        calc.needs("h", {"low": 10, "high": 20}[calc.reading(reading)], "mm")
        return calc.judge(actual, "Add {shortfall}.")

    return check


@pytest.mark.parametrize(("actual", "verdict", "required"), [(9, "fail", 10), (15, "refer", 20), (20, "pass", 20)])
def test_two_readings(actual, verdict, required):
    found = run(two_limits(actual))
    assert (found.verdict, found.required) == (verdict, required)
    assert [other.required for other in found.alternatives] == [10, 20]


@pytest.mark.parametrize(("agreed", "verdict"), [("low", "pass"), ("high", "fail"), ("nonsense", "refer")])
def test_recorded_reading_decides(agreed, verdict):
    assert run(two_limits(15), readings={"book 1 limit": agreed}).verdict == verdict


def test_a_formula_shows_the_latest_value_of_a_symbol():
    def check(calc, reading):
        for value in (1, 2, 1):
            calc.given("a", "measured", value)
        return calc.state("b", calc.step("b", "3·a", 3), "")

    assert run(check).steps[-1].substituted == "3·1"


def test_recorded_decision_closes_a_refer_only_for_its_figures():
    record = {run(two_limits(15)).key: "letter 12"}
    closed = run(two_limits(15), declarations=record)
    assert (closed.verdict, closed.declared, closed.is_open) == ("refer", "letter 12", False)
    assert run(two_limits(12), declarations=record).is_open


def test_a_failure_cannot_be_declared_away():
    assert run(two_limits(9), declarations={run(two_limits(9)).key: "letter"}).fails


@pytest.mark.parametrize(
    ("actual", "verdict"), [(5, "fail"), (15, "missing"), (25, "missing"), (35, "missing"), (40, "pass")]
)
def test_unknown_input_within_two_readings(actual, verdict):
    def check(calc, reading):
        base = {"a": 10, "b": 30}[calc.suppose(Lack("Enter it."), a="a", b="b")]
        calc.needs("h", base + (10 if base == 30 and calc.reading(reading) == "high" else 0), "mm")
        return calc.judge(actual)

    assert run(check).verdict == verdict


def test_a_clause_that_may_not_apply_is_no_certain_failure():
    def check(calc, reading):
        calc.needs("h", 10, "mm")
        return calc.judge(5) if calc.reading(reading) == "high" else None

    assert run(check).verdict == "refer"


@pytest.mark.parametrize("error", [MissingError("Enter h."), SolveError("No trim."), ZeroDivisionError()])
def test_errors_are_missing_and_keep_the_limit(error):
    def check(calc, reading):
        calc.needs("h", 10, "mm")
        raise error

    found = run(check)
    assert (found.verdict, found.required, found.actual) == ("missing", 10, None)


@pytest.mark.parametrize("actual", [float("nan"), float("inf")])
def test_no_number_is_no_pass(actual):
    assert run(two_limits(actual)).verdict == "missing"


def test_near_miss_is_not_printed_as_the_limit():
    found = run(two_limits(9.96))
    assert (found.result, found.advice) == ("h 9.96 mm, needs 10", "Add 1 mm.")


def test_steps_show_the_values_put_in():
    def check(calc, reading):
        calc.given("B", "entered", 6, "m")
        calc.given("B_2", "entered", -2, "m")
        return calc.state("A", calc.step("A", "max(B², B_2)", 36, "m²"), "m²")

    assert run(check).steps[-1].substituted == "max(6², (-2))"


@pytest.mark.parametrize(
    ("findings", "verdict"),
    [
        (
            [Finding(Verdict.PASS), Finding(Verdict.FAIL, recommendation=True), Finding(Verdict.CONFIRM, declared="x")],
            "pass",
        ),
        ([Finding(Verdict.PASS), Finding(Verdict.CONFIRM)], "incomplete"),
        ([Finding(Verdict.REFER)], "incomplete"),
        ([Finding(Verdict.MISSING)], "incomplete"),
        ([Finding(Verdict.MISSING), Finding(Verdict.FAIL)], "fail"),
    ],
)
def test_verdict_of_the_vessel(findings, verdict):
    assert Assessment(None, findings).verdict == verdict


def test_register_cannot_claim_a_clause_that_does_not_run():
    book = Book(BookDeclaration("book", "Book", "Book", ""))
    book.heading("2.1", "Empty")
    book.heading("2.10", "Full")
    book.clause("2.10.1", "Check", the_ship)(lambda ship, calc: None)
    assert [entry.clause for entry in book.register()] == ["2.10", "2.10.1"]
