"""A deck and a panel: their tables, and the rules between their values."""

from collections.abc import Iterator
from typing import Annotated

from fiberdeck.errors import Problem
from fiberdeck.members.tables.deck.tables import DeckTables, PanelTables
from fiberdeck.members.tables.deck.validation import deck_problems, panel_problems
from fiberdeck.schema import Choice


class Deck(DeckTables):
    """A cast-in-place deck on parallel girders."""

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
