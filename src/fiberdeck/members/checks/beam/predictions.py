"""What tests suggest of the shear that a beam's concrete carries. It is information only."""

from fiberdeck.formula import plain
from fiberdeck.members.checks.beam.body import Body
from fiberdeck.members.checks.beam.shear import is_deep
from fiberdeck.members.checks.estimates import beside_the_code
from fiberdeck.members.result import Amount
from fiberdeck.models import calibrated, families
from fiberdeck.units import FORCE, LENGTH, RATIO

_ARCH_ACTION = (
    "tottori-wakui-1993",
    "razaqpur-isgor-2006",
    "nehdi-2007",
    "razaqpur-spadea-2010",
    "csa-s806-12",
    "thomas-ramadass-2015",
)
_SAND_LIGHTWEIGHT = 0.85


def predictions(body: Body, span: float) -> dict[str, Amount]:
    """For the bottom bars, on the web's width and without stirrups, at the shear ``span``."""
    section, concrete, note = body.sections["positive"], body.concrete, body.note
    b, d, fc, modulus = section.web, section.d, concrete.strength, section.bars.modulus
    rho = note("rho_w", plain(section.bars.area) / (plain(b) * plain(d)), RATIO)
    nominal = body.rules.shear(section, body.bending["positive"][1]).of(concrete)
    density = _SAND_LIGHTWEIGHT if concrete.lightweight else 1.0
    estimate = calibrated.shear(b, d, note("a", span, LENGTH), fc, rho, modulus, density)
    amounts = beside_the_code("shear", plain(nominal), estimate, estimate.outside)
    if not is_deep(span, plain(d)):
        return amounts
    family = families.family("shear")
    columns = {"b": b, "d": d, "h": section.h, "a": span, "fc": fc, "Ef": modulus, "rho": rho}
    kind = "lightweight" if concrete.lightweight else "normal"
    specimen = family.specimens(
        {name: plain(value) for name, value in columns.items()} | {"concrete": kind}
    )
    for name in _ARCH_ACTION:
        model = family.model(name)
        prediction = model.run(specimen)
        outside = "; ".join(n.text for n in prediction.notes if n.level == "range")
        title = f"Shear with arch action, {model.source.reference.name.partition(', as given')[0]}"
        amounts[f"shear.{name}"] = Amount.of(
            title, prediction.values[0], FORCE, outside and f"It is {outside}."
        )
    return amounts
