"""The table of models, and their options."""

from blocks import table
from fiberdeck.models.registry import KINDS, family
from fiberdeck.report.pages.model_list import marks
from fiberdeck.studies.model_list import validity


def render() -> str:
    parts = []
    for found in map(family, KINDS):
        rows = [
            (f"`{m.id}`", m.source, ", ".join(m.inputs()), "; ".join(validity(m)), m.remark)
            for m in found.models
        ]
        parts += [
            f"### {found.title}: `{found.name}`",
            table(("Model", "Source", "Needs", "Range of validity", "Remark"), rows),
            marks(found.models),
        ]
        if options := [
            (f"`{option.name}`", ", ".join(f"`{c}`" for c in option.choices), option.about)
            for option in found.options.values()
        ]:
            parts.append(table(("Option", "Choices, the default first", "Sets"), options))
    return "\n\n".join(parts)
