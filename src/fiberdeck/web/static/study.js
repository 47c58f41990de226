// A screen for long work on the open design: its options, its progress, and its report.

import { Latest, save } from "./api.js";
import { $, button, fill, h, report } from "./dom.js";
import { goTo, holderOf, listProblems, placeProblems, showUnits } from "./fields.js";
import { state } from "./store.js";
import { fileName, page } from "./work.js";

const FILES = { pdf: "PDF", xlsx: "Excel" };

export class Study {
  /** The request that the result in sight answers. */
  #answered = null;
  lacking = () => "";
  reword = (problems) => problems;

  /**
   * `fields()` builds the options, `body()` the request, and `limits()` says how much may be asked.
   * `lacking()` may say what is needed before it can be run, and `reword(problems)` may put them in its own words.
   */
  constructor(about) {
    Object.assign(this, about);
    this.inputs = h("section.inputs", { "aria-label": this.title });
    this.problems = h("div.problems", { role: "status" });
    this.status = h("div", { role: "status" });
    this.answer = h("div.answer");
    this.results = h("section.results", { "aria-label": "Results", tabindex: 0 }, this.problems, this.status, this.answer);
    this.start = button(".primary", this.action, () => this.#run());
    this.requests = new Latest(this.results);
    fill($(`${this.name}-page`), this.inputs, this.results);
  }

  #request() {
    return JSON.stringify([this.body(), state.units]);
  }

  refresh({ typing, replaced } = {}) {
    if (replaced) this.requests.cancel();
    if (!typing) {
      fill(this.inputs,
        h("div.group.outer", {}, h("header", {}, h("h2", {}, this.title)), h("p.help", {}, this.about), this.fields()),
        h("div.group.outer", {}, this.start, h("p.help.limits", {}, this.limits())));
      showUnits();
    }
    if (!this.results.hasAttribute("aria-busy")) this.#rest();
  }

  /** A result never stays in sight as if it were that of a changed design. */
  #rest(words = "") {
    const stale = this.#answered !== null && this.#answered !== this.#request();
    this.start.disabled = Boolean(this.lacking());
    this.results.classList.toggle("stale", stale);
    const text = words || (stale ? "The design or the options have changed since this was run." : !this.#answered && this.waiting);
    if (this.lacking()) fill(this.status, h("div.banner.open", {}, this.lacking()));
    else fill(this.status, text && h("div.banner.open", {}, h("span", {}, text), button(".primary", stale ? "Run again" : this.action, () => this.#run())));
  }

  showProblems(problems) {
    const own = this.reword(problems).map((problem) => ({ ...problem, place: problem.place.replace(/^--vary |^sweep\.vary\./, "") }));
    placeProblems(this.inputs, own);
    listProblems(this.problems, own, (place) => (holderOf(this.inputs, place) ? goTo(holderOf(this.inputs, place)) : page.visit(place)));
  }

  #run() {
    const [request, name] = [this.#request(), fileName()];
    this.showProblems([]);
    fill(this.status, h("div.banner.open", {}, "The work is under way. You may use the other screens meanwhile."));
    this.status.scrollIntoView({ block: "nearest" });
    this.requests.ask(this.route, this.body(), { units: state.units, output: "page" }, {
      title: this.title,
      patience: 0,
      answered: (view) => {
        this.#show(view, request, name);
        this.#rest();
      },
      refused: (problems) => {
        if (problems[0].again) return this.#rest("The work was cancelled.");
        this.showProblems(problems);
        return this.#rest();
      },
    });
  }

  #show({ html, files = {} }, request, name) {
    const saver = ([ending, text]) => button(".download", FILES[ending], () =>
      save(new Blob([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))]), `${name} - ${this.title.toLowerCase()}.${ending}`));
    this.#answered = request;
    fill(this.answer, h("div.card", {},
      h("header", {}, h("h2", {}, `${this.title}: ${name}`), h("span.offers", {}, Object.entries(files).map(saver))),
      report(html)));
  }
}
