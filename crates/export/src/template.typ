// The page, and the functions that derivations and converted formulas call.

#let margin = 2.4cm
#let handout(title: none, name: "", authors: (), lang: "en", paper: "a4", contents: false, body) = {
  set document(title: name, author: authors)
  // A tall formula may reach a little above its line.
  set page(paper: paper, margin: (top: margin + 5pt, rest: margin), numbering: "1")
  set text(font: ("New Computer Modern", "Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: lang)
  set par(justify: true, spacing: 0.9em, linebreaks: "simple")
  set math.mat(column-gap: 0.9em, row-gap: 0.35em)
  set table(stroke: none)
  set outline(depth: 2)
  show heading: set block(above: 1.6em, below: 0.9em)
  show math.equation.where(block: true): set block(spacing: 0.95em, breakable: true)
  show link: set text(fill: rgb("#1a4b8c"))
  show "--": set text(ligatures: false)
  show raw: set text(hyphenate: false)
  align(center, par(justify: false, text(size: 1.75em, weight: "bold", hyphenate: false, title)))
  if authors != () { align(center, text(size: 1.15em, authors.join(", "))) }
  v(1.2em)
  if contents {
    outline()
    v(1em)
  }
  body
}

#let whole(body) = math.class("normal", body)
#let operand = whole(sym.zws)
#let decimalcomma = whole(sym.comma)
#let leftbar = math.class("opening", sym.bar.v)
#let rightbar = math.class("closing", sym.bar.v)
// The empty operands keep the spaces of the source from showing beside the words.
#let words(body, ..style) = operand + box(text(font: "New Computer Modern", ..style, body.replace(" ", "\u{a0}"))) + operand
#let determinant(rows) = $lr(|zws#h(0.25em)#rows#h(0.25em)zws|)$
#let coloured(colour, body) = text(fill: colour, body)
#let unseen(body) = hide(body)
#let changed(body) = text(fill: rgb("#006b6b"), body)
#let boxed(body) = whole(rect(stroke: 0.5pt, inset: 0.3em, text(top-edge: "bounds", bottom-edge: "bounds", $display(body)$)))

// Smaller type, where the content would be wider than `room`.
#let shrunk(body, room) = {
  let width = measure(body).width
  if width <= room { body } else { text(size: 0.99em * (room / width), body) }
}
#let squeezed(body) = context box(shrunk(body, page.width - 2 * margin - 7em.to-absolute()))

#let numbered(number, body) = block(width: 100%, breakable: false, spacing: 0.95em, {
  place(right + horizon)[(#number)]
  body
})
#let fitted(number: none, body) = block(width: 100%, spacing: 0.95em, layout(size => {
  if number == none { return shrunk(body, size.width) }
  let gap = measure[(#number)].width + 8pt
  let is_centred = measure(body).width <= size.width - 2 * gap
  numbered(number, if is_centred { body } else { pad(right: gap, shrunk(body, size.width - gap)) })
}))

// A formula in pieces. It breaks between them only if shrinking would make it hard to read.
#let flowing(number: none, ..pieces) = block(width: 100%, spacing: 0.95em, layout(size => {
  let pieces = pieces.pos()
  let line = math.equation(block: true, pieces.map(piece => piece.body).join())
  if pieces.len() == 1 or measure(line).width <= 1.1 * size.width { return fitted(number: number, line) }
  set par(justify: false, leading: 1em)
  let lines = align(center, pieces.map(piece => squeezed($display(#piece.body)$)).join(sym.zws))
  if number == none { lines } else { numbered(number, pad(x: 3em, lines)) }
}))

#let tableau = math.mat.with(delim: none, row-gap: 0.55em, column-gap: 1.1em)
#let scheme(columns, head: 0, stub: false, sides: (right, right), rules: (), ..cells) = {
  let cells = cells.pos()
  let split = head * columns
  let rule = 0.5pt
  set par(justify: false)
  let body = table(
    columns: columns,
    inset: (x: 0.55em, y: 0.42em),
    align: (x, _) => horizon + sides.at(calc.min(x, 1)),
    stroke: (x, y) => (top: if y in rules { rule }, left: if stub and x == 1 { rule }),
    ..if head > 0 { (table.header(..cells.slice(0, split)),) },
    ..cells.slice(split),
  )
  block(width: 100%, layout(size => align(center, shrunk(body, size.width))))
}

#let prose-table(sides, ..cells) = {
  let cells = cells.pos()
  set par(justify: false)
  let body = table(
    columns: sides.len(),
    align: sides,
    inset: (x: 0.6em, y: 0.45em),
    table.hline(stroke: 0.8pt),
    table.header(..cells.slice(0, sides.len()).map(strong), table.hline(stroke: 0.5pt)),
    ..cells.slice(sides.len()),
    table.hline(stroke: 0.8pt),
  )
  // Up to four columns wrap their text; more than that get smaller type first.
  block(width: 100%, layout(size => align(center, shrunk(body, calc.max(size.width, measure(body).width * calc.min(1, 4 / sides.len()))))))
}

#let subject(body) = block(sticky: true, above: 1.3em, strong(body))
#let lead(body) = block(sticky: true, width: 100%, par(body))
#let verdict(body) = block(below: 1.3em, text(size: 0.9em, emph(body)))
#let answer(body) = block(width: 100%, stroke: (left: 1.2pt + luma(130)), inset: (left: 0.9em, y: 0.35em), body)
#let quotation(body) = block(width: 100%, stroke: (left: 1.2pt + luma(200)), inset: (left: 0.9em, y: 0.35em), body)
#let listing(source, fill: none, colour: black, sticky: false) = block(width: 100%, fill: fill, inset: 0.55em, sticky: sticky, {
  set par(justify: false)
  text(fill: colour, raw(source, block: true))
})
#let input(source) = listing(source, fill: luma(244), sticky: true)
#let failure(source) = listing(source, fill: rgb("#fdf0f0"), colour: rgb("#8c1a1a"))
#let plot(file) = align(center, image(file, width: 72%))
#let picture(body) = context {
  let natural = measure(body)
  let room = page.width - 2 * margin - 7em.to-absolute()
  box(scale(100% * calc.min(0.75, room / natural.width, 0.6 * page.height / natural.height), reflow: true, box(..natural, body)))
}
