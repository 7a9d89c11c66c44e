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

document.querySelectorAll(".dropzone").forEach(takeDrops);
document.querySelectorAll(".editor").forEach(numberLines);
