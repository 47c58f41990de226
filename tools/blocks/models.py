"""The models with their sources. `fiberdeck models` adds their inputs, ranges and options."""

from blocks import table
from fiberdeck.models.families import KINDS, family
from fiberdeck.report.pages.model_list import marks


def render() -> str:
    parts = []
    families = [family(kind) for kind in KINDS]
    for found in families:
        rows = [(f"`{m.id}`", f"{m.source} {m.remark}".strip()) for m in found.models]
        parts += [f"### {found.title}: `{found.name}`", table(("Model", "Source, remarks"), rows)]
    return "\n\n".join([*parts, marks([model for found in families for model in found.models])])
