"""Words and sentences that several pages share."""

from collections.abc import Iterable

from fiberdeck.formula import Mark


def words(key: str) -> str:
    """``bottom_main`` as "Bottom main"."""
    return key.replace("_", " ").capitalize()


def upper_first(text: str) -> str:
    return text[:1].upper() + text[1:]


def lower_first(text: str) -> str:
    return text[:1].lower() + text[1:]


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def beside(every: int | None) -> str:
    """Where added bars lie among those of their mat."""
    return "beside each bar" if every in (1, None) else f"beside 1 bar in {every}"


def rests_on(provisions: int) -> str:
    return f"Rests on {count(provisions, 'unconfirmed provision')}."


def legend(marks: Iterable[Mark]) -> str:
    """What these letters after a source mean."""
    return "; ".join(f"[{mark.value}] {mark.meaning}" for mark in dict.fromkeys(marks)) + "."


def review(work: str) -> str:
    return (
        f"An engineer of record must review this {work}. It does not certify compliance, and its "
        "provisions were not read in the printed standards."
    )
