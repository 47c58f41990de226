// Text arrives as JSON and is never evaluated. Only the maths, which the package writes, is.
#let doc = json(bytes(sys.inputs.document))
#let navy = rgb("#1f3a5f")
#let grey = rgb("#566270")
#let rule = rgb("#c5ccd4")
#let tones = (pass: rgb("#1b6e3c"), fail: rgb("#b3261e"), warn: rgb("#855400"), plain: rgb("#1c2530"))
#let tints = (pass: rgb("#e7f4ec"), fail: rgb("#fbeae9"), warn: rgb("#fdf3df"), plain: rgb("#eef1f4"))

#let paper-width = if sys.inputs.paper == "a4" { 210mm } else { 8.5in }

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

// One side of an equation: never broken, and shrunk if it is wider than the line.
#let maths(code, room) = {
  let body = box(eval("display(" + code + ")", mode: "math"))
  // Measuring is slow, and short code always fits.
  if code.len() < 95 { return body }
  context {
    let width = measure(body).width
    if width > room { box(text(10pt * (room / width), body)) } else { body }
  }
}
#let step(s, room) = block(breakable: false, above: 0.75em, below: 0.75em, {
  if s.title != "" {
    block(below: 0.5em, text(8.5pt, grey, grid(columns: (1fr, auto), gutter: 1em, s.title, s.source)))
  }
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  pad(left: 1em, par(hanging-indent: 1.5em, {
    maths(s.symbol, room)
    for part in (s.symbols, s.numbers, s.result).filter(part => part != "") {
      [ ]
      maths("= " + part, room)
    }
    for condition in s.conditions { [ #h(1em) #box(text(grey)[since #maths(condition, room)])] }
  }))
  for note in s.notes { pad(left: 1em, text(9pt, tones.warn, note)) }
})

#text(19pt, navy, weight: "bold", doc.title)
#v(-0.9em)
#text(11pt, grey, doc.subtitle)
#table(
  columns: (1fr,) * calc.min(3, doc.facts.len()), stroke: 0.5pt + rule, inset: 4pt,
  ..doc.facts.map(((label, value)) => [#text(7.5pt, grey, label) \ #text(9.5pt, value)]),
)

#for b in doc.blocks {
  if b.type == "heading" {
    heading(level: b.level, { b.text; if b.badge != none { h(0.6em); badge(b.badge) } })
  } else if b.type == "paragraph" {
    block(text(tones.at(b.tone), b.text))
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
    if b.caption != "" { block(sticky: true, above: 1.2em, below: 0.5em, strong(b.caption)) }
    set text(if b.columns.len() > 9 { 7.5pt } else { 9pt })
    let sides = b.sides.map(side => if side == "left" { left } else { right })
    let cells = b.rows.flatten().map(cell)
    let head = b.columns.map(name => strong(name))
    // A table that fits is spread over the page; one that does not wraps its widest columns.
    layout(size => {
      let widths = range(head.len()).map(i => calc.max(
        measure(head.at(i)).width,
        ..b.rows.slice(0, calc.min(b.rows.len(), 200)).map(row => measure(cell(row.at(i))).width),
      ) + 8.1pt)
      let fits = widths.sum() <= size.width and b.rows.len() <= 200
      block(breakable: b.rows.len() > 12, table(
        columns: if fits { widths.map(w => w / widths.sum() * 100%) } else { head.len() },
        align: (x, y) => sides.at(x) + if y == 0 { bottom } else { top },
        inset: (x: 4pt, y: 3pt),
        stroke: (bottom: 0.4pt + rule, rest: none),
        fill: (_, y) => if y == 0 { tints.plain },
        table.header(..head), ..cells,
      ))
    })
  } else if b.type == "figure" {
    block(breakable: false, above: 1em, below: 1em, {
      image(bytes(b.svg), format: "svg", width: 100%, alt: b.caption)
      text(9pt, grey, b.caption)
    })
  } else if b.type == "symbols" {
    let half = calc.ceil(b.pairs.len() / 2)
    let part(pairs) = grid(
      columns: (auto, 1fr), column-gutter: 0.8em, row-gutter: 0.55em,
      ..pairs.map(((symbol, meaning)) => (eval(symbol, mode: "math"), meaning)).flatten(),
    )
    block(breakable: false, text(9pt, grid(
      columns: (1fr, 1fr), gutter: 1.5em, part(b.pairs.slice(0, half)), part(b.pairs.slice(half)),
    )))
  } else if b.type == "listing" {
    block(width: 100%, inset: 6pt, fill: tints.plain, raw(b.text, block: true))
  } else if b.type == "calculation" {
    for s in b.steps { step(s, paper-width - 36mm - 28pt) }
  }
}
