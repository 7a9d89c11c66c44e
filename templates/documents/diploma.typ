// Sets a portal.documents.diplomas.Diploma. A string placed in a document is never read as markup.
#let diploma = json(bytes(sys.inputs.data))

#let (width, height) = (210mm, 297mm)
#let paper = rgb("#fffdf6")
#let ink = rgb("#1b2333")
#let metals = (
  "1": (light: rgb("#f9e7a8"), main: rgb("#d4a534"), dark: rgb("#8a6410")),
  "2": (light: rgb("#f4f6f9"), main: rgb("#aab4c2"), dark: rgb("#556273")),
  "3": (light: rgb("#f5d0ab"), main: rgb("#c47f45"), dark: rgb("#80461c")),
)
#let colours = (diploma: rgb("#14325c"), honour: rgb("#7a1a28"), certificate: rgb("#11504f"))

#set document(title: diploma.title)
#set text(font: "Libertinus Serif", fill: ink, lang: diploma.language, hyphenate: false, ligatures: false)
#set par(leading: 0.45em, spacing: 0pt)

// Centres a drawing on a point.
#let at(x, y, body) = place(top + left, dx: x - 150mm, dy: y - 150mm, box(
  width: 300mm,
  height: 300mm,
  align(center + horizon, body),
))
#let polar(radius, angle) = (radius * calc.sin(angle), -radius * calc.cos(angle))
#let shape(points, ..style) = place(top + left, curve(
  ..style,
  curve.move(points.first()),
  ..points.slice(1).map(curve.line),
  curve.close(mode: "straight"),
))
#let star(radius, inner, rays) = range(2 * rays).map(n => polar(
  if calc.even(n) { radius } else { inner },
  n * 180deg / rays,
))
// Draws around the origin, and takes no room.
#let drawing(x, y, body) = place(top + left, dx: x, dy: y, box(width: 0pt, height: 0pt, body))

// A carrier wave along a side of the frame.
#let wave(length, swing, stroke, upright) = {
  let halves = 2 * calc.round(length / 11mm)
  let step = length / halves
  let point(along, across) = if upright { (across, along) } else { (along, across) }
  place(top + left, curve(
    stroke: stroke,
    curve.move(point(0mm, 0mm)),
    ..range(int(halves)).map(n => curve.quad(
      point((n + 0.5) * step, if calc.even(n) { 2 * swing } else { -2 * swing }),
      point((n + 1) * step, 0mm),
    )),
  ))
}

// Clear of the edge, which a home printer cannot reach.
#let frame(colour, metal) = {
  let (edge, band) = (7mm, 8mm)
  let middle = edge + band / 2
  let border(inset, ..style) = at(width / 2, height / 2, rect(
    width: width - 2 * inset,
    height: height - 2 * inset,
    ..style,
  ))
  border(middle, fill: paper, stroke: band + colour)
  border(edge + band + 1.4mm, stroke: 1.1pt + metal.main)
  border(edge + band + 2.5mm, stroke: 0.35pt + metal.main)
  let start = edge + band
  for (x, y, upright) in (
    (start, middle, false),
    (start, height - middle, false),
    (middle, start, true),
    (width - middle, start, true),
  ) {
    let length = if upright { height } else { width } - 2 * start
    drawing(x, y, for swing in (2.6mm, -2.6mm, 1.3mm, -1.3mm) {
      wave(length, swing, 0.45pt + metal.main, upright)
    })
  }
  for x in (middle, width - middle) {
    for y in (middle, height - middle) {
      drawing(x, y, shape(star(3.3mm, 1.1mm, 4), fill: metal.light))
    }
  }
}

