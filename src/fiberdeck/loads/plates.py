"""What a plate analysis assumes, and the rules for the bars that follow from it."""

from fiberdeck.formula import formula, maximum
from fiberdeck.formula.measures import Length, Moment, Ratio
from fiberdeck.formula.provisions import A, Factor, U, fixed, provision
from fiberdeck.references import OURS, WOOD_ARMER

_SHARE = (0.01, 1)

PLATE = provision(
    OURS,
    "plate",
    "The deck as a plate",
    "",
    A,
    "The deck is a thin, linear elastic plate on line girders, with no membrane force. Whole "
    "vehicles stand on their tyre patches, each at its own worst place along the span. The slab's "
    "own weight acts on rigid girders, and all other load on the flexible deck.",
    nu=fixed(0.2, "Poisson's ratio"),
)
AVERAGE = provision(
    OURS,
    "plate-average",
    "Averaging of a plate's moments",
    "",
    A,
    "Moments are averaged along the bridge, over n_h structural depths.",
    n_h=Factor(2, "Length of the average, in depths", within=(1, 4)),
)
CRACKING = provision(
    OURS,
    "plate-cracking",
    "Stiffness of a cracked plate",
    "",
    A,
    "Once cracked, the whole slab keeps these shares of its stiffness, according to its bottom "
    "bars, and their geometric mean in twist.",
    f_x=Factor(0.08, "Across the bridge, with FRP", within=_SHARE),
    f_y=Factor(0.05, "Along the bridge, with FRP", within=_SHARE),
    f_xs=Factor(0.25, "Across the bridge, with steel", within=_SHARE),
    f_ys=Factor(0.15, "Along the bridge, with steel", within=_SHARE),
)
END_ZONE = provision(
    OURS,
    "end-zone",
    "End zones of a plate",
    "",
    A,
    "An end zone reaches up to n_S girder spacings from the end. End bars are laid as far as the "
    "usual bars fail a check, and no further apart than the moments are averaged over.",
    check=True,
    n_S=fixed(1.5, "Maximum reach of an end zone, in girder spacings"),
)
DESIGN_MOMENTS = provision(
    WOOD_ARMER,
    "design-moments",
    "Moments for the bars of a plate",
    "",
    U,
    "From the moments that act together in one combination, the bottom bars take M_x + |M_xy| and "
    "M_y + |M_xy|. Where one is negative it becomes zero, and the other takes M_xy squared over "
    "the first's moment in place of |M_xy|. The top bars take the same of -M_x and -M_y. The "
    "factors k give that as a sum. With skewed bars the moments are the components along them.",
)


@formula("M", source=DESIGN_MOMENTS)
def on_the_bars(
    k_x: Ratio, M_x: Moment, k_y: Ratio, M_y: Moment, k_xy: Ratio, M_xy: Moment
) -> Moment:
    """A load's part in the Wood-Armer moment."""
    return k_x * M_x + k_y * M_y + k_xy * M_xy


@formula("s_max", source=END_ZONE)
def end_bar_spacing(l_m: Length, s: Length) -> Length:
    """Maximum spacing of end bars."""
    return maximum(l_m, s)
