// The design page. `state.file` holds the design, the text that it came from, and its name.

import { Latest, Refused, ask, attempt, download, save } from "./api.js";
import { showMember } from "./checks.js";
import { expand, fold, get, leaves, placeOf, resolve, set } from "./data.js";
import { $, button, fill, h, notify, plural, report } from "./dom.js";
import { listProblems, placeProblems } from "./fields.js";
import { Form } from "./form.js";
import { showGallery } from "./gallery.js";
import { CHOICES } from "./labels.js";
import { keep, state } from "./store.js";

const ENDINGS = { workbook: "-workbook.xlsx", drawing: "-drawing.pdf", "short-pdf": "-short.pdf" };
const TYPING_PAUSE = 120;
const MOST_UNDONE = 100;

const results = new Latest($("results"));
const sheets = new Latest($("sheet"));
const history = [];
let schemas, form, lastEdit, switchUnits;
/** What covers the results: `{check}` for a calculation, `{}` for the comparison, or null. */
let sheet = null;
let leftOpen = false;

const kindOf = (design) => fold(get(design, ["kind"]) ?? "");
const isSection = () => kindOf(state.file.design) === "section";
const query = (output) => ({ units: state.units, output });

/** Until the next edit, a design that was just found is shown with its search. */
function command() {
  const { design, searched } = state.file;
  return searched ? ["design", { design: searched }] : [isSection() ? "section" : "check", { design }];
}

function remember(tag = Symbol()) {
  if (tag !== lastEdit) history.push(structuredClone(state.file));
  history.splice(0, history.length - MOST_UNDONE);
  lastEdit = tag;
  $("undo").disabled = false;
}

function edit(tag, change) {
  remember(tag);
  change();
  delete state.file.searched;
  keep();
  refresh(TYPING_PAUSE);
}

function showFile() {
  const schema = schemas[kindOf(state.file.design)];
  state.file.design = expand(state.file.design, schema);
  form.show(state.file.design, schema);
  for (const control of document.querySelectorAll("[data-needs]")) {
    control.hidden = !(control.dataset.needs in schema.properties);
  }
  keep();
}

function replaceFile(file) {
  state.file = file;
  $("member").hidden = $("section").hidden = true;
  closeSheet();
  showFile();
}

function open(file) {
  if (state.file) remember();
  notify();
  replaceFile(file);
  switchUnits(fold(get(file.design, ["units"])) === "si" ? "si" : "us");
}

/** A profile joins the design by value, since the server opens no file. */
function useProfile(profile) {
  edit(Symbol(), () => set(state.file.design, ["profile"], profile));
  showFile();
}

async function openFile(upload) {
  const { design, text } = await ask("read", upload);
  if (kindOf(design) === "profile") return useProfile(design);
  // The form has no field for the format or the kind, so the server must accept them first.
  const problems = await ask(kindOf(design) === "section" ? "section" : "check", { design }).then(
    () => [],
    (error) => error.problems.filter(({ place }) => ["format", "kind", ""].includes(place)),
  );
  if (problems.length) throw new Refused(problems);
  open({ design, text, name: upload.name.replace(/\.[^.]*$/, "") });
}

function undo() {
  const file = history.pop();
  lastEdit = null;
  $("undo").disabled = !history.length;
  replaceFile(file);
  refresh();
}

function showProblems(problems) {
  const homes = placeProblems($("form"), problems);
  form.countProblems();
  leftOpen = problems.length > 0 && problems.every((problem) => problem.open);
  $("results").classList.toggle("stale", problems.length > 0);
  if (!leftOpen) return listProblems($("design-problems"), problems, homes);
  fill($("design-problems"), h("div.banner.open", {},
    h("strong", {}, `${plural(problems.length, "value")} left to choose`),
    h("span", {}, problems.map(({ place }) => place.replace(/^\w+\./, "").replace(/[._]/g, " ")).join(", ")),
    button(".primary", "Find the cheapest that passes", () => search([]))));
}

function showAnswer(view) {
  showProblems([]);
  $("member").hidden = isSection();
  $("section").hidden = !isSection();
  if (isSection()) fill($("section"), report(view.html));
  else showMember(view, (check) => openSheet({ check }));
}

