// The controls of both forms, and the problems that are shown beside them.

import { Latest } from "./api.js";
import { fold } from "./data.js";
import { button, fill, h, plural } from "./dom.js";
import { choiceLabel } from "./labels.js";
import { state } from "./store.js";

const BARE_NUMBER = /^[+-]?[\d.,¼½¾⅛⅜⅝⅞][\d.,/ ¼½¾⅛⅜⅝⅞]*$/;
let count = 0;

/** A labelled control, with room for the problems at its `place`. */
export function field(place, label, help, control, extra = null) {
  const id = `field-${++count}`;
  const input = control.querySelector("input") ?? control;
  Object.assign(input, { id, name: place });
  input.setAttribute("aria-describedby", `${id}-help ${id}-error`);
  return h("div.field", { "data-place": place },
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

/** With no `preset` there is a blank choice. A value that is not among the choices is shown too. */
export function select(choices, value, preset, changed, label = choiceLabel) {
  const wanted = String(value ?? preset ?? "");
  const names = [...(preset == null ? [""] : []), ...choices.map(String)];
  const current = names.find((name) => fold(name) === fold(wanted)) ?? wanted;
  const options = [...new Set([...names, current])].map((name) =>
    h("option", { value: name, selected: name === current }, name ? label(name) : "–"));
  return h("select", { onchange: (event) => changed(event.target.value) }, options);
}

const quantities = new WeakMap();

/**
 * A box for a quantity. It may show a rounded conversion, but `written` is what the design holds,
 * and only typing changes that. A bare number takes the unit that stands beside it.
 */
export function quantityBox(written, units, changed, { preset = "", placeholder = "" } = {}) {
  let conversion = { of: written, text: written };
  const [suffix, note] = [h("span.unit", { "aria-hidden": "true" }), h("span.entered")];
  const input = textBox(written, (text) => {
    const unit = BARE_NUMBER.test(text) ? units[state.units] : "";
    written = text === conversion.text ? conversion.of : `${text} ${unit}`.trim();
    annotate();
    changed(written);
  }, { placeholder: preset || placeholder });
  const converted = () => written === conversion.of && written !== conversion.text;

  function annotate() {
    const bare = input.value ? BARE_NUMBER.test(input.value.trim()) && input.value.trim() !== written : !preset;
    suffix.textContent = bare ? units[state.units] : "";
    note.textContent = converted() ? `Entered as ${written}` : "";
  }
  input.addEventListener("blur", () => {
    input.value = converted() ? conversion.text : written;
    annotate();
  });
  annotate();

  const box = h("div.quantity", {}, input, suffix, note);
  quantities.set(box, () => {
    const of = written;
    const show = (text) => {
      if (of !== written) return;
      conversion = { of, text: of && text };
      input[of ? "value" : "placeholder"] = text || placeholder;
      annotate();
    };
    return { wanted: { text: of || preset, unit: units[state.units] }, show };
  });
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

/** Put each problem beside its field, or else on the nearest table. Returns where each went. */
export function placeProblems(form, problems) {
  const holders = new Map([...form.querySelectorAll("[data-place]")].map((e) => [fold(e.dataset.place), e]));
  const homes = problems.map((problem) => {
    let place = fold(problem.place);
    while (place && !holders.has(place)) place = place.replace(/(^|[.[])[^.[]*$/, "");
    return holders.get(place);
  });
  for (const holder of holders.values()) {
    const own = problems.filter((problem, index) => homes[index] === holder && !problem.open);
    holder.querySelector(":scope > .error").textContent = own.map((p) => `${p.cause} ${p.mend}`).join(" ");
    holder.classList.toggle("wrong", own.length > 0);
    if (holder.matches(".field")) holder.querySelector("[name]").ariaInvalid = own.length > 0;
    if (own.length) unfold(holder);
  }
  return homes;
}

function unfold(element) {
  for (let parent = element; parent; parent = parent.parentElement) {
    if (parent.matches("details")) parent.open = true;
  }
}

function visit(holder) {
  document.getElementById(holder.closest("[role=tabpanel]")?.getAttribute("aria-labelledby"))?.click();
  unfold(holder);
  holder.scrollIntoView({ block: "center" });
  holder.querySelector("input, select, button")?.focus();
}

/** List the problems above the results, each with a way to its field. */
export function listProblems(list, problems, homes = []) {
  const lines = problems.map(({ place, cause, mend }, index) => {
    const home = homes[index];
    const name = home ? button(".link", place, () => visit(home)) : place;
    return h("li", {}, place && [name, ": "], `${cause} ${mend}`);
  });
  fill(list, lines.length > 0 && h("div.banner.fail", {},
    h("strong", {}, `${plural(lines.length, "problem")} to mend`), h("ul", {}, lines)));
}
