"""Refitting the `fiberdeck` model on a table of tests."""

from collections.abc import Mapping

from fiberdeck.api.tables import TableLike, load_specimens
from fiberdeck.errors import bad_input, suggest
from fiberdeck.files.output import PathLike, check_target, write_file
from fiberdeck.models.calibrated import FITTED, FORMS, PUBLISHED
from fiberdeck.studies.calibration import Calibration, calibrate_model


def calibrate(
    kind: str,
    table: TableLike,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    write: PathLike | None = None,
    form: str | None = None,
) -> Calibration:
    """Fit the model of shear or punching to a table, read as `predict` reads it.

    ``write`` names a TOML file for the fit, which `predict` and `evaluate` take as
    ``calibration``. ``form`` is ``"published"`` or ``"fitted"``; by default the tests decide.
    """
    if kind.strip().lower() not in FORMS:
        raise bad_input("kind", f'"{kind}" has no calibrated model.', suggest(kind, FORMS))
    if form is not None and (form := form.strip().lower()) not in (PUBLISHED, FITTED):
        raise bad_input("form", f'"{form}" is not known.', f"Use {PUBLISHED} or {FITTED}.")
    data = load_specimens(kind, table, columns=columns, sheet=sheet, encoding=encoding)
    result = calibrate_model(data, form=form)
    if write is not None:
        from fiberdeck.files.calibration import ENDINGS, fit_text

        check_target(write, ENDINGS, [data.table.name])
        write_file(write, fit_text(result.fit))
    return result
