// The provisions screen. What is confirmed, amended or waived here goes into the design's profile.

import { verdict } from "./answer.js";
import { Latest, Refused, ask, attempt, download } from "./api.js";
import { asText, fold, get, isTable, set } from "./data.js";
import { $, behindTyping, button, disclosure, fill, h, plural, report } from "./dom.js";
import { field, listProblems, textBox, withUnit } from "./fields.js";
import { chooseFile, saveText } from "./files.js";
import { lower } from "./layout.js";
import { keep, state } from "./store.js";
import { edit, fileName, page, profile } from "./work.js";

export const help = "profiles";
const UNNAMED = "Our office";

const results = new Latest($("provisions"));
/** The last answer, and the provision that was last acted on. */
let last, acted;
let order = [];
/** What is typed and not yet acted on, by the name of its box. It outlives a new checklist. */
const drafts = new Map();

const today = () => new Date(Date.now() - 60_000 * new Date().getTimezoneOffset()).toISOString().slice(0, 10);
const nameOf = () => asText(get(profile(), ["name"]));

const marks = () => Object.entries(page.start.marks).map(([mark, meaning]) =>
  h("span", {}, h("b", {}, `[${mark}]`), ` ${meaning.replace("design file", "design")}. `));

function ownProfile(design) {
  if (!isTable(get(design, ["profile"]))) set(design, ["profile"], { format: 1, kind: "profile", name: UNNAMED });
  return get(design, ["profile"]);
}

/** Take out an entry, which a file may hold as tables within tables, and any table that this empties. */
function remove(table, id) {
  for (const key of Object.keys(isTable(table) ? table : {})) {
    const within = fold(id).startsWith(`${fold(key)}.`);
    if (within) remove(table[key], id.slice(key.length + 1));
    if (fold(key) === fold(id) || (within && !Object.keys(table[key]).length)) delete table[key];
  }
}

/** The design's own entry would win over the profile's, so it goes. */
function record(design, table, id, entry) {
  for (const holder of [design, ownProfile(design)]) {
    remove(get(holder, [table]), id);
    if (!Object.keys(get(holder, [table]) ?? {}).length) set(holder, [table], undefined);
  }
  if (entry && Object.keys(entry).length) set(ownProfile(design), [table, id], entry);
}

/** The server hears of a change first, so that a slip stays in its box and never reaches the profile. */
async function act(control, entry, table, value) {
  const design = structuredClone(state.file.design);
  record(design, table, entry.id, value);
  const error = control.closest("form").querySelector(".refusal");
  control.setAttribute("aria-busy", "true");
  const problems = await ask("check", { design }, { dry: true }).then(() => [], (refused) =>
    refused.problems.filter(({ place }) => /^$|^(profile\.)?(amend|confirm)\b/.test(place)));
  control.removeAttribute("aria-busy");
  error.textContent = problems.length ? new Refused(problems.map((each) => ({ ...each, label: "" }))).message : "";
  if (problems.length) return;
  for (const { name } of control.form.elements) drafts.delete(name);
  acted = entry.id;
  edit((own) => record(own, table, entry.id, value));
}

function form(title, boxes, buttons) {
  const onsubmit = (event) => event.preventDefault();
  return h("form.action", { onsubmit, "aria-label": title }, h("h3", {}, title), h("div.boxes", {}, boxes),
    h("div.offers", {}, buttons), h("p.error.refusal", { role: "alert" }));
}

const box = (entry, key, value, attributes = {}) => {
  const name = `${entry.id} ${key}`;
  return textBox(drafts.get(name) ?? value ?? "", (text) => drafts.set(name, text), { name, ...attributes });
};
const labelled = (label, input) => h("label", {}, h("span.help", {}, label), input);
const submit = (name, text, work) => button(name, text, ({ target }) => work(target), { type: "submit" });

function confirming(entry) {
  const made = entry.confirmation;
  if (made) {
    const words = `By ${made.by} on ${made.date}.${made.article && ` Article: ${made.article}.`}`;
    return form("Confirmed", h("p", {}, words), submit("", "Withdraw the confirmation", (control) => act(control, entry, "confirm", null)));
  }
  const [by, date, article] = [
    box(entry, "by", state.signer), box(entry, "date", today()), box(entry, "article", "", { placeholder: entry.article || null }),
  ];
  const confirm = (control) => {
    state.signer = by.value.trim();
    keep();
    act(control, entry, "confirm", { by: state.signer, date: date.value.trim() || " ", article: article.value.trim(), stamp: entry.stamp });
  };
  return form("It agrees with your standard",
    [labelled("Confirmed by", by), labelled("Date", date), labelled("Article as found", article)],
    submit(".primary", "Confirm", confirm));
}

function amounts(factors, texts) {
  const read = ({ unit }, text) => (unit ? withUnit(text, unit) : Number.isFinite(Number(text)) ? Number(text) : text);
  return Object.fromEntries(factors.flatMap((factor, n) => (texts[n] ? [[factor.name, read(factor, texts[n])]] : [])));
}

