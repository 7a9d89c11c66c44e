// The typed form: keeps a draft in the browser, has it checked as it is typed, and sends it.
// The draft is deleted by participants.js, and only when the server says that the log has arrived.
"use strict";

const CHECK_AFTER_MS = 600;
const RETRY_AFTER_MS = 10000;
const PATIENCE_MS = 20000;

const byId = (id) => document.getElementById(id);
const form = byId("typed");
const box = form.elements.lines;
const draftKey = DRAFT_PREFIX + form.dataset.draft;
const rows = new Rows(byId("rows"), byId("row"), form.elements);
let timer;
// The text that was last checked, and the answer.
let checked = { text: null, answer: null };
// The text whose remarks the sender has been told of.
let warnedOf = null;
let isSending = false;

// Consent is not kept: it is given to the notice that is shown.
const keptFields = () =>
  Array.from(form.elements).filter((field) => field.name && !["consent", "notice", "action"].includes(field.name));

function saveDraft() {
  const values = keptFields().map((field) => [field.name, field.type === "checkbox" ? field.checked : field.value]);
  try {
    localStorage.setItem(draftKey, JSON.stringify(Object.fromEntries(values)));
  } catch {
    byId("not-kept").hidden = false;
    byId("kept").hidden = true;
  }
  byId("discard").hidden = byId("status").hidden = false;
}

function restoreDraft() {
  let draft = null;
  try {
    draft = JSON.parse(localStorage.getItem(draftKey));
  } catch {
    // Storage is switched off. Saving will say so.
  }
  for (const field of keptFields().filter((field) => draft && field.name in draft && !field.disabled)) {
    field[field.type === "checkbox" ? "checked" : "value"] = draft[field.name];
  }
  if (draft) byId("discard").hidden = byId("status").hidden = false;
}

function showAs(wantsRows) {
  byId("rows").classList.toggle("listener", isListener());
  const asRows = wantsRows && rows.fromText(box.value);
  if (asRows) box.value = rows.toText();
  byId("as-rows").hidden = byId("to-text").hidden = !asRows;
  byId("as-text").hidden = asRows;
  offerRows();
  scheduleCheck(0);
}

function offerRows() {
  const fits = (line) => !line.trim() || new Row(byId("row")).fromLine(line);
  byId("to-rows").hidden = byId("as-text").hidden || !box.value.split("\n").every(fits);
}

function isListener() {
  const code = form.elements.category.value;
  return Boolean(code) && form.dataset.listeners.split(" ").includes(code);
}

function onChange() {
  if (!byId("as-rows").hidden) {
    byId("rows").classList.toggle("listener", isListener());
    rows.refresh();
    box.value = rows.toText();
  }
  saveDraft();
  byId("no-contacts").hidden = true;
  scheduleCheck(CHECK_AFTER_MS);
}

function scheduleCheck(delay) {
  clearTimeout(timer);
  timer = setTimeout(check, delay);
}

// False where the server cannot be reached.
async function check() {
  clearTimeout(timer);
  const text = box.value;
  let answer = { rows: {}, remarks: [], total: "" };
  if (text.trim()) {
    answer = navigator.onLine ? await ask() : null;
    if (answer === null) scheduleCheck(RETRY_AFTER_MS);
  }
  // An answer about text that has changed since would mark the wrong rows.
  if (text === box.value) {
    checked = { text, answer };
    showAnswer(answer);
  }
  return answer !== null;
}

async function ask() {
  const stop = new AbortController();
  const patience = setTimeout(() => stop.abort(), PATIENCE_MS);
  const body = new URLSearchParams(new FormData(form));
  try {
    const options = { method: "POST", body, headers: { Accept: "application/json" }, signal: stop.signal };
    return await (await fetch(location.pathname, options)).json();
  } catch {
    return null;
  } finally {
    clearTimeout(patience);
  }
}

function listItems(texts) {
  return texts.map((text) => Object.assign(document.createElement("li"), { textContent: text }));
}

function showAnswer(answer) {
  byId("offline").hidden = answer !== null;
  byId("total").textContent = answer ? answer.total : "";
  rows.show(answer && answer.rows);
  if (answer === null) return;
  const lines = byId("line-remarks");
  const numbered = Object.entries(answer.rows).map(([line, texts]) => `${lines.dataset.line} ${line}. ${texts.join(" ")}`);
  lines.replaceChildren(...listItems(numbered));
  byId("log-remarks").firstElementChild.replaceChildren(...listItems(answer.remarks));
  byId("log-remarks").hidden = !answer.remarks.length;
}

// The check goes first: it finds a dropped connection while the page can still say so.
async function send(event) {
  if (isSending) return;
  event.preventDefault();
  if (event.submitter !== byId("send")) return void check();
  saveDraft();
  byId("no-contacts").hidden = Boolean(box.value.trim());
  if (!box.value.trim()) return;
  byId("cannot-send").hidden = await check();
  if (!byId("cannot-send").hidden || checked.text !== box.value) return;
  byId("has-remarks").hidden = !Object.keys(checked.answer.rows).length || warnedOf === box.value;
  warnedOf = box.value;
  if (!byId("has-remarks").hidden) return;
  isSending = true;
  form.requestSubmit(byId("send"));
  isSending = false;
}

function discard() {
  if (!confirm(byId("discard").dataset.confirm)) return;
  forgetDraft(form.dataset.draft);
  byId("not-kept").hidden = true;
  location.replace(location.pathname);
}

box.required = false;
byId("kept").hidden = false;
byId("check").hidden = true;
// A page that answers a post shows what was posted.
if ("posted" in form.dataset) saveDraft();
else restoreDraft();
showAs(true);

form.addEventListener("input", onChange);
form.addEventListener("change", onChange);
form.addEventListener("submit", send);
box.addEventListener("change", offerRows);
byId("rows").addEventListener("focusout", () => {
  setTimeout(() => checked.text === box.value && showAnswer(checked.answer));
});
byId("to-text").addEventListener("click", () => showAs(false));
byId("to-rows").addEventListener("click", () => showAs(true));
byId("discard").addEventListener("click", discard);
window.addEventListener("online", check);
window.addEventListener("beforeunload", (event) => {
  if (!byId("not-kept").hidden && warnedOf !== box.value) event.preventDefault();
});
// Another tab has typed on, or has sent the log.
window.addEventListener("storage", (event) => {
  if (event.key !== draftKey) return;
  if (event.newValue === null) return location.replace(location.pathname);
  restoreDraft();
  showAs(true);
});
// The way back from the answer would otherwise show a sent log as unsent.
window.addEventListener("pageshow", (event) => event.persisted && location.replace(location.pathname));
