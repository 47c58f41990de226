"""The design file of a beam or a one-way slab."""

from collections.abc import Iterator

from fiberdeck.errors import Problem
from fiberdeck.members.tables.beam.tables import BeamTables
from fiberdeck.members.tables.beam.validation import beam_problems


class Beam(BeamTables):
    """A beam or a one-way slab with FRP bars, on simple or continuous spans."""

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from beam_problems(self)
