"""The levels of a load rating."""

from fiberdeck.formula.provisions import A, Factor, S, provision
from fiberdeck.references import AASHTO_LRFD, OURS

LEVELS = provision(
    AASHTO_LRFD,
    "rating",
    "Levels of a load rating",
    "",
    S,
    "The factor on live load at strength. Where a design's own is not 1.75, both levels change in "
    "proportion.",
    gamma_inventory=Factor(1.75, "At inventory level", within=(1, 3)),
    gamma_operating=Factor(1.35, "At operating level", within=(1, 3)),
)
OTHER_LEVELS = provision(
    OURS,
    "rating-levels",
    "Levels of a load rating outside AASHTO LRFD",
    "",
    A,
    "The inventory level takes the standard's own factors, and the operating level lowers those on "
    "live load in AASHTO's proportion.",
)
DESIGN_FACTOR = LEVELS["gamma_inventory"]
"""The factor of a design that the levels are stated against."""
