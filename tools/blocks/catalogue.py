"""The products of the catalogue. `fiberdeck catalogue` adds their sizes and sources."""

import fiberdeck
from blocks import table
from fiberdeck.report.pages.catalogue import overview


def render() -> str:
    products: dict[str, list[str]] = {}
    for name, material, *_ in overview(fiberdeck.catalogue()).rows:
        products.setdefault(str(material), []).append(f"`{name}`")
    return table(("Material", "Products"), [(k, ", ".join(names)) for k, names in products.items()])
