"""Seeded members of every kind under every standard."""

import numpy as np

import fiberdeck

CASES = [
    (kind, code)
    for kind in ("deck", "panel", "beam")
    for code in fiberdeck.json_schema(kind)["properties"]["code"]["enum"]
]
FRP = {
    material: {"material": material, "strength": strength, "modulus": modulus}
    for material, strength, modulus in (
        ("gfrp", "150 ksi", "8700 ksi"),
        ("bfrp", "160 ksi", "8000 ksi"),
        ("cfrp", "280 ksi", "20000 ksi"),
        ("afrp", "200 ksi", "11000 ksi"),
    )
}


def random_deck(rng, kind):
    spacing = rng.uniform(6, 10)
    products = [str(rng.choice([*FRP, "steel-60", "epoxy-60", "stainless-60"])) for _ in range(2)]
    member = {
        "geometry": {
            "girders": int(rng.integers(3, 7)),
            "spacing": f"{spacing:.2f} ft",
            "overhang": f"{spacing * rng.uniform(0.3, 0.45):.2f} ft",
            "thickness": f"{rng.uniform(9, 11) + 3 * (kind == 'panel'):.2f} in",
            "sacrificial": f"{rng.choice([0, 0.25])} in",
            "girder": str(rng.choice(["steel", "precast-i"])),
            "flange": f"{rng.uniform(12, 24):.1f} in",
        },
        "loads": {"wearing_surface": f"{rng.uniform(0, 40):.0f} psf"},
        "barrier": {"width": "22 in", "weight": "0.45 klf"},
        "provisions": {"doubly_reinforced": bool(rng.integers(2)), "crack_width": "0.7 mm"},
        "bars": {
            "bottom_main": {"product": products[0], "cover": "1.5 in"},
            "top_main": {"product": products[1], "cover": "2.25 in"},
            "bottom_distribution": {"product": products[int(rng.integers(2))]},
            "top_distribution": {"product": products[1]},
        },
    }
    if rng.integers(2):
        member["collision"] = {"moment": "14 kip-ft/ft", "tension": "4 kip/ft", "level": "TL-4"}
        member["bars"]["top_extra"] = {}
    if kind == "panel":
        member |= {"panel": {"width": "8 ft"}, "lifting": {"strength": "3 ksi"}}
    return member


def random_beam(rng):
    shape, count = str(rng.choice(["rectangle", "tee", "slab"])), int(rng.integers(1, 4))
    slab, product = shape == "slab", str(rng.choice(list(FRP)))
    spans = rng.uniform(10, 14, count) * (1 if slab else 1.8)
    main = {"product": product, "cover": "2 in"} | (
        {} if slab else {"rows": int(rng.integers(1, 3))}
    )
    geometry = {"spans": [f"{span:.1f} ft" for span in spans], "shape": shape, "width": "18 in"}
    geometry["depth"] = f"{rng.uniform(9, 11) * (1 if slab else 2.8):.1f} in"
    if shape == "tee":
        geometry |= {"flange_width": "40 in", "flange_thickness": f"{rng.uniform(2, 5):.1f} in"}
    scale = 0.1 if slab else 1
    point = {"at": "7 ft", "dead": f"{4 * scale} kip", "live": f"{6 * scale} kip"}
    return {
        "geometry": geometry,
        "loads": {
            "dead": f"{0.8 * scale} klf",
            "live": f"{scale} klf",
            "points": [point],
            "fatigue": 0.3,
        },
        "bars": {"bottom": main, "transverse" if slab else "stirrups": {"product": product}}
        | ({"top": main} if count > 1 else {}),
    }


def random_member(kind, code, seed):
    rng = np.random.default_rng([seed, CASES.index((kind, code))])
    concrete = {"strength": f"{rng.uniform(5, 8):.1f} ksi"}
    if rng.random() < 0.25:
        concrete |= {"type": "lightweight", "weight": "122 pcf"}
    member = random_beam(rng) if kind == "beam" else random_deck(rng, kind)
    if rng.integers(2):
        names = [*FRP, "steel-60", "epoxy-60", "stainless-60"]
        bars = [{"product": name, "per_weight": f"{rng.uniform(1, 5):.2f} /lb"} for name in names]
        member["prices"] = {"concrete": "400 /yd3", "placing": "0.2 /ft", "bars": bars}
    top = {"format": 1, "kind": kind, "code": code, "units": "us"}
    return top | {"concrete": concrete, "products": FRP} | member
