"""What the checks of decks and panels rest on where no standard gives a rule."""

from fiberdeck.formula import formula, maximum, minimum
from fiberdeck.formula.measures import Area, Force, Length, Ratio, Span, Stress
from fiberdeck.formula.provisions import A, Factor, P, S, provision, share
from fiberdeck.models import stiffness
from fiberdeck.models.punching.geometry import average_modulus, average_ratio
from fiberdeck.models.punching.research import jacobson_2005
from fiberdeck.references import AASHTO_LRFD, JACOBSON, LIU, OURS

FINISHED_COVER = provision(AASHTO_LRFD, "finished-cover", "Cover under a sacrificial layer", "", S)
ANCHORAGE = provision(
    OURS,
    "deck-anchorage",
    "Sections from which a deck's bars develop",
    "",
    A,
    "Bottom bars develop from C_x of the exterior span, and top bars from a design section. An "
    "overhang whose factored moment is under C_cr of the cracking moment does not rely on its "
    "bars.",
    C_x=share(0.4, "Place of the maximum positive moment, over the span"),
    C_cr=Factor(0.4, "Share of the cracking moment", within=(0, 1)),
)
CUT_OFF = provision(
    OURS,
    "cut-off",
    "Cut-off of the extra top bars",
    "",
    A,
    "x_0 is where the main bars suffice, and x_s the inner design section. The bars must stop "
    "before the deck's middle.",
    check=True,
    n_b=Factor(15, "Extension, in diameters"),
)
COLLISION_STRESS = provision(
    OURS, "collision-stress", "Stress that a bar must develop in a collision", "", A
)
MEAN_MODULUS = provision(
    JACOBSON,
    "mean-modulus",
    "Modulus of a mat of two products, in punching",
    average_modulus.source.clause,
    P,
    shares=[average_modulus],
)
GRID_SPLICE = provision(
    OURS,
    "grid-splice",
    "Punching at a grid's lap splice",
    "",
    A,
    "The factored wheel is at most phi V_c by Jacobson's Eq. 16, which is a fit to the mean of "
    "tests.",
    shares=[average_ratio, jacobson_2005],
    check=True,
    phi=share(0.75, "Resistance factor"),
)
PANEL_STIFFNESS = provision(
    LIU,
    "panel-inertia",
    "Effective moment of inertia of a precast panel",
    "Eq. 4.5",
    P,
    shares=[stiffness.initially_cracked],
)
LIFTING = provision(
    OURS,
    "lifting",
    "Lifting and transport of a panel",
    "",
    A,
    "With the design file's impact factors, the tension in the concrete is at most its modulus of "
    "rupture.",
    check=True,
    n_t=Factor(15, "Width that resists at a lifting point, in thicknesses"),
)


@formula("c", source=FINISHED_COVER)
def finished_cover(c_c: Length, t_s: Length) -> Length:
    """Clear cover from the finished face, with the sacrificial layer."""
    return c_c + t_s


@formula("l_c", source=CUT_OFF)
def cut_off(
    x_0: Length, d: Length, d_b: Length, S: Span, x_s: Length, l_d: Length, n_b: Ratio
) -> Length:
    """Length of the extra bars inside the exterior girder's centre."""
    return maximum(x_0 + maximum(d, n_b * d_b, S / 20), x_s + l_d)


@formula("f_fr", source=COLLISION_STRESS)
def stress_with_tension(f_M: Stress, N: Force, A_f: Area, f_f: Stress) -> Stress:
    """Stress to be developed, with the tension's part in full."""
    return f_M + (N / A_f) * (1 - f_M / f_f)


@formula("b_e", source=LIFTING)
def lifting_width(n_b: Ratio, t: Length, L_t: Span, n_t: Ratio) -> Length:
    """Width that resists it: n_t thicknesses at each lifting point, within what is carried."""
    return minimum(n_t * n_b * t, L_t)
