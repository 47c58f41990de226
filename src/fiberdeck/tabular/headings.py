"""Headings as people write them: ``b (mm)``, ``f'c [MPa]``, ``Vu_kN``, ``ρf, %``."""

import re
import unicodedata
from functools import lru_cache

from fiberdeck.units import Unit, find_unit

_LONGEST = 120
_PRIMES = str.maketrans(dict.fromkeys("′’‘´`ʹ", "'"))
_BRACKETED = re.compile(r"(.*?\S)\s*[(\[{]([^()\[\]{}]*)[)\]}][\s*:]*")
_GLOSS = re.compile(r"(?<=[A-Za-zα-ω])[ /]+[\u3040-\ud7af]+")
"""A symbol's name in Chinese, Japanese or Korean, as in ``ρf/配筋率``."""
_PLAIN = {"-", "–", "—", "fraction", "ratio"}
_OF_INSTRUMENTS = {
    **dict.fromkeys(("μm/m", "um/m", "μstrain", "ustrain", "μin/in"), (1e-6, (0, 0))),
    **dict.fromkeys(("μm", "um"), (1e-3, (0, 1))),
    "dan": (10.0, (1, 0)),
}


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """A name without its letter case, spaces and punctuation. Primes and slashes count."""
    text = unicodedata.normalize("NFKC", name.translate(_PRIMES)).casefold()
    kept = (char for char in text if unicodedata.category(char) != "Cf")
    return re.sub(r"[\s_.,:*$\\(){}\[\]–-]", "", "".join(kept)) or text.strip()


def heading_unit(text: str) -> Unit | None:
    """The unit that a heading or a row of units names. A dash names a plain ratio."""
    name = text.strip().strip("()[]{}").strip().replace("_", " ").replace("\\%", "%")
    name = re.sub(r"(?i)^([kmg]) (?=n\b|pa\b)", r"\1", name)
    if name.lower() in _PLAIN:
        return Unit("-", 1.0, (0, 0))
    if special := _OF_INSTRUMENTS.get(name.casefold()):
        return Unit(name, *special)
    return find_unit(name) if re.search(r"[^\W\d]|[%‰\"']", name) else None


def readings(heading: str) -> list[tuple[str, str]]:
    """Each way to read a heading as a name and a unit, the likeliest first."""
    text = " ".join(heading.replace("（", "(").replace("）", ")").split())
    if len(text) > _LONGEST:
        return [(text, "")]
    if (bare := _GLOSS.sub("", text)) != text:
        return [*readings(bare), (text, "")]
    if found := _BRACKETED.fullmatch(text):
        split = (found[1], found[2].strip())
        return [split, (text, "")] if heading_unit(split[1]) else [(text, ""), split]
    splits = (
        (text[: gap.start()], text[gap.end() :])
        for gap in re.finditer(r"(?<=.)(?:[ _,/]+(?:in )?|(?=%))", text)
    )
    # V_n is a nominal strength, not a force in newtons.
    units = (s for s in splits if s[1] not in {"n", "k", *_PLAIN} and heading_unit(s[1]))
    return [(text, ""), *units]


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit, or "" for none: ``("b", "mm")`` from ``b (mm)`` or ``b_mm``."""
    return next((r for r in readings(heading) if heading_unit(r[1])), (heading.strip(), ""))
