// The screens, and the switch of units that they share.

import { begin } from "./api.js";
import * as design from "./design.js";
import { $, notify } from "./dom.js";
import { showUnits } from "./fields.js";
import * as files from "./files.js";
import { inventory } from "./inventory.js";
import * as models from "./models.js";
import * as provisions from "./provisions.js";
import * as rating from "./rating.js";
import { keep, state } from "./store.js";
import { reliability, table } from "./studies.js";
import * as work from "./work.js";

/** Each has `refresh`, and the page of the manual that is its `help`. */
const SCREENS = { design, provisions, table, rating, inventory, reliability, models };
const link = (name) => document.querySelector(`nav [href="#${name}"]`);

function show(how = {}) {
  const wanted = location.hash.slice(1);
  const shown = Object.hasOwn(SCREENS, wanted) && !link(wanted).hidden ? wanted : "design";
  for (const name of Object.keys(SCREENS)) {
    $(`${name}-page`).hidden = name !== shown;
    link(name).ariaCurrent = name === shown ? "page" : null;
    if (name !== shown) SCREENS[name].leave?.();
  }
  $("toolbar").hidden = shown === "models";
  $("help").href = `help/${SCREENS[shown].help}`;
  SCREENS[shown].refresh(how);
}

function setUnits(units) {
  state.units = units;
  $("units").querySelector(`[value=${units}]`).checked = true;
  keep();
}

function go(name) {
  if (location.hash !== `#${name}`) history.pushState(null, "", `#${name}`);
  show({ redraw: true });
}

$("notice").lastElementChild.onclick = () => notify();
for (const control of document.querySelectorAll("[data-close]")) {
  control.onclick = () => control.closest("dialog").close();
}

begin().then((start) => {
  Object.assign(work.page, {
    setUnits,
    changed: show,
    visit(place) {
      if (/^(--)?column/.test(place)) return inventory.results.lastElementChild.scrollIntoView();
      if (/^(profile|amend|confirm)\b/.test(place)) return go("provisions");
      if (/^(rating|reliability)\b/.test(place)) return go(place.split(".")[0]);
      if ($("design-page").hidden) go("design");
      design.visit(place);
    },
  });
  work.setUp(start);
  for (const part of [files, design, models]) part.setUp(start);
  $("units").onchange = ({ target }) => {
    setUnits(target.value);
    show({ redraw: true });
    showUnits();
  };
  addEventListener("hashchange", () => show({ redraw: true }));
  setUnits(state.units);
  show({ redraw: true });
}, (error) => notify(error.message));
