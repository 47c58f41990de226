"""A million specimens through a model, with its checks and notes, against bare NumPy."""

from collections.abc import Iterator

import numpy as np
from harness import Ratio, best_time

from fiberdeck.models.families import family

SPECIMENS = 1_000_000
RANGES = {
    "b": (150, 1000),
    "d": (100, 900),
    "a": (2300, 5000),
    "fc": (25, 80),
    "Ef": (40e3, 150e3),
    "rho": (0.003, 0.025),
}


def measure() -> Iterator[Ratio]:
    random = np.random.default_rng(0)
    columns = {name: random.uniform(*ends, SPECIMENS) for name, ends in RANGES.items()}
    b, d, _, fc, modulus, rho = columns.values()
    shear = family("shear")

    def bare() -> np.ndarray:
        root = np.sqrt(fc)
        rho_n = rho * modulus / (4700 * root)
        return 0.4 * root * b * d * (np.sqrt(2 * rho_n + rho_n**2) - rho_n)

    def ours(model: str) -> np.ndarray:
        return shear.model(model).run(shear.specimens(columns)).values

    np.testing.assert_allclose(ours("aci-440.1r-06"), bare())
    against, theirs = "ACI 440.1R shear as a bare NumPy expression", best_time(bare, 9)
    for model, aim in (("aci-440.1r-06", 3), ("hoult-2008", 40)):
        seconds = best_time(lambda model=model: ours(model), 9)
        yield Ratio(f"A million specimens through {model}", against, seconds, theirs, aim)
