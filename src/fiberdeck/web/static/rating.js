// The rating screen: the open deck as it is found today, under the vehicles that are ticked.

import { Latest, attempt, download } from "./api.js";
import { chosen } from "./design.js";
import { $, button, fill, h, report } from "./dom.js";
import { goTo, holderOf, listProblems, placeProblems } from "./fields.js";
import { Form } from "./form.js";
import { state } from "./store.js";
import { apply, fileName, page } from "./work.js";

export const help = "rating";
const TYPING_PAUSE = 600;

const results = new Latest($("ratings"));
let problems = [];
const form = new Form($("rating-form"), () => placeProblems($("rating-form"), problems), "rating");

function showProblems(found) {
  problems = found;
  placeProblems($("rating-form"), problems);
  listProblems($("rating-problems"), problems, (place) =>
    (place.startsWith("rating") ? goTo(holderOf($("rating-form"), place)) : page.visit(place)));
  $("ratings").classList.toggle("stale", problems.length > 0);
}

function showRating(view) {
  const saver = (output, words) => button(".download", words, ({ target }) => attempt(target, async (signal) => {
    const design = apply(structuredClone(state.file.design), await chosen(signal));
    await download("rate", { design }, { units: state.units, output }, `${fileName()} - rating.${output}`, signal);
  }));
  showProblems([]);
  fill($("rating-answer"),
    h("div.lead", {}, report(view.verdict)),
    view.designed && h("div.banner.open", {},
      h("span", {}, "Some of this deck is set to Choose, so it is rated as it was designed. For an existing deck, give its own bars."),
      button("", "Give the bars", () => page.visit("bars"))),
    h("div.card", {},
      h("header", {}, h("h2", {}, "Load rating"), h("span.offers", {}, saver("pdf", "PDF"), saver("xlsx", "Excel"))),
      report(view.html)));
}

export function refresh({ typing, redraw }) {
  if (redraw) form.show();
  results.ask("rate", { design: state.file.design }, { units: state.units, output: "page" },
    { delay: typing ? TYPING_PAUSE : 0, title: "Rating", answered: showRating, refused: showProblems });
}

export function leave() {
  results.cancel();
  fill($("rating-answer"));
}
