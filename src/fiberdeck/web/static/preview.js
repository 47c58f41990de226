// Uploading a table, and its preview, where each column is matched with an input and a unit.

import { button, disclosure, fill, h, plural } from "./dom.js";
import { select } from "./fields.js";
import { sentence } from "./layout.js";

/**
 * The columns as the server is to read them. `mapped` holds the user's input and unit by heading;
 * an input that was recognised in a column which the user has reassigned is set aside.
 */
export function mappings(preview, mapped) {
  const chosen = Object.entries(mapped).filter(([, { input }]) => input);
  const aside = (preview?.columns ?? []).filter(({ heading, input }) =>
    input && heading in mapped && !chosen.some(([, each]) => each.input === input));
  return [
    ...chosen.map(([heading, { input, unit }]) => `${input}${unit ? ` (${unit})` : ""}=${heading}`),
    ...aside.map(({ input }) => `${input}=`),
  ];
}

/** A place to drop a table on, or to choose one. `file` is the one that is in use. */
export function dropZone(file, chosen, id = null) {
  const take = ([own]) => own && chosen(own);
  const onchange = ({ target }) => {
    take(target.files);
    target.value = "";
  };
  const picker = h("input", { type: "file", id, hidden: true, onchange, accept: ".csv,.tsv,.txt,.xlsx,.xls,.ods" });
  const ondrop = (event) => {
    event.preventDefault();
    take(event.dataTransfer.files);
  };
  return h("div.drop", { ondrop, ondragover: (event) => event.preventDefault() },
    h("strong", {}, file?.name ?? "Drop a CSV file or a workbook here"), button("", "Choose a table…", () => picker.click()), picker);
}

export function showPreview(root, preview, mapped, changed) {
  const { rows, columns, inputs } = preview;
  const reading = (column) => mapped[column.heading] ?? column;
  const titleOf = (name) => sentence(inputs.find((input) => input.name === name).title);
  const map = (column, values) => {
    for (const other of columns.filter((each) => values.input && each !== column && reading(each).input === values.input)) {
      mapped[other.heading] = { input: "", unit: "" };
    }
    mapped[column.heading] = values;
    showPreview(root, preview, mapped, changed);
    changed();
  };
  const row = (column) => {
    const { input, unit } = reading(column);
    const unitsOf = (name) => inputs.find((each) => each.name === name)?.units ?? [];
    const pick = select(inputs.map(({ name }) => name), input, null, (name) =>
      map(column, { input: name, unit: unitsOf(name).includes(column.unit) ? column.unit : "" }), titleOf);
    const measure = unitsOf(input).length > 0
      && select(unitsOf(input), unit, null, (name) => map(column, { input, unit: name }), (name) => (name === "-" ? "None" : name));
    pick.ariaLabel = `Input of ${column.heading}`;
    pick.options[0].textContent = "Not used";
    if (measure) measure.ariaLabel = `Unit of ${column.heading}`;
    if (measure) measure.options[0].textContent = "Unit?";
    return h(input ? "tr" : "tr.unused", {},
      h("th", { scope: "row" }, column.heading), h("td.cells", {}, column.cells.join(" · ")), h("td", {}, pick), h("td", {}, measure));
  };
  const used = columns.filter((column) => reading(column).input).length;
  fill(root, disclosure("preview", `The table: ${plural(rows, "row")}, ${used} of ${plural(columns.length, "column")} in use`,
    h("table.grid.mapping", {},
      h("thead", {}, h("tr", {}, ["Heading", "First values", "Holds", "Unit"].map((name) => h("th", {}, name)))),
      h("tbody", {}, columns.map(row))), true));
}
