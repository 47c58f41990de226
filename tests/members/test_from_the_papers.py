"""New Zealand decks and grids against calculations written from the papers alone. N and mm."""

from math import sqrt

import numpy as np
import pytest
from deck_by_hand import Deck, changed, glass_resistance, layer, printed
from designs import INCH, KIP, KSI
from pytest import approx
from stiffness_method import solve

H, FC, D, AREA = 250, 40, 250 - 50 - 12.5, 460 * 1000 / 125
MODULUS, STRENGTH, EC = 58_000, 0.7 * 1025, 4700 * sqrt(40)
DEAD = (24 * 0.25 + 1.5 + 0.25) / 1000
# The wheel, the gauge, the contact area, and the factor at the ultimate limit state.
HN, HO = (60e3, 1800, (500, 200), 2.25), (120e3, 2100, (900, 600), 1.49)


def new_zealand(span, changes=None):
    bars = {"product": "mateen-bar-gii", "size": "25 mm", "spacing": "125 mm"}
    member = {
        "format": 1,
        "kind": "deck",
        "code": "nzta-2013",
        "units": "si",
        "geometry": {
            "girders": 4,
            "spacing": f"{span} mm",
            "overhang": "1500 mm",
            "thickness": f"{H} mm",
            "girder": "precast-i",
            "flange": "450 mm",
        },
        "concrete": {"strength": f"{FC} MPa"},
        "barrier": {"width": "400 mm", "weight": "6 kN/m"},
        "bars": {
            "bottom_main": bars | {"cover": "50 mm"},
            "top_main": bars | {"cover": "50 mm"},
            "bottom_distribution": bars | {"spacing": "200 mm"},
            "top_distribution": bars,
        },
    }
    return printed(changed(member, changes or {}))


def simple_span(span, first, dead, live):
    """The greatest moment, in kN-m/m, of a vehicle with HN vehicles in the 3 m lanes beside it."""
    x, centre = np.meshgrid(np.linspace(0, span, 201), np.arange(-3000, span + 3000, 10.0))
    moment = (dead * DEAD + live * 1.3 * 3.5e-3) * x * (span - x) / 2
    for lane, (wheel, gauge, *_) in ((-3000, HN), (0, first), (3000, HN)):
        for at in (centre + lane - gauge / 2, centre + lane + gauge / 2):
            line = np.minimum(at * (span - x), x * (span - at)).clip(0) / span
            moment += live * 1.3 * wheel * line / 1000
    return moment.max() / 1000


@pytest.mark.parametrize("span", [1800, 2500, 3600])
def test_new_zealand_loads(span):
    effects = new_zealand(span)["effects"]
    normal, overload = (simple_span(span, each, 1.35, each[3]) for each in (HN, HO))
    assert effects["strength.positive"]["value"] == approx(max(normal, overload), rel=4e-3)
    assert effects["service.positive"]["value"] == approx(simple_span(span, HN, 1, 1.35), rel=4e-3)
    alone = new_zealand(span, {"loads.factors.overload": 0.5})["effects"]
    assert alone["strength.positive"]["value"] == approx(normal, rel=4e-3)
    assert overload > normal


@pytest.mark.parametrize(("clearance", "governs"), [(600, HN), (250, HO)])
def test_new_zealand_overhang(clearance, governs):
    """One vehicle against the barrier, without its uniform load, at both design sections."""
    given = {
        "vehicle": {"overhang_clearance": "250 mm", "pressure": "0 kPa", "presence": [1.0]},
        "overload": {"overhang_clearance": f"{clearance} mm", "pressure": "0 kPa"},
    }

    def hogging(points, uniform=()):
        return -solve(10_500, range(1500, 9001, 2500), points, uniform, [1350, 1650])[0] / 1000

    deck = hogging([(200, 6), (10_300, 6)], [(0, 10_500, 6e-3)])
    surfacing = hogging([], [(400, 10_100, 1.75e-3)])
    wheel, gauge, _, factor = governs
    live = hogging([(650, wheel / 1000), (650 + gauge, wheel / 1000)])
    expected = max(1.35 * (deck + surfacing) + factor * 1.3 * live)
    demand = new_zealand(2500, given)["checks"]["flexure.overhang"]["demand"]
    assert demand == approx(expected, rel=1e-3)