// A lattice mast on the air; its top is the origin.
#let mast(colour, metal, size) = {
  for (n, radius) in (0.2, 0.36, 0.52).enumerate() {
    for side in (1, -1) {
      let (from, to) = (polar(radius * size, side * 52deg), polar(radius * size, side * 128deg))
      place(top + left, curve(
        stroke: (paint: metal, thickness: size * (0.05 - 0.01 * n), cap: "round"),
        curve.move(from),
        curve.quad((side * 1.21 * radius * size, 0mm), to),
      ))
    }
  }
  let leg(side, part) = (side * 0.24 * size * calc.pow(part, 1.35), size * part)
  let levels = (0.1, 0.3, 0.46, 0.62, 0.8, 1)
  for side in (1, -1) {
    let strut(points, thickness) = place(top + left, curve(
      stroke: (paint: colour, thickness: thickness * size, cap: "round", join: "round"),
      curve.move(points.first()),
      ..points.slice(1).map(curve.line),
    ))
    strut(levels.map(part => leg(side, part)), 0.032)
    strut(levels.enumerate().map(((n, part)) => leg(if calc.even(n) { side } else { -side }, part)), 0.016)
  }
  at(0mm, 0mm, circle(radius: 0.07 * size, fill: colour))
}

#let rosette(sheet, colour, metal) = {
  for side in (1, -1) {
    let tail = ((1, 0), (11, -2), (18, 22), (11.8, 19.6), (8, 25))
    shape(tail.map(((x, y)) => (side * x * 1mm, y * 1mm)), fill: colour)
  }
  shape(star(16mm, 14.6mm, 36), fill: metal.main)
  // Only the podium has a face of metal, like a medal.
  let (face, mark) = if sheet.podium > 0 { (metal.light, metal.dark) } else { (colour, metal.light) }
  at(0mm, 0mm, circle(radius: 13.2mm, fill: face, stroke: 0.7pt + metal.dark))
  at(0mm, 0mm, circle(radius: 12mm, stroke: (paint: mark, thickness: 0.5pt, dash: "dotted")))
  if sheet.rosette == "" {
    drawing(0mm, 0.4mm, shape(star(9mm, 3.7mm, 5), fill: mark))
  } else {
    let size = if sheet.rosette.len() < 3 { 38pt } else if sheet.rosette.len() == 3 { 30pt } else { 24pt }
    at(0mm, 0mm, text(size, weight: "bold", fill: mark, sheet.rosette))
  }
}

// The callsign as it sounds in Morse code.
#let morse(code, colour) = {
  let units = code.clusters().map(sign => (".": 2, "-": 4, " ": 2).at(sign)).sum(default: 1)
  let unit = calc.min(1.1mm, 140mm / units)
  stack(dir: ltr, spacing: unit, ..code.clusters().map(sign => rect(
    width: if sign == "-" { 3 * unit } else { unit },
    height: unit,
    radius: unit / 2,
    fill: if sign != " " { colour },
    stroke: none,
  )))
}

// The largest size, up to the given one, at which the words fit their place.
#let fitted(words, size, room, across: 156mm, ..style) = context {
  let words = words.replace(regex("[^\s-]{36,}"), word => word.text.clusters().join("\u{200b}"))
  // A preposition stays with its word.
  let words = words.replace(regex(" (\p{Ll}{1,2}) "), word => " " + word.captures.first() + "\u{a0}")
  let set-in(size, words) = text(size, ..style, words)
  let pieces = words.split(regex("[ \n\u{200b}-]"))
  let size = size
  while size > 4pt and (
    measure(set-in(size, words), width: across).height > room
      or pieces.any(piece => measure(set-in(size, piece)).width > across)
  ) { size *= 0.94 }
  // The narrowest block that needs no more lines, so that they are about equally long.
  let tall = measure(set-in(size, words), width: across).height
  let widest = calc.max(..pieces.map(piece => measure(set-in(size, piece)).width))
  let narrow = across
  while tall > 1.2 * size and narrow - 6mm > widest {
    if measure(set-in(size, words), width: narrow - 6mm).height > tall { break }
    narrow -= 6mm
  }
  block(width: narrow, set-in(size, words))
}

