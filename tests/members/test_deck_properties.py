"""What holds for every deck and panel under every standard, whatever its numbers."""

import re

import pytest
from deck_by_hand import EXTRA, Deck, changed, layer, top
from designs import in_si, ratios
from pytest import approx
from random_members import CASES, random_member

import fiberdeck

CODES = [code for kind, code in CASES if kind == "deck"]
PANEL = {
    "kind": "panel",
    "panel": {"width": "8 ft", "length": "12 ft"},
    "lifting": {"strength": "3 ksi", "positions": ["2 ft", "6 ft", "10 ft"]},
}
COLLISION = {"collision": {"moment": "14 kip-ft/ft", "tension": "4 kip/ft", "level": "TL-4"}}


def in_turn(start):
    """Every standard, with decks and panels taking turns."""
    return [(("deck", "panel")[n % 2], code) for n, code in enumerate(CODES, start)]


def random_deck(kind, code, seed):
    """A seeded deck with its bars given."""
    member = random_member(kind, code, seed)
    for name, bars in member["bars"].items():
        bars |= {"size": "#5"} | ({"every": 2} if name == "top_extra" else {"spacing": "5 in"})
    return changed(member, PANEL if kind == "panel" else {})


def deck_of(kind, code, deck, changes):
    return deck.file({"code": code} | (PANEL if kind == "panel" else {}) | changes)


def demands(member):
    checks = fiberdeck.check(member).checks
    return {check.id: check.demand for check in checks if check.demand is not None}


# Each load, small and then large, and the checks on which it acts in the same sense as the rest.
WHEELS = r"flexure|creep|fatigue|stress|punching|shear|deflection"
HEAVIER = [
    ("vehicle.wheel", "16 kip", "21 kip", WHEELS),
    ("vehicle.impact", 0.3, 0.5, WHEELS),
    ("vehicle.pressure", "0 psf", "100 psf", WHEELS),
    ("loads.factors.live", 1.7, 2.3, WHEELS),
    ("loads.live_positive", "4 kip-ft/ft", "9 kip-ft/ft", WHEELS),
    ("loads.live_overhang", "4 kip-ft/ft", "9 kip-ft/ft", WHEELS + "|cut-off"),
    ("loads.wearing_surface", "0 psf", "60 psf", r"(flexure|creep|stress)\.(positive|negative)"),
    ("loads.services", "0 psf", "30 psf", r"(flexure|creep|stress)\.(positive|negative)"),
    ("barrier.weight", "0.3 klf", "0.9 klf", rf"({WHEELS}|collision.*)\.overhang|cut-off"),
    ("collision.moment", "10 kip-ft/ft", "20 kip-ft/ft", r"collision|cut-off"),
    ("collision.tension", "2 kip/ft", "8 kip/ft", r"collision|cut-off"),
    ("collision.level", "TL-3", "TL-5", r"collision|cut-off"),
    ("lifting.impact", 1.2, 2.0, r"lifting"),
]


@pytest.mark.parametrize(("kind", "code"), in_turn(1))
def test_more_load_never_lowers_a_demand(kind, code):
    for seed, (key, small, large, ids) in enumerate(HEAVIER):
        if key.startswith("lifting") and kind != "panel":
            continue
        member = changed(random_deck(kind, code, seed), COLLISION | EXTRA)
        if key.startswith("vehicle") and code.startswith("boyd"):
            member["loads"]["analysis"] = "continuous"
        before, after = (demands(changed(member, {key: value})) for value in (small, large))
        rises = {id: after[id] - before[id] for id in before if re.match(ids, id)}
        assert not [id for id, rise in rises.items() if rise < -1e-9 * abs(before[id])], key
        assert any(rises.values()) or "factors" in key, key


def optional_values(schema, node=None, path=""):
    """Each optional key of a design file, with values to try."""
    node = node or schema
    for name, field in node.get("properties", {}).items():
        key = path + name
        for option in field.get("anyOf", [field]):
            if "$ref" in option:
                option = schema["$defs"][option["$ref"].rpartition("/")[2]]
            if key in WHOLE:
                continue
            if "properties" in option and key not in NOT_READ:
                yield from optional_values(schema, option, key + ".")
            elif name not in node.get("required", []) and key not in NOT_READ:
                values = [value for value in samples(key, option) if value != field.get("default")]
                if values:
                    yield key, values