def test_new_zealand_checks():
    result = new_zealand(2500)
    checks, rho = result["checks"], AREA / (1000 * D)
    beta1, crushing = 0.85 - 0.05 * (FC - 28) / 7, 0.003 * MODULUS
    balanced = 0.85 * beta1 * FC / STRENGTH * crushing / (crushing + STRENGTH)
    ff = sqrt(crushing**2 / 4 + 0.85 * beta1 * FC * crushing / rho) - crushing / 2
    assert rho > 1.4 * balanced
    moment = AREA * ff * (D - AREA * ff / (0.85 * FC * 1000) / 2) / 1e6
    assert checks["flexure.positive"]["capacity"] == approx(0.65 * moment)

    n_rho = rho * MODULUS / EC
    k = sqrt(2 * n_rho + n_rho**2) - n_rho
    per_moment = 1e6 / (AREA * D * (1 - k / 3))
    service, live = simple_span(2500, HN, 1, 1.35), simple_span(2500, HN, 0, 1.35)
    opening = 2 * per_moment * service / MODULUS * (H - k * D) / (D - k * D)
    Icr, Ig = 1000 * (k * D) ** 3 / 3 + n_rho * 1000 * D**3 * (1 - k) ** 2, 1000 * H**3 / 12
    r = (0.62 * sqrt(FC) * Ig / (H / 2) / 1e6 / service) ** 3
    Ie = r * min(rho / (5 * balanced), 1) * Ig + (1 - r) * Icr
    # Two wheels of neighbouring lanes, 1.2 m apart, wherever they bend the span most.
    x, at = np.meshgrid(np.linspace(0, 2500, 101), np.arange(0, 2500, 10.0))
    sag = 3.5 * x * (2500**3 - 2 * 2500 * x**2 + x**3) / 24
    for wheel in (at, at + 1200, at - 1800):
        a, b = np.minimum(x, wheel).clip(0), (2500 - np.maximum(x, wheel)).clip(0)
        sag += 60e3 * a * b * (2500**2 - a**2 - b**2) / (6 * 2500)
    expected = {
        "creep.positive": (per_moment * DEAD * 2500**2 / 8e3, 0.2 * STRENGTH),
        "stress.positive": (per_moment * live, 0.75 * STRENGTH),
        "crack.positive": (opening * 1.4 * sqrt(62.5**2 + 62.5**2), 0.35),
        "deflection.positive": (1.35 * 1.3 * sag.max() / (EC * Ie), 2.5),
        "cover.top": (50, 50),
    }
    for id, pair in expected.items():
        assert (checks[id]["demand"], checks[id]["capacity"]) == approx(pair, rel=4e-3), id


@pytest.mark.parametrize(("id", "vehicle"), [("wheel", HN), ("overload", HO)])
def test_new_zealand_punching_by_el_gamal(id, vehicle):
    wheel, _, patch, factor = vehicle
    d = D - 12.5
    rho = (AREA / D + 460 * 5 / (D - 25)) / 2000
    b0 = 2 * sum(patch) + 4 * d
    strength = 0.33 * sqrt(FC) * b0 * d * 0.5 * (rho * 58) ** (1 / 3) * (1 + 8 * d / b0)
    check = new_zealand(2500)["checks"][f"punching.{id}"]
    assert check["demand"] == approx(factor * 1.3 * wheel / 1000)
    assert check["capacity"] == approx(0.75 * strength / 1000, rel=1e-3)


def grid_deck(deck, changes=None):
    main, cross = layer("grid", "i-bar", 4, cover="1 in"), layer("grid", "cross-rod", 4)
    bars = {f"{face}_main": main for face in ("top", "bottom")}
    bars |= {f"{face}_distribution": cross for face in ("top", "bottom")}
    product = {"base": "jacobson-grid", "strength": "80 ksi"}
    return printed(deck.file({"products.grid": product, "bars": bars} | (changes or {})))["checks"]


@pytest.mark.parametrize(("inches", "tested"), [(8, True), (11, False)])
def test_a_grid(inches, tested):
    """Jacobson's Table 2, with Eq. 14 and 16. The cross bars lie at the depth of the main bars."""
    checks, d = grid_deck(Deck(spacing=78, h=inches)), inches - 1.75
    rho = (0.3221 * 4750 + 0.1963 * 6920) / (4750 + 6920) / (4 * d)
    u, depth = (2 * (20 + 10) + 12 * d) * INCH, d * INCH
    strength = 4.5 * (rho * 5 * KSI) ** (1 / 3) / depth**0.25 * u * depth
    splice = checks["punching-splice.wheel"]
    assert splice["capacity"] == approx(0.75 * strength / KIP, rel=1e-3)
    assert splice["demand"] == approx(1.75 * 1.2 * 1.33 * 16)
    assert ("punching.wheel" in checks) != tested
    expected = glass_resistance(3 * 0.3221, d, inches, 5, 0.7 * 80, modulus=4750)
    flexure = checks["flexure.positive"]
    assert (flexure["capacity"], flexure["phi"]) == approx(expected, rel=1e-3)
    assert checks["distribution.bottom"]["demand"] == approx(
        0.67 * 3 * 0.3221 * 4750 / 6920, rel=1e-3
    )
