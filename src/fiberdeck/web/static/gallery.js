// The templates and the examples to start from.

import { $, button, fill, h } from "./dom.js";
import { KINDS, choiceLabel } from "./labels.js";
import { state } from "./store.js";

/** `open` is called with a copy of the file that is picked. */
export function showGallery(start, open) {
  const item = (file, title, about, name = "") => button(`.example${name}`,
    [h("strong", {}, title), h("span.help", {}, about)],
    () => {
      $("gallery").close();
      open(structuredClone(file));
    },
    { "data-example": file.name });
  const describe = ({ name, design }) =>
    [design.code && choiceLabel(design.code), design.units.toUpperCase(), name].filter(Boolean).join(" · ");
  fill($("gallery-list"), Object.entries(start.templates).map(([kind, templates]) => [
    h("h3", {}, KINDS[kind] ?? kind),
    h("div.examples", {},
      item(templates[state.units], `New ${kind}`, `A template in ${state.units.toUpperCase()} units`, ".blank"),
      start.examples.filter((file) => file.design.kind === kind)
        .map((file) => item(file, file.design.title, describe(file)))),
  ]));
  $("gallery").showModal();
}
