"""What pydantic finds wrong, in our own words. Its messages are never shown."""

from collections.abc import Iterator, Sequence

from pydantic_core import ErrorDetails

from fiberdeck.errors import InputError, Problem

_KINDS = {
    "tuple": "a list in square brackets",
    "list": "a list in square brackets",
    "set": "a list in square brackets",
    "bool": "true or false",
    "string": "text in quotes",
    "int": "a whole number",
    "float": "a number",
    "finite": "a number",
}
_BOUNDS = {"gt": "more than", "ge": "at least", "lt": "less than", "le": "at most"}
_KEY = "[key]"


def causes(errors: Sequence[ErrorDetails]) -> Iterator[ErrorDetails]:
    """Without the complaint that a list is too short once its bad entries are left out."""
    parents = {error["loc"][:end] for error in errors for end in range(len(error["loc"]))}
    return (e for e in errors if not (e["type"] == "too_short" and e["loc"] in parents))


def place_of(path: Sequence[int | str]) -> str:
    """Such as ``loads.points[2].at``. Lists count from 1."""
    if path and path[-1] == _KEY:
        path = [*path[:-2], str(path[-2])]
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(parts).removeprefix(".")


def explain(error: ErrorDetails, place: str, table: str = "") -> list[Problem]:
    """``table`` says how a table is written, where that is not as in TOML."""
    if isinstance(raised := error.get("ctx", {}).get("error"), InputError):
        return list(raised.located(place=place).problems)
    if not table and error["type"] == "tuple_type" and isinstance(error.get("input"), dict):
        mend = f"Write [[{place}]] above each entry, with double brackets."
        return [Problem(place, "This is one table, where a list is needed.", mend)]
    table = table or f"a table, such as [{place}] or {{ key = value }}"
    return [Problem(place, *_cause_and_mend(error, table))]


def _cause_and_mend(error: ErrorDetails, table: str) -> tuple[str, str]:
    about, given = error.get("ctx", {}), error.get("input")
    most, least = about.get("max_length"), about.get("min_length")
    match error["type"]:
        case "missing":
            return "This is missing.", "Add it."
        case "extra_forbidden":
            return "This key is not known.", "Check its spelling, or remove it."
        case "json_invalid":
            return "This is not valid JSON.", f"Send {table}."
        case "too_long":
            return f"There are more entries than the limit of {most:,}.", "Remove some of them."
        case "too_short":
            return "The list has too few entries.", f"Give at least {least:,}."
        case "string_too_long":
            return f"The text is longer than the limit of {most:,} characters.", "Shorten it."
        case "string_too_short":
            return "The text is too short.", f"Write at least {least:,} characters."
        case "string_unicode":
            return "The text holds a character that cannot be read.", "Type it again."
        case "literal_error" | "enum":
            choices = about["expected"].replace("'", "").replace(" or ", ", ")
            return f'"{str(given)[:100]}" is not known.', f"Use one of: {choices}."
    if error["type"] == "invalid_key" or error["loc"][-1:] == (_KEY,):
        return "This key is not text.", "Write it in quotes."
    if bound := next((name for name in _BOUNDS if name in about), None):
        return f"{given} is not allowed here.", f"It must be {_BOUNDS[bound]} {about[bound]}."
    kinds = _KINDS | {"model": table, "dict": table}
    expected = kinds.get(error["type"].partition("_")[0])
    if expected and not error["type"].endswith("_mismatch"):
        return "This value is of the wrong kind.", f"Write {expected}."
    return "This value is not allowed here.", "Correct it, or leave its key out."
