// The rows of the typed form. Each stands for one line of the text box: its cells with bars between them,
// as Row in judging/writers/paper.py reads them.
"use strict";

const BAR = "|";
const BLANK = "-";
const CELLS_IN_LINE = 8;

class Row {
  constructor(template) {
    this.element = template.content.firstElementChild.cloneNode(true);
    this.all = Array.from(this.element.querySelectorAll("[data-cell]"));
    for (const name of ["date", "time", "band", "khz", "mode", "first", "call"]) this[name] = this.cells(name)[0];
    this.sent = this.cells("sent");
    this.received = this.cells("received");
    // Cells that the sender has not touched follow the row above.
    this.touched = new Set();
    for (const input of this.element.querySelectorAll("input")) {
      Object.assign(input, { autocomplete: "off", spellcheck: false, enterKeyHint: "next" });
      input.setAttribute("autocapitalize", "characters");
      input.setAttribute("autocorrect", "off");
    }
  }

  cells(name) {
    return this.all.filter((cell) => cell.dataset.cell === name);
  }

  get isBlank() {
    return ![this.time, this.khz, this.first, this.call, ...this.received, ...this.sent].some(
      (cell) => cell.value.trim() && (this.touched.has(cell) || cell === this.call),
    );
  }

  // The cells that still wait for the sender, in the order in which they are shown.
  waiting(isListener) {
    const middle = isListener ? [this.first, ...this.sent, this.call] : [this.call, ...this.sent];
    return [this.date, this.time, this.band, this.khz, this.mode, ...middle, ...this.received].map((cell) => ({
      cell,
      isEmpty: !cell.value.trim() && ("needed" in cell.dataset || "asked" in cell.dataset),
    }));
  }

  toLine() {
    const word = (cell) => cell.value.replace(/[\s|]+/g, "");
    const exchange = (cells) => cells.map((cell) => word(cell) || BLANK).join(" ");
    const frequency = word(this.khz).replace(",", ".") || this.band.value;
    const moment = [this.date.value, word(this.time).replace(",", ":"), frequency, this.mode.value];
    return [...moment, word(this.first), exchange(this.sent), word(this.call), exchange(this.received)].join(BAR);
  }

  // False where the cells cannot hold all that the line says.
  fromLine(line) {
    const cells = line.split(BAR).map((cell) => cell.trim());
    if (cells.length !== CELLS_IN_LINE) return false;
    const [date, time, frequency, mode, first, sent, call, received] = cells;
    const isBand = Array.from(this.band.options).some((option) => option.value === frequency);
    const values = { date, time, mode, first, call, band: isBand ? frequency : "", khz: isBand ? "" : frequency };
    for (const [name, value] of Object.entries(values)) this[name].value = value;
    this.followFrequency();
    this.all.forEach((cell) => this.touched.add(cell));
    const fill = (inputs, text) => {
      const words = text.split(/\s+/).map((word) => (word === BLANK ? "" : word));
      inputs.forEach((input, index) => (input.value = words[index] || ""));
      return words.length <= inputs.length;
    };
    return fill(this.sent, sent) && fill(this.received, received) && this.date.value === date && this.mode.value === mode;
  }

  offer(cell, value) {
    if (!this.touched.has(cell)) cell.value = value;
  }

  followMode() {
    const report = this.mode.selectedOptions[0]?.dataset.report || "";
    this.all.filter((cell) => cell.dataset.source === "report").forEach((cell) => this.offer(cell, report));
  }

  followFrequency() {
    const number = Number(this.khz.value.replace(",", "."));
    const holds = (option, khz) => Number(option.dataset.low) <= khz && khz <= Number(option.dataset.high);
    const band = Array.from(this.band.options).find((option) => holds(option, number) || holds(option, number * 1000));
    if (band) {
      this.band.value = band.value;
      this.touched.add(this.band);
    }
  }
}

class Rows {
  // `header` is the form's fields, which give the first row its locator and region.
  constructor(list, template, header) {
    Object.assign(this, { list, template, header, rows: [] });
    list.addEventListener("input", (event) => this.onInput(event.target));
    list.addEventListener("keydown", (event) => this.onKey(event));
    list.addEventListener("click", (event) => event.target.matches(".remove") && this.remove(event.target));
  }

  get isListener() {
    return this.list.classList.contains("listener");
  }

  get filled() {
    return this.rows.filter((row) => !row.isBlank);
  }

  // A blank row keeps its line, so that a line's number is its row's.
  toText() {
    return this.rows.map((row) => (row.isBlank ? "" : row.toLine())).join("\n").trimEnd();
  }

