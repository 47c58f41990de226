"""Bad input, described by place, cause and mend."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches


def legible(text: str) -> str:
    """Text that can be written anywhere: a byte of a name that was not UTF-8 becomes U+FFFD."""
    return text if text.isascii() else re.sub("[\ud800-\udfff]", "\ufffd", text)


@dataclass(frozen=True)
class Problem:
    """One thing wrong with an input: where it is, why, and what to do about it."""

    place: str
    cause: str
    mend: str = ""
    file: str = ""

    def __str__(self) -> str:
        message = f"{self.cause} {self.mend}".strip()
        return legible(": ".join(part for part in (self.file, self.place, message) if part))


class InputError(ValueError):
    """Input that cannot be used. ``problems`` holds everything found wrong with it."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def located(self, *, file: str = "", place: str = "") -> "InputError":
        """The same error, with a file and a place on each problem that lacks them."""
        return InputError(
            *(replace(p, file=p.file or file, place=p.place or place) for p in self.problems)
        )


def bad_input(place: str, cause: str, mend: str = "") -> InputError:
    """An error with a single problem."""
    return InputError(Problem(place, cause, mend))


def suggest(word: str, choices: Iterable[str]) -> str:
    """A mend for an unknown name: the nearest choice, or else all of them."""
    names = list(choices)
    nearest = get_close_matches(word.lower()[:100], names, n=1)
    if nearest:
        return f'Did you mean "{nearest[0]}"?'
    return f"Use one of: {', '.join(names)}." if names else "Remove it."
