// Calls to the server.

import { h, notify, released } from "./dom.js";
import { limits, watch } from "./progress.js";

/** A problem as the page tells it. The server words all but those of the request itself. */
export const textOf = (problem) => problem.text ?? `${problem.cause} ${problem.mend}`.trim();

/** A request that was refused, or not answered. Each problem has a `place`, its `label` and a `text`. */
export class Refused extends Error {
  constructor(problems) {
    super(problems.map((problem) => [problem.label, textOf(problem)].filter(Boolean).join(": ")).join(" "));
    this.problems = problems;
  }

  static because(text) {
    return new Refused([{ place: "", text }]);
  }
}

const silence = () => Refused.because("The server does not answer. Start it again; your work is kept here.");

let largestUpload = Infinity;

async function send(route, body, query = {}, signal = undefined) {
  const file = body instanceof Blob;
  if (file && body.size > largestUpload) {
    throw Refused.because(`The file is larger than the limit of ${largestUpload / 1e6} MB. The command line reads larger tables.`);
  }
  const pairs = Object.entries(query).flatMap(([key, values]) =>
    [values].flat().filter(Boolean).map((value) => [key, value]));
  const request = body && {
    method: "POST",
    headers: { "Content-Type": file ? "application/octet-stream" : "application/json", "Fiberdeck-Page": "1" },
    body: file ? body : JSON.stringify(body),
  };
  const response = await fetch(`api/${route}?${new URLSearchParams(pairs)}`, { ...request, signal })
    .catch(() => Promise.reject(silence()));
  if (!response.ok) throw new Refused((await json(response)).problems);
  return response;
}

const json = (response) => response.json().catch(() => Promise.reject(silence()));

export const ask = async (...request) => json(await send(...request));

/** Long work, which tells of its `progress` as it goes. Aborting the signal cancels it. */
async function askLong(route, body, query, signal, progress) {
  const response = await send(route, body, { ...query, progress: true }, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ;) {
    const { done, value } = await reader.read().catch(() => ({ done: true }));
    if (done) throw silence();
    const lines = (rest + value).split("\n");
    rest = lines.pop();
    for (const line of lines.map((text) => JSON.parse(text))) {
      if (line.problems) throw new Refused(line.problems);
      if (line.result) return line.result;
      progress(line);
    }
  }
}

export async function begin() {
  const start = await ask("start");
  largestUpload = start.largest_upload;
  limits.minutes = start.limits.minutes;
  return start;
}

/** A line of requests in which only the newest is heard. `region` is marked while it waits. */
export class Latest {
  #controller = new AbortController();

  constructor(region) {
    this.region = region;
  }

  cancel() {
    this.#controller.abort();
    this.region?.removeAttribute("aria-busy");
  }

  /**
   * Calls `answered` or `refused`, unless another request has been made by then. Work that has a `title` shows
   * its progress. If the user cancels it, it is refused with a problem that can ask `again`.
   */
  async ask(route, body, query, how) {
    const { delay = 0, title, patience, answered, refused } = how;
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    this.region?.setAttribute("aria-busy", "true");
    await new Promise((resolve) => setTimeout(resolve, delay));
    if (signal.aborted) return;
    const stop = () => {
      this.cancel();
      const again = () => this.ask(route, body, query, { ...how, delay: 0 });
      refused([{ place: "", text: "The work was cancelled, so there is no answer for these inputs.", again }]);
    };
    const progress = title && watch(title, stop, { patience });
    signal.onabort = progress?.end;
    const show = await (progress ? askLong(route, body, query, signal, progress.tell) : ask(route, body, query, signal)).then(
      (answer) => () => answered(answer),
      (error) => () => refused(error.problems),
    );
    await released();
    progress?.end();
    if (signal.aborted) return;
    this.region?.removeAttribute("aria-busy");
    show();
  }
}

export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function download(route, body, query, name, signal) {
  const response = await send(route, body, query, signal);
  save(await response.blob(), name);
  notify(decodeURIComponent(response.headers.get("Fiberdeck-Warning") ?? ""));
}

/** Do a button's work, which is given the signal that cancels it. A refusal becomes a notice. */
export async function attempt(control, work, title = "Preparing the download", failure = "There is nothing to download.") {
  if (control.hasAttribute("aria-busy")) return;
  const controller = new AbortController();
  const progress = watch(title, () => controller.abort(), { within: control.closest("dialog") });
  control.setAttribute("aria-busy", "true");
  notify();
  try {
    await work(controller.signal);
  } catch (error) {
    if (controller.signal.aborted) return;
    if (!(error instanceof Refused)) throw error;
    notify(`${failure} ${error.message}`);
  } finally {
    progress.end();
    control.removeAttribute("aria-busy");
  }
}
