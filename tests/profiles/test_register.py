"""The register holds all that a check cites, and a profile reaches all that the register holds."""

from functools import cache

import pytest
from designs import data

import fiberdeck
from fiberdeck.codes.beams import BEAM_CODES
from fiberdeck.codes.register import equations, register
from fiberdeck.formula import Mark, Provision
from fiberdeck.formula.provisions import Setting
from fiberdeck.formula.worked import lineage
from fiberdeck.loads.collision import LEVELS

FIBRES = {
    name: {"material": name, "strength": "200 ksi", "modulus": "12000 ksi"}
    for name in ("afrp", "cfrp")
}
WALL = {"moment": "16 kip-ft/ft", "wall_moment": "18 kip-ft", "height": "36 in"}
HOOKED = {"bars.top_main.hooked": True, "bars.top_main.lap": "40 in", "geometry.overhang": "26 in"}
PIER = {"pier.length": "30 ft", "bars.top_pier": {}}
WALK = {"start": "18 in", "end": "9 ft", "weight": "75 psf", "shielded": True}
HEAVY = {
    "bars.bottom_main.size": "#9",
    "bars.bottom_main.spacing": "3 in",
    "barrier.weight": "2 klf",
}
BALANCED = {"geometry.girders": 2, "geometry.spacing": "6 ft", "geometry.overhang": "5 ft"}
WEB = {"bars.stirrups.size": "#5", "bars.stirrups.spacing": "2 in", "bars.stirrups.legs": 4}
LONG_TERM = {"code": "aashto-gfrp-2018", "provisions.long_term_limit": 240}
PLATE = {"loads.analysis": "plate", "geometry.girders": 3, "plate.cracking": "cracked"}
END_BARS = {"bars.top_end": {"size": "#5", "every": 1, "zone": "6 ft"}}
OF_A_RATING = ("aashto-lrfd.rating", "fiberdeck.rating-levels")
"""No check uses these. tests/rating amends them."""
VARIANTS = [
    ("beaver-creek", PLATE),
    ("steel-deck", PLATE | END_BARS | {"code": "nzta-2013", "loads.vehicle": None}),
    ("beaver-creek", {"loads.live_positive": "6 kip-ft/ft"}),
    (
        "beaver-creek",
        {
            "collision": WALL | {"level": "TL-4"},
            "bars.top_main.hooked": True,
            "barrier.width": "14 in",
        },
    ),
    (
        "steel-deck",
        {
            "permits": [{"wheel": "30 kip"}],
            "loads.line": [{"at": "0 in", "weight": "1 klf"}],
            "bars.top_main.spacing": "4 in",
        },
    ),
    *(("tee-beam", LONG_TERM | {"loads.live": live}) for live in ("0.5 klf", "1.2 klf", "4 klf")),
    ("steel-deck", {"sidewalks": [WALK, WALK | {"start": "29 ft", "end": "36.5 ft"}]}),
    ("steel-deck", BALANCED | {"permits": [{"wheel": "30 kip"}]}),
    (
        "steel-deck",
        HEAVY
        | {"permits": [{"wheel": "30 kip"}], "loads.line": [{"at": "0 in", "weight": "1 klf"}]},
    ),
    ("steel-deck", {"geometry.thickness": "20 in", "geometry.girders": 8}),
    (
        "steel-deck",
        {
            "collision": {
                "moment": "5 kip-ft/ft",
                "wall_moment": "5 kip-ft",
                "height": "36 in",
                "level": "TL-1",
            }
        },
    ),
    (
        "beaver-creek",
        {
            "bars.top_main.lap": "40 in",
            "products.cfrp": FIBRES["cfrp"],
            "bars.top_distribution.product": "cfrp",
        },
    ),
    (
        "beaver-creek",
        {
            "code": "nzta-2013",
            "loads.vehicle": None,
            "loads.analysis": "continuous",
            "barrier.weight": "2 klf",
        },
    ),
    ("beaver-creek", {"code": "boyd-1997-asd", "loads.vehicle": None}),
    ("tee-beam", WEB | {"code": "aashto-gfrp-2018"}),
    ("tee-beam", WEB | {"code": "aci-440.11-22"}),
    ("tee-beam", {"code": "aci-440.1r-15", "loads.fatigue": 0.5}),
    ("beaver-creek", {"loads.pedestrians": "some", "provisions.exposed": False}),
    ("beaver-creek", {"loads.pedestrians": "many", "barrier.line_load": True}),
    ("beaver-creek-design", PIER | {"pier.strain": 0.0005}),
    ("steel-deck", PIER | HOOKED),
    *(("steel-deck", {"loads.vehicle": name}) for name in ("cl-625", "lm2")),
    ("empirical-deck", {"bars.bottom_main.product": "epoxy-60"}),
    ("empirical-deck", {"barrier.continuous": False, "bars.top_main.product": "epoxy-60"}),
    ("steel-deck", {"loads.analysis": "aashto-table", "permits": [{"wheel": "30 kip"}]}),
    ("steel-deck", {"kind": "panel", "panel.width": "8 ft", "lifting.strength": "3 ksi"}),
    ("collision-deck", {"bars.top_main.hooked": True}),
    ("steel-deck", {"collision": WALL | {"level": "TL-4", "segment": "end"}}),
    *(
        ("steel-deck", {"collision": WALL | {"level": level, "height": height}})
        for level in LEVELS
        for height in {"MASH-TL-4": ["36 in", "40 in"], "MASH-TL-5": ["42 in", "50 in"]}.get(
            level, ["36 in"]
        )
    ),
    (
        "boyd-load-factor",
        {
            "provisions.doubly_reinforced": True,
            "bars.bottom_main.product": "steel-60",
            "bars.top_main.product": "steel-60",
        },
    ),
    *(
        (name, {})
        for name in (
            "beaver-creek",
            "hybrid-deck",
            "grid-deck",
            "lightweight-panel",
            "new-zealand-deck",
            "boyd-allowable-stress",
            "boyd-load-factor",
            "skewed-bridge",
        )
    ),
    *((name, {"code": code}) for name in ("tee-beam", "one-way-slab") for code in BEAM_CODES),
    ("tee-beam", {"bars.stirrups": None}),
    (
        "one-way-slab",
        {"code": "aci-440.1r-15", "concrete.type": "lightweight", "concrete.weight": "120 pcf"},
    ),
    *(
        (
            "one-way-slab",
            {
                "code": "aci-440.1r-06",
                "products": FIBRES,
                "bars.bottom.product": name,
                "bars.transverse.product": name,
                "provisions.exposed": exposed,
            },
        )
        for name in (*FIBRES, "astm-d7957")
        for exposed in (True, False)
    ),
]


