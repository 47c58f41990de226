"""The products that come with the package, and the look-up of a product by name."""

import tomllib
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from fiberdeck.errors import bad_input, suggest
from fiberdeck.materials.bars import Bar, Product
from fiberdeck.schema import fold


@cache
def entries() -> dict[str, dict[str, Any]]:
    """Each catalogue product as it is written, in the form of a ``[products]`` table."""
    return tomllib.loads(Path(__file__).with_name("catalogue.toml").read_text(encoding="utf-8"))


@cache
def _listed(name: str) -> Product:
    return Product.model_validate(entries()[name])


def find_product(name: str, own: Mapping[str, Product]) -> tuple[str, Product]:
    """The product and its name as defined: one of the file's ``own``, or else the catalogue's."""
    for key, product in own.items():
        if fold(key) == fold(name):
            return key, completed(product)
    for key in entries():
        if fold(key) == fold(name):
            return key, _listed(key)
    raise bad_input("", f'There is no product "{name}".', suggest(name, [*own, *entries()]))


def find_bar(name: str, size: str, own: Mapping[str, Product]) -> Bar:
    """The bar of this size in the product that `find_product` gives."""
    if not own:
        return _listed_bar(name, size)
    name, product = find_product(name, own)
    return product.bar(name, size)


@lru_cache(maxsize=256)
def _listed_bar(name: str, size: str) -> Bar:
    name, product = find_product(name, {})
    return product.bar(name, size)


def completed(product: Product) -> Product:
    """The product with what it leaves out taken from its ``base``.

    A strength or a modulus that it gives holds for every size of the base.
    """
    if product.base is None:
        return product
    _, base = find_product(product.base, {})
    given = {key: getattr(product, key) for key in product.model_fields_set}
    replaced = [key for key in ("strength", "modulus") if key in given]
    cleared = dict.fromkeys([*replaced, "force"] if "strength" in replaced else replaced)
    sizes = tuple(size.model_copy(update=cleared) for size in base.sizes)
    source = f"The design file, on the basis of {product.base}"
    return base.model_copy(update={"sizes": sizes, "source": source} | given)
