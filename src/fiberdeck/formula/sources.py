"""Where an equation comes from, and how well that is confirmed."""

from dataclasses import dataclass
from enum import Enum


class Mark(Enum):
    """How well a provision is confirmed. None was read in a printed standard."""

    PRINTED = "P"
    SECONDARY = "S"
    UNCONFIRMED = "U"
    DOUBTFUL = "U?"
    DERIVED = "D"
    ASSUMED = "A"
    GIVEN = "G"

    @property
    def meaning(self) -> str:
        return {
            "P": "printed in one of the five research studies",
            "S": "confirmed by a public secondary source",
            "U": "unconfirmed",
            "U?": "unconfirmed and doubtful",
            "D": "derived from mechanics, geometry or data",
            "A": "assumed by fiberdeck",
            "G": "given in the design file",
        }[self.value]

    @property
    def confirmed(self) -> bool:
        return self in (Mark.PRINTED, Mark.SECONDARY, Mark.DERIVED, Mark.GIVEN)


@dataclass(frozen=True)
class Reference:
    """A paper or a standard: the short name used in reports, and the full citation.

    The ids of its provisions start with ``id``.
    """

    name: str
    citation: str = ""
    id: str = ""

    def at(self, clause: str, mark: Mark) -> "Source":
        return Source(self, clause, mark)

    def equation(self, number: int | str) -> "Source":
        """An equation printed under this number."""
        return Source(self, f"Eq. {number}", Mark.PRINTED)


@dataclass(frozen=True)
class Source:
    """A place in a reference. The clause is empty where its number is not known."""

    reference: Reference
    clause: str
    mark: Mark

    def __str__(self) -> str:
        place = f"{self.reference.name}, {self.clause}" if self.clause else self.reference.name
        return f"{place} [{self.mark.value}]"
