"""One side's overhang: its barrier's collision, and how far its extra bars must run."""

from dataclasses import replace
from functools import cached_property, reduce

import numpy as np

from fiberdeck.codes import detailing
from fiberdeck.codes.check import PASSING, Limit, at, located, not_checked
from fiberdeck.codes.deck_details import CUT_OFF, cut_off
from fiberdeck.codes.rules import Items
from fiberdeck.formula import Value, plain, take
from fiberdeck.loads.combinations import Combination
from fiberdeck.members.checks.deck.collision import Impact
from fiberdeck.members.checks.deck.demands import NO_MOMENT
from fiberdeck.members.checks.deck.development import length_for
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.result import Amount, Group
from fiberdeck.references import GEOMETRY, MECHANICS
from fiberdeck.units import LENGTH, SPAN


class Overhang:
    """In an end zone only its extra bars are checked again, and not the collision."""

    def __init__(self, side: Side, *, at_end: bool = False) -> None:
        self.side, self.slab, table = side, side.slab, side.half.edge.collision
        self.impact, self._at_end = Impact(side, table) if table and not at_end else None, at_end

    def _collision(self) -> Items:
        if self._at_end:
            return []
        if self.impact:
            return self.impact.items()
        half = self.side.half
        reason = "Add a [collision] table with the barrier's strength to have it checked."
        if half.edge.temporary:
            reason = "If the temporary barrier is anchored to the deck, give the stage's collision."
        missing = replace(
            not_checked("collision", "Barrier collision", reason), where=half.frame.edge
        )
        return at("overhang", (), [missing])

    def group(self) -> Group:
        side, items = self.side, self._collision()
        if side.has_extra_bars:
            title = "From the girder's centre to the deck's middle"
            room = side.half.section.middle - side.half.overhang
            room = self.slab.note("l_a", room, LENGTH, title, GEOMETRY)
            limit = Limit("cut-off", "Cut-off", self.cut_off, room, LENGTH, CUT_OFF, detailing=True)
            items += at(
                "top_extra", side.parts("overhang"), located([limit], None, side.half.frame.edge)
            )
        return Group(
            "Barrier collision" + " and extra bars" * ("top_extra" in self.slab.layers), items
        )

    def _needed_until(self) -> Value:
        """The first station at which the main bars alone pass the overhang's checks.

        If they never do, it is the middle of the deck, and the cut-off check fails.
        """
        slab, profile = self.slab.untraced, self.side.analysis.profile("exterior span")
        section = slab.section(self.side.layers("negative"))
        across = (-1, *[1] * np.ndim(section.bars.area))

        def hogging(case: Combination) -> Value:
            return np.maximum(profile.combined(case), NO_MOMENT).reshape(across)

        moments = self.side.demands.under(hogging)
        with np.errstate(all="ignore"):
            limits = slab.rules("top_main").bending(section, moments, slab.resistance(section))[1]
        enough = reduce(
            np.logical_and, (each.ratio <= PASSING for each in limits if isinstance(each, Limit))
        )
        enough = enough | (moments.strength <= NO_MOMENT)
        for hit, capacity in self.impact.cases_in_the_span(profile, section) if self.impact else ():
            enough = enough & (hit.reshape(across) <= plain(capacity))
        index = np.where(enough.any(axis=0), enough.argmax(axis=0), len(profile.stations))
        return take(np.append(profile.stations, self.side.half.section.middle), index)

    @cached_property
    def cut_off(self) -> Value:
        slab, half, section = self.slab, self.side.half, self.side.section("inner")
        bars, title = section.bars, "From the girder's centre to where the main bars suffice"
        length = length_for(slab, "top_main", bars, bars.strength)
        x_0 = slab.note("x_0", self._needed_until() - half.overhang, LENGTH, title, MECHANICS)
        span = slab.note("S", half.section.spans[0], SPAN)
        return slab.book(cut_off, x_0, section.d, bars.diameter, span, half.section.offset, length)

    @property
    def extra_length(self) -> Value:
        """Of one extra bar."""
        half = self.side.half
        reach = np.minimum(half.overhang + plain(self.cut_off), half.section.middle)
        return reach - detailing.END_COVER

    def details(self) -> dict[str, Amount]:
        details = self.impact.details() if self.impact else {}
        if self.side.has_extra_bars:
            title = "Cut-off of the extra top bars, inside the exterior girder's centre"
            details["cut-off.top_extra"] = Amount.of(title, self.cut_off)
            details["length.top_extra"] = Amount.of("Length of an extra top bar", self.extra_length)
        return details
