"""The example profile against the table of the owner that it was inferred from."""

import ohio
import pytest
from blocks import MissingDataError
from designs import INCH

import fiberdeck

try:
    ROWS = ohio.rows()
except MissingDataError as error:
    pytest.skip(str(error), allow_module_level=True)

by_span = pytest.mark.parametrize("row", ROWS, ids=lambda row: row["effective_span_ft"])


@by_span
def test_design_gives_the_main_spacings(row):
    result = fiberdeck.design(ohio.deck(row, printed=False))
    assert result.ok
    for layer in ("bottom_main", "top_main"):
        printed = float(row[f"{ohio.LAYERS[layer]}_spacing_in"])
        assert getattr(result.member.bars, layer).spacing / INCH == pytest.approx(
            printed, abs=0.2501
        )


@by_span
def test_the_printed_decks_pass_but_for_their_rounding(row, public):
    """Flexure of the bottom bars is worked by hand, from the printed Table A4-1."""
    span, t = float(row["effective_span_ft"]) + 0.5, float(row["deck_thickness_in"])
    table = [line.split(",") for line in public("aashto-table-a4-1.csv").read_text().splitlines()]
    live = next(float(line[1]) for line in table if line[0][0].isdigit() and float(line[0]) == span)
    M_u = (1.25 * 0.150 * t / 12 + 1.5 * 0.060) * span**2 / 10 + 1.75 * live
    force = 0.31 * 12 / float(row["transverse_bottom_spacing_in"]) * 60
    by_hand = M_u / (0.9 * force * (t - 1 - 1.5 - 0.3125 - force / (0.85 * 4.5 * 12) / 2) / 12)

    result = fiberdeck.check(ohio.deck(row, printed=True))
    assert result["flexure.positive"].ratio == pytest.approx(by_hand, rel=0.003)
    for check in (check for check in result.checks if check.status == "fail"):
        allowed = 1.1 if check.id.startswith("crack.") else 1
        assert check.ratio <= (by_hand * 1.003 if check.id == "flexure.positive" else allowed)
