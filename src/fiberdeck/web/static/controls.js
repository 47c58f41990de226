// The control for one value of a design. Each blank one shows what holds in its place.

import { asText, fold, get, keyOf, pathOf, placeOf, set } from "./data.js";
import { fill, h } from "./dom.js";
import { field, inWords, quantityBox, select, textBox } from "./fields.js";
import { state } from "./store.js";
import { CHOSEN, RANGES, edit, page, profile, valueAt } from "./work.js";

const PLAIN_NUMBER = /^-?(\d{1,15}(\.\d+)?|\.\d+)$/;
/** What a blank stands for, where that is no one value. */
const BLANKS = [
  [/^(provisions\.|loads\.factors\.|concrete\.modulus)/, "By the standard"],
  [/^rating\.(strength|\w+_cover)/, "As drawn"],
  [/^collision\.vertical_/, "By the test level"],
];
const LARGEST_US_SIZE = 11;

/** A bare number is a US size in a US design, and else a diameter in millimetres. */
function sizeName(text) {
  if (!/^\d+$/.test(text)) return text;
  const us = Number(text) < 6 || (fold(valueAt("units")) === "us" && Number(text) <= LARGEST_US_SIZE);
  return us ? `#${text}` : `${text} mm`;
}

/** Of a depth, "8-10" is a range, although "9-1/4" is not. */
const dashAsRange = (text) => text.replace(/^([\d.]+ ?[a-z"]*) ?- ?([\d.]+ ?[a-z"]*)$/i, (whole, low, high) =>
  (parseFloat(low) < parseFloat(high) && !/ft/i.test(low) ? `${low.trim()} to ${high}` : whole));

const ownProducts = () => ({ ...get(profile(), ["products"]), ...get(state.file.design, ["products"]) });

function productPicker(value, write, catalogueOnly) {
  const { products } = page.start;
  const own = catalogueOnly ? {} : ownProducts();
  const label = (name) => {
    const [mine, listed] = [get(own, [name]), get(products, [name])];
    const about = mine ? ["strength", "modulus"].map((key) => get(mine, [key])).filter(Boolean).join(", ") : listed?.about[state.units];
    return [mine ? name : listed?.label ?? name, about].filter(Boolean).join(": ");
  };
  const picker = select([...Object.keys(own), ...Object.keys(products)], value, null, write, label);
  picker.classList.add("wide");
  return { picker, label };
}

/** One product for every layer that names its own. */
export function everyBar() {
  const places = Object.keys(valueAt("bars") ?? {}).map((name) => `bars.${name}.product`).filter(valueAt);
  const names = new Set(places.map(valueAt));
  const write = (name) => edit((design) => places.forEach((place) => set(design, pathOf(place), name)));
  const { picker } = productPicker(names.size === 1 ? [...names][0] : undefined, write);
  Object.assign(picker.options[0], { textContent: "The layers differ", hidden: true });
  return field("every bar", "Product for every layer", "", picker);
}

/** By name, what is known of each size of the product beside this field. */
function sizesFor(path) {
  const { products, sizes } = page.start;
  const layer = placeOf(path.slice(0, -1)).replace("top_extra", "top_main").replace("_pier", "_distribution");
  const name = asText(valueAt(`${layer}.product`));
  const mine = get(ownProducts(), [name]);
  const named = [get(mine, ["sizes"]) ?? []].flat().map((size) => asText(get(size, ["name"]) ?? size));
  if (named.length) return Object.fromEntries(named.map((size) => [size, null]));
  const listed = get(products, [asText(mine ? get(mine, ["base"]) : name)])?.sizes ?? {};
  if (!Object.keys(listed).length) return sizes;
  // A product that is only based on the catalogue's may have a strength of its own.
  return mine ? Object.fromEntries(Object.keys(listed).map((size) => [size, sizes[size]])) : listed;
}

function sizePicker(path, value, write) {
  const sizes = sizesFor(path);
  const label = (size) => [size, sizes[size]?.[state.units]].filter(Boolean).join(": ");
  const picker = select(Object.keys(sizes), value, null, write, label);
  let [digits, time] = ["", 0];
  // A list finds only what starts with the key that is pressed, and a US size starts with #.
  picker.addEventListener("keydown", (event) => {
    if (!/^\d$/.test(event.key)) return;
    [digits, time] = [(event.timeStamp - time < 1000 ? digits : "") + event.key, event.timeStamp];
    const size = [sizeName(digits), `#${digits}`, `${digits} mm`, `${digits}M`].find((name) => name in sizes);
    event.preventDefault();
    if (size) write((picker.value = size), placeOf(path));
  });
  return { picker, label: (size) => size };
}

