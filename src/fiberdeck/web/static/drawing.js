// The drawings of a member, on which the dimension being edited is picked out. A click on one goes to its field.

import { $, fill, h, report } from "./dom.js";
import { page } from "./work.js";

const CLICKED = /^(geometry\.(spacing|overhang|girder|thickness|depth|flange_width)|barrier|[a-z.]+\[\d+\])$/;
/** Each spot of every drawing, with the layer of its drawing that shows it. */
let spots = [];
let edited;

function mark({ way, box }, attributes = {}) {
  const element = h(`span.spot.${way}`, attributes);
  ["left", "top", "width", "height"].forEach((side, n) => (element.style[side] = `${100 * box[n]}%`));
  return element;
}

/** A field that has no dimension of its own shows the thing that it belongs to. */
export function highlight(place = "") {
  const moved = place && place !== edited;
  edited = place;
  while (place && !spots.some((spot) => spot.place === place)) place = place.replace(/(^|[.[])[^.[]*$/, "");
  for (const layer of $("drawing").querySelectorAll(".edited")) {
    fill(layer, spots.filter((spot) => spot.place === place && spot.layer === layer).map((spot) => mark(spot)));
  }
  // On a phone the drawing stays in sight by itself.
  if (moved && place && $("results").clientHeight < $("results").scrollHeight) {
    $("drawing").scrollIntoView({ block: "nearest" });
  }
}

function drawing({ html, spots: own }) {
  const [figure, layer] = [report(html), h("div.edited")];
  const image = figure.querySelector("img");
  const targets = own.filter(({ place }) => CLICKED.test(place) && !/^(geometry\.(spacings|overhangs)|stages)\[/.test(place))
    .map((spot) => mark(spot, { onclick: () => page.visit(spot.place), "data-spot": spot.place }));
  const frame = h("div.frame", {}, layer, h("div.targets", {}, targets));
  image.replaceWith(frame);
  frame.prepend(image);
  spots.push(...own.map((spot) => ({ ...spot, layer })));
  return figure;
}

export function showDrawings(view) {
  spots = [];
  fill($("drawing"), view.drawings.map(drawing));
  highlight(edited);
}
