// The models page: every prediction for one specimen, or for a table with its comparison plots.

import { Latest, attempt, download, textOf } from "./api.js";
import { bar } from "./checks.js";
import { $, button, disclosure, fill, h, plural, report } from "./dom.js";
import { field, goTo, holderOf, listProblems, placeProblems, quantityBox, select, showUnits, textBox } from "./fields.js";
import { lower, sentence } from "./layout.js";
import { dropZone, mappings, showPreview } from "./preview.js";
import { keep, state } from "./store.js";

export const help = "models";
const TYPING_PAUSE = 150;
const FEW_ROWS = 8;
const BEAM = { b: "300 mm", d: "400 mm", fc: "35 MPa", Ef: "50 GPa" };
/** Made-up specimens, to be typed over. Their inputs come first in the form. */
const SPECIMENS = {
  shear: { ...BEAM, a: "1200 mm", rho: "1.2 %", aggregate: "20 mm" },
  punching: { c1: "250 mm", c2: "500 mm", d: "160 mm", fc: "35 MPa", Ef: "50 GPa", rho: "1 %" },
  flexure: { ...BEAM, ffu: "800 MPa", Af: "1500 mm2" },
  deflection: { ...BEAM, h: "450 mm", L: "5000 mm", P: "80 kN", ffu: "800 MPa", Af: "1500 mm2" },
};

const results = new Latest($("models-results"));
const scores = new Latest();
const previews = new Latest($("preview"));
let families, work;
/** The uploaded file, how to read it, and which tests to score. A reload does not keep these. */
const table = { file: null, credit: "", reading: {}, scoring: {}, preview: null, mapped: {} };

const specimen = () => (work.specimens[work.kind] ??= { ...SPECIMENS[work.kind] });
const options = () => (work.options[work.kind] ??= {});
const parts = (text = "") => text.split(";").map((part) => part.trim());

function request(output, scored = false) {
  const option = Object.entries(options()).map((pair) => pair.join("="));
  const query = { units: state.units, output, option };
  if (work.source === "specimen") return [`predict/${work.kind}`, { specimen: specimen() }, query];
  const { reading, scoring } = table;
  Object.assign(query, { sheet: reading.sheet, encoding: reading.encoding, column: mappings(table.preview, table.mapped) });
  if (scored) Object.assign(query, scoring, { where: parts(scoring.where) });
  return [`${scored ? "evaluate" : "predict"}/${work.kind}`, table.file, query];
}

/** A listener that keeps a value under a name, or forgets a blank one. */
const writer = (values, name) => (text) => {
  if (text) values[name] = text;
  else delete values[name];
  keep();
  if (values === table.reading) readPreview(4 * TYPING_PAUSE);
  refresh({ delay: work.source === "table" ? 4 * TYPING_PAUSE : TYPING_PAUSE });
};

function specimenFields() {
  const [{ numbers, words }, values] = [families[work.kind], specimen()];
  const usual = ({ name }) => name in (SPECIMENS[work.kind] ?? {}) || name in values || name.endsWith("_test");
  const box = ({ name, title, units, choices }) => field(name, sentence(title), /^\w{1,3}$|\//.test(name) ? name : "", choices
    ? select(choices, values[name], null, writer(values, name))
    : quantityBox(values[name] ?? "", units, writer(values, name)));
  const all = [...numbers, ...words];
  const rest = all.filter((input) => !usual(input));
  return h("div.group.outer", {},
    h("header", {}, h("h2", {}, "Specimen")),
    h("div.fields", {}, all.filter(usual).map(box)),
    disclosure("more inputs", `More: ${rest.map(({ title }) => lower(title)).join(", ")}`, h("div.fields", {}, rest.map(box))));
}

function readPreview(delay = 0) {
  Object.assign(table, { preview: null, mapped: {} });
  fill($("preview"));
  if (work.source !== "table" || !table.file) return previews.cancel();
  return previews.ask(`preview/${work.kind}`, table.file, table.reading, {
    delay,
    answered(preview) {
      table.preview = preview;
      showPreview($("preview"), preview, table.mapped, refresh);
    },
    // The request for the predictions meets the same fault, and tells of it.
    refused() {},
  });
}

function useTable(file, credit = "") {
  Object.assign(table, { file, credit });
  change({});
}

function tableFields() {
  const { tests } = families[work.kind];
  const text = (values, name, label, help) =>
    field(`--${name}`, label, help, textBox(values[name] ?? "", writer(values, name)));
  const choice = (name, label, choices, help = "") => field(`--${name.replaceAll("_", "-")}`, label, help,
    select(choices, table.scoring[name], null, writer(table.scoring, name)));
  return [
    h("div.group.outer", {},
      dropZone(table.file, useTable, "table-file"),
      h("p.help", {}, "One specimen a row, under any headings and in any units."),
      tests.length > 0 && h("p.help", {}, "Or try published tests: ", tests.map(({ name, text, credit }) =>
        [button(".link", name.split("-").map(sentence).join(" "), () => useTable(new File([text], `${name}.csv`), credit)), " "]))),
    h("div.group.outer", {}, disclosure("reading", "Reading the table", h("div.fields", {},
      text(table.reading, "sheet", "Sheet", "Of a workbook."),
      text(table.reading, "encoding", "Encoding", "Of a text file, such as cp1250.")))),
    h("div.group.outer", {}, disclosure("scoring", "Scoring the tests", h("div.fields", {},
      text(table.scoring, "where", "Only tests where", "Such as a/d >= 2.5; fc < 50 MPa"),
      choice("drop_duplicates", "Drop duplicates", ["exact", "near"]),
      choice("in_range", "Only within each range", [true]),
      choice("screen", "Screen the data", [true], "Also score without tests that cannot be right."),
      choice("lower_bounds", "Lower bounds too", [true])))),
  ];
}

