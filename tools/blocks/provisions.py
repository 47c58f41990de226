"""The register of provisions, with their equations and values."""

from collections.abc import Iterator

import fiberdeck
from fiberdeck.report.pages.checklist import groups, shown
from fiberdeck.studies.checklist import Entry

_WORTH_A_REFERENCE = 55
"""Characters of equations that a provision must share with an earlier one to refer to it."""


def _lines(entry: Entry) -> list[str]:
    return entry.equation.splitlines()[bool(entry.provision.rule) :]


def _equations(entry: Entry, earlier: list[Entry]) -> Iterator[str]:
    """Those that an earlier provision has too are named by their symbols."""
    lines = _lines(entry)
    shared = {other.id: [line for line in lines if line in _lines(other)] for other in earlier}
    like = max(shared, key=lambda id: len("".join(shared[id])), default="")
    repeated = shared[like] if len("".join(shared.get(like, ()))) >= _WORTH_A_REFERENCE else []
    if repeated:
        symbols = ", ".join(f"`{line.partition(' = ')[0]}`" for line in repeated)
        yield f"For {symbols} see `{like}`."
    if own := [line for line in lines if line not in repeated]:
        yield "; ".join(f"`{line.replace('  (in ', '  (')}`" for line in own) + "."


def render() -> str:
    parts = []
    earlier: list[Entry] = []
    for title, entries in groups(fiberdeck.provisions()):
        items, last = [], ""
        for entry in entries:
            provision = entry.provision
            mark = ", ".join(filter(None, (provision.mark.value, provision.clause)))
            words = [
                f"**{provision.title}**{'†' * provision.check} `{entry.id}` [{mark}]",
                "As above." if last and provision.rule == last else provision.rule,
                *_equations(entry, earlier),
                ", ".join(f"`{name}` {shown(ours)}" for name, ours, _, _ in entry.factors()),
            ]
            items.append(f"- {' '.join(filter(None, words))}")
            earlier.append(entry)
            last = provision.rule
        parts += [f"### {title}", "\n".join(items)]
    return "\n\n".join(parts)
