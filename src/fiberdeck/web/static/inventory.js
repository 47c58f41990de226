// The inventory screen: a table with a bridge in each row, rated, checked or designed.

import { Latest } from "./api.js";
import { get, set } from "./data.js";
import { fill, h } from "./dom.js";
import { field, select, textBox } from "./fields.js";
import { lower } from "./layout.js";
import { dropZone, showPreview } from "./preview.js";
import { state } from "./store.js";
import { Study } from "./study.js";
import { apply, kindOf, page, schema } from "./work.js";

const LARGEST_FILE = 1_000_000;
const MODES = { rate: "Rate it", check: "Check it", design: "Design it" };

const card = h("div.card");
const previews = new Latest(card);
/** The uploaded file and how to read it. A reload does not keep these. */
const table = { file: null, upload: null, kind: null, sheet: "", preview: null, mapped: {}, mode: "rate" };

const modes = () => Object.keys(MODES).filter((mode) => mode !== "rate" || "rating" in schema().properties);
const mode = () => (modes().includes(table.mode) ? table.mode : "check");
const changed = () => inventory.refresh({ typing: true });

/** What was measured on the open deck says nothing of the others, so only its vehicles are kept. */
function uploaded() {
  const design = apply(structuredClone(state.file.design), { sweep: null, rating: null });
  for (const key of ["vehicles", "trucks"]) set(design, ["rating", key], get(state.file.design, ["rating", key]));
  return { design, upload: table.upload, mode: mode(), ...(table.sheet && { sheet: table.sheet }) };
}

/** Every input is named, with its column or with none, so that the table is read exactly as its preview shows it. */
function columns() {
  const { inputs = [], columns: all = [] } = table.preview ?? {};
  const used = all.map((column) => ({ ...column, ...table.mapped[column.heading] })).filter(({ input }) => input);
  return Object.fromEntries([
    ...inputs.filter(({ name }) => !used.some(({ input }) => input === name)).map(({ name }) => [name, ""]),
    ...used.map(({ input, unit, heading }) => [unit ? `${input} (${unit})` : input, heading]),
  ]);
}

/** `mapped` holds any of the user's own choices that are to stand. */
function readPreview(delay = 0, mapped = {}) {
  Object.assign(table, { kind: kindOf(state.file.design), preview: null, mapped });
  fill(card);
  changed();
  if (!table.file) return;
  previews.ask("sweep/preview", uploaded(), {}, {
    delay,
    answered(preview) {
      table.preview = preview;
      const taken = Object.values(mapped).map(({ input }) => input);
      for (const { heading, input } of preview.columns) {
        if (input && taken.includes(input)) mapped[heading] ??= { input: "", unit: "" };
      }
      showPreview(card, preview, table.mapped, changed);
      inventory.showProblems([]);
      changed();
    },
    refused: (problems) => inventory.showProblems(problems),
  });
}

function useTable(file) {
  if (file.size > LARGEST_FILE) {
    const text = `The file is larger than the limit of ${LARGEST_FILE / 1e6} MB. The command line reads larger tables.`;
    return inventory.showProblems([{ place: "", text }]);
  }
  const reader = new FileReader();
  reader.onload = () => {
    Object.assign(table, { file, upload: reader.result.split(",")[1] ?? "" });
    inventory.refresh();
    readPreview();
  };
  return reader.readAsDataURL(file);
}

function pickMode(value) {
  table.mode = value;
  readPreview(0, table.mapped);
}

function nameSheet(text) {
  table.sheet = text;
  readPreview(600);
}

/** An existing bridge is not rated with bars that were designed for it. */
function reword(problems) {
  const open = problems.filter((problem) => problem.open).map(({ label }) => lower(label));
  const text = `Neither the table nor the open design gives these: ${open.join("; ")}. `
    + "Add a column for each, or give the bars that all the bridges share.";
  const buttons = [{ label: "Give the bars", changes: {}, visit: "bars" }];
  return [...problems.filter((problem) => !problem.open), ...(open.length ? [{ place: "", text, buttons }] : [])];
}

function fields() {
  if (table.kind !== kindOf(state.file.design)) readPreview();
  return h("div.fields", {},
    dropZone(table.file, useTable),
    field("mode", "For each bridge", "", select(modes(), mode(), mode(), pickMode, (value) => MODES[value])),
    field("--sheet", "Sheet", "Of a workbook.", textBox(table.sheet, nameSheet)));
}

export const inventory = new Study({
  name: "inventory",
  route: "sweep",
  help: "rating#an-inventory",
  title: "Inventory",
  about: "A table with a bridge in each row. Whatever a row does not give is taken from the open design. "
    + "The vehicles are those of the Rating screen, but its measured values and losses are not used.",
  action: "Work through the table",
  waiting: "Check below what each column holds, and in which unit.",
  lacking: () => !table.preview && "Choose a table with a bridge in each row, under any headings and in any units.",
  limits: () => `Up to ${page.start.limits.cases} rows and ${page.start.limits.minutes} minutes. The command line takes larger tables.`,
  fields,
  reword,
  body: () => ({ ...uploaded(), columns: columns() }),
});
inventory.results.append(card);
