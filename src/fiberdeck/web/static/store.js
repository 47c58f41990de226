// The work, kept in the browser. A tab has its own, and a new tab starts from the latest.

import { notify } from "./dom.js";

const KEY = "fiberdeck-1";
const RECENT = "fiberdeck-1-recent";
const MOST_RECENT = 40;

function recall(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

const own = recall("sessionStorage", KEY);
export const state = { units: "us", ...(own ?? recall("localStorage", KEY)) };
// Two tabs must not write over one entry of the recent designs.
if (!own && state.file?.id) state.file.id = newId();

export function newId() {
  return `${Date.now()}-${Math.random().toString(36).slice(2)}`;
}

function write(storage, key, value) {
  try {
    window[storage].setItem(key, JSON.stringify(value));
  } catch {
    notify("This browser cannot keep the work over a reload. Download the design file.");
  }
}

export function keep() {
  for (const storage of ["sessionStorage", "localStorage"]) write(storage, KEY, state);
}

/** The designs that were opened from a file or edited, the latest first. */
export const recent = () => recall("localStorage", RECENT) ?? [];

export function keepRecent(file) {
  const others = recent().filter(({ id }) => id !== file.id);
  write("localStorage", RECENT, [{ ...file, time: Date.now() }, ...others].slice(0, MOST_RECENT));
}
