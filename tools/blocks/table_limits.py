"""The limits on tables."""

from blocks import table
from fiberdeck.files import delimited, grid, heading_rows, workbook
from fiberdeck.files.table import MAX_BYTES
from fiberdeck.studies.predictions import MAX_JSON_PREDICTIONS
from fiberdeck.studies.selection import MAX_GROUPS


def render() -> str:
    limits = {
        "File": f"{MAX_BYTES / 1e6:g} MB",
        "Rows": f"{grid.MAX_ROWS:,}",
        "Columns": f"{grid.MAX_COLUMNS:,}",
        "Cells, counting empty ones": f"{grid.MAX_CELLS:,}",
        "A line of a text file": f"{delimited.MAX_LINE:,} characters",
        "Rows searched for the headings": heading_rows.MAX_TITLE_ROWS,
        "A workbook once unpacked": f"{workbook.MAX_UNPACKED / 1e6:g} MB",
        "Text in a workbook": f"{workbook.MAX_CHARACTERS:,} characters",
        "Reading a workbook": f"{workbook.MAX_SECONDS} s and {workbook.MAX_MEMORY / 1e9:g} GB",
        "Predictions in `to_dict()`": f"{MAX_JSON_PREDICTIONS:,}",
        "Groups in `--by`": MAX_GROUPS,
    }
    return table(("What", "Limit"), limits.items())
