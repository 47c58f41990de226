"""What holds for seeded random beams under every standard."""

import numpy as np
import pytest
from designs import in_si, ratios
from pytest import approx

import fiberdeck
from fiberdeck.codes.beams import BEAM_CODES
from fiberdeck.schema import with_values

every_code = pytest.mark.parametrize("code", BEAM_CODES)


def beams(code, count, spans=(1, 2, 3)):
    """In whole inches, with loads on supports, on their faces and at midspan, where ties arise."""
    for seed in range(count):
        rng = np.random.default_rng([seed, list(BEAM_CODES).index(code)])
        shape = str(rng.choice(["rectangle", "rectangle", "tee", "slab"]))
        lengths = 12 * rng.integers(5, 24, rng.choice(spans))
        width, supports = int(rng.choice([0, 8, 16])), np.cumsum([0, *lengths])
        places = [*supports, *(supports[1:] - width // 2), *(supports[1:] - lengths // 2)]
        places += [*(supports[:-1] + 20), *rng.integers(1, supports[-1], 3)]
        main = {"product": "astm-d7957", "size": "#8", "cover": "2 in"}
        rows = int(rng.integers(1, 3))
        main |= {"spacing": "6 in"} if shape == "slab" else {"count": 3 * rows, "rows": rows}
        other = {"product": "astm-d7957", "size": "#4", "spacing": "6 in"}
        geometry = {
            "spans": [f"{length // 12} ft" for length in lengths],
            "shape": shape,
            "width": f"{rng.integers(12, 30)} in",
            "depth": f"{rng.choice([15, 18, 26])} in",
            "support_width": f"{width} in",
        }
        if shape == "tee":
            geometry |= {"flange_width": "42 in", "flange_thickness": "4 in"}
        points = [
            {"at": f"{at} in", "dead": f"{rng.integers(12)} kip", "live": f"{rng.integers(9)} kip"}
            for at in rng.choice(places, rng.integers(4))
        ]
        uniform = {name: f"{rng.uniform(0, 1.2):.2f} klf" for name in ("dead", "live")}
        yield (
            rng,
            {
                "format": 1,
                "kind": "beam",
                "code": code,
                "units": "us",
                "concrete": {"strength": "5 ksi"},
                "geometry": geometry,
                "loads": uniform | {"points": points, "fatigue": 1},
                "provisions": {"deflection_limit": 360, "long_term_limit": 240},
                "bars": {"bottom": main, "transverse" if shape == "slab" else "stirrups": other}
                | ({"top": main} if len(lengths) > 1 else {}),
            },
        )


def assert_no_lower(before, after, but=()):
    later = {check.id: check for check in after.checks}
    for check in before.checks:
        topic = check.id.partition(".")[0]
        if check.ratio is None or topic in but:
            continue
        if topic == "development":
            # Its section follows the peak, so the length available may grow too.
            assert check.status == "pass" or later[check.id].status == "fail"
        else:
            assert later[check.id].ratio >= check.ratio * (1 - 1e-9), check.id


def one_more(rng, beam, kind):
    length = sum(12 * int(span.split()[0]) for span in beam["geometry"]["spans"])
    size = rng.choice([0.01, 1, 15])
    if rng.random() < 0.3:
        return {f"loads.{kind}": f"{float(beam['loads'][kind].split()[0]) + size / 10} klf"}
    point = {"at": f"{rng.uniform(0, length)} in", kind: f"{size} kip"}
    return {"loads.points": [*beam["loads"]["points"], point]}


@every_code
def test_more_live_load_lowers_no_demand(code):
    for rng, beam in beams(code, 12):
        more = with_values(beam, one_more(rng, beam, "live"))
        assert_no_lower(fiberdeck.check(beam), fiberdeck.check(more))


@every_code
def test_more_dead_load_on_a_simple_span_lowers_no_demand(code):
    """Deflection counts from the dead load's, so cracks that this opens leave less to add."""
    for rng, beam in beams(code, 8, spans=[1]):
        more = with_values(beam, one_more(rng, beam, "dead"))
        but = "deflection", "deflection-long-term"
        assert_no_lower(fiberdeck.check(beam), fiberdeck.check(more), but)


@every_code
def test_long_term_deflection_grows_through_cracking(code):
    _, beam = next(beams(code, 1, spans=[1]))
    shape = {"spans": ["20 ft"], "shape": beam["geometry"]["shape"], "depth": "26 in"}
    beam = with_values(beam, {f"geometry.{key}": value for key, value in shape.items()})
    found = [
        fiberdeck.check(beam | {"loads": {"dead": f"{w} klf"}})["deflection-long-term.span-1"].ratio
        for w in np.geomspace(0.5, 2.5, 20)
    ]
    assert found == sorted(found)


OPTIONAL = {
    "provisions.exposed": False,
    "provisions.environment_factor": 1,
    "provisions.sustained_stress": 1,
    "provisions.fatigue": False,
    "provisions.crack_width": "1 mm",
    "provisions.bond_coefficient": 0.5,
    "provisions.long_term_factor": 0,
    "provisions.bottom_cover": "10 mm",
    "provisions.shrinkage_share": 0.5,
    "loads.sustained": 0,
    "loads.tributary": "3 in",
    "geometry.end_length": "0 in",
    "concrete.modulus": "9000 ksi",
}


@every_code
def test_only_a_named_waiver_turns_a_failed_check_into_an_unchecked_one(code):
    for _, beam in beams(code, 2):
        beam = with_values(beam, {"loads.live": "20 klf"})
        failed = {check.id for check in fiberdeck.check(beam).checks if check.status == "fail"}
        assert failed
        for key, value in OPTIONAL.items():
            result = fiberdeck.check(with_values(beam, {key: value}))
            assert failed - ratios(result).keys() <= {check.id for check in result.waived}, key


def assert_the_same(first, second):
    assert ratios(second) == approx(ratios(first), rel=1e-6, abs=1e-9)
    assert (second.verdict, len(second.warnings)) == (first.verdict, len(first.warnings))
    places = ([amount.at for amount in each.effects.values()] for each in (first, second))
    assert next(places) == approx(next(places), abs=0.01)


@every_code
def test_a_rounding_error_or_a_change_of_units_changes_nothing(code):
    for rng, beam in beams(code, 12):

        def nudged(text, rng=rng):
            number, unit = text.split()
            return f"{float(number) * (1 + float(rng.choice([-1e-14, 1e-14])))!r} {unit}"

        changes = {
            "geometry.spans": [nudged(span) for span in beam["geometry"]["spans"]],
            "geometry.depth": nudged(beam["geometry"]["depth"]),
            "loads.points": [p | {"at": nudged(p["at"])} for p in beam["loads"]["points"]],
        }
        exact = fiberdeck.check(beam)
        assert_the_same(exact, fiberdeck.check(with_values(beam, changes)))
        assert_the_same(exact, fiberdeck.check(in_si(beam)))


@every_code
def test_feet_and_metres_give_one_design(code):
    search = {"least_spacing": "3 in", "greatest_spacing": "12 in", "spacing_step": "1 in"}
    for _, beam in beams(code, 4):
        beam["design"] = search | {"sizes": ["#4", "#6", "#8"]}
        beam["bars"] = {
            name: {key: bars[key] for key in bars.keys() - {"size", "count", "spacing"}}
            for name, bars in beam["bars"].items()
        }
        us, si = fiberdeck.design(beam), fiberdeck.design(in_si(beam))
        assert ratios(si) == approx(ratios(us), rel=1e-6, abs=1e-9)
        assert us.ok == bool(us.design.layouts)