// Each part has a band of the page to itself, so that no text can push another off the page.
#let band(from, to, body) = place(top + center, dy: from * 1mm, box(
  height: (to - from) * 1mm,
  align(center + horizon, body),
))
#let lines(gap, ..parts) = stack(spacing: gap, ..parts.pos().filter(part => part != none))

#let signature(post, name) = lines(
  1.8mm,
  line(length: 48mm, stroke: 0.4pt + ink),
  fitted(post, 10pt, 4mm, across: 54mm, style: "italic"),
  fitted(name, 10pt, 7.5mm, across: 54mm),
)

#for sheet in diploma.sheets {
  let colour = colours.at(sheet.paper)
  let metal = metals.at(str(sheet.podium), default: metals.at("1"))
  let ornament = {
    frame(colour, metal)
    for ring in range(1, 7) {
      let paint = color.mix((metal.main, 22% - ring * 2.4%), (paper, 78% + ring * 2.4%))
      at(width / 2, 126mm, circle(radius: 14mm + ring * 11.5mm, stroke: 0.6pt + paint))
    }
    if pictures("logo") != () {
      band(25, 45, logo-row(150mm, 20mm))
    } else {
      drawing(width / 2, 31mm, mast(colour, metal.main, if diploma.organiser == "" { 17mm } else { 13mm }))
    }
    for stamp in pictures("stamp") { at(50mm, 252mm, picture(stamp, 32mm, 32mm)) }
  }
  page(paper: "a4", margin: 0mm, background: ornament, {
    band(47, 75, lines(
      3.2mm,
      if diploma.organiser != "" { fitted(diploma.organiser, 11pt, 6.5mm) },
      fitted(diploma.contest, 16pt, 12mm, weight: "semibold", fill: colour),
      fitted(diploma.occasion, 11pt, 4mm, style: "italic"),
    ))
    band(75, 105, lines(
      5mm,
      fitted(sheet.heading, 60pt, 20mm, across: 142mm, weight: "bold", tracking: 0.08em, fill: colour),
      if sheet.degree != "" { text(20pt, weight: "semibold", tracking: 0.06em, fill: metal.dark, sheet.degree) },
    ))
    band(108, 116, text(15pt, sheet.lead))
    band(117, 141, if sheet.name == "" {
      v(14mm)
      line(length: 130mm, stroke: 0.4pt + ink)
    } else {
      fitted(sheet.name, 34pt, 22mm, style: "italic")
    })
    band(142, 156, lines(
      4mm,
      fitted(sheet.station, 15pt, 8mm, weight: "semibold", fill: colour),
      if sheet.morse != "" { morse(sheet.morse, metal.main) },
    ))
    band(160, 198, lines(
      4.6mm,
      fitted(sheet.merit, 24pt, 8mm, weight: "bold", fill: colour),
      if sheet.field != "" { fitted(sheet.field, 13pt, 9mm) },
      if sheet.honours != "" { fitted(sheet.honours, 16pt, 6mm, weight: "bold", fill: metal.dark) },
      if sheet.figures != "" { fitted(sheet.figures, 12pt, 4.5mm, style: "italic") },
    ))
    drawing(width / 2, 217mm, rosette(sheet, colour, metal))
    for ((post, name), x, kind) in diploma.signatures.zip((25mm, 131mm), signers) {
      for one in pictures(kind) { at(x + 27mm, 218mm, picture(one, 46mm, 15mm)) }
      place(top + left, dx: x, dy: 224mm, box(width: 54mm, align(center, signature(post, name))))
    }
    place(top + center, dy: 245mm, link(diploma.link, image(
      bytes(diploma.code),
      format: "svg",
      width: 22mm,
      alt: diploma.link,
    )))
    band(268, 277, lines(
      1.6mm,
      fitted(diploma.proof, 8.5pt, 3mm),
      link(diploma.link, fitted(diploma.link, 8.5pt, 3mm, fill: colour)),
    ))
    if diploma.warning != "" {
      band(19.5, 23.5, fitted(diploma.warning, 10pt, 3mm, weight: "bold", fill: rgb("#b3261e")))
    }
  })
}
