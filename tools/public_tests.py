"""The public databases of tests, alone and pooled with the papers' own."""

import numpy as np
from blocks import public_data
from blocks.validation_models import DATABASES

from fiberdeck.api.tables import load_specimens
from fiberdeck.models.calibrated import FORMS
from fiberdeck.studies.calibration import Calibration, calibrate_model
from fiberdeck.studies.dataset import Dataset

CREDITS = {
    "shear": "the FRP-ShearPred database of Liang et al. (doi:10.5281/zenodo.19503522)",
    "punching": "the slabs of github.com/hamza19901990/Frp_Flatslab_Shear, apparently those of "
    "Abood et al., Materials 17(16), 3964, 2024",
    "flexure": "the beams compiled by the BMCS group (github.com/bmcs-group/bmcs_cross_section)",
}
_PAPERS = {
    "shear": "Liu's (2011) lightweight panels and the beams of Thomas and Ramadass (2015)",
    "punching": "the slabs of Jacobson et al. (2005) and of the Canterbury thesis",
}


def load(kind: str) -> Dataset:
    name, columns = DATABASES[kind]
    return load_specimens(kind, public_data(name), columns=columns)


def calibrate(kind: str) -> Calibration:
    """The fit that the package ships."""
    source = f"Fitted to {CREDITS[kind]}, with {_PAPERS[kind]}"
    return calibrate_model(_pooled(kind), source)


def _pooled(kind: str) -> Dataset:
    """The database, then the papers' tests that it lacks."""
    public = load(kind)
    if kind == "shear":
        liu = load_specimens(kind, "liu-2011")
        parts = [
            (public, slice(None)),
            (liu, liu.specimens.among("concrete", "lightweight")),
            (load_specimens(kind, "thomas-ramadass-2015"), slice(None)),
        ]
        words = ("author", "shape", "concrete")
    else:
        # The database has Bank and Xi's six slabs too, but with their bar area as Ef.
        bank_xi = (public.specimens["d"] == 76) & (public.specimens["fc"] == 30)
        papers = (load_specimens(kind, name) for name in ("jacobson-2005", "canterbury"))
        parts = [(public, ~bank_xi), *((paper, slice(None)) for paper in papers)]
        words = ("shape", "fibre", "lower_bound")

    def joined(name: str) -> np.ndarray:
        return np.concatenate([data.specimens[name][rows] for data, rows in parts])

    family = public.family
    numbers = [v for v in family.variables if v.name in FORMS[kind].needs]
    columns = {
        f"{v.name} ({v.kind.si})": v.kind.convert(joined(v.name), "si")
        for v in (*numbers, family.measured)
    }
    return load_specimens(kind, columns | {name: joined(name) for name in words})
