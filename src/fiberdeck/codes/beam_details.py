"""What the checks of beams rest on where no standard gives a rule."""

from fiberdeck.formula import formula, maximum, minimum
from fiberdeck.formula.measures import Force, Length, LineLoad, Moment, Ratio, Span
from fiberdeck.formula.provisions import A, fixed, provision, share
from fiberdeck.references import OURS

SHEAR_SECTION = provision(
    OURS,
    "shear-section",
    "Section for a beam's shear",
    "",
    A,
    "A beam whose shear span is under n_d effective depths is deep, and outside the standards.",
    n_d=fixed(2.5, "Shear span of a deep beam, over d"),
)
NO_STIRRUPS = provision(
    OURS,
    "stirrups-needed",
    "Shear at which a beam needs stirrups",
    "",
    A,
    "V_r is the factored resistance.",
    check=True,
    C_v=share(0.5, "Shear allowed without stirrups, over the resistance"),
)
ANCHORAGE = provision(OURS, "beam-anchorage", "Length in which a beam's bars develop", "", A)
UNCRACKED_GROWTH = provision(
    OURS,
    "uncracked-growth",
    "Minimum long-term deflection",
    "",
    A,
    "A span that has cracked deflects with time by no less than if it had not.",
)


@formula("V_u", source=SHEAR_SECTION)
def shear_at_section(V_0: Force, w_u: LineLoad, b_s: Length, d: Length, L: Span) -> Force:
    """Shear at d from the support's face; a point load in between still counts."""
    return V_0 - w_u * minimum(b_s / 2 + d, L / 4)


@formula("V_lim", source=NO_STIRRUPS)
def shear_without_stirrups(V_r: Force, C_v: Ratio) -> Force:
    """Maximum factored shear of a beam with no stirrups."""
    return C_v * V_r


@formula("l_a", source=ANCHORAGE)
def past_end_support(x: Length, M_r: Moment, V_u: Force, l_e: Length) -> Length:
    """Length for the bottom bars: from the maximum moment, and no more than the shear allows."""
    return minimum(x, M_r / V_u) + l_e


@formula("l_b", source=ANCHORAGE)
def bonded_length(C: Ratio, l_0: Length) -> Length:
    """Length that bond needs, with no minimum; C is the factor for lightweight concrete."""
    return C * maximum(l_0, 0)
