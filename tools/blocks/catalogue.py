"""The products of the catalogue."""

import fiberdeck
from blocks import table
from fiberdeck.report.pages.catalogue import overview


def render() -> str:
    listing = overview(fiberdeck.catalogue())
    return table(listing.columns, [[f"`{name}`", *rest] for name, *rest in listing.rows])