def samples(key, field):
    kind = field.get("type")
    if "enum" in field:
        return field["enum"]
    if kind == "boolean":
        return [True, False]
    if kind in ("number", "integer"):
        return [field[end] for end in ("minimum", "maximum") if end in field]
    if "x-units" in field:
        unit = field["x-units"]["us"]
        return [f"{number} {unit}" for number in (0, *MAGNITUDES.get(unit, (1, 10, 100)))]
    if kind == "array":
        values = samples(key, field["items"])
        assert values, f"Give {key} values in WHOLE, or a reason in NOT_READ."
        return [[value] for value in values]
    assert kind in ("string", "null"), f"Give {key} values in WHOLE, or a reason in NOT_READ."
    return []


MAGNITUDES = {
    "in": (0.02, 1, 30),
    "ft": (2, 15),
    "ksi": (4, 6000),
    "pcf": (110, 160),
    "kip": (12, 60),
}
PIER = {"pier": {"length": "40 ft", "strain": 0.0005}}
TEMPORARY = {"overhang": "4 ft", "barrier": {"width": "12 in", "weight": "0.4 klf"}}
SIDEWALK = {"start": "1 ft", "end": "6 ft", "weight": "80 psf"}
# The keys that mean nothing alone, each with the changes to try.
WHOLE = {
    "geometry.spacings": [{"geometry.spacing": None, "geometry.spacings": ["5 ft", "8 ft"]}],
    "geometry.overhangs": [
        {"geometry.overhang": None, "geometry.overhangs": pair}
        for pair in (["3 ft", "0 ft"], ["0 ft", "3 ft"])
    ],
    "loads.line": [{"loads.line": [{"at": at, "weight": "2 klf"}]} for at in ("0 ft", "6 ft")],
    "loads.area": [{"loads.area": [{"end": "3 ft", "weight": "400 psf", "type": "dc"}]}],
    "sidewalks": [{"sidewalks": [SIDEWALK | {"shielded": each}]} for each in (False, True)],
    "medians": [{"medians": [{"start": "1 ft", "end": "3 ft", "barrier_weight": "0.4 klf"}]}],
    "permits": [{"permits": [{"wheel": "5 kip", "escorted": each}]} for each in (False, True)],
    "stages": [{"stages": [TEMPORARY | {"girders": pair}]} for pair in ([1, 2], [2, 3])],
    "pier": [PIER],
    "bars.top_pier": [PIER | {"bars.top_pier": {"size": "#6", "between": 2}}],
    "bars.bottom_pier": [PIER | {"bars.bottom_pier": {"size": "#6", "between": 2}}],
}
NOT_READ = {
    "geometry.girders": "is required unless spacings is given",
    "geometry.overhang": "is required unless overhangs is given",
    "project": "text for the title block",
    "products": "describes the bars themselves, as the required keys do the rest of the member",
    "design": "bounds the search, and check does not search",
    "profile": "supplies other keys",
    "amend": "is tried for every provision in tests/profiles",
    "confirm": "has no bearing on a check",
    "prices": "has no bearing on a check",
    "rating": "is read by its own command",
    "compare": "is read by its own command",
    "reliability": "is read by its own command",
    "sweep": "is read by its own command",
}
# ACI 440.1R asks for a least area only while the bars would rupture first, and these keys move
# the section past the balanced ratio.
PAST_BALANCE = ("bars.bottom_main.spacing", "bars.top_main.spacing", "concrete.modulus")


def failing(kind, code):
    """A deck that fails nearly every check that it has."""
    changes = COLLISION | top("astm-d7957", "#4", 13, lap="6 in")
    changes |= {
        "bars.bottom_main": layer("astm-d7957", "#4", 13, cover="0.5 in", lap="6 in"),
        "bars.bottom_distribution": layer("steel-60", "#3", 18),
        "bars.top_distribution": layer("astm-d7957", "#3", 18),
        "provisions.overhang_deflection_limit": 1000,
    }
    return deck_of(kind, code, Deck(3, 72, 36, 6.5, 12, 4), changes)


