// The work, kept in the browser. A tab has its own, and a new tab starts from the latest.

import { notify } from "./dom.js";

const KEY = "fiberdeck-1";

function recall() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

export const state = { units: "us", ...recall() };

export function keep() {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, JSON.stringify(state));
  } catch {
    notify("This browser cannot keep the work over a reload. Download the design file.");
  }
}
