// A screen for long work on the design in hand: its options, its progress, and its report.

import { askLong, save } from "./api.js";
import { $, button, fill, h, released, report } from "./dom.js";
import { goTo, holderOf, listProblems, placeProblems, showUnits } from "./fields.js";
import { state } from "./store.js";
import { fileName, page } from "./work.js";

const FILES = { pdf: "PDF", xlsx: "Excel" };

export class Study {
  #running = null;
  /** The request that the result in sight answers. */
  #answered = null;

  /**
   * `fields()` builds the options, `body()` the request, and `limits()` says how much may be asked.
   * `steps` is what the progress counts.
   */
  constructor(about) {
    Object.assign(this, about);
    this.inputs = h("section.inputs", { "aria-label": this.title });
    this.problems = h("div.problems", { role: "status" });
    this.status = h("div", { role: "status" });
    this.answer = h("div.answer");
    this.results = h("section.results", { "aria-label": "Results", tabindex: 0 }, this.problems, this.status, this.answer);
    fill($(`${this.name}-page`), this.inputs, this.results);
  }

  #request() {
    return JSON.stringify([this.body(), state.units]);
  }

  refresh({ typing, replaced } = {}) {
    if (replaced) this.#running?.abort();
    if (!typing) {
      fill(this.inputs,
        h("div.group.outer", {}, h("header", {}, h("h2", {}, this.title)), h("p.help", {}, this.about), this.fields()),
        h("div.group.outer", {}, button(".primary", this.action, () => this.#run()), h("p.help.limits", {}, this.limits())));
      showUnits();
    }
    if (!this.#running) this.#rest();
  }

  /** A result never stays in sight as if it were that of a changed design. */
  #rest(words = "") {
    const stale = this.#answered !== null && this.#answered !== this.#request();
    this.results.classList.toggle("stale", stale);
    const text = words || (stale ? "The design or the options have changed since this was run." : !this.#answered && this.waiting);
    fill(this.status, text && h("div.banner.open", {}, h("span", {}, text), button(".primary", stale ? "Run again" : this.action, () => this.#run())));
  }

  #showProblems(problems) {
    const own = problems.map((problem) => ({ ...problem, place: problem.place.replace(/^--vary |^sweep\.vary\./, "") }));
    placeProblems(this.inputs, own);
    listProblems(this.problems, own, (place) => (holderOf(this.inputs, place) ? goTo(holderOf(this.inputs, place)) : page.visit(place)));
  }

  async #run() {
    this.#running?.abort();
    const [running, request, name] = [new AbortController(), this.#request(), fileName()];
    const [meter, words] = [h("progress"), h("span", {}, "Starting…")];
    const progress = ({ done, total }) => {
      if (!total) return;
      Object.assign(meter, { max: total, value: done });
      words.textContent = done < total ? `${done} of ${total} ${this.steps} done` : "Writing the report…";
    };
    this.#running = running;
    this.#showProblems([]);
    this.results.setAttribute("aria-busy", "true");
    fill(this.status, h("div.banner.open.progress", {}, words, meter, button("", "Cancel", () => running.abort())));
    this.status.scrollIntoView({ block: "nearest" });
    const query = { units: state.units, output: "page" };
    const view = await askLong(this.route, this.body(), query, running.signal, progress).catch((error) => error);
    await released();
    if (this.#running !== running) return;
    this.#running = null;
    this.results.removeAttribute("aria-busy");
    if (running.signal.aborted) return this.#rest("The work was cancelled.");
    if (view instanceof Error) this.#showProblems(view.problems);
    else this.#show(view, request, name);
    this.#rest();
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
