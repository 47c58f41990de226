"""The register of provisions, with their equations and values."""

import fiberdeck
from blocks import table
from fiberdeck.report.pages.checklist import groups, shown


def render() -> str:
    parts = []
    for title, entries in groups(fiberdeck.provisions()):
        rows = []
        for entry in entries:
            provision = entry.provision
            lines = entry.equation.splitlines()[bool(provision.rule) :]
            rows.append(
                [
                    f"`{entry.id}`<br>{provision.title}{'*' * provision.check}",
                    ", ".join(filter(None, (provision.mark.value, provision.clause))),
                    "<br>".join(filter(None, [provision.rule, *(f"`{line}`" for line in lines)])),
                    "<br>".join(f"`{name}` {shown(ours)}" for name, ours, _, _ in entry.factors()),
                ]
            )
        parts += [f"### {title}", table(["Provision", "Mark, article", "Rule", "Factors"], rows)]
    return "\n\n".join(part.strip() for part in parts)
