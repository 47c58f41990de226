// The controls of all the forms, and the problems that are shown beside them.

import { Latest, textOf } from "./api.js";
import { fold } from "./data.js";
import { button, fill, h, plural, released } from "./dom.js";
import { sentence } from "./layout.js";
import { state } from "./store.js";
import { apply, edit, page } from "./work.js";

const NUMBER = "[+-]?[\\d.,¼½¾⅛⅜⅝⅞][\\d.,/ ¼½¾⅛⅜⅝⅞]*";
const BARE = new RegExp(`^${NUMBER}$`);
const WITH_UNIT = new RegExp(`^${NUMBER}([A-Za-z]+|["'”″’′])$`);
const TO = /\s+to\s+|\s*\.\.\s*|\s*–\s*/i;
let count = 0;

/** A labelled control, with room for the problems at its `place`. */
export function field(place, label, help, control, extra = null) {
  const id = `field-${++count}`;
  const input = control.querySelector("input") ?? control;
  Object.assign(input, { id, name: place });
  input.setAttribute("aria-describedby", `${id}-help ${id}-error`);
  return h(help.length > 28 ? "div.field.long" : "div.field", { "data-place": place },
    h("div.about", { title: help || null },
      h("label", { for: id }, label), h("span.help", { id: `${id}-help` }, help)),
    h("div.control", {}, control, extra),
    h("p.error", { id: `${id}-error` }));
}

export function textBox(value, changed, attributes = {}) {
  const oninput = () => changed(input.value.trim());
  const input = h("input", { value, oninput, autocomplete: "off", spellcheck: "false", ...attributes });
  return input;
}

export const inWords = (name) => ({ true: "Yes", false: "No" })[name] ?? sentence(name.replaceAll("-", " "));

/** With no `preset` there is a blank choice. A value that is not among the choices is shown too. */
export function select(choices, value, preset, changed, label = inWords) {
  const wanted = String(value ?? preset ?? "");
  const names = [...(preset == null ? [""] : []), ...choices.map(String)];
  const current = names.find((name) => fold(name) === fold(wanted)) ?? wanted;
  const options = [...new Set([...names, current])].map((name) =>
    h("option", { value: name, selected: name === current }, name ? label(name) : "–"));
  return h("select", { onchange: (event) => changed(event.target.value) }, options);
}

/** A bare number takes `unit`. So does a bare end of a range, unless the other end has its own. */
export function withUnit(text, unit) {
  const ends = text.split(TO);
  const own = ends.map((end) => end.match(WITH_UNIT)?.[1]).find(Boolean);
  if (ends.length > 1 && !own && !ends.every((end) => BARE.test(end))) return text;
  return ends.map((end) => (BARE.test(end) ? `${end.trim()} ${own ?? unit}`.trim() : end)).join(" to ");
}

const quantities = new WeakMap();

/**
 * A box for a quantity. It may show a rounded conversion, but `written` is what the design holds,
 * and only typing changes that. A bare number takes the unit that stands beside it, once `read` has seen the text.
 */
export function quantityBox(written, units, changed, preset = "", read = String) {
  let conversion = { of: written, text: written };
  const [suffix, note] = [h("span.unit", { "aria-hidden": "true" }), h("span.entered")];
  const input = textBox(written, (text) => {
    written = text === conversion.text ? conversion.of : withUnit(read(text), units[state.units]);
    annotate();
    changed(written);
  }, { placeholder: preset || null });
  const converted = () => written === conversion.of && written !== conversion.text;

  function annotate() {
    const typed = input.value.trim();
    const bare = typed ? typed !== written && typed.split(TO).every((end) => BARE.test(end)) : true;
    suffix.textContent = bare ? units[state.units].replace(/(?<=[a-z])[23]\b/, (power) => ({ 2: "²", 3: "³" })[power]) : "";
    note.textContent = converted() ? `Entered as ${written}` : "";
  }
  /** A conversion that comes while the box is in use waits here until it is left. */
  let waiting = conversion;
  function tidy() {
    if (input !== document.activeElement) {
      if (waiting.of === written) conversion = waiting;
      input.value = converted() ? conversion.text : written;
    }
    annotate();
  }
  input.addEventListener("blur", () => released().then(tidy));
  const box = h("div.quantity", {}, input, suffix, note);
  quantities.set(box, () => {
    const of = written;
    const show = (text) => {
      waiting = { of, text: of && text };
      if (!of && input.placeholder === preset) input.placeholder = text;
      tidy();
    };
    return { wanted: { text: of || preset, unit: units[state.units] }, show };
  });
  annotate();
  return box;
}