@pytest.mark.parametrize(("kind", "code"), in_turn(0))
def test_no_optional_key_hides_a_failed_check(kind, code):
    """Whatever the verdict, since a check that vanishes might have been the only one to fail."""
    member = failing(kind, code)
    failed = {check.id for check in fiberdeck.check(member).checks if check.status == "fail"}
    assert len(failed) > 12
    hidden, tried = {}, 0
    optional = optional_values(fiberdeck.json_schema(kind))
    trials = [(key, {key: value}) for key, values in optional for value in values]
    trials += [(key, changes) for key, each in WHOLE.items() for changes in each]
    for key, changes in trials:
        try:
            result = fiberdeck.check(changed(member, changes))
        except fiberdeck.InputError:
            assert key not in WHOLE or (kind, code) != ("deck", "aashto-gfrp-2018")
            continue
        tried += 1
        gone = failed - {check.id for check in result.checks if check.status != "not-checked"}
        if key in PAST_BALANCE:
            gone = {id for id in gone if not id.startswith("minimum.")}
        if key == "method":  # The other method's ratios are shown instead.
            gone = {id for id in gone if f"strip.{id}" not in result.information}
        if gone and (gone := gone - set(result.to_dict()["waived"])):
            hidden[str(changes)] = sorted(gone)
    assert tried > 60
    assert not hidden


TIES = {
    "a wheel on the outer section": (Deck(overhang=33), {}, "geometry.overhang"),
    "a wheel on the girder": (Deck(overhang=30), {}, "geometry.overhang"),
    "a wheel on the inner section": (Deck(overhang=27), {}, "geometry.overhang"),
    "a wheel of the roadway on the girder": (Deck(overhang=42), {}, "barrier.width"),
    "the barrier's face on the section": (Deck(overhang=21), COLLISION, "barrier.width"),
    "the barrier's face on the girder": (Deck(overhang=18), COLLISION, "barrier.width"),
    "the barrier's face on the inner section": (Deck(overhang=15), COLLISION, "barrier.width"),
    "the barrier's weight on the section": (Deck(overhang=12), COLLISION, "geometry.overhang"),
    "an overhang equal to the offset": (Deck(overhang=3, barrier=0), {}, "geometry.overhang"),
    "room for one truck": (Deck(2, 96, 30), {}, "geometry.spacing"),
    "room for two trucks": (Deck(3, 108, 30), {}, "geometry.spacing"),
    "room for two trucks beside the barriers": (Deck(3, 96, 30), {}, "geometry.spacing"),
    "room for three trucks": (Deck(3, 162, 36), {}, "geometry.spacing"),
    "girders 15 ft apart": (Deck(3, 180, 48), {}, "geometry.spacing"),
    "girders an axle apart": (Deck(4, 72, 30), COLLISION | EXTRA, "geometry.spacing"),
    "two webs": (Deck(2, 132, 36), {"geometry.girder": "box"}, "geometry.spacing"),
    "8 in under a barrier": (Deck(h=8), COLLISION | EXTRA, "geometry.thickness"),
}


def outcome(member):
    try:
        result = fiberdeck.check(member)
    except fiberdeck.InputError as error:
        return [problem.place for problem in error.problems], {}
    statuses = {check.id: check.status for check in result.checks}
    return (result.verdict, len(result.warnings), statuses), ratios(result)


@pytest.mark.parametrize(
    ("tie", "kind", "code"), [(tie, *case) for n, tie in enumerate(TIES) for case in in_turn(n)]
)
def test_rounding_and_units_change_nothing(kind, code, tie):
    deck, changes, key = TIES[tie]
    member = deck_of(kind, code, deck, changes)
    table, name = key.split(".")
    inches = float(member[table][name].split()[0])
    moved = [changed(member, {key: f"{inches + error!r} in"}) for error in (-1e-9, 1e-9)]
    verdict, expected = outcome(member)
    for twin in (*moved, in_si(member)):
        found = outcome(twin)
        assert found[1] == approx(expected, rel=1e-4, abs=1e-6)
        assert found[0] == verdict
