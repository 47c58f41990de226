"""AASHTO decks against calculations written from the formula sheet alone. Kip and inches."""

from math import pi, sqrt

import numpy as np
import pytest
from deck_by_hand import (
    BARS,
    EXTRA,
    GLASS,
    STEEL,
    Deck,
    area,
    concrete_modulus,
    cracked,
    design_strength,
    glass_development,
    glass_resistance,
    layer,
    nominal,
    printed,
    top,
)
from pytest import approx
from stiffness_method import solve


def collision(moment, tension):
    return {"collision": {"moment": f"{moment} kip-ft/ft", "tension": f"{tension} kip/ft"}}


@pytest.mark.parametrize(
    ("size", "spacing", "phi"), [("#4", 9, 0.9), ("#6", 5, 0.9), ("#8", 4, None)]
)
@pytest.mark.parametrize("top_product", ["steel-60", "astm-d7957"])
def test_steel_and_hybrid_capacities(size, spacing, phi, top_product):
    """Half an inch is sacrificial, so the bottom bars lose it and the top bars do not."""
    changes = top(top_product, size, spacing) | {"geometry.sacrificial": "0.5 in"}
    changes["bars.bottom_main"] = layer("steel-60", size, spacing, cover="1 in")
    result = printed(Deck().file(changes))
    checks, A, db = result["checks"], area(size, spacing), BARS[size][0]
    for region, d in (("positive", 7.5 - db / 2), ("negative", 7 - db / 2)):
        if region == "negative" and top_product == "astm-d7957":
            expected = glass_resistance(A, d, 8.5, 5, design_strength(size))
        else:
            moment, strain = nominal(A, d, 8.5, 5, 60, STEEL)
            factor = float(np.interp(strain, [0.002, 0.005], [0.75, 0.9]))
            assert factor == phi or (phi is None and factor < 0.9)
            expected = factor * moment / 12, factor
            k, _ = cracked(A, d, STEEL / concrete_modulus(5))
            stress = checks[f"stress.{region}"]
            service = result["effects"][f"service.{region}"]["value"]
            fs, dc = 12 * service / (A * d * (1 - k / 3)), 8.5 - d
            assert (stress["demand"], stress["capacity"]) == approx((fs, 36), rel=1e-4)
            widest = 700 * 0.75 / ((1 + dc / (0.7 * d)) * fs) - 2 * dc
            assert checks[f"crack.{region}"]["capacity"] == approx(widest, rel=1e-3)
        flexure = checks[f"flexure.{region}"]
        assert (flexure["capacity"], flexure["phi"]) == approx(expected, rel=1e-3)
        least = (0.67 if f"stress.{region}" in checks else 1) * 1.6 * 0.24 * sqrt(5) * 8.5**2 / 6
        assert checks[f"minimum.{region}"]["demand"] == approx(min(least, 1.33 * flexure["demand"]))


@pytest.mark.parametrize(
    ("product", "size", "spacing", "mode"),
    [
        ("astm-d7957", "#4", 6, "bar rupture"),
        ("astm-d7957", "#5", 4, "bar rupture"),
        ("astm-d7957", "#6", 4, "concrete crushing"),
        ("astm-d7957", "#8", 4, "concrete crushing"),
        ("steel-60", "#5", 6, "steel yield"),
        ("steel-60", "#8", 3, None),
    ],
)
@pytest.mark.parametrize("tension", [2, 7])
def test_collision_with_tension(product, size, spacing, mode, tension):
    deck, A, d = Deck(), area(size, spacing), 7 - BARS[size][0] / 2
    member = deck.file(collision(12, tension) | top(product, size, spacing))
    check = printed(member)["checks"]["collision.overhang"]
    if product == "steel-60":
        moment, strain = nominal(A, d, 9, 5, 60, STEEL, tension)
        assert (strain > 60 / STEEL) == bool(mode)
        expected = moment / 12, 1
    else:
        expected = glass_resistance(A, d, 9, 5, design_strength(size), tension)
    assert (check["capacity"], check["phi"]) == approx(expected, rel=1e-4)
    assert mode in (None, check["mode"])
    assert check["demand"] == approx(12 + sum(deck.dead([39]))[0])


def cut_off(deck, changes):
    return printed(deck.file(changes))["details"]["cut-off.top_extra"]["value"]