export function refresh(delay = 0) {
  results.ask(...command(), query("page"), { delay, answered: showAnswer, refused: showProblems });
  if (sheet) refreshSheet(delay);
}

/** Have design fill in what is left out, and the values at these paths as well. */
function search(freed) {
  const searched = structuredClone(state.file.design);
  for (const path of freed) set(searched, path, undefined);
  closeSheet();
  results.ask("design", { design: searched }, query("page"), {
    answered(view) {
      remember();
      const design = structuredClone(state.file.design);
      for (const [key, value] of Object.entries(view.changes)) set(design, key.split("."), value);
      Object.assign(state.file, { design, searched });
      showFile();
      showAnswer(view);
      $("results").focus();
    },
    refused: showProblems,
  });
}

function askWhatToChoose() {
  if (leftOpen) return search([]);
  const given = leaves(state.file.design);
  const offers = Object.entries(CHOICES)
    .map(([title, keys]) => ({ title, paths: given.filter((path) => keys.test(placeOf(path))) }))
    .filter(({ paths }) => paths.length)
    .map((offer) => ({ ...offer, box: h("input", { type: "checkbox", checked: true }) }));
  fill($("choose-list"), offers.map(({ title, box }) => h("label.tick", {}, box, title)));
  $("choose-run").onclick = () => {
    $("choose").close();
    search(offers.filter(({ box }) => box.checked).flatMap(({ paths }) => paths));
  };
  $("choose").showModal();
  $("choose-run").focus();
}

function openSheet(wanted) {
  sheet = wanted;
  $("sheet-title").textContent = sheet.check ? "Worked calculation" : "Alternatives";
  $("sheet-pdf").hidden = Boolean(sheet.check);
  fill($("sheet-body"));
  fill($("sheet-problems"));
  $("sheet").hidden = false;
  $("results").inert = true;
  $("sheet").focus();
  refreshSheet();
}

function refreshSheet(delay = 0) {
  const show = (problems) => {
    listProblems($("sheet-problems"), problems);
    $("sheet").classList.toggle("stale", problems.length > 0);
  };
  const { design } = state.file;
  sheets.ask(sheet.check ? "check" : "compare", { design }, { ...query("page"), worked: sheet.check }, {
    // A comparison is several searches, so it waits for a longer pause.
    delay: sheet.check ? delay : 5 * delay,
    answered(view) {
      show([]);
      fill($("sheet-body"), report(view.html));
    },
    refused: show,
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

async function downloadAs(output) {
  const { design, text, name } = state.file;
  if (output === "toml") save(new Blob([(await ask("write", { design, text })).text]), `${name}.toml`);
  else await download(...command(), query(output), name + (ENDINGS[output] ?? `.${output}`));
}

/** `setUnits` changes the units of the whole page, and refreshes it. */
export function setUp(start, setUnits) {
  switchUnits = setUnits;
  schemas = Object.fromEntries(Object.entries(start.schemas).map(([kind, s]) => [kind, resolve(s)]));
  form = new Form($("form"), start.products, edit);
  $("new").onclick = () => showGallery(start, open);
  $("open").onclick = () => $("design-file").click();
  $("design-file").onchange = ({ target }) => {
    const [file] = target.files;
    attempt($("open"), `${file.name} was not opened.`, () => openFile(file)).then(() => (target.value = ""));
  };
  $("undo").onclick = undo;
  $("run-design").onclick = askWhatToChoose;
  $("run-compare").onclick = () => openSheet({});
  $("close-sheet").onclick = leaveSheet;
  $("sheet").onkeydown = ({ key }) => key === "Escape" && leaveSheet();
  $("sheet-pdf").onclick = ({ target }) => attempt(target, "There is nothing to download.", () =>
    download("compare", { design: state.file.design }, query("pdf"), `${state.file.name}-alternatives.pdf`));
  for (const control of $("design-downloads").children) {
    control.onclick = () => attempt(control, "There is nothing to download.", () => downloadAs(control.dataset.output));
  }
  if (!Object.hasOwn(schemas, kindOf(state.file?.design))) {
    state.file = structuredClone(start.first);
  }
  showFile();
}
