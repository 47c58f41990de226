"""The models' ids. `fiberdeck models` adds their sources, inputs, ranges and options."""

from fiberdeck.formula import Mark
from fiberdeck.models.families import KINDS, family


def render() -> str:
    items = []
    for found in map(family, KINDS):
        ids = (f"`{m.id}`{'†' * (m.source.mark is Mark.UNCONFIRMED)}" for m in found.models)
        items.append(f"- **{found.title}** (`{found.name}`): {', '.join(ids)}.")
    return "\n".join(
        [*items, "", "† Unconfirmed by any of the five studies or a secondary source."]
    )
