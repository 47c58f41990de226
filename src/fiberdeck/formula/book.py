"""The provisions as one member has them: ours, with a profile's amendments and waivers."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from fiberdeck.formula.core import Formula, Traced
from fiberdeck.formula.measures import Value
from fiberdeck.formula.provisions import Provision, Setting
from fiberdeck.formula.sources import Source
from fiberdeck.records import changed

T = TypeVar("T")


class Book:
    """``amended`` holds factors in N and mm, and ``waived`` reasons, each by a provision's id."""

    def __init__(
        self,
        amended: Mapping[str, Mapping[str, float]] | None = None,
        waived: Mapping[str, str] | None = None,
    ) -> None:
        self.amended, self.waived = amended or {}, waived or {}
        self._provisions: dict[str, Provision] = {}
        self._applied: dict[int, tuple[Any, Any]] = {}

    def __getitem__(self, provision: Provision) -> Provision:
        id = provision.id
        if id in self.amended and id not in self._provisions:
            self._provisions[id] = replace(provision, amended=self.amended[id])
        return self._provisions.get(id, provision)

    def __call__(
        self, formula: Formula[...], *values: Value, under: Provision | None = None
    ) -> Value:
        """An equation worked under its own provision, or under one that shares it.

        The parameters that ``values`` leave over take that provision's factors of the same name.
        """
        source = under or formula.source
        assert isinstance(source, Provision)
        assert source is formula.source or formula in source.shares
        settings = self[source].settings
        rest = formula.parameters[len(values) :]
        result = formula(*values, **{name: settings[name] for name in rest if name in settings})
        return changed(result, source=under) if under and isinstance(result, Traced) else result

    @property
    def is_changed(self) -> bool:
        return bool(self.amended)

    def applied(self, record: T) -> T:
        """A setting, or a constant record of settings such as a vehicle, as amended."""
        if not self.is_changed:
            return record
        if id(record) not in self._applied:
            self._applied[id(record)] = record, self._with_amendments(record)
        found: T = self._applied[id(record)][1]
        return found

    def _with_amendments(self, node: Any) -> Any:
        if isinstance(node, Setting):
            return self[node.provision][node.name]
        if isinstance(node, tuple):
            return tuple(map(self._with_amendments, node))
        if isinstance(node, dict):
            return {key: self._with_amendments(value) for key, value in node.items()}
        if is_dataclass(node) and not isinstance(node, type | Source):
            parts = {each.name: getattr(node, each.name) for each in fields(node)}
            return replace(node, **self._with_amendments(parts))
        return node

    def waiver(self, source: Source | None) -> str | None:
        """The reason for which the provision is set aside, if it is."""
        return self.waived.get(source.id) if isinstance(source, Provision) else None


UNAMENDED = Book()
