"""Bar sizes: US numbers, Canadian M sizes, and any metric diameter."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from fiberdeck.units import INCH

_US = {
    2: (0.250, 0.049),
    3: (0.375, 0.11),
    4: (0.500, 0.20),
    5: (0.625, 0.31),
    6: (0.750, 0.44),
    7: (0.875, 0.60),
    8: (1.000, 0.79),
    9: (1.128, 1.00),
    10: (1.270, 1.27),
    11: (1.410, 1.56),
}
_CANADIAN = {
    10: (11.3, 100),
    15: (16.0, 200),
    20: (19.5, 300),
    25: (25.2, 500),
    30: (29.9, 700),
    35: (35.7, 1000),
}
_METRIC_DIAMETERS = (4, 50)

EXAMPLES = '"#5", "16 mm" or "15M"'


@dataclass(frozen=True)
class Size:
    name: str
    diameter: float
    area: float


@lru_cache(maxsize=256)
def standard_size(text: str) -> Size | None:
    """The size written as ``#5``, ``No. 5``, ``15M``, ``16 mm``, ``Ø16`` or ``D16``."""
    text = "".join(text.lower().split())
    if (us := re.fullmatch(r"(?:#|no\.?|№)(\d{1,2})", text)) and int(us[1]) in _US:
        diameter, area = _US[int(us[1])]
        return Size(f"#{int(us[1])}", diameter * INCH, area * INCH**2)
    if (canadian := re.fullmatch(r"(\d\d)m", text)) and int(canadian[1]) in _CANADIAN:
        return Size(f"{canadian[1]}M", *_CANADIAN[int(canadian[1])])
    if metric := re.fullmatch(r"[øφϕ⌀d](\d\d?)(?:mm)?|(\d\d?(?:[.,]\d)?)mm", text):
        diameter = float((metric[1] or metric[2]).replace(",", "."))
        if _METRIC_DIAMETERS[0] <= diameter <= _METRIC_DIAMETERS[1]:
            return Size(f"{diameter:g} mm", diameter, math.pi * diameter**2 / 4)
    return None
