// The form of a design, built from the JSON Schema of its kind.

import { asText, fold, get, isTable, placeOf, set } from "./data.js";
import { button, disclosure, fill, h } from "./dom.js";
import { field, quantityBox, select, showUnits, textBox } from "./fields.js";
import { CARRIED, GROUPS, KINDS, LISTED, helpOf, isChoice, isUsual, labelOf, sentence } from "./labels.js";
import { keep, state } from "./store.js";

const FIXED = ["format", "kind"];
const ABOVE_TABS = ["title", "code", "method"];
const PLAIN_NUMBER = /^-?\d{1,15}(\.\d+)?$/;

const isGroup = (schema) => schema.type === "object" || schema.type === "array";
const isEmpty = (value) => value === undefined || (value instanceof Object && !Object.keys(value).length);
const singular = (label) => sentence(label.replace(/^(Your own|Unequal) /, "").replace(/s$/, ""));

export class Form {
  /** `edit(tag, change)` applies a change to the design; those with one tag are undone together. */
  constructor(root, catalogue, edit) {
    Object.assign(this, { root, catalogue, edit });
  }

  show(design, schema) {
    Object.assign(this, { design, schema });
    const top = this.root.scrollTop;
    const keys = Object.keys(schema.properties);
    const placed = [...FIXED, ...ABOVE_TABS, ...Object.values(GROUPS).flat()];
    const build = (names) => names.filter((key) => keys.includes(key))
      .map((key) => this.#entry([key], schema.properties[key]));
    const panels = Object.values(GROUPS).map(build);
    panels.at(-1).push(build(keys.filter((key) => !placed.includes(key))), this.#unknown([], schema));
    fill(this.root,
      h("div.heading", {}, h("p.kind", {}, KINDS[schema.properties.kind.enum[0]]), build(ABOVE_TABS)),
      tabs(Object.keys(GROUPS), panels),
      h("datalist", { id: "suggestions" }));
    this.root.scrollTop = top;
    showUnits();
  }

  /** Mark each tab with the number of its fields that have a problem. */
  countProblems() {
    for (const tab of this.root.querySelectorAll("[role=tab]")) {
      const panel = document.getElementById(tab.getAttribute("aria-controls"));
      tab.lastElementChild.textContent = panel.querySelectorAll(".wrong").length || "";
    }
  }

  #write(path, value) {
    this.edit(placeOf(path), () => set(this.design, path, value));
  }

  /** Add or remove part of the design, and keep the keyboard near it. */
  #restructure(change, focus) {
    this.edit(Symbol(), change);
    this.show(this.design, this.schema);
    const holder = this.root.querySelector(`[data-place="${CSS.escape(placeOf(focus))}"]`);
    (holder?.querySelector("input, select") ?? holder?.querySelector("button"))?.focus();
  }

