"""The deck of a design file, rebuilt and designed as one of the alternatives."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from fiberdeck.errors import InputError, Problem
from fiberdeck.formula import plain, untraced
from fiberdeck.materials.bars import MATERIALS, Bar, Product
from fiberdeck.materials.catalogue import find_product
from fiberdeck.members import kinds
from fiberdeck.members.checks.placing import Placed
from fiberdeck.members.search.axes import depths, length_text
from fiberdeck.members.tables.compare import Compare, Mat
from fiberdeck.members.tables.deck.bars import ADDED
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.members.tables.member import BarChoice, ends
from fiberdeck.schema import fold, with_values
from fiberdeck.studies.comparison.thickening import Designed, first_passing, rank
from fiberdeck.units import INCH, UNIT_WEIGHT, System

STEEL_FACES = {"steel": ("top", "bottom"), "hybrid": ("bottom",), "frp": (), "lightweight": ()}
MOST_THICKENING = {"us": 6 * INCH, "si": 150.0}
ASSUMED_LIGHTWEIGHT = "125 pcf"

_USUAL_STEEL = {"us": "epoxy-60", "si": "steel-500"}
_USUAL_FRP = "astm-d7957"
_COVER_STEP = {"us": INCH / 4, "si": 5.0}
_THICKEST = 24 * INCH
_THICKNESS = "geometry.thickness"
_FACES = ("top", "bottom")

Changes = dict[str, Any]
_OVER_PIERS: tuple[Changes, ...] = (
    {},
    {"bars.top_pier": {}},
    {"bars.bottom_pier": {}},
    {"bars.top_pier": {}, "bars.bottom_pier": {}},
)


def _is_steel(product: Product) -> bool:
    return product.material is not None and MATERIALS[product.material].steel


def problems(deck: Deck, table: Compare) -> Iterator[Problem]:
    """What is wrong between the values of ``[compare]`` and the rest of the file."""
    if len(set(table.alternatives)) < len(table.alternatives):
        yield Problem("compare.alternatives", "An alternative is named twice.", "Remove one.")
    if table.methods and len(set(table.methods)) < len(table.methods):
        yield Problem("compare.methods", "A method is named twice.", "Remove one.")
    for name in dict.fromkeys(table.alternatives):
        own = table.alternative(name)
        for face, mat in zip(_FACES, (own.top, own.bottom), strict=True):
            if mat.product is not None:
                place = f"compare.{name}.{face}.product"
                yield from _product_problems(deck, place, mat.product, face in STEEL_FACES[name])
        for number, repair in enumerate(own.repairs, start=1):
            if own.life and repair.age >= own.life:
                cause = f"The deck is replaced at {own.life} years, so this is never done."
                yield Problem(f"compare.{name}.repairs[{number}].age", cause, "Make it earlier.")


def _product_problems(deck: Deck, place: str, name: str, steel: bool) -> Iterator[Problem]:
    try:
        product = find_product(name, deck.products)[1]
    except InputError as error:
        yield from error.located(place=place).problems
        return
    if _is_steel(product) != steel:
        wanted = "steel" if steel else "FRP"
        yield Problem(place, f"This mat is of {wanted}, and {name} is not.", f"Name {wanted} bars.")
    elif product.grid:
        yield Problem(place, "A grid needs its sizes and spacings.", "Give it in [bars] instead.")


class Variant:
    """One alternative. It keeps the file's geometry, loads and standard, and frees the bars."""

    def __init__(self, deck: Deck, table: Compare, name: str, method: str) -> None:
        self.deck, self.table, self.name, self.method = deck, table, name, method
        self.own = table.alternative(name)

    def design(self, units: System) -> Designed:
        """The cheapest that passes, or else the nearest. Added bars are used where they pay."""
        changes: Changes = self._concrete() | {f"bars.{name}": None for name in ADDED}
        if self.method != self.deck.method:
            changes["method"] = self.method
        for face in _FACES:
            changes |= self._mat(face)
        if isinstance(self.deck, Panel):
            changes |= {"lifting.straps": None, "lifting.positions": None}
        layouts = [changes]
        top = changes["bars.top_main"]["product"]
        if self._has_overhang() and not self._product(top).grid:
            layouts.append(changes | {"bars.top_extra": {}})
        refusals: list[InputError] = []

        def best(thickness: Changes, piers: Sequence[Changes]) -> Designed | None:
            results = []
            for added, layout in itertools.product(piers, layouts):
                try:
                    results.append(kinds.design(self._deck(layout | added | thickness), units))
                except InputError as error:
                    refusals.append(error)
            return min(results, key=rank, default=None)

        def best_at(thickness: Changes) -> Designed | None:
            """Bars over the piers cannot save a deck that fails away from them."""
            away = best(thickness, [{"pier": None}])
            # A profile may have put the piers back.
            hopeful = self.deck.pier and (away is None or away.ok or away.member.pier)
            return best(thickness, _OVER_PIERS) if hopeful else away

        result = first_passing(self._thicknesses(changes), best_at)
        if result and self.deck.pier and not result.member.pier:
            nearest = length_text(self.deck, ends(result.member.geometry.thickness)[0])
            result = best({_THICKNESS: nearest}, _OVER_PIERS)
        if result:
            return result
        place = f"compare.{self.name}"
        raise InputError(
            *(Problem(f"{place}: {p.place}", p.cause, p.mend) for p in refusals[-1].problems)
        )

    def _has_overhang(self) -> bool:
        """One that the file or the method singles out, and so may need extra bars."""
        deck = self.deck
        reaches = max(deck.geometry.edges) > deck.geometry.offset + 1e-6
        return reaches and bool(deck.bars.top_extra or deck.collision or self.method == "empirical")

    def _product(self, name: str) -> Product:
        return find_product(name, self.deck.products)[1]

    def _concrete(self) -> Changes:
        light, concrete = self.name == "lightweight", self.deck.concrete
        weight = self.table.lightweight.weight if light else None
        if light == (concrete.type == "lightweight") and weight is None:
            return {}
        text = UNIT_WEIGHT.show(weight, self.deck.units, 9) if weight else ASSUMED_LIGHTWEIGHT
        return {
            "concrete.type": "lightweight" if light else "normal",
            "concrete.weight": text if light else None,
            "concrete.modulus": None,
        }

    def _mat(self, face: str) -> Changes:
        given: Mat = getattr(self.own, face)
        main, inner = (self._layer(face, role, given) for role in ("main", "distribution"))
        main["cover"] = length_text(self.deck, given.cover or self._cover(face, main))
        main["hooked"] = getattr(self.deck.bars, f"{face}_main").hooked
        return {f"bars.{face}_main": main, f"bars.{face}_distribution": inner}

    def _layer(self, face: str, role: str, given: Mat) -> Changes:
        """The file's own product where it is of the right kind. A grid keeps its layout."""
        if given.product:
            return {"product": given.product}
        deck, steel = self.deck, face in STEEL_FACES[self.name]
        # Steel that suits the bottom of a deck may not suit its salted top.
        for source in (face,) if steel else (face, *_FACES):
            layer = deck.layer(f"{source}_{role}")
            product = self._product(layer.product)
            if _is_steel(product) == steel:
                spacing = layer.spacing and length_text(deck, layer.spacing)
                kept = {"size": layer.size, "spacing": spacing} if product.grid else {}
                return {"product": layer.product} | {k: v for k, v in kept.items() if v}
        return {"product": self._usual(steel)}

    def _usual(self, steel: bool) -> str:
        """The usual product, unless the file prices only others of its kind."""
        usual = _USUAL_STEEL[self.deck.units] if steel else _USUAL_FRP
        priced = []
        for price in self.deck.prices.bars if self.deck.prices else ():
            with suppress(InputError):
                product = self._product(price.product)
                priced += (
                    [price.product] if _is_steel(product) == steel and not product.grid else []
                )
        return priced[0] if priced and fold(usual) not in map(fold, priced) else usual

    def _cover(self, face: str, entry: Mapping[str, Any]) -> float:
        """The file's, raised to the least that the standard allows over the smallest bar."""
        deck, main = self.deck, getattr(self.deck.bars, f"{face}_main")
        choice = BarChoice(product=entry["product"], size=entry.get("size"))
        bar = self._smallest(choice)
        rules = (deck.standard.steel if bar.steel else deck.standard.frp)(
            deck.provisions, deck.book
        )
        bars = Placed.one(bar, 0, None).as_bars(rules, untraced, "", bar.area, bar.diameter, 0, 0)
        least = float(plain(rules.least_cover(bars, top=face == "top")[0]))
        if owners := getattr(deck.provisions, f"{face}_cover"):
            alike = _is_steel(self._product(main.product)) == bar.steel
            least = owners if alike else max(least, owners)
        step = _COVER_STEP[deck.units]
        cover: float = main.cover
        return cover if cover >= least - 1e-6 else math.ceil(least / step - 1e-9) * step

    def _smallest(self, choice: BarChoice) -> Bar:
        """Of the bars that `_deck` will offer."""
        deck, prices = self.deck, self.deck.prices
        try:
            bars = deck.offered(choice)
        except InputError:
            search = deck.design.model_copy(update={"sizes": ()})
            bars = deck.model_copy(update={"design": search}).offered(choice)
        return next((bar for bar in bars if prices and prices.of_bar(bar) is not None), bars[0])

    def _thicknesses(self, changes: Changes) -> Iterator[Changes]:
        """What to try in turn. Only the file's single thickness is ever exceeded.

        Without prices a range is climbed, since its least bar volume is just its thickest deck.
        """
        deck, asked = self.deck, self.own.thickness or self.table.thickness

        def between(low: float, high: float) -> Changes:
            texts = [length_text(deck, end) for end in (low, high)]
            return {_THICKNESS: texts if low < high else texts[0]}

        low, high = ends(asked or deck.geometry.thickness)
        if tried := low == high:
            yield between(low, high)
            high = low if asked else min(low + MOST_THICKENING[deck.units], _THICKEST)
        if low == high:
            return
        with suppress(InputError):
            if self._deck(changes | between(low, high)).prices:
                yield between(low, high)
                return
        for thickness in depths(deck, _THICKNESS, (low, high)):
            if not (tried and math.isclose(thickness, low)):
                yield between(thickness, thickness)

    def _deck(self, changes: Changes) -> Deck:
        """With the sizes that have a price; or without prices, where a product has none."""
        origin = self.deck.origin
        data = with_values(origin.data, changes)

        def read(more: Changes) -> Deck:
            return type(self.deck).read(with_values(data, more), origin.text, origin.file)

        try:
            unpriced = read({"prices": None})
        except InputError:
            # One of this alternative's products may be made in none of design.sizes.
            data = with_values(data, {"design.sizes": None})
            unpriced = read({"prices": None})
        if prices := self.deck.prices:
            bars = [bar for each in unpriced.choices().values() for bar in unpriced.offered(each)]
            lacking = {bar.size for bar in bars if prices.of_bar(bar) is None}
            sizes = sorted({bar.size for bar in bars} - lacking)
            with suppress(InputError):
                return read({"design.sizes": sizes} if lacking and sizes else {})
        return unpriced
