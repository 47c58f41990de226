"""What requests hold. A design or a table always comes by value: nothing here is a path."""

import io
import json
import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from fastapi import Depends, Query, Request
from pydantic import BaseModel, ConfigDict, Field, model_validator

from fiberdeck.api import members
from fiberdeck.errors import bad_input
from fiberdeck.files.toml import LARGEST_FILE
from fiberdeck.members.tables.member import Member
from fiberdeck.units import System

DEEPEST = 12
MOST_QUANTITIES = 5_000

Units = Annotated[
    System | None, Query(description="The units of the results; by default those of the input.")
]
OUTPUTS = "json is what the command prints with --json; page is for the web page, and may change."
Output = Annotated[Literal["json", "page", "pdf", "html"], Query(description=OUTPUTS)]


async def _content(request: Request) -> bytes:
    return await request.body()


Upload = Annotated[bytes, Depends(_content)]
UPLOAD = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}


def as_upload(content: bytes) -> io.BytesIO:
    file = io.BytesIO(content)
    file.name = "upload"
    return file


def _faults(value: Any, depth: int = 0) -> Iterator[str]:
    """Why JSON data could not stand in a design file."""
    if depth > DEEPEST:
        yield "The data is nested too deeply."
    elif isinstance(value, dict | list):
        for part in (*value, *value.values()) if isinstance(value, dict) else value:
            yield from _faults(part, depth + 1)
    elif value is None or (isinstance(value, float) and not math.isfinite(value)):
        yield "A value is null or not finite."
    elif isinstance(value, str) and value.encode(errors="replace").decode() != value:
        yield "Some text is not valid Unicode."


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _plain(cls, data: Any) -> Any:
        if cause := next(_faults(data), None):
            raise bad_input("", cause, "Correct the value, or leave its key out.")
        for key, part in data.items() if isinstance(data, dict) else ():
            if len(json.dumps(part, ensure_ascii=False)) > 2 * LARGEST_FILE:
                raise bad_input(key, "This is larger than any design file may be.", "Shorten it.")
        return data


class Design(Body):
    """A design file as data."""

    design: dict[str, Any] = Field(
        description="The file's tables and keys, by the JSON Schema of its kind."
    )


class MemberDesign(Design):
    """A deck, a panel or a beam, with its profile."""

    profile: dict[str, Any] | None = Field(
        None, description="The profile's tables and keys, in place of any that the design names."
    )

    @property
    def member(self) -> Member:
        return members.load(self.design, profile=self.profile)


class Draft(Design):
    """A design, with the file that it was read from."""

    text: str = Field("", description="The original file, whose comments and layout are kept.")


class Wanted(Body):
    """A quantity, and the unit to show it in."""

    text: str = Field(examples=["7 ft 7 in"])
    unit: str = Field(examples=["m"])


class Quantities(Body):
    quantities: list[Wanted] = Field(max_length=MOST_QUANTITIES)


class Specimen(Body):
    """One specimen, in place of a table."""

    specimen: dict[str, str | float] = Field(
        description="Each input by its name, with its unit.", examples=[{"b": "200 mm"}]
    )
