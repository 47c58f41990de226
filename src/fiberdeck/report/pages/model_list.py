"""The list of models."""

from collections.abc import Iterable, Iterator, Sequence

from fiberdeck.models.registry import Family, Model
from fiberdeck.report.document import Block, Bullets, Document, Facts, Heading, Paragraph, Table
from fiberdeck.report.phrases import legend
from fiberdeck.studies.model_list import ModelList, packaged_tests, validity
from fiberdeck.units import System

UNFACTORED = "A prediction estimates what a test would show. It is not a design resistance."


def summary(result: ModelList, units: System) -> Iterator[Block]:
    for family in result.families:
        models = [model for model in result.models if model.kind == family.name]
        unit = family.measured.kind.unit(units)
        yield Heading(f"{family.title}: {family.name}, in {unit}")
        if result.detail == 2:
            yield from (_facts(model) for model in models)
            continue
        yield model_table(models)
        if result.detail == 1:
            yield from _inputs(family, units)
    yield Paragraph(f"{marks(result.models)} {UNFACTORED}")
    if result.detail < 2:
        more = "`fiberdeck models KIND` adds columns, options and tests; " * (result.detail == 0)
        yield Paragraph(f"{more}`fiberdeck models --model ID` gives a model's full citation.")


def document(result: ModelList, units: System) -> Document:
    blocks: list[Block] = [Paragraph(f"{UNFACTORED} {marks(result.models)}")]
    for family in result.families:
        blocks += [Heading(family.title), *_inputs(family, units)]
        for model in result.models:
            if model.kind == family.name:
                blocks += [Heading(model.title, 2), _facts(model)]
    return Document("Prediction models", "Sources, inputs and ranges of validity", blocks)


def model_table(models: Sequence[Model]) -> Table:
    rows = [(model.id, str(model.source), _validity(model)) for model in models]
    return Table(("Model", "Source", "Range of validity"), rows, "lll")


def marks(models: Iterable[Model]) -> str:
    """What the letters after these models' sources mean."""
    return legend(model.source.mark for model in models)


def sources(models: Sequence[Model]) -> Iterator[Block]:
    """The closing part of a report that used these models."""
    yield Heading("Models")
    yield model_table(models)
    yield Paragraph(marks(models))
    if remarks := [f"{model.id}: {model.remark}" for model in models if model.remark]:
        yield Bullets(remarks)
    yield Heading("References")
    yield Bullets(sorted({model.citation for model in models}))


def _validity(model: Model) -> str:
    return "; ".join(validity(model)) or "none stated"


def _facts(model: Model) -> Facts:
    pairs = [
        ("Model", f"{model.id}: {model.title}"),
        ("Source", str(model.source)),
        ("Citation", model.citation),
        ("Needs", ", ".join(model.inputs())),
        ("Uses if given", ", ".join(model.uses)),
        ("Valid for", _validity(model)),
        *((f"Option {o.name}", f"{', '.join(o.choices)}. {o.about}") for o in model.options),
        ("Also gives", "; ".join(f"{extra.name}, {extra.title}" for extra in model.extras)),
        ("Remark", model.remark),
    ]
    return Facts([pair for pair in pairs if pair[1]])


def _inputs(family: Family, units: System) -> Iterator[Block]:
    numbers = [(v.name, v.kind.unit(units), v.title) for v in (*family.variables, family.measured)]
    words = [
        (c.name, "", f"{c.title}: {', '.join(c.choices)}" if c.choices else c.title)
        for c in family.categories
    ]
    yield Table(("Column", "Usual unit", "Holds"), [*numbers, *words], "lll")
    if options := [(o.name, ", ".join(o.choices), o.about) for o in family.options.values()]:
        yield Table(("Option", "Choices, the default first", "Sets"), options, "lll")
    if tests := packaged_tests(family.name):
        yield Table(("Tests", "Source"), list(tests.items()), "ll")
