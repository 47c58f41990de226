"""The ``[sweep]`` table of a design file. Only the sweep command acts on it."""

from typing import Annotated

from pydantic import Field, JsonValue

from fiberdeck.schema import Choice, Table

MODES = ("design", "check", "rate")


class SweepTable(Table):
    """The cases of a design table."""

    mode: Annotated[str, Choice(*MODES)] = Field(
        "design",
        description="Design what each case leaves out, check it as it is given, or rate it.",
    )
    vary: dict[str, JsonValue] = Field(
        {}, description='By key, a list or a range: geometry.spacing = "6 ft to 12 ft by 6 in".'
    )
    table: str | None = Field(
        None, description="A CSV file or a workbook with a case in each row, from this folder."
    )
    sheet: str | None = Field(None, description="The sheet of the workbook.")
    encoding: str | None = Field(None, description="The code page of a text table, such as cp1250.")
    columns: dict[str, JsonValue] = Field(
        {}, description='By key, the heading of its column: geometry.spacing = "S (ft)".'
    )
    steady: bool = Field(
        False, description="Whether bar sizes must never grow as the span gets shorter."
    )
    plot: str | None = Field(None, description="The column of the results that the chart shows.")