  #adder(label, path, value) {
    const add = () => this.#restructure(() => set(this.design, path, value), path);
    return button(".add", `Add ${label.toLowerCase()}`, add);
  }

  /** Start a list with as many entries as it needs, from the values that it takes the place of. */
  #starter(label, path, schema) {
    const { replaces = [], from = () => [] } = LISTED[placeOf(path)] ?? {};
    const others = replaces.map((key) => [...path.slice(0, -1), key]);
    const start = () => {
      const [value, count] = from(...others.map((other) => get(this.design, other)));
      const length = Math.min(Math.max(Math.trunc(count) || 1, schema.minItems ?? 1), schema.maxItems ?? Infinity);
      others.forEach((other) => set(this.design, other, undefined));
      set(this.design, path, Array.from({ length }, () => (isGroup(schema.items) ? {} : value ?? "")));
    };
    return button(".add", `Add ${label.toLowerCase()}`, () => this.#restructure(start, [...path, 0]));
  }

  #remover(label, path, focus = path.slice(0, -1)) {
    const remove = () => this.#restructure(() => {
      set(this.design, path, undefined);
      const parent = path.slice(0, -1);
      if (get(this.design, parent)?.length === 0) set(this.design, parent, undefined);
    }, focus);
    return button(".remove", "×", remove, { "aria-label": `Remove ${label.toLowerCase()}`, title: "Remove" });
  }

  #entry(path, schema, label = labelOf(placeOf(path), path.at(-1)), remover = null) {
    const [place, value] = [placeOf(path), get(this.design, path)];
    const help = remover || place in CARRIED ? "" : helpOf(place, schema);
    if (!isGroup(schema) && !(place in CARRIED)) return field(place, label, help, this.#control(path, schema), remover);
    let body;
    if (place in CARRIED) {
      if (value === undefined) return null;
      body = h("p.help", {}, CARRIED[place]);
      remover = this.#remover(label, path);
    } else if (schema.items) body = this.#list(path, schema, label);
    else if (!schema.properties) body = this.#named(path, schema, label);
    else if (schema.optional && value === undefined) body = this.#adder(label, path, {});
    else {
      body = this.#table(path, schema);
      if (schema.optional) remover = this.#remover(label, path, path);
    }
    const inner = [help && h("p.help", {}, help), body];
    const rare = schema.properties && !schema.needed && !remover && !schema.optional && isEmpty(value);
    const attributes = { "data-place": place, role: "group", "aria-label": label };
    return h(`div.group.${path.length > 1 ? "inner" : "outer"}`, attributes,
      rare && place !== "loads"
        ? [disclosure(place, label, inner), h("p.error")]
        : [h("header", {}, h(path.length > 1 ? "h3" : "h2", {}, label), remover), h("p.error"), inner]);
  }

  /** What is needed or given comes first, and the rest is folded away. */
  #table(path, schema) {
    const entries = Object.entries(schema.properties).map(([key, inner]) => ({
      element: this.#entry([...path, key], inner),
      usual: inner.needed || (inner.properties && inner.optional)
        || (isUsual(placeOf([...path, key])) && !this.#isReplaced([...path, key]))
        || get(this.design, [...path, key]) !== undefined,
    }));
    let [usual, rest] = [true, false].map((wanted) =>
      entries.filter((entry) => Boolean(entry.usual) === wanted).map((entry) => entry.element));
    if (!usual.length || entries.length <= 3) [usual, rest] = [entries.map((entry) => entry.element), []];
    const more = `More: ${rest.map(nameOf).join(", ")}`;
    return [
      h("div.fields", {}, usual, this.#unknown(path, schema)),
      rest.length > 0 && disclosure(`more ${placeOf(path)}`, more, h("div.fields", {}, rest)),
    ];
  }

  #isReplaced(path) {
    return Object.entries(LISTED).some(([list, { replaces }]) => get(this.design, list.split(".")) !== undefined
      && replaces.some((key) => placeOf(path) === list.replace(/\w+$/, key)));
  }

  /** Keys that the schema lacks, so that they can be seen and removed. */
  #unknown(path, schema) {
    const table = get(this.design, path);
    return Object.keys(isTable(table) ? table : {})
      .filter((key) => !Object.hasOwn(schema.properties, fold(key)))
      .map((key) => field(placeOf([...path, key]), key, "",
        h("input", { value: asText(table[key]), readonly: true }), this.#remover(key, [...path, key])));
  }

  #list(path, schema, label) {
    const items = get(this.design, path) ?? [];
    const noun = singular(label);
    if (!items.length) return this.#starter(LISTED[placeOf(path)] ? label : noun, path, schema);
    const entries = items.map((_, index) => {
      const [name, place] = [`${noun} ${index + 1}`, [...path, index]];
      return this.#entry(place, schema.items, name, this.#remover(name, place));
    });
    return [
      h("div.fields", {}, entries),
      items.length < (schema.maxItems ?? Infinity)
        && this.#adder(noun, [...path, items.length], isGroup(schema.items) ? {} : items.at(-1) ?? ""),
    ];
  }

  /** Tables under names of the user's own. */
  #named(path, schema, label) {
    const tables = isTable(get(this.design, path)) ? get(this.design, path) : {};
    const [noun, names] = [singular(label).toLowerCase(), Object.keys(tables)];
    const taken = (name) => get(tables, [name]) !== undefined;
    const entries = names.map((name) => {
      const place = [...path, name];
      const entry = this.#entry(place, schema.additionalProperties, name, this.#remover(name, place));
      const onchange = ({ target }) => {
        const renamed = target.value.trim();
        if (!renamed || taken(renamed)) target.value = name;
        // Drawing the form again must wait until the box has lost the focus.
        else setTimeout(() => this.#restructure(() => rename(this.design, place, renamed), [...path, renamed]));
      };
      entry.querySelector("h3").replaceWith(h("input", { value: name, onchange, "aria-label": `Name of the ${noun}` }));
      return entry;
    });
    let number = 1;
    while (taken(`${noun}-${number}`)) number += 1;
    return [entries, this.#adder(noun, [...path, `${noun}-${number}`], {})];
  }

  #control(path, schema) {
    const value = get(this.design, path);
    const blank = typeof path.at(-1) === "number" ? "" : undefined;
    const write = (entered) => this.#write(path, entered === "" ? blank : entered);
    if (schema.enum) {
      const preset = schema.default ?? (schema.needed && value !== undefined ? value : null);
      return select(schema.enum, value, preset, write);
    }
    if (schema.type === "boolean") {
      return select([true, false], value, schema.default, (text) => write(text && text === "true"));
    }
    const preset = asText(schema.default);
    const placeholder = isChoice(placeOf(path)) ? "Design picks" : "";
    if (schema["x-units"]) return quantityBox(asText(value), schema["x-units"], write, { preset, placeholder });
    const numeric = schema.type === "number" || schema.type === "integer";
    const suggested = ["product", "base", "size"].includes(path.at(-1));
    return textBox(asText(value), (text) => write(numeric && PLAIN_NUMBER.test(text) ? Number(text) : text), {
      placeholder: preset || placeholder,
      ...(suggested && { list: "suggestions", onfocus: () => this.#suggest(path) }),
    });
  }

  /** Offer the products, or the sizes of the product beside this field. */
  #suggest(path) {
    const own = get(this.design, ["products"]) ?? {};
    let names = [...(path.at(-1) === "base" ? [] : Object.keys(own)), ...Object.keys(this.catalogue)];
    if (path.at(-1) === "size") {
      const name = asText(get(this.design, [...path.slice(0, -1), "product"]));
      names = get(own, [name, "sizes"])?.map((size) => asText(get(size, ["name"])))
        ?? get(this.catalogue, [get(own, [name, "base"]) ?? name]) ?? [];
    }
    fill(document.getElementById("suggestions"), names.map((value) => h("option", { value })));
  }
}

