"""The keys of a design file that a sweep can set, and the names by which people call them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from fnmatch import fnmatchcase
from typing import Any, TypeAlias, get_args, get_origin

from fiberdeck import schema, tabular
from fiberdeck.errors import bad_input
from fiberdeck.schema import value_at
from fiberdeck.tabular.headings import heading_unit, readings
from fiberdeck.units import RATIO, Kind

Path: TypeAlias = tuple[str | int, ...]

_FIXED = ("format", "kind", "units", "sweep", "compare", "reliability")
_IMPLIED = ("geometry", "loads", "bars")
"""Tables whose name may be left out of a key."""
_ALIASES = {
    "geometry.spacing": ("girder spacing",),
    "geometry.spacings": ("girder spacings",),
    "concrete.strength": ("fc", "f'c", "fc'"),
}
_RATING_ALIASES = {
    "rating.condition": ("condition factor",),
    "rating.overlay": ("overlay", "overlay thickness"),
    "rating.overlay_weight": ("overlay weight",),
    "rating.thickness_loss": ("thickness loss",),
    "rating.top_bar_loss": ("top bar loss",),
    "rating.bottom_bar_loss": ("bottom bar loss",),
    "rating.strength": ("measured strength",),
    "rating.top_cover": ("measured top cover",),
    "rating.bottom_cover": ("measured bottom cover",),
}
"""Only in a rating. A check would seem to use such a column, and would not."""
_REPLACES = {
    "spacing": ("spacings",),
    "spacings": ("girders", "spacing"),
    "overhang": ("overhangs",),
    "overhangs": ("overhang",),
    "overhang_thickness": ("overhang_thickening",),
    "overhang_thickening": ("overhang_thickness",),
}
"""Keys of a deck's geometry, and those that say the same thing in another way."""


@dataclass(frozen=True)
class Key:
    """A value of the file. ``kind`` is None for words, and ``listed`` says that it is a list."""

    path: Path
    kind: Kind | None
    listed: bool = False
    ranged: bool = False
    """Whether design may be given a range to choose from, as for a thickness."""
    whole: bool = False

    @property
    def name(self) -> str:
        return "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in self.path)[1:]

    @property
    def spellings(self) -> list[str]:
        short = [self.name.partition(".")[2]] if self.path[0] in _IMPLIED else []
        return [self.name, *short, *_ALIASES.get(self.name, ())]


@dataclass(frozen=True)
class Input:
    """What one range or column sets: a key, or all those that a name with a ``*`` stands for."""

    name: str
    keys: tuple[Key, ...]

    @property
    def first(self) -> Key:
        return self.keys[0]


class Keys:
    """Every key of a kind of member, with the products and list entries that ``data`` has."""

    def __init__(self, model: type[schema.Table], data: Mapping[str, Any], *, rating: bool) -> None:
        self.data = data
        self.all = [key for key in _keys(model, data, ()) if key.path[0] not in _FIXED]
        self.spelled = {tabular.fold(s): key for key in self.all for s in key.spellings[1:]}
        self.spelled |= {tabular.fold(key.name): key for key in self.all}
        for key in self.all if rating else ():
            self.spelled |= {tabular.fold(s): key for s in _RATING_ALIASES.get(key.name, ())}

    def recognise(self, heading: str) -> tuple[Input, str] | None:
        """The input that a heading names, and the heading's unit."""
        for name, unit in readings(heading):
            if keys := self._matching(name):
                return Input(name.lower() if "*" in name[:-1] else keys[0].name, keys), unit
        return None

    def find(self, heading: str) -> tuple[Input, str]:
        if found := self.recognise(heading):
            return found
        name = tabular.split_heading(heading)[0]
        if schema.fold(name).partition(".")[0] in _FIXED:
            raise bad_input("", f'"{name}" cannot be varied.', "Set it in the design file.")
        nearest = self.nearest(name, 0.6)
        mend = "Write the table and the key, such as concrete.strength."
        mend = f'Did you mean "{nearest.name}"?' if nearest else mend
        raise bad_input("", f'"{name[:100]}" is not a key of this design file.', mend)

    def nearest(self, heading: str, likeness: float) -> Key | None:
        name = next((n for n, unit in readings(heading) if heading_unit(unit)), heading)
        near = get_close_matches(tabular.fold(name[:100]), self.spelled, 1, likeness)
        return self.spelled[near[0]] if near else None

    def _matching(self, name: str) -> tuple[Key, ...]:
        if "*" not in name[:-1]:
            key = self.spelled.get(tabular.fold(name))
            return (key,) if key else ()
        keys = tuple(
            key
            for key in self.all
            if fnmatchcase(schema.fold(key.name), schema.fold(name).replace("[", "[[]"))
            and value_at(self.data, *key.path[:-1]) is not None
            and (isinstance(key.path[-1], str) or name.endswith("]"))
        )
        alike = len({(key.kind, key.listed) for key in keys}) == 1
        return keys if alike else ()


def _keys(model: type[schema.Table], data: Any, path: Path) -> Iterator[Key]:
    for name, field in model.model_fields.items():
        hints = [*_hints(field.annotation), *field.metadata]
        here, given = (*path, name), value_at(data, name)
        origins = {get_origin(hint) for hint in hints}
        inner = next((h for h in hints if _is_table(h)), None)
        if inner is None:
            numbers = [hint for hint in hints if isinstance(hint, schema.Number)]
            kind = RATIO if numbers else schema.kind_of(model, name)
            listed, whole = Ellipsis in hints, any(number.whole for number in numbers)
            if dict not in origins:
                yield Key(here, kind, listed, tuple in origins and not listed, whole)
            if listed and kind and isinstance(given, list | tuple):
                yield from (Key((*here, n), kind, whole=whole) for n in range(len(given)))
        elif dict in origins:
            for entry in given if isinstance(given, Mapping) else ():
                yield from _keys(inner, given[entry], (*here, str(entry)))
        elif tuple in origins:
            for index, entry in enumerate(given if isinstance(given, list | tuple) else ()):
                yield from _keys(inner, entry, (*here, index))
        else:
            yield from _keys(inner, given, here)


def _hints(hint: Any) -> Iterator[Any]:
    yield hint
    for inner in get_args(hint):
        yield from _hints(inner)


def _is_table(hint: Any) -> bool:
    return get_origin(hint) is None and isinstance(hint, type) and issubclass(hint, schema.Table)


def making_way(data: Any, names: Sequence[str]) -> Any:
    """A file's data without what these keys replace. Equal spacings keep the number of girders."""
    geometry = value_at(data, "geometry")
    replaced = {
        other for key, others in _REPLACES.items() if f"geometry.{key}" in names for other in others
    }
    if not replaced or not isinstance(geometry, Mapping):
        return data
    kept = {key: value for key, value in geometry.items() if schema.fold(str(key)) not in replaced}
    spacings = value_at(geometry, "spacings")
    if "spacings" in replaced and spacings is not None:
        kept["girders"] = 1 + (len(spacings) if isinstance(spacings, list | tuple) else 1)
    return with_value(data, ("geometry",), kept)


def with_value(data: Any, path: Sequence[str | int], value: Any) -> Any:
    """A copy with ``value`` at ``path``, which unlike a dotted key may lead through a list."""
    if not path:
        return value
    head, *rest = path
    if isinstance(head, int):
        return [with_value(v, rest, value) if n == head else v for n, v in enumerate(data)]
    if not isinstance(data, Mapping):
        return data
    key = schema.spelling(data, head)
    return {**data, key: with_value(data.get(key, {}), rest, value)}
