"""The register of provisions, with their equations and values."""

import fiberdeck
from fiberdeck.report.pages.checklist import groups, shown


def render() -> str:
    parts = []
    for title, entries in groups(fiberdeck.provisions()):
        items, last = [], ""
        for entry in entries:
            provision = entry.provision
            mark = ", ".join(filter(None, (provision.mark.value, provision.clause)))
            lines = entry.equation.splitlines()[bool(provision.rule) :]
            words = [
                f"**{provision.title}**{'†' * provision.check} `{entry.id}` [{mark}]",
                "As above." if last and provision.rule == last else provision.rule,
                "; ".join(f"`{line}`" for line in lines) + "." * bool(lines),
                ", ".join(f"`{name}` {shown(ours)}" for name, ours, _, _ in entry.factors()),
            ]
            items.append(f"- {' '.join(filter(None, words))}")
            last = provision.rule
        parts += [f"### {title}", "\n".join(items)]
    return "\n\n".join(parts)