def bundle_length(deck):
    """From the girder's centre, for one bar of the bundle's area at its design strength."""
    db = sqrt(4 * 0.62 / pi)
    return 3 + glass_development(db, design_strength("#5"), deck.fc, cb=2)


def extension(deck):
    return max(deck.h - 2.3125, 15 * 0.625, deck.spacing / 20)


@pytest.mark.parametrize("deck", [Deck(), Deck(girders=2, spacing=168)])
def test_cut_off_where_the_bundles_development_governs(deck):
    assert cut_off(deck, EXTRA) == approx(bundle_length(deck))


@pytest.mark.parametrize(
    ("deck", "moment"), [(Deck(), 25), (Deck(3, 120), 28), (Deck(2, 168, 48), 20)]
)
def test_cut_off_where_collision_governs(deck, moment):
    at = deck.overhang + np.arange(0, deck.spacing // 2, 2)
    couple = [(0, 12 * moment / deck.barrier), (deck.barrier, -12 * moment / deck.barrier)]
    hogging = deck.hogging(at, couple) + sum(deck.dead(at))
    alone, _ = glass_resistance(area("#5", 4), 6.6875, 9, 5, design_strength("#5"), 5)
    expected = np.interp(-alone, -hogging, at) - deck.overhang + extension(deck)
    assert expected > bundle_length(deck)
    assert 0 <= cut_off(deck, collision(moment, 5) | EXTRA) - expected <= 1.5


@pytest.mark.parametrize("deck", [Deck(3, 144, 66), Deck(2, 168, 60)])
def test_cut_off_where_the_vertical_force_governs(deck):
    at = deck.overhang + np.arange(0, deck.spacing // 2, 2)
    hogging = 160 / 40 * deck.hogging(at, [(0, 1.0)]) + sum(deck.dead(at))
    alone, _ = glass_resistance(area("#5", 4), 6.6875, 9, 5, design_strength("#5"))
    expected = np.interp(-alone, -hogging, at) - deck.overhang + extension(deck)
    light = collision(8, 2) | EXTRA
    assert expected > cut_off(deck, light) + 2
    force = {"collision.vertical_force": "160 kip", "collision.vertical_length": "40 ft"}
    assert 0 <= cut_off(deck, light | force) - expected <= 1.5


@pytest.mark.parametrize("deck", [Deck(2, 180, 75, 10), Deck(3, 144, 84, 10)])
def test_cut_off_where_bending_governs(deck):
    """The main bars alone must pass strength, least reinforcement, creep, fatigue and cracking."""
    A, d, ffd = area("#5", 4), 7.6875, design_strength("#5")
    k, _ = cracked(A, d, GLASS / concrete_modulus(5))
    per_moment = 12 / (A * d * (1 - k / 3))
    resistance, _ = glass_resistance(A, d, 10, 5, ffd)
    strip = (45 + 10 * (deck.overhang - 3 - 30) / 12) / 12
    crack, spread = 0.83 * GLASS * 0.028, (10 - k * d) / (d - k * d)

    def fails(at):
        (dc,), (dw,) = deck.dead([at])
        line, _ = deck.influence(at)
        live, one = (deck.trucks(line, 12, *m) / strip for m in ((), ([1],)))
        factored = max(1.25 * dc, 0.9 * dc) + max(1.5 * dw, 0.65 * dw) + 1.75 * 1.33 * live
        fs = max(per_moment * (dc + dw + 1.33 * live), 1e-9)
        return (
            max(factored, min(1.33 * factored, 1.6 * 0.24 * sqrt(5) * 10**2 / 6)) > resistance
            or per_moment * (dc + dw + 0.2 * 1.33 * live) > 0.3 * ffd
            or per_moment * (dc + dw + 1.75 * 1.15 * one) > 0.25 * ffd
            or min(1.15 * crack / fs - 2.5 * 2, 0.92 * crack / fs) < 4
            or crack / (2 * fs * spread) < 2.3125
        )

    last = max(x for x in range(3, deck.spacing // 2) if fails(deck.overhang + x))
    expected = last + 1 + extension(deck)
    assert bundle_length(deck) < expected < deck.spacing / 2
    assert cut_off(deck, EXTRA) == approx(expected, abs=1.05)


@pytest.mark.parametrize("deck", [Deck(), Deck(4, 120, 66, 10), Deck(2, 96, 60, 10)])
def test_overhang_deflection(deck):
    """By reciprocity, the tip's influence line is the deck's shape under a load at the tip."""
    places = np.arange(0, deck.width + 1, 3)
    shape = solve(deck.width, deck.supports, [(0, 1)], [], places)[1]
    line = np.interp(np.arange(deck.width + 1), places, shape)
    strip = (45 + 10 * (deck.overhang - 3 - 30) / 12) / 12
    Ec, Ig = concrete_modulus(5), deck.h**3
    times_inertia = 1.33 * deck.trucks(line, 12) / strip / Ec
    _, Icr = cracked(area("#5", 4), deck.h - 2.3125, GLASS / Ec)
    result = printed(deck.file({"provisions.overhang_deflection_limit": 300}))
    r = min(0.24 * sqrt(5) * deck.h**2 / 6 / result["effects"]["service.overhang"]["value"], 1)
    Ie = min(Icr / (1 - (1.72 - 0.72 * r) * r**2 * (1 - Icr / Ig)), Ig)
    check, fully = result["checks"]["deflection.overhang"], result["information"]
    assert fully["deflection.overhang-cracked"]["value"] == approx(times_inertia / Icr, rel=5e-3)
    assert check["demand"] == approx(times_inertia / Ie, rel=5e-3)
    assert check["capacity"] == approx(deck.overhang / 300)


@pytest.mark.parametrize(("deck", "width"), [(Deck(), 6), (Deck(3, 120, 66, 10), 12)])
@pytest.mark.parametrize("lightweight", [False, True])
def test_panel_shear(deck, width, lightweight):
    panel = {"kind": "panel", "panel.width": f"{width} ft"}
    panel["lifting"] = {"strength": "3 ksi", "straps": 4}
    if lightweight:
        panel |= {"concrete.type": "lightweight", "concrete.weight": "120 pcf"}
    checks = printed(deck.file(panel))["checks"]
    pcf, A, ffd = 120 if lightweight else 150, area("#5", 4), design_strength("#5")
    for region, cover in (("positive", 1), ("negative", 2), ("overhang", 2)):
        d = deck.h - cover - 0.3125
        k, _ = cracked(A, d, GLASS / concrete_modulus(5, pcf))
        lever = nominal(A, d, deck.h, 5, ffd, GLASS)[0] / (A * ffd)
        dv = max(lever, 0.9 * d, 0.72 * deck.h)
        capacity = 0.75 * 0.0316 * 5 * k * sqrt(5) * 12 * dv * (0.8 if lightweight else 1)
        assert checks[f"shear.{region}"]["capacity"] == approx(capacity)

    def wheels(line, clearance, spread):
        """Tyres are 20 in wide. A tandem's 12.5 kip wheels, 4 ft apart, may share a panel."""
        per_foot = max(1 / min(spread, width), 25 / 16 / min(spread + 4, width))
        tyre = np.array([0.5, *[1] * 19, 0.5]) / 20
        return 1.75 * 1.33 * per_foot * deck.trucks(np.convolve(line, tyre, "same"), clearance)

    # The sections lie 0.72 h from the design sections.
    x, inset = np.arange(deck.width + 1), 3 + 0.72 * deck.h
    slab, outer = pcf / 1000 * deck.h / 144, deck.overhang - inset
    dead = 1.25 * (slab * outer + 0.5) + 1.5 * 0.025 / 12 * (outer - deck.barrier)
    strip = (45 + 10 * (deck.overhang - 3 - 30) / 12) / 12
    live = wheels((outer - x + 0.5).clip(0, 1), 12, strip)
    assert checks["shear.overhang"]["demand"] == approx(dead + live, rel=2e-3)

    def beside(girder, side):
        line = side * deck.influence(girder + side * inset)[1]
        dc = slab * np.trapezoid(line) + 0.5 * (line[9] + line[-10])
        dw = 0.025 / 12 * np.trapezoid(line[18:-18])
        return 1.25 * dc + 1.5 * dw + wheels(line, 24, deck.spacing / 12)

    expected = max(beside(deck.supports[1], side) for side in (-1, 1))
    assert checks["shear.negative"]["demand"] == approx(expected, rel=0.01)
