"""Independent random variables, each as a function of a standard normal one."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr

from fiberdeck.formula import Value

_FARTHEST = 37.0
"""Beyond so many standard deviations, a normal tail is too small for a float."""


@dataclass(frozen=True)
class Variable:
    """``distribution`` is ``normal``, ``lognormal`` or ``gumbel`` (of largest values)."""

    name: str
    distribution: str
    mean: float
    cov: float

    def at(self, u: Value) -> Value:
        """The value that is as likely to be exceeded as the standard normal value ``u``."""
        if self.distribution == "normal":
            return self.mean + self.mean * self.cov * u
        if self.distribution == "lognormal":
            sigma = math.sqrt(math.log1p(self.cov**2))
            return np.exp(math.log(self.mean) - sigma**2 / 2 + sigma * u)
        scale = self.mean * self.cov * math.sqrt(6) / math.pi
        reduced = -np.log(-log_ndtr(np.minimum(u, _FARTHEST)))
        return self.mean + scale * (reduced - np.euler_gamma)
