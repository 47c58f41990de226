// The two pages, and the switch of units that they share.

import { begin } from "./api.js";
import * as design from "./design.js";
import { $, notify } from "./dom.js";
import { showUnits } from "./fields.js";
import * as models from "./models.js";
import { keep, state } from "./store.js";

const PAGES = { design, models };

function showPage() {
  const shown = location.hash === "#models" ? "models" : "design";
  for (const name of Object.keys(PAGES)) {
    $(`${name}-page`).hidden = name !== shown;
    document.querySelector(`nav [href="#${name}"]`).ariaCurrent = name === shown ? "page" : null;
  }
  PAGES[shown].refresh();
}

function setUnits(units) {
  state.units = units;
  $("units").querySelector(`[value=${units}]`).checked = true;
  keep();
  showUnits();
  showPage();
}

$("notice").lastElementChild.onclick = () => notify();
for (const control of document.querySelectorAll("[data-close]")) {
  control.onclick = () => control.closest("dialog").close();
}

begin().then((start) => {
  design.setUp(start, setUnits);
  models.setUp(start);
  $("units").onchange = ({ target }) => setUnits(target.value);
  addEventListener("hashchange", showPage);
  setUnits(state.units);
}, (error) => notify(error.message));
