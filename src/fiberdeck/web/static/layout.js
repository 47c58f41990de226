// Which fields are shown, and where. A key that is not named here still gets its field, under More.

import { fold } from "./data.js";

export const KINDS = {
  deck: "Cast-in-place deck",
  panel: "Precast panel deck",
  beam: "Beam or one-way slab",
  section: "Section",
};

/** The tables of each tab. */
export const TABS = {
  Section: ["geometry", "barrier", "sidewalks", "medians", "stages", "pier", "panel", "span"],
  Loads: ["loads", "plate", "lifting", "collision", "permits", "vehicle", "overload"],
  Materials: ["concrete", "products"],
  Design: ["bars", "design", "layers"],
  More: ["project", "units", "provisions", "analysis", "prices", "compare"],
};

/** What has a screen of its own, or is never edited. */
export const ELSEWHERE = ["format", "kind", "profile", "amend", "confirm", "sweep", "reliability", "rating"];

/** Optional keys that are in sight even when they are blank. */
export const USUAL = new RegExp(`^(${[
  "concrete\\.type",
  "geometry\\.(girders|spacing|overhang|shape|skew|ends|flange_\\w+)",
  "barrier\\.(width|weight)",
  "collision\\.(level|moment|tension|height|wall_moment)",
  "(design|rating)\\.\\w+",
  "rating\\.trucks\\.spacings",
  "plate\\.(span|ends|girder_stiffness|end_beam)",
  "loads\\.(vehicle|wearing_surface|analysis|dead|live|line|area|points|type|intensity|force|at|shear_span)",
  "(loads\\.(line|area|points)|sidewalks|medians)\\.\\w+",
  "lifting\\.(method|straps)",
  "products\\.(material|strength|modulus)",
  "bars\\.\\w+\\.(size|spacing|count|every|between)",
  "layers\\.(size|count|spacing|depth)",
].join("|")})$`);

/** Keys that come first in their table, in this order. */
export const FIRST = [
  "collision.level", "loads.vehicle", "loads.wearing_surface", "loads.analysis",
  "permits.name", "rating.trucks.name", "rating.trucks.axles", "rating.trucks.spacings",
];

/** Keys that a list takes the place of: adding the list removes them, and starts from their values. */
export const LISTED = {
  "geometry.spacings": {
    add: "Make the spacings unequal",
    replaces: ["girders", "spacing"],
    from: (girders, spacing) => [spacing, girders - 1],
    back: (list) => [list.length + 1, list[0]],
  },
  "geometry.overhangs": {
    add: "Make the overhangs unequal",
    replaces: ["overhang"],
    from: (overhang) => [overhang, 2],
    back: (list) => [list[0]],
  },
};

/** What one entry of a list is called, where that is not its label in the singular. */
export const NOUNS = {
  "geometry.spacings": "Spacing",
  "geometry.overhangs": "Overhang",
  "stages.girders": "Girder",
  "span.length": "Span",
  products: "Bar",
  "rating.trucks": "Truck",
  "rating.trucks.axles": "Axle",
  "rating.trucks.spacings": "Axle spacing",
};

/** By key, when a blank field applies. `is` tests the value of a key, or its default. */
export function applies(key, value, defaults) {
  const now = (place) => fold(value(place) ?? defaults[place] ?? "");
  const is = (place, ...names) => names.map(fold).includes(now(place));
  const has = (place) => value(place) !== undefined;
  const [beam, slab] = [is("kind", "beam"), is("geometry.shape", "slab")];
  const zealand = is("loads.vehicle", "hn-ho-72");
  const rules = [
    [/^geometry\.(girders|spacing)$/, !has("geometry.spacings")],
    [/^geometry\.overhang$/, !has("geometry.overhangs")],
    [/^geometry\.overhang_thickness$/, !has("geometry.overhang_thickening")],
    [/^geometry\.overhang_thickening$/, !has("geometry.overhang_thickness")],
    [/^geometry\.web$/, is("geometry.girder", "steel", "precast-i")],
    [/^geometry\.main_bars$/, parseFloat(value("geometry.skew") ?? 0) !== 0],
    [/^geometry\.flange_/, !beam || is("geometry.shape", "tee")],
    [/^(overload|loads\.factors\.overload)$/, zealand],
    [/^loads\.pedestrians$/, /^aashto/.test(now("code"))],
    [/^loads\.factors\.permit$/, has("permits")],
    [/^loads\.strip_width(_positive|_negative)?$/, !is("loads.analysis", "aashto-table", "coefficients", "plate")],
    [/^bars\.\w+_end/, is("loads.analysis", "plate")],
    [/^barrier(\.\w+)?\.continuous$/, is("method", "empirical")],
    [/^loads\.live_(positive|negative)$|^loads\.strip_width_(positive|negative)$/, !is("method", "empirical")],
    [/^design\.(same_spacing|size_difference|lighter_distribution)$/, !beam || slab],
    [/^plate$/, is("loads.analysis", "plate")],
    [/^plate\.end_beam$/, is("plate.ends", "beam")],
    [/^lifting\.inset$/, is("lifting.method", "hoops")],
    [/^lifting\.(straps|positions)$/, !is("lifting.method", "hoops")],
    [/^panel\.shear_width$/, !is("panel.joints", "shear-keys")],
    [/^bars\.\w+_pier$/, has("pier")],
    [/^bars\.(bottom|top)\.(count|rows)$|^bars\.stirrups$/, !slab],
    [/^bars\.(bottom|top)\.spacing$|^bars\.transverse$/, slab],
  ];
  return rules.every(([keys, holds]) => holds || !keys.test(key));
}

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const lower = (text) => text.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
