"""The catalogue's products with their sizes, as a result to show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from fiberdeck.materials.bars import Bar, Product
from fiberdeck.materials.catalogue import entries, find_product
from fiberdeck.results import FORMAT, Result
from fiberdeck.units import AREA, LENGTH, MODULUS, STRESS, System

COLUMNS = {"diameter": LENGTH, "area": AREA, "strength": STRESS, "modulus": MODULUS}


@dataclass(frozen=True)
class Catalogue(Result):
    products: Mapping[str, Product]

    page: ClassVar[str] = "catalogue"

    @classmethod
    def of(cls, name: str | None) -> "Catalogue":
        return cls(dict(find_product(each, {}) for each in ([name] if name else entries())))

    def bars(self, name: str) -> Sequence[Bar]:
        product = self.products[name]
        return [product.bar(name, size.name) for size in product.sizes]

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        def size(bar: Bar) -> dict[str, Any]:
            values = {key: getattr(bar, key) for key in COLUMNS}
            shown = {
                key: COLUMNS[key].to_json(x, units or self.units) if x else None
                for key, x in values.items()
            }
            return {"name": bar.size, **shown}

        products = {
            name: {
                "material": p.material,
                "grid": p.grid,
                "source": p.source,
                "sizes": list(map(size, self.bars(name))),
            }
            for name, p in self.products.items()
        }
        return {"format": FORMAT, "products": products}
