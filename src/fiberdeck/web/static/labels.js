// Wording and order only. A key or a choice that is not named here still gets its field.

export const KINDS = {
  deck: "Cast-in-place deck",
  panel: "Precast panel deck",
  beam: "Beam or one-way slab",
  section: "Section",
};

/** The tables of each tab. Any other goes in the last. */
export const GROUPS = {
  Geometry: ["geometry", "sidewalks", "medians", "stages", "pier", "panel", "span"],
  Materials: ["concrete", "products"],
  Loads: ["loads", "plate", "barrier", "lifting", "collision", "permits", "vehicle", "overload"],
  Bars: ["bars", "layers"],
  Options: ["units", "analysis", "project", "design", "provisions", "prices", "compare"],
};

/** Tables that have no fields, and stay in the file, each with what the form says of it. */
export const CARRIED = {
  sweep: "Kept in the file, for the command fiberdeck sweep.",
  reliability: "Kept in the file, for the command fiberdeck reliability.",
  profile: "Your office's or owner's rules. Open a profile to use it with this design.",
  amend: "Provisions that this file amends or waives.",
  confirm: "Provisions that this file confirms.",
};

/** The keys that design fills in where they are left out. */
export const CHOICES = {
  "Bar sizes": /^bars\.\w+\.size$/,
  "Spacings and numbers of bars": /^bars\.\w+\.(spacing|count|every|between)$/,
  "Lifting straps": /^lifting\.(straps|positions)$/,
};

export const isChoice = (place) => Object.values(CHOICES).some((keys) => keys.test(place));

/** Optional keys that are in sight even when they are empty. */
const USUAL = [
  "concrete.type",
  "geometry.girders",
  "geometry.spacing",
  "geometry.overhang",
  "geometry.shape",
  "barrier.width",
  "barrier.weight",
  "collision.moment",
  "design.layout",
  "loads.vehicle",
  "loads.wearing_surface",
  "loads.dead",
  "loads.live",
];

/** Keys that a list takes the place of: adding the list removes them, and starts from their values. */
export const LISTED = {
  "geometry.spacings": { replaces: ["girders", "spacing"], from: (girders, spacing) => [spacing, girders - 1] },
  "geometry.overhangs": { replaces: ["overhang"], from: (overhang) => [overhang, 2] },
};

export const isUsual = (place) =>
  USUAL.includes(place) || isChoice(place) || /^products\..*\.(material|strength|modulus)$/.test(place);

const NAMES = {
  code: "Standard",
  method: "Design method",
  units: "Units of the file",
  design: "Design search",
  products: "Your own products",
  vehicle: "Changes to the vehicle",
  overload: "Changes to the overload",
  collision: "Barrier collision",
  compare: "Comparison",
  "compare.frp": "FRP",
  "geometry.spacing": "Girder spacing",
  "geometry.spacings": "Unequal spacings",
  "geometry.overhangs": "Unequal overhangs",
  "barrier.left": "Different left barrier",
  "barrier.right": "Different right barrier",
  "collision.left": "Different left collision",
  "collision.right": "Different right collision",
  permits: "Permit vehicles",
  stages: "Construction stages",
  pier: "Pier",
  rating: "Load rating",
  "loads.line": "Line loads",
  "loads.area": "Area loads",
  "bars.top_pier": "Top bars over piers",
  "bars.bottom_pier": "Bottom bars over piers",
  "geometry.girder": "Girder type",
  "geometry.flange": "Flange width",
  "geometry.sacrificial": "Sacrificial layer",
  "loads.factors": "Load factors",
  "loads.points": "Point loads",
  "loads.dead_area": "Dead, per area",
  "loads.live_area": "Live, per area",
  "loads.tributary": "Tributary width",
  plate: "Plate analysis",
  "plate.end_beam": "Edge beam EI",
  "plate.girder_stiffness": "Girder EI",
  "plate.girder_torsion": "Girder GJ",
  "plate.barrier_stiffness": "Barrier EI",
  "plate.barrier_torsion": "Barrier GJ",
  "bars.bottom_end": "Bottom main bars at the ends",
  "bars.top_end": "Top main bars at the ends",
  "bars.bottom_end_distribution": "Bottom distribution bars at the ends",
  "bars.top_end_distribution": "Top distribution bars at the ends",
  "bars.top_extra": "Extra top bars",
  "prices.bars": "Bar prices",
  "analysis.frp_in_compression": "FRP in compression",
  "span.length": "Spans",
  "span.measured": "Readings",
};

const HELP = {
  units: "Sets the sizes and spacing steps that design tries. The switch above only changes the view.",
  code: "",
  concrete: "",
  geometry: "",
  compare: "The alternatives, their lives and their repairs. Their costs need the prices above.",
  "geometry.girders": "",
  "geometry.girder": "",
  "geometry.spans": "Between support centres.",
  "span.length": "More than one makes it continuous.",
  barrier: "On both edges, unless one differs. Without one, give a width and a weight of zero.",
  products: "For bars that the catalogue lacks. Name them under Bars.",
  layers: "Give each a count, a spacing or an area, and a depth or a cover.",
  "loads.vehicle": "The standard's own if left out. Describe a custom one below.",
};

const VALUES = {
  "aashto-gfrp-2018": "AASHTO GFRP (2018)",
  "aashto-lrfd": "AASHTO LRFD",
  "boyd-1997-asd": "Boyd (1997), allowable stress",
  "boyd-1997-lfd": "Boyd (1997), load factor",
  "nzta-2013": "NZTA Bridge Manual (2013)",
  lm2: "Load model 2",
  "precast-i": "Precast I",
  "aashto-table": "AASHTO Table A4-1",
  dc: "DC",
  dw: "DW",
  d: "d",
  dv: "dv",
  true: "Yes",
  false: "No",
};

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const labelOf = (place, key) => NAMES[place] ?? sentence(key.replaceAll("_", " "));

/** The schema speaks to someone who writes a file. */
const PHRASES = { True: "Yes", False: "No", "If false": "If not,", "[products]": "your own products" };

export const helpOf = (place, schema) => HELP[place]
  ?? Object.entries(PHRASES).reduce((text, pair) => text.replace(...pair), schema.description ?? "");

export function choiceLabel(value) {
  if (Object.hasOwn(VALUES, value)) return VALUES[value];
  if (/^aci-/.test(value)) return value.toUpperCase().replace("-", " ");
  return /\d|frp$|^(us|si|mcft)$/.test(value) ? value.toUpperCase() : sentence(value.replaceAll("-", " "));
}
