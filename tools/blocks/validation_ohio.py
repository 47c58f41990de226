"""The example profile against Ohio DOT's standard steel decks."""

import ohio

import fiberdeck
from fiberdeck.units import INCH


def render() -> str:
    spans, gaps, failures = [], [], []
    for row in ohio.rows():
        bars = fiberdeck.design(ohio.deck(row, printed=False)).member.bars
        gaps += [
            getattr(bars, layer).spacing / INCH - float(row[f"{column}_spacing_in"])
            for layer, column in list(ohio.LAYERS.items())[:2]
        ]
        checks = fiberdeck.check(ohio.deck(row, printed=True)).checks
        spans.append(f"{float(row['effective_span_ft']):g}")
        if failed := [f"{c.title.lower()} ({c.ratio:.3f})" for c in checks if c.status == "fail"]:
            failures.append(f"- At {spans[-1]} ft: {'; '.join(failed)}.")
    return (
        f"For effective spans of {spans[0]} to {spans[-1]} ft, with Ohio's bar sizes, our main "
        f"spacings are within {max(map(abs, gaps)):.2f} in of Ohio's. Ohio's own bars fail these "
        "checks, with these ratios:\n\n" + "\n".join(failures)
    )
