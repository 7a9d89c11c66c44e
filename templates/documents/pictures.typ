// Stands before every template: the contest's logos, signatures and stamp.
#let pictures(kind) = json(bytes(sys.inputs.pictures)).filter(one => one.kind == kind)

// As large as fits the box.
#let picture(one, width, height) = context {
  let drawn(..size) = image(bytes(one.svg), format: "svg", ..size)
  let tall = drawn(height: height)
  box(if measure(tall).width <= width { tall } else { drawn(width: width) })
}

#let logo-row(width, height) = {
  let (logos, gap) = (pictures("logo"), 6mm)
  let each = (width + gap) / logos.len() - gap
  grid(columns: logos.len(), column-gutter: gap, align: horizon, ..logos.map(logo => picture(logo, each, height)))
}

// In the order of a paper's lines for signatures.
#let signers = ("chief", "secretary")

