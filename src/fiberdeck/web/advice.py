"""What to do about a result: each remark in the page's words, with the buttons that act on it."""

from collections.abc import Iterator
from typing import Any

from fiberdeck.members.checks.advice import advice
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.report.document import format_ratio
from fiberdeck.units import SPAN
from fiberdeck.web.wording import change, remark

_Remark = dict[str, Any]


def _mends(result: MemberResult[Any], topic: str) -> Iterator[dict[str, Any]]:
    deck = result.member
    if topic == "fatigue":
        yield change("Waive the fatigue check", {"provisions.fatigue": False})
    if not isinstance(deck, Deck):
        return
    if topic in ("development", "collision-anchorage") and not deck.bars.top_main.hooked:
        yield change("Hook the top bars", {"bars.top_main.hooked": True})
    if topic == "collision" and not deck.bars.top_extra:
        yield change("Add extra top bars", {"bars.top_extra": {}}, "bars.top_extra")
    if topic == "condition":
        yield change("Use the strip method", {"method": "strip"})
        yield change("Change the cross-section", {}, "geometry")
    if topic == "cut-off":
        yield change("Remove the extra bars", {"bars.top_extra": None})
    missing = [name for name in ("top_pier", "bottom_pier") if not getattr(deck.bars, name)]
    if topic == "pier" and missing:
        yield change("Add bars over the piers", {f"bars.{name}": {} for name in missing})
    if topic in ("punching", "shear"):
        yield change("Change the concrete", {}, "concrete.strength")


def failures(result: MemberResult[Any]) -> list[_Remark]:
    """The checks that fail, with those that have the same mend together."""
    failed = sorted((c for c in result.checks if c.status == "fail"), key=lambda c: -(c.ratio or 0))
    found = []
    for mend in dict.fromkeys(advice(check.id) for check in failed):
        own = [check for check in failed if advice(check.id) == mend]
        titles = "; ".join(f"{check.title} ({format_ratio(check.ratio or 0)})" for check in own)
        topics = dict.fromkeys(check.id.partition(".")[0] for check in own)
        told = remark(mend.replace("write provisions.fatigue = false", "waive the check"))
        buttons = {each["label"]: each for topic in topics for each in _mends(result, topic)}
        offered = list(buttons.values()) or [change("Go to the bars", {}, "bars")]
        found.append(told | {"lead": f"{titles}.", "buttons": offered})
    return found


def _strip(deck: Deck, result: MemberResult[Any]) -> Iterator[_Remark]:
    """The Canterbury thesis's method surprises anyone who comes from AASHTO's strips."""
    loads = deck.loads
    own = loads.strip_width or loads.strip_width_positive or loads.live_positive
    width = deck.standard.strip_width
    if width and not own and deck.analysis in ("simple-span", "continuous"):
        simple = " on a simple span" * (deck.analysis == "simple-span")
        text = (
            f"Each wheel is carried by a strip only {SPAN.show(width, result.units, 3)} wide"
            f"{simple}, as in the Canterbury thesis. That is conservative, and gives several "
            "times the moment of AASHTO's strips. If your owner accepts a wider strip or a "
            "refined analysis, use it."
        )
        buttons = [
            change("Give a strip width", {}, "loads.strip_width"),
            change("Change the analysis", {}, "loads.analysis"),
        ]
        yield {"lead": "Why the moments are high.", "text": text, "buttons": buttons, "first": True}


def _material(deck: Deck) -> Iterator[_Remark]:
    """Whoever picks the standard for steel may not expect the bars to stay FRP."""
    steel = (deck.bar(choice).steel for choice in deck.choices().values())
    if deck.code == "aashto-lrfd" and not any(steel):
        text = "The standard does not change the material. For a steel deck, pick a steel bar."
        buttons = [change("Pick the bar", {}, "every bar")]
        yield {"lead": "The bars are FRP.", "text": text, "buttons": buttons, "first": True}


def remarks(result: MemberResult[Any]) -> Iterator[_Remark]:
    """All that qualifies the verdict, other than a failure."""
    member = result.member
    if isinstance(member, Deck):
        yield from _strip(member, result)
        yield from _material(member)
    yield from (remark(note) for note in (result.design.notes if result.design else ()))
    yield from (remark(why) | {"lead": "Outside the scope."} for why in result.outside_scope)
    for warning in result.warnings:
        told = remark(warning)
        if told["place"] == "loads.vehicle":
            told["buttons"] = [change("Use the standard's vehicle", {"loads.vehicle": None})]
        # The gap in the checks says the same of free ends, with its buttons.
        if told["place"] != "geometry.ends" or "ends.deck" not in (c.id for c in result.gaps):
            yield told
    for why in dict.fromkeys(check.notes[0] for check in result.gaps):
        check, *alike = (each for each in result.gaps if each.notes[0] == why)
        titles = "; ".join(each.title.lower() for each in (check, *alike))
        told = remark(why) | {"lead": f"Not checked: {titles}."}
        if check.id.startswith("fatigue."):
            told["buttons"] = list(_mends(result, "fatigue"))
        if check.id == "collision.overhang" and not member.collision:
            told["buttons"] = [change("Add the barrier collision", {"collision": {}}, "collision")]
        if check.id == "ends.deck":
            told["buttons"] = [change("Edge beams carry the ends", {"geometry.ends": "edge-beams"})]
            told["buttons"] += [change("Analyse as a plate", {"loads.analysis": "plate"}, "plate")]
        yield told
