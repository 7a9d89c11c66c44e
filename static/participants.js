// Conveniences only: every page works without this file.
"use strict";

// A file that misses the box would make the browser leave the page, so the whole page takes the drop.
function takeDrops(zone) {
  const input = zone.querySelector("input[type=file]");
  const holdsFiles = (event) => Array.from(event.dataTransfer.types).includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    zone.classList.add("dragging");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("dragging"));
  document.addEventListener("drop", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    zone.classList.remove("dragging");
    input.files = event.dataTransfer.files;
    input.form.querySelector("button").focus();
  });
}

function numberLines(editor) {
  const text = editor.querySelector("textarea");
  const gutter = editor.querySelector(".gutter");
  text.addEventListener("input", () => {
    const rows = text.value.split("\n").length + 1;
    while (gutter.children.length < rows) {
      const number = document.createElement("span");
      number.textContent = Number(gutter.lastElementChild.textContent) + 1;
      gutter.append(number);
    }
    text.rows = gutter.children.length;
    text.scrollTop = 0;
  });
}

// A typed log is kept in the browser until the server's answer names it in a cookie.
const DRAFT_PREFIX = "typed-log:";

function forgetDraft(name) {
  try {
    localStorage.removeItem(DRAFT_PREFIX + name);
  } catch {
    // Storage is switched off, so there is no draft.
  }
}

function remindOfDraft(banner) {
  try {
    banner.hidden = localStorage.getItem(DRAFT_PREFIX + banner.dataset.unsent) === null;
  } catch {
    banner.hidden = true;
  }
}

const sentDraft = document.cookie.match(/(?:^|; )draft_sent=([^;]+)/);
if (sentDraft) {
  forgetDraft(sentDraft[1]);
  document.cookie = "draft_sent=; max-age=0; path=/";
}

document.querySelectorAll("[data-unsent]").forEach(remindOfDraft);
document.querySelectorAll(".dropzone").forEach(takeDrops);
document.querySelectorAll(".editor").forEach(numberLines);