function showForm() {
  const family = families[work.kind];
  const kinds = select(Object.keys(families), work.kind, work.kind, (kind) => change({ kind }), (kind) => families[kind].title);
  const choices = family.options.map(({ name, title, choices }) =>
    field(`option ${name}`, sentence(name.replaceAll("_", " ")), title,
      select(choices, options()[name], choices[0], writer(options(), name))));
  fill($("models-form"),
    h("div.heading", {}, field("kind", "Kind", "", kinds)),
    work.source === "table" ? tableFields() : specimenFields(),
    choices.length > 0 && h("div.group.outer", {},
      disclosure("model options", "Options of the models", h("div.fields", {}, choices))));
  $("source").querySelector(`[value=${work.source}]`).checked = true;
  showUnits();
}

function change(values) {
  Object.assign(work, values);
  keep();
  fill($("predictions"));
  showForm();
  readPreview();
  refresh();
}

/** The preview lists the inputs by their titles, so a message about a column names them alike. */
const titled = (text) => text.replace(/(?<=no column for )\w+(?=\.)/, (symbol) => {
  const input = families[work.kind].numbers.find(({ name }) => name === symbol);
  return input ? `the ${lower(input.title)} (${symbol})` : symbol;
});

function showProblems(problems) {
  placeProblems($("models-form"), problems);
  const labelled = problems.map((problem) => ({
    ...problem,
    text: titled(textOf(problem)),
    label: holderOf($("models-form"), problem.place)?.querySelector("label").textContent ?? problem.label,
  }));
  listProblems($("models-problems"), labelled, (place) => goTo(holderOf($("models-form"), place) ?? $("preview")));
  $("models-results").classList.toggle("stale", problems.length > 0);
}

function showSpecimen({ caution, test, models, html }) {
  const row = (name, { id, title, value, fill: share, notes = [] }) => h(`tr${name}`, { "data-model": id },
    h("th", { scope: "row" }, title),
    h("td.amount", {}, value ?? "–"),
    h("td.plot", {}, value && bar(share)),
    h("td.notes", {}, notes.map((note) => h("div", {}, sentence(note)))));
  fill($("predictions"),
    h("div.card", {},
      h("header", {}, h("h2", {}, families[work.kind].title), h("span.help", {}, caution)),
      h("table.models", {},
        h("thead", {}, h("tr", {}, h("th", {}, "Model"), h("th", { colspan: 2 }, "Prediction"), h("th", {}, "Notes"))),
        h("tbody", {},
          test.value && row(".test", { title: "The test", ...test }),
          models.map((model) => row(model.outside ? ".outside" : "", model))))),
    h("div.card", {}, disclosure("sources", "Sources and ranges of validity", report(html))));
}

function showTable({ html, rows, tested }) {
  const open = !tested || rows <= FEW_ROWS;
  const plots = h("div.card", { id: "scores" }, h("p.help", {},
    "To compare the models with the tests, say above which column holds the measured result."));
  fill($("predictions"),
    table.credit && h("p.caution", {}, table.credit),
    h("div.card", { id: "rows" },
      disclosure(`rows ${open}`, `Predictions for ${plural(rows, "specimen")}`, report(html), open)),
    plots);
  if (tested) score(plots);
}

function score(plots) {
  fill(plots, h("p.help", {}, "Scoring the models and drawing the plots…"));
  scores.ask(...request("page", true), {
    title: "Scoring the models",
    answered: (view) => fill(plots, report(view.html)),
    refused: (problems) => {
      placeProblems($("models-form"), problems);
      listProblems(plots, problems[0].again ? [{ ...problems[0], again: () => score(plots) }] : problems);
    },
  });
}

export function refresh({ delay = 0 } = {}) {
  scores.cancel();
  const nothing = work.source === "table" && !table.file;
  for (const control of $("models-downloads").children) control.disabled = nothing;
  if (nothing) {
    results.cancel();
    showProblems([]);
    fill($("predictions"), h("div.banner.open", {}, h("strong", {}, "No table yet"),
      h("span", {}, "Every model is run on each row. With measured results, the models are ranked and plotted.")));
    return;
  }
  results.ask(...request("page"), {
    delay,
    answered(view) {
      showProblems([]);
      (view.models ? showSpecimen : showTable)(view);
      table.tested = view.tested;
    },
    refused: showProblems,
  });
}

export function setUp(start) {
  families = start.predictions;
  work = state.models ??= { kind: "shear", source: "specimen", specimens: {}, options: {} };
  $("source").onchange = ({ target }) => change({ source: target.value });
  for (const control of $("models-downloads").children) {
    const { output } = control.dataset;
    control.onclick = () => attempt(control, (signal) =>
      download(...request(output, table.tested), `${work.kind}.${output}`, signal));
  }
  showForm();
}