const nameOf = (entry) =>
  (entry.ariaLabel ?? entry.querySelector("label").textContent).replace(/^.(?![A-Z])/, (c) => c.toLowerCase());

/** Rename a product, and the bars that name it. */
function rename(design, path, name) {
  const table = get(design, path);
  set(design, path, undefined);
  set(design, [...path.slice(0, -1), name], table);
  const follow = (node) => {
    if (fold(get(node, ["product"])) === fold(path.at(-1))) set(node, ["product"], name);
    Object.values(node).filter((inner) => inner instanceof Object).forEach(follow);
  };
  follow(design);
}

function tabs(names, contents) {
  const panels = names.map((name, index) =>
    h("div", { role: "tabpanel", id: `panel-${name}`, "aria-labelledby": `tab-${name}` }, contents[index]));
  const choose = (chosen) => {
    state.tab = chosen;
    names.forEach((name, index) => {
      Object.assign(buttons[index], { ariaSelected: name === chosen, tabIndex: name === chosen ? 0 : -1 });
      panels[index].hidden = name !== chosen;
    });
    keep();
  };
  const buttons = names.map((name) => button("", [name, h("span.count")], () => choose(name),
    { role: "tab", id: `tab-${name}`, "aria-controls": `panel-${name}` }));
  const onkeydown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const next = step && buttons.at((names.indexOf(state.tab) + step) % names.length);
    next?.click();
    next?.focus();
  };
  choose(names.includes(state.tab) ? state.tab : names[0]);
  return [h("div", { role: "tablist", "aria-label": "Parts of the design", onkeydown }, buttons), panels];
}
