// The design table and the reliability screens.

import { asText, fold, get, pathOf, set } from "./data.js";
import { button, disclosure, h } from "./dom.js";
import { field, select, textBox } from "./fields.js";
import { lower } from "./layout.js";
import { choose } from "./panel.js";
import { keep, state } from "./store.js";
import { Study } from "./study.js";
import { apply, edit, kindOf, page, schema, valueAt } from "./work.js";

const count = (number) => number.toLocaleString("en");
const wordsAt = (place) => page.start.words[kindOf(state.file.design)][place];
const schemaAt = (place) => pathOf(place).reduce((node, key) => node?.properties?.[key], schema());

/** What a table can vary, with the values that it starts from. */
const VARIED = {
  "geometry.spacing": { us: "6 ft to 12 ft by 1 ft", si: "1.8 m to 3.6 m by 0.3 m" },
  "geometry.spans": { us: "15 ft to 30 ft by 5 ft", si: "4 m to 8 m by 1 m" },
  "geometry.thickness": { us: "8 in to 10 in by 0.5 in", si: "200 mm to 260 mm by 20 mm" },
  "geometry.depth": { us: "18 in to 30 in by 4 in", si: "450 mm to 750 mm by 100 mm" },
  "geometry.overhang": { us: "2 ft to 4 ft by 1 ft", si: "0.6 m to 1.2 m by 0.3 m" },
  "geometry.girders": { us: "4, 5, 6", si: "4, 5, 6" },
  "geometry.skew": { us: "0 deg, 20 deg, 40 deg", si: "0 deg, 20 deg, 40 deg" },
  "concrete.strength": { us: "4 ksi, 5 ksi, 6 ksi", si: "30 MPa, 35 MPa, 40 MPa" },
  "loads.wearing_surface": { us: "0 psf, 25 psf, 50 psf", si: "0 kPa, 1.2 kPa, 2.4 kPa" },
  "loads.live": { us: "0.5 klf to 1.5 klf by 0.5 klf", si: "5 kN/m to 20 kN/m by 5 kN/m" },
};
const MODES = { design: "All chosen", own: "As in the design" };

const variable = () => Object.keys(VARIED).filter((place) => schemaAt(place) && valueAt(`${place}s`) === undefined);

/** The options are kept with the open design. They start from any ranges that its file gives. */
function cases() {
  const [first] = variable();
  const written = (place) => get(valueAt("sweep.vary"), [place]) ?? valueAt(`sweep.vary.${place}`);
  const own = variable().filter(written).map((place) => [place, [written(place)].flat().join(", ")]);
  const vary = own.length ? own : [[first, VARIED[first][state.units]]];
  return (state.file.cases ??= { vary, bars: own.length ? "own" : "design", steady: valueAt("sweep.steady") === true });
}

function changed(redraw = false) {
  keep();
  table.refresh({ typing: !redraw });
}

const fullLabel = (place) => (place.startsWith("concrete.") ? `Concrete ${lower(wordsAt(place).label)}` : wordsAt(place).label);

function range(pair, index) {
  const { vary } = cases();
  const free = variable().filter((place) => place === pair[0] || !vary.some(([used]) => used === place));
  const pick = select(free, pair[0], pair[0], (place) => {
    vary[index] = [place, VARIED[place][state.units]];
    changed(true);
  }, fullLabel);
  const remove = () => {
    vary.splice(index, 1);
    changed(true);
  };
  const write = (text) => {
    pair[1] = text;
    changed();
  };
  return h("div.group.inner.stacked", {},
    field(`varied ${index + 1}`, "Vary", "", pick, vary.length > 1 && button(".remove", "×", remove, { "aria-label": `Remove ${lower(fullLabel(pair[0]))}` })),
    field(pair[0], "Over a range or a list", "", textBox(pair[1], write)));
}

/** Bare numbers take the unit that is shown, as in any other field. */
function withUnits(place, text) {
  const unit = (schemaAt(place).items ?? schemaAt(place))["x-units"]?.[state.units];
  return unit && !/[a-z'"”′]/i.test(text.replace(/\b(to|by|step)\b/gi, "")) ? `${text} ${unit}` : text;
}

export const table = new Study({
  name: "table",
  route: "sweep",
  help: "design-tables",
  title: "Design table",
  about: "The open design, designed or checked for every combination of the values below.",
  action: "Make the table",
  waiting: "No table has been made yet.",
  limits: () => `Up to ${count(page.start.limits.cases)} cases and ${page.start.limits.minutes} minutes. The command line makes larger tables.`,
  fields() {
    const own = cases();
    const next = variable().find((place) => !own.vary.some(([used]) => used === place));
    const add = () => {
      own.vary.push([next, VARIED[next][state.units]]);
      changed(true);
    };
    const option = (key, read) => (text) => {
      own[key] = read(text);
      changed();
    };
    return h("div.fields", {},
      own.vary.map(range),
      next && button(".add", "Vary another input", add),
      field("mode", "Bars", "", select(Object.keys(MODES), own.bars, "design", option("bars", String), (mode) => MODES[mode])),
      field("steady", "Steady bar sizes", "No bar grows as the span gets shorter.",
        select([false, true], own.steady, false, option("steady", (text) => text === "true"))));
  },
  body() {
    const { vary, bars, steady } = cases();
    const design = apply(structuredClone(state.file.design), { sweep: null });
    if (bars === "design") Object.keys(get(design, ["bars"]) ?? {}).forEach((name) => choose(design, `bars.${fold(name)}`));
    return { design, steady, vary: Object.fromEntries(vary.map(([place, text]) => [place, withUnits(place, text)])) };
  },
});

/** A field for a plain number of the design's own statistics. */
function number(place, label, help, placeholder = null) {
  const write = (text) => edit((design) => {
    const path = pathOf(place);
    set(design, path, text === "" ? undefined : Number.isFinite(Number(text)) ? Number(text) : text);
    while (path.pop() && path.length && !Object.keys(get(design, path) ?? { absent: true }).length) set(design, path, undefined);
  }, place);
  return field(place, label, help, textBox(asText(valueAt(place)), write, { placeholder }));
}

function statistics() {
  const names = Object.entries(schemaAt("reliability").properties).filter(([, node]) => node.properties?.bias);
  return names.map(([name]) => h("div.group.inner.abreast", {},
    h("header", {}, h("h3", {}, wordsAt(`reliability.${name}`).label)),
    h("div.fields", {}, number(`reliability.${name}.bias`, "Bias", "", "Default"), number(`reliability.${name}.cov`, "COV", "", "Default"))));
}

export const reliability = new Study({
  name: "reliability",
  route: "reliability",
  help: "reliability",
  title: "Reliability",
  about: "The reliability index of each limit state of the open design, and the resistance factor that would meet your target.",
  action: "Find the indices",
  waiting: "The indices have not been found yet.",
  limits: () => `Up to ${count(page.start.limits.samples)} samples and ${page.start.limits.minutes} minutes.`,
  fields: () => h("div.fields", {},
    number("reliability.target", "Target index", "", "3.5"),
    number("reliability.samples", "Samples", "For each limit state.", "100000"),
    number("reliability.retention", "Strength that FRP keeps", "As a share of the new strength. By default it is the environmental factor.", "By the standard"),
    disclosure("statistics", "Your own statistics", h("div.fields", {},
      h("p.help", {}, "Bias is the mean over the nominal value. The result lists the defaults, with their sources."), statistics()))),
  body: () => ({ design: state.file.design }),
});
