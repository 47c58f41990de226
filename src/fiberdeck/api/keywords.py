"""Members from keywords. The builders mirror the keys of a design file, and add no name to them."""

import inspect
import keyword
from functools import cache
from typing import Any

from fiberdeck.errors import InputError
from fiberdeck.members import kinds
from fiberdeck.members.tables.given import plain_values, with_unit_hints
from fiberdeck.results import FORMAT
from fiberdeck.schema import Table, table_of
from fiberdeck.wording import for_python


def keywords_of(table: type[Table], kind: str = "") -> dict[str, str]:
    """Each key by its keyword, which has a closing underscore where Python reserves the word."""
    keys = (key for key in table.model_fields if not (kind and key in ("format", "kind")))
    return {key + "_" * keyword.iskeyword(key): key for key in keys}


class Builder:
    """Called with a table's keys, it gives their mapping; or the member, if it has a ``kind``.

    Each table within is an attribute.
    """

    def __init__(self, table: type[Table], kind: str = "") -> None:
        self._kind, self._keys = kind, keywords_of(table, kind)
        self.__signature__ = inspect.Signature(
            [inspect.Parameter(k, inspect.Parameter.KEYWORD_ONLY, default=None) for k in self._keys]
        )
        lines = [inspect.getdoc(table) or "", ""]
        for name, key in self._keys.items():
            lines.append(f"{name}: {table.model_fields[key].description or ''}".removesuffix(": "))
            if inner := table_of(table, key):
                setattr(self, name, Builder(inner))
        self.__doc__ = "\n".join(lines)

    def __call__(self, **keys: Any) -> Any:
        data = plain_values({self._keys.get(name, name): value for name, value in keys.items()})
        if not self._kind:
            return data
        try:
            return kinds.read_member({"format": FORMAT, "kind": self._kind} | data)
        except InputError as error:
            raise for_python(with_unit_hints(error, kinds.member_class(self._kind), data)) from None


@cache
def builder_of(kind: str) -> Builder:
    return Builder(kinds.member_class(kind), kind)
