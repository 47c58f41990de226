// The answer for a member: the verdict with what to build, what to do about it, and the runners-up.

import { SIGNS } from "./checks.js";
import { get, pathOf } from "./data.js";
import { $, button, disclosure, fill, h, plural, report } from "./dom.js";
import { buttonsOf } from "./fields.js";
import { lower } from "./layout.js";
import { choose, isRange } from "./panel.js";
import { keep, state } from "./store.js";
import { apply, edit, page } from "./work.js";

const isLayer = ({ place }) => place.startsWith("bars.");

/** Where a check fails, what was kept may be the reason. */
function offers({ parts }) {
  const [depth] = parts;
  const kept = parts.filter((part) => isLayer(part) && !part.chosen);
  const range = get(state.file.design, pathOf(depth.place));
  return h("div.offers", {},
    kept.length > 0 && h("span", {}, `Kept as given: ${kept.map(({ label }) => lower(label)).join(", ")}.`),
    kept.length > 0 && button(".primary", "Choose the bars for me", () =>
      edit((design) => parts.filter(isLayer).forEach(({ place }) => choose(design, place)))),
    isRange(range)
      ? button("", "Widen the range of thickness", () => page.visit(depth.place))
      : button(kept.length ? "" : ".primary", `Choose the ${lower(depth.label)} for me`, () => edit((design) => choose(design, depth.place))));
}

/** `before` holds the earlier text of each part that has just changed. */
export function verdict(view, before = {}) {
  const { headline, detail, tone, ok } = view.verdict;
  const [, first, rest] = headline.match(/^(.*?)(?:\. (.*))?$/s);
  const part = ({ place, label, text, chosen, why }) => h("li", {}, button(".part", [
    h("span.help", {}, label.replace(/(?<=main|distribution) bars$/, "")),
    h("b", {}, text),
    h("span.help", {}, before[place] ? h("mark", {}, `was ${before[place]}`) : chosen ? "chosen" : "as given"),
  ], () => page.visit(place), { title: why ? `Governed by: ${lower(why)}` : null, "data-part": place }));
  return h(`div.banner.${tone}`, {},
    h("strong", {}, h("span.sign", { "aria-hidden": "true" }, ok && /^Passes/.test(first) ? SIGNS.pass : SIGNS[tone]), first),
    rest && h("span.rest", {}, rest),
    h("ul.parts", {}, view.parts.map(part)),
    h("p.detail", {}, detail),
    !ok && offers(view));
}

export function showRemarks({ failures, remarks, unconfirmed }) {
  const line = (tone) => (remark) => h(`li.${tone}`, {},
    h("p", {}, remark.lead && h("b", {}, `${remark.lead} `), remark.text),
    h("span.offers", {}, buttonsOf(remark),
      remark.place && !remark.buttons.length && button("", "Go to the field", () => page.visit(remark.place))));
  const toConfirm = unconfirmed.length > 0 && line("warn")({
    lead: `${plural(unconfirmed.length, "provision")} behind the governing checks to confirm.`,
    text: `Hold ${unconfirmed.length > 1 ? "them" : "it"} against your copy of the standard.`,
    buttons: [{ label: "Review the provisions", changes: {}, visit: "profile" }],
  });
  const warnings = (leading) => remarks.filter(({ first = false }) => first === leading).map(line("warn"));
  const lines = [...warnings(true), ...failures.map(line("fail")), ...warnings(false), toConfirm].filter(Boolean);
  fill($("remarks"), lines.length > 0 && disclosure("remarks", `What to look at (${lines.length})`, h("ul.remarks", {}, lines), true));
}

/** All that a list of runners-up depends on. */
function basis(runners) {
  const design = structuredClone(state.file.design);
  const aside = ["title", "project", "profile.confirm", "confirm", ...Object.keys(runners.rows[0].changes)];
  return JSON.stringify(apply(design, Object.fromEntries(aside.map((place) => [place, null]))));
}

function adopt(runners, { changes }) {
  edit((design) => {
    for (const place of Object.keys(changes)) {
      if (isRange(get(design, pathOf(place)))) state.file.range = get(design, pathOf(place));
    }
    apply(design, changes);
    state.file.adopted = { runners, basis: basis(runners) };
  });
}

/** They stay after one is adopted, until something that they depend on changes. */
export function showRunners(view) {
  const { adopted } = state.file;
  if (adopted && (view.runners || adopted.basis !== basis(adopted.runners))) {
    delete state.file.adopted;
    keep();
  }
  const runners = view.runners ?? state.file.adopted?.runners;
  if (!runners) return fill($("runners"));
  const holds = ([place, value]) => JSON.stringify(view.changes[place] ?? get(state.file.design, pathOf(place))) === JSON.stringify(value);
  const row = (each, index) => {
    const used = Object.entries(each.changes).every(holds);
    return h(used ? "tr.used" : "tr", {},
      h("td", {}, used ? "✓ In use" : button("", "Use", () => adopt(runners, each), { "aria-label": `Use layout ${index + 1}` })),
      each.cells[state.units].map((cell) => h("td", {}, cell)), h("td", {}, each.more));
  };
  const reasons = view.parts.filter(({ why }) => why).map(({ label, why }) => h("li", {}, `${label}: ${lower(why)}.`));
  fill($("runners"), disclosure("runners", `Other layouts that pass (${runners.rows.length - 1})`, [
    h("div.scroll", {}, h("table.grid", {},
      h("thead", {}, h("tr", {}, ["Layout", ...runners.columns, `More ${runners.objective}`].map((name) => h("th", {}, name)))),
      h("tbody", {}, runners.rows.map(row)))),
    reasons.length > 0 && [h("h3", {}, "What stops each part being leaner"), h("ul.reasons", {}, reasons)],
    report(view.premium),
  ]));
}
