// Keep or choose. To choose a layer is to leave its size and spacing blank; a thickness, to give a range.

import { everyBar } from "./controls.js";
import { fold, get, isTable, pathOf, set } from "./data.js";
import { button, h, toggle } from "./dom.js";
import { state } from "./store.js";
import { CHOSEN, RANGES, apply, edit, valueAt } from "./work.js";

export const isRange = (value) => value instanceof Object || /\sto\s|\.\./i.test(value ?? "");

export function choose(design, place) {
  const path = pathOf(place);
  // Design itself adds the end bars that a plate needs, and no others.
  if (/^bars\.\w+_end/.test(place)) set(design, path, undefined);
  else if (!(place in RANGES)) CHOSEN.forEach((key) => set(design, [...path, key], undefined));
  else if (!isRange(get(design, path))) {
    set(design, path, state.file.range ?? RANGES[place][fold(valueAt("units")) === "si" ? "si" : "us"]);
  }
}

/** Write into the design what was chosen at or below a place. */
function fix(design, place, view) {
  if (place in RANGES && isRange(valueAt(place))) state.file.range = valueAt(place);
  const own = Object.entries(view?.changes ?? {}).filter(([key]) => `${key}.`.startsWith(`${place}.`));
  apply(design, Object.fromEntries(own));
}

function isOpen(place) {
  if (place in RANGES) return isRange(valueAt(place));
  const [size, ...amounts] = CHOSEN.map((key) => valueAt(`${place}.${key}`) !== undefined);
  return !(size && amounts.includes(true));
}

export function keepOrChoose(form, place, label) {
  const changed = (wanted) => edit((design) => (wanted === "keep" ? fix(design, place, form.view) : choose(design, place)));
  const element = toggle(`mode ${place}`, label, { keep: "Keep", choose: "Choose" }, changed);
  const update = () => (element.querySelector(`[value=${isOpen(place) ? "choose" : "keep"}]`).checked = true);
  form.live.push(update);
  return element;
}

export function panelHead(form, depth) {
  const layers = () => Object.keys([valueAt("bars")].find(isTable) ?? {}).map((name) => `bars.${name}`);
  const all = (change) => () => edit((design) => change(design));
  return h("div.group.outer", {},
    h("p.help", {}, "What you keep is checked. What is set to Choose is designed afresh with every change."),
    h("div.offers", {},
      button("", "Choose all bars", all((design) => layers().forEach((place) => choose(design, place)))),
      button("", "Keep all as shown", all((design) => [depth, "bars", "lifting", "plate"].forEach((place) => fix(design, place, form.view))))),
    everyBar());
}
