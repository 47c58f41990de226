"""Write the signatures that editors read, of the member builders and the model functions.

Those are made from the tables and the registry when they are first used. `make docs` runs this.
"""

import textwrap
from pathlib import Path

from fiberdeck.api.functions import function_name, inputs_of
from fiberdeck.api.keywords import keywords_of
from fiberdeck.members import kinds
from fiberdeck.models.families import KINDS, family
from fiberdeck.schema import table_of

PATH = Path(__file__).parents[1] / "src" / "fiberdeck" / "api" / "signatures.pyi"
HEAD = """\
# For editors. Written by tools/write_stub.py.
# fmt: off
# ruff: noqa: E702
from collections.abc import Iterator
from typing import Any

from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.deck.file import Deck, Panel
"""


def _wrapped(items, joint, indent):
    text = f"{joint} ".join(item.replace(" ", "~") for item in items)
    lines = textwrap.wrap(text, 100 - indent, break_on_hyphens=False)
    return [" " * indent + line.replace("~", " ").rstrip(";") for line in lines]


def _call(names, returns):
    items = ["def __call__(self", "*", *(f"{name}: Any = ..." for name in names)]
    items[-1] += f") -> {returns}: ..."
    first, *rest = _wrapped(items, ",", 8)
    return [first[4:], *rest]


def _table(table, classes, kind=""):
    keys = keywords_of(table, kind)
    inner = {name: table_of(table, key) for name, key in keys.items()}
    attributes = [f"{name}: {_table(each, classes)}" for name, each in inner.items() if each]
    call = _call(keys, table.__name__ if kind else "dict[str, Any]")
    body = "\n".join([*_wrapped(attributes, ";", 4), *call])
    name = f"_{table.__name__}"
    while body not in classes and name in classes.values():
        name += "_"
    return classes.setdefault(body, name)


def text():
    classes, names = {}, []
    for kind in kinds.KINDS:
        names.append(f"{kind}: {_table(kinds.member_class(kind), classes, kind)}")
    for kind in KINDS:
        found, one = family(kind), f"_{kind.title()}Model"
        classes["\n".join(_call([*inputs_of(found), "options"], "Any"))] = one
        models = _wrapped([f"{function_name(model)}: {one}" for model in found.models], ";", 4)
        classes["\n".join([*models, f"    def __iter__(self) -> Iterator[{one}]: ..."])] = f"{one}s"
        names.append(f"{kind}: {one}s")
    parts = (f"class {name}:\n{body}" for body, name in classes.items())
    return "\n".join([HEAD, *parts, "", *names, ""])


if __name__ == "__main__":
    PATH.write_text(text(), encoding="utf-8")
