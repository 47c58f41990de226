"""The stiffness of a precast panel by the curvature method, to set beside Liu's."""

from fiberdeck.codes.section import Section
from fiberdeck.formula import plain
from fiberdeck.mechanics import laws, section
from fiberdeck.mechanics.spans import Load
from fiberdeck.models.deflection.curvature import ID, INITIAL_SHARE, Condition
from fiberdeck.models.deflection.member import LoadedMember

_LEAST_LIVE = 0.01


def inertia_by_curvature(
    strip: Section, span: float, patch: float, service: float, live: float
) -> float:
    """The constant inertia that deflects as much under live load, in Liu's arrangement.

    That is an initially cracked simple span with a patch at its middle. The patch gives the
    ``live`` moment, and a uniform load the rest of the ``service`` one. If those would break the
    section, its cracked inertia stands.
    """
    given, bars = strip.concrete, strip.bars
    concrete = laws.Concrete(
        plain(given.strength),
        law="hognestad",
        modulus=plain(given.modulus),
        tensile_strength=plain(given.rupture_modulus),
    )
    layer = laws.Layer.frp(*map(plain, (strip.d, bars.area, bars.modulus, bars.guaranteed)))
    patch, live = min(patch, span), max(live, _LEAST_LIVE * plain(strip.cracking_moment))
    member = LoadedMember(
        section.Section.rectangle(plain(strip.b), plain(strip.h), concrete, [layer]),
        [span],
        [Load(live / (span / 4 - patch / 8), (span - patch) / 2, (span + patch) / 2)],
        8 * max(service - live, 0) / span**2,
        condition=Condition(INITIAL_SHARE),
    )
    if member.failure_factor <= 1:
        return float(plain(strip.cracked_inertia))
    return float(member.average_inertia(1.0, member.deflections(ID)[0]))