const converting = new Latest(document.getElementById("units"));

/** Have the server write every quantity on the page in the units that are chosen. */
export function showUnits() {
  const boxes = [...document.querySelectorAll(".quantity")].map((box) => quantities.get(box)());
  const show = (texts) => boxes.forEach((box, index) => box.show(texts[index]));
  const wanted = boxes.map((box) => box.wanted);
  converting.ask("convert", { quantities: wanted }, {}, {
    answered: (answer) => show(answer.quantities),
    refused: () => show(wanted.map(({ text }) => text)),
  });
}

/** The field at a place, or else the nearest table; in the tab that is open, if it is there. */
export function holderOf(form, wanted) {
  const holders = [...form.querySelectorAll("[data-place]")];
  for (let place = fold(wanted); place; place = place.replace(/(^|[.[])[^.[]*$/, "")) {
    const found = holders.filter((holder) => fold(holder.dataset.place) === place);
    const listed = holders.find((holder) => fold(holder.dataset.place) === `${place}s`);
    if (found.length || listed) return found.find((holder) => !holder.closest("[hidden]")) ?? found[0] ?? listed;
  }
  return null;
}

/** Beside its field, a missing value needs no description of that field. */
const beside = (problem) => textOf(problem).replace(/^(This is needed\.).*/, "$1");

/** Put each problem beside its field. */
export function placeProblems(form, problems) {
  const homes = problems.map(({ place }) => holderOf(form, place));
  for (const holder of form.querySelectorAll("[data-place]")) {
    const own = problems.filter((_, index) => homes[index] === holder);
    holder.querySelector(":scope > .error").textContent = own.map(beside).join(" ");
    holder.classList.toggle("wrong", own.length > 0);
    if (holder.matches(".field")) holder.querySelector("[name]").ariaInvalid = own.length > 0;
    if (own.length) unfold(holder);
  }
}

function unfold(element) {
  for (let parent = element; parent; parent = parent.parentElement) {
    if (parent.matches("details")) parent.open = true;
  }
}

export function goTo(holder) {
  if (!holder) return;
  unfold(holder.querySelector(":scope > details") ?? holder);
  const control = holder.querySelector("input:not([type=radio]), select") ?? holder.querySelector("button");
  (control ?? holder).scrollIntoView({ block: "center" });
  control?.focus({ preventScroll: true });
}

/** The buttons that act on a remark or a problem. */
export const buttonsOf = ({ buttons = [] }) => buttons.map(({ label, changes, visit }) => button("", label, () => {
  if (Object.keys(changes).length) edit((design) => apply(design, changes));
  if (visit) page.visit(visit);
}));

/** List the problems above the results, each with a way to its field if `visit` is given. */
export function listProblems(list, problems, visit = null) {
  const { text, again } = problems[0] ?? {};
  if (again) return fill(list, h("div.banner.open.cancelled", {}, h("span", {}, text), button(".primary", "Calculate again", again)));
  const lines = problems.map((problem) => {
    const { place, label } = problem;
    const name = label && visit ? button(".link", label, () => visit(place)) : label;
    return h("li", {}, name && [name, ": "], textOf(problem), " ", buttonsOf(problem));
  });
  return fill(list, lines.length > 0 && h("div.banner.fail", {},
    h("strong", {}, `${plural(lines.length, "thing")} to put right`), h("ul", {}, lines)));
}