/** `form.live` gathers what is to be done with each answer of the server. */
export function control(form, path, schema) {
  const [place, name] = [placeOf(path), path.at(-1)];
  const current = () => get(state.file.design, path);
  const blank = typeof name === "number" ? "" : undefined;
  const write = (entered, tag) => edit((design) => set(design, path, entered === "" ? blank : entered), tag);
  const chosen = path[0] === "bars" && CHOSEN.includes(name) || place === "lifting.straps";
  const usual = (view) => (current() === undefined ? view?.defaults[place] : undefined);

  let list;
  if (name === "product" || name === "base") list = productPicker(current(), write, name === "base");
  else if (name === "size") list = sizePicker(path, current(), write);
  else if (schema.enum || schema.type === "boolean") {
    const label = (value) => form.words(path).choices?.[value] ?? inWords(value);
    const changed = (text) => write(schema.enum ? text : text && text === "true");
    list = { picker: select(schema.enum ?? [true, false], current(), null, changed, label), label };
  }
  if (list) {
    const { picker, label } = list;
    form.live.push((view) => {
      const value = usual(view) ?? schema.default?.toString();
      const words = chosen ? `Choose${value ? ` (${value})` : ""}` : value ? `${label(value)} (default)` : "–";
      fill(picker.options[0], words);
      picker.options[0].hidden = Boolean(schema.needed) && !value;
      picker.classList.toggle("unset", !picker.value);
      const repeated = !chosen && value === schema.default?.toString() && value;
      for (const option of [...picker.options].slice(1)) option.hidden = option.value === repeated && !option.selected;
    });
    return picker;
  }

  const numeric = schema.type === "number" || schema.type === "integer";
  const read = (text) => (numeric && PLAIN_NUMBER.test(text) ? Number(text) : keyOf(path).endsWith("sizes.name") ? sizeName(text) : text);
  const preset = asText(schema.default);
  const box = schema["x-units"]
    ? quantityBox(asText(current()), schema["x-units"], (text) => write(text, place), preset, place in RANGES ? dashAsRange : String)
    : textBox(asText(current()), (text) => write(read(text), place), { placeholder: preset || null });
  const input = box.querySelector("input") ?? box;
  form.live.push((view) => {
    const value = usual(view);
    if (chosen) input.placeholder = `Choose${value ? ` (${value})` : ""}`;
    else if (value) input.placeholder = value;
    else if (!preset) input.placeholder = BLANKS.find(([places]) => places.test(place))?.[1] ?? "";
  });
  return box;
}

/** The sizes to try, in one box. */
export function sizesBox(path) {
  const write = (text) => {
    const sizes = text.split(/[,;]/).map((size) => sizeName(size.trim())).filter(Boolean);
    edit((design) => set(design, path, sizes.length ? sizes : undefined), placeOf(path));
  };
  return textBox((get(state.file.design, path) ?? []).join(", "), write, { placeholder: "The usual ones" });
}

/** The vehicles to rate for. A name that is not in the list, such as that of a truck, stays. */
export function vehicleTicks(path, label, help) {
  const { vehicles } = page.start;
  const named = (valueAt(placeOf(path)) ?? []).flatMap((name) => (fold(name) === "all" ? Object.keys(vehicles) : name));
  const has = (id) => named.some((name) => fold(name) === fold(id));
  const tick = ([id, name]) => {
    const others = named.filter((each) => fold(each) !== fold(id));
    const onchange = () => edit((design) => set(design, path, has(id) ? others : [...others, id]));
    return h("label.tick", {}, h("input", { type: "checkbox", name: placeOf(path), value: id, checked: has(id), onchange }), name);
  };
  return h("div.group.inner", { "data-place": placeOf(path), role: "group", "aria-label": label },
    h("header", {}, h("h3", {}, label)), h("p.error"), h("p.help", {}, help), Object.entries(vehicles).map(tick));
}
