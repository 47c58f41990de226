"""What a comparison leaves out, warns of and assumes."""

from collections.abc import Iterator, Mapping

from fiberdeck.materials.catalogue import find_product
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.compare import Compare
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import ends
from fiberdeck.studies.comparison.variants import ASSUMED_LIGHTWEIGHT, MOST_THICKENING
from fiberdeck.units import LENGTH, System

Results = Mapping[str, MemberResult[Deck]]


def _products(result: MemberResult[Deck]) -> list[str]:
    deck = result.member
    return list(dict.fromkeys(deck.bar(choice).product for choice in deck.choices().values()))


def missing(deck: Deck, table: Compare, results: Results) -> Iterator[str]:
    if deck.prices is None:
        products = dict.fromkeys(name for each in results.values() for name in _products(each))
        yield (
            "No costs are shown, since the file gives no prices. Add [prices] with concrete, "
            f"lightweight_concrete and the bars: {', '.join(products)}."
        )
    for name, result in results.items():
        if deck.prices and not result.member.prices:
            products_text = " and ".join(_products(result))
            yield f"The {name} deck has no cost. In prices.bars, price its bars: {products_text}."
    keys = [f"compare.{key}" for key in ("years", "discount_rate") if getattr(table, key) is None]
    keys += [
        f"compare.{name}.life" for name in table.alternatives if not table.alternative(name).life
    ]
    if keys:
        yield f"For life-cycle costs, give {', '.join(keys)}, and any repairs."


def warnings(results: Results) -> list[str]:
    """A provision for one material has no effect on the other, which is worth no warning."""
    found = []
    texts = {
        name: [*each.warnings, *(each.design.notes if each.design and each.design.dropped else ())]
        for name, each in results.items()
    }
    for text in dict.fromkeys(text for own in texts.values() for text in own):
        names = [name for name, own in texts.items() if text in own]
        if len(names) == len(results):
            found.append(text)
        elif not text.startswith(("provisions.", "pier.strain:")):
            found.append(f"{', '.join(names)}: {text}")
    return found


def assumptions(deck: Deck, table: Compare, results: Results, units: System) -> Iterator[str]:
    yield (
        "Each alternative keeps the file's girders, loads, concrete strength and standard. Its "
        "bars are designed for the lowest first cost. Without prices, they are designed for the "
        "lowest bar volume in the thinnest deck that passes."
    )
    yield (
        "Covers are those in [compare]; or else the file's, raised where the standard asks for "
        "more. They are never lowered for FRP unless [compare] says so."
    )
    if deck.geometry.overhang_thickness or deck.geometry.tip_thickness:
        yield (
            "The overhangs keep the file's thickness in every alternative. To have them follow the "
            "deck's, give geometry.overhang_thickening in its place."
        )
    given = deck.geometry.thickness
    for name, result in results.items():
        asked = table.alternative(name).thickness or table.thickness or isinstance(given, tuple)
        if not asked and ends(result.member.geometry.thickness)[0] > ends(given)[0] + 1e-3:
            yield (
                f"No {name} deck passes at the file's {LENGTH.show(ends(given)[0], units)}, so up "
                f"to {LENGTH.show(MOST_THICKENING[deck.units], units)} more was tried."
            )
    for name in dict.fromkeys(name for each in results.values() for name in _products(each)):
        if not find_product(name, deck.products)[1].sizes:
            yield f"{name} lists no sizes, so its strength and modulus are taken for every size."
    if "lightweight" in results and deck.concrete.type == "normal" and not table.lightweight.weight:
        yield (
            f"Lightweight concrete is assumed to weigh {ASSUMED_LIGHTWEIGHT} with its bars. Give "
            "compare.lightweight.weight to change that."
        )
    if deck.prices:
        yield (
            "First cost is that of the concrete and the bars at the file's [prices], without laps, "
            "hooks or waste. It counts thicker overhangs and added bars, but no barrier, sidewalk "
            "or median. What a lighter deck saves in the girders is not counted. A deck that fails "
            "is given no cost."
        )
        if "lightweight" in results and deck.prices.lightweight_concrete is None:
            yield "Both concretes have one price, since prices.lightweight_concrete is not given."
    if deck.prices and table.years:
        yield (
            "Later costs are at today's prices, discounted to year 0. A replacement costs the "
            "first cost and the removal. The life that is left at the end is credited in "
            "proportion to the first cost."
        )
