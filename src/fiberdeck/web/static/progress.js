// What is shown of work that takes a while. It floats over the page, so that nothing moves when it appears.

import { $, button, h } from "./dom.js";

/** Quicker work, in milliseconds, is over before anyone would cancel it. */
const PATIENCE = 1500;

export const limits = { minutes: null };

/** Shown from when the work has outlasted its `patience` until its `end`. */
export function watch(title, cancel, { patience = PATIENCE, within }) {
  const [doing, clock, meter, started] = [h("span"), h("span.help"), h("progress", { "aria-label": title }), Date.now()];
  const element = h("div.progress", {},
    h("p", {}, h("b", {}, title), doing), meter, clock, button("", "Cancel", cancel));
  const tick = () => {
    clock.textContent = `${Math.floor((Date.now() - started) / 1000)} s so far. It stops after ${limits.minutes} minutes.`;
    if (!element.isConnected) (within ?? $("progress")).append(element);
    timer = setTimeout(tick, 500);
  };
  let timer = setTimeout(tick, patience);
  return {
    tell({ done, total, doing: words }) {
      doing.textContent = words && `: ${words}`;
      if (total) Object.assign(meter, { max: total, value: done });
      else meter.removeAttribute("value");
    },
    end() {
      clearTimeout(timer);
      element.remove();
    },
  };
}
