// The checks of a member, the governing one first.

import { $, button, disclosure, fill, h } from "./dom.js";

const ALWAYS_SHOWN = 8;
export const SIGNS = { pass: "✓", fail: "✕", warn: "!", "not-checked": "–" };

/** A bar of this length, where 1 is full. */
export function bar(share) {
  const filled = h("span");
  filled.style.width = `${100 * share}%`;
  return h("span.meter", { "aria-hidden": "true" }, filled);
}

function row(check, governs, open) {
  return h("li", {}, button(`.check.${check.status}`, [
    h("span.title", {}, check.title, governs && h("span.governs", {}, "governs")),
    h("span.status", {}, `${SIGNS[check.status]} ${check.status.replace("-", " ")}`),
    h("span.detail", {}, check.detail),
    check.ratio && [bar(check.fill), h("span.ratio", {}, check.ratio)],
  ], () => open(check.id), { "data-check": check.id }));
}

/** `open` is called with the id of a check that is clicked. */
export function showChecks(view, open) {
  let left = view.checks;
  const take = (wanted, most = Infinity) => {
    const taken = left.filter(wanted).slice(0, most);
    left = left.filter((check) => !taken.includes(check));
    return taken.map((check) => row(check, check === view.checks[0], open));
  };
  const failed = take((check) => check.status === "fail");
  const most = take((check) => check.ratio && !check.detailing, Math.max(ALWAYS_SHOWN - failed.length, 0));
  const folded = {
    "Other checks that pass": take((check) => check.ratio && !check.detailing),
    "Detailing rules that pass": take((check) => check.ratio),
    "Not checked": take(() => true),
  };
  fill($("checks"),
    h("header", {}, h("h2", {}, "Checks"), h("span.help", {}, "Demand over capacity. Click for the working.")),
    h("ul.checks", {}, failed, most),
    Object.entries(folded).map(([title, rows]) =>
      rows.length > 0 && disclosure(title, `${title} (${rows.length})`, h("ul.checks", {}, rows))));
}
