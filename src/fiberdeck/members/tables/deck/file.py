"""A deck and a panel: their tables, and the rules between their values."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, Any, Self

from fiberdeck.errors import InputError, Problem
from fiberdeck.members.tables.deck.tables import DeckTables, PanelTables
from fiberdeck.members.tables.deck.validation import deck_problems, panel_problems
from fiberdeck.schema import Choice


def _explained(problem: Problem) -> Problem:
    if problem.place not in ("panel", "lifting"):
        return problem
    mend = 'Remove it, or write kind = "panel".'
    return replace(problem, cause="Only a deck of precast panels has this table.", mend=mend)


class Deck(DeckTables):
    """A cast-in-place deck on parallel girders."""

    @classmethod
    def validated(cls, data: Mapping[str, Any]) -> Self:
        try:
            return super().validated(data)
        except InputError as error:
            own = (p if p.place in cls.model_fields else _explained(p) for p in error.problems)
            raise InputError(*own) from None

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from deck_problems(self)
        yield from self.rating.problems() if self.rating else ()


class Panel(Deck, PanelTables):
    """A deck of full-depth precast panels."""

    kind: Annotated[str, Choice("panel")]

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from panel_problems(self)
