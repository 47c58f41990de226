// Text arrives as JSON and is never evaluated. Only the maths, which the package writes, is.
#let doc = json(bytes(sys.inputs.document))
#let navy = rgb("#1f3a5f")
#let grey = rgb("#566270")
#let rule = rgb("#c5ccd4")
#let tones = (pass: rgb("#1b6e3c"), fail: rgb("#b3261e"), warn: rgb("#855400"), plain: rgb("#1c2530"), note: grey)
#let tints = (pass: rgb("#e7f4ec"), fail: rgb("#fbeae9"), warn: rgb("#fdf3df"), plain: rgb("#eef1f4"))

#let (paper-width, paper-height) = if sys.inputs.paper == "a4" { (210mm, 297mm) } else { (8.5in, 11in) }

#set document(title: doc.title, date: none)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, fill: tones.plain)
#set par(spacing: 0.8em, leading: 0.55em)
#set page(
  paper: sys.inputs.paper,
  margin: (x: 18mm, top: 18mm, bottom: 20mm),
  footer: context text(8pt, grey, grid(
    columns: (1fr, auto), gutter: 2em,
    doc.title, [#doc.facts.last().last() · page #counter(page).display("1 of 1", both: true)],
  )),
)
#set heading(numbering: "1.1")
#show heading.where(level: 1): it => block(
  width: 100%, above: 1.5em, below: 0.7em, inset: (bottom: 4pt), stroke: (bottom: 0.5pt + rule),
  sticky: true, text(13pt, navy, it),
)
#show heading.where(level: 2): set text(11pt)

#let badge(c) = box(
  fill: tints.at(c.tone), inset: (x: 3pt), outset: (y: 2pt), radius: 2pt,
  text(8pt, tones.at(c.tone), weight: "bold", c.text),
)
#let cell(c) = if c.type == "badge" { badge(c) } else if c.type == "bar" {
  box({
    box(width: 18mm, height: 5.5pt, fill: rgb("#e1e5ea"), align(left,
      rect(width: c.fill * 1%, height: 100%, fill: tones.at(c.tone))))
    h(4pt)
    c.text
  })
} else { c.text }

#let short-code = 95
// One side of an equation: never broken, and shrunk if it is wider than the line.
#let maths(code, room) = {
  let body = box(eval("display(" + code + ")", mode: "math"))
  // Measuring is slow, and short code always fits.
  if code.len() < short-code { return body }
  context {
    let width = measure(body).width
    if width > room { box(text(10pt * (room / width), body)) } else { body }
  }
}
// The sides of an equation, joined where they are short, since each piece takes time to set.
#let runs(s) = {
  let found = (s.symbol,)
  for part in (s.symbols, s.numbers, s.result).filter(part => part != "") {
    if found.last().len() + part.len() < short-code - 3 { found.last() += " = " + part } else { found.push("= " + part) }
  }
  found
}
// A sticky step stays on the page of what follows it.
#let step(s, room, sticky) = block(breakable: false, sticky: sticky, above: 0.75em, below: 0.75em, {
  if s.title != "" {
    block(below: 0.5em, text(8.5pt, grey, grid(columns: (1fr, auto), gutter: 1em, s.title, s.source)))
  }
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  pad(left: 1em, par(hanging-indent: 1.5em, {
    for (n, run) in runs(s).enumerate() {
      if n > 0 [ ]
      maths(run, room)
    }
    for condition in s.conditions { [ #h(1em) #box(text(grey)[since #maths(condition, room)])] }
  }))
  for note in s.notes { pad(left: 1em, text(9pt, tones.warn, note)) }
})

#let data-table(b) = {
  if b.caption != "" { block(sticky: true, above: 1.1em, below: 0.5em, strong(b.caption)) }
  set text(if b.columns.len() > 9 { 7.5pt } else { 9pt })
  let sides = b.sides.map(side => if side == "left" { left } else { right })
  let first-total = b.rows.len() - b.totals
  let rows = b.rows.enumerate().map(((y, row)) => row.map(
    c => if y < first-total { cell(c) } else { strong(cell(c)) }
  ))
  let head = b.columns.map(name => strong(name))
  let whole(columns) = block(breakable: b.rows.len() > 12, table(
    columns: columns,
    align: (x, y) => sides.at(x) + if y == 0 { bottom } else { top },
    inset: (x: 4pt, y: 3pt),
    stroke: (bottom: 0.4pt + rule, rest: none),
    fill: (_, y) => if y == 0 { tints.plain },
    table.header(..head), ..rows.flatten(),
  ))
  // Sums are set in like columns, so that those of one load case lie under one another.
  if b.totals > 0 { return pad(left: 1em, whole((1fr,) + (32mm,) * (head.len() - 1))) }
  if b.rows.len() > 200 { return whole(head.len()) }
  // A table that fits is spread over the page; one that does not gets smaller type, and wraps.
  layout(size => {
    let widths = range(head.len()).map(i => calc.max(
      measure(head.at(i)).width,
      ..b.longest.at(i).map(y => measure(rows.at(y).at(i)).width),
    ) + 8.1pt)
    if widths.sum() <= size.width { return whole(widths.map(w => w / widths.sum() * 100%)) }
    set text(calc.min(text.size, 8pt))
    whole(head.len())
  })
}

