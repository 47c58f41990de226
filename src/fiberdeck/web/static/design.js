// The calculation screen: the form, and the answer that follows its every change.

import { showRemarks, showRunners, verdict } from "./answer.js";
import { Latest, ask, attempt, download } from "./api.js";
import { showChecks } from "./checks.js";
import { $, fill, h, report } from "./dom.js";
import { highlight, showDrawings } from "./drawing.js";
import { goTo, holderOf, listProblems, placeProblems } from "./fields.js";
import { Form } from "./form.js";
import { state } from "./store.js";
import { apply, fileName, kindOf, page } from "./work.js";

export const help = "";
const TYPING_PAUSE = 250;

const results = new Latest($("results"));
const sheets = new Latest($("sheet"));
let form;
/** What covers the results: `{check}` for a calculation, `{}` for the comparison, or null. */
let sheet = null;
let problems = [];

const isSection = () => kindOf(state.file.design) === "section";
const query = (output) => ({ units: state.units, output });

/** What design chooses for the design as it stands; nothing, if it is unfinished. */
export async function chosen(signal) {
  if (isSection()) return {};
  const answer = await ask("design", { design: state.file.design }, { as_needed: true }, signal).catch(() => null);
  return answer?.design?.chosen ?? {};
}

function showProblems(found) {
  problems = found;
  placeProblems($("form"), problems);
  form.countProblems();
  $("results").classList.toggle("stale", problems.length > 0);
  listProblems($("design-problems"), problems, page.visit);
}

function showAnswer(view) {
  showProblems([]);
  $("member").hidden = isSection();
  $("section").hidden = !isSection();
  if (isSection()) return fill($("section"), h("div.lead", {}, report(view.verdict)), h("div.card", {}, report(view.html)));
  form.annotate(view);
  fill($("verdict"), verdict(view));
  showDrawings(view);
  showRunners(view);
  showRemarks(view);
  showChecks(view, (check) => openSheet({ check }));
  for (const part of ["figures", "contours", "background"]) fill($(part), view[part] && report(view[part]));
  if (sheet?.check) refreshSheet();
}

function showRefusal(found) {
  showProblems(found);
  if (sheet?.check) showSheetProblems(found);
}

export function refresh({ typing, redraw, replaced }) {
  const delay = typing ? TYPING_PAUSE : 0;
  if (replaced) {
    $("member").hidden = $("section").hidden = true;
    form.view = null;
    problems = [];
    $("form").scrollTop = $("results").scrollTop = 0;
    closeSheet();
  }
  if (redraw) form.show();
  const [route, title] = isSection() ? ["section"] : ["design", "Calculating"];
  results.ask(route, { design: state.file.design }, { ...query("page"), as_needed: !isSection() },
    { delay, title, answered: showAnswer, refused: showRefusal });
  if (sheet && !sheet.check) refreshSheet(delay);
}

/** Another screen may change the design, or replace it. */
export function leave() {
  results.cancel();
  closeSheet();
  form.view = null;
  $("member").hidden = $("section").hidden = true;
}

export function visit(place) {
  const holder = holderOf($("form"), place);
  if (holder) form.showTabOf(holder);
  if (holder) goTo(holderOf($("form"), place));
}

function openSheet(wanted) {
  sheet = wanted;
  $("sheet-title").textContent = sheet.check ? "Worked calculation" : "Steel, hybrid and FRP compared";
  $("sheet-pdf").hidden = Boolean(sheet.check);
  fill($("sheet-body"));
  fill($("sheet-problems"));
  $("sheet").hidden = false;
  $("results").inert = true;
  $("sheet").focus();
  refreshSheet();
}

function showSheetProblems(found) {
  listProblems($("sheet-problems"), found, page.visit);
  $("sheet").classList.toggle("stale", found.length > 0);
}

function refreshSheet(delay = 0) {
  const design = apply(structuredClone(state.file.design), sheet.check ? form.view.changes : {});
  sheets.ask(sheet.check ? "check" : "compare", { design }, { ...query("page"), worked: sheet.check }, {
    delay,
    title: sheet.check ? "Working out the check" : "Comparing",
    answered(view) {
      showSheetProblems([]);
      fill($("sheet-body"), report(view.html));
    },
    refused: showSheetProblems,
  });
}

function closeSheet() {
  sheets.cancel();
  sheet = null;
  $("sheet").hidden = true;
  $("results").inert = false;
}

function leaveSheet() {
  const { check } = sheet;
  closeSheet();
  (check ? document.querySelector(`[data-check="${CSS.escape(check)}"]`) : $("run-compare"))?.focus();
}

export function setUp() {
  form = new Form($("form"), () => {
    placeProblems($("form"), problems);
    form.countProblems();
  });
  $("form").addEventListener("focusin", ({ target }) => highlight(target.closest("[data-place]")?.dataset.place));
  $("form").addEventListener("focusout", () => highlight());
  $("run-compare").onclick = () => {
    page.visit("");
    openSheet({});
  };
  $("close-sheet").onclick = leaveSheet;
  $("sheet").onkeydown = ({ key }) => key === "Escape" && leaveSheet();
  $("sheet-pdf").onclick = ({ target }) => attempt(target, (signal) =>
    download("compare", { design: state.file.design }, query("pdf"), `${fileName()} - alternatives.pdf`, signal));
}
