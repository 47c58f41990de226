"""What every design file holds, whatever its kind."""

import copy
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, PrivateAttr

from fiberdeck.errors import InputError, Problem
from fiberdeck.materials.bars import Product
from fiberdeck.materials.catalogue import completed
from fiberdeck.members.tables.fingerprint import fingerprint
from fiberdeck.members.tables.given import plain_values, with_unit_hints
from fiberdeck.quantities import parse_quantity
from fiberdeck.results import FORMAT
from fiberdeck.schema import Choice, Number, Quantity, Table, default, validate, with_values
from fiberdeck.units import LENGTH, MODULUS, STRESS, UNIT_WEIGHT, System
from fiberdeck.wording import for_python

ConcreteStrength = Annotated[float, Quantity(STRESS, "10 MPa", "150 MPa")]
Text = Annotated[str, Field(max_length=200)]

_LIGHTEST_NORMAL_CONCRETE = parse_quantity("135 pcf", UNIT_WEIGHT)
USUAL_WEIGHT = parse_quantity("150 pcf", UNIT_WEIGHT)


def as_list(value: Any) -> Any:
    """Where a list is expected, one entry may stand alone."""
    return [value] if isinstance(value, str | int | float) else value


class Project(Table):
    """For the title blocks of the report and the drawing."""

    name: Text = ""
    number: Text = ""
    designer: Text = ""
    checker: Text = ""
    date: Text = ""
    revision: Text = ""


class ConcreteTable(Table):
    """The concrete."""

    strength: ConcreteStrength = Field(description="Specified cylinder strength, f'c.")
    type: Annotated[str, Choice("normal", "lightweight")] = "normal"
    weight: Annotated[float, Quantity(UNIT_WEIGHT, "85 pcf", "175 pcf")] | None = Field(
        None, description="Unit weight with the bars. Default: 150 pcf, or 24 kN/m3 in New Zealand."
    )
    modulus: Annotated[float, Quantity(MODULUS, "8 GPa", "65 GPa")] | None = Field(
        None, description="Default: by the standard's equation."
    )
    aggregate: Annotated[float, Quantity(LENGTH, "4 mm", "50 mm")] = default(
        "0.75 in", "Maximum aggregate size."
    )

    def problems(self) -> Iterator[Problem]:
        if self.type == "lightweight" and self.weight is None:
            cause = "Lightweight concrete needs its unit weight."
            yield Problem("concrete.weight", cause, 'Add it, such as "120 pcf" or "1950 kg/m3".')
        if self.type == "normal" and self.weight and self.weight < _LIGHTEST_NORMAL_CONCRETE:
            cause = "This is too light for normal weight concrete."
            yield Problem("concrete.weight", cause, 'Correct it, or write type = "lightweight".')


class Origin(NamedTuple):
    """A member's values as they were written, and the text and the file that it was loaded from."""

    data: Mapping[str, Any]
    text: str = ""
    file: str = ""
    code_page: str = ""
    """The code page that had to be guessed, if the text's letters depend on it."""

    def warnings(self) -> Iterator[str]:
        if self.code_page:
            yield (
                "title: the file is not valid UTF-8, and its letters were read as "
                f"{self.code_page}. If the title or the comments look wrong, save the file "
                "as UTF-8."
            )
        if code_page := getattr(self.data.get("profile"), "code_page", ""):
            yield (
                f"profile: the file is not valid UTF-8, and its letters were read as {code_page}. "
                "If its names look wrong, save the profile as UTF-8."
            )


class DesignFile(Table):
    format: Annotated[int, Number(FORMAT, FORMAT, whole=True)] = Field(
        description="Write format = 1."
    )
    kind: str
    title: Text = ""
    units: Annotated[System, Choice("us", "si")] = Field(
        description='The units of the results, "us" or "si".'
    )
    project: Project = default({})
    concrete: ConcreteTable
    products: dict[str, Product] = Field({}, max_length=100)

    _origin: Origin = PrivateAttr(Origin({}))

    @classmethod
    def read(
        cls, data: Mapping[str, Any], text: str = "", file: str = "", code_page: str = ""
    ) -> Self:
        """The member that ``data`` describes. It remembers the text and the file behind it."""
        try:
            member = cls.validated(data)
        except InputError as error:
            raise error.located(file=file) from None
        member._origin = Origin(copy.deepcopy(dict(data)), text, file, code_page)
        return member

    @classmethod
    def validated(cls, data: Mapping[str, Any]) -> Self:
        return validate(cls, data)

    @property
    def origin(self) -> Origin:
        return self._origin

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """A copy with other values, such as ``{"geometry.spacing": "8 ft"}``; None unsets."""
        data = with_values(self._origin.data, {k: plain_values(v) for k, v in changes.items()})
        try:
            return self.read(data, *self._origin[1:])
        except InputError as error:
            raise for_python(with_unit_hints(error, type(self), data)) from None

    @property
    def fingerprint(self) -> str:
        """A SHA-256 hash of the values, a profile's too, whatever their order and spelling."""
        return fingerprint(self, self.kind)

    @property
    def unit_weight(self) -> float:
        """Of the concrete with its bars."""
        return self.concrete.weight or USUAL_WEIGHT

    def problems(self) -> Iterator[Problem]:
        yield from self.concrete.problems()
        for name, product in self.products.items():
            try:
                yield from completed(product).problems_at(f"products.{name}", self.units)
            except InputError as error:
                yield from error.located(place=f"products.{name}.base").problems
