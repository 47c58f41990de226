// Building elements. Strings always become text, never markup.

export const $ = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter(Boolean);

/** An element from "tag.class", its attributes or `on…` listeners, and its children. */
export function h(name, attributes = {}, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(key, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

/** The controls that a drawing of the page has in the place of this one. */
function twins(within, control) {
  const identity = (each) => [each.tagName, each.getAttribute("name") ?? each.ariaLabel
    ?? each.dataset.check ?? each.dataset.part ?? (each.id || each.firstChild?.textContent)].join();
  const wanted = identity(control);
  return [...within.querySelectorAll(control.tagName)].filter((each) => identity(each) === wanted && !each.closest("[hidden]"));
}

/** Replace what an element holds. The focus stays on the control that had it. */
export function fill(element, ...children) {
  const focused = document.activeElement;
  const index = twins(element, focused).indexOf(focused);
  element.replaceChildren(...present(children));
  if (index >= 0) twins(element, focused)[index]?.focus({ preventScroll: true });
}

/** Draw something that the user did not ask for just now. The box in use keeps its text and its selection. */
export function behindTyping(draw) {
  const { value, selectionStart, selectionEnd, selectionDirection } = document.activeElement;
  draw();
  const box = document.activeElement;
  if (selectionStart == null || box.selectionStart == null) return;
  if (box.value !== value) box.value = value;
  box.setSelectionRange(selectionStart, selectionEnd, selectionDirection);
}

let pressing = false;
addEventListener("pointerdown", ({ target }) => (pressing = !target.closest("select")), true);
addEventListener("pointermove", ({ buttons }) => (pressing &&= buttons > 0), true);
for (const type of ["pointerup", "pointercancel", "contextmenu"]) addEventListener(type, () => (pressing = false), true);

/** Wait for a click to end: it is lost if its control moves or is replaced under the pointer. */
export async function released() {
  do await new Promise((resolve) => setTimeout(resolve, pressing ? 20 : 0));
  while (pressing);
}

export function button(name, text, onclick, attributes = {}) {
  return h(`button${name}`, { type: "button", onclick, ...attributes }, text);
}

/** Part of a report, in which the server has escaped all text. */
export function report(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

const unfolded = new Map();

/** A disclosure that stays as the user left it when it is built again under the same key. */
export function disclosure(key, summary, children, open = false) {
  const onclick = () => unfolded.set(key, !element.open);
  const element = h("details", { open: unfolded.get(key) ?? open },
    h("summary", { onclick }, summary), children);
  return element;
}

/** Tell of something that belongs to no field. With no text, take the notice away. */
export function notify(text = "", ...buttons) {
  $("notice").hidden = !text;
  $("notice").firstElementChild.textContent = text;
  fill($("notice").children[1], buttons);
}

/** Radio buttons side by side. `names` holds the words for each value. */
export function toggle(name, label, names, changed) {
  return h("fieldset.switch", { "aria-label": label, onchange: ({ target }) => changed(target.value) },
    Object.entries(names).map(([value, words]) =>
      h("label", {}, h("input", { type: "radio", name, value }), h("span", {}, words))));
}

export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
