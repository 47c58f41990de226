// The form of a design, built from the JSON Schema of its kind and the server's words for it.

import { control, sizesBox, vehicleTicks } from "./controls.js";
import { asText, fold, get, isTable, keyOf, placeOf, set } from "./data.js";
import { behindTyping, button, disclosure, fill, h, released } from "./dom.js";
import { field, goTo, holderOf, showUnits } from "./fields.js";
import { ELSEWHERE, FIRST, KINDS, LISTED, NOUNS, TABS, USUAL, applies, lower, sentence } from "./layout.js";
import { keepOrChoose, panelHead } from "./panel.js";
import { keep, state } from "./store.js";
import { edit, kindOf, page, schema as schemaOf, valueAt } from "./work.js";

const ABOVE_TABS = ["title", "code", "method"];
/** Tables that are open even while they are blank. */
const UNFOLDED = ["loads", "design", "plate", "project", "rating"];

const isGroup = (schema) => schema.type === "object" || schema.type === "array";
const isEmpty = (value) => value === undefined || (value instanceof Object && !Object.keys(value).length);
const given = (path) => get(state.file.design, path);
const nameOf = (entry) => lower((entry.ariaLabel ?? entry.querySelector("label").textContent).split(",")[0]);

/** A new entry, with the lists and tables that it cannot do without. */
function blank(schema) {
  if (schema.items) return Array.from({ length: schema.minItems ?? 1 }, () => blank(schema.items));
  if (!isGroup(schema)) return "";
  const needed = Object.entries(schema.properties ?? {}).filter(([, inner]) => inner.needed && isGroup(inner));
  return Object.fromEntries(needed.map(([key, inner]) => [key, blank(inner)]));
}

export class Form {
  /** The server's latest answer, and what each control does with one. */
  view = null;
  live = [];
  #conditions = new Map();

  /** `drawn` is called whenever the form has been built. It may be `only` of one table. */
  constructor(root, drawn, only = "") {
    Object.assign(this, { root, drawn, only });
  }

  words(path) {
    return page.start.words[kindOf(state.file.design)][keyOf(path)];
  }

