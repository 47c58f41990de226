"""The example profile against Ohio DOT's standard steel decks."""

import ohio

import fiberdeck
from blocks import table
from fiberdeck.units import INCH


def render() -> str:
    rows = []
    for row in ohio.rows():
        bars = fiberdeck.design(ohio.deck(row, printed=False)).member.bars
        gaps = [
            getattr(bars, layer).spacing / INCH - float(row[f"{column}_spacing_in"])
            for layer, column in list(ohio.LAYERS.items())[:2]
        ]
        checks = fiberdeck.check(ohio.deck(row, printed=True)).checks
        failed = "; ".join(f"{c.title} {c.ratio:.3f}" for c in checks if c.status == "fail")
        gap = round(max(gaps, key=abs), 2) + 0.0
        rows.append([f"{float(row['effective_span_ft']):g}", f"{gap:+.2f}", failed or "None"])
    columns = [
        "Effective span, ft",
        "Our main spacing less Ohio's, in",
        "Checks that Ohio's bars fail",
    ]
    return table(columns, rows)
