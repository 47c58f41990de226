import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fiberdeck import InputError, units
from fiberdeck.quantities import parse_quantity

KINDS = [kind for kind in vars(units).values() if isinstance(kind, units.Kind)]
IN_PINT = {
    "in": "inch",
    "ft": "foot",
    "yd3": "yard**3",
    "in2/ft": "inch**2/foot",
    "in4": "inch**4",
    "cm2": "cm**2",
    "lb": "lbf",
    "kg": "kgf",
    "kip": "kip",
    "MN": "MN",
    "kip-ft": "kip*foot",
    "kip-ft/ft": "kip",
    "kN-m/m": "kN",
    "kNm": "kN*m",
    "kip-in2": "kip*inch**2",
    "klf": "kip/foot",
    "plf": "lbf/foot",
    "psi": "psi",
    "ksi": "ksi",
    "psf": "lbf/foot**2",
    "ksf": "kip/foot**2",
    "kPa": "kPa",
    "GPa": "GPa",
    "N/mm²": "N/mm**2",
    "pcf": "lbf/foot**3",
    "kcf": "kip/foot**3",
    "kg/m3": "kgf/m**3",
    "kN/m3": "kN/m**3",
    "1/in": "1/inch",
}


def test_units_agree_with_pint():
    registry = pint.UnitRegistry()
    for name, spelling in IN_PINT.items():
        ours = units.unit(name)
        target = registry.newton ** ours.dimension[0] * registry.mm ** ours.dimension[1]
        assert ours.size == pytest.approx(registry.Quantity(1, spelling).to(target).magnitude), name


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        ("7'-7\"", 2311.4),
        ("7 ft 7 1/2 in", 2324.1),
        ("9-1/4 IN", 234.95),
        ("9¼”", 234.95),
        ("2,31 m", 2310),
        ("0,250 m", 250),
        ("1 250 mm", 1250),
        ("1,250.5 mm", 1250.5),
        ("1.250,5 mm", 1250.5),
    ],
)
def test_lengths_as_people_type_them(text, millimetres):
    assert parse_quantity(text, units.LENGTH) == pytest.approx(millimetres)


@pytest.mark.parametrize(
    "text", ["1,250 mm", "4", "4 ksi", "4 furlongs", "inf mm", "1e999 mm", "1/0 in", ""]
)
def test_what_cannot_be_read_is_refused(text):
    with pytest.raises(InputError):
        parse_quantity(text, units.LENGTH)


_PIECES = [*"0123456789.,/-+e '\"′″¼²^·%", "ft", "in", "mm", "kip", "psf", "MPa", "nan", "inf", "٣"]


@settings(max_examples=1500)
@given(
    st.text(max_size=30) | st.lists(st.sampled_from(_PIECES), max_size=12).map("".join),
    st.sampled_from(KINDS),
)
def test_any_text_gives_a_finite_number_or_a_clear_error(text, kind):
    try:
        value = parse_quantity(text, kind)
    except InputError as error:
        problems = error.problems
        assert problems[0].cause
    else:
        assert math.isfinite(value)
