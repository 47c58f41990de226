// Starting a design, opening one, and the downloads.

import { Refused, ask, attempt, download, save } from "./api.js";
import { chosen } from "./design.js";
import { get, set } from "./data.js";
import { $, button, fill, h, notify } from "./dom.js";
import { KINDS } from "./layout.js";
import { newId, recent, state } from "./store.js";
import { apply, edit, fileName, fresh, kindOf, open, page, titleOf } from "./work.js";

/** By output: its name, what it is, and how its file's name ends. */
const DOWNLOADS = {
  pdf: ["Calculation report", "PDF. Every input, check and worked equation.", ".pdf"],
  "short-pdf": ["Short report", "PDF. The answer, the inputs and the checks, without the working.", " - short.pdf"],
  workbook: ["Workbook", "Excel. The calculation with live formulas, for a checker.", " - workbook.xlsx"],
  drawing: ["Drawing", "PDF. Plan, sections, notes and bar list on one sheet.", " - drawing.pdf"],
  dxf: ["Drawing for CAD", "DXF. The same sheet.", ".dxf"],
  xlsx: ["Bar schedule", "Excel. Marks, lengths and quantities.", " - bar schedule.xlsx"],
};

function card(title, about, onclick, name = "", attributes = {}) {
  return button(`.example${name}`, [h("strong", {}, title), h("span.help", {}, about)], onclick, attributes);
}

function showGallery(title, contents) {
  $("gallery-title").textContent = title;
  fill($("gallery-list"), contents);
  $("gallery").showModal();
}

function starter(file, title, about, name = "", make = (own) => structuredClone(own)) {
  const onclick = () => {
    $("gallery").close();
    open(make(file));
  };
  return card(title, about, onclick, name, { "data-example": file.name });
}

function describe({ design }) {
  const standard = page.start.words[kindOf(design)].code?.choices[get(design, ["code"])];
  return [standard, String(get(design, ["units"]) ?? "").toUpperCase()].filter(Boolean).join(" · ");
}

function showNew() {
  const { templates, examples } = page.start;
  showGallery("Start a new design, or from an example", Object.entries(templates).map(([kind, files]) => [
    h("h3", {}, KINDS[kind]),
    h("div.examples", {},
      starter(files[state.units], `New ${kind}`, `In ${state.units.toUpperCase()} units`, ".blank", fresh),
      examples.filter((file) => file.design.kind === kind).map((file) => starter(file, titleOf(file), describe(file)))),
  ]));
}

function showRecent() {
  const when = ({ time }) => new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  showGallery("Recent designs", [
    h("p.help", {}, "This browser keeps what you edit or open. That is no backup: download the design file too."),
    h("div.examples", {}, recent().map((file) =>
      starter(file, titleOf(file), `${KINDS[kindOf(file.design)]} · ${when(file)}`))),
    !recent().length && h("p", {}, "There are none yet."),
  ]);
}

/** A profile joins the design by value, since the server opens no file. */
function useProfile(profile, text) {
  if (kindOf(state.file.design) === "section") throw Refused.because("A section takes no profile.");
  edit((design) => {
    set(design, ["profile"], profile);
    state.file.profileText = text;
  });
  notify(`The design now follows the profile “${get(profile, ["name"]) ?? "Unnamed profile"}”.`);
}

async function openFile(upload, wanted, signal) {
  const { design, text } = await ask("read", upload, {}, signal);
  if (kindOf(design) === "profile") return useProfile(design, text);
  if (wanted === "profile") throw Refused.because("It is not a profile.");
  // The form has no field for the format or the kind, so the server must accept them first.
  const problems = await ask(kindOf(design) === "section" ? "section" : "check", { design }, { dry: true }, signal).then(
    () => [],
    (error) => error.problems.filter(({ place }) => ["format", "kind", ""].includes(place)),
  );
  if (problems.length) throw new Refused(problems);
  open({ design, text, name: upload.name.replace(/\.[^.]*$/, ""), id: newId() });
}

export function chooseFile(control, wanted = "") {
  $("design-file").onchange = ({ target }) => {
    const [file] = target.files;
    attempt(control, (signal) => openFile(file, wanted, signal), `Opening ${file.name}`, `${file.name} was not opened.`)
      .then(() => (target.value = ""));
  };
  $("design-file").click();
}

export async function saveText(design, text, name, signal) {
  save(new Blob([(await ask("write", { design, text }, {}, signal)).text]), `${name}.toml`);
}

function showDownloads() {
  const { design, text } = state.file;
  const isSection = kindOf(design) === "section";
  const entry = (output, title, about, work) => card(title, about, async ({ currentTarget }) => {
    await attempt(currentTarget, work);
    if (!$("notice").hidden) $("downloads").close();
  }, "", { "data-output": output });
  const outputs = Object.entries(DOWNLOADS).filter(([output]) => !isSection || output === "pdf");
  const query = (output) => ({ units: state.units, output, as_needed: !isSection });
  const whole = async (signal) => saveText(apply(structuredClone(design), await chosen(signal)), text, fileName(), signal);
  notify();
  fill($("downloads-list"),
    outputs.map(([output, [title, about, ending]]) => entry(output, title, about, (signal) =>
      download(isSection ? "section" : "design", { design }, query(output), fileName() + ending, signal))),
    entry("toml", "Design file", "To open again. It holds the bars and the thickness as shown, and any profile.", whole),
    !isSection && entry("open", "Design file, choices open", "The same, with what is set to Choose left to be chosen.",
      () => saveText(design, text, fileName())));
  $("downloads").showModal();
}

export function setUp() {
  $("new").onclick = showNew;
  $("recent").onclick = showRecent;
  $("open").onclick = () => chooseFile($("open"));
  $("download").onclick = showDownloads;
}
