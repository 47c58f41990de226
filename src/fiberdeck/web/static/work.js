// The open design, which all the screens share. `state.file` holds it with the text that it came
// from. A size, spacing or thickness that is to be chosen stays open in it, as in a design file.

import { expand, fold, get, isTable, pathOf, resolve, set } from "./data.js";
import { $, button, notify } from "./dom.js";
import { keep, keepRecent, newId, recent, state } from "./store.js";

const MOST_UNDONE = 100;
const history = [];
let lastEdit;

/** What the server said at the start, and what the page does when the design changes. */
export const page = { start: null, schemas: null, changed: null, setUnits: null, visit: null };

export const kindOf = (design) => fold(get(design, ["kind"]) ?? "");
export const schema = () => page.schemas[kindOf(state.file.design)];
export const titleOf = (file) => String(get(file.design, ["title"]) ?? "").trim() || file.name;
export const profile = () => [get(state.file.design, ["profile"])].find(isTable);

/** The design's own value, or else its profile's. */
export const valueAt = (place) => get(state.file.design, pathOf(place)) ?? get(profile(), pathOf(place));

/** For a download: the title, as a file may be named. */
export const fileName = (title = titleOf(state.file)) =>
  title.replace(/[\s\\/:*?"<>|\p{Cc}]+/gu, " ").replace(/^[. ]+|[. ]+$/g, "").slice(0, 80) || "design";

/** Set each value by its place. Null removes it. */
export function apply(design, changes) {
  for (const [place, value] of Object.entries(changes)) set(design, pathOf(place), structuredClone(value) ?? undefined);
  return design;
}

function remember(tag = Symbol()) {
  if (tag !== lastEdit) history.push(structuredClone(state.file));
  history.splice(0, history.length - MOST_UNDONE);
  lastEdit = tag;
}

function settle(how) {
  // Merely looking at a design, in a new tab or after a reload, does not make it a recent one.
  if (state.file.id && how) keepRecent(state.file);
  keep();
  $("undo").disabled = !history.length;
  $("open-title").textContent = titleOf(state.file);
  document.title = `${titleOf(state.file)} - fiberdeck`;
  for (const control of document.querySelectorAll("[data-needs]")) {
    control.hidden = !(control.dataset.needs in schema().properties);
  }
  if (how) page.changed(how);
}

/** Change the design. Changes with one `tag` are typing: they are undone together, and redraw no form. */
export function edit(change, tag = undefined) {
  remember(tag);
  state.file.id ??= newId();
  change(state.file.design);
  settle(tag ? { typing: true } : { redraw: true });
}

function take(file) {
  state.file = { ...file, design: expand(file.design, page.schemas[kindOf(file.design)]) };
}

function undo() {
  const file = history.pop();
  const replaced = file.opening !== state.file.opening;
  lastEdit = null;
  take(file);
  notify();
  settle({ redraw: true, replaced });
}

export function open(file) {
  const before = state.file;
  if (before.id && !recent().some((kept) => JSON.stringify(kept.design) === JSON.stringify(before.design))) keepRecent(before);
  remember();
  take({ ...file, opening: newId() });
  if (before.id && before.id !== file.id) {
    notify(`“${titleOf(before)}” is kept under Recent.`, button("", "Go back to it", () => open(before)));
  } else notify();
  page.setUnits(fold(get(file.design, ["units"])) === "si" ? "si" : "us");
  settle({ redraw: true, replaced: true });
}

/** The keys of a layer of bars that design can fill in. */
export const CHOSEN = ["size", "spacing", "count", "every", "between"];

/** The depths that design can choose, with the range that each starts from. */
export const RANGES = {
  "geometry.thickness": { us: "8 in to 12 in", si: "200 mm to 300 mm" },
  "geometry.depth": { us: "8 in to 48 in", si: "200 mm to 1200 mm" },
};

/** A template with its bars left to be chosen, under the profile of the open design. */
export function fresh(template) {
  const file = structuredClone(template);
  for (const layer of Object.values(file.design.bars ?? {})) CHOSEN.forEach((key) => delete layer[key]);
  const rules = file.design.bars && state.file && profile();
  if (!rules) return file;
  const yieldTo = (own, theirs) => Object.keys(own).forEach((key) => {
    const other = get(theirs, [key]);
    if (isTable(own[key]) && isTable(other)) yieldTo(own[key], other);
    else if (other !== undefined && own !== file.design) delete own[key];
  });
  yieldTo(file.design, rules);
  file.design.profile = structuredClone(rules);
  return { ...file, profileText: state.file.profileText };
}

export function setUp(start) {
  page.start = start;
  page.schemas = Object.fromEntries(Object.entries(start.schemas).map(([kind, s]) => [kind, resolve(s)]));
  if (!Object.hasOwn(page.schemas, kindOf(state.file?.design))) state.file = null;
  // Work that an earlier release kept has no id, and may hold edits.
  if (state.file && !state.file.opening) state.file.id = newId();
  take({ opening: newId(), ...(state.file ?? fresh(start.templates.deck[state.units])) });
  $("undo").onclick = undo;
  settle();
}
