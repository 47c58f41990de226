// The cross-section, with the dimension in hand picked out. A click on it goes to the field.

import { $, fill, h, report } from "./dom.js";
import { page } from "./work.js";

const CLICKED = /^(geometry\.(spacing|overhang|girder|thickness)|barrier|[a-z.]+\[\d+\])$/;
let spots = [];
let inHand;

function mark({ way, box }, attributes = {}) {
  const element = h(`span.spot.${way}`, attributes);
  ["left", "top", "width", "height"].forEach((side, n) => (element.style[side] = `${100 * box[n]}%`));
  return element;
}

/** A field that has no dimension of its own shows the thing that it belongs to. */
export function highlight(place = "") {
  const moved = place && place !== inHand;
  inHand = place;
  while (place && !spots.some((spot) => spot.place === place)) place = place.replace(/(^|[.[])[^.[]*$/, "");
  const layer = $("drawing").querySelector(".in-hand");
  if (layer) fill(layer, spots.filter((spot) => spot.place === place).map((spot) => mark(spot)));
  // On a phone the drawing stays in sight by itself.
  if (moved && place && $("results").clientHeight < $("results").scrollHeight) {
    $("drawing").scrollIntoView({ block: "nearest" });
  }
}

export function showDrawing(view) {
  spots = view.spots;
  fill($("drawing"), report(view.section));
  const image = $("drawing").querySelector("img");
  const targets = spots.filter(({ place }) => CLICKED.test(place) && !/^(geometry\.\w+s|stages)\[/.test(place))
    .map((spot) => mark(spot, { onclick: () => page.visit(spot.place), "data-spot": spot.place }));
  const frame = h("div.frame", {}, h("div.in-hand"), h("div.targets", {}, targets));
  image.replaceWith(frame);
  frame.prepend(image);
  highlight(inHand);
}
