"""The product catalogue: every product in a line, or the sizes of one."""

from collections.abc import Iterator

from fiberdeck.materials.bars import MATERIALS
from fiberdeck.materials.listing import COLUMNS, Catalogue
from fiberdeck.report import document as doc
from fiberdeck.units import System


def _sizes(result: Catalogue, name: str, units: System) -> Iterator[doc.Block]:
    product = result.products[name]
    yield doc.Heading(f"{name}: {MATERIALS[product.material or ''].name}{' grid' * product.grid}")
    yield doc.Paragraph(f"{product.source}.")
    rows = [
        [
            bar.size,
            *(
                kind.show(getattr(bar, key), units) if getattr(bar, key) else "not given"
                for key, kind in COLUMNS.items()
            ),
        ]
        for bar in result.bars(name)
    ]
    if rows:
        yield doc.Table(["Size", *map(str.capitalize, COLUMNS)], rows)


def overview(result: Catalogue) -> doc.Table:
    rows = [
        [
            name,
            f"{p.material}{' grid' * p.grid}",
            ", ".join(size.name for size in p.sizes),
            p.source,
        ]
        for name, p in result.products.items()
    ]
    return doc.Table(["Product", "Material", "Sizes", "Source"], rows, "llll")


def summary(result: Catalogue, units: System) -> Iterator[doc.Block]:
    if len(result.products) == 1:
        yield from _sizes(result, next(iter(result.products)), units)
    else:
        yield overview(result)
        yield doc.Paragraph(
            "Name a product to see its sizes. Add your own under [products] in a design file."
        )


def document(result: Catalogue, units: System) -> doc.Document:
    blocks = [block for name in result.products for block in _sizes(result, name, units)]
    return doc.Document(
        "Product catalogue", "Confirm each value with the maker before you use it.", blocks
    )
