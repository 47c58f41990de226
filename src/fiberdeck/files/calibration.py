"""The TOML file that holds a fit of the `fiberdeck` model."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Annotated

from pydantic import Field

from fiberdeck.errors import InputError, Problem, bad_input
from fiberdeck.files.output import PathLike, check_target
from fiberdeck.files.toml import check_replaceable, read_toml
from fiberdeck.models.calibrated import FITTED, FORMS, PUBLISHED, RESCALED, Fit
from fiberdeck.models.registry import Model
from fiberdeck.results import FORMAT
from fiberdeck.schema import Choice, Number, Table, fold, validate

ENDINGS = (".toml",)
_Count = Annotated[int, Number(1, 1e9, whole=True)]
_Size = Annotated[float, Number(0, 1e9)]
_AGAIN = "Write the file again with `fiberdeck calibrate`."


class _Scale(Table):
    factor: Annotated[float, Number(1e-6, 1e6)]
    low: Annotated[float, Number(0, 1)]
    high: Annotated[float, Number(1, 1e9)]
    tests: Annotated[int, Number(0, 1e9, whole=True)]


class _File(Table):
    format: Annotated[int, Number(FORMAT, FORMAT, whole=True)]
    kind: Annotated[str, Choice(*FORMS)]
    factor: Annotated[float, Number(1e-6, 1e6)]
    exponents: dict[str, _Size]
    low: Annotated[float, Number(0, 1)]
    high: Annotated[float, Number(1, 1e9)]
    widening: Annotated[float, Number(0, 2)]
    ranges: dict[str, list[_Size]]
    tests: _Count
    groups: _Count
    source: str = Field(max_length=2000)
    form: Annotated[str, Choice(FITTED, PUBLISHED)] = FITTED
    scales: dict[str, _Scale] = Field(default_factory=dict)

    def problems(self) -> Iterator[Problem]:
        form = FORMS[self.kind]
        ranged = [variable.name for variable in form.ranged]
        for table, names in (("exponents", form.exponents), ("ranges", ranged)):
            if set(getattr(self, table)) != set(names):
                yield Problem(table, f"A {self.kind} fit has {', '.join(names)}.", _AGAIN)
        subgroups = RESCALED[self.kind].subgroups
        if self.form == PUBLISHED and set(self.scales) != set(subgroups):
            yield Problem("scales", f"The published form needs {' and '.join(subgroups)}.", _AGAIN)
        for name, exponent in form.exponents.items():
            if self.exponents.get(name, 0) > exponent.most:
                yield Problem(f"exponents.{name}", f"It is more than {exponent.most:g}.", _AGAIN)
        for name, ends in self.ranges.items():
            if len(ends) != 2 or ends[0] > ends[1]:
                yield Problem(f"ranges.{name}", "A range is [minimum, maximum].", _AGAIN)


def check_fit_target(path: PathLike) -> None:
    """Refuse, before any work, a place for a fit that holds some other kind of file."""
    check_target(path, ENDINGS)
    check_replaceable(path, "a calibration", lambda top: "exponents" in top)


def read_model(path: PathLike, kind: str) -> Model:
    """The model of a saved fit, which must be of this kind."""
    content = read_toml(path)
    try:
        if not any(fold(key) == "exponents" for key in content):
            raise bad_input("", "This is not a calibration.", _AGAIN)
        saved = validate(_File, content)
        if saved.kind != kind:
            cause = f"This is a fit for {saved.kind}, not {kind}."
            raise bad_input("kind", cause, "Name another file, or leave it out.")
    except InputError as error:
        raise error.located(file=str(path)) from None
    scales = {name: dict(scale) for name, scale in saved.scales.items()}
    return Fit.from_file(dict(saved) | {"scales": scales}).model()


def fit_text(fit: Fit) -> str:
    import tomlkit

    heading = f"# The fiberdeck model of {fit.kind}, from `fiberdeck calibrate`. Ranges are in mm "
    heading += 'and MPa,\n# with rho as a fraction. The form "published" uses [scales], and the '
    heading += 'form "fitted"\n# uses factor, low, high, widening and [exponents].\n'
    return heading + tomlkit.dumps({"format": FORMAT, **asdict(fit)})