def built(variant):
    try:
        return fiberdeck.check(data(*variant))
    except fiberdeck.InputError:
        return fiberdeck.check(fiberdeck.design(data(*variant)).member)


@cache
def results():
    return [built(variant) for variant in VARIANTS]


@cache
def readers():
    """By id and factor, the results whose working shows it. They are the ones to try first."""
    found = {}
    for result in results():
        steps = list(lineage([each for check in result.checks for each in check.work]))
        values = [x for step in steps for x in (*step.arguments.values(), *step.using)]
        values += [x for check in result.checks for x in check.using]
        for key in {(x.provision.id, x.name) for x in values if isinstance(x, Setting)}:
            found.setdefault(key, []).append(result)
    return found


@cache
def users():
    found = {}
    for result in results():
        for provision in {p for check in result.checks for p in check.provisions}:
            found.setdefault(provision.id, []).append(result)
    return found


def numbers(result):
    checks = [(check.id, check.demand, check.capacity, check.notes) for check in result.checks]
    amounts = [each.value for each in (*result.effects.values(), *result.details.values())]
    return checks, amounts, list(result.warnings)


def test_every_source_of_a_check_is_a_provision_or_mechanics():
    cited, shared = set(), {each for p in register().values() for each in p.shares}
    for check in (check for result in results() for check in result.checks):
        own = (value.source for value in lineage(check.work) if value.formula not in shared)
        cited |= {check.provision, *own}
    cited = {source for source in cited if source and source.mark not in (Mark.DERIVED, Mark.GIVEN)}
    assert {s for s in cited if not isinstance(s, Provision) or s.id not in register()} == set()


def test_every_provision_is_used_and_says_something():
    # One only warns, and the other acts only just past the cracking moment.
    assert set(register()) - set(users()) == {
        *OF_A_RATING,
        "fiberdeck.beam-deflection",
        "fiberdeck.uncracked-growth",
    }
    assert [p.id for p in register().values() if not p.rule and not equations(p)] == []


def amendable():
    for id, provision in register().items():
        if id in OF_A_RATING:
            continue
        yield from ((id, name) for name, factor in provision.factors.items() if not factor.is_fixed)


@pytest.mark.parametrize(("id", "name"), list(amendable()))
def test_an_amendment_changes_a_result(id, name):
    factor = register()[id].factors[name]
    beams = [result for result in results() if result.member.kind == "beam"]
    low, high = factor.limits
    for result in (*readers().get((id, name), ()), *users().get(id, beams)):
        # A lower limit may not be raised above its upper one.
        for value in (0.8 * high if name == "rho_min" else high, low):
            entry = {name: factor.written(value * factor.size, 3)}
            try:
                amended = fiberdeck.check(result.member.changed({"amend": {id: entry}}))
            except fiberdeck.InputError:
                continue
            if numbers(amended) != numbers(result):
                return
    pytest.fail("No result depends on it.")


@pytest.mark.parametrize("id", [id for id, provision in register().items() if provision.check])
def test_a_waiver_sets_aside_its_own_checks_and_no_others(id):
    result = next(r for r in users()[id] if any(c.provision == register()[id] for c in r.checks))
    own = {check.id for check in result.checks if check.provision == register()[id]}
    waived = fiberdeck.check(result.member.changed({"amend": {id: {"waived": "Owner's letter"}}}))
    assert {check.id for check in waived.waived} == own | {check.id for check in result.waived}
    assert all("Owner's letter" in waived[each].notes[0] for each in own)
    assert {check.id for check in waived.checks} == {check.id for check in result.checks}


def test_our_own_values_as_amendments_change_nothing():
    amend = {}
    for id, name in amendable():
        amend.setdefault(id, {})[name] = register()[id].factors[name].written(digits=15)
    for result in results():
        same = fiberdeck.check(result.member.changed({"amend": amend}))
        ratios = ([check.ratio or 0 for check in each.checks] for each in (same, result))
        assert next(ratios) == pytest.approx(next(ratios), rel=1e-9)
