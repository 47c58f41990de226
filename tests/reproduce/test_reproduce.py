import json
import math

import pytest

from fiberdeck.api.reproduction import reproduce
from fiberdeck.references import LIU
from fiberdeck.report.pages.reproduction import summary
from fiberdeck.studies.reproduce import Reproduction
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable, Unexplained


@pytest.fixture(scope="module")
def tables():
    return reproduce().tables


def test_no_printed_number_is_a_mismatch(tables):
    assert [(t.paper.name, t.name, c) for t in tables for c in t.having("mismatch")] == []


@pytest.mark.parametrize(
    ("paper", "name", "cells"),
    [
        ("Liu", "Tables 5.5 to 5.8, ratios", 18 * 2),
        ("Canterbury", "Table 6-4, ratios", 9),
        ("Jacobson", "Table 3", (11 + 3) * 8),
        ("Jacobson", "Table 4", (11 + 3) * 5),
        ("Jacobson", "Table 5", (11 + 3) * 5),
        ("Jacobson", "Table 6", 11 * 2 + 3),
    ],
)
def test_ratios_and_means_are_not_skipped(tables, paper, name, cells):
    (table,) = (t for t in tables if t.paper.name.startswith(paper) and t.name == name)
    assert len(table.cells) == cells


def test_what_confirms_nothing_is_counted_apart(tables):
    result = Reproduction(tables)
    counts = result.to_dict()["counts"]
    # The 77 tests of Liu's Appendix 3.B, less the three whose properties are not printed.
    assert counts["not_independent"] == 77 - 3
    open_cells = {(t.name, c.printed) for t in tables for c in t.having("unexplained")}
    assert {("Table 5.9", "1.70"), ("Section 5.7, measured strains", "2.54")} <= open_cells
    verdict = next(summary(result, "si"))
    assert f"{counts['unexplained']} unexplained, 74 not independent" in str(verdict)


def test_every_assumption_is_stated(tables):
    assert all(cell.assumption for table in tables for cell in table.having("assumed"))


@pytest.mark.parametrize(
    ("cell", "status"),
    [
        (Cell("", "", "2.00", 2.019), "matched"),
        (Cell("", "", "2.00", 2.021), "mismatch"),
        (Cell("", "", "0.05", 0.054), "matched"),
        (Cell("", "", "0.050", 0.054), "mismatch"),
        (Cell("", "", "2.00", math.nan), "mismatch"),
        (Cell("", "", "2.00", 3.0, "why", 2.0), "assumed"),
        (Cell("", "", "2.00", 3.0, "why", 2.5), "mismatch"),
        (Cell("", "", "2.00", 3.0, erratum=Erratum("why", "3.00")), "erratum"),
        (Cell("", "", "2.00", 3.5, erratum=Erratum("why", "3.00")), "mismatch"),
        (Cell("", "", "2.00", 3.0, erratum=Unexplained("why", "3.00")), "unexplained"),
        (Cell("", "", "2.00", 3.5, erratum=Unexplained("why", "3.00")), "mismatch"),
        (Cell("", "", "2.00", 2.0, circular=True), "not_independent"),
        (Cell("", "", "2.00", 2.5, circular=True), "mismatch"),
        (Cell("", "", "2.00", 2.0, erratum=Erratum("why", "2.01")), "mismatch"),
    ],
)
def test_status_of_a_cell(cell, status):
    assert cell.status(0.01) == status


def test_a_mismatch_is_shown_and_exits_1(run, monkeypatch):
    table = PrintedTable(LIU, "Table 0", "", 0.01, [Cell("panel 1", "V", "2.00", 7.25)])
    monkeypatch.setattr("fiberdeck.api.reproduction.reproduce", lambda _: Reproduction([table]))
    done = run("reproduce")
    assert done.status == 1
    assert "7.25" in done.out


def test_one_paper_as_json_and_as_a_report(run, tmp_path):
    done = run("reproduce", "Thomas", "--json", "--report", tmp_path / "r.html")
    (table,) = json.loads(done.out)["tables"]
    assert done.status == 0
    assert len(table["cells"]) == 96 + 12
    assert "M = V a" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_an_unknown_paper_gets_the_nearest(run):
    done = run("reproduce", "tomas")
    assert done.status == 2
    assert 'Did you mean "thomas"?' in done.err