// A page of its own, with the body made smaller until it fits. Past the least size it runs on.
#let one-page(body) = {
  context {
    let width = paper-width - 36mm
    let fitting(share) = (paper-height - 40mm) / measure(block(width: width / share, body)).height
    let share = calc.min(1, fitting(1))
    // Fewer lines wrap in smaller type, which may leave room to spare.
    if share < 0.85 {
      let larger = calc.min(1, fitting(share))
      share = calc.max(share, calc.min(larger, fitting(larger)))
    }
    if share == 1 or share < 0.6 { body } else {
      block(breakable: false, scale(
        share * 100%, origin: top + left, reflow: true, block(width: width / share, body),
      ))
    }
  }
  pagebreak(weak: true)
}

#let show-blocks(blocks) = for (n, b) in blocks.enumerate() {
  if b.type == "heading" {
    heading(level: b.level, { b.text; if b.badge != none { h(0.6em); badge(b.badge) } })
  } else if b.type == "paragraph" {
    let note = b.tone == "note"
    block(sticky: note, text(if note { 9pt } else { 10pt }, tones.at(b.tone), b.text))
  } else if b.type == "bullets" {
    list(..b.lines)
  } else if b.type == "verdict" {
    block(
      width: 100%, inset: 8pt, breakable: false,
      fill: tints.at(b.tone), stroke: (left: 3pt + tones.at(b.tone)),
    )[#text(12pt, tones.at(b.tone), weight: "bold", b.headline) \ #b.detail]
  } else if b.type == "facts" {
    grid(
      columns: (auto, 1fr), column-gutter: 1.5em, row-gutter: 0.6em,
      ..b.pairs.map(((label, value)) => (text(grey, label), value)).flatten(),
    )
  } else if b.type == "table" {
    data-table(b)
  } else if b.type == "figure" {
    block(breakable: false, above: 1em, below: 1em, width: 100%, {
      align(center, image(bytes(b.svg), format: "svg", width: paper-width - 36mm, alt: b.caption))
      if b.caption != "" { block(above: 0.6em, text(9pt, grey, b.caption)) }
    })
  } else if b.type == "symbols" {
    let pairs = b.pairs.map(((symbol, meaning)) => (eval(symbol, mode: "math"), meaning))
    text(9pt, grid(
      columns: (auto, 1fr) * 2, column-gutter: (0.8em, 1.5em, 0.8em), row-gutter: 0.55em,
      ..pairs.flatten().map(each => grid.cell(breakable: false, each)),
    ))
  } else if b.type == "listing" {
    block(width: 100%, inset: 6pt, fill: tints.plain, raw(b.text, block: true))
  } else if b.type == "calculation" {
    // The lines of one equation share its title. The last line stays with a check's conclusion.
    let concluded = blocks.slice(n + 1, calc.min(n + 2, blocks.len())).any(next => next.type == "paragraph")
    for (k, s) in b.steps.enumerate() {
      let sticky = if k + 1 < b.steps.len() { b.steps.at(k + 1).title == "" } else { concluded }
      step(s, paper-width - 36mm - 28pt, sticky)
    }
  } else if b.type == "contents" {
    heading(numbering: none, outlined: false)[Contents]
    outline(title: none, depth: 1)
  } else if b.type == "page" {
    one-page(show-blocks(b.blocks))
  }
}

#let field((label, value)) = [#text(7.5pt, grey, label) \ #text(9.5pt, value)~]
#let title-block = [
  #text(19pt, navy, weight: "bold", doc.title)
  #v(-0.9em)
  #text(11pt, grey, doc.subtitle)
  #table(
    columns: (1fr,) * calc.min(3, doc.facts.len()), stroke: 0.5pt + rule, inset: 4pt,
    ..doc.facts.map(field),
    ..if doc.signers.len() > 0 { ([],) * calc.rem(3 - calc.rem(doc.facts.len(), 3), 3) },
    ..doc.signers.map(signer => {
      field(signer)
      block(
        width: 100%, above: 1.6em, inset: (top: 2pt),
        stroke: (top: (paint: grey, thickness: 0.5pt, dash: "dotted")),
        text(7pt, grey)[Signature and date],
      )
    }),
  )
]

#if doc.blocks.len() > 0 and doc.blocks.first().type == "page" {
  one-page(title-block + show-blocks(doc.blocks.first().blocks))
  show-blocks(doc.blocks.slice(1))
} else {
  title-block
  show-blocks(doc.blocks)
}