  // False, and no change, where some line is not a row's.
  fromText(text) {
    const lines = text.split(/\r?\n/).filter((line) => line.trim());
    const rows = lines.map(() => new Row(this.template));
    if (!rows.every((row, index) => row.fromLine(lines[index]))) return false;
    this.rows = rows;
    this.list.replaceChildren(...rows.map((row) => row.element));
    this.refresh();
    return true;
  }

  rowOf(element) {
    return this.rows.find((row) => row.element.contains(element));
  }

  // Keeps one blank row at the end, ready for the next contact.
  refresh() {
    if (!this.rows.length || !this.rows[this.rows.length - 1].isBlank) {
      this.rows.push(new Row(this.template));
      this.list.append(this.rows[this.rows.length - 1].element);
    }
    this.rows.forEach((row, index) => {
      row.element.setAttribute("aria-label", `${row.element.dataset.label} ${index + 1}`);
      if (row.isBlank) this.carry(row);
    });
  }

  carry(row) {
    const above = this.filledAbove(row).pop();
    if (above) for (const name of ["date", "band", "mode"]) row.offer(row[name], above[name].value);
    row.sent.forEach((cell, index) => row.offer(cell, this.isListener ? "" : this.nextSent(row, index)));
    row.followMode();
  }

  filledAbove(row) {
    return this.rows.slice(0, this.rows.indexOf(row)).filter((other) => !other.isBlank);
  }

  nextSent(row, index) {
    const earlier = this.filledAbove(row);
    const { source, length, perBand } = row.sent[index].dataset;
    const last = (rows) => (rows.length ? rows[rows.length - 1].sent[index].value.trim() : "");
    const own = source.includes("location") ? this.header.location.value : "";
    const place = source.includes("locator") ? this.header.locator.value.trim().slice(0, length) : "";
    const usual = last(earlier) || own || place;
    if (!source.includes("serial") || /\D/.test(usual)) return usual;
    const counted = perBand === undefined ? earlier : earlier.filter((other) => other.band.value === row.band.value);
    return String((Number(last(counted)) || 0) + 1).padStart(3, "0");
  }

  onInput(cell) {
    const row = this.rowOf(cell);
    row.touched.add(cell);
    if (cell === row.khz) row.followFrequency();
    if (cell === row.band) row.khz.value = "";
    if (cell === row.mode) row.followMode();
    // An earlier contact keeps its number: only the one being typed is counted again on its new band.
    if ((cell === row.band || cell === row.khz) && row === this.filled.pop()) {
      row.sent.forEach((each, index) => "perBand" in each.dataset && row.offer(each, this.nextSent(row, index)));
    }
    this.refresh();
  }

  onKey(event) {
    const cell = event.target;
    const row = cell.dataset.cell && this.rowOf(cell);
    if (!row || event.isComposing) return;
    const place = this.rows.indexOf(row);
    const step = cell.tagName === "INPUT" && { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step) {
      this.rows[place + step]?.all[row.all.indexOf(cell)].focus();
    } else if (event.key === "Enter" || (event.key === " " && cell.tagName === "INPUT")) {
      const cells = row.waiting(this.isListener);
      const next = cells.slice(cells.findIndex((each) => each.cell === cell) + 1).find((each) => each.isEmpty);
      (next ? next.cell : (this.rows[place + 1] || row).time).focus();
    } else {
      return;
    }
    event.preventDefault();
  }

  remove(button) {
    const row = this.rowOf(button);
    if (!row.isBlank && !confirm(button.dataset.confirm)) return;
    const place = this.rows.indexOf(row);
    this.rows.splice(place, 1);
    row.element.remove();
    this.refresh();
    this.rows[place].time.focus();
    this.list.dispatchEvent(new Event("change", { bubbles: true }));
  }

  // `remarks` has a list of sentences for each faulty line. The row being typed is spared until it is full.
  show(remarks) {
    const typing = this.rowOf(document.activeElement);
    const top = typing?.element.getBoundingClientRect().top;
    this.rows.forEach((row, index) => {
      const isUnfinished = row === typing && row.waiting(this.isListener).some((each) => each.isEmpty);
      const isChecked = remarks !== null && !row.isBlank && !isUnfinished;
      const text = isChecked ? (remarks[index + 1] || []).join(" ") : "";
      const message = row.element.querySelector(".errorlist");
      if (message.textContent !== text) message.textContent = text;
      row.element.classList.toggle("faulty", Boolean(text));
      row.element.classList.toggle("sound", isChecked && !text);
    });
    // A remark that appears above must not push the row from under the fingers.
    if (typing) window.scrollBy(0, typing.element.getBoundingClientRect().top - top);
  }
}
