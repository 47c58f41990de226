"""Deflection as a kind of prediction."""

from fiberdeck import units
from fiberdeck.models import variables as common
from fiberdeck.models.registry import Family
from fiberdeck.models.specimens import Variable

MEASURED = Variable("delta_test", "measured deflection", units.LENGTH, 0.001, 2000)

FAMILY = Family(
    "deflection",
    "Deflection",
    (common.WIDTH, common.HEIGHT, common.DEPTH),
    common.CATEGORIES,
    (),
    MEASURED,
    (),
)