function amending(entry) {
  const { factors, waived } = entry;
  const boxes = factors.map(({ name, ours, yours, fixed }) => box(entry, name, yours, { placeholder: ours, disabled: fixed }));
  const amend = (texts) => (control) => act(control, entry, "amend", { ...amounts(factors, texts()), ...(waived && { waived }) });
  const symbol = (name) => name.split(/_(.*)/).map((part, n) => (n === 1 ? h("sub", {}, part) : part));
  const label = ({ name, about, ours, yours }) => [about, " (", symbol(name), ")", yours && `; ours is ${ours}`];
  return form("A value differs", factors.map((factor, n) => labelled(label(factor), boxes[n])), [
    factors.some(({ fixed }) => !fixed) && submit("", "Amend", amend(() => boxes.map(({ value }) => value.trim()))),
    factors.some(({ yours }) => yours) && submit("", "Go back to ours", amend(() => [])),
  ]);
}

function waiving(entry) {
  const [reason, amended] = [box(entry, "reason", entry.waived), amounts(entry.factors, entry.factors.map(({ yours }) => yours))];
  return form("The check does not apply", h("div.whole", {}, labelled("Reason", reason)), [
    submit("", "Waive", (control) => act(control, entry, "amend", { ...amended, waived: reason.value })),
    entry.waived && submit("", "Make the check again", (control) => act(control, entry, "amend", amended)),
  ]);
}

function row(entry) {
  const { id, title, source, status, behind, factors } = entry;
  const summary = [
    h("span.title", {}, title, h("span.help", {}, source)),
    factors.some(({ yours }) => yours) && h("span.pill.open", {}, "amended"),
    h(`span.pill.${status.tone}`, {}, status.text),
  ];
  const element = disclosure(`provision ${id}`, summary, [
    behind.length > 0 && h("p.help", {}, `Behind: ${behind.map(lower).join("; ")}.`),
    report(entry.html),
    confirming(entry),
    factors.length > 0 && amending(entry),
    entry.waivable && waiving(entry),
  ], id === acted);
  element.classList.add("provision");
  element.dataset.provision = id;
  return element;
}

function showChecklist(view) {
  const before = Object.fromEntries((acted ? last?.parts ?? [] : [])
    .filter(({ place, text }) => view.parts.find((part) => part.place === place)?.text !== text)
    .map(({ place, text }) => [place, text]));
  // An entry stays where it was, although the server lists those that are settled last.
  order = [...new Set([...order, ...view.groups.flatMap(({ entries }) => entries.map(({ id }) => id))])];
  const left = (entries) => entries.filter(({ open }) => open).length;
  fill($("provisions-verdict"), verdict(view, before), view.notices.map((notice) => h("p.banner.warn", {}, notice)));
  fill($("checklist"), view.groups.map(({ title, entries }) => h("div.card", {},
    h("header", {}, h("h2", {}, title), h("span.help", {}, `${plural(entries.length, "provision")}, ${left(entries)} to confirm`)),
    entries.toSorted((a, b) => order.indexOf(a.id) - order.indexOf(b.id)).map(row))));
  const element = acted && $("checklist").querySelector(`[data-provision="${CSS.escape(acted)}"]`);
  if (document.activeElement === document.body) element?.querySelector("summary").focus();
  [last, acted] = [view, null];
}

function showProblems(problems) {
  listProblems($("provisions-problems"), problems, page.visit);
  $("provisions").classList.toggle("stale", problems.length > 0);
  if (problems.length) fill($("checklist"));
}

function showProfile() {
  const named = get(state.file.design, ["profile"]);
  const rename = (name) => edit((design) => set(ownProfile(design), ["name"], name), "profile name");
  const doing = (text, work) => button(".download", text, ({ target }) => attempt(target, work));
  const whole = () => ({ format: 1, kind: "profile", ...ownProfile(structuredClone(state.file.design)) });
  const checklist = (output) => (signal) =>
    download("provisions", { design: state.file.design }, { units: state.units, output }, `${fileName()} - provisions.${output}`, signal);
  const setAside = () => edit((design) => {
    set(design, ["profile"], undefined);
    delete state.file.profileText;
  });
  fill($("profile"),
    h("div.group.outer", {},
      h("header", {}, h("h2", {}, "Profile")),
      h("p.help", {}, "Hold each provision against your copy of the standard. What you confirm, amend or waive goes "
        + "into your office's profile. Save it once, and load it into any design."),
      field("profile.name", "Name", "", textBox(nameOf(), rename, { placeholder: UNNAMED })),
      h("div.offers", {},
        doing("Save the profile", () => saveText(whole(), state.file.profileText ?? "", fileName(nameOf() || UNNAMED))),
        button("", "Load a profile…", ({ target }) => chooseFile(target, "profile")),
        named !== undefined && button("", "Use no profile", setAside))),
    h("div.group.outer", {},
      h("header", {}, h("h2", {}, "Checklist for a checker")),
      h("div.offers", {}, doing("PDF", checklist("pdf")), doing("Excel", checklist("xlsx")))),
    h("div.group.outer", {}, disclosure("marks", "What the marks mean", h("div.marks", {}, marks()), innerWidth > 640)));
}

export function refresh({ typing }) {
  if (!typing) showProfile();
  results.ask("provisions", { design: state.file.design }, { units: state.units, output: "page" }, {
    delay: typing ? 800 : 0,
    title: "Calculating",
    answered(view) {
      showProblems([]);
      behindTyping(() => showChecklist(view));
    },
    refused: showProblems,
  });
}

export function leave() {
  order = [];
  drafts.clear();
  results.cancel();
  for (const part of ["checklist", "provisions-verdict"]) fill($(part));
}
