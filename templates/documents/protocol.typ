// Sets a portal.documents.outline.Outline. A string placed in a document is never read as markup.
#let outline = json(bytes(sys.inputs.data))

#let table-size = 9pt
#let padding = 1.2mm
#let rule = 0.4pt + luma(110)

#set document(title: outline.title + ". " + outline.contest)
#set text(font: "Libertinus Serif", size: 11pt, lang: "ru", hyphenate: false, ligatures: false)
#set par(leading: 0.5em, spacing: 0.8em)

// A word too long for its place may break anywhere, or it would run over its neighbours.
#let breakable(words, width, size) = {
  let room = calc.max(4, calc.floor(width / (0.58 * size)))
  if words.len() <= room { return words }
  words.replace(regex("[^\s/-]{" + str(room + 1) + ",}"), word => word.text.clusters().join("\u{200b}"))
}
// In a cell, a word that is only a little too long is set smaller instead.
#let in-cell(words, width) = {
  let room = calc.floor(width / (0.7 * table-size))
  if words.len() <= room { return words }
  let long = words.matches(regex("[^\s/-]{" + str(room + 1) + ",}"))
  if long == () { return words }
  context {
    let share = width / calc.max(..long.map(word => measure(word.text).width))
    if share < 0.7 { breakable(words, width, 1.6 * table-size) } else { text(calc.min(1, share) * 1em, words) }
  }
}
#let prose(words, width: 190mm, size: 11pt) = breakable(words, width, size)

#set page(
  paper: "a4",
  flipped: true,
  margin: (x: 15mm, top: 18mm, bottom: 18mm),
  header: align(center, text(9pt, weight: "bold", fill: rgb("#9c1c1c"), outline.warning)),
  background: if outline.watermark != "" { rotate(-24deg, text(120pt, weight: "bold", fill: luma(232), outline.watermark)) },
  footer: text(8pt, fill: luma(70), grid(
    columns: (1fr, auto),
    column-gutter: 10mm,
    prose(outline.footer), context [Стр. #counter(page).display() из #counter(page).final().first()],
  )),
)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 1): set block(above: 7mm, below: 3mm)
#show heading.where(level: 2): set text(11pt)
#show heading.where(level: 2): set block(above: 5mm, below: 2.5mm)

#let cells-of(row, columns) = {
  let height = calc.max(1, ..row.filter(cell => type(cell) == array).map(cell => cell.len()))
  // Only a row that might not fit on a page is split between two.
  let all = row.flatten().join(" ", default: "")
  let splits = height > 5 or all.len() > 800 or all.matches("\n").len() > 10
  for level in range(height) {
    for (cell, column) in row.zip(columns) {
      let is-list = type(cell) == array
      if not is-list and level > 0 { continue }
      let words = if is-list { cell.at(level, default: "") } else { cell }
      let body = in-cell(words, column.millimetres * 1mm - 2 * padding)
      if column.bold { body = text(weight: "bold", body) }
      (table.cell(rowspan: if is-list { 1 } else { height }, breakable: splits, body),)
    }
  }
}

#let set-table(columns, rows) = text(table-size, table(
  columns: columns.map(column => column.millimetres * 1mm),
  align: columns.map(column => (left: left, center: center, right: right).at(column.align) + horizon),
  inset: (x: padding, y: 1.4mm),
  stroke: rule,
  table.header(..columns.map(column => table.cell(
    align: center + horizon,
    fill: luma(235),
    text(8pt, weight: "bold", in-cell(column.title, column.millimetres * 1mm - padding)),
  ))),
  ..rows.map(row => cells-of(row, columns)).flatten(),
))

#grid(
  columns: (1fr, 85mm),
  column-gutter: 20mm,
  {
    if pictures("logo") != () { block(logo-row(160mm, 19mm)) }
    block(width: 130mm, strong(prose(outline.organiser, width: 130mm)))
  },
  {
    strong(outline.approval.first())
    for line in outline.approval.slice(1) { par(prose(line, width: 85mm)) }
  },
)
#v(2mm)
#align(center, {
  par(text(18pt, weight: "bold", outline.title))
  par(text(14pt, weight: "bold", prose(outline.contest, size: 14pt)))
  par(text(12pt, outline.status))
})
#v(2mm)

#for (index, part) in outline.blocks.enumerate() {
  let next = outline.blocks.at(index + 1, default: (kind: none)).kind
  if part.kind == "heading" {
    heading(level: part.level, part.text)
  } else if part.kind == "note" {
    block(sticky: next in ("table", "signatures"), text(10pt, prose(part.text)))
  } else if part.kind == "facts" {
    grid(
      columns: (70mm, 1fr),
      row-gutter: 2.4mm,
      ..part.rows.map(((name, value)) => (strong(name), prose(value))).flatten(),
    )
  } else if part.kind == "table" {
    // Signatures must not stand on a page of their own.
    let sticky = part.is_short and next == "signatures"
    block(breakable: not part.is_short, sticky: sticky, set-table(part.columns, part.rows))
  } else if part.kind == "signatures" {
    let signed(kind) = for one in pictures(kind) { place(bottom + center, dy: 3mm, picture(one, 50mm, 14mm)) }
    let is-stamped = pictures("stamp") != ()
    block(breakable: false, inset: (y: if is-stamped { 6mm } else { 0mm }), {
      for stamp in pictures("stamp") { place(top + left, dx: 42mm, dy: -3mm, picture(stamp, 38mm, 38mm)) }
      grid(
        columns: (70mm, 60mm, 1fr),
        inset: (top: 10mm, bottom: 1mm),
        column-gutter: 4mm,
        align: bottom,
        stroke: (x, y) => if x == 1 { (bottom: 0.5pt) },
        ..part.rows.zip(signers).map((((post, name), kind)) => (post, signed(kind), prose(name, width: 125mm))).flatten(),
      )
    })
  }
}