  show() {
    const { properties } = schemaOf();
    const top = this.root.scrollTop;
    this.live = [];
    this.#conditions.clear();
    fill(this.root, this.only ? this.#entry([this.only], properties[this.only]) : this.#whole(properties));
    this.live.forEach((update) => update(this.view));
    this.root.scrollTop = top;
    this.drawn();
    showUnits();
  }

  #whole(properties) {
    const keys = Object.keys(properties);
    const placed = [...ELSEWHERE, ...ABOVE_TABS, ...Object.values(TABS).flat()];
    const build = (names) => names.filter((key) => keys.includes(key)).map((key) => this.#entry([key], properties[key]));
    const panels = Object.fromEntries(Object.entries(TABS).map(([tab, names]) => [tab, build(names)]));
    if (properties.bars) panels.Design.unshift(this.#depth(properties.geometry.properties));
    panels.More.push(build(keys.filter((key) => !placed.includes(key))), this.#unknown([], schemaOf()));
    return [
      h("div.heading", {}, h("p.kind", {}, KINDS[kindOf(state.file.design)]), build(ABOVE_TABS)),
      this.#tabs(panels),
    ];
  }

  /** Show the defaults of a new answer. The form is built again only if other fields now apply. */
  annotate(view) {
    this.view = view;
    const changed = [...this.#conditions].some(([key, held]) => this.#holds(key) !== held);
    if (changed) behindTyping(() => this.show());
    else this.live.forEach((update) => update(view));
  }

  /** Mark each tab with the number of its fields that have a problem. */
  countProblems() {
    for (const tab of this.root.querySelectorAll("[role=tab]")) {
      const panel = document.getElementById(tab.getAttribute("aria-controls"));
      tab.lastElementChild.textContent = panel.querySelectorAll(".wrong").length || "";
    }
  }

  showTabOf(holder) {
    const tab = holder.closest("[role=tabpanel]")?.dataset.tab;
    if (tab && tab !== state.tab) this.#choose(tab);
  }

  #holds(key) {
    return applies(key, valueAt, this.view?.defaults ?? {}) && !this.view?.idle.includes(key);
  }

  /** What is given is always shown, so that it can be removed. */
  #applies(path) {
    if (given(path) !== undefined) return true;
    this.#conditions.set(keyOf(path), this.#holds(keyOf(path)));
    return this.#holds(keyOf(path));
  }

  /** Add or remove part of the design, and keep the keyboard near it. */
  #restructure(change, focus) {
    edit(change);
    goTo(holderOf(this.root, placeOf(focus)));
  }

  #adder(label, path, value) {
    return button(".add", `Add ${lower(label)}`, () => this.#restructure((design) => set(design, path, value), path));
  }

  /** Start a list with as many entries as it needs, from the values that it takes the place of. */
  #starter(noun, path, schema) {
    const { add = `Add ${lower(noun)}`, replaces = [], from = () => [] } = LISTED[placeOf(path)] ?? {};
    const others = replaces.map((key) => [...path.slice(0, -1), key]);
    const start = (design) => {
      const [value, count] = from(...others.map(given));
      const length = Math.min(Math.max(Math.trunc(count) || 1, schema.minItems ?? 1), schema.maxItems ?? Infinity);
      others.forEach((other) => set(design, other, undefined));
      set(design, path, Array.from({ length }, () => (isGroup(schema.items) ? blank(schema.items) : value ?? "")));
    };
    return button(".add", add, () => this.#restructure(start, [...path, 0]));
  }

  #remover(label, path, focus = path.slice(0, -1)) {
    const remove = () => this.#restructure((design) => {
      const { replaces = [], back } = LISTED[placeOf(path)] ?? {};
      replaces.forEach((key, index) => set(design, [...path.slice(0, -1), key], back(given(path))[index]));
      set(design, path, undefined);
      const parent = path.slice(0, -1);
      if (given(parent)?.length === 0) set(design, parent, undefined);
    }, focus);
    return button(".remove", "×", remove, { "aria-label": `Remove ${lower(label)}`, title: "Remove" });
  }

  /** The top of the design panel, where the thickness is kept or chosen like a layer of bars. */
  #depth(geometry) {
    const path = ["geometry", "thickness" in geometry ? "thickness" : "depth"];
    const [place, { label }] = [placeOf(path), this.words(path)];
    return [
      panelHead(this, place),
      h("div.group.outer", {},
        h("header", {}, h("h2", {}, sentence(path[1])), keepOrChoose(this, place, label)),
        this.#entry(path, geometry[path[1]])),
    ];
  }

  #entry(path, schema, label = this.words(path).label, remover = null) {
    if (!this.#applies(path)) return null;
    const [place, value] = [placeOf(path), given(path)];
    const help = remover ? "" : this.words(path).help;
    if (place === "design.sizes") return field(place, label, help, sizesBox(path));
    if (place === "rating.vehicles") return vehicleTicks(path, label, help);
    if (!isGroup(schema)) return field(place, label, help, control(this, path, schema), remover);
    const absent = schema.optional && valueAt(place) === undefined && !UNFOLDED.includes(place);
    let body;
    if (schema.items) body = this.#list(path, schema, label);
    else if (!schema.properties) body = this.#named(path, schema);
    else body = absent ? this.#adder(label, path, {}) : this.#table(path, schema);
    if (value !== undefined && (schema.optional && schema.properties || place in LISTED)) remover = this.#remover(label, path, path);
    const attributes = { "data-place": place, role: "group", "aria-label": label };
    const depth = path.length > 1 ? "inner" : "outer";
    if (absent && schema.properties || schema.items && isEmpty(value)) {
      return h(`div.group.absent.${depth}`, { ...attributes, title: help || null }, body, h("p.error"));
    }
    const inner = [help && h("p.help", {}, help), body];
    const rare = schema.properties && !schema.needed && !remover && isEmpty(value) && !UNFOLDED.includes(place);
    const mode = path.length === 2 && path[0] === "bars" && !place.includes("_end") && keepOrChoose(this, place, label);
    const title = place === "design" ? "Layout rules" : label;
    return h(`div.group.${depth}`, attributes, rare
      ? [disclosure(place, label, inner), h("p.error")]
      : [h("header", {}, h(path.length > 1 ? "h3" : "h2", {}, title), mode, remover), h("p.error"), inner]);
  }

  /** What is needed or given comes first, and the rest is folded away. */
  #table(path, schema) {
    const rank = (key) => (FIRST.indexOf(keyOf([...path, key])) + 1 || FIRST.length + 1);
    const entries = Object.entries(schema.properties).sort(([a], [b]) => rank(a) - rank(b)).map(([key, inner]) => ({
      element: this.#entry([...path, key], inner),
      usual: inner.needed || (path[0] === "bars" && inner.properties) || placeOf([...path, key]) in LISTED
        || USUAL.test(keyOf([...path, key])) || given([...path, key]) !== undefined,
    })).filter(({ element }) => element);
    let [usual, rest] = [true, false].map((wanted) =>
      entries.filter((entry) => Boolean(entry.usual) === wanted).map((entry) => entry.element));
    if (!usual.length || entries.length <= 3) [usual, rest] = [entries.map((entry) => entry.element), []];
    return [
      h("div.fields", {}, usual, this.#unknown(path, schema)),
      rest.length > 0 && disclosure(`more ${placeOf(path)}`, `More: ${[...new Set(rest.map(nameOf))].join(", ")}`, h("div.fields", {}, rest)),
    ];
  }

  /** What an opened file holds and the schema lacks, so that it can be seen and removed. */
  #unknown(path, schema) {
    const table = given(path);
    return Object.keys(isTable(table) ? table : {})
      .filter((key) => !Object.hasOwn(schema.properties, fold(key)))
      .map((key) => {
        const label = sentence(key.replaceAll("_", " "));
        const box = h("input", { value: asText(table[key]), readonly: true });
        return field(placeOf([...path, key]), label, "", box, this.#remover(label, [...path, key]));
      });
  }

  #list(path, schema, label) {
    const items = given(path) ?? [];
    const noun = NOUNS[keyOf(path)] ?? label.replace(/s$/, "");
    if (!items.length) return this.#starter(keyOf(path) === "stages.girders" ? label : noun, path, schema);
    const fixed = schema.minItems === schema.maxItems && items.length === schema.maxItems;
    const entries = items.map((_, index) => {
      const sides = { "geometry.overhangs": ["Left overhang", "Right overhang"], "stages.girders": ["First girder", "Last girder"] };
      const [name, place] = [sides[keyOf(path)]?.[index] ?? `${noun} ${index + 1}`, [...path, index]];
      return this.#entry(place, schema.items, name, fixed ? h("span") : this.#remover(name, place));
    });
    return [
      h("div.fields", {}, entries),
      items.length < (schema.maxItems ?? Infinity)
        && this.#adder(noun, [...path, items.length], isGroup(schema.items) ? blank(schema.items) : items.at(-1) ?? ""),
    ];
  }

  /** Tables under names of the user's own. */
  #named(path, schema) {
    const tables = isTable(given(path)) ? given(path) : {};
    const [noun, names] = [lower(NOUNS[keyOf(path)] ?? "Entry"), Object.keys(tables)];
    const taken = (name) => get(tables, [name]) !== undefined;
    const entries = names.map((name) => {
      const place = [...path, name];
      const entry = this.#entry(place, schema.additionalProperties, name, this.#remover(name, place));
      const onblur = async ({ target }) => {
        const renamed = target.value.trim();
        // The box also loses the focus to its own copy, when the form is drawn again around it.
        await Promise.resolve();
        if (!target.isConnected || target === document.activeElement) return;
        await released();
        if (!renamed || taken(renamed)) target.value = name;
        else if (given(place)) edit((design) => rename(design, place, renamed));
      };
      const onkeydown = ({ key, target }) => key === "Enter" && target.blur();
      entry.querySelector("h3").replaceWith(h("input", { value: name, onblur, onkeydown, "aria-label": `Name of the ${noun}` }));
      return entry;
    });
    let number = 1;
    while (taken(`My ${noun} ${number}`)) number += 1;
    return [entries, this.#adder(`your own ${noun}`, [...path, `My ${noun} ${number}`], {})];
  }

  /** A field may stand in two tabs, so each tab is built afresh when it is chosen. */
  #choose(tab) {
    state.tab = tab;
    keep();
    this.show();
    this.root.scrollTop = Math.min(this.root.scrollTop, this.root.firstElementChild.offsetHeight);
  }

  #tabs(contents) {
    const names = Object.keys(contents);
    if (!names.includes(state.tab)) state.tab = names[0];
    const buttons = names.map((name) => button("", [name, h("span.count")], () => this.#choose(name), {
      role: "tab",
      id: `tab-${name}`,
      "aria-controls": `panel-${name}`,
      "aria-selected": String(name === state.tab),
      tabindex: name === state.tab ? 0 : -1,
    }));
    const onkeydown = ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (!step) return;
      this.#choose(names.at((names.indexOf(state.tab) + step) % names.length));
      document.getElementById(`tab-${state.tab}`).focus();
    };
    return [
      h("div", { role: "tablist", "aria-label": "Parts of the design", onkeydown }, buttons),
      names.map((name) => h("div",
        { role: "tabpanel", id: `panel-${name}`, "aria-labelledby": `tab-${name}`, "data-tab": name, hidden: name !== state.tab },
        contents[name])),
    ];
  }
}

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
